//! A problem over the integers, solved modulo many primes.
//!
//! No coefficient of a polynomial in `T` exceeds its largest value on the unit circle. There an entry is at
//! most the sum of its coefficients' magnitudes, so Hadamard's inequality bounds the answer. The primes have
//! the roots of `z^n - c` and those of long transforms, where there are enough such. One that would lower
//! a degree in `z` is passed over.

use ff_core::integers::{ChineseRemainders, centred, is_prime};
use ff_core::raw::WordModulus;
use ff_core::{BigInt, BigUint, Element, Error, Field, Isa, Result, Ring};
use poly::{Poly, PolyRing, map_all};

use super::{Wrap, chirp, trimmed};
use crate::{Method, Options, route, sylvester};

/// The primes are below 2^this, where transforms run modulo them, and above half of that.
const PRIME_BITS: u32 = 48;
/// The candidates that are set aside for each prime. About one in 17 is a prime.
const CANDIDATES: f64 = 64.0;
/// The most bits of a coefficient of an answer.
const MAX_BITS: u64 = 1 << 32;
/// The coefficients of an operand and an image up to which each thread takes images of its own.
const SMALL_IMAGE: usize = 1 << 14;
/// The images between two reports of progress, where they are small.
const BATCH: usize = 16;

/// The coefficients of `z^i`, each a polynomial in `T`.
pub(super) type Rows<'a> = Vec<&'a [BigInt]>;

pub(super) enum Problem<'a> {
    /// The resultant with `z^n - c`.
    Wrapped(usize, Wrap, Rows<'a>),
    Resultant(&'a [BigInt], Rows<'a>),
    Bivariate(Rows<'a>, Rows<'a>),
    Discriminant(Rows<'a>),
}

pub(super) fn residue(n: &BigInt, p: &WordModulus) -> u64 {
    let magnitude = p.reduce_words(n.iter_u64_digits());
    if *n < BigInt::ZERO { p.difference(0, magnitude) } else { magnitude }
}

fn degree_in_z(rows: &Rows) -> usize {
    rows.iter().rposition(|row| !row.is_empty()).unwrap_or(0)
}

fn degree_in_t(rows: &Rows) -> usize {
    rows.iter().map(|row| row.len().saturating_sub(1)).max().unwrap_or(0)
}

/// An upper bound for the binary logarithm of the Euclidean norm of the coefficients in `z`, for `|T| = 1`,
/// once those that lie a `period` apart are added up.
fn log_norm(rows: &Rows, period: usize) -> f64 {
    let mut sums = vec![BigUint::ZERO; period.min(rows.len())];
    for (i, row) in rows.iter().enumerate() {
        row.iter().for_each(|c| sums[i % period] += c.magnitude());
    }
    let squares: BigUint = sums.iter().map(|sum| sum * sum).sum();
    let shift = squares.bits().saturating_sub(f64::MANTISSA_DIGITS.into());
    let top: u64 = (squares >> shift).iter_u64_digits().sum();
    (((top + 1) as f64).log2() + shift as f64) / 2.0
}

impl Problem<'_> {
    /// Bounds for the bits of a coefficient of the answer, and for its degree.
    fn bounds(&self) -> (f64, usize) {
        let sylvester = |h: &Rows, a: &Rows| {
            let shares = [(h, degree_in_z(a)), (a, degree_in_z(h))];
            let bits = shares.map(|(rows, count)| count as f64 * log_norm(rows, usize::MAX));
            let degrees = shares.map(|(rows, count)| degree_in_t(rows).saturating_mul(count));
            (bits[0] + bits[1], degrees[0].saturating_add(degrees[1]))
        };
        match self {
            Self::Wrapped(n, _, a) => {
                (*n as f64 * log_norm(a, *n), degree_in_t(a).saturating_mul(*n))
            }
            Self::Resultant(h, a) => sylvester(&h.chunks(1).map(trimmed).collect(), a),
            Self::Bivariate(h, a) => sylvester(h, a),
            Self::Discriminant(a) => {
                // Mahler's bound has the further factor n^n.
                let ((bits, degree), n) = (sylvester(a, a), degree_in_z(a).max(1) as f64);
                (bits + n * n.log2(), degree)
            }
        }
    }

    /// The leading coefficients in `z` that must not vanish.
    fn leads(&self) -> Rows<'_> {
        let mut leads = match self {
            Self::Wrapped(..) => vec![],
            Self::Resultant(h, a) => vec![&h[h.len().saturating_sub(1)..], a[degree_in_z(a)]],
            Self::Bivariate(h, a) => vec![h[degree_in_z(h)], a[degree_in_z(a)]],
            Self::Discriminant(a) => vec![a[degree_in_z(a)]],
        };
        leads.retain(|lead| !lead.is_empty());
        leads
    }

    /// Primes whose product is above `2^(bits + 2)`, for an answer of `len` coefficients.
    fn primes(&self, bits: f64, len: usize) -> Result<Vec<WordModulus>> {
        let order = if let Self::Wrapped(n, ..) = self { 2 * *n as u64 } else { 2 };
        let wanted = (bits + 2.0) / f64::from(PRIME_BITS - 1) + 1.0;
        let widest = 2f64.powi(PRIME_BITS as i32 - 1) / (CANDIDATES * wanted);
        let points = order.max(2 * len as u64).next_power_of_two();
        let steps = [(order >> order.trailing_zeros()).saturating_mul(points), order, 2];
        let step = steps.into_iter().find(|&step| step as f64 <= widest).unwrap_or(2);
        let leads = self.leads();
        let mut primes = Vec::new();
        let mut covered = 0.0;
        for candidate in (1..(1 << PRIME_BITS) / step).rev().map(|i| i * step + 1) {
            if covered > bits + 2.0 {
                return Ok(primes);
            } else if is_prime(&candidate.into()) {
                let p = WordModulus::new(candidate, Isa::detect())?;
                if leads.iter().all(|lead| lead.iter().any(|c| residue(c, &p) != 0)) {
                    covered += (candidate as f64).log2();
                    primes.push(p);
                }
            }
        }
        Err(Error::BeyondReach { reason: "too few primes have the roots of unity".into() })
    }

    /// The coefficients of the answer modulo `p`, without trailing zeros.
    fn image(&self, p: &WordModulus, options: &Options) -> Result<Vec<u64>> {
        let ring = PolyRing::new(&Field::new_unchecked(Ring::integers_mod(p.value())?));
        let poly = |row: &[BigInt]| ring.from_words(row.iter().map(|c| residue(c, p)).collect());
        let polys = |rows: &Rows| rows.iter().map(|row| poly(row)).collect::<Vec<_>>();
        let image = match self {
            Self::Wrapped(n, wrap, a) => {
                let is_scalar = degree_in_t(a) == 0 && options.method == Method::Auto;
                if is_scalar && let Some(value) = chirp::product_of_values(&ring, p, a, *n, *wrap) {
                    return value.map(|value| vec![value]);
                }
                let c = if *wrap == Wrap::Cyclic { ring.one() } else { -ring.one() };
                route::resultant(&(ring.monomial(*n) - c), &polys(a), options)
            }
            Self::Resultant(h, a) => route::resultant(&poly(h), &polys(a), options),
            Self::Bivariate(h, a) => sylvester::bivariate_resultant(&polys(h), &polys(a), options),
            Self::Discriminant(a) => sylvester::discriminant(&polys(a), options),
        };
        Ok(image?.words().to_vec())
    }

    /// The primes, and the most coefficients of the answer.
    fn plan(&self) -> Result<(Vec<WordModulus>, usize)> {
        let (bits, degree) = self.bounds();
        Error::check_limit("the number of bits of a coefficient", bits as u64, MAX_BITS)?;
        Error::check_limit("the degree of the answer", degree as u64, u32::MAX.into())?;
        Ok((self.primes(bits, degree + 1)?, degree + 1))
    }

    /// Hands `take` the image for each prime, in their order and padded to `len`.
    fn each_image(
        &self,
        primes: &[WordModulus],
        len: usize,
        options: &Options,
        mut take: impl FnMut(usize, Vec<u64>) -> Result<()>,
    ) -> Result<()> {
        let (Self::Wrapped(.., a)
        | Self::Resultant(_, a)
        | Self::Bivariate(_, a)
        | Self::Discriminant(a)) = self;
        let size = len + a.len();
        let batch = if size <= SMALL_IMAGE { BATCH } else { 1 };
        for (start, group) in (0..).step_by(batch).zip(primes.chunks(batch)) {
            options.control.step("images modulo primes", start, primes.len())?;
            let images = map_all(group, size * (batch - 1), |p| self.image(p, options))?;
            for (i, mut image) in (start..).zip(images) {
                image.resize(len, 0);
                take(i, image)?;
            }
        }
        Ok(())
    }

    pub(super) fn over_integers(&self, options: &Options) -> Result<Vec<BigInt>> {
        // The images and the answer are about as large as each other.
        let (bits, degree) = self.bounds();
        let bytes = ((bits / f64::from(PRIME_BITS) + 4.0) * 16.0 * (degree as f64 + 1.0)) as u64;
        options.control.require_memory(bytes)?;
        let (primes, len) = self.plan()?;
        let mut images = Vec::with_capacity(primes.len());
        self.each_image(&primes, len, &options.holding(bytes), |_, image| {
            images.push(image);
            Ok(())
        })?;
        let moduli = ChineseRemainders::new(primes.iter().map(WordModulus::value))?;
        let coefficient = |j: usize| {
            options.control.check()?;
            Ok(centred(moduli.combine(images.iter().map(|image| image[j]))?, moduli.product()))
        };
        let mut answer = (0..len).map(coefficient).collect::<Result<Vec<_>>>()?;
        answer.truncate(trimmed(&answer).len());
        Ok(answer)
    }

    /// The answer modulo `m`, with no image kept. For `P` the product of the primes and `y_i` the image
    /// divided by `P / p_i`, a coefficient is the sum of the `y_i P / p_i`, less `P` times the integer
    /// that is nearest to the sum of the `y_i / p_i`.
    pub(super) fn over_residues(&self, ring: &PolyRing, options: &Options) -> Result<Poly> {
        let base = ring.base();
        let words = (self.bounds().1 as u64).saturating_mul(3 * base.layout().width() as u64 + 2);
        options.control.require_memory(words.saturating_mul(8))?;
        let (primes, len) = self.plan()?;
        // The products of the primes after each, and of those before it.
        let mut later: Vec<Element> = vec![base.one()];
        primes
            .iter()
            .rev()
            .for_each(|p| later.push(&later[later.len() - 1] * base.integer(p.value())));
        let mut earlier = base.one();
        let mut sum = ring.zero();
        let mut fractions = vec![0.0; len];
        self.each_image(&primes, len, &options.holding(8 * words), |i, mut image| {
            let p = &primes[i];
            let others = primes.iter().filter(|&other| other != p);
            let cofactor = others.fold(1, |x, other| p.product(x, p.reduce(other.value().into())));
            let weight = p.inverse(cofactor).ok_or(Error::NotInvertible)?;
            for (y, fraction) in image.iter_mut().zip(&mut fractions) {
                *y = p.product(*y, weight);
                *fraction += *y as f64 / p.value() as f64;
            }
            let shares = PolyRing::new(&Ring::integers_mod(p.value())?).from_words(image);
            sum += ring.carried(&shares).scaled(&(&earlier * &later[primes.len() - 1 - i]))?;
            earlier *= base.integer(p.value());
            Ok(())
        })?;
        Ok(sum - ring.from_integers(fractions.iter().map(|x| x.round() as u64)).scaled(&earlier)?)
    }
}
