//! Montgomery arithmetic modulo an odd integer of several words, with no allocation.

use num_bigint::BigUint;

use crate::layout::is_zero;
use crate::{Error, Isa, Result};

/// The most bits that the `m` of `Z/m` may have.
pub const MAX_MODULUS_BITS: u64 = 8192;
const MAX_LIMBS: usize = MAX_MODULUS_BITS as usize / 64;

/// An odd modulus `m > 2^64` of `n` words. With `R = 2^(64n)`, the residue `a` is held as
/// `aR mod m`.
#[derive(Clone, Debug)]
pub struct BigModulus {
    value: BigUint,
    m: Vec<u64>,
    /// `-1 / m mod 2^64`.
    minus_inverse: u64,
    r_squared: Vec<u64>,
    r_cubed: Vec<u64>,
    /// `2^64` in Montgomery form.
    word_base: Vec<u64>,
    isa: Isa,
}

pub(crate) fn check_size(m: &BigUint) -> Result<()> {
    if m.bits() > MAX_MODULUS_BITS {
        return Err(Error::Limit { what: "the number of bits of p", limit: MAX_MODULUS_BITS });
    }
    Ok(())
}

pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

fn to_limbs(value: &BigUint, n: usize) -> Vec<u64> {
    value.iter_u64_digits().chain(std::iter::repeat(0)).take(n).collect()
}

/// Runs `$body` with the limb count `$n` and `2n + 2` zero words `$wide`. Common counts are
/// constants, so that their loops unroll.
macro_rules! with_limbs {
    ($modulus:expr, |$n:ident, $wide:ident| $body:expr) => {
        with_limbs!($modulus, $n, $wide, $body, 2 3 4 6 8)
    };
    ($modulus:expr, $n:ident, $wide:ident, $body:expr, $($count:literal)*) => {
        match $modulus.m.len() {
            $($count => {
                let $n = $count;
                let $wide = &mut [0u64; 2 * $count + 2][..];
                $body
            })*
            $n => {
                let $wide = &mut [0u64; 2 * MAX_LIMBS + 2][..2 * $n + 2];
                $body
            }
        }
    };
}

/// `target += x * factor`, returning the word that is carried out.
#[inline(always)]
fn add_mul(target: &mut [u64], x: &[u64], factor: u64) -> u64 {
    target.iter_mut().zip(x).fold(0, |carry, (t, &x)| {
        let sum = u128::from(x) * u128::from(factor) + u128::from(*t) + u128::from(carry);
        *t = sum as u64;
        (sum >> 64) as u64
    })
}

#[inline(always)]
fn add_limbs(target: &mut [u64], x: &[u64]) -> bool {
    target.iter_mut().zip(x).fold(false, |mut carry, (t, &x)| {
        (*t, carry) = t.carrying_add(x, carry);
        carry
    })
}

#[inline(always)]
fn sub_limbs(target: &mut [u64], x: &[u64]) -> bool {
    target.iter_mut().zip(x).fold(false, |mut borrow, (t, &x)| {
        (*t, borrow) = t.borrowing_sub(x, borrow);
        borrow
    })
}

/// `target += m` if `condition` holds, without a branch. Returns the carry.
#[inline(always)]
fn add_if(target: &mut [u64], m: &[u64], condition: bool) -> bool {
    let mask = u64::from(condition).wrapping_neg();
    target.iter_mut().zip(m).fold(false, |mut carry, (t, &x)| {
        (*t, carry) = t.carrying_add(x & mask, carry);
        carry
    })
}

/// Brings `x + overflow * R` from `[0, 2m)` to `[0, m)`.
#[inline(always)]
fn normalise(x: &mut [u64], overflow: bool, m: &[u64]) {
    let borrow = sub_limbs(x, m);
    add_if(x, m, borrow && !overflow);
}

/// `wide += a * b`, where `wide` has `2n + 2` words.
#[inline(always)]
fn accumulate(wide: &mut [u64], a: &[u64], b: &[u64], n: usize) {
    let mut overflow = false;
    for i in 0..n {
        let carry = add_mul(&mut wide[i..i + n], &a[..n], b[i]);
        (wide[i + n], overflow) = wide[i + n].carrying_add(carry, overflow);
    }
    wide[2 * n] += u64::from(overflow);
}

fn halve(x: &mut [u64], top: bool) {
    x.iter_mut().rev().fold(u64::from(top), |carry, limb| {
        let low = *limb & 1;
        *limb = *limb >> 1 | carry << 63;
        low
    });
}

impl BigModulus {
    pub(crate) fn new(m: &BigUint, isa: Isa) -> Result<Self> {
        check_size(m)?;
        if !m.bit(0) {
            return Err(Error::UnsupportedModulus(m.clone()));
        }
        let limbs = m.to_u64_digits();
        let n = limbs.len();
        let low = limbs[0];
        let inverse =
            (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(x))));
        let word_power = |k: usize| to_limbs(&((BigUint::from(1u8) << (64 * k)) % m), n);
        Ok(Self {
            value: m.clone(),
            m: limbs,
            minus_inverse: inverse.wrapping_neg(),
            r_squared: word_power(2 * n),
            r_cubed: word_power(3 * n),
            word_base: word_power(n + 1),
            isa,
        })
    }

    /// The modulus.
    pub fn value(&self) -> &BigUint {
        &self.value
    }

    /// The number `n` of words in a residue.
    pub fn limbs(&self) -> usize {
        self.m.len()
    }

    pub(crate) fn isa(&self) -> Isa {
        self.isa
    }

    pub(crate) fn encode(&self, out: &mut [u64], residue: &BigUint) {
        self.product(out, &to_limbs(residue, self.limbs()), &self.r_squared);
    }

    pub(crate) fn decode(&self, element: &[u64]) -> BigUint {
        let mut residue = element.to_vec();
        self.scale_vector(&mut residue, &to_limbs(&1u8.into(), self.limbs()));
        from_limbs(&residue)
    }

    /// `out = wide / 2^(64 rounds) mod m`, for `wide < m * 2^(64 rounds)`.
    #[inline(always)]
    fn reduce(&self, out: &mut [u64], wide: &mut [u64], n: usize, rounds: usize) {
        let m = &self.m[..n];
        let out = &mut out[..n];
        let mut overflow = false;
        for i in 0..rounds {
            let factor = wide[i].wrapping_mul(self.minus_inverse);
            let carry = add_mul(&mut wide[i..i + n], m, factor);
            (wide[i + n], overflow) = wide[i + n].carrying_add(carry, overflow);
        }
        out.copy_from_slice(&wide[rounds..rounds + n]);
        normalise(out, overflow, m);
    }

    /// `out` is the sum of `weights[i] * vector[i] / 2^64`. The weights sum to less than 2^64.
    #[doc(hidden)]
    pub fn combine(&self, out: &mut [u64], weights: &[u64], vector: &[u64]) {
        with_limbs!(self, |n, wide| {
            for (&weight, x) in weights.iter().zip(vector.chunks_exact(n)) {
                wide[n] += add_mul(&mut wide[..n], x, weight);
            }
            self.reduce(out, wide, n, 1);
        });
    }

    pub(crate) fn add_vector(&self, target: &mut [u64], vector: &[u64]) {
        with_limbs!(self, |n, _wide| {
            for (x, y) in target.chunks_exact_mut(n).zip(vector.chunks_exact(n)) {
                let overflow = add_limbs(x, y);
                normalise(x, overflow, &self.m[..n]);
            }
        });
    }

    pub(crate) fn sub_vector(&self, target: &mut [u64], vector: &[u64]) {
        with_limbs!(self, |n, _wide| {
            for (x, y) in target.chunks_exact_mut(n).zip(vector.chunks_exact(n)) {
                let borrow = sub_limbs(x, y);
                add_if(x, &self.m[..n], borrow);
            }
        });
    }

    pub(crate) fn negate_vector(&self, target: &mut [u64]) {
        for x in target.chunks_exact_mut(self.limbs()).filter(|x| !is_zero(x)) {
            // m - x is the complement of x - m - 1, and x - m is not zero.
            sub_limbs(x, &self.m);
            x.iter_mut().fold(true, |mut carry, limb| {
                (*limb, carry) = (!*limb).carrying_add(0, carry);
                carry
            });
        }
    }
}

impl BigModulus {
    pub(crate) fn product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        with_limbs!(self, |n, wide| {
            accumulate(wide, a, b, n);
            self.reduce(out, wide, n, n);
        });
    }

    pub(crate) fn scale_vector(&self, target: &mut [u64], factor: &[u64]) {
        with_limbs!(self, |n, wide| {
            for x in target.chunks_exact_mut(n) {
                wide.fill(0);
                accumulate(wide, x, factor, n);
                self.reduce(x, wide, n, n);
            }
        });
    }

    pub(crate) fn add_scaled_vector(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        let n = self.limbs();
        let mut product = [0; MAX_LIMBS];
        for (x, y) in target.chunks_exact_mut(n).zip(vector.chunks_exact(n)) {
            self.product(&mut product[..n], y, factor);
            self.add_vector(x, &product[..n]);
        }
    }

    pub(crate) fn dot_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        with_limbs!(self, |n, wide| {
            for (x, y) in a.chunks_exact(n).zip(b.chunks_exact(n)) {
                accumulate(wide, x, y, n);
            }
            self.reduce(out, wide, n, n + 1);
        });
        // The sum needed one more round than a product.
        self.scale_vector(out, &self.word_base);
    }

    /// The binary gcd, with `u = a * s` and `v = a * out` throughout.
    pub(crate) fn inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        let n = self.limbs();
        let mut storage = [[0; MAX_LIMBS]; 3];
        let [u, v, s] = storage.each_mut().map(|limbs| &mut limbs[..n]);
        u.copy_from_slice(a);
        v.copy_from_slice(&self.m);
        s[0] = 1;
        out.fill(0);
        while !is_zero(u) {
            if u[0] & 1 == 1 {
                if u.iter().rev().lt(v.iter().rev()) {
                    u.swap_with_slice(v);
                    s.swap_with_slice(out);
                }
                sub_limbs(u, v);
                let borrow = sub_limbs(s, out);
                add_if(s, &self.m, borrow);
            }
            halve(u, false);
            let carry = add_if(s, &self.m, s[0] & 1 == 1);
            halve(s, carry);
        }
        self.scale_vector(out, &self.r_cubed);
        v[0] == 1 && is_zero(&v[1..])
    }
}
