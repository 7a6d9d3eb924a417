"""A full disk, a closed pipe, Ctrl-C and an endless input lose nothing that was already there."""

import gzip
import os
import resource
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from product import LINGCP, ROOT, lingcp, sample

TREEBANK = ROOT / "examples/data/treebank.conllu"
PRINTING = [["scope", sample("simple_mrs")], ["parse", "-s", "Der Mann lacht."], ["induce", TREEBANK], ["encode", sample("tdl")],
            ["run", sample("lilfes")], ["--help"]]


def allow_only_small_files():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


class Interruptions(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.old = self.folder / "old"
        self.old.write_text("old bytes")

    def assert_untouched(self, content=b"old bytes"):
        self.assertEqual([file.read_bytes() for file in self.folder.iterdir()], [content])

    def test_results_that_cannot_be_written_are_an_error(self):
        for command in PRINTING:
            with self.subTest(command[0]), open("/dev/full", "w") as full:
                result = lingcp(*command, stdout=full)
                self.assertEqual(result.returncode, 1)
                self.assertIn("No space left", result.stderr)

    def test_a_closed_pipe_ends_the_run_in_silence(self):
        for command in PRINTING:
            reading, writing = os.pipe()
            os.close(reading)
            result = lingcp(*command, stdout=writing)
            os.close(writing)
            self.assertEqual((result.returncode, result.stderr), (-signal.SIGPIPE, ""), command)

    def test_a_write_that_fails_leaves_the_old_file(self):
        for command, old in [(["induce", TREEBANK], b"old bytes"), (["encode", sample("tdl")], b"\x89LATCODE old")]:
            self.old.write_bytes(old)
            result = lingcp(*command, "-o", self.old, preexec_fn=allow_only_small_files)
            self.assertEqual(result.returncode, 1)
            self.assertIn("cannot write", result.stderr)
            self.assert_untouched(old)

    def test_ctrl_c_leaves_the_old_file(self):
        with subprocess.Popen([LINGCP, "induce", "-", "-o", self.old], stdin=subprocess.PIPE,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            # More than a pipe holds, so the program is running when this returns.
            process.stdin.write(TREEBANK.read_bytes() * 100)
            process.stdin.flush()
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), -signal.SIGINT)
        self.assert_untouched()

    def test_an_endless_line_is_refused(self):
        self.old.write_bytes(gzip.compress(b"a" * (1 << 20)) * 300)
        for subcommand in ["parse", "encode"]:
            result = lingcp(subcommand, self.old)
            self.assertEqual(result.returncode, 1)
            self.assertIn("256 MB", result.stderr)


if __name__ == "__main__":
    unittest.main()
