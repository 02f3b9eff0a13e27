//! Gauss periods inside the caller's field, found from their multiplication table alone.
//!
//! Let `h_j` be the conjugates of the period. The map `a -> (Tr(a h_j))_j` identifies the field with
//! `F_q^n`, and the table gives the pointwise product of that space without knowing the `h_j`. Its
//! common eigenvectors have one nonzero trace, so they generate the dual of the basis that we seek.
//! The cost is about that of a few matrix products, whatever the type and however large `q`.

mod types;

use ff_core::{Control, Element, Field};
use poly::{Extension, Matrix, Modulus, Poly, PolyRing};

pub(super) use self::types::complexity;
pub use self::types::smallest_gaussian_type;
use super::auto;
use crate::basis::memory;
use crate::{Error, NormalBasis, Result};

/// The `n` by `n` matrices of a pointwise product and of the search for an eigenvector.
const MATRICES: u64 = 10;

fn held_memory(modulus: &Modulus) -> u64 {
    let convolution = PolyRing::new(&modulus.quotient_ring()).product_memory(modulus.degree());
    MATRICES * memory::matrix(modulus) + convolution
}

/// What [`period`] needs. Fails if there is no such period.
pub(super) fn memory(modulus: &Modulus, kind: Option<usize>) -> Result<u64> {
    types::choose(modulus.ring().base(), modulus.degree(), kind)?;
    Ok(working_memory(modulus))
}

/// What [`period`] needs in a field of this shape, whatever the type.
pub(super) fn working_memory(modulus: &Modulus) -> u64 {
    held_memory(modulus) + 2 * memory::everything(modulus).max(auto::memory(modulus))
}

type Terms = [(usize, usize, Element)];

/// The `n` rows that have these terms, each moved to the row and the column that `place` gives.
fn rows(
    ring: &PolyRing,
    n: usize,
    terms: &Terms,
    place: impl Fn(usize, usize) -> (usize, usize),
) -> Result<Vec<Poly>> {
    let mut rows = vec![ring.zero(); n];
    for (i, j, c) in terms {
        let (row, column) = place(*i, *j);
        rows[row % n] += ring.constant(c)?.shifted(column % n);
    }
    Ok(rows)
}

/// The matrix, in `basis`, of the pointwise product with its element `m`.
///
/// The product with `a` is the sum of `w_k a^(q^-k)`, where the `w_k` come from the table. On the
/// elements of a normal basis that is a cyclic convolution.
fn pointwise_product(
    basis: &NormalBasis,
    terms: &Terms,
    m: usize,
    control: &Control,
) -> Result<Matrix> {
    let ring = basis.field().ring();
    let n = basis.degree();
    let over = PolyRing::new(basis.field().field());
    let weights =
        Matrix::from_rows(ring, &rows(ring, n, terms, |i, j| (n + j - i, n + m - j))?, n)?;
    let [weights, conjugates] =
        [&weights.mul_with(basis.to_power_matrix()?, control)?, basis.to_power_matrix()?]
            .map(|matrix| over.from_words(matrix.words().to_vec()));
    let images = Matrix::from_words(ring, n, n, (weights * conjugates).folded(n).words().to_vec());
    Ok(images.mul_with(basis.to_normal_matrix()?, control)?)
}

/// A nonzero `vector` projected to an eigenspace of `matrix`, which is diagonalisable, and the
/// number of eigenspaces that it had a part in.
fn project(vector: &Poly, matrix: &Matrix, control: &Control) -> Result<(Poly, usize)> {
    let ring = matrix.ring();
    let n = matrix.row_count();
    // Once an image depends on the earlier ones, all later ones do. So the number of images doubles
    // until there is a relation, and the first is that of least degree.
    let mut images = vec![vector.clone()];
    let relation = loop {
        for known in images.len()..(2 * images.len()).min(n + 1) {
            control.step("Gauss period", known, n + 1)?;
            images.push(matrix.combine_rows(&images[known - 1])?);
        }
        let relations = Matrix::from_rows(ring, &images, n)?.transposed().kernel(control)?;
        if let Some(relation) = relations.row(0) {
            break relation;
        }
    };
    let eigenvalue = relation.roots_with(control)?.swap_remove(0);
    let others = relation.div_exact(&(ring.x() - ring.constant(&eigenvalue)?))?;
    Ok((Matrix::from_rows(ring, &images, n)?.combine_rows(&others)?, others.len()))
}

/// The basis whose dual `candidate` generates up to a factor, if it has this `table`.
fn confirm(
    field: &Extension,
    candidate: &Poly,
    table: &Matrix,
    control: &Control,
) -> Result<Option<NormalBasis>> {
    let dual = match NormalBasis::with_control(field, candidate, control) {
        Err(Error::NotNormal) => return Ok(None),
        basis => basis?.dual()?,
    };
    let period = dual.scaled(&-field.trace(&dual)?.inverse()?)?;
    let basis = NormalBasis::with_control(field, &period, control)?;
    Ok((basis.multiplication_table()? == table).then_some(basis))
}

/// The smallest conjugate of the period of the chosen type, or else of the least, with that type.
pub(crate) fn period(
    field: &Extension,
    kind: Option<usize>,
    control: &Control,
) -> Result<(Poly, usize)> {
    let ring = field.ring();
    let n = field.degree();
    let base = Field::try_from(field.ring().base())?;
    let kind = types::choose(&base, n, kind)?;
    if n == 1 {
        return Ok((ring.one(), kind));
    }
    let control = &control.holding(held_memory(field.modulus()));
    // The basis of the start and that of a candidate exist side by side.
    let control = &control.holding(control.available_memory() / 2);
    let terms = types::table_terms(&base, n, kind);
    let table = Matrix::from_rows(ring, &rows(ring, n, &terms, |i, j| (i, j))?, n)?;
    let start = auto::search(field, circdet::Method::Auto, control)?.element;
    let basis = NormalBasis::with_control(field, &start, control)?;
    // The elements of a basis tell all common eigenvectors apart, so n rounds are the most.
    let mut vector = ring.one();
    let mut m = 0;
    loop {
        let parts;
        (vector, parts) =
            project(&vector, &pointwise_product(&basis, &terms, m, control)?, control)?;
        if (parts == 1 || parts == n)
            && let Some(periods) = confirm(
                field,
                &basis.to_power(&basis.coordinates_from_coefficients(&vector)?)?,
                &table,
                control,
            )?
        {
            let smallest = periods.to_power_matrix()?.rows().min_by(Poly::cmp_indices);
            return Ok((smallest.unwrap_or_else(|| periods.generator().clone()), kind));
        }
        m = (m + 1) % n;
    }
}
