//! The stages of a run of the hybrid.

use super::proof::MOST_JOBS;
use crate::shop::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Construct,
    Prove,
    Probe,
    Beam,
    Anneal,
    Fill,
}

impl Phase {
    /// Those that a run shows: a probe is a narrow beam, and only a small shop is proved.
    pub fn shown(problem: &Problem) -> [Self; 4] {
        [
            Self::Construct,
            if problem.jobs() <= MOST_JOBS { Self::Prove } else { Self::Beam },
            Self::Anneal,
            Self::Fill,
        ]
    }

    /// Whether moves face the Metropolis test, so that the temperature matters.
    pub fn anneals(self) -> bool {
        matches!(self, Self::Anneal | Self::Fill)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Construct => "construct",
            Self::Prove => "prove",
            Self::Probe | Self::Beam => "beam",
            Self::Anneal => "anneal",
            Self::Fill => "fill",
        }
    }
}
