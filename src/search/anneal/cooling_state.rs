//! The cooling: a run's temperature, step by step.

use super::{Cooling, CoolingShape, Curve, MAX_STEPS, Steering};
use crate::search::metropolis::{COLDEST, HOTTEST};
use crate::search::stats::MAX_COUNT;

/// Where a run stands on its cooling.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CoolingState {
    pub temperature: f64,
    pub remaining: u64,
    pub held: bool,
    pub course: Course,
}

/// How one temperature leads to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Course {
    Factor(f64),
    Curve(Curve),
    Steered(Steering),
}

impl CoolingState {
    /// With as many steps left as the shape takes from this temperature. A curve is never longer
    /// than a run: from above t0 it falls the faster.
    pub fn at(temperature: f64, (cooling, shape): (Cooling, CoolingShape), held: bool) -> Self {
        let (cold, steps) = (cooling.tk(), cooling.steps());
        let (course, remaining) = match shape {
            CoolingShape::Geometric => {
                (Course::Factor(cooling.lambda()), cooling.steps_from(temperature))
            }
            CoolingShape::Constant => (Course::Factor(1.0), steps),
            CoolingShape::Adaptive => {
                (Course::Steered(Steering { acceptance: 0.5, coldest: cold, steps }), steps)
            }
            _ => {
                let curve = Curve { shape, hot: cooling.t0().max(temperature), cold, steps };
                (Course::Curve(curve), steps - curve.step_at(temperature))
            }
        };
        Self { temperature, remaining, held, course }
    }

    /// Goes on to the next step.
    #[inline(always)]
    pub fn cool(&mut self, accepted: bool) {
        if !self.held {
            self.remaining -= 1;
            self.temperature = match &mut self.course {
                Course::Factor(lambda) => self.temperature * *lambda,
                Course::Curve(curve) => curve.temperature(curve.steps - self.remaining),
                Course::Steered(lam) => lam.follow(self.temperature, self.remaining, accepted),
            };
        }
    }

    /// Fills in the temperatures from now on, if each is a factor of the one before.
    #[inline(always)]
    pub(super) fn look_ahead(&self, temperatures: &mut [f64]) -> bool {
        let Course::Factor(lambda) = self.course else { return false };
        let (mut next, lambda) = (self.temperature, if self.held { 1.0 } else { lambda });
        for temperature in temperatures {
            (*temperature, next) = (next, next * lambda);
        }
        true
    }

    /// Takes so many steps, to a temperature that `look_ahead` gave.
    #[inline(always)]
    pub(super) fn skip(&mut self, steps: usize, temperature: f64) {
        self.temperature = temperature;
        self.remaining -= if self.held { 0 } else { steps as u64 };
    }

    /// The temperature so many steps from now, unless that depends on what is accepted.
    pub fn planned(&self, steps: u64) -> Option<f64> {
        let steps = steps.min(self.remaining);
        match self.course {
            _ if self.held => Some(self.temperature),
            Course::Factor(lambda) => Some(self.temperature * libm::pow(lambda, steps as f64)),
            Course::Curve(curve) => Some(curve.temperature(curve.steps - self.remaining + steps)),
            Course::Steered(_) => None,
        }
    }

    pub fn is_sound(&self) -> bool {
        let fits = |steps| (self.remaining.max(1)..=MAX_STEPS).contains(&steps);
        let is_temperature = |value| (COLDEST..=HOTTEST).contains(&value);
        (0.0..=2.0 * HOTTEST).contains(&self.temperature)
            && self.remaining < MAX_COUNT
            && match self.course {
                Course::Factor(lambda) => (0.0..=1.0).contains(&lambda),
                Course::Curve(Curve { hot, cold, steps, .. }) => {
                    is_temperature(hot) && is_temperature(cold) && fits(steps)
                }
                Course::Steered(Steering { acceptance, coldest, steps }) => {
                    (0.0..=1.0).contains(&acceptance) && is_temperature(coldest) && fits(steps)
                }
            }
    }

    pub fn set(&mut self, temperature: f64, plan: (Cooling, CoolingShape)) {
        self.temperature = temperature.clamp(COLDEST, HOTTEST);
        if !matches!(plan.1, CoolingShape::Constant | CoolingShape::Adaptive) {
            *self = Self::at(self.temperature, plan, self.held);
        }
    }

    /// Goes on as far into the new cooling as it had come into the old.
    pub fn replan(&mut self, old: (Cooling, CoolingShape), new: (Cooling, CoolingShape)) {
        let has_same_ends = (old.0.t0(), old.0.tk()) == (new.0.t0(), new.0.tk());
        if [old.1, new.1] == [CoolingShape::Geometric; 2] {
            let depth = old.0.depth(self.temperature).clamp(0.0, 1.0);
            let moved = new.0.t0() * libm::pow(new.0.tk() / new.0.t0(), depth);
            *self = Self::at(if has_same_ends { self.temperature } else { moved }, new, self.held);
            return;
        }
        let mut next = Self::at(new.0.t0(), new, false);
        let left = self.remaining as f64 / old.0.steps() as f64;
        let remaining = ((left * next.remaining as f64).round() as u64).clamp(1, next.remaining);
        let stays = has_same_ends && [old.1, new.1] == [CoolingShape::Constant; 2];
        let planned = next.planned(next.remaining - remaining).filter(|_| !stays);
        if let (Course::Steered(old), Course::Steered(new)) = (self.course, &mut next.course) {
            new.acceptance = old.acceptance;
        }
        let temperature = planned.unwrap_or(self.temperature);
        *self = Self { temperature, remaining, held: self.held, ..next };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FALLING: [CoolingShape; 4] = [
        CoolingShape::Geometric,
        CoolingShape::Linear,
        CoolingShape::Logarithmic,
        CoolingShape::LundyMees,
    ];

    fn assert_close(found: f64, expected: f64) {
        assert!((found / expected - 1.0).abs() < 1e-9, "{found} is not {expected}");
    }

    #[test]
    fn each_shape_follows_its_definition_from_t0_to_tk_and_as_planned() {
        for shape in FALLING.into_iter().chain([CoolingShape::Constant]) {
            let start = CoolingState::at(100.0, (Cooling::PAPER, shape), false);
            let (mut state, mut expected) = (start, 100.0);
            for step in 1..=10_000u64 {
                state.cool(false);
                expected = match shape {
                    CoolingShape::Geometric => expected * 0.01f64.powf(1e-4),
                    CoolingShape::Linear => expected - 0.0099,
                    CoolingShape::LundyMees => expected / (1.0 + 0.000_099 * expected),
                    CoolingShape::Logarithmic => {
                        100.0 / (1.0 + 99.0 * (1.0 + step as f64).log(10_001.0))
                    }
                    _ => 100.0,
                };
                assert_close(state.temperature, expected);
                assert_close(start.planned(step).unwrap(), expected);
            }
            assert_close(expected, if shape == CoolingShape::Constant { 100.0 } else { 1.0 });
            assert_eq!(state.remaining, 0);
        }
    }

    #[test]
    fn a_run_ends_at_tk_from_any_temperature_that_is_set() {
        for (shape, temperature) in FALLING.into_iter().flat_map(|it| [(it, 1.5), (it, 900.0)]) {
            let mut state = CoolingState::at(100.0, (Cooling::PAPER, shape), false);
            state.set(temperature, (Cooling::PAPER, shape));
            assert!(state.planned(1).unwrap() < temperature && state.is_sound());
            assert!((state.planned(u64::MAX).unwrap() - 1.0).abs() < 1e-3, "{shape:?}");
        }
    }

    #[test]
    fn a_new_plan_keeps_the_share_of_the_way_down() {
        let (old, new) =
            ((Cooling::PAPER, FALLING[0]), Cooling::with_steps(400.0, 4.0, 100).unwrap());
        for (shape, expected) in
            [(FALLING[0], 40.0), (FALLING[1], 202.0), (CoolingShape::Adaptive, 10.0)]
        {
            let mut state = CoolingState::at(10.0, old, false);
            assert_eq!(state.remaining, 5_000);
            state.replan(old, (new, shape));
            assert_close(state.temperature, expected);
            assert_eq!(state.remaining, 50);
        }
    }
}
