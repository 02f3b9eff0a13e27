//! The counter over any small field, with one code for each coordinate.

use std::mem::swap;
use std::sync::Arc;

use ff_core::raw::Logarithms;
use poly::{Matrix, Result};

use super::codes::{Code, ONE, ZERO};
use super::rows::multiplicity;

/// A remainder of the binary Euclidean algorithm, and its cofactor modulo `z^n - 1`.
#[derive(Clone, Default)]
struct Remainder {
    value: Vec<Code>,
    cofactor: Vec<Code>,
}

impl Remainder {
    fn reset(&mut self, value_len: usize, n: usize) {
        self.value.clear();
        self.value.resize(value_len, ZERO);
        self.cofactor.clear();
        self.cofactor.resize(n, ZERO);
    }

    /// Divides by `z` as often as possible, and drops the leading zeros. Fails for zero.
    fn strip(&mut self) -> Option<()> {
        let end = self.value.iter().rposition(|&code| code != ZERO)? + 1;
        let zeros = self.value.iter().position(|&code| code != ZERO)?;
        self.value.truncate(end);
        self.value.drain(..zeros);
        let n = self.cofactor.len();
        self.cofactor.rotate_left(zeros % n);
        Some(())
    }
}

#[derive(Clone)]
pub(super) struct SmallCounter {
    field: Arc<Logarithms>,
    /// Coordinate `k` of `g_i g_j`, at `(i n + j) n + k`.
    structure: Arc<[Code]>,
    /// The element `b` to which `products` belongs.
    current: Vec<Code>,
    /// Coordinate `k` of `b g_j`, at `j n + k`.
    products: Vec<Code>,
    remainders: [Remainder; 2],
    row: Vec<Code>,
    quotient: Vec<Code>,
}

impl SmallCounter {
    pub(super) fn new(table: &Matrix, field: Arc<Logarithms>) -> Result<Self> {
        let n = table.row_count();
        let rows: Vec<_> = table.rows().collect();
        let entry = |place: usize| {
            let [i, j, k] = [place / (n * n), place / n % n, place % n];
            field.code(&rows[(j + n - i) % n].coefficient((k + n - i) % n))
        };
        Ok(Self {
            structure: (0..n * n * n).map(entry).collect::<Result<_>>()?,
            field,
            current: vec![ZERO; n],
            products: vec![ZERO; n * n],
            remainders: Default::default(),
            row: vec![ZERO; n],
            quotient: vec![ZERO; n],
        })
    }

    /// Leaves a multiple of the inverse of `v` by a constant as the first cofactor, if `v` is a unit.
    fn invert(&mut self, v: &[Code]) -> Option<()> {
        let n = v.len();
        let field = &*self.field;
        let [a, b] = &mut self.remainders;
        a.reset(n, n);
        a.value.copy_from_slice(v);
        a.cofactor[0] = ONE;
        b.reset(n + 1, n);
        b.value[0] = field.neg(ONE);
        b.value[n] = ONE;
        a.strip()?;
        while a.value.len() > 1 {
            if a.value.len() < b.value.len() {
                swap(a, b);
            }
            let factor = field.neg(field.div(a.value[0], b.value[0]));
            field.add_scaled(&mut a.value, &b.value, factor);
            field.add_scaled(&mut a.cofactor, &b.cofactor, factor);
            a.strip()?;
        }
        Some(())
    }

    pub(super) fn complexity(&mut self, v: &[Code], bound: usize) -> Option<usize> {
        let n = v.len();
        self.invert(v)?;
        let field = &*self.field;
        let inverse = &self.remainders[0].cofactor;
        for ((old, &new), change) in
            self.current.iter_mut().zip(v).zip(self.structure.chunks(n * n))
        {
            field.add_scaled(&mut self.products, change, field.sub(new, *old));
            *old = new;
        }
        let mut total = 0;
        for i in 0..=n / 2 {
            self.row.fill(ZERO);
            for (products, &factor) in self.products.chunks(n).cycle().skip(i).zip(v) {
                field.add_scaled(&mut self.row, products, factor);
            }
            self.quotient.fill(ZERO);
            for (steps, &factor) in self.row.iter().enumerate() {
                field.add_scaled(&mut self.quotient[steps..], inverse, factor);
                field.add_scaled(&mut self.quotient, &inverse[n - steps..], factor);
            }
            total += multiplicity(i, n) * self.quotient.iter().filter(|&&c| c != ZERO).count();
            if total > bound {
                return None;
            }
        }
        Some(total)
    }
}
