//! An earlier plan on today's clock, matched to today's orders and machines.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use jiff::civil::DateTime;

use super::clock::Clock;
use super::earlier_plan::{EarlierPlan, Entry};
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::dating::Dating;
use crate::shop::{Calendar, Instance, Moment, TimeUnit};
use crate::text::{listed, printable, quoted};

/// Times are working seconds from today's start.
#[derive(Clone)]
pub struct Step {
    /// `None` if the job goes by, or if its machine is no longer there.
    pub resource: Option<usize>,
    pub work: Range<i64>,
    /// `None` if the plan knew of no setups. If there is none, it is empty.
    pub setup: Option<Range<i64>>,
    pub families: [String; 2],
}

impl Step {
    fn going_by(moment: i64) -> Self {
        Self { resource: None, work: moment..moment, setup: None, families: Default::default() }
    }
}

pub struct PlannedOrder {
    pub name: String,
    /// In today's book.
    pub job: Option<usize>,
    pub was_late: bool,
    pub starts_at: DateTime,
    /// For each machine. Those that were over before the plan was made come first, and are `None`.
    pub steps: Vec<Option<Step>>,
}

/// What is left of a name after a spreadsheet, which takes `007` for 7.
fn loosened(name: &str) -> String {
    let name = printable(name).replace('\'', "").trim().to_lowercase();
    name.parse::<f64>().map_or(name, |number| number.to_string())
}

/// Today's jobs by their names.
pub struct Names([HashMap<String, Option<usize>>; 2]);

impl Names {
    pub fn of(instance: &Instance) -> Result<Self, InputError> {
        let [mut exact, mut loose] = [HashMap::new(), HashMap::new()];
        for (job, name) in (0..instance.jobs()).map(|job| (job, instance.job_name(job))) {
            loose.entry(loosened(&name)).and_modify(|one| *one = None).or_insert(Some(job));
            if exact.insert(name.clone(), Some(job)).is_some() {
                return Err(InputError::new(format!(
                    "two orders are called {}, and --from matches them by name; give each its own",
                    quoted(&name)
                )));
            }
        }
        Ok(Self([exact, loose]))
    }

    pub fn job(&self, name: &str) -> Option<usize> {
        *self.0[0].get(name).or_else(|| self.0[1].get(&loosened(name)))?
    }
}

/// A sheet's name is cut short, and lacks some marks.
fn machine_of(entry: &Entry, instance: &Instance) -> Result<(usize, Option<usize>), InputError> {
    let squeezed = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let (own, machines) = (squeezed(&entry.machine), 0..instance.machines());
    let names = |machine| {
        [instance.machine_name(machine), instance.machine_label(machine)].map(|it| squeezed(&it))
    };
    let is_same = |&machine: &usize| names(machine).contains(&own);
    let is_alike = |&machine: &usize| {
        let [whole, short] = names(machine);
        entry.machine.chars().count() > 25 && whole.starts_with(&own)
            || own.trim_end_matches(char::is_numeric) == short
            || squeezed(crate::input::shop::table::short_name(&entry.machine)) == short
    };
    let name = entry.resource.as_ref().unwrap_or(&entry.machine);
    let is_called = |&it: &usize| squeezed(&instance.resource_name(it)) == squeezed(name);
    let is_cut = |&it: &usize| {
        name.chars().count() > 25
            && squeezed(&instance.resource_name(it)).starts_with(&squeezed(name))
    };
    let resource =
        |all: Range<usize>| all.clone().find(is_called).or_else(|| all.clone().find(is_cut));
    let of_sheet = resource(0..instance.resources())
        .filter(|_| instance.has_queues())
        .map(|it| instance.station_of(it));
    let numbered = entry.number.and_then(|it| it.checked_sub(1)).filter(|it| machines.contains(it));
    let found = match entry.number {
        Some(_) => numbered.filter(|it| is_same(it) || is_alike(it)),
        None => of_sheet
            .or_else(|| machines.clone().find(is_same))
            .or_else(|| machines.clone().find(is_alike)),
    };
    let place = |machine: usize| {
        let all = instance.resources_of(machine);
        let is_the_only = all.len() == 1 || entry.resource.is_none() && is_same(&machine);
        (machine, resource(all.clone()).or(is_the_only.then_some(all.start)))
    };
    found.map(place).ok_or_else(|| {
        let line = listed(machines.map(|machine| instance.machine_label(machine)));
        entry.job.fault(format!("the plan's machine {} is not in that place of today's line ({line}); give a plan of this line", quoted(&entry.machine)))
    })
}

fn number(cell: &Cell<'_>) -> Option<f64> {
    cell.text.replace(',', ".").parse().ok().filter(|it: &f64| it.abs() < 1e12)
}

struct Timing<'a> {
    calendar: &'a Calendar,
    dating: Dating,
    /// The seconds in the plan's unit.
    unit: f64,
}

impl Timing<'_> {
    fn moment(&self, cell: &Cell<'_>) -> Result<DateTime, InputError> {
        let fault =
            |message: &str| cell.fault(format!("the time {} {message}", quoted(&cell.text)));
        let serial = number(cell).filter(|days| Moment::SERIALS.contains(days));
        Ok(serial
            .map_or_else(|| self.dating.moment(cell, fault), |it| Ok(Moment::from_serial(it)))?
            .earliest())
    }

    fn seconds(&self, cell: &Cell<'_>) -> Result<i64, InputError> {
        Ok(self.calendar.offset(Moment::at(self.moment(cell)?), false))
    }

    fn step(&self, entry: &Entry, resource: Option<usize>) -> Result<Step, InputError> {
        let work = self.seconds(&entry.work[0])?..self.seconds(&entry.work[1])?;
        let seconds = |amount: f64| (amount * self.unit).round() as i64;
        let setup = |[from, to]: &[Cell<'_>; 2]| -> Result<_, InputError> {
            Ok(match (number(&entry.counted[0]), number(from), number(to)) {
                (_, _, None) => i64::MIN..i64::MIN,
                (Some(start), Some(from), Some(to)) => {
                    work.start - seconds(start - from)..work.start - seconds(start - to)
                }
                (_, _, Some(length)) => {
                    self.seconds(from)?..(self.seconds(from)? + seconds(length)).min(work.start)
                }
            })
        };
        Ok(Step {
            resource,
            setup: entry.setup.as_ref().map(setup).transpose()?,
            work,
            families: entry.families.clone(),
        })
    }
}

impl EarlierPlan {
    /// In the plan's sequence.
    pub(super) fn orders(
        &self,
        instance: &Instance,
        names: &Names,
        clock: &Clock,
    ) -> Result<Vec<PlannedOrder>, InputError> {
        let calendar = clock.calendar.as_ref().ok_or_else(|| {
            InputError::new(
                "--from needs to know what time it is; give it as in --start \"2027-01-12 08:00\"",
            )
        })?;
        let cells = self.entries.iter().flat_map(|entry| &entry.work);
        let dating =
            Dating::new(Some(calendar.clone()), clock.unit, None, cells, &mut Default::default())
                .nearest();
        let mut timing = Timing { calendar, dating, unit: clock.unit_seconds() as f64 };
        // Today's book may name a finer unit than the plan's did.
        let length = |entry: &Entry| Some(number(&entry.counted[1])? - number(&entry.counted[0])?);
        let longest = self
            .entries
            .iter()
            .filter_map(|entry| Some((length(entry)?, entry)))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((length, entry)) = longest.filter(|it| it.0 > 0.0) {
            let seen =
                (timing.seconds(&entry.work[1])? - timing.seconds(&entry.work[0])?) as f64 / length;
            let mut units = [TimeUnit::Second, TimeUnit::Minute, TimeUnit::Hour]
                .map(|it| it.seconds(0) as f64)
                .into_iter();
            timing.unit = units.find(|unit| (seen / unit - 1.0).abs() < 0.2).unwrap_or(timing.unit);
        }

        let (mut orders, mut machines) = (BTreeMap::new(), HashMap::new());
        for entry in self.entries.iter().filter(|entry| entry.resource.as_deref() != Some("")) {
            let key = (&entry.machine, entry.number, &entry.resource);
            let (machine, resource) = match machines.get(&key) {
                Some(&machine) => machine,
                None => machine_of(entry, instance)?,
            };
            machines.insert(key, (machine, resource));
            let position = entry.position.whole().ok_or_else(|| {
                entry
                    .position
                    .fault("the position is no whole number; give the plan as it was written")
            })?;
            orders.entry(position).or_insert_with(|| vec![None; instance.machines()])[machine]
                .replace((entry, resource))
                .map_or(Ok(()), |_| {
                    Err(entry.position.fault(format!(
                        "position {position} is on {} twice; keep one row",
                        quoted(&entry.machine)
                    )))
                })?;
        }
        let (mut free, mut is_met) =
            (vec![i64::MIN; instance.machines()], vec![false; instance.jobs()]);
        let late: std::collections::HashSet<_> = self.late.iter().map(|name| &**name).collect();
        let order = |entries: Vec<Option<(&Entry, Option<usize>)>>| {
            let job = entries.iter().flatten().next().and_then(|it| names.job(&it.0.job.text));
            let goes_by = |machine: usize| job.is_none_or(|job| instance.passes(job, machine));
            let (mut steps, mut ready, mut first) = (Vec::new(), i64::MIN, None::<&Entry>);
            for (machine, entry) in entries.into_iter().enumerate() {
                let fault = |at: &Entry, what: &str| {
                    at.job.fault(format!(
                        "the plan has {} {what} {}; give it as it was written",
                        quoted(&at.job.text),
                        quoted(&instance.machine_label(machine))
                    ))
                };
                let Some((entry, resource)) = entry else {
                    first
                        .filter(|_| !goes_by(machine))
                        .map_or(Ok(()), |first| Err(fault(first, "with no row for")))?;
                    steps.push(first.map(|_| Step::going_by(ready)));
                    continue;
                };
                let step = timing.step(entry, resource)?;
                for before in (0..machine)
                    .rev()
                    .take_while(|&it| first.is_none() && job.is_some() && goes_by(it))
                {
                    steps[before] = Some(Step::going_by(step.work.start));
                }
                if instance.has_queues() {
                    free[machine] = i64::MIN;
                }
                if first.get_or_insert(entry).job.text != entry.job.text {
                    return Err(fault(entry, "in another order's position on"));
                }
                if step.work.end < step.work.start || step.work.start < ready.max(free[machine]) {
                    return Err(fault(entry, "out of turn on"));
                }
                (ready, free[machine]) = (step.work.end, step.work.end);
                steps.push(Some(step));
            }
            let first = first.unwrap_or(&self.entries[0]);
            if job.is_some_and(|job| std::mem::replace(&mut is_met[job], true)) {
                return Err(first.job.fault(format!(
                    "the plan has {} twice; give each order a name of its own",
                    quoted(&first.job.text)
                )));
            }
            let (name, starts_at) = (first.job.text.to_string(), timing.moment(&first.work[0])?);
            Ok(PlannedOrder { was_late: late.contains(&*name), name, job, starts_at, steps })
        };
        orders.into_values().map(order).collect()
    }
}
