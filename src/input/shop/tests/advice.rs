//! What every reading owes the user: flags that work, and no number passed over in silence.

use proptest::prelude::*;

use super::nonsense::{Extra, table};
use super::*;
use crate::text::cell_range;

fn typed_tables() -> Vec<String> {
    let seeded =
        Extra::ALL.into_iter().flat_map(|extra| (0..12).map(move |seed| table(seed, extra).0));
    let books = joins::books().into_iter().map(|(book, _)| book);
    seeded.chain(faults::KINDS.map(|(text, _)| text.to_owned())).chain(books).collect()
}

fn fixtures() -> impl Iterator<Item = Vec<u8>> {
    let files = ["cases", "faults"]
        .into_iter()
        .flat_map(|it| Path::new("tests/fixtures").join(it).read_dir().unwrap());
    files
        .map(|entry| entry.unwrap().path())
        .filter(|path| !path.ends_with("README.md"))
        .map(|path| std::fs::read(path).unwrap())
}

/// Whether a reading has what a flag for a column asks for.
fn obeys(reading: &Reading, flag: &str, before: Option<&Reading>) -> bool {
    let (instance, said) =
        (&reading.instance, |start: &str| reading.notes().iter().any(|note| note.contains(start)));
    let size = |reading: &Reading| [reading.instance.jobs(), reading.instance.machines()];
    match flag.split([' ', '=']).next().unwrap() {
        "--due-column" => instance.due_dates().is_some(),
        "--release-column" => instance.release_dates().is_some(),
        "--weight-column" => instance.weights().is_some(),
        "--quantity-column" => said("multiplied by the quantity"),
        "--ignore-column" | "--ignore-row" | "--ignore-sheet" => said("is ignored as asked"),
        "--machine-column" => before.is_none_or(|before| size(reading)[1] >= size(before)[1]),
        "--job-row" => before.is_none_or(|before| size(reading)[0] >= size(before)[0]),
        _ => true,
    }
}

#[test]
fn each_flag_that_is_offered_does_what_it_says_and_ends_its_doubt() {
    let (mut tried, mut wrong) = (0, Vec::new());
    for bytes in fixtures().chain(typed_tables().iter().map(|text| file(text))) {
        let first = read(&bytes, "");
        let offers: Vec<_> = match &first {
            Ok(reading) => {
                reading.doubts().iter().map(|it| (it.to_string(), it.flags.clone())).collect()
            }
            Err(error) => vec![(error.to_string(), error.flags.to_vec())],
        };
        for (message, flags) in offers {
            for (place, flag) in flags.iter().enumerate() {
                let second = read(&bytes, flag);
                let works = second.as_ref().is_ok_and(|reading| {
                    let confirms = place > 0
                        || first.as_ref().map_or(true, |first| {
                            numbers(&first.instance) == numbers(&reading.instance)
                        });
                    confirms
                        && obeys(reading, flag, first.as_ref().ok())
                        && reading.doubts().iter().all(|it| it.to_string() != message)
                });
                wrong.extend((!works).then(|| format!("{message}\n{flag}: {}", outcome(second))));
                tried += 1;
            }
        }
    }
    assert!(wrong.is_empty() && tried > 150, "{tried} tried\n{}", wrong.join("\n\n"));
}

#[test]
fn a_column_of_weights_and_a_header_with_numbers_are_offered_their_flags() {
    let text = faults::KINDS.iter().find(|kind| kind.0.contains("Stig")).unwrap().0;
    assert!(read(text, "").unwrap().doubts()[0].flags.contains(&"--weight-column Stig".into()));
    let text = "Verk,Cut,2,Weld\nA,5,7,1\nB,8,2,3\nC,4,4,9";
    assert_eq!(*read(text, "").unwrap_err().flags, ["--header yes"]);
    assert_eq!(outcome(read(text, "--header yes")), "5 7 1; 8 2 3; 4 4 9");
}

fn is_left_out(reading: &Reading, sheet: &str, [line, column]: [usize; 2]) -> bool {
    let ranges =
        reading.account.left_out().iter().filter(|it| it.page == sheet).flat_map(|it| &it.cells);
    ranges.map(|range| cell_range(range).unwrap()).any(|[from, to]| {
        (from.0..=to.0).contains(&column) && (from.1..=to.1).contains(&Some(line))
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2_000))]

    #[test]
    fn changing_a_number_changes_the_shop_a_note_or_a_doubt_unless_it_was_left_out(
        text in prop::sample::select(typed_tables()),
        which: prop::sample::Index,
        added in 1..50u32,
    ) {
        let (mut numbers, mut start) = (Vec::new(), 0);
        let is_book = file(&text) != text.as_bytes();
        for sheet in if is_book { text.split("\n\n").collect() } else { vec![&*text] } {
            let (name, body) = sheet.split_once(": ").filter(|_| is_book).unwrap_or(("", sheet));
            start += sheet.len() - body.len();
            // A sheet's table begins at B3.
            for (line, row) in (if is_book { 3 } else { 1 }..).zip(body.split('\n')) {
                for (column, cell) in (1 + usize::from(is_book)..).zip(row.split(',')) {
                    numbers.extend(cell.parse().ok().map(|value: f64| (start..start + cell.len(), value, name, [line, column])));
                    start += cell.len() + 1;
                }
            }
            start += 1;
        }
        prop_assume!(!numbers.is_empty());
        let (range, value, sheet, place) = which.get(&numbers).clone();
        let mut changed = text.clone();
        changed.replace_range(range, &(value + f64::from(added)).to_string());

        let before = read(file(&text), "")?;
        prop_assert!(!before.origin.warnings().any(|doubt| doubt.contains("nothing explains")), "{text}");
        let is_same = |after: Reading| after.instance == before.instance && after.origin == before.origin;
        prop_assert!(is_left_out(&before, sheet, place) || !read(file(&changed), "").is_ok_and(is_same), "{place:?} of\n{text}");
    }
}
