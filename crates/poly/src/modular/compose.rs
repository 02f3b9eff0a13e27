//! Modular composition and its transpose, by the baby steps and giant steps of Brent and Kung.
//!
//! Cut `a` into blocks of `k` coefficients, so that `a(g)` is the sum of `a_j(g) * g^(kj)`. The rows
//! `g^i` for `i < k` are the baby steps, and all `a_j(g)` are one product with their matrix. The giant
//! steps `g^(kj)` are kept transformed. With `k` near `sqrt(n)`, the tables take `2 sqrt(n)` modular
//! products and `n^1.5` coefficients, and each composition `n^2` multiply-adds and `sqrt(n)` transforms.

use std::fmt;
use std::sync::OnceLock;

use ff_core::raw::lazily;
use ff_core::{Control, KeptControl, Result};

use crate::tuning::cutoffs::{
    COMPOSER_SETUP_PRODUCTS, HORNER_COMPOSITION, PACKED_HORNER_COMPOSITION, PREPARED_SHARE,
};
use crate::{Matrix, Modulus, Poly, PreparedMatrix};

/// The most words in a table of baby steps.
const MAX_TABLE_WORDS: usize = 1 << 24;

/// The map `a -> a(g) mod f` for fixed `g` and `f`.
///
/// The giant steps are kept transformed, so a composition is one matrix product, one transform
/// for each giant step and a single reduction.
///
/// ```
/// # use poly::{Composer, Field, Modulus, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let modulus = Modulus::new(&ring.parse("x^3 - 2")?)?;
/// let at_square = Composer::new(&modulus, &ring.monomial(2), 1)?;
/// assert_eq!(at_square.compose(&ring.parse("x^2 + 1")?)?, ring.parse("2x + 1")?);
/// # Ok::<(), poly::Error>(())
/// ```
pub struct Composer {
    modulus: Modulus,
    /// The rows `g^i` for `i < k`.
    baby_steps: Matrix,
    /// `g^(kj)`, until `kj` reaches the degree. The last one only serves longer arguments.
    giant_steps: Vec<Poly>,
    forward: OnceLock<PreparedMatrix>,
    transposed: OnceLock<(Matrix, PreparedMatrix)>,
    control: KeptControl,
}

/// The cheapest table for some number of compositions.
pub(crate) struct TablePlan {
    pub baby_steps: usize,
    /// The cost of the table and of all its uses.
    pub nanos: f64,
}

pub(crate) fn plan(modulus: &Modulus, uses: usize) -> TablePlan {
    let n = modulus.degree();
    let uses = uses.max(1) as f64;
    let ring = modulus.ring();
    let product = ring.product_nanos(n);
    // A product is three transforms, and a kept operand saves its own.
    let transform = product / 3.0;
    let (power, each_giant_use) = if ring.keeps_transforms() {
        (PREPARED_SHARE * product + modulus.reduction_cost() / 2.0, transform)
    } else {
        (modulus.mul_cost(), product)
    };
    let giant_step = power + transform + uses * each_giant_use;
    let most = (MAX_TABLE_WORDS / modulus.poly().words().len()).max(n.isqrt());
    let baby_steps =
        ((n as f64 * giant_step / power).sqrt().round() as usize).clamp(1, n.min(most));
    let each_use = n as f64 * n as f64 * ring.multiply_add_nanos() + modulus.mul_cost();
    let table = (baby_steps + COMPOSER_SETUP_PRODUCTS) as f64 * power
        + n.div_ceil(baby_steps) as f64 * giant_step;
    TablePlan { baby_steps, nanos: table + uses * each_use }
}

/// The bytes of the tables for this many baby steps, and of one composition with them.
fn memory(modulus: &Modulus, steps: usize) -> u64 {
    let n = modulus.degree();
    let row = modulus.residue_memory();
    // Baby steps are kept in both directions. A giant step is kept plain and in two transforms,
    // and meets one more of each kind in a composition.
    let giant_step = 3 * row + 3 * modulus.ring().transformed_bytes(2 * n);
    2 * row * steps as u64 + giant_step * n.div_ceil(steps) as u64
}

/// About the number of baby steps whose tables are smallest.
fn leanest_steps(n: usize) -> usize {
    (2 * n.isqrt()).min(n)
}

/// The fewest bytes that the tables of a [`Composer`] take.
pub(crate) fn least_memory(modulus: &Modulus) -> u64 {
    memory(modulus, leanest_steps(modulus.degree()))
}

/// `g^i` for `i <= last`.
pub(crate) fn powers(
    modulus: &Modulus,
    g: &Poly,
    last: usize,
    control: &Control,
) -> Result<Vec<Poly>> {
    let mut powers = vec![modulus.ring().one(), modulus.reduce(g)?];
    if last > 1 {
        let multiplier = modulus.multiplier(g)?;
        for i in 1..last {
            control.step("table of powers", i, last)?;
            powers.push(multiplier.mul(&powers[i])?);
        }
    }
    Ok(powers)
}

impl Composer {
    /// Prepares `g`, with tables sized for about `uses` compositions. Fails if `g` is from another
    /// ring, or the tables would pass the default memory budget.
    pub fn new(modulus: &Modulus, g: &Poly, uses: usize) -> Result<Self> {
        Self::with_control(modulus, g, uses, &Control::new())
    }

    /// As [`new`](Self::new), with tables that fit the budget of `control`. The composer
    /// [keeps](KeptControl) it for its compositions.
    pub fn with_control(
        modulus: &Modulus,
        g: &Poly,
        uses: usize,
        control: &Control,
    ) -> Result<Self> {
        let working = modulus.working_memory();
        control.require_memory(working + least_memory(modulus))?;
        let n = modulus.degree();
        let mut steps = plan(modulus, uses).baby_steps;
        while memory(modulus, steps) > control.available_memory() - working {
            // Half way to the smallest table, rounded towards it.
            let leanest = leanest_steps(n);
            steps = if steps > leanest { leanest + (steps - leanest) / 2 } else { leanest };
        }
        let baby_steps = powers(modulus, g, steps, control)?;
        Ok(Self {
            modulus: modulus.clone(),
            giant_steps: powers(modulus, &baby_steps[steps], n.div_ceil(steps), control)?,
            baby_steps: Matrix::from_rows(modulus.ring(), &baby_steps[..steps], n)?,
            forward: OnceLock::new(),
            transposed: OnceLock::new(),
            control: KeptControl::new(control),
        })
    }

    pub(crate) fn memory(&self) -> u64 {
        memory(&self.modulus, self.baby_steps.row_count())
    }

    fn blocks(&self) -> usize {
        self.giant_steps.len() - 1
    }

    /// `a(g) mod f`.
    pub fn compose(&self, a: &Poly) -> Result<Poly> {
        let capacity = self.blocks() * self.baby_steps.row_count();
        let starts = (0..a.len().max(1)).step_by(capacity);
        let pieces: Vec<_> = starts.map(|start| a.slice(start..start + capacity)).collect();
        let mut images = self.compose_short(&pieces)?.into_iter().rev();
        let top = images.next().unwrap_or_else(|| a.ring().zero());
        images.try_fold(top, |sum, image| {
            Ok(self.modulus.mul(&sum, &self.giant_steps[self.blocks()])? + image)
        })
    }

    /// `a(g) mod f` for each `a`. A batch makes better use of the cache than single calls.
    pub fn compose_many(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        if polys.iter().any(|a| a.len() > self.modulus.degree()) {
            return polys.iter().map(|a| self.compose(a)).collect();
        }
        self.compose_short(polys)
    }

    /// For polynomials that the giant steps cover.
    fn compose_short(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        let n = self.modulus.degree();
        let steps = self.baby_steps.row_count();
        let blocks = self.blocks();
        let block = |a: &Poly, j: usize| a.slice(j * steps..(j + 1) * steps);
        let pieces: Vec<_> =
            polys.iter().flat_map(|a| (0..blocks).map(move |j| block(a, j))).collect();
        let pieces = Matrix::from_rows(self.modulus.ring(), &pieces, steps)?;
        let sums = self.control.run(|control| pieces.mul_with(&self.baby_steps, control))?;
        let sums: Vec<_> = sums.rows().collect();
        if blocks == 1 {
            return Ok(sums);
        }
        let column = lazily(&self.forward, || {
            PreparedMatrix::new(&self.giant_steps[1..blocks], blocks - 1, n, 0..2 * n)
                .expect("there is a step")
        });
        let combine = |sums: &[Poly]| {
            self.control.run(Control::check)?;
            let high = column.left_multiply(&sums[1..])?.swap_remove(0);
            Ok(self.modulus.residue(high) + &sums[0])
        };
        sums.chunks(blocks).map(combine).collect()
    }

    /// The transpose of composition, which is power projection: the linear form
    /// `a -> form(a(g))` on the residues, whose coefficient `i` is `form(g^i)`.
    pub fn project(&self, form: &Poly) -> Result<Poly> {
        let modulus = &self.modulus;
        let n = self.modulus.degree();
        let steps = self.baby_steps.row_count();
        let (columns, row) = lazily(&self.transposed, || {
            let giant_steps = &self.giant_steps[..self.blocks()];
            let row = PreparedMatrix::new(giant_steps, 1, 2 * n - 1, n - 1..2 * n - 1);
            (self.baby_steps.transposed(), row.expect("there is a step"))
        });
        // A middle product with the form's values up to x^(2n-2) is a transposed product.
        let values = modulus.expand(&modulus.numerator(form)?, 2 * n - 1)?;
        let products = row.left_multiply(&[values.reversed(2 * n - 1)])?;
        let forms: Vec<_> = products.iter().map(|product| product.reversed(n)).collect();
        let mut result = modulus.ring().zero();
        let forms = Matrix::from_rows(modulus.ring(), &forms, n)?;
        let blocks = self.control.run(|control| forms.mul_with(columns, control))?;
        for (j, block) in blocks.rows().enumerate() {
            result.add_shifted(&block, j * steps);
        }
        Ok(result.into_truncated(n))
    }
}

impl Modulus {
    /// `a(g)` modulo this. For many `a` with one `g`, use a [`Composer`].
    pub fn compose(&self, a: &Poly, g: &Poly) -> Result<Poly> {
        let longest = if self.ring().base().is_gf2() {
            PACKED_HORNER_COMPOSITION
        } else {
            HORNER_COMPOSITION
        };
        if a.len() <= longest
            && let Some(dense) = self.whole_jobs()
        {
            self.ring().check(a)?;
            return self
                .with_residue(g, |g| a.ring().from_words(dense.compose(a.words(), g.words())));
        } else if a.len() > HORNER_COMPOSITION {
            return Composer::new(self, g, 1)?.compose(a);
        }
        self.ring().check(a)?;
        let times_g = self.multiplier(g)?;
        let top = a.slice(a.len().saturating_sub(1)..a.len());
        (1..a.len()).rev().try_fold(top, |sum, i| Ok(times_g.mul(&sum)? + a.slice(i - 1..i)))
    }
}

impl fmt::Debug for Composer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composer").field("modulus", &self.modulus).finish_non_exhaustive()
    }
}
