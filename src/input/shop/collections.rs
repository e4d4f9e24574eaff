//! Files that hold several instances: Taillard's, the OR-Library's, and named blocks.

use super::cursor::Cursor;
use super::draft::Draft;
use super::options::{ReadOptions, pick};
use super::{pairs, table};
use crate::input::InputError;
use crate::input::cell::Line;
use crate::shop::taillard;
use crate::text::{listed, quoted};

fn starts(line: &Line<'_>, prefix: &str) -> bool {
    line.text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

/// Each instance's lines, from the line that `begins` recognises to the next such.
fn sections<'a>(
    lines: &'a [Line<'a>],
    begins: impl Fn(&[Line<'a>]) -> bool,
) -> Vec<&'a [Line<'a>]> {
    let starts: Vec<_> =
        (0..lines.len()).filter(|&index| begins(&lines[index..])).chain([lines.len()]).collect();
    starts.windows(2).map(|pair| &lines[pair[0]..pair[1]]).collect()
}

/// `None` if the file is in neither format.
pub(super) fn read(lines: &[Line<'_>], options: &ReadOptions) -> Option<Result<Draft, InputError>> {
    let taillard = sections(lines, |lines| {
        starts(&lines[0], "number of jobs")
            && lines.get(2).is_some_and(|line| starts(line, "processing times"))
    });
    if !taillard.is_empty() {
        let names = (1..)
            .zip(&taillard)
            .map(|(number, lines)| taillard_name(lines[1]).unwrap_or(format!("instance-{number}")));
        return Some(choose(lines, &taillard, names.collect(), options, read_taillard));
    }
    if let Some(blocks) = named_blocks(lines) {
        let names = blocks.iter().map(|lines| lines[0].text.trim_end_matches(':').to_owned());
        return Some(choose(lines, &blocks, names.collect(), options, read_block));
    }
    let library = sections(lines, |lines| {
        starts(&lines[0], "instance ")
            && lines[0].words().count() == 2
            && lines.get(1).is_some_and(|line| starts(line, "+++"))
    });
    let names =
        library.iter().map(|lines| lines[0].text["instance".len()..].trim().to_owned()).collect();
    (!library.is_empty()).then(|| choose(lines, &library, names, options, read_or_library))
}

/// Each is a label such as `data.000:` over a size and its rows. Other labels head stored answers.
fn named_blocks<'a>(lines: &'a [Line<'a>]) -> Option<Vec<&'a [Line<'a>]>> {
    let is_label = |line: &Line<'_>| line.text.ends_with(':') && line.words().count() == 1;
    let is_instance = |block: &[Line<'_>]| {
        let size = block.get(1).and_then(|line| line.wholes());
        size.is_some_and(|[jobs, machines]| {
            block.len() - 2 == jobs && block[2..].iter().all(|row| row.words().count() == machines)
        })
    };
    let mut blocks = sections(lines, |lines| is_label(&lines[0]));
    if blocks.len() < 2 || !is_instance(blocks[0]) {
        return None;
    }
    blocks.retain(|block| is_instance(block));
    Some(blocks)
}

fn read_block(lines: &[Line<'_>]) -> Result<Draft, InputError> {
    let mut cursor = Cursor::new(&lines[1..]);
    let (jobs, machines) = read_size(&mut cursor)?;
    Ok(Draft { times: cursor.matrix(jobs, machines, "job")?, ..Draft::new("named blocks") })
}

fn choose(
    lines: &[Line<'_>],
    sections: &[&[Line<'_>]],
    names: Vec<String>,
    options: &ReadOptions,
    read: fn(&[Line<'_>]) -> Result<Draft, InputError>,
) -> Result<Draft, InputError> {
    // Numbers above the first section are an instance whose labels are damaged.
    let mut above = lines.iter().take_while(|line| line.number < sections[0][0].number);
    if let Some(line) =
        above.find(|line| line.words().count() > 1 && line.words().all(|word| word.is_number()))
    {
        return Err(line.fault(format!(
            "{} belongs to no instance; mend the labels around it",
            quoted(line.text)
        )));
    }
    let index =
        options.instance.as_ref().map_or(Ok(0), |wanted| pick("--instance", wanted, &names))?;
    let mut draft = read(sections[index])?;
    if names.len() > 1 {
        let note = format!(
            "this is instance {} of {}; --instance picks another: {}",
            index + 1,
            names.len(),
            listed(&names)
        );
        draft.notes.insert(0, note);
    }
    draft.flags_used.push("--instance");
    Ok(Draft { name: Some(names[index].clone()), choices: names, ..draft })
}

/// An instance whose seed is one of the 120 goes by its usual name.
fn taillard_name(size: Line<'_>) -> Option<String> {
    taillard::number_with_seed(size.words().nth(2)?.whole()? as u64).map(taillard::name)
}

fn read_size(cursor: &mut Cursor<'_>) -> Result<(usize, usize), InputError> {
    let line = cursor.line("the numbers of jobs and machines")?;
    let mut numbers = line.words().map(|word| word.whole());
    let (Some(Some(jobs)), Some(Some(machines))) = (numbers.next(), numbers.next()) else {
        return Err(line.fault(format!(
            "{} should begin with the numbers of jobs and machines",
            quoted(line.text)
        )));
    };
    cursor.check_size(jobs, machines)?;
    Ok((jobs, machines))
}

fn read_taillard(lines: &[Line<'_>]) -> Result<Draft, InputError> {
    let mut cursor = Cursor::new(&lines[1..]);
    let (jobs, machines) = read_size(&mut cursor)?;
    cursor.line("the processing times")?;
    let mut draft = Draft {
        times: table::transposed(&cursor.matrix(machines, jobs, "machine")?),
        ..Draft::new("Taillard")
    };
    cursor.finish(&mut draft.notes)?;
    Ok(draft)
}

fn read_or_library(lines: &[Line<'_>]) -> Result<Draft, InputError> {
    let lines: Vec<_> = lines[1..].iter().copied().filter(|line| !starts(line, "+++")).collect();
    let mut cursor = Cursor::new(&lines);
    cursor.take_if(|description| description.wholes::<2>().is_none());
    let (jobs, machines) = read_size(&mut cursor)?;
    let mut draft =
        Draft { format: "OR-Library".to_owned(), ..pairs::read(&mut cursor, jobs, machines)? };
    pairs::read_sections(&mut cursor, &mut draft)?;
    cursor.finish(&mut draft.notes)?;
    Ok(draft)
}
