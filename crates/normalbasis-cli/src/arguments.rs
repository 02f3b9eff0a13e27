//! The flags that every command has, and the reading of the command line.

use std::ffi::OsString;

use clap::{CommandFactory, Parser, Subcommand};
use normalbasis::poly::parse;

use crate::commands::AnyCommand;

const MAX_THREADS: i64 = 1024;
/// Each is 1024 times the one before.
const SIZE_UNITS: [&str; 5] = ["", "K", "M", "G", "T"];

const EXAMPLES: &str = "\
Examples:
  normalbasis find -p 2 -m 'x^163+x^7+x^6+x^3+1'
  normalbasis check -p 2 -m 0x11b -e 0x20
  normalbasis basis -p 2 -m 'x^233+x^74+1' --method gaussian
  normalbasis find -p 2 --base-modulus 'y^2+y+1' -m 'x^2+x+y' --json | normalbasis basis --input -

@FILE in place of a value reads it from a file.
Exit status: 0 done; 1 `check` found the element not normal; 2 bad input.";

/// Normal bases of finite fields, and determinants of circulant polynomial matrices
#[derive(Parser)]
#[command(name = "normalbasis", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub action: Action,
    /// Answer in JSON
    #[arg(long, global = true, display_order = 100)]
    pub json: bool,
    /// Use this many threads [default: all cores]
    #[arg(long, global = true, display_order = 101, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    pub threads: Option<u16>,
    /// Keep the working memory within about this size, such as 512M
    #[arg(long, global = true, display_order = 102, value_name = "SIZE", default_value = "8G", value_parser = bytes)]
    pub memory: u64,
    /// Factors of q^n - 1 that are hard to find, between commas, for orders and primitive elements
    #[arg(
        long,
        global = true,
        display_order = 103,
        value_name = "INTEGERS",
        value_delimiter = ','
    )]
    pub known_factors: Vec<String>,
}

#[derive(Subcommand)]
pub enum Action {
    #[command(flatten)]
    Answer(Box<AnyCommand>),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(normalbasis completions bash)")]
    Completions { shell: clap_complete::Shell },
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let upper = text.to_ascii_uppercase();
    let (number, unit) =
        upper.split_at(upper.find(|c: char| !c.is_ascii_digit()).unwrap_or(upper.len()));
    let unit = unit.trim().trim_end_matches("IB").trim_end_matches('B');
    let power = SIZE_UNITS.iter().position(|&known| known == unit);
    let size = number.parse::<u64>().ok().zip(power);
    size.and_then(|(number, power)| number.checked_mul(1024u64.pow(power as u32)))
        .ok_or("expected a whole number with K, M, G or T, such as 512M")
}

/// Whether an argument of `circdet` is a value such as `-T^2`, which only looks like a flag.
fn is_negative_value(argument: &str) -> bool {
    let Some(rest) = argument.strip_prefix('-') else { return false };
    let is_prime_flag = rest.strip_prefix('p').is_some_and(|value| {
        value.chars().next().is_none_or(|c| c.is_ascii_digit() || "=@".contains(c))
            || value.starts_with(['(', '{', ' ']) && parse::integer(value).is_ok()
    });
    !(rest.is_empty() || rest.starts_with('-') || rest == "h" || is_prime_flag)
}

impl Arguments {
    pub fn from_environment() -> Self {
        Self::from_words(std::env::args_os().collect())
    }

    /// The first of `words` is the name of the program.
    pub fn from_words(words: Vec<OsString>) -> Self {
        // Before the command stand only flags with numbers, so a later name of one is a value.
        let program = Self::command();
        let command = (1..words.len()).find(|&i| program.find_subcommand(&words[i]).is_some());
        let first_entry = command.filter(|&i| words[i] == "circdet").unwrap_or(words.len());
        Self::parse_from(words.into_iter().enumerate().map(|(i, argument)| {
            match argument.to_str() {
                // The parser reads this minus sign as the other, and no flag starts with it.
                Some(text) if i > first_entry && is_negative_value(text) => {
                    text.replacen('-', "\u{2212}", 1).into()
                }
                _ => argument,
            }
        }))
    }
}
