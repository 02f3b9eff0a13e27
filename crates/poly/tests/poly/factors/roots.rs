//! Roots by Graeffe steps and by characters, on polynomials that are built from their roots.

use ff_core::SplitMix64;
use poly::prelude::*;

const KOALA_BEAR: u64 = 127 << 24 | 1;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

fn vanishing(field: &Field, roots: &[Element]) -> Poly {
    let ring = field.polynomials();
    let factors: Vec<_> = roots.iter().map(|x| ring.x() - ring.constant(x).unwrap()).collect();
    ring.product(&factors).unwrap()
}

fn assert_roots(f: &Poly, roots: &[Element]) {
    let mut roots = roots.to_vec();
    roots.sort();
    roots.dedup();
    assert!(f.roots().unwrap() == roots, "degree {:?} over {}", f.degree(), f.base());
}

#[test]
fn roots_are_found_whatever_divides_the_number_of_units() {
    let primes = [(523, 500), (10007, 900), (65537, 700), (KOALA_BEAR, 600), (GOLDILOCKS, 150)];
    // The first is 23 * 2^12 * 3^22 + 1.
    let others = [(2_956_346_863_644_673, 300), ((1 << 60) - 93, 70), (1019, 9)];
    let fields = primes.into_iter().chain(others).map(|(p, n)| (Field::prime(p).unwrap(), n));
    for (field, count) in fields.chain([(Field::parse("31", "y^2 + 1").unwrap(), 60)]) {
        let ring = field.polynomials();
        let source = &mut SplitMix64::new(0);
        let mut roots: Vec<_> = (0..count).map(|_| field.sample(source)).collect();
        roots.push(field.zero());
        let split = vanishing(&field, &roots);
        assert_roots(&split, &roots);
        assert_roots(&(&split * vanishing(&field, &roots[..count * 3 / 4]).square()), &roots);

        let mut others = std::iter::repeat_with(|| field.sample(source));
        let non_square = others.find(|x| x.sqrt().is_err()).unwrap();
        let rootless = (ring.monomial(2) - ring.constant(&non_square).unwrap()).pow(count as u64);
        assert_roots(&(rootless.unwrap() * vanishing(&field, &roots[..3])), &roots[..3]);
    }
}

#[test]
fn roots_that_have_the_same_powers_are_told_apart() {
    let field = Field::prime(KOALA_BEAR).unwrap();
    let w = poly::Ntt::new(&field, 512).unwrap().root().clone();
    let roots: Vec<_> = (1..512u32).map(|i| w.pow(i)).collect();
    let f = vanishing(&field, &roots);
    assert_roots(&f, &roots);
    assert_eq!(f.factor().unwrap().factors.len(), roots.len());
}
