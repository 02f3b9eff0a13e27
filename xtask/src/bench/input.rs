//! Seeded inputs, and the two forms in which programs read them.

use anyhow::{Context, Result, ensure};
use num_bigint::BigUint;
use serde_json::{Value, json};

/// Coefficients from the constant term up, each [`Field::width`] words long.
pub type Words = Vec<u64>;

#[derive(Clone, Copy, PartialEq)]
pub struct Field {
    /// The field's part in the names of rows and workloads.
    pub name: &'static str,
    pub label: &'static str,
    /// The characteristic, least significant word first.
    pub p: &'static [u64],
    /// Empty for a prime field.
    pub base_modulus: &'static [u64],
}

pub const P2: Field = Field::prime("p2", "p = 2", &[2]);
pub const P3: Field = Field::prime("p3", "p = 3", &[3]);
pub const P30: Field = Field::prime("p30", "p = 998244353", &[998_244_353]);
pub const P60: Field = Field::prime("p60", "p = 2^60-93", &[(1 << 60) - 93]);
pub const P255: Field =
    Field::prime("p255", "p = 2^255-19", &[u64::MAX - 18, u64::MAX, u64::MAX, u64::MAX >> 1]);
pub const BABY_BEAR: Field = Field::prime("baby-bear", "BabyBear", &[(1 << 31) - (1 << 27) + 1]);
pub const KOALA_BEAR: Field = Field::prime("koala-bear", "KoalaBear", &[(1 << 31) - (1 << 24) + 1]);
pub const P381: Field = Field::prime(
    "p381",
    "BLS12-381",
    &[
        0xb9fe_ffff_ffff_aaab,
        0x1eab_fffe_b153_ffff,
        0x6730_d2a0_f6b0_f624,
        0x6477_4b84_f385_12bf,
        0x4b1b_a7b6_434b_acd7,
        0x1a01_11ea_397f_e69a,
    ],
);
/// The base modulus is primitive, as FLINT's Zech logarithms require.
pub const GF256: Field =
    Field { name: "gf256", label: "GF(2^8)", p: &[2], base_modulus: &[1, 0, 1, 1, 1, 0, 0, 0, 1] };
pub const P31_SQUARED: Field = Field {
    name: "p31-squared",
    label: "GF((2^31-1)^2)",
    p: &[(1 << 31) - 1],
    base_modulus: &[1, 0, 1],
};

impl Field {
    pub const fn prime(name: &'static str, label: &'static str, p: &'static [u64]) -> Self {
        Self { name, label, p, base_modulus: &[] }
    }

    /// The number of words in one element.
    pub fn width(self) -> usize {
        self.p.len() * self.base_modulus.len().saturating_sub(1).max(1)
    }

    /// a·b + c in a prime field whose elements take one word.
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.p[0])) as u64
    }

    /// The inverse of [`Field::decimals`]; it also takes plain JSON numbers.
    pub fn parse_list(self, list: &Value) -> Result<Words> {
        let mut words = Vec::new();
        for entry in list.as_array().context("expected a list of integers")? {
            let integer = parse_integer(entry)?;
            ensure!(integer < integer_of(self.p), "{integer} is not reduced modulo {}", self.label);
            words.extend(integer.iter_u64_digits().chain(std::iter::repeat(0)).take(self.p.len()));
        }
        Ok(words)
    }

    /// The coefficients of the element of an extension that has this integer.
    pub fn digits(self, integer: &Value) -> Result<Words> {
        let p = integer_of(self.p);
        let quotients =
            std::iter::successors(Some(parse_integer(integer)?), |rest| Some(rest / &p));
        let digits =
            quotients.take_while(|rest| rest.bits() > 0).map(|rest| (rest % &p).to_string());
        self.parse_list(&digits.collect())
    }

    pub fn is_characteristic(self, p: &Value) -> Result<bool> {
        Ok(parse_integer(p)? == integer_of(self.p))
    }

    fn decimals(self, words: &[u64]) -> Value {
        words.chunks(self.p.len()).map(|limbs| integer_of(limbs).to_string()).collect()
    }
}

fn integer_of(limbs: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&bytes_of(limbs))
}

fn parse_integer(value: &Value) -> Result<BigUint> {
    let digits = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    digits.parse().with_context(|| format!("{value} is not a natural number"))
}

pub fn bytes_of(words: &[u64]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

pub fn words_of(bytes: &[u8]) -> Words {
    bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect()
}

pub struct Input {
    pub field: Field,
    pub operands: Vec<Words>,
}

impl Input {
    /// The file that drivers read.
    pub fn to_bytes(&self) -> Vec<u8> {
        let field = [self.field.p, self.field.base_modulus];
        let mut words = Vec::new();
        for list in field.into_iter().chain(self.operands.iter().map(Vec::as_slice)) {
            words.push(list.len() as u64);
            words.extend(list);
        }
        bytes_of(&words)
    }

    /// The command line's problem, for a modulus and perhaps an element over a prime field.
    pub fn to_json(&self) -> String {
        let mut problem = json!({ "p": integer_of(self.field.p).to_string() });
        for (key, operand) in ["modulus", "element"].into_iter().zip(&self.operands) {
            problem[key] = self.field.decimals(operand);
        }
        problem.to_string()
    }

    /// The problem of `circdet`, whose entries are the operands.
    pub fn to_row_json(&self) -> String {
        let entries: Vec<_> = self.operands.iter().map(|row| self.field.decimals(row)).collect();
        json!({ "p": integer_of(self.field.p).to_string(), "entries": entries }).to_string()
    }

    /// The problem of `map`, from the first modulus to the second.
    pub fn to_map_json(&self) -> String {
        let [source, target] = [0, 1].map(|i| self.field.decimals(&self.operands[i]));
        let p = integer_of(self.field.p).to_string();
        json!({ "p": p, "modulus": source, "target": { "modulus": target } }).to_string()
    }

    /// The same for PARI/GP, with its answer in the same form.
    pub fn to_isomorphism_script(&self) -> String {
        let list = |i: usize| self.field.decimals(&self.operands[i]).to_string().replace('"', "");
        format!(
            "install(FpX_ffisom, GGG);\np = {};\nroot = FpX_ffisom(Polrev({}), Polrev({}), p);\n\
             print(\"{{\\\"images\\\": [\\\"\", subst(root, x, p), \"\\\"]}}\");\nquit;\n",
            integer_of(self.field.p),
            list(0),
            list(1)
        )
    }
}

/// The output of the SplitMix64 generator for a state, of which it is a bijection.
pub fn mix(state: u64) -> u64 {
    let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ (mixed >> 31)
}

/// Uniform elements from the SplitMix64 generator.
pub struct Sampler {
    field: Field,
    state: u64,
}

impl Sampler {
    pub fn new(field: Field, seed: usize) -> Self {
        Self { field, state: seed as u64 }
    }

    fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        mix(self.state)
    }

    pub fn elements(&mut self, count: usize) -> Words {
        let p = self.field.p;
        let top = p.len() - 1;
        let mut words = vec![0; count * self.field.width()];
        for residue in words.chunks_mut(p.len()) {
            loop {
                residue.fill_with(|| self.word());
                residue[top] >>= p[top].leading_zeros();
                if residue.iter().rev().lt(p.iter().rev()) {
                    break;
                }
            }
        }
        words
    }

    /// A polynomial of exactly this degree.
    pub fn polynomial(&mut self, degree: usize) -> Words {
        let mut words = self.elements(degree);
        loop {
            let leading = self.elements(1);
            if leading.iter().any(|&word| word != 0) {
                words.extend(leading);
                return words;
            }
        }
    }

    pub fn monic(&mut self, degree: usize) -> Words {
        let mut words = self.elements(degree);
        words.push(1);
        words.resize((degree + 1) * self.field.width(), 0);
        words
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn multi_precision_elements_survive_json() -> Result<()> {
        let modulus = Sampler::new(P255, 1).monic(50);
        let input = Input { field: P255, operands: vec![modulus.clone()] };
        let problem: Value = serde_json::from_str(&input.to_json())?;
        assert_eq!(parse_integer(&problem["p"])?, (BigUint::from(1u8) << 255u32) - 19u8);
        assert_eq!(P255.parse_list(&problem["modulus"])?, modulus);
        Ok(())
    }

    #[test]
    fn unreduced_coefficients_are_refused() {
        assert!(P3.parse_list(&json!([1, "3"])).is_err());
    }

    #[test]
    fn sampling_reaches_every_residue_and_no_other() {
        let mut residues = Sampler::new(P3, 1).elements(100);
        residues.sort_unstable();
        residues.dedup();
        assert_eq!(residues, [0, 1, 2]);
    }
}
