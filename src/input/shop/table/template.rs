//! The sheets of our own template, which say what they are and so need no guess.

use super::grid::Grid;
use super::label_units::{LabelUnit, short_name};
use super::layout::Table;
use crate::input::InputError;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::text::TEMPLATE_MARK;

impl Grid {
    pub fn is_template(&self) -> bool {
        self.rows.first().is_some_and(|row| row[0].text.starts_with(TEMPLATE_MARK))
    }
}

impl Table {
    /// The line of help, the header, and then only data.
    pub fn of_template(mut grid: Grid, draft: &mut Draft) -> Result<Self, InputError> {
        let body = grid.rows.split_off(grid.rows.len().min(2));
        let ([_, header], false) = (&grid.rows[..], body.is_empty()) else {
            return Err(grid.rows[0][0].fault("the sheet has no row under its header; fill one in"));
        };
        draft.uses(grid.rows.iter().flatten());
        let labels = header.iter().map(|cell| (cell.text.to_string(), LabelUnit::of(&cell.text)));
        let places = header.iter().map(|cell| cell.column).collect();
        let table = Self::from_parts(labels.collect(), places, body, false)?;
        Ok(Self { first_line: header[0].line, is_template: true, ..table })
    }

    /// Among the products, a unit of time makes a column a machine whatever it is called.
    pub fn take_template_roles(&mut self) {
        if self.columns[0].label != "Product" {
            return;
        }
        for column in 1..self.width() {
            let parts = Vec::from_iter((1..self.width()).filter(|&other| other != column));
            let is_total = self.columns[column].says == Role::Total && self.adds_up(column, &parts);
            let own = &mut self.columns[column];
            if own.unit.is_time() && !is_total {
                own.given.get_or_insert(Role::Machine);
                own.label = short_name(&own.label).to_owned();
            }
        }
    }
}
