//! `convert`: elements from the power basis to a normal basis or a listed one, or back.
//!
//! Its answer is input for it: `coordinates` stands in for a missing value, and `basis` says which
//! basis those are in.

mod rings;

use clap::{Args, ValueEnum};
use normalbasis::{Basis, BitOrder, Poly, Task};

use crate::budget::Size;
use crate::error::{Result, Within, refuse};
use crate::input::entries;
use crate::input::json;
use crate::input::names::BitOrderName;
use crate::input::problem::{FieldInput, Problem};
use crate::input::source::Source;
use crate::output::answer::{Answer, Form};
use crate::output::export::Style;
use crate::output::value::Value;
use crate::shared::batches;
use crate::shared::choice::BasisInput;
use crate::shared::frame::Frame;
use crate::shared::job::{Command, Job, require_text};
use crate::shared::notes;
use crate::shared::setting::Setting;

/// Convert elements between the power basis and a normal basis, or any other
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis convert -p 2 -m 0x11b -e 0x20 --to normal --value 0x53
  normalbasis convert -p 2 -m 0x11b -e 0x20 --to power --value 0x80 --bit-order msb --hex
  normalbasis convert -p 2 -m 0xb --basis '1, x+1, x^2+x' --to basis --value x")]
pub struct Convert {
    #[command(flatten)]
    input: BasisInput,
    /// Any basis in place of a normal one: elements between commas, or @FILE with one a line
    #[arg(long, value_name = "ELEMENTS", allow_hyphen_values = true, conflicts_with_all = ["element", "method", "gaussian_type", "search_degree", "conjugate"])]
    basis: Option<String>,
    /// Take the dual of the listed basis
    #[arg(long)]
    dual: bool,
    /// The basis of the answer; without it, --basis prints the dual basis
    #[arg(long, value_enum, required_unless_present = "basis")]
    to: Option<Target>,
    /// An element, or for --to power its coordinates as a list or a bit pattern
    #[arg(long, allow_hyphen_values = true, requires = "to")]
    value: Option<String>,
    /// A file of such values, one a line; - is standard input
    #[arg(long, value_name = "FILE", requires = "to", conflicts_with = "value")]
    values: Option<String>,
    /// The bit of a pattern that holds coordinate 0
    #[arg(long, value_enum)]
    bit_order: Option<BitOrderName>,
    /// Write the matrix of the conversion for a listed basis
    #[arg(long, requires = "to", conflicts_with_all = ["json", "hex", "value", "values"])]
    matrix: bool,
    #[command(flatten)]
    style: Style,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    Normal,
    Power,
    /// That of --basis
    Basis,
}

impl Target {
    fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Power => "power",
            Self::Basis => "basis",
        }
    }
}

struct Operand<'a> {
    source: Source<'a>,
    written_in: Target,
}

impl Command for Convert {
    const READS: &[&str] =
        &["modulus", "over", "element", "value", "coordinates", "basis", "basis_elements"];
    const WRITES: &[&str] = &["results", "dual_basis", "to_basis"];

    fn field(&self) -> &FieldInput {
        &self.input.extension.field
    }

    fn memory(&self, job: &Job, size: &Size) -> u64 {
        let over = self.input.extension.over(&job.problem).unwrap_or(1);
        if self.is_listed(job) || !job.problem.base.is_field() {
            size.linear_algebra(over)
        } else {
            0
        }
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        self.convert_over_ring(job, answer)
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let own = self.own_basis(job)?;
        let setting = match (own, &self.values) {
            (Target::Basis, _) => Setting::new(job, &self.input.extension, &[], answer)?,
            (_, None) => self.input.setting(job, Task::Convert, answer)?,
            (_, Some(_)) => self.input.setting(job, Task::ToNormalMatrix, answer)?,
        };
        let (false, Some(to)) = (self.matrix, self.to) else {
            return self.describe(&self.listed(&setting, answer)?, &setting, answer);
        };
        let from = if to == Target::Power { own } else { Target::Power };
        let degrees = [setting.field().degree(), setting.whole.degree()];
        let operand =
            || self.operand(&job.problem, [own, from], degrees, || self.is_same_basis(&setting));
        let operand = self.values.is_none().then(operand).transpose()?;
        let frame = match own {
            Target::Basis => Frame::Listed(self.listed(&setting, answer)?),
            _ => Frame::Normal(self.input.basis(&setting, answer)?.basis),
        };
        let written_in = operand.as_ref().map_or(from, |operand| operand.written_in);
        let read = |source: &Source| match written_in {
            Target::Power => setting.inward(source),
            _ => frame.read(job, source, || self.bit_order()),
        };
        let convert = |values: &[Poly]| {
            let results = match to {
                _ if written_in == to => values.to_vec(),
                Target::Power => frame.elements(values)?,
                _ => frame.coordinates(values)?,
            };
            results
                .iter()
                .map(|result| self.shown(result, to, &setting))
                .collect::<Result<Vec<_>>>()
        };
        answer.key("basis", Value::Word(to.name()));
        let Some(operand) = operand else {
            // A missing flag is the fault of no line.
            if self.field().hex && to != Target::Power {
                self.bit_order()?;
            }
            let path = self.values.as_deref().unwrap_or("-");
            let words = setting.element_words();
            return batches::convert_file(path, words, job.form, answer, read, convert);
        };
        let result = convert(&[read(&operand.source).within("the value")?])?.swap_remove(0);
        answer.key("coordinates", result.clone());
        answer.text(if to == Target::Power { "value" } else { "coordinates" }, result);
        Ok(())
    }
}

impl Convert {
    fn is_listed(&self, job: &Job) -> bool {
        self.basis.is_some() || job.problem.document.get("basis_elements").is_some()
    }

    /// The kind of the basis that is not the power basis.
    fn own_basis(&self, job: &Job) -> Result<Target> {
        if self.matrix {
            require_text(job.form, "--matrix")?;
        }
        match (self.is_listed(job), self.to) {
            (true, Some(Target::Normal)) => refuse("for a listed basis, write --to basis"),
            (true, _) if self.basis.is_none() && self.input.is_specified(job) => {
                refuse("the input has a listed basis, so it takes no normal element or method")
            }
            (true, _) => Ok(Target::Basis),
            (false, Some(Target::Basis)) => {
                refuse("--to basis needs --basis, the list of its elements")
            }
            (false, _) if self.dual || self.matrix => refuse(
                "--dual and --matrix need --basis; the command `basis` gives those of a normal basis",
            ),
            (false, _) => Ok(Target::Normal),
        }
    }

    /// The listed basis or its dual, whose elements go in the answer.
    fn listed(&self, setting: &Setting, answer: &mut Answer) -> Result<Basis> {
        let job = setting.job;
        let entries = match (&self.basis, job.problem.document.get("basis_elements")) {
            (Some(text), _) => {
                text.strip_prefix('@').map_or_else(|| entries::of_row(text), entries::of_file)
            }
            (None, stored) => stored.map_or(Ok(Vec::new()), entries::of_json),
        };
        let elements = entries
            .and_then(|entries| {
                entries::read_each(&entries, setting.element_words(), |source| {
                    setting.inward(source)
                })
            })
            .within("the basis")?;
        let mut basis = Basis::new(setting.field(), &elements, job.control).within("the basis")?;
        if self.dual {
            basis = basis.dual(job.control)?;
        }
        answer.key("basis_elements", elements_of(&basis, setting)?);
        Ok(basis)
    }

    fn describe(&self, basis: &Basis, setting: &Setting, answer: &mut Answer) -> Result<()> {
        let to_power = ("to_power", basis.to_power_matrix().clone());
        let to_basis = ("to_basis", basis.to_basis_matrix().clone());
        if self.matrix {
            let x = basis.field().ring().variable();
            let ((name, matrix), meaning) = if self.to == Some(Target::Power) {
                (to_power, format!("Row i is element i of the basis. Column j belongs to {x}^j."))
            } else {
                (to_basis, format!("Row i is {x}^i. Column j belongs to element j of the basis."))
            };
            let elements = basis.to_power_matrix().rows().map(|row| setting.outward(&row));
            let elements = notes::elements("Basis", &elements.collect::<Result<Vec<_>>>()?);
            let notes = notes::in_field(setting, [elements, meaning]);
            answer.text(name, Value::Export(self.style.export(name, matrix, notes)?));
            return Ok(());
        }
        for (name, matrix) in [to_power, to_basis] {
            answer.key(name, Value::Matrix(matrix));
        }
        let dual = elements_of(&basis.dual(setting.job.control)?, setting)?;
        answer.key("dual_basis", dual.clone());
        // With --dual, the basis at hand already is the one that the user asked for.
        answer.text("dual_basis", if self.dual { elements_of(basis, setting)? } else { dual });
        Ok(())
    }

    /// A result in the basis `to`, for the form of the answer.
    fn shown(&self, value: &Poly, to: Target, setting: &Setting) -> Result<Value> {
        let n = setting.field().degree();
        Ok(match (to, setting.job.form) {
            (Target::Power, Form::Text) => Value::Residue(setting.outward(value)?),
            (Target::Power, Form::Json) => {
                Value::Vector { coefficients: setting.outward(value)?, len: setting.whole.degree() }
            }
            // Each coordinate takes as many bits as its integer may have.
            _ if self.field().hex => Value::Bits {
                value: self.bit_order()?.arrange(value, n).index(),
                width: n * value.base().absolute_degree(),
            },
            _ => Value::Vector { coefficients: value.clone(), len: n },
        })
    }

    /// The value, which is in the basis `from`, or else the coordinates of an earlier answer. The
    /// `degrees` are those of the `own` basis and of the power basis.
    fn operand<'a>(
        &self,
        problem: &Problem<'a>,
        [own, from]: [Target; 2],
        degrees: [usize; 2],
        is_same_basis: impl FnOnce() -> Result<bool>,
    ) -> Result<Operand<'a>> {
        let has_value = self.value.is_some() || problem.document.get("value").is_some();
        let (false, Some(coordinates)) = (has_value, problem.document.get("coordinates")) else {
            let source = problem.required(self.value.as_deref(), "value")?;
            return Ok(Operand { source, written_in: from });
        };
        let written_in = match problem.document.get("basis").map(json::string) {
            None => from,
            Some(Some(name)) if name == own.name() => own,
            Some(Some(name)) if name == Target::Power.name() => Target::Power,
            Some(_) => return refuse(format!(r#""basis" must be "{}" or "power""#, own.name())),
        };
        if written_in != Target::Power && !is_same_basis()? {
            return refuse(
                "the coordinates of the input belong to its own basis; convert them --to power first",
            );
        }
        let n = degrees[usize::from(written_in == Target::Power)];
        let len = json::list(coordinates).within("the coordinates")?.len();
        if len != n {
            let name = if written_in == Target::Basis { "listed" } else { written_in.name() };
            return refuse(format!(
                "the {name} basis has {n} coordinates, but the input has {len}"
            ));
        }
        Ok(Operand { source: Source::Json(coordinates), written_in })
    }

    /// Whether the flags would read stored coordinates in their own basis.
    fn is_same_basis(&self, setting: &Setting) -> Result<bool> {
        let problem = &setting.job.problem;
        let same_field =
            self.input.extension.over(problem)? == problem.document.degree("over")?.unwrap_or(1);
        Ok(if problem.document.get("basis_elements").is_some() {
            same_field && self.basis.is_none() && !self.dual
        } else if let Some(stored) = problem.source(None, "element")? {
            let element = |source| setting.inward(source).within("the element");
            let given = problem.required(self.input.element.as_deref(), "element")?;
            same_field
                && self.input.choice.conjugate.is_none()
                && element(&given)? == element(&stored)?
        } else {
            true
        })
    }

    fn bit_order(&self) -> Result<BitOrder> {
        let Some(order) = self.bit_order else {
            return refuse(
                "coordinates as bits need --bit-order: msb puts coordinate 0 in the \
                 leftmost bit, as FIPS 186 does, and lsb in the rightmost",
            );
        };
        Ok(order.into())
    }
}

fn elements_of(basis: &Basis, setting: &Setting) -> Result<Value> {
    let rows = basis.to_power_matrix().rows().map(|row| Ok(Value::Residue(setting.outward(&row)?)));
    Ok(Value::List(rows.collect::<Result<_>>()?))
}
