//! The change of order: from `H(z)` and `P(z, T)` to sets in which `T` comes first.
//!
//! The multiplicity `k` of a root of the characteristic polynomial of `T` is the number of points above
//! it. So each factor `C` of the squarefree decomposition carries one set, whose second polynomial has
//! degree `k` in `z`. Poteaux and Schost (*On the complexity of computing with zero-dimensional triangular
//! sets*) get it from its power sums `s_j(T)`: the traces of the `z^j T^i` are the expansion of
//! `s_j C' / C`. Newton's identities divide by integers up to `k`, so where the characteristic is not
//! above that, it is the gcd of `H` and `P` modulo `C`.

use ff_core::{Control, Error, Result};
use poly::{Matrix, Modulus, Poly};

use crate::units::joined;
use crate::{Powers, Projection, TriangularSet};

/// The coefficients of the monic polynomial modulo `c` that has these power `sums`, from the first on.
fn from_power_sums(c: &Modulus, sums: &[Poly], control: &Control) -> Result<Vec<Poly>> {
    let ring = c.ring();
    let mut descending = vec![ring.one()];
    for j in 1..=sums.len() {
        control.check()?;
        let sum = descending.iter().rev().zip(sums).fold(ring.zero(), |sum, (x, y)| sum - x * y);
        descending.push(c.reduce(&sum)?.scaled(&ring.base().integer(j).inverse()?)?);
    }
    descending.reverse();
    Ok(descending)
}

impl TriangularSet {
    /// The same points, as sets whose first polynomial is in `T` and whose second is monic in `z`. Each
    /// has the values of `T` above which lie equally many points, and they come by ascending number.
    ///
    /// ```
    /// # use poly::{Field, Modulus, PolyRing};
    /// # use triangular::TriangularSet;
    /// let ring = PolyRing::new(&Field::prime(7)?).with_variable("z");
    /// // The points (0, 0), (1, 1) and (-1, 1).
    /// let set = TriangularSet::new(&Modulus::new(&ring.parse("z^3 - z")?)?, &[ring.parse("-z^2")?, ring.one()])?;
    /// let sets = set.change_order()?;
    /// assert_eq!(sets[0].to_string(), "GF(7)[T, z]/(T, z)");
    /// assert_eq!(sets[1].to_string(), "GF(7)[T, z]/(T + 6, z^2 + 6)");
    /// assert!(set.reordered(&set.element(&[ring.x()])?, &sets[0])?.is_zero());
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless `R` is a field and the `de` points are distinct.
    pub fn change_order(&self) -> Result<Vec<Self>> {
        self.change_order_with(Projection::default(), &Control::new())
    }

    /// [`change_order`](Self::change_order) by a chosen `projection`, under `control`.
    pub fn change_order_with(
        &self,
        projection: Projection,
        control: &Control,
    ) -> Result<Vec<Self>> {
        if self.norm_with(&self.trace_numerator()?, control)?.is_zero() {
            return Err(Error::InvalidArgument(
                "a change of order needs a set with no repeated point",
            ));
        }
        let ring = self.h().ring().with_variable(self.p().ring().variable());
        let characteristic = ring.embed(&self.characteristic_polynomial(projection, control)?)?;
        let mut factors = characteristic.squarefree_decomposition_with(control)?;
        factors.sort_by_key(|&(_, multiplicity)| multiplicity);
        let divisible =
            factors.iter().filter(|(_, k)| *ring.base().characteristic() > (*k).into()).count();
        let sums = self.fibre_sums(&factors, divisible, projection, control)?;
        let set = |(i, (c, _)): (usize, &(Poly, usize))| {
            let c = Modulus::new(&ring.embed(c)?)?;
            let fibre = match sums.get(i) {
                Some(sums) => from_power_sums(&c, sums, control)?,
                None => self.fibre_by_gcd(&c, control)?,
            };
            Self::named(&c, &fibre, self.h().ring().variable())
        };
        factors.iter().enumerate().map(set).collect()
    }

    /// The image of `a` in one of the sets that [`change_order`](Self::change_order) gives.
    pub fn reordered(&self, a: &Poly, target: &Self) -> Result<Poly> {
        target.element(&self.by_powers_of_z(&self.p().reduce(a)?)?)
    }

    /// The coefficients of `z^i` in a polynomial over `S`, as polynomials in `T`.
    fn by_powers_of_z(&self, a: &Poly) -> Result<Vec<Poly>> {
        let matrix = Matrix::from_rows(self.h().ring(), &self.coefficients(a)?, self.h().degree())?;
        Ok(matrix.transposed().rows().collect())
    }

    /// For each of the first `count` of the `factors`, as many power sums as its multiplicity. The form
    /// takes on each factor that is done, which leaves fewer roots and so a shorter expansion.
    fn fibre_sums(
        &self,
        factors: &[(Poly, usize)],
        count: usize,
        projection: Projection,
        control: &Control,
    ) -> Result<Vec<Vec<Poly>>> {
        let ring = self.h().ring();
        let mut rest = ring
            .product_with(&factors.iter().map(|(c, _)| c.clone()).collect::<Vec<_>>(), control)?;
        let slope = rest.derivative();
        let scale = |(c, _): &(Poly, usize)| {
            let c = Modulus::new(c)?;
            c.multiplier(&c.inverse_with(&slope, control)?)
        };
        let scales = factors[..count].iter().map(scale).collect::<Result<Vec<_>>>()?;
        let z = self.element(&[ring.x()])?;
        let mut form = self.traces()?;
        let mut sums = vec![Vec::new(); count];
        for (i, (c, multiplicity)) in factors[..count].iter().enumerate() {
            let denominator = Modulus::new(&rest)?;
            for _ in sums[i].len()..*multiplicity {
                form = self.transposed_mul(&form, &z)?;
                let traces =
                    self.power_projection(&form, denominator.degree(), projection, control)?;
                let numerator = denominator.numerator(&traces)?;
                for (sums, scale) in sums.iter_mut().zip(&scales).skip(i) {
                    sums.push(scale.mul(&numerator)?);
                }
            }
            if i + 1 < count {
                let powers = Powers::new(self, &self.p().ring().x(), c.len(), projection, control)?;
                form = self.transposed_mul(&form, &powers.compose(c)?)?;
                rest = rest.div_exact(c)?;
            }
        }
        Ok(sums)
    }

    /// The coefficients of the gcd in `z` of `H` and `P`, which has one degree at all roots of `c`.
    fn fibre_by_gcd(&self, c: &Modulus, control: &Control) -> Result<Vec<Poly>> {
        let h = self.h().poly();
        let swapped = Self::new(c, &(0..h.len()).map(|i| h.slice(i..i + 1)).collect::<Vec<_>>())?;
        let p = swapped.element(&self.by_powers_of_z(self.p().poly())?)?;
        joined(c, &swapped.on_parts(&p, control, |h, p| h.gcd_with(p, control))?, control)
    }
}
