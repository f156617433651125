# shellcheck shell=bash
# Sourced by each end-to-end and interoperability test, whose argument is the `lockstep` command.
# Leaves the test in an empty temporary folder, with `here` set to the folder of its script.

lockstep=$(readlink -f "${1:?Usage: $0 LOCKSTEP}")
# shellcheck disable=SC2034 # For the test.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
# shellcheck source=tools/adapters/install.sh
source "$root/tools/adapters/install.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

fail() {
    printf '%s\n\nFAILED: %s\n' "$output" "$1"
    exit 1
}

# exits STATUS COMMAND...: keeps what it printed in `output`.
exits() {
    local expected=$1 status=0
    shift
    output=$("$@" 2>&1) || status=$?
    ((status == expected)) || fail "status $status, not $expected, from: $*"
}

# printed REGEX
printed() {
    grep -Eq -- "$1" <<<"$output" || fail "nothing matches: $1"
}

# lockstep_on 'ADAPTER [OPTION...]' ARGUMENT...
lockstep_on() {
    local name options
    read -r name options <<<"$1"
    shift
    ADAPTER=$adapters/$name/run "$lockstep" "$@" --target "\"\$ADAPTER\" $options"
}
