//! Puts beside each job what another table has for it: its product's times, or its due date.

use std::collections::HashMap;

use super::grid::Row;
use super::link::{Link, key};
use super::read::Sheet;
use super::show;
use super::vocabulary::meaning;
use crate::input::cell::Cell;
use crate::input::shop::{Preview, ReadOptions, Role};
use crate::input::{Doubt, InputError};
use crate::text::{listed, quoted};

impl Sheet {
    /// For a table that has no times: a column of numbers is what its header says, or in doubt.
    fn take_roles_from_headers(
        &mut self,
        linked: usize,
        names: Option<usize>,
        options: &ReadOptions,
    ) {
        let (table, doubts) = (&self.table, &mut self.draft.doubts);
        let unexplained = table.unexplained(linked);
        let lacking = [Role::Quantity, Role::Due]
            .into_iter()
            .filter(|&role| table.called(&[role]).is_empty());
        let uses = Vec::from_iter([Role::Ignored].into_iter().chain(lacking));
        let mut role =
            |column: usize| match (table.columns[column].given, table.columns[column].says) {
                (Some(given), _) => given,
                _ if Some(column) == names => Role::Name,
                _ if column == linked => Role::Product,
                (_, Role::Finish) if uses.contains(&Role::Due) && table.aside.is_none() => {
                    Role::Due
                }
                (_, says) if unexplained.contains(&column) || says == Role::Setup => {
                    let is_timed = table.speaks_of_time(column);
                    let uses = Vec::from_iter(
                        uses.iter()
                            .copied()
                            .chain([Role::Weight])
                            .chain(is_timed.then_some(Role::Machine)),
                    );
                    let guess = "is left out, but its numbers could bear on the schedule";
                    doubts.extend(
                        (uses.len() > 2 || is_timed).then(|| table.doubt(column, guess, &uses)),
                    );
                    Role::Unknown
                }
                (_, Role::Unknown)
                    if uses.contains(&Role::Due)
                        && table.column(column).all(Cell::is_calendar_date) =>
                {
                    doubts.push(table.doubt_dates(column, options, &[Role::Due, Role::Release]));
                    Role::Unknown
                }
                (_, says) if Role::JOB_DATA.contains(&says) || says == Role::Start => says,
                _ => Role::Other,
            };
        self.roles = (0..table.width()).map(&mut role).collect();
    }

    /// Its rows become the jobs.
    pub fn join_products(
        &mut self,
        mut products: Self,
        link: Link,
        options: &ReadOptions,
        preview: &mut Preview,
    ) -> Result<(), InputError> {
        let table = &self.table;
        let is_named = |&column: &usize| {
            column != link.own
                && matches!(table.columns[column].presumed(), Some(Role::Id | Role::Name))
        };
        let first = Some(0).filter(|_| {
            link.own > 0 && table.columns[0].presumed().is_none() && table.is_distinct(0)
        });
        let names = first.or((0..table.width()).find(is_named)).unwrap_or(link.own);
        self.take_roles_from_headers(link.own, Some(names), options);
        self.table.columns[names].given.get_or_insert(Role::Name);
        show::table(&self.table, &self.roles, preview);

        let mut lines = HashMap::<_, Vec<_>>::new();
        products
            .table
            .column(link.key)
            .for_each(|cell| lines.entry(key(cell)).or_default().push(cell.line));
        let is_totals = |row: &mut Row| {
            !lines.contains_key(&key(&row[link.own]))
                && (row.iter().any(|cell| meaning(&cell.text) == Role::Total)
                    || [names, link.own].iter().all(|&it| row[it].text.is_empty()))
        };
        for row in self.table.rows.extract_if(.., is_totals) {
            self.draft.leave_out_totals(&row);
        }
        let found = |row: &Row| lines.get(&key(&row[link.own])).map_or(&[][..], Vec::as_slice);
        let faulty = Vec::from_iter(self.table.rows.iter().filter(|row| found(row).len() != 1));
        if let Some(row) = faulty.first() {
            let fault = match found(row) {
                [] => format!("is not in {}; add it there", products.title),
                lines => format!(
                    "is listed twice in {}, at lines {}; keep one",
                    products.title,
                    listed(lines.iter().map(usize::to_string))
                ),
            };
            let (order, product) = (quoted(&row[names].text), quoted(&row[link.own].text));
            let mut error =
                row[link.own].fault(format!("order {order} is for {product}, which {fault}"));
            if faulty.len() > 1 {
                let others = faulty[1..]
                    .iter()
                    .map(|row| format!("{} ({})", row[names].text, row[link.own].text));
                error =
                    error.advising(&format!("nor have these just one product: {}", listed(others)));
            }
            let lines = Vec::from_iter(faulty.iter().map(|row| row[0].line.to_string())).join(",");
            return Err(error.offering(
                "to plan the rest",
                (faulty.len() <= 20).then(|| format!("--ignore-row {lines}")),
            ));
        }
        (self.table.has_products, self.table.was_long) = (true, products.table.was_long);
        products.draft.format.clear();
        self.join(products, link, preview);
        Ok(())
    }

    pub fn join_details(
        &mut self,
        mut details: Self,
        link: Link,
        options: &ReadOptions,
        preview: &mut Preview,
    ) {
        details.take_roles_from_headers(link.key, None, options);
        let lacking = |own: &Self, column: usize, other: &Self, theirs: usize| {
            let keys: HashMap<_, _> =
                other.table.column(theirs).map(|cell| (key(cell), ())).collect();
            listed(
                own.table
                    .column(column)
                    .filter(|cell| !keys.contains_key(&key(cell)))
                    .map(|cell| quoted(&cell.text)),
            )
        };
        match (
            lacking(self, link.own, &details, link.key),
            lacking(&details, link.key, self, link.own),
        ) {
            (missing, _) if missing.is_empty() => {}
            (missing, strays) if strays.is_empty() => {
                self.draft.notes.push(format!("not in {}: {missing}", details.title))
            }
            (missing, strays) => {
                let guess = format!("has nothing for {missing}, and its {strays} is no job");
                self.draft.doubts.push(Doubt::to_mend(
                    &details.title,
                    guess,
                    "the same names on both",
                ));
            }
        }
        self.join(details, link, preview);
    }

    fn join(&mut self, other: Self, link: Link, preview: &mut Preview) {
        let Self { mut table, mut roles, mut draft, title, unmatched, .. } = other;
        self.unmatched.retain(|(value, _)| unmatched.iter().any(|(other, _)| other == value));
        for (role, column) in roles.iter_mut().zip(&table.columns) {
            let is_taken = Role::JOB_DATA.contains(role) && self.roles.contains(role);
            if is_taken
                && column.given.is_some()
                && self.table.columns.iter().all(|own| own.given != column.given)
            {
                self.roles
                    .iter_mut()
                    .filter(|own| *own == role)
                    .for_each(|own| *own = Role::Ignored);
            } else if is_taken || matches!(role, Role::Name | Role::Id) {
                *role = Role::Other;
            }
        }
        let places: HashMap<_, _> = table.column(link.key).map(key).zip(0..).collect();
        let mut is_wanted = vec![false; table.rows.len()];
        for row in &mut self.table.rows {
            let (place, blank) = (
                places.get(&key(&row[link.own])).copied(),
                row[link.own].beside("", row[link.own].column),
            );
            let cell = |column: usize| {
                place.map_or(&blank, |place: usize| &table.rows[place][column]).clone()
            };
            row.extend((0..table.width()).filter(|&column| column != link.key).map(cell));
            place.into_iter().for_each(|place| is_wanted[place] = true);
        }
        let spare =
            Vec::from_iter(table.rows.iter().zip(is_wanted).filter(|it| !it.1).map(|it| it.0));
        let note = format!(
            "ignored, since no job asks for them: {}",
            listed(spare.iter().map(|row| &row[link.key].text))
        );
        draft.leave_out(spare.into_iter().flatten(), note);
        draft.uses(table.column(link.key));
        self.draft.notes.push(format!(
            "{title} is joined by its {} to {}",
            table.title(link.key),
            self.table.title(link.own)
        ));
        self.draft.absorb(draft, &format!("in {title}, "));
        table.columns.remove(link.key);
        roles.remove(link.key);
        self.table.columns.extend(table.columns);
        self.roles.extend(roles);
        show::table(&self.table, &self.roles, preview);
    }
}
