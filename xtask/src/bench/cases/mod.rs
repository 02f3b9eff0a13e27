//! The catalogue of rows.

mod algebra;
mod bivariate;
mod determinants;
mod elements;
mod kernels;
mod logarithms;
mod normal_elements;
mod python;
mod rings;
mod scaling;
mod specialists;
mod sweeps;

pub use algebra::POLYNOMIALS;
pub use determinants::{ROUTE_LIMIT, SAMPLED_POINTS};

use anyhow::Result;

use super::entrant::Entrant;
use super::harness::Harness;
use super::programs::Program;
use super::results::{Role, Timing};
use super::setup;

type Measure = Box<dyn Fn(&Harness) -> Result<Vec<Timing>>>;

pub struct Case {
    /// Parts joined by slashes, from the group to the size.
    pub name: String,
    pub work: String,
    /// The least ratio that the project aims for.
    pub target: Option<f64>,
    /// The same for the column of [`Role::Element`].
    pub element_target: Option<f64>,
    /// The same for the column of [`Role::Aside`].
    pub avx2_target: Option<f64>,
    /// The largest step that a sweep may have.
    pub step_target: Option<f64>,
    pub memory_target_bytes: Option<u64>,
    /// Left out of quick runs.
    pub slow: bool,
    /// Running out of time or memory ends the series instead of failing the run.
    pub may_be_out_of_reach: bool,
    pub measure: Measure,
}

impl Case {
    fn new(
        name: impl Into<String>,
        work: impl Into<String>,
        measure: impl Fn(&Harness) -> Result<Vec<Timing>> + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            work: work.into(),
            target: None,
            element_target: None,
            avx2_target: None,
            step_target: None,
            memory_target_bytes: None,
            slow: false,
            may_be_out_of_reach: false,
            measure: Box::new(measure),
        }
    }

    fn target(self, ratio: f64) -> Self {
        Self { target: Some(ratio), ..self }
    }

    /// The targets with AVX-512 IFMA and with AVX2.
    fn targets(self, ifma: f64, avx2: f64) -> Self {
        Self { avx2_target: Some(avx2), ..self.target(if setup::has_ifma() { ifma } else { avx2 }) }
    }

    fn element_target(self, ratio: f64) -> Self {
        Self { element_target: Some(ratio), ..self }
    }

    fn slow_if(self, slow: bool) -> Self {
        Self { slow, ..self }
    }

    pub fn group(&self) -> &str {
        self.name.split_once('/').map_or(&self.name, |(group, _)| group)
    }

    /// The name without the size.
    pub fn series(&self) -> &str {
        self.name.rsplit_once('/').map_or(&self.name, |(series, _)| series)
    }

    pub fn size(&self) -> Option<f64> {
        self.name.rsplit_once('/')?.1.parse().ok()
    }
}

/// Our entrant, and on a processor with AVX-512 IFMA the same work held to the AVX2 kernels.
fn on_both_instruction_sets(ours: Entrant) -> Vec<Entrant> {
    with_held_variant(ours, "avx2")
}

/// The same for an entrant with a variant, which `variant` repeats before its `,avx2`.
fn with_held_variant<'a>(ours: Entrant<'a>, variant: &'static str) -> Vec<Entrant<'a>> {
    let held = Entrant { program: Program::Library, ..ours };
    let held = held.variant(variant).column("ours, AVX2", Role::Aside);
    std::iter::once(ours).chain(setup::has_ifma().then_some(held)).collect()
}

fn two_threads_against_one(entrant: Entrant) -> [Entrant; 2] {
    [
        entrant.threads(2).column("two threads", Role::Subject),
        entrant.column("one thread", Role::Baseline),
    ]
}

pub fn all() -> Vec<Case> {
    [
        elements::against_peers(),
        elements::in_normal_bases(),
        specialists::slices(),
        specialists::bytes(),
        kernels::against_peers(),
        kernels::transforms(),
        specialists::negacyclic(),
        elements::on_two_threads(),
        vec![kernels::on_two_threads(), determinants::on_two_threads()],
        determinants::against_baselines(),
        determinants::against_our_methods(),
        bivariate::over_fields(),
        bivariate::large_sizes(),
        determinants::within_budgets(),
        sweeps::all(),
        determinants::routes(),
        bivariate::resultants(),
        bivariate::triangular_sets(),
        normal_elements::against_baselines(),
        vec![normal_elements::conversion_matrices()],
        algebra::factoring(),
        specialists::roots(),
        algebra::maps(),
        algebra::inverses(),
        algebra::matrix_polynomials(),
        logarithms::against_pari(),
        rings::all(),
        python::against_peers(),
        scaling::growth(),
        scaling::kedlaya_umans(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    #[test]
    fn names_are_unique() {
        let cases = super::all();
        let names: BTreeSet<_> = cases.iter().map(|case| &case.name).collect();
        assert_eq!(names.len(), cases.len());
    }
}
