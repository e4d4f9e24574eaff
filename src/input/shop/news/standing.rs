//! Where each order stands now: as the book says, and else as the earlier plan had it.

use jiff::civil::DateTime;

use super::plan_times::{PlannedOrder, Step};
use super::{State, Status};
use crate::shop::Progress;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    /// It is not planned, for this reason.
    Gone(&'static str),
    Free,
    /// It keeps its place, and goes on at this machine.
    At(usize, Activity),
}

/// Of two orders at one machine, the lesser goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Activity {
    /// By the book's word, with all the time that the book gives it still to go.
    Running,
    RunningAsPlanned,
    Waiting,
}

impl Step {
    fn has_begun(&self) -> bool {
        self.work.start < 0
    }

    /// So the machine has changed over to its family, or is about to have.
    pub fn is_set_up(&self) -> bool {
        self.has_begun() || self.setup.as_ref().is_some_and(|it| !it.is_empty() && it.start < 0)
    }
}

impl PlannedOrder {
    /// By the plan alone. What starts by `frozen` keeps its place.
    fn standing(&self, frozen: Option<DateTime>) -> Standing {
        let has_begun = self.steps.iter().any(|step| step.as_ref().is_none_or(Step::is_set_up));
        let left = self.steps.iter().enumerate().find_map(|(machine, step)| {
            Some((machine, step.as_ref().filter(|it| it.work.end > 0)?))
        });
        match left {
            _ if !has_begun && frozen.is_some_and(|it| self.starts_at <= it) => {
                Standing::At(0, Activity::Waiting)
            }
            _ if !has_begun => Standing::Free,
            None => Standing::Gone(Progress::ASSUMED_DONE),
            Some((machine, step)) if step.has_begun() => {
                Standing::At(machine, Activity::RunningAsPlanned)
            }
            Some((machine, _)) => Standing::At(machine, Activity::Waiting),
        }
    }
}

impl Standing {
    pub fn by_plan(
        order: Option<&PlannedOrder>,
        was_finished: bool,
        frozen: Option<DateTime>,
    ) -> Self {
        let absent = if was_finished { Self::Gone(Progress::ASSUMED_DONE) } else { Self::Free };
        order.map_or(absent, |order| order.standing(frozen))
    }

    /// With what the book says, of a job with these times.
    pub fn corrected(self, State { status, station, is_cut, .. }: State, times: &[u64]) -> Self {
        let is_working = status == Some(Status::InProgress);
        let activity = if is_working { Activity::Running } else { Activity::Waiting };
        let has_work = |time: &u64| *time > 0;
        match (status, station, self) {
            (Some(status), ..) if status >= Status::OnHold => Self::Gone(status.word()),
            (_, Some(station), Self::At(machine, Activity::RunningAsPlanned))
                if station == machine && !is_cut && status != Some(Status::Waiting) =>
            {
                self
            }
            (_, Some(0), Self::At(0, Activity::Waiting)) if !is_working => self,
            (_, Some(0), _) if !is_working => Self::Free,
            (_, Some(station), _) => Self::At(station, activity),
            (None, ..) | (Some(Status::Waiting), _, Self::At(0, Activity::Waiting)) => self,
            (Some(Status::Waiting), ..) => Self::Free,
            (_, _, Self::At(machine, Activity::RunningAsPlanned)) if is_cut => {
                Self::At(machine, Activity::Running)
            }
            (_, _, Self::At(0, Activity::Waiting) | Self::Free) if is_working => {
                Self::At(times.iter().position(has_work).unwrap_or(0), activity)
            }
            (_, _, Self::Gone(_)) if is_working => {
                Self::At(times.iter().rposition(has_work).unwrap_or(0), activity)
            }
            (_, _, Self::Gone(_)) => Self::Free,
            _ => self,
        }
    }

    /// Whether it has been on a machine, if that is known.
    pub fn has_reached(self, machine: usize) -> Option<bool> {
        match self {
            Self::Gone(why) => (why == Status::Done.word()).then_some(true),
            Self::Free => Some(false),
            Self::At(own, activity) => {
                Some(machine < own || machine == own && activity != Activity::Waiting)
            }
        }
    }
}
