//! The shops, batches and baseline that the benchmarks share.

use flowanneal::{Instance, Move, Objective, Objectives, Problem};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

pub fn taillard(number: usize) -> Problem {
    Problem::new(Instance::taillard(number).unwrap(), Objective::Tardiness)
}

/// Uniform insertions, as SA draws them, and the orders that they make from the file order.
/// There are too many for a branch predictor to learn.
pub fn neighbours(problem: &Problem) -> (Vec<Move>, Vec<Vec<usize>>) {
    let (jobs, mut generator) = (problem.instance().jobs(), Pcg64Mcg::seed_from_u64(1));
    let mut position = || generator.random_range(0..jobs);
    let moves: Vec<_> = (0..4096).map(|_| Move::insert(position(), position())).collect();
    let order = |change: &Move| {
        let mut order: Vec<_> = (0..jobs).collect();
        change.apply(&mut order);
        order
    };
    let orders = moves.iter().map(order).collect();
    (moves, orders)
}

/// The plain O(nm) loop, as one would write it with care: flat 32-bit times, and no allocation.
pub struct Plain {
    times: Vec<u32>,
    due: Vec<u32>,
    ends: Vec<u32>,
    is_down: bool,
    counts: Vec<usize>,
    /// Each job at a station, after when it arrives there.
    queue: Vec<(u32, u32)>,
    windows: Vec<Vec<[u32; 2]>>,
    /// By the job before, the job and the machine. Empty if there are none.
    setups: Vec<u32>,
}

impl Plain {
    pub fn new(problem: &Problem) -> Self {
        let instance = problem.instance();
        let narrow = |&value: &u64| u32::try_from(value).unwrap();
        let (jobs, machines) = (instance.jobs(), instance.machines());
        let setups = instance.setups().into_iter().flat_map(|setups| {
            (0..jobs * jobs * machines).map(move |cell| {
                narrow(&setups.between(
                    cell % machines,
                    cell / machines / jobs,
                    cell / machines % jobs,
                ))
            })
        });
        Self {
            setups: setups.collect(),
            counts: (0..machines).map(|machine| instance.resources_of(machine).len()).collect(),
            queue: Vec::new(),
            is_down: (0..machines).any(|machine| !instance.downtime(machine).is_empty()),
            times: (0..instance.jobs()).flat_map(|job| instance.times(job)).map(narrow).collect(),
            due: instance.due_dates().unwrap().iter().map(narrow).collect(),
            ends: vec![0; instance.resources()],
            windows: (0..machines)
                .map(|machine| {
                    instance
                        .downtime(machine)
                        .iter()
                        .map(|it| [narrow(&it.start), narrow(&it.end)])
                        .collect()
                })
                .collect(),
        }
    }

    pub fn evaluate(&mut self, order: &[usize]) -> Objectives {
        if self.counts.iter().any(|&count| count > 1) {
            return self.run_with_stations(order);
        }
        match (self.setups.is_empty(), self.is_down) {
            (_, true) => self.run::<false, true>(order),
            (true, _) => self.run::<false, false>(order),
            (false, _) => self.run::<true, false>(order),
        }
    }

    /// A queue comes out of a station nearly sorted, so each job is moved up it as it leaves.
    fn run_with_stations(&mut self, order: &[usize]) -> Objectives {
        self.queue.splice(.., order.iter().map(|&job| (0, job as u32)));
        for (machine, &count) in self.counts.iter().enumerate() {
            let free = &mut self.ends[..count];
            free.fill(0);
            for mut place in 0..self.queue.len() {
                let (arrival, job) = self.queue[place];
                let first = free.iter_mut().min_by_key(|end| **end).unwrap();
                *first =
                    arrival.max(*first) + self.times[job as usize * self.counts.len() + machine];
                while place > 0 && self.queue[place - 1].0 > *first {
                    self.queue[place] = self.queue[place - 1];
                    place -= 1;
                }
                self.queue[place] = (*first, job);
            }
        }
        let late = self
            .queue
            .iter()
            .map(|&(end, job)| u64::from(end.saturating_sub(self.due[job as usize])));
        Objectives { makespan: self.queue[order.len() - 1].0.into(), total: late.sum() }
    }

    fn run<const SETUPS: bool, const DOWN: bool>(&mut self, order: &[usize]) -> Objectives {
        let machines = self.ends.len();
        self.ends.fill(0);
        let (mut end, mut total) = (0, 0);
        for (position, &job) in order.iter().enumerate() {
            if SETUPS && position > 0 {
                let setups = &self.setups
                    [(order[position - 1] * self.due.len() + job) * machines..][..machines];
                self.ends.iter_mut().zip(setups).for_each(|(free, setup)| *free += setup);
            }
            end = 0;
            for ((free, time), windows) in self
                .ends
                .iter_mut()
                .zip(&self.times[job * machines..][..machines])
                .zip(&self.windows)
            {
                let start = end.max(*free);
                end = start + time;
                for &[from, to] in windows.iter().filter(|_| DOWN) {
                    if end > from && start < to {
                        end += to - from.max(start);
                    }
                }
                *free = end;
            }
            total += u64::from(end.saturating_sub(self.due[job]));
        }
        Objectives { makespan: end.into(), total }
    }
}
