//! Requests whose sizes fit a 32-bit `usize` only until they are multiplied. Each must be refused, or
//! be told of enough memory for its answer. The sample is built with overflow checks.

use normalbasis::circdet::{self, Method};
use normalbasis::{FindOptions, Matrix, PolyRing, Task};
use poly::{Error, parse};

use crate::Result;

/// The library does not count working memory below this.
const UNCOUNTED_BYTES: u64 = 1 << 20;
const SIZES: [usize; 11] =
    [257, 1000, 61 * 59, 4093, 4099, 1 << 13, 23_000, 46_341, 65_537, 1 << 18, 1 << 22];

pub fn check() -> Result {
    let fields = [("2", &[][..]), ("3", &[]), ("2^60 - 93", &[]), ("2", &["y^8+y^4+y^3+y+1"])];
    for (p, tower) in fields {
        let ring = PolyRing::new(&parse::field(p, tower)?);
        for n in SIZES {
            determinants(&ring, n);
            bases(&ring, n);
        }

        for n in [1 << 24, 1 << 28, 1 << 31, usize::MAX] {
            assert!(matches!(Matrix::zero(&ring, n, n), Err(Error::Limit { .. })));
        }
    }
    Ok(())
}

/// The bytes of `rows` by `columns` coefficients, at the least.
fn least_bytes(rows: usize, columns: usize) -> u64 {
    (rows as u64 * columns as u64 / u64::from(u8::BITS)).saturating_sub(UNCOUNTED_BYTES)
}

fn determinants(ring: &PolyRing, n: usize) {
    for m in SIZES.into_iter().chain([1, 3, 15, 44, 255]) {
        for method in [Method::Auto, Method::Triangular, Method::KedlayaUmans] {
            match circdet::symmetric_memory(ring, n, m, method) {
                Ok(needs) => assert!(needs.least >= least_bytes(n, m), "{n} by {m}, {method:?}"),
                Err(error) => assert!(matches!(error, Error::Limit { .. }), "{error}"),
            }
        }
    }
}

fn bases(ring: &PolyRing, n: usize) {
    let modulus = ring.monomial(n) + ring.x() + ring.one();
    let circulant = FindOptions::new().with_method(normalbasis::Method::Circulant);
    let quadratic = [Task::ToNormalMatrix, Task::Describe, Task::BadParameters(Method::Auto)];
    let others = [Task::Find(FindOptions::new()), Task::Find(circulant), Task::Convert];
    for (tasks, columns) in [(quadratic, n), (others, 1)] {
        for task in tasks {
            match normalbasis::memory_needs(&modulus, 1, std::slice::from_ref(&task)) {
                Ok(needs) => assert!(needs.least >= least_bytes(n, columns), "{n}, {task:?}"),
                Err(normalbasis::Error::Algebra(Error::Limit { .. })) => {}
                Err(error) => panic!("{n}, {task:?}: {error}"),
            }
        }
    }
}
