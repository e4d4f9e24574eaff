//! `flowanneal completions` and `flowanneal man`, both made from the command line's definition.

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::output::print;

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
