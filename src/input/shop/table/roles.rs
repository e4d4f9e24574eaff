//! Decides what each column is. Only a column that can be nothing else becomes a machine.

use super::grid::counts;
use super::layout::Table;
use super::vocabulary::Meaning;
use crate::input::InputError;
use crate::input::cell::{Cell, Decimal};
use crate::input::shop::options::{ReadOptions, pick};
use crate::text::{quoted, shell_word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Machine,
    Id,
    Name,
    Due,
    /// With the reason.
    Ignored(&'static str),
}

impl Table {
    /// A column as notes and errors call it.
    pub fn title(&self, column: usize) -> String {
        match self.labels[column].as_str() {
            "" => format!("{} {}", self.noun, column + 1),
            label => format!("{} {}", self.noun, quoted(label)),
        }
    }

    fn doubt(&self, column: usize, why: &str) -> InputError {
        let cell = &self.rows[0][column];
        let name = if self.labels[column].is_empty() {
            (column + 1).to_string()
        } else {
            shell_word(&self.labels[column])
        };
        cell.fault(format!(
            "{} (with {}) {why}; say what it is with --due-column {name}, --ignore-column {name} or --machine-column {name}",
            self.title(column), quoted(&cell.text)
        ))
    }

    fn mean(&self, column: usize) -> f64 {
        self.column(column)
            .filter_map(|cell| Decimal::parse(&cell.text).ok())
            .map(Decimal::value)
            .sum::<f64>()
            / self.rows.len() as f64
    }
}

/// The roles that flags give.
pub fn named(table: &Table, options: &ReadOptions) -> Result<Vec<Option<Role>>, InputError> {
    let mut roles = vec![None; table.labels.len()];
    let flags = [
        ("--due-column", options.due_column.as_slice(), Role::Due),
        ("--ignore-column", &options.ignore_column, Role::Ignored("as asked")),
        ("--machine-column", &options.machine_column, Role::Machine),
    ];
    for (flag, values, role) in flags {
        for value in values {
            // A list with commas, unless a label has the comma in it.
            let parts: Vec<_> = if table.labels.contains(value) {
                vec![&**value]
            } else {
                value.split(',').collect()
            };
            for part in parts {
                let column = pick(flag, part, &table.labels)?;
                if roles[column].replace(role).is_some_and(|earlier| earlier != role) {
                    return Err(InputError::new(format!(
                        "two flags name {}; keep one",
                        table.title(column)
                    )));
                }
            }
        }
    }
    Ok(roles)
}

/// The role that a label gives, whatever the column holds.
pub fn by_label(meaning: Meaning) -> Option<Role> {
    Some(match meaning {
        Meaning::Id => Role::Id,
        Meaning::Name => Role::Name,
        Meaning::Due => Role::Due,
        Meaning::Weight => Role::Ignored("since weights are outside the model"),
        Meaning::Release => Role::Ignored("since release dates are outside the model"),
        Meaning::Other => Role::Ignored("since it is outside the model"),
        Meaning::Total => Role::Ignored("as totals"),
        Meaning::NumberedMachine => Role::Machine,
        _ => return None,
    })
}

pub fn assign(
    table: &Table,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Role>, InputError> {
    check_not_pairs(table)?;
    let mut known = named(table, options)?;
    let asked: Vec<_> = known.iter().map(Option::is_some).collect();
    for (column, role) in known.iter_mut().enumerate() {
        let labelled = match by_label(table.meanings[column]) {
            Some(Role::Due) if options.due_column.is_some() => {
                Some(Role::Ignored("since --due-column names another"))
            }
            labelled => labelled,
        };
        *role = role.or(labelled).or_else(|| by_content(table, column));
    }
    let mut roles: Vec<_> = known.iter().map(|role| role.unwrap_or(Role::Machine)).collect();
    let machines = |roles: &[Role]| -> Vec<usize> {
        (0..roles.len()).filter(|&column| roles[column] == Role::Machine).collect()
    };
    if let [others @ .., last] = &machines(&roles)[..]
        && known[*last].is_none()
        && others.len() >= 2
        && table.rows.len() >= 3
        && table.rows.iter().all(|row| {
            Decimal::adds_up(others.iter().map(|&column| &row[column]), &row[*last])
                || row[*last].text == "0"
        })
        && table.mean(*last) > 0.0
    {
        roles[*last] = Role::Ignored("as totals, since it adds up the others");
    }
    let machines = machines(&roles);
    for &column in machines.iter().filter(|&&column| !asked[column] && known[column].is_none()) {
        check_is_machine(table, column, &machines, notes)?;
    }
    Ok(roles)
}

fn by_content(table: &Table, column: usize) -> Option<Role> {
    let (cells, rows) = (table.column(column), table.rows.len());
    if cells.clone().all(|cell| cell.text.is_empty()) {
        return Some(Role::Ignored("since it is empty"));
    }
    if table.is_text(column) {
        // Values such as `5 min` or `0:30` are times that cannot be read, and must not be skipped.
        let starts_with_digit = cells
            .clone()
            .filter(|cell| cell.text.starts_with(|c: char| c.is_ascii_digit()))
            .count();
        let is_placeholder = cells.clone().any(Cell::is_number) && column > 0;
        return (column == 0 || 2 * starts_with_digit <= rows && !is_placeholder)
            .then_some(Role::Name);
    }
    // An index stands before the times, though perhaps after a name.
    let leads = (0..column).all(|before| table.is_text(before) || counts(table.column(before)))
        && column + 1 < table.labels.len();
    let mut numbers = cells.clone().map(Cell::whole).collect::<Option<Vec<_>>>()?;
    numbers.sort_unstable();
    let consecutive = numbers.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    let unlabelled_corner = column == 0
        && table.labels[0].is_empty()
        && table.labels.iter().any(|label| !label.is_empty());
    // A few rows under a label of their own may count up by chance.
    let is_counter = rows >= 2 && table.labels[column].is_empty() && counts(cells);
    let is_index = unlabelled_corner || leads && (is_counter || rows >= 5 && consecutive);
    is_index.then_some(Role::Id)
}

fn check_is_machine(
    table: &Table,
    column: usize,
    machines: &[usize],
    notes: &mut Vec<String>,
) -> Result<(), InputError> {
    if table.is_text(column) {
        let is_date = table.column(column).any(Cell::is_calendar_date);
        return if is_date { Err(table.doubt(column, "holds calendar dates")) } else { Ok(()) };
    }
    let numbered =
        machines.iter().filter(|&&other| table.meanings[other] == Meaning::NumberedMachine).count();
    if numbered >= 2 && 2 * numbered >= machines.len() {
        return Err(table.doubt(column, "is not named like the machines beside it"));
    }
    let values: Vec<_> = table.column(column).map(Cell::whole).collect();
    let rises =
        values.len() >= 8 && values.windows(2).all(|pair| pair[0].is_some() && pair[0] < pair[1]);
    let counts_first = column == 0 && values.len() >= 3 && counts(table.column(column));
    if machines.len() > 1 && column == machines[0] && (rises || counts_first) {
        return Err(table.doubt(column, "only ever rises, as job numbers do"));
    }
    // Due dates and order numbers are about as large as a job's total time, or larger.
    let is_outer = [machines[0], machines[machines.len() - 1]].contains(&column);
    if is_outer && machines.len() >= 3 && table.rows.len() >= 3 {
        let others: f64 =
            machines.iter().filter(|&&other| other != column).map(|&other| table.mean(other)).sum();
        let factor = table.mean(column) / others;
        if others > 0.0 && factor >= if machines.len() >= 5 { 0.9 } else { 2.0 } {
            if table.labels[column].is_empty() || factor >= 2.0 {
                return Err(table.doubt(
                    column,
                    "is as large as all the other times together, as due dates or ids are",
                ));
            }
            notes.push(format!("{} is read as a machine, though it outweighs all the others; if it is not one, use --due-column or --ignore-column", table.title(column)));
        }
    }
    Ok(())
}

/// Without its size line, a file of `machine time` pairs would pass for a table twice as wide.
fn check_not_pairs(table: &Table) -> Result<(), InputError> {
    let machines = table.labels.len() / 2;
    let lists_machines = |row: &Vec<Cell<'static>>| {
        let mut numbers: Vec<_> = row.iter().step_by(2).cloned().collect();
        numbers.sort_by_key(Cell::whole);
        counts(numbers.iter())
    };
    if table.labels.len().is_multiple_of(2)
        && machines >= 2
        && table.rows.len() * machines >= 8
        && table.labels.iter().all(String::is_empty)
        && table.rows.iter().all(lists_machines)
    {
        let remedy = format!(
            "add a first line \"{} {machines}\" with the numbers of jobs and machines",
            table.rows.len()
        );
        return Err(
            table.rows[0][0].fault(format!("these rows look like machine-time pairs; {remedy}"))
        );
    }
    Ok(())
}
