# shellcheck shell=bash
# Sourced by each adapter's `run`, the linters and the tests: installing what they need.
# Standard input and output belong to the protocol, so nothing here touches them.

adapters=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/lockstep/adapters

# with_progress WHAT LOCKED-FOLDER COMMAND...: runs the command once no other job holds the folder.
# Lockstep takes a silent adapter for a hung one, so this speaks every five seconds.
with_progress() {
    local what=$1 folder=$2 job ticks=0
    shift 2
    (
        flock 9
        "$@"
    ) 9<"$folder" &
    job=$!
    while kill -0 "$job" 2>/dev/null; do
        ((ticks % 25 != 0)) || echo "Installing $what ($((ticks / 5)) s)"
        ticks=$((ticks + 1))
        sleep 0.2
    done
    wait "$job" || {
        echo "Could not install $what."
        exit 2
    }
} </dev/null >&2

# need_command COMMAND DEBIAN-PACKAGE
need_command() {
    ! command -v "$1" >/dev/null || return 0
    if [[ ! -f $adapters/../setup.sh ]]; then
        echo "Install the Debian package $2, or its equivalent, and try again." >&2
        exit 2
    fi
    # shellcheck source=tools/setup.sh
    source "$adapters/../setup.sh"
    with_progress "$2" "$adapters" ensure "$2:command:$1"
}

# The copy of the lock file is made last, so an interrupted install does not count.
is_installed() {
    cmp -s "$1/package-lock.json" "$1/node_modules/installed-lock.json"
}

# install_into FOLDER ORIGINAL
install_into() {
    ! is_installed "$1" || return 0
    [[ $1 == "$2" ]] ||
        tar -C "$2" --exclude=node_modules --mode=u+w -c . | tar -C "$1" --no-same-owner -x
    cd "$1" || return
    npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-update-notifier &&
        cp package-lock.json node_modules/installed-lock.json
}

# need_packages FOLDER: sets `installed` to a folder that has its files and their npm packages.
# Node looks for packages beside a module, so a read-only folder is copied to the cache.
need_packages() {
    local digest
    need_command node nodejs
    installed=$1
    if ! is_installed "$1" && [[ ! -w $1 ]]; then
        digest=$(cd "$1" && find . -name node_modules -prune -o -type f -exec sha256sum {} + |
            sort | sha256sum)
        installed=$cache/${1##*/}-${digest:0:16}
        mkdir -p "$installed"
    fi
    ! is_installed "$installed" || return 0
    need_command npm npm
    with_progress "npm packages in $installed" "$installed" install_into "$installed" "$1"
}
