//! The one table of keys. Dispatch, the footer, the help and docs/keys.md all come from it.

use crossterm::event::KeyCode::{
    self, BackTab, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Steer(Steer),
    Navigate(Navigate),
    Edit(Edit),
    Parts,
    Prompt,
    Pin(bool),
    Race,
    Sweep,
    Tune,
    WriteSettings,
    Export,
    Open,
    Details,
    Help,
    Repaint,
    Suspend,
    Quit,
}

/// What changes the search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Steer {
    Pause,
    Step,
    Algorithm(Direction),
    Lanes(Direction),
    Temperature(Direction),
    Lambda(Direction),
    Pace(Direction),
    Hold,
    Reheat,
    Calibrate,
    Restart,
    Rerun,
    AdoptCell,
    AdoptTuning,
    Rule,
    Weight(Direction),
    CoverFront,
    Aim,
}

/// What tries a change to the order by hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edit {
    Find,
    Shift(Direction),
    Place,
    Pin,
    Search,
    Undo,
    Drop,
}

/// What changes only the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Navigate {
    Show(View),
    NextView(Direction),
    Point(Direction),
    Zoom(Direction),
    Braille,
    Follow,
    Job(Direction),
    Machine(Direction),
    Pan(Direction),
    CriticalPath,
    Colours,
    Summary,
    Sequence,
    Cell { rows: Direction, columns: Direction },
    Lane(Direction),
}

pub struct Binding {
    pub label: &'static str,
    /// The footer's word for it. With none, it is only in the help.
    pub brief: &'static str,
    pub help: &'static str,
    pub keys: &'static [(KeyCode, Action)],
}

pub struct Group {
    pub title: &'static str,
    /// Where its keys act. None listed means everywhere.
    pub views: &'static [View],
    pub bindings: &'static [Binding],
}

const CTRL_C: KeyCode = Char('\x03');
const CTRL_L: KeyCode = Char('\x0c');
const CTRL_Z: KeyCode = Char('\x1a');
const FAR: Direction = 1_000_000;

macro_rules! bindings {
    ($($label:literal $brief:literal $help:literal { $($key:expr => $action:expr),+ })+) => {
        &[$(Binding { label: $label, brief: $brief, help: $help, keys: &[$(($key, $action)),+] }),+]
    };
}

use Action::{Navigate as Go, Steer as Do};

use crate::tui::model::{Direction, View};

pub const GROUPS: &[Group] = &[
    Group {
        title: "Steer the search",
        views: &[],
        bindings: bindings! {
            "space" "pause" "pause or go on" { Char(' ') => Do(Steer::Pause) }
            "." "" "pause, and take one step or batch" { Char('.') => Do(Steer::Step) }
            "a" "algorithm" "switch from PSA to SA to hybrid; A goes the other way" { Char('a') => Do(Steer::Algorithm(1)), Char('A') => Do(Steer::Algorithm(-1)) }
            "u" "rule" "switch between the paper's rule and the weighted one" { Char('u') => Do(Steer::Rule) }
            "m" "parts" "choose the cooling, move, test and start from a menu" { Char('m') => Action::Parts }
            "g/G" "lanes" "look fewer or more moves ahead" { Char('g') => Do(Steer::Lanes(-1)), Char('G') => Do(Steer::Lanes(1)) }
            "t/T" "temp" "lower or raise the temperature now" { Char('t') => Do(Steer::Temperature(-1)), Char('T') => Do(Steer::Temperature(1)) }
            "l/L" "λ" "lower or raise λ: halve or double the run's steps" { Char('l') => Do(Steer::Lambda(-1)), Char('L') => Do(Steer::Lambda(1)) }
            "-/+" "pace" "slower or faster, from 1 step a second to unlimited" { Char('-') => Do(Steer::Pace(-1)), Char('+') => Do(Steer::Pace(1)), Char('=') => Do(Steer::Pace(1)) }
            "h/H" "hold/reheat" "hold or release the temperature; reheat to t0" { Char('h') => Do(Steer::Hold), Char('H') => Do(Steer::Reheat) }
            "v/V" "weight" "hold a weight, more on the makespan or more on the total" { Char('v') => Do(Steer::Weight(-1)), Char('V') => Do(Steer::Weight(1)) }
            "C" "" "let the runs' weights cover the front again" { Char('C') => Do(Steer::CoverFront) }
            "r" "restart" "start the next run now, keeping the front" { Char('r') => Do(Steer::Restart) }
        },
    },
    Group {
        title: "Tune",
        views: &[],
        bindings: bindings! {
            "S" "tune" "tune t0, tk and λ in the background, or stop tuning" { Char('S') => Action::Tune }
            "y" "" "adopt what tuning found" { Char('y') => Do(Steer::AdoptTuning) }
            ":" "type" "type settings, as in: t0 5 g 16" { Char(':') => Action::Prompt }
            "c" "calibrate" "calibrate t0 and tk for this shop and rule" { Char('c') => Do(Steer::Calibrate) }
            "p/P" "pin" "pin this front and its curves; unpin" { Char('p') => Action::Pin(true), Char('P') => Action::Pin(false) }
            "d" "race" "race these settings against the pinned on 20 seeds" { Char('d') => Action::Race }
            "R" "rerun" "rerun the same seed from an empty front" { Char('R') => Do(Steer::Rerun) }
            "s" "sweep" "sweep t0 × λ in the background, or stop the sweep" { Char('s') => Action::Sweep }
            "w" "write" "write the settings and show their solve command" { Char('w') => Action::WriteSettings }
        },
    },
    Group {
        title: "Views and files",
        views: &[],
        bindings: bindings! {
            "1-7" "" "show a view" {
                Char('1') => Go(Navigate::Show(View::Overview)), Char('2') => Go(Navigate::Show(View::Front)),
                Char('3') => Go(Navigate::Show(View::Gantt)), Char('4') => Go(Navigate::Show(View::Acceptance)),
                Char('5') => Go(Navigate::Show(View::Tuning)), Char('6') => Go(Navigate::Show(View::Batch)),
                Char('7') => Go(Navigate::Show(View::Cost))
            }
            "Tab" "" "next view; with Shift, the one before" { Tab => Go(Navigate::NextView(1)), BackTab => Go(Navigate::NextView(-1)) }
            "e" "export" "export the front, a schedule, the trace or the whole run" { Char('e') => Action::Export }
            "o" "open" "open another file or a built-in instance" { Char('o') => Action::Open }
            "i" "" "show how the instance was read, and correct it" { Char('i') => Action::Details }
            "Ctrl-L" "" "repaint the screen" { CTRL_L => Action::Repaint }
            "Ctrl-Z" "" "suspend to the shell" { CTRL_Z => Action::Suspend }
            "?" "help" "show these keys" { Char('?') => Action::Help }
            "q" "quit" "quit and print the front; so does Ctrl-C" { Char('q') => Action::Quit, CTRL_C => Action::Quit }
        },
    },
    Group {
        title: "Overview and Front",
        views: &[View::Overview, View::Front],
        bindings: bindings! {
            "←/→" "select" "select a point of the front; so do ↑/↓" {
                Left => Go(Navigate::Point(-1)), Right => Go(Navigate::Point(1)),
                Up => Go(Navigate::Point(-1)), Down => Go(Navigate::Point(1))
            }
            "PgUp/PgDn" "" "leap ten points; Home and End go to the ends" {
                PageUp => Go(Navigate::Point(-10)), PageDown => Go(Navigate::Point(10)),
                Home => Go(Navigate::Point(-FAR)), End => Go(Navigate::Point(FAR))
            }
            "Enter" "aim" "aim the search at the selected point, from its order" { Enter => Do(Steer::Aim) }
            "b" "braille" "draw the front in braille dots, or in marks" { Char('b') => Go(Navigate::Braille) }
        },
    },
    Group {
        title: "Gantt",
        views: &[View::Gantt],
        bindings: bindings! {
            "←/→" "job" "select a job" { Left => Go(Navigate::Job(-1)), Right => Go(Navigate::Job(1)) }
            "PgUp/PgDn" "" "leap ten jobs; Home and End go to the ends" {
                PageUp => Go(Navigate::Job(-10)), PageDown => Go(Navigate::Job(10)),
                Home => Go(Navigate::Job(-FAR)), End => Go(Navigate::Job(FAR))
            }
            "/" "find" "find an order by its name" { Char('/') => Action::Edit(Edit::Find) }
            "j/k" "move" "move it earlier or later, and see who slips" { Char('j') => Action::Edit(Edit::Shift(-1)), Char('k') => Action::Edit(Edit::Shift(1)) }
            "M" "" "move it to a position, or before another order" { Char('M') => Action::Edit(Edit::Place) }
            "*" "pin" "pin it to its position, or unpin it" { Char('*') => Action::Edit(Edit::Pin) }
            "Enter" "search" "search for the best order round the pins" { Enter => Action::Edit(Edit::Search) }
            "U" "undo" "undo the last change; Esc drops them all" { Char('U') => Action::Edit(Edit::Undo), Esc => Action::Edit(Edit::Drop) }
            "F" "colours" "colour by family, or by lateness" { Char('F') => Go(Navigate::Colours) }
            "↑/↓" "machine" "select a machine" { Up => Go(Navigate::Machine(-1)), Down => Go(Navigate::Machine(1)) }
            "</>" "scroll" "scroll in time" { Char('<') => Go(Navigate::Pan(-1)), Char('>') => Go(Navigate::Pan(1)) }
            "[/]" "" "show the previous or next point of the front" { Char('[') => Go(Navigate::Point(-1)), Char(']') => Go(Navigate::Point(1)) }
            "n" "table" "show or hide the table of the sequence" { Char('n') => Go(Navigate::Sequence) }
            "x" "" "hide or show the critical path" { Char('x') => Go(Navigate::CriticalPath) }
        },
    },
    Group {
        title: "Overview, Front and Gantt",
        views: &[View::Overview, View::Front, View::Gantt],
        bindings: bindings! {
            "z/Z" "zoom" "zoom out or in on the selection" { Char('z') => Go(Navigate::Zoom(-1)), Char('Z') => Go(Navigate::Zoom(1)) }
            "D" "" "describe the plan, and what it changes from an earlier one" { Char('D') => Go(Navigate::Summary) }
            "f" "follow" "chart the current order, or the selected point" { Char('f') => Go(Navigate::Follow) }
        },
    },
    Group {
        title: "Tuning",
        views: &[View::Tuning],
        bindings: bindings! {
            "arrows" "" "select a cell of the sweep" {
                Left => Go(Navigate::Cell { rows: 0, columns: -1 }), Right => Go(Navigate::Cell { rows: 0, columns: 1 }),
                Up => Go(Navigate::Cell { rows: -1, columns: 0 }), Down => Go(Navigate::Cell { rows: 1, columns: 0 })
            }
            "Enter" "" "adopt the cell's t0 and λ" { Enter => Do(Steer::AdoptCell) }
        },
    },
    Group {
        title: "Batch",
        views: &[View::Batch],
        bindings: bindings! {
            "↑/↓" "lane" "select a lane to have it explained" { Up => Go(Navigate::Lane(-1)), Down => Go(Navigate::Lane(1)) }
        },
    },
];

fn groups_in(view: View) -> impl Iterator<Item = &'static Group> {
    GROUPS.iter().filter(move |group| group.views.is_empty() || group.views.contains(&view))
}

pub fn action(view: View, event: KeyEvent) -> Option<Action> {
    let code = match event.code {
        Char(letter) if letter.is_ascii() && event.modifiers.contains(KeyModifiers::CONTROL) => {
            Char((letter as u8 & 0x1F).into())
        }
        code => code,
    };
    let mut keys =
        groups_in(view).flat_map(|group| group.bindings).flat_map(|binding| binding.keys);
    keys.find(|(key, _)| *key == code).map(|(_, action)| *action)
}

impl Binding {
    /// The footer keeps these when it has no room for the rest.
    pub fn is_essential(&self) -> bool {
        matches!(self.keys[0].1, Action::Help | Action::Quit)
    }
}

/// The footer's bindings, the most useful in this view first.
pub fn footer(view: View) -> Vec<&'static Binding> {
    let mut groups: Vec<_> = groups_in(view).collect();
    match view {
        View::Overview => {}
        View::Tuning => groups.swap(0, 1),
        _ => groups.sort_by_key(|group| group.views.is_empty()),
    }
    groups
        .into_iter()
        .flat_map(|group| group.bindings)
        .filter(|binding| !binding.brief.is_empty())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_keys_page_lists_the_table() {
        let section = |group: &Group| {
            let rows = group
                .bindings
                .iter()
                .map(|binding| format!("| `{}` | {} |\n", binding.label, binding.help));
            format!(
                "### {}\n\n| Key | Does |\n|---|---|\n{}\n",
                group.title,
                rows.collect::<String>()
            )
        };
        let expected: String = GROUPS.iter().map(section).collect();
        crate::text::manual::assert_page_has("docs/keys.md", ["### ", "## Commands"], &expected);
    }

    #[test]
    fn no_key_has_two_meanings_in_one_view() {
        for view in View::ALL {
            let keys =
                groups_in(view).flat_map(|group| group.bindings).flat_map(|binding| binding.keys);
            for (key, meaning) in keys {
                assert_eq!(action(view, (*key).into()), Some(*meaning), "{key} in {view:?}");
            }
        }
    }
}
