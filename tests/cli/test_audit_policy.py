"""Policy statements, --write-policy, and the leaks command."""

import csv
import io

import samples
from audits import AuditTest, leaking, two_areas
from harness import LAB, SAMPLES

E1, E2, CORE = "10.0.0.1/32", "10.0.0.6/32", "10.0.0.4/32"


def network():
    """Everything goes up, and e2's loopback comes down at b1 and b2."""
    net = leaking(two_areas())
    for name in ("b1", "b2"):
        net.leak(name, "down", E2)
    return net


def with_fixed_metric():
    net = network()
    net.prefix("e2", "192.0.2.0/24")
    net.prefix("b3", "192.0.2.0/24", 500, level=2)
    return net


class Statements(AuditTest):
    def forbidden(self, policy, net=None):
        return self.found(net or network(), "policy-leak-forbidden", "router", "prefix", policy=policy)

    def test_allow(self):
        self.assert_quiet(network(), policy="allow-leak down 10.0.0.0/24 longer")
        self.assertEqual(self.forbidden(f"allow-leak down {CORE}"), [("b1", E2), ("b2", E2)])
        self.assertEqual(self.forbidden(f"allow-leak down {E2} router b1"), [("b2", E2)])
        self.assertEqual(self.forbidden("allow-leak up 10.0.0.0/24 longer area 49.0001"), [("b3", E2)])

    def test_deny_beats_allow(self):
        self.assertEqual(self.forbidden(f"allow-leak up 0.0.0.0/0 longer\ndeny-leak up {E1}"), [("b1", E1), ("b2", E1)])

    def test_own_prefix_and_summary_are_no_leaks(self):
        self.assert_quiet(network(), policy="deny-leak up 10.0.0.5/32")
        self.assert_quiet(network(), policy=f"deny-leak up {E2}\nown b3 {E2}")
        net = network()
        net.prefix("e2", "172.16.1.0/24")
        net.prefix("b3", "172.16.0.0/16", level=2)
        self.assert_quiet(net, policy="deny-leak up 172.16.0.0/16 longer")

    def test_fixed_metric_needs_a_statement(self):
        denial = "deny-leak up 192.0.2.0/24\n"
        self.assert_not_checked(with_fixed_metric(), "policy-leak-forbidden", policy=denial)
        self.assertEqual(self.forbidden(denial + "leaks b3 up 192.0.2.0/24 metric 500", with_fixed_metric()),
                         [("b3", "192.0.2.0/24")])

    def test_require_leak(self):
        self.assert_quiet(network(), policy=f"require-leak down {E2}\nrequire-leak up 10.0.0.0/24 longer")
        self.assertEqual(self.found(network(), "policy-leak-missing", policy=f"require-leak down {CORE} area 49.0001"), ["b1", "b2"])
        self.assertEqual(self.found(network(), "policy-leak-missing", policy=f"require-leak down {E2}",
                                    options=("-c", f"no-leak b2 down {E2}")), ["b2"])

    def test_stated_summary_meets_require_leak(self):
        net = network()
        net.prefix("e2", "172.16.1.0/24")
        policy = "require-leak up 172.16.0.0/16 longer\nsummary b3 172.16.0.0/16"
        self.assertEqual(self.found(net, "policy-leak-missing", policy=policy), ["b3"])
        net.prefix("b3", "172.16.0.0/16", level=2)
        self.assert_quiet(net, policy=policy)
        self.assert_quiet(net, policy=policy + "\nrequire-reach all 172.16.1.1")
        self.assertIn("core", self.found(net, "policy-unreachable", policy=policy + "\nrequire-reach all 172.16.7.1"))

    def test_require_reach(self):
        self.assert_quiet(network(), policy="require-reach all e2\nrequire-reach e2 10.0.0.1")
        self.assertEqual(self.found(network(), "policy-unreachable", "router", "prefix", policy="require-reach all e2",
                                    options=("-c", f"no-leak b3 up {E2}")), [(name, E2) for name in ("b1", "b2", "core", "e1")])

    def test_one_bad_branch_is_enough(self):
        net = leaking(two_areas())
        net["b2"].neighbors[2].clear()
        net["core"].neighbors[2].pop(1)
        self.assertEqual(self.found(net, "policy-unreachable", "message", policy="require-reach e1 e2"),
                         [f"e1 must reach e2 ({E2}), but b2 drops its traffic"])

    def test_router_that_is_down(self):
        down = ("-c", "router-down e2")
        self.assertEqual(self.found(network(), "policy-unreachable", "router", "prefix", policy="require-reach all e2", options=down),
                         [(None, E2)])
        self.assert_quiet(network(), *down, policy="require-reach e2 e1\nrequire-reach all e1")

    def test_destination_that_is_not_there(self):
        self.assertIn("did you mean 'core'", self.found(network(), "policy-unreachable", "message", policy="require-reach all cire")[0])
        self.assertEqual(self.found(network(), "policy-unreachable", "router", "prefix", policy="require-reach e1 203.0.113.0/24"),
                         [("e1", "203.0.113.0/24")])

    def test_partial_view_decides_nothing(self):
        area = network().pcap(levels=(1,))
        self.assert_not_checked(area, "policy-unreachable", policy="require-reach e1 core")
        self.assert_not_checked(area, "policy-leak-missing", policy=f"require-leak down {CORE}")
        self.assert_not_checked(area, "policy-unmatched", policy=f"own core {CORE}")
        self.assertEqual(self.forbidden(f"deny-leak down {E2}", area), [("b1", E2), ("b2", E2)])

    def test_prefix_that_all_of_level_2_lacks(self):
        backbone = network().pcap(levels=(2,))
        self.assertEqual(self.found(backbone, "policy-unreachable", "prefix", policy="require-reach core 203.0.113.0/24"), ["203.0.113.0/24"])
        self.assert_not_checked(backbone, "policy-unreachable", policy="require-reach b1 203.0.113.0/24")

    def test_severity(self):
        net = network()
        net["e1"].overload = net["e2"].overload = True
        policy = "severity overloaded-router error\nseverity overloaded-router off router e1"
        self.assertEqual(self.found(net, "overloaded-router", "router", "severity", policy=policy), [("e2", "error")])
        policy = "severity overloaded-router off\nseverity overloaded-router warning area 49.0001"
        self.assertEqual(self.found(net, "overloaded-router", "router", "severity", policy=policy), [("e1", "warning")])

    def test_statement_that_matches_nothing(self):
        for statement in ("deny-leak up 203.0.113.0/24 longer", f"deny-leak up {E1} router nobody", f"own b1 {CORE}",
                          f"deny-leak up {E1} area 49.0009", f"deny-leak up {E1} topology 2", f"require-leak up {CORE}",
                          f"leaks e1 up {E1}", "summary b1 10.0.0.0/8", "require-reach nobody e1"):
            [finding] = self.audit(network(), "--skip-rule", "level-border-detour", policy="# one\n" + statement)["findings"]
            self.assertEqual((finding["rule"], finding["severity"], finding["evidence"][0]["line"]), ("policy-unmatched", "warning", 2))

    def test_mistakes_name_the_line_in_every_command(self):
        for statement, words in (("severity blak-hole off", "did you mean 'black-hole'"), ("alow-leak up 10.0.0.0/8", "'allow-leak'"),
                                 ("deny-leak up 10.0.0.1/8", "did you mean 10.0.0.0/8"), ("deny-leak across 10.0.0.0/8", "up or down"),
                                 ("require-reach all 10.0.0.0/33", "not a prefix"), ("severity black-hole fatal", "error, warning")):
            policy = self.write("bad.policy", "\n\n" + statement)
            for command in (["audit"], ["routes", "--all"]):
                error = self.isiscope(*command, "--policy", policy, self.capture(network()), status=2).stderr
                self.assertIn("bad.policy:3: ", error)
                self.assertIn(words, error)

    def test_files_as_editors_save_them(self):
        policy = f"# loopbacks\ndeny-leak down {E2} router b1\nseverity policy-leak-forbidden warning\nrequire-reach all e2\n"
        for content in (policy.upper(), policy.replace("\n", " \r\n\t").replace(" ", "  "), policy.encode("utf-8-sig"),
                        policy.encode("utf-16"), policy.encode("utf-16-be")):
            findings = self.audit(network(), "--skip-rule", "level-border-detour", policy=content)["findings"]
            self.assertEqual([(each["router"], each["severity"]) for each in findings], [("b1", "warning")])


class WrittenPolicy(AuditTest):
    def written(self, source):
        return self.isiscope("audit", source, "--write-policy", "-", status=(0, 1)).stdout

    def broken(self, net, *changes):
        options = [word for change in changes for word in ("-c", change)]
        findings = self.audit(net, *options, policy=self.written(self.capture(net)))["findings"]
        return sorted({each["rule"] for each in findings if each["rule"].startswith("policy-")})

    def test_passes_and_is_short(self):
        for net in (samples.backbone(), samples.leak_loop(), samples.wired(), network(), with_fixed_metric()):
            self.assertEqual(self.broken(net), [])
            self.assertLess(len(self.written(self.capture(net)).splitlines()), 30)

    def test_passes_on_every_lab(self):
        for capture in sorted(LAB.glob("*/capture.pcap")):
            self.isiscope("audit", capture, "--policy", self.write("lab.policy", self.written(capture)), "--fail-on", "warning")

    def test_any_other_leak_fails(self):
        for changes in (["leak abr1 down 198.51.100.0/24"], ["leak abr3 down 10.128.0.0/31"], ["announce pe1 203.0.113.0/24 10"]):
            self.assertEqual(self.broken(samples.backbone(), *changes), ["policy-leak-forbidden"])
        self.assertEqual(self.broken(samples.wired(), "leak abr1 up 192.0.2.0/24"), ["policy-leak-forbidden"])
        self.assertEqual(self.broken(network(), f"leak b3 down {E1}"), ["policy-leak-forbidden"])

    def test_a_range_leaves_out_what_is_withheld(self):
        net = two_areas()
        for number in range(16):
            net.prefix("e2", f"172.16.{number}.0/24")
            if number != 9:
                net.leak("b3", "up", f"172.16.{number}.0/24")
        self.assertEqual(self.broken(net), [])
        self.assertIn("allow-leak up 172.16.0.0/21 longer", self.written(self.capture(net)))
        self.assertEqual(self.broken(net, "leak b3 up 172.16.9.0/24"), ["policy-leak-forbidden"])

    def test_a_second_leaker_fails(self):
        net = leaking(two_areas())
        net.leak("b1", "down", E2)
        self.assertEqual(self.broken(net), [])
        self.assertEqual(self.broken(net, f"leak b2 down {E2}"), ["policy-leak-forbidden"])

    def test_a_lost_leak_fails(self):
        self.assertEqual(self.broken(samples.backbone(), "no-leak abr1 down 10.0.0.4/32"), ["policy-leak-missing"])

    def test_does_not_overwrite_the_policy_in_use(self):
        policy = self.write("mine.policy", "# mine\n")
        self.isiscope("audit", SAMPLES / "backbone.pcap", "--policy", policy, "--write-policy", policy, status=2)
        self.assertEqual(policy.read_text(), "# mine\n")


class Leaks(AuditTest):
    def rows(self, net, *options):
        return self.json("leaks", self.capture(net), *options)

    def test_each_border_router(self):
        rows = [(row["router"], row["direction"], row["prefix"], row["metric"], row["evidence"], row["source"]["origin"])
                for row in self.rows(network())["leaks"]]
        self.assertEqual(rows, [("b1", "up", E1, 10, "metric", "e1"), ("b1", "up", "10.0.0.3/32", 20, "metric", "b2"),
                                ("b1", "down", E2, 30, "down-bit", "b3"),
                                ("b2", "up", E1, 10, "metric", "e1"), ("b2", "up", "10.0.0.2/32", 20, "metric", "b1"),
                                ("b2", "down", E2, 30, "down-bit", "b3"), ("b3", "up", E2, 10, "metric", "e2")])

    def test_kinds_and_what_stays(self):
        net = with_fixed_metric()
        net.prefix("e2", "172.16.1.0/24")
        net.prefix("e2", "203.0.113.0/24")
        net.prefix("b3", "172.16.0.0/16", level=2)
        net.prefix("b3", "198.18.0.0/15", level=1, down=True)
        result = self.rows(net, "--router", "b3")
        self.assertEqual({row["prefix"]: row["kind"] for row in result["leaks"]},
                         {E2: "route", "172.16.0.0/16": "summary", "192.0.2.0/24": "possible", "198.18.0.0/15": "unsourced"})
        self.assertEqual([(row["prefix"], row["origin"], row["summary"]) for row in result["not_carried_up"]],
                         [("172.16.1.0/24", "e2", "172.16.0.0/16"), ("203.0.113.0/24", "e2", None)])

    def test_wrong_leak_is_not_hidden_by_the_cap(self):
        text = self.isiscope("leaks", SAMPLES / "leak-loop.pcap").stdout
        self.assertRegex(text, r"198\.51\.100\.0/24 +35 +L1 from abr1 at 35 +metric +wrong")

    def test_filters(self):
        for options, routers in ((("--level", "1"), ["b1", "b2"]), (("--area", "49.0002"), ["b3"]), (("--prefix", "10.0.0.1"), ["b1", "b2"])):
            self.assertEqual([row["router"] for row in self.rows(network(), *options)["leaks"]], routers)

    def test_csv_is_safe_in_a_spreadsheet(self):
        net = network()
        net["b3"].name = '=b3,"x"'
        net.prefix("e2", "203.0.113.0/24")
        rows = list(csv.DictReader(io.StringIO(self.isiscope("leaks", self.capture(net), "--format", "csv", "--area", "49.0002").stdout)))
        self.assertEqual([(row["router"], row["direction"], row["prefix"]) for row in rows],
                         [("'=b3,\"x\"", "up", E2), ("", "none", "203.0.113.0/24")])
