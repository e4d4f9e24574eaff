//! The cooling: a run's temperature, step by step.

use super::Cooling;
use crate::search::metropolis::{COLDEST, HOTTEST};
use crate::search::stats::MAX_COUNT;

/// Where a run stands on its cooling.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CoolingState {
    pub temperature: f64,
    pub remaining: u64,
    pub held: bool,
    pub lambda: f64,
}

impl CoolingState {
    pub fn at(temperature: f64, cooling: &Cooling, held: bool) -> Self {
        let remaining = cooling.steps_from(temperature);
        Self { temperature, remaining, held, lambda: cooling.lambda() }
    }

    #[inline]
    pub fn cool(&mut self) {
        if !self.held {
            self.temperature *= self.lambda;
            self.remaining -= 1;
        }
    }

    pub fn is_sound(&self) -> bool {
        (0.0..=2.0 * HOTTEST).contains(&self.temperature)
            && (0.0..=1.0).contains(&self.lambda)
            && self.remaining < MAX_COUNT
    }

    pub fn set(&mut self, temperature: f64, cooling: &Cooling) {
        *self = Self::at(temperature.clamp(COLDEST, HOTTEST), cooling, self.held);
    }

    /// Goes on as far down the new cooling as it had come down the old.
    pub fn replan(&mut self, old: &Cooling, new: &Cooling) {
        let mut temperature = self.temperature;
        if (old.t0(), old.tk()) != (new.t0(), new.tk()) {
            let depth = old.depth(temperature).clamp(0.0, 1.0);
            temperature = new.t0() * libm::pow(new.tk() / new.t0(), depth);
        }
        *self = Self::at(temperature, new, self.held);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_plan_keeps_the_share_of_the_way_down() {
        let mut cooling_state = CoolingState::at(10.0, &Cooling::PAPER, false);
        assert_eq!(cooling_state.remaining, 5_000);
        cooling_state.replan(&Cooling::PAPER, &Cooling::with_steps(400.0, 4.0, 100).unwrap());
        assert!((cooling_state.temperature - 40.0).abs() < 1e-9);
        assert_eq!(cooling_state.remaining, 50);
    }
}
