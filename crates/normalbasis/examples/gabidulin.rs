//! Encodes and decodes a Gabidulin code over GF(2^8) whose evaluation points are a normal basis.
//!
//! A message `m` of length `k` is the linearised polynomial `sum(m_j * y^(q^j))`, and its codeword
//! lists the values at the basis. Written in coordinates, a nonzero codeword is a matrix of rank at
//! least `n - k + 1`, so any error of rank up to `(n - k) / 2` can be corrected. The decoder is
//! Loidreau's, from *A Welch-Berlekamp like algorithm for decoding Gabidulin codes*.

use normalbasis::{Control, Element, Extension, Matrix, NormalBasis, PolyRing, Result};

struct Code {
    field: Extension,
    /// The conjugates of the normal element.
    points: Vec<Element>,
    message_len: usize,
}

impl Code {
    fn new(field: &Extension, message_len: usize) -> Result<Self> {
        let basis = NormalBasis::find(field)?;
        let points: poly::Result<_> =
            basis.conjugates()?.iter().map(|a| field.element(a)).collect();
        Ok(Self { field: field.clone(), points: points?, message_len })
    }

    /// `a^(q^k)`.
    fn conjugate(&self, a: &Element, k: usize) -> Element {
        a.pow(self.field.ring().base().order().pow(k as u32))
    }

    /// The conjugates of point `i`. On a normal basis they are the next points.
    fn orbit(&self, i: usize) -> impl Iterator<Item = &Element> {
        self.points.iter().cycle().skip(i)
    }

    fn encode(&self, message: &[Element]) -> Vec<Element> {
        let zero = self.field.field().zero();
        let symbol =
            |i| message.iter().zip(self.orbit(i)).fold(zero.clone(), |s, (m, a)| s + m * a);
        (0..self.points.len()).map(symbol).collect()
    }

    /// The rank of the matrix of coordinates.
    fn rank(&self, word: &[Element]) -> Result<usize> {
        let rows: Vec<_> = word.iter().map(Element::coordinates).collect();
        Ok(Matrix::from_elements(self.field.ring(), &rows)?.rank(&Control::new())?)
    }

    /// The message whose codeword is within half the distance of `word`, if there is one.
    fn decode(&self, word: &[Element]) -> Result<Option<Vec<Element>>> {
        let n = self.points.len();
        let radius = (n - self.message_len) / 2;
        let product_len = self.message_len + radius;
        // If the linearised V vanishes on the error, then V(word_i) = N(point_i) with N = V o m.
        let equation = |(i, symbol)| -> Vec<_> {
            let locator_terms = (0..=radius).map(|j| -self.conjugate(symbol, j));
            self.orbit(i).take(product_len).cloned().chain(locator_terms).collect()
        };
        let equations: Vec<_> = word.iter().enumerate().map(equation).collect();
        let system = Matrix::from_elements(&PolyRing::new(self.field.field()), &equations)?;
        let Some(solution) = system.kernel(&Control::new())?.row(0) else { return Ok(None) };
        let mut product = solution.coefficients();
        // The last entry of a kernel vector is one, so V is monic, and N is divided by it from the top.
        let locator = product.split_off(product_len);
        let degree = locator.len() - 1;
        let mut message = vec![self.field.field().zero(); self.message_len];
        for (j, m) in message.iter_mut().enumerate().rev() {
            *m = self.conjugate(&product[j + degree], n - degree);
            for (i, v) in locator.iter().enumerate() {
                product[i + j] -= v * self.conjugate(m, i);
            }
        }
        Ok(product.iter().all(Element::is_zero).then_some(message))
    }
}

fn add(word: &[Element], error: &[Element]) -> Vec<Element> {
    word.iter().zip(error).map(|(a, b)| a + b).collect()
}

fn elements<const N: usize>(field: &Extension, indices: [u32; N]) -> poly::Result<Vec<Element>> {
    indices.into_iter().map(|index| field.field().element(index)).collect()
}

fn main() -> Result<()> {
    let field = Extension::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
    let show = |name: &str, word: &[Element]| {
        let bytes: Vec<_> = word.iter().map(|symbol| format!("{:02x}", symbol.index())).collect();
        println!("{name:9}{}", bytes.join(" "));
    };
    let code = Code::new(&field, 3)?;
    let codeword = code.encode(&elements(&field, [0x53, 0xca, 0x01])?);
    // Every symbol is hit, but the errors span only two dimensions.
    let error = elements(&field, [0x0f, 0xf0, 0xff, 0x0f, 0x0f, 0xff, 0xf0, 0xf0])?;
    let received = add(&codeword, &error);
    show("codeword", &codeword);
    show("received", &received);
    println!("the codeword has rank {}, the error {}", code.rank(&codeword)?, code.rank(&error)?);
    match code.decode(&received)? {
        Some(message) => show("message", &message),
        None => println!("the error is too large"),
    }
    Ok(())
}

#[test]
fn the_code_has_the_largest_rank_distance() -> Result<()> {
    let field = Extension::parse("2", "x^4 + x + 1")?;
    let code = Code::new(&field, 2)?;
    let mut least = usize::MAX;
    for index in 1..256 {
        least = least.min(code.rank(&code.encode(&elements(&field, [index % 16, index / 16])?))?);
    }
    assert_eq!(least, 4 - 2 + 1);
    Ok(())
}

#[test]
fn errors_up_to_half_the_distance_are_corrected_and_no_others() -> Result<()> {
    let mut source = poly::ff_core::SplitMix64::new(0);
    for field in [Extension::parse("2", "0x11b")?, Extension::parse("3", "x^7 + x^2 + 2")?] {
        let code = Code::new(&field, 3)?;
        let base = field.ring().base();
        for round in 0..40 {
            let message = [0; 3].map(|_| field.field().sample(&mut source)).to_vec();
            let mut error = vec![field.field().zero(); field.degree()];
            for _ in 0..round % 4 {
                let direction = field.field().sample(&mut source);
                for symbol in &mut error {
                    *symbol += field.field().embed(&base.sample(&mut source))? * &direction;
                }
            }
            let decoded = code.decode(&add(&code.encode(&message), &error))?;
            assert_eq!(decoded == Some(message), code.rank(&error)? <= 2);
        }
    }
    Ok(())
}
