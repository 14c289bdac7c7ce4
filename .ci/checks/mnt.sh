#!/usr/bin/env bash
# `mnt` against the published list, and against PARI's solutions of the same Pell equations.
set -euo pipefail

"$TWOCYCLE" mnt 200000 --quiet >"$SCRATCH/mnt.csv"
awk -F, '{ print $5 "," $1 "," $2 }' "$SCRATCH/mnt.csv" | sort >"$SCRATCH/ours"
sort "$SHARED/data/mnt_by_discriminant.csv" | comm -23 - "$SCRATCH/ours" | diff - /dev/null
echo "every published pair is found, with its discriminant"

echo 'mnt(200000, 1024)' | gp -q -f -D recover=0 -s 256M benches/peers/gp/mnt.gp >"$SCRATCH/pari"
tail -n +2 "$SCRATCH/mnt.csv" | cut -d, -f1,2 | cmp - "$SCRATCH/pari"
echo "PARI finds the same $(wc -l <"$SCRATCH/pari") pairs"
