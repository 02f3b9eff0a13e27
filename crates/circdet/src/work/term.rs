//! The kinds of work that the routes count.
//!
//! A new term needs a row of zeros in `weights.rs`, which the tuner then fills. A term earns its place by
//! changing some choice of route.

#[derive(Clone, Copy, Debug)]
pub(crate) enum Term {
    // The triangular route.
    /// Once for a determinant.
    TriangularSetup,
    /// The products of the baby steps and the giant steps.
    TriangularStepProducts,
    /// The products for the traces, and for the coefficients from them.
    TriangularOtherProducts,
    /// The multiply-adds that pair the steps.
    TriangularPairing,
    /// Each coefficient in `T` of each step.
    TriangularStepCoefficients,
    /// Each power of `z` of each step.
    TriangularStepRows,
    /// Each coefficient of the answer.
    TriangularCoefficients,

    // Graeffe steps on coefficients.
    /// The squares of a step by two.
    GraeffeHalvingSquares,
    /// Each entry in a step by two.
    GraeffeHalvingEntries,
    /// The products of a step by three.
    GraeffeThirdProducts,
    /// Each entry in a step by three.
    GraeffeThirdEntries,
    /// The products of a step by a larger prime `k`.
    GraeffeProducts,
    /// Each entry of each of its `k` powers.
    GraeffePowerEntries,
    /// Each entry that it lifts.
    GraeffeLiftedEntries,

    // Products of conjugates.
    /// The products.
    ConjugateProducts,
    /// Each entry that is added or moved.
    ConjugateEntries,

    // Halving an odd size.
    /// Each byte of the sums that change the variable.
    HalvingSums,
    /// The products before and after.
    HalvingProducts,

    // The Fourier route.
    /// Once for a determinant.
    FourierSetup,
    /// The products that find the extension and its root of unity.
    FourierExtension,
    /// The middle products of the transform.
    FourierTransform,
    /// The product tree and the norm.
    FourierEigenvalueProducts,
    /// Each coordinate of each power of the root.
    FourierRoots,
    /// Each coordinate of each eigenvalue, in a proper extension.
    FourierCoordinates,

    // Evaluation and interpolation.
    /// Once for a resultant.
    InterpolationSetup,
    /// Each degree of the extension that has the points.
    InterpolationExtension,
    /// The products of evaluation and interpolation.
    InterpolationProducts,
    /// Each coordinate of each point.
    InterpolationPoints,
    /// Each multiply-add of Euclid's algorithm in lanes.
    InterpolationLaneTerms,
    /// Each division in a lane.
    InterpolationLaneDivisions,
    /// The products within the resultants that are taken one by one.
    InterpolationResultants,
    /// Each division of Euclid's algorithm.
    InterpolationDivisions,
    /// Each coordinate of such a division, in a proper extension.
    InterpolationExtendedDivisions,

    // The route through periods.
    /// The products of the monic form.
    PeriodsMonicForm,
    /// The products for the coefficients from their power sums.
    PeriodsPowerSums,
    /// Each coefficient that they give.
    PeriodsCoefficients,
    /// The product with `A(1, T)`.
    PeriodsLastProducts,
    /// The square that ends a symmetric circulant.
    PeriodsSquare,

    // The maps to values and back.
    /// Each prime of a splitting, with its constants.
    SplittingPrimes,
    /// Each prime that is searched for.
    SplittingSearches,
    /// Each prime that is passed over for want of a root of the twist.
    SplittingRadicals,
    /// Each entry of a matrix that interpolates in the generator.
    SplittingInterpolations,
    /// Each residue of a coefficient that is not one word.
    SplittingResidues,
    /// Each word of such a coefficient, for each residue.
    SplittingResidueWords,
    /// Each point for which a searched prime needs roots of unity.
    SplittingRoots,
    /// Each vector of a basis, for each prime.
    SplittingBasisVectors,
    /// The convolutions of columns, as products modulo one prime.
    SplittingConvolutions,
    /// Each level of two of a Fourier transform, and each product of an odd one, as a level of a product.
    SplittingFourierLevels,
    /// Each entry that a map loads and stores, as a level of a product.
    SplittingEntries,
    /// Each row that a map gives, with the product that it is for.
    SplittingRows,

    // Norms on values.
    /// The product trees, as products modulo one prime.
    NormTrees,
    /// Each coefficient that is lifted from `F_2` or copied, on the way in and out.
    NormCoefficients,

    // The projection on periods.
    /// The products of values, as products modulo one prime.
    ProjectionProducts,
    /// The transforms of the pairing, as products modulo one prime.
    ProjectionPairingTransforms,
    /// The multiply-adds of the pairing, as a level of a product.
    ProjectionPairing,
}
