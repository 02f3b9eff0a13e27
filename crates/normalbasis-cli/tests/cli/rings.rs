//! `--ring`: the integers, `Z/m` and Galois rings.

use super::*;

fn line(arguments: &str) -> String {
    text(arguments, b"").trim_end().to_owned()
}

#[test]
fn determinants_over_the_integers_are_signed() {
    assert_eq!(line("circdet --ring Z T 1 1"), "T^3 - 3*T + 2");
    assert_eq!(line("circdet --ring Z --row '1, -T'"), "-T^2 + 1");
    assert_eq!(line("circdet --ring Z 1 1"), "0");
    assert_eq!(line("circdet --ring Z --resultant z^4+1 z+2"), "17");
    assert_eq!(line("circdet --ring Z --discriminant 'z^3 + t*z + 1'"), "-4*t^3 - 27");
    assert_eq!(line("circdet --ring Z/12 --row '1, -T'"), "11*T^2 + 1");
    let long = answer("circdet --ring Z 0 2^200+1", &json!({}));
    assert!(
        long["ring"] == "Z" && long["determinant"][0].as_str().unwrap().starts_with("-2582249878")
    );
    let problem = json!({ "ring": "Z", "entries": [[6], [-8]] });
    assert_eq!(answer("circdet --input -", &problem)["determinant"], json!([-28]));
    assert_refused("circdet --ring Z T/2", "", "fraction");
}

#[test]
fn inverses_name_what_is_in_the_way() {
    assert_eq!(line("invert --ring Z/10^30 -m x^2+1 -e x"), format!("{}*x", "9".repeat(30)));
    assert_eq!(line("invert --ring Z/26 --row '2, 1, 0'"), "[12, 20, 3]");
    assert_refused("invert --ring Z/129 -m x^2+1 -e 43", "", "multiple of 43");
    assert_refused("invert --ring Z/15 -m x^2+1 -e x+2", "", "x + 2 with the modulus, modulo 5");
}

#[test]
fn factors_and_roots_are_lifted() {
    assert_eq!(
        line("factor --ring Z/4 x^7-1"),
        "(x + 3) * (x^3 + 2*x^2 + x + 3) * (x^3 + 3*x^2 + 2*x + 3)"
    );
    assert_eq!(line("roots --ring Z/5^3 x^2+1"), "[57, 68]");
    assert_refused("factor --ring Z/8 x^2-1", "", "squarefree");
    assert_refused("roots --ring Z/9 2x+1", "", "monic");
    assert_refused("roots --ring Z/12 x+1", "", "power of a prime");
}

#[test]
fn an_answer_over_a_galois_ring_is_input_for_the_next_command() {
    let found = answer("find --ring Z/2^64 --degree 4", &json!({}));
    assert_eq!(found["ring"], "Z/18446744073709551616");
    assert_eq!(answer("check --input -", &found)["normal"], true);
    let normal = answer("convert --input - --to normal --value 5x+3", &found);
    assert_eq!(answer("convert --input - --to power", &normal)["coordinates"], json!([3, 5, 0, 0]));
    let basis = answer("basis --input -", &found);
    assert_eq!(answer("element --input -", &found)["frobenius"], basis["to_power"][1]);
    assert_eq!(line("element --ring Z/125 -e 2 --only teichmuller"), "57");
    assert_eq!(line("element --ring Z/1024 --element=-7 --only square-root"), "181");
}

#[test]
fn rings_are_refused_where_they_mean_nothing() {
    assert_refused("count --ring Z/4 --degree 3", "", "needs a field");
    assert_refused("invert --ring Z -m x -e 1", "", "only circdet");
    assert_refused("find --ring Z/4 -m x^2+1", "", "reducible modulo 2");
    assert_refused("find --ring Q -m x", "", "Z or Z/M");
    assert_refused("find --ring Z/1 -m x", "", "at least 2");
    assert_refused("find --ring Z/4 --base-modulus y^2+y+1 -m x", "", "base modulus");
    assert_refused("find --input - -m x", r#"{"p": 2, "ring": "Z/4"}"#, "not both");
}
