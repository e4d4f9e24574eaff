//! How the cells of a grid did, and which differences between them are more than noise.

use super::Record;
use crate::experiment::statistics::{critical_t, mean, squares};

/// How one cell did over the seeds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Score {
    pub hypervolume: f64,
    /// The sample standard deviation of the hypervolume.
    pub spread: f64,
    pub acceptance: f64,
    pub seconds: f64,
}

impl Score {
    /// Each trial comes with its hypervolume. `None` if there are none.
    pub(super) fn over(trials: &[(&Record, f64)]) -> Option<Self> {
        let all = |value: fn(&(&Record, f64)) -> f64| trials.iter().map(value).collect::<Vec<_>>();
        (!trials.is_empty()).then(|| Self {
            hypervolume: mean(&all(|trial| trial.1)),
            spread: (squares(&all(|trial| trial.1)) / (trials.len() - 1).max(1) as f64).sqrt(),
            acceptance: mean(&all(|trial| trial.0.acceptance)),
            seconds: mean(&all(|trial| trial.0.seconds)),
        })
    }
}

/// The cells that have ended, beside the best of them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ranking {
    pub best: usize,
    /// The least gap to the best that is more than noise. One seed cannot tell.
    pub noise: Option<f64>,
    /// For each cell, whether it has ended within noise of the best.
    pub ties: Vec<bool>,
    pub ended: usize,
    /// Every trial has ended, and each had the steps for a whole run.
    is_fair: bool,
}

impl Ranking {
    /// The variance is pooled over the cells, and the risk shared among all their pairs.
    pub fn of(scores: &[Option<Score>], seeds: u64, is_fair: bool) -> Option<Self> {
        let ended = || (0..).zip(scores).filter_map(|(index, score)| Some((index, (*score)?)));
        let (best, top) = ended().max_by(|a, b| a.1.hypervolume.total_cmp(&b.1.hypervolume))?;
        let (cells, seeds) = (ended().count() as f64, seeds as f64);
        let variance = ended().map(|(_, score)| score.spread.powi(2)).sum::<f64>() / cells;
        let noise = critical_t(cells * (seeds - 1.0), cells * (cells - 1.0) / 2.0)
            .map(|errors| errors * (2.0 * variance / seeds).sqrt());
        let is_tie =
            |score: Score| noise.is_none_or(|noise| top.hypervolume - score.hypervolume <= noise);
        let ties = scores.iter().map(|score| score.is_some_and(is_tie)).collect();
        Some(Self { best, noise, ties, ended: cells as usize, is_fair })
    }

    /// The best among them.
    pub fn tie_count(&self) -> usize {
        self.ties.iter().filter(|&&is_tie| is_tie).count()
    }

    /// Where most cells tie, the best of them is only the luckiest.
    pub fn has_winner(&self) -> bool {
        self.is_fair && 2 * self.tie_count() <= self.ended
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ranking(means: &[f64], seeds: u64) -> Ranking {
        let score =
            |&hypervolume| Some(Score { hypervolume, spread: 0.01, acceptance: 0.0, seconds: 0.0 });
        Ranking::of(&means.iter().map(score).collect::<Vec<_>>(), seeds, true).unwrap()
    }

    #[test]
    fn a_winner_must_stand_clear_of_most_cells() {
        let clear = ranking(&[0.5, 0.6, 0.595, 0.4], 5);
        assert_eq!((clear.best, &clear.ties[..]), (1, &[false, true, true, false][..]));
        assert!(clear.has_winner());
        assert!(!ranking(&[0.59, 0.6, 0.595, 0.4], 5).has_winner());
        assert!(!ranking(&[0.1, 0.9], 1).has_winner());
    }
}
