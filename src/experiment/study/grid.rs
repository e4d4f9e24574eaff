//! A grid of temperatures, lengths and lookaheads on one shop.

use super::{Allowance, Design, Entry, Shop, Study};
use crate::search::{Algorithm, Cooling, CoolingError, Length, Lookahead, Rule, Settings, rounded};
use crate::shop::Problem;

pub(crate) const USUAL_SEEDS: u64 = 5;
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

    /// The cells go by g, then t0, then length. Unless `steps` is given, each gets as many as the
    /// longest cooling takes, or enough for that to cover the front with weights.
    pub fn study(
        &self,
        problem: &Problem,
        base: &Settings,
        steps: Option<u64>,
        seeds: Option<u64>,
    ) -> Result<Study, CoolingError> {
        let algorithm =
            if base.algorithm == Algorithm::Sa { Algorithm::Sa } else { Algorithm::Psa };
        let (mut entries, mut cells) = (Vec::new(), Vec::new());
        for &lookahead in &self.lookaheads {
            for &[t0, tk] in &self.temperatures {
                for &length in &self.lengths {
                    let cooling = Cooling::new(t0, tk, length)?;
                    entries.push(Entry::new(
                        problem,
                        Settings { algorithm, lookahead, cooling, ..*base },
                    ));
                    cells.push(vec![
                        t0.to_string(),
                        cooling.steps().to_string(),
                        lookahead.to_string(),
                    ]);
                }
            }
        }
        let longest = entries.iter().map(|entry| brief_steps(problem, &entry.settings)).max();
        let steps = longest.map(|longest| steps.unwrap_or(longest)).ok_or(CoolingError::Order)?;
        let problems = vec![vec![problem.clone(); cells.len()]];
        let design = Design {
            varied: ["t0", "steps", "g"].map(String::from).into(),
            cells,
            shops: vec![Shop::new(problem, Allowance::Steps(steps), entries)],
            first_seed: base.seed,
            seeds: seeds.unwrap_or(USUAL_SEEDS),
            is_grid: true,
        };
        Ok(Study { design, problems })
    }
}

/// The fewest steps that give a whole front.
pub(crate) fn brief_steps(problem: &Problem, settings: &Settings) -> u64 {
    settings.run_steps(problem) * if settings.covers_the_front() { FEWEST_WEIGHTS } else { 1 }
}
