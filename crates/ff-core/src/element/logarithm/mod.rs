//! Discrete logarithms, by the method of Pohlig and Hellman.
//!
//! Let `g` have the order `n = uv`. The exponent `x` with `h g^x = 1` is `y + uz`, where `y` solves the
//! problem for `g^v` and `h^v`, of order `u`, and `z` solves it for `g^u` and `h g^y`, of order `v`. That
//! needs no inverse, and no coprime `u` and `v`. Halving the list of primes ends at `g^(n/r)` for each
//! prime `r`, where [baby steps](steps) or [the rho method](rho) take about `sqrt(r)` products. The
//! logarithm is `n - x`.

mod rho;
mod steps;

use std::collections::BTreeMap;

use self::steps::BabySteps;
use super::conjugates::lowered;
use super::order::{order, power};
use crate::{BigUint, Control, Element, Error, Refusal, Result, Ring};

const STAGE: &str = "discrete logarithm";
/// The most products of one word that a search is expected to take: about a minute.
const LARGEST_WORK: u64 = 1 << 34;
/// The products that start the rho method, and its steps that cost as much as a baby step or a giant one.
const RHO_START: u64 = 8000;
const RHO_STEPS_IN_A_STEP: u64 = 2;
/// The most bytes of one table of baby steps.
const TABLE_BYTES: u64 = 1 << 26;

/// A word that all words of an element decide. Its high bits are the better mixed.
#[inline]
fn fingerprint(words: &[u64]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    words.iter().fold(0, |sum, word| (sum.rotate_left(29) ^ word).wrapping_mul(GOLDEN_RATIO))
}

/// The group of one prime order, with its generator in the lowest level of the tower that holds it.
struct PrimeGroup {
    generator: Element,
    order: u64,
    /// Without them, it takes the rho method.
    steps: Option<BabySteps>,
}

impl PrimeGroup {
    fn new(mut generator: Element, order: u64, uses: u64, control: &Control) -> Result<Self> {
        while let Some(lower) = lowered(&generator) {
            generator = lower;
        }
        let bytes = TABLE_BYTES.min(control.available_memory() / 2);
        let room = bytes / BabySteps::entry_bytes(generator.ring());
        // This minimises count + uses * order / (2 count), the steps on average.
        let count = (order.saturating_mul(uses) / 2).isqrt().min(room).clamp(1, order);
        let steps = count.saturating_add(uses.saturating_mul(order / (2 * count)));
        let is_faster = steps.saturating_mul(RHO_STEPS_IN_A_STEP)
            <= uses.saturating_mul(RHO_START + rho::expected_steps(order));
        let steps = is_faster.then(|| BabySteps::new(&generator, count as usize, control));
        Ok(Self { steps: steps.transpose()?, generator, order })
    }

    fn memory(&self) -> u64 {
        self.steps.as_ref().map_or(0, BabySteps::memory)
    }

    /// The `x` with `h g^x = 1`, for an `h` in the group.
    fn cancel(&self, h: &Element, control: &Control) -> Result<u64> {
        let h = self.generator.ring().restrict(h)?;
        match &self.steps {
            Some(steps) => steps.cancel(&h, self.order, control),
            None => rho::cancel(&self.generator, &h, self.order, control),
        }
    }
}

/// A cyclic group, split down to prime orders.
enum Tree {
    Prime(u64),
    Split { generator: Element, orders: [BigUint; 2], parts: Box<[Tree; 2]> },
}

/// What all logarithms to one base share.
pub(crate) struct Solver {
    order: BigUint,
    /// None for the base one.
    tree: Option<Tree>,
    groups: BTreeMap<u64, PrimeGroup>,
}

/// `prime` as a word, if a search in a group of that order is within reach.
fn within_reach(prime: &BigUint, field: &Ring) -> Result<u64> {
    let width = field.layout().width() as u64;
    let is_cheap = |&r: &u64| r.isqrt().saturating_mul(width * width.isqrt()) <= LARGEST_WORK;
    u64::try_from(prime).ok().filter(is_cheap).ok_or_else(|| Error::BeyondReach {
        reason: format!(
            "the order of the base has a prime factor of {} bits, so a logarithm takes about 2^{} products",
            prime.bits(),
            prime.bits() / 2
        ),
    })
}

impl Solver {
    /// Prepares about `uses` logarithms to a nonzero `base`.
    pub(crate) fn new(base: &Element, uses: usize, control: &Control) -> Result<Self> {
        let order = order(base, control)?;
        let mut primes = Vec::new();
        for (prime, exponent) in order.iter() {
            primes
                .extend(std::iter::repeat_n(within_reach(prime, base.ring())?, exponent as usize));
        }
        let mut generators = BTreeMap::new();
        let tree = (!primes.is_empty()).then(|| Tree::new(base, &primes, &mut generators, control));
        let tree = tree.transpose()?;
        let mut groups = BTreeMap::new();
        let mut control = control.clone();
        for ((prime, generator), (_, exponent)) in generators.into_iter().zip(order.iter()) {
            let uses = (uses as u64).saturating_mul(exponent.into());
            let group = PrimeGroup::new(generator, prime, uses, &control)?;
            control = control.holding(group.memory());
            groups.insert(prime, group);
        }
        Ok(Self { order: order.value().clone(), tree, groups })
    }

    /// The logarithm of an element of the field of the base.
    pub(crate) fn logarithm(&self, a: &Element, control: &Control) -> Result<BigUint> {
        let is_primitive = &self.order + 1u8 == *a.ring().order();
        if a.is_zero() || !(is_primitive || power(a, &self.order, control)?.is_one()) {
            return Err(Refusal::NoLogarithm.into());
        }
        match &self.tree {
            Some(tree) if !a.is_one() => Ok(&self.order - self.cancel(tree, a, control)?),
            _ => Ok(BigUint::ZERO),
        }
    }

    /// The least `x` with `h g^x = 1`, for the generator `g` of `tree` and an `h` in its group.
    fn cancel(&self, tree: &Tree, h: &Element, control: &Control) -> Result<BigUint> {
        match tree {
            _ if h.is_one() => Ok(BigUint::ZERO),
            Tree::Prime(prime) => self.groups[prime].cancel(h, control).map(BigUint::from),
            Tree::Split { generator, orders: [u, v], parts } => {
                let y = self.cancel(&parts[0], &power(h, v, control)?, control)?;
                let z = self.cancel(&parts[1], &(power(generator, &y, control)? * h), control)?;
                Ok(y + z * u)
            }
        }
    }
}

impl Tree {
    /// For a `generator` whose order is the product of `primes`. Records that of each prime's group.
    fn new(
        generator: &Element,
        primes: &[u64],
        generators: &mut BTreeMap<u64, Element>,
        control: &Control,
    ) -> Result<Self> {
        if let &[prime] = primes {
            generators.insert(prime, generator.clone());
            return Ok(Self::Prime(prime));
        }
        let (low, high) = primes.split_at(primes.len() / 2);
        let [u, v] = [low, high].map(|primes| primes.iter().product::<BigUint>());
        let parts = Box::new([
            Self::new(&power(generator, &v, control)?, low, generators, control)?,
            Self::new(&power(generator, &u, control)?, high, generators, control)?,
        ]);
        Ok(Self::Split { generator: generator.clone(), orders: [u, v], parts })
    }
}

pub(crate) fn logarithm(a: &Element, base: &Element, control: &Control) -> Result<BigUint> {
    base.ring().check_same(a.ring())?;
    base.ring().check_field()?;
    if a.is_one() {
        Ok(BigUint::ZERO)
    } else if a == base {
        Ok(BigUint::ONE)
    } else if a.is_zero() || base.is_zero() {
        Err(Refusal::NoLogarithm.into())
    } else {
        Solver::new(base, 1, control)?.logarithm(a, control)
    }
}
