//! Discrete logarithms, by the method of Pohlig and Hellman.
//!
//! Let `g` have the order `n = uv`. The exponent `x` with `h g^x = 1` is `y + uz`, where `y` solves the
//! problem for `g^v` and `h^v`, of order `u`, and `z` solves it for `g^u` and `h g^y`, of order `v`. That
//! needs no inverse, and no coprime `u` and `v`. Halving the list of primes ends at `g^(n/r)`, for an `r`
//! that is small or prime. There [baby steps](steps) or [the rho method](rho) take about `sqrt(r)` products. The
//! logarithm is `n - x`.

mod rho;
mod steps;

use std::array::from_fn;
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
/// Where elements are vectors over a smaller field, a rho step costs this many times as much again.
const SINGLE_PRODUCT_PENALTY: u64 = 4;
/// The order up to which a group is not split. It is too small for the rho method to be chosen.
const SMALL_ORDER: u64 = 1 << 10;
/// The most bytes of one table of baby steps.
const TABLE_BYTES: u64 = 1 << 26;

/// A word that all words of an element decide. Its high bits are the better mixed.
#[inline]
fn fingerprint(words: &[u64]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |sum: u64, word: &u64| (sum.rotate_left(29) ^ word).wrapping_mul(GOLDEN_RATIO);
    // Four sums do not wait for each other.
    let (groups, rest) = words.as_chunks::<4>();
    if groups.is_empty() {
        return rest.iter().fold(0, mix);
    }
    let sums = groups.iter().fold([0; 4], |sums, group| from_fn(|i| mix(sums[i], &group[i])));
    sums.iter().chain(rest).fold(0, mix)
}

/// A group of small or of prime order, with its generator in the lowest level of the tower that holds it.
struct Group {
    generator: Element,
    order: u64,
    /// Without them, it takes the rho method.
    steps: Option<BabySteps>,
}

impl Group {
    fn new(mut generator: Element, order: u64, uses: u64, control: &Control) -> Result<Self> {
        while let Some(lower) = lowered(&generator) {
            generator = lower;
        }
        let bytes = TABLE_BYTES.min(control.available_memory() / 2);
        let room = bytes / steps::ENTRY_BYTES;
        // This minimises count + uses * order / (2 count), the steps on average.
        let count = (order.saturating_mul(uses) / 2).isqrt().min(room).clamp(1, order);
        let steps = count.saturating_add(uses.saturating_mul(order / (2 * count)));
        let ring = generator.ring();
        let has_blocks = ring.presentation().is_some_and(|over| !over.base().is_gf2());
        let penalty = if has_blocks { SINGLE_PRODUCT_PENALTY } else { 1 };
        let by_rho = uses.saturating_mul(penalty * (RHO_START + rho::expected_steps(order)));
        let is_faster = steps.saturating_mul(RHO_STEPS_IN_A_STEP) <= by_rho;
        let steps = is_faster.then(|| BabySteps::new(&generator, count, control));
        Ok(Self { steps: steps.transpose()?, generator, order })
    }

    fn memory(&self) -> u64 {
        self.steps.as_ref().map_or(0, BabySteps::memory)
    }

    /// The `x` with `h g^x = 1`, for an `h` in the group.
    fn cancel(&self, h: &Element, control: &Control) -> Result<u64> {
        let h = self.generator.ring().restrict(h)?;
        match &self.steps {
            Some(steps) => steps.cancel(&self.generator, &h, self.order, control),
            None => rho::cancel(&self.generator, &h, self.order, control),
        }
    }
}

/// A cyclic group, split down to small or prime orders.
enum Tree {
    Leaf(u64),
    Split { generator: Element, orders: [BigUint; 2], parts: Box<[Tree; 2]> },
}

/// What all logarithms to one base share.
pub(crate) struct Solver {
    order: BigUint,
    /// None for the base one.
    tree: Option<Tree>,
    groups: BTreeMap<u64, Group>,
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
        for (order, (generator, leaves)) in generators {
            let group =
                Group::new(generator, order, leaves.saturating_mul(uses.max(1) as u64), &control)?;
            control = control.holding(group.memory());
            groups.insert(order, group);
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
            Tree::Leaf(order) => self.groups[order].cancel(h, control).map(BigUint::from),
            Tree::Split { generator, orders: [u, v], parts } => {
                let y = self.cancel(&parts[0], &power(h, v, control)?, control)?;
                let z = self.cancel(&parts[1], &(power(generator, &y, control)? * h), control)?;
                Ok(y + z * u)
            }
        }
    }
}

fn product(primes: &[u64]) -> BigUint {
    let word = primes.iter().try_fold(1u64, |product, &prime| product.checked_mul(prime));
    word.map_or_else(|| primes.iter().product(), BigUint::from)
}

impl Tree {
    /// For a `generator` whose order is the product of `primes`. Records the generator of each order at
    /// a leaf, and the number of such leaves.
    fn new(
        generator: &Element,
        primes: &[u64],
        generators: &mut BTreeMap<u64, (Element, u64)>,
        control: &Control,
    ) -> Result<Self> {
        let order = primes.iter().fold(1u64, |product, &prime| product.saturating_mul(prime));
        if primes.len() == 1 || order <= SMALL_ORDER {
            generators.entry(order).or_insert_with(|| (generator.clone(), 0)).1 += 1;
            return Ok(Self::Leaf(order));
        }
        let (low, high) = primes.split_at(primes.len() / 2);
        let [u, v] = [low, high].map(product);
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
