//! What a study's records say: means, paired differences, ranks and whether one cell wins.

use super::design::Place;
use super::{Design, Ranking, Record, Score};
use crate::experiment::Interval;
use crate::experiment::statistics::{mean, p_value, ranks};
use crate::pareto::{Archive, Point, Yardstick, median_attainment};

pub(crate) struct Analysis<'a> {
    pub design: &'a Design,
    /// By shop, cell and seed.
    pub records: Vec<&'a Record>,
    /// For each shop that has a reference or a trial.
    pub yardsticks: Vec<Option<Yardstick>>,
    /// Each record's hypervolume as a share of its shop's reference.
    pub ratios: Vec<f64>,
    /// For each cell, the numbers of its records.
    members: Vec<Vec<usize>>,
}

/// One cell less another, over the shops and seeds that both have had.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Difference {
    pub cells: [usize; 2],
    /// It and the p-value are corrected for all pairs of cells.
    pub interval: Interval,
    pub p_value: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Conclusion {
    Stopped,
    /// The cells that did not have the steps for one run.
    CutShort(Vec<usize>),
    /// There is one cell, or one trial of each.
    NothingToCompare,
    /// The best, and those that it is not clear of.
    Tie(usize, Vec<usize>),
    Winner(usize),
}

impl<'a> Analysis<'a> {
    pub fn of(design: &'a Design, records: &'a [Record]) -> Self {
        let mut records: Vec<_> = records.iter().collect();
        records.sort_by_key(|record| record.place);
        records.dedup_by_key(|record| record.place);
        let yardstick = |shop: usize| {
            let points: Archive<()> = match &design.shops[shop].reference {
                Some((_, points)) => points.iter().map(|&point| (point, ())).collect(),
                None => {
                    let own = records.iter().filter(|record| record.place.shop == shop);
                    own.flat_map(|record| &record.front).map(|&point| (point, ())).collect()
                }
            };
            Yardstick::new(points.points())
        };
        let yardsticks: Vec<_> = (0..design.shops.len()).map(yardstick).collect();
        let ratio = |record: &&Record| {
            yardsticks[record.place.shop].as_ref().map_or(0.0, |it| it.ratio(&record.front))
        };
        let mut members = vec![Vec::new(); design.cells.len()];
        (0..).zip(&records).for_each(|(number, record)| members[record.place.cell].push(number));
        Self { design, ratios: records.iter().map(ratio).collect(), records, yardsticks, members }
    }

    pub fn is_complete(&self) -> bool {
        self.records.len() as u64 == self.design.trials()
    }

    /// A cell's records, each with its ratio.
    pub fn trials(&self, cell: usize) -> impl Iterator<Item = (&'a Record, f64)> {
        self.members[cell].iter().map(|&number| (self.records[number], self.ratios[number]))
    }

    pub fn ratios_of(&self, cell: usize) -> Vec<f64> {
        self.trials(cell).map(|(_, ratio)| ratio).collect()
    }

    pub fn mean(&self, cell: usize) -> f64 {
        mean(&self.ratios_of(cell))
    }

    pub fn interval(&self, cell: usize) -> Option<Interval> {
        Interval::of(&self.ratios_of(cell))
    }

    /// The cells that have had a trial, the best first.
    pub fn standing(&self) -> Vec<usize> {
        let tried = (0..self.members.len()).filter(|&cell| !self.members[cell].is_empty());
        let mut cells: Vec<_> = tried.map(|cell| (cell, self.mean(cell))).collect();
        cells.sort_by(|a, b| b.1.total_cmp(&a.1));
        cells.into_iter().map(|(cell, _)| cell).collect()
    }

    pub fn comparisons(&self) -> usize {
        self.members.len() * (self.members.len() - 1) / 2
    }

    pub fn difference(&self, cells: [usize; 2]) -> Option<Difference> {
        let paired = |(record, ratio): (&Record, f64)| {
            let twin = Place { cell: cells[1], ..record.place };
            let number = self.records.binary_search_by_key(&twin, |other| other.place).ok()?;
            Some(ratio - self.ratios[number])
        };
        let differences: Vec<_> = self.trials(cells[0]).filter_map(paired).collect();
        let interval = Interval::among(&differences, self.comparisons())?;
        Some(Difference {
            cells,
            interval,
            p_value: (p_value(&differences)? * self.comparisons() as f64).min(1.0),
        })
    }

    pub fn mean_on(&self, shop: usize, cell: usize) -> Option<f64> {
        let own = self.trials(cell).filter(|(record, _)| record.place.shop == shop);
        let ratios: Vec<_> = own.map(|(_, ratio)| ratio).collect();
        (!ratios.is_empty()).then(|| mean(&ratios))
    }

    /// The cells' ranks on each shop on which all have had a trial.
    pub fn ranks(&self) -> Vec<Vec<f64>> {
        let means = |shop| {
            (0..self.members.len()).map(|cell| self.mean_on(shop, cell)).collect::<Option<Vec<_>>>()
        };
        (0..self.design.shops.len()).filter_map(means).map(|means| ranks(&means)).collect()
    }

    /// What keeps any cell from being named, whatever the figures.
    pub fn obstacle(&self) -> Option<Conclusion> {
        let cut = self.design.cells_cut_short();
        match self.is_complete() {
            true => (!cut.is_empty()).then_some(Conclusion::CutShort(cut)),
            false => Some(Conclusion::Stopped),
        }
    }

    /// A winner is better than every other cell, beyond chance.
    pub fn conclusion(&self) -> Conclusion {
        self.obstacle().unwrap_or_else(|| {
            let standing = self.standing();
            let leads = standing[1..].iter().map(|&other| self.difference([standing[0], other]));
            let Some(leads) = leads.collect::<Option<Vec<_>>>().filter(|leads| !leads.is_empty())
            else {
                return Conclusion::NothingToCompare;
            };
            let rivals = leads.iter().filter(|lead| lead.interval.low <= 0.0);
            match rivals.map(|lead| lead.cells[1]).collect::<Vec<_>>() {
                rivals if rivals.is_empty() => Conclusion::Winner(standing[0]),
                rivals => Conclusion::Tie(standing[0], rivals),
            }
        })
    }

    /// A cell's ratio at each checkpoint: its mean, and the ends of its interval.
    pub fn growth(&self, cell: usize) -> Vec<[f64; 3]> {
        let curve = |(record, _): (&Record, f64)| {
            let yardstick = self.yardsticks[record.place.shop].as_ref();
            record.growth(|front| yardstick.map_or(0.0, |it| it.ratio(front)))
        };
        let curves: Vec<_> = self.trials(cell).map(curve).collect();
        let at = |checkpoint: usize| {
            let ratios: Vec<_> = curves.iter().map(|curve| curve[checkpoint]).collect();
            Interval::of(&ratios).map_or([mean(&ratios); 3], |it| [it.mean, it.low, it.high])
        };
        (0..curves.first().map_or(0, Vec::len)).map(at).collect()
    }

    pub fn median_attainment(&self, shop: usize, cell: usize) -> Vec<Point> {
        let own = self.trials(cell).filter(|(record, _)| record.place.shop == shop);
        median_attainment(&own.map(|(record, _)| &record.front[..]).collect::<Vec<_>>())
    }

    /// Each cell's score by a measure of a record and its ratio, and the cells beside the best.
    pub fn scores(
        &self,
        measure: fn(&Record, f64) -> f64,
    ) -> (Vec<Option<Score>>, Option<Ranking>) {
        let score = |cell| {
            Score::over(
                &self.trials(cell).map(|(it, ratio)| (it, measure(it, ratio))).collect::<Vec<_>>(),
            )
        };
        let scores: Vec<_> = (0..self.members.len()).map(score).collect();
        let seeds = self.members.iter().map(Vec::len).filter(|&seeds| seeds > 0).min().unwrap_or(0);
        let ranking = Ranking::of(&scores, seeds as u64, self.obstacle().is_none());
        (scores, ranking)
    }
}
