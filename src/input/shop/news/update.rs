//! Brings a shop up to date: its downtime, the orders that are gone, and those that keep their places.

use std::cmp::Reverse;
use std::ops::Range;

use jiff::civil::DateTime;

use super::clock::{Clock, refined_for};
use super::plan_times::{Names, PlannedOrder, Step};
use super::standing::{Activity, Standing};
use super::today::Today;
use super::{EarlierPlan, State};
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::ReadOptions;
use crate::input::shop::changeovers::Machines;
use crate::input::shop::dating::Dating;
use crate::input::shop::draft::Draft;
use crate::shop::calendar::{DAY, longest_day};
use crate::shop::{Downtime, Instance, MachineState, Moment, Planned, Progress, Resumption};
use crate::text::quoted;

/// The last moment at which an order may start and be frozen.
fn frozen_until(text: &str, clock: &Clock) -> Result<Option<DateTime>, InputError> {
    let fault = || {
        InputError::new(format!(
            "--freeze cannot be {}; give working time such as 4h, or a date such as \"2027-01-12 12:00\"",
            quoted(text)
        ))
    };
    if let Some(Moment { date, time }) = Moment::parse_plain(text) {
        return Ok(Some(date.to_datetime(time.unwrap_or(jiff::civil::Time::MAX))));
    }
    let span = clock
        .amount(&Cell::loose(text), None, "")
        .ok()
        .filter(|it| !it.is_past && !text.contains(':'))
        .ok_or_else(fault)?;
    let seconds = (span.time.value() * clock.unit_seconds() as f64).round().min(1e11) as u64;
    Ok(clock.calendar.as_ref().map(|calendar| calendar.ending(seconds)))
}

pub fn bring_up_to_date(
    instance: Instance,
    plan: Option<&EarlierPlan>,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<Instance, InputError> {
    if options.freeze.is_some() && plan.is_none() {
        return Err(InputError::new(
            "--freeze keeps orders as they were planned; name that plan with --from",
        ));
    }
    if plan.is_none()
        && draft.stops.is_empty()
        && draft.states.iter().all(|&it| it == State::default())
    {
        return Ok(instance);
    }
    let calendar = instance.calendar().cloned();
    let day =
        calendar.as_ref().map(|it| longest_day(it.week())).or(options.day_length()).unwrap_or(DAY);
    let clock = Clock { calendar, unit: instance.time_unit(), day };
    let stops = std::mem::take(&mut draft.stops);
    let dating = Dating::new(
        clock.calendar.clone(),
        clock.unit,
        options.date_order,
        stops.iter().flat_map(|it| it.cells()),
        &mut Draft::default(),
    )
    .with_midnights();
    let machines = Machines::of_shop(&instance);
    let stops = stops
        .iter()
        .map(|stop| stop.window(&machines, &clock, &dating))
        .collect::<Result<Vec<_>, _>>()?;

    let (mut places, mut were_finished, mut orders) =
        (vec![None; instance.jobs()], vec![false; instance.jobs()], Vec::new());
    if let Some(plan) = plan {
        let names = Names::of(&instance)?;
        orders = plan.orders(&instance, &names, &clock)?;
        plan.finished
            .iter()
            .filter_map(|name| names.job(name))
            .for_each(|job| were_finished[job] = true);
        (0..orders.len()).for_each(|place| {
            orders[place].job.into_iter().for_each(|job| places[job] = Some(place))
        });
    }
    let steps = orders.iter().flat_map(|order| order.steps.iter().flatten());
    let moments = steps
        .flat_map(|step| step.setup.iter().filter(|it| !it.is_empty()).chain([&step.work]))
        .flat_map(|it| [it.start, it.end]);
    let instance = refined_for(
        instance,
        moments.map(|it| clock.after(it)).chain(stops.iter().flat_map(|it| it.span)),
    );

    let mut windows = vec![Vec::new(); instance.resources()];
    for stop in &stops {
        let [start, end] = stop.span.map(|it| it.ticks(instance.units()));
        let own = windows
            .iter_mut()
            .enumerate()
            .filter(|it| stop.machines.is_empty() || stop.machines.contains(&it.0));
        own.for_each(|(_, windows)| windows.push(start..end));
    }
    let ahead = |own: &Vec<Range<i64>>| {
        own.iter().map(|it| it.start.max(0) as u64..it.end.max(0) as u64).collect()
    };
    let instance = instance.with_downtime(windows.iter().map(ahead).collect())?;

    let frozen =
        options.freeze.as_deref().map(|text| frozen_until(text, &clock)).transpose()?.flatten();
    draft.states.resize(instance.jobs(), State::default());
    let jobs = 0..instance.jobs();
    let has_begun = |order: &PlannedOrder| {
        order.steps.iter().any(|step| step.as_ref().is_none_or(|it| it.work.start < 0))
    };
    let last_begun =
        orders.iter().rposition(|it| instance.has_queues() && it.job.is_some() && has_begun(it));
    let planned = Vec::from_iter(jobs.clone().map(|job| {
        match Standing::by_plan(places[job].map(|it| &orders[it]), were_finished[job], frozen) {
            // It has been overtaken, and its turn has come too.
            Standing::Free if places[job].is_some() && places[job] < last_begun => {
                Standing::At(0, Activity::Waiting)
            }
            standing => standing,
        }
    }));
    let standings =
        jobs.map(|job| planned[job].corrected(draft.states[job], instance.times(job))).collect();
    let mut today =
        Today { instance, clock, orders, places, planned, standings, windows, frozen, draft };
    today.tell(!stops.is_empty());
    today.replanned()
}

impl Today<'_> {
    fn ticks(&self, seconds: i64) -> i64 {
        self.clock.after(seconds).ticks(self.instance.units())
    }

    fn step(&self, job: usize, machine: usize) -> Option<&Step> {
        self.orders[self.places[job]?].steps[machine].as_ref()
    }

    fn family(&self, name: &str) -> Option<usize> {
        self.instance
            .setups()?
            .names()?
            .iter()
            .position(|it| it.to_lowercase() == name.to_lowercase())
    }

    /// That of the last order that a machine has taken up. `fixed` are those that keep their places.
    fn last_family(&self, resource: usize, fixed: &[usize]) -> Option<usize> {
        let machine = self.instance.station_of(resource);
        let is_alone = self.instance.resources_of(machine).len() == 1;
        let mut orders = Vec::from_iter(self.orders.iter().filter(|it| {
            it.steps[machine].as_ref().is_some_and(|it| it.resource == Some(resource))
        }));
        orders.sort_by_key(|order| order.steps[machine].as_ref().map(|step| step.work.start));
        let families = self.instance.setups()?.families();
        let has_had = |job: usize| {
            let by_plan = self.step(job, machine).is_some_and(Step::is_set_up);
            let is_overruled = self.standings[job] != self.planned[job];
            self.standings[job].has_reached(machine).filter(|_| is_overruled).unwrap_or(by_plan)
        };
        let of_order = |order: &PlannedOrder| {
            let step = order.steps[machine].as_ref()?;
            let was_had = order.job.map_or(step.is_set_up(), has_had);
            // A setup that goes on is still one from the family before.
            let goes_on = |job: usize| {
                self.standings[job] == self.planned[job]
                    && step.setup.as_ref().is_some_and(|it| it.end > 0)
            };
            if was_had && order.job.is_some_and(goes_on) {
                return Some(self.family(&step.families[1]));
            }
            was_had.then(|| {
                order.job.map(|job| families[job]).or_else(|| self.family(&step.families[0]))
            })
        };
        let unplanned = fixed.iter().rev().find(|&&job| {
            let is_here = is_alone && !self.instance.passes(job, machine)
                || self.draft.states[job].resource == Some(resource);
            self.places[job].is_none() && is_here && has_had(job)
        });
        let first = orders.iter().find_map(|order| order.steps[machine].as_ref());
        (unplanned.map(|&job| Some(families[job])))
            .or_else(|| orders.iter().rev().copied().find_map(of_order))
            .unwrap_or_else(|| self.family(&first?.families[1]))
    }

    /// How long something that takes `time` has gone on, until when it was to, and the work that is left.
    fn remainder(&self, machine: usize, span: &Range<i64>, time: u64) -> (u64, u64, u64) {
        let (begun, end) = (self.ticks(span.start).min(0), self.ticks(span.end).max(0) as u64);
        let since = |moment: i64| (moment.clamp(begun, 0) - begun) as u64;
        let past = self.windows[machine].iter().map(|it| since(it.start)..since(it.end));
        let down = Downtime::new(past.collect()).within(&(0..since(0)));
        (since(0), end, (time + down).saturating_sub(since(0)).min(end))
    }

    /// `is_first` says on which machines no order is before it.
    fn resumption(&mut self, job: usize, is_first: impl Fn(usize) -> bool) -> Resumption {
        let Standing::At(first, activity) = self.standings[job] else {
            return Resumption::default();
        };
        let is_as_planned = self.standings[job] == self.planned[job];
        let mut resumption = Resumption { job, machine: first, ..Resumption::default() };
        let is_first = |machine| self.instance.has_queues() || is_first(machine);
        let is_first = Vec::from_iter((0..self.instance.machines()).map(is_first));
        let resource = |machine: usize| {
            let by_the_book = self.draft.states[job]
                .resource
                .filter(|&it| self.instance.station_of(it) == machine);
            by_the_book.or(self
                .step(job, machine)
                .and_then(|step| step.resource)
                .filter(|_| is_as_planned || machine == first))
        };
        resumption.resources = (0..self.instance.machines()).map(resource).collect();
        (0..first).for_each(|machine| self.instance.cut(job, machine, 0));
        match self.step(job, first).filter(|_| is_first[first]).map(|step| step.work.clone()) {
            Some(work) if activity == Activity::RunningAsPlanned => {
                let resource =
                    resumption.resources[first].unwrap_or(self.instance.resources_of(first).start);
                let time =
                    self.instance.time_on(job, resource).unwrap_or(self.instance.times(job)[first]);
                let (begun, end, left) = self.remainder(resource, &work, time);
                resumption.running = Some((begun, end));
                self.instance.cut(job, first, left);
            }
            _ if activity == Activity::Running && is_first[first] => {
                resumption.running = Some((0, 0))
            }
            _ => {}
        }
        for (machine, is_first) in is_first.into_iter().enumerate() {
            let step = self.step(job, machine).filter(|_| is_as_planned);
            // Others may have been planned into the gaps.
            let is_kept = |_: &&Step| self.frozen.is_some() || self.instance.has_queues();
            let release = if (machine, first, activity) == (0, 0, Activity::Waiting) {
                self.instance.release(job)
            } else {
                0
            };
            resumption.not_before.push(
                step.filter(is_kept)
                    .map_or(0, |it| self.ticks(it.work.start).max(0) as u64)
                    .max(release),
            );
            let is_next = if self.instance.has_queues() {
                step.is_some_and(Step::is_set_up)
            } else {
                self.orders[..self.places[job].unwrap_or(0)]
                    .iter()
                    .all(|it| it.steps[machine].as_ref().is_none_or(|it| it.work.end <= 0))
            };
            let set_up = |step: &Step| {
                let setup = step.setup.as_ref().filter(|it| it.start < 0 && is_first && is_next)?;
                let (before, machine) = (self.family(&step.families[1]), step.resource?);
                let (begun, end, left) = self.remainder(
                    machine,
                    &(setup.start.max(-1 << 40)..setup.end.max(-1 << 40)),
                    self.instance.setup_after(machine, before, job),
                );
                Some((begun, end.max(self.instance.end_of(machine, 0, left))))
            };
            resumption.set_up_by.push(step.and_then(set_up));
        }
        resumption
    }

    fn replanned(mut self) -> Result<Instance, InputError> {
        let jobs = 0..self.instance.jobs();
        let kept = Vec::from_iter(
            jobs.clone().filter(|&job| !matches!(self.standings[job], Standing::Gone(_))),
        );
        if kept.is_empty() {
            return Err(InputError::new(
                "every order is done, cancelled or on hold, so there is nothing to plan; add orders, or check --start",
            ));
        }
        let mut sequence = kept.clone();
        sequence.sort_by_key(|&job| {
            let stage = match self.standings[job] {
                Standing::At(..) if self.instance.has_queues() => {
                    Ok((Reverse(0), Activity::Waiting))
                }
                Standing::At(machine, activity) => Ok((Reverse(machine), activity)),
                _ => Err(()),
            };
            (stage, self.places[job].unwrap_or(usize::MAX))
        });
        let (fixed, free) = sequence
            .split_at(sequence.partition_point(|&job| self.standings[job] != Standing::Free));
        if fixed.is_empty() && self.orders.is_empty() {
            return Ok(if kept.len() == jobs.len() {
                self.instance
            } else {
                self.instance.subset(&kept)?
            });
        }
        let (mut resumptions, mut taken) = (Vec::new(), self.instance.machines());
        for &job in fixed {
            let own = self.resumption(job, |machine| machine < taken);
            taken = own.machine;
            resumptions.push(own);
        }
        let state = |machine| MachineState::new(0, self.last_family(machine, fixed));
        let instance = self
            .instance
            .clone()
            .with_initial_state((0..self.instance.resources()).map(state).collect())?;
        let planned = |&job: &usize| {
            let (position, end) =
                (self.places[job]?, self.step(job, instance.machines() - 1)?.work.end);
            Some(Planned {
                position,
                end: self.ticks(end),
                was_late: self.orders[position].was_late,
            })
        };
        let renumbered =
            |jobs: &[usize]| jobs.iter().map(|job| kept.partition_point(|it| it < job)).collect();
        let progress = Progress {
            fixed: renumbered(fixed),
            operations: instance.held(&resumptions),
            free: renumbered(free),
            planned: kept.iter().filter(|_| !self.orders.is_empty()).map(planned).collect(),
            gone: self.gone().map(|(name, why)| (name, why.to_owned())).collect(),
        };
        Ok(instance.subset(&kept)?.replanned(progress)?)
    }
}
