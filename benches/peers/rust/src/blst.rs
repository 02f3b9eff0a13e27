//! Products in the tower of BLS12-381 on blst, whose coordinates lie in the order of ours.

use std::array::from_fn;

use anyhow::{Result, bail};
use blst::{blst_fp, blst_fp_from_uint64, blst_fp_mul, blst_fp2, blst_fp2_mul, blst_fp6};
use blst::{blst_fp12, blst_fp12_mul, blst_uint64_from_fp};

use crate::{CHAIN, serve};

const LIMBS: usize = 6;

type Product<T> = unsafe extern "C" fn(*mut T, *const T, *const T);

fn read(words: &[u64]) -> Vec<blst_fp> {
    let residue = |limbs: &[u64; LIMBS]| {
        let mut x = blst_fp::default();
        // SAFETY: it reads six words.
        unsafe { blst_fp_from_uint64(&mut x, limbs.as_ptr()) };
        x
    };
    words.as_chunks().0.iter().map(residue).collect()
}

fn write(residues: &[blst_fp]) -> Vec<u64> {
    let limbs = |x: &blst_fp| {
        let mut limbs = [0; LIMBS];
        // SAFETY: it writes six words.
        unsafe { blst_uint64_from_fp(limbs.as_mut_ptr(), x) };
        limbs
    };
    residues.iter().flat_map(limbs).collect()
}

/// The chain in place, with no copy between two products.
fn chain<T: Copy>([first, b]: [T; 2], product: Product<T>) -> Result<T> {
    serve(|| {
        let mut a = first;
        // SAFETY: the result may be an operand.
        (0..CHAIN).for_each(|_| unsafe { product(&raw mut a, &raw const a, &b) });
        a
    })
}

pub fn products(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let operands = [read(a), read(b)];
    let square = |x: &[blst_fp]| blst_fp2 { fp: [x[0], x[1]] };
    let sixth = |x: &[blst_fp]| blst_fp6 { fp2: from_fn(|i| square(&x[2 * i..])) };
    let twelfth = |x: Vec<_>| blst_fp12 { fp6: from_fn(|i| sixth(&x[6 * i..])) };
    Ok(match operands[0].len() {
        1 => write(&[chain(operands.map(|x| x[0]), blst_fp_mul)?]),
        2 => write(&chain(operands.map(|x| square(&x)), blst_fp2_mul)?.fp),
        12 => {
            let last = chain(operands.map(twelfth), blst_fp12_mul)?;
            last.fp6.iter().flat_map(|x| x.fp2).flat_map(|x| write(&x.fp)).collect()
        }
        _ => bail!("blst has no such field"),
    })
}

pub fn slice_products(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let [a, b] = [read(a), read(b)];
    let mut products = a.clone();
    serve(|| {
        for (product, (x, y)) in products.iter_mut().zip(a.iter().zip(&b)) {
            // SAFETY: all three are references.
            unsafe { blst_fp_mul(product, x, y) };
        }
    })?;
    Ok(write(&products))
}
