#!/usr/bin/env python3
"""Max-cut on one thread: cuts at fixed times, and the time to the best known cut.

  cuts GRAPH... --run PROGRAM:SECONDS ...     mean cuts of programs with anneal-maxcut's flags
  solution GRAPH... --anneal PROGRAM --peer PROGRAM ...
      the least time to the best known cut at 99 %. A peer takes the flags of Isakov's codes,
      and prints Ising energies with their counts
  generate complete|sparse VERTICES           a random graph with weights of 1 and -1
"""

import argparse
import csv
import itertools
import json
import math
import pathlib
import random
import statistics
import subprocess
import tempfile
import time

BUDGETS = [0.004, 0.005, 0.006, 0.008, 0.011, 0.015, 0.02, 0.03, 0.05]
SWEEPS = [100, 300, 1000, 3000, 10000]


def solve(program: str, graph: str, seconds: float, seed: int) -> tuple[int, float]:
    """The cut, and the seconds from the program's start, reading included."""
    command = [program, graph, "--time", str(seconds), "--threads", "1", "--seed", str(seed)]
    report = json.loads(subprocess.check_output([*command, "--json"]))
    return report["cut"], report["seconds"]


def runs_needed(hits: int, runs: int) -> float:
    if hits == 0:
        return math.inf
    return 1 if hits >= 0.99 * runs else math.log(0.01) / math.log(1 - hits / runs)


def our_time(program: str, graph: str, best: int) -> str:
    def measure(seconds: float, seeds: range) -> float:
        found = [solve(program, graph, seconds, seed) for seed in seeds]
        hits = sum(cut >= best for cut, _ in found)
        return statistics.mean(spent for _, spent in found) * runs_needed(hits, len(found))

    seconds = min(BUDGETS, key=lambda budget: measure(budget, range(1000, 1040)))
    return f"{measure(seconds, range(200)):.3g} s, in runs of {seconds} s"


def peer_time(program: str, graph: str, best: int, patience: float) -> str:
    """Its range and sweeps are the best of a grid. Reading counts once, and starting not at all."""
    edges = [tuple(map(int, line.split())) for line in open(graph)][1:]
    goal = sum(weight for _, _, weight in edges) - 2 * best
    degree = 2 * len(edges) / max(max(u, v) for u, v, _ in edges)

    with tempfile.NamedTemporaryFile("w") as lattice:
        print("graph", *(f"{u - 1} {v - 1} {w}" for u, v, w in edges), sep="\n", file=lattice)
        lattice.flush()

        def run(setting: tuple[float, float, int], runs: int, first: int) -> tuple[float, int, int]:
            hot, cold, sweeps = setting
            flags = {"-l": lattice.name, "-s": sweeps, "-r": runs, "-r0": first,
                     "-b0": hot / math.sqrt(degree), "-b1": cold, "-sched": "exp"}
            began = time.perf_counter()
            output = subprocess.check_output([program, *map(str, itertools.chain(*flags.items()))])
            spent = time.perf_counter() - began
            counts = [(float(row[0]), int(row[1])) for row in map(bytes.split, output.splitlines())]
            hits = sum(n for energy, n in counts if energy <= goal)
            return spent, hits, sum(n for _, n in counts)

        def starting() -> float:
            began = time.perf_counter()
            subprocess.run([program], capture_output=True)
            return time.perf_counter() - began

        overhead = min(run((1, 2, 2), 1, 0)[0] for _ in range(5))
        reading = max(0, overhead - min(starting() for _ in range(5)))
        per_sweep = (run((1, 2, 1000), 5, 0)[0] - overhead) / 5000

        def measure(setting: tuple[float, float, int], seconds: float, first: int) -> float:
            spent, hits, runs = run(setting, max(2, round(seconds / per_sweep / setting[2])), first)
            return reading + (spent - overhead) / runs * runs_needed(hits, runs)

        grid = list(itertools.product([1, 1.6], [1.2, 2.2], SWEEPS))
        leaders = sorted(grid, key=lambda setting: measure(setting, patience / 40, 10**6))[:3]
        chosen = min(leaders, key=lambda setting: measure(setting, patience / 12, 2 * 10**6))
        return f"{measure(chosen, patience / 4, 0):.3g} s, in runs of {chosen[2]} sweeps"


def generate(kind: str, vertices: int) -> None:
    rng = random.Random(1)
    pairs: list[tuple[int, ...]]
    pairs = (list(itertools.combinations(range(1, vertices + 1), 2)) if kind == "complete" else
             [tuple(rng.sample(range(1, vertices + 1), 2)) for _ in range(5 * vertices // 2)])
    print(vertices, len(pairs))
    print("\n".join(f"{u} {v} {rng.choice((1, -1))}" for u, v in pairs))


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("task", choices=["cuts", "solution", "generate"])
    parser.add_argument("graphs", nargs="+")
    parser.add_argument("--run", action="append", default=[])
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--anneal")
    parser.add_argument("--peer", action="append", default=[])
    parser.add_argument("--patience", type=float, default=20, help="seconds for a peer and graph")
    given = parser.parse_args()
    if given.task == "generate":
        return generate(given.graphs[0], int(given.graphs[1]))
    for graph in given.graphs:
        path = pathlib.Path(graph)
        cells = []
        for program, _, seconds in (run.rpartition(":") for run in given.run):
            cuts = [solve(program, graph, float(seconds), seed)[0] for seed in range(given.seeds)]
            cells.append(f"{statistics.mean(cuts):.1f}")
        if given.task == "solution":
            known = {row[0]: row[1] for row in csv.reader(open(path.parents[1] / "best_known.csv"))}
            best = int(known[f"{path.parent.name}/{path.name}"])
            cells += [our_time(given.anneal, graph, best)] if given.anneal else []
            cells += [peer_time(peer, graph, best, given.patience) for peer in given.peer]
        print("|", " | ".join([path.stem, *cells]), "|", flush=True)


if __name__ == "__main__":
    main()
