//! Moduli `x^n - c` that the roots of the field split into factors of degree one or two.
//!
//! A product is then three transforms of length `n`, where any other sparse modulus takes three of length
//! `2n` for each transform prime. An inverse is two transforms and no gcd.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ff_core::FieldElement;
use ff_core::integers::root_of_unity;
use ff_core::raw::{Structure, lazily};

use crate::Poly;
use crate::ntt::{Leaves, Tree};

/// The degrees that have transforms. Below these, vectors are too long for them.
const DEGREES: std::ops::RangeInclusive<usize> = 32..=1 << 26;
/// The products that cost about as much as the twiddles.
const TWIDDLE_PRODUCTS: usize = 4;

/// The transforms modulo one polynomial, which are built once they pay.
pub(super) struct Binomial {
    products: AtomicUsize,
    tree: OnceLock<Option<Box<Tree>>>,
}

impl Binomial {
    pub(super) fn new(poly: &Poly) -> Self {
        let n = poly.len() - 1;
        let Structure::Word(modulus) = poly.base().arithmetic().structure() else {
            return Self { products: 0.into(), tree: None.into() };
        };
        let may_split = n.is_power_of_two()
            && DEGREES.contains(&n)
            && (modulus.value() - 1).is_multiple_of(n as u64 / 2)
            && poly.words()[1..n].iter().all(|&word| word == 0);
        Self { products: 0.into(), tree: if may_split { OnceLock::new() } else { None.into() } }
    }

    /// The transforms modulo `poly`, for work of about this many `products`.
    #[inline]
    pub(super) fn tree(&self, poly: &Poly, products: usize) -> Option<&Tree> {
        let is_due = || self.products.fetch_add(products, Relaxed) + products >= TWIDDLE_PRODUCTS;
        if self.tree.get().is_none() && !is_due() {
            return None;
        }
        lazily(&self.tree, || split(poly).map(Box::new)).as_deref()
    }
}

/// If the field has the roots of unity of order `2^k`, each square root of a `2^k`-th power is a
/// `2^(k-1)`-th power. So any choice of roots leads to a leaf.
#[cold]
fn split(poly: &Poly) -> Option<Tree> {
    let field = poly.base();
    let Structure::Word(&modulus) = field.arithmetic().structure() else { return None };
    field.check_field().ok()?;
    let n = poly.len() - 1;
    let units = modulus.value() - 1;
    let c = -poly.coefficient(0);
    let is_power = |k: u64| units.is_multiple_of(k) && c.pow(units / k).is_one();
    let count = [n, n / 2].into_iter().find(|&count| is_power(count as u64))?;
    let first = (0..count.ilog2()).try_fold(c, |root, _| root.sqrt()).ok()?.words()[0];
    let unity = root_of_unity(modulus.value(), count as u64)?;
    Tree::of_ring(modulus, field.isa(), n, Leaves { count, first, unity })
}
