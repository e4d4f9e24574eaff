//! `-h`, `flowanneal completions` and `flowanneal man`, all made from the command line's definition.

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::output::print;
use crate::text::abridged;

pub(super) fn completions(shell: Shell, mut command: Command) -> anyhow::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "flowanneal", &mut script);
    print(&String::from_utf8(script)?)
}

/// One page, with a section for each command.
pub(super) fn man(mut command: Command) -> anyhow::Result<()> {
    command = command.disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    Man::new(command.clone()).render(&mut page)?;
    let mut page = String::from_utf8(page)?;
    for subcommand in command.get_subcommands() {
        let (man, mut part) = (Man::new(subcommand.clone()), Vec::new());
        man.render_synopsis_section(&mut part)?;
        man.render_description_section(&mut part)?;
        man.render_options_section(&mut part)?;
        page += &format!(".SH \"FLOWANNEAL {}\"\n", subcommand.get_name().to_uppercase());
        page += &String::from_utf8(part)?.replace(".SH ", ".SS ");
    }
    print(&page)
}

/// What `-h` prints: the examples first, and no more than fits a screen of 80 by 24.
pub(super) fn brief(command: &Command) -> String {
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    let mut lines = Vec::from_iter(examples.lines().map(str::to_owned));
    lines.extend([String::new(), abridged(&about, 80), String::new()]);
    let commands = Vec::from_iter(command.get_subcommands().map(Command::get_name));
    let name = if commands.is_empty() {
        format!("flowanneal {}", command.get_name())
    } else {
        "flowanneal".to_owned()
    };
    lines.push(command.clone().bin_name(&name).render_usage().to_string());
    lines.extend(
        commands
            .chunks(5)
            .zip(["Commands:", ""])
            .map(|(names, heading)| format!("{heading:9} {}", names.join(", "))),
    );
    let flag = |flag: &clap::Arg| {
        let help = flag.get_help()?.to_string();
        Some(abridged(
            &format!("  --{:16} {}", flag.get_long()?, help.split([';', '[']).next()?.trim_end()),
            80,
        ))
    };
    let mut flags = Vec::from_iter(command.get_arguments().filter(|it| !it.is_hide_set()));
    flags.sort_by_key(|it| !matches!(it.get_help_heading(), None | Some("Output")));
    let room = 21usize.saturating_sub(lines.iter().map(|line| line.lines().count().max(1)).sum());
    lines.extend(flags.into_iter().filter_map(flag).take(room));
    format!("{}\n\n{name} --help has every flag in full.\n", lines.join("\n").trim())
}
