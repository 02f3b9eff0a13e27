//! The sparsest bases and the list of all, against tables that are computed one by one.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use normalbasis::{
    CancelToken, Error, FindOptions, Lowest, Method, NormalBasis, count_normal_elements,
    find_lowest, find_with, normal_elements, normal_elements_with, poly,
};

use super::*;

/// The least complexities over `F_2` from degree 2 on, after Masuda, Moura, Panario and Thomson.
const PUBLISHED: [usize; 23] =
    [3, 5, 7, 9, 11, 19, 21, 17, 19, 21, 23, 45, 27, 45, 85, 81, 35, 117, 63, 95, 63, 45, 105];

fn field(p: u64, base_degree: usize, n: usize) -> Extension {
    let mut ring = prime_ring(p);
    if base_degree > 1 {
        ring = PolyRing::new(ring.any_extension(base_degree).unwrap().field());
    }
    sample_field(&ring, n, &mut SplitMix64::new(n as u64))
}

fn small_fields() -> impl Iterator<Item = Extension> {
    let most =
        [(2, 1, 10), (3, 1, 6), (2, 2, 5), (5, 1, 4), (7, 1, 3), (2, 3, 3), (3, 2, 3), (13, 1, 2)];
    most.into_iter().flat_map(|(p, k, most)| (1..=most).map(move |n| field(p, k, n)))
}

fn complexity(field: &Extension, element: &Poly) -> Option<usize> {
    NormalBasis::new(field, element).and_then(|basis| basis.complexity()).ok()
}

/// The answer, once its complexity is confirmed.
fn lowest(field: &Extension, options: &FindOptions) -> Lowest {
    let found = find_lowest(field, options).unwrap();
    assert_eq!(complexity(field, &found.element), Some(found.complexity), "{field:?}");
    found
}

fn unsearched() -> FindOptions {
    FindOptions::new().with_search_degree(0)
}

#[test]
fn the_list_and_the_lowest_follow_their_definitions() {
    for field in small_fields() {
        let size = u64::try_from(field.field().order()).unwrap();
        let elements =
            (0..size).map(|i| field.residue(&field.field().element(i).unwrap()).unwrap());
        let expected: Vec<_> =
            elements.filter_map(|a| Some((complexity(&field, &a)?, a))).collect();
        let listed = normal_elements(&field).unwrap().map(Result::unwrap);
        let listed: Vec<_> = listed.map(|rated| (rated.complexity, rated.element)).collect();
        assert_eq!(listed, expected, "{field:?}");
        let base = Field::try_from(field.ring().base()).unwrap();
        assert_eq!(count_normal_elements(&base, field.degree()), Ok(listed.len().into()));

        let found = lowest(&field, &FindOptions::new());
        let first_best = expected.into_iter().min_by_key(|(complexity, _)| *complexity);
        assert_eq!(Some((found.complexity, found.element)), first_best, "{field:?}");
        assert!(found.proven);
    }
}

#[test]
fn binary_minima_are_the_published_ones() {
    for (n, published) in (2..).zip(PUBLISHED) {
        let found = lowest(&field(2, 1, n), &FindOptions::new());
        assert_eq!((found.complexity, found.proven), (published, true), "n = {n}");
    }
}

#[test]
fn of_two_optimal_bases_the_smaller_element_wins() {
    let mut winners = Vec::new();
    for seed in 0..8 {
        let field = sample_field(&prime_ring(2), 18, &mut SplitMix64::new(seed));
        let period =
            |kind| find_with(&field, &FindOptions::new().with_gaussian_type(kind)).unwrap();
        let smaller =
            std::cmp::min_by(period(1), period(2), |a, b| a.element.cmp_indices(&b.element));
        assert_eq!(
            find_with(&field, &FindOptions::new().with_method(Method::Lowest)),
            Ok(smaller.clone())
        );
        winners.extend(smaller.gaussian_type);
    }
    assert!(winners.contains(&1) && winners.contains(&2));
}

#[test]
fn multiples_of_eight_get_products() {
    for (n, expected) in [(40, 21 * 9), (48, 85 * 5), (56, 21 * 19), (120, 21 * 5 * 9)] {
        let found = lowest(&field(2, 1, n), &FindOptions::new());
        assert_eq!((found.complexity, found.proven), (expected, false), "n = {n}");
    }
}

#[test]
fn a_power_of_two_gets_a_basis_well_below_the_average() {
    for n in [64, 128] {
        let found = lowest(&field(2, 1, n), &FindOptions::new());
        assert!(!found.proven && found.complexity < n * n / 2 - 3 * n / 2, "{found:?}");
    }
}

#[test]
fn kummer_and_artin_schreier_degrees_are_sparse() {
    for (p, k, n) in
        [(17, 1, 16), (2, 4, 15), (5, 2, 24), (13, 1, 13), (7, 2, 7), (998_244_353, 1, 14)]
    {
        let found = lowest(&field(p, k, n), &unsearched());
        assert!(found.complexity <= 3 * n - 2, "{p}^{k}, n = {n}: {found:?}");
    }
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    for field in [field(2, 1, 19), field(3, 1, 11), field(101, 1, 3)] {
        let [one, many] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| lowest(&field, &FindOptions::new()))
        });
        assert_eq!(one, many);
    }
}

#[test]
fn a_large_search_reports_and_stops() {
    let token = CancelToken::new();
    let reports = Arc::new(AtomicUsize::new(0));
    let count = reports.clone();
    let control = Control::new().with_cancel(token.clone()).with_progress(move |progress| {
        if progress.stage == "exhaustive search" && count.fetch_add(1, Ordering::Relaxed) == 10 {
            token.cancel();
        }
    });
    let options = FindOptions::new().with_search_degree(47).with_control(control);
    let cancelled = Error::Algebra(poly::Error::Cancelled);
    assert_eq!(find_lowest(&field(2, 1, 47), &options), Err(cancelled));
    assert!(reports.load(Ordering::Relaxed) <= 11 + rayon::current_num_threads());
}

#[test]
fn a_cancelled_list_ends_with_its_error() {
    let token = CancelToken::new();
    // The first half of this field has trace zero.
    let field = Extension::parse("2", "x^30 + x + 1").unwrap();
    let mut list =
        normal_elements_with(&field, &Control::new().with_cancel(token.clone())).unwrap();
    assert_eq!(list.next().unwrap().unwrap().element.degree(), Some(29));
    token.cancel();
    assert_eq!(list.collect::<Vec<_>>(), [Err(Error::Algebra(poly::Error::Cancelled))]);
}

#[test]
fn work_beyond_reach_is_refused() {
    let is_limit = |error| matches!(error, Error::Algebra(poly::Error::Limit { .. }));
    for field in [field(2, 1, 55), field(65537, 1, 3)] {
        let options = FindOptions::new().with_search_degree(usize::MAX);
        assert!(is_limit(find_lowest(&field, &options).unwrap_err()));
        assert!(is_limit(normal_elements(&field).unwrap_err()));
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn every_field_gets_a_basis_as_sparse_as_its_gaussian_one(
        ring in prop::sample::select(rings()),
        n in 1..26usize,
        seed: u64,
    ) {
        let field = sample_field(&ring, n, &mut SplitMix64::new(seed));
        let found = lowest(&field, &FindOptions::new().with_search_degree(if ring.base().is_gf2() { 20 } else { 0 }));
        if let Ok(period) = find_with(&field, &FindOptions::new().with_method(Method::Gaussian)) {
            prop_assert!(Some(found.complexity) <= complexity(&field, &period.element));
        }
        prop_assert!(ring.base().is_gf2() || found.proven == (found.complexity <= 2 * n));
    }
}
