//! Determinants over the integers and over `Z/m`, against Berkowitz's algorithm on the matrix itself.

use circdet::{Method, Options, integers};
use ff_core::SplitMix64;
use poly::{BigInt, BigUint, Control, Element, Matrix, Poly, PolyRing, Result, Ring};

fn random(len: usize, bits: u32, source: &mut SplitMix64) -> Vec<BigInt> {
    let mut integer = || {
        (0..3).fold(BigInt::ZERO, |sum, _| (sum << 64) + source.next_u64() as i64) >> (192 - bits)
    };
    (0..len).map(|_| integer()).collect()
}

/// Sylvester's determinant at `T = t`, for the degrees in `z` that the operands have.
fn sylvester(h: &[Poly], a: &[Poly], t: &Element) -> Result<Element> {
    let ring = h[0].ring();
    let degrees = [h, a].map(|list| list.iter().rposition(|entry| !entry.is_zero()));
    let [Some(m), Some(n)] = degrees else { return Ok(ring.base().zero()) };
    let mut rows = Vec::new();
    for (list, count) in [(&h[..=m], n), (&a[..=n], m)] {
        let values =
            list.iter().rev().map(|entry| entry.evaluate(t)).collect::<Result<Vec<_>>>()?;
        let row = ring.from_elements(&values)?;
        rows.extend((0..count).map(|i| -row.shifted(i)));
    }
    Ok(Matrix::from_rows(ring, &rows, m + n)?.berkowitz(&Control::new())?.coefficient(0))
}

fn polys(ring: &PolyRing, lists: &[Vec<BigInt>]) -> Vec<Poly> {
    lists.iter().map(|list| ring.from_integers(list.iter().cloned())).collect()
}

fn binomial(n: usize, constant: i8) -> Vec<BigInt> {
    (0..=n).map(|i| BigInt::from(if i == 0 { constant } else { i8::from(i == n) })).collect()
}

#[test]
fn resultants_are_sylvesters_determinant() -> Result<()> {
    let source = &mut SplitMix64::new(0);
    let moduli = [4u8.into(), 1000u16.into(), BigUint::ONE << 64, BigUint::from(15u8).pow(40)];
    let rings = moduli.map(|m| PolyRing::new(&Ring::integers_mod(m).unwrap()));
    for (round, n) in [1, 2, 3, 8, 11, 14, 15].into_iter().enumerate() {
        for (len, bits) in [(1, 2), (1, 70), (3, 9)] {
            let a: Vec<_> = (0..n + round % 3 / 2 * 3).map(|_| random(len, bits, source)).collect();
            for h in [
                binomial(n, -1),
                binomial(n, 1),
                [random(n.min(4), bits, source), vec![6.into()]].concat(),
            ] {
                let whole = integers::resultant(&h, &a)?;
                let constants: Vec<_> = h.iter().map(|c| vec![c.clone()]).collect();
                for ring in &rings {
                    let [h_list, a_list] = [polys(ring, &constants), polys(ring, &a)];
                    let value = circdet::resultant(&ring.from_integers(h.clone()), &a_list)?;
                    let t = ring.base().sample(source);
                    assert_eq!(
                        value.evaluate(&t)?,
                        sylvester(&h_list, &a_list, &t)?,
                        "{h:?}, {a:?} over {ring}"
                    );
                    // Modulo 4 or 1000, an operand may lose its degree.
                    if h.last() == Some(&BigInt::ONE) || ring.base().characteristic().bits() > 64 {
                        assert_eq!(
                            ring.from_integers(whole.clone()),
                            value,
                            "{h:?}, {a:?} over {ring}"
                        );
                    }
                }
            }
        }
    }
    Ok(())
}

#[test]
fn both_operands_may_have_both_variables() -> Result<()> {
    let source = &mut SplitMix64::new(1);
    let ring = PolyRing::new(&Ring::integers_mod(BigUint::ONE << 200)?);
    let [h, a] = [4, 3].map(|len| (0..len).map(|_| random(3, 40, source)).collect::<Vec<_>>());
    let [h_list, a_list] = [polys(&ring, &h), polys(&ring, &a)];
    let value = circdet::bivariate_resultant(&h_list, &a_list)?;
    assert_eq!(ring.from_integers(integers::bivariate_resultant(&h, &a)?), value);
    let t = ring.base().sample(source);
    assert_eq!(value.evaluate(&t)?, sylvester(&h_list, &a_list, &t)?);
    let expected = a_list[1].square() - ring.from_integers([4]) * &a_list[0] * &a_list[2];
    assert_eq!(circdet::discriminant(&a_list)?, expected);
    assert_eq!(ring.from_integers(integers::discriminant(&a)?), expected);
    Ok(())
}

#[test]
fn long_circulants_agree_on_all_routes_and_reach_their_bounds() -> Result<()> {
    let source = &mut SplitMix64::new(2);
    let other = Options::new().with_method(Method::Interpolation);
    for n in [101, 192, 256] {
        let row: Vec<_> = (0..n).map(|_| random(1, 5, source)).collect();
        assert_eq!(integers::determinant(&row), integers::determinant_with(&row, &other));
        // Here Hadamard's inequality is an equality.
        let mut row = vec![vec![]; n];
        row[0] = vec![BigInt::from(i64::MIN)];
        assert_eq!(integers::determinant(&row)?, [BigInt::from(i64::MIN).pow(n as u32)]);
        // Every digit is as large as it can be, and all have one sign.
        let row = vec![[BigInt::from(-0x2aaa_aaaa_aaaa_i64)]; n];
        assert_eq!(integers::determinant(&row)?, []);
        let expected = row[0][0].pow(n as u32) << (n - 1);
        assert_eq!(integers::resultant(&binomial(n, 1), &row)?, [expected]);
    }
    assert!(integers::determinant(&[] as &[Vec<BigInt>]).is_err());
    Ok(())
}
