//! The limits of the routes. The weights of the cost model are in `work/weights.rs`.

/// The largest prime for which there is a Graeffe step.
pub(crate) const MAX_GRAEFFE_PRIME: usize = 64;
/// The fewest coefficients for which it can pay to look for primes that have the roots of unity.
pub(crate) const LEAST_SPLIT_SIZE: usize = 256;
/// The largest size for which they are looked for.
pub(crate) const MAX_SPLIT_ORDER: usize = 1 << 20;
/// The most points at which the generator of an extension is evaluated.
pub(crate) const MAX_SPLIT_POINTS: usize = 1 << 10;
/// Words that a thread puts together from their residues at a time.
pub(crate) const COMBINED_WORDS: usize = 1 << 12;
/// The nanoseconds that it takes to weigh the routes for one size.
pub(crate) const PLANNING_NANOS: f64 = 7e4;
/// The least nanoseconds that the route by periods takes for each coefficient and each bit of `n`.
pub(crate) const LEAST_PERIOD_NANOS: f64 = 6.0;
/// The largest size of a job that may be done sooner than that.
pub(crate) const MAX_QUICK_SIZE: usize = 128;
/// The words of `n^2 m` coefficients up to which a job takes about as long as counting its work.
pub(crate) const UNCOUNTED_WORDS: usize = 1 << 10;
/// The largest size for which the products of conjugates are weighed.
pub(crate) const MAX_CONJUGATES: usize = 1 << 12;
/// The largest degree of an extension in which a Fourier transform runs.
pub(crate) const MAX_FOURIER_DEGREE: usize = 64;
/// The size, in squares of that degree, up to which a factor of `z^n - 1` defines the extension.
pub(crate) const CYCLOTOMIC_SIZE: usize = 16;
/// The share of `z^n - 1` from which a part of a monic form is worked on modulo all of it.
pub(crate) const PADDED_SHARE: f64 = 0.7;
/// The degree in `z` up to which Euclid's algorithm in lanes beats a half-gcd at each point.
pub(crate) const MAX_LANE_DEGREE: usize = 1500;
/// Words of the symmetric change of variable that stay in cache.
pub(crate) const CLENSHAW_WORDS: usize = 1 << 15;

/// The working memory of a route, in transformed copies of its largest product.
pub(crate) const WORKING_PRODUCTS: u64 = 6;
/// The least slowdown for which a caller is told of a larger budget.
pub(crate) const FAR_SLOWER: f64 = 3.0;
/// Words of coefficients that the Fourier route transforms between two reports.
pub(crate) const FOURIER_BATCH_WORDS: usize = 1 << 18;
/// The factor by which a dense modulus slows the projection.
pub(crate) const DENSE_FACTOR: f64 = 1.7;
