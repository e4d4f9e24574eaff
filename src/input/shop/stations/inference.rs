//! Stations that nothing states, but that the machines' names and missing times suggest; and the
//! doubts about stations.

use super::{Members, Source, Station, Term};
use crate::input::Doubt;
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::shop::table::{meaning, short_name, stem};
use crate::shop::Instance;
use crate::text::{listed, quoted, shell_word};

/// Machines that could stand in for each other take within this factor of the same time.
pub const ALIKE: f64 = 1.35;

/// `Furnace` for `Furnace-2`. `M2` and `Stage 2` number the line itself.
pub fn could_be_station(name: &str) -> Option<String> {
    let is_own = |stem: &String| {
        stem.len() > 2
            && !matches!(meaning(&format!("{stem} 1")), Role::Machine | Role::Step | Role::Time)
    };
    stem(name).filter(is_own)?;
    let name = short_name(name).trim_end();
    let rest = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let rest = if rest.len() < name.len() { rest } else { name.strip_suffix(|_| true)? };
    Some(rest.trim_end_matches([' ', '-', '_', '.', '#', '/']).to_owned())
}

/// Neighbours that share a name, where some job has no time on some of them.
pub fn by_names(
    names: &[String],
    jobs: usize,
    is_missing: impl Fn(usize, usize) -> bool,
) -> Vec<Term> {
    let columns = Vec::from_iter(names.iter().map(|name| could_be_station(name)).enumerate());
    let term = |run: &[(usize, Option<String>)]| {
        let is_barred =
            |job| (1..run.len()).contains(&run.iter().filter(|it| is_missing(job, it.0)).count());
        let station = Cell::owned(run[0].1.as_ref().filter(|_| (0..jobs).any(is_barred))?, 0, 0);
        let members = Members::Names(run.iter().map(|it| names[it.0].clone()).collect());
        Some(Term { station, members, source: Source::Guess })
    };
    columns.chunk_by(|a, b| a.1 == b.1).filter_map(term).collect()
}

impl Draft {
    /// Machines that take very different times for one job may as well be steps in turn.
    pub fn question_stations(&mut self) {
        for Station { name, machines, .. } in self
            .stations
            .iter()
            .flatten()
            .filter(|it| it.source == Source::Guess && it.has_own_times)
        {
            let are_alike = self.times.iter().all(|row| {
                let times = || {
                    row[machines.clone()].iter().map(|time| time.value()).filter(|&time| time > 0.0)
                };
                times().all(|time| times().all(|other| time <= ALIKE * other))
            });
            let names =
                self.machine_names.as_ref().map_or(&[][..], |names| &names[machines.clone()]);
            let flags = [
                format!("--machines {}", shell_word(&format!("{name}={}", names.join("+")))),
                "--machines none".to_owned(),
            ];
            let guess = "are read as one station, so that each job takes one of them, but their times differ widely";
            self.doubts.extend((!are_alike).then(|| Doubt::new(listed(names), guess, flags)));
        }
    }

    /// By default a job takes its turn at a station that it skips, which matters if that costs a changeover.
    pub fn question_skips(&mut self, instance: &Instance, options: &ReadOptions) {
        let Some(setups) =
            instance.setups().filter(|_| options.passes_skipped.or(self.passes_skipped).is_none())
        else {
            return;
        };
        let mut is_used = vec![false; setups.family_count()];
        setups.families().iter().for_each(|&family| is_used[family] = true);
        let mut seen = std::collections::HashSet::new();
        let mut costs = |&(job, resource): &(usize, usize)| {
            let own = setups.families()[job];
            let changes = |other: usize| {
                is_used[other]
                    && setups.row(resource, own)[other] + setups.row(resource, other)[own] > 0
            };
            instance.times(job)[instance.station_of(resource)] == 0
                && seen.insert((own, resource))
                && (0..is_used.len()).any(changes)
        };
        let mut operations =
            (0..instance.jobs()).flat_map(|job| (0..instance.resources()).map(move |it| (job, it)));
        if let Some((job, resource)) = operations.find(&mut costs) {
            let guess = format!(
                "skips {}, but still takes its turn and a changeover there",
                instance.machine_label(instance.station_of(resource))
            );
            self.doubts.push(Doubt::new(
                format!("job {}", quoted(&instance.job_name(job))),
                guess,
                ["--skipped turn", "--skipped pass"],
            ));
        }
    }
}
