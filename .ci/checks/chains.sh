#!/usr/bin/env bash
# Runs the commands of the page on 2-chains as they are written, and builds the engines and Edwards forms of other curves.
set -euo pipefail
source .ci/checks/common.bash
share_arkworks_build

blocks "$checkout/docs/chains.md" sh >page.sh
PATH=$(dirname "$TWOCYCLE"):$PATH bash -euo pipefail page.sh >output
grep 'and a tampered one does not' output
expect "$(grep -c 'the outer proof is accepted' output)" 1 "proofs on a fresh 2-chain"
confirm chain.jsonl 3

# The small chains have both signs, twists and traces, and lifts that give the final exponent a negative part.
{
  "$TWOCYCLE" design chain --bits 100 --count 8 --quiet | sed -n '1,4p;11,16p'
  "$TWOCYCLE" design chain --parameter 0x8508c00000000001 --quiet | sed -n 1p
  cat "$checkout/tests/fixtures/bw6-761.jsonl"
  "$TWOCYCLE" design embedded 2^127-1 --quiet
  "$TWOCYCLE" curve --family kss16 --security 40 --quiet
  echo '{"characteristic": "2^255-19", "form": "montgomery", "a": 486662, "b": 1, "cofactor": 8,
    "order": "2^255+221938542218978828286815502327069187944"}'
} | "$TWOCYCLE" export - --to rust -o others --quiet
cargo test --release --features groth16 --manifest-path others/Cargo.toml --lib
cargo test --release --features groth16 --manifest-path others/Cargo.toml --test templates -- record_1_ record_2_ record_13_
