//! Allombert's method: matching generators of two subfields of a degree `R` that is prime to `p`.
//!
//! Let `z` be a root of unity of order `R`, of degree `s`. In `K[z]`, the eigenvectors of the
//! Frobenius map of `K` for the eigenvalue `z` are a line over `F_p(z)`, and their `R`-th powers are
//! scalars. Once an eigenvector of the second field is scaled to have the same power as one of the
//! first, an isomorphism takes one to the other, coefficient by coefficient. An eigenvector is held
//! as the matrix of its `s` coefficients, and comes from one automorphism evaluation and `s`
//! Frobenius maps. Its power takes `O(log R)` products of `s` by `n` coefficients. The sources are
//! Allombert, *Explicit computation of isomorphisms between finite fields*, and Brieulle, De Feo,
//! Doliskani, Flori and Schost, *Computing isomorphisms and embeddings of finite fields*.

use ff_core::raw::power;
use ff_core::{Control, Result, SplitMix64};

use crate::{Extension, Matrix, Poly, PolyRing};

/// The field `F_p(z)`.
struct Scalars<'a> {
    field: Extension,
    order: usize,
    /// Column `i` is the residue of `z^i`, for `i < 2s - 1`.
    reduction: Matrix,
    control: &'a Control,
}

impl<'a> Scalars<'a> {
    fn new(ring: &PolyRing, order: usize, control: &'a Control) -> Result<Self> {
        let field = ring.cyclotomic_extension_with(order, control)?;
        let reduction = field.power_rows(&ring.x(), 2 * field.degree() - 1, control)?.transposed();
        Ok(Self { field, order, reduction, control })
    }

    fn eigenvector(&self, field: &Extension) -> Result<Matrix> {
        let ring = field.ring();
        let n = field.degree();
        let h = self.field.modulus().poly();
        let s = self.field.degree();
        // The top coefficient is any nonzero element that h, applied to the Frobenius map, kills.
        let weights = (ring.monomial(n) - ring.one()).div_exact(h)?;
        let projector = field.frobenius().projector(1, weights.len(), 1, self.control)?;
        let mut source = SplitMix64::new(0);
        let mut top = ring.zero();
        while top.is_zero() {
            top = projector.combine(&weights, &ring.sample(n, &mut source), self.control)?;
        }
        drop(projector);
        let frobenius = field.frobenius().power(1, s - 1, self.control)?;
        let mut coefficients = vec![top.clone(); s];
        for i in (1..s).rev() {
            self.control.step("eigenvector", s - i, s)?;
            coefficients[i - 1] =
                frobenius.apply(&coefficients[i])? + top.scaled(&h.coefficient(i))?;
        }
        Matrix::from_rows(ring, &coefficients, n)
    }

    /// The scalar that is the `R`-th power of an eigenvector of `field`.
    fn power(&self, field: &Extension, eigenvector: &Matrix) -> Result<Poly> {
        let over = PolyRing::new(field.field());
        let as_poly = |matrix: &Matrix| over.from_words(matrix.words().to_vec());
        let reduced = |product: Poly| {
            let rows = self.reduction.column_count();
            let long =
                Matrix::from_words(field.ring(), rows, field.degree(), product.into_words(rows));
            self.reduction.mul_with(&long, self.control)
        };
        let mut done = 0;
        let total = (self.order.ilog2() + self.order.count_ones()) as usize;
        let product = |a: &Matrix, b: &Matrix| {
            self.control.step("power of an eigenvector", done, total)?;
            done += 1;
            reduced(if std::ptr::eq(a, b) { as_poly(a).square() } else { as_poly(a) * as_poly(b) })
        };
        let power =
            power(eigenvector, &[self.order as u64], 1, product)?.expect("the order is positive");
        Ok(field.ring().collect(power.rows().map(|row| row.coefficient(0))))
    }
}

/// An element of degree `prime^exponent` in each field, both with the same minimal polynomial.
pub(super) fn matching_generators(
    [source, target]: [&Extension; 2],
    prime: usize,
    exponent: u32,
    control: &Control,
) -> Result<[Poly; 2]> {
    let ring = source.ring();
    let scalars = Scalars::new(ring, prime.pow(exponent), control)?;
    let modulus = scalars.field.modulus();
    let s = modulus.degree();
    control.require_memory(PolyRing::new(target.field()).product_memory(s))?;
    let first = scalars.eigenvector(source)?;
    let second = scalars.eigenvector(target)?;
    let divisor = modulus.inverse_with(&scalars.power(target, &second)?, control)?;
    let ratio = modulus.mul(&scalars.power(source, &first)?, &divisor)?;
    let scale = scalars.field.radical(&ratio, prime, exponent, control)?;
    // Coefficient i of the expansion is the top one of scale * z^i.
    let top_of_scaled = second.combine_rows(&modulus.expand(&scale, s)?)?;
    Ok([first.combine_rows(&ring.monomial(s - 1))?, top_of_scaled])
}
