//! A shop's numbers, laid out for the extended kernels.

use super::pauses::{self, Pause};
use crate::eval::lanes::Lane;
use crate::eval::table::Table;
use crate::shop::{JobCost, Problem};

#[derive(Clone, Copy, Default)]
pub(super) struct Job<W> {
    pub release: W,
    pub due: W,
    pub weight: u32,
    /// Where its setups begin when it is the job before, and how far on when it is the job after.
    setups_from: u32,
    setups_to: u32,
}

/// Every word has its value in each lane that it spans.
pub(super) struct Tables<L: Lane> {
    pub times: Table<L::Word>,
    /// With one more, `nobody`, which stands before the first job.
    pub jobs: Vec<Job<L::Word>>,
    /// By the family before, the family after and the machine. Empty if there are none.
    pub setups: Vec<L::Word>,
    pub has_release_dates: bool,
    /// For each machine, and those that pad the last block. Empty if none is ever down.
    pub pauses: Vec<Vec<Pause<L::Word>>>,
    /// The most ticks of a job's lateness that count.
    pub most: L,
}

impl<L: Lane> Tables<L> {
    pub fn new(problem: &Problem) -> Self {
        let (instance, times) = (problem.instance(), Table::new(problem, L::repeated));
        let (stride, count) = (
            times.blocks * times.width,
            instance.setups().map_or(0, |setups| setups.family_count()),
        );
        let mut setups = vec![L::Word::default(); (count + 1) * count * stride];
        for (source, machine) in instance
            .setups()
            .iter()
            .flat_map(|&source| (0..instance.machines()).map(move |machine| (source, machine)))
        {
            for before in 0..count {
                for (after, &time) in source.row(machine, before).iter().enumerate() {
                    setups[(before * count + after) * stride + machine] = L::repeated(time);
                }
            }
        }
        // A row that a lane sits out raises each machine's end to that of the one before, which
        // would put off a first setup. So the wait for a machine is part of that setup instead.
        for (job, &family) in
            instance.setups().iter().flat_map(|setups| setups.families()).enumerate()
        {
            for machine in 0..instance.machines() {
                let ready = instance.free_from(machine) + instance.setup(machine, None, job);
                setups[(count * count + family) * stride + machine] = L::repeated(ready);
            }
        }
        let job = |job: usize| {
            let family = instance.setups().map_or(0, |setups| setups.families()[job]);
            Job {
                release: L::repeated(instance.release(job)),
                due: L::repeated(problem.due()[job]),
                weight: problem.weights()[job] as u32,
                setups_from: (family * count * stride) as u32,
                setups_to: (family * stride) as u32,
            }
        };
        let nobody = Job { setups_from: (count * count * stride) as u32, ..Job::default() };
        let jobs = (0..problem.jobs()).map(job).chain([nobody]).collect();
        Self {
            times,
            jobs,
            setups,
            pauses: (0..stride)
                .filter(|_| instance.has_downtime())
                .map(|machine| pauses::of::<L>(instance, machine))
                .collect(),
            most: L::capped(problem.cost(0).most),
            has_release_dates: instance.release_dates().is_some(),
        }
    }

    #[inline(always)]
    pub fn cost(&self, job: usize, end: L) -> u64 {
        let own = &self.jobs[job];
        JobCost {
            due: L::truncated(own.due.into()).into(),
            weight: own.weight.into(),
            most: self.most.into(),
        }
        .at(end.into())
    }

    pub fn nobody(&self) -> usize {
        self.jobs.len() - 1
    }

    /// The machines, with those that pad the last block.
    pub fn stride(&self) -> usize {
        self.times.blocks * self.times.width
    }

    /// Where the setups between two jobs begin.
    #[inline(always)]
    pub fn pair(&self, before: usize, job: usize) -> u32 {
        self.jobs[before].setups_from + self.jobs[job].setups_to
    }
}
