//! The Frobenius map, the trace and the norm, and the way down a tower.
//!
//! The `p`-th power is linear over `F_p`. Where its matrix fits, and is cheaper to apply than a power
//! is to take, it is kept with the field. In a tower of binomials most of each row is zero, so only the
//! stretch between its first and last nonzero entries is multiplied.

use crate::cutoffs::FROBENIUS_MATRIX_WORDS;
use crate::lazy::lazily;
use crate::polynomial::norm;
use crate::polynomial::shifted::scale_by_counts;
use crate::{Element, Error, Result, Ring};

/// The transposed matrix of the `p`-th power map over `F_p`, for an odd `p`.
fn matrix(ring: &Ring) -> Vec<u64> {
    // The basis over F_p is the products of powers of the generators, the lowest level's first.
    let mut images = vec![ring.one()];
    for (level, over) in ring.levels().collect::<Vec<_>>().into_iter().rev() {
        let image = level.generator().pow(ring.characteristic());
        let image = ring.embed(&image).expect("the level is in the tower");
        let below = images.len();
        (0..below * (over.degree() - 1)).for_each(|i| images.push(&images[i] * &image));
    }
    let rows = ring.pack(&images).expect("the images are from the ring");
    ring.prime_ring().layout().transposed(&rows, images.len(), images.len())
}

impl Element {
    /// The power by `p^steps`, in a tower over `F_p`.
    pub(crate) fn raised_to_characteristic(&self, steps: usize) -> Self {
        let ring = self.ring();
        let prime = ring.prime_ring();
        let width = ring.layout().width();
        let fits = width.saturating_mul(ring.absolute_degree()) <= FROBENIUS_MATRIX_WORDS;
        if steps == 0 || !fits || ring.characteristic().bits() <= 2 {
            return (0..steps).fold(self.clone(), |x, _| x.pow(ring.characteristic()));
        }
        let matrix = lazily(&ring.tables().frobenius, || matrix(ring));
        let step = prime.layout().width();
        (0..steps).fold(self.clone(), |x, _| {
            let mut image = ring.zero();
            for (out, row) in
                image.words_mut().chunks_exact_mut(step).zip(matrix.chunks_exact(width))
            {
                let start = row.iter().position(|&word| word != 0).unwrap_or(0) / step * step;
                let end = prime.layout().significant_len(row) * step;
                prime.arithmetic().dot(out, &row[start..end], &x.words()[start..end]);
            }
            image
        })
    }
}

/// By Euler's formula, the trace of `a` is the coefficient of `y^(k-1)` in `a f'(y)`.
pub(super) fn trace(a: &Element) -> Element {
    let Some(over) = a.ring().presentation() else { return a.clone() };
    let base = over.base();
    let mut derivative = base.layout().extract(over.modulus(), 1..over.degree() + 1);
    scale_by_counts(base, &mut derivative);
    let product = a * a.ring().element_from_words(&derivative);
    base.element_from_words(base.layout().get(product.words(), over.degree() - 1))
}

pub(super) fn norm(a: &Element) -> Result<Element> {
    a.ring().presentation().map_or_else(|| Ok(a.clone()), |over| norm::norm(over, a.words()))
}

/// Takes `a` down its tower to `level`, where `step` goes down one.
pub(super) fn descend(
    mut a: Element,
    level: &Ring,
    step: impl Fn(&Element) -> Result<Element>,
) -> Result<Element> {
    if a.ring() != level && a.ring().levels().all(|(_, over)| over.base() != level) {
        return Err(Error::RingMismatch);
    }
    while a.ring() != level {
        a = step(&a)?;
    }
    Ok(a)
}

/// `a` in the ring one level down, if there is one and `a` lies in it.
pub(super) fn lowered(a: &Element) -> Option<Element> {
    let base = a.ring().presentation()?.base();
    let layout = base.layout();
    (layout.significant_len(a.words()) <= 1)
        .then(|| base.element_from_words(layout.get(a.words(), 0)))
}

impl Ring {
    /// An element of this ring, from its image higher in a tower: the inverse of [`embed`](Self::embed).
    ///
    /// ```
    /// let f7 = ff_core::Field::prime(7)?;
    /// let i = f7.extension(&[f7.one(), f7.zero(), f7.one()], "i")?.generator();
    /// assert_eq!(f7.restrict(&i.pow(2))?, f7.integer(-1));
    /// assert!(f7.restrict(&i).is_err());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::RingMismatch`] if this ring is no level of the element's tower, and
    /// [`Error::OutsideImage`] if the element does not lie in it.
    pub fn restrict(&self, element: &Element) -> Result<Element> {
        descend(element.clone(), self, |a| lowered(a).ok_or(Error::OutsideImage))
    }
}
