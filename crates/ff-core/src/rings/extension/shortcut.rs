//! Other forms of an extension, in which its arithmetic is cheaper.
//!
//! A small field computes on logarithms, and a tower in a flat ring. A small tower has both, and takes
//! the logarithms for single elements. Each form needs tables, which are [`Deferred`].

use std::sync::Arc;

use super::SmallExtension;
use super::flat::Flattening;
use crate::Ring;
use crate::cutoffs::{FLAT_BINARY_DEGREE, FLAT_PRODUCTS, FLAT_WORD_DEGREE, SMALL_TOWER_PRODUCTS};
use crate::layout::scratch;
use crate::lazy::Deferred;
use crate::raw::{Presentation, RingArithmetic, Structure};
use crate::small::coded::Coded;

#[derive(Debug)]
pub(super) struct Shortcuts {
    coded: Deferred<Coded>,
    flat: Deferred<Flattening>,
    /// Whether work on vectors is by logarithms. Over `F_2` the flat ring has faster rows.
    has_coded_vectors: bool,
}

impl Shortcuts {
    pub(super) fn new(over: &Presentation) -> Self {
        let degree = over.degree() * over.base().absolute_degree();
        let is_tower = over.degree() > 1 && over.base().presentation().is_some();
        let (largest, is_binary) = match over.base().prime_ring().arithmetic().structure() {
            Structure::Binary(_) => (FLAT_BINARY_DEGREE, true),
            Structure::Word(_) => (FLAT_WORD_DEGREE, false),
            _ => (0, false),
        };
        let price = Coded::price(over);
        Self {
            coded: Deferred::new(price),
            flat: Deferred::new((is_tower && degree <= largest).then_some(FLAT_PRODUCTS * degree)),
            has_coded_vectors: price.is_some() && !is_binary,
        }
    }
}

/// Each method takes the number of products that the work is about to need.
impl SmallExtension {
    /// The same arithmetic without shortcuts, from which their tables come.
    fn twin(&self) -> Self {
        let shortcuts = Shortcuts {
            coded: Deferred::new(None),
            flat: Deferred::new(None),
            has_coded_vectors: false,
        };
        Self { shortcuts, ..Self::new(self.presentation.clone()) }
    }

    #[inline(always)]
    pub(crate) fn logarithms(&self, products: usize) -> Option<&Coded> {
        self.shortcuts.coded.get(products, || Coded::new(self.twin()))
    }

    /// The logarithms, if they are the best form for vectors too.
    #[inline(always)]
    pub(crate) fn coded_vectors(&self, products: usize) -> Option<&Coded> {
        if self.shortcuts.has_coded_vectors { self.logarithms(products) } else { None }
    }

    /// Zero products ask only whether there is one.
    #[inline(always)]
    pub(crate) fn flattening(&self, products: usize) -> Option<&Flattening> {
        if self.shortcuts.has_coded_vectors && (1..SMALL_TOWER_PRODUCTS).contains(&products) {
            return None;
        }
        self.shortcuts.flat.get(products, || Flattening::new(&Ring::new(Arc::new(self.twin()))))
    }

    /// The best form for vectors.
    #[inline(always)]
    pub(super) fn shortcut(&self, products: usize) -> Option<Shortcut<'_>> {
        match self.coded_vectors(products) {
            Some(coded) => Some(Shortcut::Coded(coded)),
            None => self.flattening(products).map(Shortcut::Flat),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Shortcut<'a> {
    Coded(&'a Coded),
    Flat(&'a Flattening),
}

impl<'a> Shortcut<'a> {
    #[inline(always)]
    fn inner(self) -> (&'a dyn RingArithmetic, usize) {
        match self {
            Self::Coded(coded) => (coded, 1),
            Self::Flat(flat) => (flat.ring().arithmetic(), flat.ring().layout().width()),
        }
    }

    #[inline(always)]
    fn enter(self, image: &mut [u64], vector: &[u64]) {
        match self {
            Self::Coded(coded) => coded.encode(image, vector),
            Self::Flat(flat) => flat.enter(image, vector),
        }
    }

    #[inline(always)]
    fn leave(self, out: &mut [u64], image: &[u64]) {
        match self {
            Self::Coded(coded) => coded.decode(out, image),
            Self::Flat(flat) => flat.leave(out, image),
        }
    }

    /// Fills `out` with what `work` makes of the images of `inputs`. Elements have `width` words.
    #[inline]
    pub(super) fn run<const N: usize, R>(
        self,
        width: usize,
        out: &mut [u64],
        inputs: [&[u64]; N],
        work: impl FnOnce(&dyn RingArithmetic, &mut [u64], [&[u64]; N]) -> R,
    ) -> R {
        let (inner, inner_width) = self.inner();
        let lens = inputs.map(|vector| vector.len() / width * inner_width);
        let mut words = scratch(lens.iter().sum::<usize>() + out.len() / width * inner_width);
        let mut rest = &mut words[..];
        let mut images: [&[u64]; N] = [&[]; N];
        for i in 0..N {
            let image;
            (image, rest) = rest.split_at_mut(lens[i]);
            self.enter(image, inputs[i]);
            images[i] = image;
        }
        let returned = work(inner, rest, images);
        self.leave(out, rest);
        returned
    }

    /// The same, for `work` that changes the image of `target`.
    #[inline]
    pub(super) fn update(
        self,
        width: usize,
        target: &mut [u64],
        input: &[u64],
        work: impl FnOnce(&dyn RingArithmetic, &mut [u64], &[u64]),
    ) {
        let (inner, inner_width) = self.inner();
        let [len, input_len] = [target.len(), input.len()].map(|len| len / width * inner_width);
        let mut words = scratch(len + input_len);
        let (image, input_image) = words.split_at_mut(len);
        self.enter(image, target);
        self.enter(input_image, input);
        work(inner, image, input_image);
        self.leave(target, image);
    }
}
