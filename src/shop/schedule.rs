//! When each operation of an order starts and ends.

use std::borrow::Cow;
use std::ops::Range;

use super::lanes::{Lanes, Placement};
use super::{Held, Instance, JobCost, MachineState};

/// The earliest timetable of an order. Operations are addressed by position and machine.
#[derive(Clone, Debug)]
pub(crate) struct Schedule<'a> {
    /// The whole shop, and an order of all its jobs.
    pub instance: &'a Instance,
    pub order: Cow<'a, [usize]>,
    /// What the search sees of it.
    pub searched: &'a Instance,
    /// So many jobs keep their places.
    pub fixed: usize,
    held: &'a [Option<Held>],
    ends: Vec<u64>,
    /// Only where jobs can overtake each other.
    lanes: Option<Lanes>,
}

impl<'a> Schedule<'a> {
    /// `order` has the search's jobs.
    pub fn new(searched: &'a Instance, order: &'a [usize]) -> Self {
        Self::of_whole(searched, searched.whole_order(order))
    }

    /// The fixed jobs must be in their places.
    pub fn of_whole(searched: &'a Instance, order: Cow<'a, [usize]>) -> Self {
        let (instance, machines) = (searched.whole(), searched.machines());
        let (fixed, held) =
            searched.progress().map_or((0, &[][..]), |it| (it.fixed.len(), &it.operations));
        if instance.has_queues() {
            let lanes = Lanes::new(searched, &order, held, &searched.renumbered(&order[fixed..]));
            let ends = lanes.placements.iter().map(|it| it.work.end).collect();
            return Self { instance, order, searched, fixed, held, ends, lanes: Some(lanes) };
        }
        let mut ends = Vec::with_capacity(order.len() * machines);
        ends.extend(held.iter().map(|held| held.as_ref().map_or(0, |held| held.work.end)));
        let mut schedule = Self { instance, order, searched, fixed, held, ends, lanes: None };
        for position in fixed..schedule.order.len() {
            for (machine, &time) in instance.times(schedule.order[position]).iter().enumerate() {
                schedule.ends.push(instance.end_of(
                    machine,
                    schedule.ready(position, machine),
                    time,
                ));
            }
        }
        schedule
    }

    fn held(&self, position: usize, machine: usize) -> Option<&Held> {
        self.held.get(position * self.instance.machines() + machine)?.as_ref()
    }

    fn placement(&self, position: usize, machine: usize) -> Option<&Placement> {
        Some(&self.lanes.as_ref()?.placements[position * self.instance.machines() + machine])
    }

    /// `None` for an operation that is finished, or that the job goes by.
    pub fn resource(&self, position: usize, machine: usize) -> Option<usize> {
        let only = Some(machine).filter(|_| !self.is_finished(position, machine));
        self.placement(position, machine).map_or(only, |it| it.resource)
    }

    /// The positions that a resource takes, in their turn.
    pub fn lane(&self, resource: usize) -> Cow<'_, [usize]> {
        match &self.lanes {
            Some(lanes) => lanes.sequences[resource][..].into(),
            None => (0..self.order.len())
                .filter(|&position| !self.is_finished(position, resource))
                .collect(),
        }
    }

    /// For each position, a number that differs by one from its neighbour's on a resource. Where
    /// no job can overtake another it is the position, and so the same on every machine.
    pub fn turns(&self, resource: usize) -> Vec<usize> {
        let mut turns = Vec::from_iter(0..self.order.len());
        if let Some(lanes) = &self.lanes {
            let station = self.instance.station_of(resource);
            let worked = lanes.sequences[resource]
                .iter()
                .filter(|&&position| !self.operation(position, station).is_empty());
            worked.enumerate().for_each(|(turn, &position)| turns[position] = turn);
        }
        turns
    }

    fn end(&self, position: usize, machine: usize) -> u64 {
        self.ends[position * self.instance.machines() + machine]
    }

    /// Whether an operation was over before the start. Its spans are then empty.
    pub fn is_finished(&self, position: usize, machine: usize) -> bool {
        position < self.fixed && self.held(position, machine).is_none()
    }

    /// How long before the start an operation began.
    pub fn begun(&self, position: usize, machine: usize) -> u64 {
        self.held(position, machine).map_or(0, |held| held.begun)
    }

    pub fn setup_begun(&self, position: usize, machine: usize) -> u64 {
        self.held(position, machine).map_or(0, |held| held.setup_begun)
    }

    /// How a machine stands when it comes to a position.
    pub fn state(&self, position: usize, machine: usize) -> MachineState {
        if let Some(placement) = self.placement(position, machine) {
            return placement.before;
        }
        let Some(before) = (0..position).rev().find(|&before| !self.is_finished(before, machine))
        else {
            return self.instance.initial_state(machine);
        };
        MachineState::new(self.end(before, machine), self.instance.family(self.order[before]))
    }

    /// When a free job has arrived at a machine that is set up for it.
    fn ready(&self, position: usize, machine: usize) -> u64 {
        let arrival =
            machine.checked_sub(1).map_or(self.instance.release(self.order[position]), |before| {
                self.end(position, before)
            });
        arrival.max(self.setup(position, machine).end)
    }

    pub fn operation(&self, position: usize, machine: usize) -> Range<u64> {
        if let Some(placement) = self.placement(position, machine) {
            return placement.work.clone();
        }
        let (time, end) =
            (self.instance.times(self.order[position])[machine], self.end(position, machine));
        match position < self.fixed {
            true => self.held(position, machine).map_or(0..0, |held| held.work.clone()),
            false if self.instance.has_downtime() => {
                self.instance.span_of(machine, self.ready(position, machine), time)
            }
            false => end - time..end,
        }
    }

    /// The setup for an operation, which begins as soon as the machine is free. It may be empty.
    pub fn setup(&self, position: usize, machine: usize) -> Range<u64> {
        if let Some(placement) = self.placement(position, machine) {
            return placement.setup.clone();
        }
        if position < self.fixed {
            return self.held(position, machine).map_or(0..0, |held| held.setup.clone());
        }
        let MachineState { free_from, family } = self.state(position, machine);
        self.instance.span_of(
            machine,
            free_from,
            self.instance.setup_after(machine, family, self.order[position]),
        )
    }

    /// The order as the search has it.
    pub fn searched_order(&self) -> Vec<usize> {
        self.searched.searched_order(&self.order).unwrap_or_default()
    }

    pub fn completion(&self, position: usize) -> u64 {
        self.operation(position, self.instance.machines() - 1).end
    }

    pub fn makespan(&self) -> u64 {
        match self.lanes {
            Some(_) => self.ends.iter().copied().max(),
            None => self.ends.last().copied(),
        }
        .unwrap_or(0)
    }

    pub fn due(&self, position: usize) -> Option<u64> {
        self.instance.due(self.order[position])
    }

    /// Zero for a job with no due date.
    pub fn tardiness(&self, position: usize) -> u64 {
        self.due(position).map_or(0, |due| JobCost::unweighted(due).at(self.completion(position)))
    }

    pub fn late_jobs(&self) -> usize {
        (0..self.order.len()).filter(|&position| self.tardiness(position) > 0).count()
    }
}
