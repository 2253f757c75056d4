# shellcheck shell=bash
# Sourced by every script: moves to the checkout and puts the cached tools on PATH.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

HARNED_CACHE=${HARNED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/harned}
export HARNED_CACHE
export PATH="$HARNED_CACHE/rust/usr/bin:$HARNED_CACHE/tools/bin:$HARNED_CACHE/python/bin:$PWD/node_modules/.bin:$PATH"
export PYTHONPATH="$HARNED_CACHE/python"

WASM_TARGET=wasm32-unknown-unknown
export WASM_TARGET

announce() { printf '\n==> %s\n' "$*" >&2; }

fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

apt_get() {
    local elevate=()
    [ "$(id -u)" = 0 ] || elevate=(sudo)
    "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=600 "$@" >/dev/null
}

install_packages() {
    command -v apt-get >/dev/null || fail "please install with your package manager: $*"
    announce "Installing with apt-get: $*"
    apt_get update
    apt_get install --no-install-recommends "$@"
}
