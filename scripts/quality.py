#!/usr/bin/env python3
"""Compare the fronts of our algorithms and pymoo's NSGA-II at equal time, on one thread.

Each gets n*m milliseconds an instance. Both objectives are scaled so that the reference
front spans [0, 1], and hypervolume is taken against (1.2, 1.2). Prints a Markdown table.
Needs the packages in scripts/requirements.txt.
"""

import argparse
import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize
from pymoo.termination.max_time import TimeBasedTermination

Points = NDArray[np.float64]
OURS = {
    "SA": "--algorithm=sa",
    "PSA": "--algorithm=psa",
    "weighted PSA": "--rule=weighted",
    "hybrid": "--algorithm=hybrid",
}


class FlowShop(Problem):
    """Evaluates a whole population at once, with no Python loop over jobs."""

    def __init__(self, times: Points, due: Points) -> None:
        super().__init__(n_var=len(times), n_obj=2, xl=0, xu=len(times) - 1, vtype=int)
        self.times, self.due = times, due
        self.seen: list[Points] = []

    def _evaluate(self, x: NDArray[np.int64], out: dict[str, Any], **_: object) -> None:
        ends = np.zeros(x.shape)
        for machine in self.times.T:
            work = np.cumsum(machine[x], axis=1)
            ends = work + np.maximum.accumulate(ends - work + machine[x], axis=1)
        total = np.maximum(ends - self.due[x], 0).sum(axis=1)
        out["F"] = np.column_stack([ends[:, -1], total])
        self.seen.append(out["F"])


class Insertion(Mutation):
    """Moves one job, which suits a flow shop better than pymoo's inversion."""

    def _do(
        self, problem: Problem, x: NDArray[np.int64], random_state: np.random.Generator, **_: object
    ) -> NDArray[np.int64]:
        moves = random_state.integers(problem.n_var, size=(len(x), 2))
        return np.array([np.insert(np.delete(row, a), b, row[a]) for row, (a, b) in zip(x, moves)])


@dataclass
class Contest:
    binary: Path
    instance: Path
    objective: str

    def call(self, command: str, *flags: str) -> dict[str, Any]:
        line = [str(self.binary), command, str(self.instance), "--format=json", *flags]
        result: dict[str, Any] = json.loads(
            subprocess.run(line, check=True, capture_output=True).stdout
        )
        return result

    def front(self, name: str, seed: int) -> Points:
        shop = self.call("inspect")
        seconds = shop["jobs"] * shop["machines"] / 1000
        if name != "NSGA-II":
            own = OURS.get(name) or " ".join(f"--{setting}" for setting in name.split())
            flags = [*own.split(), f"--objective={self.objective}", "--threads=1"]
            found = self.call("solve", *flags, f"--seed={seed}", f"--time-limit={seconds}")
            keys = ["makespan", f"total_{self.objective}"]
            return np.array([[point[key] for key in keys] for point in found["front"]], float)
        due = shop["due_dates"] if self.objective == "tardiness" else [0] * shop["jobs"]
        problem = FlowShop(np.array(shop["times"], float), np.array(due, float))
        algorithm = NSGA2(
            sampling=PermutationRandomSampling(),
            crossover=OrderCrossover(),
            mutation=Insertion(),
            eliminate_duplicates=False,
        )
        minimize(problem, algorithm, TimeBasedTermination(seconds), seed=seed)
        # Like ours, it is credited with every point that it evaluated.
        return np.vstack(problem.seen)


def hypervolume_ratio(points: Points, reference: Points) -> float:
    reference = moocore.filter_dominated(reference)
    low = reference.min(axis=0)
    corner = low + 1.2 * np.maximum(reference.max(axis=0) - low, 1)
    ours, theirs = (moocore.hypervolume(front, ref=corner) for front in (points, reference))
    return float(ours / theirs)


def number_in(path: Path) -> int:
    return int(re.findall(r"\d+", path.stem)[-1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, help="a folder of instance files")
    parser.add_argument("fronts", type=Path, help="a folder of .dat fronts, numbered like those")
    parser.add_argument("--objective", choices=["tardiness", "flowtime"], default="tardiness")
    parser.add_argument("--binary", type=Path, default=Path("target/release/flowanneal"))
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument(
        "--only",
        nargs="+",
        default=[*OURS, "NSGA-II"],
        metavar="NAME",
        help='contenders by name, or by settings such as "rule=weighted move=swap"',
    )
    args = parser.parse_args()

    instances = {number_in(path): path for path in args.instances.iterdir()}
    names, rows = args.only, []
    print(f"| Instance | {' | '.join(names)} |\n|{'---|' * (len(names) + 1)}")
    for path in sorted(args.fronts.glob("*.dat")):
        contest = Contest(args.binary, instances[number_in(path)], args.objective)
        reference, seeds = np.loadtxt(path, ndmin=2), range(1, args.seeds + 1)
        fronts = [[contest.front(name, seed) for seed in seeds] for name in names]
        rows.append([np.mean([hypervolume_ratio(f, reference) for f in runs]) for runs in fronts])
        print(f"| {path.stem} | {' | '.join(f'{ratio:.2f}' for ratio in rows[-1])} |", flush=True)
    print(f"| Mean | {' | '.join(f'{ratio:.2f}' for ratio in np.mean(rows, axis=0))} |")


if __name__ == "__main__":
    main()
