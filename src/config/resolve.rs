//! From a config to the settings and budget of a search, and back.

use super::{Config, Temperature};
use crate::eval::SimdLevel;
use crate::experiment::Budget;
use crate::input::{CalendarTerms, InputError, ReadOptions};
use crate::search::{
    Algorithm, Cooling, CoolingError, CoolingShape, FEWEST_WEIGHTED_RUNS, Initial, Rule, Settings,
    WEIGHTED_SPAN, rounded,
};
use crate::shop::Problem;
use crate::text::{Word, compact};

/// The paper's t0 over the calibrated one, with a margin round the 0.06 to 3 of Taillard's shops.
const SUITED: std::ops::Range<f64> = 0.04..4.0;

impl Config {
    /// Reading flags, with the config's calendar and unit for what they leave open.
    pub fn reading(&self, flags: ReadOptions) -> ReadOptions {
        let Self { start, hours, holidays, .. } = self.clone();
        ReadOptions {
            calendar_is_default: flags.calendar == CalendarTerms::default(),
            unit: flags.unit.or(self.unit),
            uses_weights: self.objective.is_weighted(),
            calendar: flags.calendar.or(&CalendarTerms { start, hours, holidays }),
            ..flags
        }
    }

    /// What a search needs: the problem with any order to start from, and the settings for it.
    pub fn search_on(
        &self,
        problem: &Problem,
        usual: Algorithm,
    ) -> Result<(Problem, Settings), InputError> {
        if let Some(Err(error)) = self.initial.as_ref().map(|order| problem.check(order)) {
            let remedy = format!("list each of the jobs 1 to {} once", problem.jobs());
            return Err(self.fault(&["initial"], format!("in the initial order {error}; {remedy}")));
        }
        if self.search.initial == Initial::Edd && problem.instance().due_dates().is_none() {
            let message = "initial edd sorts by due date, and this shop has none; give file or neh";
            return Err(self.fault(&["initial"], message.to_owned()));
        }
        Ok((problem.with_start(self.initial.clone()), self.settings(problem, usual)?))
    }

    /// The settings for a problem, with what was left open calibrated on it.
    pub fn settings(&self, problem: &Problem, usual: Algorithm) -> Result<Settings, InputError> {
        let algorithm = self.algorithm.unwrap_or(usual);
        if let Some((names, reason)) = self.nonsense().filter(|_| algorithm != Algorithm::Hybrid) {
            return Err(self.fault(names, reason));
        }
        let base = Settings { algorithm, ..self.search }.with_rule(self.rule, problem);
        let [t0, tk] = self.temperatures(problem, &base);
        let cooling = Cooling::new(t0, tk, self.steps.unwrap_or(base.cooling.length()))
            .map_err(|error| self.blame(error, t0, tk))?;
        Ok(Settings {
            lookahead: self.g.unwrap_or(base.lookahead),
            cooling,

            fills_time_limit: base.fills_time_limit && self.steps.is_none(),

            simd: self.simd(),
            ..base
        })
    }

    /// Settings that mean nothing together, and why.
    fn nonsense(&self) -> Option<(&'static [&'static str], String)> {
        let (test, name) = (self.search.test, self.search.test.word());
        if test.has_memory() && self.rule == Rule::Pareto {
            let reason =
                "compares one cost with an earlier one, and the paper's rule has no single cost";
            return Some((
                &["accept", "rule"],
                format!("accept {name} {reason}; give rule weighted, or another test"),
            ));
        }
        (self.search.shape == CoolingShape::Adaptive && !test.has_temperature()).then(|| {
            let reason =
                format!("adaptive cooling steers by the temperature, and accept {name} has none");
            (
                &["accept", "cooling"][..],
                format!("{reason}; give metropolis or threshold, or another cooling"),
            )
        })
    }

    /// For a search that is watched: if no temperature was given and the paper's is far off for
    /// the shop, they are calibrated.
    pub fn suited_to(mut self, problem: &Problem) -> Self {
        let is_open = self.rule == Rule::Pareto && [self.t0, self.tk] == [Temperature::Default; 2];
        if is_open
            && !SUITED.contains(
                &(Cooling::PAPER.t0() / Settings::new(Algorithm::Psa).calibrated(problem)[0]),
            )
        {
            (self.t0, self.tk, self.sources.is_suited) =
                (Temperature::Auto, Temperature::Auto, true);
        }
        self
    }

    /// Undoes `suited_to`, unless the user has set the temperatures since.
    pub fn as_chosen(&self) -> Self {
        let mut config = self.clone();
        if std::mem::take(&mut config.sources.is_suited)
            && [self.t0, self.tk] == [Temperature::Auto; 2]
        {
            (config.t0, config.tk) = (Temperature::Default, Temperature::Default);
        }
        config
    }

    /// One that was left open gives way to the other.
    fn temperatures(&self, problem: &Problem, base: &Settings) -> [f64; 2] {
        let (usual, chosen) = ([base.cooling.t0(), base.cooling.tk()], [self.t0, self.tk]);
        let is_weighted = self.rule == Rule::Weighted;
        let calibrated = match chosen.contains(&Temperature::Auto) && !is_weighted {
            true => base.calibrated(problem),
            false => usual,
        };
        let [t0, tk] = [0, 1].map(|end| match chosen[end] {
            Temperature::Default => usual[end],
            Temperature::Auto => calibrated[end],
            Temperature::Given(temperature) => temperature,
        });
        let span = if is_weighted { WEIGHTED_SPAN } else { 100.0 };
        match chosen.map(Temperature::given) {
            [Some(_), None] if is_weighted => [t0, rounded(t0 / span, 12)],
            // A constant temperature has no use for tk.
            _ if tk >= t0 && base.shape == CoolingShape::Constant => [t0, t0 / span],
            [_, None] if tk >= t0 => [t0, t0 / span],
            [None, Some(_)] if tk >= t0 => [tk * span, tk],
            _ => [t0, tk],
        }
    }

    pub fn simd(&self) -> SimdLevel {
        self.simd.unwrap_or_else(SimdLevel::best)
    }

    /// Blames the field that was set last among those that clash.
    fn blame(&self, error: CoolingError, t0: f64, tk: f64) -> InputError {
        let (names, message) = match error {
            CoolingError::Steps => (
                &["lambda"][..],
                format!("lambda is too close to 1; give one that implies {error}"),
            ),
            _ => (
                &["t0", "tk"][..],
                format!("t0 is {} and tk is {}; give {error}", compact(t0), compact(tk)),
            ),
        };
        self.fault(names, message)
    }

    fn fault(&self, names: &[&str], message: String) -> InputError {
        let culprit = self
            .sources
            .applied
            .iter()
            .rfind(|assignment| names.contains(&assignment.name.as_str()));
        InputError::new(message).within(culprit.map_or("", |assignment| &assignment.origin))
    }

    /// Temperatures and lengths that were given for another rule mean nothing under this one.
    pub fn under(&self, rule: Rule) -> Self {
        let (t0, tk) = (Temperature::Default, Temperature::Default);
        if rule == self.rule {
            self.clone()
        } else {
            Self { rule, t0, tk, steps: None, ..self.clone() }
        }
    }

    /// Takes over every one of these settings, so that nothing is left open.
    pub fn pin(&mut self, settings: &Settings) {
        let cooling = settings.cooling;
        (self.algorithm, self.g) = (Some(settings.algorithm), Some(settings.lookahead));
        (self.t0, self.tk) = (Temperature::Given(cooling.t0()), Temperature::Given(cooling.tk()));
        (self.steps, self.rule) = (Some(cooling.length()), settings.rule());
        self.search = Settings { teams: 1, ..*settings };
    }

    /// Takes over settings that were changed elsewhere, but leaves open what comes to the same.
    pub fn adopt(&mut self, settings: &Settings, problem: &Problem, usual: Algorithm) {
        let before = Self { search: *settings, ..self.under(settings.rule()) };
        self.pin(settings);
        self.initial = problem.start().cloned();
        let Ok(implied) = before.settings(problem, usual) else { return };
        let (old, new) = (implied.cooling, settings.cooling);
        if implied.algorithm == settings.algorithm {
            self.algorithm = before.algorithm;
        }
        if implied.lookahead == settings.lookahead {
            self.g = before.g;
        }
        if (old.t0(), old.tk()) == (new.t0(), new.tk()) {
            (self.t0, self.tk) = (before.t0, before.tk);
        }
        if old.length() == new.length() {
            self.steps = before.steps;
        }
    }

    /// These settings for a search of so many steps in all. A length that was left open is
    /// fitted, so that every cooling reaches its end.
    pub fn within_steps(&self, settings: Settings, steps: u64) -> Settings {
        if settings.algorithm == Algorithm::Hybrid {
            return settings.with_run_steps(settings.hybrid_steps.map_or(steps, u64::from));
        }
        let fewest = if settings.covers_the_front() { FEWEST_WEIGHTED_RUNS } else { 1 };
        let runs = ((steps as f64 / settings.cooling.steps() as f64).round() as u64).max(fewest);
        if self.steps.is_none() { settings.with_run_steps(steps / runs) } else { settings }
    }

    pub fn budget(&self) -> Budget {
        Budget {
            runs: self.runs,
            threads: self.threads,
            time_limit: self.time_limit,
            ..Budget::default()
        }
    }
}
