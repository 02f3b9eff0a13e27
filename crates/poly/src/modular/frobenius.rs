//! The Frobenius map `a -> a^q` of `F_q[x]/(f)`, and its powers.
//!
//! The map fixes the coefficients, so `a^(q^k)` is `a` composed with `x^(q^k)`. These images of `x`
//! are kept, and a chain reaches any of them in `O(log k)` compositions, as von zur Gathen and
//! Shoup showed. For tiny `q`, plain powering is cheaper than a composition, and a cost model decides.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use ff_core::{Control, KeptControl, Result};

use super::chain::{Path, Planner, Stage};
use super::compose;
use crate::tuning::cutoffs::{REPORT_NANOS, SQUARE_SHARE};
use crate::{Composer, Modulus, Poly};

/// The map `a -> a^q` on `F_q[x]/(f)`, for any `f`. It remembers the images of `x` under its
/// powers, and clones share them.
///
/// ```
/// # use poly::{Control, Field, Frobenius, Modulus, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let frobenius = Frobenius::new(&Modulus::new(&ring.parse("x^2 + 1")?)?)?;
/// assert_eq!(frobenius.images(&[1, 2], &Control::new())?, [-ring.x(), ring.x()]);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Frobenius(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    modulus: Modulus,
    /// `x^(q^k)` by `k`.
    images: Mutex<BTreeMap<usize, Poly>>,
    irreducible: OnceLock<bool>,
}

/// A power of the Frobenius map, applied by powering or by composition, whichever is cheaper.
///
/// ```
/// let field = poly::Extension::parse("2", "x^4 + x + 1")?;
/// let fourth_power = field.frobenius().power(2, 1, &poly::Control::new())?;
/// assert_eq!(fourth_power.apply(&field.ring().x())?, field.parse_element("x + 1")?);
/// # Ok::<(), poly::Error>(())
/// ```
pub struct Automorphism {
    frobenius: Frobenius,
    exponent: usize,
    composer: Option<Composer>,
    control: KeptControl,
}

/// The cheaper way to take one `q`-th power.
struct Powering {
    nanos: f64,
    /// The `q`, if spreading the exponents and reducing beats squaring.
    spread: Option<usize>,
}

impl Powering {
    fn new(modulus: &Modulus) -> Self {
        let q = modulus.ring().base().order();
        let products = SQUARE_SHARE * (q.bits() - 1) as f64 + (q.count_ones() - 1) as f64;
        let by_squaring = products * modulus.mul_cost();
        let each_block = modulus.reduction_cost() + modulus.poly().words().len() as f64 / 2.0;
        let by_spreading = |q: u8| f64::from(q - 1) * each_block;
        match u8::try_from(q) {
            Ok(q) if by_spreading(q) < by_squaring || q == 2 => {
                Self { nanos: by_spreading(q), spread: Some(q.into()) }
            }
            _ => Self { nanos: by_squaring, spread: None },
        }
    }
}

/// The cheaper way to apply a power of the map several times.
pub(crate) struct Cost {
    pub nanos: f64,
    /// Whether that is composition, and not powering.
    pub composes: bool,
}

impl Cost {
    /// For `uses` applications of the `k`-th power.
    pub(crate) fn new(modulus: &Modulus, k: usize, uses: usize) -> Self {
        let by_powering = k as f64 * uses as f64 * Powering::new(modulus).nanos;
        let by_composition = compose::plan(modulus, uses).nanos;
        Self { nanos: by_powering.min(by_composition), composes: by_composition < by_powering }
    }
}

impl Frobenius {
    /// The map modulo a polynomial. Fails if its coefficients are not a field.
    pub fn new(modulus: &Modulus) -> Result<Self> {
        modulus.ring().base().check_field()?;
        let images = Mutex::new(BTreeMap::from([(0, modulus.reduce(&modulus.ring().x())?)]));
        Ok(Self(Arc::new(Shared {
            modulus: modulus.clone(),
            images,
            irreducible: OnceLock::new(),
        })))
    }

    /// The map modulo a divisor of a polynomial modulo which `image` is `x^(q^k)`.
    pub(crate) fn knowing(modulus: &Modulus, k: usize, image: &Poly) -> Result<Self> {
        let frobenius = Self::new(modulus)?;
        frobenius.remember(k, modulus.reduce(image)?);
        Ok(frobenius)
    }

    /// The modulus.
    pub fn modulus(&self) -> &Modulus {
        &self.0.modulus
    }

    /// `a^(q^k)` for a residue `a`.
    fn raise(&self, a: &Poly, k: usize, control: &Control) -> Result<Poly> {
        let modulus = self.modulus();
        let Powering { nanos, spread } = Powering::new(modulus);
        let between_reports = (REPORT_NANOS / nanos + 1.0) as usize;
        control.check()?;
        (1..=k).try_fold(modulus.reduce(a)?, |a, i| {
            if i % between_reports == 0 {
                control.step("Frobenius powers", i, k)?;
            }
            match spread {
                Some(2) => Ok(modulus.residue(a.square())),
                Some(q) => Ok(modulus.residue(a.inflated(q))),
                None => modulus.pow_with(&a, modulus.ring().base().order(), control),
            }
        })
    }

    /// The cost of applying the `k`-th power `uses` times.
    pub(crate) fn cost(&self, k: usize, uses: usize) -> Cost {
        Cost::new(self.modulus(), k, uses)
    }

    /// Where the irreducibility test keeps its verdict.
    pub(crate) fn verdict(&self) -> &OnceLock<bool> {
        &self.0.irreducible
    }

    fn known_image(&self, k: usize) -> Option<Poly> {
        self.0.images.lock().unwrap_or_else(PoisonError::into_inner).get(&k).cloned()
    }

    fn remember(&self, k: usize, image: Poly) {
        self.0.images.lock().unwrap_or_else(PoisonError::into_inner).insert(k, image);
    }

    /// `x^(q^k)` for `k <= last`, each from the one before.
    pub(crate) fn successive_images(&self, last: usize, control: &Control) -> Result<Vec<Poly>> {
        let mut images = self.images(&[0, 1], control)?;
        let step = self.power(1, last, control)?;
        for k in 1..last {
            control.step("Frobenius powers", k, last)?;
            images.push(step.apply(&images[k])?);
        }
        Ok(images)
    }

    /// The exponents whose images are kept.
    pub(super) fn known_exponents(&self) -> BTreeSet<usize> {
        self.0.images.lock().unwrap_or_else(PoisonError::into_inner).keys().copied().collect()
    }

    /// `x^(q^k)` for each `k`, by one chain of compositions.
    pub fn images(&self, exponents: &[usize], control: &Control) -> Result<Vec<Poly>> {
        if exponents.iter().any(|&k| self.known_image(k).is_none()) {
            if self.known_image(1).is_none() {
                self.remember(1, self.raise(&self.modulus().ring().x(), 1, control)?);
            }
            let nanos = &|step, uses| self.cost(step, uses).nanos;
            let stages = Planner { known: &self.known_exponents(), nanos }.stages(exponents);
            for (done, stage) in stages.iter().enumerate() {
                control.step("Frobenius powers", done, stages.len())?;
                self.follow(stage, control)?;
            }
        }
        Ok(exponents.iter().filter_map(|&k| self.known_image(k)).collect())
    }

    /// Keeps the images that a stage reaches, and all that took a composition.
    fn follow(&self, stage: &Stage, control: &Control) -> Result<()> {
        let map = self.power(stage.step, stage.uses(), control)?;
        for Path { start, stops } in stage.paths.values() {
            let mut k = *start;
            let mut image = self.known_image(k).expect("an earlier stage has reached it");
            for &stop in stops {
                while k < stop {
                    (k, image) = match map.composer {
                        Some(_) => (k + stage.step, map.apply(&image)?),
                        None => (stop, self.raise(&image, stop - k, control)?),
                    };
                    self.remember(k, image.clone());
                }
            }
        }
        Ok(())
    }

    pub(crate) fn composer(&self, k: usize, uses: usize, control: &Control) -> Result<Composer> {
        control.require_memory(self.modulus().composition_memory())?;
        let image = match self.known_image(k) {
            Some(image) => image,
            None => self.images(&[k], control)?.swap_remove(0),
        };
        Composer::with_control(self.modulus(), &image, uses, control)
    }

    /// The map `a -> a^(q^k)`, prepared for about `uses` applications.
    pub fn power(&self, k: usize, uses: usize, control: &Control) -> Result<Automorphism> {
        // Powering needs no table, and stands in where it is no slower than the irreducibility test.
        let fits = self.modulus().composition_memory() <= control.available_memory();
        let affordable =
            !self.cost(self.modulus().degree(), 1).composes && k <= self.modulus().degree();
        let compose = self.cost(k, uses.max(1)).composes && (fits || !affordable);
        let composer = compose.then(|| self.composer(k, uses, control)).transpose()?;
        Ok(Automorphism {
            frobenius: self.clone(),
            exponent: k,
            composer,
            control: KeptControl::new(control),
        })
    }
}

impl Automorphism {
    pub(crate) fn modulus(&self) -> &Modulus {
        self.frobenius.modulus()
    }

    pub(crate) fn memory(&self) -> u64 {
        self.composer.as_ref().map_or(0, Composer::memory)
    }

    /// The image of `a`.
    pub fn apply(&self, a: &Poly) -> Result<Poly> {
        match &self.composer {
            Some(composer) => self.frobenius.modulus().with_residue(a, |a| composer.compose(a))?,
            None => self.control.run(|control| self.frobenius.raise(a, self.exponent, control)),
        }
    }

    /// The image of each polynomial.
    pub fn apply_many(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        match &self.composer {
            Some(composer) => composer.compose_many(polys),
            None => polys.iter().map(|a| self.apply(a)).collect(),
        }
    }
}

impl fmt::Debug for Automorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Automorphism")
            .field("modulus", self.modulus())
            .field("exponent", &self.exponent)
            .finish_non_exhaustive()
    }
}
