//! The memory budget of a whole command.
//!
//! The library refuses one stage at a time, and a later stage may need more than the one that was
//! refused. So where it can estimate a whole job, that is [reserved](reserve) before any work. For
//! the other jobs, a refusal is [raised](Covering) to a bound that follows from the [`Size`] alone.

use normalbasis::poly::ff_core::SplitMix64;
use normalbasis::poly::{self, Modulus};
use normalbasis::{Control, MemoryNeeds, Poly, PolyRing, Task};

use crate::error::{Error, Result, warn};

const MIB: u64 = 1 << 20;
const WORD_BYTES: u64 = size_of::<u64>() as u64;
/// The square matrices that a map or a change of basis holds at once, with those of its elimination.
const MATRICES: u64 = 8;

fn flag(bytes: u64) -> String {
    format!("--memory {}M", bytes.div_ceil(MIB))
}

fn enough(bytes: u64) -> String {
    format!("{} is enough", flag(bytes))
}

/// Refuses a job that cannot fit, with a budget that is enough for all of it.
pub fn reserve(needs: MemoryNeeds, control: &Control) -> Result<()> {
    let has_faster = needs.fast.div_ceil(MIB) > needs.least.div_ceil(MIB);
    let faster = || format!("a far faster route needs {}", flag(needs.fast));
    if let Err(error) = control.require_memory(needs.least) {
        let advice = [enough(needs.least)].into_iter().chain(has_faster.then(faster));
        return Err(Error::from(error).advised(advice));
    }
    if has_faster && control.memory_budget() < needs.fast {
        warn(faster());
    }
    Ok(())
}

pub trait Covering<T> {
    /// Makes a refusal for want of memory name at least `bound`, which is enough for the later stages.
    fn covering(self, bound: impl FnOnce() -> u64) -> Result<T>;
}

impl<T, E: Into<Error>> Covering<T> for std::result::Result<T, E> {
    fn covering(self, bound: impl FnOnce() -> u64) -> Result<T> {
        self.map_err(|error| {
            let error = error.into();
            let Some(&poly::Error::MemoryBudget { needed, budget }) = error.algebra() else {
                return error;
            };
            let bound = bound();
            if bound <= needed && matches!(error, Error::Advised { .. }) {
                return error;
            }
            let needed = needed.max(bound);
            Error::from(poly::Error::MemoryBudget { needed, budget }).advised([enough(needed)])
        })
    }
}

/// A polynomial, or its field, of which only the degree counts. Its bounds are in bytes.
#[derive(Clone)]
pub struct Size {
    pub ring: PolyRing,
    pub degree: usize,
}

impl Size {
    pub fn new(ring: &PolyRing, degree: usize) -> Self {
        Self { ring: ring.clone(), degree }
    }

    pub fn of(poly: &Poly) -> Self {
        Self::new(poly.ring(), poly.degree().unwrap_or(0))
    }

    /// The same field as one extension of its prime field.
    pub fn flat(&self) -> Self {
        let base = self.ring.base();
        Self::new(&PolyRing::new(base.prime_ring()), self.degree * base.absolute_degree())
    }

    /// The larger estimate of a sparse and a dense modulus, which take different routes.
    fn of_any_modulus(&self, estimate: impl Fn(&Poly) -> Option<u64>) -> u64 {
        let tails = [self.ring.one(), self.ring.sample(self.degree, &mut SplitMix64::new(0))];
        let moduli = tails.map(|tail| self.ring.monomial(self.degree) + tail);
        moduli.iter().filter_map(estimate).max().unwrap_or(0)
    }

    /// For `tasks` over the subfield of degree `over`.
    pub fn tasks(&self, over: usize, tasks: &[Task]) -> u64 {
        self.of_any_modulus(|f| Some(normalbasis::memory_needs(f, over, tasks).ok()?.least))
    }

    /// For gcds, powers, compositions and factors: a composition, and as much again beside it.
    pub fn arithmetic(&self) -> u64 {
        self.of_any_modulus(|f| Some(Modulus::new(f).ok()?.composition_memory().saturating_mul(2)))
    }

    /// For the matrices of a basis over the subfield of degree `over`, and arithmetic beside them.
    pub fn linear_algebra(&self, over: usize) -> u64 {
        let layout = self.ring.base().layout();
        let row = if over == 1 { layout.words(self.degree) } else { layout.width() * self.degree };
        let words = (row as u64).saturating_mul((self.degree / over.max(1)) as u64);
        words.saturating_mul(MATRICES * WORD_BYTES).saturating_add(self.arithmetic())
    }

    /// For a map from this field. Its search multiplies polynomials over the `target` that are
    /// shorter than the degree of the source.
    pub fn map_into(&self, target: &Self) -> u64 {
        let flat = target.flat();
        let product = flat.ring.product_memory(self.flat().degree.saturating_mul(2 * flat.degree));
        [product, flat.linear_algebra(1), target.arithmetic()].into_iter().fold(0, u64::max)
    }
}
