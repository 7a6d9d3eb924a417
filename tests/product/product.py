"""What the tests of the whole program share."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "tests" / "samples"
LINGCP = os.path.abspath(os.environ.get("LINGCP", ROOT / "build" / "bin" / "lingcp"))


def lingcp(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stdin": subprocess.DEVNULL, **options}
    return subprocess.run([LINGCP, *arguments], stderr=subprocess.PIPE, encoding="utf-8", timeout=120, **options)


def sample(name):
    """The one file of a folder of samples, or the folder if it has several."""
    files = list((SAMPLES / name).iterdir())
    return files[0] if len(files) == 1 else SAMPLES / name
