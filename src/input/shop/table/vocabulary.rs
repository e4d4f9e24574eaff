//! What the words in a header or a row label mean, in English and some other languages.

use crate::input::cell::narrowed;
use crate::input::shop::Role;

const MACHINE: &str = "machine machines mach mc maszyna maszyny maschine maquina macchina stage station workstation ws resource workcenter stanowisko";
const STAGE: &str = "op operation operations process processes proc step steps stages stations department dept etapa proceso prozess arbeitsgang operacja operacion";
/// The beginnings of words for what a station does.
const WORK: &str = "cut saw drill mill turn lathe weld bend press punch paint coat spray oven cur dry wash clean sand grind polish assembl pack inspect sew iron print fold laminat mix bak cast mould mold forg laser sag fras bohr dreh schweiss lackier montag schleif ciec giec spaw malow frez corte sold pint decoup soud peint taglio saldat";
const JOB: &str = "job jobs j task tasks order orders part parts item product lot batch zadanie zadania zlecenie auftrag tache trabajo tarea tarefa piece";
const ID: &str = "id no nr num number index idx lp row sku code ref key unnamed serial pos position numer nummer numero wo";
const NAME: &str = "name names label title description nazwa bezeichnung nom nombre nome";
const DUE: &str = "due duedate duedates duetime deadline deadlines termine termin liefertermin endtermin frist fallig faellig falligkeit echeance delai entrega vencimiento prazo scadenza promise promised";
const WEIGHT: &str = "weight weights priority priorities prio penalty importance waga priorytet gewicht gewichtung prioritat poids priorite peso prioridad";
const RELEASE: &str =
    "release releasedate releasetime ready arrival available availability earliest freigabe";
const TOTAL: &str =
    "total totals sum subtotal suma razem summe gesamt somme totale average avg mean";
const OTHER: &str = "cost price profit value customer client note notes comment comments tardiness lateness slack completion";
const QUANTITY: &str = "quantity quantities qty pcs pieces units count amount menge stuck stueck stk anzahl ilosc szt cantidad quantidade qtd quantite qte quantita aantal";
const SETUP: &str = "setup setups changeover changeovers rustzeit rustzeiten ruestzeit ruestzeiten przezbrojenie przezbrojenia";
/// Words that go with others and add no meaning of their own.
const FILLER: &str = "date dates day days by of per for the in all grand at and to on level rank factor class j i kg from not before family";
const TIME: &str = "time times duration processing proc p pt pij ptime minutes min hours h seconds sec s czas dauer zeit duree tiempo tempo";
const STATUS: &str = "status progress estado statut stato durum";
const PRESENT: &str = "current currently present at now next aktuell aktuelle aktueller actual actuel actuelle obecne";
const DONE: &str =
    "done completed complete produced made fertig erledigt gefertigt wykonano producido";
const STEP: &str = "operation op step seq sequence";

/// Lower-case ASCII words, split at anything else, between letters and digits, and in camelCase.
pub fn words(label: &str) -> Vec<String> {
    let mut words = String::new();
    let mut previous = ' ';
    for c in deunicode::deunicode(&label.chars().take(80).collect::<String>()).chars() {
        if c.is_ascii_digit() != previous.is_ascii_digit()
            || c.is_ascii_uppercase() && previous.is_ascii_lowercase()
        {
            words.push(' ');
        }
        words.push(if c.is_ascii_alphanumeric() { c.to_ascii_lowercase() } else { ' ' });
        previous = c;
    }
    words.split_whitespace().map(str::to_owned).collect()
}

pub fn among(word: &str, lists: &[&str]) -> bool {
    lists.iter().flat_map(|list| list.split(' ')).any(|known| known == word)
}

/// Whether `word` belongs to the same label as the word before it, where spaces separate labels.
pub fn continues_label(previous: &str, word: &str) -> bool {
    let (previous, word) = (previous.to_lowercase(), word.to_lowercase());
    let is_number = word.trim_end_matches(':').parse::<u32>().is_ok();
    is_number && among(&previous, &[MACHINE])
        || word.starts_with('(')
        || among(&word, &["date dates time id"])
            && among(&previous, &[DUE, RELEASE, JOB, "processing"])
}

/// The words before any brackets: a unit says nothing of what a column is.
fn own_words(label: &str) -> Vec<String> {
    words(narrowed(label).split(['(', '[']).next().unwrap_or(label))
}

fn is_numbered(label: &str, lists: &[&str]) -> bool {
    own_words(label).windows(2).any(|pair| among(&pair[0], lists) && pair[1].parse::<u32>().is_ok())
}

/// `M1` or `Stage 2`, but not `P1` or `S2`, which name products and orders as often.
pub fn is_numbered_machine(label: &str) -> bool {
    meaning(label) == Role::Machine && is_numbered(label, &[MACHINE, STAGE, "m"])
}

/// Whether a corner cell says that the rows under it are machines.
pub fn names_stations(label: &str) -> bool {
    let words = own_words(label);
    meaning(label) == Role::Station
        || words.iter().any(|word| among(word, &[STAGE]))
            && words.iter().all(|word| among(word, &[STAGE, ID, NAME]))
}

/// Such as `Cut` or `Welding`. A longer word may only begin like one.
pub fn names_work(label: &str) -> bool {
    let is_work = |word: &String| {
        WORK.split(' ').any(|stem| word.starts_with(stem) && word.len() <= stem.len() + 5)
    };
    own_words(label).iter().any(is_work)
}

/// Whether a label has a word for time, or for the usual one of several.
pub fn names_time(label: &str) -> Option<bool> {
    let any = |list| own_words(label).iter().any(|word| among(word, &[list]));
    any("time times duration czas dauer zeit duree tiempo tempo")
        .then(|| any("standard std nominal normal likely planned processing run cycle"))
}

pub fn names_a_size(label: &str) -> bool {
    own_words(label).iter().any(|word| {
        among(
            word,
            &["length width height depth thickness diameter size area volume temperature speed"],
        )
    })
}

pub fn names_money(label: &str) -> bool {
    let money =
        "cost costs price eur euro euros usd gbp pln chf kosten koszt koszty coste costo cout";
    label.contains(['€', '$', '£', '¥']) || words(label).iter().any(|word| among(word, &[money]))
}

/// The weight of a priority that is given as a word.
pub fn urgency(word: &str) -> Option<u64> {
    let levels = [
        "low niedrig niski baja baixa basse bassa laag",
        "medium med normal standard mittel sredni normalny media moyenne normale",
        "high hoch wysoki alta haute hoog",
        "urgent critical rush dringend pilny urgente",
    ];
    let words = words(word);
    let level = (1..)
        .zip(levels)
        .find(|(_, list)| words.last().is_some_and(|last| among(last, &[list])))?
        .0;
    match &words[..] {
        [_] => Some(level),
        [very, _] if very == "very" && level == 3 => Some(4),
        _ => None,
    }
}

/// `J1`, `order 2`.
pub fn is_numbered_job(label: &str) -> bool {
    meaning(label) == Role::Unknown && is_numbered(label, &[JOB])
}

pub fn meaning(label: &str) -> Role {
    let whole = words(label);
    let words = own_words(label);
    let any = |lists: &[&str]| words.iter().any(|word| among(word, lists));
    let all = |lists: &[&str]| !words.is_empty() && words.iter().all(|word| among(word, lists));
    let numbered = |lists: &[&str]| is_numbered(label, lists);
    let symbol = |letter: &str| {
        matches!(&words[..], [only] if only == letter)
            || matches!(&words[..], [first, index] if first == letter && among(index, &["j i"]))
    };
    let is_ending = any(&["delivery ship shipping finish target need needed required"]);
    let is_date = is_ending && any(&["date day by"]);
    let meanings = [
        (
            whole.iter().any(|word| among(word, &[DUE]))
                || symbol("d")
                || matches!(&words[..], [only] if among(only, &["dd dj di"]))
                || is_date
                || ["交期", "納期", "срок"].iter().any(|word| label.to_lowercase().contains(word)),
            Role::Due,
        ),
        (is_ending && any(&["time"]), Role::Finish),
        (any(&[STATUS]) && all(&[STATUS, JOB, PRESENT, "work production wo code"]), Role::Status),
        (
            any(&[PRESENT]) && any(&[MACHINE, STAGE]) && all(&[PRESENT, MACHINE, STAGE, ID, NAME]),
            Role::Whereabouts,
        ),
        (
            any(&[DONE]) && all(&[DONE, QUANTITY, "percent pct so far already"])
                || any(&["finished"]) && any(&[QUANTITY]),
            Role::Done,
        ),
        (any(&[WEIGHT]) || symbol("w") || all(&["wj wi wt"]), Role::Weight),
        (
            any(&[RELEASE]) || symbol("r") || all(&["rj ri"]) || words == ["not", "before"],
            Role::Release,
        ),
        (any(&["start"]) && any(&["date time"]) || all(&["start"]), Role::Start),
        (any(&["order"]) && any(&["date time"]), Role::Other),
        (any(&["family families familie famille familia famiglia rodzina"]), Role::Family),
        (
            any(&["quantity qty"])
                || any(&[QUANTITY]) && all(&[QUANTITY, JOB, ID, FILLER, TOTAL])
                || all(&["lot batch size"]) && any(&["size"]) && words.len() > 1,
            Role::Quantity,
        ),
        (any(&[SETUP]) || any(&["set"]) && any(&["up"]), Role::Setup),
        (any(&[TOTAL]) || label.trim() == "Σ", Role::Total),
        (any(&[OTHER]), Role::Other),
        (numbered(&[MACHINE, STAGE, "m p t s"]), Role::Machine),
        (numbered(&[JOB]), Role::Unknown),
        (any(&[MACHINE]) && all(&[MACHINE, ID, NAME]) || symbol("m"), Role::Station),
        (any(&[STEP]) && all(&[STEP, ID, NAME]), Role::Step),
        (any(&[NAME]), Role::Name),
        (
            all(&[JOB, ID, "work i n 0"]) && !all(&["0"])
                || words.last().is_some_and(|last| among(last, &["id no nr number code"]))
                || any(&[JOB]) && any(&[MACHINE])
                || label.trim() == "#",
            Role::Id,
        ),
        (all(&[TIME, "in process"]), Role::Time),
    ];
    meanings.into_iter().find(|(applies, _)| *applies).map_or(Role::Unknown, |(_, meaning)| meaning)
}

/// Whether a label has a word that is in no list, as `Mould release` and `Total Care shelf` have.
/// Its known word may then be a coincidence.
pub fn has_unknown_word(label: &str) -> bool {
    let lists = [
        MACHINE,
        JOB,
        ID,
        NAME,
        DUE,
        WEIGHT,
        RELEASE,
        TOTAL,
        OTHER,
        TIME,
        QUANTITY,
        SETUP,
        FILLER,
        "start work",
    ];
    let words = own_words(label);
    words.len() > 1 && words.iter().any(|word| !among(word, &lists))
}

/// The words before a label's number, in any language, and that number: `mesin` and 2 for `Mesin 2`.
pub fn series(label: &str) -> Option<(String, u32)> {
    let mut words = own_words(label);
    words.pop()?.parse().ok().map(|number| (words.join(" "), number))
}

/// The words before a last number or letter: `line` for `Line B`.
pub fn stem(label: &str) -> Option<String> {
    let mut words = own_words(label);
    let is_mark = words.pop().is_some_and(|last| last.len() == 1 || last.parse::<u32>().is_ok());
    (is_mark && !words.is_empty()).then(|| words.join(" "))
}

/// Whether a guessed code page may have spoilt a label: it has a symbol among its letters, or it
/// would name due dates with other letters in place of its foreign ones.
pub fn may_be_garbled(label: &str) -> bool {
    let letters: Vec<_> = label.chars().collect();
    let has_symbol = letters.windows(2).any(|pair| {
        pair.iter().any(char::is_ascii_alphabetic)
            && pair.iter().any(|c| !c.is_ascii() && !c.is_alphanumeric())
    });
    let could_be = |word: &str, known: &str| {
        word.chars().count() == known.len()
            && 2 * word.chars().filter(char::is_ascii).count() > known.len()
            && word
                .chars()
                .zip(known.chars())
                .all(|(own, known)| !own.is_ascii() || own.eq_ignore_ascii_case(&known))
    };
    let lists = [DUE, WEIGHT, QUANTITY].map(|list| list.split(' '));
    has_symbol
        || !label.is_ascii()
            && lists
                .into_iter()
                .flatten()
                .any(|known| label.split(' ').any(|word| could_be(word, known)))
}

/// The meaning of each label in a header. In `A, B, C, D` the D is no due date.
pub fn meanings(labels: &[&str]) -> Vec<Role> {
    let letter = |index: usize| {
        labels.get(index).filter(|label| label.len() == 1).map(|label| label.as_bytes()[0])
    };
    let in_alphabet = |index: usize| {
        index > 0
            && letter(index).is_some()
            && letter(index - 1).map(|before| before + 1) == letter(index)
    };
    (0..labels.len())
        .map(|index| if in_alphabet(index) { Role::Unknown } else { meaning(labels[index]) })
        .collect()
}

/// Whether a header speaks of priority, where 1 often means the most urgent.
pub fn is_priority(label: &str) -> bool {
    words(label).iter().any(|word| word.starts_with("prio") || word == "rank")
}

/// In a changeover table, `Some(false)` for the family before and `Some(true)` for the one after.
pub fn is_after(label: &str) -> Option<bool> {
    let any = |list| words(label).iter().any(|word| among(word, &[list]));
    let (before, after) = (
        any("from before previous prev von de da z van"),
        any("to after next following nach vers para na naar"),
    );
    (before != after).then_some(after)
}

/// Whether a label speaks of machines that stand still.
pub fn names_downtime(label: &str) -> bool {
    let stems = "down maint outage breakdown stop unavail repair closure wartung stillstand ausfall przestoj awari parada manten arret panne";
    words(label).iter().any(|word| stems.split(' ').any(|stem| word.starts_with(stem)))
}

pub fn names_setups(label: &str) -> bool {
    meaning(label) == Role::Setup
}

/// Whether a header speaks of an id, a cost or the like, and of nothing else.
pub fn names_other_data(label: &str) -> bool {
    matches!(meaning(label), Role::Id | Role::Other) && !has_unknown_word(label)
}

/// Whether a label speaks of something beside the times that a schedule must heed.
pub fn names_job_data(label: &str) -> bool {
    use Role::{Due, Quantity, Release, Setup, Weight};
    matches!(meaning(label), Due | Release | Weight | Setup | Quantity)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::shop::Role::*;

    #[test]
    fn labels_mean_what_people_mean_by_them() {
        let cases: [(Role, &[&str]); 8] = [
            (
                Due,
                &[
                    "due_date",
                    "DUE",
                    "DueDate",
                    "Deadline (h)",
                    "d_j",
                    "Fälligkeit",
                    "Delivery date",
                    "Termin",
                ],
            ),
            (Id, &["Job", "Lp.", "Zadanie", "order no", "JobID", "#", "Unnamed: 0", "Job/Machine"]),
            (Weight, &["weight", "Priority", "w"]),
            (Release, &["release_time", "Ready", "r_j"]),
            (Machine, &["M1", "M1:", "p_machine3", "Machine 12 (min)", "Stage 2"]),
            (Total, &["Total time", "SUM"]),
            (Time, &["time", "Processing time (min)", "duration"]),
            (
                Unknown,
                &[
                    "Weighing",
                    "Part washing",
                    "Delivery",
                    "Śrutowanie",
                    "Drill 2",
                    "0",
                    "",
                    "Tempo di taglio",
                ],
            ),
        ];
        for (expected, labels) in cases {
            labels.iter().for_each(|label| assert_eq!(meaning(label), expected, "{label}"));
        }
        assert_eq!(meanings(&["C", "D", "d"]), [Unknown, Unknown, Due]);
    }
}
