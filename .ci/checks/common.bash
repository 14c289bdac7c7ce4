# shellcheck shell=bash
# Functions that several checks share.

# expect ACTUAL EXPECTED WHAT
expect() {
  [[ $1 == "$2" ]] || { echo "$3: expected $2, got $1" >&2; exit 1; }
  echo "$3: $1"
}

# confirm FILE COUNT: the records hold COUNT curves, and neither `verify` nor PARI refutes any.
confirm() {
  "$TWOCYCLE" verify "$1" --quiet >/dev/null
  "$TWOCYCLE" export "$1" --to gp | gp -q -f >"$SCRATCH/pari"
  expect "$(grep -c ': order ' "$SCRATCH/pari")" "$2" "curves of $(basename "$1") that PARI confirms"
}

# The primes of each cycle record on standard input, as "p,q".
primes() { grep -oE '"[pq]":"[0-9]+"' | cut -d'"' -f4 | paste -d, - -; }

# published PATTERN: the published cycles whose names match.
published() { grep -E "\"name\": ?\"[^\"]*($1)" "$SHARED/data/cycles.jsonl"; }

# Lets every exported crate share one target folder and one profile, with warnings denied. It moves
# to $SCRATCH, where Cargo finds these settings, and leaves the folder that it left in $checkout.
# Compiling costs far more than running, so only ark-ff and the crates that run long proofs are optimised.
share_arkworks_build() {
  checkout=$PWD
  export CARGO_TARGET_DIR=$checkout/target/exports CARGO_TERM_QUIET=true RUSTFLAGS='-D warnings'
  cd "$SCRATCH" || exit
  mkdir .cargo
  cat >.cargo/config.toml <<'SETTINGS'
[profile.release]
opt-level = 0
package.ark-ff.opt-level = 2
package.plain-ark.opt-level = 1
package.partner-ark.opt-level = 1
package.chain-ark.opt-level = 1
package.relaxed-ark.opt-level = 1
package.twocycle-algebra = { debug-assertions = true, overflow-checks = true }
SETTINGS
}

# blocks PAGE LANGUAGE: the code of a Markdown page's fenced blocks in that language.
blocks() { sed -n "/^\x60\x60\x60$2\$/,/^\x60\x60\x60\$/{/^\x60/!p}" "$1"; }
