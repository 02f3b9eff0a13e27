//! Lenstra's elliptic curve method, for divisors that the rho method would take too long to find.
//!
//! Modulo a prime divisor `r` of `n`, a curve has a random order near `r`. If that is smooth, a
//! smooth multiple of a point is infinite modulo `r`, and its `Z` shares `r` with `n`. A second stage
//! allows one larger prime in the order. The curves are Suyama's, and points are pairs `(X : Z)`:
//! Montgomery, *Speeding the Pollard and elliptic curve methods of factorization* (1987).

use num_integer::Integer;

use crate::primes::is_prime_word;
use crate::{BigUint, Control, Element, Result, Ring};

/// The smoothness bound of the first curve, and its growth from one curve to the next.
const FIRST_BOUND: u64 = 200;
const BOUND_GROWTH: u64 = 64;
/// The second stage reaches this multiple of the bound, in giant steps of this length.
const SECOND_STAGE: u64 = 50;
const GIANT_STEP: u64 = 210;
const GIANT_STEP_PRIMES: [u64; 4] = [2, 3, 5, 7];
/// The sum of the bounds times the cost of a product, which is its word products and an overhead.
/// It is about a second, and depends on no machine.
const WORK: u64 = 1 << 24;
const PRODUCT_OVERHEAD: u64 = 32;
/// The least parameter that gives a curve.
const FIRST_PARAMETER: u64 = 6;

#[derive(Clone)]
struct Point {
    x: Element,
    z: Element,
}

/// `By^2 = x^3 + Ax^2 + x`, by the fraction `(A + 2) / 4`.
struct Curve {
    numerator: Element,
    denominator: Element,
}

fn square(a: Element) -> Element {
    &a * &a
}

impl Point {
    /// The sum with `other`, given their difference.
    fn plus(&self, other: &Self, difference: &Self) -> Self {
        let first = (&self.x - &self.z) * (&other.x + &other.z);
        let second = (&self.x + &self.z) * (&other.x - &other.z);
        Self {
            x: square(&first + &second) * &difference.z,
            z: square(first - second) * &difference.x,
        }
    }
}

impl Curve {
    fn with_point(ring: &Ring, parameter: u64) -> (Self, Point) {
        let u = ring.integer(parameter * parameter - 5);
        let v = ring.integer(4 * parameter);
        let numerator = (&v - &u).pow(3u8) * (ring.integer(3) * &u + &v);
        let denominator = ring.integer(16) * u.pow(3u8) * &v;
        (Self { numerator, denominator }, Point { x: u.pow(3u8), z: v.pow(3u8) })
    }

    fn double(&self, point: &Point) -> Point {
        let sum = square(&point.x + &point.z);
        let difference = square(&point.x - &point.z);
        let cross = &sum - &difference;
        let scaled = difference * &self.denominator;
        Point { x: sum * &scaled, z: (scaled + &self.numerator * &cross) * cross }
    }

    /// Montgomery's ladder, for a positive `count`.
    fn multiple(&self, point: &Point, count: u64) -> Point {
        let mut low = point.clone();
        let mut high = self.double(point);
        for bit in (0..count.ilog2()).rev() {
            let middle = low.plus(&high, point);
            (low, high) = if count >> bit & 1 == 1 {
                (middle, self.double(&high))
            } else {
                (self.double(&low), middle)
            };
        }
        low
    }

    /// A residue that vanishes modulo the primes where the order of `point` is a prime up to `end`.
    fn second_stage(&self, point: &Point, end: u64, control: &Control) -> Result<Element> {
        let offsets = (1..GIANT_STEP / 2).filter(|j| GIANT_STEP_PRIMES.iter().all(|r| j % r != 0));
        let babies: Vec<_> = offsets.map(|j| self.multiple(point, j)).collect();
        let step = self.multiple(point, GIANT_STEP);
        let mut giant = step.clone();
        let mut next = self.double(&step);
        let mut product = point.z.clone();
        for _ in 0..end / GIANT_STEP {
            control.check()?;
            for baby in &babies {
                product *= &giant.x * &baby.z - &baby.x * &giant.z;
            }
            (next, giant) = (next.plus(&step, &giant), next);
        }
        Ok(product)
    }
}

/// A proper divisor of the odd characteristic of `ring`, if a fixed amount of work finds one.
pub(super) fn divisor(
    ring: &Ring,
    stage: &'static str,
    control: &Control,
) -> Result<Option<BigUint>> {
    let n = ring.characteristic();
    let total = WORK / (n.bits().div_ceil(u64::BITS.into()).pow(2) + PRODUCT_OVERHEAD);
    let mut spent = 0;
    for curve_number in 0.. {
        let bound = FIRST_BOUND + BOUND_GROWTH * curve_number;
        spent += bound;
        if spent > total {
            break;
        }
        control.step(stage, spent as usize, total as usize)?;
        let (curve, mut point) = Curve::with_point(ring, FIRST_PARAMETER + curve_number);
        for prime in (2..=bound).filter(|&r| is_prime_word(r)) {
            control.check()?;
            point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
        }
        let common = curve.second_stage(&point, SECOND_STAGE * bound, control)?.index().gcd(n);
        if common.bits() > 1 && common != *n {
            return Ok(Some(common));
        }
    }
    Ok(None)
}
