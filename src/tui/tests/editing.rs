//! Changing an order by hand in the Gantt view.

use super::harness::Bench;
use crate::shop::{Instance, Objective, Problem};

/// On one machine, where the file's order is the only one with nobody late.
fn bench() -> Bench {
    let names = ["Gate", "Door", "Rail", "Shelf", "Stair"].map(str::to_owned).to_vec();
    let times = [[10], [20], [30], [40], [50]];
    let instance = Instance::assemble(&times, Some(vec![10, 30, 60, 100, 150]), Some(names), None);
    let mut bench = Bench::new(Problem::new(instance.unwrap(), Objective::Tardiness));
    bench.wait(5).press("3");
    bench
}

#[test]
fn an_order_is_found_and_moved_and_those_that_slip_are_named() {
    let mut bench = bench();
    assert!(bench.press("/s\n").screen().contains("could be any of: Shelf, Stair"));
    let screen = bench.press("h\nj").screen();
    assert!(
        screen.contains("Shelf ends 70. Slips: Rail +40, now late")
            && screen.contains("1 late (was 0)"),
        "{screen}"
    );
    assert_eq!(*bench.press("Mdoor\n").app.schedule().order, [0, 3, 1, 2, 4]);
    assert_eq!(*bench.press("U").app.schedule().order, [0, 1, 3, 2, 4]);
    let app = &bench.press("\x1b").app;
    assert_eq!((&*app.schedule().order, app.focus.position), (&[0, 1, 2, 3, 4][..], 3));
}

#[test]
fn neither_a_move_nor_the_search_takes_a_pinned_order_from_its_place() {
    let mut bench = bench();
    assert_eq!(*bench.press("/stair\nM2\n*/gate\nM5\n").app.schedule().order, [1, 4, 2, 3, 0]);
    assert_eq!(*bench.press("\n").app.schedule().order, [0, 4, 1, 2, 3]);
    assert!(bench.screen().contains("*2  Stair"), "{}", bench.screen());
    assert_eq!(*bench.press("U").app.schedule().order, [1, 4, 2, 3, 0]);
}
