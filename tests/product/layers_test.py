"""Holds the sources to the table of docs/internals/architecture.md, which says who may use whom."""

import re
import unittest

from product import ROOT

LIBRARY_OF_FOLDER = {"libcp": "cp"}
# Every module solves through these, and latcode's public headers bring them.
SOLVER_API = {"lingcp/cp/search.hpp", "lingcp/cp/solutions.hpp"}


def table():
    rows = re.findall(r"^\| `(\w+)/` \|[^|]*\|([^|]*)\|$", (ROOT / "docs/internals/architecture.md").read_text(), re.M)
    return {folder: set(re.findall(r"`(\w+)`", uses)) for folder, uses in rows}


def names(folders):
    return {LIBRARY_OF_FOLDER.get(folder, folder) for folder in folders}


def faults_of(folder, may_use, path, text):
    allowed = names(may_use | {folder})
    for header in re.findall(r'^#include [<"](.*)[>"]', text, re.M):
        library = header.split("/")[1] if header.startswith("lingcp/") else None
        if library and library not in allowed and not (folder == "tfs" and header in SOLVER_API):
            yield f"{path} uses {header}"
        if header.startswith("gecode/") and (folder != "libcp" or "/include/" in path):
            yield f"{path} uses Gecode"
        if ".." in header or "/src/" in header:
            yield f"{path} reaches for {header}"
        if "/include/" in path and library and not any(ROOT.glob(f"*/include/{header}")):
            yield f"{path} is public, and {header} is not"
    if folder != "cli" and re.search(r"std::(cout|cerr|clog|exit|abort)\b|\b(fmt::print|printf|puts)\(", text):
        yield f"{path} prints or exits"


class Layers(unittest.TestCase):
    def test_each_folder_uses_only_what_it_may(self):
        self.assertEqual(set(table()), {folder.parents[1].name for folder in ROOT.glob("*/include/lingcp")} | {"cli"})
        for folder, may_use in table().items():
            faults = [fault for path in (ROOT / folder).rglob("*.[ch]pp")
                      for fault in faults_of(folder, may_use, str(path.relative_to(ROOT)), path.read_text())]
            self.assertEqual(faults, [])
            linked = set(re.findall(r"lingcp::([a-z]+)", (ROOT / folder / "CMakeLists.txt").read_text()))
            self.assertLessEqual(linked, names(may_use | {folder}))

    def test_each_kind_of_fault_is_found(self):
        for text in ["#include <lingcp/dominance/mrs.hpp>", "#include <lingcp/cp/model.hpp>", "#include <gecode/int.hh>",
                     '#include "../../latcode/src/x.hpp"', "#include <lingcp/textio/text.hpp>", "std::cerr << 1;"]:
            self.assertEqual(len(list(faults_of("tfs", table()["tfs"], "tfs/include/x.hpp", text))), 1, text)


if __name__ == "__main__":
    unittest.main()
