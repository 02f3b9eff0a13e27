//! The run-time choice of the instruction set.
#![allow(unsafe_code)]

use std::fmt;

/// A family of kernels. Among those of one architecture, the faster is the greater.
///
/// ```
/// assert!(ff_core::Isa::detect().level() >= ff_core::IsaLevel::Portable);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum IsaLevel {
    /// Plain Rust.
    Portable,
    /// AVX2 with FMA, BMI2, LZCNT, POPCNT and PCLMULQDQ, and VPCLMULQDQ where the CPU has it.
    Avx2,
    /// The former with AVX-512 F, DQ, VL, BW, IFMA and VPCLMULQDQ.
    Avx512,
    /// NEON on AArch64, with PMULL where the CPU has it.
    Neon,
}

/// An instruction set that this CPU has. Holding one is the proof that its kernels may run.
///
/// All instruction sets give the same results.
///
/// ```
/// use ff_core::{Field, Isa};
///
/// let portable = Field::prime_with_isa(101, Isa::PORTABLE)?;
/// assert_eq!(portable, Field::prime_with_isa(101, Isa::detect())?);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Isa(IsaLevel);

impl Isa {
    /// The kernels that run everywhere.
    pub const PORTABLE: Self = Self(IsaLevel::Portable);

    /// The fastest instruction set of this CPU.
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            macro_rules! has {
                ($($feature:tt)*) => { $(is_x86_feature_detected!($feature))&&* };
            }
            if has!("avx2" "fma" "bmi2" "lzcnt" "popcnt" "pclmulqdq") {
                let wide =
                    has!("avx512f" "avx512dq" "avx512vl" "avx512bw" "avx512ifma" "vpclmulqdq");
                return Self(if wide { IsaLevel::Avx512 } else { IsaLevel::Avx2 });
            }
        }
        #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
        if std::arch::is_aarch64_feature_detected!("neon") {
            return Self(IsaLevel::Neon);
        }
        Self::PORTABLE
    }

    /// Every instruction set of this CPU, slowest first.
    pub fn available() -> Vec<Self> {
        let fastest = Self::detect();
        let slower: &[IsaLevel] = match fastest.0 {
            IsaLevel::Portable => &[],
            IsaLevel::Avx2 | IsaLevel::Neon => &[IsaLevel::Portable],
            IsaLevel::Avx512 => &[IsaLevel::Portable, IsaLevel::Avx2],
        };
        slower.iter().copied().map(Self).chain([fastest]).collect()
    }

    /// Which family of kernels this is.
    #[inline]
    pub fn level(self) -> IsaLevel {
        self.0
    }
}

impl fmt::Display for Isa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            IsaLevel::Portable => "portable",
            IsaLevel::Avx2 => "AVX2",
            IsaLevel::Avx512 => "AVX-512 IFMA",
            IsaLevel::Neon => "NEON",
        })
    }
}

/// Runs `work` compiled for `isa`. Mark the closure `#[inline(always)]`, or it gains nothing.
#[inline(always)]
pub fn vectorised<R>(isa: Isa, work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,fma,bmi2,lzcnt,popcnt,pclmulqdq")]
    fn avx2<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,fma,bmi2,lzcnt,popcnt,pclmulqdq")]
    #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512bw,avx512ifma,vpclmulqdq")]
    fn avx512<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    match isa.0 {
        // SAFETY: an `Isa` of this level exists only if the features were detected.
        #[cfg(target_arch = "x86_64")]
        IsaLevel::Avx512 => unsafe { avx512(work) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        IsaLevel::Avx2 => unsafe { avx2(work) },
        _ => work(),
    }
}
