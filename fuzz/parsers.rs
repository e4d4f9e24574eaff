//! Any bytes, as each kind of file that flowanneal reads. Only a panic is a find.
#![no_main]

use flowanneal::{DecimalMark, ReadOptions, TimeUnit};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Archives would spend the time in other crates' code.
    if bytes.starts_with(b"PK") || bytes.starts_with(b"\xD0\xCF") {
        return;
    }
    let folder = std::env::temp_dir().join(format!("flowanneal-fuzz-{}", std::process::id()));
    let [whole, first, second] = ["whole", "first", "second"].map(|name| folder.join(name));
    let (one, other) = bytes.split_at(bytes.iter().position(|&byte| byte == b'~').unwrap_or(0));
    let other = other.get(1..).unwrap_or_default();
    std::fs::create_dir_all(&folder).unwrap();
    for (path, bytes) in [(&whole, bytes), (&first, one), (&second, other)] {
        std::fs::write(path, bytes).unwrap();
    }

    let (plain, text) = (ReadOptions::new, String::from_utf8_lossy(other));
    let dated = || plain().start("2027-01-08 08:00").unit(TimeUnit::Minute);
    if one.is_empty() {
        let options = match bytes.len() % 4 {
            0 => plain().transpose(true).empty_is_zero(),
            1 => plain().header(true).decimal(DecimalMark::Comma).due_column("2"),
            2 => dated().weights_are_ranks(true),
            _ => plain().range("B2:F9").header(false),
        };
        drop((plain().read(&whole), options.read(&whole)));
        flowanneal::read_own_formats(&whole);
    } else {
        // After a ~ comes a second file, or a flag's value.
        let second = second.to_string_lossy();
        for options in [
            plain().setups(&second),
            dated().products(&second),
            dated().hours(&text),
            dated().holidays(&text),
        ] {
            drop(options.read(&first));
        }
    }
});
