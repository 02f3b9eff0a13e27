//! The programs in the manual of commit ad37d84, as they were. They are never changed.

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

mod architecture_1 {
    use normalbasis::{Field, PolyRing};

    #[test]
    fn main() -> normalbasis::Result<()> {
        let ring = PolyRing::new(&Field::prime(998_244_353)?);
        let (f, g) = (ring.parse("x^3 - 1")?, ring.parse("x^2 - 1")?);
        assert_eq!((&f * &g).div_exact(&f.gcd(&g)?)?, ring.parse("(x^3 - 1)(x + 1)")?);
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
