//! One row of a long multiplication: `target += x * factor`.
//!
//! Each word product has a low and a high half, which need a chain of carries each. `adcx` and
//! `adox` keep two chains in two flags, and `mulx` disturbs neither. Compilers emit none of this, so
//! the row is assembly. Its words are register operands, and a caller whose loops unroll keeps them
//! in registers from one row to the next.

use crate::Isa;

/// A kernel for the rows.
pub(crate) trait Rows: Copy {
    /// `target += x * factor`, returning the word that is carried out. `x` is as long as `target`.
    fn add_mul(self, target: &mut [u64], x: &[u64], factor: u64) -> u64;

    /// The same for a target with one more word, `top`, which is returned. Nothing may carry out of it.
    #[inline(always)]
    fn add_mul_below<const N: usize>(
        self,
        target: &mut [u64; N],
        top: u64,
        x: &[u64; N],
        factor: u64,
    ) -> u64 {
        top + self.add_mul(target, x, factor)
    }
}

/// Plain Rust.
#[derive(Clone, Copy)]
pub(crate) struct PortableRows;

impl Rows for PortableRows {
    #[inline(always)]
    fn add_mul(self, target: &mut [u64], x: &[u64], factor: u64) -> u64 {
        target.iter_mut().zip(x).fold(0, |mut carry, (t, &x)| {
            (*t, carry) = x.carrying_mul_add(factor, carry, *t);
            carry
        })
    }
}

/// Holding one is the proof that the CPU has BMI2 and ADX.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Adx(());

impl Adx {
    /// ADX came one generation after AVX2, so the level alone does not prove it.
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn detect(isa: Isa) -> Option<Self> {
        let has_both = is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("adx");
        (isa != Isa::PORTABLE && has_both).then_some(Self(()))
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub(crate) fn detect(_: Isa) -> Option<Self> {
        None
    }

    /// `block += x * factor + carry`, for up to [`BLOCK`] words.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_mul_block(self, block: &mut [u64], x: &[u64], factor: u64, mut carry: u64) -> u64 {
        let x = &x[..block.len()];
        macro_rules! row {
            ($($word:ident $i:literal)*) => {
                // SAFETY: `self` proves the instructions. They read one word of `x` for each word of
                // the block, which has the same length, and write only to registers.
                unsafe {
                    std::arch::asm!(
                        "xor {low:e}, {low:e}",
                        $(
                            concat!("adcx {", stringify!($word), "}, {high}"),
                            concat!("mulx {high}, {low}, [{x} + 8*", $i, "]"),
                            concat!("adox {", stringify!($word), "}, {low}"),
                        )*
                        "mov {low:e}, 0",
                        "adcx {high}, {low}",
                        "adox {high}, {low}",
                        $($word = inout(reg) *$word,)*
                        high = inout(reg) carry,
                        low = out(reg) _,
                        x = in(reg) x.as_ptr(),
                        in("rdx") factor,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        match block {
            [] => {}
            [a] => row!(a 0),
            [a, b] => row!(a 0 b 1),
            [a, b, c] => row!(a 0 b 1 c 2),
            [a, b, c, d] => row!(a 0 b 1 c 2 d 3),
            [a, b, c, d, e] => row!(a 0 b 1 c 2 d 3 e 4),
            [a, b, c, d, e, f] => row!(a 0 b 1 c 2 d 3 e 4 f 5),
            [a, b, c, d, e, f, g] => row!(a 0 b 1 c 2 d 3 e 4 f 5 g 6),
            [a, b, c, d, e, f, g, h, ..] => row!(a 0 b 1 c 2 d 3 e 4 f 5 g 6 h 7),
        }
        carry
    }
}

/// The most words that fit the registers beside the row's other operands.
#[cfg(target_arch = "x86_64")]
const BLOCK: usize = 8;

impl Rows for Adx {
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_mul(self, target: &mut [u64], x: &[u64], factor: u64) -> u64 {
        let (blocks, rest) = target.as_chunks_mut::<BLOCK>();
        let mut carry = 0;
        for (i, block) in blocks.iter_mut().enumerate() {
            carry = self.add_mul_block(block, &x[BLOCK * i..], factor, carry);
        }
        self.add_mul_block(rest, &x[BLOCK * blocks.len()..], factor, carry)
    }

    /// Each high half goes straight to its word, so that less is left to do between two rows.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_mul_below<const N: usize>(
        self,
        target: &mut [u64; N],
        mut top: u64,
        x: &[u64; N],
        factor: u64,
    ) -> u64 {
        macro_rules! row {
            ($($word:ident $i:literal $next:ident),*) => {
                // SAFETY: `self` proves the instructions. They read the `N` words of `x`, and write only
                // to registers.
                unsafe {
                    std::arch::asm!(
                        "xor {low:e}, {low:e}",
                        $(
                            concat!("mulx {high}, {low}, [{x} + 8*", $i, "]"),
                            concat!("adox {", stringify!($word), "}, {low}"),
                            concat!("adcx {", stringify!($next), "}, {high}"),
                        )*
                        "mov {low:e}, 0",
                        "adox {top}, {low}",
                        $($word = inout(reg) *$word,)*
                        top = inout(reg) top,
                        high = out(reg) _,
                        low = out(reg) _,
                        x = in(reg) x.as_ptr(),
                        in("rdx") factor,
                        options(pure, readonly, nostack),
                    )
                }
            };
        }
        match &mut target[..] {
            [a, b] => row!(a 0 b, b 1 top),
            [a, b, c] => row!(a 0 b, b 1 c, c 2 top),
            [a, b, c, d] => row!(a 0 b, b 1 c, c 2 d, d 3 top),
            [a, b, c, d, e] => row!(a 0 b, b 1 c, c 2 d, d 3 e, e 4 top),
            [a, b, c, d, e, f] => row!(a 0 b, b 1 c, c 2 d, d 3 e, e 4 f, f 5 top),
            [a, b, c, d, e, f, g] => row!(a 0 b, b 1 c, c 2 d, d 3 e, e 4 f, f 5 g, g 6 top),
            longer => top += self.add_mul(longer, x, factor),
        }
        top
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn add_mul(self, target: &mut [u64], x: &[u64], factor: u64) -> u64 {
        PortableRows.add_mul(target, x, factor)
    }
}

/// `chosen` if `condition` holds, and otherwise `other`.
///
/// Whether a sum needs its modulus taken off is a toss of a coin. Yet of several selections on one
/// condition the compiler makes a branch, whatever it is told.
#[inline(always)]
pub(crate) fn select(condition: bool, chosen: u64, other: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    {
        let mut result = other;
        // SAFETY: every x86-64 processor has these instructions, and they touch only registers.
        unsafe {
            std::arch::asm!(
                "test {condition}, {condition}",
                "cmovnz {result}, {chosen}",
                condition = in(reg_byte) u8::from(condition),
                chosen = in(reg) chosen,
                result = inout(reg) result,
                options(pure, nomem, nostack),
            );
        }
        result
    }
    #[cfg(not(target_arch = "x86_64"))]
    std::hint::select_unpredictable(condition, chosen, other)
}

#[cfg(test)]
mod tests {
    #[test]
    fn selection_agrees_with_its_twin() {
        for condition in [false, true] {
            let twin = std::hint::select_unpredictable(condition, u64::MAX, 5);
            assert_eq!(super::select(condition, u64::MAX, 5), twin);
        }
    }
}
