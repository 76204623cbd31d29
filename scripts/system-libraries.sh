#!/bin/sh
# Install the system libraries that CadQuery and gmsh load, if one is missing and no password is needed.
# Otherwise the build names the library and the command that installs it.
python=${1:-python3}
"$python" -c "import cadquery, gmsh" 2>/dev/null && exit 0

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@" 2>/dev/null; fi
}

# Column 0 has Debian's names and column 1 Fedora's.
packages() {
    "$python" -c "from heatsink_cad.cad.libraries import PACKAGES; print(*(row[$1] for row in PACKAGES.values()))"
}

if command -v apt-get >/dev/null; then
    as_root apt-get update -qq &&
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $(packages 0) >/dev/null
elif command -v dnf >/dev/null; then
    as_root dnf install -y -q $(packages 1)
fi
exit 0
