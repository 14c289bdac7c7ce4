#!/usr/bin/env bash
# The sieve against the reference list and PARI, and data/pairs.csv against the sieve.
set -euo pipefail

pari() { echo "$1" | gp -q -f -D recover=0 .ci/checks/sieve.gp; }
# The header and the rows of data/pairs.csv with $1 <= p <= $2.
database() { awk -F, -v start="$1" -v stop="$2" 'NR == 1 || (start <= $1 && $1 <= stop)' data/pairs.csv; }

for backend in scalar avx2 avx512 neon; do
  "$TWOCYCLE" sieve 2 --backend "$backend" >/dev/null 2>&1 || continue
  "$TWOCYCLE" sieve 2^24 --backend "$backend" | cmp - "$SHARED/data/pairs_24_bits.csv"
  echo "$backend finds the reference list"
done

# The tests check that these rows of the database give the paper's tables.
"$TWOCYCLE" sieve 4222234741 | cmp - <(database 0 4222234741)
echo "the paper's range is as in the database"

for window in '0 4000 1000' '100000 130000 300'; do
  read -r start stop max_order <<<"$window"
  pari "window($start, $stop, $max_order)" >"$SCRATCH/expected"
  "$TWOCYCLE" sieve "$start" "$stop" --max-order "$max_order" | tail -n +2 | cmp - "$SCRATCH/expected"
done
echo "PARI finds the same pairs of large orders"

pari 'check("data/pairs.csv")'
last=$(tail -n 1 data/pairs.csv | cut -d, -f1)
"$TWOCYCLE" family 4,6 "$last" --quiet | tail -n +2 | cut -d, -f1-4 | cmp - <(grep -E ',(4,6|6,4)$' data/pairs.csv)
echo "PARI confirms each row of the database, whose pairs of orders 4 and 6 are the MNT family"

# Windows that end at rare pairs, spread over the part beyond the paper's range.
mapfile -t stops < <(database 4222234742 "$last" | grep -vE ',(4,6|6,4|k_prime)$' | awk -F, 'NR % 300 == 0 { print $1 }')
for stop in "${stops[@]}" "$last"; do
  "$TWOCYCLE" sieve $((stop - 10 ** 9)) "$stop" | cmp - <(database $((stop - 10 ** 9)) "$stop")
  pari "window($stop - 10^5, $stop, 51)" | cmp - <(database $((stop - 10 ** 5)) "$stop" | tail -n +2)
  echo "the window below $stop is as in the database"
done
