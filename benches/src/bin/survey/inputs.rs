//! Draws the operands of a cell in its shape. `benches/README.md` describes the shapes.

use std::collections::BTreeSet;

use anyhow::{Result, bail};
use ff_core::{Control, Element, FieldElement, SplitMix64};
use poly::{Matrix, PointTree, Poly, PolyRing};

use crate::codec::Codec;
use crate::fields;
use crate::operations::{entries, matrix};

/// The short operand of an unbalanced pair is this many times shorter.
const IMBALANCE: usize = 16;
/// Even over the smallest fields, a power takes several products.
const LEAST_EXPONENT_BITS: u64 = 8;

/// The words of an input file. `recipe` is `SEED OPERATION SHAPE SIZE NARROW COUNT`, where `NARROW`
/// is the short side of a matrix that is not square, and `COUNT` the number of instances.
pub fn draw(codec: &Codec, recipe: &str) -> Result<Vec<u64>> {
    let [seed, operation, shape, n, narrow, count] = recipe.split(' ').collect::<Vec<_>>()[..]
    else {
        bail!("`{recipe}` describes no cell");
    };
    let (n, narrow, count) = (n.parse()?, narrow.parse()?, count.parse()?);
    let mut draw = Draw { codec, source: SplitMix64::new(seed.parse()?) };
    let mut parameters = Vec::new();
    let operands = match operation {
        "product" | "inverse" => vec![draw.units(count)],
        "power" => {
            let bits = (codec.field.order() - 1u8).bits().max(LEAST_EXPONENT_BITS);
            parameters = fields::integer(bits, &mut draw.source).to_u64_digits();
            vec![draw.units(count)]
        }
        "sqrt" => vec![draw.units(count).iter().map(FieldElement::square).collect()],
        "slice-sum" | "slice-product" | "slice-dot" => vec![draw.elements(n), draw.elements(n)],
        "slice-scale" => vec![draw.elements(n), draw.units(1)],
        "evaluate" => {
            let points = if shape == "point" { draw.units(1) } else { draw.distinct(n) };
            vec![draw.dense(n)?.coefficients(), points]
        }
        "matmul" | "rank" | "determinant" | "matinv" => {
            let sides = match (operation, shape) {
                (_, "square") => [n; 3],
                (_, "tall") => [n, narrow, narrow],
                _ => [narrow, n, narrow],
            };
            parameters = sides.map(|side| side as u64).into();
            draw.matrices(operation, sides)?
        }
        _ => {
            let mut operands = Vec::new();
            for _ in 0..count {
                let polys = draw.polynomials(operation, shape, n, narrow)?;
                operands.extend(polys.iter().map(Poly::coefficients));
            }
            operands
        }
    };

    let mut lists = Vec::from(codec.header()?);
    lists.push(parameters);
    for operand in &operands {
        lists.push(codec.encode(operand)?);
    }
    Ok(lists.into_iter().flat_map(|list| std::iter::once(list.len() as u64).chain(list)).collect())
}

struct Draw<'a> {
    codec: &'a Codec,
    source: SplitMix64,
}

impl Draw<'_> {
    fn stream(&mut self) -> impl Iterator<Item = Element> {
        std::iter::repeat_with(|| self.codec.field.sample(&mut self.source))
    }

    fn elements(&mut self, count: usize) -> Vec<Element> {
        self.stream().take(count).collect()
    }

    fn units(&mut self, count: usize) -> Vec<Element> {
        let is_unit =
            |x: &Element| if x.ring().is_field() { !x.is_zero() } else { x.inverse().is_ok() };
        self.stream().filter(is_unit).take(count).collect()
    }

    /// The field must have this many elements.
    fn distinct(&mut self, count: usize) -> Vec<Element> {
        let mut seen = BTreeSet::new();
        self.stream().filter(|x| seen.insert(x.index())).take(count).collect()
    }

    fn dense(&mut self, degree: usize) -> Result<Poly> {
        Ok(self.monic(degree).scaled(&self.units(1)[0])?)
    }

    fn monic(&mut self, degree: usize) -> Poly {
        benches::monic(&self.codec.ring, degree, &mut self.source)
    }

    /// x^n + a x^k + b, with k at most n/2.
    fn trinomial(&mut self, n: usize) -> Result<Poly> {
        let ring = &self.codec.ring;
        let k = 1 + self.source.next_u64() as usize % (n / 2);
        let units = self.units(2);
        Ok(ring.monomial(n) + ring.monomial(k).scaled(&units[0])? + ring.constant(&units[1])?)
    }

    fn over_prime_field(&mut self, make: impl FnOnce(&mut Draw) -> Result<Poly>) -> Result<Poly> {
        let codec = &Codec::new(self.codec.prime_field()?.ring());
        let poly = make(&mut Draw { codec, source: SplitMix64::new(self.source.next_u64()) })?;
        Ok(self.codec.ring.embed(&poly)?)
    }

    fn irreducible(&mut self, degree: usize) -> Result<Poly> {
        fields::irreducible(&self.codec.ring, degree, &mut self.source)
    }

    /// A monic polynomial of degree `n`.
    fn shaped(&mut self, shape: &str, n: usize) -> Result<Poly> {
        let ring: &PolyRing = &self.codec.ring;
        Ok(match shape {
            "dense" => self.monic(n),
            "sparse" => self.trinomial(n)?,
            "unbalanced" => self.monic(n.div_ceil(IMBALANCE)),
            "cyclic" | "unity" => ring.monomial(n) - ring.one(),
            "split" => PointTree::new(ring, &self.distinct(n))?.vanishing_polynomial().clone(),
            "repeated" => {
                let (squared, cubed) = ((n / 6).max(1), n / 6);
                let [a, b, c] =
                    [n - 2 * squared - 3 * cubed, squared, cubed].map(|k| self.monic(k));
                a * &b * &b * &c * &c * &c
            }
            "subfield" => self.over_prime_field(|draw| draw.irreducible(n))?,
            _ => bail!("unknown shape {shape}"),
        })
    }

    fn polynomials(
        &mut self,
        operation: &str,
        shape: &str,
        n: usize,
        narrow: usize,
    ) -> Result<Vec<Poly>> {
        Ok(match (operation, shape) {
            ("gcd", "dense") => {
                let degree = n.div_ceil(IMBALANCE);
                let common = self.monic(degree);
                vec![self.dense(n - degree)? * &common, self.dense(n - degree)? * &common]
            }
            ("mul" | "gcd" | "resultant", _) => {
                vec![self.dense(n)?, self.shaped(shape, n)?.scaled(&self.units(1)[0])?]
            }
            ("divrem", _) => vec![self.dense(2 * n)?, self.shaped(shape, n)?],
            ("mulmod" | "compose", _) => {
                vec![self.dense(n - 1)?, self.dense(n - 1)?, self.shaped(shape, n)?]
            }
            ("factor" | "roots", "sparse") => {
                vec![self.over_prime_field(|draw| draw.trinomial(n))?]
            }
            ("factor" | "roots", _) => vec![self.shaped(shape, n)?],
            ("find", _) => vec![self.irreducible(n)?],
            ("circdet", _) => {
                let (order, degree) = match shape {
                    "square" => (n, n),
                    "wide" => (n, 1),
                    _ => (narrow, n),
                };
                (0..order).map(|_| self.dense(degree)).collect::<Result<_>>()?
            }
            _ => bail!("unknown operation {operation}"),
        })
    }

    fn matrix(&mut self, rows: usize, cols: usize) -> Result<Matrix> {
        matrix(&self.codec.ring, &self.elements(rows * cols), cols)
    }

    fn matrices(&mut self, operation: &str, sides: [usize; 3]) -> Result<Vec<Vec<Element>>> {
        let [rows, cols, right_cols] = sides;
        Ok(match operation {
            "matmul" => vec![self.elements(rows * cols), self.elements(cols * right_cols)],
            // A full rank could be guessed, and would let an elimination stop early.
            "rank" => {
                let rank = rows.min(cols) - rows.min(cols).div_ceil(IMBALANCE);
                vec![entries(&self.matrix(rows, rank)?.mul(&self.matrix(rank, cols)?)?)]
            }
            _ => loop {
                let candidate = self.matrix(rows, cols)?;
                if candidate.rank(&Control::new())? == rows {
                    break vec![entries(&candidate)];
                }
            },
        })
    }
}
