//! Power projection, and through it the characteristic polynomial.
//!
//! The traces of the powers of `T` are the power sums of its eigenvalues, and Newton's identities turn
//! those into its characteristic polynomial: Le Verrier's method. The identities divide by integers up
//! to the dimension, so in small characteristic all of it runs in a `p`-adic lift.

use std::fmt;

use ff_core::{Control, Field, Result};
use padic::Lift;
use poly::kedlaya_umans::{Composition, Parameters};
use poly::{Modulus, Poly, PolyRing};

use crate::{TriangularSet, blocked};

/// A way to apply a linear form to the powers of an element, and to compose with it.
///
/// ```
/// # use poly::{Control, Field, Modulus, PolyRing};
/// # use triangular::{Projection, TriangularSet};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let h = Modulus::new(&ring.parse("z^2 + 1")?)?;
/// // P = T^2 - z
/// let set = TriangularSet::new(&h, &[-ring.x(), ring.zero(), ring.one()])?;
/// let traces = set.power_sums(5, Projection::Blocked, &Control::new())?;
/// assert_eq!(traces, ring.from_integers([4, 0, 0, 0, -4]));
/// assert_eq!(set.traces_of_powers(5)?, traces);
/// assert_eq!(Projection::default().to_string(), "blocked");
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Projection {
    /// Baby steps and giant steps, paired by polynomial matrix products. For `d * e` powers of `T` it takes
    /// about `2 sqrt(d)` products in the algebra and `2 d^2 e` multiply-adds for each transform
    /// prime. Any other element takes `2 sqrt(de)` products. A smaller memory budget means fewer baby steps and more time.
    #[default]
    Blocked,
    /// The transpose of Kedlaya and Umans' composition, modulo a triangular set as Poteaux and Schost
    /// describe it. It is nearly linear in theory, and far slower at every size that fits in memory.
    KedlayaUmans(Parameters),
}

/// `blocked` or `kedlaya-umans`.
impl fmt::Display for Projection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Blocked => "blocked",
            Self::KedlayaUmans(_) => "kedlaya-umans",
        })
    }
}

impl Projection {
    /// The fewest bytes in which this takes `d * e + 1` powers over the coefficient ring of `ring`,
    /// for degrees `d` and `e`.
    pub fn least_memory(self, ring: &PolyRing, d: usize, e: usize) -> Result<u64> {
        match self {
            Self::Blocked => {
                ring.check_len(d.saturating_mul(e))?;
                Ok(blocked::Memory::new(ring, d, e).least())
            }
            Self::KedlayaUmans(parameters) => {
                let count = d.saturating_mul(e).saturating_add(1);
                Composition::least_memory(ring, &[d.max(1), e.max(1)], count, parameters)
            }
        }
    }
}

impl TriangularSet {
    /// The map `a -> a(g)` from polynomials over `R` with at most `len` coefficients to the algebra,
    /// with its transpose, by the algorithm of Kedlaya and Umans.
    pub fn kedlaya_umans(
        &self,
        g: &Poly,
        len: usize,
        parameters: Parameters,
        control: &Control,
    ) -> Result<Composition> {
        Composition::new(&[self.h().clone(), self.p().clone()], g, len, parameters, control)
    }

    /// The polynomial over `R` whose coefficient `k < count` is `form(T^k)`.
    pub fn apply_to_powers(&self, form: &Poly, count: usize) -> Result<Poly> {
        self.power_projection(form, count, Projection::default(), &Control::new())
    }

    /// [`apply_to_powers`](Self::apply_to_powers) by a chosen `projection`, under `control`.
    pub fn power_projection(
        &self,
        form: &Poly,
        count: usize,
        projection: Projection,
        control: &Control,
    ) -> Result<Poly> {
        match projection {
            Projection::Blocked => blocked::project(self, || self.numerator(form), count, control),
            Projection::KedlayaUmans(parameters) => {
                self.kedlaya_umans(&self.p().ring().x(), count, parameters, control)?.project(form)
            }
        }
    }

    /// The polynomial over `R` whose coefficient `k < count` is the trace of `T^k`.
    pub fn traces_of_powers(&self, count: usize) -> Result<Poly> {
        self.power_sums(count, Projection::default(), &Control::new())
    }

    /// [`traces_of_powers`](Self::traces_of_powers) by a chosen `projection`, under `control`.
    pub fn power_sums(
        &self,
        count: usize,
        projection: Projection,
        control: &Control,
    ) -> Result<Poly> {
        if projection == Projection::Blocked {
            return blocked::project(self, || self.trace_numerator(), count, control);
        }
        self.power_projection(&self.traces()?, count, projection, control)
    }

    /// `Res_z(H, P)`, which is the characteristic polynomial of `T`. `R` must be a field.
    pub fn resultant(&self) -> Result<Poly> {
        self.characteristic_polynomial(Projection::default(), &Control::new())
    }

    /// The [`resultant`](Self::resultant) by a chosen `projection`, under `control`.
    ///
    /// This is Le Verrier's method, in a lift with `p^K > d * e`.
    pub fn characteristic_polynomial(
        &self,
        projection: Projection,
        control: &Control,
    ) -> Result<Poly> {
        let ring = self.h().ring();
        let degree = self.dimension();
        let lift = Lift::for_degree(&Field::try_from(ring.base())?, degree)?;
        let sums = self.lifted(&lift)?.power_sums(degree + 1, projection, control)?;

        ring.embed(&lift.from_power_sums_with(&sums, degree, control)?)
    }

    /// A set of its own, whose prepared operands go when it does.
    pub(crate) fn lifted(&self, lift: &Lift) -> Result<Self> {
        let p = self.lifted_coefficients(lift, self.p().poly())?;
        Self::new(&Modulus::new(&lift.lift_poly(self.h().poly())?)?, &p)
    }

    pub(crate) fn lifted_coefficients(&self, lift: &Lift, a: &Poly) -> Result<Vec<Poly>> {
        self.coefficients(a)?.iter().map(|c| lift.lift_poly(c)).collect()
    }
}
