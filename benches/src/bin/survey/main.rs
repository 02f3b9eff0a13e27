//! The library's side of `cargo xtask survey`, by the protocol of `benches/README.md`. It also draws
//! the inputs of all sides.

mod codec;
mod fields;
mod inputs;
mod operations;

use std::fs::File;
use std::io::{BufRead, BufReader};

use anyhow::{Context, Result, bail};
use benches::protocol::{read_list, write_words};

use codec::Codec;
use ff_core::Ring;

/// The last value that was made, with what it was made from. Cells come field by field.
struct Last<Key, Value>(Option<(Key, Value)>);

impl<Key: PartialEq, Value> Last<Key, Value> {
    fn get(&mut self, key: Key, make: impl FnOnce(&Key) -> Result<Value>) -> Result<&Value> {
        let entry = match self.0.take() {
            Some((known, value)) if known == key => (known, value),
            _ => {
                let value = make(&key)?;
                (key, value)
            }
        };
        Ok(&self.0.insert(entry).1)
    }
}

/// A small field builds its tables once it has been used enough. The peers build theirs with the field,
/// so on both sides that is set-up.
fn warm_up(field: &Ring) {
    const PRODUCTS: usize = 1 << 18;
    let generator = field.generator();
    if field.order().bits() <= 32 {
        let _ = (0..PRODUCTS).fold(field.one(), |power, _| power * &generator);
    }
}

fn main() -> Result<()> {
    let (mut drawn, mut timed) = (Last(None), Last(None));
    let mut line = String::new();
    while std::io::stdin().read_line(&mut line)? > 0 {
        match line.trim_end().split('\t').collect::<Vec<_>>()[..] {
            ["draw", field, task, input] => {
                let codec =
                    drawn.get(field.to_owned(), |recipe| Ok(Codec::new(&fields::draw(recipe)?)))?;
                write_words(input, &inputs::draw(codec, task)?)?;
            }
            [operation, variant, input, answer] => {
                let mut file = BufReader::new(File::open(input).with_context(|| input.to_owned())?);
                let field = (read_list(&mut file)?, read_list(&mut file)?, variant.to_owned());
                let codec = timed.get(field, |(p, modulus, variant)| {
                    let flat = Codec::of_header(p, modulus)?;
                    let codec = if variant == "flat" { flat } else { flat.through_tower(variant)? };
                    warm_up(&codec.field);
                    Ok(codec)
                })?;
                let parameters = read_list(&mut file)?;
                let mut operands = Vec::new();
                while !file.fill_buf()?.is_empty() {
                    operands.push(codec.decode(&read_list(&mut file)?)?);
                }
                write_words(
                    answer,
                    &operations::answer(operation, codec, &parameters, &operands)?,
                )?;
            }
            _ => bail!("cannot understand the request `{}`", line.trim_end()),
        }
        println!("done");
        line.clear();
    }
    Ok(())
}
