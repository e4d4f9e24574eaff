//! A week of replanning with random news, beside a shop that is simulated minute by minute.

#![cfg(feature = "cli")]

mod common;

use std::collections::BTreeMap;
use std::ops::Range;

use common::Sandbox;
use rand::{RngExt, SeedableRng};

const MACHINES: [&str; 3] = ["Cut", "Coat", "Pack"];
const COLOURS: [&str; 3] = ["red", "blue", "white"];

/// The working minute, from Monday 08:00, on the wall clock. A break is on the side that `is_end` says.
fn clock(minute: usize, is_end: bool) -> String {
    let (day, within) =
        ((minute - usize::from(is_end)) / 480, (minute - usize::from(is_end)) % 480);
    let wall = 480 + within + 60 * usize::from(within >= 240) + usize::from(is_end);
    format!("2027-03-{:02}T{:02}:{:02}:00", 1 + day + 2 * (day / 5), wall / 60, wall % 60)
}

fn changeover(machine: usize, from: usize, to: usize) -> usize {
    if from == to { 0 } else { [0, 15 + 10 * from, 5 + to][machine] }
}

#[derive(Clone)]
struct Order {
    times: [usize; 3],
    colour: usize,
    due: usize,
    is_cancelled: bool,
}

#[derive(Clone, Default)]
struct Machine {
    /// Its place in the sequence.
    next: usize,
    colour: Option<usize>,
    set_up: usize,
    worked: usize,
    down: Vec<Range<usize>>,
}

#[derive(Clone, Default)]
struct Shop {
    orders: Vec<Order>,
    sequence: Vec<usize>,
    machines: [Machine; 3],
    now: usize,
    /// By order and machine, the first minute of work and, if it is done, the end.
    log: BTreeMap<(usize, usize), (usize, Option<usize>)>,
}

impl Shop {
    fn tick(&mut self) {
        // From the last machine, so that no job passes two in a minute.
        for index in (0..3).rev() {
            let has_arrived =
                index == 0 || self.machines[index - 1].next > self.machines[index].next;
            let machine = &mut self.machines[index];
            let Some(&job) = self.sequence.get(machine.next) else { continue };
            let order = &self.orders[job];
            if machine.down.iter().any(|window| window.contains(&self.now)) {
                continue;
            } else if machine.set_up
                < machine.colour.map_or(0, |from| changeover(index, from, order.colour))
            {
                machine.set_up += 1;
            } else if has_arrived {
                let entry = self.log.entry((job, index)).or_insert((self.now, None));
                machine.worked += 1;
                if machine.worked == order.times[index] {
                    entry.1 = Some(self.now + 1);
                    (machine.next, machine.colour) = (machine.next + 1, Some(order.colour));
                    (machine.set_up, machine.worked) = (0, 0);
                }
            }
        }
        self.now += 1;
    }

    /// So many orders have had work or a setup.
    fn begun(&self) -> usize {
        self.machines
            .iter()
            .map(|it| it.next + usize::from(it.set_up + it.worked > 0))
            .max()
            .unwrap()
    }

    fn book(&self) -> String {
        let row = |(job, order): (usize, &Order)| {
            let ([cut, coat, pack], colour) = (order.times, COLOURS[order.colour]);
            let status = if order.is_cancelled { "cancelled" } else { "" };
            format!("SO-{job},{cut},{coat},{pack},{colour},{},{status}\n", clock(order.due, true))
        };
        let rows: String = self.orders.iter().enumerate().map(row).collect();
        format!("Order,Cut (min),Coat (min),Pack (min),Colour,Due,Status\n{rows}")
    }

    /// Each operation that is not yet finished, if the sequence is kept to.
    fn forecast(&self) -> Vec<[String; 4]> {
        let mut later = self.clone();
        while later.machines[2].next < later.sequence.len() {
            later.tick();
        }
        let operations =
            later.sequence.iter().flat_map(|&job| (0..3).map(move |machine| (job, machine)));
        let row = |(job, machine): (usize, usize)| {
            let (start, end) = later.log[&(job, machine)];
            let end = end.filter(|&end| end > self.now)?;
            Some([
                format!("SO-{job}"),
                (machine + 1).to_string(),
                clock(start, false),
                clock(end, true),
            ])
        };
        operations.filter_map(row).collect()
    }
}

fn changeovers() -> String {
    let pairs = (0..27).map(|it| (it / 9, it / 3 % 3, it % 3));
    let row = |(machine, from, to): (usize, usize, usize)| {
        format!(
            "{},{},{},{}\n",
            COLOURS[from],
            COLOURS[to],
            MACHINES[machine],
            changeover(machine, from, to)
        )
    };
    format!("From,To,Machine,Time (min)\n{}", pairs.map(row).collect::<String>())
}

fn week(seed: u64) {
    let (sandbox, mut shop, mut random) =
        (Sandbox::new(), Shop::default(), rand_pcg::Pcg64Mcg::seed_from_u64(seed));
    sandbox.write("setups.csv", changeovers());
    let (mut from, mut down) = (String::new(), String::new());
    while shop.now < 5 * 480 {
        for _ in 0..if shop.now == 0 { 8 } else { random.random_range(1..4) } {
            let (times, colour) =
                ([0; 3].map(|_| random.random_range(10..150)), random.random_range(0..3));
            let due = shop.now + random.random_range(200..1500);
            shop.orders.push(Order { times, colour, due, is_cancelled: false });
        }
        let waiting = shop.sequence.split_off(shop.begun());
        if let Some(&job) = waiting.last().filter(|_| random.random_bool(0.3)) {
            shop.orders[job].is_cancelled = true;
        }
        if random.random_bool(0.6) {
            let (machine, start) =
                (random.random_range(0..3), shop.now + 30 * random.random_range(0..10));
            let end = start + random.random_range(1..200);
            down += &format!(
                " --down {}={}..{}",
                MACHINES[machine],
                clock(start, false),
                clock(end, true)
            );
            shop.machines[machine].down.push(start..end);
        }
        let (name, algorithm) = (shop.now, ["hybrid", "sa", "psa"][random.random_range(0..3)]);
        sandbox.write("book.csv", shop.book()).output(&format!(
            "solve book.csv --setups setups.csv --hours 'Mon-Fri 08:00-12:00 13:00-17:00' --start {} {from} {down} \
             --algorithm {algorithm} --steps 2000 --runs 1 --schedule {name}.csv --schedule {name}.xlsx",
            clock(shop.now, false)
        ));
        let plan = sandbox.read(&format!("{name}.csv"));
        let rows = Vec::from_iter(plan.lines().map(|line| Vec::from_iter(line.split(','))));
        let columns = ["job_name", "machine", "start_at", "end_at"]
            .map(|key| rows[0].iter().position(|&it| it == key).unwrap());
        let planned = Vec::from_iter(
            rows[1..].iter().map(|row| columns.map(|column| row[column].to_owned())),
        );
        for job in planned.iter().map(|row| row[0][3..].parse().unwrap()) {
            if !shop.sequence.contains(&job) {
                shop.sequence.push(job);
            }
        }
        assert_eq!(
            shop.sequence.len(),
            shop.orders.iter().filter(|order| !order.is_cancelled).count()
        );
        assert_eq!(
            planned,
            shop.forecast(),
            "seed {seed}, minute {}, {from} {down}\n{plan}",
            shop.now
        );
        from = format!("--from {name}.{}", ["csv", "xlsx"][random.random_range(0..2)]);
        (0..random.random_range(20..400)).for_each(|_| shop.tick());
    }
}

#[test]
fn each_plan_of_a_week_is_what_the_shop_would_do() {
    (0..20).for_each(week);
}
