#!/usr/bin/env python3
"""Time Sebra side by side with SWI-Prolog and GNU Prolog, where those are installed.

Prints Markdown tables of median CPU times in milliseconds, ratios and peak memory.
"""
import argparse
import dataclasses
import json
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from measure import HERE, BenchmarkError, Sample, Systems, median_of, run_once

MAIN = "timed(main, main)"
MILLION = 1_000_000
PERMUTATIONS = 362_880
# Goal, smaller size, and what its time and memory should do when the size is ten times that.
GROWTH = [
    ("timed(main, mixed_loop({}))", 100_000, "linear", "constant"),
    ("timed(main, constraint_loop({}))", 10 * MILLION, "linear", "constant"),
    ("idle_store({})", 10_000, "constant", "linear"),
    ("timed(main, accumulate({}))", MILLION, "linear", "linear"),
    ("timed(main, recursion({}))", MILLION, "linear", "linear"),
    ("timed(main, insertions({}))", 100_000, "n log n", "linear"),
    ("timed(main, queue({}))", MILLION, "linear", "constant"),
]
# The greatest ratio that each allows, with room for caches and noise.
GROWTH_LIMITS = {"constant": 2.5, "linear": 20.0, "n log n": 25.0}


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    row(*("---" for _ in columns))


def shown(value: float | None, digits: int = 0) -> str:
    return "-" if value is None else f"{value:.{digits}f}"


def time_of(sample: Sample | None, label: str = "main") -> float | None:
    return sample.times.get(label) if sample else None


def peak_of(sample: Sample | None) -> str:
    return shown(sample.peak_mb if sample else None)


def ratio(ours: float | None, theirs: float | None) -> float | None:
    """The clock counts whole milliseconds, so less than one is taken as one."""
    return None if ours is None or theirs is None else max(ours, 1) / max(theirs, 1)


def mean_of(ratios: Iterable[float | None]) -> float | None:
    known = [value for value in ratios if value is not None]
    return statistics.geometric_mean(known) if known else None


def side_by_side(systems: Systems, title: str, files: Sequence[Path], gprolog: Path) -> None:
    heading(title, "program", "Sebra", "SWI", "GNU", "Sebra / SWI", "Sebra / GNU", "MB: Sebra", "SWI", "GNU")
    ratios = []
    for file in files:
        samples = [systems.sebra([file], MAIN), systems.swipl([file], MAIN),
                   systems.gplc(gprolog / file.name, MAIN)]
        ours, *peers = map(time_of, samples)
        ratios.append([ratio(ours, peer) for peer in peers])
        row(file.stem, *map(shown, [ours, *peers]), *(shown(r, 3) for r in ratios[-1]), *map(peak_of, samples))
    row("geometric mean", "", "", "", *(shown(mean_of(column), 3) for column in zip(*ratios)), "", "", "")


def prolog(systems: Systems) -> None:
    side_by_side(systems, "Plain Prolog", sorted((HERE / "prolog").glob("*.pl")), HERE / "prolog")


def domains(systems: Systems) -> None:
    side_by_side(systems, "Finite domains", sorted((HERE / "fd").glob("*.pl")), HERE / "fd" / "gprolog")


def sets(systems: Systems) -> None:
    heading("Ground collections of a million elements", "operation", "Sebra", "ordsets", "rbtrees",
            "times faster than the better", "Sebra at a tenth of the size")
    folder = HERE / "sets"
    common = folder / "operations.pl"
    ours, small = (systems.sebra([common, folder / "sebra.clp"], f"main({n})") for n in (MILLION, MILLION // 10))
    peers = [systems.swipl([common, folder / name], f"main({MILLION})") for name in ("ordsets.pl", "rbtrees.pl")]
    for label, ms in ours.times.items():
        theirs = [time_of(peer, label) for peer in peers]
        best = min((value for value in theirs if value is not None), default=None)
        row(label, shown(ms), *map(shown, theirs), shown(ratio(best, ms), 1), shown(small.times[label]))
    row("peak MB", peak_of(ours), *map(peak_of, peers), "", peak_of(small))


def unification(systems: Systems) -> None:
    heading("All answers of nine unknowns against nine constants", "kind", "Sebra", "million answers a second")
    for label, ms in systems.sebra([HERE / "scale" / "unification.clp"], "main").times.items():
        row(label, shown(ms), shown(PERMUTATIONS / max(ms, 1) / 1000, 1))


def startup(systems: Systems) -> None:
    heading("Start-up", "command", "wall ms", "peak MB")
    sample = median_of([systems.sebra_path, "-g", "true"], 20 * systems.repeats)
    row("`sebra -g true`", shown(sample.wall_ms, 1), shown(systems.sebra([], "true").peak_mb, 1))
    row("`true`, for comparison", shown(median_of(["/bin/true"], 20 * systems.repeats).wall_ms, 1), "")


def facts_goal(systems: Systems, count: int) -> str:
    file = systems.scratch / f"facts{count}.pl"
    with file.open("w") as out:
        out.writelines(f"fact({i}, k{i}, {3 * i}).\n" for i in range(1, count + 1))
    return f"main('{file}', {count})"


def facts(systems: Systems) -> None:
    heading("A million facts", "step", "Sebra", "SWI", "Sebra / SWI", "Sebra at a tenth of the size")
    program = [HERE / "scale" / "facts.pl"]
    goal = facts_goal(systems, MILLION)
    ours, theirs = systems.sebra(program, goal), systems.swipl(program, goal)
    small = systems.sebra(program, facts_goal(systems, MILLION // 10))
    for label, ms in ours.times.items():
        peer = time_of(theirs, label)
        row(label, shown(ms), shown(peer), shown(ratio(ms, peer), 2), shown(small.times[label]))
    row("peak MB", peak_of(ours), peak_of(theirs), "", peak_of(small))


def growth(systems: Systems) -> None:
    heading("Growth at ten times the size", "goal", "ms", "ms at 10 times", "MB", "MB at 10 times",
            "expected time, memory", "as expected")
    once = dataclasses.replace(systems, repeats=1)
    for goal, size, time_law, memory_law in GROWTH:
        small, large = (once.sebra([HERE / "scale" / "growth.clp"], goal.format(n)) for n in (size, 10 * size))
        holds = (large.times["main"] <= GROWTH_LIMITS[time_law] * max(small.times["main"], 1)
                 and large.peak_mb <= GROWTH_LIMITS[memory_law] * small.peak_mb)
        name = goal.format(size).removeprefix("timed(main, ").replace("))", ")")
        row(f"`{name}`", shown(time_of(small)), shown(time_of(large)), peak_of(small), peak_of(large),
            f"{time_law}, {memory_law}", "yes" if holds else "NO")


def formulas(systems: Systems, table: Path) -> None:
    """The table has a name, a verdict, a goal and {log}'s milliseconds (or `-`) on each line."""
    heading("Formulas, in one process", "formulas", "decided", "Sebra", "{log}", "times faster (geometric mean)")
    cases = [line.split("\t") for line in table.read_text(encoding="utf-8").splitlines()
             if line and not line.startswith("#")]
    output = run_once([systems.sebra_path, "--json", "--timeout", "10", "-i"],
                      "".join(f"{case[2]} .\n" for case in cases)).output
    reports = [json.loads(line) for line in output.splitlines() if line.startswith("{")]
    if len(reports) != len(cases):
        raise BenchmarkError(f"{len(reports)} results for {len(cases)} formulas")
    times = [(max(report["ms"], 0.001), float(case[3])) for case, report in zip(cases, reports) if case[3] != "-"]
    row(str(len(cases)), str(sum(report["status"] in ("true", "false") for report in reports)),
        *(shown(sum(column)) for column in zip(*times)), shown(mean_of(peer / ours for ours, peer in times), 1))


SECTIONS: dict[str, Callable[[Systems], None]] = {
    section.__name__: section for section in (prolog, sets, domains, unification, startup, facts, growth)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sebra", default="build/sebra", help="the command to time")
    parser.add_argument("--repeats", type=int, default=3, help="runs to take each median from")
    parser.add_argument("--formulas", type=Path, help="also time this table of formulas")
    parser.add_argument("--only", action="append", choices=SECTIONS, help="run this section; may be repeated")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        systems = Systems(options.sebra, options.repeats, Path(scratch))
        try:
            for name in options.only or SECTIONS:
                SECTIONS[name](systems)
            if options.formulas:
                formulas(systems, options.formulas)
        except BenchmarkError as error:
            print(error, file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
