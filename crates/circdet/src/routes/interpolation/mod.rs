//! The route by evaluation and interpolation, for any two polynomials in `z` and `T`.
//!
//! Sylvester's determinant has a known bound on its degree in `T`, so its values at one more point
//! determine it, and each value is one resultant in `z`. The points are a geometric `progression`, on
//! which evaluation and interpolation are middle products. If the field has too few elements, the points
//! come from an extension, and one resultant serves all conjugate points. Modulo a word, the resultants
//! run side by side in `lanes`. Only one block of points is held, so this needs the least memory of all routes.

mod lanes;
mod progression;

use ff_core::{BigUint, Control, Element, Result};
use poly::{Matrix, Poly, PolyRing, map_all};

use self::lanes::{LANES, Lanes};
use self::progression::{Evaluator, Progression};
use crate::bivariate::{Flat, entry_len, extended, restricted};
use crate::work::{Term, Work, bytes, tree, working_bytes};

/// The coefficients in a leaf of the half-gcd.
const LEAF: usize = 64;
/// The sequences with a term for each point that are held at one time.
const SEQUENCES: u64 = 10;
/// The copies of a block of values: as polynomials, as a matrix, and transposed.
const BLOCK_COPIES: u64 = 3;

/// The sizes of a resultant.
#[derive(Clone, Copy)]
pub(crate) struct Sizes {
    /// The degrees in `z`.
    degrees: [usize; 2],
    /// The most coefficients in `T` of each operand.
    lens: [usize; 2],
    /// One more than the bound on the degree of the resultant.
    pub count: usize,
}

impl Sizes {
    /// For an `H` of degree `n` that is free of `T`, and `n` entries of degree `m`.
    pub(crate) fn circulant(n: usize, m: usize) -> Self {
        Self { degrees: [n, n - 1], lens: [1, m + 1], count: n * m + 1 }
    }

    /// For operands whose last entries are not zero.
    pub(crate) fn of(operands: [&[Poly]; 2]) -> Self {
        let degrees = operands.map(|entries| entries.len() - 1);
        let lens = operands.map(entry_len);
        let total_degree = |entries: &[Poly]| {
            entries.iter().zip(0..).filter_map(|(entry, i)| Some(entry.degree()? + i)).max()
        };
        let [d, e] = degrees.map(|degree| degree as u128);
        let [s, t] = operands.map(|entries| total_degree(entries).unwrap_or(0) as u128);
        // Each term of the determinant takes e entries of the first operand, and d of the second.
        let by_rows = e * (lens[0] as u128 - 1) + d * (lens[1] as u128 - 1);
        let by_total_degrees = e * s + d * t - d * e;
        let count = usize::try_from(by_rows.min(by_total_degrees) + 1).unwrap_or(usize::MAX);
        Self { degrees, lens, count }
    }

    /// The points that are evaluated at a time.
    fn block(self) -> usize {
        Evaluator::block(self.lens[0].max(self.lens[1])).min(self.count)
    }

    /// The degree of the smallest extension that has an element of order above the count.
    fn point_degree(self, ring: &PolyRing) -> usize {
        let least = BigUint::from(self.count) + 2u8;
        (1..usize::BITS).find(|&k| ring.base().order().pow(k) >= least).unwrap_or(usize::BITS)
            as usize
    }

    pub(crate) fn work(self, ring: &PolyRing) -> Work {
        let Self { degrees: [d, e], lens, count } = self;
        let degree = self.point_degree(ring);
        let spread = 2 * degree - 1;
        let block = self.block();
        let blocks = count.div_ceil(block) as f64;
        let evaluations = |i: usize| {
            let product = ring.product_nanos((block + lens[i]) * spread / 2);
            if lens[i] > 1 { blocks * (self.degrees[i] + 1) as f64 * product } else { 0.0 }
        };
        let products = evaluations(0) + evaluations(1) + 3.0 * ring.product_nanos(count * spread);
        let points = count as f64;
        let divisions = points * d.min(e) as f64;
        let mut amounts = vec![
            (Term::InterpolationSetup, 1.0),
            (Term::InterpolationProducts, products),
            (Term::InterpolationPoints, points * degree as f64),
        ];
        if degree == 1 && Lanes::new(ring.base(), d.min(e)).is_some() {
            amounts.push((Term::InterpolationLaneTerms, divisions * d.max(e) as f64));
            amounts.push((Term::InterpolationLaneDivisions, divisions));
        } else {
            let each = tree(ring, d.min(e) / LEAF + 2, d.max(e) * spread);
            amounts.push((Term::InterpolationResultants, points * each));
            amounts.push((Term::InterpolationDivisions, divisions));
            if degree > 1 {
                amounts.push((Term::InterpolationExtension, degree as f64));
                amounts.push((Term::InterpolationExtendedDivisions, divisions * spread as f64));
            }
        }
        let point = bytes(ring, degree);
        let transformed = ring.transformed_bytes((block + lens[0].max(lens[1])) * spread);
        let row = BLOCK_COPIES * block as u64 * point + transformed;
        let threads = rayon::current_num_threads() as u64;
        let resultants = threads * ring.working_memory(d.max(e) * spread);
        let evaluation = (d + e + 2) as u64 * (row + threads * LANES as u64 * point) + resultants;
        let interpolation = working_bytes(ring, (3 * count).saturating_mul(spread));
        Work { amounts, bytes: SEQUENCES * count as u64 * point + evaluation.max(interpolation) }
    }
}

/// Sylvester's determinant for these `degrees`, which the operands need not reach.
fn formal_resultant([h, a]: &[Poly; 2], [d, e]: [usize; 2], control: &Control) -> Result<Element> {
    let (Some(h_degree), Some(a_degree)) = (h.degree(), a.degree()) else {
        return Ok(h.base().zero());
    };
    let [h_loss, a_loss] = [d - h_degree, e - a_degree];
    if h_loss > 0 && a_loss > 0 {
        return Ok(h.base().zero());
    }
    let value = h.resultant_with(a, control)?;
    Ok(match (h_loss, a_loss) {
        (0, 0) => value,
        (0, _) => value * h.leading_coefficient().pow(a_loss),
        _ if e % 2 == 1 => value * (-a.leading_coefficient()).pow(h_loss),
        _ => value * a.leading_coefficient().pow(h_loss),
    })
}

/// The resultants at some `points` of a block. `rows` has the values of each entry of both operands.
fn resultants(
    rows: &[Vec<Poly>; 2],
    points: &[usize],
    block: usize,
    control: &Control,
) -> Result<Vec<Element>> {
    let ring = rows[0][0].ring();
    let degrees = rows.each_ref().map(|rows| rows.len() - 1);
    let by_points = |rows| Matrix::from_rows(ring, rows, block).map(|matrix| matrix.transposed());
    let matrices = [by_points(&rows[0])?, by_points(&rows[1])?];
    map_all(points, points.len() * (degrees[0] + degrees[1]), |&j| {
        control.check()?;
        let operands = matrices.each_ref().map(|matrix| matrix.row(j).expect("it is in the block"));
        formal_resultant(&operands, degrees, control)
    })
}

/// The words of the resultants at the first `len` points of a block.
fn resultants_in_lanes(
    lanes: &Lanes,
    rows: &[Vec<Poly>; 2],
    len: usize,
    control: &Control,
) -> Result<Vec<u64>> {
    let ring = rows[0][0].ring();
    let degrees = rows.each_ref().map(|rows| rows.len() - 1);
    let alone = |j: usize| {
        let column = |row: &Poly| row.words().get(j).copied().unwrap_or(0);
        let operands =
            rows.each_ref().map(|rows| ring.from_words(rows.iter().map(column).collect()));
        Ok(formal_resultant(&operands, degrees, control)?.words()[0])
    };
    let groups = map_all((0..len).step_by(LANES), len * (degrees[0] + degrees[1]), |start| {
        control.check()?;
        let points = start..len.min(start + LANES);
        let values = lanes.resultants(rows, points.clone()).into_iter().zip(points);
        values.map(|(value, j)| value.map_or_else(|| alone(j), Ok)).collect::<Result<Vec<_>>>()
    })?;
    Ok(groups.concat())
}

/// For each point, a point before it of which it is the `q`-th power, taken so many times.
fn conjugates(q: &BigUint, degree: usize, count: usize) -> Vec<Option<(usize, u32)>> {
    let mut sources = vec![None; count];
    let (Ok(units), Ok(q), 2..) =
        (u128::try_from(q.pow(degree as u32) - 1u8), u128::try_from(q), degree)
    else {
        return sources;
    };
    for first in 0..count {
        if sources[first].is_none() {
            let orbit = (1..degree as u32).scan(first as u128, |j, steps| {
                *j = *j * q % units;
                Some((*j, steps))
            });
            for (j, steps) in orbit.filter(|&(j, _)| first < j as usize && j < count as u128) {
                sources[j as usize] = Some((first, steps));
            }
        }
    }
    sources
}

/// Sylvester's resultant of two operands of positive degree in `z`, whose last entries are not zero.
pub(crate) fn resultant(operands: [&[Poly]; 2], control: &Control) -> Result<Poly> {
    let ring = operands[0][0].ring();
    let sizes @ Sizes { degrees: [d, e], count, .. } = Sizes::of(operands);
    let degree = sizes.point_degree(ring);
    let over = extended(ring, degree, control)?;
    let flat = Flat::new(&over, count.saturating_mul(d + e));
    let field = flat.ring().base();
    let layout = field.layout();
    let progression = Progression::new(flat.ring(), count, sizes.lens[0].max(sizes.lens[1]));
    let block = sizes.block();
    let evaluator = |entries: &[Poly]| {
        let images = entries.iter().map(|entry| Ok(flat.image(over.embed(entry)?)));
        Evaluator::new(&progression, &images.collect::<Result<Vec<_>>>()?, block)
    };
    let evaluators = [evaluator(operands[0])?, evaluator(operands[1])?];

    let lanes = Lanes::new(field, d.min(e));
    let sources = conjugates(ring.base().order(), degree, count);
    let mut values = layout.zeros(count);
    for start in (0..count).step_by(block) {
        control.step("resultants at points", start, count)?;
        let len = block.min(count - start);
        let points: Vec<_> = (0..len).filter(|j| sources[start + j].is_none()).collect();
        if points.is_empty() {
            continue;
        }
        let rows = [evaluators[0].values(start)?, evaluators[1].values(start)?];
        if let Some(lanes) = &lanes {
            values[start..][..len]
                .copy_from_slice(&resultants_in_lanes(lanes, &rows, len, control)?);
            continue;
        }
        for (j, value) in points.iter().zip(resultants(&rows, &points, block, control)?) {
            layout.set(&mut values, start + j, value.words());
        }
    }
    drop(evaluators);

    control.step("interpolation", 0, 1)?;
    // The resultant has degree d + e in the entries.
    progression.remove_factors(&mut values, d + e);
    let exponents: Vec<_> = (0..degree as u32).map(|k| ring.base().order().pow(k)).collect();
    for (j, source) in sources.into_iter().enumerate() {
        if let Some((first, steps)) = source {
            let value = field.element_from_words(layout.get(&values, first));
            layout.set(&mut values, j, value.pow(&exponents[steps as usize]).words());
        }
    }
    Ok(restricted(ring, flat.restore(progression.interpolate(values, control)?)))
}

/// [`resultant`], for an `h` that is free of `T` and any `entries`.
pub(crate) fn resultant_with_monic(h: &Poly, entries: &[Poly], control: &Control) -> Result<Poly> {
    let ring = entries[0].ring();
    let h: Vec<_> = (0..h.len()).map(|i| ring.embed(&h.slice(i..i + 1))).collect::<Result<_>>()?;
    match crate::bivariate::trimmed(entries) {
        [] => Ok(ring.zero()),
        [only] => only.pow(h.len() as u64 - 1),
        entries => resultant([&h, entries], control),
    }
}
