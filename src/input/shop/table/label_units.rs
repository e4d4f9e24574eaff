//! The unit that a column's label names: `Cut (min)`, `due_h`, `Weld [s/pc]`.

use crate::input::cell::narrowed;
use crate::input::measure::time_unit;
use crate::shop::TimeUnit;

const PIECE: &str =
    "pc pcs piece unit part item ea each stk stuck stück szt ud pz un uni pièce pieza 件 个 個";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LabelUnit {
    pub time: Option<TimeUnit>,
    /// The label says `h:mm`, or `mm:ss`.
    pub clock: Option<TimeUnit>,
    pub is_per_piece: bool,
    /// Its brackets hold something else, such as `kg` or `pcs/h`.
    pub is_foreign: bool,
}

impl LabelUnit {
    pub fn of(label: &str) -> Self {
        let label = narrowed(label).to_lowercase();
        let bracket =
            label.rsplit_once(['(', '[']).map(|(_, rest)| rest.trim_end_matches([')', ']']).trim());
        let words = |text: &str| -> Vec<String> {
            text.replace('/', " per ")
                .split([' ', '_', ',', '(', ')', '[', ']'])
                .filter(|word| !word.is_empty())
                .map(str::to_owned)
                .collect()
        };
        let all = words(&label);
        let is_piece =
            |word: &String| PIECE.split(' ').any(|known| known == word.trim_end_matches('.'));
        let is_per =
            |word: &String| ["per", "je", "pro", "por", "par", "na"].contains(&word.as_str());
        let is_per_piece = all.windows(2).any(|pair| is_per(&pair[0]) && is_piece(&pair[1]))
            || all.len() > 1 && all.last().is_some_and(|last| last == "each");
        let clock = [("h:mm", TimeUnit::Hour), ("m:ss", TimeUnit::Minute)]
            .into_iter()
            .find(|(form, _)| label.contains(form))
            .map(|(_, unit)| unit);
        // What follows "per" is no unit of the value. Outside brackets, a letter may be a name.
        let named = |words: Vec<String>, is_plain: &dyn Fn(&str) -> bool| {
            words
                .iter()
                .take_while(|word| !is_per(word))
                .last()
                .filter(|word| is_plain(word))
                .and_then(|word| time_unit(word))
        };
        let time = match bracket {
            Some(inside) => named(words(inside), &|word| word != "m"),
            None => named(all, &|word| {
                word.chars().count() > 1 && word != "day"
                    || label.ends_with("_h")
                    || label.ends_with("_s")
            }),
        };
        Self {
            time,
            clock,
            is_per_piece,
            is_foreign: bracket.is_some() && time.is_none() && clock.is_none() && !is_per_piece,
        }
    }

    /// Whether `1:30` in its column is a minute and a half.
    pub fn has_minutes_first(self) -> bool {
        self.clock == Some(TimeUnit::Minute)
    }

    pub fn is_time(self) -> bool {
        self.time.is_some() || self.clock.is_some() || self.is_per_piece
    }
}

/// A label without a unit of time in brackets.
pub fn short_name(label: &str) -> &str {
    let before = label.rsplit_once(['(', '[', '（', '【']).map(|(before, _)| before);
    let is_unit = |before: &&str| LabelUnit::of(&label[before.len()..]).is_time();
    before.filter(is_unit).map(str::trim).filter(|name| !name.is_empty()).unwrap_or(label)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_name_their_units() {
        let time = |label| LabelUnit::of(label).time;
        assert_eq!(
            ["Cut (min)", "cut_min", "Cut [min/pc]", "Cut in minutes"].map(time),
            [Some(TimeUnit::Minute); 4]
        );
        assert_eq!(["Press H", "Rate (pcs/h)", "Length (m)", "Delivery day"].map(time), [None; 4]);
        assert!(
            ["Cut (s/Stk)", "Cut per piece"].iter().all(|label| LabelUnit::of(label).is_per_piece)
        );
        assert!(LabelUnit::of("Rate (pcs/h)").is_foreign);
    }
}
