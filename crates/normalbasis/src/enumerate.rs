//! All normal elements of a small field, in ascending order.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use ff_core::Control;
use poly::{Extension, Poly};

use crate::complexity::Counter;
use crate::{FindOptions, NormalBasis, Result, find_with};

/// The most elements of a field that is listed.
const MAX_ELEMENTS: u64 = 1 << 32;
/// The elements between two reports of progress.
const BATCH: u64 = 1 << 10;

/// A normal element, and the complexity of its basis.
///
/// ```
/// let field = normalbasis::Extension::parse("2", "x^3 + x + 1")?;
/// let first = normalbasis::normal_elements(&field)?.next().transpose()?;
/// assert_eq!(first.map(|rated| rated.complexity), Some(5));
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RatedElement {
    /// The element, reduced.
    pub element: Poly,
    /// The nonzero entries of its [multiplication table](NormalBasis::multiplication_table).
    pub complexity: usize,
}

/// The iterator of [`normal_elements`]. An item is an error only if the work was cancelled, and it is
/// then the last.
#[must_use]
pub struct NormalElements {
    counter: Counter,
    /// The integers of the elements that are yet to be tested.
    indices: Range<u64>,
    control: Control,
}

/// Every normal element of `field` with its complexity, in the order of their integers.
///
/// ```
/// let aes = normalbasis::Extension::parse("2", "0x11b")?;
/// let all = normalbasis::normal_elements(&aes)?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(all.len(), 128);
/// assert_eq!(all.iter().filter(|rated| rated.complexity == 21).count(), 8);
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// If the field has more than 2^32 elements, or its base field more than 2^16.
pub fn normal_elements(field: &Extension) -> Result<NormalElements> {
    normal_elements_with(field, &Control::new())
}

/// [`normal_elements`] under `control`.
pub fn normal_elements_with(field: &Extension, control: &Control) -> Result<NormalElements> {
    let ring = field.ring();
    let q = u64::try_from(ring.base().order()).unwrap_or(u64::MAX);
    let size = q.saturating_pow(u32::try_from(field.degree()).unwrap_or(u32::MAX));
    poly::Error::check_limit("the size of a field that is listed", size, MAX_ELEMENTS)?;
    let normal = find_with(field, &FindOptions::new().with_control(control.clone()))?.element;
    let counter = Counter::new(NormalBasis::with_control(field, &normal, control)?)?;
    // No element of trace zero is normal, and for a sparse modulus the first half may all be such.
    let traces = field.modulus().traces(&ring.one(), field.degree())?;
    let traceless = traces.coefficients().iter().take_while(|trace| trace.is_zero()).count();
    Ok(NormalElements { counter, indices: q.pow(traceless as u32)..size, control: control.clone() })
}

impl NormalElements {
    fn advance(&mut self) -> Result<Option<RatedElement>> {
        let field = self.counter.basis().field().clone();
        let batches = self.indices.end.div_ceil(BATCH) as usize;
        for index in &mut self.indices {
            if index.is_multiple_of(BATCH) {
                self.control.step("normal elements", (index / BATCH) as usize, batches)?;
            }
            self.control.check()?;
            let element = field.residue(&field.field().element(index)?)?;
            let coordinates = self.counter.coordinates(&element)?;
            if let Some(complexity) = self.counter.complexity(&coordinates, usize::MAX) {
                return Ok(Some(RatedElement { element, complexity }));
            }
        }
        Ok(None)
    }
}

impl Iterator for NormalElements {
    type Item = Result<RatedElement>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().inspect_err(|_| self.indices.start = self.indices.end).transpose()
    }
}

impl FusedIterator for NormalElements {}

impl fmt::Debug for NormalElements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NormalElements")
            .field("field", self.counter.basis().field())
            .field("indices", &self.indices)
            .finish()
    }
}
