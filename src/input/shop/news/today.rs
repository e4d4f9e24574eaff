//! Where a shop and its orders stand today, and what is said of that.

use std::ops::Range;

use jiff::civil::DateTime;

use super::clock::Clock;
use super::facts::Status;
use super::plan_times::PlannedOrder;
use super::standing::{Activity, Standing};
use crate::input::Doubt;
use crate::input::shop::draft::Draft;
use crate::shop::{Instance, Progress};
use crate::text::{counted, end_time, listed, quoted, start_time};

const VANISHED: &str = "no longer in the book";
const WINDOWS_TOLD: usize = 6;

pub struct Today<'a> {
    pub instance: Instance,
    pub clock: Clock,
    pub orders: Vec<PlannedOrder>,
    /// For each job: its place among `orders`, and where it stands by the plan and in truth.
    pub places: Vec<Option<usize>>,
    pub planned: Vec<Standing>,
    pub standings: Vec<Standing>,
    /// Each machine's windows, with those that are past.
    pub windows: Vec<Vec<Range<i64>>>,
    pub frozen: Option<DateTime>,
    pub draft: &'a mut Draft,
}

impl Today<'_> {
    pub fn gone(&self) -> impl Iterator<Item = (String, &'static str)> + Clone {
        let of_the_book =
            self.standings.iter().enumerate().filter_map(|(job, standing)| match standing {
                Standing::Gone(why) => Some((self.instance.job_name(job), *why)),
                _ => None,
            });
        let is_open = |order: &&PlannedOrder| {
            order.job.is_none() && order.steps.iter().flatten().any(|it| it.work.end > 0)
        };
        of_the_book.chain(self.orders.iter().filter(is_open).map(|it| (it.name.clone(), VANISHED)))
    }

    pub fn tell(&mut self, has_stops: bool) {
        let (instance, states, mut notes) = (&self.instance, &self.draft.states, Vec::new());
        if self.gone().any(|it| it.1 == VANISHED) && self.places.iter().all(Option::is_none) {
            let guess = format!(
                "has none of the book's orders, but others such as {}",
                quoted(&self.orders[0].name)
            );
            self.draft.doubts.push(Doubt::to_mend(
                "the earlier plan",
                guess,
                "the plan of this book",
            ));
        }
        if !self.orders.is_empty() && instance.job_names().is_none() {
            self.draft.doubts.push(Doubt::to_mend(
                "the orders",
                "have no names, and are matched to the plan by their rows",
                "a column of names",
            ));
        }
        for why in [Status::Done.word(), Status::Cancelled.word(), Status::OnHold.word(), VANISHED]
        {
            let names = Vec::from_iter(self.gone().filter(|it| it.1 == why).map(|it| it.0));
            notes.extend(
                (!names.is_empty()).then(|| format!("left out as {why}: {}", listed(names))),
            );
        }
        let mut list = |heading: &str, holds: &dyn Fn(usize, Standing) -> bool| {
            let jobs = (0..instance.jobs()).filter(|&job| holds(job, self.standings[job]));
            let names = Vec::from_iter(jobs.map(|job| instance.job_name(job)));
            notes.extend((!names.is_empty()).then(|| {
                format!("{heading}: {} ({})", counted(names.len(), "order"), listed(names))
            }));
        };
        let (by_plan, is_fixed) =
            (|job: usize| self.planned[job], |it: Standing| matches!(it, Standing::At(..)));
        list("assumed done without the book's word, as the plan had it", &|_, it| {
            it == Standing::Gone(Progress::ASSUMED_DONE)
        });
        list("assumed to be as far as the plan had them", &|job, it| {
            is_fixed(it)
                && it != Standing::At(0, Activity::Waiting)
                && it == by_plan(job)
                && states[job].station.is_none()
        });
        list("planned afresh, since the book has them open", &|job, it| {
            it == Standing::Free && by_plan(job) != it
        });
        list(
            "in progress at no known station, and so taken to be at the first, or at the last if the plan had them done",
            &|job, it| {
                is_fixed(it)
                    && it != by_plan(job)
                    && states[job].station.is_none()
                    && !states[job].is_cut
            },
        );
        list("begun or frozen, and so kept in their places", &|_, it| is_fixed(it));
        if !self.orders.is_empty() && self.planned.iter().all(|&it| it == Standing::Free) {
            notes.push("the earlier plan had begun none of these orders by the start; --start says what time it is".to_owned());
        }
        let window = |(machine, it): (usize, &Range<u64>)| {
            let [start, end] = [start_time(it.start, instance), end_time(it.end, instance)];
            format!("down: {} from {start} to {end}", instance.resource_name(machine))
        };
        notes.extend(instance.all_downtime().take(WINDOWS_TOLD).map(window));
        match instance.all_downtime().count() {
            0 if has_stops => {
                notes.push("all downtime is past, or outside the working hours".to_owned())
            }
            ..=WINDOWS_TOLD => {}
            count => notes.push(format!("down: {} more", counted(count - WINDOWS_TOLD, "window"))),
        }
        self.draft.notes.extend(notes);
    }
}
