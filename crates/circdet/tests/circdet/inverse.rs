//! Inverses of circulants: against elimination, and at the sizes of BIKE and NTRU.

use ff_core::SplitMix64;
use poly::{Control, Error, Field, Matrix, Modulus, PolyRing, Result, Ring};

#[test]
fn the_inverse_is_that_of_the_matrix() -> Result<()> {
    let mut source = SplitMix64::new(0);
    let control = Control::new();
    for p in [2, 3, u64::MAX - 58] {
        let ring = PolyRing::new(&Field::prime(p)?);
        for n in 1..20 {
            let row = ring.sample(n, &mut source);
            let rows: Vec<_> = (0..n).map(|i| row.shifted(i).folded(n)).collect();
            let inverse = Matrix::from_rows(&ring, &rows, n)?.inverse(&control);
            let expected = inverse.ok().and_then(|inverse| inverse.row(0));
            assert_eq!(circdet::inverse(&row, n, &control), expected.ok_or(Error::NotInvertible));
        }
        assert!(circdet::inverse(&ring.x(), 1, &control).is_err());
        assert!(circdet::inverse(&ring.zero(), 0, &control).is_err());
    }
    Ok(())
}

#[test]
fn the_circulants_of_bike_and_ntru_are_inverted() -> Result<()> {
    let mut source = SplitMix64::new(0);
    let control = Control::new();
    for (m, n) in [(2, 12323), (2, 40973), (2048, 509)] {
        let ring = PolyRing::new(&Ring::integers_mod(m)?);
        let mut row = ring.sample(n, &mut source);
        // For these n, a row is a unit if its sum is odd, unless all its entries are.
        if !row.folded(1).coefficient(0).index().bit(0) {
            row += ring.one();
        }
        assert!((circdet::inverse(&row, n, &control)? * &row).folded(n).is_one());
        let even = row + ring.one();
        assert_eq!(circdet::inverse(&even, n, &control), Err(Error::NotInvertible));
        let modulus = Modulus::new(&(ring.monomial(n) - ring.one()))?;
        assert_eq!(modulus.common_factor(&even, &control)?.to_string(), "x + 1");
    }
    Ok(())
}
