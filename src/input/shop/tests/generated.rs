//! Seeded shops in every form, read back whole and then damaged.

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::table::transposed;
use super::*;
use crate::shop::Units;

/// A seeded shop written in every form, each with what reading it must give.
fn forms(seed: u64) -> Vec<(Vec<u8>, String)> {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    let (jobs, machines) = (random.random_range(7..14), random.random_range(3..7));
    let units = Units::decimal(random.random_range(0..3));
    let mut number = |most: u64| {
        units.text(if random.random_ratio(1, 12) {
            0
        } else {
            random.random_range(20..most) * units.ticks_per_unit()
                + random.random_range(0..units.ticks_per_unit())
        })
    };
    let times: Vec<Vec<_>> =
        (0..jobs).map(|_| (0..machines).map(|_| number(99)).collect()).collect();
    let due: Vec<_> = (0..jobs).map(|_| number(900)).collect();
    let lines = |rows: &[Vec<String>], separator: &str| {
        rows.iter().map(|row| row.join(separator) + "\n").collect::<String>()
    };
    let plain = lines(&times, " ").trim().replace('\n', "; ");
    let dated = format!("{plain} / {}", due.join(" "));

    let each_job = |write: &dyn Fn(usize) -> String| (0..jobs).map(write).collect::<String>();
    let pairs = each_job(&|job| {
        (0..machines)
            .map(|machine| format!(" {machine} {}", times[job][machine]))
            .collect::<String>()
            + "\n"
    });
    let header = ["Część".to_owned()]
        .into_iter()
        .chain((1..=machines).map(|machine| format!("M{machine}")))
        .chain(["Due".to_owned()]);
    let body = (0..jobs).map(|job| {
        [vec![format!("Łożysko-ślizgowe-{job}")], times[job].clone(), vec![due[job].clone()]]
            .concat()
    });
    let table: Vec<Vec<_>> = [header.collect()].into_iter().chain(body).collect();
    let european = lines(&table, ";").replace('.', ",").replace('\n', "\r\n");
    let long = each_job(&|job| {
        (0..machines)
            .map(|machine| format!("j{job},M{machine},{},{}\n", times[job][machine], due[job]))
            .collect()
    });
    let texts = [
        (format!("{jobs} {machines}\n{pairs}"), &plain),
        (
            format!(
                "{jobs} {machines}\n{pairs}Reldue\n{}",
                each_job(&|job| format!("-1 {} -1 1\n", due[job]))
            ),
            &dated,
        ),
        (
            format!(
                "number of jobs :\n{jobs} {machines} 1 2 3\nprocessing times :\n{}",
                lines(&transposed(&times), " ")
            ),
            &plain,
        ),
        (format!("instance x\n+++\nabout\n{jobs} {machines}\n{pairs}"), &plain),
        (
            format!(
                "{jobs}\n{machines}\n7\n{}",
                each_job(&|job| format!("{job}\n{}\n{}\n", due[job], times[job].join(" ")))
            ),
            &dated,
        ),
        (format!("{jobs} {machines}\n{}", lines(&transposed(&times), " ")), &plain),
        (format!("{jobs}\n{machines}\n{}{}\n", lines(&times, " "), due.join(" ")), &dated),
        (each_job(&|job| format!("{},{}\n", job + 1, times[job].join(","))), &plain),
        (format!("\u{FEFF}Plan\n\n{}", lines(&table, ",").to_uppercase()), &dated),
        (lines(&table, "\t"), &dated),
        (lines(&table, "  "), &dated),
        (lines(&transposed(&table), ","), &dated),
        (european.clone(), &dated),
        (format!("job,machine,time,due\n{long}"), &dated),
        (
            format!(
                "(jobs: [{}])",
                each_job(&|job| format!(
                    "(times: [{}], due: {}),\n",
                    times[job].join(", "),
                    due[job]
                ))
            ),
            &dated,
        ),
    ];
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{european}").encode_utf16().flat_map(order).collect()
    };
    let binary = [
        utf16(u16::to_le_bytes, "\u{FEFF}"),
        utf16(u16::to_be_bytes, ""),
        encoding_rs::WINDOWS_1250.encode(&european).0.into(),
        workbook(&[("Plan", table)]),
    ];
    let texts = texts.into_iter().map(|(text, expected)| (text.into_bytes(), expected.clone()));
    texts.chain(binary.map(|bytes| (bytes, dated.clone()))).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), cases: 150, ..ProptestConfig::default() })]

    #[test]
    fn an_instance_reads_back_the_same_from_every_form(seed: u64) {
        for (bytes, expected) in forms(seed) {
            let instance = read(&bytes, "").map(Reading::into_instance);
            prop_assert_eq!(instance.as_ref().map(numbers), Ok(expected), "{}", String::from_utf8_lossy(&bytes));
            let name = instance?.job_name(0).to_lowercase();
            prop_assert!(["1", "j0", "łożysko-ślizgowe-0"].contains(&name.as_str()), "{name}");
        }
    }

    #[test]
    fn a_mutated_file_gives_an_instance_or_a_printable_error(
        seed: u64,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..40usize, "[-0-9,;:.#\"\t\n (|=eJM\u{1b}ż]{0,4}|9{25}"), 1..6),
        flags in prop::sample::select(vec!["", "--transpose", "--header yes", "--header no", "--due-column 2", "--decimal comma"]),
    ) {
        for (mut bytes, _) in forms(seed) {
            for (place, length, insert) in &edits {
                let start = place.index(bytes.len().min(40 << (length % 8)) + 1);
                bytes.splice(start..bytes.len().min(start + length * length / 8), insert.bytes());
                match read(&bytes, flags) {
                    Ok(reading) => prop_assert!(reading.instance.jobs() > 0),
                    Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
                }
            }
        }
    }
}
