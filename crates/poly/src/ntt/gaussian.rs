//! Two small coefficients in one residue.
//!
//! For a transform prime `p` and `i^2 = -1` modulo it, `Z/p` is a quotient of the Gaussian integers,
//! in which `u + iv` is determined by its residue if `u` and `v` are well below `sqrt(p)`. So a
//! product modulo `x^N - i` is a product modulo `x^(2N) + 1` at half the cost.

use ff_core::Isa;
use ff_core::raw::vectorised;

use super::crt::{nearest, to_float};

/// The largest `u` and `v` that are recovered: `sqrt(p / 8)`, less a margin for rounding.
pub(super) const MAX_PART: f64 = 5.5e6;

#[derive(Clone, Copy)]
pub(super) enum Part {
    Real,
    Imaginary,
}

/// A Gaussian prime `re + i * im` that vanishes modulo `p`.
#[derive(Clone, Copy)]
pub(super) struct GaussianPrime {
    re: f64,
    im: f64,
}

impl GaussianPrime {
    /// Cornacchia's algorithm, for the square root `i` of -1.
    pub(super) fn new(p: u64, i: u64) -> Self {
        // Each pair is a remainder and its cofactor, which times i gives it modulo p.
        let mut older = [p as i64, 0];
        let [mut remainder, mut cofactor] = [i as i64, 1];
        while remainder > p.isqrt() as i64 {
            let quotient = older[0] / remainder;
            let next = [older[0] - quotient * remainder, older[1] - quotient * cofactor];
            older = [remainder, cofactor];
            [remainder, cofactor] = next;
        }
        Self { re: remainder as f64, im: -cofactor as f64 }
    }

    /// Replaces each residue by one `part` of `u + iv`, modulo `m`. All products below
    /// are integers under 2^50, so doubles hold them exactly.
    pub(super) fn split(&self, isa: Isa, residues: &mut [u64], part: Part, m: u64) {
        const ROUNDER: f64 = (3u64 << 51) as f64;
        let Self { re, im } = *self;
        let m = m as f64;
        let re_share = re / (re * re + im * im);
        let im_share = im / (re * re + im * im);
        let [own, first, second] = match part {
            Part::Real => [1.0, -re, -im],
            Part::Imaginary => [0.0, -im, re],
        };
        let reciprocal = 1.0 / m;
        let offset = 0.5 / m - 0.5;
        vectorised(
            isa,
            #[inline(always)]
            move || {
                let round = |x: f64| x + ROUNDER - ROUNDER;
                for residue in residues {
                    let x = to_float(*residue);
                    let part = own * x + first * round(x * re_share) + second * round(x * im_share);
                    *residue = nearest(part - m * round(part * reciprocal + offset));
                }
            },
        );
    }
}
