//! How long batches take on this machine.

use std::time::{Duration, Instant};

use crate::search::{Algorithm, Change, Lookahead, Search, Settings, expected_advance};
use crate::shop::Problem;

/// About a millisecond of work at most, so that a stop is noticed soon.
pub(crate) fn steps_between_checks(search: &Search) -> u64 {
    let instance = search.problem().instance();
    let steps = (1_000_000 / (instance.effort() + 200)).max(1) as u64;
    // The hybrid uses every lane, so its steps are that much cheaper.
    if search.settings().algorithm == Algorithm::Hybrid { 8 * steps } else { steps }
}

/// The measured seconds for one batch at some values of g, rising.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BatchCosts(pub Vec<(usize, f64)>);

impl BatchCosts {
    /// Times a search of its own, for some tens of milliseconds in all.
    pub fn measure(problem: &Problem, settings: &Settings) -> Self {
        const TRIAL: Duration = Duration::from_micros(700);
        let mut search =
            Search::new(problem, Settings { algorithm: Algorithm::Psa, ..*settings }, 0);
        search.change(Change::Hold(true));
        // Cold, where the larger batches are used to the full.
        search.change(Change::Temperature(settings.cooling.tk()));
        let slice = steps_between_checks(&search).div_ceil(16);
        let mut trial = |g| {
            let lookahead = Lookahead::fixed(g).unwrap_or(Lookahead::AUTO);
            search.change(Change::Set(Settings { lookahead, ..*search.settings() }));
            let (started, batches) = (Instant::now(), search.stats().batches());
            while search.stats().batches() == batches || started.elapsed() < TRIAL {
                search.advance(slice);
            }
            started.elapsed().as_secs_f64() / (search.stats().batches() - batches) as f64
        };
        // The sizes take turns, so that a busy moment cannot spoil every trial of one.
        let mut pass = || Self([1, 2, 4, 8, 16, 32, 64].map(|g| (g, trial(g))).to_vec());
        pass().least(&pass()).least(&pass())
    }

    /// The lesser time at each g, which is the one that was not interrupted. No batch costs more
    /// than a larger one does, or than two of half its size, so those are limits too.
    pub fn least(mut self, other: &Self) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| own.1 = own.1.min(other.1));
        // A single lane takes another kernel.
        let batches = self.0.get_mut(1..).unwrap_or_default();
        for index in (1..batches.len()).rev() {
            batches[index - 1].1 = batches[index - 1].1.min(batches[index].1);
        }
        for index in 1..batches.len() {
            batches[index].1 = batches[index].1.min(2.0 * batches[index - 1].1);
        }
        self
    }

    /// Steps a second at each g, if this share of steps is accepted.
    pub fn speeds(&self, acceptance: f64) -> impl Iterator<Item = (usize, f64)> {
        self.0.iter().map(move |&(g, seconds)| (g, expected_advance(acceptance, g) / seconds))
    }

    /// At any g, taking a batch to cost as much as the next size up that was measured.
    pub fn speed(&self, g: usize, acceptance: f64) -> f64 {
        let seconds =
            self.0.iter().find(|measured| measured.0 >= g).map_or(1.0, |measured| measured.1);
        expected_advance(acceptance, g) / seconds
    }

    pub fn fastest(&self, acceptance: f64) -> (usize, f64) {
        self.speeds(acceptance)
            .fold((1, 0.0), |best, next| if next.1 > best.1 { next } else { best })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_busy_moment_does_not_survive_in_the_costs() {
        let costs =
            |seconds: [f64; 5]| BatchCosts([1, 2, 4, 8, 16].into_iter().zip(seconds).collect());
        let busy = costs([9.0, 3.0, 20.0, 5.0, 40.0]);
        assert_eq!(
            busy.least(&costs([4.0, 8.0, 30.0, 6.0, 50.0])),
            costs([4.0, 3.0, 5.0, 5.0, 10.0])
        );
    }
}
