//! Finds the pages that together hold a shop: orders, their products, and details such as due dates.

use std::path::Path;

use super::draft::Draft;
use super::reader::{Page, Reader};
use super::table::{Link, Part, Sheet};
use super::{Preview, ReadOptions};
use crate::input::InputError;
use crate::text::quoted;

/// Only so many pages are tried with each other.
pub(super) const MOST_TRIED: usize = 20;

/// The pages of the orders and of the products, their sheets, and what links them.
type Pair = ([usize; 2], [Sheet; 2], Link);

fn laid_out(page: &Page, part: Part, options: &ReadOptions) -> Result<Sheet, InputError> {
    Sheet::lay_out(page.clone(), part, options, &mut Preview::default())
}

impl Reader<'_> {
    /// The unread pages that could be joined.
    fn tables(&self) -> Vec<usize> {
        let is_table = |&index: &usize| !self.unread[index].holds_changeovers(&self.options);
        (0..self.unread.len()).filter(is_table).take(MOST_TRIED).collect()
    }

    /// The pages that `--products` names.
    fn named_products(&mut self, name: &str) -> Result<Vec<usize>, InputError> {
        if let Some(index) = self.unread.iter().position(|page| page.is_called(name)) {
            return Ok(vec![index]);
        }
        if !Path::new(name).exists() {
            let name = quoted(name);
            return Err(InputError::new(format!(
                "--products {name} is neither a file nor a sheet; give one of those, or none"
            )));
        }
        let (before, pages) = (self.unread.len(), self.open(Path::new(name))?);
        self.unread.extend(pages);
        Ok((before..self.unread.len()).take(MOST_TRIED).collect())
    }

    fn orders_and_products(&mut self, first: usize) -> Result<Option<Pair>, InputError> {
        let (options, tables) = (&self.options.clone(), self.tables());
        let orders =
            if options.sheet.is_some() || tables.is_empty() { vec![first] } else { tables.clone() };
        let products = match options.products.as_deref() {
            Some("none") => return Ok(None),
            None if tables.len() < 2 => return Ok(None),
            None => tables,
            Some(name) => self.named_products(name)?,
        };
        let orders = orders
            .into_iter()
            .map(|index| (index, laid_out(&self.unread[index], Part::Orders, options)));
        let (orders, mut fault) = (Vec::from_iter(orders), None);
        for index in products {
            let sheet = laid_out(&self.unread[index], Part::Aside, options);
            let sheet = sheet.and_then(|sheet| sheet.shaped(options, &mut Preview::default()));
            for (own, orders) in orders.iter().filter(|(own, _)| *own != index) {
                let link = match (orders, &sheet) {
                    (Err(error), _) | (_, Err(error)) => {
                        fault.get_or_insert(error.clone());
                        continue;
                    }
                    (Ok(orders), Ok(sheet)) if options.products.is_some() => {
                        orders.table.link(&sheet.table)
                    }
                    (Ok(orders), Ok(sheet)) => orders.orders_from(sheet),
                };
                if let Some(link) = link {
                    return Ok(Some(([*own, index], [orders.clone()?, sheet?], link)));
                }
            }
        }
        let Some(name) = &options.products else { return Ok(None) };
        Err(fault.unwrap_or_else(|| {
            InputError::new(format!("no column of the orders names the products of {name}; give both a column with the same header and names"))
        }))
    }

    /// `first` is the page to read if none is joined to another. Returns the jobs' page's title too.
    pub fn read_pages(&mut self, first: usize) -> Result<(Draft, String), InputError> {
        let (options, joined) = (&self.options.clone(), self.orders_and_products(first)?);
        let own = joined.as_ref().map_or(first, |(pages, ..)| pages[0]);
        let place = self.preview.sheets.iter().position(|name| *name == self.unread[own].name);
        self.preview.sheet = place.unwrap_or(0);
        let mut sheet = match joined {
            None => Sheet::of_shop(self.unread.remove(first), options, self.preview)?,
            Some(([one, other], [mut orders, products], link)) => {
                [one.max(other), one.min(other)]
                    .into_iter()
                    .for_each(|index| _ = self.unread.remove(index));
                orders.join_products(products, link, options, self.preview)?;
                orders
            }
        };
        for index in
            self.tables().into_iter().rev().filter(|_| options.products.as_deref() != Some("none"))
        {
            if let Ok(mut details) = laid_out(&self.unread[index], Part::Aside, options)
                && let Some(link) = sheet.details_in(&mut details, &self.unread[index].name)
            {
                self.unread.remove(index);
                sheet.join_details(details, link, options, self.preview);
            }
        }
        let title = sheet.title.clone();
        Ok((sheet.read(options)?, title))
    }
}
