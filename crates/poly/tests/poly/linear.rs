//! Linear algebra, against its defining equations and against elimination by single rows.

use ff_core::CancelToken;
use poly::{Control, Element, Error, Matrix, Ring};

use super::*;

fn sample(ring: &PolyRing, rows: usize, cols: usize, source: &mut SplitMix64) -> Matrix {
    let rows: Vec<_> = (0..rows).map(|_| ring.sample(cols, source)).collect();
    Matrix::from_rows(ring, &rows, cols).unwrap()
}

/// A matrix of at most this rank, whose rows start at scattered columns.
fn deficient(ring: &PolyRing, [rows, rank, cols]: [usize; 3], source: &mut SplitMix64) -> Matrix {
    let mut row = |_| {
        let start = source.next_u64() as usize % (cols + 1);
        ring.sample(cols - start, source).shifted(start)
    };
    let right = Matrix::from_rows(ring, &(0..rank).map(&mut row).collect::<Vec<_>>(), cols);
    sample(ring, rows, rank, source) * right.unwrap()
}

/// Laplace's expansion along the first of `rows`.
fn expansion(matrix: &Matrix, row: usize, columns: &[usize]) -> Element {
    let base = matrix.ring().base();
    if columns.is_empty() {
        return base.one();
    }
    (0..columns.len()).rev().fold(base.zero(), |later, j| {
        let others = [&columns[..j], &columns[j + 1..]].concat();
        matrix.get(row, columns[j]).unwrap() * expansion(matrix, row + 1, &others) - later
    })
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn the_echelon_form_gives_rank_kernel_and_solutions(seed: u64) {
        let mut source = SplitMix64::new(seed);
        let control = Control::new();
        for ring in rings(&mut source).iter().step_by(2) {
            let most = if ring.base().is_gf2() { 200 } else { 28 };
            let shape = [0; 3].map(|_| source.next_u64() as usize % most);
            let [rows, _, cols] = shape;
            let a = deficient(ring, shape, &mut source);
            let echelon = a.echelon_form(&control)?;
            prop_assert_eq!(&echelon, &a.echelon_form_by_rows(&control)?);
            let rank = echelon.pivots.len();
            prop_assert_eq!(a.transposed().rank(&control)?, rank);
            let columns = echelon.matrix.transposed();
            for (i, row) in echelon.matrix.rows().enumerate() {
                let Some(&pivot) = echelon.pivots.get(i) else { prop_assert!(row.is_zero()); continue };
                prop_assert!(row.truncated(pivot).is_zero());
                prop_assert_eq!(columns.row(pivot), Some(ring.monomial(i)));
            }
            prop_assert_eq!(&(a.solve_left(&echelon.matrix, &control)? * &a), &echelon.matrix);

            let kernel = a.kernel(&control)?;
            prop_assert_eq!([kernel.row_count(), kernel.rank(&control)?], [cols - rank; 2]);
            prop_assert_eq!(&a * kernel.transposed(), Matrix::zero(ring, rows, cols - rank)?);
            let right = &a * sample(ring, cols, 3, &mut source);
            prop_assert_eq!(&a * a.solve(&right, &control)?, right);
            let everything = a.solve(&Matrix::identity(ring, rows)?, &control);
            prop_assert_eq!(everything.err(), (rank < rows).then_some(Error::Inconsistent));
        }
    }

    #[test]
    fn inverses_and_determinants_obey_their_laws(seed: u64) {
        let mut source = SplitMix64::new(seed);
        let control = Control::new();
        for ring in rings(&mut source).iter().step_by(2) {
            let n = source.next_u64() as usize % if ring.base().is_gf2() { 150 } else { 24 };
            let a = deficient(ring, [n, 3 * n, n], &mut source);
            let b = sample(ring, n, n, &mut source);
            let determinant = a.determinant(&control)?;
            prop_assert_eq!((&a * &b).determinant(&control)?, b.determinant(&control)? * &determinant);
            match a.inverse(&control) {
                Ok(inverse) => prop_assert_eq!(&a * inverse, Matrix::identity(ring, n)?),
                Err(error) => prop_assert!(error == Error::Singular && determinant.is_zero()),
            }
            prop_assert_eq!(&a + &b - &a.scaled(&ring.base().integer(2))?, -(&a - &b));
            let small = deficient(ring, [4, 6, 4], &mut source);
            prop_assert_eq!(small.determinant(&control)?, expansion(&small, 0, &[0, 1, 2, 3]));
        }
    }
}

#[test]
fn a_permutation_has_its_sign_as_determinant() -> poly::Result<()> {
    let ring = PolyRing::new(&Field::prime(7)?);
    for n in 1..30 {
        let rows: Vec<_> = (0..n).map(|i| ring.monomial((i + 1) % n)).collect();
        let sign = ring.base().integer(if n % 2 == 1 { 1 } else { -1 });
        assert_eq!(Matrix::from_rows(&ring, &rows, n)?.determinant(&Control::new())?, sign);
    }
    Ok(())
}

#[test]
fn elimination_refuses_what_it_cannot_do() -> poly::Result<()> {
    let ring = PolyRing::new(&Field::prime(7)?);
    let control = Control::new();
    let wide = Matrix::zero(&ring, 2, 3)?;
    assert!(matches!(wide.inverse(&control), Err(Error::SizeMismatch { .. })));
    assert!(matches!(wide.try_add(&wide.transposed()), Err(Error::SizeMismatch { .. })));
    assert!(Matrix::from_integers(&ring, [vec![1], vec![1, 2]]).is_err());
    let over_ring = Matrix::identity(&PolyRing::new(&Ring::integers_mod(4)?), 2)?;
    assert_eq!(over_ring.rank(&control), Err(Error::NotAField));
    let tight = Control::new().with_memory_budget(8);
    assert!(matches!(wide.rank(&tight), Err(Error::MemoryBudget { .. })));
    let token = CancelToken::new();
    token.cancel();
    assert_eq!(wide.rank(&control.with_cancel(token)), Err(Error::Cancelled));
    Ok(())
}

/// The linear complexity of a sequence, by Massey's algorithm.
fn linear_complexity(ring: &PolyRing, terms: &Poly, len: usize) -> poly::Result<usize> {
    let mut connection = ring.one();
    let mut correction = ring.x();
    let mut complexity = 0;
    for i in 0..len {
        let discrepancy = (&connection * terms).coefficient(i);
        let next = &connection - correction.scaled(&discrepancy)?;
        if !discrepancy.is_zero() && 2 * complexity <= i {
            complexity = i + 1 - complexity;
            correction = connection.scaled(&discrepancy.inverse()?)?;
        }
        connection = next;
        correction = correction.shifted(1);
    }
    Ok(complexity)
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn the_shortest_recurrence_is_as_short_as_masseys(seed: u64, len in 0usize..24, zeros in 0usize..12) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let terms = ring.sample(seed as usize % 30, &mut source).shifted(zeros);
            let recurrence = terms.shortest_recurrence(len, &Control::new())?;
            prop_assert!(recurrence.is_monic());
            prop_assert_eq!(recurrence.degree(), Some(linear_complexity(&ring, &terms, len)?));
            for start in 0..len + 1 - recurrence.len().min(len + 1) {
                prop_assert!(recurrence.dot(&terms.slice(start..len))?.is_zero());
            }
        }
    }
}

/// The companion matrices of `blocks` down the diagonal, in a pseudo-random basis.
fn with_blocks(ring: &PolyRing, blocks: &[Poly], source: &mut SplitMix64) -> Matrix {
    let mut rows = Vec::new();
    for block in blocks {
        let at = rows.len();
        rows.extend((1..block.len()).map(|i| (&ring.monomial(i) % block).shifted(at)));
    }
    let n = rows.len();
    let mut bases = std::iter::repeat_with(|| sample(ring, n, n, source));
    let (inverse, basis) =
        bases.find_map(|basis| Some((basis.try_inverse().ok()?, basis))).unwrap();
    basis * Matrix::from_rows(ring, &rows, n).unwrap() * inverse
}

/// `L` below the diagonal and `U` from it on, and the permutation, by one entry at a time.
fn slow_plu(a: &Matrix) -> (Vec<Vec<Element>>, Vec<usize>) {
    let (m, n) = (a.row_count(), a.column_count());
    let mut rows: Vec<Vec<_>> =
        (0..m).map(|i| (0..n).flat_map(|j| a.get(i, j)).collect()).collect();
    let mut permutation: Vec<_> = (0..m).collect();
    for i in 0..m.min(n) {
        let Some(found) = (i..m).find(|&k| !rows[k][i].is_zero()) else { continue };
        rows.swap(i, found);
        permutation.swap(i, found);
        let (pivot, below) = rows[i..].split_first_mut().unwrap();
        let inverse = pivot[i].inverse().unwrap();
        for row in below {
            row[i] *= &inverse;
            (i + 1..n).for_each(|j| row[j] = &row[j] - &row[i] * &pivot[j]);
        }
    }
    (rows, permutation)
}

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn the_polynomials_of_a_matrix_are_those_of_its_blocks(seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source).iter().step_by(2) {
            let primes = [1, 1, 2].map(|degree| monic(ring, degree, &mut source));
            let most = if ring.base().is_gf2() { 60 } else { 12 };
            let [count, long] = [0; 2].map(|_| source.next_u64() as usize % most);
            let mut blocks = vec![monic(ring, long, &mut source)];
            for _ in 0..count {
                let choice = source.next_u64();
                blocks.push(primes[choice as usize % 3].pow(1 + choice / 3 % 2)?);
            }
            let a = with_blocks(ring, &blocks, &mut source);
            let minimal = blocks.iter().try_fold(ring.one(), |lcm, block| lcm.lcm(block))?;
            prop_assert_eq!(a.characteristic_polynomial()?, ring.product(&blocks)?);
            prop_assert_eq!(&a.minimal_polynomial()?, &minimal);
            prop_assert!(a.evaluate(&minimal)?.rows().all(|row| row.is_zero()));
        }
    }

    #[test]
    fn powers_are_repeated_products(seed: u64) {
        let mut source = SplitMix64::new(seed);
        let mut rings = rings(&mut source);
        rings.push(PolyRing::new(&Ring::integers_mod(12)?));
        for ring in rings.iter().step_by(2) {
            let n = source.next_u64() as usize % 6;
            let a = sample(ring, n, n, &mut source);
            let identity = Matrix::identity(ring, n)?;
            let k = source.next_u64() % 40;
            let power = (0..k).fold(identity.clone(), |power, _| power * &a);
            prop_assert_eq!(&a.pow(k)?, &power);
            let squared = (0..70).fold(a.clone(), |square, _| &square * &square);
            prop_assert_eq!(a.pow(two_to(70) + k)?, squared * &power);
            match a.try_inverse() {
                Ok(_) => prop_assert_eq!(a.pow(-(k as i64))? * power, identity),
                Err(error) => prop_assert_eq!(a.pow(-1), Err(error)),
            }
        }
    }

    #[test]
    fn plu_is_elimination_down_the_diagonal(seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source).iter().step_by(2) {
            let most = if ring.base().is_gf2() { 150 } else { 40 };
            let shape = [0; 3].map(|_| source.next_u64() as usize % most);
            let a = deficient(ring, shape, &mut source);
            let plu = a.plu()?;
            prop_assert_eq!(&(plu.permutation_matrix()? * &plu.lower * &plu.upper), &a);
            let (rows, permutation) = slow_plu(&a);
            prop_assert_eq!(plu.permutation, permutation);
            for (i, row) in rows.iter().enumerate() {
                let [left, right] = [plu.lower.row(i).unwrap(), plu.upper.row(i).unwrap()];
                prop_assert!(right.truncated(i).is_zero());
                prop_assert_eq!(left - ring.monomial(i) + right, ring.from_elements(row)?);
            }
        }
    }
}

#[test]
fn matrices_with_many_invariant_factors_have_their_polynomials() -> poly::Result<()> {
    for p in [2, 101] {
        let ring = PolyRing::new(&Field::prime(p)?);
        let (zero, identity) = (Matrix::zero(&ring, 70, 70)?, Matrix::identity(&ring, 70)?);
        assert_eq!(zero.characteristic_polynomial()?, ring.monomial(70));
        assert_eq!(zero.minimal_polynomial()?, ring.x());
        assert_eq!(identity.minimal_polynomial()?, ring.x() - ring.one());
        assert!(Matrix::zero(&ring, 2, 3)?.characteristic_polynomial().is_err());
        assert!(Matrix::zero(&ring, 2, 3)?.pow(0).is_err());
    }
    Ok(())
}
