//! How the cells of a sweep did, and which differences between them are more than noise.

use super::statistics::critical_t;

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
    pub(super) fn over(trials: &[Self]) -> Self {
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
}

impl Ranking {
    /// The variance is pooled over the cells, and the risk shared among all their pairs.
    pub fn of(scores: &[Option<Score>], seeds: u64) -> Option<Self> {
        let ended = || (0..).zip(scores).filter_map(|(index, score)| Some((index, (*score)?)));
        let (best, top) = ended().max_by(|a, b| a.1.hypervolume.total_cmp(&b.1.hypervolume))?;
        let (cells, seeds) = (ended().count() as f64, seeds as f64);
        let variance = ended().map(|(_, score)| score.spread.powi(2)).sum::<f64>() / cells;
        let noise = critical_t(cells * (seeds - 1.0), cells * (cells - 1.0) / 2.0)
            .map(|errors| errors * (2.0 * variance / seeds).sqrt());
        let is_tie =
            |score: Score| noise.is_none_or(|noise| top.hypervolume - score.hypervolume <= noise);
        let ties = scores.iter().map(|score| score.is_some_and(is_tie)).collect();
        Some(Self { best, noise, ties, ended: cells as usize })
    }

    /// The best among them.
    pub fn tie_count(&self) -> usize {
        self.ties.iter().filter(|&&is_tie| is_tie).count()
    }

    /// Where most cells tie, the best of them is only the luckiest.
    pub fn has_winner(&self) -> bool {
        2 * self.tie_count() <= self.ended
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ranking(means: &[f64], seeds: u64) -> Ranking {
        let score =
            |&hypervolume| Some(Score { hypervolume, spread: 0.01, acceptance: 0.0, seconds: 0.0 });
        Ranking::of(&means.iter().map(score).collect::<Vec<_>>(), seeds).unwrap()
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
