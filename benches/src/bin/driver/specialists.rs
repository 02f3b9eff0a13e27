//! The hot loops that have a specialised library for their peer.

use anyhow::{Result, bail};
use benches::protocol::serve;
use ff_core::scalar::{Limbs, Scalar, ScalarField};
use ff_core::{Field, FieldElement, Symbols, Vector};
use poly::{Matrix, Modulus, Negacyclic, Ntt, PointTree, Poly, PolyRing};

use crate::protocol::{Request, encode};

pub fn answer(operation: &str, request: &Request) -> Result<Vec<u64>> {
    let field = Field::try_from(request.ring.base())?;
    Ok(match operation {
        "negacyclic-mul" => {
            let [a, b] = request.operands()?;
            let modulus = Modulus::new(&(request.ring.monomial(a.len()) + request.ring.one()))?;
            serve(|| modulus.mul(a, b))?.words().to_vec()
        }
        "negacyclic-transform" | "negacyclic-natural" => transform(operation, &field, request)?,
        "encode" => encode_bytes(&field, request)?,
        "slice-products" => slice_products(&field, request)?,
        "binary-slice-products" => {
            let binary = binary_field(&field, &request.variant)?;
            let vector = |operand: &Poly| {
                let elements =
                    operand.coefficients().into_iter().map(|x| binary.element(x.index()));
                Vector::from_elements(&binary, elements.collect::<Result<Vec<_>, _>>()?)
            };
            let [a, b] = request.operands()?;
            let [a, b] = [vector(a)?, vector(b)?];
            let bytes = serve(|| a.try_mul(&b))?.to_index_bytes();
            bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect()
        }
        "roots" => {
            let [f] = request.operands()?;
            encode(serve(|| f.roots())?)
        }
        "vanishing" => {
            let [roots] = request.operands()?;
            let tree = serve(|| PointTree::new(&request.ring, &roots.coefficients()))?;
            encode(tree.vanishing_polynomial().coefficients())
        }
        _ => bail!("unknown operation {operation}"),
    })
}

/// The values at the roots of `x^n + 1`, ascending. `Ntt` gets them from coefficients that are twisted
/// beforehand. The time is that of transforming one buffer again and again.
fn transform(operation: &str, field: &Field, request: &Request) -> Result<Vec<u64>> {
    fn values<T: Copy + Ord + Into<u64>>(
        mut data: Vec<T>,
        forward: impl Fn(&mut [T]) -> ff_core::Result<()>,
    ) -> Result<Vec<u64>> {
        let mut spoilt = data.clone();
        serve(|| forward(&mut spoilt))?;
        forward(&mut data)?;
        data.sort_unstable();
        Ok(data.into_iter().map(T::into).collect())
    }
    let [a, _] = request.operands()?;
    let is_narrow = field.order().bits() <= u32::BITS.into();
    let negacyclic = Negacyclic::new(field, a.len())?;
    let root = negacyclic.root();
    let ntt = Ntt::with_root(&root.square(), a.len())?;
    let twisted: Vec<_> = (0..a.len()).map(|i| a.coefficient(i) * root.pow(i)).collect();
    let twisted = Vector::from_elements(field, twisted)?;
    match (operation, is_narrow) {
        ("negacyclic-natural", true) => values(twisted.to_index_vec()?, |x| ntt.forward_u32(x)),
        ("negacyclic-natural", false) => values(twisted.to_index_vec()?, |x| ntt.forward_u64(x)),
        (_, true) => values(a.to_index_vec()?, |x| negacyclic.forward_u32(x)),
        (_, false) => values(a.to_index_vec()?, |x| negacyclic.forward_u64(x)),
    }
}

/// A field of characteristic 2, on the instruction set of the field that carries the input.
fn binary_field(carrier: &Field, name: &str) -> Result<Field> {
    let bits = Field::prime_with_isa(2, carrier.isa())?;
    if name == "tower" {
        // Wiedemann's tower: each level is y^2 + xy + 1 over the generator x of the one below.
        let level = |field: Field, k| {
            field.extension(&[field.one(), field.generator(), field.one()], &format!("y{k}"))
        };
        return Ok((0..7).try_fold(bits, level)?);
    }
    let modulus =
        if name == "flat" { "x^128 + x^7 + x^2 + x + 1" } else { "x^8 + x^4 + x^3 + x^2 + 1" };
    Ok(bits.extension(&PolyRing::new(&bits).parse(modulus)?.coefficients(), "x")?)
}

/// The operands are nothing, the three sides, and the entries of the two factors.
fn encode_bytes(carrier: &Field, request: &Request) -> Result<Vec<u64>> {
    let [_, sides, left, right] = request.operands()?;
    let [rows, inner, cols] = [0, 1, 2].map(|i| sides.words()[i] as usize);
    let [left, right] = [(left, rows * inner), (right, inner * cols)].map(|(entries, len)| {
        Vec::from_iter(entries.padded_words(len).into_iter().map(|x| x as u8))
    });
    let field = binary_field(carrier, "bytes")?;
    if request.variant == "matrix" {
        let ring = PolyRing::new(&field);
        let left = Matrix::from_index_slice(&ring, rows, inner, &left)?;
        let right = Matrix::from_index_slice(&ring, inner, cols, &right)?;
        return Ok(serve(|| left.mul(&right))?.to_index_vec()?);
    }
    let symbols = Symbols::new(&field)?;
    let mut product = vec![0; rows * cols];
    let mut out: Vec<_> = product.chunks_mut(cols).collect();
    let right: Vec<_> = right.chunks(cols).collect();
    serve(|| symbols.mul_rows(&mut out, &left, &right))?;
    Ok(product.into_iter().map(u64::from).collect())
}

fn slice_products(field: &Field, request: &Request) -> Result<Vec<u64>> {
    let [a, b] = request.operands()?.each_ref().map(Poly::coefficients);
    if request.variant == "vector" {
        let [a, b] = [Vector::from_elements(field, a)?, Vector::from_elements(field, b)?];
        return Ok(encode(serve(|| a.try_mul(&b))?.iter()));
    }
    let field = ScalarField::<Limbs<6>>::new(field)?;
    let scalars =
        |elements: Vec<_>| elements.iter().map(|x| field.scalar(x)).collect::<Result<Vec<_>, _>>();
    let [mut a, b] = [scalars(a)?, scalars(b)?];
    let mut spoilt = a.clone();
    serve(|| Scalar::mul_slice(&mut spoilt, &b))?;
    Scalar::mul_slice(&mut a, &b)?;
    Ok(encode(a.iter().map(Scalar::to_element)))
}
