//! Uniform elements from a caller's generator.

use rand_core::Rng;

use crate::raw::Structure;
use crate::{Element, Ring};

impl Ring {
    /// An element that is exactly uniform if the generator's words are.
    ///
    /// ```
    /// let field = ff_core::Field::prime(101)?;
    /// let mut generator = ff_core::SplitMix64::new(1);
    /// assert!(field.random(&mut generator).index() < 101u8.into());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn random(&self, generator: &mut (impl Rng + ?Sized)) -> Element {
        let mut element = self.zero();
        self.fill_random(element.words_mut(), &mut || generator.next_u64());
        element
    }

    fn fill_random(&self, out: &mut [u64], next: &mut dyn FnMut() -> u64) {
        if let Structure::Extension(over) = self.arithmetic().structure() {
            let base = over.base();
            if base.is_gf2() {
                out.fill_with(next);
                return base.layout().clear_from(out, over.degree());
            }
            return out
                .chunks_exact_mut(base.layout().width())
                .for_each(|x| base.fill_random(x, next));
        }
        // Montgomery's form only permutes the residues, so the words can be drawn as they are held.
        let m = self.characteristic();
        let is_power_of_two = m.count_ones() == 1;
        let bits = m.bits() - u64::from(is_power_of_two && m.bits() > u64::BITS.into());
        let spare_bits = u64::from(u64::BITS) * out.len() as u64 - bits;
        loop {
            out.fill_with(&mut *next);
            out[out.len() - 1] >>= spare_bits;
            if bits < m.bits() || out.iter().rev().copied().lt(m.iter_u64_digits().rev()) {
                return;
            }
        }
    }
}
