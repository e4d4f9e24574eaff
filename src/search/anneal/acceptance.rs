//! The acceptance rule in force in a run, with the state that only it needs.

use super::rule::{Criterion, Dominance, WeightedCost};
use super::{Gate, ScaledRule, Weight, Weighting};
use crate::search::Settings;
use crate::shop::{Objectives, Problem, Units};

#[derive(Clone)]
pub(super) enum Acceptance {
    Pareto(Dominance),
    Weighted { weight: Weight, cost: WeightedCost, weighting: Weighting },
}

impl Acceptance {
    pub fn new(settings: &Settings, units: Units, run: u64, weighting: Weighting) -> Self {
        match settings.rule {
            ScaledRule::Pareto => Self::Pareto(Dominance::new(settings.delta, units)),
            ScaledRule::Weighted(scales) => {
                let covering = Weight::covering(run.saturating_sub(weighting.first_run));
                let weight = settings.weight.unwrap_or(covering);
                Self::Weighted { weight, cost: WeightedCost::new(weight, scales, units), weighting }
            }
        }
    }

    /// What goes on to other runs and into a saved one. The paper's rule keeps nothing.
    pub fn weighting(&self) -> Weighting {
        match self {
            Self::Pareto(_) => Weighting::default(),
            Self::Weighted { weighting, .. } => weighting.clone(),
        }
    }

    pub fn weight(&self) -> Option<Weight> {
        match self {
            Self::Pareto(_) => None,
            Self::Weighted { weight, .. } => Some(*weight),
        }
    }

    pub fn is_aimed(&self) -> bool {
        matches!(self, Self::Weighted { weighting: Weighting { anchor: Some(_), .. }, .. })
    }

    pub fn cost(&self, objectives: Objectives) -> f64 {
        match self {
            Self::Pareto(dominance) => dominance.cost(objectives),
            Self::Weighted { cost, .. } => cost.cost(objectives),
        }
    }

    /// The test, for a walk that begins at `current`.
    pub fn gate(&self, problem: &Problem, settings: &Settings, current: Objectives) -> Gate {
        let cost = self.weight().map(|_| self.cost(current));
        Gate::new(settings.test, settings.memory_steps(problem), cost)
    }

    pub fn worsening(&self, current: Objectives, next: Objectives) -> Option<f64> {
        match self {
            Self::Pareto(dominance) => dominance.worsening(current, next),
            Self::Weighted { cost, .. } => cost.worsening(current, next),
        }
    }
}
