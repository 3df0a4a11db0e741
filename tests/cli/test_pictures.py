"""The pictures of `topology`, `path` and `whatif`: DOT, SVG and GraphML."""

import html
import os
import re
import shutil
import signal
import subprocess
import time
import unittest
from xml.etree import ElementTree

from harness import LAB, PROGRAM, SAMPLES, CliTest
from hostile import HOSTILE_NAMES, hostile
from netgen import MAX_LINK_METRIC, Net

BACKBONE = SAMPLES / "backbone.pcap"
GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
needs_graphviz = unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")


def words(line):
    return [html.unescape(text) for text in re.findall(r">([^<>]+)<(?=/font|br|/td)", line)]


class Dot:
    """The nodes, edges and clusters of our DOT, for names that need no escape."""

    def __init__(self, text):
        self.text, self.nodes, self.edges, self.clusters = text, {}, [], {}
        cluster = None
        for line in text.splitlines():
            if match := re.match(r'\s*"([^"]+)" -> "([^"]+)" \[color="([^"]+)"', line):
                ends = (match[2], match[1]) if "dir=back" in line else (match[1], match[2])
                self.edges.append({"ends": ends, "color": match[3], "arrow": "dir=" in line, "words": words(line)})
            elif match := re.match(r'\s*"([^"]+)" \[', line):
                assert match[1] not in self.nodes, f"{match[1]} is there twice"
                self.nodes[match[1]] = words(line)
                if line.startswith("    "):
                    cluster.add(match[1])
            elif line.startswith("    graph ["):
                cluster = self.clusters.setdefault(words(line)[0], set())

    def color(self, key):
        """What the legend gives for these words."""
        return re.search(f'bgcolor="([^"]+)".*>{key}<', self.text)[1]

    def between(self, a, b):
        return [edge for edge in self.edges if set(edge["ends"]) == {a, b}]

    def arrows(self, key):
        return {edge["ends"] for edge in self.edges if edge["arrow"] and edge["color"] == self.color(key)}


def square():
    """a reaches d over b at 20, and over c at 40."""
    net = Net()
    for name in "abcd":
        net.router(name)
    for a, b, metric in (("a", "b", 10), ("b", "d", 10), ("a", "c", 20), ("c", "d", 20)):
        net.link(a, b, metric, addresses=True)
    return net


class PictureTest(CliTest):
    def dot(self, command, network, *arguments):
        path = self.write("net.pcap", network.pcap()) if isinstance(network, Net) else network
        return Dot(self.isiscope(command, "--format", "dot", path, *arguments).stdout)


class Topology(PictureTest):
    def test_a_border_router_is_there_once_in_its_area(self):
        dot = self.dot("topology", BACKBONE)
        self.assertEqual(dot.clusters, {"area 49.0001": {"pe1", "pe2", "pe3", "abr1", "abr2"},
                                        "area 49.0002": {"pe4", "pe5", "pe6", "abr3", "abr4"}})
        self.assertEqual((len(dot.nodes), len(dot.edges)), (14, 19))
        self.assertIn("attached", dot.nodes["abr1"])
        self.assertEqual(dot.between("pe1", "abr1")[0]["color"], dot.color("L1 link"))
        self.assertEqual(dot.between("p1", "abr1")[0]["color"], dot.color("L2 link"))
        self.assertNotEqual(dot.color("L1 link"), dot.color("L2 link"))

    def test_level_and_area_narrow_it(self):
        self.assertEqual(set(self.dot("topology", BACKBONE, "--level", 2).nodes),
                         {f"{kind}{number}" for kind in ("p", "abr") for number in range(1, 5)})
        self.assertEqual(set(self.dot("topology", BACKBONE, "--level", 1, "--area", "49.0001").nodes),
                         {"pe1", "pe2", "pe3", "abr1", "abr2"})

    def test_metrics_and_unusable_links(self):
        net = Net()
        for name in "abcde":
            net.router(name, overload=name == "c")
        net.link("a", "b", 10, 30)
        net.link("b", "c", MAX_LINK_METRIC)
        net.claim("c", "a", 15, 2)
        net.link("a", "e")
        net.lan({"a": 5, "d": 7})
        dot = self.dot("topology", self.write("net.pcap", net.pcap(without=["e"])))
        self.assertEqual(dot.between("a", "b")[0]["words"], ["10 from a", "30 from b"])
        self.assertEqual(dot.between("b", "c")[0]["words"], ["16777215", "not used"])
        self.assertEqual(dot.between("a", "c")[0]["words"], ["15 from c", "one-way"])
        self.assertEqual(dot.arrows("not used"), {("c", "a"), ("a", "0000.0000.0005")})
        self.assertEqual(dot.between("d", "LAN a.01")[0]["words"], ["7"])
        self.assertIn("overloaded", dot.nodes["c"])
        self.assertIn("no LSP", dot.nodes["0000.0000.0005"])
        self.assertIn("Assumption: L2 LSP 0000.0000.0005.00-00", dot.text)

    def test_a_level_or_topology_is_named_where_it_matters(self):
        net = Net()
        for name in "abcd":
            net.router(name, (1, 2), topologies=(0, 2))
        net.link("a", "b")
        net.link("b", "c", 20, topologies=(2,))
        for near, far in ("cd", "dc"):
            net.claim(near, far, 5, 1, topologies=(0, 2))
            net.claim(near, far, 6, 2, topologies=(0, 2))
        dot = self.dot("topology", net)
        self.assertEqual([dot.between(*ends)[0]["words"] for ends in ("ab", "bc", "cd")],
                         [["10"], ["MT 2: 20"], ["L1: 5", "L2: 6"]])
        self.assertEqual(self.dot("topology", net, "--topology", 0).between("b", "c"), [])

    def test_graphml_has_what_json_has(self):
        for capture in sorted(LAB.glob("*/capture.pcap")):
            with self.subTest(capture.parent.name):
                root = ElementTree.fromstring(self.isiscope("topology", "--format", "graphml", capture).stdout)
                names = {node.get("id"): node[0].text for node in root.iter(GRAPHML + "node")}
                found = [(names[edge.get("source")], names[edge.get("target")], *(int(d.text) for d in edge[:3]))
                         for edge in root.iter(GRAPHML + "edge")]
                wanted = [(link[a], link[b], graph["level"], graph["topology"], link[metric])
                          for graph in self.json("topology", capture)["graphs"] for link in graph["links"]
                          for a, b, metric in (("from", "to", "metric"), ("to", "from", "metric_back"))
                          if link[metric] is not None]
                self.assertTrue(wanted)
                self.assertCountEqual(found, wanted)

    def test_hostile_names_stay_text_in_graphml(self):
        done = self.isiscope("topology", "--format", "graphml", self.write("net.pcap", hostile().pcap()))
        names = {node[0].text for node in ElementTree.fromstring(done.stdout).iter(GRAPHML + "node")}
        self.assertLessEqual(set(HOSTILE_NAMES), names)


class Paths(PictureTest):
    def test_only_the_parallel_link_that_is_taken_gets_the_arrow(self):
        net = square()
        net.link("a", "b", 5, addresses=True)
        dot = self.dot("path", net, "--from", "a", "--to", "d")
        self.assertEqual(dot.arrows("path"), {("a", "b"), ("b", "d")})
        self.assertCountEqual([(edge["words"], edge["arrow"]) for edge in dot.between("a", "b")],
                              [(["5"], True), (["10"], False)])
        self.assertIn("delivered", dot.nodes["d"])

    def test_across_a_lan(self):
        net = square()
        net.lan({"b": 50, "a": 1, "d": 50})
        self.assertEqual(self.dot("path", net, "--from", "a", "--to", "d").arrows("path"),
                         {("a", "LAN b.01"), ("LAN b.01", "d")})

    def test_a_loop(self):
        dot = self.dot("path", SAMPLES / "leak-loop.pcap", "--from", "pe3", "--to", "198.51.100.1")
        self.assertEqual({name for name, lines in dot.nodes.items() if "loop" in lines}, {"pe1", "pe2", "abr1", "abr2"})

    def test_a_large_network_is_cut_down_to_the_surroundings(self):
        net = Net()
        for i in range(50):
            net.router(f"r{i}")
        for i in range(49):
            net.link(f"r{i}", f"r{i + 1}")
        dot = self.dot("path", net, "--from", "r10", "--to", "r12")
        self.assertEqual(set(dot.nodes), {f"r{i}" for i in range(9, 14)})
        self.assertIn("45 other routers are not drawn.", dot.text)

    def test_before_and_after(self):
        net = square()
        net.router("e")
        net.link("d", "e")
        dot = self.dot("whatif", net, "-c", "link-down b d", "--from", "a", "--to", "e")
        self.assertEqual(dot.arrows("only before"), {("a", "b"), ("b", "d")})
        self.assertEqual(dot.arrows("only after"), {("a", "c"), ("c", "d")})
        self.assertEqual(dot.arrows("before and after"), {("d", "e")})
        self.assertEqual(dot.between("b", "d")[0]["words"], ["was 10", "now down"])

    def test_the_changed_one_of_two_parallel_links(self):
        net = square()
        subnet = net.link("a", "b", 15, addresses=True)
        dot = self.dot("whatif", net, "-c", f"metric a b 99 both link {subnet}")
        self.assertCountEqual([edge["words"] for edge in dot.between("a", "b")], [["10"], ["was 15", "now 99"]])

    def test_who_takes_over_and_who_loses(self):
        net = square()
        net.router("e")
        net.link("d", "e", subnet=False)
        self.assertEqual({frozenset(ends) for ends in self.dot("whatif", net, "-c", "drain b d").arrows(
            "router pairs taken over")}, {frozenset("ab"), frozenset("ac"), frozenset("cd")})
        dot = self.dot("whatif", net, "-c", "link-down d e")
        self.assertIn("TRAFFIC IS LOST", dot.text)
        self.assertIn("loses 10.0.0.5/32", dot.nodes["a"])
        self.assertIn("loses 8 destinations", dot.nodes["e"])

    def test_fail_on_holds_for_a_picture(self):
        self.isiscope("whatif", "-c", "router-down pe5", "--fail-on", "loss", "--format", "dot", BACKBONE, status=1)


class Svg(CliTest):
    def texts(self, *arguments):
        root = ElementTree.fromstring(self.isiscope(*arguments, "--format", "svg").stdout)
        self.assertLessEqual({element.tag.split("}")[1] for element in root.iter()},
                             {"svg", "g", "title", "text", "path", "polygon", "polyline", "ellipse", "defs",
                              "linearGradient", "stop"})
        return [element.text for element in root.iter("{http://www.w3.org/2000/svg}text")]

    def stand_in(self, script):
        """An environment whose `dot` is this shell script."""
        self.write("dot", f"#!/bin/sh\n{script}\n").chmod(0o755)
        return {**os.environ, "PATH": f"{self.tmp}:{os.environ['PATH']}"}

    @needs_graphviz
    def test_hostile_names_stay_text(self):
        path = self.write("net.pcap", hostile().pcap())
        for command in (["topology"], ["path", "--from", HOSTILE_NAMES[3], "--to", HOSTILE_NAMES[0]],
                        ["whatif", "-c", "overload <script>"]):
            self.assertLessEqual(set(HOSTILE_NAMES), set(self.texts(*command, path)))

    @needs_graphviz
    def test_graphviz_loses_no_metric(self):
        for size in (12, 150):
            net = Net()
            for i in range(size):
                net.router(f"r{i}", (1, 2), f"49.000{i * 3 // size}")
            for i in range(size * 2):
                net.link(f"r{i // 2}", f"r{(i // 2 + 1 + i % 2 * 2) % size}", 100 + i)
            texts = self.texts("topology", self.write("net.pcap", net.pcap()))
            self.assertLessEqual({str(100 + i) for i in range(size * 2)}, set(texts))

    def test_the_sample_is_what_the_command_draws(self):
        dot = Dot(self.isiscope("whatif", "-c", "drain p1 p3", "--format", "dot", BACKBONE).stdout)
        sample = ElementTree.parse(SAMPLES / "backbone.svg").iter("{http://www.w3.org/2000/svg}text")
        self.assertLessEqual({*dot.nodes, *(text for edge in dot.edges for text in edge["words"])},
                             {element.text for element in sample})

    def test_without_graphviz_it_says_what_to_install(self):
        done = self.isiscope("topology", "--format", "svg", "-o", self.tmp / "a.svg", BACKBONE, status=2,
                             env={**os.environ, "PATH": str(self.tmp)})
        self.assertIn("install the package graphviz", done.stderr)
        self.assertEqual(list(self.tmp.iterdir()), [])

    def test_a_failure_of_graphviz_gives_no_half_picture(self):
        done = self.isiscope("topology", "--format", "svg", BACKBONE, status=2,
                             env=self.stand_in("echo '<svg>'; echo 'Error: no room' >&2; exit 1"))
        self.assertEqual(done.stdout, "")
        self.assertIn("dot failed: Error: no room;", done.stderr)

    def test_much_output_before_any_input_is_read(self):
        script = "yes | head -n 500000 | tee /dev/stderr"
        done = self.isiscope("topology", "--format", "svg", BACKBONE, env=self.stand_in(script))
        self.assertEqual(len(done.stdout), 1_000_000)

    def test_an_interrupt_ends_graphviz_too(self):
        pid = self.tmp / "pid"
        env = self.stand_in(f"echo $$ >{pid}.new; mv {pid}.new {pid}; exec sleep 600")
        with subprocess.Popen([PROGRAM, "topology", "--format", "svg", BACKBONE], env=env,
                              stderr=subprocess.DEVNULL) as process:
            while not pid.exists() and process.poll() is None:
                time.sleep(0.02)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), -signal.SIGINT)
        self.assertRaises(ProcessLookupError, os.kill, int(pid.read_text()), 0)
