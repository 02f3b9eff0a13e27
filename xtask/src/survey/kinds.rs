//! The kinds of field. Within a kind, the seed draws the prime and the moduli.

/// Up to this many bits FLINT has Zech's logarithms, and an extension counts as small.
const SMALL_EXTENSION_BITS: f64 = 20.0;

#[derive(Debug, PartialEq)]
pub struct Kind {
    pub name: &'static str,
    /// The bits of p, where 2 counts as one.
    pub bits: u32,
    /// p is 1 modulo this power of two.
    pub twos: u32,
    pub degree: usize,
    /// Whether the modulus of a large extension has few terms.
    sparse: bool,
    /// For a ring that is no field, its characteristic `m`, which has the `bits`.
    pub ring: Option<&'static str>,
    /// About the best peer's time for polynomials and for matrices, in units of that at 60 bits. They
    /// only end the series of sizes.
    pub weights: [f64; 2],
}

const fn prime(name: &'static str, bits: u32, weights: [f64; 2]) -> Kind {
    Kind { name, bits, twos: 1, degree: 1, sparse: false, ring: None, weights }
}

const fn extension(name: &'static str, bits: u32, degree: usize, weights: [f64; 2]) -> Kind {
    Kind { degree, sparse: true, ..prime(name, bits, weights) }
}

const fn ring(
    name: &'static str,
    m: &'static str,
    bits: u32,
    degree: usize,
    weights: [f64; 2],
) -> Kind {
    Kind { ring: Some(m), ..extension(name, bits, degree, weights) }
}

pub static KINDS: [Kind; 35] = [
    prime("gf2", 1, [0.01, 0.002]),
    prime("gf3", 2, [0.3, 0.15]),
    prime("p8", 8, [0.4, 0.2]),
    prime("p9", 9, [0.4, 0.2]),
    prime("p16", 16, [0.5, 0.2]),
    Kind { twos: 16, ..prime("fft30", 30, [0.5, 0.7]) },
    prime("p31", 31, [0.7, 0.7]),
    prime("p50", 50, [1.0, 1.0]),
    prime("p60", 60, [1.0, 1.0]),
    prime("p64", 64, [1.5, 1.5]),
    prime("p65", 65, [3.0, 2.0]),
    prime("p128", 128, [5.0, 6.0]),
    prime("p255", 255, [10.0, 15.0]),
    prime("p381", 381, [16.0, 30.0]),
    extension("gf2^8", 1, 8, [4.0, 0.2]),
    extension("gf2^9", 1, 9, [4.0, 0.3]),
    extension("gf2^16", 1, 16, [4.0, 8.0]),
    extension("gf2^17", 1, 17, [4.0, 10.0]),
    extension("gf2^64", 1, 64, [10.0, 25.0]),
    extension("gf2^65", 1, 65, [12.0, 30.0]),
    extension("gf2^128", 1, 128, [20.0, 40.0]),
    extension("gf2^129", 1, 129, [20.0, 50.0]),
    extension("gf3^5", 2, 5, [6.0, 6.0]),
    extension("gf3^6", 2, 6, [6.0, 6.0]),
    extension("p8^2", 8, 2, [4.0, 6.0]),
    extension("p31^4", 31, 4, [12.0, 50.0]),
    Kind { sparse: false, ..extension("p60^3", 60, 3, [12.0, 50.0]) },
    extension("gf3^97", 2, 97, [100.0, 600.0]),
    extension("p255^2", 255, 2, [50.0, 150.0]),
    ring("z2^64", "2^64", 65, 1, [3.0, 2.0]),
    ring("z2^128", "2^128", 129, 1, [5.0, 6.0]),
    ring("z3^100", "3^100", 159, 1, [6.0, 8.0]),
    ring("z10^70", "10^70", 233, 1, [10.0, 15.0]),
    ring("gr2^64x4", "2^64", 65, 4, [40.0, 150.0]),
    ring("gr3^100x3", "3^100", 159, 3, [50.0, 150.0]),
];

/// Neighbours on the two sides of a byte or of a word.
pub const BOUNDARIES: [[&str; 2]; 7] = [
    ["p8", "p9"],
    ["p64", "p65"],
    ["gf2^8", "gf2^9"],
    ["gf2^16", "gf2^17"],
    ["gf2^64", "gf2^65"],
    ["gf2^128", "gf2^129"],
    ["gf3^5", "gf3^6"],
];

/// A tower works on the inputs of its flat field, carried over by an isomorphism.
#[derive(Debug, PartialEq)]
pub struct Tower {
    pub name: &'static str,
    pub flat: &'static str,
    /// The degrees of the levels, from the lowest up.
    pub levels: &'static [usize],
}

pub static TOWERS: [Tower; 4] = [
    Tower { name: "tower2^8", flat: "gf2^8", levels: &[2; 3] },
    Tower { name: "tower2^128", flat: "gf2^128", levels: &[2; 7] },
    Tower { name: "tower3^6", flat: "gf3^6", levels: &[2, 3] },
    Tower { name: "tower-p31^4", flat: "p31^4", levels: &[2, 2] },
];

/// The names of all fields, with the towers last.
pub fn names() -> impl Iterator<Item = &'static str> {
    KINDS.iter().map(|kind| kind.name).chain(TOWERS.iter().map(|tower| tower.name))
}

impl Kind {
    pub fn is_binary(&self) -> bool {
        self.bits == 1
    }

    pub fn is_prime(&self) -> bool {
        self.degree == 1
    }

    pub fn is_word_prime(&self) -> bool {
        self.is_prime() && self.bits <= 64
    }

    pub fn is_small_extension(&self) -> bool {
        !self.is_prime() && self.least_order().log2() <= SMALL_EXTENSION_BITS
    }

    /// No field of the kind has fewer elements.
    pub fn least_order(&self) -> f64 {
        let p = if self.is_binary() { 2.0 } else { 2f64.powi(self.bits as i32 - 1) + 1.0 };
        p.powi(self.degree as i32)
    }

    pub fn family(&self) -> &'static str {
        match (self.is_prime(), self.is_binary()) {
            _ if self.ring.is_some() => "rings",
            (true, _) => "primes",
            (_, true) => "binary",
            _ => "odd",
        }
    }

    /// Zech's logarithms need a primitive modulus. A ring names its characteristic instead.
    pub fn modulus(&self) -> &'static str {
        match (self.ring, self.is_small_extension(), self.sparse) {
            (Some(m), _, _) => m,
            (_, true, _) => "primitive",
            (_, _, true) => "sparse",
            _ => "dense",
        }
    }
}
