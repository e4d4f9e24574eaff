#!/usr/bin/env python3
"""Percent above the best known makespan on shops with stations: flowanneal beside PyJobShop.

    scripts/stations.py BEST.csv INSTANCE... [--pyjobshop 1 30]

BEST.csv has rows of file, objective and value. flowanneal gets n*m ms on one thread. PyJobShop,
from `pip install pyjobshop`, gets each given multiple of that on every core.
"""

import argparse
import csv
import importlib
import json
import statistics
import subprocess
from pathlib import Path

BINARY = Path(__file__).parent.parent / "target/release/flowanneal"


def by_flowanneal(path: Path, seconds: float, simd: str) -> float:
    flags = ["--threads", "1", "--time-limit", str(seconds), "--format", "json", "--simd", simd]
    done = subprocess.run(
        [str(BINARY), "solve", str(path), *flags], capture_output=True, check=True
    )
    return float(json.loads(done.stdout)["front"][0]["makespan"])


def by_pyjobshop(counts: list[int], rows: list[list[int]], seconds: float) -> float:
    """The model of its own example for the hybrid flow shop. With no schedule it gives infinity."""
    model = importlib.import_module("pyjobshop").Model()
    stations = [[model.add_machine() for _ in range(count)] for count in counts]
    for times in rows:
        job = model.add_job()
        tasks = [model.add_task(job=job) for _ in times]
        for task, machines, time in zip(tasks, stations, times, strict=True):
            for machine in machines:
                model.add_mode(task, machine, time)
        for index in range(1, len(tasks)):
            model.add_end_before_start(tasks[index - 1], tasks[index])
    # With fewer workers CP-SAT leaves out some of its best strategies, however few the cores.
    return float(model.solve(time_limit=seconds, display=False, num_workers=8).objective)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("best", type=Path)
    parser.add_argument("instances", type=Path, nargs="+")
    parser.add_argument("--pyjobshop", type=float, nargs="*", default=[])
    parser.add_argument("--simd", default="auto")
    arguments = parser.parse_args()
    best = {
        Path(row[0]).name: row[2] for row in csv.reader(arguments.best.read_text().splitlines())
    }
    table = []
    for path in arguments.instances:
        n, m, *numbers = map(int, path.read_text().split())
        rows, seconds = [numbers[m * (job + 1) :][:m] for job in range(n)], n * m / 1000
        found = [by_flowanneal(path, seconds, arguments.simd)]
        found += [by_pyjobshop(numbers[:m], rows, seconds * it) for it in arguments.pyjobshop]
        table.append([100 * value / float(best[path.name]) - 100 for value in found])
        print(path.stem, f"{n}x{m}", *(f"{gap:7.1f}" for gap in table[-1]), flush=True)
    print("mean", *(f"{statistics.fmean(gaps):7.2f}" for gaps in zip(*table, strict=True)))


if __name__ == "__main__":
    main()
