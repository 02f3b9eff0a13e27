//! Moduli, elements, inverses, maps and listed bases: their JSON, and what they refuse.

use super::*;

fn ask(arguments: &str) -> Value {
    answer(arguments, &Value::Null)
}

#[test]
fn a_degree_stands_for_its_modulus_in_every_command() {
    for command in [
        "find",
        "check -e x^5",
        "basis",
        "convert --to normal --value x",
        "bad-parameters",
        "element -e x",
        "invert -e x",
        "map -t 0x11d",
    ] {
        let written = ask(&format!("{command} -p 2 -m 0x11b"));
        assert_eq!(ask(&format!("{command} -p 2 --degree 8")), written);
        assert_eq!(answer(&format!("{command} --input -"), &json!({"p": 2, "degree": 8})), written);
        let shown = text(&format!("{command} -p 2 --degree 8"), b"");
        assert!(shown.starts_with("modulus = x^8 + x^4 + x^3 + x + 1\n"), "{shown}");
    }
    let export = run("basis -p 2 -n 2 --matrix table --format csv", b"");
    assert_eq!(export.stderr, b"note: modulus = x^2 + x + 1\n");
    assert_eq!(
        export.stdout,
        text("basis -p 2 -m 0x7 --matrix table --format csv", b"").as_bytes()
    );
    assert_refused("find --input - --degree 3", r#"{"p": 2, "modulus": [1, 1]}"#, "given twice");
    assert_refused("modulus -p 2 --degree 0", "", "degree at least 1");
    assert_refused("modulus -p 2 --degree 99999999999", "", "above the limit");
    assert_refused("modulus -p 2 --degree 10007 --kind primitive", "", "beyond reach");
}

#[test]
fn a_conjugate_rotates_the_coordinates() {
    let convert =
        |flag: &str| ask(&format!("convert -p 2 -m 0x11b --to normal --value 0x53 {flag}"));
    let mut rotated = convert("")["coordinates"].as_array().unwrap().clone();
    rotated.rotate_left(3);
    for flag in ["--conjugate 3", "--conjugate -5", "--conjugate 3 -e 0x31"] {
        assert_eq!(convert(flag)["coordinates"], json!(rotated));
    }
    assert_eq!(
        ask("find -p 2 -m 0x11b --conjugate 3")["element"],
        convert("--conjugate 3")["element"]
    );
    assert_refused(
        "convert --input - --to power --conjugate 1",
        &convert("").to_string(),
        "its own basis",
    );
}

#[test]
fn factors_read_back_as_their_product() {
    for field in ["-p 7", "-p 2 --base-modulus y^2+y+1", "-p 2 --hex"] {
        for f in ["1", "x", "-x^12-x^2", "(x^2+x+1)^3"] {
            let product = text(&format!("factor {field} -f {f}"), b"");
            assert_eq!(text(&format!("factor {field} @-"), product.as_bytes()), product);
        }
    }
    assert_eq!(ask("factor -p 5 2x^2")["factors"], json!([[[0, 1], 2]]));
    assert_eq!(ask("roots -p 13 x^2+1")["roots"], json!([5, 8]));
    assert_refused("factor -p 5 0", "", "zero polynomial");
}

#[test]
fn the_order_is_left_out_where_it_is_unknown() {
    assert_eq!(ask("element -p 2 -m 0x11b -e x")["multiplicative_order"], 51);
    assert_eq!(ask("element -p 2 -m 0x11b -e 0").get("is_primitive"), None);
    let huge = "element -p 2 -m x^5003+x^18+x^16+x^8+1 -e x";
    let output = run(&format!("{huge} --json"), b"");
    let facts: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((facts.get("multiplicative_order"), &facts["norm"]), (None, &json!(1)));
    assert!(output.stderr.starts_with(b"warning: the order is left out"));
    assert_refused(&format!("{huge} --only order"), "", "beyond reach");
}

#[test]
fn logarithms_and_periods_are_given() {
    let aes = "element -p 2 -m 0x11b -e 0x53";
    let facts = ask(&format!("{aes} --log-base 0x03"));
    assert_eq!(facts["logarithm"], 0x30);
    assert_eq!(answer("element --input -", &facts), facts);
    assert_eq!(ask(&format!("{aes} --log-base 0x03 --over 4 --only log"))["logarithm"], 0x30);
    assert_eq!(text("element -p 7 -e 6 --log-base 3 --only logarithm", b""), "3\n");
    assert_refused("element -p 7 -e 3 --log-base 2", "", "no power of the base");
    assert_refused(&format!("{aes} --only logarithm"), "", "needs --log-base");
    assert_refused("element -p 2 -m x^127+x+1 -e x^3+1 --log-base x", "", "127 bits");
    assert_eq!(ask("factor -p 2 0x18005 --period")["period"], 32767);
    assert_refused("factor -p 2 x^2+x --period", "", "no period");
}

#[test]
fn known_factors_bring_an_order_within_reach() {
    let order = "element -p '18*(2^89-1)*(2^107-1)+1' -e 2 --only order";
    assert!(text(&format!("{order} --known-factors 7,2^89-1"), b"").len() > 58);
    assert_refused(&format!("{order} --known-factors x"), "", "in the known factors");
}

#[test]
fn a_reducible_modulus_gives_residues_alone() {
    let crc = "element -p 2 -m 0x18005 -e x^(32767+16)";
    let output = run(&format!("{crc} --only element --hex"), b"");
    assert_eq!(output.stdout, b"0x8005\n");
    assert!(output.stderr.starts_with(b"warning: the modulus, of degree 16, is reducible"));
    assert_refused(crc, "", "--only element");
}

#[test]
fn a_recurrence_is_found_from_each_form_of_a_sequence() {
    let found = ask("recurrence -p 2 --bits '0100 1011 0011 1'");
    assert_eq!(found["minimal_polynomial"], json!([1, 0, 1, 0, 0, 1]));
    assert_eq!(ask("recurrence -p 2 --sequence [0,1,0,0,1,0,1,1,0,0,1,1,1]"), found);
    assert_eq!(answer("recurrence --input -", &found), found);
    assert_eq!(text("recurrence -p 7 --sequence 1,0,0,0", b""), "x\n");
    assert!(
        run("recurrence -p 7 --sequence 0,0,1", b"").stderr.starts_with(b"warning: it takes 6")
    );
    assert_refused("recurrence -p 2 --bits 0x11", "", "digits 0 and 1");
    assert_refused("recurrence -p 2", "", "missing");
    assert_refused("recurrence --input - --bits 1", &found.to_string(), "given twice");
}

#[test]
fn an_element_of_the_base_field_needs_no_modulus() {
    let three = ask("element -p 7 -e 3");
    assert_eq!((&three["multiplicative_order"], three.get("modulus")), (&json!(6), None));
    assert_eq!(answer("element --input -", &three), three);
    assert_eq!(answer("element --input -", &json!({"p": 7, "element": 10})), three);
    assert_eq!(ask("element -p 7 --primitive"), three);
    assert_eq!(ask("element -p 2 --base-modulus 0x11b -e 0x2")["multiplicative_order"], 51);
    assert_refused("element -p 7 -e x", "", "without --modulus");
    assert_refused("element -p 2 -e 0x53", "", "too many");
    assert_refused("element --input -", r#"{"p": 7, "element": [1, 1]}"#, "modulus is missing");
}

#[test]
fn inverses_modulo_prime_powers_invert_back() {
    for p in ["7", "2^11", "3^50", "2^63", "2^64", "2^200"] {
        let first = ask(&format!("invert -p {p} -m x^5-1 -e 3x^2-x+3"));
        let back =
            json!({"p": first["p"], "modulus": first["modulus"], "element": first["inverse"]});
        let inverse = &answer("invert --input -", &back)["inverse"];
        assert_eq!(
            [&inverse[0], &inverse[1], &inverse[2]],
            [&json!(3), &first["modulus"][0], &json!(3)]
        );
        assert_eq!(ask(&format!("invert -p {p} --row 3,-1,3,0,0")), first);
        assert_refused(&format!("invert -p {p} -m x^5-1 -e x-1"), "", "shares the factor x + ");
    }
    assert_refused("invert -p 12 -m x^2 -e 1", "", "not prime");
    assert_refused("invert -p 4 --base-modulus y^2+y+1 -m x^2 -e 1", "", "no base modulus");
    assert_refused("invert -p 2^64 -m 2x^2+1 -e 1", "", "monic");
    assert_refused("invert -p 2^64 -m x^2 -e 1+x/2", "", "zero divisor");
    assert_refused("invert -p 2 --row []", "", "no entries");
}

#[test]
fn the_answer_of_map_keeps_its_map() {
    let map = ask("map -p 2 -m 0x1f5 -t 0x11b --conjugate 1 --value 0x44");
    assert_ne!(map["images"], json!([35]));
    assert_eq!(answer("map --input - --value 0x44", &map), map);
    let image = format!("{:#x}", map["image"].as_u64().unwrap());
    assert_eq!(answer(&format!("map --input - --inverse --value {image}"), &map)["preimage"], 0x44);
    assert_refused(
        "map -p 2 -m 0xb -t 0x11b",
        "",
        "3 over its prime field, which does not divide 8",
    );
    assert_refused("map -p 2 -m 0x7 -t 0x13 --image x", "", "root of its modulus");
    assert_refused("map -p 2 -m 0x7 -t 0x15", "", "in the target: the modulus is reducible");
    assert_refused("map -p 2 -m 0x7", "", "--target-modulus");
    assert_refused(
        "map -p 2 -m 0x7 -t 0x13 --inverse --values -",
        "1\n\nx\n",
        "line 3: the element lies outside",
    );
    assert_refused("map --input -", r#"{"p": 2, "degree": 2, "target": {"p": 3}}"#, "unknown key");
}

#[test]
fn a_listed_basis_converts_as_the_normal_one_with_its_elements() {
    let field = "convert -p 3 -m x^3-x+1";
    let listed = format!("{field} --basis x^2,x^6,x^18");
    let values = b"x\n2x^2 + 1 # a comment\n";
    let coordinates = text(&format!("{listed} --to basis --values -"), values);
    assert_eq!(coordinates, text(&format!("{field} -e x^2 --to normal --values -"), values));
    let back = text(&format!("{listed} --to power --order low --values -"), coordinates.as_bytes());
    assert_eq!(back, "x\n2*x^2 + 1\n");
    let dual = ask(&format!("{listed} --dual --to basis --value x"));
    assert_eq!(dual["basis_elements"], ask(&listed)["dual_basis"]);
    assert_eq!(answer("convert --input - --to power", &dual)["coordinates"], json!([0, 1, 0]));
    assert_refused(&format!("{field} --basis 1,x,x+1"), "", "linearly dependent");
    assert_refused(&format!("{field} --basis 1,x"), "", "expected 3 elements, found 2");
    assert_refused(&format!("{field} --to basis --value x"), "", "needs --basis");
    assert_refused(&format!("{listed} --to basis --values -"), "x\nx^^2", "line 2");
}
