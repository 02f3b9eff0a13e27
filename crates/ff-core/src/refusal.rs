//! The causes behind [`Error::InvalidArgument`] that a caller may want to tell apart.

use crate::Error;

macro_rules! refusals {
    ($($name:ident => $message:literal,)*) => {
        /// The cause of an [`Error::InvalidArgument`], as a value to match on.
        ///
        /// ```
        /// use ff_core::{Field, Refusal};
        ///
        /// let error = Field::prime(-7).unwrap_err();
        /// assert_eq!(error.refusal(), Some(Refusal::NegativePrime));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Refusal {
            $(#[doc = concat!("\"", $message, "\"")] $name,)*
        }

        impl From<Refusal> for Error {
            fn from(refusal: Refusal) -> Self {
                Self::InvalidArgument(match refusal { $(Refusal::$name => $message,)* })
            }
        }

        impl Error {
            /// The cause of an [`InvalidArgument`](Self::InvalidArgument), if it has a name. The
            /// variant itself stays a text, because programs match on it as that.
            pub fn refusal(&self) -> Option<Refusal> {
                match self {
                    $(Self::InvalidArgument($message) => Some(Refusal::$name),)*
                    _ => None,
                }
            }
        }
    };
}

refusals! {
    NegativePrime => "a negative number is not prime",
    NegativeModulus => "a modulus cannot be negative",
    NegativeIndex => "a negative number names no element",
    ZeroPolynomial => "the zero polynomial has no factorisation",
    NotSquarefree => "a monic form needs a squarefree modulus",
    NoRootOfUnity => "the field has no root of unity of this order",
    NotAPowerOfTwo => "the length of a transform must be a power of two",
    WrongOrder => "the root of unity must have the length of the transform as its order",
    NotResidues => "the elements of this field are not integers of this size",
    OrderNotCoprime => "no root of unity has an order that p divides",
    ProductDoesNotApply => "this product does not apply to the coefficient ring",
    PrecisionTooLow => "power sums need a precision with p^K > degree",
    NoEntries => "there are no entries",
    NotCyclic => "this method needs the modulus z^n - 1",
    NoGraeffeRoute => "the Graeffe method needs a size whose prime factors are small",
    NoFourierRoute => "the Fourier method needs roots of unity in a small extension",
    WrongKind => "the field is not of this kind of scalar",
    NotBinary => "bit patterns need the base field GF(2)",
    NotARoot => "the image of a generator must be a root of its modulus",
    RepeatedFactor => "the polynomial must be squarefree",
    UnequalDegrees => "the polynomial is not a product of distinct irreducibles of this degree",
    NoPeriodRoute => "the method of periods needs an odd prime size and a prime field of one word",
    NotPrimeField => "Conway polynomials are defined over prime fields only",
    NoLogarithm => "the element is no power of the base, so it has no logarithm",
    NoPeriod => "a polynomial whose constant term is zero has no period",
    ModuliNotCoprime => "the moduli must be coprime in pairs",
    NotIntegersModulo => "this needs the integers modulo m, and not an extension of them",
    NotAPrimePower => "this needs the integers modulo a power of a prime",
    LeadingZeroDivisor => "the leading coefficient must be a unit",
    RepeatedFactorModuloP => "the polynomial must be squarefree modulo p",
    FactorsNotCoprime => "the factors must be coprime in pairs",
    NotTheFactors => "the polynomial is not the product of the factors that are known",
    NotASimpleRoot => "only a simple root of the polynomial can be lifted",
    LogarithmDiverges => "the logarithm needs an element that is 1 modulo p",
    ExponentialDiverges => "the exponential needs a multiple of p, and for p = 2 one of 4",
}
