//! The roots of a polynomial over a field of odd order `q`.
//!
//! Let `m` be a divisor of `q - 1` with small prime factors. On the roots, `h = (x + a)^((q - 1) / m)`
//! takes `m`-th roots of unity as its values. Gcds sort the roots by these, one prime factor of `m` at a
//! time. For `m = 2` that is Rabin's method, and a larger `m` gets `log m` levels of splitting out of
//! the one long power. The first power also gives the product of the linear factors.
//!
//! Where [Graeffe steps](super::graeffe) are faster, they come first.

use ff_core::{BigUint, Control, Element, Result, SplitMix64};
use num_integer::Integer;

use super::binomial::roots_of_unity;
use super::graeffe::Graeffe;
use crate::{Modulus, PointTree, Poly};

/// The primes `k` for which `k - 1` gcds are cheaper than another power.
const SPLITTING_PRIMES: [usize; 4] = [2, 3, 5, 7];
/// The most classes for each root, and in all.
const CLASSES_FOR_A_ROOT: usize = 4;
const MOST_CLASSES: usize = 1 << 12;
/// A round of Graeffe steps that finds fewer roots than one in this many may be meeting repeated ones.
const POOR_ROUND: usize = 4;
/// Nanoseconds for each root in the many small powers and gcds.
const ROOT_NANOS: f64 = 1500.0;

/// What is known of the polynomial whose roots are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    Nothing,
    /// It is a product of distinct linear factors.
    Split,
}

/// The prime factors of `m`, for `f`.
fn splitting_primes(f: &Poly) -> Vec<usize> {
    let units = f.base().order() - 1u8;
    let mut primes = Vec::new();
    let mut m = 1;
    for prime in SPLITTING_PRIMES {
        while m * prime <= MOST_CLASSES.min(CLASSES_FOR_A_ROOT * f.len())
            && units.is_multiple_of(&(m * prime).into())
        {
            m *= prime;
            primes.push(prime);
        }
    }
    primes
}

/// An estimate of the time for `f` without Graeffe steps, if it splits.
fn splitting_nanos(f: &Poly) -> f64 {
    let levels = f64::from(f.len().ilog2());
    let at_once = (splitting_primes(f).iter().product::<usize>() as f64).log2();
    let squarings = (f.base().order().bits() as f64 - at_once) * (levels / at_once).max(1.0);
    let products = 2.0 * squarings + levels * levels;
    products * f.ring().product_nanos(f.len()) + ROOT_NANOS * f.len() as f64
}

struct Sorter<'a> {
    primes: Vec<usize>,
    /// The powers of a root of unity of order `m`.
    unity: Vec<Element>,
    /// `(q - 1) / m`.
    exponent: BigUint,
    roots: Vec<Element>,
    /// The factors that need a new power.
    pending: Vec<Poly>,
    control: &'a Control,
}

impl Sorter<'_> {
    fn character(&self, modulus: &Modulus, shift: &Element) -> Result<Poly> {
        let ring = modulus.ring();
        self.control.require_memory(modulus.working_memory())?;
        modulus.pow_with(&(ring.x() + ring.constant(shift)?), &self.exponent, self.control)
    }

    /// Splits `f`. On its roots, the logarithm of `h` is `class` modulo the first `level` primes.
    fn sort(&mut self, mut f: Poly, h: &Poly, level: usize, class: usize) -> Result<()> {
        if let Some(roots) = f.plain_roots()? {
            self.roots.extend(roots);
            return Ok(());
        }
        let Some((&prime, later)) = self.primes[level..].split_first() else {
            self.pending.push(f);
            return Ok(());
        };
        let power: usize = later.iter().product();
        let step = self.unity.len() / (prime * power);
        let h = h.rem(&f)?;
        let g = Modulus::new(&f)?.pow_with(&h, &power.into(), self.control)?;
        for digit in 0..prime - 1 {
            let class = class + digit * step;
            let value = f.ring().constant(&self.unity[class * power])?;
            let part = (&g - value).gcd_with(&f, self.control)?;
            f = f.div_exact(&part)?;
            self.sort(part, &h, level + 1, class)?;
        }
        // A root at which `h` is zero stays with the last class.
        self.sort(f, &h, level + 1, class + (prime - 1) * step)
    }
}

impl Poly {
    /// The distinct roots of a monic polynomial over a field of odd order, in no order.
    pub(super) fn odd_roots(mut self, mut known: Known, control: &Control) -> Result<Vec<Element>> {
        let mut source = SplitMix64::new(0);
        let mut roots = Vec::new();
        while let Some(plan) = Graeffe::new(&self)
            && plan.nanos < splitting_nanos(&self)
        {
            let round = plan.round(&self, &self.base().sample(&mut source), control)?;
            if round.is_complete {
                self = self.ring().one();
            } else if !round.roots.is_empty() {
                let tree = PointTree::with_control(self.ring(), &round.roots, control)?;
                self = self.div_exact(tree.vanishing_polynomial())?;
            }
            if known == Known::Nothing && POOR_ROUND * round.roots.len() < self.len() - 1 {
                self = self.linear_part(control)?;
                known = Known::Split;
            }
            roots.extend(round.roots);
        }
        let by_steps = roots.len();
        roots.extend(self.roots_by_characters(known, &mut source, control)?);
        if by_steps > 0 {
            // A shift may have been a repeated root.
            roots.sort_unstable();
            roots.dedup();
        }
        Ok(roots)
    }

    fn roots_by_characters(
        mut self,
        known: Known,
        source: &mut SplitMix64,
        control: &Control,
    ) -> Result<Vec<Element>> {
        if let Some(roots) = self.plain_roots()? {
            return Ok(roots);
        }
        let ring = self.ring().clone();
        let field = ring.base();
        let primes = splitting_primes(&self);
        let m: usize = primes.iter().product();
        let unity = roots_of_unity(field, m)?;
        let exponent = (field.order() - 1u8) / m;
        let mut sorter =
            Sorter { primes, unity, exponent, roots: Vec::new(), pending: Vec::new(), control };

        let modulus = Modulus::new(&self)?;
        let h = sorter.character(&modulus, &field.zero())?;
        if known == Known::Nothing {
            let power = modulus.pow_with(&h, &m.into(), control)?;
            self = (power - ring.one()).shifted(1).gcd_with(&self, control)?;
        }
        drop(modulus);
        let count = self.len() - 1;
        sorter.sort(self, &h, 0, 0)?;
        while let Some(f) = sorter.pending.pop() {
            control.step("equal degrees", sorter.roots.len(), count)?;
            let h = sorter.character(&Modulus::new(&f)?, &field.sample(source))?;
            sorter.sort(f, &h, 0, 0)?;
        }
        Ok(sorter.roots)
    }
}
