//! The base field of a command, and the operands that it may ask for.
//!
//! Each part comes from a flag or from a key of the JSON input. A flag replaces an operand, so that
//! an answer can be piped on with one change. But a field that is given twice is refused.

use clap::Args;
use normalbasis::poly::parse::{self, Gate, Role};
use normalbasis::poly::{BigInt, ModulusKind, Ring};
use normalbasis::{Control, Extension, Field, Poly, PolyRing, Task, poly};
use serde_json::value::RawValue;

use super::json::{self, Document, Keys};
use super::modulus::{self, Definition};
use super::names::OrderName;
use super::source::Source;
use super::{advice, files, integers};
use crate::budget::{self, Covering, Size};
use crate::error::{Error, Result, Within, given_twice, refuse};

#[derive(Args)]
pub struct FieldInput {
    /// The characteristic, such as 2 or '2^255-19'
    #[arg(short, long = "prime", value_name = "P", allow_hyphen_values = true)]
    pub p: Option<String>,
    /// A ring in place of a field: Z, or the integers modulo M, such as 'Z/2^64'
    #[arg(long, value_name = "Z[/M]", conflicts_with = "p")]
    pub ring: Option<String>,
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
    pub const KEYS: &[&str] = &["p", "ring", "base_modulus"];

    /// The text of `--input`, or an empty object.
    pub fn read_json(&self) -> Result<String> {
        self.input.as_deref().map_or(Ok("{}".into()), files::read)
    }
}

pub struct Problem<'a> {
    pub document: Document<'a>,
    pub gate: Gate,
    /// The ring of the coefficients. For the integers, it is one over which they are read.
    pub base: Ring,
    pub domain: Domain,
}

/// How the coefficients were named.
#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    /// By `p`.
    Characteristic,
    /// By the ring `Z/M`.
    Residues,
    /// By the ring `Z`.
    Integers,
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

/// The ring that `--ring` or its key names, if one does.
fn named_ring(input: &FieldInput, document: &Document) -> Result<Option<(Ring, Domain)>> {
    let name = match (&input.ring, document.get("ring")) {
        (None, None) => return Ok(None),
        (Some(_), Some(_)) => return given_twice("the ring"),
        (Some(name), None) => name.clone(),
        (None, Some(value)) => json::string(value).unwrap_or_default(),
    };
    if input.p.is_some() || document.get("p").is_some() {
        return refuse("give p or a ring, and not both");
    }
    let modulo =
        |m: &str| Ok::<_, Error>(Ring::integers_mod(Source::Text(m.to_owned()).integer()?)?);
    match name.split_once('/').map_or((name.trim(), None), |(z, m)| (z.trim(), Some(m))) {
        ("Z", None) => Ok(Some((integers::first_ring()?, Domain::Integers))),
        ("Z", Some(m)) => Ok(Some((modulo(m).within("the M of Z/M")?, Domain::Residues))),
        _ => refuse("a ring is Z or Z/M, such as Z/2^64"),
    }
}

/// The integers modulo `p`.
fn prime_ring(p: BigInt, powers: PrimePowers) -> Result<Ring> {
    match Field::prime(p.clone()) {
        Err(poly::Error::PrimePower { .. }) if powers == PrimePowers::Integers => {
            Ok(Ring::integers_mod(p)?)
        }
        Err(poly::Error::PrimePower { prime, exponent }) => {
            let advice = advice::about_prime_power(&prime, exponent);
            Err(Error::from(poly::Error::PrimePower { prime, exponent }).advised(advice))
        }
        field => Ok(field?.ring().clone()),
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
        let (base, domain) = match named_ring(input, &document)? {
            Some(named) => named,
            None => (
                prime_ring(characteristic(input, &document)?, powers).within("p")?,
                Domain::Characteristic,
            ),
        };
        let problem = Self { document, gate, base, domain };
        if !problem.base.is_field() && !problem.tower(&input.base_modulus)?.is_empty() {
            return refuse(match domain {
                Domain::Characteristic => {
                    "a prime power as p means the integers modulo it, which take no base modulus"
                }
                _ => "--ring takes no base modulus",
            });
        }
        let problem = problem.extended(&input.base_modulus, control)?;
        if input.hex && !(problem.base.is_field() && problem.base.prime_ring().is_gf2()) {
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
        let base = self.base.prime_ring().clone();
        Self { document, base, ..*self }.extended(flags, control)
    }

    fn extended(mut self, flags: &[String], control: &Control) -> Result<Self> {
        for source in self.tower(flags)? {
            self.base = self.adjoin(&source, control).within("the base modulus")?.ring().clone();
        }
        Ok(self)
    }

    /// The same input, to be read over another ring.
    pub fn over(&self, base: Ring) -> Self {
        Self { document: self.document.clone(), base, ..*self }
    }

    /// The base field.
    pub fn field(&self) -> Result<Field> {
        Ok(Field::try_from(&self.base)?)
    }

    /// The polynomials over the base field, or over the residue field of `Z/p^K`.
    pub fn residues(&self, variable: &str) -> Result<PolyRing> {
        if self.base.is_field() {
            return Ok(self.ring(variable));
        }
        let (p, _) =
            self.base.prime_power().ok_or(poly::Error::from(poly::Refusal::NotAPrimePower))?;
        Ok(PolyRing::new(&Field::prime(p.clone())?).with_variable(variable))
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
