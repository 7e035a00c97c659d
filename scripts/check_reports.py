"""Writes each kind of report, opens it in headless Chromium, and fails on what cannot be read.

python -m scripts.check_reports [--screenshots] [KIND | PAGE.html]...

Pages and screenshots go to build/reports. The browser is $CHROMIUM, or the first that is on PATH.
"""

import argparse
import base64
import json
import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import yaml

import fxopt
from bench.report import tall_frame

FOLDER = Path("build/reports")

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --hide-scrollbars --remote-debugging-pipe"
)
_WIDTHS = {"print": 695, "screen": 740}  # px; the first is A4 within the page's margins
_SHOT_HEIGHT = 2000
_MOST_SHOWN = 8  # faults of one page

_FAULTS = """(() => {
  const faults = [], all = (within, selector) => [...within.querySelectorAll(selector)];
  const minus = (a, b) => ({x: a.x - b.x, y: a.y - b.y}), dot = (a, b) => a.x * b.x + a.y * b.y;
  // Two rectangles are apart if all of one lies beyond a side of the other.
  const beyond = (a, b) => a.some((corner, n) =>
    b.every(point => dot(minus(point, corner), minus(a[(n + 1) % 4], corner)) <= 0));
  const named = element => `${element.localName} “${element.textContent.trim().slice(0, 50)}”`;
  const isTruss = all(document, "h2").some(heading => heading.textContent === "Axial forces");

  for (const figure of all(document, "figure")) {
    const svg = figure.querySelector("svg"), caption = figure.querySelector("figcaption");
    const {width, height} = svg.viewBox.baseVal, found = {};
    const note = (fault, label) => (found[fault] ??= []).push(label.textContent);
    const lines = all(svg, ":is(.member, .band, .faint, .moment):not(.dense)"), boxes = [];
    for (const label of all(svg, "text")) {
      const {x, y, width: w, height: h} = label.getBBox();
      const turn = label.transform.baseVal.consolidate()?.matrix ?? svg.createSVGMatrix();
      const at = (along, down) => new DOMPoint(x + along * w, y + down * h).matrixTransform(turn);
      const box = [at(0, 0), at(1, 0), at(1, 1), at(0, 1)];
      if (box.some(p => p.x < 0 || p.y < 0 || p.x > width || p.y > height))
        note("is clipped", label);
      if (boxes.some(other => !beyond(box, other) && !beyond(other, box)))
        note("overlaps another", label);
      const probes = Array.from({length: w}, (_, step) => at((step + 0.5) / w, 0.5));
      probes.push(...[0.25, 0.375, 0.625, 0.75].map(down => at(0.5, down)));
      if (probes.some(point => lines.some(path => path.isPointInStroke(point))))
        note("lies on a member or a diagram", label);
      boxes.push(box);
    }
    for (const [fault, labels] of Object.entries(found))
      faults.push(`${named(caption)}: label ${labels[0]} ${fault} (${labels.length} do)`);
    // A truss's short bars, and those behind others, need not all have labels.
    if (caption.textContent.includes("no room") && !isTruss)
      faults.push(`${named(caption)}: so crowded that labels are left out`);
    if (figure.offsetHeight > 950) faults.push(`${named(caption)}: taller than a printed page`);
  }

  const edge = document.body.getBoundingClientRect().right + 0.5;
  for (const element of all(document, "body > *, table, figure"))
    if (element.getBoundingClientRect().right > edge || element.scrollWidth > edge)
      faults.push(`${named(element)}: wider than the page`);
  for (const table of all(document, ".columns table")) {
    const [first, second] = table.getClientRects();
    if (second && first.right > second.left)
      faults.push(`${named(table)}: wider than its column`);
  }
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");

  for (const element of all(document, "[src], [*|href], [srcset], [action]"))
    if (!element.getAttribute("href")?.startsWith("data:"))
      faults.push(`refers to something outside the page: ${element.outerHTML.slice(0, 80)}`);
  if (all(document, "style").some(sheet => /url\\(|@import/.test(sheet.textContent)))
    faults.push("its style sheet refers to something outside the page");
  return faults;
})()"""


def _imported() -> fxopt.Verdict:
    """Its sections are changed to shapes that are in no catalogue, so no group is checked."""
    model = FOLDER / "channels.s2k"
    model.write_text(Path("examples/portal.s2k").read_text().replace("I/Wide Flange", "Channel"))
    with warnings.catch_warnings(action="ignore", category=fxopt.InputWarning):
        return fxopt.check(fxopt.import_model(model, model.with_suffix(".yaml"), force=True))


def _under(code: str) -> fxopt.Verdict:
    frame = yaml.safe_load(Path("examples/braced.yaml").read_text())
    return fxopt.design(frame | {"code": code})


KINDS: dict[str, Callable[[], fxopt.Verdict]] = {
    "portal": lambda: fxopt.design("examples/portal.yaml"),
    "aisc": lambda: fxopt.design("examples/office.yaml"),
    "asd": lambda: _under("aisc-360-22-asd"),
    "no_code": lambda: _under("none"),
    "benchmark": lambda: fxopt.design("frame_3x24"),
    "eurocode": lambda: fxopt.design("examples/european_portal.yaml"),
    "european_building": lambda: fxopt.design("examples/european_building.yaml"),
    "building": lambda: fxopt.design("examples/building.yaml"),
    "plane_truss": lambda: fxopt.design("truss_47"),
    "space_truss": lambda: fxopt.design("truss_25"),
    "imported": _imported,
    "failing": lambda: fxopt.check("frame_3x15", ["W14X61"] * 10 + ["W18X35"]),
    "tall": lambda: fxopt.check(*tall_frame()),
}


class Tab:
    """Speaks the DevTools protocol over the browser's pipes, so nothing listens on a port."""

    def __init__(self, browser: subprocess.Popen[bytes]) -> None:
        self._browser, self._unread, self._session = browser, b"", {}
        self._events: list[dict[str, Any]] = []
        target = self._call("Target.createTarget", url="about:blank")
        self._session = self._call("Target.attachToTarget", **target, flatten=True)
        for domain in "Page", "Log", "Runtime", "Network":
            self._call(f"{domain}.enable")
        self._call("Network.setBlockedURLs", urls=["http:*", "https:*"])

    def _receive(self) -> dict[str, Any]:
        while b"\0" not in self._unread:
            if not (more := self._browser.stdout.read1()):
                sys.exit("The browser has closed.")
            self._unread += more
        message, self._unread = self._unread.split(b"\0", 1)
        return json.loads(message)

    def _call(self, method: str, **params: Any) -> dict[str, Any]:
        request = {"id": 1, "method": method, "params": params, **self._session}
        self._browser.stdin.write(json.dumps(request).encode() + b"\0")
        self._browser.stdin.flush()
        while "id" not in (answer := self._receive()):
            self._events.append(answer)
        if failure := answer.get("error") or answer["result"].get("exceptionDetails"):
            raise RuntimeError(f"{method}: {failure}")
        return answer["result"]

    def open(self, page: Path) -> None:
        self._events.clear()
        self._call("Page.navigate", url=page.resolve().as_uri())
        while not any(event["method"] == "Page.loadEventFired" for event in self._events):
            self._events.append(self._receive())

    def emulate(self, media: str) -> None:
        self._call("Emulation.setEmulatedMedia", media=media)
        size = {"width": _WIDTHS[media], "height": _SHOT_HEIGHT, "deviceScaleFactor": 1}
        self._call("Emulation.setDeviceMetricsOverride", **size, mobile=False)

    def value_of(self, script: str) -> Any:
        answer = self._call("Runtime.evaluate", expression=script, returnByValue=True)
        return answer["result"].get("value")

    def save(self, image: Path, **options: Any) -> None:
        image.write_bytes(base64.b64decode(self._call("Page.captureScreenshot", **options)["data"]))

    def complaints(self) -> Iterator[str]:
        """What the page has logged, and what it has asked for besides itself."""
        for event in self._events:
            method, said = event["method"], event["params"]
            if method in ("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown"):
                yield f"console: {said.get('entry', {}).get('text', said)}"
            elif url := method == "Network.requestWillBeSent" and said["request"]["url"]:
                yield from [f"asks for {url}"] * (url not in (said["documentURL"], "data:,"))


@contextmanager
def browser_tab() -> Iterator[Tab]:
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else _BROWSERS
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        sys.exit(f"No {' or '.join(names)} is found. Install Chromium, or set CHROMIUM.")
    flags = _FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0)  # or it refuses to start
    on_its_pipes = 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1'
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = ["sh", "-c", on_its_pipes, "sh", program, *flags, f"--user-data-dir={profile}"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as browser:
            try:
                yield Tab(browser)
            finally:
                browser.terminate()


def faults_of(page: Path, tab: Tab) -> list[str]:
    tab.open(page)
    faults: dict[str, None] = {}
    for media in _WIDTHS:
        tab.emulate(media)
        faults |= dict.fromkeys(tab.value_of(_FAULTS))
    return [*tab.complaints(), *faults]


def save_screenshots(shots: Path, tab: Tab) -> None:
    """Of the open page, from top to bottom."""
    shutil.rmtree(shots, ignore_errors=True)
    shots.mkdir()
    height = tab.value_of("document.documentElement.scrollHeight")
    for number, top in enumerate(range(0, height, _SHOT_HEIGHT), 1):
        tab.value_of(f"scrollTo(0, {top})")
        tab.save(shots / f"{number:02}.png", optimizeForSpeed=True)


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("pages", nargs="*", default=list(KINDS), help=", ".join(KINDS))
    parser.add_argument("--screenshots", action="store_true")
    arguments, failed = parser.parse_args(), False
    if unknown := [n for n in arguments.pages if n not in KINDS and not Path(n).is_file()]:
        parser.error(f"{unknown[0]} is no file, and none of {', '.join(KINDS)}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    with browser_tab() as tab:
        for name in arguments.pages:
            page = KINDS[name]().report(FOLDER / f"{name}.html") if name in KINDS else Path(name)
            faults = faults_of(page, tab)
            print(f"{name}: {len(faults) or 'no'} faults", flush=True)
            for fault in faults[:_MOST_SHOWN]:
                print(f"  {fault}")
            if arguments.screenshots:
                save_screenshots(FOLDER / page.stem, tab)
            failed |= bool(faults)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
