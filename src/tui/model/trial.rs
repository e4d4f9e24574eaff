//! An order that is being changed by hand, beside the one that it began as.

use crate::shop::{Instance, Schedule};

#[derive(Clone, PartialEq)]
pub struct Arrangement {
    pub order: Vec<usize>,
    /// For each job.
    pub is_pinned: Vec<bool>,
}

pub struct Trial {
    /// Each job's end before any change.
    ends: Vec<u64>,
    pub late_before: usize,
    pub now: Arrangement,
    /// What undoing goes back to, the latest last.
    pub earlier: Vec<Arrangement>,
}

impl Trial {
    pub fn of(schedule: &Schedule<'_>) -> Self {
        let (order, mut ends) = (schedule.order.to_vec(), vec![0; schedule.order.len()]);
        (0..).zip(&order).for_each(|(position, &job)| ends[job] = schedule.completion(position));
        let mut now = Arrangement { is_pinned: vec![false; order.len()], order };
        (0..schedule.fixed).for_each(|position| now.is_pinned[now.order[position]] = true);
        Self { ends, late_before: schedule.late_jobs(), now, earlier: Vec::new() }
    }

    /// How many ticks later the job at a position now ends.
    pub fn slip(&self, schedule: &Schedule<'_>, position: usize) -> i64 {
        schedule.completion(position) as i64 - self.ends[schedule.order[position]] as i64
    }

    pub fn was_late(&self, instance: &Instance, job: usize) -> bool {
        instance.due(job).is_some_and(|due| self.ends[job] > due)
    }
}

impl Arrangement {
    /// The positions of the jobs that are not pinned.
    pub fn free(&self) -> Vec<usize> {
        (0..self.order.len()).filter(|&position| !self.is_pinned[self.order[position]]).collect()
    }

    /// To the nearest place in that direction that no pin holds. Other pinned jobs stay where they
    /// are. Returns that place.
    pub fn shift(&mut self, from: usize, to: usize) -> usize {
        let places = Vec::from_iter(
            (0..self.order.len()).filter(|&it| it == from || !self.is_pinned[self.order[it]]),
        );
        let start = places.partition_point(|&place| place < from);
        let end = match to > from {
            true => places.partition_point(|&place| place < to).min(places.len() - 1),
            false => places.partition_point(|&place| place <= to).saturating_sub(1),
        };
        let mut jobs = Vec::from_iter(places.iter().map(|&place| self.order[place]));
        let job = jobs.remove(start);
        jobs.insert(end, job);
        places.iter().zip(jobs).for_each(|(&place, job)| self.order[place] = job);
        places[end]
    }
}
