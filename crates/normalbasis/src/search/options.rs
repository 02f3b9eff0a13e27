//! What a caller may choose.

use ff_core::Control;

/// A way to choose a normal element. Each has one answer, which no release will change, except
/// where [`Lowest`](Self::Lowest) says so.
///
/// ```
/// # use normalbasis::{Error, Extension, FindOptions, Method};
/// let aes = Extension::parse("2", "0x11b")?;
/// let refused = normalbasis::find_with(&aes, &FindOptions::new().with_method(Method::SelfDual));
/// assert_eq!(refused, Err(Error::NoSelfDualBasis { degree: 8 }));
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Tests a few candidates, and builds the determinant of [`Circulant`](Self::Circulant) only
    /// if all fail.
    ///
    /// For `q > n (n - 1)` the answer is that of `Circulant`. Otherwise it is the first normal
    /// element among `128 * (floor(log2(n)) + 2)` candidates, each a
    /// [sample](poly::PolyRing::sample) of length `n` from one [`SplitMix64`](ff_core::SplitMix64) with seed zero.
    #[default]
    Auto,
    /// The paper's construction: `1 / (x - t)` for the least `t` at which the Gram determinant does
    /// not vanish. For `q <= n (n - 1)`, `t` comes from an extension and a [`Descent`](crate::Descent) follows.
    Circulant,
    /// The smallest conjugate of the Gauss period of the least type, or of the one that
    /// [`FindOptions::with_gaussian_type`] sets. Types 1 and 2 over `F_2` are the optimal bases.
    Gaussian,
    /// A generator of a basis that is its own dual, derived from the element of `Auto`. One exists
    /// if `n` is odd, or if `q` is even and `n = 2 mod 4`.
    SelfDual,
    /// The basis with the sparsest multiplication table that can be found. For a field that is not
    /// searched, a later release may find a better one: see [`find_lowest`](crate::find_lowest).
    Lowest,
    /// The first of the [samples](poly::PolyRing::sample) of length `n` from one
    /// [`SplitMix64`](ff_core::SplitMix64) with seed zero that is normal and generates the units.
    /// It needs the [factors](poly::Extension::multiplicative_order) of `q^n - 1`.
    Primitive,
}

/// The method, and the control of long work.
///
/// ```
/// use normalbasis::{Extension, FindOptions, Method};
///
/// let field = Extension::parse("2", "x^5 + x^2 + 1")?;
/// let found = normalbasis::find_with(&field, &FindOptions::new().with_method(Method::Gaussian))?;
/// assert_eq!(found.gaussian_type, Some(2));
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct FindOptions {
    pub(super) method: Method,
    pub(super) determinant: circdet::Method,
    pub(super) gaussian_type: Option<usize>,
    pub(super) search_degree: Option<usize>,
    pub(crate) control: Control,
}

impl FindOptions {
    /// [`Method::Auto`] under the default [`Control`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Chooses the route for the determinant, which does not change the element.
    pub fn with_determinant(self, determinant: circdet::Method) -> Self {
        Self { determinant, ..self }
    }

    /// Chooses [`Method::Gaussian`] with this type, which may be up to 1024.
    pub fn with_gaussian_type(self, gaussian_type: usize) -> Self {
        Self { method: Method::Gaussian, gaussian_type: Some(gaussian_type), ..self }
    }

    /// Chooses [`Method::Lowest`], and has it search exhaustively the field and those of its
    /// subfields that it uses, if their degree is at most `degree`.
    ///
    /// The default is 32 over `F_2`, and otherwise the last `n` with `n q^(n-1) <= 2^28`. The time
    /// grows as `q^n`. A search is refused if `q > 2^16` or `q^(n-1) > 2^48`.
    pub fn with_search_degree(self, degree: usize) -> Self {
        Self { method: Method::Lowest, search_degree: Some(degree), ..self }
    }

    /// Sets the progress callback, the cancellation token and the memory budget.
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }
}
