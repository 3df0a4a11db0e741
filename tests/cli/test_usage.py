"""The command line itself: help, mistakes, colour and exit statuses."""

import os
import pty
import re
import subprocess

from harness import PROGRAM, CliTest
from networks import BACKBONE, LOOP


class Usage(CliTest):
    def commands(self):
        return re.findall(r"^  (\w+)  ", self.isiscope("--help").stdout, re.M)

    def test_every_command_has_help_with_an_example(self):
        self.assertIn("routes", self.commands())
        for command in self.commands():
            self.assertIn(f"Example:\n  isiscope {command} ", self.isiscope(command, "--help").stdout)

    def test_mistakes_get_one_line_with_the_nearest_match(self):
        for arguments, hint in (
            (["rotues", BACKBONE], "did you mean 'routes'"),
            (["routes", "--form", "pe1", BACKBONE], "did you mean --from"),
            (["routes", "--from", "arb1", BACKBONE], "did you mean 'abr1'"),
            (["routes", BACKBONE], "--from ROUTER or --all"),
            (["routes", "--all", "--from"], "--from needs a value"),
            (["routes", "--all", "--level", "3", BACKBONE], "from 1 to 2"),
            (["routes", "--all", "--area", "49.0009", BACKBONE], "no area 49.0009"),
            (["routes", "--all", "--topology", "2", BACKBONE], "no topology 2"),
            (["routes", "--all", "--instance", "x", BACKBONE], "the input has: default"),
            (["routes", "--all", "--format", "xml", BACKBONE], "text|json|csv"),
            (["routes", "--all"], "no input"),
            (["path", "--from", "pe1", "--to", "10.0.0.300", BACKBONE], "not a prefix, an address or a router"),
            (["audit", "--from", "pe1", BACKBONE], "does not take --from"),
            (["audit", "missing.pcap"], "missing.pcap: No such file"),
        ):
            done = self.isiscope(*arguments, status=2)
            self.assertEqual((done.stdout, done.stderr.count("\n")), ("", 1), done.stderr)
            self.assertIn(hint, done.stderr)

    def test_inputs_alone_give_the_summary(self):
        self.assertEqual(self.isiscope(LOOP).stdout, self.isiscope("summary", LOOP).stdout)

    def on_terminal(self, *arguments, **environment):
        reader, writer = pty.openpty()
        plain = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        subprocess.run([PROGRAM, *arguments], stdout=writer, env=plain | {"TERM": "xterm"} | environment, check=True)
        output = os.read(reader, 4096)
        os.close(reader)
        os.close(writer)
        return output

    def test_colour_only_on_a_terminal(self):
        question = ("path", "--from", "pe1", "--to", "pe2", BACKBONE)
        self.assertIn(b"\x1b[", self.on_terminal(*question))
        self.assertNotIn(b"\x1b[", self.on_terminal(*question, NO_COLOR="1"))
        self.assertNotIn(b"\x1b[", self.on_terminal(*question, "--color=never"))
        self.assertNotIn("\x1b[", self.isiscope(*question).stdout)
        self.assertIn("\x1b[", self.isiscope("--color", BACKBONE).stdout)
