//! The one place where the stored types and the engine's meet.

use std::sync::Arc;

use rand_pcg::Pcg64Mcg;

use super::stored::{Stored, stored_enum, stored_struct};
use super::v1;
use crate::eval::SimdLevel;
use crate::input::{InputError, Origin};
use crate::search::{
    AdaptiveLookahead, Algorithm, Burst, Change, Checkpoint, Cooling, CoolingState, DeltaForm,
    HybridState, Length, Lookahead, Phase, Settings, Solution, Stats, TemperatureControl,
    TimedChange, WalkState, WeightedSum,
};
use crate::shop::{Instance, InstanceError, Objective, Objectives, Problem, Units};

pub(crate) struct SavedRun {
    pub problem: Problem,
    pub origin: Origin,
    pub checkpoint: Checkpoint,
}

pub(super) fn store(problem: &Problem, origin: &Origin, checkpoint: &Checkpoint) -> v1::SavedRun {
    v1::SavedRun {
        version: v1::VERSION,
        origin: origin.store(),
        objective: problem.objective().store(),
        instance: problem.instance().store(),
        checkpoint: checkpoint.store(),
    }
}

/// `hybrid_revision` is that of the hybrid that is to go on.
pub(super) fn open(stored: v1::SavedRun, hybrid_revision: u32) -> Result<SavedRun, InputError> {
    let problem =
        Problem::new(Instance::open(stored.instance)?, Objective::open(stored.objective)?);
    let mut checkpoint = Checkpoint::open(stored.checkpoint)?;
    if v1::HYBRID_REVISION != hybrid_revision && checkpoint.involves_hybrid() {
        (checkpoint.hybrid, checkpoint.hybrid_is_outdated) = (None, true);
    }
    match checkpoint.flaw(&problem) {
        Some(part) => Err(InputError::new(format!("its {part} does not fit its instance"))),
        None => Ok(SavedRun { problem, origin: Origin::open(stored.origin)?, checkpoint }),
    }
}

stored_enum!(Objective as v1::Objective { Tardiness, Flowtime });
stored_enum!(Algorithm as v1::Algorithm { Sa, Psa, Hybrid });
stored_enum!(DeltaForm as v1::DeltaForm { Euclidean, Printed });
stored_enum!(Length as v1::Length { Steps(steps), Lambda(lambda) });
stored_enum!(Phase as v1::Phase { Construct, Anneal, Fill });
stored_enum!(Change as v1::Change {
    Algorithm(algorithm), Lookahead(g), Cooling(cooling), HybridSteps(steps), Heat(factor),
    Temperature(temperature), Reheat, Hold(held), Restart, Seed(seed),
});

stored_struct!(Origin as v1::Origin { arguments: arguments, format: format, notes: notes });
stored_struct!(Objectives as v1::Objectives { makespan: makespan, total: total });
stored_struct!(TimedChange as v1::TimedChange { step: step, change: change });
stored_struct!(TemperatureControl as v1::TemperatureControl { heat: heat, held: held });
stored_struct!(WeightedSum as v1::WeightedSum { weight: weight, slope: slope });
stored_struct!(AdaptiveLookahead as v1::AdaptiveLookahead { g: g, steps: steps, accepted: accepted });
stored_struct!(CoolingState as v1::CoolingState {
    temperature: temperature, remaining: remaining, held: held, lambda: lambda,
});
stored_struct!(Solution as v1::Solution {
    objectives: objectives, order: order, run: run, by_lookahead: by_lookahead,
});
stored_struct!(Settings as v1::Settings {
    algorithm: algorithm, lookahead: lookahead, cooling: cooling, delta: delta,
    hybrid_steps: hybrid_steps, teams: teams, seed: seed,
} simd = SimdLevel::best());
stored_struct!(WalkState as v1::Walk {
    run: run, step: step, order: order, generator: generator, cooling_state: thermostat,
    adaptive: autopilot, fingerprint: fingerprint,
});
stored_struct!(Burst as v1::Burst {
    order: order, cost: aim, generator: generator, unplaced: unplaced, reach: reach,
    batches: batches, temperature: temperature, lambda: lambda, cursor: cursor,
});
stored_struct!(HybridState as v1::Hybrid {
    run: run, generator: generator, step: step, spent: spent, budget: budget, chains: chains,
    control: dial, phase: phase, bursts: bursts, active: active,
});
stored_struct!(Checkpoint as v1::Checkpoint {
    first_settings: first_settings, settings: settings, changes: changes, stats: stats, walk: walk,
    hybrid: hybrid, front: front, earlier_front: earlier_front,
} hybrid_is_outdated = false);

impl Stored<Vec<usize>> for Arc<[usize]> {
    fn store(&self) -> Vec<usize> {
        self.to_vec()
    }

    fn open(order: Vec<usize>) -> Result<Self, InputError> {
        Ok(order.into())
    }
}

impl Stored<v1::Generator> for Pcg64Mcg {
    fn store(&self) -> v1::Generator {
        v1::Generator { state: self.state() }
    }

    fn open(stored: v1::Generator) -> Result<Self, InputError> {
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

impl Stored<v1::Cooling> for Cooling {
    fn store(&self) -> v1::Cooling {
        v1::Cooling { t0: self.t0(), tk: self.tk(), length: self.length().store() }
    }

    fn open(stored: v1::Cooling) -> Result<Self, InputError> {
        Self::new(stored.t0, stored.tk, Length::open(stored.length)?)
            .map_err(|error| InputError::new(format!("its cooling needs {error}")))
    }
}

impl Stored<v1::Stats> for Stats {
    fn store(&self) -> v1::Stats {
        v1::Stats {
            verdicts: self.verdicts(),
            evaluations: self.evaluations(),
            batches: self.batches(),
        }
    }

    fn open(stored: v1::Stats) -> Result<Self, InputError> {
        Ok(Self::from_counts(stored.verdicts, stored.evaluations, stored.batches))
    }
}

impl Stored<v1::Shop> for Instance {
    fn store(&self) -> v1::Shop {
        v1::Shop {
            name: self.name().to_owned(),
            decimals: self.units().decimals,
            job_names: self.job_names().map(<[_]>::to_vec),
            machine_names: self.machine_names().map(<[_]>::to_vec),
            due_dates: self.due_dates().map(<[_]>::to_vec),
            times: self.rows().map(<[_]>::to_vec).collect(),
        }
    }

    fn open(shop: v1::Shop) -> Result<Self, InputError> {
        if shop.decimals > Units::MAX_DECIMALS {
            return Err(InputError::new(InstanceError::Overflow));
        }
        let instance =
            Self::assemble(&shop.times, shop.due_dates, shop.job_names, shop.machine_names);
        Ok(instance
            .map_err(InputError::new)?
            .named(shop.name)
            .in_units(Units { decimals: shop.decimals }))
    }
}
