//! A current order, and the choice of lane width for its shop.

use super::SimdLevel;
use super::extended::Extended;
use super::kernels::Kernels;
use super::queues::Queues;
use crate::shop::{Move, Objectives, OrderError, Problem};

#[derive(Clone)]
enum Width {
    U16(Kernels<u16>),
    U32(Kernels<u32>),
    U64(Kernels<u64>),
    Extended16(Extended<u16>),
    Extended32(Extended<u32>),
    Extended64(Extended<u64>),
    Queues16(Queues<u16>),
    Queues32(Queues<u32>),
    Queues64(Queues<u64>),
}

macro_rules! at_width {
    ($width:expr, $kernels:ident => $body:expr) => {
        match $width {
            Width::U16($kernels) => $body,
            Width::U32($kernels) => $body,
            Width::U64($kernels) => $body,
            Width::Extended16($kernels) => $body,
            Width::Extended32($kernels) => $body,
            Width::Extended64($kernels) => $body,
            Width::Queues16($kernels) => $body,
            Width::Queues32($kernels) => $body,
            Width::Queues64($kernels) => $body,
        }
    };
}

/// Holds a current order and evaluates its neighbours, many at once.
///
/// Every [`SimdLevel`] gives the same, exact, results. The methods that take a [`Move`] panic if
/// it names a position outside the order.
#[derive(Clone)]
pub struct Evaluator {
    /// In units of `unit` ticks: minutes that were written as seconds still get narrow lanes.
    problem: Problem,
    unit: Objectives,
    /// What jobs that keep their places add to every total.
    base: u64,
    order: Vec<usize>,
    width: Width,
    simd: SimdLevel,
}

impl Evaluator {
    /// Starts with the jobs in file order, on the narrowest lanes that no end time can overflow.
    pub fn new(problem: &Problem, simd: SimdLevel) -> Self {
        let (base, (problem, unit)) = (problem.total(0), problem.coarsened());
        let has_queues = problem.instance().has_queues();
        let width = match problem.instance().makespan_bound() {
            ..=0xFFFF if has_queues => Width::Queues16(Queues::new(&problem, simd)),
            ..=0xFFFF_FFFF if has_queues => Width::Queues32(Queues::new(&problem, simd)),
            _ if has_queues => Width::Queues64(Queues::new(&problem, simd)),
            ..=0xFFFF if !problem.is_plain() => Width::Extended16(Extended::new(&problem, simd)),
            ..=0xFFFF_FFFF if !problem.is_plain() => {
                Width::Extended32(Extended::new(&problem, simd))
            }
            _ if !problem.is_plain() => Width::Extended64(Extended::new(&problem, simd)),
            ..=0xFFFF => Width::U16(Kernels::new(&problem, simd)),
            0x1_0000..=0xFFFF_FFFF => Width::U32(Kernels::new(&problem, simd)),
            _ => Width::U64(Kernels::new(&problem, simd)),
        };
        Self { order: (0..problem.jobs()).collect(), problem, unit, base, width, simd }
    }

    pub(crate) fn simd(&self) -> SimdLevel {
        self.simd
    }

    /// The current order.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// Makes `order` the current one and evaluates it.
    pub fn set_order(&mut self, order: &[usize]) -> Result<Objectives, OrderError> {
        self.problem.check(order)?;
        Ok(self.load(order))
    }

    /// As `set_order`, for a list of distinct jobs that need not be all of them.
    pub(crate) fn load(&mut self, jobs: &[usize]) -> Objectives {
        let shared = self.order.iter().zip(jobs).take_while(|(old, new)| old == new).count();
        at_width!(&mut self.width, kernels => kernels.forget_from(shared));
        jobs.clone_into(&mut self.order);
        self.neighbour(Move::insert(jobs.len() - 1, jobs.len() - 1))
    }

    /// Changes the current order.
    #[inline]
    pub fn apply(&mut self, change: Move) {
        change.apply(&mut self.order);
        at_width!(&mut self.width, kernels => kernels.forget_from(change.first_changed()));
    }

    /// What the current order would be worth after `change`, by the scalar kernel.
    #[inline]
    pub fn neighbour(&mut self, change: Move) -> Objectives {
        let mut result =
            [at_width!(&mut self.width, kernels => kernels.neighbour(&self.order, change))];
        self.to_ticks(&mut result);
        result[0]
    }

    /// As [`neighbour`](Self::neighbour) for each move, one to a lane.
    /// Panics unless `results` is as long as `moves`.
    #[inline]
    pub fn neighbours(&mut self, moves: &[Move], results: &mut [Objectives]) {
        assert_eq!(moves.len(), results.len(), "one result for each move");
        self.first_neighbours(moves, results);
    }

    /// The same for as many of `moves` as there are results. It is quicker with some to spare.
    #[inline]
    pub(crate) fn first_neighbours(&mut self, moves: &[Move], results: &mut [Objectives]) {
        at_width!(&mut self.width, kernels => kernels.neighbours(&self.order, moves, results));
        self.to_ticks(results);
    }

    /// Evaluates unrelated orders, one to a lane, and leaves the current one alone.
    ///
    /// Panics unless each lists as many jobs as the instance has, all of them the instance's.
    /// It does not check for repeats: the result for such a list means nothing.
    pub fn orders(&mut self, orders: &[Vec<usize>]) -> Vec<Objectives> {
        let jobs = self.problem.jobs();
        assert!(orders.iter().all(|order| order.len() == jobs), "each order lists every job");
        let mut results =
            at_width!(&mut self.width, kernels => kernels.orders(&self.problem, orders));
        self.to_ticks(&mut results);
        results
    }

    #[inline]
    fn to_ticks(&self, results: &mut [Objectives]) {
        if self.unit.makespan | self.unit.total != 1 || self.base > 0 {
            for result in results {
                *result = Objectives {
                    makespan: result.makespan * self.unit.makespan,
                    total: result.total * self.unit.total + self.base,
                };
            }
        }
    }

    /// A model of the time that a search spends on a batch of `g`, in units of one vector cell,
    /// fitted to AVX2. It is the same on every CPU, so that what it decides is too.
    pub(crate) fn estimated_cost(&self, g: usize) -> f64 {
        self.modelled_cost(g, |vectors| vectors as f64)
    }

    /// The same for CPUs of either width: a second vector costs AVX2 as much as the first, and
    /// AVX-512 next to nothing.
    pub(crate) fn estimated_wide_cost(&self, g: usize) -> f64 {
        self.modelled_cost(g, |vectors| 1.2 * (vectors / 2) as f64 + (vectors % 2) as f64)
    }

    /// `passes` gives the cost of a number of 256-bit vectors, as a multiple of one's.
    fn modelled_cost(&self, g: usize, passes: impl Fn(usize) -> f64) -> f64 {
        let machines = self.problem.instance().machines() as f64;
        let cells = self.problem.jobs() as f64 * machines;
        let lanes = match self.width {
            Width::U16(_) | Width::Extended16(_) | Width::Queues16(_) => 16,
            Width::U32(_) | Width::Extended32(_) | Width::Queues32(_) => 8,
            Width::U64(_) | Width::Extended64(_) | Width::Queues64(_) => 4,
        };
        match g {
            // Even one neighbour is quickest in a vector.
            _ if self.problem.instance().has_interchangeable_machines() => {
                passes(g.div_ceil(lanes)) * (250.0 + 12.0 * cells) + 19.0 * g as f64
            }
            _ if self.problem.instance().has_queues() => g as f64 * (165.0 + 40.0 * cells),
            1 if !self.problem.is_plain() => 165.0 + 1.6 * cells,
            // A lane has three rows of its own in place of one, and each cell another add.
            2.. if self.problem.instance().setups().is_some() => {
                passes(g.div_ceil(lanes)) * (250.0 + 1.5 * cells)
                    + g as f64 * (4.5 * machines + 40.0)
            }
            1 => 165.0 + 0.8 * cells,
            _ => passes(g.div_ceil(lanes)) * (170.0 + cells) + g as f64 * (machines + 19.0),
        }
    }

    /// How many neighbours take no longer than `lanes` of them do.
    #[inline]
    pub(crate) fn costless_lanes(&self, lanes: usize) -> usize {
        match &self.width {
            Width::U16(kernels) if kernels.looks_up(lanes) => lanes.max(kernels.lanes()),
            _ => lanes,
        }
    }

    /// How many neighbours fill one vector.
    pub fn lanes(&self) -> usize {
        at_width!(&self.width, kernels => kernels.lanes())
    }
}
