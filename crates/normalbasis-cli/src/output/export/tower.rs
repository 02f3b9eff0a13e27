//! The tower under a matrix, with generators whose names another language can use.
//!
//! A name that the language may have taken gets an underscore. The renamed tower equals the
//! original, so its elements have the same words, and only print differently.

use normalbasis::poly::{Modulus, Ring};
use normalbasis::{Poly, PolyRing};

/// The stand-in for a letter that is not ASCII.
const PLAIN_NAME: &str = "g";

pub struct Level {
    pub original_name: String,
    /// A polynomial in the new name.
    pub modulus: Poly,
}

impl Level {
    pub fn name(&self) -> &str {
        self.modulus.ring().variable()
    }
}

pub struct Tower {
    /// From the bottom up.
    pub levels: Vec<Level>,
    pub top: Ring,
}

impl Tower {
    pub fn new(ring: &Ring, is_free: fn(&str) -> bool) -> Self {
        let mut originals: Vec<_> = ring.levels().map(|(_, over)| over).collect();
        originals.reverse();
        let mut tower = Self { levels: Vec::new(), top: ring.prime_ring().clone() };
        for over in &originals {
            let original_name = over.variable().to_owned();
            let mut name = original_name.clone();
            if !name.is_ascii() || !is_free(&name) {
                name = format!("{}_", if name.is_ascii() { &name } else { PLAIN_NAME });
                while originals.iter().any(|over| over.variable() == name)
                    || tower.levels.iter().any(|level| level.name() == name)
                {
                    name.push('_');
                }
            }
            let modulus =
                PolyRing::new(&tower.top).with_variable(&name).from_words(over.modulus().to_vec());
            tower.top =
                Modulus::new(&modulus).expect("it is the modulus of a ring").quotient_ring();
            tower.levels.push(Level { original_name, modulus });
        }
        tower
    }
}
