//! A basis over `F_2` that is built in steps, each a basis of one subfield over the one below.
//!
//! A power basis and a normal basis have one step, and a nested basis or a tower of extensions has
//! several. All elements are kept in the whole field, so every linear part of a circuit is given by the
//! elements that its inputs stand for.

use ff_core::{Control, SplitMix64};
use normalbasis::{Element, Embedding, Field, FieldElement, Matrix, NormalBasis, PolyRing};

use super::goal::Minimise;
use crate::Result;
use crate::netlist::Signal;
use crate::netlist::builder::Builder;

/// The bases of all levels, their images under a map, and the matrices of both, each as `n` elements.
const ELEMENT_COPIES: usize = 16;

pub(crate) struct Level {
    /// A basis over the level below.
    pub generators: Vec<Element>,
    /// Element `i + m j` is element `i` of the `m` of the level below, times generator `j`.
    pub basis: Vec<Element>,
    /// The product of the first generators of all levels above. It takes `basis` to the start of the
    /// basis of the whole field.
    lift: Element,
}

pub(crate) struct Tower<'a> {
    pub field: Field,
    /// Level 0 is `F_2`.
    pub levels: Vec<Level>,
    /// The normal basis that this is, if it is known as one.
    pub normal: Option<NormalBasis>,
    pub goal: Minimise,
    pub control: &'a Control,
    /// From the digits of an element to its coordinates.
    to_top: Matrix,
}

/// The first `count` powers of `a`.
pub(crate) fn powers(a: &Element, count: usize) -> Vec<Element> {
    std::iter::successors(Some(a.one_like()), |power| Some(power * a)).take(count).collect()
}

/// The `count` conjugates of `a` over the subfield of this degree.
pub(crate) fn conjugates(a: &Element, degree: usize, count: usize) -> Result<Vec<Element>> {
    let mut all = vec![a.clone()];
    while all.len() < count {
        all.push(all[all.len() - 1].absolute_frobenius(degree)?);
    }
    Ok(all)
}

/// A root of the sparsest modulus of a `degree` that divides that of `field`.
pub(super) fn sparse_root(field: &Field, degree: usize, control: &Control) -> Result<Element> {
    let model = PolyRing::new(&Field::prime(2)?).smallest_extension_with(degree, control)?;
    if model.field() == field {
        return Ok(field.generator());
    }
    Ok(Embedding::with_control(model.field(), field, control)?.generator_images()[0].clone())
}

/// A normal basis of trace 1 for the subfield of `degree` bits over that of the basis `below`. With that
/// trace, a quadratic step has one constant in its products, and not two.
fn normal_step(
    field: &Field,
    below: &[Element],
    degree: usize,
    source: &mut SplitMix64,
    control: &Control,
) -> Result<Vec<Element>> {
    let sum = |terms: &[Element]| terms.iter().fold(field.zero(), |sum, term| sum + term);
    loop {
        control.check()?;
        let sample = conjugates(&field.sample(source), degree, field.absolute_degree() / degree)?;
        let step = conjugates(&sum(&sample), below.len(), degree / below.len())?;
        let Ok(scale) = sum(&step).inverse() else { continue };
        let step: Vec<_> = step.iter().map(|conjugate| conjugate * &scale).collect();
        if Matrix::from_digits(field, &products(below, &step))?.rank(control)? == degree {
            return Ok(step);
        }
    }
}

fn products(below: &[Element], generators: &[Element]) -> Vec<Element> {
    generators.iter().flat_map(|g| below.iter().map(move |element| element * g)).collect()
}

impl<'a> Tower<'a> {
    /// Fails unless there is room for the elements of a tower in `field`.
    pub(crate) fn require(field: &Field, control: &Control) -> Result<()> {
        let bytes = size_of::<Element>() + size_of_val(field.one().words());
        Ok(control.require_memory((ELEMENT_COPIES * bytes * field.absolute_degree()) as u64)?)
    }

    /// The tower with the generators of these `steps`, from the bottom up.
    pub(crate) fn new(
        field: &Field,
        steps: Vec<Vec<Element>>,
        goal: Minimise,
        control: &'a Control,
    ) -> Result<Self> {
        let one = field.one();
        let mut basis = vec![one.clone()];
        let mut levels =
            vec![Level { generators: basis.clone(), basis: basis.clone(), lift: one.clone() }];
        for generators in steps.into_iter().filter(|generators| generators.len() > 1) {
            basis = products(&basis, &generators);
            levels.iter_mut().for_each(|level| level.lift = &level.lift * &generators[0]);
            levels.push(Level { generators, basis: basis.clone(), lift: one.clone() });
        }
        let to_top = Matrix::from_digits(field, &basis)?.inverse(control)?;
        Ok(Self { field: field.clone(), levels, normal: None, goal, control, to_top })
    }

    /// A tower with steps of prime degree, the largest at the bottom, where it works on single bits. An
    /// odd bottom step is a power basis, and all others are normal, with elements from `source`.
    pub(crate) fn sample(
        field: &Field,
        source: &mut SplitMix64,
        goal: Minimise,
        control: &'a Control,
    ) -> Result<Self> {
        let n = field.absolute_degree();
        let mut basis = vec![field.one()];
        let mut steps = Vec::new();
        while let Some(prime) = ff_core::integers::prime_divisors(n / basis.len()).into_iter().max()
        {
            let step = if steps.is_empty() && prime > 2 {
                powers(&sparse_root(field, prime, control)?, prime)
            } else {
                normal_step(field, &basis, basis.len() * prime, source, control)?
            };
            basis = products(&basis, &step);
            steps.push(step);
        }
        Self::new(field, steps, goal, control)
    }

    pub(crate) fn top(&self) -> usize {
        self.levels.len() - 1
    }

    /// The bits of an element of `level`.
    pub(crate) fn width(&self, level: usize) -> usize {
        self.levels[level].basis.len()
    }

    /// A row of coordinates for each of these `elements` of `level`.
    pub(crate) fn coordinates(&self, level: usize, elements: &[Element]) -> Result<Matrix> {
        let lifted: Vec<_> = elements.iter().map(|a| a * &self.levels[level].lift).collect();
        let whole =
            Matrix::from_digits(&self.field, &lifted)?.mul_with(&self.to_top, self.control)?;
        Ok(Matrix::from_rows(whole.ring(), &whole.rows().collect::<Vec<_>>(), self.width(level))?)
    }

    /// The sum, in `level`, of those `images` whose bit is set.
    pub(super) fn combination(
        &self,
        builder: &mut Builder,
        level: usize,
        bits: &[Signal],
        images: &[Element],
    ) -> Result<Vec<Signal>> {
        self.goal.network(builder, bits, &self.coordinates(level, images)?, self.control)
    }
}
