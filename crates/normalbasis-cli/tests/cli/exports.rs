//! The exported matrices, run through the tools that they are for.
//!
//! The tests that need more than Rust are ignored by default. `.ci/run` runs them.

use std::fs;
use std::path::Path;

use normalbasis::BigUint;

use super::*;

const MATRICES: [&str; 3] = ["to_power", "to_normal", "table"];
/// Entries of each width, towers, intermediate fields, and names that other languages have taken.
const FIELDS: [&str; 20] = [
    "-p 2 -m 0x11b",
    "-p 3 -m x+1",
    "-p 257 -m x^2-3",
    "-p 65537 -m x^2-3",
    "-p 2^64-59 -m x^2-2",
    "-p 2^127-1 -m x^2+1",
    "-p 2 -m 0x11b --over 4",
    "-p 2 -m 0x11b --over 8",
    "-p 2 --base-modulus y^67+y^5+y^2+y+1 -m x^3+x+1",
    "-p 2 --base-modulus y^2+y+1 -m x^9+x+1 --over 3",
    "-p 2^61-1 --base-modulus I^2+1 -m w^2-4-I",
    "-p 3 --base-modulus x^2+1 -m t^2-x-1",
    "-p 3 --base-modulus c+1 --base-modulus E^2+1 -m x^3-x+c",
    "-p 2 --base-modulus y^2+y+1 --base-modulus x^2+x+y -m t^2+t+x*y",
    "-p 2 --base-modulus theta^2+theta+1 --base-modulus λ^2+λ+theta -m x^2+x+theta*λ",
    "-p 2 --base-modulus K^2+K+1 --base-modulus O^2+O+K -m x^2+x+K*O",
    "-p 2 --base-modulus sum^2+sum+1 --base-modulus sum_^2+sum_+sum -m x^2+x+sum*sum_",
    "-p 2 --base-modulus table^2+table+1 -m x^2+x+table",
    "-p 2 --base-modulus ж^2+ж+1 --base-modulus é^2+é+ж -m x^2+x+é*ж",
    "-p 2 --base-modulus α^2+α+1 -m x^2+x+α",
];

/// All three matrices, one after the other.
fn exports(field: &str, format: &str) -> String {
    let export = |name| text(&format!("basis {field} --matrix {name} --format {format}"), b"");
    MATRICES.map(export).concat()
}

/// The entries of the three matrices in the JSON answer.
fn entries(field: &str) -> Vec<BigUint> {
    let basis = answer(&format!("basis {field}"), &Value::Null);
    let rows = MATRICES.iter().flat_map(|name| basis[name].as_array().unwrap());
    let entries = rows.flat_map(|row| row.as_array().unwrap());
    entries.map(|entry| entry.to_string().trim_matches('"').parse().unwrap()).collect()
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaint.is_empty(), "{command:?}: {complaint}");
    String::from_utf8(output.stdout).unwrap()
}

/// Builds a program that prints the entries for `fields` in hexadecimal, and compares them.
fn assert_prints_entries(compiler: &mut Command, source: &Path, fields: &[&str]) {
    let program = source.with_extension(std::env::consts::EXE_EXTENSION);
    output_of(compiler.arg(source).arg("-o").arg(&program));
    let printed = output_of(&mut Command::new(program));
    let printed = printed.lines().map(|line| BigUint::parse_bytes(line.as_bytes(), 16).unwrap());
    let expected: Vec<_> = fields.iter().flat_map(|field| entries(field)).collect();
    assert_eq!(printed.collect::<Vec<_>>(), expected, "{fields:?}");
}

#[test]
#[ignore = "needs gp"]
fn gp_multiplies_the_matrices() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("script.gp");
    let gp = |script: String| {
        fs::write(&path, script).unwrap();
        output_of(Command::new("gp").args(["-q", "-f"]).stdin(fs::File::open(&path).unwrap()))
    };
    // The table has the trace of the normal element. `charpoly` needs x above the generators.
    let checks = "print(to_power * to_normal == 1, to_normal * to_power == 1, \
                  polcoef(charpoly(table), #table - 1) == -trace(table), trace(table) != 0)\n";
    for field in FIELDS {
        assert_eq!(gp(exports(field, "gp") + checks), "1111\n", "{field}");
    }
    let own_name = exports("-p 2 --base-modulus α^2+α+1 -m x^2+x+α", "gp");
    assert_eq!(gp(own_name + "print(alpha^2 + alpha + table[1, 1]^0 == 0)\n"), "1\n");
}

#[test]
#[ignore = "needs a C compiler"]
fn c_holds_the_entries() {
    const MAIN: &str = r#"
#include <stdio.h>

static void print(const void *matrix, size_t bytes, size_t size) {
    for (const char *entry = matrix; entry < (const char *)matrix + bytes; entry += size) {
        if (size == 1) printf("%x", *(const uint8_t *)entry);
        if (size == 2) printf("%x", *(const uint16_t *)entry);
        if (size == 4) printf("%lx", (unsigned long)*(const uint32_t *)entry);
        for (size_t i = size / 8; i > 0; i--)
            printf("%016llx", (unsigned long long)((const uint64_t *)entry)[i - 1]);
        puts("");
    }
}

int main(void) {
    print(to_power, sizeof to_power, sizeof to_power[0][0]);
    print(to_normal, sizeof to_normal, sizeof to_normal[0][0]);
    print(table, sizeof table, sizeof table[0][0]);
}
"#;
    let directory = tempfile::tempdir().unwrap();
    let source = directory.path().join("matrices.c");
    for field in FIELDS {
        fs::write(&source, exports(field, "c") + MAIN).unwrap();
        let mut cc = Command::new("cc");
        assert_prints_entries(
            cc.args(["-std=c99", "-pedantic", "-Wall", "-Werror"]),
            &source,
            &[field],
        );
    }
}

#[test]
fn rust_holds_the_entries() {
    let mut program = String::from(
        r#"
trait Entry { fn print(&self); }
macro_rules! integers { ($($type:ty)*) => {$(
    impl Entry for $type { fn print(&self) { println!("{self:x}") } }
)*}}
integers!(u8 u16 u32 u64);
impl Entry for [u64; 2] { fn print(&self) { println!("{:x}{:016x}", self[1], self[0]) } }
fn main() {
"#,
    );
    for field in FIELDS {
        program += &format!(
            "{{ {} [TO_POWER, TO_NORMAL, TABLE].iter().flatten().flatten().for_each(Entry::print); }}\n",
            exports(field, "rust")
        );
    }
    let directory = tempfile::tempdir().unwrap();
    let source = directory.path().join("matrices.rs");
    fs::write(&source, program + "}").unwrap();
    assert_prints_entries(
        Command::new("rustc").args(["--edition=2021", "-Dwarnings"]),
        &source,
        &FIELDS,
    );
}

/// The rows of a matrix over F_2 as integers, with column j in bit j.
fn packed_rows(field: &str) -> Vec<BigUint> {
    let basis = answer(&format!("basis {field}"), &Value::Null);
    let bits = |row: &Value| {
        let entries = row.as_array().unwrap().iter().rev();
        entries.fold(BigUint::ZERO, |bits, entry| (bits << 1) + entry.as_u64().unwrap())
    };
    basis["to_normal"].as_array().unwrap().iter().map(bits).collect()
}

#[test]
fn packed_rows_have_the_smallest_type_and_column_j_in_bit_j() {
    for (n, array) in [(8, "[u8; 8]"), (9, "[u16; 9]"), (64, "[u64; 64]"), (65, "[[u64; 2]; 65]")] {
        let field = format!("-p 2 -m {}", text(&format!("modulus -p 2 -n {n} --hex"), b""));
        let flags = "--matrix to-normal --format rust --packed --name rows";
        let export = text(&format!("basis {field} {flags}"), b"");
        let (_, rows) = export.split_once(&format!("pub static ROWS: {array} = [\n")).unwrap();
        let integer = |row: &str| {
            let words = row.split([' ', '[', ']', ',']).filter_map(|word| word.strip_prefix("0x"));
            let words = words.map(|word| u64::from_str_radix(word, 16).unwrap());
            words.rev().fold(BigUint::ZERO, |bits, word| (bits << 64) + word)
        };
        assert_eq!(rows.lines().take(n).map(integer).collect::<Vec<_>>(), packed_rows(&field));
    }
}

#[test]
fn source_code_says_what_it_belongs_to() {
    for (command, note) in [
        ("basis -e 0x20 --matrix table", "// Normal element g: 0x20.\n"),
        (
            "basis --over 4 --matrix table",
            "// Entries: GF(2)[s]/(s^4 + s^3 + 1), where s = 0xec.\n",
        ),
        ("nested --step 0xbd --step 0x5c --step 0xff --matrix to-power", "0xbd, 0x5c, 0xff.\n"),
        ("map -t 0x11d --matrix", "// Target: GF(2)[x]/(x^8 + x^4 + x^3 + x^2 + 1).\n"),
        (
            "convert --basis 1,x+1,0x4,0x8,0x10,0x20,0x40,0x80 --to basis --matrix",
            ": 0x1, 0x3, 0x4",
        ),
    ] {
        let export = text(&format!("{command} -p 2 -m 0x11b --format c"), b"");
        assert!(export.contains(note) && export.contains("x^8 + x^4 + x^3 + x + 1"), "{export}");
    }
}

#[test]
fn a_style_that_does_not_fit_is_refused() {
    for (flags, cause) in [
        ("--packed", "needs --format c"),
        ("--packed --format c --over 2", "GF(2)"),
        ("--name m --format csv", "no name"),
        ("--name int --format c", "keyword"),
        ("--name K --format sage", "taken"),
    ] {
        assert_refused(&format!("basis -p 2 -m 0x11b --matrix table {flags}"), "", cause);
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn two_files_link_with_one_header_and_with_named_definitions() {
    let directory = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(directory.path().join(name), text).unwrap();
    let [aes, large] = ["-p 2 -m 0x11b", "-p 2 -m x^233+x^74+1"];
    for (file, field, flags) in [
        ("shared.h", large, "c-header --name shared"),
        ("aes.c", aes, "c --name aes"),
        ("large.c", large, "c --name large"),
    ] {
        write(
            file,
            &text(&format!("basis {field} --matrix to-normal --packed --format {flags}"), b""),
        );
    }
    write("other.c", "#include \"shared.h\"\nuint64_t other(void) { return shared[5][0]; }\n");
    write(
        "main.c",
        r#"#include <stdio.h>
#include "shared.h"
#include "shared.h"
extern const uint8_t aes[8];
extern const uint64_t large[233][4];
uint64_t other(void);
int main(void) { printf("%d %d %d", (int)sizeof shared, aes[1], other() == large[5][0]); }
"#,
    );
    let flags = "-std=c99 -pedantic -Wall -Werror main.c other.c aes.c large.c -o linked";
    output_of(Command::new("cc").args(flags.split(' ')).current_dir(&directory));
    let printed = output_of(&mut Command::new(directory.path().join("linked")));
    assert_eq!(printed, format!("7456 {} 1", packed_rows(aes)[1]));
}
