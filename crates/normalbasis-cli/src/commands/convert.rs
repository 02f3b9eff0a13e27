//! `convert`: an element from the power basis to a normal basis, or back.
//!
//! Its answer is input for it: `coordinates` stands in for a missing value, and `basis` says which
//! basis those are in.

use clap::{Args, ValueEnum};
use normalbasis::poly::Ring;
use normalbasis::poly::parse::Vector;
use normalbasis::{BitOrder, Coordinates, NormalBasis, Poly, Task};

use crate::error::{Result, Within, refuse};
use crate::input::json;
use crate::input::names::BitOrderName;
use crate::input::problem::FieldInput;
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::output::hex;
use crate::output::value::Value;
use crate::shared::choice::BasisInput;
use crate::shared::job::{Command, Job};
use crate::shared::setting::Setting;

/// Convert an element between the power basis and a normal basis
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis convert -p 2 -m 0x11b -e 0x20 --to normal --value 0x53
  normalbasis convert -p 2 -m 0x11b -e 0x20 --to power --value 0x80 --bit-order msb --hex")]
pub struct Convert {
    #[command(flatten)]
    input: BasisInput,
    /// The basis of the answer
    #[arg(long, value_enum)]
    to: Target,
    /// An element for --to normal; a list or a bit pattern for --to power
    #[arg(long, allow_hyphen_values = true)]
    value: Option<String>,
    /// The bit of a pattern that holds normal coordinate 0
    #[arg(long, value_enum)]
    bit_order: Option<BitOrderName>,
}

impl Command for Convert {
    const READS: &[&str] = &["modulus", "over", "element", "value", "coordinates", "basis"];
    const WRITES: &[&str] = &[];

    fn field(&self) -> &FieldInput {
        &self.input.extension.field
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let setting = self.input.setting(job, Task::Convert, answer)?;
        let Operand { source, written_in } = self.operand(&setting)?;
        let basis = self.input.basis(&setting, answer)?.basis;
        let a = match written_in {
            Target::Power => setting.inward(&source).within("the value")?,
            Target::Normal => {
                basis.to_power(&self.coordinates(job, &basis, &source).within("the value")?)?
            }
        };
        answer.key("basis", Value::Word(self.to.name()));
        if self.to == Target::Power {
            let element = setting.outward(&a)?;
            answer.text("value", Value::Residue(element.clone()));
            answer.key(
                "coordinates",
                Value::Vector { coefficients: element, len: setting.whole.degree() },
            );
            return Ok(());
        }
        let coordinates = basis.to_normal(&a)?;
        let vector =
            Value::Vector { coefficients: coordinates.as_poly().clone(), len: basis.degree() };
        let text = if self.field().hex { self.bits(&coordinates)? } else { vector.clone() };
        answer.text("coordinates", text);
        answer.key("coordinates", vector);
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    Normal,
    Power,
}

impl Target {
    fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Power => "power",
        }
    }

    fn other(self) -> Self {
        if self == Self::Normal { Self::Power } else { Self::Normal }
    }
}

struct Operand<'a> {
    source: Source<'a>,
    written_in: Target,
}

impl Convert {
    /// The value, or else the coordinates of an earlier answer.
    fn operand<'a>(&self, setting: &Setting<'a>) -> Result<Operand<'a>> {
        let problem = &setting.job.problem;
        let has_value = self.value.is_some() || problem.document.get("value").is_some();
        let Some(coordinates) = problem.document.get("coordinates").filter(|_| !has_value) else {
            let source = problem.required(self.value.as_deref(), "value")?;
            return Ok(Operand { source, written_in: self.to.other() });
        };
        let written_in = match problem.document.get("basis").map(json::string) {
            None => self.to.other(),
            Some(Some(name)) if name == Target::Normal.name() => Target::Normal,
            Some(Some(name)) if name == Target::Power.name() => Target::Power,
            Some(_) => return refuse(r#""basis" must be "normal" or "power""#),
        };
        let field = match written_in {
            Target::Normal => self.check_same_basis(setting).map(|()| setting.field())?,
            Target::Power => &setting.whole,
        };
        let len = json::list(coordinates).within("the coordinates")?.len();
        if len != field.degree() {
            let name = written_in.name();
            let n = field.degree();
            return refuse(format!(
                "the {name} basis has {n} coordinates, but the input has {len}"
            ));
        }
        Ok(Operand { source: Source::Json(coordinates), written_in })
    }

    /// Refuses flags that would read stored normal coordinates in another basis than their own.
    fn check_same_basis(&self, setting: &Setting) -> Result<()> {
        let problem = &setting.job.problem;
        let Some(stored) = problem.source(None, "element")? else { return Ok(()) };
        let element = |source| setting.inward(source).within("the element");
        let given = problem.required(self.input.element.as_deref(), "element")?;
        let stored_over = problem.degree("over")?.unwrap_or(1);
        if self.input.extension.over(problem)? == stored_over
            && element(&given)? == element(&stored)?
        {
            return Ok(());
        }
        refuse(
            "the coordinates of the input belong to its own basis; convert them --to power first",
        )
    }

    fn bit_order(&self) -> Result<BitOrder> {
        let Some(order) = self.bit_order else {
            return refuse(
                "normal coordinates as bits need --bit-order: msb puts coordinate 0 in the \
                 leftmost bit, as FIPS 186 does, and lsb in the rightmost",
            );
        };
        Ok(order.into())
    }

    /// Exchanges the order of the digits of a pattern with that of the `n` coordinates.
    fn arrange(&self, vector: &Poly, n: usize) -> Result<Poly> {
        Ok(match self.bit_order()? {
            BitOrder::MostSignificantFirst => vector.reversed(n),
            BitOrder::LeastSignificantFirst => vector.clone(),
        })
    }

    fn coordinates(&self, job: &Job, basis: &NormalBasis, source: &Source) -> Result<Coordinates> {
        let field = basis.field();
        let vector = match source.vector(job.problem.parser, field.ring())? {
            Vector::List(list) => list,
            Vector::Bits(bits) if !is_binary_tower(field.ring().base()) => {
                return Ok(basis.coordinates_from_bits(&bits, self.bit_order()?)?);
            }
            Vector::Bits(bits) => {
                self.arrange(&field.parse_element(&format!("{bits:#x}"))?, basis.degree())?
            }
        };
        Ok(basis.coordinates(&vector)?)
    }

    /// Each coordinate takes as many bits as its integer may have.
    fn bits(&self, coordinates: &Coordinates) -> Result<Value> {
        let n = coordinates.degree();
        let vector = self.arrange(coordinates.as_poly(), n)?;
        Ok(Value::Bits { value: hex::index(&vector), width: n * vector.base().absolute_degree() })
    }
}

fn is_binary_tower(ring: &Ring) -> bool {
    ring.presentation().is_some() && ring.prime_ring().layout().is_packed()
}
