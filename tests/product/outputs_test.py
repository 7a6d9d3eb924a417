"""No subcommand replaces a file that it read, or a file of another kind."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from product import lingcp

TREE = "1\tdogs\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n\n"
FILES = {
    "top.tdl": ':begin :type.\n:include "part".\n:end :type.\n',
    "part.tdl": "tool := *top*.\n",
    "notes.txt": "my notes\n",
    "a.conllu": TREE,
    "b.conllu": TREE,
    "main.lil": ':- ensure_loaded("module").\n',
    "module.lil": "p <- [pred].\n",
}


class OutputsTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in FILES.items():
            (self.folder / name).write_text(text)
        (self.folder / "link").symlink_to("part.tdl")

    def run_lingcp(self, line, stdin=subprocess.DEVNULL):
        return lingcp(*line.split(), cwd=self.folder, stdin=stdin)

    def assert_refused(self, result):
        self.assertIn(result.returncode, (1, 2))
        self.assertIn("would replace", result.stderr)
        self.assertEqual({name: (self.folder / name).read_text() for name in FILES}, FILES)

    def test_sources_and_other_files_survive(self):
        for line in (
            *(f"encode top.tdl -o {name}" for name in ("top.tdl", "part.tdl", "link", "notes.txt")),
            *(f"induce a.conllu -o {name}" for name in ("a.conllu", "b.conllu", "part.tdl")),
            *(f"compile main.lil -o {name}" for name in ("main.lil", "module.lil", "notes.txt")),
        ):
            with self.subTest(line):
                self.assert_refused(self.run_lingcp(line))

    def test_the_file_behind_standard_input_survives(self):
        with (self.folder / "a.conllu").open() as treebank:
            self.assert_refused(self.run_lingcp("induce - -o a.conllu", treebank))

    def test_an_earlier_output_or_an_empty_file_is_replaced(self):
        for line in ("encode top.tdl -o codes", "induce a.conllu -o grammar"):
            with self.subTest(line):
                output = self.folder / line.split()[-1]
                output.touch()
                self.assertEqual([self.run_lingcp(line).returncode for _ in range(2)], [0, 0])
                self.assertGreater(output.stat().st_size, 0)


if __name__ == "__main__":
    unittest.main()
