//! One value of each stored type, made with the interface of commit ad37d84 alone. Built on that
//! commit, with each value written as JSON and by postcard, this gave `ad37d84.json`.

use std::fmt::Debug;

use normalbasis::poly::{Modulus, Ring, parse};
use normalbasis::{Extension, FindOptions, Method, NormalBasis, PolyRing, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub trait Visitor {
    fn visit<T: Serialize + DeserializeOwned + PartialEq + Debug>(&mut self, name: &str, value: &T);
}

pub fn each(to: &mut impl Visitor) -> Result<()> {
    let tower = parse::field("2^127 - 1", &["i^2 + 1"])?;
    let lifted = PolyRing::new(&Ring::integers_mod(27)?).with_variable("t");
    let over_f4 = PolyRing::new(&parse::field("2", &["y^2 + y + 1"])?);
    let field = Extension::new(&over_f4.parse("x^3 + y")?)?;
    let basis = NormalBasis::find(&field)?;
    let find = |method| {
        normalbasis::find_with(
            &Extension::parse("2", "x^5 + x^2 + 1")?,
            &FindOptions::new().with_method(method),
        )
    };

    to.visit("ring", &Modulus::new(&lifted.parse("t^2 + 3")?)?.quotient_ring());
    to.visit("field", &tower);
    to.visit("element", &(tower.generator() - tower.one()));
    to.visit("poly_ring", &lifted);
    to.visit("poly", &lifted.parse("26t^3 + 5")?);
    to.visit("extension", &field);
    to.visit("matrix", basis.multiplication_table()?);
    to.visit("basis", &basis);
    to.visit("coordinates", &basis.to_normal(&over_f4.x())?);
    to.visit("descended", &find(Method::Circulant)?);
    to.visit("period", &find(Method::Gaussian)?);
    to.visit("bad_parameters", &normalbasis::bad_parameters(&Extension::parse("7", "x^3 + 2")?)?);
    Ok(())
}
