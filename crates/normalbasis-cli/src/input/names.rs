//! The names by which the command line offers the variants of the library's types.

use clap::ValueEnum;
use normalbasis::poly::parse::Order;
use normalbasis::{BitOrder, Criterion, Method, ModulusKind, circdet};
use normalbasis_circuit::{Minimise, Sharing, Word};

macro_rules! names {
    ($name:ident for $target:ty { $($(#[$help:meta])* $variant:ident => $value:ident,)* }) => {
        #[derive(Clone, Copy, PartialEq, ValueEnum)]
        pub enum $name { $($(#[$help])* $variant,)* }

        impl From<$name> for $target {
            fn from(name: $name) -> Self {
                match name { $($name::$variant => Self::$value,)* }
            }
        }
    };
}

names!(MethodName for Method {
    Auto => Auto,
    Circulant => Circulant,
    Gaussian => Gaussian,
    SelfDual => SelfDual,
    Lowest => Lowest,
    Primitive => Primitive,
});
names!(KindName for ModulusKind {
    /// Few terms; over GF(2), the smallest trinomial or pentanomial
    Sparse => Sparse,
    /// Few terms, and x generates the units
    Primitive => Primitive,
    /// The Conway polynomial
    Conway => Conway,
});
names!(CriterionName for Criterion {
    Auto => Auto,
    Moore => Moore,
    Gram => Gram,
    Resolvent => Resolvent,
});
names!(Route for circdet::Method {
    Auto => Auto,
    Triangular => Triangular,
    KedlayaUmans => KedlayaUmans,
    Graeffe => Graeffe,
    Fourier => Fourier,
    Interpolation => Interpolation,
    Periods => Periods,
    Conjugates => Conjugates,
});
names!(OrderName for Order {
    /// The constant term, or coordinate 0, comes first
    Low => Low,
    /// It comes last
    High => High,
});
names!(BitOrderName for BitOrder {
    /// The leftmost of n bits, as in FIPS 186
    Msb => MostSignificantFirst,
    /// The rightmost bit
    Lsb => LeastSignificantFirst,
});
names!(SharingName for Sharing {
    /// The better heuristic for a small matrix, and Paar's for a large one
    Auto => Auto,
    /// A tree for each output: the least depth
    None => None,
    /// The most frequent pair first
    Paar => Paar,
    /// With cancellation, for up to 24 inputs
    BoyarPeralta => BoyarPeralta,
    /// The most frequent pair first, as far as the least depth allows
    Shallow => Shallow,
});
names!(GoalName for Minimise {
    /// The least area, and the fastest C and Rust
    Gates => Gates,
    /// The shortest delay
    Depth => Depth,
});
names!(WordName for Word {
    #[value(name = "32")]
    U32 => U32,
    #[value(name = "64")]
    U64 => U64,
});
