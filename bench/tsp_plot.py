#!/usr/bin/env python3
"""Draw gap against time from the results of tsp.py, as SVG on standard output."""
import argparse
import math
from pathlib import Path

import tsp

COLOURS = {"anneal": "#0072b2", "linkern": "#d55e00", "lkh": "#009e73"}
WIDTH, HEIGHT, COLUMNS = 310, 240, 3
TIMES, GAPS = (0.03, 0.3, 3, 30), (0.001, 0.01, 0.1, 1, 10)


def scaled(value: float, ticks: tuple[float, ...], start: float, end: float) -> float:
    share = math.log(max(value, ticks[0]) / ticks[0]) / math.log(ticks[-1] / ticks[0])
    return round(start + min(share, 1) * (end - start), 1)


def pixel(seconds: float, gap: float) -> tuple[float, float]:
    return scaled(seconds, TIMES, 50, WIDTH - 20), scaled(gap, GAPS, HEIGHT - 35, 30)


def panel(name: str, curves: dict[str, list[tuple[float, float]]]) -> str:
    (left, bottom), (right, top) = pixel(TIMES[0], GAPS[0]), pixel(TIMES[-1], GAPS[-1])
    parts = [f"<text x='{left}' y='20' font-weight='bold'>{name}</text>"]
    for seconds in TIMES:
        x = pixel(seconds, 1)[0]
        parts.append(f"<path d='M{x},{top}V{bottom}' stroke='#ddd'/>"
                     f"<text x='{x}' y='{bottom + 15}' text-anchor='middle'>{seconds} s</text>")
    for gap in GAPS:
        y = pixel(1, gap)[1]
        parts.append(f"<path d='M{left},{y}H{right}' stroke='#ddd'/>"
                     f"<text x='{left - 5}' y='{y + 4}' text-anchor='end'>{gap}</text>")
    for solver, points in curves.items():
        thinned = points[::1 + len(points) // 60] + points[-1:]
        line = " ".join("{},{}".format(*pixel(*point)) for point in thinned)
        parts.append(f"<polyline points='{line}' fill='none' stroke-width='2' "
                     f"stroke='{COLOURS[solver]}'/>")
        for x, y in (pixel(*point) for point in points[-1:]):
            parts.append(f"<circle cx='{x}' cy='{y}' r='3' fill='{COLOURS[solver]}'/>")
    return "\n".join(parts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument("instances", nargs="+")
    parser.add_argument("--data", type=Path, default=tsp.ROOT.parent / "shared/data")
    args = parser.parse_args()
    traces, best = tsp.load(args.results), tsp.optima(args.data)
    height = 30 + HEIGHT * math.ceil(len(args.instances) / COLUMNS)
    legend = " ".join(f"<tspan fill='{colour}'>{name}</tspan>" for name, colour in COLOURS.items())
    print(f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH * COLUMNS} {height}' "
          "font-family='sans-serif' font-size='12'><rect width='100%' height='100%' fill='white'/>"
          f"<text x='50' y='20' font-size='14'>Percent above optimal: {legend}</text>")
    for i, name in enumerate(args.instances):
        curves = {solver: tsp.curve(traces, solver, name, best[name]) for solver in COLOURS}
        print(f"<g transform='translate({i % COLUMNS * WIDTH},{30 + i // COLUMNS * HEIGHT})'>"
              f"{panel(name, curves)}</g>")
    print("</svg>")


if __name__ == "__main__":
    main()
