//! Correcting how a table is read, on its preview.

use std::path::Path;

use super::harness::*;
use crate::input::{Attempt, ReadOptions, Source};
use crate::shop::Objective;
use crate::tui::model::Effect;

fn on(text: &str) -> Bench {
    let attempt =
        Attempt::new(Source::holding(Path::new("shop.csv"), text.into()), ReadOptions::default());
    let mut bench =
        Bench::new(attempt.result.clone().unwrap().into_problem(Objective::Tardiness).0);
    bench.app.origin.format = "table".into();
    bench.app.attempt = Some(attempt);
    bench
}

const DOUBTFUL: &str = "Job,M1,M2,M3,Tenggat\nA,12,7,20,60\nB,30,14,9,90\nC,8,22,16,45\n";

#[test]
fn a_role_is_changed_with_a_key_and_the_flag_is_shown() {
    let mut bench = on(DOUBTFUL);
    assert!(bench.press("i").screen().contains("due?"), "{}", bench.screen());
    let screen = bench.press("m").screen();
    assert!(screen.contains("flowanneal shop.csv --machine-column=Tenggat"), "{screen}");
    assert!(screen.contains("4 machines") && !screen.contains('?'), "{screen}");
    assert!(bench.press("u").screen().contains("due?"));
    bench.type_unanswered("x\n");
    let Some(Effect::Open(launch)) = bench.app.effects.pop() else { panic!("nothing was opened") };
    let instance = launch.session.search().problem().instance();
    assert_eq!((instance.machines(), instance.due_dates()), (3, None));
}

#[test]
fn accepting_or_cancelling_without_a_change_leaves_the_run_alone() {
    for keys in ["i\n", "it\x1b"] {
        let mut bench = on(DOUBTFUL);
        bench.type_unanswered(keys);
        assert!(bench.app.effects.is_empty() && bench.app.dialog.is_none());
    }
}

#[test]
fn flags_can_be_typed_and_any_size_is_drawn() {
    let mut bench = on("5,8,4\n7,2,6\n");
    assert!(bench.press("it").screen().contains("3 jobs, 2 machines"));
    assert!(bench.press(": --bogus\n").screen().contains("--bogus"));
    assert!(
        bench.press("\x1b: --ignore-column 9\n\n").screen().contains("cannot be read like this")
    );
    for (width, height) in [(0, 0), (1, 1), (9, 5), (30, 9), (300, 90)] {
        assert!(text(&bench.frame(PLAIN, width, height)).is_ascii());
    }
}

#[test]
fn the_files_order_is_marked_on_the_front() {
    let screen = on("Job,M1,M2,Due\nA,30,2,90\nB,9,9,20\nC,2,30,35\n").wait(1).press("2").screen();
    assert!(
        screen.contains("F file") && screen.replace("Front", "").matches('F').count() >= 2,
        "{screen}"
    );
}
