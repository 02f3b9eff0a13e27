//! The factors of a size.

use ff_core::integers::prime_divisors;

/// The prime factors of `n` with their multiplicities, ascending.
pub(crate) fn prime_factors(n: usize) -> Vec<usize> {
    let copies = |k: usize| {
        let quotients = std::iter::successors(Some(n), move |rest| Some(rest / k));
        quotients.take_while(move |rest| rest.is_multiple_of(k)).map(move |_| k)
    };
    prime_divisors(n).into_iter().flat_map(copies).collect()
}
