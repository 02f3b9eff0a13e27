//! Every object on the way to a normal element, for the page `docs/paper.md`.

use std::fmt::Display;

use normalbasis::prelude::*;
use normalbasis::{Extension, Result, circdet, poly};
use padic::Lift;
use triangular::{Projection, TriangularSet, monic_form};

/// The lines of one block of the page.
type Block = Vec<String>;

fn list(items: impl IntoIterator<Item: Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(", "))
}

fn conjugates(a: &Element, count: usize) -> Result<Vec<Element>> {
    (0..count).map(|i| Ok(a.relative_frobenius(i)?)).collect()
}

/// `1 / (x - t)`, for `t` in the base field.
fn reciprocal(field: &Field, t: &Element) -> Result<Element> {
    Ok((field.generator() - field.embed(t)?).inverse()?)
}

fn candidates(field: &Field) -> Result<Block> {
    let mut block = vec![format!("conjugates of x: {}", list(conjugates(&field.generator(), 3)?))];
    for t in 0..7 {
        let element = reciprocal(field, &field.base_field().integer(t))?;
        let verdict = if element.is_normal()? { "normal" } else { "not normal" };
        block.push(format!("1/(x - {t}) = {element}: {verdict}"));
    }
    Ok(block)
}

fn moore_circulant(field: &Field) -> Result<Block> {
    let ring = field.polynomials().with_variable("T");
    let modulus = ring.embed(Extension::of(field).modulus().poly())?;
    let entry = |root: &Element| modulus.div_exact(&(ring.constant(root)? - ring.x()));
    let row: Vec<_> =
        conjugates(&field.generator(), 3)?.iter().map(entry).collect::<poly::Result<_>>()?;
    let mut block: Block = row.iter().enumerate().map(|(i, b)| format!("b_{i} = {b}")).collect();
    block.push(format!("det B = {}", circdet::determinant(&row)?));
    Ok(block)
}

fn gram_circulant(field: &Field) -> Result<Block> {
    let bad = normalbasis::bad_parameters(&Extension::of(field))?;
    let mut block: Block =
        bad.gram_row.iter().enumerate().map(|(k, g)| format!("g_{k} = {g}")).collect();
    block.push(format!("D = {}", bad.determinant));
    block.push(format!("bad t: {}", list(&bad.parameters)));
    block.push(format!("normal element: {}", field.normal_element()?));
    Ok(block)
}

/// `z^n - 1`, and the coefficients of `T^0, T^1, ...` in the sum of `row[k] z^k`.
fn as_bivariate(row: &[Poly]) -> Result<(Modulus, Vec<Poly>)> {
    let in_z = row[0].ring().with_variable("z");
    let len = row.iter().map(Poly::len).max().unwrap_or(0);
    let by_power_of_t = Matrix::from_rows(&in_z, row, len)?.transposed().rows().collect();
    Ok((Modulus::new(&(in_z.monomial(row.len()) - in_z.one()))?, by_power_of_t))
}

/// The traces of `T, T^2, ...` up to the dimension, as coefficients 1, 2, ... of a polynomial.
fn traces(set: &TriangularSet) -> Result<Poly> {
    Ok(set.power_sums(set.dimension() + 1, Projection::Blocked, &Control::new())?)
}

fn shown_traces(set: &TriangularSet) -> Result<String> {
    let sums = traces(set)?;
    Ok(list((1..=set.dimension()).map(|k| sums.coefficient(k))))
}

fn determinant_by_traces(field: &Field) -> Result<Block> {
    let row = normalbasis::bad_parameters(&Extension::of(field))?.gram_row;
    let in_t = row[0].ring();
    let (cyclic, a) = as_bivariate(&row)?;
    let mut block = vec![format!("A, from T^0 up: {}", list(&a))];
    let mut determinant = in_t.one();
    for part in monic_form(&cyclic, &a)? {
        let set = TriangularSet::new(&part.modulus, &part.monic)?;
        let norm = part.modulus.poly().resultant(&part.leading)?;
        let characteristic =
            Lift::new(&field.base_field(), 1)?.from_power_sums(&traces(&set)?, set.dimension())?;
        let characteristic = in_t.embed(&characteristic)?;
        block.push(format!(
            "modulo {}: A = {} * {}",
            part.modulus,
            part.leading,
            list(&part.monic)
        ));
        block.push(format!("    traces of T, T^2, ...: {}", shown_traces(&set)?));
        block.push(format!("    characteristic polynomial {characteristic}, times {norm}"));
        determinant *= characteristic.scaled(&norm)?;
    }
    block.push(format!("product: {determinant}"));
    Ok(block)
}

fn le_verrier_modulo_8() -> Result<Block> {
    let f2 = Field::prime(2)?;
    let in_t = f2.polynomials().with_variable("T");
    let row = [in_t.parse("T^2 + T")?, in_t.parse("T + 1")?, in_t.zero()];
    let (cyclic, a) = as_bivariate(&row)?;
    let lift = Lift::for_degree(&f2, 6)?;
    let lifted_a: Vec<_> = a.iter().map(|c| lift.lift_poly(c)).collect::<poly::Result<_>>()?;
    let lifted = TriangularSet::new(&Modulus::new(&lift.lift_poly(cyclic.poly())?)?, &lifted_a)?;
    let mut block = vec![
        format!("traces modulo 2: {}", shown_traces(&TriangularSet::new(&cyclic, &a)?)?),
        format!("traces modulo 8: {}", shown_traces(&lifted)?),
    ];
    let sums = traces(&lifted)?;
    let c_1 = -sums.coefficient(1);
    let twice = -(sums.coefficient(2) + &c_1 * sums.coefficient(1));
    let c_2 = lift.div_exact(&twice, &lift.ring().integer(2))?;
    block.push(format!(
        "c_1 = {c_1}, and 2 c_2 = {twice}, so c_2 = {} modulo 2",
        lift.reduce(&c_2)?
    ));
    block.push(format!("from all traces: {}", in_t.embed(&lift.from_power_sums(&sums, 6)?)?));
    block.push(format!("determinant:     {}", circdet::determinant(&row)?));
    Ok(block)
}

/// An element of `K`, with each coefficient as a power of the generator `w` of `L`.
fn in_powers_of_w(a: &Element) -> String {
    let power = |c: Element| match (0..127).find(|&k| c.ring().generator().pow(k) == c) {
        Some(k) => format!("w^{k}"),
        None => "0".to_owned(),
    };
    list(a.coordinates().into_iter().map(power))
}

fn descent() -> Result<Block> {
    let (modulus, n, degree) = ("x^5 + x^3 + 1", 5, 7);
    let e = Field::parse("2", modulus)?;
    let l = Field::parse("2", "w^7 + w + 1")?;
    let k = l.adjoin(modulus)?;
    let bad = normalbasis::bad_parameters(&Extension::of(&e))?;
    let beta = reciprocal(&k, &l.generator())?;
    let mut block = vec![
        format!("bad t in F_2: {}", list(&bad.parameters)),
        format!("D(w) = {}", bad.determinant.evaluate(&l.generator())?),
    ];
    let resolvent = k.polynomials().with_variable("z").from_elements(&conjugates(&beta, n)?)?;
    block.extend((0..n).map(|i| format!("u_{i} = {}", in_powers_of_w(&resolvent.coefficient(i)))));

    let mut norm = resolvent.ring().one();
    for j in 0..degree {
        let conjugate =
            resolvent.map_coefficients(resolvent.ring(), |c| c.absolute_frobenius(n * j))?;
        norm = (norm * conjugate).folded(n);
    }
    block.extend((0..n).map(|i| format!("v_{i} = {}", norm.coefficient(i))));
    let circulant = e.normal_basis_with(&FindOptions::new().with_method(Method::Circulant))?;
    block.push(format!("the library's answer: {}", circulant.normal_element()));
    Ok(block)
}

fn blocks() -> Result<Vec<String>> {
    let field = Field::parse("7", "x^3 + 2")?;
    let blocks = [
        candidates(&field)?,
        moore_circulant(&field)?,
        gram_circulant(&field)?,
        determinant_by_traces(&field)?,
        le_verrier_modulo_8()?,
        descent()?,
    ];
    Ok(blocks.map(|lines| lines.join("\n")).into())
}

fn main() -> Result<()> {
    println!("{}", blocks()?.join("\n\n"));
    Ok(())
}

#[test]
fn the_page_shows_these_blocks() -> Result<()> {
    let page = include_str!("../../../docs/paper.md");
    let shown: Vec<_> =
        page.split("\n```").filter_map(|block| block.strip_prefix("text\n")).collect();
    assert_eq!(shown, blocks()?);
    Ok(())
}
