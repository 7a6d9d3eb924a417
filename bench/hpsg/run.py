#!/usr/bin/env python3
"""Times the parsing of each sentence with Penn's 1993 HPSG grammar, and prints a Markdown table.

A time is the least CPU time of filling the chart and counting the parses, with the grammar loaded beforehand.
Each count must be the recorded one.

LINGCP_CORPORA  the folder that holds tfs/ale-hpsg-counts.tsv, with ALE's counts and recorded times
HPSG_GRAMMAR    the path of hpsg.pl
ALE             the command that loads ALE 3.2.1, such as "swipl /opt/ale/ale_swi.pl"; with it, ALE is timed too
"""

import argparse
import os
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from measure import run

Rows = list[list[str]]


def checked_times(system: str, results: Rows, recorded: Rows) -> list[float]:
    counts = [result[0] for result in results]
    if counts != [row[0] for row in recorded]:
        sys.exit(f"{system} counts {', '.join(counts) or 'nothing'}, which is not what is recorded")
    return [float(result[1]) for result in results]


def run_ale(command: list[str], grammar: Path, sentences: list[str], repetitions: int) -> Rows:
    driver = Path(__file__).resolve().with_name("time_ale.pl")
    goal = f"consult({str(driver)!r}), time_sentences(grammar, {repetitions}, {[text.split() for text in sentences]})"
    command = [os.path.abspath(word) if "/" in word else word for word in command]
    # ALE writes its compiled grammar to the working folder.
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(grammar, Path(folder, "grammar.pl"))
        lines = run(["env", "-C", folder, command[0], "-g", goal, "-t", "halt", *command[1:]]).lines
    return [line.split("\t")[1:] for line in lines if line.startswith("result\t")]


def print_table(recorded: Rows, ours: list[float], baselines: dict[str, list[float]]) -> None:
    def print_row(label: str, parses: str, time: float, others: list[float]) -> None:
        cells = "".join(f" {other:.2f} | {other / time:.0f}× |" for other in others)
        print(f"| {label} | {parses} | {time:.3f} |{cells}")

    print("| Sentence | Parses | lingcp ms |" + "".join(f" {name} ms | Speed-up |" for name in baselines))
    print("| --- |" + " ---: |" * (2 + 2 * len(baselines)))
    for (parses, _, sentence), time, *others in zip(recorded, ours, *baselines.values()):
        print_row(sentence, parses, time, others)
    print_row("All", "", sum(ours), [sum(times) for times in baselines.values()])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", type=Path, default=Path("build/bin"), help="holds bench_hpsg")
    parser.add_argument("--repetitions", type=int, default=3)
    options = parser.parse_args()
    if not {"LINGCP_CORPORA", "HPSG_GRAMMAR"} <= os.environ.keys():
        parser.error("set LINGCP_CORPORA and HPSG_GRAMMAR; see --help")
    grammar = Path(os.environ["HPSG_GRAMMAR"])
    table = Path(os.environ["LINGCP_CORPORA"], "tfs", "ale-hpsg-counts.tsv").read_text()
    recorded = [line.split("\t") for line in table.splitlines() if line and not line.startswith("#")]
    sentences = [row[2] for row in recorded]

    lines = run([str(options.bin / "bench_hpsg"), str(grammar), str(options.repetitions), *sentences]).lines
    ours = checked_times("lingcp", [line.split("\t") for line in lines], recorded)
    baselines = {"Recorded ALE": [float(row[1]) for row in recorded]}
    if peer := shlex.split(os.environ.get("ALE", "")):
        baselines["ALE"] = checked_times("ALE", run_ale(peer, grammar, sentences, options.repetitions), recorded)
    print_table(recorded, ours, baselines)


if __name__ == "__main__":
    main()
