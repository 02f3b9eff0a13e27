//! The operations on single elements. The operands are two elements, by their coordinates over the
//! prime field, and perhaps a modulus. Without one, the field is a level of the pairing tower.

use anyhow::{Result, bail};
use benches::chains::{chain, from_residues, pairing_tower, with_exact_kind};
use benches::protocol::serve;
use ff_core::scalar::{Kind, ScalarField, ScalarTask};
use ff_core::{Element, Field, FieldElement};
use normalbasis::{Extension, FindOptions, Method, NormalBasis};

use crate::protocol::{Request, encode};

/// Chains on each thread, enough that starting it does not count.
const CHAINS_ON_A_THREAD: usize = 1000;

pub fn answer(operation: &str, request: &Request) -> Result<Vec<u64>> {
    let prime = Field::try_from(request.ring.base())?;
    let (field, [a, b]) = match &request.operands[..] {
        [a, b] => (pairing_tower(&prime, a.len())?, [a, b]),
        [a, b, modulus] => (prime.extension(&modulus.coefficients(), "y")?, [a, b]),
        _ => bail!("expected two elements, and perhaps a modulus"),
    };
    let operands =
        [from_residues(&field, &a.coefficients())?, from_residues(&field, &b.coefficients())?];
    let last = match request.variant.as_str() {
        "element" => run(operation, &operands, |a, b| a * b)?,
        "copy" => with_exact_kind(&field, OnScalars { operation, operands })??,
        variant => return in_extension(variant, request),
    };
    let mut residues = vec![last];
    while residues[0].ring().presentation().is_some() {
        residues = residues.iter().flat_map(Element::coordinates).collect();
    }
    Ok(encode(residues))
}

fn run<T: FieldElement>(
    operation: &str,
    [a, b]: &[T; 2],
    product: impl Fn(&T, &T) -> T + Copy + Sync,
) -> Result<Element> {
    let on_threads = || {
        // The same work in all, on one thread or two.
        let threads = std::env::var("RAYON_NUM_THREADS")?.parse::<usize>()?;
        let share = || {
            (0..2 * CHAINS_ON_A_THREAD / threads)
                .map(|_| std::hint::black_box(chain(a, b, product)))
                .last()
        };
        std::thread::scope(|scope| {
            (1..threads).for_each(|_| _ = scope.spawn(share));
            anyhow::Ok(share().unwrap_or_else(|| a.clone()))
        })
    };
    let last = match operation {
        "products" => serve(|| anyhow::Ok(chain(a, b, product)))?,
        "stored-products" => {
            serve(|| anyhow::Ok(chain(a, b, |a, b| std::hint::black_box(product(a, b)))))?
        }
        "inverses" => {
            serve(|| anyhow::Ok(chain(a, b, |a, b| a.inverse().unwrap_or_else(|_| a.clone()) + b)))?
        }
        _ => serve(on_threads)?,
    };
    Ok(last.to_element())
}

struct OnScalars<'a> {
    operation: &'a str,
    operands: [Element; 2],
}

impl ScalarTask for OnScalars<'_> {
    type Output = Result<Element>;

    fn run<K: Kind>(self, field: &ScalarField<K>) -> Result<Element> {
        let [a, b] = &self.operands;
        run(
            self.operation,
            &[field.scalar(a)?, field.scalar(b)?],
            #[inline(always)]
            |a, b| a * b,
        )
    }
}

/// Products of polynomials modulo the modulus, or of coordinates in a normal basis.
fn in_extension(variant: &str, request: &Request) -> Result<Vec<u64>> {
    let [a, b, modulus] = request.operands()?;
    let field = Extension::new(modulus)?;
    if variant == "modulus" {
        let product = |a: &_, b: &_| field.modulus().mul(a, b).expect("the rings agree");
        return Ok(encode(serve(|| anyhow::Ok(chain(a, b, product)))?.coefficients()));
    }
    let method = if variant == "gaussian" { Method::Gaussian } else { Method::Auto };
    let generator = normalbasis::find_with(&field, &FindOptions::new().with_method(method))?;
    let basis = NormalBasis::new(&field, &generator.element)?;
    let [a, b] = [basis.to_normal(a)?, basis.to_normal(b)?];
    let product = |a: &_, b: &_| basis.mul(a, b).expect("the coordinates are of this basis");
    let last = serve(|| anyhow::Ok(chain(&a, &b, product)))?;
    Ok(encode(basis.to_power(&last)?.coefficients()))
}
