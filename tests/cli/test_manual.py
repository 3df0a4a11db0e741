"""The README's examples print what it shows, and the manual covers the program."""

import re
import shlex

from harness import ROOT, CliTest

README = (ROOT / "README.md").read_text()


class Manual(CliTest):
    def test_the_examples_print_what_is_shown(self):
        examples = re.findall(r"```console\n\$ isiscope (.*)\n((?:.*\n)*?)```", README)
        self.assertGreaterEqual(len(examples), 5)
        for command, shown in examples:
            # A line of dots stands for any lines, and dots at the end of a line for the rest of it.
            pattern = "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line.removesuffix("...")) + (r".*\n" if line.endswith("...") else r"\n")
                              for line in shown.splitlines())
            self.assertRegex(self.isiscope(*shlex.split(command), cwd=ROOT, status=int("error:" in shown)).stdout, r"\A" + pattern, command)

    def test_the_readme_lists_every_man_page(self):
        pages = {f"{page.stem}({page.suffix[1:]})" for page in (ROOT / "man").iterdir()}
        self.assertEqual(set(re.findall(r"^\| `(.*?)` \|", README, re.M)), pages)

    def test_the_man_page_has_every_command_and_option(self):
        page = (ROOT / "man/isiscope.1").read_text()
        commands = re.findall(r"^  (\w+)  ", self.isiscope("--help").stdout, re.M)
        self.assertEqual(commands, re.findall(r"^\.It Ic (\w+)", page.split(".Sh COMMANDS")[1].split(".Sh")[0], re.M))
        for command in commands:
            for option in re.findall(r"^ +(?:-\w, )?--([\w-]+)", self.isiscope(command, "--help").stdout, re.M):
                self.assertRegex(page, rf"Fl -{option}\b")
