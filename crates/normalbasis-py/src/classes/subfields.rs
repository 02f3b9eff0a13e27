//! The fields within a field: the levels of its tower, and those between two levels.

use ff_core::{Element, Field};
use normalbasis::Subfield;
use pyo3::prelude::*;

use super::array::PyArray;
use super::element::PyElement;
use super::embedding::PyEmbedding;
use super::field::PyField;
use super::grid::Grid;
use crate::support::error::{Result, wrong_type};
use crate::support::job::{Job, Reporter};
use crate::support::operator::Outcome;

/// An element or an array, from higher in the tower of `level`.
pub fn restrict<'py>(level: &Bound<'py, PyField>, value: &Bound<PyAny>) -> Outcome<'py> {
    let (field, grid) = match (value.cast::<PyArray>().map(Bound::get), value.cast::<PyElement>()) {
        (Ok(array), _) => (array.field.get(), array.grid.clone()),
        (_, Ok(element)) => {
            let PyElement { value, field } = element.get();
            (field.get(), Grid::single(&field.get().core, value.clone())?)
        }
        _ => return Err(wrong_type("an Element or an Array", value)),
    };
    let core = level.get().core.clone();
    core.restrict(&field.core.one()).map(drop)?;
    let steps = field.product_steps() * grid.vector.len() as f64 * size_of::<Element>() as f64;
    let lowered = Job::sized(level.py(), steps).run(move |_| {
        let mut vector = Grid::growing(&core, grid.vector.len())?;
        grid.vector.iter().try_for_each(|entry| vector.push(&core.restrict(&entry)?))?;
        Ok(Grid::new(vector, grid.shape))
    })?;
    lowered.into_python(level)
}

/// The images in `target` of the generators of `base`, from the bottom up, and then `last`.
fn images(base: &Field, target: &Field, last: Element) -> Result<Vec<Element>> {
    let mut images = vec![last];
    for (level, _) in base.levels() {
        images.insert(0, target.embed(&level.generator())?);
    }
    Ok(images)
}

/// The subfield of this degree over the level below, and its class.
fn find<'py>(
    field: &Bound<'py, PyField>,
    degree: usize,
    progress: Reporter,
) -> Result<(Subfield, Bound<'py, PyField>)> {
    let extension = field.get().extension.clone();
    let job = Job::long(field.py()).reporting(progress);
    let subfield =
        job.run(move |control| Ok(Subfield::with_control(&extension, degree, control)?))?;
    let class = PyField::above(&PyField::scalars(field), subfield.field().clone())?;
    Ok((subfield, Bound::new(field.py(), class)?))
}

/// The map of that subfield into the field.
pub fn inclusion(field: &Bound<PyField>, degree: usize, progress: Reporter) -> Result<PyEmbedding> {
    let (subfield, source) = find(field, degree, progress)?;
    let generator = field.get().class(subfield.generator());
    let images = images(&source.get().core.base_field(), &field.get().core, generator)?;
    PyEmbedding::new(&source, field, Some(images), progress)
}

/// The isomorphism of the field with a tower that has that subfield one level down.
pub fn regrouping(
    field: &Bound<PyField>,
    degree: usize,
    progress: Reporter,
) -> Result<PyEmbedding> {
    let (subfield, middle) = find(field, degree, progress)?;
    let tower = Bound::new(field.py(), PyField::above(&middle, subfield.relative().clone())?)?;
    let (own, target) = (&field.get().core, &tower.get().core);
    let mut images = images(&own.base_field(), target, target.generator())?;
    // A prime field has no generator.
    images.truncate(own.levels().count());
    PyEmbedding::new(field, &tower, Some(images), progress)
}
