"""Fuzzes a reader for longer than the tests do.

python -m scripts.fuzz_readers frame|building|truss|sap2000|config SECONDS [FIRST_SEED]
"""

import random
import sys
import tempfile
import time
import traceback
from collections import Counter
from itertools import count
from pathlib import Path

from tests.support.fuzzing import is_accepted


def main(reader: str, seconds: str, first_seed: str = "1000") -> int:
    tally: Counter[str] = Counter()
    slowest, end = (0.0, 0), time.monotonic() + float(seconds)
    with tempfile.TemporaryDirectory() as folder:
        for seed in count(int(first_seed)):
            start = time.process_time()
            try:
                accepted = is_accepted(reader, random.Random(seed), Path(folder, "spoilt.yaml"))
                tally["accepted" if accepted else "refused"] += 1
            except Exception:
                tally["FAULTS"] += 1
                print(f"seed {seed}:\n{traceback.format_exc(limit=-2)}", flush=True)
            slowest = max(slowest, (time.process_time() - start, seed))
            if time.monotonic() > end:
                break
    print(f"{dict(tally)}; the slowest took {slowest[0]:.1f} s, at seed {slowest[1]}")
    return 1 if tally["FAULTS"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
