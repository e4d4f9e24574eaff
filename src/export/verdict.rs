//! What a study found, and by what measure, in words.

use serde_json::{Value, json};

use crate::experiment::Interval;
use crate::experiment::study::{Allowance, Analysis, Conclusion, Design};
use crate::text::{counted, duration, grouped, listed, printable};

pub(crate) fn share(ratio: f64) -> String {
    format!("{:.1}%", 100.0 * ratio)
}

/// A difference of shares.
pub(crate) fn points(Interval { mean, low, high, .. }: Interval) -> String {
    let [mean, low, high] = [mean, low, high].map(|share| 100.0 * share + 0.0);
    format!("{mean:+.1} points ({low:+.1} to {high:+.1})")
}

pub(crate) fn seeds(design: &Design) -> String {
    match design.seeds {
        1 => format!("seed {}", design.first_seed),
        seeds => format!("seeds {} to {}", design.first_seed, design.seed(seeds - 1)),
    }
}

/// What each trial gets.
pub(crate) fn allowance(design: &Design) -> String {
    let words = |allowance| match allowance {
        Allowance::Steps(steps) => format!("{} steps", grouped(steps)),
        Allowance::Seconds(seconds) => duration(seconds),
    };
    match design.shops.iter().all(|shop| shop.allowance == design.shops[0].allowance) {
        true => words(design.shops[0].allowance),
        false => "equal steps on each instance".to_owned(),
    }
}

pub(crate) fn reference(design: &Design) -> String {
    let names: Vec<_> =
        design.shops.iter().filter_map(|shop| Some(&shop.reference.as_ref()?.0)).collect();
    match names[..] {
        [] => "the union of the study's fronts".to_owned(),
        [name] => name.clone(),
        _ if names.len() > 2 => "each instance's reference front".to_owned(),
        _ => listed(names),
    }
}

pub(super) fn measure(design: &Design) -> String {
    let (reference, allowance, seeds) =
        (printable(&reference(design)), allowance(design), seeds(design));
    format!("Hypervolume is a share of that of {reference}, after {allowance}, on {seeds}.")
}

/// Which cells a budget cuts short, and what to do about it.
pub(crate) fn cut_short(design: &Design) -> Option<String> {
    let cut = design.cells_cut_short();
    let longest =
        design.shops.iter().flat_map(|shop| &shop.entries).map(|entry| entry.run_steps).max()?;
    Some(format!(
        "the budget stops {} before the end of a run, such as {}; give --budget {longest} or shorter runs",
        counted(cut.len(), "cell"),
        design.label(*cut.first()?),
    ))
}

pub(crate) fn sentence(analysis: &Analysis<'_>) -> String {
    let design = analysis.design;
    let best = |cell: usize| format!("{}, at {}", design.label(cell), share(analysis.mean(cell)));
    match analysis.conclusion() {
        Conclusion::Stopped => format!(
            "No winner: only {} of {} ended, so these figures are incomplete.",
            grouped(analysis.records.len() as u64),
            counted(design.trials() as usize, "trial"),
        ),
        Conclusion::CutShort(_) => format!("No winner: {}.", cut_short(design).unwrap_or_default()),
        Conclusion::NothingToCompare if design.cells.len() == 1 => {
            format!("The one cell is {}; --vary gives it rivals.", best(0))
        }
        Conclusion::NothingToCompare => {
            "No winner: one trial cannot tell a difference from chance; give --runs 20.".to_owned()
        }
        Conclusion::Tie(cell, rivals) => {
            let worse = match design.cells.len() - 1 - rivals.len() {
                0 => String::new(),
                count => format!(" It does beat {}.", counted(count, "other cell")),
            };
            let rivals = match rivals[..] {
                [rival] => design.label(rival),
                _ => counted(rivals.len(), "cell"),
            };
            format!(
                "No winner: the best is {}, but its lead over {rivals} could be chance.{worse}",
                best(cell)
            )
        }
        Conclusion::Winner(cell) => {
            let (next, ranks) = (analysis.standing()[1], analysis.ranks());
            let lead = analysis
                .difference([cell, next])
                .map_or(String::new(), |lead| points(lead.interval));
            let firsts = match ranks.iter().filter(|ranks| ranks[cell] == 1.0).count() {
                _ if ranks.len() == 1 => String::new(),
                count => format!(" It is first on {count} of {} instances.", ranks.len()),
            };
            let (best, next) = (best(cell), design.label(next));
            format!("Winner: {best}. It leads {next} by {lead}, which is more than chance.{firsts}")
        }
    }
}

/// The keys that every study's JSON has.
pub(super) fn add_account(object: &mut Value, analysis: &Analysis<'_>, verdict: String) {
    let design = analysis.design;
    object["verdict"] = json!(verdict);
    object["complete"] = json!(analysis.is_complete());
    object["trials"] = json!(analysis.records.len());
    object["trials_planned"] = json!(design.trials());
    object["first_seed"] = json!(design.first_seed);
    object["last_seed"] = json!(design.seed(design.seeds - 1));
    object["reference"] = json!(reference(design));
}
