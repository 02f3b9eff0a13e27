//! Bases over the prime field from a chain of subfields, with a normal basis for each step.
//!
//! A basis of `K` times a basis of `L` over `K` is a basis of `L`. The conjugates of a step's element
//! are its powers under `a -> a^|K|`. Their number is the degree of the step, so the elements determine
//! the chain, and they are normal exactly when the products are independent. For degree `n` over `F_p`,
//! a step takes `n log p` products and an elimination.
//!
//! Canright, *A Very Compact S-Box for AES*.

use ff_core::{Control, Element, Field, SplitMix64};
use poly::{FieldBasis, Matrix, Poly, PolyRing};

use crate::{Error, Result};

/// The elements, both matrices, and the two that an inversion works on, each counted as `n` elements.
const MATRICES: u64 = 8;

/// A basis of a field over its prime field, made of one normal basis for each step of a chain of
/// subfields.
///
/// Element `i + m j` of the basis up to a step is element `i` of the `m` below it, times conjugate `j`
/// of that step. Its coordinates are in `F_p`: see [`FieldBasis`].
///
/// ```
/// use normalbasis::{NestedBasis, prelude::*};
///
/// let aes = Field::parse("2", "0x11b")?;
/// let canright = [aes.element(0xbd)?, aes.element(0x5c)?, aes.element(0xff)?];
/// let basis = NestedBasis::from_steps(&aes, &canright)?;
/// assert_eq!(basis.degrees(), [2, 4, 8]);
/// assert_eq!(basis.elements()[7], aes.element(0x64)?);
/// assert_eq!(basis.coordinates_of(&aes.one())?, vec![aes.base_field().one(); 8]);
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NestedBasis {
    chain: Chain,
    to_power: Matrix,
    to_nested: Matrix,
}

/// The steps so far, and the basis of the subfield that they reach.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Chain {
    field: Field,
    steps: Vec<Element>,
    degrees: Vec<usize>,
    elements: Vec<Element>,
}

fn refusal(reason: String) -> Error {
    Error::NoNestedBasis { reason }
}

/// The `p^k`-th power.
fn frobenius(a: &Element, k: usize, control: &Control) -> Result<Element> {
    let p = a.ring().characteristic();
    (0..k).try_fold(a.clone(), |power, _| Ok(control.check().map(|()| power.pow(p.clone()))?))
}

/// The trace of `a` to the subfield of this degree over `F_p`.
fn trace(a: Element, degree: usize, control: &Control) -> Result<Element> {
    let terms = a.ring().absolute_degree() / degree;
    (1..terms).try_fold(a.clone(), |sum, _| Ok(frobenius(&sum, degree, control)? + &a))
}

impl Chain {
    fn new(field: &Field, control: &Control) -> Result<Self> {
        let bytes = size_of::<Element>() + size_of_val(field.one().words());
        control.require_memory(MATRICES * bytes as u64 * field.absolute_degree() as u64)?;
        let elements = vec![field.one()];
        Ok(Self { field: field.clone(), steps: Vec::new(), degrees: Vec::new(), elements })
    }

    fn degree(&self) -> usize {
        self.elements.len()
    }

    /// The products of the basis with the distinct conjugates of `step`, if they are independent.
    fn products(&self, step: &Element, control: &Control) -> Result<Option<Vec<Element>>> {
        let mut products = Vec::new();
        let mut conjugate = step.clone();
        while products.is_empty() || conjugate != *step {
            control.step("nested basis", products.len(), self.field.absolute_degree())?;
            products.extend(self.elements.iter().map(|element| element * &conjugate));
            conjugate = frobenius(&conjugate, self.degree(), control)?;
        }
        let rank = Matrix::from_digits(&self.field, &products)?.rank(control)?;
        Ok((rank == products.len()).then_some(products))
    }

    fn push(&mut self, step: Element, products: Vec<Element>) {
        self.steps.push(step);
        self.degrees.push(products.len());
        self.elements = products;
    }

    fn finish(self, control: &Control) -> Result<NestedBasis> {
        let n = self.field.absolute_degree();
        if self.degree() < n {
            let reached = self.degree();
            return Err(refusal(format!("the steps reach only degree {reached} of {n}")));
        }
        let to_power = Matrix::from_digits(&self.field, &self.elements)?;
        Ok(NestedBasis { chain: self, to_nested: to_power.inverse(control)?, to_power })
    }
}

impl NestedBasis {
    /// [`new`](Self::new) under the default control.
    pub fn from_steps(field: &Field, steps: &[Element]) -> Result<Self> {
        Self::new(field, steps, &Control::new())
    }

    /// [`find`](Self::find) under the default control.
    pub fn for_degrees(field: &Field, degrees: &[usize]) -> Result<Self> {
        Self::find(field, degrees, &Control::new())
    }

    /// The basis of these `steps`, from the bottom up. Each generates the next subfield over the one
    /// before, and is normal over that. The field may be a tower, which need not match the chain.
    ///
    /// # Errors
    ///
    /// [`Error::NoNestedBasis`] if a step is not normal or leads no further, or the last does not
    /// reach the field. It also fails for elements of another field, and as `control` says.
    pub fn new(field: &Field, steps: &[Element], control: &Control) -> Result<Self> {
        let mut chain = Chain::new(field, control)?;
        for (number, step) in (1..).zip(steps) {
            field.check_same(step.ring())?;
            let below = chain.degree();
            let fault = match chain.products(step, control)? {
                Some(products) if products.len() > below => {
                    chain.push(step.clone(), products);
                    continue;
                }
                Some(_) => "already lies in",
                None => "is not normal over",
            };
            return Err(refusal(format!(
                "step {number}, counted from the bottom, {fault} the subfield of degree {below}"
            )));
        }
        chain.finish(control)
    }

    /// A basis for the chain of the subfields of these ascending `degrees` over `F_p`. That of the
    /// field itself may be left out.
    ///
    /// Each step is the first trace to its subfield that is normal there, of the
    /// [samples](ff_core::Ring::sample) from one [`SplitMix64`] with seed zero.
    ///
    /// ```
    /// # use normalbasis::{Control, Extension, NestedBasis};
    /// let ghash = Extension::parse("2", "x^128 + x^7 + x^2 + x + 1")?;
    /// let basis = NestedBasis::find(ghash.field(), &[8, 32], &Control::new())?;
    /// assert_eq!(basis.degrees(), [8, 32, 128]);
    /// # Ok::<(), normalbasis::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NoSubfield`] unless each degree divides that of the field, and
    /// [`Error::NoNestedBasis`] unless it is a proper multiple of the one before.
    pub fn find(field: &Field, degrees: &[usize], control: &Control) -> Result<Self> {
        let n = field.absolute_degree();
        let top = (degrees.last().unwrap_or(&1) != &n).then_some(n);
        let mut chain = Chain::new(field, control)?;
        let mut source = SplitMix64::new(0);
        for degree in degrees.iter().copied().chain(top) {
            let below = chain.degree();
            if !n.is_multiple_of(degree) {
                return Err(Error::NoSubfield { subfield: degree, degree: n });
            }
            if degree == below || !degree.is_multiple_of(below) {
                return Err(refusal(format!(
                    "the degree {degree} is no proper multiple of {below}"
                )));
            }
            while chain.degree() < degree {
                let step = trace(field.sample(&mut source), degree, control)?;
                if let Some(products) = chain.products(&step, control)?
                    && products.len() == degree
                {
                    chain.push(step, products);
                }
            }
        }
        chain.finish(control)
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.chain.field
    }

    /// The normal element of each step, from the bottom up.
    pub fn steps(&self) -> &[Element] {
        &self.chain.steps
    }

    /// The degree over `F_p` that each step reaches.
    pub fn degrees(&self) -> &[usize] {
        &self.chain.degrees
    }

    /// The elements of the basis, in order.
    pub fn elements(&self) -> &[Element] {
        &self.chain.elements
    }

    /// The matrix over `F_p` whose row `i` has the [digits](Matrix::from_digits) of element `i`.
    pub fn to_power_matrix(&self) -> &Matrix {
        &self.to_power
    }

    /// Its inverse. Row `i` has the coordinates of the element with the index `p^i`, which is `x^i`
    /// unless the field is a tower.
    pub fn to_nested_matrix(&self) -> &Matrix {
        &self.to_nested
    }

    /// The [coordinates of](FieldBasis::coordinates_of) `a`, as the coefficients of a polynomial.
    pub fn coordinates(&self, a: &Element) -> Result<Poly> {
        let row = self.coordinates_of_many(std::slice::from_ref(a))?;
        Ok(row.ring().from_words(row.words().to_vec()))
    }

    /// The element with these coordinates. Fails if they are too many, or not over `F_p`.
    pub fn element(&self, coordinates: &Poly) -> Result<Element> {
        let rows = std::slice::from_ref(coordinates);
        let row = Matrix::from_rows(self.to_power.ring(), rows, self.chain.degree())?;
        Ok(self.linear_combinations(&row)?.swap_remove(0))
    }
}

impl FieldBasis for NestedBasis {
    fn spanned_field(&self) -> &Field {
        self.field()
    }

    fn coordinate_ring(&self) -> &PolyRing {
        self.to_power.ring()
    }

    fn element_matrix(&self) -> poly::Result<&Matrix> {
        Ok(&self.to_power)
    }

    fn coordinate_matrix(&self) -> poly::Result<&Matrix> {
        Ok(&self.to_nested)
    }
}
