//! The change to one variable, and back.
//!
//! If the minimal polynomial `Q` of `a` has the full degree, then `x -> a` is an isomorphism from
//! `R[x]/(Q)`, and a composition applies it. The way there is a projection, as in Shoup's *Fast
//! construction of irreducible polynomials over finite fields*. The values of a form on the `b a^i` are
//! the expansion of some `N_b / Q`, and if `N_1` is a unit, `b` is the image of `N_b / N_1`.

use ff_core::{Control, Error, Result, SplitMix64};
use poly::{Modulus, Poly};

use crate::cutoffs::{GENERATOR_TRIALS, LINEAR_TRIALS};
use crate::{Powers, Projection, TriangularSet};

const NO_GENERATOR: Error = Error::InvalidArgument("the element does not generate the algebra");

/// The algebra of a [`TriangularSet`] over a field, as `R[x]/(Q)`.
///
/// ```
/// # use poly::{Field, Modulus, PolyRing};
/// # use triangular::TriangularSet;
/// # let ring = PolyRing::new(&Field::prime(101)?);
/// // z^2 = 2 and T^2 = 3, which T + z generates.
/// let set = TriangularSet::new(&Modulus::new(&ring.parse("z^2 - 2")?)?, &[ring.parse("-3")?, ring.zero(), ring.one()])?;
/// let simple = set.univariate()?;
/// assert_eq!(simple.modulus().poly(), &ring.parse("x^4 - 10x^2 + 1")?);
///
/// let z = set.element(&[ring.x()])?;
/// let residue = simple.residue(&z)?;
/// assert_eq!(&residue + &residue, ring.parse("x^3 - 9x")?);
/// assert_eq!(simple.element(&residue)?, z);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Debug)]
pub struct Univariate {
    set: TriangularSet,
    generator: Poly,
    modulus: Modulus,
    powers: Powers,
    form: Poly,
    /// `1 / N_1`.
    scale: Poly,
}

impl Univariate {
    /// With `x` for the `generator`.
    ///
    /// # Errors
    ///
    /// Unless `R` is a field, and the minimal polynomial of the generator has the dimension as its degree.
    pub fn new(
        set: &TriangularSet,
        generator: &Poly,
        projection: Projection,
        control: &Control,
    ) -> Result<Self> {
        let n = set.dimension();
        let (powers, minimal) =
            set.powers_and_minimal_polynomial(generator, projection, control)?;
        if minimal.len() <= n {
            return Err(NO_GENERATOR);
        }
        let ring = minimal.ring().with_variable(&poly::parse::unused_variable(minimal.base(), "x"));
        let modulus = Modulus::new(&ring.embed(&minimal)?)?;
        let mut source = SplitMix64::new(0);
        loop {
            let form = set.p().ring().sample(set.p().degree(), &mut source);
            match modulus.inverse_with(&modulus.numerator(&powers.project(&form, n)?)?, control) {
                Err(Error::NotInvertible) => {}
                scale => {
                    let generator = set.p().reduce(generator)?;
                    return Ok(Self {
                        set: set.clone(),
                        generator,
                        modulus,
                        powers,
                        form,
                        scale: scale?,
                    });
                }
            }
        }
    }

    /// The element that `x` stands for.
    pub fn generator(&self) -> &Poly {
        &self.generator
    }

    /// `Q`, the minimal polynomial of the generator.
    #[must_use]
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// The polynomial in the generator that equals an `element` of the algebra.
    pub fn residue(&self, element: &Poly) -> Result<Poly> {
        let form = self.set.transposed_mul(&self.form, element)?;
        let values = self.powers.project(&form, self.modulus.degree())?;
        self.modulus
            .ring()
            .embed(&self.modulus.mul(&self.modulus.numerator(&values)?, &self.scale)?)
    }

    /// The element of the algebra that a polynomial in the generator equals.
    pub fn element(&self, residue: &Poly) -> Result<Poly> {
        self.powers.compose(&self.modulus.reduce(residue)?)
    }
}

impl TriangularSet {
    /// The algebra in one variable. The generator is the first that serves of `T`, `T + z`, a few more
    /// `T + cz`, and a fixed pseudo-random sequence.
    ///
    /// # Errors
    ///
    /// If `R` is not a field, or none of 64 candidates serves. Over a field with more than the square of
    /// the dimension as its size, that is as good as a proof that there is no generator.
    pub fn univariate(&self) -> Result<Univariate> {
        self.univariate_with(Projection::default(), &Control::new())
    }

    /// [`univariate`](Self::univariate) by a chosen `projection`, under `control`.
    pub fn univariate_with(&self, projection: Projection, control: &Control) -> Result<Univariate> {
        let ring = self.h().ring();
        let mut source = SplitMix64::new(1);
        for trial in 0..GENERATOR_TRIALS {
            let candidate = match ring.base().element(trial) {
                Ok(c) if trial < LINEAR_TRIALS => {
                    self.element(&[ring.x().scaled(&c)?, ring.one()])?
                }
                _ => self.p().ring().sample(self.p().degree(), &mut source),
            };
            match Univariate::new(self, &candidate, projection, control) {
                Err(error) if error == NO_GENERATOR => {}
                outcome => return outcome,
            }
        }
        Err(Error::InvalidArgument(
            "no generator of the algebra was found; it may have none over this field",
        ))
    }
}
