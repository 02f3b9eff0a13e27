//! Matching generators of subfields whose degree is a power of `p`.
//!
//! With `a_1 = 1`, let `t_i^p - t_i = a_i` and `a_(i+1) = a_i t_i^(p-1)`. Each equation is
//! irreducible over the field of those before it, so whichever roots are taken in two fields, an
//! isomorphism takes one chain to the other. The equations are linear over `F_p`, and each is solved
//! by elimination. The tower is that of Adleman and Lenstra, *Finding irreducible polynomials over
//! finite fields* (1986).

use ff_core::{Control, Result};

use crate::{Extension, Matrix, Poly};

/// `t_height`, which has degree `p^height`. That degree divides the field's.
pub(super) fn generator(field: &Extension, height: u32, control: &Control) -> Result<Poly> {
    let ring = field.ring();
    let modulus = field.modulus();
    let n = field.degree();
    let image = field.frobenius().images(&[1], control)?.swap_remove(0);
    let operator = field.power_rows(&image, n, control)? - Matrix::identity(ring, n)?;
    let exponent = ring.base().order() - 1u8;
    let mut constant = ring.one();
    let mut root = ring.one();
    for _ in 0..height {
        constant = modulus.mul(&constant, &modulus.pow_with(&root, &exponent, control)?)?;
        let right = Matrix::from_rows(ring, std::slice::from_ref(&constant), n)?;
        root = ring.from_words(operator.solve_left(&right, control)?.words().to_vec());
    }
    Ok(root)
}
