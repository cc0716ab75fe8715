#!/usr/bin/env bash
# dist.sh NAME TARBALL: packs the sources under the folder NAME. In a checkout these are the files that git tracks, as
# they stand, so that nobody's own decks are shipped by accident.
set -euo pipefail
name=$1 tarball=$2

if [[ -e .git ]]; then
    list=(git ls-files -z)
    date=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}
else
    list=(find Makefile README.md src primitives writers tests testparts doc .[!.]* -type f -print0)
    date=${SOURCE_DATE_EPOCH:-$(date -r Makefile +%s)}
fi

trap 'rm -f "$tarball.new"' EXIT
"${list[@]}" | LC_ALL=C sort -z |
    tar --create --null --files-from=- --transform="s|^|$name/|S" --format=ustar --mtime="@$date" \
        --owner=0 --group=0 --numeric-owner --mode=u+w,go-w,a+rX |
    gzip -9n >"$tarball.new"
mv "$tarball.new" "$tarball"
