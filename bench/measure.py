"""What the benchmark scripts share: running a program, and its CPU time and memory."""

import os
import shlex
import subprocess
import sys
from dataclasses import dataclass


@dataclass(frozen=True)
class Run:
    lines: list[str]
    cpu_seconds: float
    peak_megabytes: float


def run(command: list[str]) -> Run:
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        assert process.stdout is not None
        lines = process.stdout.read().splitlines()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1) or not lines:
        sys.exit(f"{shlex.join(command)} failed with exit code {process.returncode}")
    return Run(lines, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
