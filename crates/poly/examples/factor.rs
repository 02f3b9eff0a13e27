//! Factors polynomials over finite fields in the three classical stages: squarefree,
//! distinct-degree and equal-degree.
//!
//! Run it with `cargo run -p poly --example factor`.

use poly::ff_core::{Control, SplitMix64};
use poly::{Field, Frobenius, Modulus, Poly, PolyRing, Result};

/// The monic irreducible factors of a nonzero polynomial, with their multiplicities.
fn factor(f: &Poly) -> Result<Vec<(Poly, usize)>> {
    let mut source = SplitMix64::new(0);
    let mut factors = Vec::new();
    for (squarefree, multiplicity) in f.squarefree_decomposition()? {
        for (product, degree) in distinct_degree(&squarefree)? {
            let irreducibles = equal_degree(product, degree, &mut source)?;
            factors.extend(irreducibles.into_iter().map(|factor| (factor, multiplicity)));
        }
    }
    Ok(factors)
}

/// For each `d` that occurs, the product of the factors of degree `d` of a squarefree polynomial.
///
/// The irreducible factors of `x^(q^d) - x` are those whose degree divides `d`.
fn distinct_degree(f: &Poly) -> Result<Vec<(Poly, usize)>> {
    let frobenius = Frobenius::new(&Modulus::new(f)?)?.power(1, f.len() / 2, &Control::new())?;
    let x = f.ring().x();
    let mut rest = f.clone();
    let mut power = x.clone();
    let mut products = Vec::new();
    let mut d = 1;
    while rest.degree() >= Some(2 * d) {
        power = frobenius.apply(&power)?;
        let product = rest.gcd(&(&power - &x))?;
        if !product.is_one() {
            rest = rest.div_exact(&product)?;
            products.push((product, d));
        }
        d += 1;
    }
    // What is left is too short for two factors.
    if let Some(degree @ 1..) = rest.degree() {
        products.push((rest, degree));
    }
    Ok(products)
}

/// Splits a product of distinct irreducibles of degree `d`, after Cantor and Zassenhaus.
fn equal_degree(f: Poly, d: usize, source: &mut SplitMix64) -> Result<Vec<Poly>> {
    if f.degree() == Some(d) {
        return Ok(vec![f]);
    }
    let modulus = Modulus::new(&f)?;
    loop {
        let random = f.ring().sample(modulus.degree(), source);
        let part = f.gcd(&zero_half_the_time(&random, d, &modulus)?)?;
        if !part.is_one() && part != f {
            let mut factors = equal_degree(f.div_exact(&part)?, d, source)?;
            factors.extend(equal_degree(part, d, source)?);
            return Ok(factors);
        }
    }
}

/// A function that vanishes on about half of the field with `q^d` elements: the quadratic
/// character minus one, or for even `q` the trace to `F_2`.
fn zero_half_the_time(a: &Poly, d: usize, modulus: &Modulus) -> Result<Poly> {
    let field = a.base();
    if field.order().bit(0) {
        return Ok(modulus.pow(a, field.order().pow(d as u32) / 2u8)? - a.ring().one());
    }
    (1..d * field.absolute_degree()).try_fold(a.clone(), |sum, _| Ok(modulus.square(&sum)? + a))
}

fn four_elements() -> Result<Field> {
    let f2 = Field::prime(2)?;
    f2.extension(&[f2.one(), f2.one(), f2.one()], "w")
}

fn main() -> Result<()> {
    for field in [Field::prime(2)?, four_elements()?, Field::prime(7)?] {
        let ring = PolyRing::new(&field);
        let f = ring.monomial(30) - ring.one();
        println!("{f} over the field with {} elements:", field.order());
        for (factor, multiplicity) in factor(&f)? {
            println!("    ({factor})^{multiplicity}");
        }
    }
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    main()
}

#[test]
fn the_factors_are_distinct_irreducibles_that_multiply_back() -> Result<()> {
    let primes = [2, 3, u64::MAX - 58].map(Field::prime);
    let mut source = SplitMix64::new(1);
    for field in primes.into_iter().chain([four_elements()]) {
        let ring = PolyRing::new(&field?);
        for degree in 0..12 {
            let [a, b] = [0; 2].map(|_| ring.monomial(degree) + ring.sample(degree, &mut source));
            let f = a * b.pow(6)? * (ring.monomial(21) - ring.one());
            let factors = factor(&f)?;
            let mut product = ring.one();
            for (i, (factor, multiplicity)) in factors.iter().enumerate() {
                assert!(factor.is_irreducible()?);
                assert!(factors[..i].iter().all(|(earlier, _)| earlier != factor));
                product *= factor.pow(*multiplicity as u64)?;
            }
            assert_eq!(product, f);
        }
    }
    Ok(())
}
