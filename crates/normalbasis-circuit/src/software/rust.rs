//! A program as items of Rust, for a module or for `include!`. They use nothing but `core`.

use std::fmt::{self, Formatter};

use super::program::{Port, Program};
use super::schedule::Syntax;

fn write_evaluation(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    let Program { name, lanes, schedule, .. } = program;
    let netlist = program.netlist();
    let slots = schedule.slot_count;
    let array = format!("let t = &mut [0; {slots}]");
    let syntax = Syntax { declaration: "let".into(), not: "!", discard: "let _ = ", array };
    let operand = |port: &Port| format!("{}: &[u{lanes}; {}]", port.name, port.bits);
    let operands: Vec<_> = program.operands().iter().map(operand).collect();
    writeln!(f, "/// Evaluates the circuit {lanes} times.")?;
    let result = format!("[u{lanes}; {}]", program.result().bits);
    writeln!(f, "pub fn {name}({}) -> {result} {{", operands.join(", "))?;
    program.write_body(f, &syntax)?;
    writeln!(f, "    [")?;
    let mut bits = netlist.ports.result.iter();
    bits.try_for_each(|&signal| writeln!(f, "        {},", schedule.output(signal)))?;
    writeln!(f, "    ]\n}}\n")?;
    if schedule.part_count() == 1 {
        return Ok(());
    }
    for part in 0..schedule.part_count() {
        writeln!(f, "#[inline(never)]\nfn {name}_part_{part}(t: &mut [u{lanes}; {slots}]) {{")?;
        schedule.write_part(f, netlist, part, &syntax)?;
        writeln!(f, "}}\n")?;
    }
    Ok(())
}

fn write_packing(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    let Program { name, lanes, .. } = program;
    for Port { name: port, bits, bytes } in program.ports() {
        let (values, slices) = (format!("[[u8; {bytes}]; {lanes}]"), format!("[u{lanes}; {bits}]"));
        if port == "c" {
            writeln!(f, "/// The {lanes} results, each with its lowest byte first.")?;
            writeln!(
                f,
                "pub fn {name}_unpack_c(c: &{slices}) -> {values} {{\n    {name}_unpack(c)"
            )?;
        } else {
            writeln!(
                f,
                "/// The operand `{port}` for {lanes} values, each with its lowest byte first."
            )?;
            writeln!(f, "pub fn {name}_pack_{port}(values: &{values}) -> {slices} {{")?;
            writeln!(f, "    {name}_pack(values)")?;
        }
        writeln!(f, "}}\n")?;
    }
    writeln!(f, "{}", program.fill(include_str!("packing.rs.in")))
}

/// The last batch wraps around to the first cases.
fn write_self_test(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    let Program { name, lanes, cases, .. } = program;
    let count = cases.len();
    let table = |port: &Port| format!("{name}_known_{}", port.name).to_ascii_uppercase();
    for (index, port) in program.ports().iter().enumerate() {
        writeln!(f, "static {}: [[u8; {}]; {count}] = [", table(port), port.bytes)?;
        program.write_cases(f, index, ["[", "]"])?;
        writeln!(f, "];")?;
    }
    writeln!(f, "\n/// Whether all {count} known answers are met.")?;
    writeln!(f, "pub fn {name}_self_test() -> bool {{")?;
    writeln!(f, "    (0..{count}).step_by({lanes}).all(|first| {{")?;
    let batch = |port: &Port| {
        format!("core::array::from_fn(|i| {0}[(first + i) % {0}.len()])", table(port))
    };
    let operands = program.operands();
    for port in &operands {
        writeln!(f, "        let {0} = {name}_pack_{0}(&{1});", port.name, batch(port))?;
    }
    let arguments: Vec<_> = operands.iter().map(|port| format!("&{}", port.name)).collect();
    let result = program.result();
    writeln!(f, "        let c: [[u8; {}]; {lanes}] = {};", result.bytes, batch(&result))?;
    writeln!(f, "        {name}_unpack_c(&{name}({})) == c", arguments.join(", "))?;
    write!(f, "    }})\n}}")
}

pub(super) fn write(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    program.write_opening(f)?;
    writeln!(f)?;
    write_evaluation(f, program)?;
    write_packing(f, program)?;
    write_self_test(f, program)
}
