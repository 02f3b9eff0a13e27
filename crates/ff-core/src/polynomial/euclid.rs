//! Inversion in an extension of small degree.

use crate::internal::add_at;
use crate::raw::Presentation;

/// `out = 1 / a` by Euclid's algorithm, one term of a quotient at a time.
pub(crate) fn invert(over: &Presentation, out: &mut [u64], a: &[u64]) -> bool {
    let base = over.base();
    let layout = over.base().layout();
    let padded = |words: &[u64]| {
        let mut vector = layout.zeros(over.degree() + 1);
        vector[..words.len()].copy_from_slice(words);
        vector
    };
    // Each pair is a remainder and the factor by which it is a multiple of `a`.
    let mut older = [padded(over.modulus()), padded(&[])];
    let mut newer = [padded(a), padded(base.one_words())];
    loop {
        let Some(degree) = layout.significant_len(&newer[0]).checked_sub(1) else { return false };
        let lead = base.element_from_words(layout.get(&newer[0], degree));
        let Ok(lead_inverse) = lead.inverse() else { return false };
        if degree == 0 {
            out.copy_from_slice(&newer[1][..out.len()]);
            base.arithmetic().scale(out, lead_inverse.words());
            return true;
        }
        while let Some(shift) = layout.significant_len(&older[0]).checked_sub(degree + 1) {
            let top = base.element_from_words(layout.get(&older[0], degree + shift));
            let factor = -(top * &lead_inverse);
            for (target, vector) in older.iter_mut().zip(&newer) {
                let len = layout.significant_len(vector);
                if layout.is_packed() {
                    add_at(base, target, shift, vector, len);
                } else {
                    let target = &mut target[layout.words(shift)..];
                    base.arithmetic().add_scaled(
                        target,
                        &vector[..layout.words(len)],
                        factor.words(),
                    );
                }
            }
        }
        std::mem::swap(&mut older, &mut newer);
    }
}
