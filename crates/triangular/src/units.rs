//! Inverses, norms and zero divisors, by Euclid's algorithm in `T`.
//!
//! `S = R[z]/(H)` need not be a field, so a leading coefficient can be a zero divisor. Then its gcd with
//! `H` splits `H`, and the work goes on modulo each factor: dynamic evaluation. On the factors that this
//! leaves, the fast algorithms for a field run through, and Chinese remainders join their results.

use ff_core::{Control, Element, Error, Refusal, Result};
use poly::{Modulus, Poly, PolyRing};

use crate::TriangularSet;
use crate::cutoffs::FACTORING_RATIO;
use crate::set::{assemble, coefficients};

/// The algebra as a product of smaller ones, in each of which one element is a unit or nilpotent. See
/// [`TriangularSet::split`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Splitting {
    /// The factors in which it is a unit, each with its inverse there.
    pub units: Vec<(TriangularSet, Poly)>,
    /// Those in which a power of it is zero. If `P` has no repeated root, it is zero itself.
    pub nilpotent: Vec<TriangularSet>,
}

/// Factors of a squarefree `h`, modulo each of which all remainders of `p` and `a` lead with units.
fn uniform_factors(
    h: &Modulus,
    p: Vec<Poly>,
    a: Vec<Poly>,
    control: &Control,
) -> Result<Vec<Modulus>> {
    // Division after division takes quadratic time in T.
    if p.len() > FACTORING_RATIO * h.degree() {
        return h
            .poly()
            .factor_with(control)?
            .factors
            .iter()
            .map(|(factor, _)| Modulus::new(factor))
            .collect();
    }
    let mut factors = Vec::new();
    let mut pending = vec![(h.clone(), [p, a])];
    'pending: while let Some((h, [older, newer])) = pending.pop() {
        let ring = PolyRing::new(&h.quotient_ring());
        let [mut older, mut newer] = [assemble(&h, &ring, &older)?, assemble(&h, &ring, &newer)?];
        while !newer.is_zero() {
            let leading = h.ring().from_words(newer.leading_coefficient().words().to_vec());
            let common = leading.gcd_with(h.poly(), control)?;
            if !common.is_one() {
                let state = [&older, &newer].map(|remainder| coefficients(&h, remainder));
                pending.push((Modulus::new(&h.poly().div_exact(&common)?)?, state.clone()));
                pending.push((Modulus::new(&common)?, state));
                continue 'pending;
            }
            control.check()?;
            older = older.rem(&newer)?;
            std::mem::swap(&mut older, &mut newer);
        }
        factors.push(h);
    }
    Ok(factors)
}

/// The coefficients modulo `h` of the polynomial that has these `images` modulo its coprime factors.
pub(crate) fn joined(
    h: &Modulus,
    images: &[(TriangularSet, Poly)],
    control: &Control,
) -> Result<Vec<Poly>> {
    let len = images.iter().map(|(_, image)| image.len()).max().unwrap_or(0);
    let mut sums = vec![h.ring().zero(); len];
    for (part, image) in images {
        let rest = h.poly().div_exact(part.h().poly())?;
        let weight = part.h().multiplier(&part.h().inverse_with(&rest, control)?)?;
        for (sum, coefficient) in sums.iter_mut().zip(part.coefficients(image)?) {
            *sum += weight.mul(&coefficient)? * &rest;
        }
    }
    Ok(sums)
}

impl TriangularSet {
    /// The same `P` modulo a factor `h` of `H`, with the image of `a`.
    fn restricted(&self, h: &Modulus, a: &Poly) -> Result<(Self, Poly)> {
        let part =
            Self::named(h, &self.coefficients(self.p().poly())?, self.p().ring().variable())?;
        let image = part.element(&self.coefficients(a)?)?;
        Ok((part, image))
    }

    /// The results of `euclid` on `P` and `a`, modulo factors of a squarefree `H` on which it meets no
    /// zero divisor.
    pub(crate) fn on_parts<T>(
        &self,
        a: &Poly,
        control: &Control,
        euclid: impl Fn(&Poly, &Poly) -> Result<T>,
    ) -> Result<Vec<(Self, T)>> {
        match euclid(self.p().poly(), a) {
            Err(Error::NotInvertible) if self.h().ring().base().is_field() => {}
            whole => return Ok(vec![(self.clone(), whole?)]),
        }
        let [p, whole] = [self.p().poly(), a].map(|poly| coefficients(self.h(), poly));
        let on_part = |h: &Modulus| {
            let (part, image) = self.restricted(h, a)?;
            euclid(part.p().poly(), &image).map(|result| (part, result))
        };
        uniform_factors(self.h(), p, whole, control)?.iter().map(on_part).collect()
    }

    /// The reduced `a`, and the squarefree factors of `H` with their multiplicities.
    fn squarefree_parts(&self, a: &Poly, control: &Control) -> Result<(Poly, Vec<(Poly, usize)>)> {
        control.require_memory(self.p().ring().working_memory(self.p().degree()))?;
        self.h().ring().base().check_field()?;
        Ok((self.p().reduce(a)?, self.h().poly().squarefree_decomposition_with(control)?))
    }

    /// The trace to `R` of the product with `a`.
    pub fn trace(&self, a: &Poly) -> Result<Element> {
        self.apply(&self.traces()?, a)
    }

    /// The determinant of the product with `a`. `R` must be a field.
    pub fn norm(&self, a: &Poly) -> Result<Element> {
        self.norm_with(a, &Control::new())
    }

    /// [`norm`](Self::norm) under `control`.
    pub fn norm_with(&self, a: &Poly, control: &Control) -> Result<Element> {
        let (a, factors) = self.squarefree_parts(a, control)?;
        let ring = self.h().ring();
        let mut norm = ring.base().one();
        for (h, multiplicity) in factors {
            let (set, a) = self.restricted(&Modulus::new(&h)?, &a)?;
            for (part, value) in set.on_parts(&a, control, |p, a| p.resultant_with(a, control))? {
                let value = ring.from_words(value.words().to_vec());
                norm *= part.h().poly().resultant_with(&value, control)?.pow(multiplicity);
            }
        }
        Ok(norm)
    }

    /// The inverse of `a`.
    ///
    /// ```
    /// # use poly::{Error, Field, Modulus, PolyRing};
    /// # use triangular::TriangularSet;
    /// # let ring = PolyRing::new(&Field::prime(7)?);
    /// // z^2 = 1 and T^2 = z
    /// let set = TriangularSet::new(&Modulus::new(&ring.parse("z^2 - 1")?)?, &[-ring.x(), ring.zero(), ring.one()])?;
    /// let a = set.element(&[ring.one(), ring.parse("z - 1")?])?;
    /// assert!(set.mul(&a, &set.inverse(&a)?)?.is_one());
    ///
    /// // T - 1 vanishes at the point z = T = 1.
    /// let b = set.element(&[-ring.one(), ring.one()])?;
    /// assert_eq!(set.inverse(&b), Err(Error::NotInvertible));
    /// assert_eq!(set.split(&b)?.nilpotent[0].dimension(), 1);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] if it is no unit, for which [`split`](Self::split) gives the cause. If `R`
    /// is not a field, this is [`Modulus::inverse`].
    pub fn inverse(&self, a: &Poly) -> Result<Poly> {
        self.inverse_with(a, &Control::new())
    }

    /// [`inverse`](Self::inverse) under `control`.
    pub fn inverse_with(&self, a: &Poly, control: &Control) -> Result<Poly> {
        if self.h().ring().base().check_field().is_err() {
            return self.p().inverse_with(a, control);
        }
        let (a, factors) = self.squarefree_parts(a, control)?;
        let radical: Vec<_> = factors.into_iter().map(|(factor, _)| factor).collect();
        let radical = self.h().ring().product(&radical)?;
        if radical == *self.h().poly() {
            return self.squarefree_inverse(&a, control);
        }
        // The error is nilpotent, and each of Newton's steps squares it.
        let (set, image) = self.restricted(&Modulus::new(&radical)?, &a)?;
        let mut inverse =
            self.element(&set.coefficients(&set.squarefree_inverse(&image, control)?)?)?;
        loop {
            control.check()?;
            let error = self.p().ring().one() - self.mul(&a, &inverse)?;
            if error.is_zero() {
                return Ok(inverse);
            }
            inverse += self.mul(&inverse, &error)?;
        }
    }

    fn squarefree_inverse(&self, a: &Poly, control: &Control) -> Result<Poly> {
        let parts = self.on_parts(a, control, |p, a| a.xgcd_with(p, control))?;
        let inverse = |(part, (gcd, inverse, _)): (Self, (Poly, Poly, Poly))| {
            if gcd.is_one() { Ok((part, inverse)) } else { Err(Error::NotInvertible) }
        };
        let mut inverses = parts.into_iter().map(inverse).collect::<Result<Vec<_>>>()?;
        if inverses.len() == 1 {
            return self.p().ring().embed(&inverses.swap_remove(0).1);
        }
        self.element(&joined(self.h(), &inverses, control)?)
    }

    /// The splitting of the algebra that `a` gives. An element goes to a factor by its
    /// [`coefficients`](Self::coefficients). See [`inverse`](Self::inverse) for an example.
    ///
    /// # Errors
    ///
    /// Unless `R` is a field and `H` is squarefree.
    pub fn split(&self, a: &Poly) -> Result<Splitting> {
        self.split_with(a, &Control::new())
    }

    /// [`split`](Self::split) under `control`.
    pub fn split_with(&self, a: &Poly, control: &Control) -> Result<Splitting> {
        let (a, factors) = self.squarefree_parts(a, control)?;
        if factors.iter().any(|&(_, multiplicity)| multiplicity > 1) {
            return Err(Refusal::RepeatedFactor.into());
        }
        // This power vanishes at a root of P to its full multiplicity, or not at all.
        let power = self.p().pow_with(&a, &self.p().degree().into(), control)?;
        let mut splitting = Splitting::default();
        for (part, common) in self.on_parts(&power, control, |p, a| p.gcd_with(a, control))? {
            let factor = |p: &Poly| {
                Self::named(part.h(), &part.coefficients(p)?, self.p().ring().variable())
            };
            if common.len() > 1 {
                splitting.nilpotent.push(factor(&common)?);
            }
            if common.len() <= self.p().degree() {
                let set = factor(&part.p().poly().div_exact(&common)?)?;
                let inverse =
                    set.squarefree_inverse(&set.element(&self.coefficients(&a)?)?, control)?;
                splitting.units.push((set, inverse));
            }
        }
        Ok(splitting)
    }
}
