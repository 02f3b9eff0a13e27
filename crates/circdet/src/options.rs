//! What a caller may choose.

use std::fmt;

use ff_core::Control;

/// A route to the determinant of an `n` by `n` circulant with entries of degree `m`. All routes give
/// the same answer, and all first remove the factors `p` from `n`, which takes no products.
///
/// ```
/// # use poly::{Field, PolyRing};
/// use circdet::{Method, Options};
///
/// let entries = vec![PolyRing::new(&Field::prime(101)?).x(); 67];
/// let error = circdet::determinant_with(&entries, &Options::new().with_method(Method::Graeffe));
/// assert_eq!(Method::Graeffe.to_string(), "graeffe");
/// assert_eq!(error.unwrap_err().refusal(), Some(poly::Refusal::NoGraeffeRoute));
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The combination of routes that a cost model finds cheapest. It can also halve an odd
    /// size, and takes one resultant for constant entries.
    #[default]
    Auto,
    /// The paper's monic form and traces, with the blocked power projection: about `2 sqrt(n)`
    /// products of size `nm`, and `2 n^2 m` multiply-adds for each transform prime.
    Triangular,
    /// The same steps with the power projection of Kedlaya and Umans, on which the paper's bound
    /// rests. It is far slower at every size that fits in memory, so `Auto` never takes it.
    KedlayaUmans,
    /// A Graeffe step for each prime factor `k` of `n`, at up to `k^2` products of size `nm`. It
    /// fails if a factor other than `p` is above 64.
    Graeffe,
    /// A Fourier transform in `z` and a product tree. It fails if the `n`-th roots of unity need an
    /// extension of degree above 64.
    Fourier,
    /// A scalar resultant at each of `nm + 1` points, from an extension if the field has too few.
    Interpolation,
    /// Norms through the subrings of Gauss periods, and traces for the factor `d` of `n - 1` that is
    /// left: about `3 sqrt(d)` products of size `nm`. A composite `n` has the periods of its prime
    /// factors, and an even one is first halved by Graeffe steps. It fails if `n` is above 2^20, or if
    /// the field has a degree above 512.
    Periods,
    /// The product of the conjugates `A(z^g, T)` by doubling chains, with no division and no set-up: about
    /// one product of size `n^2 m`.
    Conjugates,
}

/// The name that the command has for it, such as `kedlaya-umans`.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Triangular => "triangular",
            Self::KedlayaUmans => "kedlaya-umans",
            Self::Graeffe => "graeffe",
            Self::Fourier => "fourier",
            Self::Interpolation => "interpolation",
            Self::Periods => "periods",
            Self::Conjugates => "conjugates",
        })
    }
}

/// The route, and the control of long work.
///
/// ```
/// # use poly::{Field, PolyRing};
/// use circdet::{Method, Options};
///
/// let ring = PolyRing::new(&Field::prime(101)?);
/// let entries = [ring.x(), ring.one(), ring.zero()];
/// let options = Options::new().with_method(Method::Interpolation);
/// assert_eq!(circdet::determinant_with(&entries, &options)?, ring.parse("x^3 + 1")?);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) control: Control,
}

impl Options {
    /// [`Method::Auto`] under the default [`Control`].
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the route.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the progress callback, the cancellation token and the memory budget.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The same options for work during which the caller holds `bytes`.
    pub(crate) fn holding(&self, bytes: u64) -> Self {
        Self { method: self.method, control: self.control.holding(bytes) }
    }
}
