"""A sample of each input format, in the ways that people save files, and given to the wrong subcommand."""

import gzip
import tempfile
import unicodedata
import unittest
from pathlib import Path

from product import ROOT, SAMPLES, lingcp, sample

GRAMMAR = sample("dependency_grammar")
SCOPE = ["scope", "--json", None]
ENCODE = ["encode", "--json", "--show-codes", "--lambda", "0", None]
# None stands for the sample.
COMMANDS = {
    **dict.fromkeys(["simple_mrs", "prolog_mrs", "mrx", "mrs_json", "profile", "domcon_oz", "hole_semantics"], SCOPE),
    **dict.fromkeys(["tdl", "ale_signature", "trale", "table"], ENCODE),
    "equivalences": ["scope", "--json", sample("domcon_oz"), "--equivalences", None],
    "dependency_grammar": ["parse", "--json", sample("sentences"), "-g", None],
    "sentences": ["parse", "--json", "-g", GRAMMAR, None],
    "suite": ["parse", "--json", "-g", GRAMMAR, "--test", None],
    "conllu": ["parse", "-g", GRAMMAR, None],
    "arc_scores": ["parse", "-g", GRAMMAR, sample("conllu"), "--scores", None],
    "lilfes": ["run", None],
    "ale": ["run", "--json", "--parse", sample("sentences"), None],
}
VARIANTS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 from Windows": lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
    "UTF-16, big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
    "blank lines": lambda text: f"\n\n{text}\n\n".encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


def run_on(command, path):
    return lingcp(*[path if word is None else word for word in command])


def run_on_variant(name, save):
    original = sample(name)
    with tempfile.TemporaryDirectory(prefix="a földer ") as folder:
        for file in (SAMPLES / name).iterdir():
            Path(folder, file.name).write_bytes(save(file.read_text(encoding="utf-8")))
        return run_on(COMMANDS[name], folder if original.is_dir() else Path(folder, original.name))


class SavedFiles(unittest.TestCase):
    def test_each_variant_gives_the_clean_result(self):
        self.assertEqual(set(COMMANDS), {folder.name for folder in SAMPLES.iterdir()})
        for name, command in COMMANDS.items():
            clean = run_on(command, sample(name))
            with self.subTest(name):
                self.assertEqual((clean.returncode, clean.stderr), (0, ""))
                self.assertIn("café", clean.stdout)
            for variant, save in VARIANTS.items():
                with self.subTest(name, variant=variant):
                    result = run_on_variant(name, save)
                    self.assertEqual((result.returncode, result.stdout), (0, clean.stdout), result.stderr)
                    self.assertEqual("Windows-1252" in result.stderr, variant == "Windows-1252")

    def test_tdl_declares_its_encoding(self):
        for declared, name in [("euc-jp", "名詞"), ("latin-1", "café")]:
            result = run_on_variant("tdl", lambda _: f";;; -*- coding: {declared} -*-\n{name} := *top*.\na := {name}.\n"
                                    f"b := {name}.\nc := a & b.\n".encode(declared))
            self.assertEqual(result.stderr, "")
            self.assertIn(name, result.stdout)

    def test_a_file_of_the_wrong_kind_gets_its_subcommand(self):
        readers = {"simple_mrs": "scope", "prolog_mrs": "scope", "mrx": "scope", "mrs_json": "scope", "domcon_oz": "scope",
                   "hole_semantics": "scope", "conllu": "induce", "dependency_grammar": "parse -g", "tdl": "encode",
                   "trale": "encode", "lilfes": "run", "ale": "run"}
        files = {sample(name): reader for name, reader in readers.items()}
        files[ROOT / "tests/latcode/fixtures/version-1.codes"] = "join"
        commands = {"scope": [None], "parse": [None], "parse -g": [None, "-s", "a"], "induce": [None], "encode": [None],
                    "join": [None, "a", "b"], "run": [None]}
        also_read = {("parse", sample("conllu")), ("encode", sample("ale"))}
        for file, reader in files.items():
            for subcommand, arguments in commands.items():
                if subcommand == reader or (subcommand, file) in also_read:
                    continue
                with self.subTest(file=file, subcommand=subcommand):
                    result = run_on(subcommand.split() + arguments, file)
                    self.assertEqual(result.returncode, 1)
                    self.assertIn(f"'lingcp {reader}'", result.stderr)


if __name__ == "__main__":
    unittest.main()
