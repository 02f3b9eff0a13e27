//! `invert`: an inverse modulo any monic polynomial, or that of a circulant. Here a prime power as
//! `p` means the integers modulo it.

use clap::Args;
use normalbasis::poly::ff_core::limits::abridged;
use normalbasis::poly::parse::Role;
use normalbasis::poly::{self, Modulus};
use normalbasis::{Element, Poly, PolyRing};

use crate::budget::Size;
use crate::error::{Error, Result, Within, warn};
use crate::input::entries::{self, Entry};
use crate::input::modulus::{self, Definition, ModulusInput};
use crate::input::problem::{Domain, FieldInput};
use crate::input::source::Source;
use crate::output::answer::{Answer, Form};
use crate::output::value::Value;
use crate::shared::job::{Command, Job};

const MAX_FACTOR_CHARS: usize = 200;

/// Invert modulo any monic polynomial, or invert a circulant; -p P^K means the integers modulo P^K
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis invert -p 2048 -m 'x^509-1' -e 'x^2+x-1'
  normalbasis invert -p 2 --base-modulus 0x11b --row '0x2, 0x3, 0x1, 0x1' --hex
  normalbasis invert --ring Z/26 --row '2, 1, 0'")]
pub struct Invert {
    #[command(flatten)]
    field: FieldInput,
    #[command(flatten)]
    modulus: ModulusInput,
    /// The polynomial to invert
    #[arg(short, long, allow_hyphen_values = true)]
    element: Option<String>,
    /// The first row of a circulant, such as '[2, 3, 1, 1]', in place of both polynomials
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with_all = ["modulus", "degree", "modulus_kind", "element"])]
    row: Option<String>,
}

/// The input, before its ring is known.
enum Operands<'a> {
    Row(Vec<Entry<'a>>),
    Written { modulus: Source<'a>, element: Source<'a> },
    Chosen { modulus: Poly, element: Source<'a> },
}

impl Operands<'_> {
    /// Whether the element is written in hexadecimal, as those of a binary field are.
    fn is_hexadecimal(&self) -> bool {
        let is_pattern = |source: &Source| {
            source.text().is_some_and(|text| text.to_ascii_lowercase().contains("0x"))
        };
        match self {
            Self::Row(entries) => entries.iter().any(|entry| is_pattern(&entry.source)),
            Self::Written { element, .. } | Self::Chosen { element, .. } => is_pattern(element),
        }
    }

    /// The modulus and the element over `ring`.
    fn read(&self, job: &Job, ring: &PolyRing) -> Result<(Modulus, Poly)> {
        let gate = job.problem.gate;
        let (modulus, element) = match self {
            Self::Row(entries) => {
                let constant = |source: &Source| source.element(gate, ring.base());
                let row = entries::read_each(entries, ring.base().layout().width(), constant)?;
                let row = ring.from_elements(&row)?;
                return Ok((prepare(&(ring.monomial(entries.len()) - ring.one()))?, row));
            }
            Self::Written { modulus, element } => {
                (modulus.polynomial(gate, Role::Modulus, ring).within("the modulus")?, element)
            }
            Self::Chosen { modulus, element } => {
                (ring.from_indices(modulus.coefficients().iter().map(Element::index))?, element)
            }
        };
        let modulus = prepare(&modulus)?;
        let element = element.residue(gate, &modulus).within("the element")?;
        Ok((modulus, element))
    }
}

fn prepare(modulus: &Poly) -> Result<Modulus> {
    let name =
        |error| if error == poly::Error::NotInvertible { poly::Error::NotMonic } else { error };
    Modulus::new(modulus).map_err(name).within("the modulus")
}

/// Explains why `element` has no inverse, and passes any other error on.
fn explained(error: poly::Error, job: &Job, modulus: &Modulus, element: &Poly) -> Error {
    if error != poly::Error::NotInvertible {
        return error.into();
    }
    let Ok(factor) = modulus.common_factor(element, job.control) else {
        return error.into();
    };
    let d = factor.base().characteristic();
    let is_proper = d != job.problem.base.characteristic();
    Error::Input(if is_proper && factor.ring().carried(element).is_zero() && !element.is_zero() {
        format!("the element has no inverse: it is a multiple of {}", abridged(d, MAX_FACTOR_CHARS))
    } else {
        let modulo = if is_proper {
            format!(", modulo {}", abridged(d, MAX_FACTOR_CHARS))
        } else {
            String::new()
        };
        let factor = abridged(&factor, MAX_FACTOR_CHARS);
        format!(
            "the element has no inverse: it shares the factor {factor} with the modulus{modulo}"
        )
    })
}

impl Command for Invert {
    const READS: &[&str] = &["modulus", "element"];
    const WRITES: &[&str] = &["inverse"];
    const TAKES_PRIME_POWERS: bool = true;

    fn field(&self) -> &FieldInput {
        &self.field
    }

    fn memory(&self, job: &Job, size: &Size) -> u64 {
        if job.problem.base.is_field() { 0 } else { size.arithmetic() }
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        self.answer(job, answer)
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let problem = &job.problem;
        let operands = self.operands(job, answer)?;
        let m = problem.base.characteristic();
        if problem.domain == Domain::Characteristic
            && !m.bit(0)
            && m.bits() > 2
            && operands.is_hexadecimal()
        {
            warn(format_args!(
                "p means the integers modulo 2^{0}, so 0x starts an integer; for GF(2^{0}), give -p 2 \
                 and its modulus",
                m.bits() - 1
            ));
        }
        let (modulus, element) = operands.read(job, &problem.ring("x"))?;
        job.control.require_memory(modulus.working_memory())?;
        let inverse = modulus.inverse_with(&element, job.control);
        let inverse = inverse.map_err(|error| explained(error, job, &modulus, &element))?;
        let inverse = modulus.ring().embed(&inverse)?;
        answer.key("modulus", modulus.poly());
        match operands {
            Operands::Row(entries) if job.form == Form::Text => {
                let row = (0..entries.len()).map(|i| Value::Element(inverse.coefficient(i)));
                answer.text("inverse", Value::List(row.collect()));
            }
            _ => answer.both("inverse", &inverse),
        }
        Ok(())
    }
}

impl Invert {
    fn operands<'a>(&self, job: &Job<'a>, answer: &mut Answer) -> Result<Operands<'a>> {
        let problem = &job.problem;
        if let Some(row) = &self.row {
            let entries = entries::of_row(row)?;
            if entries.is_empty() {
                return Err(poly::Error::from(poly::Refusal::NoEntries).into());
            }
            return Ok(Operands::Row(entries));
        }
        let definition = self.modulus.definition(&problem.document, "")?;
        let element = problem.required(self.element.as_deref(), "element")?;
        Ok(match definition {
            Definition::Written(modulus) => Operands::Written { modulus, element },
            Definition::Chosen { degree, kind } => {
                job.size.get_or_init(|| Size::new(&problem.ring("x"), degree));
                let field = modulus::choose(&problem.residues("x")?, degree, kind, job.control)?;
                answer.chosen("modulus", field.modulus().poly());
                Operands::Chosen { modulus: field.modulus().poly().clone(), element }
            }
        })
    }
}
