#!/usr/bin/env python3
"""Times LiLFeS programs on the machine, compiled, and on the peers, then the cost of a delay, as Markdown tables.

A time is the least CPU time of a whole process, start-up included. The systems take turns, and each run
must print the program's .expected file. delay.cpp defines the cost of a delay.

LINGCP_CORPORA  the folder that holds tfs/bench
LILFES          the command that runs LiLFeS 1.4 on a file; without it, only lingcp is timed
GPLC            the command of GNU Prolog's compiler, for the programs that have a twin in Prolog (optional)
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from measure import Run, run


def checked_run(command: list[str], program: Path) -> Run:
    result = run(command)
    if result.lines != program.with_suffix(".expected").read_text().splitlines():
        sys.exit(f"{shlex.join(command)} printed {result.lines[:5]} for {program.name}, which is not expected")
    return result


def commands_for(program: Path, lingcp: str, peer: list[str], scratch: Path) -> dict[str, list[str]]:
    subprocess.run([lingcp, "compile", program.name, "-o", scratch / "compiled"], check=True)
    commands = {"machine": [lingcp, "run", program.name], "compiled": [str(scratch / "compiled")]}
    if peer:
        commands["LiLFeS"] = [*peer, program.name]
    if "GPLC" in os.environ and (twin := program.with_suffix(".pl")).exists():
        subprocess.run([*shlex.split(os.environ["GPLC"]), "--no-top-level", "-o", scratch / "gnu", twin], check=True)
        # GNU Prolog collects no garbage, so it needs large stacks.
        commands["GNU Prolog"] = ["env", "GLOBALSZ=1000000", "LOCALSZ=200000", "TRAILSZ=200000", str(scratch / "gnu")]
    return commands


def print_programs(lingcp: str, peer: list[str], programs: list[Path], repetitions: int) -> None:
    systems = ["machine", "compiled", "LiLFeS", "GNU Prolog"]
    ratios = [("LiLFeS", "machine"), ("LiLFeS", "compiled"), ("GNU Prolog", "compiled")]
    print("| Program |", " | ".join([f"{name}, s" for name in systems] + [" / ".join(pair) for pair in ratios]), "|")
    print("| --- |" + " ---: |" * (len(systems) + len(ratios)))
    for program in programs:
        with tempfile.TemporaryDirectory() as scratch:
            commands = commands_for(program, lingcp, peer, Path(scratch))
            rounds = [{name: checked_run(command, program) for name, command in commands.items()} for _ in range(repetitions)]
        best = {name: min(runs[name].cpu_seconds for runs in rounds) for name in commands}
        cells = [f"{best[name]:.3f}" if name in best else "" for name in systems]
        cells += [f"{best[slow] / best[fast]:.1f}×" if slow in best else "" for slow, fast in ratios]
        print(f"| {program.stem} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", help="programs to time, such as fib, or 'delay'; by default, all")
    parser.add_argument("--bin", type=Path, default=Path("build/bin"), help="holds lingcp and bench_delay")
    parser.add_argument("--repetitions", type=int, default=5)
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
        print_programs(str(binaries / "lingcp"), peer, programs, options.repetitions)
    if "delay" in names:
        print("", *run([str(binaries / "bench_delay")]).lines, sep="\n")


if __name__ == "__main__":
    main()
