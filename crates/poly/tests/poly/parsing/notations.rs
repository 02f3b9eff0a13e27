//! Any element, printed in any notation, reads back as itself. Where the notation has a second
//! reading it may be refused, but it is never another element.

use super::*;

/// Each nonzero term from the top down, joined by `plus`. `term` gets the exponent, and the
/// coefficient as a factor.
fn terms(a: &Poly, plus: &str, term: impl Fn(&str, usize) -> String) -> String {
    let nonzero = (0..a.len()).rev().filter(|&i| !a.coefficient(i).is_zero());
    let factor = |i| match a.base().presentation() {
        Some(_) => format!("({})", a.coefficient(i)),
        None => a.coefficient(i).to_string(),
    };
    let terms: Vec<_> = nonzero.map(|i| term(&factor(i), i)).collect();
    if terms.is_empty() { "0".into() } else { terms.join(plus) }
}

/// The usual way, which leaves out a factor 1 and the exponents 0 and 1.
fn tidy(a: &Poly, name: &str, times: &str, power: impl Fn(usize) -> String) -> String {
    terms(a, " + ", |c, i| {
        let monomial = if i == 1 { name.to_owned() } else { format!("{name}{}", power(i)) };
        match (c, i) {
            (_, 0) => c.to_owned(),
            ("1", _) => monomial,
            _ => format!("{c}{times}{monomial}"),
        }
    })
}

fn raised(i: usize) -> String {
    let digits: Vec<_> = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().collect();
    i.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

fn in_groups(digits: &str, separator: &str) -> String {
    let groups = digits.as_bytes().rchunks(4).rev().map(|group| str::from_utf8(group).unwrap());
    groups.collect::<Vec<_>>().join(separator)
}

/// The notations that the manual lists. Lists start with the constant term.
fn claimed(field: &Extension, a: &Poly, index: &BigUint) -> Vec<String> {
    let base = a.base();
    let p = base.characteristic();
    let plain = a.to_string();
    let list: Vec<_> = (0..field.degree()).map(|i| format!("({})", a.coefficient(i))).collect();
    let mut texts = vec![
        tidy(a, "x", "*", |i| format!("**{i}")),
        tidy(a, "x", "", |i| format!("^{i}")),
        tidy(a, "𝑥", "·", raised),
        format!("${}$", tidy(a, "x", r" \cdot ", |i| format!("^{{{i}}}"))),
        terms(a, " +\r\n", |c, i| format!("Mod(1, {p})*{c}*x^{i}")),
        terms(a, " − ", |c, i| format!("(−{c})/x^-{i}")).replacen("(−", "(", 1),
        format!("%1 = Mod({plain}, {})", field.modulus().poly()),
        format!("Poly({plain}, x, modulus={p})"),
        format!("Poly({plain}, GF({}))", base.order()),
        format!("f(x) := {plain}; # a comment"),
        format!("[{}]", list.join(", ")),
        format!("[{}]", list.join(" ")),
        plain,
    ];
    if base.presentation().is_none() {
        let sage = format!("z{}", field.degree());
        for name in ["a", "B", "u", "α", r"\alpha", "theta", "x_1", "$.1", &sage] {
            texts.push(tidy(a, name, "*", |i| format!("^{i}")));
        }
    }
    if *p == two_to(1) {
        let width = field.degree() * base.absolute_degree();
        texts.extend([
            format!("{index:#x}"),
            format!("0X{index:X}"),
            format!("0x {}", in_groups(&format!("{index:x}"), " ")),
            format!("0b{}", in_groups(&format!("{index:b}"), "_")),
            format!("{index:#o}"),
            format!("{index:#x}UL"),
            format!("{index:#x}_u128"),
            format!("{width}'h{index:x}"),
            format!("{width}'b{index:b}"),
            format!("{width}'d{index}"),
        ]);
    }
    texts
}

/// What people paste, though it may mean something else.
fn doubtful(a: &Poly, index: &BigUint) -> Vec<String> {
    let mut texts = vec![
        index.to_string(),
        format!("({index})"),
        format!("{index}u64"),
        format!("1*{index} + 0"),
        tidy(a, "x", "", |i| i.to_string()),
        tidy(a, "t", "*", |i| i.to_string()),
        tidy(a, "α", "*", |i| i.to_string()),
        tidy(a, "x", "*", |i| format!("({i})")),
    ];
    for name in ["gen", "x0", "x7", "ff", "z2", "Z(4)"] {
        texts.push(tidy(a, name, "*", |i| format!("^{i}")));
    }
    if *a.base().characteristic() == two_to(1) && a.base().presentation().is_none() {
        texts.extend([
            format!("{index:02x}"),
            format!("{index:02X}"),
            format!("{index:02x}h"),
            format!("{{{index:02x}}}"),
            format!("{index:b}"),
            format!("x{index:02x}"),
            in_groups(&format!("{index:02x}"), " "),
        ]);
    }
    texts
}

fn assert_reads_back(field: &Extension, a: &Poly) {
    let parser = Parser::new().with_order(Order::Low);
    let q = a.base().order();
    let index = a.coefficients().iter().rev().fold(BigUint::ZERO, |sum, c| sum * q + c.index());
    for text in claimed(field, a, &index) {
        assert_eq!(parser.residue(field.modulus(), &text).as_ref(), Ok(a), "{text} in {field:?}");
    }
    for text in doubtful(a, &index) {
        match parser.residue(field.modulus(), &text) {
            Ok(read) => assert_eq!(&read, a, "{text} in {field:?}"),
            Err(error) => assert!(matches!(error, Error::Syntax { .. }), "{text}: {error}"),
        }
    }
}

#[test]
fn every_element_of_small_fields() {
    for (p, tower, degree) in [("2", &[][..], 8), ("3", &[], 4), ("2", &["y^2 + y + 1"], 3)] {
        let field = ring(p, tower).any_extension(degree).unwrap();
        for index in 0..u32::try_from(field.field().order()).unwrap() {
            let element = field.field().element(index).unwrap();
            assert_reads_back(&field, &field.residue(&element).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn random_elements(seed: u64, degree in 2usize..12) {
        let mut source = SplitMix64::new(seed);
        for (ring, degree) in [
            (ring("2", &[]), 13 * degree),
            (ring("7", &[]), degree),
            (ring("2^127 - 1", &[]), degree),
            (ring("2", &["a^2 + a + 1", "b^2 + b + a"]), degree),
            (ring("2", &["y^67 + y^5 + y^2 + y + 1"]), 2),
            (ring("3", &["i^2 + 1"]), degree),
        ] {
            let field = ring.any_extension(degree).unwrap();
            let k = source.next_u64() as usize % degree;
            for a in [ring.sample(degree, &mut source), ring.sample(k, &mut source), ring.monomial(k)] {
                assert_reads_back(&field, &a);
            }
        }
    }
}
