# shellcheck shell=bash
# Sourced by tests/run, examples/run and .ci/run, from the root: installs what they need.
#
#   CROWD_BUILD       the Meson build folder (default: build)
#   CROWD_VENV        the Python environment (default: .venv)
#   CROWD_NO_INSTALL  if set, only name what is missing
#   CROWD_CI          set by .ci/run: nothing may be skipped for want of a tool

CROWD_BUILD=$(realpath -m "${CROWD_BUILD:-build}")
CROWD_VENV=$(realpath -m "${CROWD_VENV:-.venv}")
export CROWD_BUILD CROWD_VENV

refuse() {
    printf '%s\n' "$@" >&2
    exit 1
}

# Tools count wherever they came from; only the rest is asked of the package manager.
is_present() {
    case $1 in
    gcc) command -v "${CC:-cc}" ;;
    libc6-dev) echo '#include <stdio.h>' | "${CC:-cc}" -E - ;;
    binutils) command -v readelf ;;
    check) pkg-config --exists check ;;
    ninja-build) command -v ninja ;;
    python3-venv) python3 -c 'import ensurepip, venv' ;;
    cmake | g++ | git | make | meson | pkg-config) command -v "$1" ;;
    *) [ "$(dpkg-query -W -f '${db:Status-Status}' "$1")" = installed ] ;;
    esac >/dev/null 2>&1
}

provide_packages() {
    local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
    for package; do
        is_present "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    local advice=("Missing: ${missing[*]}" "On Debian: sudo apt-get install ${missing[*]}")
    if [ -n "${CROWD_NO_INSTALL:-}" ] || ! command -v apt-get >/dev/null; then
        refuse "${advice[@]}"
    fi
    echo "Installing ${missing[*]}"
    if [ "$(id -u)" != 0 ]; then
        as_root=(sudo "${as_root[@]}")
        sudo -n true 2>/dev/null || { [ -t 0 ] && sudo -v; } || refuse "${advice[@]}"
    fi
    # Checks that run side by side take turns, by a lock on this file.
    local apt=(flock "${BASH_SOURCE[0]}" "${as_root[@]}" apt-get -qq)
    # One broken source need not keep the others' packages from us.
    [ -n "${lists_are_fresh:-}" ] || "${apt[@]}" update || true
    lists_are_fresh=yes
    "${apt[@]}" install --no-install-recommends "${missing[@]}" >/dev/null || refuse "${advice[@]}"
}

# The packages that .ci/packages.txt lists for a check.
provide_for() {
    local packages
    read -ra packages <<<"$(sed -n "s/^$1 //p" .ci/packages.txt | tr '\n' ' ')"
    provide_packages "${packages[@]}"
}

provide_build_tools() {
    provide_packages gcc libc6-dev meson ninja-build pkg-config python3-venv "$@"
    python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' ||
        refuse "Python 3.11 or later is needed; python3 is $(python3 --version)."
}

# Runs pip install with these arguments in our own environment, and puts that on the PATH.
provide_python() {
    if ! "$CROWD_VENV/bin/python" -m pip --version >/dev/null 2>&1; then
        python3 -m venv "$CROWD_VENV"
    fi
    [[ $PATH == *"$CROWD_VENV/bin:"* ]] || export PATH=$CROWD_VENV/bin:$PATH
    local install=(python -m pip install --quiet --disable-pip-version-check "$@")
    "${install[@]}" --no-index >/dev/null 2>&1 && return
    if [ -z "${CROWD_NO_INSTALL:-}" ]; then
        echo "Installing Python packages into $CROWD_VENV"
        "${install[@]}" && return
    fi
    refuse "Python packages are missing: $CROWD_VENV/bin/pip install $*"
}

# Without its viewer's Qt and VTK.
provide_jupedsim() {
    (provide_python --no-deps 'jupedsim~=1.4') && return
    [ -z "${CROWD_CI:-}" ] || exit 1
    echo "The tests that need JuPedSim will be skipped."
}

# Lets Python import the package of this checkout, and puts its `crowd` command on the PATH.
provide_checkout() {
    export PYTHONPATH=$PWD/bindings/python
    mkdir -p "$CROWD_BUILD/bin"
    printf '#!/bin/bash\nCROWD_BUILD=%q PYTHONPATH=%q exec %q -m libcrowd "$@"\n' \
        "$CROWD_BUILD" "$PYTHONPATH" "$CROWD_VENV/bin/python" >"$CROWD_BUILD/bin/crowd.$$"
    chmod +x "$CROWD_BUILD/bin/crowd.$$"
    mv "$CROWD_BUILD/bin/crowd.$$" "$CROWD_BUILD/bin/crowd" # another check may be running it
    export PATH=$CROWD_BUILD/bin:$PATH
}

# Sets up the build folder with these options, and builds.
build() {
    # .ci/run has built this folder, and other checks are reading it.
    [ "${CROWD_BUILT:-}" != "$CROWD_BUILD" ] || return 0
    local again=()
    # Reconfiguring also renews a folder that another release of Meson made.
    [ ! -f "$CROWD_BUILD/build.ninja" ] || again=(--reconfigure)
    quietly meson setup "${again[@]}" "$CROWD_BUILD" "$@"
    echo "Building in $CROWD_BUILD"
    quietly meson compile -C "$CROWD_BUILD"
}

# Shows what a command printed only if it fails.
quietly() {
    local printed
    printed=$("$@" 2>&1) || refuse "$printed"
}
