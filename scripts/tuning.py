#!/usr/bin/env python3
"""Compare `flowanneal tune` with the defaults, Optuna's default sampler and a fine grid.

All choose t0, tk and the number of runs for a weighted solve of a million steps. Optuna gets
as many steps as tune spent on one thread. The grid and Optuna see the reference front, which
tune does not. Each choice is judged on seeds that nobody used, by quality.py's hypervolume
ratio. Prints a Markdown table. Needs the packages in scripts/requirements.txt.
"""

import argparse
import itertools
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import optuna

from quality import Contest, Points, hypervolume_ratio, number_in

BUDGET = 1_000_000
GRID_SEEDS, FINAL_SEEDS, JUDGING_SEEDS = range(100, 103), range(200, 212), range(300, 330)


@dataclass(frozen=True)
class Choice:
    t0: float
    tk: float
    runs: int


@dataclass
class Shop:
    contest: Contest
    reference: Points

    def score(self, choice: Choice, seeds: range) -> float:
        flags = [f"--t0={choice.t0}", f"--tk={choice.tk}", f"--runs={choice.runs}"]
        flags += ["--rule=weighted", "--threads=1", f"--steps={BUDGET // choice.runs}"]
        fronts = [self.contest.call("solve", *flags, f"--seed={seed}")["front"] for seed in seeds]
        points = [[(p["makespan"], p["total_tardiness"]) for p in front] for front in fronts]
        return float(np.mean([hypervolume_ratio(np.array(p), self.reference) for p in points]))

    def best_of_grid(self) -> Choice:
        """The leaders run again, so that the best cell is not just the luckiest."""
        cells = itertools.product(np.geomspace(0.5, 32, 9), [3, 10, 30], [2, 3, 5, 9, 17])
        grid = [Choice(t0, t0 / span, runs) for t0, span, runs in cells]
        leaders = sorted(grid, key=lambda choice: self.score(choice, GRID_SEEDS))[-8:]
        return max(leaders, key=lambda choice: self.score(choice, FINAL_SEEDS))

    def best_of_optuna(self, trials: int) -> Choice:
        def choose(trial: optuna.trial.BaseTrial) -> Choice:
            t0 = trial.suggest_float("t0", 0.5, 32, log=True)
            span = trial.suggest_float("span", 2, 100, log=True)
            return Choice(t0, t0 / span, trial.suggest_int("runs", 2, 33, log=True))

        def objective(trial: optuna.Trial) -> float:
            return self.score(choose(trial), range(1000 + trial.number, 1001 + trial.number))

        study = optuna.create_study(direction="maximize")
        study.optimize(objective, n_trials=trials)
        return choose(study.best_trial)

    def row(self, seconds: float) -> list[float]:
        flags = ["--rule=weighted", "--threads=1", f"--budget={BUDGET}", f"--time-limit={seconds}"]
        tuned = self.contest.call("tune", *flags)
        choices = [
            Choice(plan["t0"], plan["tk"], plan["runs"]) for plan in (tuned["before"], tuned)
        ]
        choices += [self.best_of_optuna(tuned["steps_spent"] // BUDGET), self.best_of_grid()]
        return [self.score(choice, JUDGING_SEEDS) for choice in choices]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, help="a folder of instance files")
    parser.add_argument("fronts", type=Path, help="a folder of .dat fronts, numbered like those")
    parser.add_argument("--binary", type=Path, default=Path("target/release/flowanneal"))
    parser.add_argument("--seconds", type=float, default=20)
    args = parser.parse_args()
    optuna.logging.set_verbosity(optuna.logging.WARNING)

    instances, rows = {number_in(path): path for path in args.instances.iterdir()}, []
    print("| Instance | Defaults | tune | Optuna | Best cell |\n|---|---|---|---|---|")
    for path in sorted(args.fronts.glob("*.dat")):
        contest = Contest(args.binary, instances[number_in(path)], "tardiness")
        rows.append(Shop(contest, np.loadtxt(path, ndmin=2)).row(args.seconds))
        print(f"| {path.stem} | {' | '.join(f'{ratio:.3f}' for ratio in rows[-1])} |", flush=True)
    print(f"| Mean | {' | '.join(f'{ratio:.3f}' for ratio in np.mean(rows, axis=0))} |")


if __name__ == "__main__":
    main()
