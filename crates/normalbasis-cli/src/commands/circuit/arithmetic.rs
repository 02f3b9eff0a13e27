//! Multipliers and inverters, in the coordinates that the flags ask for.

use normalbasis::{BitOrder, NormalBasis, Task};
use normalbasis_circuit::{Circuit as Netlist, Error, Minimise, PortBasis};

use super::flags::{Circuit, Coordinates, Kind};
use crate::budget::Covering;
use crate::error::{Result, warn};
use crate::output::answer::Answer;
use crate::shared::job::Job;
use crate::shared::setting::Setting;

/// Up to here even a dense basis gives a small circuit.
const NOTABLE_COMPLEXITY: usize = 500;

impl Circuit {
    /// The setting for a normal basis, whose coordinates must be bits.
    pub(super) fn normal_setting<'a>(
        &self,
        job: &'a Job,
        answer: &mut Answer,
    ) -> Result<Setting<'a>> {
        if !job.problem.base.is_gf2() || self.input.extension.over(&job.problem)? != 1 {
            return Err(Error::NotBinary.into());
        }
        self.input.setting(job, Task::Describe, answer)
    }

    fn normal_basis(&self, setting: &Setting, answer: &mut Answer) -> Result<NormalBasis> {
        let basis = self.input.basis(setting, answer)?.basis;
        let complexity = basis.complexity()?;
        answer.key("complexity", complexity);
        if complexity > NOTABLE_COMPLEXITY && !self.input.is_specified(setting.job) {
            warn(format_args!(
                "the default basis has complexity {complexity}; --method lowest may give a far \
                 smaller circuit"
            ));
        }
        Ok(basis)
    }

    /// Whether it is built from the table of a normal basis, and not by a search.
    pub(super) fn is_from_table(&self, job: &Job) -> bool {
        let is_plain =
            self.kind == Kind::Multiplier && self.minimise.is_none() && !self.is_nested(job);
        self.has_normal_ports() && (self.digit.is_some() || is_plain)
    }

    pub(super) fn arithmetic(&self, job: &Job, answer: &mut Answer) -> Result<Netlist> {
        let is_power = self.coordinates == Some(Coordinates::Power);
        let order = if is_power { BitOrder::LeastSignificantFirst } else { self.bit_order()? };
        // Once the basis is known, the netlist says what it needs.
        let densest = || job.size.get().map_or(0, |size| self.densest_multiplier(size));
        let (setting, normal) = self.bases(job, answer).covering(densest)?;
        let nested = self.is_nested(job).then(|| self.chain.basis(&setting, answer)).transpose()?;
        let nested = nested.map(|basis| PortBasis::Nested(basis, order));
        let power = PortBasis::Power(setting.whole.field().clone());
        let ports = match (&normal, &nested) {
            (Some(basis), _) if self.has_normal_ports() => PortBasis::Normal(basis.clone(), order),
            (_, Some(nested)) if !is_power => nested.clone(),
            _ => power.clone(),
        };
        let (goal, control) = (self.goal(), job.control);
        let (circuit, inner) = match (self.digit, normal) {
            (Some(digit), Some(basis)) => {
                let is_inverter = self.kind == Kind::Inverter;
                let build =
                    if is_inverter { Netlist::inverter } else { Netlist::serial_multiplier };
                (build(&basis, digit, order, control)?, PortBasis::Normal(basis, order))
            }
            (Some(digit), None) => {
                (Netlist::serial_power_multiplier(power.field(), digit, goal, control)?, power)
            }
            (None, Some(basis)) if self.is_from_table(job) => {
                return Ok(Netlist::multiplier(&basis, order, control)?);
            }
            (None, _) => {
                let inner = nested.unwrap_or_else(|| ports.clone());
                (self.combinational(&inner, goal, job)?, inner)
            }
        };
        Ok(if inner == ports { circuit } else { circuit.with_ports(&ports, goal, control)? })
    }

    /// The field, and its normal basis if the circuit has one.
    fn bases<'a>(
        &self,
        job: &'a Job,
        answer: &mut Answer,
    ) -> Result<(Setting<'a>, Option<NormalBasis>)> {
        if self.needs_normal_basis() {
            let setting = self.normal_setting(job, answer)?;
            let basis = self.normal_basis(&setting, answer)?;
            return Ok((setting, Some(basis)));
        }
        if !job.problem.base.prime_ring().is_gf2() || self.input.extension.over(&job.problem)? != 1
        {
            return Err(Error::NotBinary.into());
        }
        Ok((Setting::new(job, &self.input.extension, &[], answer)?, None))
    }

    fn combinational(&self, ports: &PortBasis, goal: Minimise, job: &Job) -> Result<Netlist> {
        Ok(match self.kind {
            Kind::Inverter => Netlist::combinational_inverter(ports, goal, job.control),
            _ => Netlist::combinational_multiplier(ports, goal, job.control),
        }?)
    }
}
