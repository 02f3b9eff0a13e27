//! `Field` and `Element` against the layer of residues under them, and the three kinds of basis.

use normalbasis::prelude::*;
use normalbasis::{Basis, Error, NestedBasis, Result, poly};

use super::*;

/// Prime fields, and extensions that were built in each way, on both sides of the small arithmetic.
fn fields() -> Result<Vec<Field>> {
    let f4 = Field::prime(2)?.adjoin("w^2 + w + 1")?;
    let f7 = Field::prime(7)?;
    let large = Field::prime((1u128 << 127) - 1)?;
    Ok(vec![
        Field::prime(2)?,
        Field::parse("2", "x^66 + x^3 + 1")?,
        f4.extension_of_degree(3)?,
        f7.extension(&[f7.integer(2), f7.zero(), f7.zero(), f7.one()], "y")?,
        f7.extension_of_degree(1)?,
        f7.polynomials().any_extension(14)?.field().clone(),
        large.adjoin("i^2 + 1")?,
        f7,
        large,
    ])
}

#[test]
fn a_field_answers_as_its_extension_does() -> Result<()> {
    let mut source = SplitMix64::new(0);
    for field in fields()? {
        let extension = Extension::new(Extension::of(&field).modulus().poly())?;
        let residue = |a: &Element| extension.ring().from_words(a.words().to_vec());
        assert_eq!(extension.degree(), field.degree());
        assert_eq!(residue(&field.normal_element()?), normalbasis::find(&extension)?.element);
        assert_eq!(field.normal_basis()?.normal_element(), field.normal_element()?);
        assert_eq!(
            residue(&field.primitive_element()?),
            extension.primitive_element(&Control::new())?
        );
        assert_eq!(field.primitive_element()?.multiplicative_order()?, field.order() - 1u8);
        for a in [field.zero(), field.one(), field.generator(), field.sample(&mut source)] {
            assert_eq!(a.is_normal()?, normalbasis::is_normal(&extension, &residue(&a))?);
            assert_eq!(
                NormalBasis::from_element(&a).err(),
                (!a.is_normal()?).then_some(Error::NotNormal)
            );
            assert_eq!(a.minimal_polynomial()?, extension.minimal_polynomial(&residue(&a))?);
            assert!(a.minimal_polynomial()?.evaluate(&a)?.is_zero());
            assert_eq!(field.parse_element(&a.to_string())?, a);
            assert_eq!(a.absolute_frobenius(1)?, a.pow(field.characteristic()));
            assert_eq!(
                a.relative_frobenius(1 + field.degree())?,
                a.pow(field.base_field().order())
            );
        }
    }
    let no_field = Ring::integers_mod(9)?.one();
    assert_eq!(no_field.is_normal(), Err(poly::Error::NotAField.into()));
    Ok(())
}

#[test]
fn every_kind_of_basis_converts_alike() -> Result<()> {
    let mut source = SplitMix64::new(0);
    for field in fields()? {
        let normal = field.normal_basis()?;
        let any = Basis::from_elements(&normal.basis_elements()?)?.dual_basis()?;
        assert_eq!(any.basis_elements()?, normal.dual_basis()?.basis_elements()?);
        let nested = NestedBasis::for_degrees(&field, &[])?;
        let samples = [field.one(), field.sample(&mut source)];
        // The last has no matrix yet.
        let fresh = NormalBasis::from_element(&normal.normal_element())?;
        for basis in [&normal as &dyn FieldBasis, &any, &nested, &fresh] {
            let coordinates = samples.iter().map(|a| basis.coordinates_of(a));
            let coordinates = coordinates.collect::<poly::Result<Vec<_>>>()?;
            assert_eq!(basis.linear_combination(&coordinates[1])?, samples[1]);
            let elements = basis.basis_elements()?;
            assert_eq!([elements.len(), coordinates[1].len()], [basis.dimension(); 2]);
            let terms =
                elements.iter().zip(&coordinates[1]).map(|(b, c)| b * field.embed(c).unwrap());
            assert_eq!(field.sum(terms)?, samples[1], "{field}");

            let rows = basis.coordinates_of_many(&samples)?;
            assert_eq!(rows, Matrix::from_elements(basis.coordinate_ring(), &coordinates)?);
            assert_eq!(basis.linear_combinations(&rows)?, samples);
            assert!(basis.linear_combination(&coordinates[0][1..]).is_err());
            assert_eq!(
                basis.coordinates_of(&Field::prime(3)?.one()),
                Err(poly::Error::RingMismatch)
            );
        }
        let a = normal.element(&samples[1])?;
        assert_eq!(a.relative_frobenius(1)?.coordinates(), a.coordinates().relative_frobenius(1));
    }
    Ok(())
}
