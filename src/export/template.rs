//! The workbook that is read with no guess: with a small example, or filled with a shop.

use std::collections::HashSet;
use std::ops::Range;

use anyhow::ensure;
use jiff::ToSpan;
use jiff::civil::{Date, Weekday};

use super::sheet::{Book, Row, Value};
use crate::shop::{Dates, Instance, Moment, Schedule, TimeUnit};
use crate::text::{TEMPLATE_MARK, grouped, working_week};

const SHEETS: [(&str, &str); 6] = [
    (
        "Orders",
        "A row for each order. Due and Release are dates, or working time from the start; they, Weight (more counts for more) and Family may be empty. So may Status (done, cancelled, on hold or in progress), Station (the machine that it is at) and Quantity done. Add any columns of your own.",
    ),
    (
        "Products",
        "A row for each product, and a column for each machine in the order of the line. The times are for one piece, in the unit in brackets; 0 skips a machine.",
    ),
    (
        "Changeovers",
        "The time between two families, on one machine or, if that is empty, on all. A pair that is not listed takes none. Delete the rows if there are no changeovers.",
    ),
    (
        "Calendar",
        "When the plan starts, the working week, and the days off, one under the other. With no start, results are in working time.",
    ),
    (
        "Downtime",
        "When a machine is down: dates with times, or working time from the start. With no Start, it is free from the End.",
    ),
    (
        "Stations",
        "Where a column of Products is a station with several machines: their number under Machines, or a row for each with its Machine name. Machines with their own times have a column each in Products, and an empty time there bars a product. Write pass under Skipped to let products go by the stations that they skip.",
    ),
];
const STATIONS: [&str; 4] = ["Station", "Machines", "Machine name", "Skipped"];
const DOWNTIME: [&str; 3] = ["Machine", "Start", "End"];
/// That of a sheet, less the help and the header.
const MOST_ROWS: usize = 1_048_000;

fn write(sheets: [Vec<Row>; 6]) -> anyhow::Result<Vec<u8>> {
    let mut book = Book::new(sheets.len(), sheets.iter().flatten().map(Vec::len).sum())?;
    for ((name, help), rows) in SHEETS.into_iter().zip(sheets) {
        book.add(name, &[format!("{TEMPLATE_MARK} {help}")], rows)?;
    }
    Ok(book.finish()?)
}

fn row(headings: &[impl ToString], values: impl IntoIterator<Item = Value>) -> Row {
    headings.iter().map(ToString::to_string).zip(values).collect()
}

fn calendar(start: Value, hours: Value, holidays: impl Iterator<Item = Date>) -> Vec<Row> {
    let mut holidays = holidays.map(Value::Day);
    let terms =
        [("Start", start), ("Hours", hours), ("Holidays", holidays.next().unwrap_or(Value::Empty))];
    let terms = terms.into_iter().chain(holidays.map(|day| ("", day)));
    terms.map(|(term, value)| row(&["Term", "Value"], [Value::text(term), value])).collect()
}

/// A made-up shop, whose work starts on the Monday after `today`.
pub(crate) fn example(today: Date) -> anyhow::Result<Vec<u8>> {
    let monday = today.nth_weekday(1, Weekday::Monday)?;
    let (text, number) = (|text: &str| Value::text(text), Value::Number);
    let orders = [
        ("1001", "Gate", 12.0, 1, "black", "Hill Farm"),
        ("1002", "Shelf", 60.0, 0, "white", "Oak Stores"),
        ("1003", "Bracket", 200.0, 2, "black", "Quay Builders"),
        ("1004", "Shelf", 25.0, 1, "grey", "Town Library"),
        ("1005", "Gate", 5.0, 0, "white", "Mill Cottage"),
        ("1006", "Bracket", 120.0, 1, "grey", "Oak Stores"),
    ];
    let orders = orders.map(|(order, product, quantity, days, family, customer)| {
        let due = Value::Day(monday.saturating_add(days.days()));
        row(
            &[
                "Order",
                "Product",
                "Quantity",
                "Due",
                "Release",
                "Weight",
                "Family",
                "Status",
                "Station",
                "Quantity done",
                "Customer",
            ],
            [
                text(order),
                text(product),
                number(quantity),
                due,
                Value::Empty,
                number(1.0),
                text(family),
                Value::Empty,
                Value::Empty,
                Value::Empty,
                text(customer),
            ],
        )
    });
    let products =
        [("Gate", [9.0, 16.0, 7.0]), ("Shelf", [1.5, 2.0, 2.5]), ("Bracket", [0.5, 0.0, 0.75])];
    let products = products.map(|(product, times)| {
        let headings = ["Product", "Cut (min/pc)", "Weld (min/pc)", "Coat (min/pc)"];
        row(&headings, [text(product)].into_iter().chain(times.map(number)))
    });
    let changeovers = [
        ("white", "grey", 10.0),
        ("white", "black", 10.0),
        ("grey", "white", 25.0),
        ("grey", "black", 10.0),
        ("black", "white", 45.0),
        ("black", "grey", 25.0),
    ];
    let changeovers = changeovers.map(|(from, to, time)| {
        row(
            &["From", "To", "Machine", "Time (min)"],
            [text(from), text(to), text("Coat"), number(time)],
        )
    });
    let holidays = [monday.saturating_add(4.days())].into_iter();
    let calendar = calendar(
        Value::Moment(monday.at(8, 0, 0, 0)),
        text("Mon-Fri 08:00-12:00 12:30-16:30"),
        holidays,
    );
    write([
        orders.into(),
        products.into(),
        changeovers.into(),
        calendar,
        vec![row(&DOWNTIME, [const { Value::Empty }; 3])],
        vec![row(&STATIONS, [const { Value::Empty }; 4])],
    ])
}

/// The names, unless two would be taken for one.
fn distinct(names: Vec<String>, stem: &str) -> Vec<String> {
    let keys: HashSet<_> =
        names.iter().map(|name| name.trim_start_matches('0').to_lowercase()).collect();
    if keys.len() == names.len() {
        names
    } else {
        (1..=names.len()).map(|number| format!("{stem}{number}")).collect()
    }
}

/// Each job is one piece of a product of its own.
pub(crate) fn filled(searched: &Instance) -> anyhow::Result<Vec<u8>> {
    let (instance, order) = (searched.whole(), Vec::from_iter(0..searched.jobs()));
    let schedule = Schedule::new(searched, &order);
    let unit = instance.time_unit().map(TimeUnit::symbol);
    let timed =
        |heading: &str| unit.map_or(heading.to_owned(), |unit| format!("{heading} ({unit})"));
    let time = |ticks: u64| Value::Number(instance.units().value(ticks));
    let (jobs, setups) = (0..instance.jobs(), instance.setups());
    let products = distinct(jobs.clone().map(|job| instance.job_name(job)).collect(), "P");
    let machines = (0..instance.machines()).map(|machine| instance.machine_label(machine));
    let stations = distinct(machines.collect(), "M");
    let is_alone =
        |resource: usize| instance.resources_of(instance.station_of(resource)).len() == 1;
    let name = |it: usize| {
        if is_alone(it) {
            stations[instance.station_of(it)].clone()
        } else {
            instance.resource_name(it)
        }
    };
    let machines = distinct((0..instance.resources()).map(name).collect(), "M");
    let families = setups.map_or(Vec::new(), |setups| {
        let unnamed = || vec![String::new(); setups.family_count() + 1];
        distinct(setups.names().map_or_else(unnamed, <[_]>::to_vec), "F")
    });

    let headings: [String; _] = [
        "Order".into(),
        "Product".into(),
        "Quantity".into(),
        timed("Due"),
        timed("Release"),
        "Weight".into(),
        "Family".into(),
        "Status".into(),
        "Station".into(),
    ];
    let book = instance.book();
    let typed =
        |dates: &[Option<Moment>], job: usize| dates.get(job).copied().flatten().map(Value::typed);
    // Numbers would be read again, as quantities or the like.
    let is_text = |(heading, cells): &&(String, Vec<String>)| {
        cells.iter().any(|cell| cell.starts_with(char::is_alphabetic))
            && !headings.iter().any(|own| own.to_lowercase().starts_with(&heading.to_lowercase()))
    };
    let others = book.columns.iter().filter(is_text);
    let order = |job: usize| {
        let position = schedule.order[..schedule.fixed].iter().position(|&own| own == job);
        let station = position.and_then(|it| {
            (0..stations.len()).find(|&machine| schedule.resource(it, machine).is_some())
        });
        let is_running = position
            .zip(station)
            .is_some_and(|(position, machine)| schedule.operation(position, machine).start == 0);
        let values = [
            Some(Value::text(instance.job_name(job))),
            Some(Value::text(&products[job])),
            Some(Value::Number(1.0)),
            typed(&book.due, job).or(instance.due(job).map(time)),
            typed(&book.release, job).or(instance.release_dates().map(|dates| time(dates[job]))),
            instance
                .weights()
                .map(|weights| Value::Number(instance.weight_units().value(weights[job]))),
            setups.map(|setups| Value::text(&families[setups.families()[job]])),
            is_running.then(|| Value::text("in progress")),
            position
                .zip(station)
                .and_then(|(it, machine)| schedule.resource(it, machine))
                .map(|it| Value::text(&machines[it])),
        ];
        let others =
            others.clone().map(|(heading, cells)| (heading.clone(), Value::text(&cells[job])));
        row(&headings, values.map(|value| value.unwrap_or(Value::Empty)))
            .into_iter()
            .chain(others)
            .collect()
    };
    let each = unit.map_or("per piece".to_owned(), |unit| format!("{unit}/pc"));
    let columns = Vec::from_iter(
        ["Product".to_owned()]
            .into_iter()
            .chain(machines.iter().map(|name| format!("{name} ({each})"))),
    );
    let product = |job: usize| {
        row(
            &columns,
            [Value::text(&products[job])].into_iter().chain(
                (0..machines.len()).map(|it| instance.time_on(job, it).map_or(Value::Empty, time)),
            ),
        )
    };

    let (pair, mut changeovers) =
        (["From".into(), "To".into(), "Machine".into(), timed("Time")], Vec::new());
    for (machine, table) in setups.iter().flat_map(|setups| setups.to_tables()).enumerate() {
        let name =
            if setups.is_some_and(|setups| setups.tables() > 1) { &machines[machine] } else { "" };
        for (from, to) in
            (0..table.len()).flat_map(|from| (0..table.len()).map(move |to| (from, to)))
        {
            // Every family is named at least once.
            if table[from][to] > 0 || machine == 0 && from == to {
                changeovers.push(row(
                    &pair,
                    [
                        Value::text(&families[from]),
                        Value::text(&families[to]),
                        Value::text(name),
                        time(table[from][to]),
                    ],
                ));
            }
        }
        ensure!(
            changeovers.len() <= MOST_ROWS,
            "a sheet has no room for over {} changeovers; keep them in their file",
            grouped(MOST_ROWS as u64)
        );
    }
    if changeovers.is_empty() {
        changeovers.push(row(&pair, [const { Value::Empty }; 4]));
    }
    let calendar = match instance.calendar() {
        Some(own) => calendar(
            Value::Moment(own.start()),
            Value::text(working_week(own.week())),
            own.holidays(),
        ),
        None => calendar(Value::Empty, Value::Empty, [].into_iter()),
    };
    let window = |(machine, span): (usize, &Range<u64>)| {
        let [start, end] = Dates::of(instance).map_or([span.start, span.end].map(time), |dates| {
            dates.span(span.clone()).map(|it| Value::text(it.to_string().replace('T', " ")))
        });
        row(&DOWNTIME, [Value::text(&machines[machine]), start, end])
    };
    let mut downtime = Vec::from_iter(instance.all_downtime().map(window));
    if downtime.is_empty() {
        downtime.push(row(&DOWNTIME, [const { Value::Empty }; 3]));
    }
    write([
        jobs.clone().map(order).collect(),
        jobs.map(product).collect(),
        changeovers,
        calendar,
        downtime,
        station_rows(instance, &stations, &machines),
    ])
}

fn station_rows(instance: &Instance, stations: &[String], machines: &[String]) -> Vec<Row> {
    let shared =
        (0..machines.len()).filter(|&it| instance.resources_of(instance.station_of(it)).len() > 1);
    let values = |it: usize| {
        [
            Value::text(&stations[instance.station_of(it)]),
            Value::Empty,
            Value::text(&machines[it]),
            Value::Empty,
        ]
    };
    let mut rows = Vec::from_iter(shared.map(|it| row(&STATIONS, values(it))));
    if rows.is_empty() {
        rows.push(row(&STATIONS, [const { Value::Empty }; 4]));
    }
    if instance.passes_skipped() {
        rows[0][3].1 = Value::text("pass");
    }
    rows
}
