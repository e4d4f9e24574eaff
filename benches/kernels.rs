//! Each kernel at each SIMD level, on the same neighbours: `cargo bench --bench kernels`.

mod common;

use std::time::Duration;

use common::{Plain, neighbours, taillard};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use flowanneal::{Evaluator, Objectives, SimdLevel};

fn kernels(criterion: &mut Criterion) {
    for problem in [1, 51, 101].map(taillard) {
        let ((moves, orders), mut plain) = (neighbours(&problem), Plain::new(&problem));
        let expected: Vec<_> =
            orders.iter().map(|order| problem.evaluate(order).unwrap()).collect();
        let mut group = criterion.benchmark_group(problem.instance().name());
        group.throughput(Throughput::Elements(moves.len() as u64));
        let mut bench = |name: String, kernel: &mut dyn FnMut(&mut [Objectives])| {
            let mut results = vec![Objectives::default(); moves.len()];
            kernel(&mut results);
            assert_eq!(results, expected, "{name}");
            group.bench_function(name, |bencher| bencher.iter(|| kernel(&mut results)));
        };
        bench("plain".into(), &mut |results| {
            orders.iter().zip(results).for_each(|(order, result)| *result = plain.evaluate(order))
        });
        for level in SimdLevel::available() {
            let mut evaluator = Evaluator::new(&problem, level);
            bench(format!("{level}/orders"), &mut |results| {
                results.copy_from_slice(&evaluator.orders(&orders))
            });
            for g in [8, 64] {
                bench(format!("{level}/neighbours/g{g}"), &mut |results| {
                    moves
                        .chunks(g)
                        .zip(results.chunks_mut(g))
                        .for_each(|(moves, results)| evaluator.neighbours(moves, results));
                });
            }
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1)).sample_size(20);
    targets = kernels
}
criterion_main!(benches);
