//! Runs a counter over chunks of candidates on all threads, and keeps the best.
//!
//! The threads share the lowest complexity so far as their bound. A candidate that only equals it is
//! still kept, and the smallest element wins, so the answer does not depend on who was first.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use ff_core::Control;
use poly::{Extension, Poly};
use rayon::prelude::*;

use crate::Result;
use crate::complexity::Counter;
use crate::complexity::codes::Code;

/// The steps of the progress that a scan reports.
const STEPS: u64 = 1000;

pub(super) struct Candidate {
    pub complexity: usize,
    pub element: Poly,
}

impl Candidate {
    /// The one of lower complexity, and among equals the smaller.
    pub(super) fn best(candidates: impl IntoIterator<Item = Self>) -> Option<Self> {
        candidates.into_iter().min_by(|a, b| {
            a.complexity.cmp(&b.complexity).then_with(|| a.element.cmp_indices(&b.element))
        })
    }
}

/// The smallest of the conjugates of `element` and their multiples, which share its complexity.
pub(super) fn smallest_alike(field: &Extension, element: &Poly, control: &Control) -> Result<Poly> {
    let mut smallest = element.monic()?;
    for conjugate in field.frobenius().conjugates(element, field.degree(), control)? {
        smallest = std::cmp::min_by(smallest, conjugate.monic()?, Poly::cmp_indices);
    }
    Ok(smallest)
}

/// A set of coordinate vectors, in chunks that each take a small part of a second at most.
pub(super) trait Candidates: Sync {
    const STAGE: &'static str;

    fn chunks(&self) -> u64;

    /// About how many there are in all.
    fn count(&self) -> u64;

    fn visit(&self, chunk: u64, visitor: &mut impl FnMut(&[Code]));
}

/// The best of the `candidates` whose complexity is at most `bound`.
pub(super) fn scan<C: Candidates>(
    counter: &Counter,
    candidates: &C,
    bound: usize,
    control: &Control,
) -> Result<Option<Candidate>> {
    let bound = AtomicUsize::new(bound);
    // Chunks differ widely in size, so each thread takes the next one.
    let next_chunk = AtomicU64::new(0);
    let seen = AtomicU64::new(0);
    let work = |_| -> Result<Option<Candidate>> {
        let mut counter = counter.clone();
        let mut best = None;
        let mut hits = Vec::new();
        let chunks = std::iter::repeat_with(|| next_chunk.fetch_add(1, Relaxed));
        for chunk in chunks.take_while(|&chunk| chunk < candidates.chunks()) {
            let mut count = 0;
            candidates.visit(chunk, &mut |coordinates| {
                count += 1;
                if let Some(complexity) = counter.complexity(coordinates, bound.load(Relaxed)) {
                    bound.fetch_min(complexity, Relaxed);
                    hits.push((complexity, coordinates.to_vec()));
                }
            });
            for (complexity, coordinates) in hits.drain(..) {
                if complexity == bound.load(Relaxed) {
                    let element = counter.element(&coordinates)?;
                    let element = smallest_alike(counter.basis().field(), &element, control)?;
                    best = Candidate::best(
                        best.into_iter().chain([Candidate { complexity, element }]),
                    );
                }
            }
            control.check()?;
            if count > 0 {
                let done = (seen.fetch_add(count, Relaxed) * STEPS / candidates.count()).min(STEPS);
                control.step(C::STAGE, done as usize, STEPS as usize)?;
            }
        }
        Ok(best)
    };
    let threads = (rayon::current_num_threads() as u64).min(candidates.chunks());
    let bests = (0..threads).into_par_iter().map(work).collect::<Result<Vec<_>>>()?;
    Ok(Candidate::best(bests.into_iter().flatten()))
}
