"""`report`: the file itself, and then the page in headless Chromium."""

import json
import os
import re
import unittest

from browser import CHROMIUM, Browser
from harness import LAB, SAMPLES, CliTest
from hostile import HOSTILE_NAMES, hostile
from netgen import Net

BACKBONE = SAMPLES / "backbone.pcap"
LEAK_LOOP = SAMPLES / "leak-loop.pcap"
CELLS = "[...e.cells].map(cell => cell.textContent)"


def tree(size):
    """Router i hangs from router i // 4."""
    net = Net()
    for i in range(size):
        net.router(f"r{i}")
    for i in range(1, size):
        net.link(f"r{i}", f"r{i // 4}", subnet=False)
    return net


def hops_text(route):
    return "local" if route["local"] else ", ".join(
        hop["router"] + (f" ({hop['address']})" if hop["address"] else "") for hop in route["next_hops"])


class File(CliTest):
    def test_it_is_the_same_on_any_number_of_threads_and_needs_no_graphviz(self):
        arguments = ("report", "-c", "router-down p3", LEAK_LOOP)
        self.assertEqual(self.isiscope(*arguments, "--jobs", 1).stdout,
                         self.isiscope(*arguments, "--jobs", 4, env={**os.environ, "PATH": str(self.tmp)}).stdout)

    def test_verdict_and_evidence_need_no_script(self):
        page = self.isiscope("report", LEAK_LOOP).stdout.split("<script")[0]
        self.assertIn('<section id="verdict" class="error">', page)
        cause, effect = page.split("What follows from it")
        self.assertIn("L1 LSP abr1.00-00, TLV 135, metric 5, down", cause)
        self.assertIn("abr1 &#62; abr2 &#62; pe2 &#62; pe1 &#62; abr1", effect)
        self.assertNotIn("forwarding-loop", cause)

    def test_a_harmless_change_does_not_hide_standing_errors(self):
        self.assertIn("the network has 2 errors", self.isiscope("report", "-c", "drain p1 p3", LEAK_LOOP).stdout)

    def test_a_partial_view_is_never_called_good(self):
        path = self.write("net.pcap", tree(5).pcap(without=["r4"]))
        for changes in ([], ["-c", "metric r0 r1 20"]):
            page = self.isiscope("report", path, *changes).stdout
            self.assertNotIn('id="verdict" class="good"', page)
            self.assertIn("the view is partial", page)
            self.assertIn("0000.0000.0005.00-00", page)

    def test_it_says_how_many_findings_it_leaves_out(self):
        net = tree(2)
        for i in range(130):
            net.prefix("r1", f"172.16.{i}.0/24", down=True)
        page = self.isiscope("report", self.write("net.pcap", net.pcap())).stdout
        self.assertEqual(len(set(re.findall(r"172\.16\.\d+\.0/24", page))), 21)
        self.assertRegex(page, r"<li>109 of the \d+ findings")

    def test_a_terminal_is_refused(self):
        ours, theirs = os.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        self.assertIn("add -o", self.isiscope("report", "-o", os.ttyname(theirs), BACKBONE, status=2).stderr)


@unittest.skipUnless(CHROMIUM, "Chromium is not installed")
class Page(CliTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, network, *arguments):
        if isinstance(network, Net):
            network = self.write("net.pcap", network.pcap())
        self.path = self.tmp / f"{len(list(self.tmp.iterdir()))}.html"
        self.isiscope("report", "-o", self.path, network, *arguments)
        self.browser.open(self.path, 'document.getElementById("status")?.hidden')
        return self.browser

    def tearDown(self):
        self.assertEqual(self.browser.complaints(), [])
        self.assertEqual([url for url in self.browser.requests() if not url.startswith("data:")], [self.path.as_uri()])

    def drawn(self):
        return self.browser.each(".stage .node title")

    def click_node(self, name):
        index = self.browser.each(".stage .node", "e.dataset.node")[self.drawn().index(name)]
        self.browser.click(f'[data-node="{index}"] .body')

    def find(self, name):
        self.browser.type("#search", name)
        self.browser.press("Enter")

    def rows(self, selector):
        self.browser.each(f"{selector} .more", "{ while (!e.hidden) e.click(); }")
        return self.browser.each(f"{selector} tbody tr", CELLS)

    def test_a_click_shows_links_and_routes(self):
        page = self.open(BACKBONE)
        self.click_node("p1")
        self.assertEqual(page.each("#router h3"), ["p1"])
        self.assertEqual(page.each("#router td button"), ["abr1", "p2", "p3"])
        self.assertEqual(page.each("#router td.number"), ["20", "20", "10", "10", "100", "100"])
        page.type("#route-table input", "198.51")
        self.assertEqual([row[:5] for row in self.rows("#route-table")],
                         [["198.51.100.0/24", "160", "2", "L1->L2 inter-area", "abr3, abr4"]])
        page.click("#router td button")
        self.assertEqual(page.each("#router h3"), ["abr1"])

    def test_every_route_is_the_one_that_routes_gives(self):
        externals = tree(6)
        externals.prefix("r5", "203.0.113.0/24", 7, narrow=True, external=True, external_metric=True)
        for capture in [LEAK_LOOP, self.write("net.pcap", externals.pcap()), *sorted(LAB.glob("*/capture.pcap"))]:
            page = self.open(capture)
            for router in self.json("routes", "--all", capture)["routers"]:
                page.each("#search", f"(e.value = {json.dumps(router['name'])}, e.dispatchEvent(new Event('input')))")
                self.assertEqual([[row[0], *row[-5:]] for row in self.rows("#route-table")],
                                 [[route["prefix"], str(route["metric"]), str(route["preference"] or "–"),
                                   route["type"], ", ".join(route["origins"]), hops_text(route)]
                                  for route in router["routes"]], (capture, router["name"]))

    def test_pan_and_zoom(self):
        page = self.open(BACKBONE)

        def box():
            return [float(word) for word in page.each("#canvas", "e.getAttribute('viewBox')")[0].split()]

        first = box()
        page.click("#canvas", drag=100)
        dragged = box()
        self.assertLess(dragged[0], first[0] - 50)
        page.press("ArrowRight")
        self.assertGreater(box()[0], dragged[0])
        page.press("+")
        self.assertAlmostEqual(box()[2], first[2] / 1.5)
        page.click("#zoom-out")
        self.assertAlmostEqual(box()[2], first[2])
        page.click("#zoom-fit")
        self.assertEqual(box(), first)

    def test_level_area_and_search(self):
        page = self.open(BACKBONE)
        self.assertEqual(len(self.drawn()), 14)
        page.choose("#level", "L2")
        self.assertEqual(self.drawn(), ["abr1", "abr2", "abr3", "abr4", "p1", "p2", "p3", "p4"])
        page.choose("#level", "L1")
        page.choose("#area", "49.0002")
        self.assertEqual(self.drawn(), ["abr3", "abr4", "pe4", "pe5", "pe6"])
        self.find("0000.0000.0001")
        self.assertEqual(page.each(".node.picked title"), ["pe1"])

    def test_the_topology_switch(self):
        net = Net()
        for name in "abc":
            net.router(name, topologies=(0, 2) if name != "c" else (0,))
        net.link("a", "b")
        net.link("b", "c")
        net.prefix("b", "2001:db8::/32", topology=2)
        page = self.open(net)
        page.choose("#topology", page.each("#topology option")[-1])
        self.assertEqual(self.drawn(), ["a", "b"])
        self.click_node("a")
        self.assertEqual([(row[0], row[2]) for row in self.rows("#route-table")], [("2001:db8::/32", "20")])

    def test_a_finding_leads_to_the_map_and_the_leak_table_filters(self):
        page = self.open(LEAK_LOOP)
        page.click(".finding .finding summary")
        page.click(".finding .finding button")
        self.assertCountEqual(page.each(".node.found title"), ["abr1", "abr2", "pe1", "pe2"])
        page.choose('#leaks select[name="Direction"]', "down")
        page.type("#leaks input", "198.51")
        self.assertEqual([row[:4] for row in self.rows("#leaks")], [["abr1", "down", "198.51.100.0/24", "5"]])

    def test_before_and_after(self):
        changes = ("-c", "drain p1 p3", "-c", "link-down pe5 pe6")
        page = self.open(BACKBONE, *changes)
        self.assertEqual(page.each("#verdict h2"), ["TRAFFIC IS LOST"])
        self.assertIn("10.0.0.6/32, 198.51.100.0/24", page.each("#lost td"))
        self.assertEqual(page.each("#router li"), ["p1 – p3", "pe5 – pe6"])
        self.assertEqual(len(page.each("#scene .wire.changed.absent")), 1)
        self.assertIn("16777214", page.each("#scene .metric.changed"))

        page.choose("#changed-router", next(text for text in page.each("#changed-router option") if text[:3] == "p1 "))
        rows = {row[0]: row[2:] for row in self.rows("#changed-routes")}
        self.assertEqual(list(rows), [route["prefix"] for route in self.json("whatif", *changes, BACKBONE)["routes"]
                                      if route["router"] == "p1"])
        self.assertEqual(rows["10.0.0.13/32"], ["100 via p3 (10.128.0.17)", "140 via p2 (10.128.0.15)"])

        page.choose("#side", "before the change")
        self.assertEqual(page.each("#scene .metric.changed"), ["100", "10"])
        self.click_node("p1")
        self.assertIn(["10.0.0.13/32", "100"], [row[:2] for row in self.rows("#route-table")])

    def test_hostile_names_stay_text(self):
        page = self.open(self.write("<b>.pcap", hostile().pcap()), "-c", "overload <script>")
        self.assertLessEqual(set(HOSTILE_NAMES), set(self.drawn()))
        for name in HOSTILE_NAMES:
            self.click_node(name)
            self.assertEqual(page.each("#router h3"), [name])
        self.assertIn("</script><!-- advertises 198.51.100.0/24", page.each("#findings")[0])
        self.assertEqual(page.each("#verdict code"), ["overload <script>"])
        self.assertEqual(len(page.each("script, img, h1 b")), 3)

    def test_the_policy_lets_no_other_script_run(self):
        page = self.open(BACKBONE)
        self.assertIsNone(page.evaluate("document.body.appendChild(document.createElement('script')).text = "
                                        "'window.ran = 1'; window.ran"))
        page.evaluate("new Promise(requestAnimationFrame)")
        self.assertIn("Content Security Policy", str(page.complaints()))
        self.open(BACKBONE)

    def test_dark_on_screen_and_light_on_paper(self):
        page = self.open(LEAK_LOOP)
        self.addCleanup(page.call, "Emulation.setEmulatedMedia")
        inks = {}
        for media, scheme in (("screen", "light"), ("screen", "dark"), ("print", "dark")):
            page.call("Emulation.setEmulatedMedia", media=media,
                      features=[{"name": "prefers-color-scheme", "value": scheme}])
            inks[media, scheme] = page.each("body", "getComputedStyle(e).color")
        self.assertNotEqual(inks["screen", "light"], inks["screen", "dark"])
        self.assertEqual(inks["screen", "light"], inks["print", "dark"])

    def test_a_thousand_routers(self):
        page = self.open(tree(1000))
        self.assertEqual(len(self.drawn()), 1000)
        self.assertEqual(page.each("#left-out"), [])
        self.find("r999")
        self.click_node("r249")
        self.assertIn(["10.0.0.1/32", "40"], [row[:2] for row in self.rows("#route-table")])

    def test_it_says_what_is_beyond_its_limits(self):
        page = self.open(tree(4001))
        self.assertIn("4,001 nodes", page.each("#no-map:not([hidden])")[0])
        self.assertRegex(page.each("#left-out")[0], r"routing tables of \d+ of the 4001 routers")
        self.find("r4000")
        self.assertEqual(page.each("#router td button"), ["r1000"])
        self.assertIn("no room", page.each("#route-table")[0])
