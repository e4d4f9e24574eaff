use std::time::{Duration, Instant};

use proptest::prelude::*;

use super::*;
use crate::config::Pace;
use crate::experiment::{Budget, solve};
use crate::search::{Algorithm, Change, Cooling, Lookahead, Session, Settings};
use crate::shop::arbitrary::{builtin, problem};

fn driver(pace: Pace, now: Instant) -> Driver {
    Driver::new(Session::new(&builtin(1), Settings::new(Algorithm::Psa)), pace, now)
}

/// Works for some simulated seconds.
fn simulate(driver: &mut Driver, start: Instant, seconds: u64) -> Snapshot {
    let mut now = start;
    while now < start + Duration::from_secs(seconds) {
        now += driver.work(now).unwrap();
    }
    driver.snapshot(now)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]
    #[test]
    fn a_paced_paused_watched_run_equals_solve(
        problem in problem(15, 6),
        seed: u64,
        script in prop::collection::vec((0..5u8, 1..3000u64), 1..12),
    ) {
        let cooling = Cooling::with_steps(100.0, 1.0, 700).unwrap();
        let settings = Settings { seed, cooling, ..Settings::new(Algorithm::Psa) };
        let mut now = Instant::now();
        let mut driver = Driver::new(Session::new(&problem, settings), Pace::Auto, now);
        let commands = script.iter().map(|&(kind, rate)| match kind {
            0 => Command::Pause(true),
            1 => Command::Pause(false),
            2 => Command::Pace(Pace::StepsPerSecond(rate)),
            3 => Command::Pace(Pace::Unlimited),
            _ => Command::Step,
        });
        let mut commands = commands.chain([Command::Step]).cycle();
        for tick in 0.. {
            if tick % 4 == 0 {
                driver.obey(commands.next().unwrap(), now);
            } else {
                now += Duration::from_millis(30);
                driver.work(now);
            }
            let progress = driver.snapshot(now).progress;
            if progress.run == 2 && progress.remaining == 0 {
                break;
            }
        }
        let headless = solve(&problem, &settings, &Budget { runs: 3.try_into().ok(), ..Budget::default() });
        let watched = driver.outcome();
        prop_assert_eq!((watched.front, watched.final_order, watched.stats), (headless.front, headless.final_order, headless.stats));
    }
}

#[test]
fn by_default_a_cooling_takes_twenty_seconds_and_then_the_next_starts() {
    let start = Instant::now();
    let progress = simulate(&mut driver(Pace::Auto, start), start, 21).progress;
    assert_eq!(progress.run, 1);
    assert!(progress.step.abs_diff(500) < 20, "{progress:?}");
}

#[test]
fn changes_act_while_paused_and_keep_the_front() {
    let start = Instant::now();
    let mut driver = driver(Pace::Auto, start);
    let before = simulate(&mut driver, start, 5);
    let now = start + Duration::from_secs(6);
    driver.obey(Command::Pause(true), now);
    driver.obey(Command::Change(Change::Heat(2.0)), now);
    let settings = Settings { lookahead: Lookahead::fixed(3).unwrap(), ..before.controls.settings };
    driver.obey(Command::Change(Change::Set(settings)), now);
    assert_eq!(driver.work(now), None);
    let after = driver.snapshot(now);
    assert_eq!(
        (after.progress.temperature, after.progress.lanes),
        (2.0 * before.progress.temperature, 3)
    );
    assert_eq!(after.outcome.front, before.outcome.front);

    driver.obey(Command::Rerun(Settings::new(Algorithm::Sa)), now);
    assert_eq!(driver.snapshot(now).outcome.front.points().len(), 1);
    assert_eq!(driver.outcome().front, before.outcome.front);
}

#[test]
fn the_solver_goes_on_when_nobody_reads_its_snapshots() {
    let mut driver = driver(Pace::Auto, Instant::now());
    driver.obey(Command::Pause(true), Instant::now());
    let solver = Solver::spawn(driver, Duration::ZERO).unwrap();
    let snapshots = solver.snapshots.clone();
    (0..500).for_each(|_| solver.send(Command::Step));
    assert_eq!(solver.stop().unwrap().outcome().stats.batches(), 500);
    assert_eq!(snapshots.iter().map(|snapshot| snapshot.commands).collect::<Vec<_>>(), [501]);
}
