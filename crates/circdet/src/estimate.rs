//! What the cost model expects of a determinant.

use ff_core::Ring;

use crate::work::Work;

/// The time that the cost model expects for a determinant. See [`estimate`](crate::estimate()).
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    nanos: f64,
    terms: Vec<(String, f64)>,
}

impl Estimate {
    pub(crate) fn new(work: &Work, field: &Ring) -> Self {
        let terms = work.amounts.iter().map(|(term, amount)| (format!("{term:?}"), *amount));
        Self { nanos: work.nanos(field), terms: terms.collect() }
    }

    /// The nanoseconds on one thread. On the processor to which the model was fitted, they are typically
    /// right within a factor of 1.5. They are zero where there is no route to choose: for a single entry,
    /// and for constant entries or a tiny job under [`Method::Auto`](crate::Method::Auto).
    #[must_use]
    pub fn nanos(&self) -> f64 {
        self.nanos
    }

    /// The kinds of work of which that time is a weighted sum, each with its amount. A kind may come
    /// several times. They serve to explain or to fit the model, and differ from one version to the next.
    pub fn terms(&self) -> impl Iterator<Item = (&str, f64)> {
        self.terms.iter().map(|(name, amount)| (name.as_str(), *amount))
    }
}
