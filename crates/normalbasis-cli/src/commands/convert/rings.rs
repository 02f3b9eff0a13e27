//! `convert` in a Galois ring, between the power basis and a normal one.

use normalbasis::poly::parse::Vector;
use normalbasis::{Poly, poly};

use super::{Convert, Target};
use crate::error::{Result, Within, refuse};
use crate::input::source::Source;
use crate::output::answer::{Answer, Form};
use crate::output::value::Value;
use crate::shared::batches;
use crate::shared::galois::GaloisSetting;
use crate::shared::job::Job;

impl Convert {
    pub(super) fn convert_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let (Target::Normal, Some(to), None) = (self.own_basis(job)?, self.to, self.bit_order)
        else {
            return refuse("--basis and --bit-order need a field, and not --ring");
        };
        let setting = GaloisSetting::for_basis(job, &self.input, answer)?;
        let (ring, n) = (&setting.ring, setting.ring.degree());
        let from = if to == Target::Power { Target::Normal } else { Target::Power };
        let is_same_basis = || {
            let Some(stored) = job.problem.source(None, "element")? else { return Ok(true) };
            let given = job.problem.required(self.input.element.as_deref(), "element")?;
            Ok(self.input.choice.conjugate.is_none()
                && setting.read(&given)? == setting.read(&stored)?)
        };
        let operand = || self.operand(&job.problem, [Target::Normal, from], [n, n], is_same_basis);
        let operand = self.values.is_none().then(operand).transpose()?;
        let written_in = operand.as_ref().map_or(from, |operand| operand.written_in);
        let basis = setting.basis(&self.input, answer)?;
        let read = |source: &Source| {
            if written_in == Target::Power {
                return Ok(ring.to_poly(&setting.read(source)?)?);
            }
            let Vector::List(list) = source.vector(job.problem.gate, ring.modulus().ring())? else {
                return refuse("coordinates over a ring are a list");
            };
            poly::Error::check_size("coordinates at most", n, list.len().max(n))?;
            Ok(list)
        };
        let convert = |value: &Poly| {
            let result = match to {
                _ if written_in == to => value.clone(),
                Target::Power => basis.element_matrix().combine_rows(value)?,
                _ => basis.coordinate_matrix()?.combine_rows(value)?,
            };
            Ok(match (to, job.form) {
                (Target::Power, Form::Text) => Value::Residue(result),
                _ => Value::Vector { coefficients: result, len: n },
            })
        };
        answer.key("basis", Value::Word(to.name()));
        let Some(operand) = operand else {
            let path = self.values.as_deref().unwrap_or("-");
            let convert_all = |values: &[Poly]| values.iter().map(convert).collect();
            return batches::convert_file(
                path,
                ring.layout().width(),
                job.form,
                answer,
                read,
                convert_all,
            );
        };
        let result = convert(&read(&operand.source).within("the value")?)?;
        answer.key("coordinates", result.clone());
        answer.text(if to == Target::Power { "value" } else { "coordinates" }, result);
        Ok(())
    }
}
