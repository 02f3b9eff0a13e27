//! Products in a power basis: a product of polynomials, and its reduction.
//!
//! The reduction is linear. Folding the top coefficient down, one after the other, takes a gate for
//! each lower term of the modulus, which is the least for most sparse moduli. A network for the matrix
//! of the `x^k` serves the others, and is shallow. For the least depth, the sums of the product are left
//! unfinished, as complete trees, so that each output is one balanced tree on all its `a_i b_j`.

use ff_core::Control;
use normalbasis::Matrix;

use super::goal::Minimise;
use super::polynomial;
use crate::Result;
use crate::netlist::Netlist;
use crate::sharing::support;

/// Reduces a polynomial with a coefficient for each of the `powers`, whose row `k` is `x^k`.
pub(crate) fn reduction(powers: &Matrix, goal: Minimise, control: &Control) -> Result<Netlist> {
    let (length, n) = (powers.row_count(), powers.column_count());
    let tail = powers.row(n).map(support).unwrap_or_default();
    let mut best = goal.linear(powers, control)?;
    if tail.len() * (length - n) <= best.cost.gates() {
        let folded = Netlist::block([length], control, |builder, [long]| {
            let mut rest = long.to_vec();
            for k in (n..length).rev() {
                for place in tail.iter().map(|exponent| k - n + exponent) {
                    rest[place] = builder.xor(rest[place], rest[k]);
                }
            }
            rest.truncate(n);
            Ok(rest)
        })?;
        goal.keep(&mut best, folded);
    }
    Ok(best)
}

/// The multiplier for degree `n`, from the `powers` up to `x^(2n - 2)`.
pub(super) fn multiplier(powers: &Matrix, goal: Minimise, control: &Control) -> Result<Netlist> {
    let n = powers.column_count();
    let mut best = Netlist::block([n, n], control, |builder, factors| {
        let long = polynomial::product(builder, factors, goal, control)?;
        match goal {
            Minimise::Gates => {
                builder.instance(&reduction(powers, goal, control)?, &[long], control)
            }
            Minimise::Depth => goal.network(builder, &long, powers, control),
        }
    })?;
    if goal == Minimise::Depth {
        let unfinished = Netlist::block([n, n], control, |builder, factors| {
            let diagonals = polynomial::diagonals(builder, factors, control)?;
            let (mut trees, mut rows) = (Vec::new(), Vec::new());
            for (terms, power) in diagonals.into_iter().zip(powers.rows()) {
                control.check()?;
                trees.extend(builder.complete_trees(terms));
                rows.resize(trees.len(), power);
            }
            goal.network(builder, &trees, &Matrix::from_rows(powers.ring(), &rows, n)?, control)
        })?;
        goal.keep(&mut best, unfinished);
    }
    Ok(best)
}
