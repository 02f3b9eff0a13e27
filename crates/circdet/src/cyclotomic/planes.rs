//! A coefficient as a few residues modulo each prime.
//!
//! A coefficient in `Z/m` is read as an integer. One in an extension is read as a polynomial in `y` with
//! such integers, for a tower by Kronecker substitution. A product of several is then a polynomial of some
//! `S` terms, which its values at `y = 0, ..., S - 1` determine. A *plane* is a prime with one of these
//! points. On a plane, the residue of a coefficient is a dot product of its words with fixed weights.
//!
//! The way back interpolates in `y`, adds a multiple of `m` that makes every integer positive, applies the
//! Chinese remainder theorem, and reduces by the moduli of the tower.

use ff_core::raw::{
    Dimensions, RingArithmetic, Structure, WordModulus, inverse_modulo_word, temporary, vectorised,
};
use ff_core::{BigUint, Element, Result, Ring};
use poly::multimodular::Primes;

/// The middle of what the primes determine, in hundredths of their product.
const MIDDLE_PERCENT: u8 = 45;

/// The terms in `y` of a product of this many `factors`.
pub(crate) fn point_count(ring: &Ring, factors: usize) -> usize {
    ring.levels()
        .fold(1, |count, (_, over)| count.saturating_mul(factors * (over.degree() - 1) + 1))
}

/// The exponent of `y` for each coordinate, and the element for each power of `y`.
fn substitution(ring: &Ring, factors: usize) -> Result<(Vec<u64>, Vec<Element>)> {
    let Some(over) = ring.presentation() else { return Ok((vec![0], vec![ring.one()])) };
    let (inner_exponents, inner) = substitution(over.base(), factors)?;
    let stride = inner.len() as u64;
    let shifted = |i: u64| inner_exponents.iter().map(move |e| e + i * stride);
    let mut powers = inner.iter().map(|x| ring.embed(x)).collect::<Result<Vec<_>>>()?;
    let generator = ring.generator();
    for i in 0..point_count(ring, factors) - inner.len() {
        powers.push(&powers[i] * &generator);
    }
    Ok(((0..over.degree() as u64).flat_map(shifted).collect(), powers))
}

/// The matrix that takes the values at `0, ..., size - 1` to the coefficients, by Lagrange's formula.
fn inverse_vandermonde(modulus: &WordModulus, size: usize) -> Vec<u64> {
    // The product of all `y - j`, from its leading coefficient down.
    let mut vanishing = vec![0; size + 1];
    vanishing[0] = 1;
    for j in 1..size {
        for i in (1..=j).rev() {
            vanishing[i] =
                modulus.difference(vanishing[i], modulus.product(vanishing[i - 1], j as u64));
        }
    }
    // The slope at j is j! (size - 1 - j)!, with the sign of its size - 1 - j negative factors.
    let factorial = (1..size as u64).fold(1, |x, i| modulus.product(x, i));
    let mut inverses = vec![modulus.inverse(factorial).unwrap_or(0); size];
    (1..size).rev().for_each(|i| inverses[i - 1] = modulus.product(inverses[i], i as u64));
    let mut matrix = vec![0; size * size];
    for j in 0..size {
        let above = size - 1 - j;
        let scale = modulus.product(inverses[j], inverses[above]);
        let scale = if above % 2 == 1 { modulus.difference(0, scale) } else { scale };
        let mut quotient = 0;
        for (row, &coefficient) in matrix.chunks_exact_mut(size).rev().zip(&vanishing) {
            quotient = modulus.sum(modulus.product(quotient, j as u64), coefficient);
            row[j] = modulus.product(quotient, scale);
        }
    }
    matrix
}

/// `out[j]` is the dot product of coefficient `j` with the `weights`, over 2^64.
#[inline(always)]
fn dot_products(p: u64, out: &mut [u64], words: &[u64], weights: &[u64]) {
    let [inverse, reciprocal] = [inverse_modulo_word(p), u64::MAX / p];
    let high = |x: u64, y: u64| ((u128::from(x) * u128::from(y)) >> 64) as u64;
    for (residue, words) in out.iter_mut().zip(words.chunks_exact(weights.len())) {
        // There are fewer than 2^15 terms, each below 2^112.
        let mut sum = 0;
        for (i, &weight) in weights.iter().enumerate() {
            sum += u128::from(words[i]) * u128::from(weight);
        }
        let x = (sum >> 64) as u64 + p - high((sum as u64).wrapping_mul(inverse), p);
        let x = x - high(x, reciprocal) * p; // in [0, 2p)
        *residue = x.min(x.wrapping_sub(p));
    }
}

/// The planes for the products of some number of coefficients from one ring.
pub(super) struct Planes<'a> {
    /// It is not packed.
    pub ring: &'a Ring,
    pub primes: &'a Primes,
    /// The planes of each prime.
    points: usize,
    /// For each plane, the weight of each word times 2^64.
    weights: Vec<u64>,
    /// For each prime, the residue of the multiple of `m`, times its weight.
    offsets: Vec<u64>,
    /// For each prime, the matrix that interpolates in `y`. None for `Z/m`.
    interpolations: Vec<Vec<u64>>,
    /// The matrix over `Z/m` from the terms of a product to its coordinates, unless it is one.
    reduction: Option<Vec<u64>>,
}

impl<'a> Planes<'a> {
    pub(super) fn new(ring: &'a Ring, primes: &'a Primes, factors: usize) -> Result<Self> {
        let scalars = ring.prime_ring();
        let limbs = scalars.layout().width();
        let (exponents, powers) = substitution(ring, factors)?;
        let points = powers.len();
        let mut weights = Vec::new();
        for modulus in primes.iter().map(|prime| prime.modulus()) {
            let shifted = |x: &u64| Some(modulus.reduce(u128::from(*x) << 64));
            for power in
                (0..points as u64).flat_map(|y| exponents.iter().map(move |&e| modulus.power(y, e)))
            {
                weights.extend(std::iter::successors(Some(power), shifted).skip(1).take(limbs));
            }
        }

        let m = ring.characteristic();
        let product: BigUint = primes.iter().map(|p| BigUint::from(p.modulus().value())).product();
        let offset = product * MIDDLE_PERCENT / 100u8 / m * m;
        let offsets = primes.iter().map(|prime| {
            let residue = (&offset % prime.modulus().value()).iter_u64_digits().sum();
            prime.modulus().product(residue, prime.weight())
        });

        let mut reduction =
            scalars.layout().transposed(&ring.pack(&powers)?, points, exponents.len());
        // Each Montgomery form past the second leaves a factor R, and the words of one are 1 / R.
        let has_surplus =
            factors > 2 && matches!(scalars.arithmetic().structure(), Structure::Big(_));
        if has_surplus {
            let mut one = vec![0; limbs];
            one[0] = 1;
            let correction = scalars.element_from_words(&one).pow(factors - 2);
            scalars.arithmetic().scale(&mut reduction, correction.words());
        }
        let interpolated = if points > 1 { &primes[..] } else { &[] };
        Ok(Self {
            ring,
            primes,
            points,
            weights,
            offsets: offsets.collect(),
            interpolations: interpolated
                .iter()
                .map(|p| inverse_vandermonde(p.modulus(), points))
                .collect(),
            reduction: (points > 1 || has_surplus).then_some(reduction),
        })
    }

    pub(super) fn len(&self) -> usize {
        self.primes.len() * self.points
    }

    /// The words of a coefficient.
    pub(super) fn width(&self) -> usize {
        self.ring.layout().width()
    }

    /// The number of the prime of a `plane`.
    pub(super) fn prime_of(&self, plane: usize) -> usize {
        plane / self.points
    }

    /// `m`, if a coefficient is one integer below it, which a transform can read as it stands.
    pub(super) fn word_bound(&self) -> Option<u64> {
        u64::try_from(self.ring.characteristic()).ok().filter(|_| self.width() == 1)
    }

    /// Fills `out` with the residues on a `plane` of the coefficients with these `words`, times `factor`.
    pub(super) fn project(&self, plane: usize, out: &mut [u64], words: &[u64], factor: u64) {
        let modulus = self.primes[self.prime_of(plane)].modulus();
        let mut weights = temporary(self.width());
        weights.copy_from_slice(&self.weights[plane * self.width()..][..self.width()]);
        if factor != 1 {
            modulus.scale(&mut weights, &[factor]);
        }
        let p = modulus.value();
        // The usual widths get loops of their own.
        match weights.len() {
            1 => dot_products(p, out, words, &weights[..1]),
            2 => dot_products(p, out, words, &weights[..2]),
            3 => dot_products(p, out, words, &weights[..3]),
            4 => dot_products(p, out, words, &weights[..4]),
            6 => dot_products(p, out, words, &weights[..6]),
            8 => dot_products(p, out, words, &weights[..8]),
            _ => dot_products(p, out, words, &weights),
        }
    }

    /// Fills `out` with coefficients, from their `images` on planes that lie `stride` apart. Those carry
    /// the weight of their prime, and are still to be multiplied by its entry of `factors`, if it has one.
    pub(super) fn recover(
        &self,
        out: &mut [u64],
        (images, stride): (&[u64], usize),
        factors: &[u64],
        scratch: &mut Vec<u64>,
    ) -> Result<()> {
        let Self { ring, primes, points, .. } = *self;
        let scalars = ring.prime_ring();
        let len = out.len() / self.width();
        let terms = points * len;
        scratch.resize((primes.len() + 1 + scalars.layout().width()) * terms + out.len(), 0);
        let (shares, rest) = scratch.split_at_mut(primes.len() * terms);
        let (values, rest) = rest.split_at_mut(terms);
        for (i, shares) in shares.chunks_exact_mut(terms).enumerate() {
            let modulus = *primes[i].modulus();
            let planes = images[i * points * stride..].chunks(stride).map(|plane| &plane[..len]);
            let matrix = self.interpolations.get(i);
            let gathered = if matrix.is_some() { &mut *values } else { &mut *shares };
            gathered
                .chunks_exact_mut(len)
                .zip(planes)
                .for_each(|(row, plane)| row.copy_from_slice(plane));
            if let Some(matrix) = matrix {
                modulus.mat_mul(
                    shares,
                    matrix,
                    values,
                    Dimensions { rows: points, inner: points, cols: len },
                );
            }
            if let Some(&factor) = factors.get(i) {
                modulus.scale(shares, &[factor]);
            }
            let offset = self.offsets[i];
            vectorised(
                ring.isa(),
                #[inline(always)]
                move || shares.iter_mut().for_each(|x| *x = modulus.sum(*x, offset)),
            );
        }
        let Some(reduction) = &self.reduction else { return primes.combine(out, shares, terms) };
        let degree = ring.absolute_degree();
        if points == 1 {
            primes.combine(out, shares, terms)?;
            scalars.arithmetic().scale(out, reduction);
            return Ok(());
        }
        let (coordinates, products) = rest.split_at_mut(out.len());
        primes.combine(products, shares, terms)?;
        let size = Dimensions { rows: degree, inner: points, cols: len };
        scalars.arithmetic().mat_mul(coordinates, reduction, products, size);
        out.copy_from_slice(&scalars.layout().transposed(coordinates, degree, len));
        Ok(())
    }
}
