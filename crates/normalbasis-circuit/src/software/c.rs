//! A program as one file of C99, which can also stand as its own header.

use std::fmt::{self, Formatter};

use super::program::{Port, Program};
use super::schedule::Syntax;

/// Inlined, the parts would be one long function again.
const PART_MARK: &str = "#if defined(__GNUC__)
#define NAME_PART __attribute__((noinline)) static
#else
#define NAME_PART static
#endif
";

fn evaluation(program: &Program) -> String {
    let Program { name, lanes, .. } = program;
    let operand = |port: &Port| format!("const uint{lanes}_t {}[{}], ", port.name, port.bits);
    let operands: String = program.operands().iter().map(operand).collect();
    format!("void {name}({operands}uint{lanes}_t c[{}])", program.result().bits)
}

fn packing(Program { name, lanes, .. }: &Program, port: Port) -> String {
    let Port { name: port, bits, bytes } = port;
    let values = format!("uint8_t values[{lanes} * {bytes}]");
    match port {
        "c" => format!("void {name}_unpack_c(const uint{lanes}_t c[{bits}], {values})"),
        _ => format!("void {name}_pack_{port}(const {values}, uint{lanes}_t {port}[{bits}])"),
    }
}

fn write_declarations(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    let Program { name, lanes, .. } = program;
    let switch = format!("{}_DECLARATIONS_ONLY", name.as_ref().to_ascii_uppercase());
    writeln!(f, "// To use this file as its own header, define {switch} and include it.")?;
    writeln!(f, "#include <stddef.h>\n#include <stdint.h>\n")?;
    writeln!(f, "#ifdef __cplusplus\nextern \"C\" {{\n#endif")?;
    writeln!(f, "// Evaluates the circuit {lanes} times. The result may overwrite an operand.")?;
    writeln!(f, "{};", evaluation(program))?;
    writeln!(
        f,
        "// From and to {lanes} values in a row, each in whole bytes with the lowest first."
    )?;
    program.ports().into_iter().try_for_each(|port| writeln!(f, "{};", packing(program, port)))?;
    writeln!(f, "// Returns 0 if all {} known answers are met, and else 1.", program.cases.len())?;
    writeln!(f, "int {name}_self_test(void);")?;
    writeln!(f, "#ifdef __cplusplus\n}}\n#endif\n\n#ifndef {switch}\n")
}

fn write_evaluation(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    let Program { name, lanes, schedule, .. } = program;
    let netlist = program.netlist();
    let syntax = Syntax {
        declaration: format!("const uint{lanes}_t"),
        not: "~",
        discard: "(void)",
        array: format!("uint{lanes}_t t[{}]", schedule.slot_count),
    };
    if schedule.part_count() > 1 {
        writeln!(f, "{}", program.fill(PART_MARK))?;
        for part in 0..schedule.part_count() {
            writeln!(f, "{name}_PART void {name}_part_{part}(uint{lanes}_t *t) {{")?;
            schedule.write_part(f, netlist, part, &syntax)?;
            writeln!(f, "}}\n")?;
        }
    }
    writeln!(f, "{} {{", evaluation(program))?;
    program.write_body(f, &syntax)?;
    for (bit, &signal) in netlist.ports.result.iter().enumerate() {
        writeln!(f, "    c[{bit}] = {};", schedule.output(signal))?;
    }
    writeln!(f, "}}\n")
}

fn write_packing(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    let name = &program.name;
    writeln!(f, "{}", program.fill(include_str!("packing.c")))?;
    for port in program.ports() {
        let call = match port.name {
            "c" => format!("{name}_unpack(c, values, {})", port.bits),
            slices => format!("{name}_pack(values, {slices}, {})", port.bits),
        };
        writeln!(f, "{} {{\n    {call};\n}}\n", packing(program, port))?;
    }
    Ok(())
}

/// The last batch wraps around to the first cases.
fn write_self_test(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    let Program { name, lanes, cases, .. } = program;
    let (ports, count) = (program.ports(), cases.len());
    for (index, Port { name: port, bytes, .. }) in ports.iter().enumerate() {
        writeln!(f, "static const uint8_t {name}_known_{port}[{count} * {bytes}] = {{")?;
        program.write_cases(f, index, ["", ""])?;
        writeln!(f, "}};")?;
    }
    writeln!(f, "\nint {name}_self_test(void) {{\n    int wrong = 0;")?;
    writeln!(f, "    for (size_t first = 0; first < {count}; first += {lanes}) {{")?;
    let longest = ports.iter().map(|port| port.bytes).max().unwrap_or(1);
    writeln!(f, "        uint8_t t[{lanes} * {longest}];")?;
    for &Port { name: port, bits, bytes } in &ports {
        let each = format!("for (size_t i = 0; i < {lanes} * {bytes}; i++)");
        let known =
            format!("{name}_known_{port}[(first * {bytes} + i) % sizeof {name}_known_{port}]");
        writeln!(f, "        uint{lanes}_t {port}[{bits}];")?;
        if port == "c" {
            let arguments: Vec<_> = ports.iter().map(|port| port.name).collect();
            writeln!(
                f,
                "        {name}({});\n        {name}_unpack_c(c, t);",
                arguments.join(", ")
            )?;
            writeln!(f, "        {each} wrong |= t[i] != {known};")?;
        } else {
            writeln!(f, "        {each} t[i] = {known};\n        {name}_pack_{port}(t, {port});")?;
        }
    }
    writeln!(f, "    }}\n    return wrong;\n}}\n")
}

pub(super) fn write(f: &mut Formatter<'_>, program: &Program) -> fmt::Result {
    program.write_opening(f)?;
    write_declarations(f, program)?;
    write_evaluation(f, program)?;
    write_packing(f, program)?;
    write_self_test(f, program)?;
    write!(f, "#endif")
}
