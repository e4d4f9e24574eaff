//! The template, empty and filled.

mod common;

use common::Sandbox;
use serde_json::json;

#[test]
fn the_example_is_read_with_no_flag_and_no_doubt_and_is_never_written_over() {
    let sandbox = Sandbox::new();
    sandbox.output("template shop.xlsx");
    let shop = sandbox.json("inspect shop.xlsx --strict");
    assert_eq!(shop["machine_names"], json!(["Cut", "Weld", "Coat"]));
    assert_eq!(json!([shop["times"][0], shop["due_dates"][0]]), json!([[108, 192, 84], 960]));
    assert_eq!(shop["setups"]["tables"][2][0], json!([0, 45, 25]));
    sandbox.assert_refuses("template shop.xlsx", "it exists");
}

#[test]
fn a_filled_template_reads_back_as_its_shop() {
    let sandbox = Sandbox::new();
    sandbox.write("orders.csv", include_str!("../assets/paint-line.csv"));
    sandbox.write("setups.csv", include_str!("../assets/paint-changeovers.csv"));
    sandbox.write("ssd.txt", include_str!("fixtures/cases/layout-setups-ssd.txt"));
    sandbox.write(
        "odd.ron",
        r##"(machines: ["Due", "Total", "Line A", "Line B"], jobs: [
            (name: "Total", times: [1, 1.125, 5, 5], due: 40000), (name: "# 007", times: [2, 90, 6, 6]),
            (name: "=1+1", times: [3, 91.125, 11, 0], weight: 2.5), (name: "total", times: [0, 0, 0, 0])])"##,
    );
    let dated = "orders.csv --setups setups.csv --start 2027-01-08T15:00 --hours 8-16 --holidays 2027-01-11..2027-01-12";
    for (number, source) in [dated, "ssd.txt", "odd.ron --unit s", "ta001"].into_iter().enumerate()
    {
        sandbox.output(&format!("template {number}.xlsx --fill {source}"));
        let [own, back] = [source, &format!("{number}.xlsx --strict")]
            .map(|it| sandbox.json(&format!("inspect {it}")));
        for key in [
            "/times",
            "/due_dates",
            "/release_dates",
            "/weights",
            "/unit",
            "/calendar",
            "/setups/tables",
            "/setups/families",
        ] {
            assert_eq!(own.pointer(key), back.pointer(key), "{key} of {source}");
        }
        assert!(own["job_names"].is_null() || own["job_names"] == back["job_names"]);
    }
}
