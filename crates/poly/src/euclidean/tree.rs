//! Subproduct trees: many remainders, multipoint evaluation and interpolation.
//!
//! Each node holds the product of the leaves below it. Going down, Bernstein's scaled remainder tree
//! carries the fraction `poly / node` as a series in `1 / x`, so that a step is one middle product and
//! not a division. Going up, Lagrange's formula is a sum of fractions. Both cost `O(M(n) log n)`, and
//! the tree takes `n log n` coefficients. A leaf holds several points, which Horner's rule serves.

use std::fmt;

use ff_core::raw::polynomial::add_scaled_at;
use ff_core::{Control, Element, Error, FieldElement, KeptControl, Result};

use crate::parallel::{join, worth_forking};
use crate::product::plan::{Plan, Shape};
use crate::{Poly, PolyRing};

/// The most points in a leaf, whose product takes quadratic time.
const MAX_LEAF_POINTS: usize = 1024;
/// The leaves' worth of points or coefficients up to which no tree is built.
const HORNER_LEAVES: usize = 4;
/// Points times words of coefficients that Horner's rule takes between two looks at the control.
const HORNER_WORDS: usize = 1 << 22;

/// The products of ever larger groups of monic polynomials.
///
/// ```
/// # use poly::{Field, PolyRing, ProductTree};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let tree = ProductTree::new(&[ring.parse("x - 2")?, ring.parse("x^2 + 1")?])?;
/// assert_eq!(tree.remainders(&ring.monomial(3))?, [ring.one(), -ring.x()]);
/// # Ok::<(), poly::Error>(())
/// ```
pub struct ProductTree {
    root: Node,
    control: KeptControl,
}

struct Node {
    product: Poly,
    children: Option<Box<[Node; 2]>>,
}

impl ProductTree {
    /// The tree over these leaves. Fails if there are none, or one is not monic.
    pub fn new(leaves: &[Poly]) -> Result<Self> {
        Self::with_control(leaves, &Control::new())
    }

    /// As [`new`](Self::new). The tree [keeps](KeptControl) `control` for its later work.
    pub fn with_control(leaves: &[Poly], control: &Control) -> Result<Self> {
        Ok(Self { root: Node::new(leaves, control)?, control: KeptControl::new(control) })
    }

    /// The product of all leaves.
    pub fn product(&self) -> &Poly {
        &self.root.product
    }

    /// The remainder of `poly` by each leaf, through Bernstein's scaled remainder tree.
    pub fn remainders(&self, poly: &Poly) -> Result<Vec<Poly>> {
        let product = self.product();
        if self.root.children.is_none() {
            return Ok(vec![poly.rem(product)?]);
        }
        let n = self.root.degree();
        let inverse = product.reversed(n + 1).inverse_series(n)?.reversed(n);
        let fraction = poly.rem(product)?.window_product(&inverse, n.saturating_sub(1)..2 * n);
        self.control.run(|control| self.root.descend(&fraction, control))
    }
}

impl Node {
    fn new(leaves: &[Poly], control: &Control) -> Result<Self> {
        match leaves {
            [] => Err(Error::InvalidArgument("a product tree needs at least one leaf")),
            [leaf] if leaf.is_monic() => Ok(Self { product: leaf.clone(), children: None }),
            [_] => Err(Error::NotMonic),
            _ => {
                // Degrees that are powers of two fill their transforms.
                let (left, right) = leaves.split_at(leaves.len().next_power_of_two() / 2);
                let parallel = worth_forking(leaves.len() * leaves[0].words().len());
                let (left, right) =
                    join(parallel, || Self::new(left, control), || Self::new(right, control));
                let children = Box::new([left?, right?]);
                control.check()?;
                Ok(Self {
                    product: children[0].product.try_mul(&children[1].product)?,
                    children: Some(children),
                })
            }
        }
    }

    fn degree(&self) -> usize {
        self.product.len() - 1
    }

    /// `fraction` holds the first `degree` digits of `poly / product` after the point.
    fn descend(&self, fraction: &Poly, control: &Control) -> Result<Vec<Poly>> {
        control.check()?;
        let n = self.degree();
        let Some([left, right]) = self.children.as_deref() else {
            return Ok(vec![fraction.window_product(&self.product, n..2 * n)]);
        };
        let middle = |other: &Self| {
            Plan::new(
                fraction.ring(),
                Shape::product(n, other.degree() + 1).window(other.degree()..n),
            )
        };
        let plans = [middle(right), middle(left)];
        let shared = plans[0].prepare(fraction);
        let for_left = plans[0].multiply_prepared(&right.product, &shared);
        let for_right = if plans[1].accepts(&shared, n) {
            plans[1].multiply_prepared(&left.product, &shared)
        } else {
            plans[1].multiply(&left.product, fraction)
        };
        drop(shared);
        let parallel = worth_forking(self.product.words().len());
        let (first, rest) = join(
            parallel,
            || left.descend(&for_left, control),
            || right.descend(&for_right, control),
        );
        let mut all = first?;
        all.extend(rest?);
        Ok(all)
    }

    /// The numerator of the sum of `numerator / leaf`, which takes one numerator for each leaf.
    fn add_fractions(
        &self,
        numerators: &mut impl Iterator<Item = Poly>,
        control: &Control,
    ) -> Result<Poly> {
        let Some([left, right]) = self.children.as_deref() else {
            return Ok(numerators.next().unwrap_or_else(|| self.product.ring().zero()));
        };
        let first = left.add_fractions(numerators, control)? * &right.product;
        let second = right.add_fractions(numerators, control)?;
        control.check()?;
        Ok(first + second * &left.product)
    }
}

/// Points prepared for evaluation and interpolation.
///
/// ```
/// # use poly::{Field, PointTree, PolyRing};
/// let field = Field::prime(7)?;
/// let ring = PolyRing::new(&field);
/// let tree = PointTree::new(&ring, &[1, 2, 3].map(|i| field.integer(i)))?;
/// assert_eq!(tree.interpolate(&[1, 4, 9].map(|i| field.integer(i)))?, ring.monomial(2));
/// # Ok::<(), poly::Error>(())
/// ```
pub struct PointTree {
    points: Vec<u64>,
    len: usize,
    /// The points in a leaf.
    group: usize,
    tree: ProductTree,
}

/// The sum of `weight / (x - point)` over the points of a leaf.
struct Leaf {
    /// Zero if there are no weights.
    numerator: Poly,
    product: Poly,
}

fn leaf(ring: &PolyRing, points: &[u64], len: usize, weights: Option<&[Element]>) -> Leaf {
    let base = ring.base();
    let layout = base.layout();
    let mut negated = layout.extract(points, 0..len);
    base.arithmetic().negate(&mut negated);
    // Both grow downwards from the top, so that a product with x moves nothing.
    let [mut product, mut numerator, mut copy] = [0; 3].map(|_| layout.zeros(len + 1));
    layout.set(&mut product, len, base.one().words());
    for i in 0..len {
        let point = layout.get(&negated, i);
        let top = len - i..len + 1;
        let take_top = |copy: &mut [u64], vector: &[u64]| {
            copy[..layout.words(i + 1)].fill(0);
            layout.place(copy, 0, vector, top.clone());
        };
        if weights.is_some() {
            take_top(&mut copy, &numerator);
            add_scaled_at(base, &mut numerator, top.start - 1, &copy, i + 1, point);
        }
        take_top(&mut copy, &product);
        if let Some(weights) = weights {
            add_scaled_at(base, &mut numerator, top.start - 1, &copy, i + 1, weights[i].words());
        }
        add_scaled_at(base, &mut product, top.start - 1, &copy, i + 1, point);
    }
    Leaf { numerator: ring.from_words(numerator), product: ring.from_words(product) }
}

impl PointTree {
    /// Prepares elements of the coefficient ring of `ring`.
    pub fn new(ring: &PolyRing, points: &[Element]) -> Result<Self> {
        Self::with_control(ring, points, &Control::new())
    }

    /// As [`new`](Self::new). The tree [keeps](KeptControl) `control` for its later work.
    pub fn with_control(ring: &PolyRing, points: &[Element], control: &Control) -> Result<Self> {
        let len = points.len();
        let group = ring.cutoffs().horner.clamp(1, MAX_LEAF_POINTS);
        // A leaf starts on a word.
        let layout = ring.base().layout();
        let group = layout.capacity(layout.words(group));
        let points = ring.base().pack(points)?;
        let groups = Self::groups(ring, &points, len, group);
        let leaves = groups
            .map(|(points, len)| control.check().map(|()| leaf(ring, points, len, None).product));
        let leaves = leaves.collect::<Result<Vec<_>>>()?;
        Ok(Self { tree: ProductTree::with_control(&leaves, control)?, points, len, group })
    }

    /// The vector of each leaf's points, with their number. There is always a leaf.
    fn groups<'a>(
        ring: &PolyRing,
        points: &'a [u64],
        len: usize,
        group: usize,
    ) -> impl Iterator<Item = (&'a [u64], usize)> + use<'a> {
        let layout = ring.base().layout();
        (0..len.max(1)).step_by(group).map(move |start| {
            let count = group.min(len - start);
            (&points[layout.words(start)..][..layout.words(count)], count)
        })
    }

    /// The product of `x - point` over all points.
    pub fn vanishing_polynomial(&self) -> &Poly {
        self.tree.product()
    }

    /// The value of `poly` at each point.
    pub fn evaluate(&self, poly: &Poly) -> Result<Vec<Element>> {
        let ring = self.tree.product().ring();
        let mut values = Vec::with_capacity(self.len);
        let groups = Self::groups(ring, &self.points, self.len, self.group);
        for (remainder, (points, len)) in self.tree.remainders(poly)?.iter().zip(groups) {
            self.tree.control.run(Control::check)?;
            values.extend(remainder.horner(points, len));
        }
        Ok(values)
    }

    /// The polynomial of least degree with these values. The differences of the points must be
    /// units.
    pub fn interpolate(&self, values: &[Element]) -> Result<Poly> {
        Error::check_size("values", self.len, values.len())?;
        let mut weights = self.evaluate(&self.tree.product().derivative())?;
        let ring = self.tree.product().ring();
        Element::invert_slice(&mut weights)?;
        Element::mul_slice(&mut weights, values)?;
        let groups =
            Self::groups(ring, &self.points, self.len, self.group).zip(weights.chunks(self.group));
        let leaves = groups.map(|((points, len), weights)| leaf(ring, points, len, Some(weights)));
        let mut numerators = leaves.map(|leaf| leaf.numerator);
        self.tree.control.run(|control| self.tree.root.add_fractions(&mut numerators, control))
    }
}

impl Poly {
    fn horner(&self, points: &[u64], len: usize) -> Vec<Element> {
        let mut values = self.layout().zeros(len);
        self.base().arithmetic().horner(&mut values, self.words(), points);
        self.base().unpack(&values, len)
    }

    /// The value at each of `points`, in quasi-linear time. Fails if one is from another ring.
    pub fn evaluate_many(&self, points: &[Element]) -> Result<Vec<Element>> {
        self.evaluate_many_with(points, &Control::new())
    }

    /// [`evaluate_many`](Self::evaluate_many) under `control`.
    pub fn evaluate_many_with(
        &self,
        points: &[Element],
        control: &Control,
    ) -> Result<Vec<Element>> {
        let by_horner = self.len().min(points.len())
            <= self.ring().cutoffs().horner.saturating_mul(HORNER_LEAVES);
        // A tree over more points than coefficients would do idle work at its top.
        let batch = if by_horner {
            (HORNER_WORDS / self.words().len().max(1)).next_power_of_two()
        } else {
            self.len().next_power_of_two()
        };
        let mut values = Vec::with_capacity(points.len());
        for points in points.chunks(batch) {
            control.check()?;
            values.extend(if by_horner {
                self.horner(&self.base().pack(points)?, points.len())
            } else {
                PointTree::with_control(self.ring(), points, control)?.evaluate(self)?
            });
        }
        Ok(values)
    }
}

impl fmt::Debug for ProductTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ProductTree").field("product", self.product()).finish_non_exhaustive()
    }
}

impl fmt::Debug for PointTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PointTree").field("points", &self.len).finish_non_exhaustive()
    }
}
