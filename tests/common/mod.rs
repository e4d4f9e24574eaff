//! Runs the real binary in a folder of its own, away from the user's config and autosaves.

#![allow(dead_code, reason = "each test binary uses its own part")]

#[cfg(unix)]
pub mod pty;

use std::path::{Path, PathBuf};

pub const BINARY: &str = env!("CARGO_BIN_EXE_flowanneal");

pub struct Sandbox(tempfile::TempDir);

pub struct Finished {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn environment(&self) -> [(&str, PathBuf); 3] {
        [
            ("HOME", self.path("")),
            ("XDG_CONFIG_HOME", self.path("config")),
            ("XDG_STATE_HOME", self.path("state")),
        ]
    }

    /// The arguments are split as a shell would split them.
    pub fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new(BINARY);
        command
            .args(shlex::split(arguments).unwrap())
            .current_dir(self.path(""))
            .envs(self.environment());
        command
    }

    pub fn run_on(&self, arguments: &str, stdin: &str) -> Finished {
        Self::finish(self.command(arguments), stdin)
    }

    /// Runs a script in which `$FLOWANNEAL` is the binary.
    pub fn shell(&self, script: &str) -> Finished {
        let mut command = std::process::Command::new("/bin/sh");
        command
            .args(["-c", script])
            .current_dir(self.path(""))
            .envs(self.environment())
            .env("FLOWANNEAL", BINARY);
        Self::finish(command, "")
    }

    fn finish(command: std::process::Command, stdin: &str) -> Finished {
        let output = assert_cmd::Command::from_std(command).write_stdin(stdin).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Finished {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// The stdout of a command that must succeed.
    pub fn output(&self, arguments: &str) -> String {
        let finished = self.run_on(arguments, "");
        assert_eq!(finished.code, Some(0), "{arguments}: {}", finished.stderr);
        finished.stdout
    }

    pub fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.output(&format!("{arguments} --format json"))).unwrap()
    }

    /// Checks for exit code 2, nothing on stdout, and `expected` in the message.
    pub fn assert_refuses(&self, arguments: &str, expected: &str) {
        let finished = self.run_on(arguments, "");
        assert_eq!(
            (finished.code, &*finished.stdout),
            (Some(2), ""),
            "{arguments}: {}",
            finished.stderr
        );
        assert!(finished.stderr.contains(expected), "{arguments}: {}", finished.stderr);
    }
}
