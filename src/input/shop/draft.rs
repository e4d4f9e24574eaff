//! What a reader found in a file, before it is scaled and checked.

use crate::input::decimal::Decimal;
use crate::input::{Doubt, InputError};
use crate::shop::{Instance, InstanceError};
use crate::text::counted;

#[derive(Debug, Default)]
pub(super) struct Draft {
    pub format: String,
    pub name: Option<String>,
    /// A row for each job.
    pub times: Vec<Vec<Decimal>>,
    pub due_dates: Option<Vec<Decimal>>,
    pub job_names: Option<Vec<String>>,
    pub machine_names: Option<Vec<String>>,
    /// The instances in the file, if it can hold several.
    pub choices: Vec<String>,
    /// The reading flags that this format heeds.
    pub flags_used: Vec<&'static str>,
    /// Each choice that the reader made, and everything that it left out.
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
}

impl Draft {
    pub fn new(format: impl Into<String>) -> Self {
        Self { format: format.into(), ..Self::default() }
    }

    fn numbers(&self) -> impl Iterator<Item = &Decimal> {
        self.times.iter().chain(&self.due_dates).flatten()
    }

    pub fn note_rounding(&mut self) {
        let rounded = self.numbers().filter(|number| number.is_rounded).count();
        if rounded > 0 {
            self.notes.push(format!("rounded to 6 decimals: {}", counted(rounded, "value")));
        }
    }

    /// Scales every number to the finest unit that any of them needs.
    pub fn instance(&self, file_stem: &str) -> Result<Instance, InputError> {
        let units = self.numbers().map(|number| number.units).max().unwrap_or_default();
        let scaled = |row: &Vec<Decimal>| -> Result<Vec<u64>, InstanceError> {
            row.iter().map(|number| number.ticks(units).ok_or(InstanceError::Overflow)).collect()
        };
        let build = || {
            let times = self.times.iter().map(scaled).collect::<Result<Vec<_>, _>>()?;
            let due_dates = self.due_dates.as_ref().map(scaled).transpose()?;
            Instance::assemble(
                &times,
                due_dates,
                self.job_names.clone(),
                self.machine_names.clone(),
            )
        };
        let name = self.name.as_deref().unwrap_or(file_stem);
        Ok(build().map_err(InputError::new)?.named(name).in_units(units))
    }
}
