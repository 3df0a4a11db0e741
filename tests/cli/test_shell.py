"""The shell: as a script runner, and at a terminal. The metrics are sums along the links of samples.py."""

import json
import os
import signal
import subprocess
import termios

import netgen
from harness import PROGRAM, SAMPLES, CliTest
from terminal import Terminal

BACKBONE = SAMPLES / "backbone.pcap"
TO_PE4 = "routes --from pe1 --prefix 10.0.0.4/32 --format json"
PROMPT = "isiscope> "


def metrics(text):
    """Of the first route in each of a run of JSON documents."""
    found = []
    while text.strip():
        document, end = json.JSONDecoder().raw_decode(text.lstrip())
        found.append(document["routers"][0]["routes"][0]["metric"])
        text = text.lstrip()[end:]
    return found


def two_instances():
    """Instances 1 and 2 of RFC 8202, with the same two routers at metrics 11 and 12."""
    pdus = []
    for instance in (1, 2):
        net = netgen.Net()
        for name in ("r1", "r2"):
            net.router(name)
            net[name].extra[2].append(netgen.tlv(7, bytes([0, instance, 0, 0])))
        net.link("r1", "r2", 10 + instance)
        pdus += net.pdus()
    return netgen.pcap(pdus)


class Script(CliTest):
    def script(self, *lines, status=0, arguments=(BACKBONE,)):
        return self.isiscope("shell", *arguments, stdin="\n".join(map(str, lines)).encode(), status=status, cwd=self.tmp)

    def test_changes_stack_and_come_off(self):
        done = self.script(TO_PE4, "metric p1 p3 105", TO_PE4, "metric abr3 pe4 12", TO_PE4, "undo", TO_PE4,
                           "link-down p1 p3", TO_PE4, "reset", TO_PE4)
        self.assertEqual(metrics(done.stdout), [160, 165, 167, 165, 200, 160])
        self.assertEqual(done.stderr, "")

    def test_commands_answer_as_on_the_command_line(self):
        for command in ("summary", "routes --all", "audit", "whatif", "topology", "export", "database", "sweep",
                        "path --from pe1 --to pe6", "explain --from pe1 --to pe6"):
            with self.subTest(command):
                direct = self.isiscope(*command.split(), "-c", "drain p1 p3", BACKBONE)
                self.assertEqual(self.script("drain p1 p3", command).stdout, direct.stdout)

    def test_what_reads_files_says_that_it_ignores_the_changes(self):
        done = self.script("overload p1", "decode --brief")
        self.assertEqual(done.stdout, self.isiscope("decode", "--brief", BACKBONE).stdout)
        self.assertIn("without the changes", done.stderr)
        self.assertIn("without the changes", self.script("overload p1", f"diff {BACKBONE} {BACKBONE}").stderr)
        self.assertEqual(self.script("overload p1", "list tlvs").stderr, "")

    def test_a_commands_own_changes_last_for_it_alone(self):
        done = self.script("metric p1 p3 105", TO_PE4 + " -c 'metric abr3 pe4 12'", TO_PE4 + " -c nonsense", TO_PE4,
                           status=2)
        self.assertEqual(metrics(done.stdout), [167, 165])

    def test_a_new_prefix_can_be_announced_and_undone(self):
        ask = "routes --from pe1 --prefix 203.0.113.1 --format json"
        self.assertEqual(metrics(self.script("announce pe3 203.0.113.0/24 7", ask, "undo", ask).stdout), [17, 10])

    def test_a_bad_change_leaves_the_stack(self):
        done = self.script("overload p1", "metric p1 p3 lots", "drain p1 pe6", "overload p11", "changes", status=2)
        self.assertEqual(done.stdout, "overload p1\n")
        self.assertEqual([line.split(": ")[1] for line in done.stderr.splitlines()], ["line 2", "line 3", "line 4"])

    def test_the_exit_status_is_the_worst(self):
        looping = (SAMPLES / "leak-loop.pcap",)
        self.script("audit", "changes", arguments=looping, status=1)
        self.script("undo", "audit", arguments=looping, status=2)
        self.script("quit", "audit", arguments=looping)
        self.assertEqual(self.script("", "  # nothing").stdout, "")

    def test_mistakes(self):
        for line, message in (("rout", "did you mean"), ("udno", "did you mean 'undo'"), ("shell", "already"),
                              ("drian p1 p3", "did you mean 'drain'"), ("save", "usage: save FILE"),
                              ("reset all", "takes nothing"), ("routes --from 'pe1", "quote"),
                              ("audit other.pcap", "take none"), ("decode other.pcap", "take none"),
                              ("audit | less", "-o FILE"), ("audit --at +1", "when it starts"),
                              ("help me", "neither"), ("source nowhere", "nowhere: No such file"),
                              (f"save {BACKBONE}", "is an input"), ("a\0b", "not a script"),
                              ("x" * 70000, "too long")):
            with self.subTest(line[:30]):
                done = self.script(line, status=2)
                self.assertIn(message, done.stderr)
                self.assertEqual((done.stdout, done.stderr.count("\n")), ("", 1))

    def test_what_cannot_start(self):
        self.assertIn("standard input", self.script("help", arguments=("-",), status=2).stderr)
        self.assertIn("no input", self.script("help", arguments=(), status=2).stderr)
        self.assertIn("-o", self.script("help", arguments=(BACKBONE, "-o", "x"), status=2).stderr)
        self.assertEqual(self.script("help", arguments=(BACKBONE, "-c", "overload nobody"), status=2).stdout, "")

    def test_a_script_from_windows(self):
        self.assertEqual(self.script("\ufeffoverload p1\r", "changes\r").stdout, "overload p1\n")

    def test_save_writes_a_scenario(self):
        self.script("metric  p1 p3 105  # tonight", "metric abr3 pe4 12", "save 'the plan'")
        self.assertEqual((self.tmp / "the plan").read_text(), "metric p1 p3 105\nmetric abr3 pe4 12\n")
        self.assertEqual(metrics(self.script("source 'the plan'", TO_PE4).stdout), [167])
        self.script("undo", "save 'the plan'", arguments=(BACKBONE, "--scenario", "the plan"))
        self.assertEqual((self.tmp / "the plan").read_text(), "metric p1 p3 105\n")

    def test_source_nests_and_runs_commands(self):
        self.write("inner", "metric abr3 pe4 12\n")
        self.write("outer", f"metric p1 p3 105\n{TO_PE4}\nsource inner\n{TO_PE4}\nundo\n")
        self.assertEqual(metrics(self.script("source outer", TO_PE4).stdout), [165, 167, 165])

    def test_a_failed_source_restores_the_stack(self):
        for last in ("drain p1 pe6\noverload p3\nchanges", "drain p1 pe6", "drain", "nonsense"):
            with self.subTest(last):
                self.write("plan", f"reset\noverload p2\n{last}\n")
                done = self.script("overload p1", "source plan", "changes", status=2)
                self.assertEqual(done.stdout, "overload p1\n")
                self.assertRegex(done.stderr, r"\Aisiscope: plan:3: (?!plan).*\n\Z")

    def test_source_of_itself_ends(self):
        self.write("loop", "overload p1\nsource loop\nsource loop\n")
        done = self.script("source loop", "changes", status=2)
        self.assertEqual((done.stdout, done.stderr.count("nested")), ("", 1))

    def test_the_shells_options_hold_for_its_commands(self):
        change = "reverse-metric p1 p3 5 unreachable"
        self.script(change)
        self.script(change, arguments=(BACKBONE, "--reverse-metric-rules", "draft"), status=2)
        looping = (SAMPLES / "leak-loop.pcap", "--color", "always")
        self.assertIn("\x1b[", self.script("audit", arguments=looping, status=1).stdout)
        self.assertNotIn("\x1b[", self.script("audit --color never", arguments=looping, status=1).stdout)

    def test_help(self):
        listed = [line.split()[0] for line in self.script("help").stdout.splitlines() if line.startswith("  ")]
        self.assertLessEqual({"summary", "decode", "drain", "no-leak", "undo", "source"}, set(listed))
        self.assertNotIn("shell", listed)
        for name in listed:
            self.assertRegex(self.script(f"help {name}").stdout, f"^Usage: (isiscope )?{name}")

    def test_instances(self):
        arguments = (self.write("two.pcap", two_instances()),)
        first, second = self.script("instance", arguments=arguments).stdout.split()
        ask = "routes --from r1 --prefix 10.0.0.2/32 --format json"
        done = self.script(ask, "overload r1", f"instance {second}", ask, f"{ask} --instance {first}",
                           "metric r1 r2 30", ask, f"instance {first}", f"{ask} --instance {first}", "reset",
                           f"instance {first}", ask, "instance --all", ask, arguments=arguments, status=2)
        self.assertEqual(metrics(done.stdout), [12, 11, 30, 11])
        self.assertEqual([line.split(": ")[1] for line in done.stderr.splitlines()],
                         ["line 1", "line 2", "line 8", "line 9", "line 14"])

    def test_it_answers_before_the_next_line_and_ctrl_c_ends_it(self):
        with subprocess.Popen([PROGRAM, "shell", BACKBONE], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as shell:
            shell.stdin.write(b"overload p1\nchanges\n")
            shell.stdin.flush()
            self.assertEqual(shell.stdout.readline(), b"overload p1\n")
            shell.send_signal(signal.SIGINT)
        self.assertEqual(shell.returncode, -signal.SIGINT)


class AtTerminal(CliTest):
    def start(self, path=BACKBONE, **environment):
        terminal = Terminal([PROGRAM, "shell", path], **{"XDG_STATE_HOME": str(self.tmp / "state"), **environment})
        self.addCleanup(terminal.close)
        terminal.expect(PROMPT)
        return terminal

    def offered(self, terminal, typed):
        """What Meta-? lists, with any one-word completion too."""
        shown = terminal.ask(typed + "\x1b?", "> " + typed)
        terminal.ask("\x15\r", "\nisiscope")
        terminal.expect("> ")
        return shown.split("\n", 1)[1].rsplit("\n", 1)[0].split()

    def test_the_prompt_counts_changes(self):
        terminal = self.start()
        terminal.ask("drain p1 p3\r", "isiscope [1 change]> ")
        terminal.ask("overload p2\r", "isiscope [2 changes]> ")
        self.assertIn("no router", terminal.ask("overload nobody\r", "isiscope [2 changes]> "))
        self.assertIn("Undone: overload p2", terminal.ask("undo\r", "isiscope [1 change]> "))
        terminal.send("\x04")
        self.assertEqual(terminal.wait(), 0)

    def test_tab_completes(self):
        terminal = self.start()
        terminal.ask("dra\tPE6\t\tlev\t1\r", "[1 change]> ")
        self.assertIn("\ndrain pe6 pe5 level 1\n", terminal.ask("chan\t\r", "[1 change]> "))
        self.write("the plan", "overload p1\n")
        terminal.ask(f"source {self.tmp}/the\t\r", "[2 changes]> ")
        self.assertIn('"metric": 20', terminal.ask("routes --fr\tpe1 --pre\t192\t--format=j\t\r", "changes]> "))
        self.assertIn("0 errors", terminal.ask("audit -c 'link-d\tpe6 \t'\r", "changes]> "))

    def test_what_tab_offers(self):
        terminal = self.start()
        for typed, words in (("metric p1 ", ["abr1", "p2", "p3"]), ("add-link p1 abr", ["abr1", "abr2", "abr3", "abr4"]),
                             ("withdraw pe6 ", ["10.0.0.6/32", "10.128.0.32/31", "198.51.100.0/24"]),
                             ("leak abr1 ", ["down", "up"]), ("overload p1 off ", ["level", "topology"]),
                             ("path --to 19", ["192.0.2.0/24", "198.51.100.0/24"]),
                             ("routes --area ", ["49.0001", "49.0002"]), ("rese", ["reset"])):
            self.assertEqual(sorted(self.offered(terminal, typed)), words, typed)
        terminal.ask("router-down p2\r", "change]> ")
        self.assertEqual(self.offered(terminal, "drain p1 "), ["abr1", "p3"])

    def test_tab_on_lans_parallel_links_and_odd_names(self):
        net = netgen.Net()
        for name in ("r1", "r2", "r3", "far away"):
            net.router(name)
        net.link("r1", "r2", addresses=True)
        net.link("r1", "r2", addresses=True)
        net.lan({"r3": 10, "far away": 10})
        terminal = self.start(self.write("net.pcap", net.pcap()))
        self.assertEqual(self.offered(terminal, "drain r1 r2 link "), ["10.128.0.0/31", "10.128.0.2/31"])
        self.assertEqual(self.offered(terminal, "drain 'far away' "), ["r3", "r3.01"])
        terminal.ask("overload fa\t\r", "[1 change]> ")
        terminal.ask("router-down 'fa\t\r", "[2 changes]> ")

    def test_ctrl_c_clears_the_line(self):
        terminal = self.start()
        for keys, shown in (("overload p1", "overload p1"), ("\x12", "i-search")):
            terminal.ask(keys, shown)
            terminal.ask("\x03", "\n" + PROMPT)
        self.assertIn("No changes.", terminal.ask("changes\r", "\n" + PROMPT))

    def test_ctrl_c_stops_a_command_and_keeps_the_changes(self):
        net = netgen.Net()
        for number in range(400):
            net.router(f"r{number}")
            if number > 0:
                net.link(f"r{number - 1}", f"r{number}")
        terminal = self.start(self.write("chain.pcap", net.pcap()))
        terminal.ask("overload r7\r", "change]> ")
        # Its output is far more than a terminal holds, so it is still running.
        terminal.ask("routes --all\r", "PREFIX")
        shown = terminal.ask("\x03\x03", "interrupted")
        self.assertNotIn("\nr399\n", shown)
        terminal.expect("change]> ")
        terminal.ask("changes\r", "\noverload r7\n")

    def test_a_paste_of_several_lines(self):
        terminal = self.start()
        shown = terminal.ask("\x1b[200~overload p1 # first\roverload p2\rdrain p1\roverload p3\x1b[201~\r", "[2 changes]> ")
        self.assertIn("is not run", shown)

    def test_history_is_kept(self):
        first = self.start()
        first.ask("overload p1\r", "change]> ")
        first.process.terminate()
        self.assertEqual(first.wait(), -signal.SIGTERM)
        self.assertTrue(termios.tcgetattr(first.fd)[3] & termios.ECHO)
        history = self.tmp / "state/isiscope/history"
        self.assertEqual((history.read_text(), os.stat(history).st_mode & 0o777), ("overload p1\n", 0o600))
        self.start().ask("\x1b[A\r", "[1 change]> ")

    def test_history_goes_under_home_or_nowhere(self):
        self.start(XDG_STATE_HOME="", HOME=str(self.tmp)).ask("overload p1\r", "change]> ")
        self.assertTrue((self.tmp / ".local/state/isiscope/history").exists())
        terminal = self.start(XDG_STATE_HOME=str(self.write("file", "")))
        terminal.ask("overload p1\r\x1b[A\r", "[2 changes]> ")
