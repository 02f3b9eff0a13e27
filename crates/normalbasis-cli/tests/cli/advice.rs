//! Hints and warnings, and that following them works.

use super::*;

fn complaint(arguments: &str) -> String {
    String::from_utf8(run(arguments, b"").stderr).unwrap()
}

#[test]
fn a_modulus_that_gives_no_field_is_explained() {
    for (arguments, advice) in [
        ("-p 2 -m t^5+t^4+1", "factor t^2 + t + 1"),
        ("-p 5 --base-modulus y^2+1 -m x", "factor y + "),
        ("-p 2 -m 0x1b", "write 0x11b for degree 8, or 0x1000000000000001b for degree 64"),
        ("-p 2 -m 0x87u8", "0x100000000000000000000000000000087 for degree 128"),
        ("-p 2 -m 0x9", "0x19 for degree 4"),
        ("-p 2 --base-modulus 0x1d -m x", "0x11d"),
        ("-p 2 -m 283", "decimal, write 0x11b"),
        ("-p 2 -m 100011011", "binary, write 0x11b"),
        ("-p 2 -m 433", "octal, write 0x11b"),
        ("-p 3 -m 10", "'x^2 + 1'"),
        ("-p 2 --base-modulus x^2+x+1 -m x^3+x+1", "its own variable"),
    ] {
        assert_refused(&format!("find {arguments}"), "", advice);
    }
    assert_refused("find --input -", r#"{"p": 2, "modulus": [1, 0, 1]}"#, "factor x + 1");
    assert!(!complaint("find -p 2 -m x^4+x^3+x+1").contains("top bit"));
    for crc in ["0x107", "0x11021", "0x18005", "0x11edc6f41"] {
        let message = complaint(&format!("find -p 2 -m {crc}"));
        assert!(message.contains("reducible") && !message.contains("top bit"), "{message}");
    }
}

#[test]
fn the_hints_for_a_prime_power_work() {
    for (q, k) in [("2^60", 60), ("256", 8), ("3^97", 97), ("(2^61-1)^3", 3), ("65537^2", 2)] {
        let message = complaint(&format!("count -p {q} --degree 1"));
        let flags: Vec<_> = message.lines().filter_map(|line| line.split_once("give ")).collect();
        let [(_, below), (_, itself)] = flags[..] else { panic!("{message}") };
        let base = answer(&format!("find {below} -m x+1"), &Value::Null);
        let field = answer(&format!("find {itself}"), &Value::Null);
        assert_eq!(base["base_modulus"].as_array().unwrap().len(), k + 1);
        assert_eq!(base["base_modulus"], field["modulus"]);
    }
    assert_refused("count -p 2^8000 --degree 1", "", "degree 8000 as --base-modulus");
}

#[test]
fn the_name_of_a_file_is_no_value() {
    for arguments in [
        "find -p 2 -m modulus",
        "find -p 2 -m poly.txt",
        "find -p prime -m x",
        "find -p 2 --base-modulus ../data/base -m x",
        "check -p 2 -m 0x13 -e normal_element",
        "convert -p 2 -m 0x13 --to power --value bits.hex",
        "circdet -p 5 row",
    ] {
        assert_refused(arguments, "", "to read a file, write @");
    }
    let from_json = run("find --input -", br#"{"p": 2, "modulus": "poly.txt"}"#);
    assert!(!from_json.status.success() && !from_json.stderr.contains(&b'@'));
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("beta"), "x^3").unwrap();
    let mut command = Command::new(BINARY);
    command.args(["check", "-p", "2", "-m", "0x13", "-e", "beta"]).current_dir(&directory);
    let output = command.output().unwrap();
    assert_eq!(output.stdout, b"normal = 0\n");
    assert!(String::from_utf8_lossy(&output.stderr).contains("write @beta"));
}

#[test]
fn the_generator_of_a_subfield_is_not_taken_for_x() {
    let convert = "convert -p 2 -m 0x11b --over 4 --to normal --value";
    assert_refused(&format!("{convert} s^2+1"), "", "s = x^7 + x^6 + x^5 + x^3 + x^2");
    assert_eq!(text(&format!("{convert} x^7+x^6+x^5+x^3+x^2"), b""), "[1, 1]\n");
    assert_eq!(text(&format!("{convert} 's = a'"), b""), text(&format!("{convert} x"), b""));
}
