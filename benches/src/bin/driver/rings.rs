//! The rows on rings that are not fields. The first operand is `K`, and a coefficient is any integer with as
//! many words as `p^K`.

use std::array::from_fn;
use std::fs::File;
use std::hint::black_box;
use std::io::{BufRead, BufReader};

use anyhow::{Context, Result, bail};
use benches::protocol::{read_list, serve};
use normalbasis::circdet::integers;
use normalbasis::padic::{self, GaloisRing, HenselTree, WrappingRing};
use poly::{BigInt, BigUint, Element, Modulus, Poly, PolyRing, Ring};

use crate::protocol::{encode, isa_of};

/// The dependent products in one run of a chain.
const CHAIN: usize = 1000;

pub fn answer(operation: &str, variant: &str, path: &str) -> Result<Vec<u64>> {
    let mut file = BufReader::new(File::open(path).with_context(|| path.to_owned())?);
    let mut lists = Vec::new();
    while !file.fill_buf()?.is_empty() {
        lists.push(read_list(&mut file)?);
    }
    let [p, _, precision, operands @ ..] = &lists[..] else { bail!("the input has no precision") };
    let m = BigUint::from_bytes_le(p).pow(BigUint::from_bytes_le(precision).try_into()?);
    let bytes = 8 * m.iter_u64_digits().len();
    let ring = PolyRing::new(&Ring::integers_mod_with_isa(m, isa_of(variant)?)?);
    let read = |list: &[u8]| ring.from_integers(list.chunks(bytes).map(BigUint::from_bytes_le));
    let polys: Vec<_> = operands.iter().map(|list| read(list)).collect();
    Ok(match (operation, &polys[..]) {
        ("ring-modulus", [like]) => {
            let m = ring.base().characteristic();
            let standard = serve(|| GaloisRing::of_degree(m.clone(), like.len() - 1))?;
            encode(standard.modulus().poly().coefficients())
        }
        ("ring-factors", [f]) => {
            let count = || anyhow::Ok(padic::factor(f).map_or(0, |factors| factors.len() as u64));
            vec![serve(count)?]
        }
        ("ring-lift", _) => lifted_factors(&polys)?,
        ("ring-evaluate", [f, points]) => {
            let points = points.coefficients();
            encode(serve(|| f.evaluate_many(&points))?)
        }
        ("ring-negacyclic", [a, b]) => {
            let modulus = Modulus::new(&(ring.monomial(operands[0].len() / bytes) + ring.one()))?;
            encode(serve(|| modulus.mul(a, b))?.coefficients())
        }
        ("ring-resultant", [_, _]) => resultant(&operands[0], &operands[1])?,
        (_, [modulus, _]) => {
            let ring = GaloisRing::new(modulus)?;
            let elements =
                operands[1].chunks(bytes * ring.degree()).map(|list| ring.from_poly(&read(list)));
            encode(in_galois_ring(
                operation,
                variant,
                &ring,
                &elements.collect::<Result<Vec<_>, _>>()?,
            )?)
        }
        _ => bail!("there is no operation {operation} on {} operands", polys.len()),
    })
}

fn in_galois_ring(
    operation: &str,
    variant: &str,
    ring: &GaloisRing,
    a: &[Element],
) -> Result<Vec<Element>> {
    match operation {
        "ring-product" => {
            serve(|| a.iter().zip(a.iter().rev()).map(|(x, y)| x.try_mul(y)).collect())
        }
        "ring-frobenius" => serve(|| a.iter().map(|x| ring.frobenius(x, 1)).collect()),
        "ring-teichmuller" => serve(|| a.iter().map(|x| ring.teichmuller(x)).collect()),
        "ring-chain" => {
            let ring = WrappingRing::<4>::new(ring)?;
            let [x, y] = [ring.element(&a[0])?, ring.element(&a[1])?];
            let last = match variant {
                "plain" => ring.from_coefficients(chain(
                    x.coefficients(),
                    y.coefficients(),
                    plain_product,
                )?),
                _ => chain(x, y, |x, y| x * y)?,
            };
            Ok(vec![last.into()])
        }
        _ => bail!("unknown operation {operation}"),
    }
}

fn chain<T: Copy>(a: T, b: T, step: impl Fn(T, T) -> T) -> Result<T> {
    serve(|| {
        let [a, b] = black_box([a, b]);
        anyhow::Ok((0..CHAIN).fold(a, |a, _| step(a, b)))
    })
}

/// The product modulo `y^4 + y + 1`, as one would write it for that modulus alone.
fn plain_product(a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
    let mut wide = [0u64; 8];
    for i in 0..4 {
        for j in 0..4 {
            wide[i + j] = wide[i + j].wrapping_add(a[i].wrapping_mul(b[j]));
        }
    }
    from_fn(|i| wide[i].wrapping_sub(wide[i + 4]).wrapping_sub(if i > 0 { wide[i + 3] } else { 0 }))
}

/// The factors modulo `p` are found beforehand. The lifts come in the order of their words.
fn lifted_factors(polys: &[Poly]) -> Result<Vec<u64>> {
    let (p, _) = polys[0].base().prime_power().context("the modulus is no prime power")?;
    let residues = PolyRing::new(&poly::Field::prime_with_isa(p.clone(), polys[0].base().isa())?);
    let factors =
        |f| Ok(residues.carried(f).factor()?.factors.into_iter().map(|(g, _)| g).collect());
    let local = polys.iter().map(factors).collect::<Result<Vec<Vec<_>>>>()?;
    let lift = |(f, local): (&Poly, &Vec<Poly>)| HenselTree::new(local)?.lift(f);
    let lifted = serve(|| polys.iter().zip(&local).map(lift).collect::<Result<Vec<_>, _>>())?;
    let mut factors: Vec<_> = lifted.concat().iter().map(|g| encode(g.coefficients())).collect();
    factors.sort();
    Ok(factors.concat())
}

/// The operands are signed words. The answer is a sign, and then the magnitude.
fn resultant(h: &[u8], f: &[u8]) -> Result<Vec<u64>> {
    let [h, f] =
        [h, f].map(|list| list.chunks(8).map(BigInt::from_signed_bytes_le).collect::<Vec<_>>());
    let entries: Vec<_> = f.chunks(1).collect();
    let value = serve(|| integers::resultant(&h, &entries))?.pop().unwrap_or_default();
    Ok(std::iter::once((value < BigInt::ZERO).into()).chain(value.iter_u64_digits()).collect())
}
