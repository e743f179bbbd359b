"""Times `liaison analyze` with each speed technique switched off in turn, as a multiple of the usual time.

python benchmarks/techniques.py MODEL.step…
"""

import sys
import tempfile

from runs import liaison

REPEATS = 2
ENGINE = "from liaisongraph.inference import engine"
WITHOUT = {
    "forks for contacts and features": "app.allow_forks = lambda: None",
    "the early start": "from liaisongraph_ingest.process.interpreter import stop_unused; stop_unused()",
    "precompiled rules": "from liaisongraph.inference import precompiled; precompiled._source_digest = str",
    "skipping rules": f"{ENGINE}; engine._Run.is_needless = lambda *_: False",
    "rules on several cores": f"{ENGINE}; engine._MOST_THREADS = 1",
    "exit without deallocation": "import gc; gc.freeze = lambda: None",
}


def seconds(model, prelude=""):
    with tempfile.TemporaryDirectory() as project:
        return min(liaison("analyze", model, "-o", project, prelude=prelude).wall for _ in range(REPEATS))


if __name__ == "__main__":
    for model in sys.argv[1:]:
        usual = seconds(model)
        print(f"{model}: {usual:.1f} s")
        for name, prelude in WITHOUT.items():
            print(f"  without {name}: {seconds(model, prelude) / usual:.2f} ×", flush=True)
