#!/bin/sh
# coverage_table.sh FOLDER...: adds up gcovr's CSV, from standard input, for each folder and for the rest.
set -eu
awk -F, -v folders="$*" '
    function add(row) {
        lines[row] += $column["line_total"]
        lines_run[row] += $column["line_covered"]
        branches[row] += $column["branch_total"]
        taken[row] += $column["branch_covered"]
    }
    # Rounded down, so that 90.0 means at least 90.
    function share(part, whole) { return whole ? sprintf("%.1f %%", int(1000 * part / whole) / 10) : "-" }
    function show(row) {
        printf "%-18s %8d %8d %8s %10s\n", row, branches[row], taken[row], share(taken[row], branches[row]),
            share(lines_run[row], lines[row])
    }
    BEGIN { count = split(folders, folder, " ") }
    NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
    {
        row = "the rest"
        for (i = 1; i <= count; i++)
            if (index($column["filename"], folder[i] "/") == 1)
                row = folder[i]
        add(row)
        add("all")
    }
    END {
        printf "%-18s %8s %8s %8s %10s\n", "", "branches", "taken", "", "lines run"
        for (i = 1; i <= count; i++)
            show(folder[i])
        show("the rest")
        show("all")
    }'
