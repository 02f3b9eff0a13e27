//! The tables of a field whose indices fit a byte.

use super::logarithms::Logarithms;
use crate::Field;
use crate::isa::{Isa, vectorised};
use crate::raw::Structure;
use crate::ring::indices::WordIndex;

/// The most elements of a field with [`ByteTables`].
pub(crate) const BYTE_ORDER: usize = 1 << u8::BITS;
/// The bytes that are multiplied side by side: a few vectors, which stay in registers.
const RUN: usize = 128;

type Row = [u8; BYTE_ORDER];
type Table = Box<[Row; BYTE_ORDER]>;

/// The arithmetic of a field of at most 256 elements, on their indices.
pub(crate) struct ByteTables {
    isa: Isa,
    is_binary: bool,
    /// The order of a prime field, in which a sum needs no table.
    prime: Option<u8>,
    /// For `F_2[y]/(f)`: the degree, and the low byte of `f`.
    binary_modulus: Option<(usize, u8)>,
    pub(crate) index: WordIndex,
    sums: Table,
    products: Table,
    pub(crate) negatives: Row,
    /// Zero stands for its own inverse.
    pub(crate) inverses: Row,
}

impl ByteTables {
    fn new(field: &Field) -> Option<Self> {
        let logarithms = Logarithms::new(field).ok()?;
        let codes = logarithms.codes_by_index();
        let row = |image: &dyn Fn(u32) -> u32| -> Row {
            std::array::from_fn(|i| codes.get(i).map_or(0, |&x| logarithms.index(image(x)) as u8))
        };
        let table = |operation: fn(&Logarithms, u32, u32) -> u32| -> Option<Table> {
            let mut rows: Vec<_> =
                codes.iter().map(|&a| row(&|b| operation(&logarithms, a, b))).collect();
            rows.resize(BYTE_ORDER, [0; BYTE_ORDER]);
            rows.try_into().ok()
        };
        let binary_modulus = match field.arithmetic().structure() {
            Structure::Extension(over) if over.base().is_gf2() => {
                Some((over.degree(), over.modulus()[0] as u8))
            }
            _ => None,
        };
        Some(Self {
            isa: field.isa(),
            is_binary: !field.characteristic().bit(0),
            prime: if field.absolute_degree() == 1 { field.order().try_into().ok() } else { None },
            binary_modulus,
            index: WordIndex::new(field)?,
            sums: table(Logarithms::add)?,
            products: table(Logarithms::mul)?,
            negatives: row(&|x| logarithms.neg(x)),
            inverses: row(&|x| {
                if x == Logarithms::ZERO { x } else { logarithms.div(Logarithms::ONE, x) }
            }),
        })
    }

    #[inline(always)]
    fn update(&self, target: &mut [u8], terms: &[u8], operation: impl Fn(u8, u8) -> u8 + Copy) {
        vectorised(
            self.isa,
            #[inline(always)]
            move || target.iter_mut().zip(terms).for_each(|(x, &y)| *x = operation(*x, y)),
        );
    }

    /// `target *= factor`.
    pub(crate) fn scale(&self, target: &mut [u8], factor: u8) {
        let row = &self.products[usize::from(factor)];
        match (self.prime, factor) {
            (_, 0) => target.fill(0),
            (_, 1) => {}
            // Shoup's product, in 16 bits.
            (Some(p), _) if target.len() >= RUN / 4 => vectorised(
                self.isa,
                #[inline(always)]
                move || {
                    let [p, c] = [p, factor].map(u16::from);
                    let quotient = (c << u8::BITS) / p;
                    for x in target {
                        let rest = u16::from(*x) * c - ((u16::from(*x) * quotient) >> u8::BITS) * p;
                        *x = rest.min(rest.wrapping_sub(p)) as u8;
                    }
                },
            ),
            _ => target.iter_mut().for_each(|x| *x = row[usize::from(*x)]),
        }
    }

    /// `target[i] += terms[i]`.
    pub(crate) fn add(&self, target: &mut [u8], terms: &[u8]) {
        if self.is_binary {
            self.update(target, terms, |x, y| x ^ y);
        } else if let Some(p) = self.prime {
            self.update(target, terms, move |x, y| if x >= p - y { x - (p - y) } else { x + y });
        } else {
            look_up(&self.sums, target, terms);
        }
    }

    /// `target[i] -= terms[i]`.
    pub(crate) fn sub(&self, target: &mut [u8], terms: &[u8]) {
        if self.is_binary {
            return self.add(target, terms);
        }
        for (x, &y) in target.iter_mut().zip(terms) {
            *x = self.sums[usize::from(*x)][usize::from(self.negatives[usize::from(y)])];
        }
    }

    /// `target[i] *= factors[i]`, for slices of one length.
    pub(crate) fn mul(&self, target: &mut [u8], factors: &[u8]) {
        if self.prime == Some(2) {
            return self.update(target, factors, |x, y| x & y);
        }
        let Some((degree, modulus)) = self.binary_modulus else {
            return look_up(&self.products, target, factors);
        };
        let (runs, rest) = target.as_chunks_mut();
        let (factor_runs, other_factors) = factors.as_chunks();
        vectorised(
            self.isa,
            #[inline(always)]
            || {
                for (run, factors) in runs.iter_mut().zip(factor_runs) {
                    multiply_run(run, factors, degree, modulus);
                }
            },
        );
        look_up(&self.products, rest, other_factors);
    }
}

/// Horner's rule on the bits of the factors, for a whole run at each step. All values are raised to the
/// top of their bytes, where a sign makes a mask and the leading term of the modulus drops out.
#[inline(always)]
fn multiply_run(run: &mut [u8; RUN], factors: &[u8; RUN], degree: usize, modulus: u8) {
    let shift = u8::BITS as usize - degree;
    let mask = |byte: u8| (byte.cast_signed() >> (u8::BITS - 1)).cast_unsigned();
    let tail = modulus << shift;
    let mut terms = *run;
    let mut bits = *factors;
    let mut products = [0u8; RUN];
    for i in 0..RUN {
        terms[i] <<= shift;
        bits[i] <<= shift;
    }
    for _ in 0..degree {
        for i in 0..RUN {
            products[i] =
                (products[i] << 1) ^ (mask(products[i]) & tail) ^ (mask(bits[i]) & terms[i]);
            bits[i] <<= 1;
        }
    }
    for i in 0..RUN {
        run[i] = products[i] >> shift;
    }
}

fn look_up(table: &Table, target: &mut [u8], operands: &[u8]) {
    for (x, &y) in target.iter_mut().zip(operands) {
        *x = table[usize::from(y)][usize::from(*x)];
    }
}

impl Field {
    /// The tables, if the field has at most [`BYTE_ORDER`] elements.
    #[inline]
    pub(crate) fn byte_tables(&self) -> Option<&ByteTables> {
        let is_small = || usize::try_from(self.order()).is_ok_and(|order| order <= BYTE_ORDER);
        let build = || if is_small() { ByteTables::new(self).map(Box::new) } else { None };
        self.attached().unwrap_or_else(|| self.attach(build())).as_deref()
    }
}
