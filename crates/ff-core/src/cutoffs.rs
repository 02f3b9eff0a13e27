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
/// Words of the longer operand from which a carry-less product uses 512-bit vectors.
#[cfg(target_arch = "x86_64")]
pub(crate) const WIDE_CLMUL_WORDS: usize = 5;
/// Words from which a product in `GF(2^k)` uses Karatsuba's method.
pub(crate) const BINARY_KARATSUBA_WORDS: usize = 64;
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
