#!/usr/bin/env python3
"""Times LiLFeS programs on `lingcp run` and on LiLFeS, then the cost of a delay, and prints Markdown tables.

A time is the least CPU time of a whole process, start-up included. The two systems take turns, and each run
must print the program's .expected file. delay.cpp defines the cost of a delay.

LINGCP_CORPORA  the folder that holds tfs/bench
LILFES          the command that runs LiLFeS 1.4 on a file; without it, only lingcp is timed
"""

import argparse
import os
import shlex
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from measure import Run, run


def checked_run(command: list[str], program: Path) -> Run:
    result = run([*command, program.name])
    if result.lines != program.with_suffix(".expected").read_text().splitlines():
        sys.exit(f"{shlex.join(command)} printed {result.lines[:5]} for {program.name}, which is not expected")
    return result


def fastest_runs(commands: list[list[str]], program: Path, repetitions: int) -> list[Run]:
    rounds = [[checked_run(command, program) for command in commands] for _ in range(repetitions)]
    return [min(runs, key=lambda result: result.cpu_seconds) for runs in zip(*rounds)]


def print_programs(lingcp: list[str], peer: list[str], programs: list[Path], repetitions: int) -> None:
    print("| Program | lingcp CPU s | MB |" + (" LiLFeS CPU s | MB | Speed-up |" if peer else ""))
    print("| --- |" + " ---: |" * (5 if peer else 2))
    for program in programs:
        runs = fastest_runs([lingcp, peer] if peer else [lingcp], program, repetitions)
        cells = [f"{result.cpu_seconds:.3f} | {result.peak_megabytes:.0f}" for result in runs]
        if peer:
            cells.append(f"{runs[1].cpu_seconds / runs[0].cpu_seconds:.1f}×")
        print(f"| {program.stem} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", help="programs to time, such as fib, or 'delay'; by default, all")
    parser.add_argument("--bin", type=Path, default=Path("build/bin"), help="holds lingcp and bench_delay")
    parser.add_argument("--repetitions", type=int, default=3)
    options = parser.parse_args()
    if "LINGCP_CORPORA" not in os.environ:
        parser.error("set LINGCP_CORPORA to the folder that holds tfs/bench")
    folder = Path(os.environ["LINGCP_CORPORA"], "tfs", "bench").resolve()
    known = sorted(program.stem for program in folder.glob("*.lil"))
    if not known or not set(options.names) <= {*known, "delay"}:
        parser.error(f"{folder} has these programs: {', '.join(known) or 'none'}")
    names = options.names or [*known, "delay"]
    binaries = options.bin.resolve()
    peer = shlex.split(os.environ.get("LILFES", ""))
    if peer and "/" in peer[0]:
        peer[0] = os.path.abspath(peer[0])

    # LiLFeS takes a file's path for the name of its module.
    os.chdir(folder)
    if programs := [folder / f"{name}.lil" for name in names if name != "delay"]:
        print_programs([str(binaries / "lingcp"), "run"], peer, programs, options.repetitions)
    if "delay" in names:
        print("", *run([str(binaries / "bench_delay")]).lines, sep="\n")


if __name__ == "__main__":
    main()
