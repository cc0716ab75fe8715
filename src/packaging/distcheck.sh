#!/bin/sh
# distcheck.sh TARBALL: installs from a clone of the last commit, and unpacks a .deb built from the tarball. Then it
# removes both source trees and runs the programs of each installation. It touches nothing outside a scratch folder.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM

git clone --quiet "file://$PWD" "$scratch/clone"
make -s -C "$scratch/clone" install BUILD=build DESTDIR= PREFIX="$scratch/from-clone"

mkdir "$scratch/tarball"
tar -xzf "$1" -C "$scratch/tarball" --strip-components=1
make -s -C "$scratch/tarball" deb BUILD=build
dpkg-deb --extract "$scratch"/tarball/build/*.deb "$scratch/from-deb"

rm -rf "$scratch/clone" "$scratch/tarball"
for prefix in from-clone from-deb/usr; do
    bin=$scratch/$prefix/bin
    parts=$scratch/$prefix/share/doc/synth2cadi/testparts
    cd "$(mktemp -d "$scratch/run-XXXXXX")"
    "$bin/synth2cadi" --no-prompt "$parts/test_part.syn" -o part.cad
    "$bin/cadi" compare "$parts/test_part.cad" part.cad
    "$bin/cadi" render part.cad -o part.png
    head -c 4 part.png | grep -aq PNG
    "$bin/cadi" convert part.cad -o part.step
    grep -q MANIFOLD_SOLID_BREP part.step
    "$bin/amrf2step" --schema ap242 "$parts/hyperbola_test.pm" -o amrf.step
    grep -q MANIFOLD_SOLID_BREP amrf.step
    echo "$prefix: synth2cadi, cadi render, STEP export and amrf2step all run."
done
