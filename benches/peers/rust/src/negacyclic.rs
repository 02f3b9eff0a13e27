//! Products and transforms modulo `x^n + 1` and a prime in tfhe-ntt, on its faster type of integer.

use anyhow::{Context, Result};

use crate::serve;

/// A transform's answer is its values in ascending order, which is the same for every root of unity.
pub fn answer(operation: &str, p: u64, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    macro_rules! run {
        ($module:ident, $integer:ty) => {{
            let plan = tfhe_ntt::$module::Plan::try_new(a.len(), p as $integer);
            let plan = plan.context("the prime lacks the roots of unity")?;
            let [a, b] = [a, b].map(|x| Vec::from_iter(x.iter().map(|&x| x as $integer)));
            let [mut x, mut y] = [a.clone(), b.clone()];
            if operation == "negacyclic-mul" {
                serve(|| {
                    x.copy_from_slice(&a);
                    y.copy_from_slice(&b);
                    plan.fwd(&mut x);
                    plan.fwd(&mut y);
                    plan.mul_assign_normalize(&mut x, &y);
                    plan.inv(&mut x);
                })?;
            } else {
                serve(|| plan.fwd(&mut y))?;
                plan.fwd(&mut x);
                x.sort_unstable();
            }
            Ok(x.into_iter().map(u64::from).collect())
        }};
    }
    if u32::try_from(p).is_ok() { run!(prime32, u32) } else { run!(prime64, u64) }
}
