"""Running one benchmark on one system, and taking its times and peak memory."""
import os
import re
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
TIMING = HERE / "timing.pl"
# GNU Prolog has no collector and fixed stacks. These sizes are in kilobytes.
GPROLOG_SIZES = {"GLOBALSZ": "1000000", "LOCALSZ": "200000", "TRAILSZ": "200000",
                 "CSTRSZ": "200000", "MAX_ATOM": "1000000"}


class BenchmarkError(Exception):
    """A benchmark crashed or got a wrong result."""


@dataclass(frozen=True)
class Sample:
    """Milliseconds under each label that timed/2 wrote, and what the whole process took."""
    times: dict[str, float]
    wall_ms: float
    peak_mb: float
    output: str


def run_once(command: Sequence[str], stdin: str = "") -> Sample:
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(stdin)
        source.seek(0)
        start = time.perf_counter()
        with subprocess.Popen(command, stdin=source, stdout=sink, stderr=subprocess.STDOUT,
                              env=os.environ | GPROLOG_SIZES) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        wall_ms = 1000 * (time.perf_counter() - start)
        sink.seek(0)
        output = sink.read()
    if process.returncode != 0 and not stdin:
        raise BenchmarkError(f"{' '.join(command)} exited with {process.returncode}:\n{output}")
    lines = [line.split() for line in output.splitlines() if line.startswith("time ")]
    peak = re.search(r"^VmHWM:\s*(\d+)", output, re.MULTILINE)
    peak_kb = int(peak[1]) if peak else usage.ru_maxrss
    return Sample({label: float(ms) for _, label, ms in lines}, wall_ms, peak_kb / 1024, output)


def median_of(command: Sequence[str], repeats: int) -> Sample:
    samples = [run_once(command) for _ in range(repeats)]
    times = {label: statistics.median(s.times[label] for s in samples) for label in samples[0].times}
    return Sample(times, statistics.median(s.wall_ms for s in samples),
                  max(s.peak_mb for s in samples), samples[0].output)


@dataclass(frozen=True)
class Systems:
    """Each method runs `goal` after loading `files`. A peer that is not installed gives None."""
    sebra_path: str
    repeats: int
    scratch: Path

    def sebra(self, files: Sequence[Path], goal: str) -> Sample:
        return median_of([self.sebra_path, str(TIMING), *map(str, files), "-g", f"{goal}, show_status"], self.repeats)

    def swipl(self, files: Sequence[Path], goal: str) -> Sample | None:
        if not shutil.which("swipl"):
            return None
        return median_of(["swipl", "-O", "--stack-limit=8g", "-g", f"{goal}, show_status", "-t", "halt", str(TIMING),
                          *map(str, files)], self.repeats)

    def gplc(self, file: Path, goal: str) -> Sample | None:
        if not shutil.which("gplc") or not file.exists():
            return None
        start = self.scratch / "start.pl"
        start.write_text(f":- initialization((catch(({goal}), _, fail) -> show_status, halt ; halt(1))).\n")
        program = str(self.scratch / file.stem)
        run_once(["gplc", "--no-top-level", "-o", program, str(TIMING), str(file), str(start)])
        return median_of([program], self.repeats)
