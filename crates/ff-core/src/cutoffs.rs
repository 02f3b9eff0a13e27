//! The sizes at which the kernels of this crate change method.

/// Multiply-adds from which a matrix product or a convolution goes to the IFMA kernel.
pub(crate) const IFMA_MULTIPLY_ADDS: usize = 48;
/// Columns up to which a tall product by IFMA is faster transposed.
pub(crate) const NARROW_COLUMNS: usize = 5;
/// The rows, and the other dimensions, from which a product of wide words pairs its terms.
#[cfg(target_arch = "x86_64")]
pub(crate) const PAIRED_ROWS: usize = 5;
#[cfg(target_arch = "x86_64")]
pub(crate) const PAIRED_LENGTH: usize = 96;
/// Words from which a product in `GF(2^k)` uses Karatsuba's method.
pub(crate) const BINARY_KARATSUBA_WORDS: usize = 4;
/// Words up to which the additive transform runs level by level.
pub(crate) const CACHED_ADDITIVE_WORDS: usize = 2048;
/// A product that passes a power of two by at most one part in this many finds that part directly.
pub(crate) const PEELED_SHARE: usize = 512;
/// Elements from which an extension applies a linear map as one matrix product.
pub(crate) const EXTENSION_BATCH: usize = 4;
/// The most terms below the leading one that a sparse modulus has.
pub(crate) const SPARSE_TERMS: usize = 8;
/// The most blocks in which a sparse modulus may reduce a product.
pub(crate) const SPARSE_ROUNDS: usize = 4;
/// Words in a block from which the number of blocks no longer matters.
pub(crate) const SPARSE_BLOCK_WORDS: usize = 16;
/// The most subtractions of the modulus that may end a sum of products, in place of a product.
pub(crate) const SHORT_SUM_SUBTRACTIONS: usize = 4;
/// The degree up to which an extension holds linear maps as matrices.
pub(crate) const EXTENSION_MATRIX_DEGREE: usize = 64;
/// Words of an element up to which a product modulo a binomial is one dot product a coefficient.
pub(crate) const BINOMIAL_WORDS: usize = 96;
/// The degrees from which an extension of a word, of limbs and of a tower recurses by Karatsuba.
pub(crate) const KARATSUBA_WORD_DEGREE: usize = 96;
pub(crate) const KARATSUBA_LIMBS_DEGREE: usize = 12;
pub(crate) const KARATSUBA_TOWER_DEGREE: usize = 6;
/// The degree from which a sparse modulus of an extension folds whole blocks.
pub(crate) const SPARSE_BLOCK_DEGREE: usize = 12;
/// Words of an element up to which a dense modulus over `Z/m` reduces by a matrix.
pub(crate) const COLUMN_WORDS: usize = 512;
/// The degree from which a dense modulus over a tower reduces by Barrett's method.
pub(crate) const BARRETT_TOWER_DEGREE: usize = 32;
/// The additions that cost as much as a product in `Z/m`.
pub(crate) const ADDITIONS_FOR_A_COORDINATE: usize = 6;
/// The rank over `Z/m` up to which a constant is examined for a simple matrix.
pub(crate) const SIMPLE_CONSTANT_RANK: usize = 24;
/// The most words of the matrix of the Frobenius map that a field keeps: 16 MiB.
pub(crate) const FROBENIUS_MATRIX_WORDS: usize = 1 << 21;
