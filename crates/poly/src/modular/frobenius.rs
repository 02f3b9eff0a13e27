//! The Frobenius map of `F_q[x]/(f)`: its powers, and the irreducibility test.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use ff_core::internal::prime_divisors;
use ff_core::{Control, Error, Result};

use super::compose;
use crate::tuning::cutoffs::REPORT_NANOS;
use crate::{Composer, Modulus, Poly};

/// The map `a -> a^q` on `F_q[x]/(f)`, for any `f`. It remembers the images of `x` under its
/// powers, and clones share them.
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
pub struct Automorphism {
    frobenius: Frobenius,
    exponent: usize,
    composer: Option<Composer>,
    control: Control,
}

impl Frobenius {
    /// The map modulo a polynomial over a field.
    pub fn new(modulus: &Modulus) -> Result<Self> {
        if !modulus.ring().base().is_field() {
            return Err(Error::NotAField);
        }
        let images = Mutex::new(BTreeMap::from([(0, modulus.reduce(&modulus.ring().x())?)]));
        Ok(Self(Arc::new(Shared {
            modulus: modulus.clone(),
            images,
            irreducible: OnceLock::new(),
        })))
    }

    /// The modulus.
    pub fn modulus(&self) -> &Modulus {
        &self.0.modulus
    }

    /// The nanoseconds for one `q`-th power, and the `q` if spreading the exponents is cheapest.
    fn powering(&self) -> (f64, Option<usize>) {
        let modulus = self.modulus();
        let q = self.modulus().ring().base().order();
        let by_squaring =
            (0.85 * (q.bits() - 1) as f64 + (q.count_ones() - 1) as f64) * modulus.mul_cost();
        let spread = |q: u8| {
            f64::from(q - 1)
                * (modulus.reduction_cost() + modulus.poly().words().len() as f64 / 2.0)
        };
        match u8::try_from(q) {
            Ok(q) if spread(q) < by_squaring || q == 2 => (spread(q), Some(q.into())),
            _ => (by_squaring, None),
        }
    }

    /// `a^(q^k)` for a residue `a`.
    fn raise(&self, a: &Poly, k: usize, control: &Control) -> Result<Poly> {
        let modulus = self.modulus();
        let (nanos, spread) = self.powering();
        let between_reports = (REPORT_NANOS / nanos) as usize + 1;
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

    /// The nanoseconds to apply the `k`-th power `uses` times, and whether to compose.
    pub(crate) fn cost(&self, k: usize, uses: usize) -> (f64, bool) {
        let by_powering = (k * uses) as f64 * self.powering().0;
        let by_composition = compose::plan(self.modulus(), uses).1;
        (by_powering.min(by_composition), by_composition < by_powering)
    }

    fn known_image(&self, k: usize) -> Option<Poly> {
        self.0.images.lock().unwrap_or_else(PoisonError::into_inner).get(&k).cloned()
    }

    /// `x^(q^k)` for each `k`, by one doubling chain.
    pub fn images(&self, exponents: &[usize], control: &Control) -> Result<Vec<Poly>> {
        let levels = exponents.iter().max().map_or(0, |k| usize::BITS - k.leading_zeros());
        let remember = |k, image| {
            self.0.images.lock().unwrap_or_else(PoisonError::into_inner).insert(k, image)
        };
        let missing: Vec<_> =
            exponents.iter().copied().filter(|&k| self.known_image(k).is_none()).collect();
        if !missing.is_empty() && self.known_image(1).is_none() {
            remember(1, self.raise(&self.modulus().ring().x(), 1, control)?);
        }
        for level in 0..levels {
            control.step("Frobenius powers", level as usize, levels as usize)?;
            // Each wanted exponent gains its bit at this level, and the step itself doubles.
            let step = 1usize << level;
            let mut sources: Vec<_> =
                missing.iter().filter(|&k| k & step != 0).map(|k| k & (step - 1)).collect();
            sources.extend(missing.iter().any(|k| k >> level > 1).then_some(step));
            sources.sort_unstable();
            sources.dedup();
            sources.retain(|source| self.known_image(source + step).is_none());
            if !sources.is_empty() {
                let images: Vec<_> =
                    sources.iter().filter_map(|&source| self.known_image(source)).collect();
                let images = self.power(step, sources.len(), control)?.apply_many(&images)?;
                sources
                    .iter()
                    .zip(images)
                    .for_each(|(source, image)| drop(remember(source + step, image)));
            }
        }
        Ok(exponents.iter().filter_map(|&k| self.known_image(k)).collect())
    }

    pub(crate) fn composer(&self, k: usize, uses: usize, control: &Control) -> Result<Composer> {
        control.require_memory(compose::least_memory(self.modulus()))?;
        let image = match self.known_image(k) {
            Some(image) => image,
            None => self.images(&[k], control)?.swap_remove(0),
        };
        Composer::with_control(self.modulus(), &image, uses, control)
    }

    /// The map `a -> a^(q^k)`, prepared for about `uses` applications.
    pub fn power(&self, k: usize, uses: usize, control: &Control) -> Result<Automorphism> {
        let compose = k > usize::MAX / uses.max(1) || self.cost(k, uses.max(1)).1;
        let composer = compose.then(|| self.composer(k, uses, control)).transpose()?;
        Ok(Automorphism {
            frobenius: self.clone(),
            exponent: k,
            composer,
            control: control.clone(),
        })
    }

    /// Whether the modulus is irreducible, by Rabin's deterministic test.
    pub fn is_irreducible(&self, control: &Control) -> Result<bool> {
        if let Some(&known) = self.0.irreducible.get() {
            return Ok(known);
        }
        let n = self.modulus().degree();
        if self.cost(n / 2, 1).1 {
            control.require_memory(compose::least_memory(self.modulus()))?;
        }
        let exponents: Vec<_> =
            [0, n].into_iter().chain(prime_divisors(n).iter().map(|r| n / r)).collect();
        let images = self.images(&exponents, control)?;
        let mut product = self.modulus().ring().one();
        for image in &images[2..] {
            product = self.modulus().mul(&product, &(image - &images[0]))?;
        }
        let irreducible = images[1] == images[0] && product.gcd(self.modulus().poly())?.is_one();
        Ok(*self.0.irreducible.get_or_init(|| irreducible))
    }
}

impl Automorphism {
    pub(crate) fn modulus(&self) -> &Modulus {
        self.frobenius.modulus()
    }

    /// The image of `a`.
    pub fn apply(&self, a: &Poly) -> Result<Poly> {
        match &self.composer {
            Some(composer) => self.frobenius.modulus().with_residue(a, |a| composer.compose(a))?,
            None => self.frobenius.raise(a, self.exponent, &self.control),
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

impl Poly {
    /// Whether a polynomial over a field is irreducible. Constants are not.
    pub fn is_irreducible(&self) -> Result<bool> {
        Ok(self.len() > 1
            && Frobenius::new(&Modulus::new(self)?)?.is_irreducible(&Control::new())?)
    }
}
