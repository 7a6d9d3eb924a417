"""The output does not depend on --jobs. Under TSan, a race also shows here."""

import tempfile
import unittest
from pathlib import Path

from product import ROOT, lingcp, sample

EXAMPLES = ROOT / "examples"
TAGGED = ["parse", "-g", EXAMPLES / "grammars/tagged.dg"]
GERMAN = "Den Mann liebt die Frau.\nDer Mann lieben die Frau.\nDer Mann sieht die Frau mit dem Fernrohr.\nXyz.\n"
MRSS = (EXAMPLES / "data/sentences.mrs").read_text() + sample("simple_mrs").read_text()
TREES = (EXAMPLES / "data/treebank.conllu").read_text()
MODULES = "".join(f"m{m} := *top*.\n" + "".join(f"a{m}x{i} := m{m}.\n" for i in range(5)) +
                  "".join(f"b{m}x{i} := a{m}x{i % 5} & a{m}x{(i + 1 + i // 5) % 5}.\n" for i in range(6 + m)) for m in range(4))
RUNS = [
    (["scope", "--json"], MRSS * 20),
    (["scope", "--solver", "cp", "--count"], MRSS * 10),
    (["scope", "--equivalences", "erg"], MRSS * 10),
    (["parse", "--json"], GERMAN * 5),
    (["parse", "--to", "svg", "--no-explain"], GERMAN * 5),
    ([*TAGGED, "--best", "3"], TREES * 5),
    ([*TAGGED, "--evaluate"], TREES * 5),
    ([*TAGGED, "--check"], TREES * 5),
    (["encode", "--json", "--show-codes"], MODULES),
    (["run", EXAMPLES / "grammars/hpsg.pl", "--json", "--parse"], (EXAMPLES / "grammars/hpsg.txt").read_text() * 3),
]


class Jobs(unittest.TestCase):
    def test_four_threads_print_what_one_does(self):
        for command, text in RUNS:
            with self.subTest(command), tempfile.TemporaryDirectory() as folder:
                Path(folder, "input").write_text(text)
                one, four = [lingcp(*command, Path(folder, "input"), "--jobs", jobs) for jobs in "14"]
                self.assertNotEqual(one.stdout, "", one.stderr)
                self.assertTrue(four.stderr == one.stderr, four.stderr)
                self.assertEqual((four.stdout, four.returncode), (one.stdout, one.returncode))


if __name__ == "__main__":
    unittest.main()
