"""whatif, sweep and diff."""

import json
import signal
import subprocess
import time

import samples
from harness import LAB, PROGRAM, SPEC
from netgen import Net
from networks import BACKBONE, LOOP, NetworkTest, line


def ring(count, **options):
    net = line(*(f"r{number + 1}" for number in range(count)), **options)
    net.link(f"r{count}", "r1")
    return net


class Whatif(NetworkTest):
    def all_routes(self, *arguments):
        routers = self.json("routes", "--all", *arguments)["routers"]
        return {(router["name"], route["topology"], route["prefix"]): route for router in routers for route in router["routes"]}

    def test_routes_are_the_difference_of_two_tables(self):
        for file in sorted([*SPEC.glob("*/case.json"), *LAB.glob("*/case.json")]):
            capture = file.parent / "capture.pcap"
            for state in json.loads(file.read_text())["states"]:
                changes = [*state.get("options", []), *(word for change in state.get("changes", []) for word in ("-c", change))]
                if not changes:
                    continue
                before, after = self.all_routes(capture), self.all_routes(*changes, capture)
                expected = {key: (before.get(key), after.get(key)) for key in before.keys() | after.keys() if before.get(key) != after.get(key)}
                listed = self.json("whatif", *changes, capture)["routes"]
                self.assertEqual({(row["router"], row["topology"], row["prefix"]): (row["before"], row["after"]) for row in listed},
                                 expected, (file, changes))

    def test_a_drain_on_a_ring(self):
        answer = self.json("whatif", "-c", "drain r1 r2", self.capture(ring(5)))
        (link,) = answer["links"]
        # r1 to r2 and r3, and r5 to r2.
        self.assertEqual([(way["from"], way["pairs_before"], way["pairs_after"]) for way in link["directions"]], [("r1", 3, 0), ("r2", 3, 0)])
        self.assertTrue(link["empty"])
        # All three now take r5 > r4. Each way between r1 and r5 gains two pairs, and loses the one that went on to r2.
        self.assertEqual({(row["from"], row["to"]): row["pairs"] for row in answer["takeovers"] if row["from"] in ("r1", "r5")},
                         {("r5", "r4"): 3, ("r1", "r5"): 1, ("r5", "r1"): 1})
        loopbacks = {(loop["updated"], loop["stale"], loop["prefix"]) for loop in answer["microloops"] if loop["prefix"].endswith("/32")}
        self.assertEqual(loopbacks, {("r1", "r5", "10.0.0.2/32"), ("r2", "r3", "10.0.0.1/32")})

    def test_why_a_drained_link_is_not_empty(self):
        long_way = ring(3, narrow=True)
        for entry in (entry for node in long_way.nodes.values() for entry in node.neighbors[2]):
            entry.metric = 40
        for net, changes, why in ((line("r1", "r2", "r3"), "drain r1 r2", "no other way"),
                                  (ring(3), "ignore-reverse-metric r2; drain r1 r2", "ignored"),
                                  (long_way, "drain r1 r2", "stop at 63")):
            capture = self.capture(net)
            (link,) = self.json("whatif", "-c", changes, capture)["links"]
            self.assertFalse(link["empty"])
            self.assertIn(why, link["directions"][1]["why_not_empty"])
            self.assertIn("r2", link["directions"][1]["sources_after"])
            self.assertRegex(self.isiscope("whatif", "-c", changes, capture).stdout, f"Verdict: .*DRAIN IS INCOMPLETE[^$]*NOT empty.*{why}")

    def test_a_drain_on_a_lan(self):
        net = Net()
        for name in "abc":
            net.router(name)
        net.lan({"a": 10, "b": 10, "c": 10}, "192.0.2.0/24")
        net.link("b", "c", 50)
        (link,) = self.json("whatif", "-c", "drain c a", self.capture(net))["links"]
        self.assertEqual([(way["to"], way["pairs_before"], way["pairs_after"]) for way in link["directions"]], [("a.01", 2, 0), ("c", 2, 0)])

    def lost(self, *arguments):
        groups = self.json("whatif", *arguments)["destinations_lost"]
        return {destination["prefix"]: group["routers"] for group in groups for destination in group["destinations"]}

    def test_a_lost_route_is_no_loss_while_a_default_delivers(self):
        self.assertEqual(self.lost("-c", "no-leak abr1 down 10.0.0.6/32; no-leak abr2 down 10.0.0.6/32", BACKBONE), {})

    def test_a_loss_reaches_routers_that_never_had_a_route(self):
        lost = self.lost("-c", "no-leak abr3 up 198.51.100.0/24; no-leak abr4 up 198.51.100.0/24", BACKBONE)
        self.assertEqual(lost, {"198.51.100.0/24": ["abr1", "abr2", "p1", "p2", "p3", "p4", "pe1", "pe2", "pe3"]})

    def test_a_summary_hides_a_split_area(self):
        net = Net()
        for name, levels in (("core", (2,)), ("near", (1, 2)), ("far", (1, 2)), ("edge", (1,))):
            net.router(name, levels, "49.0009" if name == "core" else "49.0001", loopback=False)
        for a, b, metric in (("core", "near", 10), ("core", "far", 20), ("near", "edge", 10), ("far", "edge", 10)):
            net.link(a, b, metric, subnet=False)
        net.prefix("edge", "172.16.1.0/24")
        for border in ("near", "far"):
            net.prefix(border, "172.16.0.0/16", level=2)
        capture = self.capture(net)
        self.assertEqual(self.lost("-c", "link-down near edge", capture), {"172.16.1.0/24": ["core", "near"]})
        self.assertEqual(self.lost("-c", "link-down far edge", capture), {"172.16.1.0/24": ["far"]})

    def test_fail_on(self):
        for change, failing in (("overload pe3 off", ()), ("link-down p1 p3", ("change",)), ("link-down pe5 pe6", ("change", "loss")),
                                ("withdraw pe3 192.0.2.0/24", ("change", "loss"))):
            for threshold in ("loop", "loss", "change"):
                self.isiscope("whatif", "-c", change, "--fail-on", threshold, BACKBONE, status=int(threshold in failing))
        capture = SPEC / "legacy-router/capture.pcap"
        answer = self.json("whatif", "-c", "legacy r4", "--fail-on", "loop", capture, status=1)
        self.assertLessEqual({"down-route-readvertised", "forwarding-loop"}, {finding["rule"] for finding in answer["new_findings"]})

    def test_findings_that_go_away(self):
        answer = self.json("whatif", "-c", "no-leak abr2 up 198.51.100.0/24", LOOP)
        self.assertIn("forwarding-loop", [finding["rule"] for finding in answer["resolved_findings"]])

    def test_narrowed_with_the_path_before_and_after(self):
        answer = self.json("whatif", "-c", "drain p1 p3", "--from", "p1", "--to", "198.51.100.7", BACKBONE)
        self.assertEqual([(row["router"], row["prefix"]) for row in answer["routes"]], [("p1", "198.51.100.0/24")])
        self.assertEqual([answer[side]["hops"][0]["next"] for side in ("path_before", "path_after")], [["p3"], ["p2"]])

    def test_every_leak_that_moved_is_an_assumption(self):
        assumptions = self.json("whatif", "-c", "metric pe5 pe6 15", BACKBONE)["assumptions"]
        self.assertIn("abr4 leaks 198.51.100.0/24 up at 35 instead of 30 (inferred)", assumptions)
        self.assertIn("abr1 leaks 10.0.0.6/32 down at 175 instead of 170 (inferred)", assumptions)

    def test_a_level_that_is_not_in_view_is_said(self):
        output = self.isiscope("whatif", "-c", "metric pe1 abr1 50", self.capture(samples.backbone(), levels=(1,))).stdout
        self.assertRegex(output, "Verdict: .*the input is partial[^$]*no L2 LSP of abr1")

    def test_output_does_not_depend_on_threads(self):
        for command in (["whatif", "-v", "-c", "drain p1 p3; router-down pe5"], ["sweep", "--depth", "2"]):
            for form in ("text", "json"):
                self.assertEqual(len({self.isiscope(*command, "--format", form, "-j", jobs, BACKBONE).stdout for jobs in (1, 2, 5)}), 1)


class Verdict(NetworkTest):
    def test_a_router_s_own_prefixes_are_told_from_those_behind_it(self):
        net = ring(3)
        net.router("tail")
        net.link("r3", "tail")
        capture = self.capture(net)
        self.assertIn("LOST, but only to prefixes that the change takes away\n", self.isiscope("whatif", "-c", "router-down r1", capture).stdout)
        self.assertIn("TRAFFIC IS LOST\n", self.isiscope("whatif", "-c", "router-down r3", capture).stdout)

    def test_an_empty_scenario_or_policy_gets_a_warning(self):
        empty = self.write("empty", "# nothing\n")
        self.assertIn("empty: holds no change", self.isiscope("audit", "--scenario", empty, BACKBONE).stderr)
        self.assertIn("empty: holds no statement", self.isiscope("audit", "--policy", empty, BACKBONE).stderr)


class Sweep(NetworkTest):
    def rows(self, *arguments):
        return {row["change"]: row for row in self.json("sweep", *arguments)["failures"]}

    def test_each_row_equals_whatif(self):
        for capture in (BACKBONE, LAB / "lans/capture.pcap", LAB / "flat-p2p/r1.txt", LAB / "multi-topology/capture.pcap"):
            for kind in ("links", "routers"):
                for change, row in self.rows("--fail", kind, capture).items():
                    self.assertEqual(row["routes_changed"], len(self.json("whatif", "-c", change, capture)["routes"]), (capture, change))

    def test_a_tail_is_a_single_point_of_failure(self):
        net = ring(3)
        net.router("tail")
        net.link("r3", "tail")
        capture = self.capture(net)
        answer = self.json("sweep", "--fail-on", "loss", capture, status=1)
        self.assertEqual(answer["single_points_of_failure"], ["link-down r3 tail"])
        # Three routers lose its loopback, and it loses three loopbacks and three subnets.
        self.assertEqual([(row["routes_lost"], row["destinations_lost"]) for row in answer["failures"]], [(9, 7), (0, 0), (0, 0), (0, 0)])
        self.assertEqual(answer["failures"][1]["worst_growth"]["metric"], 10)
        routers = self.rows("--fail", "routers", capture)
        self.assertEqual((routers["router-down tail"]["routes_lost"], routers["router-down r3"]["routes_lost"]), (0, 5))
        self.isiscope("sweep", "--fail-on", "loss", self.capture(ring(3)))

    def test_it_starts_from_the_changed_network(self):
        rows = self.rows("-c", "link-down r1 r2; add-link r3 r4 10", self.capture(ring(4)))
        self.assertEqual({change: row["destinations_lost"] > 0 for change, row in rows.items()},
                         {"link-down r1 r4": True, "link-down r2 r3": True, "link-down r3 r4 link 10.128.0.4/31": False, "link-down r3 r4 link 2": False})

    def test_shared_risks(self):
        (row,) = self.json("sweep", "--fail", "srlgs", BACKBONE)["failures"]
        self.assertEqual((row["change"], row["srlgs"]), ("link-down p1 p3; link-down p2 p4", [7]))
        self.assertEqual(row["routes_changed"], len(self.json("whatif", "-c", row["change"], BACKBONE)["routes"]))
        self.assertIn("no shared risk", self.isiscope("sweep", "--fail", "srlgs", self.capture(ring(3)), status=2).stderr)

    def test_pairs_and_shards(self):
        capture = self.capture(ring(5))
        whole = self.rows("--depth", "2", capture)
        self.assertEqual([row["destinations_lost"] > 0 for row in whole.values()], [True] * 10)
        parts = [self.rows("--depth", "2", "--shard", f"{number}/3", capture) for number in (1, 2, 3)]
        self.assertEqual([len(part) for part in parts], [4, 3, 3])
        self.assertEqual(parts[0] | parts[1] | parts[2], whole)
        for shard in ("0/3", "4/3", "1", "a/b"):
            self.isiscope("sweep", "--shard", shard, capture, status=2)

    def test_require_reach(self):
        rows = self.rows("--policy", self.write("policy", "require-reach pe1 pe6\nrequire-reach pe1 pe4\n"), BACKBONE)
        self.assertEqual({change: row["reach_broken"] for change, row in rows.items() if row["reach_broken"]}, {"link-down pe5 pe6": 1})

    def test_ctrl_c_leaves_no_half_written_file(self):
        result = self.tmp / "result.json"
        with subprocess.Popen([PROGRAM, "sweep", "--depth", "2", "-o", result, self.capture(ring(400))], stderr=subprocess.PIPE) as process:
            while not list(self.tmp.glob("result.json.*")):
                self.assertIsNone(process.poll())
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            self.assertIn(b"interrupted", process.communicate(timeout=120)[1])
        self.assertEqual((process.returncode, list(self.tmp.glob("result*"))), (-signal.SIGINT, []))


class Diff(NetworkTest):
    def test_routers_links_prefixes_and_leaks(self):
        net = samples.backbone()
        net["p4"].overload = True
        net["p1"].neighbors[2][2].metric = 90
        net.prefix("p2", "203.0.113.0/24", 3)
        net["abr1"].prefixes[1] = [entry for entry in net["abr1"].prefixes[1] if entry.prefix != "10.0.0.6/32"]
        answer = self.json("diff", BACKBONE, self.capture(net), status=1)
        self.assertEqual([(row["name"], row["after"]["overload"]) for row in answer["routers"]], [("p4", True)])
        self.assertEqual([(row["from"], row["to"], row["before"]["metrics"], row["after"]) for row in answer["links"]],
                         [("p1", "p3", [100], {"metrics": [90], "metrics_back": [100]})])
        self.assertEqual([(row["router"], row["prefix"], row["before"]) for row in answer["prefixes"]], [("p2", "203.0.113.0/24", None)])
        self.assertEqual([(row["router"], row["prefix"], row["after"]) for row in answer["leaks"]], [("abr1", "10.0.0.6/32", None)])
        (route,) = (row for row in answer["routes"] if (row["router"], row["prefix"]) == ("pe1", "10.0.0.6/32"))
        self.assertEqual((route["before"]["origins"], route["after"]["origins"]), (["abr1"], ["abr2"]))

    def test_a_dump_equals_the_capture_of_its_network(self):
        for name in ("flat-p2p", "lans", "multi-topology", "transition", "sr-auth-purge"):
            self.assertFalse(self.json("diff", LAB / name / "r1.txt", LAB / name / "capture.pcap")["differs"], name)

    def test_a_dump_without_system_ids_is_matched_by_hostname(self):
        lsps = [f"{name}.00-00 0x00000001 0x1234 1000 0/0/0\n  Area Address: 49.0001\n  Hostname: {name}\n"
                f"  Metric: 10 IS-Extended {other}.00\n  Metric: 0 IP 10.0.0.{number}/32\n  Metric: 10 IP 10.128.0.0/31\n"
                for number, name, other in ((1, "a", "b"), (2, "b", "a"))]
        dump = self.write("ios.txt", "IS-IS Level-2 Link State Database:\nLSPID LSP Seq Num LSP Checksum LSP Holdtime ATT/P/OL\n" + "".join(lsps))
        self.isiscope("diff", dump, self.capture(line("a", "b")))

    def test_what_real_routers_did_is_what_whatif_predicts(self):
        for file in sorted(LAB.glob("*/lab.json")):
            lab = json.loads(file.read_text())
            (state,) = (state for state in lab["states"] if state["name"] == lab["events"]["state"])
            capture = file.parent / "capture.pcap"
            happened = self.json("diff", capture, file.parent / "events.pcap", status=1)["routes"]
            predicted = self.json("whatif", "-c", "; ".join(state["changes"]), capture)["routes"]
            down = {change.split()[1] for change in state["changes"] if change.startswith("router-down")}
            self.assertEqual(*({(row["router"], row["prefix"], row["after"] and row["after"]["metric"]) for row in rows if row["router"] not in down}
                               for rows in (happened, predicted)), file)

    def test_two_moments_of_one_capture(self):
        events = LAB / "flat-p2p/events.pcap"
        self.isiscope("diff", events, events)
        frames = self.json("summary", LAB / "flat-p2p/capture.pcap")["inputs"][0]["frames"]
        last = self.json("summary", events)["inputs"][0]["frames"]
        self.assertTrue(self.json("diff", "--at", f"frame:{frames}", "--at", f"frame:{last}", events, events, status=1)["links"])
