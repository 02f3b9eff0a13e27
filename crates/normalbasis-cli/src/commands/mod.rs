//! Each command as calls of the library.

mod basis;

use normalbasis::Control;
use normalbasis::circdet;

use crate::arguments::{CircdetArguments, Command, ExtensionInput};
use crate::error::{Result, Within, refuse};
use crate::input::problem::{Problem, read_input};
use crate::output::answer::{Answer, Value};
use crate::shared::setting::Setting;

pub fn run(command: &Command, json: bool, control: &Control) -> Result<Answer> {
    let field = match command {
        Command::Find { input, .. }
        | Command::Check { input, .. }
        | Command::Count { input, .. }
        | Command::BadParameters { input, .. } => &input.field,
        Command::Basis(arguments) => &arguments.input.extension.field,
        Command::Convert(arguments) => &arguments.input.extension.field,
        Command::Circdet(arguments) => &arguments.field,
        Command::Completions { .. } => return refuse("completions have no answer"),
    };
    let text = read_input(field)?;
    let problem = Problem::new(field, &text)?;
    let mut answer = Answer::new(&problem.base, field.hex);
    let mut setting = |input| Setting::new(&problem, input, control, &mut answer);
    match command {
        Command::Find { input, choice } => {
            let setting = setting(input)?;
            let element = setting.find(choice, &mut answer)?.element;
            answer.both("element", &setting.outward(&element)?);
        }
        Command::Check { input, element, criterion } => {
            let (source, setting) = (problem.required(element, "element")?, setting(input)?);
            let element = setting.residue(&problem, &source).within("the element")?;
            let normal = normalbasis::is_normal_with(
                setting.field(),
                &element,
                (*criterion).into(),
                control,
            )?;
            answer.both("normal", Value::Flag(normal));
        }
        Command::BadParameters { input, determinant } => {
            let bad = normalbasis::bad_parameters_with(
                setting(input)?.field(),
                (*determinant).into(),
                control,
            )?;
            answer
                .both("gram_row", Value::List(bad.gram_row.into_iter().map(Value::Poly).collect()));
            answer.both("determinant", Value::Poly(bad.determinant));
            answer.both(
                "bad_parameters",
                Value::List(bad.parameters.into_iter().map(Value::Element).collect()),
            );
        }
        Command::Basis(arguments) => {
            basis::describe(
                &problem,
                &setting(&arguments.input.extension)?,
                arguments,
                json,
                &mut answer,
            )?;
        }
        Command::Convert(arguments) => {
            basis::convert(
                &problem,
                &setting(&arguments.input.extension)?,
                arguments,
                &mut answer,
            )?;
        }
        Command::Count { input, degree } => count(&problem, input, *degree, control, &mut answer)?,
        Command::Circdet(arguments) => determinant(&problem, arguments, control, &mut answer)?,
        Command::Completions { .. } => {}
    }
    Ok(answer)
}

fn count<'a>(
    problem: &Problem<'a>,
    input: &'a ExtensionInput,
    degree: Option<usize>,
    control: &Control,
    answer: &mut Answer,
) -> Result<()> {
    let n = match degree {
        Some(n) => n,
        None => {
            let field = problem.extension(input, control)?;
            answer.key("modulus", field.modulus().poly());
            field.degree()
        }
    };
    let count = normalbasis::count_normal_elements_over(&problem.base, n, problem.over(input)?)?;
    answer.both("count", Value::Integer(count));
    Ok(())
}

fn determinant<'a>(
    problem: &Problem<'a>,
    arguments: &'a CircdetArguments,
    control: &Control,
    answer: &mut Answer,
) -> Result<()> {
    let entries = problem.entries(&arguments.entries)?;
    let options =
        circdet::Options::new().with_method(arguments.method.into()).with_control(control.clone());
    let determinant = match problem.source(&arguments.resultant, "resultant")? {
        Some(source) => {
            let h = problem.polynomial(&problem.ring("z"), &source).within("the resultant's H")?;
            circdet::resultant_with(&h, &entries, &options)?
        }
        None => circdet::determinant_with(&entries, &options)?,
    };
    // Constants before the first variable were read without knowing its name.
    let named = entries.iter().rfind(|entry| entry.len() > 1).unwrap_or(&determinant);
    answer.both("determinant", Value::Poly(named.ring().embed(&determinant)?));
    Ok(())
}
