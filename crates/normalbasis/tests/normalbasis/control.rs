//! Budgets and cancellation, for every kind of job.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use normalbasis::{
    CancelToken, Criterion, Error, FindOptions, Method, NormalBasis, Result, Subfield, Task,
    bad_parameters_with, circdet, find_with, is_normal_with, memory_needs,
};

use super::*;

fn tasks() -> Vec<Task> {
    let methods =
        [Method::Auto, Method::Circulant, Method::Gaussian, Method::SelfDual, Method::Primitive];
    let mut tasks: Vec<_> =
        methods.map(|method| Task::Find(FindOptions::new().with_method(method))).into();
    tasks.push(Task::Find(FindOptions::new().with_search_degree(0)));
    tasks.extend([Criterion::Gram, Criterion::Moore, Criterion::Resolvent].map(Task::Check));
    tasks.extend([circdet::Method::Auto, circdet::Method::Triangular].map(Task::BadParameters));
    tasks.extend([Task::Convert, Task::ToPowerMatrix, Task::ToNormalMatrix, Task::Describe]);
    tasks
}

fn run(modulus: &Poly, over: usize, task: &Task, control: &Control) -> Result<String> {
    let mut field = Extension::with_control(modulus, control)?;
    if over > 1 {
        field = Subfield::with_control(&field, over, control)?.relative().clone();
    }
    let x = field.ring().x();
    let basis = || NormalBasis::with_control(&field, &normalbasis::find(&field)?.element, control);
    Ok(match task {
        Task::Find(options) => {
            format!("{:?}", find_with(&field, &options.clone().with_control(control.clone()))?)
        }
        Task::Check(criterion) => is_normal_with(&field, &x, *criterion, control)?.to_string(),
        Task::BadParameters(method) => {
            format!("{:?}", bad_parameters_with(&field, *method, control)?)
        }
        Task::Convert => basis()?.to_normal(&x)?.to_string(),
        Task::ToPowerMatrix => format!("{:?}", basis()?.to_power_matrix()?),
        Task::ToNormalMatrix => format!("{:?}", basis()?.to_normal_matrix()?),
        _ => {
            let basis = basis()?;
            format!("{:?}", (basis.dual()?, basis.complexity()?, basis.normal_polynomial()?))
        }
    })
}

#[test]
fn the_least_budget_suffices_for_the_whole_job() {
    for ring in rings() {
        for (n, over) in [(1, 1), (2, 1), (13, 1), (15, 3)] {
            let modulus = sample_field(&ring, n, &mut SplitMix64::new(0)).modulus().poly().clone();
            for task in tasks() {
                let unlimited = run(&modulus, over, &task, &Control::new());
                let within =
                    memory_needs(&modulus, over, std::slice::from_ref(&task)).and_then(|needs| {
                        run(&modulus, over, &task, &Control::new().with_memory_budget(needs.least))
                    });
                assert_eq!(within, unlimited, "{task:?} for {modulus} over {ring}");
            }
        }
    }
}

#[test]
fn every_job_stops_at_whichever_report_cancels_it() {
    let modulus =
        sample_field(&prime_ring(3), 14, &mut SplitMix64::new(0)).modulus().poly().clone();
    for task in tasks().iter().filter(|task| run(&modulus, 2, task, &Control::new()).is_ok()) {
        let cancelled_at = |last: usize| {
            let (token, reports) = (CancelToken::new(), Arc::new(AtomicUsize::new(0)));
            let counter = reports.clone();
            let control = Control::new().with_cancel(token.clone()).with_progress(move |_| {
                if counter.fetch_add(1, Ordering::Relaxed) == last {
                    token.cancel();
                }
            });
            (run(&modulus, 2, task, &control), reports.load(Ordering::Relaxed))
        };
        let (_, total) = cancelled_at(usize::MAX);
        for last in (0..total).step_by(total / 7 + 1).chain([total - 1]) {
            assert_eq!(
                cancelled_at(last).0,
                Err(Error::Algebra(poly::Error::Cancelled)),
                "{task:?}"
            );
        }
    }
}

#[test]
fn a_late_cancel_stops_one_call() -> Result<()> {
    let field = prime_ring((1u64 << 61) - 1).any_extension(25)?;
    let plain = NormalBasis::find(&field)?;
    let x = field.ring().x();
    let coordinates = plain.to_normal(&x)?;
    type Call<'a> = &'a dyn Fn(&NormalBasis) -> Result<String>;
    let calls: [Call; 7] = [
        &|basis| Ok(basis.to_normal(&x)?.to_string()),
        &|basis| Ok(basis.to_power(&coordinates)?.to_string()),
        &|basis| Ok(basis.inverse(&coordinates)?.to_string()),
        &|basis| Ok(basis.normal_polynomial()?.to_string()),
        &|basis| Ok(format!("{:?}", basis.elements(&[field.field().generator()])?)),
        &|basis| Ok(format!("{:?}", basis.to_normal_many(std::slice::from_ref(&x))?)),
        &|basis| Ok(basis.complexity()?.to_string()),
    ];
    for (first, is_warm) in calls.iter().flat_map(|call| [(call, false), (call, true)]) {
        let token = CancelToken::new();
        let control = Control::new().with_cancel(token.clone());
        let basis = NormalBasis::with_control(&field, plain.generator(), &control)?;
        if is_warm {
            assert_eq!(basis.to_normal(&x)?, coordinates);
        }
        token.cancel();
        assert_eq!(first(&basis), Err(Error::Algebra(poly::Error::Cancelled)));
        for call in calls {
            assert_eq!(call(&basis)?, call(&plain)?);
        }
    }
    Ok(())
}
