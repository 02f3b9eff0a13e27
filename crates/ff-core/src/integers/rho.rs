//! Pollard's rho method, with Brent's search for the cycle.
//!
//! Modulo a prime divisor `r` of `n`, the sequence `x -> x^2 + c` repeats within about `sqrt(r)`
//! steps, and the difference of two terms then shares `r` with `n`. Each term is compared with the one
//! at the last power of two, and one gcd serves the product of a batch of differences.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::{Control, Element, Result, Ring};

/// The differences that share a gcd.
const BATCH: u64 = 128;

/// Term number `index`, and the term that it is compared with.
#[derive(Clone)]
struct Walk {
    index: u64,
    term: Element,
    mark: Element,
}

impl Walk {
    /// Takes a step, and returns the difference that it brings.
    fn advance(&mut self, offset: &Element) -> Element {
        self.index += 1;
        self.term = &self.term * &self.term + offset;
        let difference = &self.term - &self.mark;
        if self.index.is_power_of_two() {
            self.mark = self.term.clone();
        }
        difference
    }
}

/// A proper divisor of the odd characteristic of `ring`, if `steps` terms with this `offset` show one.
pub(super) fn divisor(
    ring: &Ring,
    offset: u64,
    steps: u64,
    control: &Control,
) -> Result<Option<BigUint>> {
    let n = ring.characteristic();
    let offset = ring.integer(offset);
    let mut walk = Walk { index: 0, term: ring.integer(2), mark: ring.integer(2) };
    while walk.index < steps {
        control.check()?;
        let mut before = walk.clone();
        let product = (0..BATCH).fold(ring.one(), |product, _| product * walk.advance(&offset));
        if product.is_zero() {
            // All primes came in this batch. Single steps may still tell them apart.
            let mut divisors = (0..BATCH).map(|_| before.advance(&offset).index().gcd(n));
            return Ok(divisors.find(|divisor| divisor.bits() > 1).filter(|divisor| divisor != n));
        }
        let divisor = product.index().gcd(n);
        if divisor.bits() > 1 {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}
