//! The constant of `z^n - c`, and how far a change of variable simplifies it.
//!
//! If `c = s γ^n`, then `z -> γz` turns `z^n - c` into a multiple of `z^n - s`. So only the class of `c`
//! modulo `n`-th powers matters. Where that is trivial, the resultant is the determinant of a circulant.
//! Otherwise Graeffe steps lower `n` until it is, or all steps are taken on values, with an integer `s`.

use ff_core::integers::prime_divisors;
use ff_core::{BigUint, Element, Refusal, Result};
use poly::{Poly, PolyRing};

use crate::factors::prime_factors;

/// The largest magnitude of the integers that are tried for `s`.
const SMALL_TWIST: i64 = 8;

/// The greatest common divisor of `n` and the number of `units`.
fn common_order(units: &BigUint, n: usize) -> usize {
    let grow =
        |order: usize, k: usize| if (units % (order * k)).bits() == 0 { order * k } else { order };
    prime_factors(n).into_iter().fold(1, grow)
}

/// Whether the unit `c` of a field is an `n`-th power.
fn is_power(c: &Element, n: usize) -> bool {
    let units = c.ring().order() - 1u8;
    c.is_one() || c.pow(&units / common_order(&units, n)).is_one()
}

/// An `n`-th root of a unit of a field, by one root for each prime factor of `n`.
pub(crate) fn root(c: &Element, mut n: usize) -> Result<Element> {
    let ring = PolyRing::new(c.ring());
    let units = c.ring().order() - 1u8;
    let mut root = c.clone();
    for k in prime_factors(n) {
        n /= k;
        // The order of a k-th power divides this.
        let order = &units / common_order(&units, k);
        root = if let Some(exponent) = BigUint::from(k).modinv(&order) {
            root.pow(exponent)
        } else {
            let roots = (ring.monomial(k) - ring.constant(&root)?).roots()?;
            roots.into_iter().find(|root| is_power(root, n)).ok_or(Refusal::NoRootOfUnity)?
        };
    }
    Ok(root)
}

/// What the model knows of `c`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Twist {
    /// The least divisor `t` of `n` for which `c` is an `n/t`-th power.
    pub obstacle: usize,
    /// An integer in the class of `c`, if one is known.
    pub integer: Option<i64>,
}

impl Twist {
    pub(crate) const NONE: Self = Self { obstacle: 1, integer: Some(1) };

    /// For a unit `c`.
    pub(crate) fn of(c: &Element, n: usize) -> Self {
        let mut obstacle = 1;
        for k in prime_divisors(n) {
            let mut part: usize =
                prime_factors(n).into_iter().filter(|&factor| factor == k).product();
            while !is_power(c, part) {
                part /= k;
                obstacle *= k;
            }
        }
        if obstacle == 1 {
            return Self::NONE;
        }
        let field = c.ring();
        let own = [(c.clone(), 1), (-c, -1)].map(|(x, sign)| {
            let is_integer = x.index() < *field.characteristic();
            i64::try_from(x.index()).ok().filter(|_| is_integer).map(|x| x * sign)
        });
        let own = own.into_iter().flatten().min_by_key(|x| x.abs());
        let small = (1..=SMALL_TWIST).flat_map(|s| [s, -s]);
        let is_alike =
            |&s: &i64| c.try_div(&field.integer(s)).is_ok_and(|ratio| is_power(&ratio, n));
        Self { obstacle, integer: small.chain(own).find(is_alike) }
    }
}

/// The entries whose resultant with `z^n - s` is that of these `n` entries with `z^n - c`.
pub(crate) fn rescaled(entries: &[Poly], c: &Element, s: i64) -> Result<Vec<Poly>> {
    let gamma = root(&c.try_div(&c.ring().integer(s))?, entries.len())?;
    let powers = std::iter::successors(Some(c.ring().one()), |power| Some(power * &gamma));
    entries.iter().zip(powers).map(|(entry, power)| entry.scaled(&power)).collect()
}
