//! Beam search: orders grow a job at a time, and only the best few of each length go on.

use super::lineage::Lineage;
use crate::eval::guides::{CHUNK, Candidates, Columns, Ranking, Sides};
use crate::pareto::Archive;
use crate::shop::Problem;

/// Nodes that are expanded between two looks at the clock.
const STRETCH: usize = 128;
/// The most that two levels of nodes may take.
const BYTES: usize = 24 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BeamPlan {
    pub width: usize,
    /// How much idle time counts in a node's rank.
    pub idle: f64,
    /// How much the bound on the makespan counts, beside the total.
    pub lean: f64,
    /// With a makespan to beat, orders grow from both ends and nothing else counts.
    pub to_beat: Option<u64>,
}

impl BeamPlan {
    /// A model of the nanoseconds that one node takes.
    pub fn node_cost(self, problem: &Problem) -> f64 {
        let cells = (problem.jobs().div_ceil(CHUNK) * (problem.instance().machines() + 3)) as f64;
        if self.to_beat.is_some() { 150.0 + 2.3 * cells } else { 120.0 + 1.15 * cells }
    }

    pub fn widest(problem: &Problem) -> usize {
        let node = 4 * (5 * problem.instance().machines() + 3) + problem.jobs() / 8 + 32;
        (BYTES / (2 * node)).min(Candidates::WIDEST)
    }

    pub fn is_sound(self, problem: &Problem) -> bool {
        (1..=Self::widest(problem)).contains(&self.width)
            && [self.idle, self.lean].iter().all(|share| (0.0..1e6).contains(share))
    }
}

/// The nodes of one length.
#[derive(Clone, Default)]
struct Level {
    /// For each node, a value for each machine of: its ends and the work left; with two sides also
    /// its tails and each side's work. Then the sum, the work done, and that work by `tilt`.
    values: Vec<f32>,
    /// For each node and chunk, a bit for each job that it has yet to place.
    open: Vec<u16>,
}

#[derive(Clone)]
pub(super) struct Beam {
    plan: BeamPlan,
    stride: usize,
    level: Level,
    spare: Level,
    expanded: usize,
    candidates: Candidates,
    ranking: Ranking,
    /// The parts of a machine's idle weight that all share, and that go by `tilt`.
    idle_weights: [f32; 2],
    /// For each slot, its work, and its work by `tilt`.
    work: Vec<[f32; 2]>,
    lineage: Lineage,
}

/// From 1 on the first machine to -1 on the last.
fn tilt(machine: usize, machines: usize) -> f32 {
    (machines as f32 - 1.0 - 2.0 * machine as f32) / (machines as f32 - 1.0).max(1.0)
}

impl Beam {
    pub fn new(plan: BeamPlan, columns: &Columns) -> Self {
        let (jobs, machines) = (columns.jobs.len(), columns.machines);
        let rows = || (0..jobs).map(|slot| columns.row(slot));
        let stride = if plan.to_beat.is_some() { 5 } else { 2 } * machines + 3;
        let (mut values, mut shortest_tails) = (vec![0.0; stride], vec![f32::MAX; machines]);
        values[..machines].copy_from_slice(&columns.free);
        for row in rows() {
            let mut tail = 0.0;
            for machine in (0..machines).rev() {
                values[machines + machine] += row[machine];
                shortest_tails[machine] = shortest_tails[machine].min(tail);
                tail += row[machine];
            }
        }
        values[machines..]
            .iter_mut()
            .zip(shortest_tails)
            .filter(|_| plan.to_beat.is_none())
            .for_each(|(rest, tail)| *rest += tail);
        let open = (0..columns.chunks())
            .map(|chunk| u16::MAX >> (CHUNK - CHUNK.min(jobs - chunk * CHUNK)))
            .collect();
        let work = |row: &[f32]| {
            [
                row.iter().sum(),
                (0..).zip(row).map(|(machine, time)| time * tilt(machine, machines)).sum(),
            ]
        };
        let mut beam = Self {
            plan,
            stride,
            level: Level { values, open },
            spare: Level::default(),
            expanded: 0,
            candidates: Candidates::new(plan.width),
            ranking: Ranking::default(),
            idle_weights: [0.0; 2],
            work: rows().map(work).collect(),
            lineage: Lineage::default(),
        };
        beam.rank_next_level(columns);
        beam
    }

    /// Early on, idle time tells most about what is to come; at the end only the objectives count.
    fn rank_next_level(&mut self, columns: &Columns) {
        let (jobs, machines, placed) =
            (columns.jobs.len() as f32, columns.machines, self.lineage.depth() as f32 + 1.0);
        let (done, BeamPlan { idle, lean, .. }) = (placed / jobs, self.plan);
        self.ranking = match self.plan.to_beat {
            Some(limit) => Ranking {
                bound: done,
                idle: vec![idle as f32 * (1.0 - done) / machines as f32],
                limit: limit as f32,
            },
            None => {
                let (idle, lean, left) = (idle as f32, lean as f32, 1.0 - done);
                // Idle time delays every job to come, and the more so on the first machines.
                let shared = idle * jobs * (left + 0.5 * lean * left.sqrt()) / machines as f32;
                self.idle_weights = [shared, 0.7 * left * shared];
                let idle = (0..machines)
                    .map(|machine| shared + self.idle_weights[1] * tilt(machine, machines));
                Ranking {
                    bound: lean * jobs * (done + 0.7 * left),
                    idle: idle.collect(),
                    limit: f32::INFINITY,
                }
            }
        };
    }

    fn nodes(&self) -> usize {
        self.level.values.len() / self.stride
    }

    pub fn is_over(&self, columns: &Columns) -> bool {
        self.nodes() == 0 || self.lineage.depth() == columns.jobs.len()
    }

    /// Expands a few more nodes, and says how many.
    pub fn advance(&mut self, columns: &Columns) -> usize {
        let (machines, chunks) = (columns.machines, columns.chunks());
        let nodes = self.expanded..self.nodes().min(self.expanded + STRETCH);
        for node in nodes.clone() {
            let (values, open) = (
                &self.level.values[node * self.stride..][..self.stride],
                &self.level.open[node * chunks..][..chunks],
            );
            let part = |index: usize| &values[index * machines..][..machines];
            if self.plan.to_beat.is_some() {
                columns.rank_both_sides(
                    &Sides { ends: [part(0), part(2)], work: [part(3), part(4)], rest: part(1) },
                    node,
                    open,
                    &self.ranking,
                    &mut self.candidates,
                );
            } else {
                let [sum, work, tilted] = [0, 1, 2].map(|index| values[2 * machines + index]);
                let base = sum - self.idle_weights[0] * work - self.idle_weights[1] * tilted;
                columns.rank_successors(
                    [part(0), part(1)],
                    (node, self.lineage.last_slot(node), base),
                    open,
                    &self.ranking,
                    &mut self.candidates,
                );
            }
        }
        self.expanded = nodes.end;
        if self.expanded == self.nodes() {
            self.descend(columns);
        }
        nodes.len()
    }

    /// Only the children that have survived are ever built.
    fn descend(&mut self, columns: &Columns) {
        let (machines, chunks, stride) = (columns.machines, columns.chunks(), self.stride);
        let (children, next): (Vec<_>, _) = (self.candidates.drain().collect(), &mut self.spare);
        next.values.clear();
        next.open.clear();
        for (node, child) in children.iter().enumerate() {
            next.values.extend_from_slice(&self.level.values[child.parent * stride..][..stride]);
            next.open.extend_from_slice(&self.level.open[child.parent * chunks..][..chunks]);
            next.open[node * chunks + child.slot / CHUNK] &= !(1 << (child.slot % CHUNK));
            let (values, times) = (&mut next.values[node * stride..], columns.row(child.slot));
            values[machines..].iter_mut().zip(times).for_each(|(rest, time)| *rest -= time);
            if child.is_at_back {
                columns.prepend(&mut values[2 * machines..][..machines], child.slot);
            } else {
                values[stride - 3] += columns.append(
                    &mut values[..machines],
                    self.lineage.last_slot(child.parent),
                    child.slot,
                );
            }
            let (start, work) = match self.plan.to_beat {
                Some(_) => ((3 + usize::from(child.is_at_back)) * machines, times),
                None => (stride - 2, &self.work[child.slot][..]),
            };
            values[start..].iter_mut().zip(work).for_each(|(done, time)| *done += time);
        }
        std::mem::swap(&mut self.level, &mut self.spare);
        self.lineage.push(&children);
        self.expanded = 0;
        self.rank_next_level(columns);
    }

    /// The finished orders that no other of them beats, as far as the beam can tell.
    pub fn orders(&self, columns: &Columns) -> Vec<Vec<usize>> {
        let mut best = Archive::default();
        for (node, values) in self
            .level
            .values
            .chunks(self.stride)
            .enumerate()
            .filter(|_| self.plan.to_beat.is_none())
        {
            // Floats that are not negative sort as their bits do.
            best.offer(
                [values[columns.machines - 1], values[self.stride - 3]]
                    .map(|value| value.to_bits().into()),
                || node,
            );
        }
        // Those of two sides have no sum, and come by rising makespan.
        let nodes = if self.plan.to_beat.is_some() {
            (0..self.nodes().min(16)).collect()
        } else {
            best.items().to_vec()
        };
        nodes
            .iter()
            .map(|&node| {
                self.lineage.order(node).into_iter().map(|slot| columns.jobs[slot]).collect()
            })
            .collect()
    }
}
