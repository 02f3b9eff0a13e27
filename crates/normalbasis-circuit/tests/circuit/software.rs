//! The C and the Rust, compiled and run. The tests of the C run with `--ignored`.

use std::fs;
use std::path::Path;
use std::process::Command;

use normalbasis::Matrix;
use normalbasis_circuit::{Error, Language, Word};

use super::tools::run;
use super::*;

const STRICT_C: [&str; 6] =
    ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror"];

/// One part and many; ports of one bit, of odd widths and of unequal widths; trees, constants, and
/// inputs that nothing reads.
fn circuits() -> Vec<Circuit> {
    let control = &Control::new();
    let ethernet = binary_ring().parse("0x104c11db7").unwrap();
    let linear = |rows: Vec<u64>| {
        let matrix = Matrix::from_words(&binary_ring(), rows.len(), 3, rows);
        Circuit::linear(&matrix, PortOrders::NATURAL, Sharing::Auto, control)
    };
    let all = [
        Ok(s_box().clone()),
        Circuit::combinational_multiplier(&power("x^41 + x^3 + 1"), GATES, control),
        Circuit::multiplier(&basis(13, Method::Auto), MSB, control),
        Circuit::crc(&ethernet, 9, LSB, Sharing::Auto, control),
        linear(vec![0b010, 0, 0b011]),
        linear(vec![0]).and_then(|zero| zero.plus(&5u8.into(), control)),
    ];
    all.map(Result::unwrap).into()
}

fn source(circuit: &Circuit, language: Language, word: Word, name: &str) -> String {
    let cases = circuit.test_cases(100, &Control::new()).unwrap();
    format!("{}\n", circuit.software(language, word, &name.parse().unwrap(), cases).unwrap())
}

/// Each circuit as a file `unit_K`, and after them the S-box with a wrong gate.
fn sources(language: Language) -> Vec<String> {
    let words = [Word::U64, Word::U32].into_iter().cycle();
    let mut all: Vec<_> = (circuits().iter().zip(words).enumerate())
        .map(|(k, (circuit, word))| source(circuit, language, word, &format!("unit_{k}")))
        .collect();
    let last = source(s_box(), language, Word::U64, &format!("unit_{}", all.len()));
    all.push(last.replacen(" & n", " | n", 1));
    all
}

fn executable(directory: &Path) -> String {
    let path = directory.join("main").with_extension(std::env::consts::EXE_EXTENSION);
    path.to_str().unwrap().to_owned()
}

#[test]
fn the_rust_needs_no_std_and_its_self_test_tells_right_from_wrong() {
    let directory = tempfile::tempdir().unwrap();
    let directory = directory.path();
    let mut library = String::from("#![no_std]\n#![forbid(unsafe_code)]\n");
    let mut calls = String::new();
    for (k, source) in sources(Language::Rust).iter().enumerate() {
        fs::write(directory.join(format!("unit_{k}.rs")), source).unwrap();
        library += &format!("pub mod unit_{k};\n");
        calls += &format!("print!(\"{{}}\", u8::from(!units::unit_{k}::unit_{k}_self_test()));");
    }
    // Value k must be in bit k of each word.
    calls += "let mut a = [[0]; 64]; a[43] = [0x53];
              assert_eq!(units::unit_0::unit_0_pack_a(&a).map(|w| w >> 43), [1, 1, 0, 0, 1, 0, 1, 0]);";
    fs::write(directory.join("units.rs"), library).unwrap();
    fs::write(directory.join("main.rs"), format!("fn main() {{ {calls} }}")).unwrap();
    run(directory, "rustc", &["--edition=2021", "-Dwarnings", "--crate-type=lib", "units.rs"]);
    run(directory, "rustc", &["--edition=2021", "--extern=units=libunits.rlib", "main.rs"]);
    assert_eq!(run(directory, &executable(directory), &[]), "0000001");
}

#[test]
#[ignore = "needs a C compiler"]
fn the_c_links_and_its_self_test_tells_right_from_wrong() {
    let directory = tempfile::tempdir().unwrap();
    let directory = directory.path();
    let (mut main, mut calls) = (String::from("#include <stdio.h>\n"), String::new());
    let mut files = vec!["main.c".to_owned()];
    for (k, source) in sources(Language::C).iter().enumerate() {
        files.push(format!("unit_{k}.c"));
        fs::write(directory.join(&files[k + 1]), source).unwrap();
        main += &format!("#define UNIT_{k}_DECLARATIONS_ONLY\n#include \"unit_{k}.c\"\n");
        calls += &format!("printf(\"%d\", unit_{k}_self_test());");
    }
    // Value k must be in bit k of each word, and the result may overwrite the operand.
    calls += "uint8_t v[64] = {0}; uint64_t w[8]; v[43] = 0x53; unit_0_pack_a(v, w);
              printf(\" %d\", w[4] == (uint64_t)1 << 43); unit_0(w, w); unit_0_unpack_c(w, v);
              printf(\" %d %d\", v[43], v[0]);";
    fs::write(directory.join("main.c"), format!("{main}int main(void) {{ {calls} }}\n")).unwrap();
    let files = files.iter().map(String::as_str);
    let arguments: Vec<_> =
        STRICT_C.into_iter().chain(["-O1", "-o", "main"]).chain(files).collect();
    run(directory, "cc", &arguments);
    assert_eq!(run(directory, &executable(directory), &[]), "0000001 1 237 99");
}

/// Memcheck reports each branch and each address that depends on a value marked as undefined. With an
/// argument, the program reads a table at a result, which must be reported.
const SECRET_OPERANDS: &str = r#"
#include <valgrind/memcheck.h>
#define SMALL_DECLARATIONS_ONLY
#define LARGE_DECLARATIONS_ONLY
#include "small.c"
#include "large.c"

static volatile uint8_t table[256];

int main(int count, char **arguments) {
    uint8_t values[64 * 6] = {0};
    uint64_t s[8];
    uint32_t a[41], b[41];
    VALGRIND_MAKE_MEM_UNDEFINED(values, sizeof values);
    large_pack_a(values, a);
    large_pack_b(values + 32 * 6, b);
    large(a, b, a);
    large_unpack_c(a, values);
    small_pack_a(values, s);
    small(s, s);
    small_unpack_c(s, values);
    if (count > 1) table[values[0]] = (uint8_t)arguments[1][0];
    return 0;
}
"#;

#[test]
#[ignore = "needs a C compiler and Valgrind"]
fn the_compiled_c_has_no_branch_or_address_that_depends_on_data() {
    let directory = tempfile::tempdir().unwrap();
    let directory = directory.path();
    let circuits = circuits();
    fs::write(directory.join("small.c"), source(&circuits[0], Language::C, Word::U64, "small"))
        .unwrap();
    fs::write(directory.join("large.c"), source(&circuits[1], Language::C, Word::U32, "large"))
        .unwrap();
    fs::write(directory.join("main.c"), SECRET_OPERANDS).unwrap();
    let memcheck = ["-q", "--error-exitcode=3", "./main"];
    for level in ["-O0", "-Os", "-O2", "-O3"] {
        run(directory, "cc", &[level, "-o", "main", "main.c", "small.c", "large.c"]);
        run(directory, "valgrind", &memcheck);
    }
    let leak = Command::new("valgrind").args(memcheck).arg("leak").current_dir(directory).output();
    assert_eq!(leak.unwrap().status.code(), Some(3));
}

/// The Rust has no way to mark its values, so a C program does that and calls it.
#[test]
#[ignore = "needs a C compiler and Valgrind"]
fn the_compiled_rust_has_none_either() {
    let directory = tempfile::tempdir().unwrap();
    let directory = directory.path();
    let circuits = circuits();
    let library = source(&circuits[0], Language::Rust, Word::U64, "small")
        + &source(&circuits[1], Language::Rust, Word::U32, "large")
        + r#"#[no_mangle] pub extern "C" fn both(bytes: &mut [[u8; 1]; 64], wide: &mut [[u8; 6]; 32]) {
            *bytes = small_unpack_c(&small(&small_pack_a(bytes)));
            *wide = large_unpack_c(&large(&large_pack_a(wide), &large_pack_b(wide)));
        }"#;
    let main = "#include <valgrind/memcheck.h>
        void both(char *, char *);
        static char values[256];
        int main(void) { VALGRIND_MAKE_MEM_UNDEFINED(values, 256); both(values, values + 64); }";
    fs::write(directory.join("both.rs"), library).unwrap();
    fs::write(directory.join("main.c"), main).unwrap();
    for level in ["-Copt-level=0", "-Copt-level=3"] {
        run(directory, "rustc", &["--edition=2021", "--crate-type=staticlib", level, "both.rs"]);
        run(directory, "cc", &["-o", "main", "main.c", "libboth.a", "-lpthread", "-ldl", "-lm"]);
        run(directory, "valgrind", &["-q", "--error-exitcode=3", "./main"]);
    }
}

#[test]
fn software_needs_no_clock_a_free_name_and_cases() {
    let [product, serial, ..] = every_kind(&basis(3, Method::Auto), 1, MSB);
    let refusal = |circuit: &Circuit, name: &str, count| {
        let cases = circuit.test_cases(count, &Control::new()).unwrap();
        circuit.software(Language::C, Word::U64, &name.parse().unwrap(), cases).err()
    };
    assert_eq!(refusal(&serial, "unit", 1), Some(Error::Clocked));
    assert_eq!(refusal(&product, "unit", 0), Some(Error::NoTestCases));
    assert!(matches!(refusal(&product, "t", 1), Some(Error::Identifier { .. })));
}
