//! `basis`: a summary of a normal basis, or one of its matrices. JSON has all of them.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use normalbasis::{Matrix, NormalBasis, Task};

use crate::error::Result;
use crate::input::problem::FieldInput;
use crate::output::answer::{Answer, Form};
use crate::output::export::Style;
use crate::output::file;
use crate::output::value::Value;
use crate::shared::choice::{BasisInput, Chosen};
use crate::shared::job::{Command, Job, require_text};
use crate::shared::notes;

/// Describe a normal basis, or write one of its matrices
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis basis -p 2 -m 'x^163+x^7+x^6+x^3+1' --method gaussian --svg table.svg
  normalbasis basis -p 2 -m 0x11b -e 0x20 --matrix to-normal --format c")]
pub struct Basis {
    #[command(flatten)]
    input: BasisInput,
    /// Write this matrix in place of the summary
    #[arg(long, value_enum, conflicts_with_all = ["json", "hex"])]
    matrix: Option<MatrixName>,
    #[command(flatten)]
    style: Style,
    /// Also draw the multiplication table into this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

impl Command for Basis {
    const READS: &[&str] = &["modulus", "over", "element"];
    const WRITES: &[&str] =
        &["to_power", "to_normal", "table", "complexity", "self_dual", "dual", "normal_polynomial"];

    fn field(&self) -> &FieldInput {
        &self.input.extension.field
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        if self.matrix.is_some() {
            require_text(job.form, "--matrix")?;
        }
        let task = match self.matrix {
            Some(MatrixName::ToPower) if self.svg.is_none() => Task::ToPowerMatrix,
            Some(MatrixName::ToNormal) if self.svg.is_none() => Task::ToNormalMatrix,
            _ => Task::Describe,
        };
        let setting = self.input.setting(job, task, answer)?;
        let Chosen { basis, gaussian_type } = self.input.basis(&setting, answer)?;
        if let Some(path) = &self.svg {
            file::save(path, normalbasis_circuit::table_picture(basis.multiplication_table()?))?;
        }
        if job.form == Form::Json {
            for which in MatrixName::value_variants() {
                answer.key(which.key(), Value::Matrix(which.of(&basis)?));
            }
        } else if let Some(which) = self.matrix {
            let element =
                notes::elements("Normal element g", &[setting.outward(basis.generator())?]);
            let notes = notes::in_field(&setting, [element, which.meaning(&basis)]);
            let export = self.style.export(which.key(), which.of(&basis)?, notes)?;
            answer.text(which.key(), Value::Export(export));
            return Ok(());
        }
        answer.text("degree", basis.degree());
        if let Some(subfield) = &setting.subfield {
            answer.text("subfield_modulus", subfield.field().modulus().poly());
            answer.text("subfield_generator", Value::Residue(subfield.generator().clone()));
        }
        if let Some(kind) = gaussian_type {
            answer.text("gaussian_type", kind);
        }
        answer.both("complexity", basis.complexity()?);
        answer.show("proven");
        answer.both("self_dual", Value::Flag(basis.is_self_dual()));
        answer.text("element", Value::Residue(setting.outward(basis.generator())?));
        answer.both("dual", Value::Residue(setting.outward(&basis.dual()?)?));
        answer.both("normal_polynomial", &basis.normal_polynomial()?);
        Ok(())
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum MatrixName {
    #[value(alias = "to_power")]
    ToPower,
    #[value(alias = "to_normal")]
    ToNormal,
    Table,
}

impl MatrixName {
    fn key(self) -> &'static str {
        match self {
            Self::ToPower => "to_power",
            Self::ToNormal => "to_normal",
            Self::Table => "table",
        }
    }

    fn meaning(self, basis: &NormalBasis) -> String {
        let ring = basis.field().ring();
        let (q, x) = (ring.base().order(), ring.variable());
        match self {
            Self::ToPower => format!("Row i is g^({q}^i). Column j belongs to {x}^j."),
            Self::ToNormal => format!("Row i is {x}^i. Column j belongs to g^({q}^j)."),
            Self::Table => format!("Row i is g * g^({q}^i). Column j belongs to g^({q}^j)."),
        }
    }

    fn of(self, basis: &NormalBasis) -> Result<Matrix> {
        let matrix = match self {
            Self::ToPower => basis.to_power_matrix(),
            Self::ToNormal => basis.to_normal_matrix(),
            Self::Table => basis.multiplication_table(),
        };
        Ok(matrix?.clone())
    }
}
