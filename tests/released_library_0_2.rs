//! A program against every public item that release 0.2.0 added. It must compile and pass as it is.

#![cfg(feature = "cli")]

use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

use flowanneal::{
    Algorithm, Budget, Doubt, Instance, InstanceError, Lookahead, Objective, Objectives, Problem,
    Rule, Settings, Setups, Weight, read_instance, solve,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: () = {
    const fn plain<
        T: Clone + Debug + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe,
    >() {
    }
    const fn exact<T: Eq>() {}
    const fn copied<T: Copy>() {}
    const fn shown<T: Display>() {}
    const fn number<
        T: PartialOrd + Serialize + DeserializeOwned + TryFrom<f64, Error = &'static str> + Into<f64>,
    >() {
    }
    let _ = [plain::<Doubt>(), plain::<Rule>(), plain::<Setups>(), plain::<Weight>()];
    let _ = [exact::<Doubt>(), exact::<Rule>(), exact::<Setups>()];
    let _ = [copied::<Rule>(), copied::<Weight>(), shown::<Doubt>(), number::<Weight>()];
};

fn three_jobs() -> Instance {
    let setups = Setups::new(vec![0, 1, 1], &[[[0, 1], [2, 0]], [[0, 3], [4, 0]]]).unwrap();
    (Instance::new(&[[3, 2], [1, 4], [2, 1]]))
        .and_then(|shop| shop.with_due_dates(vec![6, Instance::NO_DUE_DATE, 5]))
        .and_then(|shop| shop.with_release_dates(vec![0, 2, 0]))
        .and_then(|shop| shop.with_weights(vec![2, 1, 3]))
        .and_then(|shop| shop.with_setups(setups))
        .unwrap()
}

#[test]
fn weights_release_dates_and_setups() {
    let shop = three_jobs();
    assert_eq!(Instance::NO_DUE_DATE, u64::MAX);
    assert_eq!(shop.release_dates(), Some(&[0u64, 2, 0][..]));
    assert_eq!((shop.weights(), shop.weight_scale()), (Some(&[2u64, 1, 3][..]), 1u64));
    let setups: &Setups = shop.setups().unwrap();
    assert_eq!((setups.families(), setups.between(1, 2, 0)), (&[0usize, 1, 1][..], 4u64));
    for (objective, total) in
        [(Objective::WeightedTardiness, 50), (Objective::WeightedFlowtime, 84)]
    {
        let values = Problem::new(shop.clone(), objective).evaluate(&[1, 0, 2]);
        assert_eq!(values, Ok(Objectives { makespan: 17, total }));
    }
    assert_eq!(shop.with_weights(vec![u64::MAX; 3]), Err(InstanceError::Weight));
}

#[test]
fn the_weighted_rule() {
    let problem = Problem::new(Instance::taillard(1).unwrap(), Objective::Tardiness);
    let paper = Settings::new(Algorithm::Psa);
    let mut settings: Settings = paper.with_rule(Rule::Weighted, &problem);
    assert_eq!([paper.rule(), settings.rule()], [Rule::Pareto, Rule::Weighted]);
    assert_eq!((settings.lookahead, settings.fills_time_limit), (Lookahead::AUTO, true));
    assert_eq!(settings.with_rule(Rule::Pareto, &problem), paper);
    assert_eq!((settings.weight, Weight::new(1.5)), (None, None));
    settings.weight = Weight::new(0.25);
    assert_eq!(settings.weight.map(Weight::get), Some(0.25f64));
    let outcome = solve(&problem, &settings, &Budget::default());
    let least = outcome.front.solutions()[0].objectives();
    assert_eq!((least.makespan, least.total, outcome.stats.steps()), (1297, 3261, 32_000));
}

#[test]
fn proofs_and_doubts() {
    let problem = Problem::new(three_jobs(), Objective::Tardiness);
    let is_proven = |algorithm| -> bool {
        solve(&problem, &Settings::new(algorithm), &Budget::default()).front.is_proven()
    };
    assert!(is_proven(Algorithm::Hybrid) && !is_proven(Algorithm::Sa));
    let path =
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/cases/column-due-unknown-word.csv");
    let reading = read_instance(path).unwrap();
    let doubts: &[Doubt] = reading.doubts();
    assert!(doubts[0].to_string().contains("--due-column"));
}

/// A program may have stored these with serde.
#[test]
fn serialised_values() {
    let released = serde_json::json!({
        "algorithm": "Sa", "lookahead": null, "delta": "Printed", "hybrid_steps": 50, "teams": 1,
        "cooling": {"t0": 5.0, "tk": 0.25, "length": {"Lambda": 0.99}}, "seed": 3,
        "scales": {"slope": 14.0, "total_heat": 0.5}, "weight": 0.3, "fills_time_limit": true,
    });
    let settings: Settings = serde_json::from_value(released.clone()).unwrap();
    assert_eq!((settings.rule(), settings.weight), (Rule::Weighted, Weight::new(0.3)));
    let now = serde_json::to_value(settings).unwrap();
    released.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&now[key], value));
    let paper = serde_json::to_value(Settings::new(Algorithm::Sa)).unwrap();
    assert_eq!(paper.get("scales"), Some(&serde_json::Value::Null));
    let objectives =
        serde_json::from_str::<[Objective; 2]>(r#"["WeightedTardiness", "WeightedFlowtime"]"#);
    assert_eq!(objectives.unwrap(), [Objective::WeightedTardiness, Objective::WeightedFlowtime]);
}
