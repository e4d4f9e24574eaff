//! A shell on a pseudo-terminal, and the screen that it has drawn.
//!
//! The test itself does the reading, so it decides how fast the link drains and when it drops.

use std::io::{ErrorKind, Read, Write};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

use super::{BINARY, Sandbox};

/// Only a hang takes this long; no test measures speed with it.
const PATIENCE: Duration = Duration::from_secs(60);

struct Link {
    master: Box<dyn MasterPty + Send>,
    reader: Box<dyn Read + Send>,
    writer: filedescriptor::FileDescriptor,
}

pub struct Terminal {
    link: Option<Link>,
    child: Box<dyn Child + Send + Sync>,
    parser: vt100::Parser,
    /// Everything that the program has written.
    pub written: Vec<u8>,
}

fn size(columns: u16, rows: u16) -> PtySize {
    PtySize { rows, cols: columns, ..PtySize::default() }
}

/// The emulator needs some room, even where the program is told that there is none.
fn side(cells: u16) -> std::num::NonZeroU16 {
    cells.max(2).try_into().unwrap()
}

impl Terminal {
    pub fn explorer(sandbox: &Sandbox, arguments: &str) -> Self {
        let mut terminal = Self::shell(sandbox, &format!("exec \"$FLOWANNEAL\" {arguments}"));
        terminal.expect("Overview");
        terminal
    }

    /// Runs a script in which `$FLOWANNEAL` is the binary.
    pub fn shell(sandbox: &Sandbox, script: &str) -> Self {
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let mut command = CommandBuilder::new("/bin/sh");
        command.args(["-c", script]);
        command.cwd(sandbox.path(""));
        ["NO_COLOR", "LC_ALL", "LC_CTYPE", "COLORTERM", "RUST_BACKTRACE"]
            .into_iter()
            .for_each(|name| command.env_remove(name));
        sandbox.environment().into_iter().for_each(|(name, value)| command.env(name, value));
        for (name, value) in
            [("FLOWANNEAL", BINARY), ("TERM", "xterm-256color"), ("LANG", "C.UTF-8")]
        {
            command.env(name, value);
        }
        let child = pair.slave.spawn_command(command).unwrap();
        // portable-pty's own writer would type an end-of-file when dropped, which a lost link does not.
        let mut writer =
            filedescriptor::FileDescriptor::dup(&pair.master.as_raw_fd().unwrap()).unwrap();
        writer.set_non_blocking(true).unwrap();
        let link =
            Link { reader: pair.master.try_clone_reader().unwrap(), writer, master: pair.master };
        Self {
            link: Some(link),
            child,
            parser: vt100::Parser::new(side(24), side(80), 0),
            written: Vec::new(),
        }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.link.as_mut().unwrap().writer.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.parser.screen_mut().set_size(side(rows), side(columns));
        self.link.as_ref().unwrap().master.resize(size(columns, rows)).unwrap();
    }

    /// Reads up to `most` bytes, after a short sleep.
    pub fn drain(&mut self, most: usize) -> usize {
        std::thread::sleep(Duration::from_millis(5));
        let (Some(link), mut bytes) = (&mut self.link, vec![0; most]) else { return 0 };
        let count = match link.reader.read(&mut bytes) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => 0,
            result => result.unwrap(),
        };
        self.parser.process(&bytes[..count]);
        self.written.extend(&bytes[..count]);
        count
    }

    /// Reads all that comes for a while, and says how many bytes that was.
    pub fn watch(&mut self, duration: Duration) -> usize {
        let (end, before) = (Instant::now() + duration, self.written.len());
        while Instant::now() < end {
            self.drain(1 << 16);
        }
        self.written.len() - before
    }

    pub fn until(&mut self, what: &str, mut holds: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self) {
            assert!(
                Instant::now() < deadline,
                "waited in vain for {what}:\n{}",
                self.screen().contents()
            );
            self.drain(1 << 16);
        }
        self
    }

    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |terminal| terminal.screen().contents().contains(text))
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap(), signal)
            .unwrap();
    }

    pub fn hang_up(&mut self) {
        self.link = None;
    }

    pub fn exit_code(&mut self) -> u32 {
        self.until("the exit", |terminal| terminal.child.try_wait().unwrap().is_some());
        while self.drain(1 << 16) > 0 {}
        self.child.wait().unwrap().exit_code()
    }

    pub fn assert_restored(&self) {
        let modes =
            format!("{:?}", self.link.as_ref().unwrap().master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON") && modes.contains("ISIG"), "{modes}");
        assert!(!self.screen().alternate_screen() && !self.screen().hide_cursor());
    }

    /// What was printed after the explorer's screen closed.
    pub fn farewell(&self) -> String {
        let written = String::from_utf8_lossy(&self.written);
        written.rsplit_once("\x1b[?25h").map_or("", |(_, after)| after).replace('\r', "")
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}
