//! A shop's numbers with the jobs side by side.

use fearless_simd::Level;

use crate::eval::SimdLevel;
use crate::shop::Problem;

/// The jobs in a vector.
pub(crate) const CHUNK: usize = 16;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Lanes(pub [f32; CHUNK]);

/// Jobs go by their slots here: the most urgent first, so that early chunks are soon used up.
pub(crate) struct Columns {
    pub(super) level: Level,
    pub machines: usize,
    /// The job in each slot.
    pub jobs: Vec<usize>,
    /// By slot and machine.
    rows: Vec<f32>,
    /// By chunk and machine.
    pub(super) times: Vec<Lanes>,
    pub(super) due: Vec<Lanes>,
    pub(super) release: Vec<Lanes>,
    /// When each machine is first free.
    pub free: Vec<f32>,
    /// By the family before, chunk and machine, and last those of a first job. Empty if there are none.
    setups: Vec<Lanes>,
    families: Vec<usize>,
}

impl Columns {
    /// Whether the tables stay within some tens of megabytes.
    pub fn fit(problem: &Problem) -> bool {
        let (instance, jobs) = (problem.instance(), problem.jobs());
        let families = instance.setups().map_or(1, |setups| setups.family_count());
        !instance.has_queues() && families * jobs * instance.machines() <= 5_000_000
    }

    pub fn new(problem: &Problem, simd: SimdLevel) -> Self {
        let (instance, machines) = (problem.instance(), problem.instance().machines());
        // A job due after the end is no more distant than one due at it.
        let horizon = problem.lower_bounds().makespan as f32 * 1.25;
        let due = |job: usize| (problem.due()[job] as f32).min(horizon);
        let mut jobs: Vec<_> = (0..problem.jobs()).collect();
        jobs.sort_by_cached_key(|&job| {
            problem.due()[job].saturating_add(instance.times(job).iter().sum())
        });
        let lanes = |chunk: &[usize], value: &dyn Fn(usize) -> f32| {
            Lanes(std::array::from_fn(|lane| chunk.get(lane).map_or(0.0, |&job| value(job))))
        };
        let by_machine = |value: &dyn Fn(usize, usize) -> u64| -> Vec<_> {
            let of_chunk = |chunk| {
                (0..machines).map(move |machine| lanes(chunk, &|job| value(job, machine) as f32))
            };
            jobs.chunks(CHUNK).flat_map(of_chunk).collect()
        };
        let setups = instance.setups().into_iter().flat_map(|setups| {
            (0..setups.family_count()).flat_map(move |before| {
                by_machine(&|job, machine| setups.row(machine, before)[setups.families()[job]])
            })
        });
        let first_setups = instance
            .setups()
            .into_iter()
            .flat_map(|_| by_machine(&|job, machine| instance.setup(machine, None, job)));
        Self {
            level: simd.level.unwrap_or(Level::baseline()),
            machines,
            rows: jobs
                .iter()
                .flat_map(|&job| instance.times(job))
                .map(|&time| time as f32)
                .collect(),
            times: by_machine(&|job, machine| instance.times(job)[machine]),
            due: jobs.chunks(CHUNK).map(|chunk| lanes(chunk, &due)).collect(),
            release: jobs
                .chunks(CHUNK)
                .map(|chunk| lanes(chunk, &|job| instance.release(job) as f32))
                .collect(),
            free: (0..machines).map(|machine| instance.free_from(machine) as f32).collect(),
            setups: setups.chain(first_setups).collect(),
            families: instance.setups().map_or(Vec::new(), |setups| {
                jobs.iter().map(|&job| setups.families()[job]).collect()
            }),
            jobs,
        }
    }

    pub fn chunks(&self) -> usize {
        self.due.len()
    }

    #[inline(always)]
    pub fn row(&self, slot: usize) -> &[f32] {
        &self.rows[slot * self.machines..][..self.machines]
    }

    #[inline(always)]
    pub(super) fn chunk(&self, chunk: usize) -> &[Lanes] {
        &self.times[chunk * self.machines..][..self.machines]
    }

    /// A chunk's setups after the job in a slot or at the start, if there are any.
    #[inline(always)]
    pub(super) fn setups_after(&self, before: Option<usize>, chunk: usize) -> Option<&[Lanes]> {
        let table = self.chunks() * self.machines;
        let first = self.setups.len().checked_sub(table)?;
        let start = before.map_or(first, |before| self.families[before] * table);
        Some(&self.setups[start + chunk * self.machines..][..self.machines])
    }

    /// Puts a job after the machines' ends, and returns the later of its end and its due date.
    #[inline(always)]
    pub fn append(&self, ends: &mut [f32], before: Option<usize>, slot: usize) -> f32 {
        let (chunk, lane) = (slot / CHUNK, slot % CHUNK);
        if let Some(setups) = self.setups_after(before, chunk) {
            ends.iter_mut().zip(setups).for_each(|(end, setup)| *end += setup.0[lane]);
        }
        let ready = pass(self.release[chunk].0[lane], ends.iter_mut().zip(self.row(slot)));
        ready.max(self.due[chunk].0[lane])
    }

    /// Puts a job before a suffix, whose lengths from each machine to the end are `tails`.
    #[inline(always)]
    pub fn prepend(&self, tails: &mut [f32], slot: usize) {
        pass(0.0, tails.iter_mut().zip(self.row(slot)).rev());
    }
}

#[inline(always)]
fn pass<'a>(mut ready: f32, cells: impl Iterator<Item = (&'a mut f32, &'a f32)>) -> f32 {
    for (end, time) in cells {
        // `max` would also look for NaN.
        ready = if *end > ready { *end } else { ready } + time;
        *end = ready;
    }
    ready
}
