//! The characteristic and the minimal polynomial of a matrix over a field.
//!
//! Some pseudo-random vectors generate a [space](super::krylov) that the matrix keeps, which is mostly
//! all. The characteristic polynomial is that on the space times that on the quotient. The minimal one
//! is that of the first vector, times what it takes to send the other generators to zero as well. The
//! vectors decide the time, and never the answer.

use ff_core::{Control, Error, Result, SplitMix64};

use super::krylov::Krylov;
use crate::{Matrix, Poly};

/// Over `F_2`, the rows that cost as much as one over another field.
const PACKED_ROWS: usize = 8;

/// The whole space as a chain of cyclic quotients.
struct Chain {
    /// The minimal polynomial of each generator, modulo the space of those before it.
    orders: Vec<Poly>,
    generators: Matrix,
}

impl Matrix {
    /// The characteristic polynomial `det(xI - A)`, in about the time of two products of matrices.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(101)?.polynomials();
    /// let a = Matrix::from_integers(&ring, [[2, 0, 0], [0, 2, 0], [0, 1, 3]])?;
    /// assert_eq!(a.characteristic_polynomial()?, ring.parse("(x - 2)^2 (x - 3)")?);
    /// assert_eq!(a.minimal_polynomial()?, ring.parse("(x - 2)(x - 3)")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the matrix is not square. Over a ring that is no field, it takes [`berkowitz`](Self::berkowitz).
    #[doc(alias = "charpoly")]
    pub fn characteristic_polynomial(&self) -> Result<Poly> {
        self.characteristic_polynomial_with(&Control::new())
    }

    /// [`characteristic_polynomial`](Self::characteristic_polynomial) under `control`.
    pub fn characteristic_polynomial_with(&self, control: &Control) -> Result<Poly> {
        if self.ring().base().check_field().is_err() {
            return self.berkowitz(control);
        }
        self.over_flat_field(|a| a.ring().product_with(&a.chain(control)?.orders, control))
    }

    /// The monic polynomial of least degree that is zero at this matrix. It fails unless that is square,
    /// and over a field.
    #[doc(alias = "minpoly")]
    pub fn minimal_polynomial(&self) -> Result<Poly> {
        self.minimal_polynomial_with(&Control::new())
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial) under `control`.
    pub fn minimal_polynomial_with(&self, control: &Control) -> Result<Poly> {
        self.over_flat_field(|a| a.annihilator(a.chain(control)?, control))
    }

    /// Checks a square matrix over a field, and finds a polynomial of it where the arithmetic is fastest.
    fn over_flat_field(&self, work: impl Fn(&Self) -> Result<Poly>) -> Result<Poly> {
        let n = self.row_count();
        Error::check_size("columns", n, self.column_count())?;
        self.ring().base().check_field()?;
        match self.ring().flat(n.saturating_pow(3)) {
            Some(flat) => Ok(flat.restore(&work(&self.image(flat))?)),
            None => work(self),
        }
    }

    fn chain(&self, control: &Control) -> Result<Chain> {
        let ring = self.ring();
        let layout = ring.base().layout();
        let control = &control.holding(size_of_val(self.words()) as u64);
        let mut source = SplitMix64::new(0);
        let (mut orders, mut generators) = (Vec::new(), Vec::new());
        // `quotient` acts on the unit vectors of these positions.
        let mut positions: Vec<_> = (0..self.row_count()).collect();
        let mut quotient = std::borrow::Cow::Borrowed(self);
        // This balances the passes over the matrix against the determinant of the relations.
        let mut count =
            (self.row_count() * if layout.is_packed() { PACKED_ROWS } else { 1 }).isqrt();
        while !positions.is_empty() {
            let n = positions.len();
            let start: Vec<_> = (0..count.min(n)).map(|_| ring.sample(n, &mut source)).collect();
            let mut space = Krylov::new(&quotient, &Self::from_rows(ring, &start, n)?, n, control)?;
            let found = space.relative_orders(control)?.into_iter().zip(start.iter().rev());
            for (order, vector) in found.filter(|(order, _)| order.len() > 1) {
                let mut lifted = layout.zeros(self.row_count());
                for (i, &position) in positions[..vector.len()].iter().enumerate() {
                    layout.set(&mut lifted, position, layout.get(vector.words(), i));
                }
                orders.push(order);
                generators.extend(lifted);
            }
            if space.basis.row_count() == n {
                break;
            }
            let (smaller, kept) = space.quotient(&quotient, control)?;
            positions = kept.into_iter().map(|i| positions[i]).collect();
            quotient = std::borrow::Cow::Owned(smaller);
            // There are more invariant factors than there were vectors.
            count = count.saturating_mul(4);
        }
        let generators = Self::from_words(ring, orders.len(), self.row_count(), generators);
        Ok(Chain { orders, generators })
    }

    /// The monic polynomial of least degree that sends all generators to zero.
    fn annihilator(&self, Chain { orders, generators }: Chain, control: &Control) -> Result<Poly> {
        let Some(mut factor) = orders.into_iter().next() else { return Ok(self.ring().one()) };
        let mut annihilator = factor.clone();
        // `rest` holds the generators times `annihilator / factor`, and `factor` sends its first row to zero.
        let mut rest = generators;
        loop {
            let others: Vec<_> = (1..rest.row_count()).collect();
            let images = self.apply(&factor, &rest.select_rows(&others), control)?;
            let is_left = |&i: &usize| images.row_words(i).iter().any(|&word| word != 0);
            rest = images.select_rows(&(0..images.row_count()).filter(is_left).collect::<Vec<_>>());
            if rest.row_count() == 0 {
                return Ok(annihilator);
            }
            let mut space = Krylov::new(self, &rest.select_rows(&[0]), 1, control)?;
            factor = self.ring().product(&space.relative_orders(control)?)?;
            annihilator *= &factor;
        }
    }
}
