//! A file of values, converted a batch at a time, so that its length needs no memory.

use crate::error::{Result, Within};
use crate::input::entries;
use crate::input::source::Source;
use crate::output::answer::{Answer, Form};
use crate::output::punctuation::{BRACKETS, Punctuation};
use crate::output::spool::Spool;
use crate::output::value::Value;

/// The words of the values of a batch. It is held a few times over, which the budget need not count.
const BATCH_WORDS: usize = 1 << 16;
/// What a value holds beside its coefficients.
const OVERHEAD_WORDS: usize = 16;
/// A batch is one product with a matrix, which fewer rows would make slow.
const LEAST_BATCH: usize = 64;

/// Puts in the answer what `convert` makes of the values that `read` makes of the lines at `path`.
/// A value and its result have at most `words` words.
pub fn convert_file<T>(
    path: &str,
    words: usize,
    form: Form,
    answer: &mut Answer,
    read: impl Fn(&Source) -> Result<T>,
    convert: impl Fn(&[T]) -> Result<Vec<Value>>,
) -> Result<()> {
    let len = (BATCH_WORDS / (words + OVERHEAD_WORDS)).max(LEAST_BATCH);
    let mut spool = Spool::new(if form == Form::Json { BRACKETS } else { Punctuation::only("\n") });
    let mut flush = |places: &mut Vec<entries::Place>, values: &mut Vec<T>| {
        let results = convert(values).or_else(|error| {
            // The batch does not say which value is at fault. A budget is the fault of none.
            if !error.is_over_budget() {
                for (place, value) in places.iter().zip(values.chunks(1)) {
                    convert(value).within(place)?;
                }
            }
            Err(error)
        })?;
        places.clear();
        values.clear();
        results.iter().try_for_each(|result| {
            spool.push(|out| match form {
                Form::Json => result.write_json(out),
                Form::Text => result.write_text(out, answer.notation()),
            })
        })
    };
    let (mut places, mut values) = (Vec::new(), Vec::new());
    entries::stream(path, |entry| {
        values.push(read(&entry.source).within(&entry.place)?);
        places.push(entry.place);
        if values.len() < len { Ok(()) } else { flush(&mut places, &mut values) }
    })?;
    flush(&mut places, &mut values)?;
    answer.both("results", Value::Spooled(spool.into()));
    Ok(())
}
