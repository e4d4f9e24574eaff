//! Seeded tables whose headers mean nothing, so that only the data can tell what a column is.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extra {
    Nothing,
    Quantity,
    DueDate,
    TotalRow,
    TotalColumn,
    TableBeside,
    TableBelow,
}

impl Extra {
    pub const ALL: [Self; 7] = [
        Self::Nothing,
        Self::Quantity,
        Self::DueDate,
        Self::TotalRow,
        Self::TotalColumn,
        Self::TableBeside,
        Self::TableBelow,
    ];
}

/// The text, and its right reading.
pub fn table(seed: u64, extra: Extra) -> (String, String) {
    let random = &mut Pcg64Mcg::seed_from_u64(seed);
    let (jobs, machines) = (random.random_range(8..25), random.random_range(3..8));
    let mut word = || (0..6).map(|_| random.random_range('a'..='z')).collect::<String>() + "q";
    let mut header: Vec<_> = (0..=machines).map(|_| word()).collect();
    let (mut names, spare): (Vec<_>, _) = ((0..jobs).map(|_| word()).collect(), word());
    let mut rows: Vec<Vec<u64>> =
        (0..jobs).map(|_| (0..machines).map(|_| random.random_range(1..100)).collect()).collect();
    let joined = |row: &[u64], mark| row.iter().map(u64::to_string).collect::<Vec<_>>().join(mark);
    let mut right = rows.iter().map(|row| joined(row, " ")).collect::<Vec<_>>().join("; ");
    let added: Vec<u64> = rows
        .iter()
        .filter_map(|row| match extra {
            Extra::Quantity => Some([10, 20, 50, 100, 250, 500][random.random_range(0..6)]),
            Extra::DueDate => Some(row.iter().sum::<u64>() * random.random_range(110..400) / 100),
            Extra::TotalColumn => Some(row.iter().sum()),
            _ => None,
        })
        .collect();
    if !added.is_empty() {
        let place =
            if extra == Extra::TotalColumn { machines } else { random.random_range(0..=machines) };
        header.insert(1 + place, spare.clone());
        rows.iter_mut().zip(&added).for_each(|(row, &value)| row.insert(place, value));
    }
    if extra == Extra::DueDate {
        right += &format!(" / {}", joined(&added, " "));
    }
    if extra == Extra::TotalRow {
        rows.push((0..machines).map(|machine| rows.iter().map(|row| row[machine]).sum()).collect());
        names.push(spare);
    }
    let lines = |factor: u64| {
        let line = |(name, row): (&String, &Vec<u64>)| {
            format!(
                "{name},{}",
                joined(&row.iter().map(|time| factor * time).collect::<Vec<_>>(), ",")
            )
        };
        [header.join(",")].into_iter().chain(names.iter().zip(&rows).map(line)).collect::<Vec<_>>()
    };
    let lines = match extra {
        Extra::TableBeside => {
            lines(1).iter().zip(lines(3)).map(|(a, b)| format!("{a},,{b}")).collect()
        }
        Extra::TableBelow => {
            [lines(1), vec![String::new(); random.random_range(0..3)], lines(3)].concat()
        }
        _ => lines(1),
    };
    (lines.join("\n"), right)
}

#[test]
fn a_clean_table_is_read_without_a_doubt() {
    for (text, right) in (0..400).map(|seed| table(seed, Extra::Nothing)) {
        let reading = read(&text, "--strict").unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(numbers(&reading.instance), right, "{text}");
    }
}

#[test]
fn a_table_with_more_in_it_is_read_rightly_doubted_or_refused() {
    for extra in Extra::ALL {
        for (text, right) in (0..200).map(|seed| table(seed, extra)) {
            match read(&text, "--strict") {
                Ok(reading) => assert_eq!(numbers(&reading.instance), right, "{extra:?}\n{text}"),
                Err(error) => assert!(!error.flags.is_empty(), "{extra:?}\n{text}\n{error}"),
            }
        }
    }
}
