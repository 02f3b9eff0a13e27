//! Products on whole slices, and in recorded towers, against single plain products.

use ff_core::{BigUint, Element, FieldElement, Isa, Ring, SplitMix64};

fn assert_slices(ring: &Ring, source: &mut SplitMix64) {
    let extremes = [ring.element(ring.order() - 1u8).unwrap(), ring.zero(), ring.one()];
    let mut draw = || -> Vec<_> {
        extremes.iter().cloned().chain((0..32).map(|_| ring.sample(source))).collect()
    };
    let [a, b] = [draw(), draw()];
    let mut words = ring.pack(&a).unwrap();
    ring.arithmetic().mul_each(&mut words, &ring.pack(&b).unwrap());
    ring.arithmetic().scale(&mut words, b[5].words());
    ring.arithmetic().add_scaled(&mut words, &ring.pack(&b).unwrap(), a[0].words());
    let expected: Vec<_> = a.iter().zip(&b).map(|(x, y)| x * y * &b[5] + y * &a[0]).collect();
    assert!(ring.unpack(&words, a.len()) == expected, "{ring} on {}", ring.isa());
}

/// Odd moduli of each number of limbs, on both sides of the room for one, two and three products.
fn limb_rings() -> impl Iterator<Item = Ring> {
    let moduli = (2..=9usize).flat_map(|limbs| {
        let top: BigUint = BigUint::ONE << (64 * limbs);
        let shares = [1u64, 2, 3, 4, 10, 1 << 33, 1 << 63].map(|share| &top / share);
        shares
            .into_iter()
            .flat_map(move |m| [&m - (&m >> 50u8), &m - 2u8])
            .map(|m| m | BigUint::ONE)
    });
    moduli.flat_map(|m: BigUint| {
        Isa::available()
            .into_iter()
            .map(move |isa| Ring::integers_mod_with_isa(m.clone(), isa).unwrap())
    })
}

#[test]
fn slices_of_limbs() {
    let source = &mut SplitMix64::new(0);
    for ring in limb_rings() {
        assert_slices(&ring, source);
        for [a, b] in
            [[ring.integer(-1), ring.integer(-1)], [ring.sample(source), ring.sample(source)]]
        {
            assert_eq!((&a * &b).index(), a.index() * b.index() % ring.characteristic());
        }
    }
}

#[test]
fn slices_of_two_binary_words() {
    let source = &mut SplitMix64::new(0);
    for (isa, degree) in
        Isa::available().into_iter().flat_map(|isa| [65, 113, 127, 128].map(|k| (isa, k)))
    {
        let bits = Ring::integers_mod_with_isa(2, isa).unwrap();
        for tail in [8, degree - 64, degree - 63, degree] {
            let bit = |i| {
                if i == degree || i + 1 == tail {
                    bits.one()
                } else if i < tail {
                    bits.sample(source)
                } else {
                    bits.zero()
                }
            };
            let modulus: Vec<_> = (0..=degree).map(bit).collect();
            assert_slices(&bits.quotient(&modulus, "y").unwrap(), source);
        }
    }
}

#[test]
fn towers_whose_sums_stay_wide() {
    let source = &mut SplitMix64::new(0);
    for mut ring in limb_rings() {
        for (degree, shift, variable) in [(2, -2, "u"), (3, 9, "v"), (2, 0, "w")] {
            let mut modulus = vec![ring.zero(); degree + 1];
            modulus[0] = -(ring.generator() + ring.integer(shift));
            modulus[degree] = ring.one();
            ring = ring.quotient(&modulus, variable).unwrap();
            // The largest words, which are not those of the largest index.
            let limbs = (ring.characteristic() - 1u8).to_u64_digits();
            let largest = ring.element_from_words(&limbs.repeat(ring.absolute_degree()));
            for [a, b] in [[largest.clone(), largest], [ring.sample(source), ring.sample(source)]] {
                // A dot product of one term takes the plain way.
                assert_eq!(&a * &b, Element::dot(&[a], &[b]).unwrap());
            }
        }
    }
}
