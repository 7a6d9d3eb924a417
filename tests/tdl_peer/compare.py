"""Compares the TDL reader with PyDelphin, statement by statement, on the grammars in $LINGCP_CORPORA/hpsg.

PyDelphin merges the paths of a feature structure as it reads. So both sides are brought to one form: the sorted
pairs of a path and a type, string, pattern or coreference, with lists spelled out as FIRST and REST.
"""

import argparse
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import unicodedata
import warnings
from collections import Counter
from itertools import zip_longest
from pathlib import Path

try:
    from delphin import tdl
except ImportError:
    tdl = None


def our_pairs(terms, path=()):
    for kind, text, features, items in terms:
        if kind == "avm":
            if not features:
                yield path, "any", ""
            for names, value in features:
                yield from our_pairs(value, path + tuple(names))
        elif kind.endswith("list"):
            yield from our_list_pairs(kind, items, path)
        else:
            yield path, "type" if kind == "symbol" else kind, text


def our_list_pairs(kind, items, path):
    # PyDelphin reads "< a . *list* >" as "< a, ... >", which means the same by TdlRFC.
    if kind == "dotted_list" and [term[:2] for term in items[-1]] == [["type", "*list*"]]:
        kind, items = "open_list", items[:-1]
    if kind == "diff_list":
        yield (*path, "last"), "coreference", ""
        path = (*path, "list")
    for item in items[:-1] if kind == "dotted_list" else items:
        yield from our_pairs(item, (*path, "first"))
        path = (*path, "rest")
    if kind == "dotted_list":
        yield from our_pairs(items[-1], path)
    else:
        yield path, {"list": "null", "open_list": "any", "diff_list": "coreference"}[kind], ""


def our_statements(program, data):
    output = subprocess.run([program], input=data, stdout=subprocess.PIPE, check=True).stdout
    for line in output.splitlines():
        statement = json.loads(line)
        if statement[0] in ("definition", "addendum"):
            statement[-1] = sorted(our_pairs(statement[-1]))
        yield statement


def normal(text):
    return unicodedata.normalize("NFC", str(text))


def unescaped(text):
    characters = iter(normal(text))
    return "".join(next(characters) if character == "\\" else character for character in characters)


def peer_pairs(term, path=()):
    if isinstance(term, tdl.Conjunction):
        for part in term.terms:
            yield from peer_pairs(part, path)
    elif term is None or (isinstance(term, tdl.AVM) and term._avm is None):
        yield path, "null", ""
    elif isinstance(term, tdl.AVM):
        if not term._avm:
            yield path, "any", ""
        for name, value in term._avm.items():
            yield from peer_pairs(value, (*path, normal(name).lower()))
    elif isinstance(term, tdl.Coreference):
        yield path, "coreference", normal(term.identifier or "").lower()
    elif isinstance(term, tdl.String):
        yield path, "string", unescaped(term)
    elif isinstance(term, tdl.Regex):
        yield path, "regex", normal(term)
    else:
        yield path, "type", normal(term).lower()


def peer_definition(event, item, line):
    docstrings = [part.docstring for part in [*item.conjunction.terms, item] if part.docstring is not None]
    # One entry of Zhong has a stray byte-order mark before it, which is a space to lingcp.
    name = normal(item.identifier).lower().removeprefix("\ufeff")
    return ["addendum" if event == "TypeAddendum" else "definition", name, str(line),
            getattr(item, "affix_type", ""), [list(map(normal, pair)) for pair in getattr(item, "patterns", [])],
            list(map(normal, docstrings)), sorted(peer_pairs(item.conjunction))]


def peer_statements(path):
    for event, item, line in tdl.iterparse(path):
        if isinstance(item, tdl.TypeDefinition):
            yield peer_definition(event, item, line)
        elif event in ("LetterSet", "WildCard"):
            yield ["letters", normal(item.var), normal(item.characters)]
        elif event == "FileInclude":
            yield ["include", normal(item.value)]
        elif event.endswith("Environment"):
            keyword = ":" + type(item).__name__.removesuffix("Environment").lower()
            status = getattr(item, "status", "instance")
            yield ["end", keyword] if event.startswith("End") else ["begin", keyword, status.replace("instance", "")]


def distinct_files(folder):
    files = {}
    for archive in sorted(folder.glob("*.tar.xz")):
        with tarfile.open(archive) as members:
            for member in members:
                if member.isfile() and member.name.endswith((".tdl", ".mtr")):
                    files.setdefault(members.extractfile(member).read(), member.name)
    return sorted((name, data) for data, name in files.items())


def compare(program, name, data, scratch, counts):
    ours = list(our_statements(program, data))
    if any(statement[0] == "setting" for statement in ours):
        counts["configs, which PyDelphin does not read"] += 1
        return
    scratch.write_bytes(data)
    try:
        theirs = list(peer_statements(scratch))
    except (tdl.TDLError, tdl.TDLSyntaxError, UnicodeError) as error:
        faults = [statement[1] for statement in ours if statement[0] == "error"]
        counts["files that both refuse" if faults else "differences"] += 1
        print(f"{name}: PyDelphin: {' '.join(str(error).split())}; lingcp: {faults[:1]}")
        return
    counts["files"] += 1
    counts["statements"] += len(theirs)
    for our, their in zip_longest(ours, theirs):
        if our != their:
            counts["differences"] += 1
            print(f"{name}:\n  lingcp    {our}\n  PyDelphin {their}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the built tdl_statements")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="compare only every Nth file")
    arguments = parser.parse_args()
    folder = Path(os.environ.get("LINGCP_CORPORA", "/nonexistent"), "hpsg")
    if tdl is None or not folder.is_dir():
        print("skipped: this needs PyDelphin, and grammars in $LINGCP_CORPORA/hpsg")
        return 0
    warnings.simplefilter("ignore")
    counts = Counter(differences=0)
    with tempfile.TemporaryDirectory() as scratch:
        for name, data in distinct_files(folder)[::arguments.every]:
            compare(arguments.program, name, data, Path(scratch, "file.tdl"), counts)
    print(", ".join(f"{count} {what}" for what, count in counts.items()))
    return 0 if counts["statements"] and not counts["differences"] else 1


if __name__ == "__main__":
    sys.exit(main())
