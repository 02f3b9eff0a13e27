//! Normal bases of Galois rings, against the definitions.

use normalbasis::padic::GaloisRing;
use normalbasis::poly::ff_core::SplitMix64;
use normalbasis::{Error, GaloisBasis, Matrix, Result};

#[test]
fn an_element_is_normal_if_its_conjugates_have_a_unit_determinant() -> Result<()> {
    for ring in [GaloisRing::parse("4", "y^4 + 2y^2 + 3y + 1")?, GaloisRing::parse("9", "y^2 + 4")?]
    {
        for a in (0u32..).map_while(|index| ring.element(index).ok()) {
            let conjugate = |i| ring.to_poly(&ring.frobenius(&a, i).unwrap()).unwrap();
            let rows: Vec<_> = (0..ring.degree()).map(conjugate).collect();
            let is_basis = Matrix::from_rows(ring.modulus().ring(), &rows, ring.degree())?
                .det()?
                .inverse()
                .is_ok();
            assert_eq!(GaloisBasis::is_normal(&ring, &a)?, is_basis);
            assert_eq!(
                GaloisBasis::from_element(&ring, &a).err(),
                (!is_basis).then_some(Error::NotNormal)
            );
        }
    }
    Ok(())
}

#[test]
fn coordinates_duals_and_tables_fit_together() -> Result<()> {
    let source = &mut SplitMix64::new(0);
    for (m, n) in [(2u128, 5), (1 << 64, 4), (1 << 100, 12), (3u128.pow(50), 9), (49, 1)] {
        let ring = GaloisRing::of_degree(m, n)?;
        let basis = GaloisBasis::new(&ring)?;
        let (a, elements) = (ring.sample(source), basis.basis_elements()?);
        let coordinates = basis.coordinates_of(&a)?;
        assert_eq!(basis.linear_combination(&coordinates)?, a);
        for (i, dual) in basis.dual_basis()?.basis_elements()?.iter().enumerate() {
            assert_eq!(ring.trace(&(&a * dual))?, coordinates[i]);
            assert_eq!(elements[i], ring.frobenius(basis.normal_element(), i)?);
        }
        let products = basis.multiplication_table()?.mul(basis.element_matrix())?;
        for (row, element) in products.rows().zip(&elements) {
            assert_eq!(ring.from_poly(&row)?, element * basis.normal_element());
        }
        let polynomial = basis.normal_polynomial()?;
        assert!(polynomial.degree() == Some(n) && polynomial.evaluate(&elements[n - 1])?.is_zero());
    }
    Ok(())
}
