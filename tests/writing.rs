//! No write destroys anything, and no failure goes unreported.

#![cfg(all(unix, feature = "cli"))]

mod common;

use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

use common::Sandbox;
use common::pty::Terminal;

const SOLVE: &str = "solve ta001 --steps 99 --format csv";
const SHOP: &str = "job,saw,mill\nx;=1+1,1,2\nb,3,4\n";

#[test]
fn descriptors_are_written_in_place() {
    let sandbox = Sandbox::new();
    let front = sandbox.output(SOLVE);
    symlink("/dev/stdout", sandbox.path("link")).unwrap();
    for target in ["/dev/stdout", "/dev/fd/1", "link", "-", "log", "/dev/fd/3 3>>log"] {
        sandbox
            .write("log", "before\n")
            .shell(&format!("\"$FLOWANNEAL\" {SOLVE} -o {target} >> log"));
        assert_eq!(sandbox.read("log"), format!("before\n{front}"), "{target}");
    }
    sandbox.shell(&format!("\"$FLOWANNEAL\" {SOLVE} --schedule /dev/stdout > out"));
    assert!(sandbox.read("out").starts_with(&format!("{front}position,job,")));
    sandbox.shell(&format!(
        "mkfifo pipe; (sleep 0.2; cat pipe > got) & \"$FLOWANNEAL\" {SOLVE} -o pipe; wait"
    ));
    assert_eq!(sandbox.read("got"), front);
    assert!(!sandbox.path("-").exists());
}

#[test]
fn a_pipe_with_nobody_at_the_other_end_does_not_freeze_the_explorer() {
    let sandbox = Sandbox::new();
    sandbox.shell("mkfifo pipe");
    let mut terminal = Terminal::explorer(&sandbox, "ta001");
    terminal.press("e\r\x15pipe\r").expect("nothing is reading from it");
    terminal.press("\x15/dev/stdout\r").expect("that is this screen");
    assert_eq!(
        terminal
            .press("\x15\ropipe\r")
            .expect("only be read at the start")
            .press("\x03")
            .exit_code(),
        0
    );
}

#[test]
fn an_output_that_would_replace_an_input_or_another_output_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("shop.csv", SHOP).write("my.ron", "(seed: 2)").write("front.dat", "8 11\n");
    symlink("shop.csv", sandbox.path("soft")).unwrap();
    std::fs::hard_link(sandbox.path("shop.csv"), sandbox.path("hard")).unwrap();
    sandbox.output("solve shop.csv --save run.ron");
    let cases = [
        ("solve shop.csv --schedule shop.csv", "--schedule: shop.csv is also the instance"),
        ("solve shop.csv --trace soft", "soft is also the instance"),
        ("solve shop.csv --save hard", "hard is also the instance"),
        ("solve shop.csv -o a.csv --schedule ./a.csv", "./a.csv is also the file of --output"),
        ("solve shop.csv --config my.ron -o my.ron", "is also the config"),
        ("solve --resume run.ron -o run.ron", "is also the saved run"),
        ("shop.csv --reference front.dat -o front.dat", "is also the reference"),
        ("tune shop.csv --write-config shop.csv", "is also the instance"),
    ];
    cases.into_iter().for_each(|(call, expected)| sandbox.assert_refuses(call, expected));
    for command in ["inspect", "eval --order 1,2", "sweep", "compare", "tune", ""] {
        sandbox.assert_refuses(&format!("{command} shop.csv -o shop.csv"), "is also the instance");
    }
    assert_eq!(sandbox.shell("\"$FLOWANNEAL\" solve - -o shop.csv < shop.csv").code, Some(2));
    assert!(sandbox.read("shop.csv") == SHOP && !sandbox.path("a.csv").exists());
    sandbox.output("solve --resume run.ron --save run.ron -o /dev/null --trace /dev/null");
}

#[test]
fn a_file_keeps_its_protection_its_links_and_its_owner() {
    let sandbox = Sandbox::new();
    let front = sandbox.output(SOLVE);
    sandbox.write("locked", "mine").write("first", "old ".repeat(999)).write("theirs", "old");
    std::fs::set_permissions(sandbox.path("locked"), PermissionsExt::from_mode(0o444)).unwrap();
    let refused = sandbox.run_on(&format!("{SOLVE} -o locked"), "");
    assert!(
        refused.code == Some(1) && refused.stderr.contains("read-only") && refused.stdout == front
    );
    assert_eq!(sandbox.read("locked"), "mine");

    symlink("target", sandbox.path("dangling")).unwrap();
    std::fs::hard_link(sandbox.path("first"), sandbox.path("second")).unwrap();
    // Only root can give a file away.
    let _ = std::os::unix::fs::chown(sandbox.path("theirs"), Some(4321), Some(4321));
    let owner = || {
        sandbox.path("theirs").metadata().map(|file| (file.uid(), file.gid(), file.mode())).unwrap()
    };
    let before = owner();
    ["dangling", "first", "theirs"]
        .iter()
        .for_each(|name| _ = sandbox.output(&format!("{SOLVE} -o {name}")));
    assert_eq!(["target", "second", "theirs"].map(|name| sandbox.read(name)), [&*front; 3]);
    assert!(sandbox.path("dangling").is_symlink() && owner() == before);
}

#[test]
#[cfg(target_os = "linux")]
fn every_failure_is_reported_and_a_missing_folder_before_the_run() {
    let sandbox = Sandbox::new();
    let finished = sandbox.run_on(&format!("{SOLVE} --trace nope/t --save /dev/full"), "");
    let place =
        |text: &str| finished.stderr.find(text).unwrap_or_else(|| panic!("{}", finished.stderr));
    assert!(
        place("warning: --trace nope/t") < place("hybrid:")
            && place("hybrid:") < place("error: cannot write nope/t")
    );
    assert!(place("error: cannot write /dev/full") > 0 && finished.code == Some(1));

    let full = sandbox.shell(&format!("\"$FLOWANNEAL\" {SOLVE} > /dev/full"));
    let kept = full.stderr.trim_end().rsplit_once("the result is in ").unwrap().1;
    assert_eq!(sandbox.read(kept), finished.stdout);
    assert_eq!(sandbox.path("state/flowanneal").metadata().unwrap().mode() & 0o777, 0o700);
}

#[test]
fn no_part_of_a_name_is_a_formula_where_semicolons_split() {
    let schedule = Sandbox::new()
        .write("shop.csv", SHOP)
        .output("eval shop.csv --order 1,2 --schedule --format csv");
    assert!(schedule.contains(",\"x;'=1+1\","), "{schedule}");
}
