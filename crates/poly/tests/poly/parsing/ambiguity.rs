//! Text with two readings is refused, and text with one is not.

use super::*;

#[test]
fn nothing_is_guessed() {
    let (f5, f9) = (ring("5", &[]), ring("3", &["y^2 + 1"]));
    for (ring, text, words) in [
        (&f9, "x^2 + x + 3", "ambiguous"),
        (&f9, "Mod(y, y^2 + y + 2)", "neither"),
        (&f9, "Mod(a, a^2 + 1)", "neither"),
        (&f5, "x^2 + y", "variable y"),
        (&f5, "x8 + x4 + 1", "^ missing"),
        (&f5, "x 8 + 1", "operator"),
        (&f5, "x + 1\nx + 2", "line 2, column 1"),
        (&f5, "1/2x", "ambiguous"),
        (&f5, "1/x", "constant"),
        (&f5, "x/5", "zero"),
        (&f5, "sqrt(2)", "function"),
        (&f5, "x^2 = x + 1", "column 5"),
        (&f5, "Mod(1, 7)*x", "modulo 7"),
        (&f5, "Poly(x, GF(25))", "modulo 25"),
        (&f5, "α^^2", "column 3"),
        (&f5, "(x + 1", "')'"),
        (&f5, "", "ends"),
        (&ring("2", &["x^2 + x + 1"]), "x + 1", "ambiguous"),
    ] {
        assert_refused(ring.parse(text), words);
    }
    let entries: Vec<_> = Parser::new().polynomials(&f5, ["T", "1", "z"]).collect();
    assert_eq!(entries[1], Ok(f5.one()));
    assert_refused(entries[2].clone(), "variable z");
}

#[test]
fn a_name_with_another_reading_is_refused() {
    let aes = Extension::parse("2", "0x11b").unwrap();
    for (text, advice) in [
        ("ff", "0xff"),
        ("CA", "0xCA"),
        ("2a", "0x2a"),
        ("1B", "0x1B"),
        ("1B₁₆", "0x1B"),
        ("53h", "0x53"),
        ("0FFh", "0x0FF"),
        ("{1b}", "0x1b"),
        ("ca * 0x53", "0xca"),
        ("ca^2", "0xca"),
        ("a5", "0xa5"),
        ("b = 20a601907b8c953ca", "0x20a601907b8c953ca"),
        (&"f".repeat(143), "0x"),
        ("x7 + 1", "x^7"),
        ("α7", "alpha^7"),
        ("x0", "x^0"),
        ("z7", "z^7"),
        ("z4^3", "subfield"),
        ("Z(2^8)^7", "GAP"),
        ("Z(2)^0", "GAP"),
        ("GF(256)(83)", "ambiguous"),
        ("x(7)", "^ for a power"),
        ("beta_file", "bare word"),
        ("None", "bare word"),
        ("data/gen", "variable gen"),
        ("ax + 1", "product"),
        ("0x5g", "drop g"),
        ("1u", "drop u"),
        ("0x57 ^ 0x83", "XOR"),
        ("x^3 + 1 (2)", "equation"),
    ] {
        assert_refused(aes.parse_element(text), advice);
    }
    let in_a = Extension::parse("2", "a^8 + a^4 + a^3 + a + 1").unwrap();
    assert_refused(in_a.parse_element("1a"), "0x1a");
    let wide = Extension::parse("2^61 - 1", "x^2 + 1").unwrap();
    for text in ["1234567f", "deadbeef + 1", "ff"] {
        assert_refused(wide.parse_element(text), "0x");
    }
    assert_refused(wide.parse_element("5L"), "drop L");
    for (p, modulus, advice) in [
        ("2", "11b", "0x11b"),
        ("2", "aes", "bare word"),
        ("2", "sect163k1", "bare word"),
        ("2", "aes-128", "bare word"),
        ("2", "B-163", "curve"),
        ("2", "GF(2^8)", "ambiguous"),
        ("7", "x2 + 1", "x^2"),
        ("7", "1e5", "1*10^5"),
        ("7", "1e+06", "1*10^06"),
        ("7", "x(1)^2 + 1", "ambiguous"),
    ] {
        assert_refused(Extension::parse(p, modulus), advice);
    }
}

#[test]
fn a_name_with_one_reading_is_the_variable() {
    let aes = Extension::parse("2", "0x11b").unwrap();
    for name in ["a", "F", "α", "theta", r"\xi", "z8", "x1", "x_7", "$.1", "Fq.1", "é"] {
        assert_eq!(aes.parse_element(name), Ok(aes.ring().x()), "{name}");
    }
    for name in ["gen", "x0", "x7", "a8", "ff", "xx", "my_root"] {
        assert_eq!(aes.parse_element(&format!("{name} + {name}^2")), aes.parse_element("0x6"));
    }
    assert_eq!(aes.parse_element("gen + 1"), aes.parse_element("0x3"));
    assert_eq!(aes.parse_element("0x3 ** 0x2"), aes.parse_element("0x5"));
    let f9 = Extension::parse("3", "x^2 + 1").unwrap();
    assert_eq!(f9.parse_element("2a"), f9.parse_element("-x"));
    assert_all_read_as(&ring("7", &[]), &[1, 1], &["x0 + 1", "T - 6", "Poly(x2 + 1, x2)"]);

    let f7 = ring("7", &[]);
    let row = |texts: &[&str]| -> poly::Result<Vec<_>> {
        Parser::new().polynomials(&f7, texts.iter().copied()).collect()
    };
    assert_eq!(row(&["t2", "1", "t2^2"]), Ok(vec![f7.x(), f7.one(), f7.monomial(2)]));
    assert_eq!(row(&["lam", "1"]), Ok(vec![f7.x(), f7.one()]));
    assert_eq!(row(&["1", "lam"]), Ok(vec![f7.one(), f7.x()]));
    assert_refused(row(&["1", "t2", "t2"]), "t^2");
    assert_refused(row(&["entries"]), "bare word");
}

#[test]
fn an_integer_that_may_number_an_element_is_refused() {
    let aes = Extension::parse("2", "0x11b").unwrap();
    for text in ["{53}", "(53)", "-83", "83.", "b = 83,", "80 + 3", "3*0x53", "{53}x", "x + 0x2*3"]
    {
        assert_refused(aes.parse_element(text), "number of an element");
    }
    assert_refused(aes.ring().parse("0x100 + 27"), "number of an element");
    for text in ["x^2 + 2x + 3", "Mod(3, 2) + x^2", "0x4 + 1"] {
        assert_eq!(aes.parse_element(text), aes.parse_element("0x5"), "{text}");
    }
    let f25 = Extension::parse("5", "x^2 + 2").unwrap();
    for text in ["(7)", "0x7", "1/7"] {
        assert_refused(f25.parse_element(text), "number of an element");
    }
    for text in ["Mod(7, 5)", "7 mod 5", "-3", "1/3", "5x + 7"] {
        assert_eq!(f25.parse_element(text), f25.parse_element("2"), "{text}");
    }
}
