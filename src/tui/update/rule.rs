//! The keys for the acceptance rule and its weight.

use crate::config::Config;
use crate::search::{Algorithm, Change, Cooling, Rule, ScaledRule, Settings, Weight};
use crate::text::{amount, compact};
use crate::tui::model::{App, Direction};

/// Finer near the ends, where a little of the other objective goes a long way.
const WEIGHTS: [f64; 15] =
    [0.0, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 1.0];

impl App {
    /// The settings in force, with the temperatures that `rule` last had, or else that suit it.
    pub fn settings_under(&self, rule: Rule) -> Settings {
        let now = self.controls.settings;
        if rule == now.rule() {
            return now;
        }
        let fresh = || {
            let own = Config { search: now, ..self.config.under(rule) }
                .suited_to(&self.problem)
                .settings(&self.problem, now.algorithm);
            own.unwrap_or_else(|_| now.with_rule(rule, &self.problem))
        };
        let Settings { rule, cooling, lookahead, .. } = self.other_rule.unwrap_or_else(fresh);
        Settings { rule, cooling, lookahead, ..now }
    }

    pub fn toggle_rule(&mut self) {
        let (rule, name) = match self.controls.settings.rule() {
            Rule::Pareto => (Rule::Weighted, "The weighted rule"),
            Rule::Weighted => (Rule::Pareto, "The paper's rule"),
        };
        let settings = self.settings_under(rule);
        if rule == Rule::Pareto && settings.test.has_memory() {
            return self
                .warn("This test compares costs, which the paper's rule lacks; m chooses another");
        }
        self.switch_to(&settings);
        let [t0, tk] = [settings.cooling.t0(), settings.cooling.tk()].map(compact);
        self.say(match (settings.algorithm, rule) {
            (Algorithm::Hybrid, _) => {
                format!("{name}, which only SA and PSA use; a switches algorithm")
            }
            (_, Rule::Pareto) => format!("{name}, from t0 {t0} to tk {tk}"),
            (_, Rule::Weighted) => format!("{name}, from t0 {t0} to tk {tk}; v/V hold a weight"),
        });
    }

    /// A cooling means nothing without the rule that it was found for.
    pub fn adopt_cooling(&mut self, rule: Rule, cooling: Cooling) {
        self.switch_to(&self.settings_under(rule));
        self.set_cooling(cooling.t0(), cooling.tk(), cooling.length());
    }

    /// Only SA and PSA under the weighted rule heed a weight, so asking for one asks for those.
    fn hold_weight(&mut self, weight: Option<Weight>) {
        let settings = self.settings_under(Rule::Weighted);
        let algorithm =
            if settings.algorithm == Algorithm::Sa { Algorithm::Sa } else { Algorithm::Psa };
        self.switch_to(&Settings { algorithm, weight, ..settings });
    }

    pub fn move_weight(&mut self, direction: Direction) {
        let held = self.controls.settings.weight.map(Weight::get);
        let now = held.or(self.snapshot.progress.weight).unwrap_or(0.5);
        let next = match direction {
            1.. => WEIGHTS.into_iter().find(|&weight| weight > now),
            _ => WEIGHTS.into_iter().rfind(|&weight| weight < now),
        };
        let weight = Weight::nearest(next.unwrap_or(now));
        self.hold_weight(Some(weight));
        let second = self.problem.label();
        self.say(format!(
            "Holding a weight of {} on {second}; C covers the front again",
            weight.get()
        ));
    }

    pub fn cover_front(&mut self) {
        self.hold_weight(None);
        self.say("Successive runs take weights that cover the front");
    }

    /// The weight is the one whose level lines run along the front at the point.
    pub fn aim_at_selection(&mut self) {
        let (Some(index), ScaledRule::Weighted(scales)) =
            (self.selected(), self.settings_under(Rule::Weighted).rule)
        else {
            return;
        };
        let points = self.snapshot.outcome.front.points();
        // Several neighbours smooth the direction.
        let reach = 1 + points.len() / 10;
        let (left, right) =
            (points[index.saturating_sub(reach)], points[(index + reach).min(points.len() - 1)]);
        let weight = match index {
            _ if points.len() == 1 => Weight::covering(0),
            0 => Weight::covering(1),
            _ if index + 1 == points.len() => Weight::covering(2),
            _ => scales.weight_along((right[0] - left[0]) as f64, (left[1] - right[1]) as f64),
        };
        let [makespan, total] = points[index].map(|ticks| amount(ticks, self.problem.units()));
        (self.focus.makespan, self.focus.follows_current) = (Some(points[index][0]), false);
        let order = self.front()[index].order.clone();
        self.hold_weight(Some(weight));
        self.change(Change::StartFrom(order));
        self.say(format!(
            "Aiming at {makespan} / {total} with weight {}; C covers the front again",
            weight.get()
        ));
    }
}
