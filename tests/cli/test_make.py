"""`make` and `make deps`, on a machine that seems to lack libpcap: apt-get, sudo and pkg-config are stand-ins."""

import os
import shutil
import subprocess

from harness import ROOT, CliTest


class Make(CliTest):
    def setUp(self):
        super().setUp()
        self.log = self.write("log", "")
        self.build = self.tmp / "build"
        self.stand_in("apt-get", f'echo "$*" >>{self.log}')
        self.stand_in("sudo", 'exec "$@"')
        self.stand_in("pkg-config", f'case "$*" in *libpcap*) grep -q libpcap-dev {self.log} || exit 1;; esac\n'
                                    f'exec {shutil.which("pkg-config")} "$@"')

    def stand_in(self, name, script):
        self.write(name, f"#!/bin/sh\n{script}\n").chmod(0o755)

    def make(self, *arguments, status=0):
        ours = {"MAKEFLAGS", "MFLAGS", "MAKELEVEL", "PKG_CONFIG", "CFLAGS", "CPPFLAGS", "LDFLAGS", "V"}
        environment = {name: value for name, value in os.environ.items() if name not in ours}
        done = subprocess.run(["make", f"BUILD={self.build}", *arguments], cwd=ROOT, capture_output=True, text=True,
                              env={**environment, "PATH": f"{self.tmp}:{os.environ['PATH']}"})
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_plain_make_says_what_to_do_and_installs_nothing(self):
        done = self.make("-j4", status=2)
        self.assertRegex(done.stderr, r"Missing: libpcap\n.*make deps.*\n.*libpcap-dev\n")
        self.assertEqual((done.stdout, self.log.read_text()), ("", ""))

    def test_deps_installs_what_is_missing_before_the_next_goal_is_planned(self):
        self.make("-j4", "deps", f"{self.build}/link.flags")
        self.assertIn("-lpcap", (self.build / "link.flags").read_text())
        self.assertEqual(self.make("deps").stdout, "")
        self.assertRegex(self.log.read_text(), r"\A.* update\n.* install --no-install-recommends libpcap-dev\n\Z")

    def test_a_change_of_flags_rebuilds(self):
        self.make("deps")
        goal = f"{self.build}/src/base/hash.o"
        self.assertEqual(self.make(goal, "CFLAGS=-O0").stdout.split(), ["CC", "src/base/hash.c"])
        self.make("-q", goal, "CFLAGS=-O0")
        quoted = "CPPFLAGS=-DNAME='\"a b\"'"
        self.assertRegex(self.make(goal, "CFLAGS=-O0", quoted, "V=1").stdout, "-DNAME=.* -O0 .*hash.c")
        self.make("-q", goal, "CFLAGS=-O0", quoted)
        self.make("-q", goal, "CFLAGS=-O1", quoted, status=1)
        self.make(f"{self.build}/link.flags", "LDFLAGS=-s")
        self.make("-q", f"{self.build}/link.flags", "LDFLAGS=-s")
        self.make("-q", f"{self.build}/link.flags", status=1)
