//! Text as people type it, text that must be refused, and `Display` read back.

mod ambiguity;
mod gate;
mod notations;

use poly::parse::{self, Order, Parser};
use poly::{Error, Extension};

use super::*;

fn ring(p: &str, moduli: &[&str]) -> PolyRing {
    PolyRing::new(&parse::field(p, moduli).unwrap())
}

#[track_caller]
fn assert_all_read_as(ring: &PolyRing, indices: &[u32], texts: &[&str]) {
    let expected = ring.from_indices(indices.iter().copied()).unwrap();
    for text in texts {
        assert_eq!(ring.parse(text).as_ref(), Ok(&expected), "{text}");
    }
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: poly::Result<T>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn notations_of_other_systems() {
    assert_all_read_as(
        &ring("2", &[]),
        &[1, 1, 0, 1, 1, 0, 0, 0, 1],
        &[
            "x**8 + x**4 + x**3 + x + 1",
            "1 + xi + xi^3 + xi^4 + xi^8;",
            "f(𝑥) = 𝑥⁸\u{a0}+ 𝑥⁴ + 𝑥³ + 𝑥 + 1.",
            r"$\Gamma(\alpha) = \alpha^{8} + α^{4} \, + \alpha^3 + \alpha + 1$",
            "f := $.1^8 + $.1^4 + $.1^3 + $.1 + 1;",
            "x_{1}^8 + x₁^4 +\r\n x_1^3 + x_1 + 1 # AES\r\n",
            "%3 = Mod(1, 2)*x^8 + Mod(1, 2)*x^4 + Mod(1, 2)*x^3 + Mod(1, 2)*x + Mod(1, 2)",
            "Poly(x^8 + x^4 + x^3 + x + 1, GF(2))",
            "0X11B",
            "m = 0x1 1b",
            "0b1_0001\n1011",
            "x^8 + 0x1b",
        ],
    );
    assert_all_read_as(
        &ring("5", &[]),
        &[3, 3, 0, 1],
        &[
            "x^3 − 2x − 2",
            "x^3 + 0x^2 + 3 x + -2 = 0",
            "x(x^2 + 3) + 8",
            "-x^3 * -1 + x/2 + 2^-1",
            r"x^3 + \frac{1}{2} \cdot \left(x + 1\right) \pmod{5}",
            "x^3 + 3·x + 3 (mod 2^2 + 1)",
            "x**3 + 3 mod 5*x + 3 mod 5",
            "Poly(x**3 - 2*x - 2, x, modulus=5)",
            "Poly(x**3 + 3*x + 3, x, domain='ZZ')",
        ],
    );
    assert_all_read_as(
        &ring("2", &["y^2 + y + 1"]),
        &[3, 2, 1],
        &[
            "x^2 + yx + y + 1",
            "t^2 + ty + y^2",
            "x^2 + 0x2*x + 0b11",
            "x^2 + Mod(y, Mod(1, 2)*y^2 + y + 1)*x + 1/y",
            "Poly(x^2 + y^4 x + y^-1, GF(2^2))",
        ],
    );
}

#[test]
fn integers() {
    let mersenne = Ok((two_to(61) - 1u8).into());
    for text in [
        "p = 2**61 - 1",
        "2⁶¹ − 1",
        "2_305_843_009_213_693_951",
        "2305843009\\\n213693951",
        "0x1fffffff ffffffff",
        "(2^2^6 - 8) / 8",
    ] {
        assert_eq!(parse::integer(text), mersenne, "{text}");
    }
    assert_eq!(parse::integer("-2^2 + (-1)^(10^30) + 0^0"), Ok((-2).into()));
    assert_refused(parse::integer("7/2"), "not exact");
    assert_refused(parse::integer("1/0"), "zero");
    assert_refused(parse::integer("2 3"), "operator");
    assert_refused(parse::integer("2.5"), "column 2");
    assert_refused(parse::field("-7", &[]), "prime");
}

#[test]
fn lists_need_their_order() {
    let (f5, f4) = (ring("5", &[]), ring("2", &["0x7"]));
    let [low, high] = [Order::Low, Order::High].map(|order| Parser::new().with_order(order));
    assert_eq!(f5.parse("[1, 0, 1]"), Err(Error::UnknownListOrder));
    for text in ["[2 -1 0 1]", "[2, 1 - 2, 0, 1,]", "(2, 4, 0, 1)", "Poly([2, 4, 0, 1], x)"] {
        assert_eq!(low.polynomial(&f5, text), f5.parse("x^3 - x + 2"), "{text}");
        assert_eq!(high.polynomial(&f5, text), f5.parse("2x^3 - x^2 + 1"), "{text}");
    }
    assert_eq!(low.polynomial(&f4, "[[0 1] [] [1]]"), f4.parse("x^2 + y"));
    assert_eq!(high.polynomial(&f4, "[1, y + 1, [1, 0]]"), f4.parse("x^2 + (y + 1)x + y"));
    assert_refused(low.polynomial(&f5, "[2 - 1 1]"), "commas");
    assert_refused(low.polynomial(&f5, "[2, x]"), "variable");
    assert_refused(low.polynomial(&f4, "[[0 0 1]]"), "too many");
    assert_refused(high.polynomial(&ring("2", &[]), "[163, 7, 6, 3, 0]"), "0 and 1");
}

#[test]
fn residues() {
    let aes = Extension::parse("2", "0x11b").unwrap();
    let read = |text| aes.parse_element(text);
    assert_eq!(read("0x57 * 0x83"), read("0xc1"));
    assert_eq!(read("a^(2^800) + a^-1"), read("x + 0x8d"));
    assert_eq!(read("Mod(t^8, t^8 + t^4 + t^3 + t + 1)"), read("0x1b"));
    assert_refused(read("Mod(t, t^8 + 1)"), "neither");
    assert_refused(read("0x100"), "too many");
    assert_refused(read("83"), "ambiguous");
    assert_refused(read("1/(x^255 + 1)"), "zero");
}

#[test]
fn literals_of_source_code() {
    let aes = Extension::parse("2", "0x11bUL").unwrap();
    let expected = aes.parse_element("x^6 + x^4 + x + 1");
    for text in [
        "0x53U",
        "0x53ull",
        "0x53L",
        "0x53u8",
        "0x53_u8",
        "0x_53usize",
        "0x53ui64",
        "0x53n",
        "0b0101_0011u8",
        "0o123",
        "8'h53",
        "8’H 53",
        "8'b0101_0011",
        "8'o123",
        "8'd83",
        "0x 00 53",
        "0x50u8 + 8'h3",
        "0x52 + 1u8",
    ] {
        assert_eq!(aes.parse_element(text), expected, "{text}");
    }
    for text in ["101u", "101ULL", "101_i32", "0x65L", "7'd101"] {
        assert_eq!(parse::integer(text), Ok(101.into()), "{text}");
    }
    assert_refused(aes.parse_element("4'h53"), "width is 4");
    assert_refused(aes.parse_element("8'b01x"), "base 2");

    assert_all_read_as(
        &ring("5", &[]),
        &[0, 3, 1],
        &["u^2 + 3u", "3n + n^2", "x_1^2 + 3x_1 + 0x_1", "u8^2 + 3u8"],
    );
    let f4 = ring("2", &["y^2 + y + 1"]);
    assert_all_read_as(&f4, &[0, 2, 3], &["0x3u^2 + 0x2u", "0x3u8*x^2 + 0x2u8*x"]);
    assert_refused(f4.parse("0x2u + 1"), "write *u");
    assert_refused(ring("5", &[]).parse("3u8 + u8^2"), "write *u8");
    let in_u = Extension::parse("2", "u^8 + u^4 + u^3 + u + 1").unwrap();
    assert_refused(in_u.parse_element("0x10u"), "write *u");
}

#[test]
fn a_bit_pattern_is_the_index_of_an_element_of_a_tower() {
    let tower = parse::field("2", &["a^2 + a + 1", "b^2 + b + a", "c^2 + c + a*b"]).unwrap();
    let read = |text: &str| Parser::new().element(&tower, text);
    for index in 0..256 {
        assert_eq!(read(&format!("{index:#x}")), tower.element(index));
    }
    assert_eq!(read("0x53"), read("(b + 1)c + a + 1"));
    assert_refused(read("0x100"), "too many");
    assert_refused(ring("2", &["0x7"]).parse("0xb"), "term by term");
}

#[test]
fn exact_quotients() {
    assert_all_read_as(
        &ring("2", &[]),
        &[1; 61],
        &["(x^61 - 1)/(x - 1)", r"\frac{x^{62} + x}{x^2 + x}"],
    );
    assert_all_read_as(&ring("7", &[]), &[4, 4], &["(x^2 - 1)/(2x - 2)"]);
    assert_refused(ring("7", &[]).parse("(x^2 + 1)/(x - 1)"), "exact");
    assert_refused(ring("7", &[]).parse("x/(x - x)"), "zero");
}

#[test]
fn two_variables() {
    let f7 = ring("7", &[]).with_variable("T");
    let read = |text| Parser::new().with_order(Order::Low).bivariate(&f7, "z", text);
    let expected = ["T^2 - 1", "2T", "1"].map(|text| f7.parse(text).unwrap());
    for text in [
        "z^2 + 2zT + T^2 - 1",
        "(z + t)^2 - 1",
        "(z + T + 1)(z + T - 1) + z^9 - z^9",
        "((z + T)^4 - 1)/((z + T)^2 + 1)",
        "(3T z^2 + 6T^2 z + 3T^3 - 3T)/(3T)",
        "Poly(z**2 + 2*z*T + T**2 - 1, z, T, modulus=7)",
        "Mod(1, 7)*z^2 + Mod(2*T, 7)*z + (T^2 - 1)z^0",
    ] {
        assert_eq!(read(text).unwrap(), expected, "{text}");
    }
    assert_eq!(read("[1, 2]").unwrap(), [f7.from_integers([1, 2])]);
    assert_eq!(read("z - z").unwrap(), [f7.zero()]);
    for (text, cause) in [
        ("z + T + u", "variable u"),
        ("z/T", "exact"),
        ("T/z", "exact"),
        ("z^-1", "exact"),
        ("z/0", "zero"),
        ("z2 + z", "z^2"),
        ("Poly([1, 2], z)", "ambiguous"),
        ("z^5000000", "limit"),
        ("(z + T + 1)^100000", "limit"),
    ] {
        assert_refused(read(text), cause);
    }
    assert_refused(Parser::new().bivariate(&ring("2", &[]), "z", "z^8 + 0x1b"), "ambiguous");
}

#[test]
fn limits() {
    let f = ring("2^61 - 1", &[]);
    let deep = format!("{}x{}", "(".repeat(20_000), ")".repeat(20_000));
    let cancelling = "x^4000000 - x^4000000 + ".repeat(1000) + "1";
    let tall = "1^".repeat(20_000) + "1";
    for text in
        ["x^99999999999999", "(x+1)^4000000", "x^4000000*x^4000000", &deep, &cancelling, &tall]
    {
        assert!(matches!(f.parse(text), Err(Error::Limit { .. })), "{text:.40}");
    }
    assert_eq!(f.parse("x^4194304 + 1").unwrap().degree(), Some(parse::MAX_DEGREE));
    for p in ["9^9^9^9", "2^9689 - 1", &"9".repeat(1_000_000)] {
        assert_refused(parse::field(p, &[]), "limit");
    }
    assert_refused(parse::field("2", &["x^300000 + x + 1"]), "limit");
    let tall = Parser::new().with_order(Order::Low).field("2", &["[1, 1]"; 17]);
    assert_refused(tall, "height");
}

#[test]
fn encodings() {
    let text = "x⁸ + 𝑥\r\n";
    for marked in [text.to_owned(), format!("\u{feff}{text}")] {
        let encodings: [Vec<u8>; 5] = [
            marked.bytes().collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
        ];
        for bytes in encodings {
            assert_eq!(parse::decode(&bytes).unwrap(), text);
        }
    }
    assert_refused(parse::decode(b"1 +\nx\xb2"), "line 2, column 2");
    assert_refused(parse::decode(b"\xff\xfex"), "Unicode");
}

#[test]
fn long_output_parses_back() {
    let mut source = SplitMix64::new(1);
    let wide = ring("2^61 - 1", &[]).with_variable("y").any_extension(100).unwrap();
    for (ring, len) in [(ring("2", &[]), 200_000), (PolyRing::new(wide.field()), 300)] {
        let f = ring.sample(len, &mut source);
        assert_eq!(ring.parse(&f.to_string()), Ok(f));
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn display_parses_back_and_operators_agree(seed: u64, len in 0usize..12) {
        let mut source = SplitMix64::new(seed);
        for ring in [
            ring("2", &[]),
            ring("2^64 - 59", &[]),
            ring("2", &["y^67 + y^5 + y^2 + y + 1"]),
            ring("2", &["a^2 + a + 1", "b^2 + b + a"]),
            ring("3", &["c + 1", "i^2 + 1"]),
            ring("2^127 - 1", &["i^2 + 1"]),
            PolyRing::new(&poly::Ring::integers_mod(36u8).unwrap()),
        ] {
            let [f, g] = [len, 3].map(|len| ring.sample(len, &mut source));
            prop_assert_eq!(&ring.parse(&f.to_string())?, &f);
            let expected = &f * &g - g.square() * ring.monomial(3) - &f;
            prop_assert_eq!(ring.parse(&format!("({f})({g}) - (({g})x)^2 x + -({f})"))?, expected);
            let a = ring.base().sample(&mut source);
            prop_assert_eq!(Parser::new().element(ring.base(), &a.to_string())?, a);
        }
    }
}
