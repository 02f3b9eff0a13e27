//! Roots modulo a prime `p = r s + 1` by tangent Graeffe steps, where `r` has only small factors.
//!
//! A step by `k` raises all roots of a polynomial to the power `k`. After steps by the factors of `r`,
//! the roots in `F_p`, and no others, have become `s`-th roots of unity, which are few enough to try.
//! To get back, the steps run on `f(x + e)` with `e^2 = 0`. If they give `A + e B`, and `b = a^r` is a
//! simple root of `A`, then `a = r b A'(b) / B(b)`. After a random shift of `x`, a share of about
//! `exp(-deg f / s)` of the roots is simple. So a round costs `O(log p)` products, and no gcd.
//!
//! See Grenet, van der Hoeven and Lecerf, *Randomized root finding over finite FFT-fields using tangent
//! Graeffe transforms*, and van der Hoeven and Monagan, *Computing one billion roots using the tangent
//! Graeffe method*.

use std::iter::successors;

use ff_core::integers::root_of_unity;
use ff_core::raw::{RingArithmetic, Structure, WordModulus};
use ff_core::{Control, Element, Field, FieldElement, Result};

use crate::{Ntt, Poly};

/// The degree from which a round is considered.
const LEAST_DEGREE: usize = 48;
/// The largest prime for a step, which takes twice as many transforms.
const LARGEST_STEP: u64 = 1024;
/// The least length of the products that try the roots of unity.
const LEAST_CHIRP: usize = 1 << 12;
/// Nanoseconds for each point of each factor of an odd step, and for a coefficient in the linear work
/// of a step by two and of a whole round.
const ODD_STEP_NANOS: f64 = 12.0;
const EVEN_STEP_NANOS: f64 = 8.0;
const ROUND_NANOS: f64 = 250.0;

/// The plan for a round.
pub(super) struct Graeffe {
    modulus: WordModulus,
    /// The prime factors of `r`.
    steps: Vec<u64>,
    /// `s`.
    points: u64,
    /// An estimate for this round and those after it.
    pub(super) nanos: f64,
}

/// What a round has found.
pub(super) struct Round {
    pub(super) roots: Vec<Element>,
    pub(super) is_complete: bool,
}

impl Graeffe {
    /// The best plan for `f`, if it has one.
    pub(super) fn new(f: &Poly) -> Option<Self> {
        let Structure::Word(&modulus) = f.base().arithmetic().structure() else { return None };
        let units = modulus.value() - 1;
        let len = f.len();
        if len <= LEAST_DEGREE || len as u64 > units {
            return None;
        }
        let size = len.next_power_of_two();
        let product = f.ring().product_nanos(len);
        let even_step = 4.0 * f.ring().product_nanos(len / 2) + EVEN_STEP_NANOS * len as f64;
        let largest = if units.is_multiple_of(size as u64) { LARGEST_STEP } else { 2 };

        // Each `s` that steps can reach, with their time.
        let mut choices = vec![(units, 0.0)];
        let mut rest = units;
        for k in 2..=largest {
            let step = if k == 2 { even_step } else { ODD_STEP_NANOS * k as f64 * size as f64 };
            let mut newest = 0;
            while rest.is_multiple_of(k) {
                rest /= k;
                let known = choices.len();
                let smaller = choices[newest..].iter().map(|(s, nanos)| (s / k, nanos + step));
                choices.extend(Vec::from_iter(smaller.filter(|&(s, _)| s >= len as u64)));
                newest = known;
            }
        }
        let total = |(points, steps): (u64, f64)| {
            let ratio = points as f64 / len as f64;
            let products = 3.0 * ratio + 6.0 + f64::from(len.ilog2()) / 2.0;
            let round = steps + products * product + ROUND_NANOS * len as f64;
            (points, if points == units { round } else { round * ratio.recip().exp() })
        };
        let (points, nanos) = choices.into_iter().map(total).min_by(|a, b| a.1.total_cmp(&b.1))?;

        let mut steps = Vec::new();
        let mut r = units / points;
        for k in 2..=largest {
            while r.is_multiple_of(k) {
                r /= k;
                steps.push(k);
            }
        }
        Some(Self { modulus, steps, points, nanos })
    }

    /// Some distinct roots of `f`: those that stay simple after the `shift`, and the shift if it is one.
    pub(super) fn round(&self, f: &Poly, shift: &Element, control: &Control) -> Result<Round> {
        let field = f.base();
        let shifted = self.shifted(f, shift.words()[0]);
        let is_root = shifted.words()[0] == 0;
        let slope = shifted.derivative();
        let mut tangent = [shifted, slope];
        for (i, &k) in self.steps.iter().enumerate() {
            control.step("Graeffe steps", i, self.steps.len())?;
            tangent =
                if k == 2 { even_step(&tangent) } else { self.odd_step(&tangent, k, control)? };
        }
        let [a, b] = tangent;
        let zeros = self.at_zeros([&a, &a.derivative().shifted(1), &b], control)?;

        let simple = || zeros.iter().filter(|&&[slope, _]| slope != 0);
        let mut roots: Vec<_> = simple().map(|&[_, b]| field.element_from_words(&[b])).collect();
        let is_complete = roots.len() == zeros.len();
        Element::invert_slice(&mut roots)?;
        let r = (self.modulus.value() - 1) / self.points;
        for (root, &[slope, _]) in roots.iter_mut().zip(simple()) {
            *root = &*root * field.element_from_words(&[self.modulus.product(r, slope)]) + shift;
        }
        roots.extend(is_root.then(|| shift.clone()));
        Ok(Round { roots, is_complete })
    }

    fn powers(&self, base: u64) -> impl Iterator<Item = u64> {
        successors(Some(1), move |&power| Some(self.modulus.product(power, base)))
    }

    fn root_of_order(&self, order: u64) -> u64 {
        root_of_unity(self.modulus.value(), order).expect("the order divides p - 1")
    }

    /// `f(x + shift)`. With each coefficient times its factorial, that is a product with `exp(shift x)`.
    fn shifted(&self, f: &Poly, shift: u64) -> Poly {
        let m = &self.modulus;
        let len = f.len();
        let mut weighted = f.words().to_vec();
        let mut factorial = 1;
        for (i, x) in weighted.iter_mut().enumerate().skip(1) {
            factorial = m.product(factorial, i as u64);
            *x = m.product(*x, factorial);
        }
        let mut inverses = vec![m.inverse(factorial).expect("the degree is below p"); len];
        (1..len).rev().for_each(|i| inverses[i - 1] = m.product(inverses[i], i as u64));
        let mut series: Vec<_> = self.powers(shift).take(len).collect();
        m.mul_each(&mut series, &inverses);
        series.reverse();
        let [weighted, series] = [weighted, series].map(|words| f.ring().from_words(words));
        let mut words = weighted.window_product(&series, len - 1..2 * len - 1).into_words(len);
        m.mul_each(&mut words, &inverses);
        f.ring().from_words(words)
    }

    /// `G(x^k)` is the product of the `g(w x)` for all `k`-th roots of unity `w`. Modulo `x^n - 1`, for a
    /// power of two `n` above the degree, that is a product of values, and keeps each coefficient of `G`.
    fn odd_step(&self, tangent: &[Poly; 2], k: u64, control: &Control) -> Result<[Poly; 2]> {
        let m = &self.modulus;
        let ring = tangent[0].ring();
        let len = tangent[0].len();
        let n = len.next_power_of_two();
        let ntt = Ntt::new(&Field::try_from(ring.base())?, n)?;
        let twist: Vec<_> = self.powers(self.root_of_order(k)).take(len).collect();
        let mut twisted = tangent.each_ref().map(|part| part.padded_words(len));
        let mut product = [vec![1; n], vec![0; n]];
        let mut values = product.clone();
        for _ in 0..k {
            control.check()?;
            for (values, coefficients) in values.iter_mut().zip(&mut twisted) {
                m.mul_each(coefficients, &twist);
                values[..len].copy_from_slice(coefficients);
                values[len..].fill(0);
                ntt.forward_u64(values)?;
            }
            let [a, b] = &mut product;
            m.mul_each(b, &values[0]);
            m.mul_each(&mut values[1], a);
            m.add(b, &values[1]);
            m.mul_each(a, &values[0]);
        }
        product.iter_mut().try_for_each(|values| ntt.inverse_u64(values))?;
        let place = |i: usize| i.wrapping_mul(k as usize) % n;
        Ok(product.map(|wrapped| ring.from_words((0..len).map(|i| wrapped[place(i)]).collect())))
    }

    /// The values of the last two polynomials, up to a common factor, at each `s`-th root of unity where
    /// the first is zero.
    ///
    /// As in Bluestein's transform, `ij = C(i + j) - C(i) - C(j)` for `C(i) = i (i - 1) / 2`, so the
    /// values at consecutive powers of `w` are a middle product with the powers `w^C(i)`.
    fn at_zeros(&self, polys: [&Poly; 3], control: &Control) -> Result<Vec<[u64; 2]>> {
        let m = &self.modulus;
        let ring = polys[0].ring();
        let len = polys[0].len();
        let size = (2 * len).next_power_of_two().max(LEAST_CHIRP);
        let batch = self.points.min((size + 1 - len) as u64) as usize;
        let w = self.root_of_order(self.points);
        let chirp = |w: u64| {
            self.powers(w).scan(1, |c, power| Some(std::mem::replace(c, m.product(*c, power))))
        };
        let kernel = ring.from_words(chirp(w).take(len + batch - 1).collect());
        let mut weights: Vec<_> = chirp(m.power(w, self.points - 1)).take(len).collect();
        let advance: Vec<_> = self.powers(m.power(w, batch as u64)).take(len).collect();
        let mut zeros = Vec::new();
        for start in (0..self.points).step_by(batch) {
            let batches = self.points.div_ceil(batch as u64) as usize;
            control.step("roots of unity", (start / batch as u64) as usize, batches)?;
            let count = (self.points - start).min(batch as u64) as usize;
            let values = |poly: &Poly| {
                let mut words = poly.padded_words(len);
                m.mul_each(&mut words, &weights);
                words.reverse();
                let window = len - 1..len - 1 + count;
                ring.from_words(words).window_product(&kernel, window).into_words(count)
            };
            let first = values(polys[0]);
            if first.contains(&0) {
                let [second, third] = [values(polys[1]), values(polys[2])];
                zeros.extend((0..count).filter(|&j| first[j] == 0).map(|j| [second[j], third[j]]));
            }
            m.mul_each(&mut weights, &advance);
        }
        Ok(zeros)
    }
}

/// For `g = E(x^2) + x O(x^2)`, the step gives `E^2 - x O^2`.
fn even_step([a, b]: &[Poly; 2]) -> [Poly; 2] {
    let [[even, even_slope], [odd, odd_slope]] =
        [0, 1].map(|first| [a, b].map(|part| part.decimated(first, 2)));
    let half = &even * &even_slope - (&odd * &odd_slope).shifted(1);
    [even.square() - odd.square().shifted(1), &half + &half]
}

#[cfg(test)]
mod tests {
    use ff_core::SplitMix64;

    use super::*;
    use crate::PolyRing;

    #[test]
    fn a_round_finds_most_roots_by_any_steps() {
        // 2^11 * 3 * 5 * 2 + 1.
        let field = Field::prime(61441).unwrap();
        let ring = PolyRing::new(&field);
        let roots: Vec<_> = (0..60).map(|i| field.integer(i * i)).collect();
        let f = ring.product(&ring.linear_factors(roots.clone())).unwrap();
        let modulus = Graeffe::new(&f).unwrap().modulus;
        let shift = field.sample(&mut SplitMix64::new(1));
        for steps in [vec![], vec![2; 6], vec![3, 5], vec![2, 2, 5]] {
            let points = 61440 / steps.iter().product::<u64>();
            let plan = Graeffe { modulus, steps, points, nanos: 0.0 };
            for shift in [&shift, &roots[7]] {
                let round = plan.round(&f, shift, &Control::new()).unwrap();
                assert!(round.roots.len() > 40 && round.roots.iter().all(|x| roots.contains(x)));
                assert_eq!(round.is_complete, round.roots.len() == roots.len());
            }
        }
    }
}
