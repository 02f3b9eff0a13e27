//! The commands and their flags.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use normalbasis::poly::parse::Order;
use normalbasis::{BitOrder, Criterion, Method, circdet};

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
    pub command: Command,
    /// Answer in JSON
    #[arg(long, global = true, display_order = 100)]
    pub json: bool,
    /// Use this many threads [default: all cores]
    #[arg(long, global = true, display_order = 101, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Keep the working memory within about this size, such as 512M
    #[arg(long, global = true, display_order = 102, value_name = "SIZE", default_value = "8G", value_parser = bytes)]
    pub memory: u64,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the canonical normal element
    #[command(after_help = "Examples:
  normalbasis find -p '2^61-1' -m 'x^2+1'
  normalbasis find -p 2 -m 'x^233+x^74+1' --method gaussian --hex")]
    Find {
        #[command(flatten)]
        input: ExtensionInput,
        #[command(flatten)]
        choice: Choice,
    },
    /// Decide whether an element is normal
    #[command(after_help = "Example:\n  normalbasis check -p 2 -m 'x^3+x+1' -e 'x+1'")]
    Check {
        #[command(flatten)]
        input: ExtensionInput,
        /// The element to test
        #[arg(short, long, allow_hyphen_values = true)]
        element: Option<String>,
        /// How to decide; all give the same answer
        #[arg(long, value_enum, default_value = "auto")]
        criterion: CriterionName,
    },
    /// Describe a normal basis, or write one of its matrices
    #[command(after_help = "Examples:
  normalbasis basis -p 2 -m 'x^163+x^7+x^6+x^3+1' --method gaussian --svg table.svg
  normalbasis basis -p 2 -m 0x11b -e 0x20 --matrix to-normal --format c")]
    Basis(BasisArguments),
    /// Convert an element between the power basis and a normal basis
    #[command(after_help = "Examples:
  normalbasis convert -p 2 -m 0x11b -e 0x20 --to normal --value 0x53
  normalbasis convert -p 2 -m 0x11b -e 0x20 --to power --value 0x80 --bit-order msb --hex")]
    Convert(ConvertArguments),
    /// Count the normal elements
    #[command(after_help = "Example:\n  normalbasis count -p 2 --degree 163")]
    Count {
        #[command(flatten)]
        input: ExtensionInput,
        /// The degree of the extension, in place of a modulus
        #[arg(short = 'n', long, value_name = "N", conflicts_with = "modulus")]
        degree: Option<usize>,
    },
    /// List the t for which 1/(x - t) is not normal, with the Gram row and its determinant
    #[command(after_help = "Example:\n  normalbasis bad-parameters -p 7 -m 'x^3+2'")]
    BadParameters {
        #[command(flatten)]
        input: ExtensionInput,
        /// The route for the determinant
        #[arg(long, value_enum, default_value = "auto", value_name = "ROUTE")]
        determinant: Route,
    },
    /// Compute the determinant of a circulant matrix of polynomials
    #[command(after_help = "Examples:
  normalbasis circdet -p 101 1 1 T
  normalbasis circdet -p 101 --resultant 'z^2+1' T 1")]
    Circdet(CircdetArguments),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(normalbasis completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct FieldInput {
    /// The characteristic, such as 2 or '2^255-19'
    #[arg(short, long = "prime", value_name = "P", allow_hyphen_values = true)]
    pub p: Option<String>,
    /// An irreducible polynomial that extends the base field; repeat it for a tower
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub base_modulus: Vec<String>,
    /// Read the problem as JSON; - is standard input
    #[arg(long, value_name = "FILE")]
    pub input: Option<String>,
    /// The end at which bracketed lists start
    #[arg(long, value_enum)]
    pub order: Option<OrderName>,
    /// Over GF(2), print values in hexadecimal
    #[arg(long, conflicts_with = "json")]
    pub hex: bool,
}

#[derive(Args)]
pub struct ExtensionInput {
    #[command(flatten)]
    pub field: FieldInput,
    /// The irreducible polynomial that defines the extension
    #[arg(short, long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub modulus: Option<String>,
    /// Work over the intermediate field of this degree
    #[arg(long, value_name = "D")]
    pub over: Option<usize>,
}

#[derive(Args)]
pub struct Choice {
    /// Which normal element to take [default: auto]
    #[arg(long, value_enum)]
    pub method: Option<MethodName>,
    /// The type of a Gaussian basis [default: the smallest]
    #[arg(long = "type", value_name = "T")]
    pub gaussian_type: Option<usize>,
    /// The route for the determinant inside --method circulant
    #[arg(long, value_enum, default_value = "auto", value_name = "ROUTE")]
    pub determinant: Route,
}

#[derive(Args)]
pub struct BasisInput {
    #[command(flatten)]
    pub extension: ExtensionInput,
    /// The normal element [default: the one that `find` gives]
    #[arg(short, long, allow_hyphen_values = true)]
    pub element: Option<String>,
    #[command(flatten)]
    pub choice: Choice,
}

#[derive(Args)]
pub struct BasisArguments {
    #[command(flatten)]
    pub input: BasisInput,
    /// Write this matrix in place of the summary
    #[arg(long, value_enum, conflicts_with_all = ["json", "hex"])]
    pub matrix: Option<MatrixName>,
    /// The syntax of the matrix
    #[arg(long, value_enum, default_value = "gp", requires = "matrix")]
    pub format: Format,
    /// Also draw the multiplication table into this file
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
}

#[derive(Args)]
pub struct ConvertArguments {
    #[command(flatten)]
    pub input: BasisInput,
    /// The basis of the answer
    #[arg(long, value_enum)]
    pub to: Target,
    /// An element for --to normal; a list or a bit pattern for --to power
    #[arg(long, allow_hyphen_values = true)]
    pub value: Option<String>,
    /// The bit of a pattern that holds normal coordinate 0
    #[arg(long, value_enum)]
    pub bit_order: Option<BitOrderName>,
}

#[derive(Args)]
pub struct CircdetArguments {
    #[command(flatten)]
    pub field: FieldInput,
    /// The route; all give the same answer
    #[arg(long, value_enum, default_value = "auto")]
    pub method: Route,
    /// Take the resultant in z of this monic H(z) with the sum of entry i times z^i
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    pub resultant: Option<String>,
    /// The first row, or @FILE with one entry a line
    pub entries: Vec<String>,
}

/// The names by which the command line offers the variants of a library type.
macro_rules! names {
    ($name:ident for $target:ty { $($(#[$help:meta])* $variant:ident => $value:ident,)* }) => {
        #[derive(Clone, Copy, PartialEq, ValueEnum)]
        pub enum $name { $($(#[$help])* $variant,)* }

        impl From<$name> for $target {
            fn from(name: $name) -> Self {
                match name { $($name::$variant => Self::$value,)* }
            }
        }
    };
}

names!(MethodName for Method {
    Auto => Auto,
    Circulant => Circulant,
    Gaussian => Gaussian,
    SelfDual => SelfDual,
});
names!(CriterionName for Criterion {
    Auto => Auto,
    Moore => Moore,
    Gram => Gram,
    Resolvent => Resolvent,
});
names!(Route for circdet::Method {
    Auto => Auto,
    Triangular => Triangular,
    KedlayaUmans => KedlayaUmans,
    Graeffe => Graeffe,
    Fourier => Fourier,
    Interpolation => Interpolation,
});
names!(OrderName for Order {
    /// The constant term, or coordinate 0, comes first
    Low => Low,
    /// It comes last
    High => High,
});
names!(BitOrderName for BitOrder {
    /// The leftmost of n bits, as in FIPS 186
    Msb => MostSignificantFirst,
    /// The rightmost bit
    Lsb => LeastSignificantFirst,
});

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Target {
    Normal,
    Power,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MatrixName {
    #[value(alias = "to_power")]
    ToPower,
    #[value(alias = "to_normal")]
    ToNormal,
    Table,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    #[value(alias = "pari")]
    Gp,
    Sage,
    Rust,
    C,
    Csv,
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let upper = text.to_ascii_uppercase();
    let (number, unit) =
        upper.split_at(upper.find(|c: char| !c.is_ascii_digit()).unwrap_or(upper.len()));
    let unit = unit.trim().trim_end_matches("IB").trim_end_matches('B');
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit);
    let size = number.parse::<u64>().ok().zip(power);
    size.and_then(|(number, power)| number.checked_mul(1 << (10 * power)))
        .ok_or("expected a whole number with K, M, G or T, such as 512M")
}

/// Whether an argument of `circdet` is a value such as `-T^2`, which only looks like a flag.
fn is_negative_value(argument: &str) -> bool {
    let Some(rest) = argument.strip_prefix('-') else { return false };
    let is_prime_flag = rest.strip_prefix('p').is_some_and(|value| {
        value.chars().next().is_none_or(|c| c.is_ascii_digit() || "=@".contains(c))
    });
    !(rest.is_empty() || rest.starts_with('-') || rest == "h" || is_prime_flag)
}

impl Arguments {
    pub fn from_environment() -> Self {
        let mut is_circdet = false;
        Self::parse_from(std::env::args_os().map(|argument| {
            is_circdet |= argument == "circdet";
            match argument.to_str() {
                // The parser reads this minus sign as the other, and no flag starts with it.
                Some(text) if is_circdet && is_negative_value(text) => {
                    text.replacen('-', "\u{2212}", 1).into()
                }
                _ => OsString::from(&argument),
            }
        }))
    }
}
