//! Where the stored types and the search's meet.

use std::sync::Arc;

use rand_pcg::Pcg64Mcg;

use super::stored::{Stored, stored_enum, stored_struct};
use super::v3;
use crate::eval::SimdLevel;
use crate::input::{InputError, Origin};
use crate::search::{
    AcceptanceTest, AdaptiveLookahead, Algorithm, Annealing, BeamPlan, Burst, Change, Checkpoint,
    Construction, Cooling, CoolingShape, CoolingState, Course, Curve, DeltaForm, Gate, Growth,
    HYBRID_REVISION, HybridState, Initial, Length, Lookahead, Method, MoveKind, ScaledRule, Scales,
    Settings, Solution, Stage, Stats, Steering, TemperatureControl, TimedChange, WalkState, Weight,
    WeightedSum, Weighting,
};
use crate::shop::{Instance, Objective, Objectives, Problem};

pub(crate) struct SavedRun {
    pub problem: Problem,
    pub origin: Origin,
    pub checkpoint: Checkpoint,
}

pub(super) fn store(problem: &Problem, origin: &Origin, checkpoint: &Checkpoint) -> v3::SavedRun {
    v3::SavedRun {
        version: v3::VERSION,
        hybrid_revision: HYBRID_REVISION,
        origin: origin.store(),
        objective: problem.objective().store(),
        instance: problem.instance().store(),
        checkpoint: checkpoint.store(),
    }
}

/// `hybrid_revision` is that of the hybrid that is to go on.
pub(super) fn open(stored: v3::SavedRun, hybrid_revision: u32) -> Result<SavedRun, InputError> {
    let problem =
        Problem::new(Instance::open(stored.instance)?, Objective::open(stored.objective)?);
    let mut checkpoint = Checkpoint::open(stored.checkpoint)?;
    if stored.hybrid_revision != hybrid_revision && checkpoint.involves_hybrid() {
        (checkpoint.hybrid, checkpoint.hybrid_is_outdated) = (None, true);
    }
    match checkpoint.flaw(&problem) {
        Some(part) => Err(InputError::new(format!("its {part} does not fit its instance"))),
        None => Ok(SavedRun { problem, origin: Origin::open(stored.origin)?, checkpoint }),
    }
}

stored_enum!(Objective as v3::Objective { Tardiness, Flowtime, WeightedTardiness, WeightedFlowtime, LateJobs, WeightedLateJobs });
stored_enum!(Algorithm as v3::Algorithm { Sa, Psa, Hybrid });
stored_enum!(DeltaForm as v3::DeltaForm { Euclidean, Printed });
stored_enum!(CoolingShape as v3::CoolingShape {
    Geometric, Linear, Logarithmic, LundyMees, Constant, Adaptive,
});
stored_enum!(Course as v3::Course { Factor(lambda), Curve(curve), Steered(steering) });
stored_enum!(AcceptanceTest as v3::AcceptanceTest { Metropolis, Threshold, Late, Deluge, Descent });
stored_enum!(Gate as v3::Gate {
    Metropolis, Threshold, Late(history, next), Deluge(level, memory), Descent,
});
stored_enum!(Initial as v3::Initial { Random, File, Edd, Neh });
stored_enum!(MoveKind as v3::MoveKind { Insert, Swap, Adjacent, Near, Mixed });
stored_enum!(Length as v3::Length { Steps(steps), Lambda(lambda) });
stored_enum!(Stage as v3::Stage {
    Construct, WarmUp, Prove, Proved, Probe, Beam, Anneal(from, least_makespan), Fill(from),
});
stored_enum!(Method as v3::Method { Construct(state), Anneal(state), Greedy, Grow(growth, turns) });
stored_enum!(Growth as v3::Growth { Beam(plan), Proof(known) });
stored_enum!(ScaledRule as v3::Rule { Pareto, Weighted(scales) });
stored_enum!(Change as v3::Change {
    Set(settings), StartFrom(order), Initial(order), Heat(factor), Temperature(temperature), Reheat, Hold(held), Restart,
});

stored_struct!(Origin as v3::Origin { arguments: arguments, format: format, notes: notes } doubts = Vec::new());
stored_struct!(Objectives as v3::Objectives { makespan: makespan, total: total });
stored_struct!(BeamPlan as v3::BeamPlan { width: width, idle: idle, lean: lean, to_beat: to_beat });
stored_struct!(Curve as v3::Curve { shape: shape, hot: hot, cold: cold, steps: steps });
stored_struct!(Steering as v3::Steering { acceptance: acceptance, coldest: coldest, steps: steps });
stored_struct!(Scales as v3::Scales { slope: slope, total_heat: total_heat });
stored_struct!(Weighting as v3::Weighting { first_run: first_run, anchor: anchor });
stored_struct!(TimedChange as v3::TimedChange { step: step, change: change });
stored_struct!(TemperatureControl as v3::TemperatureControl { heat: heat, held: held });
stored_struct!(WeightedSum as v3::WeightedSum { weight: weight, slope: slope });
stored_struct!(AdaptiveLookahead as v3::AdaptiveLookahead { g: g, steps: steps, accepted: accepted });
stored_struct!(CoolingState as v3::CoolingState {
    temperature: temperature, remaining: remaining, held: held, course: course,
});
stored_struct!(Solution as v3::Solution {
    objectives: objectives, order: order, run: run, by_lookahead: by_lookahead,
});
stored_struct!(Settings as v3::Settings {
    algorithm: algorithm, lookahead: lookahead, cooling: cooling, delta: delta,
    hybrid_steps: hybrid_steps, teams: teams, seed: seed, rule: rule, weight: weight,
    fills_time_limit: fills_time_limit, shape: shape,
    move_kind: move_kind, reach: reach, test: test, memory: memory, initial: initial,
} simd = SimdLevel::best());
stored_struct!(WalkState as v3::Walk {
    run: run, step: step, order: order, generator: generator, cooling_state: cooling,
    adaptive: lookahead, fingerprint: fingerprint, weighting: weighting, gate: gate, least_cost: least_cost,
});
stored_struct!(Construction as v3::Construction { unplaced: unplaced, reach: reach });
stored_struct!(Annealing as v3::Annealing { lambda: lambda, cursor: cursor });
stored_struct!(Burst as v3::Burst {
    method: method, order: order, cost: cost, generator: generator, batches: batches,
    temperature: temperature,
});
stored_struct!(HybridState as v3::Hybrid {
    run: run, generator: generator, step: step, spent: spent, budget: budget, chains: chains,
    control: control, stage: stage, bursts: bursts, active: active,
});
stored_struct!(Checkpoint as v3::Checkpoint {
    first_settings: first_settings, settings: settings, changes: changes, stats: stats, walk: walk,
    hybrid: hybrid, front: front, earlier_front: earlier_front, is_proven: is_proven,
    first_start: first_start, start: start,
} hybrid_is_outdated = false);

impl Stored<Vec<usize>> for Arc<[usize]> {
    fn store(&self) -> Vec<usize> {
        self.to_vec()
    }

    fn open(order: Vec<usize>) -> Result<Self, InputError> {
        Ok(order.into())
    }
}

impl Stored<v3::Generator> for Pcg64Mcg {
    fn store(&self) -> v3::Generator {
        v3::Generator { state: self.state() }
    }

    fn open(stored: v3::Generator) -> Result<Self, InputError> {
        Ok(Self::new(stored.state))
    }
}

impl Stored<Option<usize>> for Lookahead {
    fn store(&self) -> Option<usize> {
        self.get()
    }

    fn open(g: Option<usize>) -> Result<Self, InputError> {
        g.try_into().map_err(InputError::new)
    }
}

impl Stored<f64> for Weight {
    fn store(&self) -> f64 {
        self.get()
    }

    fn open(weight: f64) -> Result<Self, InputError> {
        weight.try_into().map_err(|allowed| InputError::new(format!("{weight} is not {allowed}")))
    }
}

impl Stored<v3::Cooling> for Cooling {
    fn store(&self) -> v3::Cooling {
        v3::Cooling { t0: self.t0(), tk: self.tk(), length: self.length().store() }
    }

    fn open(stored: v3::Cooling) -> Result<Self, InputError> {
        Self::new(stored.t0, stored.tk, Length::open(stored.length)?)
            .map_err(|error| InputError::new(format!("its cooling needs {error}")))
    }
}

impl Stored<v3::Stats> for Stats {
    fn store(&self) -> v3::Stats {
        v3::Stats {
            verdicts: self.verdicts(),
            evaluations: self.evaluations(),
            batches: self.batches(),
        }
    }

    fn open(stored: v3::Stats) -> Result<Self, InputError> {
        Ok(Self::from_counts(stored.verdicts, stored.evaluations, stored.batches))
    }
}
