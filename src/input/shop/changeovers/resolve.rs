//! Matches changeovers to a shop's families and machines.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::entries::Entry;
use super::machines::Machines;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::measure::measure;
use crate::input::shop::ReadOptions;
use crate::input::shop::draft::{Draft, DraftSetups};
use crate::input::shop::options::unit_flags;
use crate::input::{Doubt, InputError};
use crate::shop::calendar::DAY;
use crate::shop::{TimeUnit, check_setup_size, job_name};
use crate::text::{counted, listed, quoted};

/// In the shop's unit, and with the unit that it named. `day` is in seconds.
fn duration(
    entry: &Entry<'_>,
    unit: Option<TimeUnit>,
    day: u64,
) -> Result<(Decimal, Option<TimeUnit>), InputError> {
    let cell = entry.time;
    let (amount, own) = match measure(&cell.text, false).filter(|_| !cell.is_number()) {
        Some((amount, own)) => (amount, Some(own)),
        None if cell.is_dash() || cell.text.eq_ignore_ascii_case("x") && entry.from == entry.to => {
            (Decimal::default(), None)
        }
        None => (cell.time("changeover")?, entry.unit),
    };
    let converted = own
        .zip(unit)
        .map_or(Some(amount), |(own, unit)| amount.scaled(own.seconds(day), unit.seconds(day)));
    Ok((
        converted.ok_or_else(|| cell.fault("the changeover is too large; use a coarser unit"))?,
        own,
    ))
}

/// The title and cells of the column that the changeovers name best: the jobs' own names, if no other.
fn family_column(
    draft: &Draft,
    known: &HashMap<String, &str>,
) -> Result<(String, Vec<Cell<'static>>), InputError> {
    let name = |job| job_name(draft.job_names.as_deref(), job);
    let names = (
        "the jobs' names".to_owned(),
        (0..draft.times.len()).map(|job| Cell::owned(&name(job), 0, 0)).collect(),
    );
    let is_known = |cell: &&Cell<'_>| known.contains_key(&cell.text.to_lowercase());
    let matches = |column: &&(String, Vec<Cell<'_>>)| column.1.iter().filter(is_known).count();
    let is_named = draft.labels.iter().any(|labels| labels.is_named);
    let columns = draft.labels.iter().filter(|labels| labels.is_named == is_named);
    let columns: Vec<_> =
        columns.map(|labels| (labels.title.clone(), labels.cells.clone())).collect();
    let best =
        columns.iter().chain([&names]).rev().max_by_key(matches).filter(|best| matches(best) > 0);
    let mut families: Vec<_> = known.values().collect();
    families.sort();
    let (title, cells) = best.ok_or_else(|| {
        InputError::new(format!("no column holds the families of the changeovers ({}); add one, or name it with --family-column", listed(&families)))
    })?;
    match cells.iter().find(|cell| !is_known(cell)) {
        None => Ok((title.clone(), cells.clone())),
        Some(cell) => {
            Err(cell.fault(format!("the family {} in {title} has no changeovers; add it to their table, or give one of: {}", quoted(&cell.text), listed(&families))))
        }
    }
}

/// Gives the draft its setups, and returns the title of its column of families. `source` names the
/// table in notes and errors.
pub fn resolve<'a>(
    entries: &[Entry<'a>],
    source: &str,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<String, InputError> {
    let (mut spellings, mut known) = (HashSet::new(), HashMap::new());
    for name in entries
        .iter()
        .flat_map(|entry| [entry.from, entry.to])
        .filter(|&name| spellings.insert(name))
    {
        known.insert(name.to_lowercase(), name);
    }
    let (title, cells) = family_column(draft, &known)?;
    let (mut numbers, mut names) = (HashMap::new(), Vec::new());
    let mut number = |cell: &Cell<'_>| {
        *numbers.entry(cell.text.to_lowercase()).or_insert_with(|| {
            names.push(cell.text.to_string());
            names.len() - 1
        })
    };
    let (families, machines): (Vec<_>, _) =
        (cells.iter().map(&mut number).collect(), draft.times[0].len());
    let remembered =
        options.earlier_families.iter().filter(|it| known.contains_key(&it.to_lowercase()));
    remembered.for_each(|family| _ = number(&Cell::loose(family)));
    check_setup_size(names.len(), machines)?;
    let mut shop = Machines::in_draft(draft);

    let (unit, mut named_unit) = (draft.unit.or(options.unit), None);
    let number = |name| Some((name, *numbers.get(&str::to_lowercase(name))?));
    let numbers: HashMap<&str, usize> = spellings.into_iter().filter_map(number).collect();
    // For each machine that is named, and under `None` for all, the time of each pair.
    let (day, mut given, count) =
        (options.day_length().unwrap_or(DAY), BTreeMap::new(), names.len());
    let mut take = |entry: &Entry<'a>| {
        let [Some(&from), Some(&to)] = [entry.from, entry.to].map(|name| numbers.get(name)) else {
            return Ok(());
        };
        let ((time, own), named) = (duration(entry, unit, day)?, shop.of(entry)?);
        named_unit = named_unit.or(own);
        let mut places = named.iter().copied().map(Some).chain(named.is_empty().then_some(None));
        let mut replace = |place| {
            given.entry(place).or_insert_with(|| vec![None; count * count])[from * count + to]
                .replace(time)
        };
        if places.any(|place| replace(place).is_some_and(|it| it != time)) {
            let pair = format!("from {} to {}", quoted(entry.from), quoted(entry.to));
            return Err(entry.time.fault(format!(
                "the changeover {pair} is given twice; keep one, or title each table with its machine: {}",
                listed(&shop.names)
            )));
        }
        Ok::<_, InputError>(())
    };
    entries.iter().filter(|entry| !entry.time.text.is_empty()).try_for_each(&mut take)?;

    let own = Vec::from_iter(given.keys().copied());
    let (is_shared, mut missing) = (own.first() == Some(&None), None);
    let mut table = |machine: usize| -> Vec<Vec<_>> {
        let has_any = is_shared || own.contains(&Some(machine));
        let mut time = |from: usize, to: usize| {
            let time =
                [Some(machine), None].iter().find_map(|place| given.get(place)?[from * count + to]);
            missing = missing.or((time.is_none() && from != to && has_any).then_some((from, to)));
            time.unwrap_or_default()
        };
        (0..names.len()).map(|from| (0..names.len()).map(|to| time(from, to)).collect()).collect()
    };
    let tables = (0..if own == [None] { 1 } else { machines }).map(&mut table).collect();
    let places = if is_shared {
        "every machine".to_owned()
    } else {
        listed(own.iter().flatten().map(|&machine| &shop.names[machine]))
    };
    if let Some((from, to)) = missing.filter(|_| !options.empty_is_zero) {
        let subject =
            format!("the changeover from {} to {}", quoted(&names[from]), quoted(&names[to]));
        draft.doubts.push(
            Doubt::new(
                subject,
                format!("is not in {source}; it is taken as 0, as is any other that is missing"),
                ["--empty zero"],
            )
            .or("a full table"),
        );
    }
    if let (None, Some(own)) = (unit, named_unit) {
        let guess = format!(
            "are in {}, and the times name no unit, so they are taken to be the same",
            own.plural()
        );
        draft.doubts.push(Doubt::new("the changeovers", guess, unit_flags(own)));
    }
    draft.labels.iter_mut().filter(|it| it.title == title).for_each(|labels| labels.unused = None);
    let is_needed =
        |entry: &&Entry<'_>| [entry.from, entry.to].iter().all(|name| numbers.contains_key(name));
    let (needed, spare): (Vec<_>, Vec<_>) = entries.iter().partition(is_needed);
    draft.uses(needed.iter().map(|entry| entry.time));
    let note = format!("ignored in {source}: the changeovers of families that no job has");
    draft.leave_out(spare.iter().map(|entry| entry.time), note);
    let count = counted(names.len(), "family");
    draft.notes.push(format!(
        "setups: {source}, on {}; {count} by {title}",
        if places.is_empty() { "no machine" } else { &places }
    ));
    if entries.iter().any(|entry| entry.is_turned) {
        draft.notes.push(format!("in {source} a row is the family after, as its labels say"));
    }
    draft.flags_used.push("--empty");
    draft.setups = Some(DraftSetups { note: None, families, names: Some(names), tables });
    Ok(title)
}
