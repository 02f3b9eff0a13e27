//! Matrix products over a binary ring of up to 16 bits, by the kernels on bytes.
//!
//! Those want each row as planes of bytes, in whole vectors. Rows of bytes can be used where they lie.
//! Any other right factor is cut into panels of columns, which are narrowed into a buffer that stays in
//! the cache while all rows of the left factor pass.

use std::borrow::Cow;

use crate::isa::{Isa, vectorised};
use crate::simd::bytes::{ByteMaps, Unit, VECTOR_BYTES, as_bytes, as_bytes_mut};

/// The columns of the widest tile of the kernels.
const TILE_COLUMNS: usize = 4 * VECTOR_BYTES;
/// The bytes of a panel and of its product, if the rows are few enough.
const PANEL_BYTES: usize = 1 << 15;
/// The rows of the left factor up to which a copy of a panel of bytes does not pay.
const UNCOPIED_ROWS: usize = 16;
/// The columns from which two more vectors are a small price for aligned ones.
const ALIGNED_COLUMNS: usize = 16 * VECTOR_BYTES;

/// `out = left * right`. The rows of `out` and of `right` have one length, and `left` is row by row.
pub(crate) fn mat_mul<T: Unit>(
    maps: &ByteMaps,
    isa: Isa,
    out: &mut [&mut [T]],
    left: &[T],
    right: &[&[T]],
) {
    let cols = out.first().map_or(0, |row| row.len());
    let left: Cow<[u8]> = match (size_of::<T>(), maps.planes()) {
        (1, _) => as_bytes(left).into(),
        (_, 1) => vectorised(
            isa,
            #[inline(always)]
            || {
                let mut bytes = vec![0; left.len()];
                narrow(&mut bytes, left, 0);
                bytes.into()
            },
        ),
        _ => Vec::from_iter(left.iter().map(|x| x.bits().to_le_bytes())).into_flattened().into(),
    };
    let is_uncopied = out.len() <= UNCOPIED_ROWS || cols <= TILE_COLUMNS;
    if size_of::<T>() == 1 && cols >= VECTOR_BYTES && is_uncopied {
        let mut out: Vec<_> = out.iter_mut().map(|row| as_bytes_mut(row)).collect();
        let right: Vec<_> = right.iter().map(|row| as_bytes(row)).collect();
        return in_place(maps, &mut out, &left, &right, cols);
    }
    if cols > 0 {
        vectorised(
            isa,
            #[inline(always)]
            || by_panels(maps, out, &left, right, cols),
        );
    }
}

/// The vectors of a long row start at the cache lines of the first. Those at its ends overlap them.
fn in_place(maps: &ByteMaps, out: &mut [&mut [u8]], left: &[u8], right: &[&[u8]], cols: usize) {
    let start = match right.first() {
        Some(row) if cols >= ALIGNED_COLUMNS => row.as_ptr().addr().wrapping_neg() % VECTOR_BYTES,
        _ => 0,
    };
    let end = cols - (cols - start) % VECTOR_BYTES;
    if start > 0 {
        maps.mul_planes(out, left, right, 0..VECTOR_BYTES);
    }
    maps.mul_planes(out, left, right, start..end);
    if end < cols {
        maps.mul_planes(out, left, right, cols - VECTOR_BYTES..cols);
    }
}

#[inline(always)]
fn narrow<T: Unit>(bytes: &mut [u8], entries: &[T], plane: usize) {
    for (byte, x) in bytes.iter_mut().zip(entries) {
        *byte = (x.bits() >> (8 * plane)) as u8;
    }
}

#[inline(always)]
fn by_panels<T: Unit>(
    maps: &ByteMaps,
    out: &mut [&mut [T]],
    left: &[u8],
    right: &[&[T]],
    cols: usize,
) {
    let planes = maps.planes();
    let lines = planes * (out.len() + right.len());
    let width = (PANEL_BYTES / lines / TILE_COLUMNS).max(1) * TILE_COLUMNS;
    let width = width.min(cols.next_multiple_of(VECTOR_BYTES));
    let mut buffer = vec![0u8; lines * width + VECTOR_BYTES];
    let skip = buffer.as_ptr().addr().wrapping_neg() % VECTOR_BYTES;
    let (panel, product) =
        buffer[skip..][..lines * width].split_at_mut(planes * right.len() * width);
    let mut product: Vec<_> = product.chunks_exact_mut(width).collect();
    for start in (0..cols).step_by(width) {
        let span = start..cols.min(start + width);
        for (lines, row) in panel.chunks_exact_mut(planes * width).zip(right) {
            narrow(&mut lines[..width], &row[span.clone()], 0);
            narrow(&mut lines[width..], &row[span.clone()], 1);
        }
        let lines: Vec<_> = panel.chunks_exact(width).collect();
        maps.mul_planes(&mut product, left, &lines, 0..span.len().next_multiple_of(VECTOR_BYTES));
        for (row, lines) in out.iter_mut().zip(product.chunks_exact(planes)) {
            let entries = row[span.clone()].iter_mut().zip(&*lines[0]);
            match lines.get(1) {
                None => entries.for_each(|(x, &low)| *x = T::from_bits(low.into())),
                Some(high) => {
                    for ((x, &low), &high) in entries.zip(&**high) {
                        *x = T::from_bits(u16::from_le_bytes([low, high]));
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SplitMix64;
    use crate::simd::bytes::ByteKernels;

    /// The product modulo `y^degree + tail`, bit by bit.
    fn product(degree: usize, tail: u16, a: u16, b: u16) -> u16 {
        (0..degree).rev().fold(0, |sum, bit| {
            let carry = sum >> (degree - 1);
            ((sum ^ carry << (degree - 1)) << 1) ^ (carry * tail) ^ ((b >> bit & 1) * a)
        })
    }

    fn assert_kernels<T: Unit + std::fmt::Debug>(degree: usize, [rows, inner, cols]: [usize; 3]) {
        let mut source = SplitMix64::new(degree as u64);
        let mut draw = |len| -> Vec<T> {
            (0..len).map(|_| T::from_bits((source.next_u64() >> (64 - degree)) as u16)).collect()
        };
        let tail = draw(1)[0].bits();
        let times = |a, b| product(degree, tail, a, b);
        let [left, right] = [draw(rows * inner), draw(inner * cols)];
        let right: Vec<_> = right.chunks(cols).collect();
        let entry = |k: usize| {
            let terms = left[k / cols * inner..].iter().zip(&right);
            T::from_bits(terms.fold(0, |sum, (x, row)| sum ^ times(x.bits(), row[k % cols].bits())))
        };
        let expected: Vec<_> = (0..rows * cols).map(entry).collect();
        for kernels in ByteKernels::available() {
            let maps = ByteMaps::new(kernels, degree, &times);
            let mut found = draw(rows * cols);
            mat_mul(
                &maps,
                Isa::detect(),
                &mut Vec::from_iter(found.chunks_mut(cols)),
                &left,
                &right,
            );
            assert!(found == expected, "{kernels:?}, degree {degree}, {rows} × {inner} × {cols}");

            let mut sum = right[0].to_vec();
            maps.scale(&mut sum, left[0].bits());
            (1..inner).for_each(|j| maps.add_scaled(&mut sum, right[j], left[j].bits()));
            assert_eq!(sum, expected[..cols], "{kernels:?}, degree {degree}");
        }
    }

    #[test]
    fn kernels_agree_with_products_bit_by_bit() {
        let shapes = [
            [1, 1, 1],
            [7, 3, 64],
            [6, 2, ALIGNED_COLUMNS + 5],
            [UNCOPIED_ROWS, 5, 353],
            [UNCOPIED_ROWS + 1, 50, 270],
        ];
        for shape in shapes {
            [1, 5, 8].into_iter().for_each(|degree| assert_kernels::<u8>(degree, shape));
            [3, 9, 16].into_iter().for_each(|degree| assert_kernels::<u16>(degree, shape));
            [8, 13].into_iter().for_each(|degree| assert_kernels::<u64>(degree, shape));
        }
    }
}
