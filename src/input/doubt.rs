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
    /// Each can be given as it stands. The first confirms the guess.
    pub(crate) flags: Vec<String>,
    /// What else would settle it, in words.
    otherwise: Option<String>,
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
            otherwise: None,
        }
    }

    /// One that no flag settles.
    pub(crate) fn to_mend(subject: impl ToString, guess: impl ToString, remedy: &str) -> Self {
        Self::new(subject, guess, [""; 0]).or(remedy)
    }

    pub(crate) fn or(self, remedy: impl ToString) -> Self {
        Self { otherwise: Some(remedy.to_string()), ..self }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let remedies: Vec<_> = self.flags.iter().chain(&self.otherwise).map(|it| &**it).collect();
        let text =
            format!("{} {}; settle it with {}", self.subject, self.guess, remedies.join(" or "));
        formatter.write_str(&printable(&text))
    }
}
