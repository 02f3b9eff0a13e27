//! The best of a fixed sequence of elements, for degrees at which no sparse construction is known,
//! such as the powers of two over `F_2`.
//!
//! Complexities spread about `n^2 (1 - 1/q)` with a deviation of order `n`, so this gains little, and
//! it is given about a second. The number of elements depends only on the field.

use ff_core::{Control, Ring, SplitMix64};

use super::scan::{Candidate, Candidates, scan};
use crate::complexity::codes::Code;
use crate::complexity::{Counter, binary};
use crate::{Error, NormalBasis, Result};

/// The chunks, and the words in each, where an element is one word.
const CHUNKS: u64 = 1 << 10;
const CHUNK_WORDS: u64 = 1 << 12;
/// Otherwise each element takes a table, of `n^3` operations on bits.
const MAX_TABLES: u64 = 1 << 11;
const BIT_OPERATIONS: u64 = 1 << 36;

struct RandomBits {
    len: usize,
}

impl Candidates for RandomBits {
    const STAGE: &'static str = "sampling";

    fn chunks(&self) -> u64 {
        CHUNKS
    }

    fn count(&self) -> u64 {
        CHUNKS * CHUNK_WORDS
    }

    fn visit(&self, chunk: u64, visitor: &mut impl FnMut(&[Code])) {
        let mut source = SplitMix64::new(chunk);
        let mut word = vec![0; self.len];
        // A change in one place is cheap for the counter, and gives an unrelated table. Two keep the
        // weight odd, as that of a normal element is.
        word[0] = 1;
        for _ in 0..CHUNK_WORDS {
            for _ in 0..2 {
                word[(source.next_u64() % self.len as u64) as usize] ^= 1;
            }
            visitor(&word);
        }
    }
}

/// Whether `complexity` is above half of the average. No sample comes near one that is not.
pub(super) fn may_beat(base: &Ring, n: usize, complexity: usize) -> bool {
    base.order() * complexity * 2u8 > (base.order() - 1u8) * n * n
}

fn tables(base: &Ring, n: usize) -> u64 {
    // With q above the number of entries, hardly any is zero by chance.
    if *base.order() > (n as u64).pow(2).into() {
        return 0;
    }
    let bits = if base.is_gf2() { 1 } else { u64::from(u64::BITS) };
    let cost = (n as u64).saturating_pow(3).saturating_mul(bits * base.absolute_degree() as u64);
    (BIT_OPERATIONS / cost).min(MAX_TABLES)
}

/// The best of the sequence, which starts with the generator of `basis`.
pub(super) fn best(basis: NormalBasis, control: &Control) -> Result<Candidate> {
    let field = basis.field().clone();
    let base = field.ring().base();
    let n = field.degree();
    let mut best =
        Candidate { complexity: basis.complexity()?, element: basis.generator().clone() };
    if base.is_gf2() && n <= binary::MAX_DEGREE {
        let found = scan(&Counter::new(basis)?, &RandomBits { len: n }, best.complexity, control)?;
        return Ok(found.unwrap_or(best));
    }
    drop(basis);
    let mut source = SplitMix64::new(1);
    let count = tables(base, n) as usize;
    for i in 0..count {
        control.step(RandomBits::STAGE, i, count)?;
        let element = field.ring().sample(n, &mut source);
        let complexity = match NormalBasis::with_control(&field, &element, control) {
            Err(Error::NotNormal) => continue,
            basis => basis?.complexity()?,
        };
        if complexity < best.complexity {
            best = Candidate { complexity, element };
        }
    }
    Ok(best)
}
