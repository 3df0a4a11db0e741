"""The language of changes, and what each does to the database. The known cases cover the routes that follow."""

import json

import netgen
import samples
from harness import LAB, SPEC
from netgen import Net
from networks import BACKBONE, LOOP, NetworkTest, line

LAST_RESORT = 2**24 - 2


def options(changes):
    return [word for change in changes for word in ("-c", change)]


class ChangeTest(NetworkTest):
    def links(self, capture, *changes, rules="rfc8500"):
        """The metrics from each node to each other, over all levels."""
        found = {}
        for graph in self.json("topology", capture, "--reverse-metric-rules", rules, *options(changes))["graphs"]:
            for link in graph["links"]:
                found.setdefault((link["from"], link["to"]), []).append(link["metric"])
                found.setdefault((link["to"], link["from"]), []).append(link["metric_back"])
        return {pair: metrics[0] if len(metrics) == 1 else metrics for pair, metrics in found.items()}

    def metrics(self, router, capture, *changes, more=()):
        return {prefix: route["metric"] for prefix, route in self.table(router, capture, *more, *options(changes)).items()}


class Mistakes(ChangeTest):
    def test_each_names_its_cause(self):
        for change, hint in (
            ("darin p1 p3", "did you mean 'drain'"),
            ("explode", "the changes are metric, reverse-metric"),
            ("", "unknown change"),
            ("metric p1 p3", "the metric is missing (metric A B VALUE [both])"),
            ("metric p1 p3 16777216", "from 0 to 16777215"),
            ("metric p1 p3 5 bth", "did you mean 'both'"),
            ("metric p1 p4 5", "its neighbours are: abr1, p2, p3"),
            ("metric p1 p1 5", "two different routers"),
            ("metric p1 p3 5 level 1", "no L1 LSP of p1"),
            ("link-down p1 p3 link 192.0.2.1", "'link 10.128.0.16/31' (L2, metric 100)"),
            ("link-down p1 p3; link-down p3 p1", "none is up"),
            ("router-down p1; overload p1", "p1 is down after an earlier change"),
            ("announce p1 10.1.2.3/8 5", "did you mean 10.0.0.0/8"),
            ("announce p1 10.0.0.0/8 5 external-metric", "only TLV 130"),
            ("withdraw p1 192.0.2.0/24", "does not advertise"),
            ("withdraw abr1 192.0.2.0/24", "use no-leak"),
            ("leak p1 down 10.0.0.0/8", "no border router"),
            ("add-link pe1 pe4 10", "share an area address"),
            ("overload p1 topology 2", "not in topology 2"),
        ):
            self.assertIn(hint, self.isiscope("audit", "-c", change, BACKBONE, status=2).stderr)

    def test_parallel_links_list_the_choices(self):
        error = self.isiscope("whatif", "-c", "drain r4 r5", LAB / "flat-p2p/capture.pcap", status=2).stderr
        self.assertRegex(error, "add 'all', or one of: 'link 10.1.5.0/24'.*'link 10.1.6.0/24'")

    def test_narrow_metrics_stop_at_63(self):
        capture = self.capture(line("a", "b", narrow=True))
        for change in ("metric a b 64", "add-link a b 64", "announce a 192.0.2.0/24 64"):
            self.assertIn("stop at 63", self.isiscope("audit", "-c", change, capture, status=2).stderr)

    def test_the_draft_has_no_unreachable(self):
        done = self.isiscope("audit", "--reverse-metric-rules", "draft", "-c", "reverse-metric p1 p3 5 unreachable", BACKBONE, status=2)
        self.assertIn("no 'unreachable'", done.stderr)

    def test_a_scenario_gives_the_line(self):
        scenario = self.write("window.txt", "# first\r\n\r\ndrain p1 p3\r\nmetric p2 nobody 5\r\n")
        self.assertIn("window.txt:4: change 'metric p2 nobody 5'", self.isiscope("audit", "--scenario", scenario, BACKBONE, status=2).stderr)

    def test_a_scenario_as_people_save_it(self):
        text = "  METRIC   P1\tp3 7 BOTH  # why\nmetric p2 p4 9"
        for data in (text.encode(), text.replace("\n", "\r\n").encode("utf-16"), text.encode("utf-8-sig"),
                     text.replace("\n", "\r").replace("  ", " \u00a0").encode()):
            links = self.links(BACKBONE)
            graph = self.json("topology", "--level", "2", "--scenario", self.write("s", data), BACKBONE)["graphs"][0]
            moved = {(link["from"], link["to"], link["metric"], link["metric_back"]) for link in graph["links"]
                     if link["metric"] != links[link["from"], link["to"]]}
            self.assertEqual(moved, {("p1", "p3", 7, 7), ("p2", "p4", 9, 120)})


class Links(ChangeTest):
    def test_parallel_links_without_addresses_pair_up_by_their_subnets(self):
        net = Net()
        net.router("a")
        net.router("b")
        first, second = net.link("a", "b", 10, 30), net.link("a", "b", 20, 40)
        net["b"].neighbors[2].reverse()
        capture = self.capture(net)
        after = self.metrics("b", capture, f"link-down a b link {first}")
        self.assertEqual(after, {"10.0.0.1/32": 40, "10.0.0.2/32": 0, second: 40})

    def test_the_subnet_of_a_lan_does_not_pair_up_parallel_links(self):
        net = Net()
        for name in "abc":
            net.router(name)
        net.lan({"a": 10, "b": 10, "c": 10}, "192.0.2.0/24")
        first, second = net.link("a", "b", 10, 20), net.link("a", "b", 30, 10)
        after = self.metrics("b", self.capture(net), f"link-down a b link {first}")
        self.assertEqual((after.get(first), after[second]), (None, 10))

    def test_a_subnet_pairs_up_one_link_only(self):
        net = Net()
        for name in "ab":
            net.router(name)
        subnets = [net.link("a", "b", *metrics) for metrics in ((20, 20), (20, 10), (10, 20))]
        net["b"].neighbors[2].sort(key=lambda entry: -entry.metric)
        after = self.metrics("a", self.capture(net), "link-down a b all")
        self.assertEqual([subnet for subnet in subnets if subnet in after], [])

    def test_entries_with_and_without_addresses_are_of_different_links(self):
        net = Net()
        for name in "ab":
            net.router(name, (1, 2))
        lower, both = net.link("a", "b", level=1, addresses=True), net.link("a", "b")
        after = self.metrics("a", self.capture(net), "link-down a b level 2")
        self.assertEqual((after[lower], after[both]), (10, 10))
        self.assertEqual(self.links(self.capture(net), f"link-down a b link {lower}")["a", "b"], [10, 10])

    def test_an_entry_of_another_topology_joins_the_link_with_its_metric(self):
        net = Net()
        for name in "ab":
            net.router(name, (1, 2), topologies=(0, 2))
        first = net.link("a", "b", 40, addresses=True, topologies=(0,))
        net.link("a", "b", 7, level=1)
        net.prefix("b", "2001:db8::/64", 0, level=1, topology=2)
        self.assertEqual(self.metrics("a", self.capture(net), f"drain a b link {first}")["2001:db8::/64"], 7)

    def test_a_lan_is_not_the_one_whose_subnet_lacks_its_address(self):
        net = Net()
        for name in "ab":
            net.router(name, (1, 2))
        net.router("c")
        net.lan({"a": 10, "b": 10}, "192.0.2.0/24", level=1)
        for host, name in enumerate("ab", 1):
            net[name].neighbors[1][0].sub_tlvs = netgen.tlv(6, bytes([192, 0, 2, host]))
        net.lan({"c": 10, "a": 10, "b": 10}, "198.51.100.0/24", level=2)
        after = self.metrics("a", self.capture(net), "metric a c.01 50")
        self.assertEqual((after["192.0.2.0/24"], after["198.51.100.0/24"]), (10, 50))

    def test_a_leak_does_not_pair_up_parallel_links(self):
        for level, back in ((None, 10), (2, 10), (2, 5)):
            net = Net()
            for name in "ab":
                net.router(name, (1, 2))
            if level:
                net.lan({"a": 7, "b": 10}, level=1)
            first, second = net.link("a", "b", 10, back, level=level), net.link("a", "b", 20, level=level)
            net["b"].neighbors[2].reverse()
            net.prefix("a", "192.0.2.0/24", 10)
            net.leak("b", "up")
            after = self.metrics("b", self.capture(net), f"link-down a b link {first}")
            self.assertEqual((after.get(first), after[second]), (None, 20))

    def test_a_leak_at_the_metric_of_a_link_is_not_its_subnet(self):
        net = Net()
        for name in "ab":
            net.router(name, (1, 2))
        net.link("a", "b", 10, subnet=False, level=1)
        net.lan({"a": 10, "b": 20}, level=2)
        net.prefix("a", "192.0.2.0/24", 10)
        net.prefix("b", "192.0.2.0/24", 20, level=2)
        self.assertEqual(self.metrics("b", self.capture(net), "link-down a a.01")["192.0.2.0/24"], 20)

    def test_a_link_with_no_address_has_a_number(self):
        net = line("a", "b")
        net.link("a", "b", 20, subnet=False)
        self.assertEqual(self.links(self.capture(net), "metric a b 25 link 2")["a", "b"], [10, 25])

    def test_a_guess_at_the_subnet_is_said(self):
        net = line("a", "b")
        net.link("a", "b")
        answer = self.json("routes", "--from", "a", "-c", "link-down a b link 10.128.0.2/31", self.capture(net))
        self.assertIn("paired in order", " ".join(answer["assumptions"]))
        self.assertEqual([route["prefix"] for route in answer["routers"][0]["routes"]], ["10.0.0.1/32", "10.0.0.2/32", "10.128.0.0/31"])

    def test_an_unnumbered_link_leaves_the_loopback(self):
        net = line("a", "b", "c")
        net["a"].router_id = "10.0.0.1"
        net.claim("a", "c", 10, 2, netgen.tlv(6, bytes([10, 0, 0, 1])))
        net.claim("c", "a", 10, 2)
        self.assertEqual(self.metrics("c", self.capture(net), "link-down a c")["10.0.0.1/32"], 20)

    def test_an_aggregate_is_no_link_subnet(self):
        net = Net()
        for name in "abc":
            net.router(name)
        for a, b in ("ab", "bc", "ac"):
            net.link(a, b, subnet=False, addresses=True)
        net.prefix("a", "10.128.0.0/16", 1)
        self.assertEqual(self.metrics("b", self.capture(net), "link-down a b")["10.128.0.0/16"], 21)

    def test_one_lan_with_a_different_dis_in_each_level(self):
        net = Net()
        for name in "abc":
            net.router(name, (1, 2))
        net.lan({"a": 10, "b": 10, "c": 10}, "192.0.2.0/24", level=1)
        net.lan({"b": 10, "a": 10, "c": 10}, level=2)
        links = self.links(self.capture(net), "metric c a 50")
        self.assertEqual((links["c", "a.01"], links["c", "b.01"]), (50, 50))

    def test_a_new_link_can_be_changed_again(self):
        links = self.links(BACKBONE, "add-link p1 p4 5", "reverse-metric p1 p4 30", "metric p1 p4 6")
        self.assertEqual((links["p1", "p4"], links["p4", "p1"]), (6, 35))


class ReverseMetrics(ChangeTest):
    def te_metrics(self, capture, router, *changes, rules="rfc8500"):
        answer = self.json("database", "--router", router, "--reverse-metric-rules", rules, capture, *options(changes))
        entries = [entry for lsp in answer["lsps"] for tlv in lsp["tlvs"] if tlv["type"] == 22 for entry in tlv["entries"]]
        return [value for entry in entries for sub in entry.get("sub_tlvs", []) if sub["type"] == 18
                for key, value in sub.items() if "metric" in key and key != "name"]

    def test_the_te_metric(self):
        net = Net()
        net.router("a")
        net.router("b")
        net.link("a", "b", te=100)
        capture = self.capture(net)
        self.assertEqual(self.te_metrics(capture, "b", "reverse-metric a b 5"), [100])
        self.assertEqual(self.te_metrics(capture, "b", "reverse-metric a b 5", rules="draft"), [105])
        self.assertEqual(self.te_metrics(capture, "b", "reverse-metric a b 5 te 7"), [107])
        self.assertEqual(self.te_metrics(capture, "b", "reverse-metric a b 5 te 16777215"), [LAST_RESORT])
        self.assertEqual(self.te_metrics(capture, "a", "reverse-metric a b 5 te 7"), [100])

    def signalled(self, offset, metric, *more):
        """a signals the offset, and b, configured with 10, advertises `metric`."""
        net = line("a", "b")
        net["b"].neighbors[2][0].metric = metric
        net.hello("a", "b", netgen.reverse_metric(offset), *more)
        return self.capture(net)

    def test_a_captured_one_is_replaced_or_lifted(self):
        capture = self.signalled(50, 60)
        for change, metric in (("overload a", 60), ("metric a b 3", 60), ("reverse-metric a b 7", 17), ("reverse-metric a b 0", 10),
                               ("metric b a 20", 70), ("ignore-reverse-metric b", 10)):
            self.assertEqual(self.links(capture, change)["b", "a"], metric, change)
        self.assertNotIn("10.128.0.0/31", self.metrics("b", capture, "link-down a b"))

    def test_lifting_a_drain_finds_the_configured_metric_in_the_subnet(self):
        net = Net()
        net.router("a")
        net.router("b")
        net.link("a", "b", 10, 35)
        net["b"].neighbors[2][0].metric = LAST_RESORT
        net.hello("a", "b", netgen.reverse_metric(LAST_RESORT))
        self.assertEqual(self.links(self.capture(net), "reverse-metric a b 0")["b", "a"], 35)

    def test_one_that_is_not_in_force_is_not_taken_off(self):
        self.assertEqual(self.links(self.signalled(50, 10), "reverse-metric a b 7")["b", "a"], 17)
        self.assertEqual(self.links(self.signalled(4, 10, netgen.reverse_metric(4)), "reverse-metric a b 0")["b", "a"], 10)

    def test_whole_lan_goes_to_the_highest_mac_else_system_id(self):
        net = Net()
        for name in "abc":
            net.router(name)
        net.lan({"a": 10, "b": 10, "c": 10})
        requests = ("reverse-metric b a 20 whole-lan", "reverse-metric c a 30 whole-lan")
        self.assertEqual(self.links(self.capture(net), *requests)["a.01", "a"], 30)
        net.hello("b", "a.01", mac=0x020000000009)
        net.hello("c", "a.01", mac=0x020000000008)
        links = self.links(self.capture(net), *requests)
        self.assertEqual([links["a.01", name] for name in "abc"], [20, 20, 20])


class Deriving(ChangeTest):
    def test_no_leak_mends_a_captured_loop(self):
        findings = self.json("audit", "-c", "no-leak abr2 up 198.51.100.0/24", LOOP)["findings"]
        self.assertEqual([finding for finding in findings if finding["severity"] == "error"], [])

    def test_leaks_that_feed_each_other_are_said_not_to_settle(self):
        changes = ("leak abr1 down 198.51.100.0/24", "legacy abr2")
        self.assertTrue(self.json("whatif", BACKBONE, *options(changes))["settled"])
        net = samples.backbone()
        net.leak("abr1", "down", samples.CUSTOMER)
        net.prefix("abr2", samples.CUSTOMER, 180 + 30, level=2)
        # Once the origin goes, abr1 and a legacy abr2 count to infinity.
        answer = self.json("whatif", self.capture(net), "-c", "withdraw abr2 198.51.100.0/24; legacy abr2; withdraw pe6 198.51.100.0/24",
                           "--fail-on", "loop", status=1)
        self.assertFalse(answer["settled"])
        self.assertIn("do not settle", " ".join(answer["assumptions"]))

    def fixed_leaks(self):
        """The border router leaks one prefix up at a fixed metric, and summarises another."""
        net = Net()
        net.router("in", (1,), loopback=False)
        net.router("border", (1, 2), attached=True)
        net.router("out", (2,), "49.0002")
        net.link("in", "border")
        net.link("border", "out")
        for prefix in ("192.0.2.0/24", "172.16.1.0/24"):
            net.prefix("in", prefix, 1)
        net.prefix("border", "192.0.2.0/24", 500, level=2)
        net.prefix("border", "172.16.0.0/16", 7, level=2)
        return self.capture(net)

    def test_a_policy_states_what_inference_cannot_see(self):
        capture = self.fixed_leaks()
        policy = ("--policy", self.write("policy", "leaks border up 192.0.0.0/16 longer metric 500\nsummary border 172.16.0.0/16\n"))
        inferred = self.metrics("out", capture, "router-down in")
        self.assertEqual((inferred["192.0.2.0/24"], inferred["172.16.0.0/16"]), (510, 17))
        self.assertEqual(set(self.metrics("out", capture, "router-down in", more=policy)), {"10.0.0.2/32", "10.0.0.3/32", "10.128.0.2/31"})
        grown = self.metrics("out", capture, "announce in 192.0.9.0/24 1", "announce in 172.16.2.0/24 1", "announce in 203.0.113.0/24 1", more=policy)
        self.assertEqual([grown.get(prefix) for prefix in ("192.0.9.0/24", "172.16.2.0/24", "203.0.113.0/24")], [510, None, None])

    def test_own_keeps_what_looks_like_a_leak(self):
        policy = ("--policy", self.write("policy", "own abr1 192.0.2.0/24\n"))
        self.assertNotIn("192.0.2.0/24", self.metrics("p1", BACKBONE, "router-down pe3"))
        self.assertEqual(self.metrics("p1", BACKBONE, "router-down pe3", more=policy)["192.0.2.0/24"], 50)

    def test_an_export_gives_the_routes_of_the_changed_network(self):
        for file in sorted([*SPEC.glob("*/case.json"), *LAB.glob("*/case.json")]):
            for state in json.loads(file.read_text())["states"]:
                changes = state.get("changes", [])
                if not changes or any(change.startswith("legacy") for change in changes):
                    continue
                arguments = [*state.get("options", []), *options(changes), file.parent / "capture.pcap"]
                self.isiscope("export", "-o", self.tmp / "changed.json", *arguments)
                self.assertEqual(self.json("routes", "--all", self.tmp / "changed.json")["routers"],
                                 self.json("routes", "--all", *arguments)["routers"], (file, changes))
