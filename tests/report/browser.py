#!/usr/bin/env python3
"""Opens each kind of page in headless Chromium: wide and on a phone, light, dark and in print.

Usage: browser.py BROWSER FOLDER_OF_PROGRAMS
"""

import html
import json
import os
import pathlib
import random
import re
import subprocess
import sys
import tempfile

HOSTILE = "<img src=x onerror=alert(1)>" + "W" * 60

# The pages run no script, so a page around them looks into its frames.
PROBE = """
const brightness = c => c.match(/\\d+/g).slice(0, 3).reduce((a, b) => a + +b, 0) / 765;
onload = () => document.body.textContent = JSON.stringify([...document.querySelectorAll('iframe')]
  .map(({contentWindow: w, contentDocument: d}) => ({
    overflow: d.documentElement.scrollWidth - w.innerWidth,
    foreign: d.querySelectorAll('script, img, link, [src], [href]').length
             + w.performance.getEntriesByType('resource').length,
    figures: d.querySelectorAll('figure > svg').length,
    blank: [...d.querySelectorAll('figure > svg')]
      .filter(s => !s.querySelector('path:not(.rule)')?.getTotalLength()).length,
    smallest: Math.min(...[...d.querySelectorAll('text')]
      .map(t => t.getBoundingClientRect().height)),
    paper: brightness(w.getComputedStyle(d.body).backgroundColor),
    ink: brightness(w.getComputedStyle(d.body).color),
    named: d.body.textContent.includes(%s)})));
""" % json.dumps(HOSTILE)


def make_pages(programs: pathlib.Path, work: pathlib.Path) -> list[pathlib.Path]:
    rng = random.Random(1)
    cities = work / (HOSTILE + ".tsp")
    cities.write_text("DIMENSION: 40\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n" + "".join(
        f"{i + 1} {rng.randrange(999)} {rng.randrange(999)}\n" for i in range(40)))
    pages = [work / name for name in ("run.html", "study.html", "tuning.html")]
    for program, *flags in (
            ["anneal-tsp", "--method", "classic", "--steps", "99000", "--report", "run.html"],
            ["anneal-study", "--steps", "3000", "--seeds", "3"],
            ["anneal-study", "tune", "--steps", "999", "--runs", "200", "--html", "tuning.html"]):
        subprocess.run([str(programs / program), *flags, cities.name], cwd=work, check=True)
    return pages


def browse(browser: str, page: pathlib.Path, *flags: str) -> str:
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    return subprocess.run(
        [browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         f"--user-data-dir={page.parent / 'profile'}", *as_root, *flags, page.as_uri()],
        capture_output=True, text=True, check=True, timeout=120).stdout


def check(browser: str, programs: pathlib.Path, work: pathlib.Path) -> None:
    pages = make_pages(programs, work)
    views = [(page, width) for page in pages for width in (360, 1200)]
    frames = work / "frames.html"
    frames.write_text(f"<meta charset=utf-8><script>{PROBE}</script>" + "".join(
        f'<iframe width={width} srcdoc="{html.escape(page.read_text("utf-8"))}"></iframe>'
        for page, width in views), "utf-8")
    for dark in (False, True):
        scheme = f"--blink-settings=preferredColorScheme={0 if dark else 1}"
        body = browse(browser, frames, scheme, "--dump-dom").rpartition("<body>")[2]
        results = json.loads(body.partition("</body>")[0])
        for (page, width), seen in zip(views, results, strict=True):
            where = (page.name, width, dark, seen)
            assert seen["overflow"] <= 0 and seen["foreign"] == 0, where
            assert seen["figures"] >= 4 and seen["blank"] == 0 and seen["smallest"] >= 10, where
            assert (seen["ink"] - seen["paper"]) * (1 if dark else -1) > 0.7, where
            assert seen["named"] or page.name == "tuning.html", where
    browse(browser, pages[0], f"--print-to-pdf={work / 'run.pdf'}")
    assert 1 <= len(re.findall(rb"/Type /Page\b", (work / "run.pdf").read_bytes())) <= 2


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        check(sys.argv[1], pathlib.Path(sys.argv[2]).resolve(), pathlib.Path(folder))
