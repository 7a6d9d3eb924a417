#!/usr/bin/env python3
"""Times `lingcp scope` and its peers on the Rondane treebanks, and prints Markdown tables.

LINGCP_CORPORA  the folder that holds scope/rondane-2006.mrs.pl.gz and scope/erg-2025-rondane.mrs.gz
LINGCP_BASELINE the program of an earlier release, for the cp solver (optional)
COUNT_READINGS  the path of count_readings.py (optional)
UTOOL           a command that runs Utool's solver on a file of one Prolog MRS a line (optional):
                `$UTOOL count FILE` prints a count for each line, or "?" for an MRS that it refuses;
                `$UTOOL enumerate FILE LIMIT` prints the number of readings and the seconds that they took
"""

import argparse
import gzip
import itertools
import os
import shlex
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from prolog_mrs import to_prolog

sys.path.append(str(Path(__file__).resolve().parents[1]))
from measure import Run, run

TREEBANKS = {"Rondane 2006": "rondane-2006.mrs.pl.gz", "Rondane 2025": "erg-2025-rondane.mrs.gz"}
READINGS_PER_ITEM = 10_000
# The cp solver counts by enumeration, so it gets only the items with at most so many readings.
FEW_READINGS = 1_000


@dataclass(frozen=True)
class Treebank:
    name: str
    original: Path
    prolog: Path
    counts: list[str]


def unpack(name: str, packed: Path, scratch: Path, items: int | None) -> Treebank:
    """Utool reads no SimpleMRS, so it gets a Prolog copy. Making that is not timed."""
    original, prolog = scratch / packed.stem, scratch / f"{packed.stem}.utool.pl"
    with (
        gzip.open(packed, "rt", encoding="utf-8") as lines,
        original.open("w", encoding="utf-8") as as_it_is,
        prolog.open("w", encoding="utf-8") as for_utool,
    ):
        for line in itertools.islice(lines, items):
            as_it_is.write(line)
            for_utool.write(line if line.startswith("psoa(") else to_prolog(line) + "\n")
    counts = packed.with_name(packed.name.split(".")[0] + ".counts").read_text(encoding="utf-8").split()
    return Treebank(name, original, prolog, counts[:items])


def print_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_heading(*cells: str) -> None:
    print_row(*cells)
    print_row("---", "---", *["---:"] * (len(cells) - 2))


def median_run(command: list[str], repeats: int) -> Run:
    return sorted((run(command) for _ in range(repeats)), key=lambda one: one.cpu_seconds)[repeats // 2]


def print_counting(name: str, counts: list[str], results: dict[str, Run]) -> None:
    """Times are set against that of the first program."""
    ours = next(iter(results.values()))
    for program, result in results.items():
        right = sum(found == expected for found, expected in zip(result.lines, counts))
        ratio = result.cpu_seconds / ours.cpu_seconds
        print_row(
            name,
            program,
            f"{right:,} of {len(counts):,}",
            f"{result.cpu_seconds:.3f}",
            f"{result.peak_megabytes:,.0f}",
            f"{ratio:,.1f}×" if ratio >= 1 else f"{ratio:.2f}×",
        )


def compare_counting(treebank: Treebank, lingcp: Path, utool: list[str], repeats: int) -> None:
    command = [str(lingcp), "scope", "--count", "--jobs", "1", str(treebank.original)]
    results = {"lingcp": median_run(command, repeats)}
    if reference := os.environ.get("COUNT_READINGS"):
        results["count_readings.py"] = run([sys.executable, reference, str(treebank.original)])
    if utool:
        results["Utool"] = run([*utool, "count", str(treebank.prolog)])
    print_counting(treebank.name, treebank.counts, results)


def compare_cp_solver(treebank: Treebank, lingcp: Path, repeats: int) -> None:
    lines = treebank.original.read_text(encoding="utf-8").removesuffix("\n").split("\n")
    chosen = [(line, count) for line, count in zip(lines, treebank.counts) if 1 <= int(count) <= FEW_READINGS]
    if not chosen:
        print(f"No item of {treebank.name} has 1 to {FEW_READINGS:,} readings.")
        return
    items = treebank.original.with_name("few-" + treebank.original.name)
    items.write_text("".join(line + "\n" for line, _ in chosen), encoding="utf-8")
    arguments = ["scope", "--count", "--jobs", "1", str(items), "--solver"]
    results = {
        f"`--solver {solver}`": median_run([str(lingcp), *arguments, solver], repeats) for solver in ("cp", "chart")
    }
    if baseline := shlex.split(os.environ.get("LINGCP_BASELINE", "")):
        results["`--solver cp` of the baseline"] = run([*baseline, *arguments, "cp"])
    print_heading("Treebank", "Counting", "Right counts", "CPU seconds", "Peak MB", "Time against cp")
    print_counting(treebank.name, [count for _, count in chosen], results)


def print_first_readings(treebank: Treebank, enumerator: Path) -> None:
    found, seconds, _, slowest = map(float, run([str(enumerator), str(treebank.original), "1", "--cp"]).lines[-1].split())
    solvable = sum(count != "0" for count in treebank.counts)
    print(
        f"\nThe cp solver finds a first reading of {found:,.0f} of the {solvable:,} items of {treebank.name} that have one,"
        f"\nin {seconds:.2f} s. The slowest takes {slowest * 1000:.1f} ms."
    )


def compare_enumeration(treebank: Treebank, enumerator: Path, utool: list[str], limit: int) -> None:
    ours = [str(enumerator), str(treebank.original), str(limit)]
    commands = {"lingcp::solve": ours, "lingcp::solve and to_formula": [*ours, "--formulas"]}
    if utool:
        commands["Utool"] = [*utool, "enumerate", str(treebank.prolog), str(limit)]
    costs: list[float] = []
    for program, command in commands.items():
        readings, seconds = map(float, run(command).lines[-1].split()[:2])
        costs.append(seconds / readings)
        print_row(treebank.name, program, f"{readings:,.0f}", f"{costs[-1] * 1e9:,.1f}", f"{costs[-1] / costs[0]:,.1f}×")


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", type=Path, default=Path("build/bin"), help="built with -DLINGCP_BUILD_BENCHMARKS=ON")
    parser.add_argument("--repeats", type=positive, default=5, help="runs of lingcp, of which the median counts")
    parser.add_argument("--items", type=positive, help="use only the first items of each treebank")
    parser.add_argument("--limit", type=positive, default=READINGS_PER_ITEM, help="readings to enumerate for each item")
    options = parser.parse_args()
    if "LINGCP_CORPORA" not in os.environ:
        parser.error("set LINGCP_CORPORA to the folder of the corpora")
    folder = Path(os.environ["LINGCP_CORPORA"]) / "scope"
    lingcp, enumerator = options.bin / "lingcp", options.bin / "bench_scope_enumerate"
    for needed in (lingcp, enumerator, *(folder / file for file in TREEBANKS.values())):
        if not needed.exists():
            parser.error(f"{needed} does not exist; see --help")
    utool = shlex.split(os.environ.get("UTOOL", ""))

    with tempfile.TemporaryDirectory() as scratch:
        treebanks = [unpack(name, folder / file, Path(scratch), options.items) for name, file in TREEBANKS.items()]
        print_heading("Treebank", "Counting", "Right counts", "CPU seconds", "Peak MB", "Time against lingcp")
        for treebank in treebanks:
            compare_counting(treebank, lingcp, utool, options.repeats)
        print("\nPeak memory is never reported as less than this script's own, which each program starts from.\n")
        print_heading("Treebank", "Enumerating", "Readings", "ns a reading", "Time against lingcp")
        compare_enumeration(treebanks[0], enumerator, utool, options.limit)
        print()
        compare_cp_solver(treebanks[1], lingcp, options.repeats)
        print_first_readings(treebanks[1], enumerator)


if __name__ == "__main__":
    main()
