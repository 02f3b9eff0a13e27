//! The operations in their shapes, and the sizes that each reaches in a field.

use super::kinds::Kind;

/// A cell's exact size is drawn between one of these and half as much again.
pub const SIZES: [usize; 8] = [2, 4, 16, 64, 256, 1024, 4096, 16384];
/// A series ends where its estimate for the best peer passes this many microseconds.
const LONGEST: f64 = 40_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Group {
    Elements,
    Slices,
    Polynomials,
    Matrices,
    /// `find` and the circulant determinant.
    Normal,
}

impl Group {
    pub fn name(self) -> &'static str {
        match self {
            Self::Elements => "elements",
            Self::Slices => "slices",
            Self::Polynomials => "polynomials",
            Self::Matrices => "matrices",
            Self::Normal => "normal",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Series {
    pub group: Group,
    pub operation: &'static str,
    pub shape: &'static str,
}

const OPERATIONS: [(Group, &str, &[&str]); 23] = [
    (Group::Elements, "product", &["single"]),
    (Group::Elements, "inverse", &["single"]),
    (Group::Elements, "power", &["single"]),
    (Group::Elements, "sqrt", &["single"]),
    (Group::Slices, "slice-sum", &["dense"]),
    (Group::Slices, "slice-product", &["dense"]),
    (Group::Slices, "slice-scale", &["dense"]),
    (Group::Slices, "slice-dot", &["dense"]),
    (Group::Polynomials, "mul", &["dense", "sparse", "unbalanced"]),
    (Group::Polynomials, "divrem", &["dense", "sparse", "unbalanced"]),
    (Group::Polynomials, "mulmod", &["dense", "sparse", "cyclic"]),
    (Group::Polynomials, "gcd", &["dense", "unbalanced", "cyclic"]),
    (Group::Polynomials, "resultant", &["dense", "unbalanced"]),
    (Group::Polynomials, "evaluate", &["point", "points"]),
    (Group::Polynomials, "compose", &["dense"]),
    (Group::Polynomials, "factor", &["dense", "sparse", "cyclic", "split", "repeated"]),
    (Group::Polynomials, "roots", &["dense", "sparse", "cyclic", "split", "unity", "subfield"]),
    (Group::Matrices, "matmul", &["square", "tall", "wide"]),
    (Group::Matrices, "rank", &["square", "tall", "wide"]),
    (Group::Matrices, "determinant", &["square"]),
    (Group::Matrices, "matinv", &["square"]),
    (Group::Normal, "find", &["dense"]),
    (Group::Normal, "circdet", &["square", "tall", "wide"]),
];

/// The operations that never divide by a zero divisor, and so serve every ring.
const RING_OPERATIONS: [&str; 7] =
    ["product", "mul", "divrem", "mulmod", "evaluate", "compose", "matmul"];

pub fn all() -> impl Iterator<Item = Series> {
    OPERATIONS.into_iter().flat_map(|(group, operation, shapes)| {
        shapes.iter().map(move |&shape| Series { group, operation, shape })
    })
}

impl Series {
    pub fn name(self) -> String {
        format!("{}/{}", self.operation, self.shape)
    }

    /// Whether the size is part of the shape, and is not drawn.
    pub fn has_exact_sizes(self) -> bool {
        matches!(self.shape, "single" | "unity" | "subfield")
    }

    pub fn sizes(self, kind: &Kind) -> Vec<usize> {
        let range = match (self.operation, self.shape) {
            _ if kind.ring.is_some() && !RING_OPERATIONS.contains(&self.operation) => {
                return Vec::new();
            }
            (_, "single") => return vec![1],
            (_, "subfield") if !kind.is_prime() => return vec![kind.degree],
            (_, "unity") if kind.twos > 1 => 4..=4096,
            (_, "subfield" | "unity") => return Vec::new(),
            ("factor" | "roots", "dense" | "split") => 2..=4096,
            ("evaluate", "point") => 4..=16384,
            (_, "tall" | "wide") => 16..=4096,
            _ => 4..=4096,
        };
        let needs_distinct_elements = matches!(self.shape, "split" | "points");
        let fits = |&size: &usize| {
            let n = size as f64;
            range.contains(&size)
                && !(needs_distinct_elements && 1.5 * n > kind.least_order())
                && (size <= 4 || self.estimate(kind, 1.25 * n) <= LONGEST)
        };
        SIZES.into_iter().filter(fits).collect()
    }

    /// The instances in one run. The time to factor one small polynomial says little about the next.
    pub fn instances(self, size: usize) -> usize {
        match (self.operation, self.shape) {
            ("product", _) => 256,
            (_, "single") => 16,
            ("factor" | "roots", "dense" | "sparse" | "split" | "repeated") if size <= 16 => 4,
            _ => 1,
        }
    }

    /// Roughly the microseconds of the best peer.
    fn estimate(self, kind: &Kind, n: f64) -> f64 {
        let [polynomials, matrices] = kind.weights;
        let euclid = 0.02 * n.powf(1.55);
        let frobenius = 0.06 * n * kind.least_order().log2();
        let in_60_bits = match (self.operation, self.shape) {
            (_, "square") if self.group == Group::Matrices => return 5e-4 * matrices * n.powi(3),
            _ if self.group == Group::Matrices => return 0.03 * matrices * n,
            ("gcd" | "resultant", "unbalanced") => 0.05 * n + euclid / 64.0,
            ("gcd" | "resultant", _) | ("evaluate", "points") => euclid,
            ("compose", _) => 4.0 * euclid,
            ("factor" | "roots", "split" | "unity") => frobenius * n.log2() + 4.0 * euclid,
            ("factor", _) => frobenius + 0.4 * n.powf(1.8),
            ("find", _) => 2.5 * frobenius + n.powf(1.8),
            ("roots", _) => frobenius + euclid,
            ("circdet", "square") => 0.15 * n.powi(3),
            ("circdet", "wide") => 0.3 * n.powi(2),
            ("circdet", _) => 2.5 * n,
            ("divrem" | "mulmod", _) => 0.1 * n,
            ("mul", _) => 0.03 * n,
            _ => 0.01 * n,
        };
        polynomials * in_60_bits
    }
}
