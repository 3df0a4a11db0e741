"""What the command-line tests share: where things are, and how to run the program."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("ISISCOPE", str(ROOT / "build/isiscope"))
TOOLS = ROOT / "tests/tools"
FIXTURES = ROOT / "tests/fixtures"
LAB = ROOT / "tests/cases/lab"
SPEC = ROOT / "tests/cases/spec"
SAMPLES = ROOT / "samples"

# A sanitizer's default exit status, 1, is also that of an audit with findings.
for variable in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ.setdefault(variable, "exitcode=99")


class CliTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.tmp = Path(folder.name)

    def write(self, name, content):
        path = self.tmp / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def isiscope(self, *arguments, status=0, stdin=b"", **options):
        """Runs the program and checks its exit status (one, or a tuple). Output must be valid UTF-8."""
        command = [PROGRAM, *map(str, arguments)]
        done = subprocess.run(command, input=stdin, capture_output=True, timeout=300, **options)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        self.assertIn(done.returncode, status if isinstance(status, tuple) else (status,), done.stderr)
        return done

    def json(self, *arguments, **options):
        return json.loads(self.isiscope(*arguments, "--format", "json", **options).stdout)
