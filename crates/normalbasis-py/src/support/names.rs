//! Choices that are passed by name, as on the command line.

use normalbasis::poly::parse::Order;
use normalbasis::{BitOrder, Method, ModulusKind, circdet};
use normalbasis_circuit::{Minimise, Sharing};

use super::error::{Result, bad_argument};

pub trait Named: Copy + 'static {
    /// The argument that takes the name.
    const ARGUMENT: &str;
    const CHOICES: &[(&str, Self)];

    fn named(name: &str) -> Result<Self> {
        let found = Self::CHOICES.iter().find(|(known, _)| *known == name);
        found.map(|&(_, choice)| choice).ok_or_else(|| {
            let names: Vec<_> = Self::CHOICES.iter().map(|(name, _)| format!("'{name}'")).collect();
            bad_argument(format!("{} is '{name}', not one of {}", Self::ARGUMENT, names.join(", ")))
        })
    }

    fn if_named(name: Option<&str>) -> Result<Option<Self>> {
        name.map(Self::named).transpose()
    }
}

macro_rules! named {
    ($type:ty, $argument:literal, $($name:literal $variant:ident),*) => {
        impl Named for $type {
            const ARGUMENT: &str = $argument;
            const CHOICES: &[(&str, Self)] = &[$(($name, Self::$variant)),*];
        }
    };
}

/// How an element is laid out in bytes.
#[derive(Clone, Copy)]
pub enum ByteOrder {
    Big,
    Little,
    Reflected,
}

named!(ByteOrder, "byteorder", "big" Big, "little" Little, "reflected" Reflected);
named!(Order, "order", "low" Low, "high" High);
named!(BitOrder, "bit_order", "msb" MostSignificantFirst, "lsb" LeastSignificantFirst);
named!(ModulusKind, "kind", "sparse" Sparse, "primitive" Primitive, "conway" Conway);
named!(Sharing, "sharing", "auto" Auto, "none" None, "paar" Paar, "boyar-peralta" BoyarPeralta, "shallow" Shallow);
named!(Minimise, "minimise", "gates" Gates, "depth" Depth);
named!(
    Method, "method", "auto" Auto, "circulant" Circulant, "gaussian" Gaussian, "self-dual" SelfDual,
    "lowest" Lowest, "primitive" Primitive
);
named!(
    circdet::Method, "method", "auto" Auto, "triangular" Triangular, "kedlaya-umans" KedlayaUmans,
    "graeffe" Graeffe, "fourier" Fourier, "periods" Periods, "interpolation" Interpolation,
    "conjugates" Conjugates
);
