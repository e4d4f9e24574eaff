//! The ratios in docs/performance.md: `[ONLY=WORD] cargo bench --bench ratios [-- LEVEL]`.
//!
//! The contenders in a ratio take turns and each keeps its best time, so a noisy machine slows
//! them alike. criterion times one thing at a time, and cannot do that.

mod common;

use std::time::Instant;

use common::{Plain, neighbours, taillard};
use flowanneal::{
    Algorithm, Budget, Cooling, Evaluator, Instance, Lookahead, Move, MoveKind, Objective,
    Objectives, Outcome, Problem, Rule, Settings, Setups, SimdLevel, solve,
};
use rand::{RngExt, SeedableRng};

/// The least seconds that each contender takes. All must give the same answer.
fn race<T: PartialEq>(contenders: usize, mut run: impl FnMut(usize) -> T) -> Vec<f64> {
    let (answer, mut best) = (run(0), vec![f64::INFINITY; contenders]);
    for _ in 0..9 {
        for (contender, best) in best.iter_mut().enumerate() {
            let started = Instant::now();
            let result = run(contender);
            *best = best.min(started.elapsed().as_secs_f64());
            assert!(result == answer, "contender {contender} gave another answer");
        }
    }
    best
}

fn size(problem: &Problem) -> String {
    format!("{}x{}", problem.instance().jobs(), problem.instance().machines())
}

/// Prints rows of figures, and under them each column's geometric mean.
fn print_table(heading: &str, rows: impl Iterator<Item = (String, Vec<f64>)>) {
    if std::env::var("ONLY").is_ok_and(|word| !heading.contains(&word)) {
        return;
    }
    println!("\n{heading}");
    let print = |name: &str, values: &[f64]| {
        println!(
            "{name:>10}{}",
            values.iter().map(|value| format!("{value:9.2}")).collect::<String>()
        )
    };
    let rows: Vec<_> = rows.inspect(|(name, values)| print(name, values)).collect();
    let mean = |column: usize| {
        (rows.iter().map(|row| row.1[column].ln()).sum::<f64>() / rows.len() as f64).exp()
    };
    print("geomean", &(0..rows[0].1.len()).map(mean).collect::<Vec<_>>());
}

fn throughput(problem: &Problem, simd: SimdLevel) -> Vec<f64> {
    const GS: [usize; 5] = [1, 8, 16, 32, 64];
    let ((moves, orders), mut plain) = (neighbours(problem), Plain::new(problem));
    let mut evaluator = Evaluator::new(problem, simd);
    let seconds = race(2 + GS.len(), |contender| match contender {
        0 => orders.iter().map(|order| plain.evaluate(order)).collect(),
        1 => evaluator.orders(&orders),
        _ => in_batches(&mut evaluator, &moves, GS[contender - 2]),
    });
    let cells = moves.len() * problem.instance().jobs() * problem.instance().machines();
    [1e9 * seconds[0] / cells as f64]
        .into_iter()
        .chain(seconds[1..].iter().map(|time| seconds[0] / time))
        .collect()
}

/// Setups from 1 to 99 for every pair of jobs on every machine, as in the SDST100 instances.
fn with_setups(problem: &Problem) -> Problem {
    let (jobs, machines) = (problem.instance().jobs(), problem.instance().machines());
    let mut generator = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let mut row = |_| (0..jobs).map(|_| generator.random_range(1..100)).collect::<Vec<u64>>();
    let tables: Vec<Vec<_>> = (0..machines).map(|_| (0..jobs).map(&mut row).collect()).collect();
    let setups = Setups::new((0..jobs).collect(), &tables).unwrap();
    Problem::new(problem.instance().clone().with_setups(setups).unwrap(), Objective::Tardiness)
}

/// Five windows of 200, spread over the machines and the schedule.
fn with_downtime(problem: &Problem) -> Problem {
    let (jobs, machines) = (problem.instance().jobs(), problem.instance().machines());
    let mut windows = vec![Vec::new(); machines];
    for window in 0..5 {
        let start = (10 * (window + 1) * jobs) as u64;
        windows[window * machines / 5].push(start..start + 200);
    }
    Problem::new(problem.instance().clone().with_downtime(windows).unwrap(), Objective::Tardiness)
}

fn with_stations(problem: &Problem) -> Problem {
    let counts = vec![3; problem.instance().machines()];
    Problem::new(problem.instance().clone().with_stations(&counts).unwrap(), Objective::Tardiness)
}

fn extended_throughput(problem: Problem, simd: SimdLevel) -> Vec<f64> {
    const GS: [usize; 3] = [1, 16, 32];
    let (jobs, machines) = (problem.instance().jobs(), problem.instance().machines());
    let ((moves, orders), mut plain) = (neighbours(&problem), Plain::new(&problem));
    let mut evaluator = Evaluator::new(&problem, simd);
    let seconds = race(1 + GS.len(), |contender| match contender.checked_sub(1) {
        None => orders.iter().map(|order| plain.evaluate(order)).collect(),
        Some(index) => in_batches(&mut evaluator, &moves, GS[index]),
    });
    let cells = (moves.len() * jobs * machines) as f64;
    [1e9 * seconds[0] / cells]
        .into_iter()
        .chain(seconds[1..].iter().map(|time| seconds[0] / time))
        .collect()
}

fn in_batches(evaluator: &mut Evaluator, moves: &[Move], g: usize) -> Vec<Objectives> {
    let mut results = vec![Objectives::default(); moves.len()];
    moves
        .chunks(g)
        .zip(results.chunks_mut(g))
        .for_each(|(moves, results)| evaluator.neighbours(moves, results));
    results
}

fn outcome(problem: &Problem, settings: Settings, runs: u64, threads: usize) -> Outcome {
    let mut budget = Budget::default();
    (budget.runs, budget.threads) = (runs.try_into().ok(), threads.try_into().ok());
    solve(problem, &settings, &budget)
}

/// The final order, which is the same for SA, any g and any number of threads.
fn walk(problem: &Problem, settings: Settings, runs: u64, threads: usize) -> Vec<usize> {
    outcome(problem, settings, runs, threads).final_order
}

/// SA for `None`, and otherwise PSA.
fn settings(lookahead: Option<Lookahead>, simd: SimdLevel) -> Settings {
    let mut settings =
        Settings::new(if lookahead.is_some() { Algorithm::Psa } else { Algorithm::Sa });
    (settings.lookahead, settings.simd) = (lookahead.unwrap_or(settings.lookahead), simd);
    settings
}

fn lookaheads(problem: &Problem, simd: SimdLevel) -> Vec<f64> {
    let all = [
        None,
        Lookahead::fixed(4),
        Lookahead::fixed(8),
        Lookahead::fixed(16),
        Lookahead::fixed(32),
        Some(Lookahead::AUTO),
    ];
    let seconds = race(all.len(), |contender| walk(problem, settings(all[contender], simd), 3, 1));
    [1e9 * seconds[0] / 30_000.0]
        .into_iter()
        .chain(seconds[1..].iter().map(|time| seconds[0] / time))
        .collect()
}

/// Five runs of 200,000 steps, at the temperatures that the rule calibrates.
fn weighted_lookaheads(problem: &Problem, moves: MoveKind, simd: SimdLevel) -> Vec<f64> {
    const STEPS: u64 = 200_000;
    let all = [
        None,
        Lookahead::fixed(8),
        Lookahead::fixed(16),
        Lookahead::fixed(32),
        Some(Lookahead::AUTO),
    ];
    let all = all.map(|lookahead| {
        let mut settings = settings(lookahead, simd).with_rule(Rule::Weighted, problem);
        let cooling = Cooling::with_steps(settings.cooling.t0(), settings.cooling.tk(), STEPS);
        (settings.cooling, settings.lookahead) =
            (cooling.unwrap(), lookahead.unwrap_or(Lookahead::AUTO));
        settings.move_kind = moves;
        settings
    });
    let seconds = race(all.len(), |contender| walk(problem, all[contender], 5, 1));
    let ratios = seconds[1..].iter().map(|time| seconds[0] / time);
    [1e9 * seconds[0] / (5 * STEPS) as f64].into_iter().chain(ratios).collect()
}

/// A shop like Taillard's, at any size and with its times multiplied by `scale`.
fn random_shop(jobs: usize, machines: usize, scale: u64) -> Problem {
    let mut generator = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let times: Vec<Vec<u64>> = (0..jobs)
        .map(|_| (0..machines).map(|_| scale * generator.random_range(1..100)).collect())
        .collect();
    let due = times
        .iter()
        .map(|row| (row.iter().sum::<u64>() as f64 * generator.random_range(1.0..4.0)) as u64)
        .collect();
    Problem::new(Instance::new(&times).unwrap().with_due_dates(due).unwrap(), Objective::Tardiness)
}

fn scaling((jobs, machines, scale): (usize, usize, u64), simd: SimdLevel) -> (String, Vec<f64>) {
    const STEPS: u64 = 10_000;
    let problem = random_shop(jobs, machines, scale);
    let mut all = [None, Lookahead::fixed(8), Lookahead::fixed(32)]
        .map(|lookahead| settings(lookahead, simd));
    all.iter_mut().for_each(|settings| {
        settings.cooling = Cooling::with_steps(100.0 * scale as f64, scale as f64, STEPS).unwrap()
    });
    let seconds = race(all.len(), |contender| walk(&problem, all[contender], 1, 1));
    let lanes = Evaluator::new(&problem, simd).lanes();
    let advance = STEPS as f64 / outcome(&problem, all[1], 1, 1).stats.batches() as f64;
    let per_cell =
        seconds.iter().map(|time| 1e12 * time / (STEPS as usize * jobs * machines) as f64);
    (size(&problem), [lanes as f64, advance].into_iter().chain(per_cell).collect())
}

fn main() {
    let simd = match std::env::args().skip(1).find(|argument| !argument.starts_with('-')) {
        Some(name) => SimdLevel::named(&name).expect("a SIMD level that this CPU has"),
        None => SimdLevel::best(),
    };
    println!("SIMD level: {simd}");
    let groups = || (1..=101).step_by(10).map(taillard);
    print_table(
        "Orders a second, against the plain loop\n           plain ns  transp.      g=1      g=8     g=16     g=32     g=64",
        groups().skip(3).map(|problem| (size(&problem), throughput(&problem, simd))),
    );
    for (name, extended) in [
        ("setups", with_setups as fn(&Problem) -> Problem),
        ("downtime", with_downtime),
        ("three machines a station", with_stations),
    ] {
        print_table(
            &format!("The same with {name}\n           plain ns      g=1     g=16     g=32"),
            groups()
                .skip(3)
                .map(|problem| (size(&problem), extended_throughput(extended(&problem), simd))),
        );
    }
    print_table(
        "PSA's steps a second, against SA's\n              SA ns      g=4      g=8     g=16     g=32     auto",
        groups().map(|problem| (size(&problem), lookaheads(&problem, simd))),
    );
    for moves in [MoveKind::Insert, MoveKind::Mixed] {
        print_table(
            &format!(
                "The same under the weighted rule, {moves:?}\n              SA ns      g=8     g=16     g=32     auto"
            ),
            groups()
                .skip(1)
                .map(|problem| (size(&problem), weighted_lookaheads(&problem, moves, simd))),
        );
    }
    let shops =
        [(200, 20, 1), (200, 20, 60), (500, 20, 1), (1000, 20, 1), (2000, 20, 1), (800, 60, 1)];
    print_table(
        "Picoseconds a step and cell\n              lanes  advance       SA      g=8     g=32",
        shops.into_iter().map(|shop| scaling(shop, simd)),
    );
    let two_threads = |problem: Problem| {
        // Enough runs to last about half a second on one thread.
        let runs =
            400_000 / (500 + problem.instance().jobs() * problem.instance().machines()) as u64;
        let seconds = race(2, |contender| {
            walk(&problem, settings(Lookahead::fixed(8), simd), 2 * runs, contender + 1)
        });
        (size(&problem), vec![seconds[0] / seconds[1]])
    };
    print_table("Independent runs on 2 threads, against 1", groups().map(two_threads));
}
