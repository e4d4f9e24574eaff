//! Brings a saved run of version 2 up to version 3.

use std::num::NonZeroU16;

use super::{v2, v3};

impl From<v2::SavedRun> for v3::SavedRun {
    fn from(old: v2::SavedRun) -> Self {
        let v2::SavedRun { hybrid_revision, origin, objective, instance, checkpoint: old, .. } =
            old;
        let first_settings = v3::Settings::from(old.first_settings);
        let mut settings = first_settings.clone();
        let timed = |v2::TimedChange { step, change: old }| v3::TimedChange {
            step,
            change: change(old, &mut settings),
        };
        let checkpoint = v3::Checkpoint {
            changes: old.changes.into_iter().map(timed).collect(),
            first_settings,
            settings: old.settings.into(),
            first_start: None,
            start: None,
            stats: old.stats,
            walk: old.walk.into(),
            hybrid: old.hybrid.map(hybrid),
            front: old.front,
            is_proven: old.is_proven,
            earlier_front: old.earlier_front,
        };
        Self {
            version: v3::VERSION,
            hybrid_revision,
            origin,
            objective: match objective {
                v2::Objective::Tardiness => v3::Objective::Tardiness,
                v2::Objective::Flowtime => v3::Objective::Flowtime,
                v2::Objective::WeightedTardiness => v3::Objective::WeightedTardiness,
                v2::Objective::WeightedFlowtime => v3::Objective::WeightedFlowtime,
            },
            instance: instance.into(),
            checkpoint,
        }
    }
}

impl From<v2::Shop> for v3::Shop {
    fn from(old: v2::Shop) -> Self {
        Self {
            name: old.name,
            ticks_per_unit: 10u64.saturating_pow(old.decimals),
            job_names: old.job_names,
            machine_names: old.machine_names,
            due_dates: old.due_dates,
            release_dates: old.release_dates,
            weights: old.weights,
            weight_scale: 10u64.saturating_pow(old.weight_decimals),
            unit: old.unit,
            calendar: old.calendar,
            setups: old.setups,
            stations: None,
            initial_state: None,
            downtime: Vec::new(),
            progress: None,
            book: v3::Book::default(),
            times: old.times,
        }
    }
}

impl From<v2::Walk> for v3::Walk {
    fn from(old: v2::Walk) -> Self {
        let v2::Walk { run, step, order, generator, lookahead, fingerprint, weighting, .. } = old;
        let v2::CoolingState { temperature, remaining, held, lambda } = old.cooling;
        let cooling =
            v3::CoolingState { temperature, remaining, held, course: v3::Course::Factor(lambda) };
        let (gate, least_cost) = (v3::Gate::Metropolis, None);
        Self {
            run,
            step,
            order,
            generator,
            cooling,
            gate,
            least_cost,
            lookahead,
            fingerprint,
            weighting,
        }
    }
}

fn rule(scales: Option<v2::Scales>) -> v3::Rule {
    scales.map_or(v3::Rule::Pareto, v3::Rule::Weighted)
}

impl From<v2::Settings> for v3::Settings {
    fn from(old: v2::Settings) -> Self {
        Self {
            algorithm: old.algorithm,
            lookahead: old.lookahead,
            cooling: old.cooling,
            delta: old.delta,
            rule: rule(old.scales),
            weight: old.weight,
            fills_time_limit: old.fills_time_limit,
            shape: v3::CoolingShape::Geometric,
            move_kind: v3::MoveKind::Insert,
            reach: NonZeroU16::MIN.saturating_add(9),
            test: v3::AcceptanceTest::Metropolis,
            memory: None,
            initial: v3::Initial::Random,
            hybrid_steps: old.hybrid_steps,
            teams: old.teams,
            seed: old.seed,
        }
    }
}

/// `settings` are those in force, before the change and then after it.
fn change(old: v2::Change, settings: &mut v3::Settings) -> v3::Change {
    match old {
        v2::Change::StartFrom(order) => return v3::Change::StartFrom(order),
        v2::Change::Heat(factor) => return v3::Change::Heat(factor),
        v2::Change::Temperature(temperature) => return v3::Change::Temperature(temperature),
        v2::Change::Reheat => return v3::Change::Reheat,
        v2::Change::Hold(held) => return v3::Change::Hold(held),
        v2::Change::Restart => return v3::Change::Restart,
        // The same cooling again had the steps that were left counted anew, as this does.
        v2::Change::Cooling(cooling)
            if cooling == settings.cooling && settings.algorithm != v3::Algorithm::Hybrid =>
        {
            return v3::Change::Heat(1.0);
        }
        v2::Change::Cooling(cooling) => settings.cooling = cooling,
        v2::Change::Algorithm(algorithm) => settings.algorithm = algorithm,
        v2::Change::Lookahead(g) => settings.lookahead = g,
        v2::Change::Rule(scales) => settings.rule = rule(scales),
        v2::Change::Weight(weight) => settings.weight = weight,
        v2::Change::HybridSteps(steps) => settings.hybrid_steps = steps,
        v2::Change::Seed(seed) => settings.seed = seed,
    }
    v3::Change::Set(settings.clone())
}

fn hybrid(old: v2::Hybrid) -> v3::Hybrid {
    let v2::Hybrid { run, generator, step, spent, budget, chains, dial: control, active, .. } = old;
    let anneals = matches!(old.bursts.first(), Some(v2::Burst { method: v2::Method::Anneal, .. }));
    let stage = match old.phase {
        v2::Phase::Construct => v3::Stage::Construct,
        v2::Phase::Prove if old.has_proved => v3::Stage::Proved,
        v2::Phase::Prove if anneals => v3::Stage::WarmUp,
        v2::Phase::Prove => v3::Stage::Prove,
        v2::Phase::Probe => v3::Stage::Probe,
        v2::Phase::Beam => v3::Stage::Beam,
        v2::Phase::Anneal => v3::Stage::Anneal(old.cooling_from, old.least_makespan),
        v2::Phase::Fill => v3::Stage::Fill(old.cooling_from),
    };
    let burst = |old: v2::Burst| {
        let v2::Burst {
            order,
            aim: cost,
            generator,
            batches,
            temperature,
            unplaced,
            reach,
            lambda,
            cursor,
            ..
        } = old;
        let method = match old.method {
            _ if matches!(stage, v3::Stage::Construct) => {
                v3::Method::Construct(v3::Construction { unplaced, reach })
            }
            v2::Method::Anneal => v3::Method::Anneal(v3::Annealing { lambda, cursor }),
            v2::Method::Greedy => v3::Method::Greedy,
            v2::Method::Beam(plan) => v3::Method::Grow(v3::Growth::Beam(plan), old.turns),
            v2::Method::Proof(known) => v3::Method::Grow(v3::Growth::Proof(known), old.turns),
        };
        v3::Burst { method, order, cost, generator, batches, temperature }
    };
    let bursts = old.bursts.into_iter().map(burst).collect();
    v3::Hybrid { run, generator, step, spent, budget, chains, control, stage, bursts, active }
}
