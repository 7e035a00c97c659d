"""Uses the dependencies that the README's commands leave out."""

import csv
import warnings
from pathlib import Path

import openpyxl
from distributed import LocalCluster
from scipy.optimize import OptimizeWarning

import fxopt

config = {"frame": "frame_1x8", "budget": 200, "runs": 2}
algorithms = ["de", *(f"pymoo-{name}" for name in ("ga", "cmaes", "de", "es"))]
results = fxopt.run(config | {"algorithm": algorithms}, "local", workers=1)
assert len(fxopt.compare(results).rows) == len(algorithms)

local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster:
    (remote,) = fxopt.run(config, "remote", scheduler=cluster.scheduler_address)
assert remote.sections == results[0].sections

workbook = openpyxl.Workbook()
with (Path(fxopt.__file__).parent / "data/catalogues/aisc-267.csv").open(encoding="utf-8") as file:
    for row in csv.reader(file):
        workbook.active.append(row)
workbook.save("sections.xlsx")
warnings.simplefilter("error", OptimizeWarning)  # as for an option that HiGHS lacks
verdict = fxopt.design("frame_1x8", catalogue="sections.xlsx")
assert round(verdict.weight / 0.45359237) == 6980, verdict  # lb, the lightest known
