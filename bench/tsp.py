#!/usr/bin/env python3
"""Run anneal-tsp, and peers that are already built, on TSPLIB instances at equal wall time.

Each run adds its improvements to a CSV file, and runs that the file already holds are not
repeated. The table printed at the end is the mean gap, in percent above optimal.
"""
import argparse
import csv
import json
import re
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SUITES = {
    "classic": "kroA100:0.1 kroB100:0.1 kroC100:0.1 kroD100:0.1 kroE100:0.1 pr1002:2 fnl4461:5",
    "headline": "pr1002:2 fl1577:2 u1060:5 rl1889:5 pr2392:5 fnl4461:5 rl5915:5 pla7397:5 "
                "usa13509:10 d18512:10 pla85900:30",
}

Trace = list[tuple[float, int]]  # Seconds since the program started, and the length held then.


@dataclass(frozen=True)
class Run:
    solver: str
    instance: str
    budget: float
    seed: int


def watch(command: list[str], pattern: str, optimum: int, deadline: float = 1e6) -> Trace:
    """Note when each better length is printed, and end the program at the optimum or deadline."""
    start = time.monotonic()
    trace: Trace = []
    with subprocess.Popen(["stdbuf", "-oL", *command], stdout=subprocess.PIPE, text=True) as child:
        assert child.stdout
        timer = threading.Timer(deadline, child.kill)
        timer.start()
        for line in child.stdout:
            match = re.search(pattern, line)
            if match and (not trace or int(match[1]) < trace[-1][1]):
                trace.append((time.monotonic() - start, int(match[1])))
            if trace and trace[-1][1] <= optimum:
                child.kill()
        timer.cancel()
    return trace


def run_anneal(args: argparse.Namespace, file: Path, run: Run) -> Trace:
    with tempfile.NamedTemporaryFile() as tour:
        start = time.monotonic()
        report = json.loads(subprocess.check_output(
            [args.anneal, file, "--json", "--time", str(run.budget), "--seed", str(run.seed),
             "--threads", str(args.threads), "--tour", tour.name, *args.flags.split()]))
        seconds = time.monotonic() - start
        if args.checker:
            checked = int(subprocess.check_output([args.checker, file, tour.name]))
            if checked != report["length"]:
                raise SystemExit(f"{run}: reported {report['length']}, checked {checked}")
    return [(seconds, report["length"])]


def run_linkern(args: argparse.Namespace, file: Path, run: Run) -> Trace:
    # Its time bound leaves its set-up out, which favours it a little.
    return watch([args.linkern, "-s", str(run.seed), "-t", str(run.budget), "-R", "1000000000",
                  str(file)], r"(?:Best|Final Cycle): (\d+)", optima(args.data)[run.instance])


def run_lkh(args: argparse.Namespace, file: Path, run: Run) -> Trace:
    # Its default candidates take quadratic time, which would use up most of these budgets.
    optimum = optima(args.data)[run.instance]
    with tempfile.NamedTemporaryFile("w") as parameters:
        print(f"PROBLEM_FILE = {file}\nSEED = {run.seed}\nRUNS = 1\nMAX_TRIALS = 100000000\n"
              f"CANDIDATE_SET_TYPE = {args.candidates}\nINITIAL_PERIOD = 100\n"
              f"INITIAL_TOUR_ALGORITHM = GREEDY\nOPTIMUM = {optimum}", file=parameters, flush=True)
        return watch([args.lkh, parameters.name], r"^\* \d+: Cost = (\d+)", optimum, run.budget)


def run_eax(args: argparse.Namespace, file: Path, run: Run) -> Trace:
    # It cannot be told the time, but prints its best as it goes. As published, it ignores the seed.
    with tempfile.TemporaryDirectory() as folder:
        return watch([args.eax, "1", f"{folder}/run", str(args.population), str(args.children),
                      str(file), str(run.seed)],
                     r"^\d+: (\d+)", optima(args.data)[run.instance], run.budget)


SOLVERS: dict[str, Callable[[argparse.Namespace, Path, Run], Trace]] = {
    "anneal": run_anneal, "linkern": run_linkern, "lkh": run_lkh, "eax": run_eax}


def load(path: Path) -> dict[Run, Trace]:
    traces: dict[Run, Trace] = {}
    if path.exists():
        with path.open() as file:
            for solver, instance, budget, seed, trace in csv.reader(file):
                traces[Run(solver, instance, float(budget), int(seed))] = json.loads(trace)
    return traces


def optima(data: Path) -> dict[str, int]:
    with (data / "best_known.csv").open() as file:
        return {Path(row["file"]).stem: int(row["value"]) for row in csv.DictReader(file)}


def curve(traces: dict[Run, Trace], solver: str, instance: str, optimum: int) -> list[
        tuple[float, float]]:
    """Mean gap against time. Annealing spends whatever it is given, so each budget is one point."""
    runs = {run: trace for run, trace in traces.items()
            if (run.solver, run.instance) == (solver, instance)}
    if solver == "anneal":
        groups = [[trace[-1] for run, trace in runs.items() if run.budget == budget]
                  for budget in sorted({run.budget for run in runs})]
    elif runs and all(runs.values()):
        first = max(trace[0][0] for trace in runs.values())
        moments = sorted(t for trace in runs.values() for t, _ in trace if t >= first)
        groups = [[(moment, min(length for t, length in trace if t <= moment))
                   for trace in runs.values()] for moment in moments]
    else:
        groups = []
    return [(statistics.mean(t for t, _ in group),
             100 * (statistics.mean(length for _, length in group) / optimum - 1))
            for group in groups]


def print_table(traces: dict[Run, Trace], cases: dict[str, float], best: dict[str, int]) -> None:
    solvers = [name for name in SOLVERS if any(run.solver == name for run in traces)]
    print("| instance | s | " + " | ".join(solvers) + " |\n" + "|---" * (len(solvers) + 2) + "|")
    for instance, budget in cases.items():
        at_budget = {run: trace for run, trace in traces.items() if run.budget == budget}
        curves = [curve(at_budget, name, instance, best[instance]) for name in solvers]
        gaps = [f"{points[-1][1]:.4f}" if points else "no tour" for points in curves]
        print(f"| {instance} | {budget:g} | " + " | ".join(gaps) + " |")


def print_moments(traces: dict[Run, Trace], cases: dict[str, float], best: dict[str, int],
                  moments: list[float]) -> None:
    """Our gap with each moment as its budget, over linkern's at that moment of a longer run."""
    def gap(instance: str, lengths: list[int | None]) -> str:
        known = [length for length in lengths if length is not None]
        if not known or len(known) < len(lengths):
            return "-"
        return f"{100 * (statistics.mean(known) / best[instance] - 1):.3f}"

    print("| instance | " + " | ".join(f"{moment:g} s" for moment in moments) + " |")
    print("|---" * (len(moments) + 1) + "|")
    for instance in cases:
        runs = {run: trace for run, trace in traces.items() if run.instance == instance}
        cells = [gap(instance, [trace[-1][1] for run, trace in runs.items()
                                if (run.solver, run.budget) == ("anneal", moment)]) + " / " +
                 gap(instance, [min((length for t, length in trace if t <= moment), default=None)
                                for run, trace in runs.items()
                                if run.solver == "linkern" and run.budget >= moment])
                 for moment in moments]
        print(f"| {instance} | " + " | ".join(cells) + " |")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", help=f"NAME:SECONDS, or one of {', '.join(SUITES)}")
    parser.add_argument("--results", type=Path, required=True, help="the CSV file to add to")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
    for solver in SOLVERS:
        parser.add_argument(f"--{solver}", metavar="PROGRAM")
    parser.add_argument("--flags", default="", help="further arguments for anneal-tsp")
    parser.add_argument("--checker", metavar="PROGRAM", help="prints a tour file's length")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--times", type=float, default=1, help="multiplies every budget")
    parser.add_argument("--moments", type=float, nargs="+", default=[], metavar="SECONDS",
                        help="also run anneal-tsp on those of these budgets that are shorter")
    parser.add_argument("--candidates", choices=["POPMUSIC", "DELAUNAY"], default="POPMUSIC",
                        help="for LKH: the first are better where there is time to make them")
    parser.add_argument("--population", type=int, default=100, help="for GA-EAX")
    parser.add_argument("--children", type=int, default=30, help="for GA-EAX")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--threads", type=int, default=1, help="for anneal-tsp")
    return parser.parse_args()


def main() -> None:
    args = parse_arguments()
    words = " ".join(SUITES.get(case, case) for case in args.cases).split()
    cases = {word.split(":")[0]: args.times * float(word.split(":")[1]) for word in words}
    traces = load(args.results)
    wanted = [Run(solver, instance, seconds, seed)
              for instance, budget in cases.items() for seed in range(1, args.seeds + 1)
              for solver in SOLVERS if getattr(args, solver)
              for seconds in [budget, *(t for t in args.moments if t < budget)]
              if seconds == budget or solver == "anneal"]
    runs = [run for run in wanted if run not in traces]

    def perform(run: Run) -> Trace:
        return SOLVERS[run.solver](args, next(args.data.glob(f"tsplib/{run.instance}.*tsp")), run)

    with ThreadPoolExecutor(args.jobs) as pool, args.results.open("a", buffering=1) as file:
        for run, trace in zip(runs, pool.map(perform, runs)):
            traces[run] = trace
            csv.writer(file).writerow([*vars(run).values(), json.dumps(trace)])
    print_table(traces, cases, optima(args.data))
    if args.moments:
        print_moments(traces, cases, optima(args.data), args.moments)


if __name__ == "__main__":
    main()
