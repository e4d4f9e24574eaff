//! A grid of settings, each given the same steps on the same seeds.

use std::time::Instant;

use rayon::prelude::*;

use super::budget::on_threads;
use super::trial::run_for;
use super::{Budget, Score};
use crate::pareto::{Frame, Yardstick};
use crate::search::{
    Algorithm, Cooling, CoolingError, Length, Lookahead, Rule, Settings, frame, rounded,
};
use crate::shop::Problem;

const USUAL_SEEDS: u64 = 5;
/// The weighted rule needs this many runs to reach the middle of the front and both its ends.
const FEWEST_WEIGHTS: u64 = 3;

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    /// t0 and tk.
    pub temperatures: Vec<[f64; 2]>,
    pub lengths: Vec<Length>,
    pub lookaheads: Vec<Lookahead>,
}

impl Grid {
    /// t0 from a tenth to ten times, and λ for runs from a quarter to four times as long.
    ///
    /// Under the weighted rule tk follows t0, and the runs, being long already, reach only twice.
    pub fn around(settings: &Settings) -> Self {
        let (cooling, is_weighted) = (settings.cooling, settings.rule() == Rule::Weighted);
        let temperatures = [0.1, 0.3, 1.0, 3.0, 10.0].map(|factor| {
            let tk = if is_weighted { rounded(cooling.tk() * factor, 6) } else { cooling.tk() };
            [rounded(cooling.t0() * factor, 6), tk]
        });
        let longest = if is_weighted { 2.0 } else { 4.0 };
        let lambda = |factor: f64| {
            let drop = rounded(1.0 - cooling.lambda().powf(1.0 / factor), 2).min(0.99);
            Length::Lambda(rounded(1.0 - drop, 15))
        };
        Self {
            temperatures: temperatures.into_iter().filter(|[t0, tk]| t0 > tk).collect(),
            lengths: [16.0, 8.0, 4.0, 2.0, 1.0].map(|part| lambda(longest / part)).to_vec(),
            lookaheads: vec![settings.lookahead],
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    /// By g, then t0, then length.
    pub cells: Vec<Settings>,
    /// Steps for each cell and seed. A cooling that ends sooner is followed by another.
    pub steps: u64,
    pub seeds: u64,
    /// Scores against this, and not in the instance's wide frame.
    pub yardstick: Option<Yardstick>,
}

impl Sweep {
    /// Unless `steps` is given, each cell gets as many as the longest cooling takes, or
    /// enough for that to cover the front with weights.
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
            for &[t0, tk] in &grid.temperatures {
                for &length in &grid.lengths {
                    let cooling = Cooling::new(t0, tk, length)?;
                    cells.push(Settings { algorithm, lookahead, cooling, ..*base });
                }
            }
        }
        let covers_front = base.rule() == Rule::Weighted && base.weight.is_none();
        let runs = if covers_front { FEWEST_WEIGHTS } else { 1 };
        let steps = steps
            .or(cells.iter().map(|cell| runs * cell.cooling.steps()).max())
            .ok_or(CoolingError::Order)?;
        Ok(Self {
            cells,
            steps,
            seeds: budget.runs.map_or(USUAL_SEEDS, u64::from),
            yardstick: None,
        })
    }

    /// Reports each cell as it ends. Those that the budget cuts short are not reported.
    pub fn run(&self, problem: &Problem, budget: &Budget, report: impl Fn(usize, Score) + Sync) {
        let (frame, started) = (frame(problem), Instant::now());
        on_threads(budget.thread_count(), || {
            self.cells.par_iter().enumerate().with_max_len(1).for_each(|(index, cell)| {
                let trial = |offset| {
                    let settings = Settings { seed: cell.seed.wrapping_add(offset), ..*cell };
                    self.trial(problem, settings, frame, budget, started)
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
        budget: &Budget,
        sweep_started: Instant,
    ) -> Option<Score> {
        let started = Instant::now();
        let search = run_for(problem, settings, self.steps, budget, sweep_started)?;
        let points = search.front().points();
        Some(Score {
            hypervolume: self
                .yardstick
                .as_ref()
                .map_or_else(|| frame.share(points), |it| it.ratio(points)),
            spread: 0.0,
            acceptance: search.stats().acceptance(),
            seconds: started.elapsed().as_secs_f64(),
        })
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
            temperatures: vec![[50.0, 1.0]],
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
