"""Stops a long command at a known point of its progress line."""

import re
import subprocess

import harness


def interrupt_at(pattern, line):
    """Send SIGTERM once the progress line matches, and return the message of exit status 1."""
    with subprocess.Popen(line, env={**harness.ENVIRONMENT, "FEDSIM_TERMINAL": "1"},
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        shown = b""
        while not re.search(pattern.encode(), shown):
            more = process.stdout.read1()
            assert more, process.stderr.read()
            shown += more
        process.terminate()
        said = process.communicate(timeout=harness.TIMEOUT)[1].decode()
    assert process.returncode == 1, said
    return said
