//! Encodes a Gabidulin code over GF(2^8) whose evaluation points are a normal basis.
//!
//! A message `m` of length `k` is the linearised polynomial `sum(m_j * y^(q^j))`, and its codeword
//! lists the values at the basis. Written in coordinates, a nonzero codeword is a matrix of rank at
//! least `n - k + 1`.

use normalbasis::{Coordinates, Extension, NormalBasis, Poly, Result};

/// On a normal basis the generator matrix is circulant: `(b^(q^i))^(q^j)` is conjugate `i + j`.
fn encode(basis: &NormalBasis, message: &[Poly]) -> Result<Vec<Coordinates>> {
    let field = basis.field();
    let conjugates = basis.conjugates()?;
    let symbol = |i: usize| {
        let terms = message.iter().zip(conjugates.iter().cycle().skip(i));
        terms.fold(field.ring().zero(), |sum, (m, conjugate)| sum + m * conjugate)
    };
    basis.to_normal_many(&(0..basis.degree()).map(symbol).collect::<Vec<_>>())
}

/// The rank over the base field, by elimination on the leading terms.
fn rank(codeword: &[Coordinates]) -> Result<usize> {
    let mut pivots: Vec<Poly> = Vec::new();
    for symbol in codeword {
        let mut row = symbol.as_poly().monic()?;
        while let Some(pivot) = pivots.iter().find(|pivot| pivot.degree() == row.degree()) {
            row = (row - pivot).monic()?;
        }
        pivots.extend((!row.is_zero()).then_some(row));
    }
    Ok(pivots.len())
}

fn main() -> Result<()> {
    let field = Extension::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
    let basis = NormalBasis::find(&field)?;
    let message = ["0x53", "0xca", "0x01"].map(|byte| field.parse_element(byte));
    let codeword = encode(&basis, &message.into_iter().collect::<poly::Result<Vec<_>>>()?)?;
    codeword.iter().for_each(|symbol| println!("{symbol}"));
    println!("rank {}, and the least possible is 6", rank(&codeword)?);
    Ok(())
}

#[test]
fn the_code_has_the_largest_rank_distance() -> Result<()> {
    let field = Extension::parse("2", "x^4 + x + 1")?;
    let basis = NormalBasis::find(&field)?;
    let mut least = usize::MAX;
    for index in 1..256 {
        let digit = |digit: u32| field.parse_element(&format!("{digit:#x}"));
        least = least.min(rank(&encode(&basis, &[digit(index % 16)?, digit(index / 16)?])?)?);
    }
    assert_eq!(least, 4 - 2 + 1);
    Ok(())
}
