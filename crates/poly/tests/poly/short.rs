//! The base cases, on both sides of their cut-offs, against definitions on single elements.

use ff_core::laws::assert_ring_laws;
use poly::{Element, Matrix, Modulus, Ring};

use super::*;

fn tower(p: u64, degrees: &[usize], isa: Isa) -> Field {
    degrees.iter().fold(Field::prime_with_isa(p, isa).unwrap(), |base, &degree| {
        let ring = PolyRing::new(&base).with_variable(&format!("y{}", base.absolute_degree()));
        ring.any_extension(degree).unwrap().field().clone()
    })
}

/// One field for each kind of coefficients. Those that can have tables have them.
fn kinds(seed: u64) -> Vec<PolyRing> {
    let isas = Isa::available();
    let isa = isas[seed as usize % isas.len()];
    let towers: [(u64, &[usize]); 13] = [
        (2, &[]),
        (3, &[]),
        (65_537, &[]),
        ((1 << 52) - 47, &[]),
        (u64::MAX - 58, &[]),
        (2, &[7]),
        (2, &[64]),
        (2, &[65]),
        (3, &[5]),
        (3, &[2, 2]),
        (257, &[2]),
        (2, &[3, 2, 2]),
        (101, &[2, 2]),
    ];
    let large = Field::prime_with_isa(two_to(64) + 13u8, isa).unwrap();
    let fields = towers.iter().map(|&(p, degrees)| tower(p, degrees, isa)).chain([large]);
    fields
        .inspect(|field| _ = field.flattening(usize::MAX))
        .map(|field| PolyRing::new(&field))
        .collect()
}

fn slow_remainder(a: &Poly, b: &Poly) -> Poly {
    let (mut rest, divisor) = (a.coefficients(), b.coefficients());
    let inverse = b.leading_coefficient().inverse().unwrap();
    while let Some(shift) = rest.len().checked_sub(divisor.len()) {
        let factor = &rest[rest.len() - 1] * &inverse;
        rest[shift..].iter_mut().zip(&divisor).for_each(|(x, y)| *x -= y * &factor);
        rest.pop();
    }
    a.ring().from_elements(&rest).unwrap()
}

/// The monic gcd and the resultant.
fn slow_euclid(a: &Poly, b: &Poly) -> (Poly, Element) {
    let (Some(m), Some(n)) = (a.degree(), b.degree()) else {
        return ((a + b).monic().unwrap(), a.base().zero());
    };
    if n == 0 {
        return (a.ring().one(), b.leading_coefficient().pow(m));
    }
    let rest = slow_remainder(a, b);
    let (gcd, resultant) = slow_euclid(b, &rest);
    let scale = b.leading_coefficient().pow(m - rest.degree().unwrap_or(0));
    (gcd, scale * resultant * a.base().integer(-1).pow(m * n))
}

/// The rank, and the determinant if the matrix is square.
fn slow_elimination(matrix: &Matrix) -> (usize, Element) {
    let row = |i| (0..matrix.column_count()).map(|j| matrix.get(i, j).unwrap()).collect();
    let mut rows: Vec<Vec<Element>> = (0..matrix.row_count()).map(row).collect();
    let mut determinant = matrix.ring().base().one();
    for j in 0..matrix.column_count() {
        let Some(i) = rows.iter().position(|row| !row[j].is_zero()) else {
            determinant = determinant.ring().zero();
            continue;
        };
        let pivot = rows.remove(i);
        determinant *= if i % 2 == 0 { pivot[j].clone() } else { -&pivot[j] };
        for row in &mut rows {
            let factor = &row[j] / &pivot[j];
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= y * &factor);
        }
    }
    (matrix.row_count() - rows.len(), determinant)
}

fn assert_factors(f: &Poly) {
    let found = f.factor().unwrap();
    let mut product = f.ring().constant(&found.unit).unwrap();
    for (factor, multiplicity) in &found.factors {
        assert!(factor.is_monic() && factor.is_irreducible().unwrap(), "{factor} of {f}");
        product *= factor.pow(*multiplicity as u64).unwrap();
    }
    assert_eq!(&product, f);
    assert!(found.factors.is_sorted_by(|a, b| a.0.cmp_indices(&b.0).is_lt()));
    let linear = found.factors.iter().filter(|(factor, _)| factor.len() == 2);
    let mut roots: Vec<_> = linear.map(|(factor, _)| -factor.coefficient(0)).collect();
    roots.sort_by_key(Element::index);
    assert_eq!(f.roots().unwrap(), roots, "{f}");
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn euclid_and_division(a in prop_oneof![0..9usize, 9..140usize], drop in 0..5usize, common in 0..3usize, seed: u64) {
        let source = &mut SplitMix64::new(seed);
        for ring in kinds(seed) {
            let common = monic(&ring, common, source);
            let [a, b] = [a, a.saturating_sub(drop * drop)].map(|len| ring.sample(len, source) * &common);
            let (gcd, resultant) = slow_euclid(&a, &b);
            prop_assert_eq!(&a.gcd(&b)?, &gcd);
            prop_assert_eq!(a.resultant(&b)?, resultant);
            let (_, u, v) = a.xgcd(&b)?;
            prop_assert_eq!(slow_product(&u, &a) + slow_product(&v, &b), gcd);
            if !b.is_zero() {
                let (quotient, remainder) = a.div_rem(&b)?;
                prop_assert_eq!(&remainder, &slow_remainder(&a, &b));
                prop_assert_eq!(slow_product(&quotient, &b) + remainder, a);
            }
        }
    }

    #[test]
    fn ranks_and_determinants(n in prop_oneof![1..8usize, 31..35usize], extra in prop_oneof![Just(0usize), 1..90usize], seed: u64) {
        let source = &mut SplitMix64::new(seed);
        for ring in kinds(seed) {
            let n = if extra > 0 { n % 8 } else { n };
            let mut rows: Vec<_> = (0..n).map(|i| ring.sample(n + extra - i % 2, source).shifted(i % 2)).collect();
            if seed % 3 == 0 && n > 2 {
                rows[1] = &rows[0] - &rows[2];
            }
            let matrix = Matrix::from_rows(&ring, &rows, n + extra)?;
            let (rank, determinant) = slow_elimination(&matrix);
            prop_assert_eq!([matrix.row_rank()?, matrix.transposed().row_rank()?], [rank; 2]);
            prop_assert_eq!(matrix.det().ok(), (extra == 0).then_some(determinant));
        }
    }

    #[test]
    fn factors_roots_and_compositions(n in 1..14usize, seed: u64) {
        let source = &mut SplitMix64::new(seed);
        for ring in kinds(seed) {
            let c = ring.sample(1, source);
            let split = (0..n).fold(ring.one(), |f, _| f * monic(&ring, 1, source));
            for tail in [ring.sample(n, source), ring.one(), -ring.one(), -c.pow(n as u64)?, c, ring.x() - ring.one()] {
                assert_factors(&(ring.monomial(n) + tail));
            }
            assert_factors(&split);

            let [a, g] = [n, 3].map(|len| ring.sample(len, source));
            let powers = (0..).map(|i| g.pow(i).unwrap());
            let sum = a.coefficients().iter().zip(powers).fold(ring.zero(), |sum, (c, power)| sum + power.scaled(c).unwrap());
            prop_assert_eq!(Modulus::new(&split)?.compose(&a, &g)?, slow_remainder(&sum, &split));
        }
    }
}

#[test]
fn factors_around_the_longest_matrix_of_frobenius() {
    let source = &mut SplitMix64::new(0);
    for (p, n) in [2, 3, 5, 509, 521].into_iter().flat_map(|p| [48, 49, 105].map(|n| (p, n))) {
        let ring = PolyRing::new(&Field::prime(p).unwrap());
        assert_factors(&monic(&ring, n, source));
        assert_factors(&(ring.monomial(n) - ring.one()));
        assert_factors(&(ring.monomial(n + 1) + ring.one()));
    }
}

#[test]
fn residues_around_the_longest_tables() {
    let source = &mut SplitMix64::new(0);
    for ring in (0..Isa::available().len() as u64).flat_map(kinds) {
        let degrees: &[usize] = match ring.base().presentation() {
            None if ring.base().is_gf2() => &[2, 63, 64, 65, 128, 129, 575, 576, 577],
            None if ring.base().layout().width() == 1 => &[2, 3, 4, 9, 128, 129],
            _ => &[2, 5, 24, 25],
        };
        for &n in degrees {
            let f = monic(&ring, n, source);
            let modulus = Modulus::new(&f).unwrap();
            for len in [n + 1, 2 * n - 1, 2 * n, 2 * n + 1] {
                let a = monic(&ring, len - 1, source);
                assert_eq!(
                    modulus.reduce(&a).unwrap(),
                    slow_remainder(&a, &f),
                    "{ring}, {n}, {len}"
                );
            }
        }
    }
}

#[test]
fn rings_obey_their_laws_before_and_after_they_build_tables() {
    let shapes: [(u64, &[usize], bool); 10] = [
        (2, &[2, 2, 2, 2, 2], true),
        (2, &[33, 2], true),
        (2, &[65, 3], true),
        (2, &[128, 2], true),
        (2, &[129, 2], false),
        (3, &[10], false),
        (3, &[11], false),
        (5, &[4, 2], true),
        (3, &[32, 2], true),
        (3, &[33, 2], false),
    ];
    for (seed, (p, degrees, is_flat)) in (0..).zip(shapes) {
        let field = tower(p, degrees, Isa::detect());
        assert_ring_laws(&field, 2, seed);
        assert_eq!(field.flattening(usize::MAX).is_some(), is_flat, "{degrees:?} over {p}");
        assert_ring_laws(&field, 9, seed);
    }
    // Neither a ring without a generator nor one with zero divisors is taken for a field.
    for p in [2, 3, 4] {
        let square_zero =
            |ring: &Ring| ring.quotient(&[ring.zero(), ring.zero(), ring.one()], "e").unwrap();
        let ring = square_zero(&square_zero(&Ring::integers_mod(p).unwrap()));
        assert!(ring.flattening(usize::MAX).is_none());
        assert_ring_laws(&ring, 9, 0);
    }
}
