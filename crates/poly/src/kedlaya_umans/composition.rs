//! Modular composition by inverse Kronecker substitution, and its transpose.
//!
//! A polynomial `a` of length `N` becomes one in `v` variables of degree about `N^(1/v)` in each, whose
//! arguments are powers of `g`. Their value before reduction is a polynomial of low degree, so it is
//! interpolated from about `v N^(1/v) deg f` values, and those are one multipoint evaluation. See Kedlaya
//! and Umans, *Fast polynomial factorization and modular composition* (2011).

use std::fmt;

use ff_core::{Control, Error, KeptControl, Result};

use super::cost::choose;
use super::problem::{Problem, volume};
use super::substitution::Substitution;
use super::tower::{Tower, from_array, poly_to_array};
use super::{Direction, Parameters};
use crate::{Modulus, Poly, PolyRing};

/// The map `a -> a(g)` from polynomials over a ring `R`, for a fixed `g` in `R[x]/(f)` or in a
/// tower of such quotients.
///
/// Writing the exponents of `a` with digits below `b_0, b_1, ...` turns it into a polynomial in
/// several variables, and `a(g)` into its value at `(g, g^b_0, g^(b_0 b_1), ...)`.
///
/// ```
/// # use poly::{Control, Field, Modulus, PolyRing};
/// use poly::kedlaya_umans::{Composition, Parameters};
///
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let moduli = [Modulus::new(&ring.parse("x^3 - 2")?)?];
/// let at_square = Composition::new(&moduli, &ring.monomial(2), 3, Parameters::default(), &Control::new())?;
/// assert_eq!(at_square.compose(&ring.parse("x^2 + 1")?)?, ring.parse("2x + 1")?);
/// # Ok::<(), poly::Error>(())
/// ```
pub struct Composition {
    ring: PolyRing,
    top: Modulus,
    len: usize,
    substitution: Substitution,
}

/// Nearly equal lengths whose product is at least `len`.
fn digit_ranges(len: usize, variables: usize) -> Vec<usize> {
    let root = (len as f64).powf(1.0 / variables as f64) as usize;
    let mut lengths = vec![root.max(1); variables];
    for i in (0..variables).cycle() {
        if volume(&lengths) >= len {
            break;
        }
        lengths[i] += 1;
    }
    lengths
}

impl Composition {
    /// Prepares `g` for polynomials of at most `len` coefficients.
    ///
    /// The first of `moduli` is over `R`, each further one is over the
    /// [quotient ring](Modulus::quotient_ring) of the one before, and `g` is taken modulo the last.
    /// Work that would pass the budget of `control` is refused here, with [`Error::MemoryBudget`].
    pub fn new(
        moduli: &[Modulus],
        g: &Poly,
        len: usize,
        parameters: Parameters,
        control: &Control,
    ) -> Result<Self> {
        let (Some(first), Some(top)) = (moduli.first(), moduli.last()) else {
            return Err(Error::InvalidArgument("a composition needs a modulus"));
        };
        let tower = Tower::new(first.ring().base(), moduli)?;
        let mut power = top.reduce(g)?;
        let mut coordinates = vec![poly_to_array(&power, top.degree())];
        let degrees = tower.degrees_of(&coordinates[0]);
        let problem = |variables| Problem::new(&tower, digit_ranges(len, variables), 1, &degrees);
        let problems = parameters.variable_choices(len)?.map(problem);
        let (problem, rounds) = choose(problems, parameters, control)?;

        let exponents = &problem.lengths[..problem.lengths.len() - 1];
        for (done, &exponent) in exponents.iter().enumerate() {
            control.step("Kedlaya-Umans powers", done, exponents.len())?;
            power = top.pow(&power, exponent)?;
            coordinates.push(poly_to_array(&power, top.degree()));
        }
        let control = KeptControl::new(control);
        let substitution = Substitution { tower, problem, coordinates, rounds, control };
        Ok(Self { ring: first.ring().clone(), top: top.clone(), len, substitution })
    }

    /// The fewest bytes in which [`new`](Self::new) accepts `len` coefficients, moduli of these
    /// `degrees` over `ring`, and the generator of the last one as `g`.
    pub fn least_memory(
        ring: &PolyRing,
        degrees: &[usize],
        len: usize,
        parameters: Parameters,
    ) -> Result<u64> {
        let tower = Tower::new(ring.base(), &[])?;
        let all = [&tower.degrees(), degrees].concat();
        let mut first = vec![0; all.len()];
        first.iter_mut().rev().take(1).for_each(|degree| *degree = 1);
        let problem = |variables| {
            Problem::with_degrees(&tower, all.clone(), digit_ranges(len, variables), 1, &first)
        };
        let nothing = Control::new().with_memory_budget(0);
        match choose(parameters.variable_choices(len)?.map(problem), parameters, &nothing) {
            Err(Error::MemoryBudget { needed, .. }) => Ok(needed),
            other => other.map(|_| 0),
        }
    }

    /// The number of variables in use.
    pub fn variables(&self) -> usize {
        self.substitution.problem.lengths.len()
    }

    /// The number of rounds in use.
    pub fn rounds(&self) -> usize {
        self.substitution.rounds
    }

    /// `a(g)`, as a residue of the last modulus.
    pub fn compose(&self, a: &Poly) -> Result<Poly> {
        self.ring.check(a)?;
        Error::check_size("coefficients", self.len, a.len().max(self.len))?;
        let coefficients = poly_to_array(a, volume(&self.substitution.problem.lengths));
        let value = self.substitution.apply(coefficients, Direction::Forward)?;
        Ok(self.top.ring().from_words(from_array(self.top.ring().base(), &value)))
    }

    /// The transpose, which is power projection: the polynomial over `R` whose coefficient `i` is
    /// `form(g^i)`, for `i < len`.
    ///
    /// The `R`-linear form is held as the residue whose coordinates over `R` are its values on the
    /// monomial basis.
    pub fn project(&self, form: &Poly) -> Result<Poly> {
        let n = self.top.degree();
        self.top.ring().check(form)?;
        Error::check_size("values of the form", n, form.len().max(n))?;
        let sums = self.substitution.apply(poly_to_array(form, n), Direction::Transposed)?;
        Ok(self.ring.from_words(from_array(self.ring.base(), &sums)).into_truncated(self.len))
    }
}

impl fmt::Debug for Composition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Composition").finish_non_exhaustive()
    }
}
