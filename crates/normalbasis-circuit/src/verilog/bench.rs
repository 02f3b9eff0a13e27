//! A self-checking test bench: a task that checks one case, and a call of it for each.

use std::fmt::{self, Display, Formatter};

use super::ports;
use crate::netlist::Ports;
use crate::{Circuit, ModuleName, Result, TestCase};

const TICK: &str = "  task tick;
    begin
      #1 clk = 1;
      #1 clk = 0;
    end
  endtask
";

const RESET: &str = "    clk = 0;
    start = 0;
    rst = 1;
    tick;
    rst = 0;
    tick;
    if (done !== 0) begin
      failures = failures + 1;
      $display(\"done is not low after a reset\");
    end";

const VERDICT: &str = "    if (failures == 0) $display(\"PASS: %0d cases\", cases);
    else $display(\"FAIL: %0d failures in %0d cases\", failures, cases);
  end
endmodule";

fn write_declarations(f: &mut Formatter<'_>, ports: &Ports, name: &ModuleName) -> fmt::Result {
    for (operand, bus) in ports.named_operands() {
        writeln!(f, "  reg {} {operand};", ports::range(bus))?;
    }
    writeln!(f, "  wire {} c;", ports::range(&ports.result))?;
    if ports.handshake.is_some() {
        writeln!(f, "  reg clk, rst, start;\n  wire done;\n  integer cycles;")?;
    }
    writeln!(f, "  integer cases, failures;\n")?;
    let links: Vec<_> = ports::names(ports).iter().map(|port| format!(".{port}({port})")).collect();
    writeln!(f, "  {name} circuit({});\n", links.join(", "))
}

/// Starts the circuit, takes its operands away, and counts the cycles until it is done.
fn write_run(f: &mut Formatter<'_>, ports: &Ports, cycles: usize) -> fmt::Result {
    writeln!(f, "      start = 1;\n      tick;\n      start = 0;")?;
    for (operand, _) in ports.named_operands() {
        writeln!(f, "      {operand} = ~{operand};")?;
    }
    writeln!(
        f,
        "      for (cycles = 0; done === 0 && cycles <= {cycles}; cycles = cycles + 1) tick;"
    )?;
    writeln!(f, "      tick;")?;
    writeln!(f, "      if (cycles != {cycles} || done !== 1) begin")?;
    writeln!(f, "        failures = failures + 1;")?;
    writeln!(f, "        $display(\"case %0d: done is not high from cycle {cycles} on\", cases);")?;
    writeln!(f, "      end")
}

fn write_check(f: &mut Formatter<'_>, ports: &Ports) -> fmt::Result {
    writeln!(f, "  task check;")?;
    for (operand, bus) in ports.named_operands() {
        writeln!(f, "    input {} given_{operand};", ports::range(bus))?;
    }
    writeln!(f, "    input {} expected;\n    begin", ports::range(&ports.result))?;
    for (operand, _) in ports.named_operands() {
        writeln!(f, "      {operand} = given_{operand};")?;
    }
    match ports.handshake {
        Some(handshake) => write_run(f, ports, handshake.cycles)?,
        None => writeln!(f, "      #1;")?,
    }
    writeln!(f, "      if (c !== expected) begin")?;
    writeln!(f, "        failures = failures + 1;")?;
    writeln!(f, "        $display(\"case %0d: c is %h, expected %h\", cases, c, expected);")?;
    writeln!(f, "      end\n      cases = cases + 1;\n    end\n  endtask\n")
}

fn write_bench(
    f: &mut Formatter<'_>,
    ports: &Ports,
    name: &ModuleName,
    cases: &[TestCase],
) -> fmt::Result {
    writeln!(f, "// Test bench for {name}. Its last line of output starts with PASS or FAIL.")?;
    writeln!(f, "module {name}_tb;")?;
    write_declarations(f, ports, name)?;
    if ports.handshake.is_some() {
        writeln!(f, "{TICK}")?;
    }
    write_check(f, ports)?;
    writeln!(f, "  initial begin\n    cases = 0;\n    failures = 0;")?;
    if ports.handshake.is_some() {
        writeln!(f, "{RESET}")?;
    }
    for case in cases {
        write!(f, "    check(")?;
        for (value, bus) in case.operands.iter().zip(&ports.operands) {
            write!(f, "{}'h{value:x}, ", bus.len())?;
        }
        writeln!(f, "{}'h{:x});", ports.result.len(), case.result)?;
    }
    write!(f, "{VERDICT}")
}

impl Circuit {
    /// A module `NAME_tb` that runs the module `name` on `cases`, checks each result and its cycle,
    /// and prints a last line that starts with `PASS` or `FAIL`.
    ///
    /// ```
    /// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
    /// # use normalbasis_circuit::Circuit;
    /// let basis = NormalBasis::find(&Extension::parse("2", "x^2 + x + 1")?)?;
    /// let circuit = Circuit::multiplier(&basis, BitOrder::MostSignificantFirst, &Control::new())?;
    /// let bench = circuit.test_bench(&"gf4".parse()?, circuit.test_cases(16, &Control::new())?)?;
    /// assert!(bench.to_string().contains("check(2'h1, 2'h2, 2'h3);"));
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no case, since such a bench could not fail, or if a case does not fit the ports.
    pub fn test_bench(
        &self,
        name: &ModuleName,
        cases: Vec<TestCase>,
    ) -> Result<impl Display + Send + Sync + use<>> {
        self.check_cases(&cases)?;
        let circuit = self.clone();
        let name = name.clone();
        Ok(fmt::from_fn(move |f| write_bench(f, &circuit.0.netlist.ports, &name, &cases)))
    }
}
