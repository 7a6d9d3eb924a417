#!/usr/bin/env python3
"""Asks a SAT solver whether a type and its subtypes have codes of a given length, and prints a Markdown table.

LINGCP_CORPORA  the folder that holds types/erg-2000.tdl, the default hierarchy
SAT_SOLVER      the command of a solver that reads DIMACS from standard input and answers as in the SAT
                competition, with exit code 10 or 20 and lines of values; the default is `cadical -q`

Only the closed hierarchy comes from lingcp. The clauses state the definition of a code anew, and the codes
that the solver finds are checked against that definition for every pair of types.
"""

import argparse
import itertools
import os
import resource
import shlex
import subprocess
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from measure import run

SATISFIABLE, UNSATISFIABLE = 10, 20


class Module:
    """A type of a closed hierarchy with all its subtypes, supertypes first."""

    def __init__(self, lingcp: str, file: Path, root: str) -> None:
        self.children: dict[str, list[str]] = {root: []}
        for line in run([lingcp, "encode", "--to", "tdl", str(file)]).lines:
            name, _, parents = line.removesuffix(".").partition(" := ")
            for parent in parents.split(" & "):
                if parent in self.children:
                    self.children[parent].append(name)
                    self.children.setdefault(name, [])
        if not self.children[root]:
            sys.exit(f"{file} has no type '{root}' with subtypes")
        self.below: dict[str, set[str]] = {}
        for name, children in reversed(self.children.items()):
            self.below[name] = {name}.union(*(self.below[child] for child in children))

    def join(self, left: str, right: str) -> str | None:
        common = self.below[left] & self.below[right]
        return next((name for name in self.children if name in common), None)


class Formula:
    def __init__(self) -> None:
        self.variables = 0
        self.clauses: list[list[int]] = []

    def fresh(self, count: int) -> list[int]:
        self.variables += count
        return list(range(self.variables - count + 1, self.variables + 1))

    def at_most(self, literals: list[int], most: int) -> None:
        """A sequential counter: `reached[k]` is true once more than k of the literals are."""
        reached = self.fresh(most + 1)
        for literal in literals:
            before, reached = reached, self.fresh(most + 1)
            self.clauses.append([-literal, reached[0]])
            self.clauses += [[-old, new] for old, new in zip(before, reached)]
            self.clauses += [[-literal, -old, new] for old, new in zip(before, reached[1:])]
        self.clauses.append([-reached[most]])

    def descending(self, first: list[int], second: list[int]) -> None:
        """Read as binary numbers, the first is at least the second."""
        equal = self.fresh(len(first) + 1)
        self.clauses.append([equal[0]])
        for one, other, so_far, further in zip(first, second, equal, equal[1:]):
            self.clauses += [[-so_far, one, -other], [-so_far, one, further], [-so_far, -other, further]]

    def dimacs(self) -> str:
        lines = [" ".join(map(str, [*clause, 0])) for clause in self.clauses]
        return "\n".join([f"p cnf {self.variables} {len(lines)}", *lines, ""])


def set_program(module: Module, bits: int, lambda_: int) -> tuple[Formula, dict[str, list[int]]]:
    """The clauses, and the variables of each type's bits. Conditions on links and siblings imply all others."""
    formula = Formula()
    code = {name: formula.fresh(bits) for name in module.children}
    for name, children in module.children.items():
        if not children:
            formula.at_most([-bit for bit in code[name]], bits - lambda_ - 1)
        for child in children:
            only_above = formula.fresh(bits)
            formula.clauses.append(only_above)
            for above, below, only in zip(code[name], code[child], only_above):
                formula.clauses += [[-below, above], [-only, above], [-only, -below]]
        for left, right in itertools.combinations(children, 2):
            join = module.join(left, right)
            shared = code[join] if join else formula.fresh(bits)
            formula.clauses += [[-one, -other, both] for one, other, both in zip(code[left], code[right], shared)]
            if not join:
                formula.at_most(shared, lambda_)
    # Bits are interchangeable, so the columns of the table of codes may be sorted.
    for column, following in itertools.pairwise(zip(*reversed(code.values()))):
        formula.descending(list(column), list(following))
    return formula, code


def is_encoding(module: Module, codes: dict[str, frozenset[int]], lambda_: int) -> bool:
    def joins_rightly(left: str, right: str) -> bool:
        join, shared = module.join(left, right), codes[left] & codes[right]
        return shared == codes[join] and len(shared) > lambda_ if join else len(shared) <= lambda_

    are_distinct = len(set(codes.values())) == len(codes)
    return are_distinct and all(itertools.starmap(joins_rightly, itertools.product(codes, repeat=2)))


def answer(module: Module, bits: int, lambda_: int, seconds: float) -> str:
    formula, code = set_program(module, bits, lambda_)
    solver = shlex.split(os.environ.get("SAT_SOLVER", "cadical -q"))
    try:
        result = subprocess.run(
            solver, input=formula.dimacs(), stdout=subprocess.PIPE, text=True, timeout=seconds, check=False
        )
    except FileNotFoundError:
        sys.exit(f"there is no program '{solver[0]}'; set SAT_SOLVER")
    except subprocess.TimeoutExpired:
        return "undecided"
    if result.returncode == UNSATISFIABLE:
        return "none"
    if result.returncode != SATISFIABLE:
        sys.exit(f"{shlex.join(solver)} failed with exit code {result.returncode}")
    values = {int(word) for line in result.stdout.splitlines() if line.startswith("v") for word in line.split()[1:]}
    codes = {name: frozenset(bit for bit in range(bits) if row[bit] in values) for name, row in code.items()}
    if not is_encoding(module, codes, lambda_):
        sys.exit(f"the solver's codes of {bits} bits at λ={lambda_} are no encoding")
    return "found"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    parser.add_argument("--file", type=Path, help="another hierarchy")
    parser.add_argument("--root", default="*list*")
    parser.add_argument("--bits", type=int, nargs="+", default=[12, 13])
    parser.add_argument("--seconds", type=float, default=60, help="the time limit for each length and λ")
    options = parser.parse_args()
    file = options.file or Path(os.environ["LINGCP_CORPORA"]) / "types/erg-2000.tdl"
    module = Module(str(options.bin / "lingcp"), file, options.root)
    print("| Bits | λ | Codes | CPU s |\n| ---: | ---: | --- | ---: |")
    for bits in options.bits:
        for lambda_ in range(bits):
            before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
            verdict = answer(module, bits, lambda_, options.seconds)
            seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
            print(f"| {bits} | {lambda_} | {verdict} | {seconds:.1f} |", flush=True)
            if verdict == "found":
                break


if __name__ == "__main__":
    main()
