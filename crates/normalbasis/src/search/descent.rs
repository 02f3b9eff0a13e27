//! The resolvent descent from `K = L[x]/(f)` to `E = F_q[x]/(f)`.
//!
//! The answer is the constant term of the norm from `L` to `F_q` of the resolvent `u`, the sum of
//! `s^i(b) z^i` modulo `z^n - 1`, where `s` is the Frobenius map of `E` and fixes `L`. The paper
//! takes a power of `s`, which permutes the exponents of `z` and leaves that term alone.
//!
//! A product `w` of `j` conjugates of `u` has `w_(i+j) = s(w_i)`. So its first `gcd(j, n)`
//! coefficients determine it, and only those are computed.

use ff_core::Control;
use ff_core::raw::power;
use num_integer::Integer;
use poly::{Extension, Matrix, Modulus, Poly, PreparedMatrix};

use crate::Result;
use crate::basis::memory::matrix;

/// The products that share one inverse transform.
const TERMS: usize = 64;

/// The bytes that the two factors of a product hold, in both of their arrangements, and that a
/// batch of its terms takes. `L` has this `degree`.
fn held_memory(modulus: &Modulus, degree: usize) -> u64 {
    let n = modulus.degree();
    let ring = modulus.ring();
    let over_large = 8 * (n * ring.base().layout().words(degree)) as u64;
    let factor = n as u64 * over_large + degree as u64 * matrix(modulus);
    let term = over_large + ring.transformed_bytes(2 * n * (2 * degree - 1));
    2 * factor + 4 * TERMS.min(n) as u64 * term
}

/// What [`descend`] needs. Its two factors are conjugated side by side.
pub(super) fn memory(modulus: &Modulus, degree: usize) -> u64 {
    held_memory(modulus, degree) + 2 * modulus.conjugates_memory(modulus.degree())
}

/// A product of `factors` conjugates of the resolvent.
#[derive(Clone)]
struct Partial {
    factors: usize,
    /// The leading coefficients in `z`. Each has a row in `E` for each power of the generator of `L`.
    seeds: Vec<Matrix>,
}

struct Descender<'a> {
    field: &'a Extension,
    large: &'a Extension,
    /// `f` over `L`.
    modulus: Modulus,
    control: &'a Control,
}

impl Descender<'_> {
    fn split(&self, a: &Poly) -> Matrix {
        let n = self.field.degree();
        let degree = self.large.degree();
        Matrix::from_words(self.field.ring(), n, degree, a.words().to_vec()).transposed()
    }

    /// All coefficients of `w`, as polynomials over `L`.
    fn coefficients(&self, w: &Partial) -> Result<Vec<Poly>> {
        let n = self.field.degree();
        let over = self.modulus.ring();
        let count = n / w.seeds.len();
        let mut coefficients = vec![over.zero(); n];
        for (first, seed) in w.seeds.iter().enumerate() {
            let orbits = seed.rows().map(|row| {
                Ok(self.field.frobenius().conjugates(&row, count, self.control)?.into_iter())
            });
            let mut orbits = orbits.collect::<Result<Vec<_>>>()?;
            for i in 0..count {
                self.control.check()?;
                let rows: Vec<_> = orbits.iter_mut().filter_map(Iterator::next).collect();
                let joined = Matrix::from_rows(self.field.ring(), &rows, n)?.transposed();
                coefficients[(first + i * w.factors) % n] =
                    over.from_words(joined.words().to_vec());
            }
        }
        Ok(coefficients)
    }

    /// The image of `w` under the `k`-th power of the Frobenius map of `L`.
    fn conjugate(&self, w: &Partial, k: usize) -> Result<Partial> {
        let ring = self.large.ring();
        let degree = self.large.degree();
        let basis: Vec<_> = (0..degree).map(|i| ring.monomial(i)).collect();
        let images = self.large.frobenius().power(k, degree, self.control)?.apply_many(&basis)?;
        let map = Matrix::from_rows(self.field.ring(), &images, degree)?.transposed();
        let seeds = w.seeds.iter().map(|seed| map.mul(seed)).collect::<poly::Result<_>>()?;
        Ok(Partial { factors: w.factors, seeds })
    }

    /// The product of `a` with the conjugate of `b` that continues it.
    fn extend(&self, a: &Partial, b: &Partial) -> Result<Partial> {
        let n = self.field.degree();
        let factors = a.factors + b.factors;
        self.control.step("descent", a.factors, self.large.degree())?;
        let (left, right) = rayon::join(
            || self.coefficients(a),
            || self.coefficients(&self.conjugate(b, a.factors)?),
        );
        let left = left?;
        let right = right?;
        let mut sums = vec![self.modulus.ring().zero(); factors.gcd(&n)];
        for (terms, start) in left.chunks(TERMS).zip((0..).step_by(TERMS)) {
            let column = PreparedMatrix::new(terms, terms.len(), n, 0..2 * n)?;
            for (k, sum) in sums.iter_mut().enumerate() {
                self.control.step("descent", start, n)?;
                let partners = (start..start + terms.len()).map(|i| right[(n + k - i) % n].clone());
                *sum += column.left_multiply(&partners.collect::<Vec<_>>())?.swap_remove(0);
            }
        }
        let seeds = sums.iter().map(|sum| Ok(self.split(&self.modulus.reduce(sum)?)));
        Ok(Partial { factors, seeds: seeds.collect::<Result<_>>()? })
    }
}

/// A normal element of `field`, from an `element` over `large` that is normal over it. The two
/// degrees are coprime.
pub(crate) fn descend(
    field: &Extension,
    large: &Extension,
    element: &Poly,
    control: &Control,
) -> Result<Poly> {
    let modulus = Modulus::new(&element.ring().embed(field.modulus().poly())?)?;
    let control = control.holding(held_memory(field.modulus(), large.degree()));
    let control = &control.holding(control.available_memory() / 2);
    let descender = Descender { field, large, modulus, control };
    let resolvent = Partial { factors: 1, seeds: vec![descender.split(element)] };
    let extend = |a: &Partial, b: &Partial| descender.extend(a, b);
    let norm =
        power(&resolvent, &[large.degree() as u64], 1, extend)?.expect("the degree is positive");
    Ok(norm.seeds[0].row(0).unwrap_or_else(|| field.ring().zero()))
}
