//! Refuses JSON and RON whose lists are past every limit, before any memory is taken for them.

use super::InputError;
use crate::shop::{MAX_CELLS, MAX_JOBS};

/// A shop's times, its machines' own and its setups, with room for the rest.
const MOST_VALUES: usize = 10_000_000;

/// Only a list of records, as in the long form, may be longer than one with an entry for each job.
pub(super) fn check_lists(text: &str) -> Result<(), InputError> {
    let (mut open, mut values, mut line) = (Vec::<(usize, usize)>::new(), 0, 1);
    let mut bytes = text.bytes().peekable();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\n' => line += 1,
            b'"' => {
                while let Some(inner) = bytes.next().filter(|&it| it != b'"') {
                    bytes.next_if(|_| inner == b'\\');
                }
            }
            b'/' if bytes.peek() == Some(&b'/') => {
                while bytes.next_if(|&it| it != b'\n').is_some() {}
            }
            // The parsers refuse what is deeper.
            b'[' | b'{' | b'(' if open.len() > 200 => break,
            b'[' => open.push((0, 2 * MAX_JOBS)),
            b'{' | b'(' => {
                open.last_mut().into_iter().for_each(|list| list.1 = MAX_CELLS);
                open.push((0, 2 * MAX_JOBS));
                values += 1;
            }
            b']' | b'}' | b')' => _ = open.pop(),
            b',' => {
                open.last_mut().into_iter().for_each(|list| list.0 += 1);
                values += 1;
            }
            _ => {}
        }
        if values > MOST_VALUES || open.last().is_some_and(|(count, most)| count > most) {
            let message = "a list is over the limit of 10,000 jobs, 1,000 machines or 2 million cells; split the shop into smaller ones";
            return Err(InputError::new(message).at_line(line));
        }
    }
    Ok(())
}
