//! A small file for each kind of layout and of fault.

use super::*;

const PLAIN: &str = "5 7; 8 2; 4 6";
const DATED: &str = "5 7; 8 2; 4 6 / 30 20 25";

#[test]
fn each_kind_of_file_is_read_rightly_and_says_how() {
    let cases = [
        ("3 2\n0 5 1 7\n0 8 1 2\n0 4 1 6\n", "", PLAIN, "pairs"),
        (
            "3 2\r\n1 5 2 7\r\n1 8 2 2\r\n1 4 2 6\r\nReldue\r\n3 30 -1 1\r\n0 20 -1 1\r\n0 25 -1 2\r\nLB 21\r\n",
            "",
            DATED,
            "due dates, release dates",
        ),
        ("3\n2\n5 7\n8 2\n4 6\n30 20 25\n", "", DATED, "read as due dates"),
        ("3 2\n5 8 4\n7 2 6\n", "", PLAIN, "rows are read as machines"),
        ("4 2\n0 9 1 4\n7 2 6 3\n", "", "0 7; 9 2; 1 6; 4 3", "rows are read as machines"),
        (
            "3 2\n0 5 1 7\n0 8 1 2\n0 4 1 6\nReldue\n-1\t30\t-1\t1\n-1\t20\t-1\t1\n-1\t25\t-1\t1\n",
            "",
            DATED,
            "Reldue",
        ),
        ("```\nsaw,mill,\n5,7,a\n8,2,b\n4,6,c\n```\n", "", PLAIN, "job names: column 3"),
        ("job,saw,mill\nx,1,2\ny,2,4\n,3,6\n", "", "1 2; 2 4", "ignored as totals"),
        ("Plan for 2025\nJob M1 M2\na 5 7\nb 8 2\nc 4 6\n", "", PLAIN, "ignored above the table"),
        ("Big gear  5  7\nShaft  8  2\nSmall red wheel  4  6\n", "", PLAIN, "job names"),
        ("3,2\n5,7\n8,2\n4,6\n", "", PLAIN, "size and matrix"),
        ("3 2\n1 5 7\n2 8 2\n3 4 6\n", "", PLAIN, "is an id"),
        ("jobs machines\n2 3\n5 8 4\n7 2 6\n", "", "5 8 4; 7 2 6", "--transpose"),
        ("3\n2\n99\n0\n30\n5 7\n1\n20\n8 2\n2\n25\n4 6\n", "", DATED, "ParadisEO"),
        ("5,7\n8,2\n4,6\n", "--header no", PLAIN, "commas"),
        ("5\n8\n4\n", "", "5; 8; 4", "1 machine"),
        ("5,8,4\n7,2,6\n", "", "5 8 4; 7 2 6", "--transpose"),
        ("5,8,4\n7,2,6\n", "--transpose", PLAIN, "rows are read as machines"),
        ("1;5;7\n2;8;2\n3;4;6\n", "", PLAIN, "column 1 is an id"),
        (",0,1\n0,5,7\n1,8,2\n2,4,6\n", "", PLAIN, "read as the header"),
        ("Job,1,2,Due\nA,5,7,30\nB,8,2,20\nC,4,6,25\n", "", DATED, "due dates: column \"Due\""),
        ("Zadanie;M1;M2\n17;5;7\n4;8;2\n9;4;6\n", "", PLAIN, "job names: column \"Zadanie\""),
        (
            "Lp.,Nazwa,Cięcie,Gięcie\n1,Oś,5,7\n2,Wał 2,8,2\n3,\"Koło, duże\",4,6\n",
            "",
            PLAIN,
            "\"Lp.\" is an id",
        ),
        (
            "JOB\tDUE DATE\tWEIGHT\tRelease\tsaw\tmill\na\t30\t1\t0\t5\t7\nb\t20\t3\t2\t8\t2\nc\t25\t2\t9\t4\t6\n",
            "",
            DATED,
            "--objective weighted-tardiness",
        ),
        (
            "Week 12 plan,,\n\nPart,Saw,Mill\n,(min),(min)\na,5,7\n,,\nb,8,2\nc,4,6\nTotal,17,15\n\nChecked on Monday\n",
            "",
            PLAIN,
            "ignored as totals",
        ),
        ("Week,12\nPart,Saw,Mill\na,5,7\nb,8,2\nc,4,6\n", "", PLAIN, "ignored above the table"),
        (",Times,,Due\nJob,Saw,Mill,\na,5,7,30\nb,8,2,20\nc,4,6,25\n", "", DATED, "due dates"),
        ("5,7,12\n8,2,10\n4,6,10\n17,15,32\n", "", PLAIN, "adds up the others"),
        ("saw mill\na 5 7\nb 8 2\nc 4 6\n", "", PLAIN, "machines: columns saw, mill"),
        (
            "Job  Machine 1  Machine 2  Due date\nJ1 5 7 30\nJ2 8 2 20\nJ3 4 6 25\n",
            "",
            DATED,
            "Machine 1, Machine 2",
        ),
        ("# job m1 m2 due\n7 5 7 30\n3 8 2 20\n9 4 6 25\n", "", DATED, "due dates"),
        ("#,A,B\n#11,5,7\n#12,8,2\n#14,4,6\n", "", PLAIN, "job names"),
        (
            "| job | saw | mill |\n|---|---|---|\n| a | 5 | 7 |\n| b | 8 | 2 |\n| c | 4 | 6 |\n",
            "",
            PLAIN,
            "bars",
        ),
        ("sep=;\njob;a;b\nx;5;7\ny;8;2\nz;4;6\n", "", PLAIN, "semicolons"),
        ("# times, by machine\nM1: 5 8 4\nM2: 7 2 6\n", "", PLAIN, "as their labels say"),
        (",J1,J2,J3\nSaw,5,8,4\nMill,7,2,6\nDue,30,20,25\n", "", DATED, "due dates: row \"Due\""),
        ("job;a;b\nx;0,5;1,25\ny;0;3\n", "", "0.5 1.25; 0 3", "2 jobs"),
        ("0,5 1,25\n0 3\n7 1\n", "", "0.5 1.25; 0 3; 7 1", "spaces"),
        ("job;a;b\nx;1.250;2.000,5\ny;3;4\n", "--decimal comma", "1250 2000.5; 3 4", "2 jobs"),
        (
            "job,machine,time,due\na,saw,5,30\na,mill,7,30\nb,saw,8,20\nb,mill,2,\nc,saw,4,25\nc,mill,6,25\n",
            "",
            DATED,
            "long form",
        ),
        ("1 1 5\n2 1 8\n3 1 4\n1 2 7\n2 2 2\n3 2 6\n", "", PLAIN, "long form"),
        (
            "job,M1,M2,limit\na,5,7,30\nb,8,2,20\nc,4,6,25\n",
            "--due-column limit",
            DATED,
            "due dates: column \"limit\"",
        ),
        (
            "job,M1,M2,bin\na,5,7,30\nb,8,2,20\nc,4,6,25\n",
            "--ignore-column 4",
            PLAIN,
            "ignored as asked",
        ),
        (
            "job,saw,mould release\na,5,7\nb,8,2\nc,4,6\n",
            "--machine-column 'Mould release'",
            PLAIN,
            "saw, mould release",
        ),
        (
            "(jobs: [(times: [5, 7], due: 30), (times: [8, 2.0], due: Some(20)), (times: [4, 6], due: 25)])",
            "",
            DATED,
            "RON",
        ),
    ];
    for (text, flags, expected, said) in cases {
        let reading = read(text, flags).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(numbers(&reading.instance), expected, "{text}");
        let (problem, origin) = reading.into_problem(crate::shop::Objective::Flowtime);
        let account = origin.account(&problem).collect::<Vec<_>>().join("\n");
        assert!(account.contains(said), "{text}\n{account}");
    }
}

#[test]
fn each_kind_of_fault_gets_its_place_value_and_remedy() {
    let cases = [
        ("job,a,b\nx,1,2\ny,,4\n", "line 3, column 2: the time is empty; fill it in"),
        ("job,a,b\nx,1,2\n\ny,3\n", "line 4, column 3: the time is empty"),
        ("job,a,b\nx,1,2\nw,1,2\ny", "line 4, column 2: the time is empty"),
        ("job,a,b\nx,1,2\ny,3,4,5\n", "line 3, column 4: \"5\" is past the table's 3 columns"),
        ("job,a,b\nx,1,5,2,5\ny,3,5,4,5\n", "line 2, column 4: \"2\" is past"),
        ("job,a,b\nx,1,-2\ny,3,4\n", "line 2, column 3: the time \"-2\" is negative"),
        (
            "job,a,b\nx,n/a,n/a\ny,3,4\nz,3,5\n",
            "line 2, column 2: the time \"n/a\" is not a number",
        ),
        ("job,a,b\nx,1,5 kg\ny,3,4\n", "\"5 kg\" is not a number"),
        ("job,a,b\nx,1,NaN\ny,3,4\n", "\"NaN\" is not a number"),
        (
            "job,a,due\nx,1,2025-03-14\ny,3,2025-03-15\n",
            "line 2, column 3: the due date \"2025-03-14\" is a calendar date",
        ),
        ("job,a,due\nx,1,20250314\ny,3,20250315\n", "is a calendar date"),
        ("job,a,due,deadline\nx,1,9,9\n", "give --due-column due or --due-column deadline"),
        ("job;a\nx;1.250\ny;3\n", "--decimal point or --decimal comma"),
        ("1,5,7\n#REF!,8,2\n3,4,6\n", "line 2, column 1: the time is the error \"#REF!\""),
        (
            "numbr of jobs\n1 1\nprocessing times\n4\nnumber of jobs\n1 1\nprocessing times\n5\n",
            "line 2: \"1 1\" belongs to no instance",
        ),
        ("job;a\nx;1,250\ny;3\n", "--decimal point or --decimal comma"),
        ("job,a,b\n\"x,1,2\ny,3,4\n", "line 2, column 1: a quote opens here"),
        ("3 2\n0 5 1 7\n0 8 1 2\n", "line 3: the data ends before job 3 of 3"),
        ("2 2\n0 5 1 7\n1 8 0 2\n", "line 3, column 1: \"1\" stands where machine 0 should"),
        (
            "2 3\n5 7 1\n8 2 1\n4 6 1\n",
            "line 4, column 1: \"4 6 1\" is more data than the header announces",
        ),
        ("0 5 1 7\n0 8 1 2\n0 4 1 6\n0 1 1 1\n", "add a first line \"4 2\""),
        (
            "job,machine,time\na,saw,5\na,mill,7\nb,mill,2\nb,saw,8\n",
            "line 4, column 2: \"mill\" comes before \"saw\" here, and other jobs have another order, as in a job shop",
        ),
        ("4000000000 5\n1 2 3 4 5\n", "line 1: 4000000000 jobs is over the limit of 10000"),
        ("9000 900\n", "over the limit of 2000000"),
        ("(jobs: [\n(times: [5, -7])])", "line 2, column 13: the time \"-7\" is negative"),
        ("(version: 4, tasks: [])", "format version 4"),
        ("", "there are no times in it"),
        ("\u{7f}ELF\x02\x01\x01\0abcdefgh\0ijklmnop", "not a text file"),
    ];
    for (text, expected) in cases {
        let message =
            read(text, "").map(|reading| numbers(&reading.instance)).expect_err(text).to_string();
        assert!(message.contains(expected), "{text}\n{message}");
    }
    assert!(
        read("3 2\n0 5 1 7\n0 8 1 2\n0 4 1 6\n", "--due-column 2")
            .unwrap_err()
            .to_string()
            .contains("does not apply")
    );
    assert!(
        read("1,2,3,4,5,6,7,8,9,10\n".repeat(10_100), "")
            .unwrap_err()
            .to_string()
            .contains("over the limit")
    );
}

#[test]
fn a_guess_is_a_doubt_that_each_of_its_flags_settles() {
    let cases = [
        ("job,M1,M2,limit\na,5,7,30\n", "--due-column limit"),
        ("5,7,3,90\n8,2,4,70\n4,6,9,65\n3,3,3,80\n9,1,5,75\n", "--due-column 4"),
        ("Pedido,Corte,Solda\n4711,5,3\n4820,6,2\n4733,1,9\n", "--ignore-column Pedido"),
        ("Kod;Weld;Paint\n1;5;3\n2;6;2\n3;1;9\n", "--ignore-column Kod"),
        ("5,8,4\n7,2,6\n", "--transpose"),
    ];
    for (text, flag) in cases {
        let reading = read(text, "").unwrap_or_else(|error| panic!("{text}\n{error}"));
        let [doubt] = reading.doubts() else { panic!("{text}\n{:?}", reading.doubts()) };
        assert!(doubt.flags.contains(&flag.to_owned()), "{doubt}");
        assert!(read(text, "--strict").unwrap_err().to_string().contains(flag));
        for flag in &doubt.flags {
            read(text, &format!("--strict {flag}"))
                .unwrap_or_else(|error| panic!("{flag}: {error}"));
        }
    }
}

#[test]
fn values_and_flags_are_read_as_a_planner_means_them() {
    let cases: [(&[u8], _, _); 9] = [
        (b"job,a,b\nx,5 min,7 min\ny,8 min,0:02\nz,4 min,0.1 h\n", "", PLAIN),
        (b"job,a,b\nx,-,7\ny,8,\n", "--empty zero", "0 7; 8 0"),
        (b",job,a,b,c\n,x,5,9,7\n,y,8,9,2\n,z,4,9,6\n", "--ignore-column D", PLAIN),
        (b",job,a,b,c\n,x,5,9,7\n,y,8,9,2\n,z,4,9,6\n", "--ignore-column 4", PLAIN),
        (b"job,a,b\nx,5,7\ny,8,2\nTotal Care shelf,4,6\n", "", PLAIN),
        (b"job,machine,time\na,Saw,5\na,Mill,7\nb,saw,8\nb,MILL,2\nc,saw,4\nc,mill,6\nSumma,,32\n", "", PLAIN),
        (b"Teil;S\x84ge;Fr\x84se;F\x84llig\na;5;7;30\nb;8;2;20\nc;4;6;25\n", "--encoding cp850", DATED),
        (b"Teil;S\x84ge;Fr\x84se;F\x84llig\na;5;7;30\nb;8;2;20\nc;4;6;25\n", "", DATED),
        (b"/* 3, 2 */ (jobs: [(times: [5, 7]), (times: [8, 2]), (times: [4, 6])])", "", PLAIN),
    ];
    for (bytes, flags, expected) in cases {
        let text = String::from_utf8_lossy(bytes);
        let reading = read(bytes, flags).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(numbers(&reading.instance), expected, "{text}");
    }
}

#[test]
fn extra_columns_of_the_long_form_do_not_count_against_the_limits() {
    let row = |index: usize| {
        format!("j{},m{},{},a,b,c,d,e,f\n", index / 3, index % 3, 1 + index * 7 % 23)
    };
    let text = "job,machine,time,n1,n2,n3,n4,n5,n6\n".to_owned()
        + &(0..10_200).map(row).collect::<String>();
    let instance = read(text, "").unwrap().instance;
    assert_eq!((instance.jobs(), instance.machines()), (3_400, 3));
}

#[test]
fn an_instance_is_picked_from_several_by_name_or_number() {
    let taillard = |rows| {
        format!(
            "number of jobs, number of machines, initial seed :\n 3 2 77\nprocessing times :\n{rows}"
        )
    };
    let library =
        |name, rows| format!("+++\ninstance {name}\n+++\nA made-up 3x2 shop\n3 2\n{rows}");
    let files = [
        (taillard("1 1 1\n1 1 1\n") + &taillard("5 8 4\n7 2 6\n"), "instance-2"),
        (
            format!(
                "Prose, with 2 numbers: 3 4.\n{}{}+++ END +++\n",
                library("one", "0 1 1 1\n0 1 1 1\n0 1 1 1\n"),
                library("two", "0 5 1 7\n0 8 1 2\n0 4 1 6\n")
            ),
            "TWO",
        ),
    ];
    for (text, name) in files {
        assert!(
            read(&text, "").unwrap().notes()[0]
                .contains("instance 1 of 2; --instance picks another")
        );
        for wanted in [name, "2"] {
            assert_eq!(
                numbers(&read(&text, &format!("--instance {wanted}")).unwrap().instance),
                PLAIN
            );
        }
        assert!(
            read(&text, "--instance 3").unwrap_err().to_string().contains("a number from 1 to 2")
        );
    }
}

#[test]
fn workbooks_have_sheets_floats_dates_and_a_size_limit() {
    let rows = |text: &str| {
        text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect()
    };
    let bytes = workbook(&[
        ("Blank", Vec::new()),
        ("Plan", rows("job,saw\na,0.30000000000000004")),
        ("Dated", rows("job,saw,due\na,1,2025-03-14")),
    ]);
    assert_eq!(numbers(&read(&bytes, "").unwrap().instance), "0.3");
    let message = read(&bytes, "--sheet dated").unwrap_err().to_string();
    assert!(
        message
            .contains("line 4, column 4, cell D4: the due date \"2025-03-14\" is a calendar date"),
        "{message}"
    );

    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive
        .start_file(
            "xl/sharedStrings.xml",
            zip::write::SimpleFileOptions::default().compression_level(Some(1)),
        )
        .unwrap();
    std::io::Write::write_all(&mut archive, &vec![b' '; 65 << 20]).unwrap();
    assert!(
        read(archive.finish().unwrap().into_inner(), "")
            .unwrap_err()
            .to_string()
            .contains("limit of 64 MB")
    );
}
