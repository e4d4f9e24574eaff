//! What was probably meant by a call that names no command.

use std::path::Path;

use crate::input::InputError;
use crate::shop::taillard;
use crate::text::quoted;

/// Without a command the first word is taken for an instance, and clap would blame the second.
pub(super) fn misplaced_command(
    words: &[String],
    commands: &[&str],
    was_refused: bool,
) -> Option<InputError> {
    let first = words.first().filter(|word| !commands.contains(&word.as_str()))?;
    if let Some(command) =
        words.iter().find(|word| was_refused && commands.contains(&word.as_str()))
    {
        return Some(InputError::new(format!(
            "the command comes first; give: flowanneal {command} ..."
        )));
    }
    if first.starts_with('-') || Path::new(first).exists() || taillard::number_in(first).is_some() {
        return None;
    }
    let distance = |command: &str| strsim::damerau_levenshtein(command, &first.to_lowercase());
    let nearest = commands
        .iter()
        .min_by_key(|command| distance(command))
        .filter(|command| distance(command) <= command.len().div_ceil(3));
    let remedy = match nearest {
        Some(command) => format!("did you mean {command}?"),
        None if was_refused && words.get(1).is_some_and(|word| !word.starts_with('-')) => {
            format!("the commands are {}", commands.join(", "))
        }
        None => return None,
    };
    Some(InputError::new(format!("{} is neither a command nor a file; {remedy}", quoted(first))))
}
