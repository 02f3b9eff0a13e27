//! One round: from `Z/r` up to the integers, down to small primes, and back by Chinese remainders.
//!
//! With its coefficients and its point lifted to least residues, a value is an integer of bounded size.
//! Primes whose product passes the bound are about as large as its logarithm, so each round shrinks the
//! field that must be tabulated exponentially.

use std::borrow::Cow;

use ff_core::integers::is_prime;
use ff_core::raw::WordModulus;
use ff_core::{BigUint, Control, Element, Error, Result, Ring};

/// `F_p` for an odd prime of one word.
pub(super) struct SmallField {
    pub(super) ring: Ring,
    pub(super) modulus: WordModulus,
}

impl SmallField {
    pub(super) fn new(p: u64, like: &Ring) -> Result<Self> {
        let ring = Ring::integers_mod_with_isa(p, like.isa())?;
        Ok(Self { ring, modulus: WordModulus::new(p, like.isa())? })
    }

    pub(super) fn order(&self) -> usize {
        self.modulus.value() as usize
    }

    /// The residues of integers of `width` words each.
    fn reduce(&self, integers: &[u64], width: usize) -> Vec<u64> {
        if width == 1 {
            return integers.iter().map(|&x| self.modulus.reduce(x.into())).collect();
        }
        let step = |high, &low| self.modulus.reduce(u128::from(high) << 64 | u128::from(low));
        integers.chunks_exact(width).map(|limbs| limbs.iter().rev().fold(0, step)).collect()
    }
}

/// What a round asks of its primes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Primes {
    /// The results over the integers lie in `[0, 2^bits]`.
    pub(super) bits: f64,
    /// Each prime is above this, which is at least 2.
    pub(super) above: f64,
}

impl Primes {
    /// The bits of the product: one for the rounding of the quotient, one for that of `bits`.
    fn product_bits(self) -> f64 {
        self.bits.ceil() + 2.0
    }

    /// The smallest primes that serve, and their product.
    pub(super) fn list(self) -> (Vec<u64>, BigUint) {
        let mut primes = Vec::new();
        let mut product = BigUint::from(1u8);
        for p in (self.above as u64 + 1..).filter(|&p| is_prime(&p.into())) {
            primes.push(p);
            product *= p;
            if product.bits() as f64 > self.product_bits() {
                break;
            }
        }
        (primes, product)
    }

    /// A little more than the largest prime: the primes up to `x` have a product near `e^x`.
    pub(super) fn largest(self) -> f64 {
        let x = self.above + self.product_bits() * std::f64::consts::LN_2;
        x + 3.0 * x.sqrt() + 8.0
    }

    /// About how many primes there are.
    pub(super) fn count(self) -> f64 {
        (self.product_bits() / self.above.midpoint(self.largest()).log2()).ceil()
    }
}

/// Applies a polynomial map with integer coefficients to vectors over `ring`, which is `Z/r`.
///
/// `map` computes it modulo one prime. It gets a `Control` that can cancel but reports nothing.
pub(super) fn through_primes(
    ring: &Ring,
    operands: &[Vec<u64>],
    primes: Primes,
    control: &Control,
    map: impl Fn(&SmallField, Vec<Vec<u64>>, &Control) -> Result<Vec<u64>>,
) -> Result<Vec<u64>> {
    const STAGE: &str = "Kedlaya-Umans evaluation";
    let (primes, product) = primes.list();
    let width = ring.layout().width();
    let quiet = control.clone().with_progress(|_| ());
    let integers: Vec<_> = operands.iter().map(|vector| least_residues(ring, vector)).collect();
    let mut remainders = Remainders::new(ring, product)?;
    for (done, &p) in primes.iter().enumerate() {
        control.step(STAGE, done, primes.len())?;
        let field = SmallField::new(p, ring)?;
        let reduced = integers.iter().map(|vector| field.reduce(vector, width)).collect();
        remainders.add(field.modulus, map(&field, reduced, &quiet)?)?;
    }
    control.step(STAGE, primes.len(), primes.len())?;
    Ok(remainders.finish())
}

/// The element whose words spell 1. A product with it takes an element out of Montgomery form.
fn spelt_one(ring: &Ring) -> Element {
    let mut words = ring.layout().zeros(1);
    words[0] = 1;
    ring.element_from_words(&words)
}

fn least_residues<'a>(ring: &Ring, vector: &'a [u64]) -> Cow<'a, [u64]> {
    let mut integers = Cow::Borrowed(vector);
    let factor = spelt_one(ring);
    if !factor.is_one() {
        ring.arithmetic().scale(integers.to_mut(), factor.words());
    }
    integers
}

/// The explicit Chinese remainder theorem, which takes one prime at a time and forms no long
/// integer: with `t_p = x / (M / p) mod p`, `x` is the sum of `t_p M / p` less a multiple of `M`.
struct Remainders<'a> {
    ring: &'a Ring,
    /// `M`, which is above `2x`.
    product: BigUint,
    /// The inverse of [`spelt_one`].
    radix: Element,
    sums: Vec<u64>,
    /// The sums of `t_p / p`. Each is the multiple sought plus `x / M`.
    quotients: Vec<f64>,
}

impl<'a> Remainders<'a> {
    fn new(ring: &'a Ring, product: BigUint) -> Result<Self> {
        let radix = spelt_one(ring).inverse()?;
        Ok(Self { ring, product, radix, sums: Vec::new(), quotients: Vec::new() })
    }

    fn add(&mut self, prime: WordModulus, mut residues: Vec<u64>) -> Result<()> {
        let p = prime.value();
        let cofactor = &self.product / prime.value();
        let residue = (&cofactor % p).iter_u64_digits().next().unwrap_or(0);
        let inverse = prime.inverse(residue).ok_or(Error::NotInvertible)?;
        self.quotients.resize(residues.len(), 0.0);
        for (t, quotient) in residues.iter_mut().zip(&mut self.quotients) {
            *t = prime.product(*t, inverse);
            *quotient += *t as f64 / p as f64;
        }
        self.add_multiples(residues, self.ring.integer(cofactor));
        Ok(())
    }

    fn add_multiples(&mut self, mut integers: Vec<u64>, factor: Element) {
        let width = self.ring.layout().width();
        if let Ok(r) = u64::try_from(self.ring.characteristic()) {
            integers.iter_mut().filter(|t| **t >= r).for_each(|t| *t %= r);
        } else {
            let mut padded = vec![0; integers.len() * width];
            padded.iter_mut().step_by(width).zip(integers).for_each(|(low, t)| *low = t);
            integers = padded;
        }
        self.sums.resize(integers.len(), 0);
        let factor = factor * &self.radix;
        self.ring.arithmetic().add_scaled(&mut self.sums, &integers, factor.words());
    }

    fn finish(mut self) -> Vec<u64> {
        // The fractional parts lie in [0, 1/2), and rounding errors stay far below a quarter.
        let multiples = self.quotients.iter().map(|quotient| (quotient + 0.25) as u64).collect();
        self.add_multiples(multiples, -self.ring.integer(self.product.clone()));
        self.sums
    }
}
