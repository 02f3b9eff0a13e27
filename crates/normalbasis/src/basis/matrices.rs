//! The conversion matrices and the multiplication table.
//!
//! The rows of the matrix to the power basis are the conjugates of `b`. Its inverse needs no
//! elimination: the traces `Tr(x^j * b^(q^i))` are the coordinates of `x^j` in the dual basis, each
//! column of them is one middle product with the power sums of the modulus, and dividing a row by the
//! Gram row modulo `z^n - 1` changes to the basis itself. The table is half of one matrix product.

use std::sync::OnceLock;

use ff_core::Control;
use ff_core::raw::try_lazily;
use poly::{Matrix, Modulus, Poly, PreparedMatrix};

use super::{NormalBasis, memory};
use crate::{Result, cyclic};

/// The rows between two reports of progress.
const BATCH: usize = 256;

impl NormalBasis {
    /// The matrix in `cell`, built on first use if its `bytes` fit the memory budget. They count the
    /// matrices that exist.
    fn kept<'a>(
        &self,
        cell: &'a OnceLock<Matrix>,
        bytes: fn(&Modulus) -> u64,
        build: fn(&Self, &Control) -> Result<Matrix>,
    ) -> Result<&'a Matrix> {
        try_lazily(cell, || {
            let needed = bytes(self.field().modulus()).saturating_add(self.conversion_memory());
            self.0.control.current().require_memory(needed)?;
            self.run(|control| build(self, control))
        })
    }

    /// The matrix of `n` columns whose rows are the images of those of `matrix`.
    fn map_rows(
        &self,
        matrix: &Matrix,
        stage: &'static str,
        control: &Control,
        image: impl Fn(Poly) -> poly::Result<Poly> + Sync,
    ) -> Result<Matrix> {
        let n = self.degree();
        let mut words = Vec::with_capacity(matrix.words().len());
        for start in (0..matrix.row_count()).step_by(BATCH) {
            control.step(stage, start, matrix.row_count())?;
            let rows = (start..start + BATCH).filter_map(|i| matrix.row(i));
            for row in
                poly::map_all(rows, usize::MAX, |row| control.check().and_then(|()| image(row)))?
            {
                words.extend(row.padded_words(n));
            }
        }
        Ok(Matrix::from_words(self.field().ring(), matrix.row_count(), n, words))
    }

    /// The matrix whose row `i` is `b^(q^i)` in the power basis.
    pub fn to_power_matrix(&self) -> Result<&Matrix> {
        self.kept(&self.0.to_power, memory::to_power, Self::build_to_power)
    }

    fn build_to_power(&self, control: &Control) -> Result<Matrix> {
        let field = self.field();
        let n = self.degree();
        let conjugates = field.frobenius().conjugates(
            self.generator(),
            n,
            &control.holding(memory::matrix(field.modulus())),
        )?;
        Ok(Matrix::from_rows(field.ring(), &conjugates, n)?)
    }

    /// The matrix whose row `j` is `x^j` in the normal basis: the inverse of
    /// [`to_power_matrix`](Self::to_power_matrix).
    ///
    /// Its entries are the traces of `x^j` against the dual basis, which take `2n` products.
    pub fn to_normal_matrix(&self) -> Result<&Matrix> {
        self.kept(&self.0.to_normal, memory::to_normal, Self::build_to_normal)
    }

    fn build_to_normal(&self, control: &Control) -> Result<Matrix> {
        let ring = self.field().ring();
        let n = self.degree();
        let power_sums = self.field().modulus().traces(&ring.one(), 2 * n - 1)?;
        let hankel = PreparedMatrix::new(&[power_sums], 1, n, n - 1..2 * n - 1)?;
        let traces =
            |conjugate: Poly| Ok(hankel.left_multiply(&[conjugate.reversed(n)])?.swap_remove(0));
        let dual_coordinates =
            self.map_rows(self.to_power_matrix()?, "traces", control, traces)?.transposed();
        let circulant = cyclic::modulus(ring, n)?.multiplier(self.gram_inverse())?;
        self.map_rows(&dual_coordinates, "dual basis", control, |row| circulant.mul(&row))
    }

    /// The matrix whose row `i` is `b * b^(q^i)` in the normal basis.
    pub fn multiplication_table(&self) -> Result<&Matrix> {
        self.kept(&self.0.table, memory::table, Self::build_table)
    }

    fn build_table(&self, control: &Control) -> Result<Matrix> {
        let ring = self.field().ring();
        let n = self.degree();
        let generator = self.field().modulus().multiplier(self.generator())?;
        let half: Vec<_> = self.to_power_matrix()?.rows().take(n / 2 + 1).collect();
        let products =
            self.map_rows(&Matrix::from_rows(ring, &half, n)?, "products", control, |a| {
                generator.mul(&a)
            })?;
        let to_normal = self.to_normal_matrix()?;
        let mut rows = Vec::with_capacity(n);
        for batch in products.rows().collect::<Vec<_>>().chunks(BATCH) {
            control.step("multiplication table", rows.len(), half.len())?;
            rows.extend(self.multiply_rows(batch, to_normal, control)?);
        }
        // Row n - i is a conjugate of row i.
        for i in n / 2 + 1..n {
            rows.push(cyclic::rotated(&rows[n - i], i, n));
        }
        Ok(Matrix::from_rows(ring, &rows, n)?)
    }

    /// The number of nonzero entries of the [table](Self::multiplication_table). It is at least
    /// `2n - 1`, and bases that reach this are called optimal.
    pub fn complexity(&self) -> Result<usize> {
        Ok(self.multiplication_table()?.rows().map(|row| row.weight()).sum())
    }
}
