//! The sizes at which the algorithms of this crate change method.

/// The degree in `T` from which baby and giant steps are paired through transforms.
pub(crate) fn transformed_pairing(ring: &poly::PolyRing) -> usize {
    // A long sum of products takes transforms at a sixth of the length that one product needs.
    ring.cutoffs().transform.div_ceil(6).max(20)
}
/// Powers of `z` that are transformed and paired at a time.
pub(crate) const PAIRING_ROWS: usize = 64;
/// The cost of a giant step over that of a block of baby steps.
pub(crate) const GIANT_STEP_RATIO: f64 = 1.7;
/// The working memory of a projection with its roots of unity, in transformed products.
pub(crate) const WORKING_PRODUCTS: u64 = 14;
/// Parts of a monic form from which a remainder tree reduces the coefficients.
pub(crate) const TREE_PARTS: usize = 8;
/// Words of a step from which it is stored while the next is computed.
pub(crate) const OVERLAPPED_WORDS: usize = 1 << 13;
/// The vectors that are multiplied by a table of baby steps at a time.
pub(crate) const GIANT_BATCH: usize = 32;
/// The degree in `T` over that in `z`, from which a zero divisor leads to factoring `H`.
pub(crate) const FACTORING_RATIO: usize = 4;
/// The candidates for a generator, and those among them of the form `T + cz`.
pub(crate) const GENERATOR_TRIALS: usize = 64;
pub(crate) const LINEAR_TRIALS: usize = 4;
