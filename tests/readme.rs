//! Runs the commands that the README shows.

#![cfg(all(unix, feature = "cli"))]

mod common;

use common::Sandbox;
use common::pty::Terminal;

const HEADLESS: [&str; 9] =
    ["solve", "eval", "inspect", "compare", "sweep", "tune", "merge", "completions", "man"];

/// The lines of the `sh` blocks, without their comments.
fn commands() -> impl Iterator<Item = &'static str> {
    let blocks =
        include_str!("../README.md").split("```").filter_map(|block| block.strip_prefix("sh"));
    blocks
        .flat_map(str::lines)
        .filter_map(|line| line.split('#').next())
        .map(str::trim)
        .filter(|line| !line.is_empty())
}

#[test]
fn every_command_in_the_readme_works() {
    let sandbox = Sandbox::new();
    std::os::unix::fs::symlink(
        concat!(env!("CARGO_MANIFEST_DIR"), "/assets"),
        sandbox.path("assets"),
    )
    .unwrap();
    let mut ran = 0;
    // The two that are left out build and test the program, as running this test has done.
    for command in commands()
        .filter(|&command| !["cargo test", "cargo install --locked --path ."].contains(&command))
    {
        let arguments = ["flowanneal", "cargo run --release"]
            .iter()
            .find_map(|program| command.strip_prefix(program));
        let arguments =
            arguments.unwrap_or_else(|| panic!("this test does not know how to run: {command}"));
        if arguments.split_whitespace().next().is_some_and(|word| HEADLESS.contains(&word)) {
            sandbox.output(arguments);
        } else {
            assert_eq!(
                Terminal::explorer(&sandbox, arguments).press("q").exit_code(),
                0,
                "{command}"
            );
        }
        ran += 1;
    }
    assert!(ran > 5);
}

#[test]
fn completions_and_the_man_page_cover_the_commands() {
    let sandbox = Sandbox::new();
    for text in ["completions bash", "completions zsh", "completions fish", "man"]
        .map(|command| sandbox.output(command))
    {
        assert!(text.contains("inspect") && text.contains("transpose"));
    }
    assert_eq!(sandbox.output("--version"), format!("flowanneal {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn short_help_leads_with_examples_and_fits_a_screen() {
    let sandbox = Sandbox::new();
    for command in ["", "template"].iter().chain(&HEADLESS[..7]) {
        let help = sandbox.output(&format!("{command} -h"));
        assert!(help.starts_with("Examples:") && help.lines().count() < 24, "{help}");
        assert!(help.lines().all(|line| line.chars().count() <= 80), "{help}");
    }
}
