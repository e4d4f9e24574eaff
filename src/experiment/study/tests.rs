use std::sync::Mutex;

use rand::{SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg64Mcg;

use super::*;
use crate::experiment::{Budget, solve};
use crate::search::{Algorithm, Length, Settings};
use crate::shop::arbitrary::builtin;

/// A cell for each length, at t0 = 50.
fn study(lengths: &[u64], steps: Option<u64>, seeds: u64) -> Study {
    let base = Settings::new(Algorithm::Psa);
    let lengths = lengths.iter().map(|&steps| Length::Steps(steps)).collect();
    let grid = Grid { temperatures: vec![[50.0, 1.0]], lengths, ..Grid::around(&base) };
    grid.study(&builtin(11), &base, steps, Some(seeds)).unwrap()
}

fn records(study: &Study) -> Vec<Record> {
    let records = Mutex::new(Vec::new());
    study.run(Shard::WHOLE, &Budget::default(), |record| records.lock().unwrap().push(record));
    records.into_inner().unwrap()
}

#[test]
fn a_fast_cooling_is_repeated_until_it_has_had_the_same_steps() {
    let study = study(&[500, 2_000], None, 2);
    let records = records(&study);
    assert_eq!(records.len(), 4);
    for record in records {
        let (cell, seed) = (record.place.cell, 1 + record.place.turn);
        let budget = Budget { runs: [4, 1][cell].try_into().ok(), ..Budget::default() };
        let settings = Settings { seed, ..study.design.shops[0].entries[cell].settings };
        assert_eq!(record.front, solve(&builtin(11), &settings, &budget).front.points());
        assert_eq!(record.growth(<[_]>::to_vec).pop(), Some(record.front));
    }
}

#[test]
fn no_winner_comes_of_a_study_that_is_stopped_or_cuts_a_run_short() {
    let (fair, cut) = (study(&[1, 3_000], None, 12), study(&[1, 3_001], Some(3_000), 12));
    let all = records(&fair);
    assert_eq!(Analysis::of(&fair.design, &all).conclusion(), Conclusion::Winner(1));
    for (design, records, expected) in [
        (&fair.design, &all[1..], Conclusion::Stopped),
        (&cut.design, &all[..], Conclusion::CutShort(vec![1])),
    ] {
        let analysis = Analysis::of(design, records);
        assert_eq!(analysis.conclusion(), expected);
        assert!(!analysis.scores(|_, ratio| ratio).1.unwrap().has_winner());
    }
}

/// Each cell takes trials of the one setting on other seeds, so they differ by chance alone.
#[test]
fn few_studies_of_identical_cells_name_a_winner() {
    let mut pool = records(&study(&[300], None, 4_000));
    pool.sort_by_key(|record| record.place);
    for (cells, seeds) in [(2, 10), (4, 5)] {
        let design = study(&vec![300; cells], None, seeds).design;
        let has_winner = |trials: &&[Record]| {
            let placed = |(trial, record): (u64, &Record)| Record {
                place: design.place(trial),
                ..record.clone()
            };
            let records: Vec<_> = (0..).zip(*trials).map(placed).collect();
            matches!(Analysis::of(&design, &records).conclusion(), Conclusion::Winner(_))
        };
        // One deal of 200 studies is off by 1.5 points by chance, so the pool is dealt again.
        let mut deal = |seed| {
            pool.shuffle(&mut Pcg64Mcg::seed_from_u64(seed));
            pool.chunks(20).filter(has_winner).count()
        };
        let winners: usize = (0..20).map(&mut deal).sum();
        assert!(winners <= 230, "{winners} of 4,000 studies of {cells} cells");
    }
}
