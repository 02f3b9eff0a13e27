//! Vectors against the arithmetic of single elements.

use ff_core::{CancelToken, Control, Element, Error, Field, FieldElement, Isa, SplitMix64, Vector};

/// The extension by a pseudo-random irreducible of this degree.
fn extension(base: &Field, degree: usize) -> Field {
    let source = &mut SplitMix64::new(degree as u64);
    let candidates = std::iter::repeat_with(|| {
        let modulus: Vec<_> =
            (0..degree).map(|_| base.sample(source)).chain([base.one()]).collect();
        base.extension(&modulus, "y")
    });
    candidates.flatten().next().unwrap()
}

/// Fields on both sides of 2^8 and of 2^64 elements.
fn fields(isa: Isa) -> Vec<Field> {
    let prime = |p: u128| Field::prime_with_isa(p, isa).unwrap();
    let mut fields: Vec<_> =
        [2, 3, 251, 257, 65_537, (1 << 64) - 59, (1 << 89) - 1].map(prime).into();
    fields.extend([1, 2, 3, 7, 8, 9, 16, 32, 33, 64, 65].map(|k| extension(&prime(2), k)));
    fields.extend([1, 5, 6, 40, 41].map(|k| extension(&prime(3), k)));
    fields.extend(
        [(4, 2), (3, 3), (32, 2), (64, 1)].map(|(k, l)| extension(&extension(&prime(2), k), l)),
    );
    fields.push(extension(&extension(&prime(3), 2), 2));
    fields
}

fn samples(field: &Field, len: usize, seed: u64) -> Vec<Element> {
    let source = &mut SplitMix64::new(seed);
    let edges = [field.zero(), field.element(field.order() - 1u8).unwrap(), field.one()];
    edges.into_iter().chain(std::iter::repeat_with(|| field.sample(source))).take(len).collect()
}

#[test]
fn arithmetic_is_elementwise() -> ff_core::Result<()> {
    let control = &Control::new();
    for field in Isa::available().into_iter().flat_map(fields) {
        let two_blocks = (1 << 14) / Vector::element_size(&field) + 3;
        for len in [0, 1, 67, two_blocks] {
            let a = samples(&field, len, 1);
            let b: Vec<_> = samples(&field, len, 2).into_iter().rev().collect();
            let u = Vector::from_elements(&field, &a)?;
            let v = Vector::from_elements(&field, &b)?;
            let expect = |found: Vector, entry: &dyn Fn(&Element, &Element) -> Element| {
                assert!(found.iter().eq(a.iter().zip(&b).map(|(x, y)| entry(x, y))), "{field}");
            };
            expect(u.add(&v, control)?, &|x, y| x + y);
            expect(u.sub(&v, control)?, &|x, y| x - y);
            expect(u.mul(&v, control)?, &|x, y| x * y);
            if len == two_blocks {
                continue;
            }
            let factor = field.sample(&mut SplitMix64::new(3));
            expect(u.scaled(&factor, control)?, &|x, _| x * &factor);
            expect(u.negated(control)?, &|x, _| -x);
            for exponent in [0u8.into(), 5u8.into(), field.order() - 1u8, field.order() + 2u8] {
                expect(u.powers(exponent.clone(), control)?, &|x, _| x.pow(&exponent));
            }
            let unit = |x: &Element| if x.is_zero() { x.one_like() } else { x.clone() };
            let units = Vector::from_elements(&field, a.iter().map(unit))?;
            expect(units.powers(-2, control)?, &|x, _| unit(x).pow(-2));
            assert_eq!(u.inverses(control).err(), (len > 0).then_some(Error::NotInvertible));
            assert_eq!(u.sum_of_rows(1)?.get(0), Some(field.sum(&a)?));
        }
    }
    Ok(())
}

#[test]
fn indices_and_rows_lead_back() -> ff_core::Result<()> {
    for field in fields(Isa::detect()) {
        let elements = samples(&field, 3 * 70, 4);
        let vector = Vector::from_elements(&field, &elements)?;
        let size = Vector::index_size(&field);
        let bytes_of = |size: usize| -> Vec<u8> {
            let padded =
                |x: &Element| x.index().to_bytes_le().into_iter().chain([0; 32]).take(size);
            elements.iter().flat_map(padded).collect()
        };
        assert_eq!(vector.to_index_bytes(), bytes_of(size));
        for size in [size, size + 1, 2 * size, size.max(8)] {
            assert_eq!(Vector::from_index_bytes(&field, &bytes_of(size), size)?, vector);
        }
        let mut order = field.order().to_bytes_le();
        order.resize(order.len().next_power_of_two(), 0);
        let refusal = Vector::from_index_bytes(&field, &order, order.len());
        assert!(matches!(refusal, Err(Error::IndexOutOfRange { .. })));

        let rows = vector.to_rows(70)?;
        assert_eq!(
            rows,
            elements.chunks(70).flat_map(|row| field.pack(row).unwrap()).collect::<Vec<_>>()
        );
        assert_eq!(Vector::from_rows(&field, &rows, 3, 70)?, vector);
        assert_eq!(vector.repeated(2)?.to_rows(70)?, rows.repeat(2));
        assert!(vector.gather([9, 0, 9])?.iter().eq([9, 0, 9].map(|i| elements[i].clone())));
    }
    Ok(())
}

#[test]
fn misfits_are_refused() -> ff_core::Result<()> {
    let control = &Control::new();
    let field = Field::prime(7)?;
    let vector = Vector::zeros(&field, 3)?;
    assert_eq!(
        vector.add(&Vector::zeros(&Field::prime(5)?, 3)?, control),
        Err(Error::RingMismatch)
    );
    assert!(vector.mul(&Vector::zeros(&field, 2)?, control).is_err());
    assert!(vector.gather([3]).is_err());
    assert!(vector.to_rows(0).is_err() && vector.sum_of_rows(2).is_err());
    assert!(Vector::from_rows(&field, &[1, 2, 3], 2, 2).is_err());
    assert!(Vector::from_index_bytes(&field, &[1, 0, 1], 2).is_err());
    assert!(Vector::zeros(&field, usize::MAX).is_err());
    let token = CancelToken::new();
    token.cancel();
    assert_eq!(vector.negated(&Control::new().with_cancel(token)), Err(Error::Cancelled));
    Ok(())
}

#[test]
fn each_element_has_its_own_exponent_and_logarithm() -> ff_core::Result<()> {
    let control = &Control::new();
    // The longer vector gets a table in the fields of up to 4800 elements.
    for (field, len) in fields(Isa::PORTABLE).iter().flat_map(|field| [(field, 3), (field, 300)]) {
        let a = samples(field, len, 1);
        let u = Vector::from_elements(field, &a)?;
        assert_eq!(Vector::concat(field, &[&u, &u])?, u.repeated(2)?);
        let exponents: Vec<_> = (0..len as i128).map(|i| (-i).pow(9)).collect();
        let signed = a.iter().zip(&exponents).map(|(x, &k)| if x.is_zero() { -k } else { k });
        let exponents: Vec<_> = signed.collect();
        let expected = a.iter().zip(&exponents).map(|(x, &k)| x.pow(k));
        assert!(u.powers_by(&exponents, control)?.iter().eq(expected), "{field}");
        assert_eq!(u.powers_by(&vec![-1; len], control), Err(Error::NotInvertible));

        if field.order().bits() <= 41 {
            let base = a[1].square();
            let order = u128::try_from(base.multiplicative_order()?).unwrap();
            let logarithms: Vec<_> = exponents.iter().map(|k| k.unsigned_abs() % order).collect();
            let powers = Vector::from_elements(field, logarithms.iter().map(|&k| base.pow(k)))?;
            assert_eq!(powers.logarithms::<u128>(&base, control)?, logarithms, "{field}");
            assert!(u.logarithms::<u128>(&base, control).is_err());
        }
    }
    Ok(())
}
