//! What a matrix does to the space that some vectors generate, as a small matrix of polynomials.
//!
//! Take `b` rows `U`, and then `UA`, `UA^2`, ... In this order, each chain `u_j A^i` has a first member that
//! depends on earlier rows, and one elimination finds these `b` relations. As polynomials in `A` they form
//! a `b` by `b` matrix, whose determinant is the characteristic polynomial on that space. For a space of
//! dimension `n`, this is `n / b` products of `b` rows with `A`, and an elimination: `4n^3 / 3` multiply-adds
//! on the fast matrix product.
//!
//! The determinant takes `O(b n^2)`, by Mulders and Storjohann, *On lattice reduction for polynomial
//! matrices*. Set the last column aside, and cancel leading terms until one row is zero in all others.
//! What it has in the last column is the minimal polynomial of the last vector. The other rows are the
//! relations modulo that vector.

use ff_core::raw::polynomial::add_scaled_at;
use ff_core::{Control, Result};

use super::elimination::{free_columns, gather};
use crate::{Echelon, Matrix, Poly};

/// The blocks beyond those that fill the space. Over a small field, chains differ in length by so much.
const SPARE_BLOCKS: usize = 1;

/// The space that some rows generate under a matrix.
pub(super) struct Krylov {
    /// A basis, as rows.
    pub basis: Matrix,
    relations: Vec<Relation>,
}

/// Polynomials `f_j` for which the sum of `u_j f_j(A)` is zero.
struct Relation {
    /// Among `c` columns, the coefficient of `x^i` in `f_j` stands at `i c + j`. So its leading
    /// coefficient is the pivot of the weak Popov form.
    columns: Poly,
    /// The column that is set aside.
    last: Poly,
}

impl Krylov {
    /// The space of the rows of `start`, whose dimension is expected to be at most `bound`.
    pub(super) fn new(a: &Matrix, start: &Matrix, bound: usize, control: &Control) -> Result<Self> {
        let ring = a.ring();
        let (n, b) = (a.row_count(), start.row_count());
        let mut words = start.words().to_vec();
        let mut block = start.clone();
        let mut blocks = 1;
        let mut spare = SPARE_BLOCKS;
        loop {
            let wanted = bound.div_ceil(b) + 1 + spare;
            let bytes = (wanted * size_of_val(start.words())) as u64;
            control.require_memory(2 * bytes)?;
            while blocks < wanted {
                control.step("Krylov vectors", blocks, wanted)?;
                block = block.mul_with(a, control)?;
                words.extend(block.words());
                blocks += 1;
            }
            let rows = Matrix::from_words(ring, blocks * b, n, words);
            let reduced = rows.transposed().reduced(&control.holding(2 * bytes))?;
            let independent: Vec<_> = reduced.pivots.iter().map(|pivot| pivot.column).collect();
            // Once a member of a chain is dependent, so are all later ones.
            if independent.last().is_some_and(|&last| last >= (blocks - 1) * b) {
                (words, spare) = (rows.words().to_vec(), 2 * spare + 1);
                continue;
            }
            let layout = ring.base().layout();
            let combinations = -reduced.rest.transposed();
            let dependent = free_columns(&reduced.pivots, blocks * b).into_iter().enumerate();
            let firsts =
                dependent.filter(|&(_, k)| k < b || independent.binary_search(&(k - b)).is_ok());
            let relations = firsts.map(|(i, k)| {
                let mut words = ring.monomial(k).into_words(k + 1);
                for (j, &earlier) in independent.iter().enumerate().take_while(|&(_, &row)| row < k)
                {
                    layout.set(&mut words, earlier, layout.get(combinations.row_words(i), j));
                }
                Relation { columns: ring.from_words(words), last: ring.zero() }
            });
            return Ok(Self {
                relations: relations.collect(),
                basis: rows.select_rows(&independent),
            });
        }
    }

    /// From the last vector back, the minimal polynomial of each modulo the space of those after it. The
    /// list ends where their product is the characteristic polynomial.
    pub(super) fn relative_orders(&mut self, control: &Control) -> Result<Vec<Poly>> {
        let mut orders = Vec::new();
        let mut dimension = self.basis.row_count();
        while dimension > 0 {
            let count = self.relations.len();
            self.relations.iter_mut().for_each(|relation| relation.set_last_aside(count));
            let order = self.eliminate(control)?;
            dimension -= order.len() - 1;
            orders.push(order);
        }
        Ok(orders)
    }

    /// Takes out the relation that has only its last column, and returns that, monic.
    fn eliminate(&mut self, control: &Control) -> Result<Poly> {
        let count = self.relations.len() - 1;
        // For each column, the monic relation that leads there.
        let mut leaders: Vec<Option<Relation>> = (0..count).map(|_| None).collect();
        let mut order = None;
        for mut relation in self.relations.drain(..) {
            loop {
                control.check()?;
                let Some(lead) = relation.columns.degree() else {
                    order = Some(relation.last.monic()?);
                    break;
                };
                match &mut leaders[lead % count] {
                    Some(leader) if leader.columns.len() <= lead + 1 => {
                        relation.cancel(leader, count)
                    }
                    place => match place.replace(relation.monic()?) {
                        Some(longer) => relation = longer,
                        None => break,
                    },
                }
            }
        }
        self.relations = leaders.into_iter().flatten().collect();
        Ok(order.expect("there is one more relation than there are columns"))
    }

    /// The matrix by which `a` acts modulo this space, on the unit vectors of the positions that it lists.
    pub(super) fn quotient(&self, a: &Matrix, control: &Control) -> Result<(Matrix, Vec<usize>)> {
        let Echelon { matrix, pivots } = self.basis.echelon_form(control)?;
        let free: Vec<_> =
            (0..a.row_count()).filter(|i| pivots.binary_search(i).is_err()).collect();
        let columns = |matrix: &Matrix, positions: &[usize]| {
            let runs = positions.chunk_by(|i, j| i + 1 == *j).map(|run| run[0]..run[0] + run.len());
            gather(matrix, 0..matrix.row_count(), &runs.collect::<Vec<_>>(), positions.len())
        };
        let images = a.select_rows(&free);
        let inside = columns(&images, &pivots).mul_with(&columns(&matrix, &free), control)?;
        Ok((columns(&images, &free) - inside, free))
    }
}

impl Relation {
    /// Moves the last of `count` columns to `last`.
    fn set_last_aside(&mut self, count: usize) {
        let (layout, len) = (self.columns.layout(), self.columns.len());
        let mut others = layout.zeros(len);
        for (i, start) in (0..len).step_by(count).enumerate() {
            let terms = start..len.min(start + count - 1);
            layout.place(&mut others, i * (count - 1), self.columns.words(), terms);
        }
        self.last = self.columns.decimated(count - 1, count);
        self.columns = self.columns.ring().from_words(others);
    }

    fn monic(self) -> Result<Self> {
        let inverse = self.columns.leading_inverse()?;
        let [columns, last] =
            [self.columns, self.last].map(|poly| poly.into_scaled(inverse.words()));
        Ok(Self { columns, last })
    }

    /// Cancels the leading term by a monic `leader` that is no longer, and leads in the same of `count`
    /// columns.
    fn cancel(&mut self, leader: &Self, count: usize) {
        let factor = -self.columns.leading_coefficient();
        let shift = self.columns.len() - leader.columns.len();
        for (sum, terms, at) in [
            (&mut self.columns, &leader.columns, shift),
            (&mut self.last, &leader.last, shift / count),
        ] {
            sum.edit(at + terms.len(), |base, words| {
                add_scaled_at(base, words, at, terms.words(), terms.len(), factor.words())
            });
        }
    }
}
