//! Vectors as matrices, row by row.

use super::{Storage, Vector};
use crate::binary::panels;
use crate::raw::Dimensions;
use crate::{Control, Error, Result};

/// The multiply-adds of bytes between two looks at the control: some tens of milliseconds.
const BYTE_STEP: usize = 1 << 31;
/// The same for single words.
const WORD_STEP: usize = 1 << 26;

impl Vector {
    /// The product of this matrix, with `rows` rows, and of `right`, with `cols` columns, on the calling
    /// thread. All three are stored row by row. Fails if the fields or the shapes do not match.
    ///
    /// In a binary field of up to 8 bits the entries stay bytes throughout, as for
    /// [`Symbols`](crate::Symbols). For other fields, `poly::Matrix` can use all threads.
    ///
    /// ```
    /// use ff_core::{Control, Field, Vector};
    ///
    /// let a = Vector::from_index_slice(&Field::prime(7)?, &[1u8, 2, 3, 4])?;
    /// assert_eq!(a.mat_mul(&a, 2, 2, &Control::new())?.to_index_vec::<u8>()?, [0, 3, 1, 1]);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn mat_mul(
        &self,
        right: &Self,
        rows: usize,
        cols: usize,
        control: &Control,
    ) -> Result<Self> {
        let field = &self.field;
        field.check_same(&right.field)?;
        let inner = self.len().checked_div(rows).or(right.len().checked_div(cols)).unwrap_or(0);
        Error::check_size("entries", rows * inner, self.len())?;
        Error::check_size("entries", inner.saturating_mul(cols), right.len())?;
        let len = rows.saturating_mul(cols);
        control.require_memory((len as u64).saturating_mul(Self::element_size(field) as u64))?;
        if len == 0 || inner == 0 {
            return Self::zeros(field, len);
        }
        if let (Storage::Bytes(a), Storage::Bytes(b)) = (&self.storage, &right.storage)
            && let Some(maps) = field.byte_maps()
        {
            field.layout().checked_words(len)?;
            let mut product = vec![0; len];
            let b: Vec<_> = b.chunks_exact(cols).collect();
            let band = BYTE_STEP.div_ceil(right.len()).min(rows);
            for (out, a) in product.chunks_mut(band * cols).zip(a.chunks(band * inner)) {
                control.check()?;
                panels::mat_mul(
                    maps,
                    field.isa(),
                    &mut Vec::from_iter(out.chunks_mut(cols)),
                    a,
                    &b,
                );
            }
            return Ok(self.with_storage(Storage::Bytes(product)));
        }
        let layout = field.layout();
        let [a, b] = [self.to_rows(inner)?, right.to_rows(cols)?];
        layout.checked_words(len)?;
        let mut product = vec![0; rows * layout.words(cols)];
        control
            .require_memory(size_of::<u64>() as u64 * (a.len() + b.len() + product.len()) as u64)?;
        let band = WORD_STEP.div_ceil(b.len().saturating_mul(layout.width())).min(rows);
        let bands = product.chunks_mut(band * layout.words(cols));
        for (out, a) in bands.zip(a.chunks(band * layout.words(inner))) {
            control.check()?;
            let size = Dimensions { rows: a.len() / layout.words(inner), inner, cols };
            field.arithmetic().mat_mul(out, a, &b, size);
        }
        Self::from_rows(field, &product, rows, cols)
    }
}
