//! Orders, products and details on sheets or in files of their own.

use super::*;

const ORDERS: &str =
    "Orders: Order,Product,Qty,Due\nA,Hinge,10,300\nB,Bracket,2,200\nC,hinge,1,150";
const WIDE: &str =
    "Products: Product,Cut (min/pc),Bend (min/pc)\nBracket,2,X\nHinge,1,1.5\nSpare,9,9";
const LONG: &str = "Routing: Product,Step,Machine,Time (min/pc)\nHinge,20,Bend,1.5\nHinge,10,Cut,1\nBracket,10,Cut,2";
const RIGHT: &str = "10 15; 4 0; 1 1.5 / 300 200 150";

/// Each with its reading and its doubts.
pub fn books() -> Vec<(String, String)> {
    let undated = "Orders: Order,Item,Qty\nA,Hinge,10\nB,Bracket,2\nC,Hinge,1";
    let times = "Times: Job,Cut,Bend\nA,5,7\nB,8,2\nC,4,6";
    let books: [(&[&str], &str); 11] = [
        (&[ORDERS, WIDE], RIGHT),
        (&[WIDE, ORDERS], RIGHT),
        (&[LONG, ORDERS], RIGHT),
        (&[undated, LONG, "Deadlines: Order,Minutes\nC,150\nB,200\nA,300"], RIGHT),
        (
            &[ORDERS, "Products: Machine,Bracket,Hinge\nCut (min/pc),2,1\nBend (min/pc),0,1.5"],
            RIGHT,
        ),
        (&[ORDERS, &WIDE.replace(" (min/pc)", "")], &format!("{RIGHT} ? column \"Qty\"")),
        (
            &["Pantanir: Pöntun,Vara,Magn\nA,Hinge,10\nB,Bracket,2\nC,Hinge,1", WIDE],
            "1 1.5; 2 0; 1 1.5 ? column \"Magn\"",
        ),
        (&["Orders: Order,Product\nA,Hinge\nB,Hinge", WIDE], "1 1.5; 1 1.5"),
        (
            &[times, "Skil: Job,Frestur\nA,30\nB,20\nC,25"],
            "5 7; 8 2; 4 6 ? in sheet \"Skil\", column \"Frestur\"",
        ),
        (
            &[times, "Plan: Position,Job,Start,End\n1,C,0,10\n2,A,4,17\n3,B,9,19"],
            "5 7; 8 2; 4 6 ? sheet \"Plan\"",
        ),
        (&[times, "Prices: Steel,4\nPaint,9"], "5 7; 8 2; 4 6"),
    ];
    books.map(|(sheets, right)| (sheets.join("\n\n"), right.to_owned())).into()
}

#[test]
fn sheets_are_joined_on_the_column_that_they_share() {
    for (book, right) in books() {
        assert_eq!(outcome(read(file(&book), "")), right, "{book}");
    }
}

#[test]
fn products_may_be_a_file_of_their_own() {
    let body = |sheet: &str| sheet.split_once(": ").unwrap().1.to_owned();
    for products in
        [body(WIDE).into(), body(LONG).into(), file(&format!("Cover: Edition,4\n\n{WIDE}"))]
    {
        let named = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&named, products).unwrap();
        let flag =
            format!("--products {}", crate::text::shell_word(&named.path().to_string_lossy()));
        assert_eq!(outcome(read(body(ORDERS), &flag)), RIGHT);
    }
}

#[test]
fn an_order_whose_product_is_missing_or_listed_twice_is_named() {
    for (products, said) in [
        (
            WIDE.replace("Bracket", "Brace"),
            "cell C5: order \"B\" is for \"Bracket\", which is not in sheet \"Products\"",
        ),
        (
            WIDE.replace("Spare", "Bracket"),
            "order \"B\" is for \"Bracket\", which is listed twice in sheet \"Products\", at lines 4, 6",
        ),
        (
            WIDE.replace("1.5", "-1"),
            "sheet \"Products\", line 5, column 4, cell D5: the time \"-1\"",
        ),
    ] {
        let message = outcome(read(file(&format!("{ORDERS}\n\n{products}")), ""));
        assert!(
            message.contains(said) && message.ends_with("flowanneal template shop.xlsx"),
            "{message}"
        );
    }
}
