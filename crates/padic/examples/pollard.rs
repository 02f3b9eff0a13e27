//! Pollard's `p - 1` method, with the second stage of Montgomery and Silverman.
//!
//! The first stage raises 3 to all small prime powers. If `p - 1` has one more prime `l`, the result `h` has
//! order `l` modulo `p`. Write `l = iD - j`: then the product of the `x - h^j` vanishes at `h^(iD)` modulo `p`.
//! One multipoint evaluation modulo `N` so tries every `l` up to `D^2`.

use padic::DivisorFinder;
use padic::poly::{BigUint, Element, Error, PointTree, PolyRing, Result, Ring};

const FIRST_BOUND: u32 = 300;
const D: usize = 2048;

fn powers(a: &Element) -> Vec<Element> {
    std::iter::successors(Some(a.clone()), |power| Some(power * a)).take(D).collect()
}

/// Fails with the divisor of `n` that it finds.
fn p_minus_one(n: &BigUint) -> Result<()> {
    let ring = Ring::integers_mod(n.clone())?;
    let finder = DivisorFinder::new();
    let h = (2..=FIRST_BOUND).fold(ring.integer(3), |h, k| h.pow(k));
    finder.inverse(&(&h - ring.one())).map(drop)?;
    println!("the first stage finds nothing");

    let babies = PointTree::new(&PolyRing::new(&ring), &powers(&h))?;
    let values = babies.vanishing_polynomial().evaluate_many(&powers(&h.pow(D))[1..])?;
    finder.inverses(&values).map(drop)
}

fn main() -> Result<()> {
    // p - 1 = 2 * 2 * 3 * 3 * 97 * 211 * 263 * 3000017, and q - 1 has a prime of 14 digits.
    let [p, q] = [BigUint::from(581_347_962_286_453u64), (BigUint::ONE << 107) - 1u8];
    let n = &p * q;
    let Err(Error::ZeroDivisor { divisor }) = p_minus_one(&n) else {
        panic!("no divisor was found")
    };
    println!("the second stage finds {divisor}, which divides {n}");
    assert_eq!(divisor, p);
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    main()
}
