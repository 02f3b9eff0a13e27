//! Products modulo `x^n + 1` and 2^64 on tfhe-ntt.

use anyhow::{Context, Result};
use tfhe_ntt::native64;

use crate::serve;

/// A coefficient takes two words in the files, as 2^64 does. The variant `ifma` takes the plan with three
/// primes of 52 bits where the processor has it, and any other that with five of 32 bits.
pub fn product(variant: &str, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let [a, b] = [a, b].map(|words| words.iter().step_by(2).copied().collect::<Vec<_>>());
    let mut product = vec![0; a.len()];
    let widened = |product: &[u64]| product.iter().flat_map(|&word| [word, 0]).collect();
    #[cfg(target_arch = "x86_64")]
    if let ("ifma", Some(plan)) = (variant, native64::Plan52::try_new(a.len())) {
        serve(|| plan.negacyclic_polymul(&mut product, &a, &b))?;
        return Ok(widened(&product));
    }
    let plan = native64::Plan32::try_new(a.len()).context("there is no plan of this length")?;
    serve(|| plan.negacyclic_polymul(&mut product, &a, &b))?;
    Ok(widened(&product))
}
