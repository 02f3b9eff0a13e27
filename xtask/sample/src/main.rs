//! Lists answers from every library crate, one to a line. `cargo xtask cross-check` compares the list
//! of each other processor with that of this one.

mod algebra;
mod limits;
mod normal;

use std::error::Error;
use std::fmt::{Debug, Write};
use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

#[derive(Default)]
struct Answers(String);

impl Answers {
    /// Lists a digest of `answer` by the function of Fowler, Noll and Vo. `Hash` would depend on the
    /// size of a pointer.
    fn add(&mut self, name: &str, answer: impl Debug) {
        const OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
        const PRIME: u64 = 0x100_0000_01b3;
        let text = format!("{answer:?}");
        let digest =
            text.bytes().fold(OFFSET, |sum, byte| (sum ^ u64::from(byte)).wrapping_mul(PRIME));
        writeln!(self.0, "{digest:016x} {name}").expect("a string takes any text");
    }
}

/// WebAssembly has no output, so there the text stays in memory, where `run.mjs` finds it by its tags.
/// They are raised to capitals here, so that the program's own data does not match.
fn report(text: &str) {
    if cfg!(target_family = "wasm") {
        let mut tagged = format!("<report>{text}</report>");
        let closing = tagged.len() - "</report>".len();
        tagged[.."<report>".len()].make_ascii_uppercase();
        tagged[closing..].make_ascii_uppercase();
        std::hint::black_box(tagged.leak());
    } else {
        print!("{text}");
    }
}

fn answers() -> Result<Answers> {
    let mut answers = Answers::default();
    algebra::list(&mut answers)?;
    normal::list(&mut answers)?;
    limits::check()?;
    Ok(answers)
}

fn main() -> ExitCode {
    if cfg!(target_family = "wasm") {
        std::panic::set_hook(Box::new(|panic| report(&format!("{panic}\n"))));
    }
    if std::env::args().nth(1).is_some_and(|argument| argument == "--instruction-set") {
        println!("{}", ff_core::Isa::detect());
        return ExitCode::SUCCESS;
    }
    match answers() {
        Ok(answers) => report(&answers.0),
        Err(error) => panic!("{error}"),
    }
    ExitCode::SUCCESS
}
