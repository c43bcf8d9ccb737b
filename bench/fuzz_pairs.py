"""The two sides of the fuzzing pairs, each as a rate on one core."""
import os
import re
import subprocess
import time
from pathlib import Path
from typing import Any

EMPTY_HARNESS = Path(__file__).with_name("empty_harness.c")
SECONDS = 20
AFL_SETTINGS = ["AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES", "AFL_SKIP_CPUFREQ", "AFL_NO_AFFINITY",
                "AFL_NO_UI", "AFL_QUIET"]


def on_one_core(folder: Path, *command: object) -> str:
    core = [min(os.sched_getaffinity(0))]
    return subprocess.run([str(word) for word in command], cwd=folder, check=True, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace",
                          env=dict(os.environ, **dict.fromkeys(AFL_SETTINGS, "1")),
                          preexec_fn=lambda: os.sched_setaffinity(0, core)).stdout


def empty_executions(engine: str, folder: Path) -> float:
    on_one_core(folder, "afl-clang-fast" if engine == "afl" else "clang", "-O2",
                "-fsanitize=fuzzer,address,undefined", EMPTY_HARNESS, "-o", "empty")
    if engine == "libfuzzer":
        started = time.monotonic()
        said = on_one_core(folder, "./empty", f"-max_total_time={SECONDS}", "-detect_leaks=0")
        return int(re.findall(r"Done (\d+) runs", said)[-1]) / (time.monotonic() - started)
    (folder / "seeds").mkdir(exist_ok=True)
    (folder / "seeds/one").write_bytes(bytes(8))
    on_one_core(folder, "afl-fuzz", "-i", "seeds", "-o", "afl", "-V", SECONDS, "--", "./empty")
    said = (folder / "afl/default/fuzzer_stats").read_text()
    return float(re.findall(r"execs_per_sec *: *([\d.]+)", said)[0])


def campaign_arguments(engine: str, folder: Path) -> list[object]:
    """For a first night on the instrumented reference, in all its families."""
    results = folder / "campaign.db"
    results.unlink(missing_ok=True)
    return ["fuzz", "--plugin", "reference", "--engine", engine, "--jobs", 1, "--time", SECONDS,
            "--db", results]


def judged_cases(campaign: Any) -> float:
    if campaign["sanitizers"] != "address,undefined" or not campaign["instrumented"]:
        raise ValueError("the reference is not instrumented; run scripts/install-deps fuzz")
    return float(campaign["cases"] / campaign["seconds"])
