//! Shamir's sharing of 64-bit words. `Z/2^64` has no three points whose differences are units, so it cannot
//! interpolate. The Galois ring `GR(2^64, 4)` has sixteen, which serve up to fifteen parties.
//!
//! The generator here is not a cryptographic one, and no operation runs in constant time.

use padic::GaloisRing;
use padic::poly::ff_core::SplitMix64;
use padic::poly::{Element, PointTree, Result};

/// Any `THRESHOLD` shares tell nothing about the secret, and one more gives it.
const THRESHOLD: usize = 3;

/// The values at `points` of a random polynomial whose constant term is the secret.
fn share(
    ring: &GaloisRing,
    secret: u64,
    points: &[Element],
    source: &mut SplitMix64,
) -> Result<Vec<Element>> {
    let polynomials = ring.polynomials();
    let f = polynomials.sample(THRESHOLD, source).shifted(1) + polynomials.from_integers([secret]);
    f.evaluate_many(points)
}

fn reconstruct(ring: &GaloisRing, points: &[Element], shares: &[Element]) -> Result<Element> {
    Ok(PointTree::new(&ring.polynomials(), points)?.interpolate(shares)?.coefficient(0))
}

fn main() -> Result<()> {
    let ring = GaloisRing::parse("2^64", "y^4 + y + 1")?;
    let points: Vec<_> = ring.exceptional_set().skip(1).collect();
    let source = &mut SplitMix64::new(1);
    let [a, b] = [0xdead_beef_0123_4567, 0xfeed_face_89ab_cdef];
    let [a_shares, b_shares] =
        [share(&ring, a, &points, source)?, share(&ring, b, &points, source)?];

    let some = 5..5 + THRESHOLD + 1;
    assert_eq!(reconstruct(&ring, &points[some.clone()], &a_shares[some])?, ring.integer(a));

    // Each party multiplies its own shares. That doubles the degree, and so the parties that it takes.
    let products: Vec<_> = a_shares.iter().zip(&b_shares).map(|(x, y)| x * y).collect();
    let product = reconstruct(&ring, &points[..=2 * THRESHOLD], &products[..=2 * THRESHOLD])?;
    println!("{} parties share {a} * {b} = {product} modulo 2^64", points.len());
    assert_eq!(product, ring.integer(a.wrapping_mul(b)));
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    main()
}
