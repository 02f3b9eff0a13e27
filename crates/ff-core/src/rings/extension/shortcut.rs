//! Another form of an extension, in which its arithmetic is cheaper.
//!
//! A small field computes on logarithms, and a tower in a flat ring. Both need tables, which many rings
//! would never repay. So a ring counts the products that it is asked for, and builds the tables when those
//! have cost about as much. No result depends on whether it has.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::SmallExtension;
use super::flat::Flattening;
use crate::cutoffs::{FLAT_BINARY_DEGREE, FLAT_PRODUCTS, FLAT_WORD_DEGREE, LOGARITHM_PRODUCTS};
use crate::layout::{Scratch, scratch};
use crate::raw::{Logarithms, Presentation, RingArithmetic, Structure};
use crate::small::coded::Coded;
use crate::{Field, Ring};

#[derive(Debug)]
pub(crate) enum Shortcut {
    Coded(Coded),
    Flat(Flattening),
}

/// The shortcut that a ring could have.
#[derive(Clone, Copy)]
enum Kind {
    Coded { radix: u64, order: u64 },
    Flat { degree: usize },
}

impl Kind {
    fn of(over: &Presentation) -> Option<Self> {
        let degree = over.degree() * over.base().absolute_degree();
        let is_tower = over.base().presentation().is_some();
        match over.base().prime_ring().arithmetic().structure() {
            _ if over.degree() == 1 => None,
            Structure::Binary(_) => (degree <= FLAT_BINARY_DEGREE).then_some(Self::Flat { degree }),
            Structure::Word(modulus) => {
                match modulus.value().checked_pow(degree.try_into().ok()?) {
                    Some(order) if order <= Logarithms::MAX_ORDER => {
                        Some(Self::Coded { radix: modulus.value(), order })
                    }
                    _ => (is_tower && degree <= FLAT_WORD_DEGREE).then_some(Self::Flat { degree }),
                }
            }
            _ => None,
        }
    }

    /// The products that repay its tables.
    fn price(self) -> usize {
        match self {
            Self::Coded { order, .. } => LOGARITHM_PRODUCTS * order as usize,
            Self::Flat { degree } => FLAT_PRODUCTS * degree,
        }
    }

    fn build(self, over: &Presentation) -> Option<Shortcut> {
        // The tables come from a twin without a shortcut, which they may then keep alive.
        let twin =
            SmallExtension { shortcut: Deferred::none(), ..SmallExtension::new(over.clone()) };
        let twin = Ring::new(Arc::new(twin));
        match self {
            Self::Flat { .. } => Flattening::new(&twin).map(Shortcut::Flat),
            Self::Coded { radix, .. } => {
                twin.check_field().ok()?;
                Coded::new(&Field::new_unchecked(twin), radix).ok().map(Shortcut::Coded)
            }
        }
    }
}

/// A shortcut that is built once it pays.
#[derive(Debug)]
pub(super) struct Deferred {
    /// The products until then.
    remaining: AtomicUsize,
    built: OnceLock<Option<Box<Shortcut>>>,
}

impl Deferred {
    pub(super) fn new(over: &Presentation) -> Self {
        Kind::of(over).map_or_else(Self::none, |kind| Self {
            remaining: kind.price().into(),
            built: OnceLock::new(),
        })
    }

    fn none() -> Self {
        Self { remaining: 0.into(), built: None.into() }
    }

    /// The shortcut, for work of about this many `products`.
    #[inline(always)]
    pub(super) fn get(&self, over: &Presentation, products: usize) -> Option<&Shortcut> {
        self.built.get().map_or_else(|| self.count(over, products), Option::as_deref)
    }

    /// One caller builds. The others go on without, so none ever waits.
    #[cold]
    fn count(&self, over: &Presentation, products: usize) -> Option<&Shortcut> {
        let before = self
            .remaining
            .fetch_update(Relaxed, Relaxed, |left| Some(left.saturating_sub(products)))
            .ok()?;
        if before == 0 || before > products {
            return None;
        }
        let shortcut = Kind::of(over)?.build(over).map(Box::new);
        self.built.get_or_init(|| shortcut).as_deref()
    }
}

impl Shortcut {
    fn inner(&self) -> (&dyn RingArithmetic, usize) {
        match self {
            Self::Coded(coded) => (coded, 1),
            Self::Flat(flat) => (flat.ring().arithmetic(), flat.ring().layout().width()),
        }
    }

    /// The image of a vector whose elements have `width` words.
    #[inline]
    fn enter(&self, vector: &[u64], width: usize) -> Scratch {
        let mut image = scratch(vector.len() / width * self.inner().1);
        match self {
            Self::Coded(coded) => coded.encode(&mut image, vector),
            Self::Flat(flat) => flat.enter(&mut image, vector),
        }
        image
    }

    /// Fills `out` with what `work` makes of the images of `inputs`. Elements have `width` words.
    #[inline]
    pub(super) fn run<const N: usize, R>(
        &self,
        width: usize,
        out: &mut [u64],
        inputs: [&[u64]; N],
        work: impl FnOnce(&dyn RingArithmetic, &mut [u64], [&[u64]; N]) -> R,
    ) -> R {
        let (inner, inner_width) = self.inner();
        let images = inputs.map(|vector| self.enter(vector, width));
        let mut result = scratch(out.len() / width * inner_width);
        let returned = work(inner, &mut result, images.each_ref().map(|image| &image[..]));
        self.leave(out, &result);
        returned
    }

    /// The same, for `work` that changes the image of `target`.
    #[inline]
    pub(super) fn update(
        &self,
        width: usize,
        target: &mut [u64],
        input: &[u64],
        work: impl FnOnce(&dyn RingArithmetic, &mut [u64], &[u64]),
    ) {
        let mut image = self.enter(target, width);
        work(self.inner().0, &mut image, &self.enter(input, width));
        self.leave(target, &image);
    }

    fn leave(&self, out: &mut [u64], image: &[u64]) {
        match self {
            Self::Coded(coded) => coded.decode(out, image),
            Self::Flat(flat) => flat.leave(out, image),
        }
    }
}
