//! The exact front of a small shop, by dynamic programming over the sets of jobs that come first.
//!
//! A prefix is dropped only if another of the same jobs is no worse in any way, or if a known point
//! is as good as its bounds. What is left at the end, with the known points, is the whole front.

use std::cmp::Reverse;
use std::ops::Range;

use crate::pareto::{Archive, Point};
use crate::shop::{JobCost, Problem};

/// A prefix's jobs then fit one word, at four bits each.
const MOST_JOBS: usize = 16;

/// Where jobs can overtake each other, a prefix does not decide how the machines stand after it.
pub(crate) fn is_provable(problem: &Problem) -> bool {
    problem.jobs() <= MOST_JOBS && !problem.instance().has_queues()
}
/// The most words that one length of prefixes may take before the proof is given up.
const MOST_WORDS: usize = 5_000_000;

/// The work between two looks at the clock.
const TURN: usize = 500_000;

/// The prefixes of one length. Each is its total, its jobs, and when each machine is free.
#[derive(Clone, Default)]
struct Prefixes(Vec<u64>);

#[derive(Clone)]
pub(super) struct Proof {
    known: Archive<()>,
    shorter: Prefixes,
    longer: Prefixes,
    /// For each set of jobs, as a bit each, the words of its prefixes.
    places: Vec<Range<u32>>,
    /// The sets still to do, the smallest last.
    sets: Vec<u16>,
    length: usize,
    sifting: Option<Sifting>,
    /// For each job and machine, the least that it holds the machine, and its time after it.
    holds: Vec<Vec<[u64; 2]>>,
}

/// A set's prefixes, while those worth keeping are picked out.
#[derive(Clone)]
struct Sifting {
    set: usize,
    rest: Rest,
    made: Vec<u64>,
    /// Where those that are still to be looked at begin in `made`, the next last.
    queue: Vec<usize>,
}

/// What the jobs outside a set need, whichever prefix of it comes before them.
#[derive(Clone, Default)]
struct Rest {
    /// For each machine, the least time from its being free to the end.
    makespan: Vec<u64>,
    /// For each machine, the least time from its being free to the first job's end, the second's...
    ends: Vec<Vec<u64>>,
    /// Rising.
    due: Vec<u64>,
    lightest: u64,
    jobs: Vec<usize>,
}

impl Proof {
    pub fn new(problem: &Problem, points: &[Point]) -> Self {
        let (instance, jobs, mut known) = (problem.instance(), problem.jobs(), Archive::default());
        points.iter().for_each(|&point| _ = known.offer(point, || ()));
        let mut sets: Vec<_> = (1..1usize << jobs).map(|set| set as u16).collect();
        sets.sort_by_key(|set| Reverse(set.count_ones()));
        let hold = |job: usize, machine: usize| {
            let setups = (0..jobs)
                .filter(|&before| before != job)
                .map(|before| instance.setup(machine, Some(before), job));
            [
                instance.times(job)[machine] + setups.min().unwrap_or(0),
                instance.times(job)[machine + 1..].iter().sum(),
            ]
        };
        let free = (0..instance.machines()).map(|machine| instance.free_from(machine));
        let (root, mut places) =
            (Vec::from_iter([0, 0].into_iter().chain(free)), vec![0..0; 1 << jobs]);
        places[0] = 0..root.len() as u32;
        let holds = (0..jobs)
            .map(|job| (0..instance.machines()).map(|machine| hold(job, machine)).collect())
            .collect();
        Self {
            known,
            shorter: Prefixes::default(),
            longer: Prefixes(root),
            places,
            sets,
            length: 0,
            sifting: None,
            holds,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.sets.is_empty() && self.sifting.is_none()
    }

    pub fn is_hopeless(&self) -> bool {
        self.longer.0.len() > MOST_WORDS
    }

    fn rest(&self, problem: &Problem, set: usize) -> Rest {
        let jobs: Vec<_> = (0..problem.jobs()).filter(|job| set >> job & 1 == 0).collect();
        let ends = |machine: usize| {
            let mut holds: Vec<_> = jobs.iter().map(|&job| self.holds[job][machine][0]).collect();
            holds.sort_unstable();
            let mut end = jobs.iter().map(|&job| self.holds[job][machine][1]).min().unwrap_or(0);
            holds.iter_mut().for_each(|hold| (end, *hold) = (end + *hold, end + *hold));
            holds
        };
        let ends: Vec<_> = (0..problem.instance().machines()).map(ends).collect();
        let mut due: Vec<_> = jobs.iter().map(|&job| problem.due()[job]).collect();
        due.sort_unstable();
        let lightest = jobs.iter().map(|&job| problem.weights()[job]).min().unwrap_or(0);
        Rest {
            makespan: ends.iter().map(|ends| ends.last().copied().unwrap_or(0)).collect(),
            ends,
            due,
            lightest,
            jobs,
        }
    }

    /// Whether a known point is as good as anything that can come of a prefix.
    fn is_beaten(&self, problem: &Problem, rest: &Rest, total: u64, free: &[u64]) -> bool {
        let is_covered = |makespan, more: u64| {
            self.known.covering([makespan, problem.total(total + more)]).is_some()
        };
        let mut makespan =
            free.iter().zip(&rest.makespan).map(|(free, rest)| free + rest).max().unwrap_or(0);
        if is_covered(makespan, 0) {
            return true;
        }
        // Each job as if it came next; a machine's own setup may run while the job is on its way.
        let (mut alone, mut surplus, mut nearest) = (0, 0, [0; MOST_JOBS]);
        let mut starts = [u64::MAX; 32];
        for (&job, nearest) in rest.jobs.iter().zip(&mut nearest) {
            let mut end = problem.instance().release(job);
            for (machine, ((free, time), hold)) in
                free.iter().zip(problem.instance().times(job)).zip(&self.holds[job]).enumerate()
            {
                end = (end + time).max(free + hold[0]);
                starts
                    .get_mut(machine)
                    .into_iter()
                    .for_each(|start| *start = (*start).min(end - hold[0]));
            }
            let cost = problem.cost(job);
            alone += cost.at(end);
            surplus += JobCost { weight: cost.weight - rest.lightest, ..cost }.at(end);
            *nearest = end;
        }
        // The i-th job to end does so no sooner than any machine allows, and meets the i-th due date at best.
        let ends = &mut nearest[..rest.jobs.len()];
        ends.sort_unstable();
        for (machine, (&free, least)) in free.iter().zip(&rest.ends).enumerate() {
            let start = starts.get(machine).copied().unwrap_or(free);
            ends.iter_mut().zip(least).for_each(|(end, least)| *end = (*end).max(start + least));
        }
        makespan = makespan.max(ends.last().copied().unwrap_or(0));
        let in_turn = if problem.objective().counts_jobs() {
            // Each due date takes the earliest end that is left, if that meets it.
            let on_time = rest.due.iter().fold(0, |met, &due| met + usize::from(ends[met] <= due));
            (ends.len() - on_time) as u64
        } else {
            ends.iter().zip(&rest.due).map(|(&end, &due)| JobCost::unweighted(due).at(end)).sum()
        };
        is_covered(makespan, alone.max(rest.lightest * in_turn + surplus))
    }

    /// Makes the prefixes of a set from those of its subsets, the least total first.
    fn begin_set(&mut self, problem: &Problem, set: usize) -> Sifting {
        if set.count_ones() as usize > self.length {
            (self.shorter, self.length) = (std::mem::take(&mut self.longer), self.length + 1);
        }
        let (instance, stride, mut made) =
            (problem.instance(), problem.instance().machines() + 2, Vec::new());
        for job in (0..problem.jobs()).filter(|job| set >> job & 1 == 1) {
            let place = &self.places[set ^ 1 << job];
            for parent in
                self.shorter.0[place.start as usize..place.end as usize].chunks_exact(stride)
            {
                let (before, start, mut end) = (
                    (self.length > 1).then_some(parent[1] as usize & 15),
                    made.len(),
                    instance.release(job),
                );
                made.extend([parent[0], parent[1] << 4 | job as u64]);
                for (machine, (free, time)) in
                    parent[2..].iter().zip(instance.times(job)).enumerate()
                {
                    let set_up =
                        instance.end_of(machine, *free, instance.setup(machine, before, job));
                    end = instance.end_of(machine, end.max(set_up), *time);
                    made.push(end);
                }
                made[start] += problem.cost(job).at(end);
            }
        }
        let mut queue: Vec<_> = (0..made.len()).step_by(stride).collect();
        queue.sort_by_cached_key(|&start| {
            Reverse((made[start], made[start + 2..start + stride].iter().sum::<u64>()))
        });
        self.places[set] = self.longer.0.len() as u32..self.longer.0.len() as u32;
        let rest = if made.is_empty() { Rest::default() } else { self.rest(problem, set) };
        Sifting { set, rest, made, queue }
    }

    /// Does a little more. Returns a model of the nanoseconds that it took.
    pub fn advance(&mut self, problem: &Problem) -> f64 {
        let (stride, mut work) = (problem.instance().machines() + 2, 50);
        let mut sifting = match self.sifting.take() {
            Some(sifting) => sifting,
            None => {
                let Some(set) = self.sets.pop() else { return 0.0 };
                let sifting = self.begin_set(problem, set.into());
                work += 6 * sifting.made.len() + 200 * stride * sifting.queue.len().min(1);
                sifting
            }
        };
        let family = |prefix: &[u64]| {
            problem.instance().setups().map(|setups| setups.families()[prefix[1] as usize & 15])
        };
        let (first, goal) = (self.places[sifting.set].start as usize, work + TURN);
        while work < goal
            && let Some(start) = sifting.queue.pop()
        {
            let prefix = &sifting.made[start..][..stride];
            work += 4 * stride * (sifting.rest.jobs.len() + 4);
            if self.is_beaten(problem, &sifting.rest, prefix[0], &prefix[2..]) {
                continue;
            }
            let is_no_later = |kept: &[u64]| {
                kept[2..].iter().zip(&prefix[2..]).fold(true, |all, (a, b)| all & (a <= b))
            };
            let mut kept = self.longer.0[first..].chunks_exact(stride).inspect(|_| work += stride);
            if !kept.any(|kept| family(kept) == family(prefix) && is_no_later(kept)) {
                self.longer.0.extend_from_slice(prefix);
            }
        }
        self.places[sifting.set].end = self.longer.0.len() as u32;
        self.sifting = Some(sifting).filter(|sifting| !sifting.queue.is_empty());
        0.45 * work as f64
    }

    /// Once it is complete, the orders that the known points lack.
    pub fn orders(&self, problem: &Problem) -> impl Iterator<Item = Vec<usize>> {
        let order = |prefix: &[u64]| {
            (0..self.length).rev().map(|place| (prefix[1] >> (4 * place)) as usize & 15).collect()
        };
        self.longer.0.chunks_exact(problem.instance().machines() + 2).map(order)
    }
}
