"""What a pipeline relies on: exit status, baselines, formats, and the sample jobs."""

import json
import os
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import samples
from audits import AuditTest, line
from harness import FIXTURES, PROGRAM, ROOT, SAMPLES
from netgen import START, pcap, tlv

LOOP = SAMPLES / "leak-loop.pcap"
MARKUP = "<b>&\"x\"</b>]]> [a](1) {0} 5%0A::error::,'#"

# r1 names r3, which does not name it. No line gives a system ID.
DUMP = """\
Area {tag}:
IS-IS Level-2 link-state database:
LSP ID                  PduLen  SeqNumber   Chksum  Holdtime  ATT/P/OL
r1.00-00             *     80   0x00000040  0x1111    1100    0/0/0
  Area Address: 49.0001
  Hostname: r1
  Extended Reachability: r2.00 (Metric: 10)
  Extended Reachability: r3.00 (Metric: 77)

r2.00-00                   80   0x00000041  0x2222    1100    0/0/0
  Area Address: 49.0001
  Hostname: r2
  Extended Reachability: r1.00 (Metric: 10)
  Extended Reachability: r3.00 (Metric: 10)

r3.00-00                   80   0x00000042  0x3333    1100    0/0/0
  Area Address: 49.0001
  Hostname: r3
  Extended Reachability: r2.00 (Metric: 10)
  Extended IP Reachability: {prefix} (Metric: 0)

    3 LSPs
"""


def dump(tag="core", prefix="10.0.0.3/32"):
    return DUMP.format(tag=tag, prefix=prefix)


def one_way():
    net = line("r1", "r2", "r3")
    net.claim("r1", "r3", 10, 2)
    return net


def many_wrong_leaks(count):
    net = samples.backbone()
    for number in range(count):
        prefix = f"172.{16 + number // 256}.{number % 256}.0/24"
        net.prefix("p4", prefix, 500)
        net.prefix("abr1", prefix, 5, level=1, down=True)
        net.prefix("abr2", prefix, 35, level=2)
    return net


class Verdict(AuditTest):
    def test_fail_on(self):
        warning = self.capture(one_way())
        for level, loop, other in (("error", 1, 0), ("warning", 1, 1), ("note", 1, 1), ("never", 0, 0)):
            self.isiscope("audit", LOOP, "--fail-on", level, status=loop)
            self.isiscope("audit", warning, "--fail-on", level, status=other)

    def test_choice_of_rules(self):
        def rules(*options):
            return [each["rule"] for each in self.audit(LOOP.read_bytes(), *options)["findings"]]

        self.assertEqual(rules("--rule", "forwarding-loop"), ["forwarding-loop"])
        self.assertEqual(rules("--rule", "Black-Hole, forwarding-loop", "--rule", "down-route-readvertised",
                               "--skip-rule", "forwarding-loop"), ["down-route-readvertised"])
        self.assertIn("did you mean 'black-hole'", self.isiscope("audit", LOOP, "--rule", "blackhole", status=2).stderr)
        self.isiscope("audit", LOOP, "--rule", "", status=2)

    def test_scope(self):
        self.isiscope("audit", LOOP, "--area", "49.0002")
        self.isiscope("audit", LOOP, "--area", "49.0001", status=1)
        self.isiscope("audit", LOOP, "--level", "1", "--skip-rule", "forwarding-loop")
        self.isiscope("audit", LOOP, "--level", "2", "--skip-rule", "forwarding-loop", status=1)

    def test_require_complete(self):
        partial = self.capture(samples.backbone().pcap(levels=(1,)))
        self.isiscope("audit", partial)
        self.isiscope("audit", partial, "--require-complete", status=1)
        self.isiscope("audit", partial, "--require-complete", "--rule", "overloaded-router")
        self.isiscope("audit", SAMPLES / "backbone.pcap", "--require-complete")

    def test_policy_need_match_in_only_one_instance(self):
        both = self.write("both.txt", dump() + dump("edge", "192.0.2.0/24"))
        for prefix, expected in (("192.0.2.0/24", []), ("203.0.113.0/24", ["policy-unreachable", "policy-unmatched"])):
            policy = self.write("p", f"require-reach all {prefix}\ndeny-leak up {prefix}")
            result = self.json("audit", both, "--policy", policy, "--skip-rule", "one-way-adjacency", status=(0, 1))
            self.assertEqual([each["rule"] for each in result["findings"]], expected)

    def test_threads_do_not_show(self):
        capture = self.capture(many_wrong_leaks(40))
        outputs = {self.isiscope("audit", capture, "-v", "--policy", SAMPLES / "backbone.policy", "-j", jobs, status=1).stdout
                   for jobs in (1, 2, 7)}
        self.assertEqual(len(outputs), 1)


class Text(AuditTest):
    def test_one_entry_for_one_cause(self):
        capture = self.capture(many_wrong_leaks(500))
        options = ("--rule", "down-route-readvertised,forwarding-loop")
        text = self.isiscope("audit", capture, *options, status=1).stdout
        self.assertEqual(len(re.findall("^error", text, re.M)), 1)
        self.assertLess(len(text.splitlines()), 15)
        for words in ("[down-route-readvertised]", "And 499 more", "[forwarding-loop], and 499 more", "Check abr2's", "1000 errors"):
            self.assertIn(words, text)
        self.assertEqual(len(re.findall("^error", self.isiscope("audit", capture, *options, "-v", status=1).stdout, re.M)), 1000)
        self.assertEqual(len(self.json("audit", capture, *options, status=1)["findings"]), 1000)

    def test_each_reason_once(self):
        text = self.isiscope("audit", self.capture(samples.backbone().pcap(levels=(1,)))).stdout
        reasons = re.findall("^not checked: (.*)", text, re.M)
        self.assertEqual(len(reasons), len(set(reasons)))
        self.assertIn("[black-hole]", text)


class Baseline(AuditTest):
    def record(self, source):
        self.isiscope("audit", source, "--write-baseline", self.tmp / "baseline")
        return self.tmp / "baseline"

    def check(self, source, baseline, status=0):
        return self.isiscope("audit", source, "--baseline", baseline, "--fail-on", "warning", status=status)

    def test_version_1_stays_readable(self):
        net = samples.leak_loop()
        net["p1"].extra[2].append(tlv(235, b"\0\0\0\0\0\1\x08\x0b"))
        net.claim("p1", "p4", 10, 2)
        net["pe3"].overload = True
        done = self.isiscope("audit", self.capture(net), "--baseline", FIXTURES / "baseline/version-1.baseline",
                             "--skip-rule", "level-border-detour", "--fail-on", "note")
        self.assertIn("beside 5 in the baseline", done.stdout)
        self.assertEqual(done.stderr, "")

    def test_newer_version_and_other_files_are_refused(self):
        for content, words in (("isiscope-baseline 2\nanything\n", "version 2"), ("", "not a baseline"), ("{}", "not a baseline"),
                               ("isiscope-baseline 1\nblack-hole level 3\n", "other:2: ")):
            self.assertIn(words, self.check(LOOP, self.write("other", content), status=2).stderr)

    def test_refreshed_lsps_in_a_new_capture(self):
        net = samples.leak_loop()
        for node in net.nodes.values():
            node.sequence = 90
        net["abr1"].prefixes[1][-1].metric += 1
        net["abr2"].prefixes[2][-1].metric += 1
        self.check(self.write("later.pcap", pcap(net.pdus()[::-1], START + 86400)), self.record(LOOP))

    def test_dump_and_capture_stand_for_each_other(self):
        capture, text = self.capture(one_way()), self.write("r1.txt", dump())
        self.isiscope("audit", text, "--fail-on", "warning", status=1)
        self.check(text, self.record(capture))
        self.check(capture, self.record(text))

    def test_renamed_router_is_the_same(self):
        baseline = self.record(self.capture(one_way()))
        net = one_way()
        net["r1"].name, net["r3"].name = "paris", "rome"
        self.check(self.capture(net), baseline)

    def test_new_finding_fails(self):
        baseline = self.record(self.capture(many_wrong_leaks(2)))
        text = self.check(self.capture(many_wrong_leaks(3)), baseline, status=1).stdout
        self.assertIn("172.16.2.0/24", text)
        self.assertNotIn("172.16.1.0/24", text)

    def test_mended_finding_is_mentioned(self):
        done = self.check(self.capture(line("r1", "r2", "r3")), self.record(self.write("old.pcap", one_way().pcap())))
        self.assertIn("1 finding of the baseline is no longer raised", done.stderr)

    def test_files_as_editors_save_them(self):
        text = self.record(LOOP).read_text()
        for content in (text.upper(), text.replace("\n", " \r\n ").replace(" ", " \t"), text.encode("utf-8-sig"), text.encode("utf-16")):
            self.assertEqual(self.check(LOOP, self.write("saved", content)).stderr, "")

    def test_hostname_with_markup(self):
        net = one_way()
        net["r1"].name = MARKUP
        baseline = self.record(self.capture(net))
        baseline.write_text(re.sub(r" id \S+", "", baseline.read_text()))
        self.check(self.capture(net), baseline)


class Formats(AuditTest):
    def run_on_dump(self, *options, status=0):
        self.write("night ly,1.txt", dump())
        return self.isiscope("audit", "./night ly,1.txt", *options, status=status, cwd=self.tmp).stdout

    def test_sarif(self):
        log = json.loads(self.run_on_dump("--format", "sarif"))
        [run] = log["runs"]
        [result] = run["results"]
        self.assertEqual((log["version"], result["ruleId"], result["level"]), ("2.1.0", "one-way-adjacency", "warning"))
        self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], "one-way-adjacency")
        self.assertEqual(result["locations"][0]["physicalLocation"],
                         {"artifactLocation": {"uri": "night%20ly%2C1.txt"}, "region": {"startLine": 8}})
        captured = json.loads(self.isiscope("audit", self.capture(one_way()), "--format", "sarif").stdout)
        self.assertEqual(captured["runs"][0]["results"][0]["partialFingerprints"], result["partialFingerprints"])

    def test_junit_fails_exactly_when_the_audit_does(self):
        for options, failures in (((), 0), (("--fail-on", "warning"), 1)):
            root = ElementTree.fromstring(self.run_on_dump("--format", "junit", *options, status=failures))
            self.assertEqual((len(root.findall(".//failure")), int(root.get("failures"))), (failures, failures))
            self.assertEqual(len(root.findall(".//testcase")), int(root.get("tests")))
        partial = self.capture(samples.backbone().pcap(levels=(1,)))
        skipped = ElementTree.fromstring(self.isiscope("audit", partial, "--format", "junit").stdout).findall(".//skipped")
        strict = self.isiscope("audit", partial, "--format", "junit", "--require-complete", status=1).stdout
        self.assertGreater(len(skipped), 0)
        self.assertEqual(len(ElementTree.fromstring(strict).findall(".//failure")), len(skipped))

    def test_github(self):
        self.assertRegex(self.run_on_dump("--format", "github"),
                         r"^::warning file=night ly%2C1.txt,line=8,title=one-way-adjacency::r1 lists r3")

    def test_markup_stays_text(self):
        net = one_way()
        net["r1"].name = MARKUP + "\n\x1b\uffff"
        outputs = {name: self.isiscope("audit", self.capture(net), "--format", name, "--fail-on", "warning", status=1).stdout
                   for name in ("text", "json", "sarif", "junit", "github")}
        for output in outputs.values():
            self.assertNotIn("\x1b", output)
        self.assertIn(MARKUP, json.loads(outputs["json"])["findings"][0]["router"])
        self.assertIn(r"\[a\](1) {{0}}", json.loads(outputs["sarif"])["runs"][0]["results"][0]["message"]["text"])
        failure = ElementTree.fromstring(outputs["junit"]).find(".//failure")
        self.assertIn(MARKUP, failure.get("message"))
        self.assertEqual(list(failure), [])
        [annotation] = outputs["github"].splitlines()
        self.assertIn("5%250A", annotation)


class SampleJobs(AuditTest):
    def run_job(self, name, **overrides):
        """The exit status of each of the job's isiscope commands, run by a shell as its runner would."""
        job = (SAMPLES / "ci" / name).read_text()
        variables = {key: str(ROOT / value) for key, value in re.findall(r"^ +(DUMP|POLICY): (.*)", job, re.M)}
        path = f"{Path(PROGRAM).parent}{os.pathsep}{os.environ['PATH']}"
        return [subprocess.run(command, shell=True, cwd=self.tmp, capture_output=True,
                               env={**os.environ, **variables, **overrides, "PATH": path}).returncode
                for command in re.findall(r"(?:run:|-) (isiscope .*)", job)]

    def test_jobs_pass_on_the_backbone_and_fail_on_the_loop(self):
        for name, report in (("github-actions.yml", "isiscope.sarif"), ("gitlab-ci.yml", "isiscope.xml")):
            self.assertEqual(self.run_job(name), [0, 0])
            self.assertEqual(self.run_job(name, DUMP=str(LOOP)), [0, 1])
            self.assertIn("policy-leak-forbidden", (self.tmp / report).read_text())

    def test_sample_policy_is_quiet(self):
        self.assert_quiet(samples.backbone(), policy=(SAMPLES / "backbone.policy").read_text())
