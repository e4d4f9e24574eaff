//! A grid of settings, each given the same steps on the same seeds.

use std::time::Instant;

use rayon::prelude::*;

use super::budget::on_threads;
use super::{Budget, steps_between_checks};
use crate::pareto::Frame;
use crate::search::{
    Algorithm, Cooling, CoolingError, Length, Lookahead, Search, Settings, frame, rounded,
};
use crate::shop::Problem;

const USUAL_SEEDS: u64 = 5;

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    pub t0s: Vec<f64>,
    pub lengths: Vec<Length>,
    pub lookaheads: Vec<Lookahead>,
}

impl Grid {
    /// t0 from a tenth to ten times, and λ for runs from a quarter to four times as long.
    pub fn around(settings: &Settings) -> Self {
        let cooling = settings.cooling;
        let t0s = [0.1, 0.3, 1.0, 3.0, 10.0].map(|factor| rounded(cooling.t0() * factor, 6));
        let lambda = |factor: f64| {
            let drop = rounded(1.0 - cooling.lambda().powf(1.0 / factor), 2).min(0.99);
            Length::Lambda(rounded(1.0 - drop, 15))
        };
        Self {
            t0s: t0s.into_iter().filter(|&t0| t0 > cooling.tk()).collect(),
            lengths: [0.25, 0.5, 1.0, 2.0, 4.0].map(lambda).to_vec(),
            lookaheads: vec![settings.lookahead],
        }
    }
}

/// How one cell did over the seeds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Score {
    pub hypervolume: f64,
    /// The sample standard deviation of the hypervolume.
    pub spread: f64,
    pub acceptance: f64,
    pub seconds: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    /// By g, then t0, then length.
    pub cells: Vec<Settings>,
    /// Steps for each cell and seed. A cooling that ends sooner is followed by another.
    pub steps: u64,
    pub seeds: u64,
}

impl Sweep {
    /// Unless `steps` is given, each cell gets as many as the longest cooling takes.
    pub fn plan(
        base: &Settings,
        grid: &Grid,
        steps: Option<u64>,
        budget: &Budget,
    ) -> Result<Self, CoolingError> {
        let algorithm =
            if base.algorithm == Algorithm::Sa { Algorithm::Sa } else { Algorithm::Psa };
        let mut cells = Vec::new();
        for &lookahead in &grid.lookaheads {
            for &t0 in &grid.t0s {
                for &length in &grid.lengths {
                    let cooling = Cooling::new(t0, base.cooling.tk(), length)?;
                    cells.push(Settings { algorithm, lookahead, cooling, ..*base });
                }
            }
        }
        let steps = steps
            .or(cells.iter().map(|cell| cell.cooling.steps()).max())
            .ok_or(CoolingError::Order)?;
        Ok(Self { cells, steps, seeds: budget.runs.map_or(USUAL_SEEDS, u64::from) })
    }

    /// Reports each cell as it ends. Those that the budget cuts short are not reported.
    pub fn run(&self, problem: &Problem, budget: &Budget, report: impl Fn(usize, Score) + Sync) {
        let (frame, started) = (frame(problem), Instant::now());
        let stop = || budget.is_spent(started);
        on_threads(budget.thread_count(), || {
            self.cells.par_iter().enumerate().with_max_len(1).for_each(|(index, cell)| {
                let trial = |offset| {
                    let settings = Settings { seed: cell.seed.wrapping_add(offset), ..*cell };
                    self.trial(problem, settings, frame, &stop)
                };
                if let Some(trials) = (0..self.seeds).map(trial).collect::<Option<Vec<_>>>() {
                    report(index, Score::over(&trials));
                }
            });
        });
    }

    fn trial(
        &self,
        problem: &Problem,
        settings: Settings,
        frame: Frame,
        stop: &impl Fn() -> bool,
    ) -> Option<Score> {
        let started = Instant::now();
        let mut search = Search::new(problem, settings, 0);
        while let Some(left @ 1..) = self.steps.checked_sub(search.stats().steps()) {
            if stop() {
                return None;
            }
            if search.run_is_over() {
                search.start_run(search.progress().run + 1);
            }
            search.advance(left.min(steps_between_checks(&search)));
        }
        Some(Score {
            hypervolume: frame.share(search.front().points()),
            spread: 0.0,
            acceptance: search.stats().acceptance(),
            seconds: started.elapsed().as_secs_f64(),
        })
    }
}

impl Score {
    fn over(trials: &[Self]) -> Self {
        let count = trials.len() as f64;
        let mean = |value: fn(&Self) -> f64| trials.iter().map(value).sum::<f64>() / count;
        let hypervolume = mean(|trial| trial.hypervolume);
        let squares: f64 =
            trials.iter().map(|trial| (trial.hypervolume - hypervolume).powi(2)).sum();
        Self {
            hypervolume,
            spread: (squares / (count - 1.0).max(1.0)).sqrt(),
            acceptance: mean(|trial| trial.acceptance),
            seconds: mean(|trial| trial.seconds),
        }
    }

    /// The index of the highest hypervolume among the cells that have ended.
    pub fn best(scores: &[Option<Self>]) -> Option<usize> {
        let ended = scores
            .iter()
            .enumerate()
            .filter_map(|(index, score)| Some((index, score.as_ref()?.hypervolume)));
        ended.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;
    use crate::experiment::solve;
    use crate::shop::arbitrary::builtin;

    #[test]
    fn a_fast_cooling_is_repeated_until_it_has_had_the_same_steps() {
        let (problem, base) = (builtin(11), Settings::new(Algorithm::Psa));
        let grid = Grid {
            t0s: vec![50.0],
            lengths: vec![Length::Steps(500), Length::Steps(2000)],
            ..Grid::around(&base)
        };
        let runs = |runs: u64| Budget { runs: runs.try_into().ok(), ..Budget::default() };
        let sweep = Sweep::plan(&base, &grid, None, &runs(2)).unwrap();
        let scores = Mutex::new([None; 2]);
        sweep.run(&problem, &Budget::default(), |index, score| {
            scores.lock().unwrap()[index] = Some(score)
        });

        for (index, repeats) in [4, 1].into_iter().enumerate() {
            let [a, b] = [1, 2].map(|seed| {
                let outcome =
                    solve(&problem, &Settings { seed, ..sweep.cells[index] }, &runs(repeats));
                frame(&problem).share(outcome.front.points())
            });
            let score = scores.lock().unwrap()[index].unwrap();
            assert_eq!(score.hypervolume, (a + b) / 2.0);
            assert!((score.spread - (a - b).abs() / 2f64.sqrt()).abs() < 1e-12);
        }
    }
}
