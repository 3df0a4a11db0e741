"""routes, path, explain, topology and summary, on networks small enough to work out on paper."""

import csv
import io

import netgen
import samples
from harness import LAB, SPEC
from netgen import Net
from networks import BACKBONE, LOOP, NetworkTest, line


class Routes(NetworkTest):
    def test_a_route_has_every_promised_key(self):
        route = self.table("PE1", BACKBONE)["10.0.0.6/32"]
        # 10 to abr1, which leaks 20 + 100 + 20 + 30 down.
        self.assertEqual(route, {"prefix": "10.0.0.6/32", "topology": 0, "level": 1, "preference": 3, "metric": 180,
                                 "distance": 10, "local": False, "type": "L2->L1 inter-area", "origins": ["abr1"],
                                 "next_hops": [{"router": "abr1", "address": "10.128.0.1"}]})

    def test_the_attached_default(self):
        route = self.table("0000.0000.0003", BACKBONE)["0.0.0.0/0"]
        self.assertEqual((route["attached_default"], route["preference"], route["metric"], route["origins"]),
                         (True, None, 20, ["abr1", "abr2"]))

    def test_types_are_those_of_rfc_5302(self):
        net = Net()
        net.router("in", (1,), narrow=True)
        net.router("border", (1, 2), narrow=True)
        net.router("out", (2,), "49.0002", narrow=True)
        net.link("in", "border")
        net.link("border", "out")
        for number, fields in enumerate(({}, {"external": True}, {"external": True, "external_metric": True})):
            net.prefix("in", f"172.16.{number}.0/24", 1, **fields)
            net.prefix("border", f"172.16.{number}.0/24", 11, level=2, **fields)
            net.prefix("out", f"172.17.{number}.0/24", 1, **fields)
            net.prefix("border", f"172.17.{number}.0/24", 11, level=1, down=True, **fields)
        capture = self.capture(net)

        def types(router, second):
            return [self.table(router, capture)[f"172.{second}.{number}.0/24"]["type"] for number in range(3)]

        self.assertEqual(types("border", 16), ["L1 intra-area", "L1 external", "L1 external, external metric"])
        self.assertEqual(types("border", 17), ["L2 intra-area", "L2 external", "L2 external, external metric"])
        for router, second, name in (("out", 16, "L1->L2 inter-area"), ("in", 17, "L2->L1 inter-area")):
            self.assertEqual(types(router, second), [name, f"{name} external", f"{name} external, external metric"])

    def test_each_parallel_link_is_a_next_hop(self):
        # The addresses are those of lab.json's fifth and sixth links.
        hops = self.table("r4", LAB / "flat-p2p/capture.pcap")["10.0.0.5/32"]["next_hops"]
        self.assertEqual(hops, [{"router": "r5", "address": "10.1.5.2"}, {"router": "r5", "address": "10.1.6.2"}])

    def test_hellos_give_next_hop_addresses(self):
        net = line("a", "b", "c")
        net.prefix("c", "2001:db8::/32")
        self.assertIsNone(self.table("a", self.capture(net))["10.0.0.3/32"]["next_hops"][0]["address"])
        net.hello("b", "a", netgen.tlv(132, bytes([10, 128, 0, 1])), address="fe80::b")
        table = self.table("a", self.capture(net))
        self.assertEqual([table[prefix]["next_hops"][0]["address"] for prefix in ("10.0.0.3/32", "2001:db8::/32")],
                         ["10.128.0.1", "fe80::b"])

    def test_more_than_64_equal_next_hops(self):
        net = Net()
        net.router("a")
        net.router("b")
        for number in range(130):
            net.router(f"s{number}")
            net.link("a", f"s{number}")
            net.link("b", f"s{number}", 10 + (number == 70), 10 + (number == 70))
        hops = self.table("a", self.capture(net))["10.0.0.2/32"]["next_hops"]
        self.assertEqual([hop["router"] for hop in hops], [f"s{number}" for number in range(130) if number != 70])

    def test_narrowing(self):
        self.assertEqual(list(self.table("p1", "--prefix", "10.0.0.4/31", BACKBONE)), ["10.0.0.4/32", "10.0.0.5/32"])
        self.assertEqual(list(self.table("pe1", "--prefix", "198.51.100.0/24", BACKBONE)), [])
        self.assertEqual(list(self.table("pe1", "--prefix", "198.51.100.9", BACKBONE)), ["0.0.0.0/0"])
        self.assertEqual({route["level"] for route in self.table("abr1", "--level", "2", BACKBONE).values()}, {2})
        routers = self.json("routes", "--all", "--area", "49.0002", BACKBONE)["routers"]
        self.assertEqual([router["name"] for router in routers], ["abr3", "abr4", "pe4", "pe5", "pe6"])
        self.assertEqual({route["topology"] for route in self.table("r1", "--topology", "ipv6", LAB / "multi-topology/capture.pcap").values()}, {2})

    def test_output_does_not_depend_on_threads(self):
        for form in ("text", "json", "csv"):
            outputs = {self.isiscope("routes", "--all", "--format", form, "--jobs", jobs, BACKBONE).stdout for jobs in (1, 2, 7)}
            self.assertEqual(len(outputs), 1)

    def test_csv_keeps_a_formula_as_text(self):
        net = line('=cmd|"x"', "b")
        rows = list(csv.DictReader(io.StringIO(self.isiscope("routes", "--all", "--format", "csv", self.capture(net)).stdout)))
        self.assertEqual({row["router"] for row in rows}, {"'=cmd|\"x\"", "b"})
        (row,) = (row for row in rows if row["router"] == "b" and row["prefix"] == "10.0.0.1/32")
        self.assertEqual((row["metric"], row["next_hops"]), ("10", "'=cmd|\"x\""))

    def test_a_hostname_cannot_steer_the_terminal(self):
        output = self.isiscope("routes", "--all", self.capture(line("a\x1b[2J", "b"))).stdout
        self.assertIn("a\\x1b[2J", output)
        self.assertNotIn("\x1b", output)

    def test_namesakes_need_a_system_id(self):
        net = line("a", "b", "c")
        net["c"].name = "a"
        capture = self.capture(net)
        self.assertIn("0000.0000.0001, 0000.0000.0003", self.isiscope("routes", "--from", "A", capture, status=2).stderr)
        self.assertTrue(self.table("0000.0000.0003", capture)["10.0.0.3/32"]["local"])


class Paths(NetworkTest):
    def test_every_branch_across_levels(self):
        answer = self.json("path", "--from", "pe1", "--to", "198.51.100.7", BACKBONE)
        self.assertEqual((answer["outcome"], answer["certain"]), ("delivered", True))
        self.assertEqual({hop["router"]: hop["next"] for hop in answer["hops"]},
                         {"pe1": ["abr1"], "abr1": ["p1"], "p1": ["p3"], "p3": ["abr3", "p4"], "p4": ["abr4"], "abr3": ["pe4"],
                          "abr4": ["pe5"], "pe4": ["pe5"], "pe5": ["pe6"], "pe6": []})
        self.assertEqual([hop["prefix"] for hop in answer["hops"][:2]], ["0.0.0.0/0", "198.51.100.0/24"])

    def test_a_loop_and_a_drop(self):
        answer = self.json("path", "--from", "pe3", "--to", "198.51.100.0/24", LOOP)
        self.assertEqual((answer["outcome"], answer["loop"]), ("loop", ["abr1", "abr2", "pe2", "pe1"]))
        answer = self.json("path", "--from", "pe1", "--to", "203.0.113.1", BACKBONE)
        self.assertEqual((answer["outcome"], answer["certain"], answer["hops"][-1]["prefix"]), ("dropped", True, None))

    def test_the_edge_of_the_input_is_no_verdict(self):
        level_1 = self.capture(samples.backbone(), levels=(1,))
        for target in ("198.51.100.7", "10.0.0.6"):
            answer = self.json("path", "--from", "pe1", "--to", target, level_1)
            self.assertFalse(answer["certain"])
            self.assertIn("abr1", answer["assumptions"][0])
        self.assertIn("cannot tell", self.isiscope("path", "--from", "pe1", "--to", "198.51.100.7", level_1).stdout)

    def test_a_router_stands_for_its_loopback(self):
        for router, loopback in (("pe6", "10.0.0.6/32"), ("abr3", "10.0.0.9/32")):
            self.assertEqual(self.json("path", "--from", "pe1", "--to", router, BACKBONE)["to"], loopback)

    def test_ipv6_goes_in_its_own_topology(self):
        answer = self.json("path", "--from", "r1", "--to", "2001:db8::4", LAB / "multi-topology/capture.pcap")
        self.assertEqual((answer["topology"], answer["outcome"]), (2, "delivered"))


class Explanations(NetworkTest):
    def explain(self, router, target, capture):
        return self.json("explain", "--from", router, "--to", target, capture)

    def test_the_trail_leads_back_to_the_origin(self):
        trail = self.explain("pe1", "pe6", BACKBONE)["trail"]
        self.assertEqual([(step["origin"], step["level"], step["leak_evidence"]) for step in trail],
                         [("abr1", 1, "down-bit"), ("abr3", 2, "metric"), ("abr4", 2, "metric"), ("pe6", 1, None)])

    def test_wrong_leaks_that_feed_each_other_end_the_trail(self):
        trail = self.explain("pe1", "198.51.100.0/24", LOOP)["trail"]
        self.assertEqual([step["origin"] for step in trail], ["abr1", "abr2"])
        self.assertIn("wrongly", trail[1]["text"])

    def test_each_rule_that_decides(self):
        net = line("a", "b", "c", narrow=True)
        external = {"external": True, "external_metric": True}
        cases = {
            "class": (("c", 40, {}), ("b", 1, external)),
            "own": (("a", 40, {}), ("b", 1, {})),
            "metric": (("c", 1, {}), ("b", 12, {})),
            "distance": (("b", 5, external), ("c", 5, external)),
            "invalid": (("c", 9, {}), ("b", 1, {"external_metric": True})),
        }
        for number, adverts in enumerate(cases.values()):
            for router, metric, fields in adverts:
                net.prefix(router, f"192.0.{number}.0/24", metric, **fields)
        capture = self.capture(net)
        for number, (rule, (winner, loser)) in enumerate(cases.items()):
            candidates = self.explain("a", f"192.0.{number}.1", capture)["candidates"]
            self.assertEqual([(each["origin"], each["rule"]) for each in candidates], [(winner[0], "best"), (loser[0], rule)])

    def reasons(self, net, target="192.0.2.0/24"):
        answer = self.explain("a", target, self.capture(net))
        self.assertIsNone(answer["route"])
        return " ".join(answer["reasons"])

    def test_why_there_is_no_route(self):
        for level in (1, 2):
            net = line("a", "b", levels=(level,))
            net.router("c", (level,))
            net.prefix("c", "192.0.2.0/24")
            self.assertRegex(self.reasons(net), "no link leads there" if level == 2 else "no border router")
            net.claim("c", "b", 10, level)
            self.assertIn("one-way link: c lists b", self.reasons(net))
            net.claim("b", "c", 10, level)
            net["b"].overload = True
            self.assertIn("through b, which is overloaded", self.reasons(net))
        self.assertIn("no router in the input advertises", self.reasons(net, "203.0.113.1"))

        net = line("a", "b", topologies=(0, 3))
        net.prefix("b", "192.0.2.0/24", topology=3)
        self.assertIn("other topology: b advertises 192.0.2.0/24 in topology 3", self.reasons(net))
        net.prefix("b", "198.51.100.0/24", 0xFE000001)
        self.assertIn("invalid entry: its metric is above", self.reasons(net, "198.51.100.1"))

    def test_not_leaked(self):
        answer = self.explain("pe1", "198.51.100.0/24", BACKBONE)
        self.assertTrue(answer["route"]["attached_default"])
        self.assertRegex(answer["reasons"][0], r"not leaked: .* \(abr1, abr2\) leaks it down")
        answer = self.json("explain", "--from", "p1", "--to", "192.0.2.0/24", BACKBONE,
                           "-c", "no-leak abr1 up 192.0.2.0/24; no-leak abr2 up 192.0.2.0/24")
        self.assertRegex(answer["reasons"][0], r"not leaked: pe3 .* leaks it up")


class Views(NetworkTest):
    def test_topology(self):
        net = line("a", "b", "c")
        net.router("gone")
        net.link("a", "c", 5, 7)
        net.lan({"b": 3, "c": 4}, "192.0.2.0/24")
        net.claim("a", "gone", 1, 2)
        net["c"].overload = True
        (graph,) = self.json("topology", self.capture(net, without=["gone"]))["graphs"]
        self.assertEqual([(router["name"], router["overload"]) for router in graph["routers"]], [("a", False), ("b", False), ("c", True)])
        self.assertEqual(graph["lans"], ["b.01"])
        self.assertCountEqual([(link["from"], link["to"], link["metric"], link["metric_back"], link["state"], link["subnets"]) for link in graph["links"]], [
            ("a", "b", 10, 10, "up", ["10.128.0.0/31"]), ("b", "c", 10, 10, "up", ["10.128.0.2/31"]),
            ("a", "c", 5, 7, "up", ["10.128.0.4/31"]), ("a", "0000.0000.0004", 1, None, "no-lsp", []),
            ("b", "b.01", 3, 0, "up", ["192.0.2.0/24"]), ("c", "b.01", 4, 0, "up", ["192.0.2.0/24"])])

    def test_one_way_links_show(self):
        (graph,) = self.json("topology", SPEC / "one-way-link/capture.pcap")["graphs"]
        self.assertEqual(sum(link["state"] == "one-way" for link in graph["links"]), 3)

    def test_summary_counts(self):
        (instance,) = self.json("summary", BACKBONE)["instances"]
        self.assertEqual((instance["routers"], instance["lsps"], instance["complete"], instance["errors"]), (14, 18, True, 0))
        self.assertEqual([(part["area"], part["routers"], part["links"], part["leaked_down"]) for part in instance["levels"]],
                         [(None, 8, 10, 0), ("49.0001", 5, 5, 9), ("49.0002", 5, 4, 9)])

    def test_summary_says_what_is_missing(self):
        net = samples.backbone()
        (instance,) = self.json("summary", self.capture(net, without=["p2"]))["instances"]
        self.assertFalse(instance["complete"])
        self.assertEqual([(gap["lsp_id"], gap["kind"]) for gap in instance["missing_lsps"]], [("0000.0000.000c.00-00", "named")])
        for seen, missing in ((1, 2), (2, 1)):
            capture = self.capture(net, levels=(seen,))
            (instance,) = self.json("summary", capture)["instances"]
            self.assertEqual(instance[f"routers_without_level_{missing}"], ["abr1", "abr2", "abr3", "abr4"])
            self.assertIn("For a whole database", self.isiscope(capture).stdout)

    def test_a_capture_with_no_lsp(self):
        net = line("a", "b")
        net.hello("a", "b")
        capture = self.capture(net, levels=())
        self.assertIn("No usable LSP", self.isiscope(capture).stdout)
        for command in (["audit"], ["routes", "--all"], ["topology"], ["sweep"], ["database"]):
            self.assertRegex(self.isiscope(*command, capture, status=2).stderr, r"^isiscope: .*net.pcap: no usable LSP.*\n$")
