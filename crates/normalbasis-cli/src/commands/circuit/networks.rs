//! The circuits of XOR gates: changes of basis, maps, matrices and CRCs.

use normalbasis::BitOrder;
use normalbasis::poly::parse::Role;
use normalbasis_circuit::{Circuit as Netlist, Error, PortOrders, check_crc_text};

use super::flags::{Circuit, Kind};
use super::memory;
use crate::budget::Covering;
use crate::error::{Result, Within, refuse};
use crate::input::bit_matrix;
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::shared::job::Job;
use crate::shared::setting::Setting;

impl Circuit {
    pub(super) fn network(&self, job: &Job, answer: &mut Answer) -> Result<Netlist> {
        if self.kind == Kind::Linear && !job.problem.base.is_gf2() {
            return Err(Error::NotBinary.into());
        }
        if let Some(path) = &self.matrix {
            let order = self.bit_order.map_or(BitOrder::LeastSignificantFirst, BitOrder::from);
            self.of_file(job, path, PortOrders { input: order, output: order })
        } else if let (Some(polynomial), Some(data_bits)) = (&self.crc, self.data_bits) {
            self.of_crc(job, polynomial, data_bits)
        } else if self.kind == Kind::Map {
            self.of_map(job, answer)
        } else if self.is_nested(job) {
            self.of_nested_basis(job, answer)
        } else {
            let order = self.bit_order()?;
            let basis = self.input.basis(&self.normal_setting(job, answer)?, answer)?.basis;
            let build =
                if self.kind == Kind::ToNormal { Netlist::to_normal } else { Netlist::to_power };
            Ok(build(&basis, order, self.sharing(), job.control)?)
        }
    }

    pub(super) fn of_file(&self, job: &Job, path: &str, orders: PortOrders) -> Result<Netlist> {
        let bits = normalbasis::PolyRing::new(&normalbasis::Field::prime(2)?);
        let matrix = bit_matrix::read(&bits, path)?;
        let matrix = if self.transpose { matrix.transposed() } else { matrix };
        let network = Netlist::linear(&matrix, orders, self.sharing(), job.control);
        let (inputs, outputs) = (matrix.row_count(), matrix.column_count());
        network
            .covering(|| memory::network(inputs, outputs).max(self.cases_memory(inputs + outputs)))
    }

    fn of_crc(&self, job: &Job, flag: &str, data_bits: usize) -> Result<Netlist> {
        let Some(order) = self.bit_order else {
            return refuse(
                "a CRC needs --bit-order: msb takes the highest bit of the data first, and lsb is \
                 the reflected form, as in Ethernet",
            );
        };
        let read = || -> Result<_> {
            let source = Source::from_flag(flag)?;
            let polynomial =
                source.polynomial(job.problem.gate, Role::Subject, &job.problem.ring("x"))?;
            check_crc_text(source.text().unwrap_or_default(), &polynomial)?;
            Ok(polynomial)
        };
        let polynomial = read().within("the CRC polynomial")?;
        let step = Netlist::crc(&polynomial, data_bits, order.into(), self.sharing(), job.control);
        let longest = data_bits.max(polynomial.len());
        step.covering(|| {
            memory::network(longest, polynomial.len() + 1).max(self.cases_memory(longest))
        })
    }

    fn of_map(&self, job: &Job, answer: &mut Answer) -> Result<Netlist> {
        let conjugate = self.input.choice.conjugate.unwrap_or(0);
        let mut map = self.map.mapping(job, &self.input.extension, conjugate, answer)?.embedding;
        if self.inverse {
            if !map.is_isomorphism() {
                return refuse("the target is larger than the source, so the map has no inverse");
            }
            map = map.inverse()?;
        }
        Ok(Netlist::map(&map, self.sharing(), job.control)?)
    }

    fn of_nested_basis(&self, job: &Job, answer: &mut Answer) -> Result<Netlist> {
        let order = self.bit_order()?;
        let setting = Setting::new(job, &self.input.extension, &[], answer)?;
        let basis = self.chain.basis(&setting, answer)?;
        let build =
            if self.kind == Kind::ToNested { Netlist::to_nested } else { Netlist::from_nested };
        Ok(build(&basis, order, self.sharing(), job.control)?)
    }
}
