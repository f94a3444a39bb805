#!/usr/bin/python3
"""Tunes the scenarios of bench-tune with irace and Optuna, and prints lines like its own.

Usage: peers.py BENCH_TUNE irace|optuna [REPEATS]
       peers.py table RESULTS...
Both start from the default settings, as study::tune does. They need r-cran-irace and
python3-optuna.
"""

import collections
import importlib
import math
import pathlib
import statistics
import subprocess
import sys
import typing

SCENARIOS = ["flow-shop", "job-shop", "weighted-jobs"]
RUNS = 1000
INSTANCES = 50
RUNS_PER_TRIAL = 5
CHOICES = {"rule": ["metropolis", "threshold", "tsallis"],
           "curve": ["geometric", "linear", "lundy_mees"]}
# Low, high, and irace's name for the kind.
RANGES = {"q": (0.5, 1.9, "r"), "start": (0.01, 1e5, "r,log"), "fall": (1, 1e4, "r,log"),
          "swap": (0.01, 1, "r"), "insert": (0.01, 1, "r"), "reverse": (0.01, 1, "r"),
          "reach": (1, 60, "i")}
DEFAULTS = {"rule": "metropolis", "curve": "geometric", "start": 100, "fall": 100,
            "swap": 0.5, "insert": 0.5, "reverse": 0.5, "reach": 60}

Ask = typing.Callable[[str], float]


def converse(*command: str) -> tuple[typing.IO[str], typing.IO[str]]:
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                               bufsize=1)
    assert process.stdin and process.stdout
    return process.stdin, process.stdout


def as_words(settings: dict[str, object]) -> str:
    return " ".join(f"{name}={value}" for name, value in settings.items())


def by_irace(run: Ask, seed: int) -> str:
    lines = [f'{name} "" c ({",".join(values)})' for name, values in CHOICES.items()]
    for name, (low, high, kind) in RANGES.items():
        condition = '| rule == "tsallis"' if name == "q" else ""
        lines.append(f'{name} "" {kind} ({low:g}, {high:g}) {condition}')
    defaults = " ".join(DEFAULTS) + " q\n" + " ".join(map(str, DEFAULTS.values())) + " NA\n"
    script = str(pathlib.Path(__file__).with_name("irace.R"))
    answers, requests = converse("Rscript", script, ";".join(lines), str(INSTANCES), str(RUNS),
                                 str(seed), defaults.replace("\n", ";"))
    for line in requests:
        if line.startswith("best "):
            return line[5:].strip()
        if line.startswith("run "):
            print(run(line[4:].strip()), file=answers)
    raise RuntimeError("irace ended without a winner")


def by_optuna(run: Ask, seed: int) -> str:
    optuna = importlib.import_module("optuna")
    optuna.logging.set_verbosity(optuna.logging.ERROR)

    def objective(trial: typing.Any) -> float:
        for name, values in CHOICES.items():
            trial.suggest_categorical(name, values)
        for name, (low, high, kind) in RANGES.items():
            if kind == "i":
                trial.suggest_int(name, low, high)
            elif name != "q" or trial.params["rule"] == "tsallis":
                trial.suggest_float(name, low, high, log=kind == "r,log")
        blocks = range(seed * RUNS_PER_TRIAL, (seed + 1) * RUNS_PER_TRIAL)
        return sum(math.log(run(f"{i % INSTANCES} {i} {as_words(trial.params)}")) for i in blocks)

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.enqueue_trial(DEFAULTS)
    study.optimize(objective, n_trials=RUNS // RUNS_PER_TRIAL)
    return as_words(study.best_params)


def tune(program: str, peer: str, repeats: int) -> None:
    requests, answers = converse(program, "serve")

    def ask(line: str) -> float:
        print(line, file=requests)
        return float(answers.readline())

    tuner = {"irace": by_irace, "optuna": by_optuna}[peer]
    for scenario in SCENARIOS:
        for seed in range(repeats):
            best = tuner(lambda words: ask(f"run {scenario} {words}"), seed)
            print(peer, scenario, seed, ask(f"score {scenario} {best}"), flush=True)


def tabulate(files: list[str]) -> None:
    scores: dict[str, dict[str, list[float]]] = collections.defaultdict(dict)
    for file in files:
        for tuner, scenario, _, score in map(str.split, open(file)):
            scores[tuner].setdefault(scenario, []).append(float(score))
    for tuner, own in scores.items():
        cells = [f"{statistics.mean(s):.3f} ± {statistics.stdev(s) / math.sqrt(len(s)):.3f}"
                 for s in own.values()]
        print("|", " | ".join([tuner, *cells]), "|")


if __name__ == "__main__":
    if sys.argv[1] == "table":
        tabulate(sys.argv[2:])
    else:
        tune(sys.argv[1], sys.argv[2], int(sys.argv[3]) if len(sys.argv) > 3 else 10)
