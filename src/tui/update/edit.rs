//! Changes to an order by hand, and what they do to the other jobs.

use super::keys::Edit;
use crate::export::digest;
use crate::input::{InputError, find_job};
use crate::live::Job;
use crate::search::Front;
use crate::text::{counted, end_time, signed_time};
use crate::tui::model::{App, Arrangement, Effect, Question, Trial, moved};

/// So many of those that slip are named.
const NAMED: usize = 3;

impl App {
    pub fn edit(&mut self, edit: Edit) {
        let (position, job) = (self.focus.position, self.schedule().order[self.focus.position]);
        match edit {
            Edit::Place | Edit::Shift(_) | Edit::Pin if position < self.schedule().fixed => {
                self.say("This order has begun or is frozen, and keeps its place")
            }
            Edit::Find => self.ask(Question::Find, ""),
            Edit::Place => self.ask(Question::Place, ""),
            Edit::Shift(by) => {
                self.move_to(moved(position, by, self.problem.instance().whole().jobs()))
            }
            Edit::Pin => {
                self.rearrange(|now| now.is_pinned[job] ^= true);
                let pins = self.trial.as_ref().map_or(0, |trial| {
                    self.problem.instance().whole().jobs() - trial.now.free().len()
                });
                self.say(format!(
                    "{} pinned; Enter searches round the pins",
                    counted(pins, "order")
                ));
            }
            Edit::Search => {
                let now = self.rearrange(|_| {});
                let (settings, order, fixed) = (
                    self.controls.settings,
                    self.schedule().searched_order(),
                    self.schedule().fixed,
                );
                let free = now.free().into_iter().map(|position| position - fixed).collect();
                self.effects.push(Effect::Start(Job::RoundPins { settings, order, free }));
                self.say("Searching round the pins");
            }
            Edit::Undo => match self
                .trial
                .as_mut()
                .and_then(|trial| trial.earlier.pop().map(|before| trial.now = before))
            {
                Some(()) => self.report_on(job),
                None => self.say("There is nothing to undo"),
            },
            Edit::Drop => {
                self.trial = None;
                self.select(job);
            }
        }
    }

    fn rearrange(&mut self, change: impl FnOnce(&mut Arrangement)) -> Arrangement {
        let mut trial = self.trial.take().unwrap_or_else(|| Trial::of(&self.schedule()));
        let before = trial.now.clone();
        change(&mut trial.now);
        trial.earlier.extend(Some(before).filter(|before| *before != trial.now));
        self.trial.insert(trial).now.clone()
    }

    fn select(&mut self, job: usize) {
        self.focus.position = self.schedule().order.iter().position(|&own| own == job).unwrap_or(0);
        self.focus.gantt_middle = None;
    }

    fn move_to(&mut self, place: usize) {
        let (from, job) = (self.focus.position, self.schedule().order[self.focus.position]);
        self.rearrange(|now| _ = now.shift(from, place));
        self.report_on(job);
    }

    /// It holds the order still, or the search would take the job elsewhere.
    pub(super) fn find(&mut self, name: &str) -> Result<(), InputError> {
        let job = find_job(name, self.problem.instance().whole())?;
        self.rearrange(|_| {});
        self.select(job);
        Ok(())
    }

    pub(super) fn place(&mut self, answer: &str) -> Result<(), InputError> {
        let place = match answer
            .parse::<usize>()
            .ok()
            .filter(|place| (1..=self.problem.instance().whole().jobs()).contains(place))
        {
            Some(place) => place - 1,
            None => {
                let job = find_job(answer, self.problem.instance().whole())?;
                let other = self.schedule().order.iter().position(|&own| own == job).unwrap_or(0);
                other - usize::from(other > self.focus.position)
            }
        };
        self.move_to(place);
        Ok(())
    }

    /// What comes after the order has been changed again is of no use.
    pub(super) fn adopt_search(&mut self, start: &[usize], front: &Front) {
        if self.trial.is_some() && self.schedule().searched_order() == start {
            let job = self.schedule().order[self.focus.position];
            let best = match self.problem.instance().due_dates() {
                Some(_) => digest::fewest_late(&self.problem, front),
                None => front.knee().unwrap_or(0),
            };
            let order =
                self.problem.instance().whole_order(front.solutions()[best].order()).into_owned();
            self.rearrange(|now| now.order = order);
            self.report_on(job);
        }
    }

    fn report_on(&mut self, job: usize) {
        self.select(job);
        let (Some(trial), schedule, instance) =
            (&self.trial, self.schedule(), self.problem.instance().whole())
        else {
            return;
        };
        let is_newly_late = |position: usize| {
            schedule.tardiness(position) > 0 && !trial.was_late(instance, schedule.order[position])
        };
        let mut later = Vec::from_iter(
            (0..schedule.order.len()).filter(|&position| trial.slip(&schedule, position) > 0),
        );
        later.sort_by_key(|&position| (!is_newly_late(position), -trial.slip(&schedule, position)));
        let slip = |&position: &usize| {
            let (name, late) = (
                instance.job_name(schedule.order[position]),
                if is_newly_late(position) { ", now late" } else { "" },
            );
            format!("{name:.20} {}{late}", signed_time(trial.slip(&schedule, position), instance))
        };
        let mut named = Vec::from_iter(later.iter().take(NAMED).map(slip));
        named.extend((later.len() > NAMED).then(|| format!("{} more", later.len() - NAMED)));
        let slips = if named.is_empty() {
            "Nobody slips".to_owned()
        } else {
            format!("Slips: {}", named.join("; "))
        };
        let ends = end_time(schedule.completion(self.focus.position), instance);
        self.say(format!("{:.20} ends {ends}. {slips}", instance.job_name(job)));
    }
}
