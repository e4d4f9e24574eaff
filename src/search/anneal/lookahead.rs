//! How far PSA looks ahead, and what to expect of it.

use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) const MAX_LOOKAHEAD: usize = 64;

/// PSA's g: how many moves a batch evaluates. It never changes the trajectory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Option<usize>", into = "Option<usize>")]
pub struct Lookahead(Option<usize>);

impl Lookahead {
    /// Follows the acceptance rate: the fewer steps are accepted, the further PSA looks.
    pub const AUTO: Self = Self(None);
    pub(crate) const PAPER: Self = Self(Some(8));

    /// A fixed g, if it is from 1 to 64.
    pub fn fixed(g: usize) -> Option<Self> {
        (1..=MAX_LOOKAHEAD).contains(&g).then_some(Self(Some(g)))
    }

    pub(crate) fn get(self) -> Option<usize> {
        self.0
    }
}

impl From<Lookahead> for Option<usize> {
    fn from(lookahead: Lookahead) -> Self {
        lookahead.0
    }
}

impl TryFrom<Option<usize>> for Lookahead {
    type Error = &'static str;

    fn try_from(g: Option<usize>) -> Result<Self, Self::Error> {
        g.map_or(Some(Self::AUTO), Self::fixed).ok_or("g must be from 1 to 64")
    }
}

impl fmt::Display for Lookahead {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0.map_or_else(|| "auto".to_owned(), |g| g.to_string()))
    }
}

/// The chance that the first accepted lane is `position`, from 1, if steps are independent.
pub(crate) fn hit_probability(acceptance: f64, position: usize) -> f64 {
    acceptance * libm::pow(1.0 - acceptance, position as f64 - 1.0)
}

/// The steps that a batch of `g` advances on average.
pub(crate) fn expected_advance(acceptance: f64, g: usize) -> f64 {
    if acceptance <= 0.0 {
        return g as f64;
    }
    let all_rejected = (0..g).fold(1.0, |chance, _| chance * (1.0 - acceptance));
    (1.0 - all_rejected) / acceptance
}

/// Chooses g for [`Lookahead::AUTO`]. It counts work and reads no clock, so runs repeat exactly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AdaptiveLookahead {
    pub g: Lookahead,
    /// Since g was last chosen.
    pub steps: u32,
    pub accepted: u32,
}

impl Default for AdaptiveLookahead {
    fn default() -> Self {
        Self { g: Lookahead::PAPER, steps: 0, accepted: 0 }
    }
}

impl AdaptiveLookahead {
    #[inline]
    pub fn observe(
        &mut self,
        steps: usize,
        accepted: bool,
        window: u32,
        cost: impl Fn(usize) -> f64,
    ) {
        self.steps = self.steps.saturating_add(steps as u32);
        self.accepted = self.accepted.saturating_add(accepted.into());
        if self.steps < window {
            return;
        }
        let acceptance = f64::from(self.accepted) / f64::from(self.steps);
        let speeds =
            [1, 2, 4, 8, 16, 32, 64].map(|g| (g, expected_advance(acceptance, g) / cost(g)));
        let fastest = speeds.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(g, _)| g);
        *self = Self { g: Lookahead(fastest), steps: 0, accepted: 0 };
    }
}
