//! Work over `Z/N` as if `N` were prime, which hands back the divisor of `N` that stops it.

use ff_core::raw::reduce_rows;
use ff_core::{BigUint, Control, Element, Error, FieldElement, Result};

use crate::euclidean::obstacle::common_divisor;
use crate::{Echelon, Matrix, Modulus, Poly};

/// The divisions that a method for factoring integers needs. Each works over `Z/N` as over a field, and
/// at the same cost. If it meets a zero divisor, it fails with [`Error::ZeroDivisor`], which holds a proper
/// divisor of `N`.
///
/// ```
/// use poly::{DivisorFinder, Error, PolyRing, Ring};
///
/// let ring = PolyRing::new(&Ring::integers_mod(91)?);
/// let finder = DivisorFinder::new();
/// assert!(finder.gcd(&ring.parse("x^2 + 1")?, &ring.parse("x + 1")?)?.is_one());
/// let stopped = finder.gcd(&ring.parse("x^2 + 1")?, &ring.parse("x + 5")?);
/// assert_eq!(stopped, Err(Error::ZeroDivisor { divisor: 13u8.into() }));
/// # Ok::<(), poly::Error>(())
/// ```
///
/// A division by zero shows no divisor, and is [`Error::NotInvertible`]. So is one by a zero divisor of any
/// other ring.
#[derive(Clone, Debug, Default)]
pub struct DivisorFinder {
    control: Control,
}

/// Replaces a failure to divide by the divisor that `search` finds.
fn explained<T>(result: Result<T>, search: impl FnOnce() -> Result<Option<BigUint>>) -> Result<T> {
    match result {
        Err(Error::NotInvertible) => {
            Err(search()?.map_or(Error::NotInvertible, |divisor| Error::ZeroDivisor { divisor }))
        }
        other => other,
    }
}

/// The first proper divisor of `N` that one of these elements shows.
fn first_divisor(elements: impl IntoIterator<Item = Element>) -> Option<BigUint> {
    let residues =
        elements.into_iter().filter(|a| a.ring().presentation().is_none() && !a.is_zero());
    residues.map(|a| common_divisor(&a)).find(|divisor| *divisor != BigUint::ONE)
}

impl DivisorFinder {
    /// Under the default [`Control`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Under `control`.
    pub fn with_control(control: &Control) -> Self {
        Self { control: control.clone() }
    }

    /// As [`Element::inverse`].
    pub fn inverse(&self, a: &Element) -> Result<Element> {
        explained(a.inverse(), || Ok(first_divisor([a.clone()])))
    }

    /// The inverses of all `elements`, for one inversion and three products each.
    pub fn inverses(&self, elements: &[Element]) -> Result<Vec<Element>> {
        let mut inverses = elements.to_vec();
        let inverted = Element::invert_slice(&mut inverses);
        explained(inverted, || Ok(first_divisor(elements.iter().cloned()))).map(|()| inverses)
    }

    /// As [`Poly::gcd`].
    pub fn gcd(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        explained(a.gcd_with(b, &self.control), || a.obstacle(b, &self.control))
    }

    /// As [`Poly::xgcd`].
    pub fn xgcd(&self, a: &Poly, b: &Poly) -> Result<(Poly, Poly, Poly)> {
        explained(a.xgcd_with(b, &self.control), || a.obstacle(b, &self.control))
    }

    /// As [`Poly::resultant`].
    pub fn resultant(&self, a: &Poly, b: &Poly) -> Result<Element> {
        explained(a.resultant_with(b, &self.control), || a.obstacle(b, &self.control))
    }

    /// The inverse of `a` modulo a polynomial. A common factor of the two is [`Error::NotInvertible`].
    pub fn inverse_modulo(&self, a: &Poly, modulus: &Modulus) -> Result<Poly> {
        let (gcd, _, inverse) = self.xgcd(modulus.poly(), &modulus.reduce(a)?)?;
        if gcd.is_one() { Ok(inverse) } else { Err(Error::NotInvertible) }
    }

    /// As [`Matrix::echelon_form`], which is then that form modulo every prime factor of `N`.
    pub fn echelon_form(&self, matrix: &Matrix) -> Result<Echelon> {
        explained(matrix.echelon_form_by_units(&self.control), || {
            // One row at a time, the elimination stops at the row that leads with the zero divisor.
            let [rows, cols] = [matrix.row_count(), matrix.column_count()];
            let mut words = matrix.words().to_vec();
            if reduce_rows(matrix.ring().base(), &mut words, [cols, cols], &self.control).is_err() {
                self.control.check()?;
            }
            let stopped = Matrix::from_words(matrix.ring(), rows, cols, words);
            let lead = |row: Poly| row.coefficients().into_iter().find(|c| !c.is_zero());
            Ok(first_divisor(stopped.rows().filter_map(lead)))
        })
    }
}
