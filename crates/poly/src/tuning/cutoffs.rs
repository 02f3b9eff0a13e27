//! The sizes at which algorithms take over from each other. `cargo xtask tune` measures [`Cutoffs`].

use ff_core::raw::{Logarithms, Structure};
use ff_core::{IsaLevel, Ring};

/// Words up to which a transform runs level by level.
pub(crate) const CACHED_TRANSFORM: usize = 1 << 12;
/// Words from which the first two levels of a transform run while it is loaded.
pub(crate) const FUSED_LOAD: usize = 1 << 10;
/// Words from which a pass is shared among threads.
pub(crate) const PARALLEL_WORDS: usize = 1 << 16;
/// The passes over its operands that a product counts as.
pub(crate) const PASSES_IN_A_PRODUCT: usize = 8;
/// Words that a thread takes at a time.
pub(crate) const PARALLEL_PIECE: usize = 1 << 13;
/// Coefficients past a power of two that a product or a quotient finds directly.
pub(crate) const OVERHANG: usize = 8;
/// A product or a remainder wraps around a power of two that it passes by at most one part in this
/// many: modulo several transform primes, and modulo one, whose passes cost less.
pub(crate) const OVERHANG_SHARE: usize = 8;
pub(crate) const ONE_PRIME_OVERHANG_SHARE: usize = 128;
/// With a short divisor, Newton's iteration needs a quotient this many times its cut-off.
pub(crate) const SHORT_DIVISOR_QUOTIENTS: usize = 8;
/// The factor by which a Kronecker stride may grow to be a power of two, when nothing wraps.
pub(crate) const ALIGNED_STRIDE: f64 = 1.1;
/// The least dimension from which a product of polynomial matrices runs in tiles.
pub(crate) const TILED_PRODUCT: usize = 3;
/// Degrees up to which a quotient ring uses quadratic arithmetic: in general, and over `F_2`.
pub(crate) const SMALL_EXTENSION: usize = 12;
pub(crate) const SMALL_BINARY_EXTENSION: usize = 2048;
/// The same for the degree over the prime ring, where a tower has a flat ring: over `F_2`, and over a word.
pub(crate) const SMALL_BINARY_TOWER: usize = 256;
pub(crate) const SMALL_WORD_EXTENSION: usize = 64;
/// The coefficients up to which one composition is Horner's rule: in general, and over `F_2`.
pub(crate) const HORNER_COMPOSITION: usize = 10;
pub(crate) const PACKED_HORNER_COMPOSITION: usize = 400;
/// The words of a modulus up to which few terms do not make it cheaper than a dense one.
pub(crate) const FOLDED_WORDS: usize = 24;
/// The degree up to which factoring takes one Frobenius power for each degree: in general, over `F_3`, and
/// over `F_2`.
pub(crate) const SHORT_FACTORING: usize = 48;
pub(crate) const SHORT_TERNARY_FACTORING: usize = 128;
pub(crate) const SHORT_BINARY_FACTORING: usize = 1600;
/// The degree up to which the `p`-th power over an extension may be held as a matrix.
pub(crate) const CONJUGATION_MATRIX_DEGREE: usize = 128;
/// The factor by which a part must be shorter than its table of traces, to get one of its own.
pub(crate) const LEAST_SHRINKING: usize = 8;
/// The absolute degree up to which an odd field splits a quadratic faster by formula than by traces.
pub(crate) const FORMULA_DEGREE: usize = 6;
/// The degree up to which a binary field keeps the map that solves quadratics.
pub(crate) const ECHELON_FIELD_DEGREE: usize = 1024;
/// The absolute degree from which, or else the length up to which, roots are split by traces.
pub(crate) const TRACED_FIELD_DEGREE: usize = 4;
pub(crate) const TRACED_LENGTH: usize = 48;
/// The length up to which one quadratic character at a time splits roots faster than several at once.
pub(crate) const TWO_WAY_LENGTH: usize = 12;
/// The squarings, for each coefficient, that cost as much as factoring over the prime field.
pub(crate) const SUBFIELD_SQUARINGS: usize = 8;
/// The elements up to which a search for roots tries them all: in any case, and for each coefficient if
/// they are not single words.
pub(crate) const TRIED_POINTS: usize = 512;
pub(crate) const TRIED_WIDE_POINTS: usize = 16;
/// The multiply-adds of words up to which a matrix product is not cut into bands.
pub(crate) const UNBANDED_PRODUCT: usize = 1 << 15;
/// Words of the longest binomial `x^(q^d) - x` by which a modulus is sieved.
pub(crate) const SIEVE_WORDS: usize = 1 << 14;
/// The degree from which small roots are tried before `x^q` is computed.
pub(crate) const SIEVED_DEGREE: usize = 1024;
/// Words times modular products that the search for a small factor may spend: under half a second.
pub(crate) const SMALL_FACTOR_WORK: usize = 1 << 21;
/// Working memory that no budget is asked for, since any process has it.
pub(crate) const UNCOUNTED_BYTES: u64 = 1 << 20;
/// The working memory of one product, in its transformed size.
pub(crate) const SINGLE_PRODUCT: u64 = 8;
/// The working memory of a division or a gcd, in transformed products.
pub(crate) const WORKING_PRODUCTS: u64 = 16;
/// Words of a coefficient in an extension up to which a sparse modulus is treated as one.
pub(crate) const SPARSE_COEFFICIENT_WORDS: usize = 4;
/// The columns beyond a square that make a random matrix almost sure of its full rank.
pub(crate) const SPARE_COLUMNS: usize = 10;
/// Conjugates that share one matrix product.
pub(crate) const CONJUGATE_BATCH: usize = 16;

/// The cost of a modular square, as a share of a modular product.
pub(crate) const SQUARE_SHARE: f64 = 0.85;
/// The cost of a product by a prepared factor, as a share of a plain one.
pub(crate) const PREPARED_SHARE: f64 = 0.55;
/// The cost of one more term in a sum of prepared products, as a share of a plain product.
pub(crate) const POINTWISE_SHARE: f64 = 0.06;
/// The cost of a transposed composition over that of a composition.
pub(crate) const TRANSPOSED_FACTOR: f64 = 1.2;
/// The modular products that preparing a composition costs besides its steps.
pub(crate) const COMPOSER_SETUP_PRODUCTS: usize = 6;
/// Nanoseconds for a reduction by a sparse modulus: in any case, and for each word.
pub(crate) const SPARSE_CALL_NANOS: f64 = 50.0;
pub(crate) const SPARSE_WORD_NANOS: f64 = 0.6;
/// Nanoseconds between reports of progress, where the steps are shorter.
pub(crate) const REPORT_NANOS: f64 = 1e7;

/// Inputs up to which Kedlaya-Umans maps the lines of an array by a matrix product.
pub(crate) const DENSE_AXIS: usize = 256;
/// Nanoseconds in Kedlaya-Umans: to set up a prime, to reduce or look up a word, and to evaluate
/// or interpolate the generators for one entry.
pub(crate) const PRIME_NANOS: f64 = 5000.0;
pub(crate) const RESIDUE_NANOS: f64 = 2.5;
pub(crate) const AXIS_NANOS: f64 = 5.0;
/// Nanoseconds for an entry of a grid: in any case, and for each coefficient along an axis.
pub(crate) const GRID_ENTRY_NANOS: f64 = 1.5;
pub(crate) const GRID_TERM_NANOS: f64 = 0.05;

/// The sizes, in coefficients, at which a [`PolyRing`](crate::PolyRing) changes algorithm.
///
/// Every choice gives the same answers.
///
/// ```
/// # use poly::{Field, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let mut cutoffs = ring.cutoffs();
/// cutoffs.transform = 0;
/// assert_eq!(ring.with_cutoffs(cutoffs).x().square(), ring.monomial(2));
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cutoffs {
    /// The shorter factor from which Karatsuba's product beats the schoolbook one.
    pub karatsuba: usize,
    /// The shorter factor from which a transform, or Kronecker substitution, beats both.
    pub transform: usize,
    /// The quotient and divisor lengths from which division uses Newton's iteration.
    pub newton: usize,
    /// The drop in degree from which the half-gcd recurses.
    pub half_gcd: usize,
    /// The points that multipoint evaluation leaves to Horner's rule.
    pub horner: usize,
}

/// The rows up to which elimination goes one row at a time.
pub(crate) struct RowCutoffs {
    /// In a block of a larger matrix.
    pub block: usize,
    /// For a whole inverse.
    pub inverse: usize,
    /// For a rank or a determinant. It is enough if the columns are as few.
    pub rank: usize,
}

impl RowCutoffs {
    pub(crate) fn for_ring(ring: &Ring) -> Self {
        let [block, inverse, rank] = match ring.arithmetic().structure() {
            Structure::Binary(_) => [64, 128, 192],
            Structure::Word(m) if m.value() < 1 << 50 && ring.isa().level() == IsaLevel::Avx512 => {
                [16, 32, 80]
            }
            _ => [8, 8, 32],
        };
        Self { block, inverse, rank }
    }
}

/// The twos in `p - 1` from which a prime has the roots of unity for the shortest transforms.
const OWN_ROOTS: u32 = 8;
/// The degree and the words beyond which an extension has the cut-offs of a large one.
const LARGE_DEGREE: usize = 16;
const LARGE_WORDS: usize = 4;

fn has_logarithms(ring: &Ring) -> bool {
    let degree = u32::try_from(ring.absolute_degree()).unwrap_or(u32::MAX);
    let order = u64::try_from(ring.characteristic()).ok().and_then(|p| p.checked_pow(degree));
    degree > 1 && order.is_some_and(|order| order <= Logarithms::MAX_ORDER)
}

impl Cutoffs {
    /// The measured values for `ring` on its instruction set.
    pub fn for_ring(ring: &Ring) -> Self {
        // The columns are the fields of `Cutoffs`, in their order.
        let [portable, avx2, avx512] = match ring.arithmetic().structure() {
            Structure::Binary(_) => [
                [128, 98304, 384, 1024, usize::MAX],
                [128, 98304, 4096, 16384, usize::MAX],
                [256, 65536, 4096, 16384, usize::MAX],
            ],
            Structure::Word(modulus) if modulus.value() <= u32::MAX.into() => {
                // A transform modulo the prime itself pays sooner than one modulo larger primes.
                let has_roots = (modulus.value() - 1).trailing_zeros() >= OWN_ROOTS;
                let transform = if has_roots { 56 } else { 112 };
                [[384, 56, 80, 64, 128], [768, 20, 96, 64, 64], [448, transform, 128, 128, 128]]
            }
            Structure::Word(_) => {
                [[96, 256, 96, 128, 16], [112, 56, 80, 64, 64], [224, 96, 224, 128, 128]]
            }
            Structure::Big(_) => [[32, 64, 24, 32, 8], [28, 28, 24, 16, 8], [28, 20, 20, 16, 8]],
            Structure::Extension(over) if over.base().is_gf2() && ring.layout().width() == 1 => {
                [[12, 5, 24, 8, 8], [40, 48, 112, 64, 64], [80, 80, 192, 64, 128]]
            }
            Structure::Extension(_) if ring.characteristic().bit(0) && has_logarithms(ring) => {
                [[48, 224, 384, 128, 64], [40, 80, 160, 64, 128], [40, 56, 160, 32, 64]]
            }
            Structure::Extension(_)
                if ring.absolute_degree() > LARGE_DEGREE && ring.layout().width() > LARGE_WORDS =>
            {
                [[8, 2, 56, 64, 8], [8, 2, 14, 16, 4], [8, 2, 16, 16, 8]]
            }
            Structure::Extension(_) if ring.prime_ring().is_gf2() => {
                [[10, 2, 112, 32, 4], [128, 10, 48, 16, 8], [320, 3, 24, 16, 32]]
            }
            Structure::Extension(_) => [[6, 2, 224, 64, 8], [6, 2, 56, 32, 8], [8, 2, 12, 8, 8]],
        };
        let [karatsuba, transform, newton, half_gcd, horner] = match ring.isa().level() {
            IsaLevel::Avx512 => avx512,
            // NEON runs the methods of AVX2, and has not been measured.
            IsaLevel::Avx2 | IsaLevel::Neon => avx2,
            _ => portable,
        };
        Self { karatsuba, transform, newton, half_gcd, horner }
    }
}
