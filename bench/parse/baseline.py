#!/usr/bin/env python3
"""Compares `lingcp parse` with an earlier release: its answers, and its CPU time. Prints a Markdown table.

LINGCP_CORPORA   the folder that holds german/sentences.tsv and german/de_gsd-ud-dev.conllu
LINGCP_BASELINE  the program of the earlier release
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from measure import Run, run

LINGCP = str(Path(__file__).resolve().parents[2] / "build/bin/lingcp")
EIGHT_PPS = (
    "Der Mann sieht die Frau mit dem Fernrohr im Park mit dem Hund mit dem Kind "
    "mit dem Buch im Park mit dem Hund mit dem Fernrohr."
)
# One pass over the suite takes less time than compiling the grammar.
SUITE_PASSES = 100
REPEATS = 5


def answers(result: Run) -> list[object]:
    return [{key: value for key, value in json.loads(line).items() if key != "stats"} for line in result.lines]


def compare(name: str, baseline: list[str], arguments: list[str]) -> bool:
    """The two take turns, so that a change in the machine's load meets both."""
    command = ["parse", "--json", "--no-explain", "--jobs", "1", *arguments]
    pairs = [(run([LINGCP, *command]), run([*baseline, *command])) for _ in range(REPEATS)]
    ours, theirs = (min(pair[side].cpu_seconds for pair in pairs) for side in (0, 1))
    are_same = answers(pairs[0][0]) == answers(pairs[0][1])
    print(f"| {name} | {'Yes' if are_same else 'No'} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} |")
    return are_same


def main() -> int:
    baseline = shlex.split(os.environ.get("LINGCP_BASELINE", ""))
    if not baseline:
        print("Skipped: LINGCP_BASELINE names no program.")
        return 0
    german = Path(os.environ["LINGCP_CORPORA"]) / "german"
    rows = (german / "sentences.tsv").read_text(encoding="utf-8").splitlines()
    sentences = [row.split("\t")[0] + "\n" for row in rows if "\t" in row and not row.startswith("#")]
    treebank = str(german / "de_gsd-ud-dev.conllu")
    with tempfile.TemporaryDirectory() as folder:
        suite = Path(folder) / "suite.txt"
        suite.write_text("".join(sentences) * SUITE_PASSES, encoding="utf-8")
        induced = str(Path(folder) / "induced.dg")
        subprocess.run([*baseline, "induce", treebank, "-o", induced], check=True, capture_output=True)
        print("| Input | Same answers | CPU s | Baseline, CPU s | Time as a share of the baseline's |")
        print("| --- | --- | ---: | ---: | ---: |")
        same = [
            compare(f"The German suite, {SUITE_PASSES} times", baseline, ["--all", str(suite)]),
            compare("Eight PPs, all parses", baseline, ["--all", "-s", EIGHT_PPS]),
            compare("GSD's tagged text, the best tree", baseline, ["-g", induced, treebank]),
        ]
    return 0 if all(same) else 1


if __name__ == "__main__":
    sys.exit(main())
