//! Maps between finite fields.
//!
//! A map is fixed by the images of the generators of its source, and is linear over `F_p`. It is
//! held as its matrix, so that an image is one product with a vector, and many are one matrix
//! product.

mod artin_schreier;
mod flat;
mod kummer;
mod search;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use ff_core::raw::try_lazily;
use ff_core::{Control, Element, Error, Field, KeptControl, Refusal, Result, Ring};

pub(super) use self::flat::digits;
use crate::{Matrix, Poly, PolyRing};

/// The matrices of the target's size that are held at once, at most.
const MATRICES: u64 = 8;

/// A map from one finite field into another that preserves sums and products. If their degrees
/// agree, it is an isomorphism. Either may be a tower. Clones share it.
///
/// ```
/// use poly::{Embedding, Extension};
///
/// let sm4 = Extension::parse("2", "x^8 + x^7 + x^6 + x^5 + x^4 + x^2 + 1")?;
/// let aes = Extension::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
/// let map = Embedding::new(sm4.field(), aes.field())?;
/// let a = sm4.field().element(0x44)?;
/// assert_eq!(map.image(&a)?, aes.field().element(0x0e)?);
/// assert_eq!(map.preimage(&map.image(&a)?)?, a);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone)]
pub struct Embedding(Arc<Shared>);

struct Shared {
    source: Field,
    target: Field,
    images: Vec<Element>,
    matrix: Matrix,
    preimage_matrix: OnceLock<Matrix>,
    /// For what is computed on first use.
    control: KeptControl,
}

/// The extensions in a tower, from the bottom up.
fn levels(field: &Ring) -> Vec<&Ring> {
    let mut levels: Vec<_> = field.levels().map(|(level, _)| level).collect();
    levels.reverse();
    levels
}

/// The polynomials over the common prime field, if an embedding exists and fits the budget.
fn prime_ring(source: &Field, target: &Field, control: &Control) -> Result<PolyRing> {
    let m = source.absolute_degree();
    let n = target.absolute_degree();
    let reason = if source.characteristic() != target.characteristic() {
        "the fields have different characteristics".to_owned()
    } else if !n.is_multiple_of(m) {
        format!("the source has degree {m} over its prime field, which does not divide {n}")
    } else {
        let prime = source.prime_ring();
        prime.check_same(target.prime_ring())?;
        let words = (prime.layout().words(n) as u64).saturating_mul(n as u64);
        control.require_memory(words.saturating_mul(MATRICES * size_of::<u64>() as u64))?;
        return Ok(PolyRing::new(prime));
    };
    Err(Error::NoEmbedding { reason })
}

impl Embedding {
    /// The canonical embedding: from the bottom up, each generator of the source goes to the root
    /// of its modulus that has the smallest [index](Element::index) in the target.
    ///
    /// It is found by Allombert's method, and by Artin-Schreier towers where `p` divides the degree.
    ///
    /// # Errors
    ///
    /// [`Error::NoEmbedding`] unless the fields have the same characteristic, and the degree of the
    /// source over the prime field divides that of the target.
    pub fn new(source: &Field, target: &Field) -> Result<Self> {
        Self::with_control(source, target, &Control::new())
    }

    /// As [`new`](Self::new), under `control`, which the map [keeps](KeptControl) for its later work.
    pub fn with_control(source: &Field, target: &Field, control: &Control) -> Result<Self> {
        let prime = prime_ring(source, target, control)?;
        let images = search::smallest_images(&prime, &levels(source), target, control)?;
        Self::build(source, target, control, |level, _| Ok(images[level].clone()))
    }

    /// The embedding of [`new`](Self::new), from its definition: by finding all roots of each
    /// modulus in the target. This suits small degrees only.
    pub fn by_roots(source: &Field, target: &Field, control: &Control) -> Result<Self> {
        Self::build(source, target, control, |_, modulus| {
            modulus.roots_with(control)?.into_iter().next().ok_or(Error::Reducible)
        })
    }

    /// The embedding that takes the generators of the source, from the bottom up, to `images`.
    ///
    /// ```
    /// # use poly::{Control, Embedding, Extension};
    /// let polyval = Extension::parse("2", "x^128 + x^127 + x^126 + x^121 + 1")?;
    /// let ghash = Extension::parse("2", "x^128 + x^7 + x^2 + x + 1")?;
    /// let (source, target, control) = (polyval.field(), ghash.field(), Control::new());
    /// assert!(Embedding::from_images(source, target, &[target.generator().inverse()?], &control).is_ok());
    /// assert!(Embedding::from_images(source, target, &[target.generator()], &control).is_err());
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), or unless each level has one image, which is a root of its modulus.
    pub fn from_images(
        source: &Field,
        target: &Field,
        images: &[Element],
        control: &Control,
    ) -> Result<Self> {
        Error::check_size("images", source.levels().count(), images.len())?;
        Self::build(source, target, control, |level, modulus| {
            target.check_same(images[level].ring())?;
            if !modulus.evaluate(&images[level])?.is_zero() {
                return Err(Refusal::NotARoot.into());
            }
            Ok(images[level].clone())
        })
    }

    /// [`from_images`](Self::from_images) under the default control.
    pub fn with_images(source: &Field, target: &Field, images: &[Element]) -> Result<Self> {
        Self::from_images(source, target, images, &Control::new())
    }

    /// `choose` gets the number of each level and the image of its modulus, and returns a root.
    fn build(
        source: &Field,
        target: &Field,
        control: &Control,
        mut choose: impl FnMut(usize, Poly) -> Result<Element>,
    ) -> Result<Self> {
        let prime = prime_ring(source, target, control)?;
        let over_target = PolyRing::new(target);
        let mut basis = vec![target.one()];
        let mut images = Vec::new();
        for over in levels(source).into_iter().filter_map(Ring::presentation) {
            let coefficients = over.base().unpack(over.modulus(), over.degree() + 1);
            let mapped = digits(&prime, over.base(), &coefficients)?
                .mul_with(&digits(&prime, target, &basis)?, control)?;
            let image =
                choose(images.len(), over_target.from_elements(&mapped.to_elements(target)?)?)?;
            for i in 0..basis.len() * (over.degree() - 1) {
                control.step("matrix of the map", basis.len(), source.absolute_degree())?;
                basis.push(&basis[i] * &image);
            }
            images.push(image);
        }
        Ok(Self(Arc::new(Shared {
            source: source.clone(),
            target: target.clone(),
            images,
            matrix: digits(&prime, target, &basis)?,
            preimage_matrix: OnceLock::new(),
            control: KeptControl::new(control),
        })))
    }

    /// The field that is mapped.
    pub fn source(&self) -> &Field {
        &self.0.source
    }

    /// The field that it is mapped into.
    pub fn target(&self) -> &Field {
        &self.0.target
    }

    /// The images of the generators of the source, from the bottom up.
    pub fn generator_images(&self) -> &[Element] {
        &self.0.images
    }

    /// The matrix over `F_p`. Row `i` has the [digits](Matrix::from_digits) of the image of the
    /// element with the index `p^i`, so the digits of `a` times the matrix are those of its image.
    pub fn matrix(&self) -> &Matrix {
        &self.0.matrix
    }

    /// A matrix that takes the digits of an image back to those of its preimage. For an isomorphism
    /// it is the inverse of [`matrix`](Self::matrix). It fails only as the control says.
    pub fn preimage_matrix(&self) -> Result<&Matrix> {
        try_lazily(&self.0.preimage_matrix, || {
            let matrix = self.matrix();
            let identity = Matrix::identity(matrix.ring(), matrix.row_count())?;
            self.0.control.run(|control| matrix.solve(&identity, control))
        })
    }

    fn product(&self, rows: &Matrix, matrix: &Matrix) -> Result<Matrix> {
        self.0.control.run(|control| rows.mul_with(matrix, control))
    }

    /// The image of `a`. Fails if it is not from the source.
    pub fn image(&self, a: &Element) -> Result<Element> {
        Ok(self.image_many(std::slice::from_ref(a))?.swap_remove(0))
    }

    /// The image of each element, in one matrix product.
    pub fn image_many(&self, elements: &[Element]) -> Result<Vec<Element>> {
        let rows = digits(self.matrix().ring(), self.source(), elements)?;
        self.product(&rows, self.matrix())?.to_elements(self.target())
    }

    /// The element whose image is `b`. Fails if `b` is not from the target, or is
    /// [no image](Error::OutsideImage).
    pub fn preimage(&self, b: &Element) -> Result<Element> {
        Ok(self.preimage_many(std::slice::from_ref(b))?.swap_remove(0))
    }

    /// The preimage of each element, in one matrix product.
    pub fn preimage_many(&self, elements: &[Element]) -> Result<Vec<Element>> {
        let rows = digits(self.matrix().ring(), self.target(), elements)?;
        let preimages = self.product(&rows, self.preimage_matrix()?)?;
        if !self.is_isomorphism() && self.product(&preimages, self.matrix())? != rows {
            return Err(Error::OutsideImage);
        }
        preimages.to_elements(self.source())
    }

    /// Whether the fields have the same order.
    pub fn is_isomorphism(&self) -> bool {
        self.source().absolute_degree() == self.target().absolute_degree()
    }

    /// The inverse map. Fails unless this is an isomorphism.
    pub fn inverse(&self) -> Result<Self> {
        let target = self.target();
        prime_ring(target, self.source(), self.0.control.current())?;
        let generators = levels(target).into_iter().map(|level| target.embed(&level.generator()));
        Ok(Self(Arc::new(Shared {
            source: target.clone(),
            target: self.source().clone(),
            images: self.preimage_many(&generators.collect::<Result<Vec<_>>>()?)?,
            matrix: self.preimage_matrix()?.clone(),
            preimage_matrix: self.matrix().clone().into(),
            control: KeptControl::new(self.0.control.current()),
        })))
    }

    /// This map followed by the `p^k`-th power. As `k` runs up to the degree of the source over
    /// `F_p`, these are all embeddings. It fails only as the control says.
    pub fn conjugate(&self, k: usize) -> Result<Self> {
        self.0.control.run(|control| self.conjugate_under(k, control))
    }

    fn conjugate_under(&self, k: usize, control: &Control) -> Result<Self> {
        let mut images = self.0.images.clone();
        let steps = k % self.source().absolute_degree();
        for step in 0..steps {
            control.step("Frobenius powers", step, steps)?;
            for image in &mut images {
                *image = image.pow(self.target().characteristic().clone());
            }
        }
        Self::build(self.source(), self.target(), control, |level, _| Ok(images[level].clone()))
    }
}

impl PartialEq for Embedding {
    fn eq(&self, other: &Self) -> bool {
        self.source() == other.source()
            && self.target() == other.target()
            && self.generator_images() == other.generator_images()
    }
}

impl Eq for Embedding {}

impl fmt::Debug for Embedding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} -> {}: {:?}", self.source(), self.target(), self.generator_images())
    }
}

impl Hash for Embedding {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.generator_images().hash(state);
    }
}

impl fmt::Display for Embedding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
