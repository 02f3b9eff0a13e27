//! The traits that a ring implements.

use std::any::Any;
use std::convert::Infallible;
use std::fmt::Debug;

use crate::binary::{packed, schoolbook};
use crate::layout::{Scratch, scratch};
use crate::power::{Windows, power_of_words};
use crate::raw::{BigModulus, Dimensions, Layout, WordModulus};
use crate::ring::evaluation::evaluate;
use crate::simd::clmul::Clmul;
use crate::{Error, Isa, Result, Ring};

/// What a ring is made of, which tells a fast algorithm how to multiply polynomials over it.
///
/// ```
/// use ff_core::raw::Structure;
///
/// let field = ff_core::Field::prime(7)?;
/// assert!(matches!(field.arithmetic().structure(), Structure::Word(m) if m.value() == 7));
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Structure<'a> {
    /// `F_2`, with packed vectors.
    Binary(Isa),
    /// `Z/m` for `m < 2^64`. An element is its least residue. For `m = 2` this is another ring than
    /// the packed one that the constructors give.
    Word(&'a WordModulus),
    /// `Z/m` for `m >= 2^64`. An element is in Montgomery form if `m` is odd, and otherwise is its least
    /// residue. That of `Z/2^64` is one word.
    Big(&'a BigModulus),
    /// `R[y]/(f)`. An element is the vector of its coefficients.
    Extension(&'a Presentation),
}

impl Structure<'_> {
    pub(crate) fn layout(self) -> Layout {
        match self {
            Self::Binary(_) => Layout::PACKED,
            Self::Word(_) => Layout::plain(1),
            Self::Big(modulus) => Layout::plain(modulus.limbs()),
            Self::Extension(over) => Layout::plain(over.base.layout().words(over.degree)),
        }
    }
}

/// The data that define `R[y]/(f)` for a monic `f`.
///
/// ```
/// let f7 = ff_core::Field::prime(7)?;
/// assert_eq!(ff_core::raw::Presentation::new(&f7, vec![1, 0, 1], "i")?.degree(), 2);
/// assert!(ff_core::raw::Presentation::new(&f7, vec![1, 0, 2], "i").is_err());
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Presentation {
    base: Ring,
    modulus: Vec<u64>,
    degree: usize,
    variable: String,
}

impl Presentation {
    /// Presents `base[variable]/(modulus)`, where `modulus` is a vector of coefficients. Fails if it
    /// is a constant or not monic.
    pub fn new(base: &Ring, mut modulus: Vec<u64>, variable: &str) -> Result<Self> {
        let layout = base.layout();
        let len = layout.significant_len(&modulus);
        if len < 2 {
            return Err(Error::ConstantModulus);
        }
        if layout.get(&modulus, len - 1) != base.one().words() {
            return Err(Error::NotMonic);
        }
        modulus.truncate(layout.words(len));
        Ok(Self { base: base.clone(), modulus, degree: len - 1, variable: variable.to_owned() })
    }

    /// The coefficient ring.
    pub fn base(&self) -> &Ring {
        &self.base
    }

    /// The coefficients of the modulus, the leading one included.
    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The name under which the generator is printed.
    pub fn variable(&self) -> &str {
        &self.variable
    }
}

/// The arithmetic of a finite commutative ring, on slices in the ring's [`Layout`].
///
/// Operations take whole vectors, so that one dynamic call covers much work. The provided methods
/// are right for every ring, which overrides them where it can vectorise them or put off
/// reductions. Where two vectors differ in length, the shorter one sets the length.
///
/// ```
/// use ff_core::raw::{Presentation, RingArithmetic, Structure};
/// use ff_core::{Field, Ring};
///
/// /// The Gaussian integers modulo 7.
/// #[derive(Debug)]
/// struct Gaussian(Presentation);
///
/// impl RingArithmetic for Gaussian {
///     fn structure(&self) -> Structure<'_> {
///         Structure::Extension(&self.0)
///     }
///     fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
///         out[0] = (a[0] * b[0] + 6 * a[1] * b[1]) % 7;
///         out[1] = (a[0] * b[1] + a[1] * b[0]) % 7;
///     }
///     fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
///         let norm = (a[0] * a[0] + a[1] * a[1]) % 7;
///         self.mul(out, &[a[0], 6 * a[1]], &[norm.pow(5), 0]);
///         norm != 0
///     }
/// }
///
/// let presentation = Presentation::new(Field::prime(7)?.ring(), vec![1, 0, 1], "i")?;
/// let ring = Ring::new(std::sync::Arc::new(Gaussian(presentation)));
/// ff_core::laws::assert_ring_laws(&ring, 20, 0);
/// # Ok::<(), ff_core::Error>(())
/// ```
pub trait RingArithmetic: Any + Debug + Send + Sync {
    /// What the ring is made of.
    fn structure(&self) -> Structure<'_>;

    /// `out = a * b`, for single elements.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]);

    /// `out = 1 / a`. Returns false on meeting zero or a zero divisor.
    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool;

    /// The layout of vectors, which the structure determines.
    fn layout(&self) -> Layout {
        self.structure().layout()
    }

    /// For an extension of a field: whether its modulus is irreducible, if this arithmetic has a faster
    /// test than [`Ring::check_field`] would take.
    fn is_irreducible(&self) -> Option<bool> {
        None
    }

    /// `out = a^exponent`, for an exponent that is not zero, in words from the least significant up.
    fn raise(&self, out: &mut [u64], a: &[u64], exponent: &[u64]) {
        raise_by_products(self, out, a, exponent);
    }

    /// `target += vector`.
    fn add(&self, target: &mut [u64], vector: &[u64]) {
        match self.structure() {
            Structure::Binary(isa) => packed::xor(isa, target, vector),
            Structure::Word(modulus) => modulus.add_vector(target, vector),
            Structure::Big(modulus) => modulus.add_vector(target, vector),
            Structure::Extension(over) => over.base.arithmetic().add(target, vector),
        }
    }

    /// `target -= vector`.
    fn sub(&self, target: &mut [u64], vector: &[u64]) {
        match self.structure() {
            Structure::Binary(isa) => packed::xor(isa, target, vector),
            Structure::Word(modulus) => modulus.sub_vector(target, vector),
            Structure::Big(modulus) => modulus.sub_vector(target, vector),
            Structure::Extension(over) => over.base.arithmetic().sub(target, vector),
        }
    }

    /// `target = -target`.
    fn negate(&self, target: &mut [u64]) {
        match self.structure() {
            Structure::Binary(_) => {}
            Structure::Word(modulus) => modulus.negate_vector(target),
            Structure::Big(modulus) => modulus.negate_vector(target),
            Structure::Extension(over) => over.base.arithmetic().negate(target),
        }
    }

    /// `target *= factor`, for a vector and an element.
    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        if self.layout().is_packed() {
            if factor[0] == 0 {
                target.fill(0);
            }
            return;
        }
        mul_one_by_one(self, target, std::iter::repeat(factor));
    }

    /// `target[i] *= vector[i]`, for vectors of one length.
    fn mul_each(&self, target: &mut [u64], vector: &[u64]) {
        match self.structure() {
            Structure::Binary(_) => target.iter_mut().zip(vector).for_each(|(x, y)| *x &= y),
            Structure::Word(modulus) => modulus.mul_vector(target, vector),
            _ => mul_one_by_one(self, target, vector.chunks_exact(self.layout().width())),
        }
    }

    /// `target += vector * factor`.
    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        if let Structure::Binary(isa) = self.structure() {
            if factor[0] == 1 {
                packed::xor(isa, target, vector);
            }
            return;
        }
        add_scaled_copy(self, target, vector, factor);
    }

    /// `out` is the sum of `a[i] * b[i]`.
    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Structure::Binary(isa) = self.structure() {
            return packed::dot(isa, out, a, b);
        }
        let width = out.len();
        let mut product = scratch(width);
        out.fill(0);
        for (x, y) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
            self.mul(&mut product, x, y);
            self.add(out, &product);
        }
    }

    /// The schoolbook product of two nonempty polynomials. `out` has as many words as both.
    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        match self.structure() {
            Structure::Binary(isa) => schoolbook::product(Clmul::of(isa), out, a, b),
            _ => convolve_by_dots(self, out, a, b),
        }
    }

    /// `out = a * b`, for matrices with no zero dimension.
    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], dimensions: Dimensions) {
        match self.structure() {
            Structure::Binary(isa) => packed::mat_mul(isa, out, a, b, dimensions),
            _ => mat_mul_by_dots(self, out, a, b, dimensions),
        }
    }

    /// The value of the polynomial with `coefficients`, at each of `points`. Over `F_2` the
    /// caller clears the spare bits of `out`.
    fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        if self.layout().is_packed() {
            return packed::horner(out, coefficients, points);
        }
        evaluate(self, out, coefficients, points);
    }

    /// For an extension of degree `k`: fills `out` with the residues of consecutive runs of
    /// `stride` coefficients of the vector `products` over the base. In each run only the first
    /// `2k - 1` may be nonzero. Other rings copy.
    fn reduce_products(&self, out: &mut [u64], products: &[u64], stride: usize) {
        let width = self.layout().width();
        let Structure::Extension(over) = self.structure() else {
            let layout = self.layout();
            let positions = (0..layout.capacity(products.len())).step_by(stride);
            for (i, position) in positions.take(layout.capacity(out.len())).enumerate() {
                layout.set(out, i, layout.get(products, position));
            }
            return;
        };
        // A run is low + high * y^k, where both parts and y^k are elements.
        let layout = over.base.layout();
        let mut top_power = layout.extract(&over.modulus, 0..over.degree);
        over.base.arithmetic().negate(&mut top_power);
        for (i, residue) in out.chunks_exact_mut(width).enumerate() {
            let middle = i * stride + over.degree;
            let mut high = layout.extract(products, middle..middle + over.degree - 1);
            high.resize(width, 0);
            self.mul(residue, &high, &top_power);
            self.add(residue, &layout.extract(products, i * stride..middle));
        }
    }
}

/// A ring that can prove itself a field. [`Field::new`](crate::Field::new) takes one, and fails as
/// its proof does.
///
/// ```
/// use ff_core::raw::{FieldArithmetic, RingArithmetic, Structure, WordModulus};
/// use ff_core::{Error, Field, Isa, Result};
///
/// #[derive(Debug)]
/// struct Checked(WordModulus);
///
/// impl RingArithmetic for Checked {
///     fn structure(&self) -> Structure<'_> {
///         Structure::Word(&self.0)
///     }
///     fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
///         self.0.mul(out, a, b);
///     }
///     fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
///         self.0.invert(out, a)
///     }
/// }
///
/// impl FieldArithmetic for Checked {
///     fn verify(&self) -> Result<()> {
///         let all_units = (1..self.0.value()).all(|a| self.invert(&mut [0], &[a]));
///         if all_units { Ok(()) } else { Err(Error::NotAField) }
///     }
/// }
///
/// let field = |m| Field::new(std::sync::Arc::new(Checked(WordModulus::new(m, Isa::detect())?)));
/// assert!(field(7).is_ok() && field(9).is_err());
/// # Ok::<(), Error>(())
/// ```
pub trait FieldArithmetic: RingArithmetic {
    /// Succeeds if the ring is a field, and otherwise names the cause.
    fn verify(&self) -> Result<()>;
}

/// [`RingArithmetic::raise`] by a sliding window.
#[inline]
pub(crate) fn raise_by_products<R>(ring: &R, out: &mut [u64], a: &[u64], exponent: &[u64])
where
    R: RingArithmetic + ?Sized,
{
    let window = Windows::best_width(exponent, 1);
    let Ok(()) = power_of_words(out, a, exponent, window, |out, x, y| {
        ring.mul(out, x, y);
        Ok::<_, Infallible>(())
    });
}

/// `target += vector * factor`, by scaling a copy.
pub(crate) fn add_scaled_copy<R>(ring: &R, target: &mut [u64], vector: &[u64], factor: &[u64])
where
    R: RingArithmetic + ?Sized,
{
    let mut scaled = Scratch::from_slice(&vector[..vector.len().min(target.len())]);
    ring.scale(&mut scaled, factor);
    ring.add(target, &scaled);
}

/// Multiplies each element of an unpacked vector by its factor.
pub(crate) fn mul_one_by_one<'a, R>(
    ring: &R,
    target: &mut [u64],
    factors: impl Iterator<Item = &'a [u64]>,
) where
    R: RingArithmetic + ?Sized,
{
    let mut product = scratch(ring.layout().width());
    for (x, factor) in target.chunks_exact_mut(product.len()).zip(factors) {
        ring.mul(&mut product, x, factor);
        x.copy_from_slice(&product);
    }
}

pub(crate) fn convolve_by_dots<R>(ring: &R, out: &mut [u64], a: &[u64], b: &[u64])
where
    R: RingArithmetic + ?Sized,
{
    let width = ring.layout().width();
    let mut reversed = Scratch::with_capacity(b.len());
    b.chunks_exact(width).rev().for_each(|x| reversed.extend_from_slice(x));
    for (k, coefficient) in out.chunks_exact_mut(width).enumerate() {
        let end = (k + 1) * width;
        let a_start = end.saturating_sub(b.len());
        let b_start = b.len().saturating_sub(end);
        ring.dot(coefficient, &a[a_start..], &reversed[b_start..]);
    }
}

/// The product as the transpose of that of the transposes, for a right factor that is too narrow
/// to fill a vector.
pub(crate) fn mat_mul_transposed<R>(
    ring: &R,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    size: Dimensions,
) where
    R: RingArithmetic + ?Sized,
{
    const BAND: usize = 256;
    let layout = ring.layout();
    let Dimensions { inner, cols, .. } = size;
    let columns = layout.transposed(b, inner, cols);
    let mut product = layout.zeros(BAND * cols);
    for (out, band) in
        out.chunks_mut(BAND * layout.words(cols)).zip(a.chunks(BAND * layout.words(inner)))
    {
        let rows = out.len() / layout.words(cols);
        let product = &mut product[..out.len()];
        let size = Dimensions { rows: cols, inner, cols: rows };
        ring.mat_mul(product, &columns, &layout.transposed(band, rows, inner), size);
        out.copy_from_slice(&layout.transposed(product, cols, rows));
    }
}

pub(crate) fn mat_mul_by_dots<R>(ring: &R, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions)
where
    R: RingArithmetic + ?Sized,
{
    let layout = ring.layout();
    let width = layout.width();
    let inner = layout.words(size.inner);
    let columns = layout.transposed(b, size.inner, size.cols);
    for (j, column) in columns.chunks_exact(inner).enumerate() {
        for (i, row) in a.chunks_exact(inner).take(size.rows).enumerate() {
            ring.dot(&mut out[(i * size.cols + j) * width..][..width], row, column);
        }
    }
}
