//! The checks behind a verdict.

use twocycle_curves::{Check, Verdict, Verification};

use super::curve::line;

/// One indented line for each check, marked ✓ if proved, ~ if probable and ✗ if refuted.
pub(crate) fn of_checks(verification: &Verification) -> String {
    let describe = |check: &Check| {
        let mark = match check.verdict {
            Verdict::Proved => '✓',
            Verdict::Probable => '~',
            Verdict::Refuted => '✗',
        };
        line(&format!("{mark} {}", subject(check)), &check.detail)
    };
    verification.checks().iter().map(describe).collect()
}

/// What a check is about, as the path of a key: `over_q.order`.
pub(crate) fn subject(check: &Check) -> String {
    check
        .side
        .map_or(check.name.into(), |side| format!("{side}.{}", check.name))
}
