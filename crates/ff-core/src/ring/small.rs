//! Small rings: indices that fit a word, and tables for those that fit a byte.

use crate::isa::{Isa, vectorised};
use crate::raw::Structure;
use crate::{Element, Ring};

/// The most elements of a ring with [`ByteTables`].
pub(crate) const BYTE_ORDER: usize = 1 << u8::BITS;
/// The bytes that are multiplied side by side: a few vectors, which stay in registers.
const RUN: usize = 128;

/// Converts between the words and the index of an element, for a ring of at most 2^64 elements.
pub(crate) enum WordIndex {
    /// The element is one word, which is its index.
    Plain,
    /// The indices of the coordinates, of `width` words each, are the digits in base `radix`.
    Digits { base: Box<Self>, width: usize, radix: u64 },
}

impl WordIndex {
    /// Nothing, if the ring is too large.
    pub(crate) fn new(ring: &Ring) -> Option<Self> {
        u64::try_from(ring.order() - 1u8).ok()?;
        match ring.presentation() {
            Some(over) if over.degree() == 1 => Self::new(over.base()),
            Some(over) if !over.base().is_gf2() => Some(Self::Digits {
                base: Box::new(Self::new(over.base())?),
                width: over.base().layout().width(),
                radix: over.base().order().try_into().ok()?,
            }),
            _ => Some(Self::Plain),
        }
    }

    #[inline]
    pub(crate) fn read(&self, words: &[u64]) -> u64 {
        match self {
            Self::Plain => words[0],
            Self::Digits { base, width, radix } => {
                words.rchunks_exact(*width).fold(0, |sum, x| sum * radix + base.read(x))
            }
        }
    }

    /// `index` is below the order.
    #[inline]
    pub(crate) fn write(&self, out: &mut [u64], mut index: u64) {
        match self {
            Self::Plain => out[0] = index,
            Self::Digits { base, width, radix } => {
                for coordinate in out.chunks_exact_mut(*width) {
                    base.write(coordinate, index % radix);
                    index /= radix;
                }
            }
        }
    }
}

type Row = [u8; BYTE_ORDER];
type Table = Box<[Row; BYTE_ORDER]>;

/// The arithmetic of a ring of at most 256 elements, on their indices.
///
/// Only the rows of the place values `p^j` come from the ring. Any other index is a smaller one plus
/// its highest place value, with no carry, and so its rows follow from two earlier ones.
pub(crate) struct ByteTables {
    isa: Isa,
    is_binary: bool,
    /// For `F_2[y]/(f)`: the degree, and the low byte of `f`.
    binary_modulus: Option<(usize, u8)>,
    pub(crate) index: WordIndex,
    sums: Table,
    products: Table,
    pub(crate) negatives: Row,
    /// Zero for an element that is no unit.
    pub(crate) inverses: Row,
}

impl ByteTables {
    fn new(ring: &Ring) -> Option<Self> {
        let order = usize::try_from(ring.order()).ok().filter(|&order| order <= BYTE_ORDER)?;
        let p = usize::try_from(ring.characteristic()).ok()?;
        let index = WordIndex::new(ring)?;
        let elements: Vec<_> = (0..order).map(|i| ring.element(i).ok()).collect::<Option<_>>()?;
        let row = |image: &dyn Fn(&Element) -> Element| -> Row {
            std::array::from_fn(|i| {
                elements.get(i).map_or(0, |x| index.read(image(x).words()) as u8)
            })
        };
        let place_value = |a: usize| p.pow(a.ilog(p));

        let mut sums: Table = vec![[0; BYTE_ORDER]; BYTE_ORDER].try_into().ok()?;
        let mut products = sums.clone();
        sums[0] = row(&Element::clone);
        for a in 1..order {
            sums[a] = match place_value(a) {
                place if place == a => row(&|x| x + &elements[a]),
                place => sums[place].map(|sum| sums[a - place][usize::from(sum)]),
            };
        }
        for a in 1..order {
            products[a] = match place_value(a) {
                place if place == a => row(&|x| x * &elements[a]),
                place => std::array::from_fn(|b| {
                    sums[usize::from(products[a - place][b])][usize::from(products[place][b])]
                }),
            };
        }
        let binary_modulus = match ring.arithmetic().structure() {
            // `F_2` is `F_2[y]/(y)`.
            Structure::Binary(_) => Some((1, 0b10)),
            Structure::Extension(over) if over.base().is_gf2() => {
                Some((over.degree(), over.modulus()[0] as u8))
            }
            _ => None,
        };
        let inverse = |row: &Row| row.iter().position(|&product| product == 1).unwrap_or(0) as u8;
        Some(Self {
            isa: ring.isa(),
            is_binary: p == 2,
            binary_modulus,
            negatives: products[p - 1],
            inverses: products.each_ref().map(inverse),
            index,
            sums,
            products,
        })
    }

    /// `target[i] += terms[i]`.
    pub(crate) fn add(&self, target: &mut [u8], terms: &[u8]) {
        if self.is_binary {
            target.iter_mut().zip(terms).for_each(|(x, y)| *x ^= y);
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

impl Ring {
    /// The tables, if the ring has at most [`BYTE_ORDER`] elements.
    pub(crate) fn byte_tables(&self) -> Option<&ByteTables> {
        self.tables().bytes.get_or_init(|| ByteTables::new(self).map(Box::new)).as_deref()
    }
}
