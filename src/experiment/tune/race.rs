//! A race on shared seeds: losers drop out, and the leader's neighbours join.
//!
//! Every entrant takes the same blocks in the same order, a block being one instance and seed.

use super::lattice::{Place, neighbours, starting_places};
use crate::experiment::statistics::{mean, squares};

/// An entrant this many standard errors behind the leader drops out, and one as far ahead leads.
const CLEAR: f64 = 2.0;
/// The field is cut from the first size to the second as the time passes.
const FIELD: [f64; 2] = [17.0, 3.0];
/// After this share of the time, a newcomer could not catch up.
const ENTRIES_CLOSE: f64 = 0.7;
/// More blocks than this could only separate entrants that hardly differ.
const MOST_BLOCKS: usize = 64;

struct Entrant {
    place: Place,
    scores: Vec<f64>,
    is_racing: bool,
}

pub(super) struct Race<F> {
    entrants: Vec<Entrant>,
    leader: usize,
    exists: F,
}

fn is_clear(leads: &[f64], variance: Option<f64>) -> bool {
    variance
        .is_some_and(|variance| mean(leads).abs() >= CLEAR * (variance / leads.len() as f64).sqrt())
}

impl<F: Fn(Place) -> bool> Race<F> {
    pub fn new(exists: F) -> Self {
        let mut race = Self { entrants: Vec::new(), leader: 0, exists };
        race.enter(starting_places());
        race
    }

    fn enter(&mut self, places: impl Iterator<Item = Place>) {
        for place in places {
            if (self.exists)(place) && self.entrants.iter().all(|entrant| entrant.place != place) {
                self.entrants.push(Entrant { place, scores: Vec::new(), is_racing: true });
            }
        }
    }

    fn racing(&self) -> impl Iterator<Item = (usize, &Entrant)> {
        self.entrants.iter().enumerate().filter(|(_, entrant)| entrant.is_racing)
    }

    /// Those that are still racing, and those that have had a trial.
    pub fn field(&self) -> (usize, usize) {
        (
            self.racing().count(),
            self.entrants.iter().filter(|entrant| !entrant.scores.is_empty()).count(),
        )
    }

    /// `None` before the first score.
    pub fn leader(&self) -> Option<Place> {
        self.entrants
            .get(self.leader)
            .filter(|leader| !leader.scores.is_empty())
            .map(|leader| leader.place)
    }

    /// The places and blocks to try next, enough for `threads`. There are none once it is decided.
    pub fn next_round(&self, threads: usize) -> Vec<(Place, usize)> {
        let (depth, racing) = (
            self.entrants.get(self.leader).map_or(0, |leader| leader.scores.len()),
            self.field().0,
        );
        let width = threads.div_ceil(racing.max(1));
        // The others wait for newcomers, so that a move to better ground stays cheap.
        let is_level = self.racing().all(|(_, entrant)| entrant.scores.len() >= depth);
        let more = if racing > 1 && is_level { (depth / 4).max(width) } else { 0 };
        let depth = (depth + more).clamp(1, MOST_BLOCKS);
        // A newcomer catches up in doublings, so that a poor one costs little.
        let trials = |(_, entrant): (usize, &Entrant)| {
            let (place, done) = (entrant.place, entrant.scores.len());
            (done..depth.min((2 * done).max(done + width).max(2))).map(move |block| (place, block))
        };
        self.racing().flat_map(trials).collect()
    }

    /// A score counts only if those of all earlier blocks do.
    pub fn record(&mut self, (place, block): (Place, usize), score: f64) {
        let is_due =
            |entrant: &&mut Entrant| entrant.place == place && entrant.scores.len() == block;
        self.entrants.iter_mut().filter(is_due).for_each(|entrant| entrant.scores.push(score));
    }

    /// Block by block, as far as both have come.
    fn leads(&self, entrant: &Entrant) -> Vec<f64> {
        entrant
            .scores
            .iter()
            .zip(&self.entrants[self.leader].scores)
            .map(|(own, leader)| own - leader)
            .collect()
    }

    /// Each with its leads on the leader, the best first, and the variance of a lead.
    fn rivals(&self) -> (Vec<(usize, Vec<f64>)>, Option<f64>) {
        let rivals = self.racing().filter(|&(index, _)| index != self.leader);
        let rivals = rivals.map(|(index, entrant)| (index, self.leads(entrant)));
        let mut rivals: Vec<_> = rivals.filter(|(_, leads)| !leads.is_empty()).collect();
        rivals.sort_by(|a, b| mean(&b.1).total_cmp(&mean(&a.1)));
        // Those that have dropped out tell as much about the noise.
        let all = self.entrants.iter().enumerate().filter(|&(index, _)| index != self.leader);
        let all: Vec<_> =
            all.map(|(_, entrant)| self.leads(entrant)).filter(|leads| leads.len() > 1).collect();
        let freedom: usize = all.iter().map(|leads| leads.len() - 1).sum();
        let variance = all.iter().map(|leads| squares(leads)).sum::<f64>() / freedom as f64;
        (rivals, (freedom > 0).then_some(variance))
    }

    /// To be called after each round, with the share of the time that has gone.
    pub fn settle(&mut self, time_gone: f64) {
        let (rivals, variance) = self.rivals();
        let depth = self.entrants[self.leader].scores.len();
        let is_ahead = |leads: &[f64]| match leads.len() >= depth {
            true => mean(leads) > 0.0,
            false => mean(leads) > 0.0 && is_clear(leads, variance),
        };
        let challenger = rivals.into_iter().find(|(_, leads)| is_ahead(leads));
        self.leader = challenger.map_or(self.leader, |(index, _)| index);

        let (rivals, variance) = self.rivals();
        let field = (FIELD[0] + (FIELD[1] - FIELD[0]) * time_gone.min(1.0)).round() as usize;
        for (rank, (index, leads)) in (2..).zip(rivals) {
            let is_behind = mean(&leads) <= 0.0 && is_clear(&leads, variance);
            self.entrants[index].is_racing = rank <= field && !is_behind;
        }
        if let Some(leader) = self.leader().filter(|_| depth > 1 && time_gone < ENTRIES_CLOSE) {
            self.enter(neighbours(leader));
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// The winner and the trials taken, on a noisy hill with its top at `top`.
    fn race_to(top: Place, steepness: f64, seed: u64) -> (Place, usize) {
        let (mut race, mut trials) =
            (Race::new(|place: Place| place[3..] == [0, 0] || top[3..] != [0, 0]), 0);
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(seed);
        while let round @ [_, ..] = &race.next_round(2)[..] {
            for &(place, block) in round {
                let distance: i32 = place.iter().zip(top).map(|(own, top)| (own - top).abs()).sum();
                let noise = steepness * random.random_range(-1.0..1.0);
                race.record((place, block), block as f64 - steepness * f64::from(distance) + noise);
            }
            trials += round.len();
            race.settle(0.0);
        }
        (race.leader().unwrap(), trials)
    }

    #[test]
    fn it_widens_its_range_to_reach_a_far_top_and_drops_losers_early() {
        for seed in 0..20 {
            let (winner, trials) = race_to([11, 2, -3, 0, 0], 0.1, seed);
            assert!(
                winner == [11, 2, -3, 0, 0] && trials < 500,
                "seed {seed}: {winner:?} after {trials}"
            );
        }
    }

    #[test]
    fn it_finds_the_best_parts_too() {
        assert_eq!(race_to([2, 0, 1, 4, 3], 0.1, 1).0, [2, 0, 1, 4, 3]);
    }

    #[test]
    fn where_all_are_equal_the_centre_stays_and_the_race_is_short() {
        let (winner, trials) = race_to([4, 0, 0, 0, 0], 0.0, 0);
        assert!(winner == [0; 5] && trials < 60, "{winner:?} after {trials}");
    }
}
