//! Reads fronts back: our table, csv, dat and json, and anyone's two columns of numbers.

use std::path::Path;

use serde_json::Value;
use serde_json::value::RawValue;

use crate::input::cell::{Cell, Line};
use crate::input::decimal::Decimal;
use crate::input::{InputError, file, parse_order};
use crate::shop::{MAX_JOBS, Objective};
use crate::text::quoted;

/// A front, and whatever its file tells of the instance.
#[derive(Debug, Default)]
pub(super) struct FrontFile {
    pub objective: Option<Objective>,
    /// The `instance` object of a JSON export.
    pub instance: Option<Value>,
    /// The order is empty where the file has none.
    pub points: Vec<([Decimal; 2], Vec<usize>)>,
}

pub(super) fn read(path: &Path) -> Result<FrontFile, InputError> {
    file::parse_text(path, |text| {
        let front =
            if text.trim_start().starts_with('{') { from_json(text) } else { from_rows(text) }?;
        if front.points.is_empty() {
            return Err(InputError::new(
                "there are no points in it; give a front that solve wrote",
            ));
        }
        Ok(front)
    })
}

fn from_rows(text: &str) -> Result<FrontFile, InputError> {
    let mut front = FrontFile::default();
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"');
    for mut line in Line::all(text) {
        // A dated table has a planner's columns before a bar.
        line.text = line.text.rsplit_once(" | ").map_or(line.text, |(_, rest)| rest);
        // Where semicolons separate the values, a comma is a decimal point.
        let has_semicolons = line.text.contains(';');
        let separators = |c: char| is_separator(c) && !(c == ',' && has_semicolons);
        let words: Vec<_> = line
            .text
            .split(separators)
            .filter(|word| !word.is_empty())
            .take(2 * MAX_JOBS)
            .collect();
        let cell = |index: usize| Cell {
            text: words.get(index).copied().unwrap_or("").into(),
            line: line.number,
            column: index + 1,
            page: 0,
        };
        if words.is_empty() {
            continue;
        }
        // Concatenated exports repeat their header.
        if cell(0).text.eq_ignore_ascii_case("makespan") {
            let named = Objective::ALL
                .into_iter()
                .find(|objective| cell(1).text.eq_ignore_ascii_case(objective.column()));
            if front.objective.is_some_and(|earlier| Some(earlier) != named) {
                return Err(cell(1).fault(format!(
                    "{} is not the objective above; keep one in a file",
                    quoted(&cell(1).text)
                )));
            }
            front.objective = named;
            continue;
        }
        let values = [cell(0).time("makespan")?, cell(1).time("second objective")?];
        let order = parse_order(&words[2..].join(" ")).map_err(|error| error.at(line.number, 3))?;
        front.points.push((values, order));
    }
    Ok(front)
}

fn from_json(text: &str) -> Result<FrontFile, InputError> {
    let remedy = "give a front that solve --format json wrote";
    // The points are parsed one at a time, since all at once would take twenty times the file's memory.
    #[derive(serde::Deserialize)]
    struct Document<'a> {
        #[serde(borrow)]
        instance: Option<&'a RawValue>,
        #[serde(borrow, default)]
        front: Vec<&'a RawValue>,
    }
    let document: Document<'_> =
        serde_json::from_str(text).map_err(|error| InputError::new(error).advising(remedy))?;
    let parsed = |part: &RawValue| {
        Some(part.get())
            .filter(|it| it.len() < 1 << 20)
            .and_then(|it| serde_json::from_str(it).ok())
            .unwrap_or(Value::Null)
    };
    let first = document.front.first().map_or(Value::Null, |point| parsed(point));
    let objective =
        Objective::ALL.into_iter().find(|objective| !first[objective.column()].is_null());
    let point = |point: &Value| {
        let value = |key: &str| Decimal::parse(&point[key].as_number()?.to_string()).ok();
        let jobs = point["order"]
            .as_array()?
            .iter()
            .map(|job| usize::try_from(job.as_u64()?).ok()?.checked_sub(1));
        Some(([value("makespan")?, value(objective?.column())?], jobs.collect::<Option<_>>()?))
    };
    let points = (1..).zip(&document.front).map(|(number, entry)| {
        point(&parsed(entry)).ok_or_else(|| {
            InputError::new(format!("point {number} lacks its objectives or order"))
                .advising(remedy)
        })
    });
    Ok(FrontFile {
        objective,
        instance: document.instance.map(parsed).filter(Value::is_object),
        points: points.collect::<Result<_, _>>()?,
    })
}
