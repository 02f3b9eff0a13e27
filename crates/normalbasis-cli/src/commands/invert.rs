//! `invert`: an inverse modulo any monic polynomial, or that of a circulant. Here a prime power as
//! `p` means the integers modulo it.
//!
//! No ring is `Z/2^K` for `K >= 64`. Its polynomials are read over two large odd moduli, and where
//! both give the same integers, those are what the text says.

use clap::Args;
use normalbasis::poly::ff_core::MAX_MODULUS_BITS;
use normalbasis::poly::ff_core::limits::abridged;
use normalbasis::poly::parse::Role;
use normalbasis::poly::{self, BigInt, Modulus, Ring};
use normalbasis::{BigUint, Element, Poly, PolyRing};

use crate::budget::Size;
use crate::error::{Error, Result, Within, refuse, warn};
use crate::input::entries::{self, Entry};
use crate::input::modulus::{self, Definition, ModulusInput};
use crate::input::problem::FieldInput;
use crate::input::source::Source;
use crate::output::answer::{Answer, Form};
use crate::output::value::Value;
use crate::shared::job::{Command, Job};

const MAX_FACTOR_CHARS: usize = 200;
/// The bits by which an integer of the input may be longer than the square of `2^K`.
const SPARE_BITS: u64 = 256;

/// Invert modulo any monic polynomial, or invert a circulant; -p P^K means the integers modulo P^K
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis invert -p 2048 -m 'x^509-1' -e 'x^2+x-1'
  normalbasis invert -p 2 --base-modulus 0x11b --row '0x2, 0x3, 0x1, 0x1' --hex")]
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

    /// The modulus and the element over `ring`. Only over the true ring can the text be reduced
    /// as it is read, which lets it have quotients and huge exponents.
    fn read(&self, job: &Job, ring: &PolyRing, reduction: Reduction) -> Result<[Poly; 2]> {
        let gate = job.problem.gate;
        let (modulus, element) = match self {
            Self::Row(entries) => {
                let constant = |source: &Source| source.element(gate, ring.base());
                let row = entries::read_each(entries, ring.base().layout().width(), constant)?;
                let row = ring.from_elements(&row)?;
                return Ok([ring.monomial(entries.len()) - ring.one(), row]);
            }
            Self::Written { modulus, element } => {
                (modulus.polynomial(gate, Role::Modulus, ring).within("the modulus")?, element)
            }
            Self::Chosen { modulus, element } => {
                (ring.from_indices(modulus.coefficients().iter().map(Element::index))?, element)
            }
        };
        let element = match reduction {
            Reduction::WhileReading => element.residue(gate, &prepare(&modulus)?),
            Reduction::Later => element.polynomial(gate, Role::Term, ring),
        };
        Ok([modulus, element.within("the element")?])
    }
}

#[derive(Clone, Copy)]
enum Reduction {
    WhileReading,
    Later,
}

fn prepare(modulus: &Poly) -> Result<Modulus> {
    let name =
        |error| if error == poly::Error::NotInvertible { poly::Error::NotMonic } else { error };
    Modulus::new(modulus).map_err(name).within("the modulus")
}

/// Explains why `element` has no inverse, and passes any other error on.
fn explained(error: poly::Error, job: &Job, modulus: &Poly, element: &Poly) -> Error {
    if error != poly::Error::NotInvertible {
        return error.into();
    }
    let Ok(factor) = Modulus::new(modulus).and_then(|f| f.common_factor(element, job.control))
    else {
        return error.into();
    };
    let factor = abridged(factor, MAX_FACTOR_CHARS);
    let modulo = match job.problem.precision {
        1 => String::new(),
        _ => format!(", modulo {}", job.problem.base.characteristic()),
    };
    Error::Input(format!(
        "the element has no inverse: it shares the factor {factor} with the modulus{modulo}"
    ))
}

/// The coefficients as the integers that are nearest to zero.
fn centred(poly: &Poly) -> Vec<BigInt> {
    let m = BigInt::from(poly.base().characteristic().clone());
    let indices = poly.coefficients().into_iter().map(|c| BigInt::from(c.index()));
    indices.map(|c| if &c * 2 > m { c - &m } else { c }).collect()
}

/// The polynomials modulo an odd integer, `offset` below a power of two, that holds a sum of products
/// of integers of these `bits`.
fn wide_ring(bits: u64, offset: u8) -> Result<PolyRing> {
    let width = (2 * bits + SPARE_BITS).min(MAX_MODULUS_BITS - 1);
    Ok(PolyRing::new(&Ring::integers_mod((BigUint::ONE << width) - offset)?))
}

/// The modulus and the inverse over `Z/2^K`, as their least residues in a larger ring.
fn dyadic(job: &Job, operands: &Operands) -> Result<[Poly; 2]> {
    let bits = job.problem.precision;
    let read = |offset| operands.read(job, &wide_ring(bits.into(), offset)?, Reduction::Later);
    let first = read(1)?;
    let [modulus, element] = first.each_ref().map(centred);
    if read(3)?.each_ref().map(centred) != [modulus.clone(), element.clone()] {
        return refuse(format!(
            "modulo 2^{bits}, write the coefficients as integers below p^2, without quotients"
        ));
    }
    let ring = first[0].ring();
    let binary = job.problem.ring("x").with_variable(ring.variable());
    let inverse =
        padic::dyadic_inverse(&element, &modulus, bits, job.control).map_err(|error| {
            let [modulus, element] =
                [&modulus, &element].map(|list| binary.from_integers(list.clone()));
            explained(error, job, &modulus, &element)
        })?;
    let mask = (BigInt::from(1) << bits) - 1;
    Ok([ring.from_integers(modulus.iter().map(|c| c & &mask)), ring.from_integers(inverse)])
}

impl Command for Invert {
    const READS: &[&str] = &["modulus", "element"];
    const WRITES: &[&str] = &["inverse"];
    const TAKES_PRIME_POWERS: bool = true;

    fn field(&self) -> &FieldInput {
        &self.field
    }

    fn memory(&self, job: &Job, size: &Size) -> u64 {
        if job.problem.precision == 1 {
            return 0;
        }
        // A modulus is searched for modulo the prime. No ring of the inverse is wider than this one.
        let widest = wide_ring(job.problem.characteristic().bits(), 1);
        widest.map_or(0, |ring| ring.working_memory(size.degree + 1))
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let problem = &job.problem;
        let operands = self.operands(job, answer)?;
        let m = problem.characteristic();
        if problem.precision > 1 && problem.base.is_gf2() && operands.is_hexadecimal() {
            warn(format_args!(
                "p means the integers modulo 2^{0}, so 0x starts an integer; for GF(2^{0}), give -p 2 \
                 and its modulus",
                problem.precision
            ));
        }
        let [modulus, inverse] = if !m.bit(0) && m.bits() > u64::BITS.into() {
            dyadic(job, &operands)?
        } else {
            let ring = match problem.precision {
                1 => problem.ring("x"),
                _ => PolyRing::new(&Ring::integers_mod(m)?),
            };
            let [modulus, element] = operands.read(job, &ring, Reduction::WhileReading)?;
            let modulus = prepare(&modulus)?;
            job.control.require_memory(modulus.working_memory())?;
            let inverse = modulus.inverse_with(&element, job.control);
            let inverse =
                inverse.map_err(|error| explained(error, job, modulus.poly(), &element))?;
            [modulus.poly().clone(), modulus.ring().embed(&inverse)?]
        };
        answer.key("modulus", &modulus);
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
                let field = modulus::choose(&problem.ring("x"), degree, kind, job.control)?;
                answer.chosen("modulus", field.modulus().poly());
                Operands::Chosen { modulus: field.modulus().poly().clone(), element }
            }
        })
    }
}
