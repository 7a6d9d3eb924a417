#!/usr/bin/env python3
"""Measures the lengths that `lingcp encode` finds against its greedy first codes, and prints Markdown tables.

LINGCP_CORPORA  the folder that holds types/erg-2000.tdl, types/erg-2025 and types/jacy
LINGCP_BASELINE the program of an earlier release (optional)
NORSYG          norwegian.tdl of the repository petterha/norsyg (optional)
"""

import argparse
import itertools
import json
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).resolve().parents[1]))
from measure import Run, run

FIRST_CODES_ONLY = ["--work-limit", "1"]


def encode(lingcp: str, file: Path, flags: list[str]) -> tuple[dict[str, Any], Run]:
    result = run([lingcp, "encode", "--json", *flags, str(file)])
    return json.loads(result.lines[0]), result


def total(answer: dict[str, Any], key: str) -> int:
    return sum(module[key] for module in answer["modules"])


def print_hierarchies(lingcp: str, rows: list[tuple[str, Path, list[str]]]) -> None:
    baseline = os.environ.get("LINGCP_BASELINE")
    columns = ["Types", "λ=0 bits", "First code", "CPU s", "Default search", "CPU s", "MB", "Against first"]
    columns += ["Baseline", "CPU s", "Against baseline"] if baseline else []
    print(f"| Hierarchy | {' | '.join(columns)} |")
    print("| --- |" + " ---: |" * len(columns))
    for name, file, flags in rows:
        first, first_run = encode(lingcp, file, flags + FIRST_CODES_ONLY)
        best, best_run = encode(lingcp, file, flags)
        bits = total(best, "bits")
        row = (
            f"| {name} | {best['types']:,} | {total(best, 'classical_bits'):,} | {total(first, 'bits'):,} "
            f"| {first_run.cpu_seconds:.2f} | {bits:,} | {best_run.cpu_seconds:.1f} "
            f"| {best_run.peak_megabytes:.0f} | {bits / total(first, 'bits'):.2f} |"
        )
        if baseline:
            old, old_run = encode(baseline, file, flags)
            row += f" {total(old, 'bits'):,} | {old_run.cpu_seconds:.1f} | {bits / total(old, 'bits'):.2f} |"
        print(row, flush=True)


def print_modules(lingcp: str, file: Path) -> None:
    first, best = encode(lingcp, file, FIRST_CODES_ONLY)[0], encode(lingcp, file, [])[0]
    print("\n| Module of ERG 2000 | Types | First code | Default search | λ | Lower bound |")
    print("| --- |" + " ---: |" * 5)
    for greedy, module in sorted(zip(first["modules"], best["modules"]), key=lambda pair: pair[0]["types"]):
        print(
            f"| `{module['root']}` | {module['types']:,} | {greedy['bits']} | {module['bits']} "
            f"| {module['lambda']} | {module['lower_bound']} |"
        )


def ten_copies(lingcp: str, file: Path) -> str:
    """The declared and added types of a hierarchy, ten times over under one root."""
    closed = [line for line in run([lingcp, "encode", "--to", "tdl", str(file)]).lines if ":=" in line]
    name = re.compile(r"(?<!\S)(?!:=|&|\*top\*)(?=\S)")
    return "\n".join(name.sub(f"c{copy}-", line) for copy, line in itertools.product(range(10), closed))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    lingcp = str(parser.parse_args().bin / "lingcp")
    types = Path(os.environ["LINGCP_CORPORA"]) / "types"
    erg_2000, erg_2025 = types / "erg-2000.tdl", types / "erg-2025/english.tdl"
    norsyg = os.environ.get("NORSYG")
    with tempfile.TemporaryDirectory() as scratch:
        tenfold = Path(scratch) / "tenfold.tdl"
        tenfold.write_text(ten_copies(lingcp, erg_2025), encoding="utf-8")
        print_hierarchies(
            lingcp,
            [
                ("ERG 2000, sum of modules", erg_2000, []),
                ("ERG 2000, `--flat`", erg_2000, ["--flat"]),
                ("Jacy, `--flat`", types / "jacy/japanese.tdl", ["--flat"]),
                ("ERG 2025", erg_2025, []),
                ("Ten closed copies of ERG 2025, `--flat`", tenfold, ["--flat"]),
                *([("Norsyg, sum of modules", Path(norsyg), [])] if norsyg else []),
            ],
        )
    print_modules(lingcp, erg_2000)


if __name__ == "__main__":
    main()
