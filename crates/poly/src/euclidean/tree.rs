//! Subproduct trees: many remainders, multipoint evaluation and interpolation.

use ff_core::{Element, Error, Result};

use crate::parallel::{join, worthwhile};
use crate::product::plan::{Plan, Shape};
use crate::{Poly, PolyRing};

/// The products of ever larger groups of monic polynomials.
pub struct ProductTree {
    product: Poly,
    children: Option<Box<[ProductTree; 2]>>,
}

impl ProductTree {
    /// The tree over a nonempty list of monic polynomials.
    pub fn new(leaves: &[Poly]) -> Result<Self> {
        match leaves {
            [] => Err(Error::InvalidArgument("a product tree needs at least one leaf")),
            [leaf] if leaf.is_monic() => Ok(Self { product: leaf.clone(), children: None }),
            [_] => Err(Error::NotMonic),
            _ => {
                // Degrees that are powers of two fill their transforms.
                let (left, right) = leaves.split_at(leaves.len().next_power_of_two() / 2);
                let parallel = worthwhile(8 * leaves.len() * leaves[0].words().len());
                let (left, right) = join(parallel, || Self::new(left), || Self::new(right));
                let children = Box::new([left?, right?]);
                Ok(Self {
                    product: children[0].product.try_mul(&children[1].product)?,
                    children: Some(children),
                })
            }
        }
    }

    /// The product of all leaves.
    pub fn product(&self) -> &Poly {
        &self.product
    }

    fn degree(&self) -> usize {
        self.product.len() - 1
    }

    /// The remainder of `poly` by each leaf, through Bernstein's scaled remainder tree.
    pub fn remainders(&self, poly: &Poly) -> Result<Vec<Poly>> {
        if self.children.is_none() {
            return Ok(vec![poly.rem(&self.product)?]);
        }
        let n = self.degree();
        let inverse = self.product.reversed(n + 1).inverse_series(n)?.reversed(n);
        let fraction =
            poly.rem(&self.product)?.window_product(&inverse, n.saturating_sub(1)..2 * n);
        Ok(self.descend(&fraction))
    }

    /// `fraction` holds the first `degree` digits of `poly / product` after the point.
    fn descend(&self, fraction: &Poly) -> Vec<Poly> {
        let n = self.degree();
        let Some([left, right]) = self.children.as_deref() else {
            return vec![fraction.window_product(&self.product, n..2 * n)];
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
        let parallel = worthwhile(8 * self.product.words().len());
        let (mut all, rest) =
            join(parallel, || left.descend(&for_left), || right.descend(&for_right));
        all.extend(rest);
        all
    }

    /// The numerator of the sum of `numerator / leaf`, which takes one numerator for each leaf.
    fn add_fractions(&self, numerators: &mut impl Iterator<Item = Poly>) -> Poly {
        match self.children.as_deref() {
            Some([left, right]) => {
                left.add_fractions(numerators) * &right.product
                    + right.add_fractions(numerators) * &left.product
            }
            None => numerators.next().unwrap_or_else(|| self.product.ring().zero()),
        }
    }
}

/// Points prepared for evaluation and interpolation.
pub struct PointTree {
    points: Vec<u64>,
    len: usize,
    /// The points in a leaf.
    group: usize,
    tree: ProductTree,
}

/// The product of `x - point`, and the numerator of the sum of `weight / (x - point)` if there
/// are weights.
fn leaf(ring: &PolyRing, points: &[u64], len: usize, weights: &[Element]) -> [Poly; 2] {
    let base = ring.base();
    let layout = ring.base().layout();
    let arithmetic = base.arithmetic();
    let one = base.one();
    if layout.is_packed() {
        let factor = |i| ring.x() + ring.from_words(layout.get(points, i).to_vec());
        return (0..len).fold([ring.one(), ring.zero()], |[product, sum], i| {
            let term = weights
                .get(i)
                .map_or_else(|| ring.zero(), |w| product.clone().into_scaled(w.words()));
            [product * factor(i), sum * factor(i) + term]
        });
    }
    // Both grow downwards from the top, so that a product with x moves nothing.
    let [mut product, mut sum, mut copy] = [0; 3].map(|_| layout.zeros(len + 1));
    layout.set(&mut product, len, one.words());
    let mut negated = points[..layout.words(len)].to_vec();
    arithmetic.negate(&mut negated);
    for (i, point) in negated.chunks_exact(layout.width()).enumerate() {
        let start = layout.words(len - i);
        let below = layout.words(len - i - 1);
        if let Some(weight) = weights.get(i) {
            copy[start..].copy_from_slice(&sum[start..]);
            arithmetic.add_scaled(&mut sum[below..], &copy[start..], point);
            arithmetic.add_scaled(&mut sum[below..], &product[start..], weight.words());
        }
        copy[start..].copy_from_slice(&product[start..]);
        arithmetic.add_scaled(&mut product[below..], &copy[start..], point);
    }
    [product, sum].map(|words| ring.from_words(words))
}

impl PointTree {
    /// Prepares elements of the coefficient ring of `ring`.
    pub fn new(ring: &PolyRing, points: &[Element]) -> Result<Self> {
        let len = points.len();
        let group = ring.cutoffs().horner.clamp(1, 1024);
        let group =
            if ring.base().layout().is_packed() { group.next_multiple_of(64) } else { group };
        let points = ring.base().pack(points)?;
        let groups = Self::groups(ring, &points, len, group);
        let leaves: Vec<_> = groups
            .map(|(points, len)| leaf(ring, points, len, &[]))
            .map(|[product, _]| product)
            .collect();
        Ok(Self { tree: ProductTree::new(&leaves)?, points, len, group })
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
        let ring = self.tree.product.ring();
        let mut values = Vec::with_capacity(self.len);
        let groups = Self::groups(ring, &self.points, self.len, self.group);
        for (remainder, (points, len)) in self.tree.remainders(poly)?.iter().zip(groups) {
            values.extend(remainder.horner(points, len));
        }
        Ok(values)
    }

    /// The polynomial of least degree with these values. The differences of the points must be
    /// units.
    pub fn interpolate(&self, values: &[Element]) -> Result<Poly> {
        Error::check_size("values", self.len, values.len())?;
        let slopes = self.evaluate(&self.tree.product.derivative())?;
        let ring = self.tree.product.ring();
        // One inversion serves all slopes, through their running products.
        let mut running = ring.base().one();
        let mut weights = Vec::with_capacity(self.len);
        for (value, slope) in values.iter().zip(&slopes) {
            weights.push(value.try_mul(&running)?);
            running *= slope;
        }
        running = running.inverse()?;
        for (weight, slope) in weights.iter_mut().zip(&slopes).rev() {
            *weight *= &running;
            running *= slope;
        }
        let groups =
            Self::groups(ring, &self.points, self.len, self.group).zip(weights.chunks(self.group));
        let leaves = groups.map(|((points, len), weights)| leaf(ring, points, len, weights));
        Ok(self.tree.add_fractions(&mut leaves.map(|[_, numerator]| numerator)))
    }
}

impl Poly {
    fn horner(&self, points: &[u64], len: usize) -> Vec<Element> {
        let mut values = self.layout().zeros(len);
        self.base().arithmetic().horner(&mut values, self.words(), points);
        self.base().unpack(&values, len)
    }

    /// The value at each of `points`, in quasi-linear time.
    pub fn evaluate_many(&self, points: &[Element]) -> Result<Vec<Element>> {
        if self.len().min(points.len()) <= self.ring().cutoffs().horner.saturating_mul(4) {
            return Ok(self.horner(&self.base().pack(points)?, points.len()));
        }
        // A tree over more points than coefficients would do idle work at its top.
        let trees = points.chunks(self.len().next_power_of_two());
        let values = trees.map(|points| PointTree::new(self.ring(), points)?.evaluate(self));
        Ok(values.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}
