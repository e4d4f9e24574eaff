//! One job on one machine, as a program or a file is told of it.

use std::ops::Range;

use jiff::civil::DateTime;

use super::{Dates, OrderError, Problem, Schedule};

/// A job's turn on a machine. Times are in ticks, and numbers count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operation {
    /// The job's place in the order.
    pub position: usize,
    /// The job's number.
    pub job: usize,
    /// Its name, or else its number from 1.
    pub job_name: String,
    /// The machine's number.
    pub machine: usize,
    /// Its name, or else `M1`, `M2` and so on.
    pub machine_name: String,
    /// Which resource, or `None` if the job goes by the station.
    pub resource: Option<usize>,
    /// When the machine works on the job.
    pub work: Range<u64>,
    /// How long before the start that work began, if it is running then.
    pub begun: u64,
    /// When it is set up for the job, if that takes time.
    pub setup: Option<Range<u64>>,
    /// The job's due date, if it has one.
    pub due: Option<u64>,
    /// By how much the job misses it.
    pub tardiness: u64,
    /// The start of the work on the shop's clock, if the instance was read with a calendar.
    pub start_at: Option<DateTime>,
    /// Its end, likewise.
    pub end_at: Option<DateTime>,
    /// The due date as it was typed. A bare date is the close of its work.
    pub due_at: Option<DateTime>,
}

impl Problem {
    /// The earliest timetable of an order: job by job, and for each job machine by machine.
    ///
    /// After replanning, the jobs that keep their places come first, and `job` and `position` count them too.
    ///
    /// ```
    /// use flowanneal::{Instance, Objective, Problem};
    ///
    /// let problem = Problem::new(Instance::new(&[[3, 2], [1, 4]])?, Objective::Flowtime);
    /// let last = problem.schedule(&[1, 0])?.last().unwrap();
    /// assert_eq!((&*last.job_name, &*last.machine_name, last.work), ("1", "M2", 5..7));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn schedule<'a>(
        &'a self,
        order: &'a [usize],
    ) -> Result<impl Iterator<Item = Operation> + 'a, OrderError> {
        self.check(order)?;
        let schedule = Schedule::new(self.instance(), order);
        Ok((0..schedule.operation_count()).filter_map(move |index| schedule.described(index)))
    }
}

impl Schedule<'_> {
    pub fn operations(&self) -> impl Iterator<Item = Operation> {
        (0..self.operation_count()).filter_map(|index| self.described(index))
    }

    fn operation_count(&self) -> usize {
        self.order.len() * self.instance.machines()
    }

    /// `None` for one that is finished.
    fn described(&self, index: usize) -> Option<Operation> {
        let (position, machine) =
            (index / self.instance.machines(), index % self.instance.machines());
        let (job, work, due) =
            (self.order[position], self.operation(position, machine), self.due(position));
        let dates = Dates::of(self.instance);
        let (start_at, end_at) = self.moments(position, machine).map(Into::into).unzip();
        Some(Operation {
            position,
            job,
            job_name: self.instance.job_name(job),
            machine,
            machine_name: self.instance.machine_name(machine),
            resource: self.resource(position, machine),
            work,
            begun: self.begun(position, machine),
            setup: Some(self.setup(position, machine)).filter(|setup| !setup.is_empty()),
            due,
            tardiness: self.tardiness(position),
            start_at,
            end_at,
            due_at: dates.and_then(|dates| dates.deadline(job)),
        })
        .filter(|_| !self.is_finished(position, machine))
    }

    /// An operation's true start and its end, if there is a calendar.
    pub fn moments(&self, position: usize, machine: usize) -> Option<[DateTime; 2]> {
        let dates = Dates::of(self.instance)?;
        let [start, end] = dates.span(self.operation(position, machine));
        Some([
            Some(self.begun(position, machine))
                .filter(|&ago| ago > 0)
                .map_or(start, |ago| dates.ago(ago)),
            end,
        ])
    }
}
