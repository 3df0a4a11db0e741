"""The networks with known answers, from real routers (lab) and from the RFCs (spec)."""

import subprocess
import sys

import samples
from harness import LAB, PROGRAM, SAMPLES, SPEC, TOOLS, CliTest


class Cases(CliTest):
    def check(self, *arguments):
        done = subprocess.run([sys.executable, TOOLS / "check-cases", PROGRAM, *arguments], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_spec_unchanged(self):
        self.check(SPEC, "--states", "unchanged")

    def test_spec_changed(self):
        self.check(SPEC, "--states", "changed")

    def test_lab_captures(self):
        self.check(LAB, "--inputs", "captures")

    def test_lab_dumps(self):
        self.check(LAB, "--inputs", "dumps")

    def test_samples_are_what_their_script_writes(self):
        for file, make in samples.CAPTURES.items():
            self.assertEqual((SAMPLES / file).read_bytes(), make().pcap(), file)
