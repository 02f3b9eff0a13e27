use super::*;

#[test]
fn files_as_editors_save_them_read_like_clean_ones() {
    for (arguments, clean) in [
        ("find --input -", "{\n\"p\": 5,\n\"modulus\": [3, 3, 0, 1]\n}\n"),
        ("find -p 5 -m @-", "x^3 +\n3*x + 3\n"),
        ("circdet -p 101 @-", "1\n-T\nT^2 + 1\n"),
    ] {
        let untidy = format!("\u{feff}\r\n{}\r\n", clean.replace('\n', " \t\r\n\r\n"));
        let utf16 = |bytes: fn(u16) -> [u8; 2]| untidy.encode_utf16().flat_map(bytes).collect();
        for saved in [untidy.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
        {
            assert_eq!(text(arguments, &saved), text(arguments, clean.as_bytes()));
        }
    }
}

#[test]
fn json_integers_of_any_size_are_exact() {
    let problem = br#"{"p": 170141183460469231731687303715884105727, "entries": [[340282366920938463463374607431768211457, -1]]}"#;
    let answer: Value = serde_json::from_str(&text("circdet --json --input -", problem)).unwrap();
    assert_eq!(answer["determinant"], json!([3, "170141183460469231731687303715884105726"]));
}

#[test]
fn entries_may_start_with_a_minus_sign() {
    for arguments in ["-p 101 1 -T", "1 -T -p101", "-1 -p 101 -T --threads 1", "-p=101 -- 1 -T"] {
        assert_eq!(text(&format!("circdet {arguments}"), b""), "100*T^2 + 1\n");
    }
}

#[test]
fn answers_are_valid_input() {
    let bls12_381 = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
    let tower = format!("-p {bls12_381} --base-modulus u^2+1 --base-modulus v^3-(u+1) -m w^2-v");
    for field in
        [&tower, "-p 2 -m 0x11b --over 2", "-p 2 -m x^6+x+1 --method self-dual", "-p 3 -m x+1"]
    {
        let mut found = answer(&format!("find {field}"), &json!({}));
        assert_eq!(answer("check --input -", &found)["normal"], true);
        let basis = answer("basis --input -", &found);
        assert_eq!(answer("basis --input -", &basis), basis);
        found["value"] = found["element"].clone();
        found["value"] = answer("convert --to normal --input -", &found)["coordinates"].take();
        let coordinates = found["value"].as_array().unwrap();
        assert!(coordinates[0] == 1 && coordinates[1..].iter().all(|c| c == 0));
        let power = answer("convert --to power --input -", &found);
        assert!(
            power["coordinates"]
                .as_array()
                .unwrap()
                .starts_with(found["element"].as_array().unwrap())
        );
    }
}

#[test]
fn bad_flags_name_their_cause() {
    for (arguments, cause) in [
        ("find -m x", "-p"),
        ("find -p 15 -m x", "not prime"),
        ("find -p 9^9^9 -m x", "limit"),
        ("find -p 2", "modulus is missing"),
        ("find -p 2 -m x^2+1", "reducible"),
        ("find -p 2 --base-modulus y^2+1 -m x", "base modulus"),
        ("find -p 2 -m @no-such-file", "no-such-file"),
        ("find -p 2 -m 0x13 --over 3", "does not divide"),
        ("find -p 2 -m 0x13 --method self-dual", "exists"),
        ("find -p 2 -m 0x13 --type 2", "9 is not prime"),
        ("find -p 2 -m 0x13 --type 1 --method auto", "--type"),
        ("find -p 3 -m x --hex", "GF(2)"),
        ("find -p 2 -m x --threads 0", "--threads"),
        ("find -p 2 -m x --memory 5X", "512M"),
        ("find -p 2 -m x^233+x^74+1 --method circulant --memory 1M", "MiB"),
        ("find -p 2 -m x^233+x^74+1 --method circulant --determinant kedlaya-umans", "MiB"),
        ("find -p 2^61-1 -m x^4000000+x+1", "MiB"),
        ("check -p 2 -m 0x13", "element is missing"),
        ("basis -p 2 -m 0x13 -e x", "not normal"),
        ("basis -p 2 -m 0x13 -e x^3 --method gaussian", "one is given"),
        ("convert -p 2 -m 0x13 --to power --value 0x3", "--bit-order"),
        ("convert -p 2 -m 0x13 --to normal --value x --hex", "--bit-order"),
        ("convert -p 2 -m 0x13 --to power --value 0x1f --bit-order lsb", "4 coordinates"),
        ("convert -p 2 -m 0x13 --to power --value x+1", "list"),
        ("convert -p 2 -m 0x13 --to power --value x+1,", "list"),
        ("convert -p 2 -m 0x13 --to power --value 0x3+0x3 --bit-order msb", "one literal"),
        ("--json basis -p 2 -m 0x13 --matrix table", "--matrix cannot"),
        ("--json find -p 2 -m 0x13 --hex", "--hex cannot"),
        ("count -p 2 --degree 0", "degree"),
        ("circdet -p 5", "no entries"),
        ("circdet -p 5 x y", "entry 2"),
    ] {
        assert_refused(arguments, "", cause);
    }
    assert_refused("circdet -p 5 @-", "1\n\nT^^2\n", "line 3: column 3");
}

#[test]
fn bad_json_names_its_cause() {
    for (problem, cause) in [
        ("", "line 1"),
        ("[2]", "an object"),
        (r#"{"p": NaN}"#, "not valid JSON: expected value at line 1 column 7, at 'NaN}'"),
        (r#"{"p": 2, "modulos": [1, 1]}"#, r#"did you mean "modulus""#),
        (r#"{"p": 2, "p": 3, "modulus": [1, 1]}"#, "twice"),
        (r#"{"p": 2.0, "modulus": [1, 1]}"#, "integer"),
        (r#"{"p": 2, "modulus": [1, 1e0]}"#, "coefficient 1"),
        (r#"{"p": 2, "modulus": 7}"#, "a list"),
        (r#"{"p": 2, "modulus": []}"#, "degree"),
        (r#"{"p": 2, "base_modulus": [1, 1, 1], "modulus": [4, 1]}"#, "names no element"),
        (r#"{"p": 2, "base_modulus": [1, 1, 1], "modulus": [-1, 1]}"#, "negative"),
        (r#"{"p": 2, "modulus": [1, 1]} {}"#, "trailing"),
    ] {
        assert_refused("find --input -", problem, cause);
    }
    assert_refused("find -p 2 --input -", r#"{"p": 2, "modulus": [1, 1]}"#, "twice");
}

#[test]
fn a_json_tower_may_be_strings() {
    let find = |tower| {
        answer("find --input -", &json!({"p": 2, "base_modulus": tower, "modulus": [8, 1, 1]}))
    };
    let expected = find(json!([[1, 1, 1], [2, 1, 1]]));
    assert_eq!(find(json!(["y^2+y+1", "z^2+z+y"])), expected);
    assert_eq!(find(json!(["0x7", [2, 1, 1]])), expected);
    assert_eq!(find(json!(["1", "1", "0", "0", "1"])), find(json!("0x13")));
}

#[test]
fn count_keeps_its_problem() {
    for (arguments, count) in
        [("-m 0x11b --over 2", 192), ("--degree 8 --over 2", 192), ("-n 8", 128)]
    {
        let first = answer(&format!("count -p 2 {arguments}"), &Value::Null);
        assert_eq!(first["count"], count);
        assert_eq!(answer("count --input -", &first), first);
    }
    assert_refused("count --input -", r#"{"p": 2, "modulus": [1, 1, 1], "degree": 3}"#, "another");
}

#[test]
fn convert_reads_its_own_answers() {
    for flags in ["", "--over 2", "--method gaussian", "-e x^3+x+1 --over 3"] {
        let convert = |to: &str, input: &Value| {
            answer(&format!("convert --input - {flags} --to {to}"), input)
        };
        let problem = json!({"p": 2, "modulus": "x^6+x+1", "value": "x^5+x"});
        let normal = convert("normal", &problem);
        let power = convert("power", &normal);
        assert_eq!(power["coordinates"], json!([0, 1, 0, 0, 0, 1]));
        assert_eq!(convert("power", &power), power);
        for input in [&normal, &power] {
            assert_eq!(convert("normal", input)["coordinates"], normal["coordinates"]);
        }
    }
    let bare =
        json!({"p": 2, "modulus": [1, 1, 0, 1], "element": [1, 1], "coordinates": [0, 1, 1]});
    assert_eq!(answer("convert --input - --to power", &bare)["coordinates"], json!([0, 1, 0]));
    assert_refused("convert --input - --to power -e x^2+1", &bare.to_string(), "its own basis");
    let mut short = bare;
    short["coordinates"] = json!([0, 1]);
    assert_refused("convert --input - --to normal", &short.to_string(), "3 coordinates");
    short["basis"] = json!("dual");
    assert_refused("convert --input - --to normal", &short.to_string(), "\"normal\" or");
}
