//! How a design turns the output of its searches into results.

use twocycle_arith::parallel;

use crate::Result;

/// A search that has no near end of its own stops after this many results in a row have failed.
pub(crate) const MAX_FAILURES: usize = 2000;

/// The results of the first search that has any. Nothing runs until the iterator is read.
pub(crate) fn first_with_a_result<'a, T: 'a>(
    mut searches: impl Iterator<Item = impl Iterator<Item = T> + 'a> + 'a,
) -> Box<dyn Iterator<Item = T> + 'a> {
    let first = move || {
        searches.find_map(|search| {
            let mut results = search.peekable();
            results.peek().is_some().then_some(results)
        })
    };
    // The box keeps the search from being compiled again for each caller.
    Box::new(std::iter::once_with(first).flatten().flatten())
}

/// The items in groups of this size. The last may be smaller.
pub(crate) fn groups<T>(
    mut items: impl Iterator<Item = T>,
    size: usize,
) -> impl Iterator<Item = Vec<T>> {
    std::iter::repeat_with(move || Vec::from_iter(items.by_ref().take(size)))
        .take_while(|group| !group.is_empty())
}

/// What `accept` makes of each item, on all threads within a group. If the search `is_limited`, it ends
/// after [`MAX_FAILURES`] items in a row have given nothing.
pub(crate) fn accepted<T: Clone + Sync, U: Send>(
    groups: impl Iterator<Item = Vec<std::result::Result<T, twocycle_curves::Cancelled>>>,
    is_limited: bool,
    accept: impl Fn(T) -> Result<Option<U>> + Sync,
) -> impl Iterator<Item = Result<U>> {
    let mut failures = 0;
    groups
        .flat_map(move |group| {
            parallel::map(&group, |item| {
                item.clone()
                    .map_err(Into::into)
                    .and_then(&accept)
                    .transpose()
            })
        })
        .take_while(move |outcome| {
            failures = if outcome.is_some() { 0 } else { failures + 1 };
            !is_limited || failures < MAX_FAILURES
        })
        .flatten()
}
