//! Whether one table's rows can be looked up in another, and by which columns.

use std::collections::HashSet;

use super::grid::counts;
use super::layout::Table;
use super::read::Sheet;
use super::vocabulary::meaning;
use crate::input::cell::Cell;
use crate::input::shop::Role;

/// A key is among so many first columns of its table, and what refers to it among so many.
const KEYS: usize = 4;
const REFERRING: usize = 40;

/// A column of the jobs' table, and the column of another whose values it names.
#[derive(Clone, Copy)]
pub struct Link {
    pub own: usize,
    pub key: usize,
}

/// A spreadsheet drops the zeros before a code on one sheet, and keeps them on the other.
pub fn key(cell: &Cell<'_>) -> String {
    cell.whole().map_or_else(|| cell.text.to_lowercase(), |number| number.to_string())
}

impl Table {
    fn keys(&self, column: usize) -> HashSet<String> {
        self.column(column).filter(|cell| !cell.text.is_empty()).map(key).collect()
    }

    pub fn is_distinct(&self, column: usize) -> bool {
        self.keys(column).len() == self.rows.len()
    }

    fn could_name(&self, column: usize) -> bool {
        self.is_text(column)
            || matches!(self.columns[column].presumed(), Some(Role::Id | Role::Name))
    }

    /// Numbers match by chance, so they need a header that agrees.
    pub fn link(&self, other: &Self) -> Option<Link> {
        let (rows, mut best) = (self.rows.len(), None);
        for key_column in (0..other.width().min(KEYS)).filter(|&it| it == 0 || other.could_name(it))
        {
            let (keys, label) =
                (other.keys(key_column), other.columns[key_column].label.to_lowercase());
            for own in
                (0..self.width().min(REFERRING)).filter(|_| 2 * keys.len() > other.rows.len())
            {
                let matches = self.column(own).filter(|cell| keys.contains(&key(cell))).count();
                let is_same = !label.is_empty() && self.columns[own].label.to_lowercase() == label;
                let (is_most, are_names) =
                    (2 * matches > rows, self.could_name(own) && other.could_name(key_column));
                let merit =
                    (is_most, !counts(self.column(own)), matches, self.is_text(own), is_same);
                if (is_same && (matches > 0 || other.is_template) || is_most && are_names)
                    && best.is_none_or(|(most, _)| merit > most)
                {
                    best = Some((merit, Link { own, key: key_column }));
                }
            }
        }
        best.map(|(_, link)| link)
    }

    /// The columns of numbers that nothing explains, but for a link's.
    pub fn unexplained(&self, linked: usize) -> Vec<usize> {
        let is_open = |&column: &usize| {
            matches!(self.columns[column].presumed(), None | Some(Role::Machine))
                && self.columns[column].says != Role::Step
                && self.column(column).any(Cell::is_value)
                && !self.is_text(column)
        };
        (0..self.width()).filter(|&column| column != linked).filter(is_open).collect()
    }
}

impl Sheet {
    /// Whether it is a list of orders for these products, and not a plan that was made of them.
    pub fn orders_from(&self, products: &Self) -> Option<Link> {
        let (table, link) = (&self.table, self.table.link(&products.table)?);
        if products.table.is_template {
            return (products.table.columns[0].label == "Product").then_some(link);
        }
        let has = |roles: &[Role]| !table.called(roles).is_empty();
        let machines = Role::Machine.among(&products.roles);
        let is_the_orders_number = |&column: &usize| column == 0 && table.is_distinct(0);
        let open = Vec::from_iter(
            table.unexplained(link.own).into_iter().filter(|it| !is_the_orders_number(it)),
        );
        let has_the_times = machines.iter().any(|&it| products.table.speaks_of_time(it))
            || machines.len() > open.len()
            || machines.len() == open.len() && open.len() > 1;
        let is_a_plan = has(&[Role::Station, Role::Start]) && !has(&[Role::Quantity]);
        let has_own_names = link.own > 0 && table.is_distinct(0);
        let is_one_each =
            table.is_distinct(link.own) && table.rows.len() == products.table.rows.len();
        let are_orders = has(&[Role::Quantity])
            || has_own_names && (!is_one_each || !counts(table.column(0)) || has(&[Role::Due]))
            || !table.is_distinct(link.own) && has(&[Role::Due]);
        let lacks_times = !open.iter().any(|&column| table.speaks_of_time(column));
        (has_the_times
            && lacks_times
            && are_orders
            && !is_a_plan
            && products.table.called(&[Role::Due]).is_empty())
        .then_some(link)
    }

    /// Whether another table has a row for each of its jobs, with something that they lack.
    pub fn details_in(&self, other: &mut Self, name: &str) -> Option<Link> {
        let link =
            self.table.link(&other.table).filter(|link| other.table.is_distinct(link.key))?;
        // With one of the machines, it is another version of the shop.
        let machines =
            self.table.columns.iter().zip(&self.roles).filter(|it| *it.1 == Role::Machine);
        if machines
            .map(|it| &it.0.label)
            .any(|label| other.table.columns.iter().any(|it| it.label == *label))
        {
            return None;
        }
        // A sheet called Deadlines says what its one other column holds.
        if let ([_, column], 0) = (&mut other.table.columns[..], link.key)
            && matches!(column.says, Role::Unknown | Role::Time)
            && Role::JOB_DATA.contains(&meaning(name))
        {
            column.says = meaning(name);
        }
        let lacking =
            Vec::from_iter(Role::JOB_DATA.into_iter().filter(|role| !self.roles.contains(role)));
        let is_wanted = match other.table.unexplained(link.key)[..] {
            [] if !other.table.rows.iter().flatten().any(Cell::is_value) => true,
            [_] if other.table.width() == 2 => true,
            [] | [_] => !other.table.called(&lacking).is_empty(),
            _ => false,
        };
        (is_wanted || other.table.columns.iter().any(|column| column.given.is_some()))
            .then_some(link)
    }
}
