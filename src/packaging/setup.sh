#!/bin/sh
# Installs those of packages.txt that are missing, as root or through sudo. Without apt, lists them all.
set -eu
list=$(dirname "$0")/packages.txt

if ! command -v apt-get >/dev/null 2>&1; then
    echo "There is no apt here. Install your system's equivalents of these Debian packages:"
    sed -e '/^#/d' -e 's/^/  /' "$list"
    exit 0
fi

missing=
for package in $(sed -e '/^#/d' -e 's/ .*//' "$list"); do
    case $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null || true) in
    installed*) ;;
    *) missing="$missing $package" ;;
    esac
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null 2>&1; then
        echo "There is no sudo here. As root, run: apt-get install$missing" >&2
        exit 1
    fi
    as_root=sudo
fi
echo "Installing:$missing"
$as_root apt-get update -qq
# shellcheck disable=SC2086 # one word a package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
