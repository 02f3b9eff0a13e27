use std::io::Read;

use super::*;

#[test]
fn an_element_that_is_not_normal_has_its_own_status() {
    let output = run("check -p 2 -m 0x25 -e x --json", b"");
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["normal"], false);
}

/// Users store these elements, so no release may change them.
#[test]
fn the_canonical_elements_stay() {
    for (arguments, element) in [
        ("-p 2 -m x^163+x^7+x^6+x^3+1 --hex", "0x362af77a8caa176f7d882f7ce90a30dacfaa3cf78"),
        ("-p 2 -m x^128+x^7+x^2+x+1 --hex", "0xa4a9a9037d386c8ad9b5e8fec331f555"),
        ("-p 2 -m 0x11b --method circulant", "x^5 + x^4 + x^3 + x + 1"),
        ("-p 3 -m x^5-x+1", "x^4 + 2*x^3 + 2"),
        ("-p 2 --base-modulus y^2+y+1 -m x^5+x^2+1", "(y + 1)*x^2 + y + 1"),
        ("-p 3 --base-modulus y^2+1 -m x^5-x+1", "(2*y + 2)*x^4 + 2*y*x^3 + 2*x^2 + 2*x + y"),
        ("-p 2 -m 0x11b --over 2", "x^3 + x^2 + x + 1"),
        ("-p 2 -m x^7+x+1 --method self-dual", "x^5 + x^2 + x + 1"),
        ("-p 2 -m x^10+x^3+1 --method self-dual", "x^8 + x^7 + x^6 + x^5 + 1"),
        ("-p 5 -m x^5-x+1 --method self-dual", "4*x^4 + 3*x^3 + x^2 + 2*x"),
        ("-p 2 -m x^10+x^3+1 --method gaussian", "x^7 + x^3 + x"),
    ] {
        for threads in [1, 3] {
            assert_eq!(
                text(&format!("find {arguments} --threads {threads}"), b"").trim_end(),
                element
            );
        }
    }
}

#[test]
fn matrices_come_in_each_syntax() {
    for (format, expected) in [
        ("gp", "to_power = Mat([1, 1; \\\n  1, 2]) * Mod(1, 3);\n"),
        ("sage", "K = GF(3)\nto_power = matrix(K, [\n    [1, 1],\n    [1, 2],\n])\n"),
        ("rust", "pub static TO_POWER: [[u8; 2]; 2] = [\n    [1, 1],\n    [1, 2],\n];\n"),
        (
            "c",
            "#include <stdint.h>\nconst uint8_t to_power[2][2] = {\n    {1, 1},\n    {1, 2},\n};\n",
        ),
        ("csv", "1,1\n1,2\n"),
    ] {
        assert_eq!(
            text(&format!("basis -p 3 -m x^2+1 -e x+1 --matrix to-power --format {format}"), b""),
            expected
        );
    }
    let wide = text("basis -p 2^127-1 -m x -e 2^64+5 --matrix to-power --format rust", b"");
    assert_eq!(wide, "pub static TO_POWER: [[[u64; 2]; 1]; 1] = [\n    [[0x5, 0x1]],\n];\n");
}

#[test]
fn the_picture_shows_the_nonzero_entries() {
    let file = tempfile::NamedTempFile::new().unwrap();
    text(&format!("basis -p 2 -m x^3+x+1 -e x+1 --svg '{}'", file.path().display()), b"");
    let svg = std::fs::read_to_string(file.path()).unwrap();
    let paths: Vec<_> =
        svg.split(" d=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert_eq!(paths, ["M1 0h1v1h-1z", "M0 1h1v1h-1zM2 1h1v1h-1z", "M1 2h2v1h-2z"]);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = Command::new(BINARY);
    command.args(["basis", "-p", "2", "-m", "x^409+x^87+1", "--json"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn hexadecimal_over_a_tower_reads_back() {
    let tower = "-p 2 --base-modulus a^2+a+1 --base-modulus b^2+b+a -m c^2+c+a*b";
    let convert = |field, flags: &str| text(&format!("convert {field} {flags}"), b"");
    assert_eq!(convert(tower, "--to normal --value 0x53"), "[b, b + a + 1]\n");
    assert_eq!(convert(tower, "--to normal --value 0x53 --hex --bit-order msb"), "0x47\n");
    assert_eq!(convert(tower, "--to normal --value 0x53 --hex --bit-order lsb"), "0x74\n");
    for field in [tower, "-p 2 -m 0x11b --over 2", "-p 2 --base-modulus 0xb -m x^4+x+1 --over 2"] {
        for flags in ["--hex --bit-order msb", "--hex --bit-order lsb"] {
            let normal = convert(field, &format!("{flags} --to normal --value 0x53"));
            assert_eq!(convert(field, &format!("{flags} --to power --value {normal}")), "0x53\n");
        }
        let element = text(&format!("find {field} --hex"), b"");
        let basis = |flags: &str| answer(&format!("basis {field} {flags}"), &Value::Null);
        assert_eq!(basis(&format!("-e {element}"))["element"], basis("")["element"]);
    }
    assert_refused(
        &format!("convert {tower} --to power --value 0x100 --bit-order msb"),
        "",
        "too many",
    );
    let circdet = "circdet -p 2 --base-modulus y^2+y+1 --hex";
    assert_eq!(text(&format!("{circdet} T^3+yT+y+1"), b""), "T^3 + 0x2*T + 0x3\n");
    assert_eq!(text(&format!("{circdet} 'T^3 + 0x2*T + 0x3'"), b""), "T^3 + 0x2*T + 0x3\n");
    assert_eq!(text(&format!("{circdet} T T"), b""), "0x0\n");
}
