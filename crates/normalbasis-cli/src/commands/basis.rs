//! `basis`: a summary of a normal basis, or one of its matrices. JSON has all of them.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use normalbasis::{GaloisBasis, Matrix, NormalBasis, Task};

use crate::budget::Size;
use crate::error::{Result, refuse};
use crate::input::problem::FieldInput;
use crate::output::answer::{Answer, Form};
use crate::output::export::Style;
use crate::output::file;
use crate::output::value::Value;
use crate::shared::choice::{BasisInput, Chosen};
use crate::shared::galois::GaloisSetting;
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

    fn memory(&self, job: &Job, size: &Size) -> u64 {
        if job.problem.base.is_field() { 0 } else { size.linear_algebra(1) }
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        if self.svg.is_some() {
            return refuse("--svg needs a field, and not --ring");
        }
        let setting = GaloisSetting::for_basis(job, &self.input, answer)?;
        let basis = setting.basis(&self.input, answer)?;
        if let Some(which) = self.matrix {
            require_text(job.form, "--matrix")?;
            let export = self.style.export(which.key(), which.over_ring(&basis)?, Vec::new())?;
            answer.text(which.key(), Value::Export(export));
            return Ok(());
        }
        let table = basis.multiplication_table()?;
        let complexity: usize = table.rows().map(|row| row.weight()).sum();
        for which in [MatrixName::ToPower, MatrixName::ToNormal] {
            answer.key(which.key(), Value::Matrix(which.over_ring(&basis)?));
        }
        answer.key(MatrixName::Table.key(), Value::Matrix(table));
        answer.text("degree", setting.ring.degree());
        answer.both("complexity", complexity);
        answer.both("self_dual", Value::Flag(basis.is_self_dual()));
        answer.text("element", setting.shown(basis.normal_element())?);
        answer.both("dual", setting.shown(&basis.dual()?)?);
        answer.both("normal_polynomial", &basis.normal_polynomial()?);
        Ok(())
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

    fn over_ring(self, basis: &GaloisBasis) -> Result<Matrix> {
        Ok(match self {
            Self::ToPower => basis.element_matrix().clone(),
            Self::ToNormal => basis.coordinate_matrix()?.clone(),
            Self::Table => basis.multiplication_table()?,
        })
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
