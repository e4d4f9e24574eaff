//! A table on a sheet of a workbook, ready to print.

use std::collections::HashSet;

use jiff::civil::{Date, DateTime, Time, date};
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, XlsxError};
use unicode_width::UnicodeWidthStr;

use crate::shop::Moment;
use crate::text::printable;

/// A spreadsheet's limits, in units of UTF-16.
const LONGEST_TEXT: usize = 32_000;
const LONGEST_SHEET_NAME: usize = 26;
/// In characters.
const WIDEST_COLUMN: usize = 50;
const NARROWEST_PAGE: usize = 90;

#[derive(Clone)]
pub(super) enum Value {
    Empty,
    Text(String),
    Number(f64),
    Day(Date),
    Moment(DateTime),
}

impl Value {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    /// A date cell with no time is a whole day, so midnight must be text.
    pub fn typed(moment: Moment) -> Self {
        match moment.time {
            None => Self::Day(moment.date),
            Some(time) if time == Time::midnight() => Self::text(format!("{} 00:00", moment.date)),
            Some(_) => Self::Moment(moment.earliest()),
        }
    }
}

/// Each value with the heading of its column.
pub(super) type Row = Vec<(String, Value)>;

fn cut(text: &str, mut room: usize) -> String {
    text.chars()
        .take_while(|c| room.checked_sub(c.len_utf16()).map(|left| room = left).is_some())
        .collect()
}

pub(super) struct Book {
    workbook: Workbook,
    names: HashSet<String>,
    /// What every printed page has at its top and its foot.
    margins: [String; 2],
}

impl Book {
    pub fn new() -> Self {
        // A spreadsheet keeps the name History for itself.
        Self {
            workbook: Workbook::new(),
            names: HashSet::from(["history".to_owned()]),
            margins: Default::default(),
        }
    }

    /// For the sheets that are added from now on.
    pub fn print_on_each_page(&mut self, title: &str, dates: &str, summary: &str) {
        // An ampersand begins a code, and the two margins hold 255 characters each.
        let plain = |text: &str, most: usize| cut(&printable(text).replace('&', "+"), most);
        let (title, dates) = (plain(title, 80), plain(dates, 90));
        self.margins = [
            format!("&L&B{title}: &A&R{dates}"),
            format!("&L{}&RPage &P of &N", plain(summary, 150)),
        ];
    }

    /// The workbook opens on the sheet that was added last.
    pub fn open_here(&mut self) {
        self.workbook
            .worksheets_mut()
            .last_mut()
            .into_iter()
            .for_each(|sheet| _ = sheet.set_active(true));
    }

    fn free_name(&mut self, name: &str) -> String {
        let allowed = |c: char| if c.is_control() || "[]:*?/\\'".contains(c) { ' ' } else { c };
        let stem = cut(&name.chars().map(allowed).collect::<String>(), LONGEST_SHEET_NAME);
        let stem = if stem.trim().is_empty() { "Machine" } else { stem.trim() };
        let mut names =
            [stem.to_owned()].into_iter().chain((2..).map(|copy| format!("{stem} {copy}")));
        names.find(|name| self.names.insert(name.to_lowercase())).unwrap_or_default()
    }

    /// `lines` stand over the table, and the first is its title if there are several. Text is
    /// written as text, so a name is never a formula.
    pub fn add(
        &mut self,
        name: &str,
        lines: &[String],
        rows: impl IntoIterator<Item = Row>,
    ) -> Result<(), XlsxError> {
        let name = self.free_name(name);
        let sheet = self.workbook.add_worksheet().set_name(name)?;
        let cell = Format::new().set_align(FormatAlign::Left).set_border_bottom(FormatBorder::Hair);
        let heading =
            cell.clone().set_bold().set_text_wrap().set_background_color(Color::RGB(0xDD_E8F3));
        let [day, moment] = ["ddd yyyy-mm-dd", "ddd yyyy-mm-dd hh:mm"]
            .map(|form| cell.clone().set_num_format(form));
        let serial =
            |at: DateTime| at.duration_since(date(1899, 12, 30).into()).as_secs_f64() / 86_400.0;
        let (top, mut widths) =
            (lines.len() as u32 + u32::from(!lines.is_empty()), Vec::<usize>::new());
        for (line, row) in (top + 1..).zip(rows) {
            widths.resize(row.len(), 0);
            for ((column, (name, value)), width) in (0..).zip(row).zip(&mut widths) {
                if line == top + 1 {
                    sheet.write_string_with_format(
                        top,
                        column,
                        cut(&name, LONGEST_TEXT),
                        &heading,
                    )?;
                }
                let longest_word =
                    name.split(' ').map(str::width).max().unwrap_or(0).max(name.width() / 2);
                *width = longest_word.max(*width).max(match value {
                    Value::Empty => sheet.write_blank(line, column, &cell).map(|_| 0)?,
                    Value::Number(number) => {
                        sheet.write_number_with_format(line, column, number, &cell).map(|_| 0)?
                    }
                    Value::Text(text) => sheet
                        .write_string_with_format(line, column, cut(&text, LONGEST_TEXT), &cell)
                        .map(|_| text.width())?,
                    Value::Day(at) => sheet
                        .write_number_with_format(line, column, serial(at.into()), &day)
                        .map(|_| 14)?,
                    Value::Moment(at) => sheet
                        .write_number_with_format(line, column, serial(at), &moment)
                        .map(|_| 20)?,
                });
            }
        }
        widths.iter_mut().for_each(|width| *width = WIDEST_COLUMN.min(*width) + 2);
        // The lines get a page's width, however narrow the table is.
        widths.push(NARROWEST_PAGE.saturating_sub(widths.iter().sum()).max(1));
        (0..).zip(&widths).try_for_each(|(column, &width)| {
            sheet.set_column_width(column, width as f64).map(drop)
        })?;
        for (row, line) in (0..).zip(lines) {
            let format = Format::new().set_text_wrap().set_align(FormatAlign::Top);
            let is_title = row == 0 && lines.len() > 1;
            let format = if is_title { format.set_bold().set_font_size(14) } else { format };
            let height = line.width().div_ceil(widths.iter().sum()).clamp(1, 20)
                * if is_title { 20 } else { 15 };
            sheet.merge_range(
                row,
                0,
                row,
                widths.len().max(2) as u16 - 1,
                &cut(line, LONGEST_TEXT),
                &format,
            )?;
            sheet.set_row_height(row, height as f64)?;
        }
        sheet
            .set_freeze_panes(top + 1, 0)?
            .set_repeat_rows(top, top)?
            .set_header(&self.margins[0])
            .set_footer(&self.margins[1])
            .set_margins(0.4, 0.4, 0.8, 0.8, 0.4, 0.4)
            .set_landscape()
            .set_print_fit_to_pages(1, 0);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<u8>, XlsxError> {
        self.workbook.save_to_buffer()
    }
}
