//! The types and the traits that most programs need: `use poly::prelude::*`.

pub use crate::{
    BigInt, BigUint, Control, Element, ElementExt, Field, FieldBasis, FieldElement, FieldExt,
    Matrix, Modulus, Poly, PolyRing, Ring,
};
