//! A guess that could change the result.

use std::fmt;

use crate::text::printable;

/// A guess about a file that could change the result, and the flags that would settle it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    /// What is in doubt, such as `column "Qty"` or `row 7`.
    pub(crate) subject: String,
    /// How it was read and why, to follow the subject.
    pub(crate) guess: String,
    /// The first confirms the guess.
    pub(crate) flags: Vec<String>,
}

impl Doubt {
    pub(crate) fn new(
        subject: impl ToString,
        guess: impl ToString,
        flags: impl IntoIterator<Item = impl ToString>,
    ) -> Self {
        Self {
            subject: subject.to_string(),
            guess: guess.to_string(),
            flags: flags.into_iter().map(|flag| flag.to_string()).collect(),
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text =
            format!("{} {}; settle it with {}", self.subject, self.guess, self.flags.join(" or "));
        formatter.write_str(&printable(&text))
    }
}
