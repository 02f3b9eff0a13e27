//! The quadratic algorithms on any ring: each picks the [`Coefficients`] for it once, and runs on those.

pub(crate) mod modulus;

use std::any::Any;

use crate::binary;
use crate::cutoffs::VECTOR_TERMS;
use crate::layout::{Layout, Scratch, fresh_zeros, scratch};
use crate::polynomial::coefficients::{Coefficients, Scalar, with_structure};
use crate::polynomial::division;
use crate::polynomial::resultant::Resultant;
use crate::polynomial::rows::{Row, Task};
use crate::polynomial::{elimination, euclid, packed_euclid};
use crate::rings::binary::BinaryExtension;
use crate::rings::extension::SmallExtension;
use crate::rings::extension::flat::Flattening;
use crate::small::coded::Coded;
use crate::{Control, Element, Error, Result, Ring};

/// Evaluates `$body` with the [`Coefficients`] that work on the words of a ring that is not packed.
macro_rules! with_kind {
    ($ring:expr, |$kind:ident| $body:expr) => {
        match $ring.built_on::<BinaryExtension>().and_then(BinaryExtension::word) {
            Some($kind) => $body,
            None => with_structure!($ring, |$kind| $body),
        }
    };
}
pub(crate) use with_kind;

impl Ring {
    #[inline]
    pub(crate) fn built_on<T: Any>(&self) -> Option<&T> {
        (self.arithmetic() as &dyn Any).downcast_ref()
    }

    /// For a small tower over `F_2` or a prime of one word: its isomorphism to a simple extension, where
    /// arithmetic is much cheaper. The tower's own operations use it one at a time. An algorithm does
    /// better to cross over once.
    ///
    /// `products` is about the number of products that the caller is going to ask for. The answer is
    /// `None` until all such work would have repaid the search for the isomorphism.
    ///
    /// ```
    /// let f2 = ff_core::Field::prime(2)?;
    /// let f4 = f2.extension(&[f2.one(), f2.one(), f2.one()], "u")?;
    /// let f16 = f4.extension(&[f4.generator(), f4.one(), f4.one()], "v")?;
    /// let map = f16.flattening(1000).expect("the work is worth it");
    /// let image = map.ring().element_from_words(&map.flatten(f16.generator().words()));
    /// assert_eq!(map.restore(image.pow(7).words()), f16.generator().pow(7).words());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    #[inline]
    pub fn flattening(&self, products: usize) -> Option<&Flattening> {
        self.built_on::<SmallExtension>()?.flattening(products)
    }

    /// The logarithms of a small extension, for work on single elements of about this many `products`.
    #[inline]
    pub(crate) fn logarithms(&self, products: usize) -> Option<&Coded> {
        match self.built_on::<BinaryExtension>() {
            Some(binary) => binary.logarithms(products),
            None => self.built_on::<SmallExtension>()?.logarithms(products),
        }
    }
}

/// A ring's vectors as the codes of its logarithms, and back.
pub(crate) struct Codes<'a> {
    pub(crate) kind: &'a Coded,
    width: usize,
}

impl<'a> Codes<'a> {
    /// If the ring has logarithms, for the product of vectors with this many words.
    #[inline]
    pub(crate) fn of(ring: &'a Ring, words: [usize; 2]) -> Option<Self> {
        let width = ring.layout().width();
        if width == 1 {
            return None;
        }
        let products = words[0].saturating_mul(words[1]) / (width * width);
        Some(Self { kind: ring.built_on::<SmallExtension>()?.coded_vectors(products)?, width })
    }

    #[inline(always)]
    pub(crate) fn encode(&self, vector: &[u64]) -> Scratch {
        let mut codes = scratch(vector.len() / self.width);
        self.kind.encode(&mut codes, vector);
        codes
    }

    pub(crate) fn decode(&self, codes: &[u64]) -> Vec<u64> {
        let mut vector = fresh_zeros(codes.len() * self.width);
        self.kind.decode(&mut vector, codes);
        vector
    }
}

/// Euclid's algorithm, in quadratic time. Returns its last two rows, each up to a unit factor. They are
/// exact if they have cofactors and the divisions are recorded in a `resultant`.
///
/// # Errors
///
/// If a divisor leads with no unit, or `control` stops the work.
pub fn euclid(
    ring: &Ring,
    task: Task,
    mut resultant: Option<&mut Resultant>,
    control: &Control,
) -> Result<[Row; 2]> {
    if ring.is_gf2() {
        return Ok(packed_euclid::run(ring, task));
    }
    let Some(codes) = Codes::of(ring, [task.a.len(), task.b.len()]) else {
        return with_kind!(ring, |kind| euclid::run(
            kind,
            ring.is_field(),
            task,
            resultant,
            control
        ));
    };
    if let Some(resultant) = &mut resultant {
        resultant.fractions = codes.encode(&resultant.fractions)[..].into();
    }
    let task = Task { a: &codes.encode(task.a), b: &codes.encode(task.b), ..task };
    let rows = euclid::run(codes.kind, true, task, resultant.as_deref_mut(), control);
    if let Some(resultant) = resultant {
        resultant.fractions = codes.decode(&resultant.fractions).into();
    }
    Ok(rows?.map(|row| Row {
        remainder: codes.decode(&row.remainder),
        cofactors: row.cofactors.iter().map(|cofactor| codes.decode(cofactor)).collect(),
    }))
}

/// Long division of `rest`, in place, by a `divisor` of degree `n` that has no leading zeros. The first `n`
/// elements become the remainder, and the others the quotient.
///
/// # Errors
///
/// If the divisor leads with no unit.
pub fn divide(ring: &Ring, rest: &mut [u64], divisor: &[u64]) -> Result<()> {
    fn by<K: Coefficients>(kind: &K, rest: &mut [u64], divisor: &[u64]) -> Option<()> {
        let lead = K::Scalar::read(divisor.rchunks_exact(kind.width()).next()?);
        let inverse =
            if lead.words() == kind.one().words() { lead } else { kind.reciprocal(&lead)? };
        division::divide(kind, rest, divisor, &inverse);
        Some(())
    }
    let done = if ring.is_gf2() {
        binary::division::divide(ring.isa(), rest, divisor)
    } else if let Some(codes) =
        Codes::of(ring, [rest.len().saturating_sub(divisor.len()), divisor.len()])
    {
        let mut words = codes.encode(rest);
        by(codes.kind, &mut words, &codes.encode(divisor)).map(|()| codes.kind.decode(rest, &words))
    } else {
        with_kind!(ring, |kind| by(kind, rest, divisor))
    };
    done.ok_or(Error::NotInvertible)
}

/// Reduces the rows of a matrix with `cols >= 1` columns, in place and in their order, until each pivot is
/// the leftmost entry of its row, is one, and is alone in its column. Only the first `eligible` columns
/// take pivots.
///
/// Returns the column of each row's pivot, if it has one, and the product of what rows were divided by.
///
/// # Errors
///
/// If a pivot is no unit, or `control` stops the work.
pub fn reduce_rows(
    ring: &Ring,
    matrix: &mut [u64],
    [cols, eligible]: [usize; 2],
    control: &Control,
) -> Result<(Vec<Option<usize>>, Element)> {
    let stride = ring.layout().words(cols);
    if ring.is_gf2() {
        return Ok((
            elimination::reduce_packed(ring.isa(), matrix, [stride, eligible]),
            ring.one(),
        ));
    }
    if let Some(codes) = Codes::of(ring, [matrix.len(), matrix.len() / cols]) {
        let mut words = codes.encode(matrix);
        let (pivots, divisor) =
            elimination::reduce(codes.kind, &mut words, [cols, eligible], control)?;
        codes.kind.decode(matrix, &words);
        return Ok((pivots, ring.element_from_words(&codes.decode(&[divisor]))));
    }
    with_kind!(ring, |kind| {
        let (pivots, divisor) = elimination::reduce(kind, matrix, [cols, eligible], control)?;
        Ok((pivots, ring.element_from_words(divisor.words())))
    })
}

/// The rank of a small matrix over a field, with `cols >= 1` columns. If the matrix is square and regular,
/// the quotient of the two elements is its determinant.
pub fn rank(ring: &Ring, matrix: &[u64], cols: usize) -> (usize, [Element; 2]) {
    let layout = ring.layout();
    if ring.is_gf2() {
        return (
            elimination::rank_packed(ring.isa(), matrix, layout.words(cols)),
            [ring.one(), ring.one()],
        );
    }
    if let Some(codes) = Codes::of(ring, [matrix.len(), matrix.len() / cols]) {
        let (rank, fraction) = by_long_rows(codes.kind, &codes.encode(matrix), cols);
        return (rank, fraction.map(|code| ring.element_from_words(&codes.decode(&[code]))));
    }
    with_kind!(ring, |kind| {
        let (rank, fraction) = by_long_rows(kind, matrix, cols);
        (rank, fraction.map(|x| ring.element_from_words(x.words())))
    })
}

/// The rank of a tall matrix is found from its transpose, whose rows fill vectors.
fn by_long_rows<K: Coefficients>(kind: &K, matrix: &[u64], cols: usize) -> (usize, [K::Scalar; 2]) {
    let layout = Layout::plain(kind.width());
    let rows = layout.capacity(matrix.len()) / cols;
    let (mut words, mut cols) = if rows > cols {
        (layout.transposed(matrix, rows, cols), rows)
    } else {
        (matrix.to_vec(), cols)
    };
    // Zero columns change nothing, and spare the kernels their masks.
    if kind.combines_on_vectors() && cols > VECTOR_TERMS && !cols.is_multiple_of(VECTOR_TERMS) {
        let padded = cols.next_multiple_of(VECTOR_TERMS);
        let mut wider = vec![0; words.len() / cols * padded];
        layout.spread(&mut wider, padded, &words, cols);
        (words, cols) = (wider, padded);
    }
    elimination::rank(kind, &mut words, cols)
}
