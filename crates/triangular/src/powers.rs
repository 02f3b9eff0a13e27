//! Modular composition and power projection for any element `a`, by baby steps and giant steps.
//!
//! The baby steps `a^i` for `i < k` are the rows of a matrix. A composition multiplies blocks of `k`
//! coefficients by it, and joins the results by Horner's rule in `a^k`. A projection multiplies it by the
//! forms `b -> form(a^(kj) b)`. For `N` powers in dimension `n`, either takes about `2 sqrt(N)` products
//! in the algebra and `nN` multiply-adds. Poteaux and Schost, *Modular composition modulo triangular sets
//! and applications*.

use std::fmt;

use ff_core::{Control, Error, KeptControl, Result};
use poly::kedlaya_umans::Composition;
use poly::{Matrix, Poly, PreparedMatrix};

use crate::cutoffs::{GIANT_BATCH, WORKING_PRODUCTS};
use crate::forms::Dual;
use crate::{Projection, TriangularSet};

/// Tables for the first powers of one element, which serve many compositions and projections.
///
/// ```
/// # use poly::{Control, Field, Modulus, PolyRing};
/// # use triangular::{Powers, Projection, TriangularSet};
/// # let ring = PolyRing::new(&Field::prime(7)?);
/// // z^2 = -1 and T^2 = z
/// let set = TriangularSet::new(&Modulus::new(&ring.parse("z^2 + 1")?)?, &[-ring.x(), ring.zero(), ring.one()])?;
/// let z = set.element(&[ring.x()])?;
/// let powers = Powers::new(&set, &z, 5, Projection::Blocked, &Control::new())?;
/// assert!(powers.compose(&ring.parse("x^2 + 1")?)?.is_zero());
/// assert_eq!(powers.project(&set.traces()?, 5)?, ring.from_integers([4, 0, -4, 0, 4]));
/// # Ok::<(), poly::Error>(())
/// ```
pub struct Powers {
    set: TriangularSet,
    len: usize,
    tables: Tables,
}

enum Tables {
    Steps(Box<Steps>),
    KedlayaUmans(Box<Composition>),
}

struct Steps {
    babies: Matrix,
    /// The power that follows the baby steps.
    leap: Poly,
    /// The giant steps that meet the baby steps at a time.
    batch: usize,
    control: KeptControl,
}

impl Powers {
    /// For the powers of `a` below `len`. A smaller memory budget means fewer baby steps and more time.
    /// The tables [keep](KeptControl) the `control` for their later work.
    ///
    /// # Errors
    ///
    /// If `a` is not over the ring of the `set`, or no table fits the budget.
    pub fn new(
        set: &TriangularSet,
        a: &Poly,
        len: usize,
        projection: Projection,
        control: &Control,
    ) -> Result<Self> {
        set.h().ring().check_len(len)?;
        let a = set.p().reduce(a)?;
        let tables = match projection {
            Projection::Blocked => Tables::Steps(Steps::new(set, &a, len, control)?.into()),
            Projection::KedlayaUmans(parameters) => {
                Tables::KedlayaUmans(set.kedlaya_umans(&a, len.max(1), parameters, control)?.into())
            }
        };
        Ok(Self { set: set.clone(), len, tables })
    }

    fn check_count(&self, count: usize) -> Result<()> {
        Error::check_size("powers at most", self.len, count.max(self.len))
    }

    /// `f(a)`, for a polynomial over `R`. Fails if it has more coefficients than there are powers.
    pub fn compose(&self, f: &Poly) -> Result<Poly> {
        self.set.h().ring().check(f)?;
        self.check_count(f.len())?;
        match &self.tables {
            Tables::Steps(steps) => {
                steps.control.run(|control| steps.compose(&self.set, f, control))
            }
            Tables::KedlayaUmans(composition) => composition.compose(f),
        }
    }

    /// The polynomial over `R` whose coefficient `i < count` is `form(a^i)`. Fails if there are fewer powers.
    pub fn project(&self, form: &Poly, count: usize) -> Result<Poly> {
        self.set.p().ring().check(form)?;
        self.check_count(count)?;
        let form = form.truncated(self.set.p().degree());
        let values = match &self.tables {
            Tables::Steps(steps) => {
                steps.control.run(|control| steps.project(&self.set, &form, count, control))?
            }
            Tables::KedlayaUmans(composition) => composition.project(&form)?,
        };
        Ok(values.truncated(count))
    }
}

impl fmt::Debug for Powers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Powers")
            .field("set", &self.set)
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}

/// The matrix over `R` with a row for each of the elements that fill `words`.
fn matrix(set: &TriangularSet, words: Vec<u64>) -> Matrix {
    let ring = set.h().ring();
    let row = set.p().ring().base().layout().words(set.p().degree());
    Matrix::from_words(ring, words.len() / row, ring.base().layout().capacity(row), words)
}

impl Steps {
    fn new(set: &TriangularSet, a: &Poly, len: usize, control: &Control) -> Result<Self> {
        let ring = set.h().ring();
        let e = set.p().degree();
        let row = set.p().ring().base().layout().words(e);
        let step = 8 * row as u64;
        let values = 8 * ring.base().layout().words(len) as u64;
        let working = WORKING_PRODUCTS * ring.transformed_bytes(4 * set.dimension()) + 2 * values;
        // A giant step is held twice, for its transposition.
        control.require_memory(working + 3 * step)?;
        let room =
            usize::try_from((control.available_memory() - working) / step).unwrap_or(usize::MAX);
        let batch = (room / 8).clamp(1, GIANT_BATCH);
        let count = (len.isqrt() + 1).min(room - 2 * batch);

        let times_a = set.p().multiplier(a)?;
        let mut words = Vec::with_capacity(count * row);
        let mut power = set.p().ring().one();
        for done in 0..count {
            control.step("baby steps", done, count)?;
            words.extend(power.padded_words(e));
            power = if done == 0 { a.clone() } else { times_a.mul(&power)? };
        }
        Ok(Self {
            babies: matrix(set, words),
            leap: power,
            batch,
            control: KeptControl::new(control),
        })
    }

    fn compose(&self, set: &TriangularSet, f: &Poly, control: &Control) -> Result<Poly> {
        let k = self.babies.row_count();
        let blocks: Vec<_> =
            (0..f.len()).step_by(k).rev().map(|start| f.slice(start..start + k)).collect();
        let leap = set.p().multiplier(&self.leap)?;
        let mut sum = set.p().ring().zero();
        for (i, batch) in blocks.chunks(self.batch).enumerate() {
            let terms =
                Matrix::from_rows(set.h().ring(), batch, k)?.mul_with(&self.babies, control)?;
            for (j, term) in terms.words().chunks(terms.words().len() / batch.len()).enumerate() {
                control.step("giant steps", i * self.batch + j, blocks.len())?;
                sum = leap.mul(&sum)? + set.p().ring().from_words(term.to_vec());
            }
        }
        Ok(sum)
    }

    /// A giant step is held as the first `e` terms of `N / P` in powers of `1 / T`, for its numerator `N`.
    /// One product leads from these to `N`, and a middle product with the terms of `a^k / P` to the next.
    fn project(
        &self,
        set: &TriangularSet,
        form: &Poly,
        count: usize,
        control: &Control,
    ) -> Result<Poly> {
        let [ring, p] = [set.h().ring(), set.p().ring()];
        let [k, e] = [self.babies.row_count(), set.p().degree()];
        let to_numerator =
            PreparedMatrix::new(&[set.p().poly().reversed(e + 1).truncated(e)], 1, e, 0..e)?;
        let leap =
            PreparedMatrix::new(&[set.p().expand(&self.leap, 2 * e - 1)?], 1, e, e - 1..2 * e - 1)?;
        let dual = Dual::new(set)?;
        let mut terms = set.map(form, |values| set.h().numerator(values))?;
        let giants = count.div_ceil(k);
        let layout = ring.base().layout();
        let mut values = layout.zeros(giants * k);
        for first in (0..giants).step_by(self.batch) {
            let batch = first..giants.min(first + self.batch);
            let mut forms = Vec::with_capacity(batch.len() * p.base().layout().words(e));
            for j in batch.clone() {
                control.step("giant steps", j, giants)?;
                if j > 0 {
                    terms =
                        leap.left_multiply(&to_numerator.left_multiply(&[terms])?)?.swap_remove(0);
                }
                forms.extend(dual.forms(&terms)?.padded_words(e));
            }
            let products = self.babies.mul_with(&matrix(set, forms).transposed(), control)?;
            for (j, row) in batch.zip(products.transposed().rows()) {
                layout.place(&mut values, j * k, row.words(), 0..row.len());
            }
        }
        Ok(ring.from_words(values))
    }
}

impl TriangularSet {
    /// The modular composition `f(a)`, for a polynomial `f` over `R`. For many with one `a`, by a chosen
    /// projection or under a control, use [`Powers`].
    pub fn compose(&self, f: &Poly, a: &Poly) -> Result<Poly> {
        Powers::new(self, a, f.len(), Projection::default(), &Control::new())?.compose(f)
    }

    /// The power projection of `a`: the polynomial over `R` whose coefficient `i < count` is `form(a^i)`.
    /// It is the transpose of [`compose`](Self::compose).
    pub fn project(&self, form: &Poly, a: &Poly, count: usize) -> Result<Poly> {
        Powers::new(self, a, count, Projection::default(), &Control::new())?.project(form, count)
    }
}
