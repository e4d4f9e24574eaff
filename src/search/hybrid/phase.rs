//! The stages of a run of the hybrid.

use super::proof::is_provable;
use crate::shop::Problem;

/// Where a run stands, with what it must remember from one round to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Construct,
    /// A short search for points that make a proof quicker.
    WarmUp,
    Prove,
    /// The run is over.
    Proved,
    /// Narrow beams of every kind.
    Probe,
    Beam,
    /// With the steps spent when the chains began to cool, and the front's least makespan when
    /// the round began.
    Anneal(u64, u64),
    /// With the same steps, in case a reheat leads back to annealing.
    Fill(u64),
}

impl Stage {
    pub(super) fn phase(self) -> Phase {
        match self {
            Self::Construct => Phase::Construct,
            Self::WarmUp | Self::Prove | Self::Proved => Phase::Prove,
            Self::Probe => Phase::Probe,
            Self::Beam => Phase::Beam,
            Self::Anneal(..) => Phase::Anneal,
            Self::Fill(_) => Phase::Fill,
        }
    }
}

/// A [`Stage`] as people are shown it.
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
            if is_provable(problem) { Self::Prove } else { Self::Beam },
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
