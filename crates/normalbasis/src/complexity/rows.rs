//! Only the rows up to `n / 2` of a table are computed, since row `n - i` is a rotation of row `i`.

/// How many rows of the table have the weight of this one, by that rule.
#[inline]
pub(super) fn multiplicity(row: usize, n: usize) -> usize {
    match 2 * row {
        0 => 1,
        twice if twice < n => 2,
        twice => usize::from(twice == n),
    }
}
