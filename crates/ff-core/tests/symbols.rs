//! Slices of symbols, and vectors as matrices, against sums of single products.

use ff_core::{Control, Element, Error, Field, Refusal, SplitMix64, Symbol, Symbols, Vector};

fn binary(modulus: u32) -> Field {
    let f2 = Field::prime(2).unwrap();
    let bits: Vec<_> = (0..=modulus.ilog2()).map(|i| f2.integer(modulus >> i & 1)).collect();
    f2.extension(&bits, "x").unwrap()
}

/// The first irreducible `y^2 + y + c`.
fn doubled(base: &Field) -> Field {
    let level = |c| base.extension(&[base.element(c).unwrap(), base.one(), base.one()], "y").ok();
    (1u32..).find_map(level).unwrap()
}

/// Two random matrices and their product.
fn matrices(field: &Field, [rows, inner, cols]: [usize; 3]) -> [Vector; 3] {
    let source = &mut SplitMix64::new(0);
    let [a, b] = [rows * inner, inner * cols]
        .map(|len| (0..len).map(|_| field.sample(source)).collect::<Vec<Element>>());
    let entry = |k: usize| {
        let terms = (0..inner).map(|j| &a[k / cols * inner + j] * &b[j * cols + k % cols]);
        terms.fold(field.zero(), |sum, term| sum + term)
    };
    let product = (0..rows * cols).map(entry).collect();
    [a, b, product].map(|entries| Vector::from_elements(field, entries).unwrap())
}

fn assert_symbols<T: Symbol + TryFrom<u64>>(field: &Field) {
    let cols = 70;
    let [a, b, product] = matrices(field, [3, 4, cols]).map(|x| x.to_index_vec::<T>().unwrap());
    let symbols = Symbols::new(field).unwrap();
    let rows: Vec<_> = b.chunks(cols).collect();
    let mut out = vec![rows[0].to_vec(); 3];
    symbols.mul_rows(&mut out, &a, &rows).unwrap();
    assert!(out.concat() == product, "{field}");
    let mut sum = rows[0].to_vec();
    symbols.scale(&mut sum, a[0]).unwrap();
    (1..4).for_each(|j| symbols.add_scaled(&mut sum, rows[j], a[j]).unwrap());
    assert!(sum == out[0], "{field}");
}

#[test]
fn symbols_serve_any_modulus_and_any_tower() {
    let f2 = Field::prime(2).unwrap();
    let tower = doubled(&doubled(&doubled(&f2)));
    for field in [f2, binary(0b1011), binary(0x11b), binary(0x11d), tower.clone()] {
        assert_symbols::<u8>(&field);
        assert_symbols::<u16>(&field);
    }
    for field in [binary(0x409), binary(0x1100b), doubled(&tower)] {
        assert_symbols::<u16>(&field);
    }
}

#[test]
fn symbols_refuse_what_does_not_fit() {
    assert!(Symbols::<u8>::new(&Field::prime(251).unwrap()).is_err());
    assert_eq!(Symbols::<u8>::new(&binary(0x409)).unwrap_err(), Refusal::NotResidues.into());
    let symbols = Symbols::<u8>::new(&binary(0b10011)).unwrap();
    let mut out = [[1, 2]];
    let is_foreign = |result| matches!(result, Err(Error::IndexOutOfRange { .. }));
    assert!(is_foreign(symbols.mul_rows(&mut out, &[16], &[[1, 1]])));
    assert!(is_foreign(symbols.mul_rows(&mut out, &[1], &[[1, 16]])));
    assert!(is_foreign(symbols.add_scaled(&mut out[0], &[1, 1], 16)));
    assert!(is_foreign(symbols.scale(&mut [16], 1)));
    assert!(symbols.mul_rows(&mut out, &[1, 1], &[[1, 1]]).is_err());
    assert!(symbols.mul_rows(&mut out, &[1], &[[1, 1, 1]]).is_err());
    assert!(symbols.add_scaled(&mut out[0], &[1], 1).is_err());
    assert_eq!(out, [[1, 2]]);
    symbols.mul_rows(&mut out, &[], &[[0; 2]; 0]).unwrap();
    assert_eq!(out, [[0, 0]]);
}

#[test]
fn vectors_multiply_as_matrices() {
    let primes = [2, 7, 65537].map(|p| Field::prime(p).unwrap());
    for field in primes.into_iter().chain([binary(0x11b), binary(0x1100b)]) {
        for shape @ [rows, _, cols] in [[5, 9, 67], [0, 2, 3], [2, 0, 3], [2, 3, 0]] {
            let [a, b, product] = matrices(&field, shape);
            assert_eq!(a.mat_mul(&b, rows, cols, &Control::new()), Ok(product));
        }
        let [a, b, _] = matrices(&field, [2, 3, 4]);
        assert!(a.mat_mul(&b, 3, 4, &Control::new()).is_err());
    }
}
