#!/usr/bin/env bash
# Packages every crate, installs the binary from those packages alone, away from the checkout,
# and runs it.
set -euo pipefail

# The checkout's target folder holds the dependencies already built for the tests, GMP among them.
target=${CARGO_TARGET_DIR:-$PWD/target}
lock=$PWD/Cargo.lock

# The install below builds every package, which is all that verifying them would do.
cargo package --quiet --workspace --locked --allow-dirty --no-verify --target-dir "$SCRATCH"

cd "$SCRATCH"
patches=()
for crate in package/*.crate; do
  tar -xzmf "$crate"
  folder=$(basename "$crate" .crate)
  name=${folder%-*}
  grep -q "the twocycle authors" "$folder/LICENSE-MIT"
  grep -q "Apache License" "$folder/LICENSE-APACHE"
  if [[ -e $folder/data ]] || (($(stat -c %s "$crate") > 1000000)); then
    echo "$crate holds data" >&2
    exit 1
  fi
  if [[ $name == twocycle ]]; then
    binary=$folder
  else
    patches+=(--config "patch.crates-io.$name.path='$PWD/$folder'")
  fi
done

# The packaged lock file pins our own crates to a registry, where they need not be yet.
cp "$lock" "$binary"
cargo install --quiet --debug --locked --path "$binary" --root installed --target-dir "$target" "${patches[@]}"

installed/bin/twocycle search 1e6 -k 12,12 >cycle.jsonl
grep -q '"p":"620461","q":"15493"' cycle.jsonl
installed/bin/twocycle verify cycle.jsonl | grep -q '"verdict":"proved"'
echo "installed from the packages, search finds and proves the paper's cycle"
