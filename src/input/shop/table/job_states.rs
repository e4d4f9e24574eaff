//! What an order book says of work that has begun: a status, a station, a quantity done.

use super::job_data::Jobs;
use super::label_units::short_name;
use super::layout::Table;
use super::vocabulary::names_stations;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::shop::Role;
use crate::input::shop::changeovers::Machines;
use crate::input::shop::draft::Draft;
use crate::input::shop::news::{State, Status};
use crate::input::{Doubt, InputError};
use crate::text::{listed, quoted};

impl Table {
    /// Columns of text that tell progress by their values, whatever their headers.
    pub fn with_progress(&self, roles: &[Role], doubts: &mut Vec<Doubt>) -> Vec<Role> {
        let (mut roles, machines) = (roles.to_vec(), Role::Machine.among(roles));
        let is_machine = |cell: &Cell<'_>| {
            let is_called =
                |&it: &usize| short_name(&self.columns[it].label).eq_ignore_ascii_case(&cell.text);
            !cell.is_number() && machines.iter().any(is_called)
        };
        for (column, own) in self.columns.iter().enumerate().skip(1) {
            if own.given.is_some_and(|it| it != Role::Other) && !self.was_long
                || !matches!(roles[column], Role::Name | Role::Other)
                || matches!(own.says, Role::Name | Role::Id | Role::Other)
            {
                continue;
            }
            let cells = self.column(column).filter(|cell| !cell.is_blank()).take(200);
            let words = cells.clone().filter_map(|cell| Status::of(&cell.text));
            let [filled, known, named] = [
                cells.clone().count(),
                words.clone().count(),
                cells.filter(|it| is_machine(it)).count(),
            ];
            let is_called_so = own.says == Role::Step
                || names_stations(&own.label)
                || own.label.eq_ignore_ascii_case("location");
            let role = match () {
                () if 2 * (known + named) <= filled => continue,
                () if named == 0 && words.clone().any(|it| it > Status::Waiting) => Role::Status,
                () if named > 0 => Role::Whereabouts,
                () => continue,
            };
            if role == Role::Whereabouts && !is_called_so && !roles.contains(&role) {
                let guess =
                    "is left out, though it names machines, and may say where each order is";
                doubts.push(self.doubt(column, guess, &[Role::Ignored, role]));
            } else if !roles.contains(&role) {
                roles[column] = role;
            }
        }
        roles
    }
}

impl Jobs<'_> {
    /// Cuts each job's times to what is left of them. `times` is the column of each machine's.
    pub fn read_states(&self, times: &[usize], draft: &mut Draft) -> Result<(), InputError> {
        let (table, machines) = (self.table, Machines::in_draft(draft));
        let mut states = vec![State::default(); table.rows.len()];
        let [status, station, done] = [
            (Role::Status, "status"),
            (Role::Whereabouts, "present stations"),
            (Role::Done, "quantities done"),
        ]
        .map(|(role, what)| self.progress_column(role, what, draft));
        for column in status.into_iter().chain(station) {
            let mut unknown = Vec::new();
            for (state, cell) in
                states.iter_mut().zip(table.column(column)).filter(|it| !it.1.is_blank())
            {
                let place = Some(column) == station;
                match State::of(cell, &machines, place) {
                    Some(own) => {
                        *state = state.and(own).ok_or_else(|| {
                            cell.fault(format!(
                                "{} contradicts this order's status; correct one of them",
                                quoted(&cell.text)
                            ))
                        })?
                    }
                    None if !unknown.contains(&quoted(&cell.text)) && unknown.len() < 20 => {
                        unknown.push(quoted(&cell.text))
                    }
                    None => {}
                }
            }
            let known = match Some(column) == station {
                true => format!("the name of a machine: {}", listed(&machines.names)),
                false => "the words done, cancelled, on hold, in progress and open".to_owned(),
            };
            let guess = format!(
                "has {}, which is not known, and is taken to say nothing",
                listed(&unknown)
            );
            draft.doubts.extend(
                (!unknown.is_empty())
                    .then(|| table.doubt(column, &guess, &[Role::Ignored]).or(known)),
            );
        }
        if let Some(column) = done {
            self.take_off(column, times, &mut states, draft)?;
        }
        draft.states = states;
        Ok(())
    }

    /// Of several, none is read: that must not keep the book shut.
    fn progress_column(&self, role: Role, what: &str, draft: &mut Draft) -> Option<usize> {
        let column = self.column(role, what, draft).unwrap_or_else(|error| {
            let guess = "is not read, since several columns look like it";
            self.leave_out(role, &format!("the {} {guess}", role.word()), draft);
            draft.doubts.push(Doubt::new(format!("the {}", role.word()), guess, error.flags));
            None
        })?;
        draft.uses(self.table.column(column));
        Some(column)
    }

    /// The share of a job that is still to make, if the cell tells.
    fn share_left(&self, row: usize, column: usize) -> Result<Option<Decimal>, InputError> {
        let (cell, label) = (&self.table.rows[row][column], &self.table.columns[column].label);
        let word = cell.text.to_lowercase();
        if ["yes", "y", "x", "true", "✓", "ja"].contains(&&*word)
            || Status::of(&word) == Some(Status::Done)
            || cell.is_calendar_date()
        {
            return Ok(Some(Decimal::default()));
        }
        if ["no", "n", "false", "nein"].contains(&&*word) {
            return Ok(Some(Decimal::whole(1)));
        }
        let is_percent = cell.text.ends_with('%')
            || label.contains('%')
            || label.to_lowercase().contains("percent");
        let done = cell
            .beside(cell.text.trim_end_matches('%').trim(), cell.column)
            .time("quantity done")?;
        let all = match Role::Quantity.among(self.roles).first() {
            _ if is_percent => Decimal::whole(100),
            Some(&quantity) => self.table.rows[row][quantity].time("quantity")?,
            None if done.value() > 1.0 => return Ok(None),
            None => Decimal::whole(1),
        };
        if done.value() > all.value() {
            let message =
                format!("{} is done of {}; give no more than that", cell.text, all.value());
            return Err(cell.fault(message));
        }
        Ok(all.minus(done).and_then(|left| left.over(all)).or(Some(Decimal::whole(1))))
    }

    /// Pieces are done at the job's station if it has one, and otherwise wholly.
    fn take_off(
        &self,
        column: usize,
        times: &[usize],
        states: &mut [State],
        draft: &mut Draft,
    ) -> Result<(), InputError> {
        let table = self.table;
        let is_per_piece = |machine: usize| table.columns[times[machine]].unit.is_per_piece;
        let machines = Machines::in_draft(draft);
        let (are_all, mut is_told) = (!(0..times.len()).any(is_per_piece), true);
        for (row, state) in
            states.iter_mut().enumerate().filter(|it| !table.rows[it.0][column].is_blank())
        {
            let cell = &table.rows[row][column];
            let Some(left) = self.share_left(row, column)? else {
                is_told = false;
                continue;
            };
            let status = match (left.as_whole(), state.station) {
                _ if state.status >= Some(Status::OnHold) => continue,
                (Some(1), _) => Status::Open,
                _ if state.status == Some(Status::Waiting) && state.station.is_none() => {
                    return Err(cell.fault(format!(
                        "{} is done of an order that has not started; correct it, or the status",
                        cell.text
                    )));
                }
                (Some(_), Some(station)) if station + 1 < machines.station_count() => {
                    *state = State { station: Some(station + 1), ..State::default() };
                    continue;
                }
                (Some(_), _) => Status::Done,
                (None, Some(_)) => Status::InProgress,
                (None, None) => Status::Open,
            };
            state.status = state.status.max(Some(status));
            state.is_cut = left.as_whole().is_none();
            for (machine, time) in draft.times[row].iter_mut().enumerate() {
                if state.station.map_or(are_all || is_per_piece(machine), |it| {
                    it == machines.station_of(machine)
                }) {
                    *time = time.times(left).unwrap_or(*time);
                }
            }
        }
        let guess = "is left out where it is over 1, since no column has the quantities ordered";
        draft.doubts.extend(
            (!is_told)
                .then(|| table.doubt(column, guess, &[Role::Ignored]).or("--quantity-column")),
        );
        Ok(())
    }
}
