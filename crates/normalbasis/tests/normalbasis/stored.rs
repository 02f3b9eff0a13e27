use std::fmt::Debug;

use normalbasis::{FindOptions, Method, NormalBasis, bad_parameters, find_with};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::*;

fn assert_round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    let from_json: T = serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap();
    let from_bytes: T = postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap();
    for loaded in [from_json, from_bytes] {
        assert_eq!(&loaded, value);
        assert_eq!(format!("{loaded:?}"), format!("{value:?}"));
    }
}

#[test]
fn every_value_survives_text_and_binary_formats() -> normalbasis::Result<()> {
    for ring in rings() {
        let field = sample_field(&ring, 5, &mut SplitMix64::new(0));
        let basis = NormalBasis::find(&field)?;
        assert_round_trip(field.field());
        assert_round_trip(&field.field().generator());
        assert_round_trip(
            &PolyRing::new(&poly::Modulus::new(&ring.monomial(20))?.quotient_ring()).x(),
        );
        assert_round_trip(&basis);
        assert_round_trip(basis.multiplication_table()?);
        assert_round_trip(&basis.to_normal(&ring.x())?);
        assert_round_trip(&bad_parameters(&field)?);
        assert_round_trip(&find_with(&field, &FindOptions::new().with_method(Method::Circulant))?);
    }
    assert_round_trip(&poly::Ring::integers_mod(12u8)?);
    Ok(())
}

fn stored_basis() -> Value {
    let tower = json!([{"variable": "y", "modulus": ["1", "1", "1"], "field": true}]);
    let base = json!({"version": 1, "characteristic": "2", "prime": true, "tower": tower});
    let ring = json!({"version": 1, "base": base, "variable": "x"});
    let modulus = json!({"version": 1, "ring": ring, "coefficients": ["2", "1", "1"]});
    json!({"version": 1, "field": {"version": 1, "modulus": modulus}, "generator": ["0", "1"]})
}

#[test]
fn version_1_opens() {
    let basis: NormalBasis = serde_json::from_value(stored_basis()).unwrap();
    assert_eq!(format!("{:?}", basis.field()), "GF(2)[y]/(y^2 + y + 1)[x]/(x^2 + x + y)");
    assert_eq!(serde_json::to_value(&basis).unwrap(), stored_basis());
}

#[test]
fn loading_validates() {
    for (path, value, cause) in [
        ("/version", json!(2), "format version 2"),
        ("/generator", json!(["1"]), "not normal"),
        ("/generator", json!(["0", "4"]), "names no element"),
        ("/generator", json!(["0", "+1"]), "decimal digits"),
        ("/field/modulus/coefficients", json!(["1", "1", "1"]), "reducible"),
        ("/field/modulus/ring/base/characteristic", json!("15"), "not prime"),
        (
            "/field/modulus/ring/base",
            json!({"version": 1, "characteristic": "4", "prime": false, "tower": []}),
            "field",
        ),
        ("/field/modulus/ring/base/tower/0/modulus", json!(["1", "0", "1"]), "reducible"),
    ] {
        let mut stored = stored_basis();
        *stored.pointer_mut(path).unwrap() = value;
        let message = serde_json::from_value::<NormalBasis>(stored).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_list_shares_one_proven_field() -> normalbasis::Result<()> {
    let field = Extension::parse("2", "x^1279 + x^216 + 1")?;
    let text = serde_json::to_string(&vec![field.field().generator(); 3]).unwrap();
    let loaded: Vec<normalbasis::Element> = serde_json::from_str(&text).unwrap();
    assert!(std::ptr::addr_eq(loaded[0].ring().arithmetic(), loaded[2].ring().arithmetic()));
    Ok(())
}
