#!/bin/sh
# Fails if a file includes from a layer above its own (doc/architecture.md), or a writer from a higher level.
set -eu
find src primitives writers -type f \( -name '*.[chl]' -o -name '*.[ch]pp' \) -exec grep -Hn '^#include "' {} + | awk -F'[:"]' '
    function rank(path, parts) {
        sub(/^src\//, "", path)
        split(path, parts, /[\/.]/)
        return parts[1] == "writers" ? ranks[parts[2]] : ranks[parts[1]]
    }
    BEGIN {
        rows = split("base;record;sequence;entities step_header;lists;primitives;model;analysis export;" \
                     "synthavision cadi comgeom amrf;cli", row, ";")
        for (r = 1; r <= rows; r++)
            for (n = split(row[r], names, " "); n > 0; n--)
                ranks[names[n]] = r
    }
    !rank($1) || !rank($4) { printf "%s:%s: %s, or this file, is in no layer\n", $1, $2, $4; bad = 1; next }
    rank($4) > rank($1) { printf "%s:%s: %s is in a higher layer\n", $1, $2, $4; bad = 1 }
    END { exit bad }'
