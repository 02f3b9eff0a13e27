//! The sizes at which the kernels of this crate change method.

/// Multiply-adds from which a convolution goes to the IFMA kernel: below 2^62, and above.
#[cfg(target_arch = "x86_64")]
pub(crate) const IFMA_MULTIPLY_ADDS: [usize; 2] = [8, 100];
/// Multiply-adds from which a matrix product modulo a word goes to a kernel.
pub(crate) const DIRECT_MULTIPLY_ADDS: usize = 24;
/// The length from which a row operation goes to the IFMA kernel, and a dot product to vectors.
pub(crate) const IFMA_ROW_TERMS: usize = 4;
pub(crate) const VECTOR_DOT_TERMS: usize = 32;
/// The modulus from which the binary gcd inverts faster than Euclid's divisions.
pub(crate) const BINARY_INVERSE: u64 = 1 << 12;
/// The degree up to which a modular product is reduced while it is formed: in general, and where IFMA
/// takes the longer ones.
pub(crate) const FUSED_DEGREE: usize = 12;
pub(crate) const FUSED_DEGREE_IFMA: usize = 6;
/// The coefficients of a long quotient that are found at once.
pub(crate) const DIVISION_BLOCK: usize = 16;
/// The words of the widest vector. A shorter slice does not repay the call of a vector loop.
pub(crate) const VECTOR_TERMS: usize = 8;
/// The length from which three products for each element, with their quotients, run on vectors.
pub(crate) const COMBINED_VECTOR_TERMS: usize = 24;
/// The shorter factor up to which a convolution of words needs no reversed copy to be fast.
pub(crate) const DIRECT_CONVOLUTION: usize = 16;
/// The coefficients from which a value takes baby steps and dot products, in place of Horner's rule.
pub(crate) const BABY_STEP_TERMS: usize = 16;
pub(crate) const WORD_BABY_STEP_TERMS: usize = 64;
/// The coefficients, and the points, from which many values are a product of matrices.
pub(crate) const MATRIX_EVALUATION: usize = 48;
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
/// The terms from which, and the words of an element up to which, a binary dot product goes by planes.
pub(crate) const PLANE_TERMS: usize = 8;
pub(crate) const PLANE_WORDS: usize = 9;
/// The least dimension from which a matrix product modulo several words goes through word primes.
pub(crate) const RESIDUE_DIMENSION: usize = 16;
pub(crate) const RESIDUE_DIMENSION_AVX2: usize = 24;
/// The products that an inverse costs in a ring of several words.
pub(crate) const INVERSE_FREE_TERMS: usize = 16;
/// The terms of a quotient from which the remainder is one product, in place of row operations.
pub(crate) const DIVISION_ROW_TERMS: usize = 3;
/// The degree up to which a table reduces products: modulo a word, and modulo several.
pub(crate) const TABLED_WORD_DEGREE: usize = 128;
pub(crate) const TABLED_LIMBS_DEGREE: usize = 24;
/// The same for an extension whose elements, or their logarithms, are single words.
pub(crate) const TABLED_EXTENSION_DEGREE: usize = 48;
/// The degree up to which a modulus over `F_2` has unrolled kernels.
pub(crate) const TABLED_BINARY_DEGREE: usize = 576;
/// The products, for each of its elements, after which a small extension builds tables of logarithms.
pub(crate) const LOGARITHM_PRODUCTS: usize = 2;
/// The degree up to which a binary field multiplies faster by those tables, which then stay in the first cache.
pub(crate) const CODED_PRODUCT_DEGREE: usize = 12;
/// The absolute degree up to which a tower computes in a flat field: over `F_2`, and over another word.
pub(crate) const FLAT_BINARY_DEGREE: usize = 256;
pub(crate) const FLAT_WORD_DEGREE: usize = 64;
/// The products, for each unit of that degree, after which a tower finds its flat field.
pub(crate) const FLAT_PRODUCTS: usize = 4;
/// The products in one job from which an odd tower that has logarithms goes to its flat field.
pub(crate) const SMALL_TOWER_PRODUCTS: usize = 2048;
/// The multiply-adds up to which a matrix product by logarithms beats those over the prime field.
pub(crate) const LOGARITHM_MULTIPLY_ADDS: usize = 1 << 15;
