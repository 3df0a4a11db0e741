"""Completion in bash and zsh, and that what it offers is what the program takes."""

import os
import re
import shutil
import unittest

from harness import PROGRAM, ROOT, SAMPLES, CliTest
from terminal import Terminal

BACKBONE = SAMPLES / "backbone.pcap"


class Offers(CliTest):
    def offers(self, line):
        return {offer.split("\t")[0] for offer in self.isiscope("--complete", line, status=(0, 1)).stdout.splitlines()}

    def commands(self):
        return set(re.findall(r"^  (?!isiscope)(\w+)  ", self.isiscope("--help").stdout, re.M))

    def test_commands_and_options_are_those_of_the_help(self):
        self.assertIn("summary", self.commands())
        self.assertEqual(self.offers(""), self.commands())
        for command in self.commands():
            options = re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", self.isiscope(command, "--help").stdout, re.M)
            self.assertEqual(self.offers(f"{command} -"), set(options), command)

    def test_choices_are_those_that_the_command_names_in_refusing_one(self):
        compared = 0
        for command in self.commands():
            for option in self.offers(f"{command} -") & {"--format", "--fail-on", "--fail", "--reverse-metric-rules"}:
                with self.subTest(f"{command} {option}"):
                    inputs = [BACKBONE] * (2 if command == "diff" else 1)
                    changes = ["-c", "overload p1"] if command == "whatif" else []
                    refusal = self.isiscope(command, option, "?", *changes, *inputs, status=2).stderr
                    choices = re.search(f"{option} takes (\\S+), not", refusal)
                    if choices:
                        self.assertEqual(self.offers(f"{command} {option} "), set(choices[1].split("|")))
                        compared += 1
        self.assertGreater(compared, 0)

    def test_input_formats_and_pdu_types(self):
        refusal = self.isiscope("summary", "--input-format", "?", self.write("dump", "text"), status=2).stderr
        named = refusal.split("the formats are ")[1].replace(" and ", ", ").strip().split(", ")
        self.assertEqual(self.offers("summary --input-format "), set(named))
        self.isiscope("decode", "--pdu", ",".join(self.offers("decode --pdu ")), BACKBONE)

    def test_parts_of_a_word(self):
        self.assertEqual(self.offers("routes --format=j"), {"--format=json"})
        self.assertEqual(self.offers("decode --pdu hello,l"), {"hello,lsp"})
        self.assertEqual(self.offers("routes --topology ipv6-u"), {"ipv6-unicast"})
        self.assertEqual(self.offers("list t"), {"tlvs"})
        self.assertEqual(self.offers("core.pcap --form"), {"--format"})

    def test_files_are_asked_for_where_they_fit(self):
        for line in ("audit ", "audit --policy ", "audit -o x", "audit --verbose ", "audit --format=json ", "./"):
            self.assertEqual(self.isiscope("--complete", line, status=1).stdout, "", line)
        self.assertEqual(self.isiscope("--complete", "routes --from ").stdout, "")


class Shells(CliTest):
    def check(self, command, setup):
        os.symlink(os.path.abspath(PROGRAM), self.tmp / "isiscope")
        self.write("capture one.pcap", "")
        terminal = Terminal(command, PATH=f"{self.tmp}:{os.environ['PATH']}", HOME=str(self.tmp))
        self.addCleanup(terminal.close)
        terminal.ask(f"cd {self.tmp}; {setup}; echo rea''dy\r", "ready\n")
        for keys, line in (("dec\t--form\tjsonl\t", "decode --format jsonl"),
                           ("routes --format=cs\t", "routes --format=csv"),
                           ("audit --fail-on w\tcap\t", "audit --fail-on warning capture one.pcap"),
                           ("audit --policy=cap\t", "audit --policy=capture one.pcap")):
            terminal.ask(f"isiscope {keys}\x01echo :\r", f"\n:isiscope {line}\n")

    def test_bash(self):
        self.check(["bash", "--norc", "--noprofile"], f"source '{ROOT}/src/install/isiscope.bash'")

    @unittest.skipUnless(shutil.which("zsh"), "needs zsh")
    def test_zsh(self):
        shutil.copy(ROOT / "src/install/isiscope.zsh", self.tmp / "_isiscope")
        self.check(["zsh", "-f"], "bindkey -e; unsetopt prompt_sp; fpath=($PWD $fpath); autoload compinit; compinit -u -D")
