//! The tour, and the yardstick that it leans on.

use super::harness::{Bench, named_shop};
use crate::search::Verdict;
use crate::shop::arbitrary::builtin;
use crate::tui::model::{Act, SCENES};

#[test]
fn the_demo_tells_its_story_with_real_runs_and_gives_the_settings_back() {
    let mut bench = Bench::new(builtin(11));
    let before = bench.app.controls;
    bench.app.begin(&[], &[]);
    bench.app.start_demo(bench.now);
    for (number, scene) in (1..).zip(&SCENES) {
        let early = bench.wait(1).screen();
        let early_advance = bench.app.snapshot.recent.steps_per_batch();
        let late = bench.wait(scene.seconds - 2).screen();
        assert!(late.contains(&format!("{number}/10")), "{late}");
        assert!(early.lines().skip(2).ne(late.lines().skip(2)), "nothing happens in:\n{late}");
        let (recent, demo) = (&bench.app.snapshot.recent, bench.app.demo.as_ref().unwrap());
        match scene.act {
            Act::Wander => assert!(recent.share(Verdict::TradeOff) > 0.05),
            Act::Melt => assert!(recent.share(Verdict::WorseAccepted) > 0.1),
            Act::Freeze => assert!(recent.share(Verdict::WorseAccepted) < 0.01),
            Act::LookAhead => assert!(recent.steps_per_batch() > 4.0 * early_advance),
            Act::Compare => {
                let last = demo.trio_so_far().unwrap().last().unwrap();
                let [hot, cold, tuned] =
                    last.each_ref().map(|still| bench.app.standing.closeness(&still.front));
                let rival = hot.unwrap().max(cold.unwrap());
                assert!(tuned.unwrap() > rival + 0.15 && late.contains("Too cold"), "{late}");
            }
            _ => {}
        }
        while bench.app.demo.as_ref().unwrap().scene == number - 1 {
            bench.wait_millis(20);
        }
    }
    assert!(bench.screen().contains("1/10"));
    assert_eq!(bench.wait(12).press("a").app.snapshot.controls, before);
    assert!(bench.app.demo.is_none());
}

#[test]
fn the_yardstick_is_the_headline_and_never_touches_the_search() {
    let [mut with, mut without, mut replaced] = [0; 3].map(|_| Bench::new(builtin(11)));
    without.app.config.yardstick = false;
    with.app.begin(&[], &[]);
    without.app.begin(&[], &[]);
    replaced.app.begin(&[[1600, 900], [1700, 0]], &[]);
    assert!(
        with.wait(3).screen().contains("% of yardstick")
            && without.wait(3).press("2").screen().contains("100.0% of the best found")
    );
    assert!(
        replaced.wait(3).screen().contains("% of reference")
            && replaced.app.standing.points().len() == 2
    );
    assert_eq!(with.press("2").app.snapshot.checkpoint, without.app.snapshot.checkpoint);
    let wandering = with.app.closeness().unwrap();
    assert!(with.press("u").wait(25).app.closeness().unwrap() > wandering + 0.3);
}

#[test]
fn a_proof_does_not_halt_the_demo() {
    let mut bench = Bench::new(named_shop());
    bench.app.begin(&[], &[]);
    bench.app.start_demo(bench.now);
    while !bench.app.snapshot.outcome.front.has_proof() {
        assert!(bench.wait(1).app.demo.as_ref().unwrap().scene < SCENES.len() - 1);
    }
    assert!(!bench.wait(1).app.snapshot.controls.paused);
}

#[test]
fn the_demo_can_be_paused_stepped_and_gone_back_in() {
    let mut bench = Bench::new(builtin(11));
    bench.app.start_demo(bench.now);
    let paused = bench.wait(2).press(" ").screen();
    assert_eq!(bench.wait(30).screen(), paused);
    let batches = bench.app.snapshot.outcome.stats.batches();
    assert_eq!(bench.press("..").app.snapshot.outcome.stats.batches(), batches + 2);

    assert!(bench.press(" →→→→→→").wait(1).screen().contains("7/10"));
    let taken = |bench: &mut Bench, keys| {
        let before = bench.press(keys).wait(1).app.snapshot.outcome.stats.clone();
        bench.wait(2).app.snapshot.outcome.stats.since(&before).share(Verdict::WorseAccepted)
    };
    assert!(taken(&mut bench, "←←") < 0.02 && bench.screen().contains("5/10"));
    assert!(taken(&mut bench, "←←") > 0.1 && bench.screen().contains("3/10"));
}
