//! The types and the traits that most programs need: `use normalbasis::prelude::*`.

pub use poly::prelude::*;

pub use crate::{
    BasisElement, BitOrder, Embedding, Endian, FindOptions, Method, NormalBasis, NormalElementExt,
    NormalFieldExt,
};
