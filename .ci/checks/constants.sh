#!/usr/bin/env bash
# PARI checks every value of `export --to constants`, on fresh cycles and on the published ones.
set -euo pipefail
source .ci/checks/common.bash

{
  "$TWOCYCLE" design half-pairing --bits 64 --count 40
  "$TWOCYCLE" design mnt --bits 40 --max-bits 128 --count 40
  "$TWOCYCLE" design plain --bits 100 --two-adicity 20
  published 'MNT4/6-298|BN254|Pluto|Pallas'
} | "$TWOCYCLE" export - --to constants --quiet >"$SCRATCH/constants.jsonl"

# Writes each line of JSON as a call of record() in constants.gp.
as_gp() { sed -E 's/"(-?[0-9]+)"/\1/g; s/":/",/g; s/null|false/0/g; s/true/1/g; s/\{/object([/g; s/\}/])/g; s/.*/record(&);/'; }

as_gp <"$SCRATCH/constants.jsonl" | gp -q -f .ci/checks/constants.gp >"$SCRATCH/pairings"
expect "$(wc -l <"$SCRATCH/pairings")" 124 "pairings that PARI confirms"
# For BN: two signs, two twists and two residues modulo 12. For each of MNT4 and MNT6: two signs and two towers.
expect "$(sort -u "$SCRATCH/pairings" | wc -l)" 16 "kinds of pairing among them"

{
  "$TWOCYCLE" design chain --bits 100 --count 24
  "$TWOCYCLE" design chain --parameter 0x8508c00000000001
  cat tests/fixtures/bw6-761.jsonl
  "$TWOCYCLE" design embedded 2^61-1 --count 10
  "$TWOCYCLE" design embedded 2^64-2^32+1 --count 10
} 2>/dev/null | "$TWOCYCLE" export - --to constants --quiet | as_gp | gp -q -f .ci/checks/constants.gp >"$SCRATCH/chains"
expect "$(grep -c '^BLS12\|^BW6' "$SCRATCH/chains")" 51 "pairings of 2-chains that PARI confirms"
expect "$(grep '^BLS12\|^BW6' "$SCRATCH/chains" | cut -d' ' -f1-3 | sort -u | wc -l)" 8 "families, signs and twists among them"
expect "$(tail -20 "$SCRATCH/chains" | grep -c '^Edwards complete')" 20 "embedded curves that PARI finds complete"
"$TWOCYCLE" export "$SHARED/data/std-curves/bls.json" --to constants --quiet | as_gp | gp -q -f .ci/checks/constants.gp >"$SCRATCH/bls"
expect "$(grep -c '^BLS12' "$SCRATCH/bls")" 5 "published BLS12 curves that PARI confirms"

# Genus 2 is checked only over fields so large that no sum is of a special kind.
{
  "$TWOCYCLE" construct 620461 15493
  "$TWOCYCLE" design supersingular --bits 100 --two-adicity 2 --quiet
  "$TWOCYCLE" design supersingular --bits 64 --two-adicity 2 --genus 2 --quiet
  head -4 tests/fixtures/pairings.jsonl
  for family in bls24 kss16 kss18; do "$TWOCYCLE" curve --family "$family" --security 40 --quiet; done
} | "$TWOCYCLE" export - --to constants --quiet | cat - "$SCRATCH/constants.jsonl" | as_gp |
  gp -q -f .ci/checks/{constants,generic_pairing}.gp >"$SCRATCH/generic"
expect "$(sort -u "$SCRATCH/generic" | xargs -d'\n' printf '%s, ')" \
  "tate 1 order frobenius, tate 1 order order, tate 1 weil weil, tate 2 order frobenius, weil 1 order frobenius, weil 1 search search, " \
  "kinds of generic pairing that PARI confirms"

# The published crate ark-mnt6-753 has FFTs of 2^15 × 5^2 points.
published 'MNT4/6-753' | "$TWOCYCLE" export - --to constants --quiet >"$SCRATCH/mnt753"
grep -qP '"two_adicity":15,[^{]*"small_subgroup":\{"base":5,"power":2,' "$SCRATCH/mnt753"

if head -1 "$SCRATCH/constants.jsonl" | sed 's/"tate_power":"/&1/' | as_gp | gp -q -f .ci/checks/constants.gp 2>"$SCRATCH/errors"; then
  echo "PARI accepted a changed test vector" >&2
  exit 1
fi
grep -q 'false that the test vector' "$SCRATCH/errors"
