//! The choice of butterflies for a prime, a length and an instruction set.

use ff_core::Isa;

use super::passes::{Loops, Passes};
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use crate::ntt::lanes::tree::floats::Floats;
use crate::ntt::lanes::tree::lazy::{HARVEY, Lazy, ROOMY, ROUGH, TIGHT, Whole};
use crate::ntt::lanes::tree::montgomery::{Montgomery, WordLanes};
use crate::ntt::lanes::tree::{Butterfly, Narrow, Shape, Wide};
use crate::ntt::lanes::{self, halves::HalfLanes};

pub(super) type Boxed<W> = Box<dyn Passes<W>>;

fn boxed<B: Butterfly>(kind: Option<B>, len: usize) -> Option<Boxed<<B::Shape as Shape>::Word>> {
    let passes = Loops(kind?);
    if passes.least_len() <= len { Some(Box::new(passes)) } else { None }
}

#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(dead_code))]
fn on_halves(lanes: impl HalfLanes, p: u64, len: usize) -> Option<Boxed<u32>> {
    let (lanes, levels) = (Narrow(lanes), len.ilog2());
    boxed(Lazy::<_, ROOMY>::new(lanes, p, levels), len)
        .or_else(|| boxed(Lazy::<_, HARVEY>::new(lanes, p, levels), len))
        .or_else(|| boxed(Lazy::<_, TIGHT>::new(lanes, p, levels), len))
}

fn on_words<W: WordLanes>(lanes: W, p: u64, len: usize) -> Option<Boxed<u64>> {
    let rough =
        if W::LANES > 1 { Lazy::<_, ROUGH>::new(Whole(lanes), p, len.ilog2()) } else { None };
    boxed(rough, len)
        .or_else(|| boxed(Lazy::<_, HARVEY>::new(Whole(lanes), p, len.ilog2()), len))
        .or_else(|| boxed(Montgomery::<_, true>::new(lanes, p), len))
        .or_else(|| boxed(Montgomery::<_, false>::new(lanes, p), len))
}

/// The instruction sets up to `isa`, the fastest first. A short transform needs short vectors.
#[cfg(target_arch = "x86_64")]
fn up_to(isa: Isa) -> impl Iterator<Item = Isa> {
    Isa::available().into_iter().rev().filter(move |other| other.level() <= isa.level())
}

/// The passes on 32-bit lanes, if there are any.
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(unused_variables))]
pub(super) fn narrow(isa: Isa, p: u64, len: usize) -> Option<Boxed<u32>> {
    #[cfg(target_arch = "x86_64")]
    return up_to(isa).find_map(|isa| match lanes::ifma::Ifma::new(isa) {
        Some(lanes) => on_halves(lanes, p, len),
        None => on_halves(lanes::avx2::Avx2::new(isa)?, p, len),
    });
    #[cfg(target_arch = "aarch64")]
    return on_halves(lanes::neon::Neon::new(isa)?, p, len);
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    None
}

/// The passes on 64-bit lanes, from a length of 4.
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(unused_variables))]
pub(super) fn wide(isa: Isa, p: u64, len: usize) -> Option<Boxed<u64>> {
    #[cfg(target_arch = "x86_64")]
    let on_vectors = up_to(isa).find_map(|isa| {
        if let Some(lanes) = lanes::ifma::Ifma::new(isa) {
            let short = Lazy::<_, HARVEY>::new(lanes, p, len.ilog2());
            return boxed(short, len).or_else(|| on_words(Wide(lanes), p, len));
        }
        let lanes = lanes::avx2::Avx2::new(isa)?;
        let doubles = Wide(lanes::doubles::Doubles::<_, false>(lanes));
        boxed(Floats::new(lanes, p), len).or_else(|| on_words(doubles, p, len))
    });
    #[cfg(target_arch = "aarch64")]
    let on_vectors =
        lanes::neon::Neon::new(isa).and_then(|lanes| boxed(Floats::new(lanes, p), len));
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let on_vectors = None;
    on_vectors.or_else(|| on_words(Wide(lanes::portable::Portable), p, len))
}
