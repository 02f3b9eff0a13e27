//! The commands `basis` and `convert`.

use std::fs::File;
use std::io::{BufWriter, Write};

use normalbasis::poly::parse;
use normalbasis::{BigUint, BitOrder, Coordinates, NormalBasis};

use crate::arguments::{BasisArguments, BasisInput, ConvertArguments, MatrixName, Target};
use crate::error::{Error, Result, Within, refuse};
use crate::input::problem::{Problem, Source};
use crate::output::answer::{Answer, Value};
use crate::output::export;
use crate::shared::setting::Setting;

/// The basis of the given or the chosen element, with its type if that is a Gauss period.
fn basis<'a>(
    problem: &Problem<'a>,
    setting: &Setting,
    input: &'a BasisInput,
    answer: &mut Answer,
) -> Result<(NormalBasis, Option<usize>)> {
    let (element, kind) = match problem.source(&input.element, "element")? {
        None => {
            setting.find(&input.choice, answer).map(|found| (found.element, found.gaussian_type))?
        }
        Some(_) if input.choice.method.is_some() || input.choice.gaussian_type.is_some() => {
            return refuse("--method and --type choose an element, but one is given");
        }
        Some(source) => (setting.residue(problem, &source).within("the element")?, None),
    };
    answer.key("element", &setting.outward(&element)?);
    Ok((NormalBasis::with_control(setting.field(), &element, setting.control)?, kind))
}

pub fn describe<'a>(
    problem: &Problem<'a>,
    setting: &Setting,
    arguments: &'a BasisArguments,
    json: bool,
    answer: &mut Answer,
) -> Result<()> {
    let (basis, kind) = basis(problem, setting, &arguments.input, answer)?;
    let matrix = |name| match name {
        MatrixName::ToPower => basis.to_power_matrix().map(|matrix| ("to_power", matrix.clone())),
        MatrixName::ToNormal => {
            basis.to_normal_matrix().map(|matrix| ("to_normal", matrix.clone()))
        }
        MatrixName::Table => basis.multiplication_table().map(|matrix| ("table", matrix.clone())),
    };
    if let Some(path) = &arguments.svg {
        let table = basis.multiplication_table()?;
        let draw = |mut file| {
            export::write_svg(&mut file, table).and_then(|()| BufWriter::flush(&mut file))
        };
        let action = format!("write {}", path.display());
        File::create(path)
            .map(BufWriter::new)
            .and_then(draw)
            .map_err(|source| Error::Io { action, source })?;
    }
    if let (Some(name), false) = (arguments.matrix, json) {
        let (name, matrix) = matrix(name)?;
        answer.text(name, Value::Export { name, matrix, format: arguments.format });
        return Ok(());
    }
    for name in
        [MatrixName::ToPower, MatrixName::ToNormal, MatrixName::Table].into_iter().filter(|_| json)
    {
        let (name, matrix) = matrix(name)?;
        answer.key(name, Value::Matrix(matrix));
    }
    answer.text("degree", basis.degree());
    if let Some(subfield) = &setting.subfield {
        answer.text("subfield_modulus", subfield.field().modulus().poly());
        answer.text("subfield_generator", subfield.generator());
    }
    if let Some(kind) = kind {
        answer.text("gaussian_type", kind);
    }
    answer.both("complexity", basis.complexity()?);
    answer.both("self_dual", Value::Flag(basis.is_self_dual()));
    answer.text("element", &setting.outward(basis.generator())?);
    answer.both("dual", &setting.outward(&basis.dual()?)?);
    answer.both("normal_polynomial", &basis.normal_polynomial()?);
    Ok(())
}

fn bit_order(arguments: &ConvertArguments) -> Result<BitOrder> {
    arguments.bit_order.map(|order| Ok(order.into())).unwrap_or_else(|| {
        refuse(
            "normal coordinates as bits need --bit-order: msb puts coordinate 0 in the leftmost \
             bit, as FIPS 186 does, and lsb in the rightmost",
        )
    })
}

fn coordinates(
    problem: &Problem,
    basis: &NormalBasis,
    source: &Source,
    arguments: &ConvertArguments,
) -> Result<Coordinates> {
    if let Source::Text(text) = source {
        let start: String =
            text.trim_start().chars().take(2).flat_map(char::to_lowercase).collect();
        if start == "0x" || start == "0b" {
            let Ok(bits) = BigUint::try_from(parse::integer(text)?) else {
                return refuse("a bit pattern cannot be negative");
            };
            return Ok(basis.coordinates_from_bits(&bits, bit_order(arguments)?)?);
        }
        if !text.contains(['[', ',']) {
            return refuse(
                "normal coordinates are a list such as [1, 0, 1], or bits after 0x or 0b",
            );
        }
    }
    Ok(basis.coordinates(&problem.polynomial(basis.field().ring(), source)?)?)
}

pub fn convert<'a>(
    problem: &Problem<'a>,
    setting: &Setting,
    arguments: &'a ConvertArguments,
    answer: &mut Answer,
) -> Result<()> {
    let source = problem.required(&arguments.value, "value")?;
    let (basis, _) = basis(problem, setting, &arguments.input, answer)?;
    if arguments.to == Target::Power {
        let coordinates = coordinates(problem, &basis, &source, arguments).within("the value")?;
        let element = setting.outward(&basis.to_power(&coordinates)?)?;
        answer.text("value", &element);
        answer.key("coordinates", Value::Vector(element, setting.whole_degree()));
        return Ok(());
    }
    let coordinates = basis.to_normal(&setting.residue(problem, &source).within("the value")?)?;
    let vector = Value::Vector(coordinates.as_poly().clone(), basis.degree());
    if arguments.input.extension.field.hex {
        answer.text(
            "coordinates",
            Value::Bits(coordinates.to_bits(bit_order(arguments)?)?, basis.degree()),
        );
    } else {
        answer.text("coordinates", vector.clone());
    }
    answer.key("coordinates", vector);
    Ok(())
}
