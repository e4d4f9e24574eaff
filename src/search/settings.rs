//! What decides the course of a search.

use std::num::{NonZeroU16, NonZeroU64};

use serde::{Deserialize, Serialize};

use super::anneal::{calibrate, scales, usual_memory, weighted_cooling};
use super::is_provable;
use super::sampling::rounded;
use super::{
    AcceptanceTest, Cooling, CoolingShape, DeltaForm, Initial, Lookahead, MAX_MEMORY, MAX_STEPS,
    MoveKind, Rule, ScaledRule, Weight,
};
use crate::eval::SimdLevel;
use crate::shop::Problem;

/// A way to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Algorithm {
    /// The paper's simulated annealing: one move at a time.
    Sa,
    /// SA's trajectory, with the next g moves evaluated at once and all offered to the front.
    Psa,
    /// The best fronts: beams or a proof, then weighted annealing and search along the front.
    Hybrid,
}

impl Algorithm {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Sa => "SA",
            Self::Psa => "PSA",
            Self::Hybrid => "hybrid",
        }
    }
}

/// The settings of a search. Every value of every field is valid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// Which algorithm runs.
    pub algorithm: Algorithm,
    /// PSA's g.
    pub lookahead: Lookahead,
    /// The temperatures and length of one run of SA or PSA.
    pub cooling: Cooling,
    /// How the paper's rule measures a worsening.
    pub delta: DeltaForm,
    #[serde(default, rename = "scales")]
    pub(crate) rule: ScaledRule,
    /// The weight that the weighted rule holds. With none given, the runs' weights cover the front.
    #[serde(default)]
    pub weight: Option<Weight>,
    /// Under the weighted rule and a time limit, stretch the runs to fill it, whatever length
    /// `cooling` has.
    #[serde(default)]
    pub fills_time_limit: bool,
    /// The curve along which `cooling` falls. Under any but the geometric one, a λ only gives the
    /// run's length: the steps that a geometric cooling would take.
    #[serde(default)]
    pub shape: CoolingShape,
    /// How SA and PSA draw a neighbour.
    #[serde(default)]
    pub move_kind: MoveKind,
    /// The furthest that [`MoveKind::Near`] takes a job.
    #[serde(default = "usual_reach")]
    pub reach: NonZeroU16,
    /// When SA and PSA accept a worse neighbour. Calibration follows it, the move and the shape,
    /// so set those before [`with_rule`](Self::with_rule).
    #[serde(default)]
    pub test: AcceptanceTest,
    /// The steps that late acceptance and the deluge look back, up to 100,000. With none given,
    /// so many that the walk settles as the run ends.
    #[serde(default)]
    pub memory: Option<NonZeroU64>,
    /// Where each run of SA and PSA starts. The hybrid has that order on its first front.
    #[serde(default)]
    pub initial: Initial,
    /// The moves that one run of the hybrid evaluates. With none given, a few seconds' worth.
    pub hybrid_steps: Option<NonZeroU64>,
    /// How many sets of chains the hybrid anneals side by side.
    pub(crate) teams: u16,
    /// Equal seeds give equal trajectories, on every CPU.
    pub seed: u64,
    /// The instructions to evaluate with.
    #[serde(skip, default = "SimdLevel::best")]
    pub simd: SimdLevel,
}

impl Settings {
    /// The paper's settings (t0 = 100, tk = 1, 10,000 steps, g = 8), with seed 1.
    pub fn new(algorithm: Algorithm) -> Self {
        Self {
            algorithm,
            lookahead: Lookahead::PAPER,
            cooling: Cooling::PAPER,
            delta: DeltaForm::Euclidean,
            rule: ScaledRule::Pareto,
            weight: None,
            fills_time_limit: false,
            shape: CoolingShape::Geometric,
            move_kind: MoveKind::Insert,
            reach: usual_reach(),
            test: AcceptanceTest::Metropolis,
            memory: None,
            initial: Initial::Random,
            hybrid_steps: None,
            teams: 1,
            seed: 1,
            simd: SimdLevel::best(),
        }
    }

    /// These settings under `rule`, with the cooling and g that it takes when none is given.
    ///
    /// The weighted rule calibrates itself on `problem`, adapts g and fills a time limit, so call
    /// this for each problem, and before setting any of those.
    ///
    /// ```
    /// use flowanneal::{Algorithm, Budget, Instance, Objective, Problem, Rule, Settings, Weight, solve};
    ///
    /// let problem = Problem::new(Instance::taillard(1).unwrap(), Objective::Tardiness);
    /// let mut settings = Settings::new(Algorithm::Psa).with_rule(Rule::Weighted, &problem);
    /// settings.weight = Weight::new(0.0);
    /// let front = solve(&problem, &settings, &Budget::default()).front;
    /// assert!(front.solutions()[0].objectives().makespan < 1300);
    /// ```
    #[must_use]
    pub fn with_rule(self, rule: Rule, problem: &Problem) -> Self {
        let fills_time_limit = rule == Rule::Weighted;
        let (rule, cooling, lookahead) = match rule {
            Rule::Pareto => (ScaledRule::Pareto, Cooling::PAPER, Lookahead::PAPER),
            Rule::Weighted => (
                ScaledRule::Weighted(scales(problem)),
                weighted_cooling(problem, self.test, self.shape),
                Lookahead::AUTO,
            ),
        };
        Self { rule, cooling, lookahead, fills_time_limit, ..self }
    }

    /// The same, in runs of another length for the algorithm that is chosen.
    pub(crate) fn with_run_steps(self, steps: u64) -> Self {
        match self.algorithm {
            Algorithm::Hybrid => {
                Self { hybrid_steps: NonZeroU64::new(steps.clamp(1, MAX_STEPS)), ..self }
            }
            _ => Self { cooling: self.cooling.stretched(steps), ..self },
        }
    }

    /// A t0 and a tk to suit the problem under this rule.
    pub(crate) fn calibrated(&self, problem: &Problem) -> [f64; 2] {
        match self.rule() {
            Rule::Pareto => match calibrate(problem, self.delta, self.moves(), self.test) {
                [t0, tk] if self.shape == CoolingShape::Constant => {
                    [rounded((t0 * tk).sqrt(), 3), tk]
                }
                ends => ends,
            },
            Rule::Weighted => {
                let cooling = weighted_cooling(problem, self.test, self.shape);
                [cooling.t0(), cooling.tk()]
            }
        }
    }

    /// The acceptance rule of SA and PSA.
    pub fn rule(&self) -> Rule {
        match self.rule {
            ScaledRule::Pareto => Rule::Pareto,
            ScaledRule::Weighted(_) => Rule::Weighted,
        }
    }

    pub(super) fn cooling_plan(&self) -> (Cooling, CoolingShape) {
        (self.cooling, self.shape)
    }

    pub(crate) fn memory_steps(&self, problem: &Problem) -> u64 {
        let usual = || usual_memory(problem, self.cooling.steps());
        self.memory.map_or_else(usual, u64::from).clamp(1, MAX_MEMORY)
    }

    /// Whether SA or PSA is chosen, with a test that takes no heed of the temperature.
    pub(crate) fn ignores_temperature(&self) -> bool {
        self.algorithm != Algorithm::Hybrid && !self.test.has_temperature()
    }

    pub(crate) fn moves(&self) -> (MoveKind, usize) {
        (self.move_kind, self.reach.get().into())
    }

    pub(crate) fn label(&self) -> String {
        format!(
            "{}{}",
            if self.is_weighted_walk() { "weighted " } else { "" },
            self.algorithm.label()
        )
    }

    /// Whether SA or PSA is chosen, under the weighted rule.
    pub(crate) fn is_weighted_walk(&self) -> bool {
        self.algorithm != Algorithm::Hybrid && self.rule() == Rule::Weighted
    }

    /// Whether successive runs take different weights.
    pub(crate) fn covers_the_front(&self) -> bool {
        self.is_weighted_walk() && self.weight.is_none()
    }

    /// The steps in one run of the algorithm that is chosen.
    pub(crate) fn run_steps(&self, problem: &Problem) -> u64 {
        if self.algorithm == Algorithm::Hybrid {
            self.hybrid_run_steps(problem)
        } else {
            self.cooling.steps()
        }
    }

    pub(super) fn hybrid_run_steps(&self, problem: &Problem) -> u64 {
        self.hybrid_steps
            .map_or_else(|| usual_hybrid_steps(problem), |steps| steps.get().min(MAX_STEPS))
    }
}

fn usual_reach() -> NonZeroU16 {
    NonZeroU16::MIN.saturating_add(9)
}

/// A second or two of one core, and less for a shop so small that it would be wasted.
fn usual_hybrid_steps(problem: &Problem) -> u64 {
    let jobs = problem.jobs() as u64;
    // A proof ends the run as soon as it is done, so a shop that may have one gets room for it.
    let affordable = 200_000_000_000 / (3_000 + problem.instance().effort() as u64);
    let steps = if jobs >= 6 && is_provable(problem) {
        3 * affordable
    } else {
        affordable.min(20_000 * jobs * jobs)
    };
    let unit = 10u64.pow(steps.ilog10() - 1);
    steps / unit * unit
}
