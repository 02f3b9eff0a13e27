//! The programs in the manual of commit 82dab23, as they were. They are never changed.

mod readme {
    use normalbasis::{Extension, NormalBasis};

    #[test]
    fn main() -> normalbasis::Result<()> {
        let field = Extension::parse("2", "x^163 + x^7 + x^6 + x^3 + 1")?;
        let basis = NormalBasis::find(&field)?;

        let a = field.parse_element("x^100 + x + 1")?;
        let square = basis.to_normal(&a)?.frobenius(1); // Squaring is a rotation.
        assert_eq!(basis.to_power(&square)?, field.modulus().square(&a)?);
        Ok(())
    }
}

mod algebra {
    use normalbasis::{Control, Field, Matrix, PolyRing};

    #[test]
    fn main() -> normalbasis::Result<()> {
        let ring = PolyRing::new(&Field::prime(101)?);
        let control = Control::new();
        let a = Matrix::from_integers(&ring, [[1, 2, 3], [4, 5, 6], [7, 8, 9]])?;
        assert_eq!(a.rank(&control)?, 2);
        assert_eq!(a.kernel(&control)?, Matrix::from_integers(&ring, [[1, -2, 1]])?);
        let b = Matrix::from_integers(&ring, [[6], [15], [24]])?;
        assert_eq!(&a * a.solve(&b, &control)?, b);

        // The problem of Berlekamp and Massey.
        let terms = ring.from_integers([1, 1, 2, 3, 5, 8]);
        assert_eq!(terms.shortest_recurrence(6, &control)?, ring.parse("x^2 - x - 1")?);
        Ok(())
    }
}

mod architecture_1 {
    use normalbasis::Extension;

    #[test]
    fn main() -> normalbasis::Result<()> {
        let aes = Extension::parse("2", "0x11b")?;
        let a = aes.parse_element("x^7")?;
        assert_eq!((&a * &a).degree(), Some(14));
        assert_eq!(aes.element(&a)?.pow(2), aes.field().element(0x9a)?);
        assert!(aes.field().generator().pow(51).is_one());
        Ok(())
    }
}

mod architecture_2 {
    use normalbasis::{CancelToken, Control, Error, Extension, FindOptions, Method, poly};

    #[test]
    fn main() -> normalbasis::Result<()> {
        let field = Extension::parse("2", "x^233 + x^74 + 1")?;
        let token = CancelToken::new();
        let control = Control::new()
            .with_memory_budget(256 << 20)
            .with_cancel(token.clone())
            .with_progress(move |progress| {
                if progress.done > 10 {
                    token.cancel()
                }
            });
        let options = FindOptions::new().with_method(Method::Circulant).with_control(control);
        assert_eq!(
            normalbasis::find_with(&field, &options),
            Err(Error::Algebra(poly::Error::Cancelled))
        );
        Ok(())
    }
}

mod elements_1 {
    use normalbasis::scalar::{Binary, ScalarField};
    use normalbasis::{Extension, FieldElement, NormalBasis};

    /// The x of twice a point on y² + xy = x³ + ax² + b.
    fn doubled<T: FieldElement>(x: &T, b: &T) -> T {
        x.square() + b.clone() / x.square()
    }

    #[test]
    fn main() -> normalbasis::Result<()> {
        let extension = Extension::parse("2", "x^163 + x^7 + x^6 + x^3 + 1")?;
        let field = extension.field();
        let [x, b] = [field.element(0x1234)?, field.one()];
        let expected = doubled(&x, &b);

        let scalars = ScalarField::<Binary<3>>::new(field)?;
        assert_eq!(doubled(&scalars.scalar(&x)?, &scalars.one()).to_element(), expected);

        let basis = NormalBasis::find(&extension)?;
        assert_eq!(doubled(&basis.element(&x)?, &basis.element(&b)?).to_element(), expected);
        Ok(())
    }
}

mod elements_2 {
    use normalbasis::scalar::{Limbs, Scalar, ScalarField};
    use normalbasis::{BigUint, Endian, Field, FieldElement};

    #[test]
    fn main() -> normalbasis::Result<()> {
        let field =
            ScalarField::<Limbs<4>>::new(&Field::prime((BigUint::from(1u8) << 255) - 19u8)?)?;
        let y = field.integer(4) / field.integer(5);
        assert_eq!(y.to_bytes(Endian::Little)[..2], [0x58, 0x66]);

        let mut values = [2, 3, 5].map(|n| field.integer(n));
        Scalar::invert_slice(&mut values)?;
        assert_eq!(field.product(&values)? * field.integer(30), field.one());
        Ok(())
    }
}

mod elements_3 {
    use normalbasis::Field;
    use normalbasis::poly::Ntt;

    #[test]
    fn main() -> normalbasis::Result<()> {
        let field = Field::prime(998_244_353)?;
        let root = field.integer(3).pow((998_244_353 - 1) / 1024);
        let ntt = Ntt::with_root(&root, 1024)?;
        let mut values = vec![1; 1024];
        ntt.forward_u32(&mut values)?;
        assert_eq!(values[..3], [1024, 0, 0]);
        Ok(())
    }
}

mod maps {
    use normalbasis::Embedding;
    use normalbasis::poly::parse;

    #[test]
    fn main() -> normalbasis::Result<()> {
        // The tower of BN254, and the single extension of degree 12 that other libraries use.
        let p = "21888242871839275222246405745257275088696311157297823662689037894645226208583";
        let tower = parse::field(p, &["u^2 + 1", "v^3 - (u + 9)", "w^2 - v"])?;
        let flat = parse::field(p, &["x^12 - 18x^6 + 82"])?;
        let map = Embedding::new(&tower, &flat)?;
        assert_eq!(map.image(&tower.generator())?, flat.generator());
        assert_eq!(map.inverse()?.image(&flat.generator())?, tower.generator());
        Ok(())
    }
}

mod normal_bases {
    use normalbasis::{BitOrder, Extension, FindOptions, Method, NormalBasis, Subfield};

    #[test]
    fn main() -> normalbasis::Result<()> {
        let field = Extension::parse("2", "x^233 + x^74 + 1")?;
        let options = FindOptions::new().with_method(Method::Gaussian);
        let basis = NormalBasis::new(&field, &normalbasis::find_with(&field, &options)?.element)?;
        assert_eq!(basis.complexity()?, 2 * 233 - 1);

        let a = basis.to_normal(&field.parse_element("x^200 + x + 1")?)?;
        let one = basis.mul(&a, &basis.inverse(&a)?)?;
        assert_eq!(one.to_bits(BitOrder::MostSignificantFirst)?.count_ones(), 233);

        let aes = Extension::parse("2", "0x11b")?;
        let over_gf16 = NormalBasis::find(Subfield::new(&aes, 4)?.relative())?;
        assert_eq!(over_gf16.degree(), 2);
        Ok(())
    }
}

mod processors {
    use ff_core::Isa;
    use normalbasis::{Field, PolyRing};

    #[test]
    fn main() -> normalbasis::Result<()> {
        for isa in Isa::available() {
            let ring = PolyRing::new(&Field::prime_with_isa(2, isa)?);
            assert_eq!(
                ring.parse("x^600 + 1")?.gcd(&ring.parse("x^1000 + 1")?)?,
                ring.parse("x^200 + 1")?
            );
        }
        Ok(())
    }
}

#[cfg(feature = "serde")]
mod stored {
    use normalbasis::{Extension, NormalBasis};

    #[test]
    fn main() -> Result<(), Box<dyn std::error::Error>> {
        let basis = NormalBasis::find(&Extension::parse("2", "0x11b")?)?;
        let stored = serde_json::to_string(&basis)?;
        assert_eq!(serde_json::from_str::<NormalBasis>(&stored)?, basis);
        Ok(())
    }
}
