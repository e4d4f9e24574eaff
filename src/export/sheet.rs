//! A table on a sheet of a workbook, ready to print.

use std::collections::HashSet;
use std::io::{self, Read};

use anyhow::Context;
use jiff::civil::{Date, DateTime, Time, date};
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use crate::shop::Moment;
use crate::text::printable;

/// A spreadsheet's limits, in units of UTF-16.
const LONGEST_TEXT: usize = 32_000;
const LONGEST_SHEET_NAME: usize = 26;
/// In characters.
const WIDEST_COLUMN: usize = 50;
const NARROWEST_PAGE: usize = 90;
const MOST_SHEETS_HELD: usize = 40;
const MOST_CELLS_HELD: usize = 500_000;
const BYTES_OF_A_CELL: u64 = 50;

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

    /// In characters. A number has room under any heading.
    fn width(&self) -> usize {
        match self {
            Self::Empty | Self::Number(_) => 0,
            Self::Text(text) => text.width(),
            Self::Day(_) => 14,
            Self::Moment(_) => 20,
        }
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

fn write_table(
    sheet: &mut Worksheet,
    top: u32,
    headings: &[String],
    rows: Vec<Vec<Value>>,
) -> Result<(), XlsxError> {
    let cell = Format::new().set_align(FormatAlign::Left).set_border_bottom(FormatBorder::Hair);
    let heading =
        cell.clone().set_bold().set_text_wrap().set_background_color(Color::RGB(0xDD_E8F3));
    let [day, moment] =
        ["ddd yyyy-mm-dd", "ddd yyyy-mm-dd hh:mm"].map(|form| cell.clone().set_num_format(form));
    let serial =
        |at: DateTime| at.duration_since(date(1899, 12, 30).into()).as_secs_f64() / 86_400.0;
    for (column, name) in (0..).zip(headings) {
        sheet.write_string_with_format(top, column, cut(name, LONGEST_TEXT), &heading)?;
    }
    for (line, row) in (top + 1..).zip(rows) {
        for (column, value) in (0..).zip(row) {
            match value {
                Value::Empty => sheet.write_blank(line, column, &cell),
                Value::Text(text) => {
                    sheet.write_string_with_format(line, column, cut(&text, LONGEST_TEXT), &cell)
                }
                Value::Number(it) => sheet.write_number_with_format(line, column, it, &cell),
                Value::Day(at) => {
                    sheet.write_number_with_format(line, column, serial(at.into()), &day)
                }
                Value::Moment(at) => {
                    sheet.write_number_with_format(line, column, serial(at), &moment)
                }
            }?;
        }
    }
    Ok(())
}

pub(super) struct Book {
    workbook: Workbook,
    /// Whether rows go to temporary files as they come.
    is_streamed: bool,
    names: HashSet<String>,
    /// What every printed page has at its top and its foot.
    margins: [String; 2],
}

impl Book {
    /// For about so many sheets and cells. The writer takes a thread for each sheet that it holds in
    /// memory, and panics if it gets none or if a temporary file fills the disk.
    pub fn new(sheets: usize, cells: usize) -> anyhow::Result<Self> {
        let has_threads = || std::thread::Builder::new().spawn(|| ()).is_ok();
        let is_streamed = sheets > MOST_SHEETS_HELD || cells > MOST_CELLS_HELD || !has_threads();
        if is_streamed {
            let mut filler = io::repeat(0).take(cells as u64 * BYTES_OF_A_CELL);
            tempfile::tempfile()
                .and_then(|mut file| io::copy(&mut filler, &mut file))
                .with_context(|| {
                    let folder = std::env::temp_dir();
                    format!(
                        "the workbook needs room in {}; set TMPDIR to another folder, or write CSV",
                        folder.display()
                    )
                })?;
        }
        // A spreadsheet keeps the name History for itself.
        Ok(Self {
            workbook: Workbook::new(),
            is_streamed,
            names: HashSet::from(["history".to_owned()]),
            margins: Default::default(),
        })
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

    /// A streamed sheet keeps a file open, and the system may allow no more of them.
    fn new_sheet(&mut self) -> Result<&mut Worksheet, XlsxError> {
        let index = self.workbook.worksheets().len();
        if !self.is_streamed || self.workbook.add_worksheet_with_constant_memory().is_err() {
            self.workbook.add_worksheet();
        }
        self.workbook.worksheet_from_index(index)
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
        let (mut headings, mut widths) = (Vec::new(), Vec::<usize>::new());
        let values = |row: Row| {
            let (names, values): (Vec<String>, Vec<Value>) = row.into_iter().unzip();
            widths.resize(values.len(), 0);
            widths.iter_mut().zip(&values).for_each(|(most, it)| *most = it.width().max(*most));
            if headings.is_empty() {
                headings = names;
            }
            values
        };
        let rows = Vec::from_iter(rows.into_iter().map(values));
        for (width, name) in widths.iter_mut().zip(&headings) {
            let longest_word = name.split(' ').map(str::width).max().unwrap_or(0);
            *width = WIDEST_COLUMN.min(longest_word.max(name.width() / 2).max(*width)) + 2;
        }
        // The lines get a page's width, however narrow the table is.
        widths.push(NARROWEST_PAGE.saturating_sub(widths.iter().sum()).max(1));
        let (name, [header, footer]) = (self.free_name(name), self.margins.clone());
        let sheet = self.new_sheet()?.set_name(name)?;
        (0..).zip(&widths).try_for_each(|(column, &width)| {
            sheet.set_column_width(column, width as f64).map(drop)
        })?;
        for (row, line) in (0..).zip(lines) {
            let format = Format::new().set_text_wrap().set_align(FormatAlign::Top);
            let is_title = row == 0 && lines.len() > 1;
            let format = if is_title { format.set_bold().set_font_size(14) } else { format };
            let height = line.width().div_ceil(widths.iter().sum()).clamp(1, 20)
                * if is_title { 20 } else { 15 };
            sheet.set_row_height(row, height as f64)?.merge_range(
                row,
                0,
                row,
                widths.len().max(2) as u16 - 1,
                &cut(line, LONGEST_TEXT),
                &format,
            )?;
        }
        let top = lines.len() as u32 + u32::from(!lines.is_empty());
        write_table(sheet, top, &headings, rows)?;
        sheet
            .set_freeze_panes(top + 1, 0)?
            .set_repeat_rows(top, top)?
            .set_header(header)
            .set_footer(footer)
            .set_margins(0.4, 0.4, 0.8, 0.8, 0.4, 0.4)
            .set_landscape()
            .set_print_fit_to_pages(1, 0);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<u8>, XlsxError> {
        self.workbook.save_to_buffer()
    }
}
