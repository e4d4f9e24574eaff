//! The two acceptance rules: which neighbours count as worse, and by how much.

use serde::{Deserialize, Serialize};

use super::{DeltaForm, Weight};
use crate::eval::Evaluator;
use crate::search::Verdict;
use crate::shop::{Objectives, Units};

/// Which neighbours SA and PSA put to their test. All others are accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The paper's: those that the current order dominates.
    Pareto,
    /// Those that raise a weighted sum of the two objectives.
    Weighted,
}

/// A [`Rule`] with what it has measured on a shop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Option<Scales>", into = "Option<Scales>")]
pub(crate) enum ScaledRule {
    #[default]
    Pareto,
    Weighted(Scales),
}

impl From<Option<Scales>> for ScaledRule {
    fn from(scales: Option<Scales>) -> Self {
        scales.map_or(Self::Pareto, Self::Weighted)
    }
}

impl From<ScaledRule> for Option<Scales> {
    fn from(rule: ScaledRule) -> Self {
        match rule {
            ScaledRule::Pareto => None,
            ScaledRule::Weighted(scales) => Some(scales),
        }
    }
}

impl ScaledRule {
    pub fn is_sound(self) -> bool {
        match self {
            Self::Pareto => true,
            Self::Weighted(Scales { slope, total_heat }) => {
                [slope, total_heat].iter().all(|scale| (1e-9..=1e18).contains(scale))
            }
        }
    }
}

/// What puts a shop's two objectives on one scale. Settings carry it, so that a saved run does
/// not depend on how it was measured.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Scales {
    /// How much total one tick of makespan is worth at equal weights.
    pub slope: f64,
    /// How much hotter a search for the total alone must be, after dividing by the slope.
    pub total_heat: f64,
}

impl Scales {
    /// The weight whose level lines drop by `down` in total over `across` in makespan.
    pub fn weight_along(self, across: f64, down: f64) -> Weight {
        Weight::nearest(across / (across + down / self.slope))
    }
}

pub(super) trait Criterion: Copy {
    /// The paper's batch ends at a move with a = b, though the order stays as it was.
    const UNMOVED_IS_A_HIT: bool;
    /// The steps over which `-g auto` counts hits. The rarer they are, the more it needs.
    const WINDOW: u32;

    /// What `-g auto` takes a batch of `g` to cost. It decides which lanes reach the front, so the
    /// paper's rule must keep its model.
    fn batch_cost(evaluator: &Evaluator, g: usize) -> f64;

    /// Δ in the instance's own units, if `next` is worse.
    fn worsening(self, current: Objectives, next: Objectives) -> Option<f64>;

    /// The weights of the two changes, if Δ is their sum.
    fn weights(self) -> Option<[f64; 2]> {
        None
    }

    /// The one number that stands for an order, in the same units. The paper's rule has none of
    /// its own, and gives the makespan.
    fn cost(self, objectives: Objectives) -> f64;
}

#[inline(always)]
fn change(from: u64, to: u64) -> f64 {
    to.wrapping_sub(from) as i64 as f64
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Dominance {
    form: DeltaForm,
    tick: f64,
}

impl Dominance {
    pub fn new(form: DeltaForm, units: Units) -> Self {
        Self { form, tick: units.value(1) }
    }
}

impl Criterion for Dominance {
    const UNMOVED_IS_A_HIT: bool = true;
    const WINDOW: u32 = 256;

    fn batch_cost(evaluator: &Evaluator, g: usize) -> f64 {
        evaluator.estimated_cost(g)
    }

    #[inline(always)]
    fn cost(self, objectives: Objectives) -> f64 {
        self.tick * change(0, objectives.makespan)
    }

    #[inline(always)]
    fn worsening(self, current: Objectives, next: Objectives) -> Option<f64> {
        Verdict::outright(current, next, false).is_none().then(|| {
            let x = change(current.makespan, next.makespan) * self.tick;
            self.form.combine(x, change(current.total, next.total) * self.tick)
        })
    }
}

/// The weighted sum, scaled so that one temperature suits every weight.
#[derive(Clone, Copy, Debug)]
pub(super) struct WeightedCost {
    makespan: f64,
    total: f64,
}

impl WeightedCost {
    pub fn new(weight: Weight, scales: Scales, units: Units) -> Self {
        let weight = weight.get();
        let unit = units.value(1) / (1.0 - weight + weight * scales.total_heat);
        Self { makespan: unit * (1.0 - weight), total: unit * weight / scales.slope }
    }
}

impl Criterion for WeightedCost {
    const UNMOVED_IS_A_HIT: bool = false;
    const WINDOW: u32 = 2048;

    fn batch_cost(evaluator: &Evaluator, g: usize) -> f64 {
        evaluator.estimated_wide_cost(g)
    }

    #[inline(always)]
    fn weights(self) -> Option<[f64; 2]> {
        Some([self.makespan, self.total])
    }

    #[inline(always)]
    fn cost(self, objectives: Objectives) -> f64 {
        self.makespan * change(0, objectives.makespan) + self.total * change(0, objectives.total)
    }

    #[inline(always)]
    fn worsening(self, current: Objectives, next: Objectives) -> Option<f64> {
        let delta = self.makespan * change(current.makespan, next.makespan)
            + self.total * change(current.total, next.total);
        (delta > 0.0).then_some(delta)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(makespan: u64, total: u64) -> Objectives {
        Objectives { makespan, total }
    }

    #[test]
    fn the_papers_delta_has_two_forms_and_is_in_the_users_units() {
        let delta = |form, decimals| {
            Dominance::new(form, Units::decimal(decimals)).worsening(at(0, 0), at(9, 40))
        };
        assert_eq!(delta(DeltaForm::Euclidean, 0), Some(41.0));
        assert_eq!(delta(DeltaForm::Printed, 0), Some(7.0));
        assert!((delta(DeltaForm::Euclidean, 1).unwrap() - 4.1).abs() < 1e-12);
    }

    #[test]
    fn the_weight_decides_whether_a_trade_off_is_worse() {
        let scales = Scales { slope: 10.0, total_heat: 0.5 };
        let delta = |weight| {
            WeightedCost::new(Weight::nearest(weight), scales, Units::default())
                .worsening(at(9, 0), at(6, 60))
        };
        assert_eq!([0.0, 0.25].map(delta), [None, None]);
        assert!((delta(0.5).unwrap() - 2.0).abs() < 1e-12 && delta(1.0) == Some(12.0));
        assert_eq!(scales.weight_along(3.0, 90.0).get(), 0.25);
    }
}
