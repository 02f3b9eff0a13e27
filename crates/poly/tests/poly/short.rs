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
    let towers: [(u64, &[usize]); 15] = [
        (2, &[]),
        (3, &[]),
        (65_537, &[]),
        ((1 << 31) - 1, &[]),
        ((1 << 50) - 27, &[]),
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
    let large =
        [two_to(64) + 13u8, two_to(192) - 237u8].map(|p| Field::prime_with_isa(p, isa).unwrap());
    let fields = towers.iter().map(|&(p, degrees)| tower(p, degrees, isa)).chain(large);
    fields
        .inspect(|field| _ = (0..2000).fold(field.one(), |x, _| x * field.generator()))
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
            let identity = (extra == 0 && rank == n).then(|| Matrix::identity(&ring, n).unwrap());
            prop_assert_eq!(matrix.try_inverse().ok().map(|inverse| inverse * &matrix), identity);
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
fn factors_over_tiny_fields_around_the_longest_search_by_powers() {
    let source = &mut SplitMix64::new(0);
    for (p, n) in [(2, 63), (2, 64), (2, 1600), (2, 1601), (3, 128), (3, 129)] {
        let ring = PolyRing::new(&Field::prime(p).unwrap());
        assert_factors(&monic(&ring, n, source));
        let [a, b] = [(); 2].map(|()| monic(&ring, n / 16, source));
        assert_factors(&(a.pow(p + 1).unwrap() * b.pow(2 * p).unwrap()));
    }
}

#[test]
fn extensions_split_by_traces_and_by_conjugation() {
    let source = &mut SplitMix64::new(0);
    let shapes: [(u64, &[usize]); 7] = [
        (2, &[12]),
        (2, &[66]),
        (2, &[3, 2]),
        (3, &[12]),
        (5, &[2, 3]),
        (65_537, &[2]),
        (65_537, &[4]),
    ];
    for (p, degrees) in shapes {
        let field = tower(p, degrees, Isa::detect());
        let [ring, lower] = [field.ring(), field.prime_ring()].map(PolyRing::new);
        for n in [2, 3, 4, 6, 8, 12] {
            let irreducible = lower.any_extension(n).unwrap().modulus().poly().clone();
            assert_factors(&ring.embed(&(irreducible * monic(&lower, n, source))).unwrap());
            assert_factors(&monic(&ring, 2, source));
        }
        for count in [11, 12, 47, 48, 110] {
            assert_factors(&(0..count).fold(ring.one(), |f, _| f * monic(&ring, 1, source)));
        }
        let cubics = std::iter::repeat_with(|| monic(&ring, 3, source));
        let irreducible = cubics.filter(|f| f.is_irreducible().unwrap());
        assert_factors(&irreducible.take(12).fold(ring.one(), |f, g| f * g));
    }
}

#[test]
fn ranks_and_inverses_around_the_largest_single_block() {
    let source = &mut SplitMix64::new(0);
    for (p, sizes) in
        [(2u64, [64, 65, 128, 129, 192, 193]), ((1 << 50) - 27, [16, 17, 32, 33, 80, 81])]
    {
        let ring = PolyRing::new(&Field::prime(p).unwrap());
        for n in sizes {
            // The rows have distinct degrees, so the matrix is regular.
            let mut rows: Vec<_> = (0..n).map(|i| monic(&ring, n - 1 - i, source)).collect();
            let matrix = Matrix::from_rows(&ring, &rows, n).unwrap();
            assert_eq!(
                matrix.try_inverse().unwrap() * &matrix,
                Matrix::identity(&ring, n).unwrap()
            );
            assert_eq!(matrix.det().unwrap(), slow_elimination(&matrix).1);
            rows[1] = &rows[0] - &rows[2];
            assert_eq!(Matrix::from_rows(&ring, &rows, n).unwrap().row_rank().unwrap(), n - 1);
        }
    }
}

#[test]
fn modular_products_powers_and_compositions() {
    let source = &mut SplitMix64::new(0);
    for ring in (0..Isa::available().len() as u64).flat_map(kinds) {
        for n in [2, 3, 4, 5, 6, 7, 12, 13, 25, 49] {
            for tail in [n, 2, 1] {
                let f = ring.monomial(n) + ring.sample(tail, source);
                let modulus = Modulus::new(&f).unwrap();
                let slow = |a: &Poly, b: &Poly| slow_remainder(&slow_product(a, b), &f);
                let a = ring.sample(n, source);
                for b in [n, 2, 0].map(|len| ring.sample(len, source)) {
                    assert_eq!(modulus.mul(&a, &b).unwrap(), slow(&a, &b), "{f}");
                }
                if n < 25 {
                    let square = slow(&a, &a);
                    assert_eq!(
                        modulus.compose(&(ring.monomial(2) + ring.one()), &a).unwrap(),
                        &square + ring.one()
                    );
                    for base in [&a, &ring.x()] {
                        let step = |power: Poly, _| {
                            modulus.mul(&modulus.square(&power).unwrap(), base).unwrap()
                        };
                        assert_eq!(
                            modulus.pow(base, two_to(66) - 1u8).unwrap(),
                            (0..66).fold(ring.one(), step)
                        );
                    }
                }
            }
        }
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
