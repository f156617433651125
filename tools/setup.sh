# shellcheck shell=bash
# Sourced by the scripts in tools/: installing packages, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Each is "DEBIAN-PACKAGE:KIND:NAME", where the kind says how to look for it on any system.
build_needs=(
    build-essential:command:cc cmake:command:cmake ninja-build:command:ninja
    pkg-config:command:pkg-config libcairo2-dev:library:cairo libxxhash-dev:library:libxxhash
    libsdl2-dev:library:sdl2 libexpat1-dev:library:expat libcjson-dev:library:libcjson
    libstb-dev:library:stb check:library:check libfontconfig-dev:library:fontconfig
    libfreetype-dev:library:freetype2 libfribidi-dev:library:fribidi zlib1g-dev:library:zlib
    libharfbuzz-dev:library:harfbuzz libmd-dev:library:libmd libyaml-dev:library:yaml-0.1
    libpcre2-dev:library:libpcre2-8 libicu-dev:library:icu-uc
    fonts-dejavu-core:font:DejaVuSans.ttf
)

is_present() {
    case $1 in
    command) command -v "$2" >/dev/null ;;
    library) pkg-config --exists "$2" 2>/dev/null ;;
    file) compgen -G "$2" >/dev/null ;;
    font) [[ -n $(find /usr/share/fonts /usr/local/share/fonts -name "$2" 2>/dev/null) ]] ;;
    esac
}

# Everything goes to standard error, so that `tools/run stress --json` prints only JSON.
ensure() {
    local need package kind name missing=() as_root=()
    for need in "$@"; do
        IFS=: read -r package kind name <<<"$need"
        is_present "$kind" "$name" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    ((EUID == 0)) || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-true}" >/dev/null; then
        echo "Install these Debian packages, or their equivalents, and try again: ${missing[*]}"
        exit 2
    fi
    echo "Installing missing packages: ${missing[*]}"
    # Tests run side by side, and apt refuses a second caller.
    (
        flock 8
        "${as_root[@]}" apt-get update -qq
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
    ) 8<"$root/tools/setup.sh"
} >&2

# configure FOLDER [CMAKE-OPTION...]
configure() {
    local folder=$root/$1 generator=(-G Ninja)
    shift
    ensure "${build_needs[@]}"
    if [[ -f $folder/CMakeCache.txt ]]; then
        # A folder that was configured by hand keeps its generator.
        generator=()
        (($# > 0)) || return 0
    fi
    cmake -S "$root" -B "$folder" "${generator[@]}" "$@" >/dev/null
}

# build FOLDER TARGET: quiet unless it fails.
build() {
    local log
    [[ -f $root/$1/harness/liblockstep-harness.a ]] || echo "Building in $1/" >&2
    log=$(cmake --build "$root/$1" --target "$2" --parallel 2>&1) || {
        echo "$log" >&2
        exit 2
    }
}
