//! The ring arithmetic of ML-KEM-768 (FIPS 203): a key pair, an encryption and a decryption.
//!
//! The ring is `F_3329[x]/(x^256 + 1)`. The field has roots of unity of order 256 but not 512, so the
//! transform ends at 128 remainders of degree one. This shows the algebra alone: it has no hashing and no
//! compression, its noise is predictable, and nothing here runs in constant time.

use poly::ff_core::SplitMix64;
use poly::{Field, Modulus, Negacyclic, PolyRing, Result};

const Q: u32 = 3329;
const N: usize = 256;
const RANK: usize = 3;
/// The root of unity that the standard fixes.
const ZETA: u32 = 17;

type Residue = [u32; N];
type Column = [Residue; RANK];

fn add(a: &Residue, b: &Residue) -> Residue {
    std::array::from_fn(|i| (a[i] + b[i]) % Q)
}

fn uniform(source: &mut SplitMix64) -> Residue {
    std::array::from_fn(|_| (source.next_u64() % u64::from(Q)) as u32)
}

/// Each coefficient is two coins less two coins.
fn noise(source: &mut SplitMix64) -> Residue {
    let mut coins = || (source.next_u64() % 4).count_ones();
    std::array::from_fn(|_| (Q + coins() - coins()) % Q)
}

fn transformed_noise(ntt: &Negacyclic, source: &mut SplitMix64) -> Result<Column> {
    let mut column = [(); RANK].map(|()| noise(source));
    column.iter_mut().try_for_each(|entry| ntt.forward_u32(entry))?;
    Ok(column)
}

/// The dot product of transformed columns, transformed.
fn dot(ntt: &Negacyclic, a: &Column, b: &Column) -> Result<Residue> {
    a.iter().zip(b).try_fold([0; N], |sum, (&(mut x), y)| {
        ntt.mul_u32(&mut x, y)?;
        Ok(add(&sum, &x))
    })
}

/// The same, as coefficients.
fn plain_dot(ntt: &Negacyclic, a: &Column, b: &Column) -> Result<Residue> {
    let mut sum = dot(ntt, a, b)?;
    ntt.inverse_u32(&mut sum).map(|()| sum)
}

fn main() -> Result<()> {
    let field = Field::prime(Q)?;
    let ntt = Negacyclic::with_root(&field.integer(ZETA), N)?;
    let source = &mut SplitMix64::new(203);

    // The remainders of x^2 are the constants of the quadratic factors: 17, -17, 17^65, -17^65 and so on.
    let mut square = [0; N];
    square[2] = 1;
    ntt.forward_u32(&mut square)?;
    assert_eq!(square[..8], [17, 0, Q - 17, 0, 2761, 0, Q - 2761, 0]);

    // The public key is a matrix A and t = A s + e, both transformed.
    let matrix: [Column; RANK] = [(); RANK].map(|()| [(); RANK].map(|()| uniform(source)));
    let secret = transformed_noise(&ntt, source)?;
    let mut public = transformed_noise(&ntt, source)?;
    for (entry, row) in public.iter_mut().zip(&matrix) {
        *entry = add(entry, &dot(&ntt, row, &secret)?);
    }

    // The ciphertext is u = A^T y + e1 and v = t y + e2, plus half of q for each bit that is set.
    let message = b"thirty-two bytes of a shared key";
    let bits: Residue = std::array::from_fn(|i| u32::from(message[i / 8] >> (i % 8) & 1));
    let y = transformed_noise(&ntt, source)?;
    let mut u = [[0; N]; RANK];
    for (j, entry) in u.iter_mut().enumerate() {
        *entry = add(&plain_dot(&ntt, &matrix.map(|row| row[j]), &y)?, &noise(source));
    }
    let masked = add(&plain_dot(&ntt, &public, &y)?, &noise(source));
    let v = add(&masked, &bits.map(|bit| bit * Q.div_ceil(2)));

    // In v - s u, only the noise and the message are left.
    u.iter_mut().try_for_each(|entry| ntt.forward_u32(entry))?;
    let mask = plain_dot(&ntt, &secret, &u)?;
    let noisy = add(&v, &mask.map(|x| Q - x));
    assert_eq!(noisy.map(|x| u32::from((Q / 4..3 * Q / 4).contains(&x))), bits);
    println!("decrypted: {}", String::from_utf8_lossy(message));

    // For single products and inverses, a `Modulus` finds the same transforms by itself.
    let ring = PolyRing::new(&field);
    let modulus = Modulus::new(&ring.parse("x^256 + 1")?)?;
    let a = ring.from_index_slice(&v)?;
    assert!(modulus.mul(&a, &modulus.inverse(&a)?)?.is_one());
    Ok(())
}

#[test]
fn the_message_comes_back() -> Result<()> {
    main()
}
