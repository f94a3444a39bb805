#!/usr/bin/env python3
"""The peers of bench-bbob, and the table that sets them side by side.

  run cma|dual_annealing LIBCOCO [--instances N ...] [--budget EVALUATIONS_PER_DIMENSION]
      prints the rows that bench-bbob prints. LIBCOCO is COCO's C code as a shared library
  table FILE...
      the share of COCO's 51 targets that each solver in those rows reached
"""

import argparse
import collections
import csv
import ctypes
import importlib
import itertools
import random
import statistics
from typing import Any

BUDGETS = [100, 1000, 10000]
DIMENSIONS = [5, 10, 20]
TARGETS = [10 ** (2 - k / 5) for k in range(51)]
LAST_SEPARABLE = 5


class Finished(Exception):
    """The budget is spent, or the last target is reached."""


class Problem:
    """One BBOB function, which notes its least gap as each budget runs out."""

    def __init__(self, coco: ctypes.CDLL, key: tuple[int, int, int], budget: int) -> None:
        function, self.size, instance = key
        coco.coco_suite.restype = ctypes.c_void_p
        options = f"dimensions: {self.size} function_indices: {function}"
        suite = coco.coco_suite(b"bbob", f"instances: {instance}".encode(), options.encode())
        coco.coco_suite_get_next_problem.restype = ctypes.c_void_p
        self.handle = ctypes.c_void_p(
            coco.coco_suite_get_next_problem(ctypes.c_void_p(suite), None))
        coco.coco_problem_get_best_value.restype = ctypes.c_double
        self.optimum: float = coco.coco_problem_get_best_value(self.handle)
        self.evaluate = coco.coco_evaluate_function
        self.limit = budget * self.size
        self.spent = 0
        self.gaps = {each: float("inf") for each in BUDGETS if each <= budget}
        self.least = float("inf")

    def __call__(self, x: Any) -> float:
        value = ctypes.c_double()
        self.evaluate(self.handle, x.tobytes(), ctypes.byref(value))
        self.spent += 1
        if value.value - self.optimum < self.least:
            self.least = value.value - self.optimum
            self.gaps |= {each: self.least for each in self.gaps if self.spent <= each * self.size}
        if self.spent >= self.limit or self.least <= TARGETS[-1]:
            raise Finished
        return value.value


def solve(solver: str, problem: Problem, seed: int) -> None:
    """Each peer has its defaults, and starts again for as long as the budget lasts."""
    rng = random.Random(seed)

    def start() -> list[float]:
        return [rng.uniform(-4, 4) for _ in range(problem.size)]

    while True:
        seed = rng.randrange(1, 2**31)
        if solver == "cma":
            quiet = {"seed": seed, "verbose": -9}
            importlib.import_module("cma").fmin2(problem, start, 2, quiet, restarts=9)
        else:
            importlib.import_module("scipy.optimize").dual_annealing(
                problem, [(-5, 5)] * problem.size, x0=start(), seed=seed)


def run(solver: str, library: str, instances: list[int], budget: int) -> None:
    coco = ctypes.CDLL(library)
    coco.coco_set_log_level(b"error")
    for instance, size, function in itertools.product(instances, DIMENSIONS, range(1, 25)):
        problem = Problem(coco, (function, size, instance), budget)
        try:
            solve(solver, problem, 1000 * instance + function)
        except Finished:
            for each, gap in problem.gaps.items():
                print(solver, function, size, instance, each, gap, sep=",", flush=True)


def table(files: list[str]) -> None:
    shares = collections.defaultdict(list)
    for name in files:
        with open(name) as rows:
            for solver, function, size, _, budget, gap in csv.reader(rows):
                share = 100 * statistics.mean(float(gap) <= target for target in TARGETS)
                shares[solver, int(size), int(budget)].append((int(function), share))

    def cell(found: list[tuple[int, float]]) -> str:
        if not found:
            return ""
        separable = [share for function, share in found if function <= LAST_SEPARABLE]
        return f"{statistics.mean(s for _, s in found):.1f} ({statistics.mean(separable):.0f})"

    solvers = list(dict.fromkeys(solver for solver, _, _ in shares))
    print("| dimensions, evaluations |", " | ".join(solvers), "|")
    print("|---" * (len(solvers) + 1) + "|")
    for d, each in itertools.product(DIMENSIONS, BUDGETS):
        cells = (cell(shares[solver, d, each]) for solver in solvers)
        print(f"| {d}, {each:,} d |", " | ".join(cells), "|")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(dest="command", required=True)
    peer = commands.add_parser("run")
    peer.add_argument("solver", choices=["cma", "dual_annealing"])
    peer.add_argument("library")
    peer.add_argument("--instances", type=int, nargs="+", default=[1, 2, 3])
    peer.add_argument("--budget", type=int, choices=BUDGETS, default=BUDGETS[-1])
    commands.add_parser("table").add_argument("files", nargs="+")
    given = parser.parse_args()
    if given.command == "run":
        run(given.solver, given.library, given.instances, given.budget)
    else:
        table(given.files)


if __name__ == "__main__":
    main()
