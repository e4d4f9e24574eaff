//! The `flowanneal` command.

fn main() -> std::process::ExitCode {
    flowanneal::run_command_line()
}
