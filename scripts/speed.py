#!/usr/bin/env python3
"""Compare the steps a second of two builds, on Taillard's eleven sizes and one thread.

They take turns and each keeps its best time, so a noisy machine slows them alike. Both must find
the same front. Any other flags are passed to `solve`. Prints a Markdown table.
"""

import argparse
import json
import statistics
import subprocess
from pathlib import Path
from typing import Any


def solve(binary: Path, instance: str, flags: list[str]) -> dict[str, Any]:
    line = [str(binary), "solve", instance, "--format=json", "--threads=1", *flags]
    result: dict[str, Any] = json.loads(
        subprocess.run(line, check=True, capture_output=True).stdout
    )
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("before", type=Path)
    parser.add_argument("after", type=Path)
    parser.add_argument("--turns", type=int, default=9)
    args, flags = parser.parse_known_args()

    ratios = []
    print("| Size | ns a step before | After | Speed-up |\n|---|---|---|---|")
    for number in range(1, 102, 10):
        turns = [
            [solve(binary, f"ta{number:03}", flags) for binary in (args.before, args.after)]
            for _ in range(args.turns)
        ]
        first, second = turns[0]
        if first["front"] != second["front"]:
            raise SystemExit(f"the fronts differ on ta{number:03}")
        before, after = (
            1e9 * min(run["stats"]["seconds"] / run["stats"]["steps"] for run in runs)
            for runs in zip(*turns)
        )
        ratios.append(before / after)
        size = f"{first['instance']['jobs']}×{first['instance']['machines']}"
        print(f"| {size} | {before:.1f} | {after:.1f} | {ratios[-1]:.2f} |", flush=True)
    print(f"| Geometric mean | | | {statistics.geometric_mean(ratios):.3f} |")


if __name__ == "__main__":
    main()
