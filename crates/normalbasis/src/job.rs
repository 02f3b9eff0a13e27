//! The memory that a whole job needs, known before any of it has begun.

use ff_core::MemoryNeeds;
use poly::{Modulus, Poly};

use crate::basis::memory as basis;
use crate::search::{find, gram};
use crate::{Criterion, FindOptions, Result, criteria, subfield};

/// The estimates over a subfield are made for stand-ins, so they get this share as a margin.
const STAND_IN_MARGIN: u64 = 4;

/// A part of a job. See [`memory_needs`] for an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Task {
    /// [`find_with`](crate::find_with).
    Find(FindOptions),
    /// [`is_normal_with`](crate::is_normal_with).
    Check(Criterion),
    /// [`bad_parameters_with`](crate::bad_parameters_with).
    BadParameters(circdet::Method),
    /// A [`NormalBasis`](crate::NormalBasis), and single conversions.
    Convert,
    /// A basis, and its matrix to the power basis.
    ToPowerMatrix,
    /// A basis, and both of its matrices.
    ToNormalMatrix,
    /// A basis, and all that it can compute.
    Describe,
}

/// The memory budgets with which the field of `modulus` is verified and `tasks` are done in it, one
/// after the other. Unless `over` is one, they are done over the [`Subfield`](crate::Subfield) of
/// that degree.
///
/// ```
/// use normalbasis::{Control, Extension, Field, FindOptions, PolyRing, Task};
///
/// let modulus = PolyRing::new(&Field::prime(2)?).parse("x^233 + x^74 + 1")?;
/// let needs = normalbasis::memory_needs(&modulus, 1, &[Task::Find(FindOptions::new())])?;
/// let control = Control::new().with_memory_budget(needs.least);
/// let field = Extension::with_control(&modulus, &control)?;
/// normalbasis::find_with(&field, &FindOptions::new().with_control(control))?;
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// # Errors
///
/// If no field of this shape has the subfield, the kind of basis or the route that is asked for.
pub fn memory_needs(modulus: &Poly, over: usize, tasks: &[Task]) -> Result<MemoryNeeds> {
    let whole = Modulus::new(modulus)?;
    let field = MemoryNeeds::new(whole.irreducibility_memory());
    if over == 1 {
        return Ok(field.max(of_tasks(&whole, tasks)?));
    }
    let [_, relative] = subfield::stand_ins(&whole, over)?;
    let tasks = of_tasks(&relative, tasks)?;
    let subfield = MemoryNeeds::new(subfield::memory(&whole, over)?);
    Ok(field.max(subfield).max(tasks.plus(tasks.least / STAND_IN_MARGIN)))
}

fn of_tasks(modulus: &Modulus, tasks: &[Task]) -> Result<MemoryNeeds> {
    tasks.iter().try_fold(MemoryNeeds::new(0), |needs, task| {
        Ok(needs.max(match task {
            Task::Find(options) => find::memory(modulus, options)?,
            Task::BadParameters(method) => gram::memory(modulus, *method)?,
            Task::Check(criterion) => MemoryNeeds::new(criteria::memory(modulus, *criterion)),
            Task::Convert => MemoryNeeds::new(basis::conversions(modulus)),
            Task::ToPowerMatrix => MemoryNeeds::new(basis::to_power(modulus)),
            Task::ToNormalMatrix => MemoryNeeds::new(basis::to_normal(modulus)),
            Task::Describe => MemoryNeeds::new(basis::everything(modulus)),
        }))
    })
}
