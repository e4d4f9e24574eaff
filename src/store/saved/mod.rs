//! Saved runs: an instance and a checkpoint, in one RON file with a format version.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::input::ron_text::{self, is_saved_run};
use crate::input::{InputError, Origin, file};
use crate::search::Checkpoint;
use crate::shop::{Instance, InstanceError, Objective, Problem, Units};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "SavedRun")]
struct File {
    version: u32,
    origin: Origin,
    objective: Objective,
    instance: Shop,
    checkpoint: Checkpoint,
}

/// Times are whole ticks of `10^-decimals` units.
#[derive(Serialize, Deserialize)]
struct Shop {
    name: String,
    decimals: u32,
    job_names: Option<Vec<String>>,
    machine_names: Option<Vec<String>>,
    due_dates: Option<Vec<u64>>,
    times: Vec<Vec<u64>>,
}

impl Shop {
    fn into_instance(self) -> Result<Instance, InstanceError> {
        if self.decimals > Units::MAX_DECIMALS {
            return Err(InstanceError::Overflow);
        }
        let instance =
            Instance::assemble(&self.times, self.due_dates, self.job_names, self.machine_names)?;
        Ok(instance.named(self.name).in_units(Units { decimals: self.decimals }))
    }
}

pub(crate) struct SavedRun {
    pub problem: Problem,
    pub origin: Origin,
    pub checkpoint: Checkpoint,
}

pub(crate) fn render(problem: &Problem, origin: &Origin, checkpoint: &Checkpoint) -> String {
    let instance = problem.instance();
    let shop = Shop {
        name: instance.name().to_owned(),
        decimals: instance.units().decimals,
        job_names: instance.job_names().map(<[_]>::to_vec),
        machine_names: instance.machine_names().map(<[_]>::to_vec),
        due_dates: instance.due_dates().map(<[_]>::to_vec),
        times: instance.rows().map(<[_]>::to_vec).collect(),
    };
    let file = File {
        version: VERSION,
        origin: origin.clone(),
        objective: problem.objective(),
        instance: shop,
        checkpoint: checkpoint.clone(),
    };
    let layout = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
    format!(
        "SavedRun{}\n",
        ron::ser::to_string_pretty(&file, layout).expect("every part has a RON form")
    )
}

pub(crate) fn read(path: &Path) -> Result<SavedRun, InputError> {
    file::parse_text(path, parse)
}

fn parse(text: &str) -> Result<SavedRun, InputError> {
    const DAMAGED: &str =
        "the saved run is damaged; resume an earlier save, or start again from the instance";
    if !is_saved_run(text) {
        return Err(InputError::new(
            "this is not a saved run; give a file that --save, the e key or an autosave wrote",
        ));
    }
    ron_text::check_version(text, VERSION)?;
    let file: File =
        ron::from_str(text).map_err(|error| InputError::from(error).advising(DAMAGED))?;
    let instance =
        file.instance.into_instance().map_err(|error| InputError::new(error).advising(DAMAGED))?;
    let problem = Problem::new(instance, file.objective);
    match file.checkpoint.flaw(&problem) {
        Some(part) => {
            Err(InputError::new(format!("its {part} does not fit its instance")).advising(DAMAGED))
        }
        None => Ok(SavedRun { problem, origin: file.origin, checkpoint: file.checkpoint }),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::search::{Algorithm, Change, Cooling, Lookahead, Session, Settings};
    use crate::shop::arbitrary::{builtin, problem};

    const ALGORITHMS: [Algorithm; 3] = [Algorithm::Sa, Algorithm::Psa, Algorithm::Hybrid];

    fn saved(session: &Session) -> String {
        let origin = Origin { arguments: "shop".into(), format: "test".into(), notes: Vec::new() };
        render(session.search().problem(), &origin, &session.checkpoint())
    }

    fn short_runs(algorithm: Algorithm) -> Settings {
        let cooling = Cooling::with_steps(100.0, 1.0, 900).unwrap();
        Settings { cooling, hybrid_steps: 4_000.try_into().ok(), ..Settings::new(algorithm) }
    }

    fn any_change() -> impl Strategy<Value = Change> {
        prop_oneof![
            prop::sample::select(&ALGORITHMS[..]).prop_map(Change::Algorithm),
            (0..40usize)
                .prop_map(|g| Change::Lookahead(Lookahead::fixed(g).unwrap_or(Lookahead::AUTO))),
            (0.9..0.999f64).prop_map(|lambda| Change::Cooling(
                Cooling::with_lambda(70.0, 0.3, lambda).unwrap()
            )),
            (1..9_000u64).prop_map(|steps| Change::HybridSteps(steps.try_into().ok())),
            (0.1..9.0).prop_map(Change::Heat),
            any::<bool>().prop_map(Change::Hold),
            prop::sample::select(vec![
                Change::Reheat,
                Change::Restart,
                Change::Seed(5),
                Change::Temperature(3.0),
                Change::Lookahead(Lookahead::AUTO)
            ]),
        ]
    }

    fn play(session: &mut Session, script: &[(u64, Option<Change>)]) {
        for &(steps, change) in script {
            session.advance(steps);
            change.into_iter().for_each(|change| session.change(change));
        }
    }

    proptest! {
        #[test]
        fn a_resumed_run_and_a_replay_both_equal_the_unbroken_run(
            problem in problem(20, 6),
            algorithm in prop::sample::select(&ALGORITHMS[..]),
            script in prop::collection::vec((1..1500u64, prop::option::weighted(0.4, any_change())), 1..14),
            cut: prop::sample::Index,
        ) {
            let (before, after) = script.split_at(cut.index(script.len()));
            let settings = short_runs(algorithm);
            let mut unbroken = Session::new(&problem, settings);
            play(&mut unbroken, before);
            let run = parse(&saved(&unbroken))?;
            prop_assert_eq!(&run.problem, &problem);
            let mut resumed = run.checkpoint.resume(&problem, settings.simd);
            play(&mut unbroken, after);
            play(&mut resumed, after);
            prop_assert_eq!(saved(&resumed), saved(&unbroken));

            let mut replayed = parse(&saved(&resumed))?.checkpoint.replay(&problem, settings.simd);
            while replayed.is_replaying() {
                replayed.advance(77);
            }
            prop_assert_eq!(saved(&replayed), saved(&unbroken));
        }

        #[test]
        fn a_damaged_file_is_refused_or_still_runs(
            place: prop::sample::Index,
            replacement in "[0-9]{0,3}|9{19}|-1|NaN|inf|[\\[\\](),]",
            algorithm in prop::sample::select(&ALGORITHMS[..]),
        ) {
            let mut session = Session::new(&builtin(1), short_runs(algorithm));
            play(&mut session, &[(300, Some(Change::Heat(2.0))), (300, None)]);
            let mut text = saved(&session);
            let digits: Vec<_> = text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
            let at = *place.get(&digits);
            prop_assert!(parse(&text[..at]).is_err_and(|error| error.to_string().contains("damaged")));
            text.replace_range(at..=at, &replacement);
            if let Ok(run) = parse(&text) {
                let mut session = run.checkpoint.resume(&run.problem, session.search().settings().simd);
                prop_assert!((0..9).all(|_| session.advance(900) > 0));
            }
        }
    }
}
