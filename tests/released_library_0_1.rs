//! A program against every public item of release 0.1.0. It must compile and pass as it is.

#![cfg(feature = "cli")]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::{NonZeroU64, NonZeroUsize};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use flowanneal::{
    Algorithm, Budget, Cooling, CoolingError, DeltaForm, Evaluator, Front, InputError, Instance,
    InstanceError, Lookahead, Move, Objective, Objectives, OrderError, Outcome, Problem, Reading,
    Settings, SimdLevel, Solution, Stats, read_instance, run_command_line, solve,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

macro_rules! implements {
    ($($($type:ty),+ => [$($bounds:tt)+])+) => {$(
        const _: () = {
            const fn check<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + $($bounds)+>() {}
            $(check::<$type>();)+
        };
    )+};
}

implements! {
    Algorithm, DeltaForm, Objective => [Copy + Debug + Eq + Serialize + DeserializeOwned]
    Lookahead => [Copy + Debug + Display + Eq + Serialize + DeserializeOwned + TryFrom<Option<usize>> + Into<Option<usize>>]
    Cooling, Settings => [Copy + Debug + PartialEq + Serialize + DeserializeOwned]
    Solution, Stats => [Debug + PartialEq + Serialize + DeserializeOwned]
    Objectives => [Copy + Debug + Default + Ord + Hash + Serialize + DeserializeOwned]
    Move => [Copy + Debug + Default + Eq]
    SimdLevel => [Copy + Debug + Display + PartialEq]
    CoolingError => [Copy + Error + PartialEq]
    InputError, InstanceError, OrderError => [Error + Eq]
    Instance => [Debug + Eq]
    Problem, Front => [Debug + PartialEq]
    Budget => [Debug + Default]
    Outcome, Reading => [Debug]
    Evaluator => [Sized]
}

const _: fn() -> std::process::ExitCode = run_command_line;

fn three_jobs() -> Problem {
    let instance = Instance::new(&[[3, 2], [1, 4], [2, 1]]).unwrap();
    Problem::new(instance.with_due_dates(vec![6, 9, 5]).unwrap(), Objective::Tardiness)
}

#[test]
fn instances_and_problems() {
    let problem = three_jobs();
    let instance: &Instance = problem.instance();
    assert_eq!(
        (instance.name(), instance.jobs(), instance.machines()),
        ("instance", 3usize, 2usize)
    );
    assert_eq!(
        (instance.times(1), instance.due_dates()),
        (&[1u64, 4][..], Some(&[6u64, 9, 5][..]))
    );
    assert_eq!((instance.ticks_per_unit(), problem.objective()), (1u64, Objective::Tardiness));
    assert_eq!(problem.evaluate(&[1, 0, 2]), Ok(Objectives { makespan: 8, total: 4 }));
    let Objectives { makespan, total } =
        Problem::new(instance.clone(), Objective::Flowtime).evaluate(&[1, 0, 2]).unwrap();
    assert_eq!((makespan, total), (8u64, 20u64));
    assert_eq!(Instance::taillard(1).unwrap().times(0), [54, 79, 16, 66, 58]);
    assert_eq!(Instance::taillard(121), None);
}

#[test]
fn errors() {
    let problem = three_jobs();
    assert_eq!(problem.evaluate(&[0, 1, 3]), Err(OrderError::Unknown(3)));
    assert_eq!(problem.evaluate(&[0, 1, 1]), Err(OrderError::Repeated(1)));
    assert_eq!(problem.evaluate(&[0, 1]), Err(OrderError::Missing(2)));
    assert_eq!(Instance::new(&[[0u64; 0]]), Err(InstanceError::Empty));
    assert_eq!(Instance::new(&[[u64::MAX; 2]]), Err(InstanceError::Overflow));
    assert_eq!(
        Instance::new(&vec![[1]; 10_001]),
        Err(InstanceError::TooLarge { what: "jobs", found: 10_001, limit: 10_000 })
    );
    assert_eq!(
        problem.instance().clone().with_due_dates(vec![1]),
        Err(InstanceError::WrongCount { what: "due dates".to_owned(), found: 1, expected: 3 })
    );
    assert_eq!(Cooling::with_steps(-1.0, 1.0, 9), Err(CoolingError::Temperature));
    assert_eq!(Cooling::with_steps(1.0, 2.0, 9), Err(CoolingError::Order));
    assert_eq!(Cooling::with_steps(2.0, 1.0, 0), Err(CoolingError::Steps));
    assert_eq!(Cooling::with_lambda(2.0, 1.0, 1.0), Err(CoolingError::Lambda));
    let error: InputError = read_instance("ta999").unwrap_err();
    assert!(error.to_string().contains("ta001 to ta120"));
}

#[test]
fn reading() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/0.1.0/joinery.ron");
    let reading: Reading = read_instance(std::path::PathBuf::from(path)).unwrap();
    let notes: &[String] = reading.notes();
    assert!(notes.is_empty());
    let instance = reading.into_instance();
    assert_eq!((instance.name(), instance.jobs(), instance.ticks_per_unit()), ("Joinery", 14, 100));
}

#[test]
fn the_evaluator() {
    let levels: Vec<SimdLevel> = SimdLevel::available();
    assert_eq!(
        (SimdLevel::named("scalar"), levels.last()),
        (Some(levels[0]), Some(&SimdLevel::best()))
    );
    let (problem, moves) = (three_jobs(), [Move::insert(0, 2), Move::swap(0, 1)]);
    let mut evaluator = Evaluator::new(&problem, levels[0]);
    assert_eq!((evaluator.lanes(), levels[0].to_string()), (1usize, "scalar".to_owned()));
    assert_eq!(evaluator.set_order(&[1, 0, 2]), problem.evaluate(&[1, 0, 2]));
    let mut results = [Objectives::default(); 2];
    evaluator.neighbours(&moves, &mut results);
    assert_eq!(evaluator.orders(&[vec![0, 2, 1], vec![0, 1, 2]]), results.to_vec());
    assert_eq!(evaluator.neighbour(moves[1]), results[1]);
    let mut order = evaluator.order().to_vec();
    moves[0].apply(&mut order);
    evaluator.apply(moves[0]);
    assert_eq!((evaluator.order(), &order[..]), (&[0usize, 2, 1][..], &[0, 2, 1][..]));
}

#[test]
fn solving() {
    let cooling = Cooling::with_steps(8.0, 2.0, 2).unwrap();
    assert_eq!(
        (cooling.t0(), cooling.tk(), cooling.lambda(), cooling.steps()),
        (8.0, 2.0, 0.5, 2u64)
    );
    assert_eq!((Lookahead::fixed(65), Lookahead::AUTO.to_string()), (None, "auto".to_owned()));
    for algorithm in [Algorithm::Sa, Algorithm::Psa, Algorithm::Hybrid] {
        let mut settings = Settings::new(Algorithm::Sa);
        settings.algorithm = algorithm;
        settings.lookahead = Lookahead::fixed(4).unwrap();
        settings.cooling = Cooling::with_lambda(9.0, 0.1, 0.99).unwrap();
        settings.delta = DeltaForm::Printed;
        settings.hybrid_steps = NonZeroU64::new(2_000);
        settings.seed = 7u64;
        settings.simd = SimdLevel::best();
        let mut budget = Budget::default();
        (budget.runs, budget.threads) = (NonZeroU64::new(2), NonZeroUsize::new(1));
        budget.time_limit = Some(Duration::from_secs(600));
        budget.interrupt = Arc::new(AtomicBool::new(false));

        let Outcome { front, final_order, stats, runs, elapsed, .. } =
            solve(&three_jobs(), &settings, &budget);
        let (_, _): (Vec<usize>, Duration) = (final_order, elapsed);
        let solutions: &[Solution] = front.solutions();
        assert_eq!(solutions[0].objectives().makespan, 8);
        assert_eq!(three_jobs().evaluate(solutions[0].order()), Ok(solutions[0].objectives()));
        let counts: [u64; 3] = [stats.accepted(), stats.steps(), stats.evaluations()];
        assert!(counts.is_sorted() && stats.batches() <= stats.steps());
        assert!((1..=2u64).contains(&runs));
    }
}

/// A program may have stored these with serde.
#[test]
fn serialised_values() {
    fn holds<T: Serialize + DeserializeOwned>(json: &str) -> T {
        let released: serde_json::Value = serde_json::from_str(json).unwrap();
        let value: T = serde_json::from_value(released.clone()).unwrap();
        let now = serde_json::to_value(&value).unwrap();
        released.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&now[key], value));
        value
    }
    let settings: Settings = holds(
        r#"{"algorithm": "Psa", "lookahead": 8, "delta": "Euclidean", "hybrid_steps": null, "teams": 1,
            "seed": 1, "cooling": {"t0": 100.0, "tk": 1.0, "length": {"Steps": 10000}}}"#,
    );
    assert_eq!((settings, settings.delta), (Settings::new(Algorithm::Psa), DeltaForm::Euclidean));
    let solution: Solution = holds(
        r#"{"objectives": {"makespan": 8, "total": 4}, "order": [1, 0, 2], "run": 0, "by_lookahead": true}"#,
    );
    assert_eq!(solution.order(), [1, 0, 2]);
    let stats: Stats =
        holds(r#"{"verdicts": [1, 2, 3, 4, 5, 6], "evaluations": 30, "batches": 9}"#);
    assert_eq!((stats.steps(), stats.accepted()), (21, 15));
}
