//! The base field of a command, and the operands that it may ask for.
//!
//! Each part comes from a flag or from a key of the JSON input. A flag replaces an operand, so that
//! an answer can be piped on with one change. But a field that is given twice is refused.

use clap::Args;
use normalbasis::poly::parse::{self, Gate, Role};
use normalbasis::poly::{BigInt, ModulusKind};
use normalbasis::{BigUint, Control, Extension, Field, Poly, PolyRing, Task, poly};
use serde_json::value::RawValue;

use super::json::{self, Document, Keys};
use super::modulus::{self, Definition};
use super::names::OrderName;
use super::source::Source;
use super::{advice, files};
use crate::budget::{self, Covering, Size};
use crate::error::{Error, Result, Within, given_twice, refuse};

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
    /// In characteristic 2, print values in hexadecimal
    #[arg(long, conflicts_with = "json")]
    pub hex: bool,
}

impl FieldInput {
    pub const KEYS: &[&str] = &["p", "base_modulus"];

    /// The text of `--input`, or an empty object.
    pub fn read_json(&self) -> Result<String> {
        self.input.as_deref().map_or(Ok("{}".into()), files::read)
    }
}

pub struct Problem<'a> {
    pub document: Document<'a>,
    pub gate: Gate,
    pub base: Field,
    /// The exponent of the prime in `p`.
    pub precision: u32,
}

/// An extension as far as it is known before any work on it.
pub enum Outline<'a> {
    Written { modulus: Poly, source: Source<'a> },
    Chosen { size: Size, kind: ModulusKind },
}

impl Outline<'_> {
    pub fn size(&self) -> Size {
        match self {
            Self::Written { modulus, .. } => Size::of(modulus),
            Self::Chosen { size, .. } => size.clone(),
        }
    }

    /// The field, if the budget is enough for the `tasks` that follow, over the subfield of degree `over`.
    pub fn extension(&self, over: usize, tasks: &[Task], control: &Control) -> Result<Extension> {
        // A job with another fault is left to the work, which names it.
        let reserve = |modulus: &Poly| {
            let needs = normalbasis::memory_needs(modulus, over, tasks);
            needs.map_or(Ok(()), |needs| budget::reserve(needs, control))
        };
        match self {
            Self::Chosen { size, kind } => {
                let field = modulus::choose(&size.ring, size.degree, *kind, control)
                    .covering(|| size.tasks(over, tasks))?;
                reserve(field.modulus().poly()).map(|()| field)
            }
            Self::Written { modulus, source } => {
                let explained = |error| no_field(error, modulus, source, control);
                reserve(modulus).map_err(|refusal| match modulus.small_factor(control) {
                    Ok(Some(_)) => explained(poly::Error::Reducible),
                    _ => refusal,
                })?;
                Extension::with_control(modulus, control).map_err(explained)
            }
        }
    }
}

/// What a proper prime power as `p` means.
#[derive(Clone, Copy, PartialEq)]
pub enum PrimePowers {
    Refused,
    Integers,
}

fn characteristic(input: &FieldInput, document: &Document) -> Result<BigInt> {
    let source = match (&input.p, document.get("p")) {
        (Some(_), Some(_)) => return given_twice("p"),
        (Some(text), None) => Source::from_flag(text)?,
        (None, Some(value)) => Source::from_json(value),
        (None, None) => {
            return refuse("the characteristic is missing: give -p, or the JSON key \"p\"");
        }
    };
    source.integer().within("p")
}

/// Whether an item of `base_modulus` is a whole modulus. A decimal string is a coefficient.
fn is_modulus(item: &RawValue) -> bool {
    item.get().starts_with(['[', '"']) && json::decimal(item).is_none()
}

/// The field of the prime in `p`, and the exponent of that prime.
fn prime_field(p: BigInt, powers: PrimePowers) -> Result<(Field, u32)> {
    match Field::prime(p) {
        Err(poly::Error::PrimePower { prime, exponent }) if powers == PrimePowers::Integers => {
            Ok((Field::prime(prime)?, exponent))
        }
        Err(poly::Error::PrimePower { prime, exponent }) => {
            let advice = advice::about_prime_power(&prime, exponent);
            Err(Error::from(poly::Error::PrimePower { prime, exponent }).advised(advice))
        }
        field => Ok((field?, 1)),
    }
}

/// The error of a modulus that gives no field, with advice.
fn no_field(error: poly::Error, modulus: &Poly, source: &Source, control: &Control) -> Error {
    let advice = advice::about_modulus(&error, modulus, source.text(), control);
    Error::from(error).advised(advice)
}

impl<'a> Problem<'a> {
    pub fn new(
        input: &FieldInput,
        json: &'a str,
        keys: &Keys,
        powers: PrimePowers,
        control: &Control,
    ) -> Result<Self> {
        let path = input.input.as_deref().unwrap_or_default();
        let document = Document::parse(json, keys).within(files::name(path))?;
        let gate = input.order.map_or(Gate::new(), |order| Gate::new().with_order(order.into()));
        let (base, precision) =
            prime_field(characteristic(input, &document)?, powers).within("p")?;
        let problem = Self { document, gate, base, precision };
        if precision > 1 && !problem.tower(&input.base_modulus)?.is_empty() {
            return refuse(
                "a prime power as p means the integers modulo it, which take no base modulus",
            );
        }
        let problem = problem.extended(&input.base_modulus, control)?;
        if input.hex && (precision > 1 || !problem.base.prime_ring().layout().is_packed()) {
            return refuse("--hex needs GF(2), or a tower over it");
        }
        Ok(problem)
    }

    /// A second problem over the same prime field, with its own keys and base moduli.
    pub fn beside(
        &self,
        document: Document<'a>,
        flags: &[String],
        control: &Control,
    ) -> Result<Self> {
        let base = Field::try_from(self.base.prime_ring())?;
        Self { document, base, ..*self }.extended(flags, control)
    }

    fn extended(mut self, flags: &[String], control: &Control) -> Result<Self> {
        for source in self.tower(flags)? {
            self.base = self.adjoin(&source, control).within("the base modulus")?;
        }
        Ok(self)
    }

    /// The `p` of the input.
    pub fn characteristic(&self) -> BigUint {
        self.base.characteristic().pow(self.precision)
    }

    /// One modulus is a list of integers, and a tower is a list of moduli.
    fn tower(&self, flags: &[String]) -> Result<Vec<Source<'a>>> {
        let Some(value) = self.document.get("base_modulus") else {
            return flags.iter().map(|flag| Source::from_flag(flag)).collect();
        };
        if !flags.is_empty() {
            return given_twice("the base modulus");
        }
        Ok(match json::list(value) {
            Ok(items) if items.first().is_none_or(|first| is_modulus(first)) => {
                items.into_iter().map(Source::from_json).collect()
            }
            _ => vec![Source::from_json(value)],
        })
    }

    fn adjoin(&self, source: &Source, control: &Control) -> Result<Field> {
        let modulus = source.polynomial(self.gate, Role::Modulus, &self.ring("y"))?;
        parse::adjoin(&modulus).map_err(|error| no_field(error, &modulus, source, control))
    }

    /// Reads the modulus of a `definition`, but does not test it yet.
    pub fn outline(&self, definition: Definition<'a>) -> Result<Outline<'a>> {
        let ring = self.ring("x");
        Ok(match definition {
            Definition::Chosen { degree, kind } => {
                Outline::Chosen { size: Size::new(&ring, degree), kind }
            }
            Definition::Written(source) => {
                let modulus = source.polynomial(self.gate, Role::Modulus, &ring);
                Outline::Written { modulus: modulus.within("the modulus")?, source }
            }
        })
    }

    /// The polynomials over the base field, in a variable that prints unambiguously.
    pub fn ring(&self, variable: &str) -> PolyRing {
        PolyRing::new(&self.base).with_variable(&parse::unused_variable(&self.base, variable))
    }

    /// The value of a flag, or else that of a JSON key.
    pub fn source(&self, flag: Option<&str>, key: &str) -> Result<Option<Source<'a>>> {
        match flag {
            Some(text) => Source::from_flag(text).map(Some),
            None => Ok(self.document.get(key).map(Source::from_json)),
        }
    }

    pub fn required(&self, flag: Option<&str>, key: &str) -> Result<Source<'a>> {
        self.source(flag, key)?.map_or_else(
            || refuse(format!("the {key} is missing: give --{key}, or the JSON key {key:?}")),
            Ok,
        )
    }
}
