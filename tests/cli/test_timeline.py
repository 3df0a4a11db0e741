"""The timeline, on the labs' real changes and on captures made here."""

import json

import packets as p
from harness import LAB, CliTest

SHOWN = ("kind", "router", "neighbor", "prefix", "from", "to", "before", "after", "metric", "by")


def gist(event):
    return " ".join(str(event[key]) for key in SHOWN if event.get(key) is not None)


class Labs(CliTest):
    # What each lab.json's change looks like from outside, after the moment at which its capture.pcap ends.
    EXPECTED = {
        "link-down a1 a2 link 10.1.2.0/24": ["link-down a1 a2"],
        "link-down core.fra edge-london-01": ["link-down core.fra edge-london-01"],
        "link-down r2 r4": ["link-down r2 r4"],
        "link-down r1 r5": ["link-down r1 r5"],
        "overload r2 off": ["overload-cleared r2"],
        "metric r1 r2 50": ["metric-changed r1 r2 10 50"],
        "router-down r3": ["link-down r3 r5.02", "purge r3", "router-down r3", "dis-changed r4 r3.02 r4.02"],
        "router-down a2": ["link-down a2 a4", "link-down a1 a2", "link-down a2 core", "router-down a2"],
        "router-down a3": ["link-down a3 a4", "purge a3", "router-down a3", "dis-changed a2 a3.02 a2.02"],
        "router-down core-router-frankfurt-02": [
            "link-down core-router-frankfurt-02 core-router-frankfurt-01.02", "purge core-router-frankfurt-02",
            "router-down core-router-frankfurt-02",
            "dis-changed edge.ams.example.org core-router-frankfurt-02.03 edge.ams.example.org.02"],
        "link-down r3 r2": ["purge r3 r3", "link-down r3 r3.03", "lsp-returned r4", "dis-changed r4 r3.03 r4.02"],
    }

    def test_each_lab(self):
        labs = sorted(LAB.glob("*/events.pcap"))
        self.assertGreaterEqual(len(labs), 9)
        for events in labs:
            with self.subTest(events.parent.name):
                lab = json.loads((events.parent / "lab.json").read_text())
                (change,) = next(s["changes"] for s in lab["states"] if s["name"] == lab["events"]["state"])
                settled = self.json("timeline", events.parent / "capture.pcap")["end"]
                found = [gist(event) for event in self.json("timeline", events)["events"] if event["time"] > settled]
                self.assertEqual(found, self.EXPECTED[change])

    def test_text(self):
        text = self.isiscope("timeline", LAB / "flat-p2p/events.pcap", "--router", "R4").stdout
        self.assertIn("  +10.806  link r2 - r4 down, with 10.1.3.0/24 [L2]  frame 116\n", text)
        self.assertNotIn("r8", text)


class Made(CliTest):
    def timeline(self, *pdus, options=()):
        return self.json("timeline", self.write("a.pcap", p.capture(*pdus)), *options)

    def events(self, *pdus, **options):
        return [f"{event['offset']:g} {gist(event)}" for event in self.timeline(*pdus, **options)["events"]]

    def triangle(self):
        return [(0, p.lsp(n, 1, *[p.link(other) for other in (1, 2, 3) if other != n])) for n in (1, 2, 3)]

    def test_first_sights_refreshes_and_stale_copies_are_no_events(self):
        def version(sequence, *tlvs):
            return p.lsp(1, sequence, p.tlv(10, b"\x36" + bytes([sequence]) * 16), *tlvs)

        both = p.link(2), p.prefix("10.0.0.0/8")
        pdus = (0, version(5, *both)), (20, version(4)), (900, version(6, *both)), (1800, version(7, *both[::-1]))
        self.assertEqual(self.events(*pdus), [])

    def test_both_ends_are_one_event_and_flaps_are_ranked(self):
        pdus = self.triangle()
        for n in range(1, 5):
            pdus += [(10 * n + late, p.lsp(a, 1 + n, p.link(3), *[p.link(b)] * (n % 2 == 0))) for a, b, late in [(2, 1, 0), (1, 2, 3)]]
        pdus += [(50 + n, p.lsp(3, 2 + n, p.link(1), p.link(2), flags=flags)) for n, flags in enumerate((7, 3))]
        links = ["10 link-down r1 r2", "23 link-up r1 r2", "30 link-down r1 r2", "43 link-up r1 r2"]
        self.assertEqual(self.events(*pdus), links + ["50 overload-set r3", "51 overload-cleared r3"])
        flaps = [(flap["subject"], flap["changes"]) for flap in self.timeline(*pdus)["flaps"]]
        self.assertEqual(flaps, [("link r1 - r2", 4), ("overload bit of r3", 2)])

    def test_several_files_are_played_by_time(self):
        first = self.write("a.pcap", p.capture((0, p.lsp(1, 1, p.link(2))), (20, p.lsp(1, 3, p.link(2, 30)))))
        second = self.write("b.pcap", p.capture((10, p.lsp(1, 2, p.link(2, 20))), (21, p.lsp(1, 3, p.link(2, 30)))))
        events = self.json("timeline", second, first)["events"]
        self.assertEqual([(event["offset"], event["after"]) for event in events], [(10, 20), (20, 30)])

    def test_parallel_links(self):
        a, b = p.link(2, 10, "10.0.0.1"), p.link(2, 20, "10.0.1.1")
        (event,) = self.timeline((0, p.lsp(1, 1, a, b)), (5, p.lsp(1, 2, b)))["events"]
        self.assertEqual((event["kind"], event["addresses"], event["parallel"]), ("link-down", ["10.0.0.1"], True))
        events = self.events((0, p.lsp(1, 1, p.link(2, 10), p.link(2, 20))), (5, p.lsp(1, 2, p.link(2, 20))))
        self.assertEqual(events, ["5 link-down r1 0000.0000.0002"])

    def test_moving_between_fragments_or_styles_is_no_event(self):
        entries = p.link(2), p.prefix("10.0.0.0/8")
        self.assertEqual(self.events((0, p.lsp(1, 1, *entries)), (9, p.lsp(1, 2)), (10, p.lsp(1, 1, *entries, fragment=1))), [])
        start = (0, p.lsp(1, 1, *entries)), (0, p.lsp(1, 1, fragment=1))
        self.assertEqual(self.events(*start, (9, p.lsp(1, 2, *entries, fragment=1)), (10, p.lsp(1, 2))), [])
        styles = [p.narrow_link(2)], [p.narrow_link(2), p.link(2)], [p.link(2)], [p.narrow_link(2)]
        self.assertEqual(self.events(*[(10 * n, p.lsp(1, n + 1, *tlvs)) for n, tlvs in enumerate(styles)]), [])

    def test_prefix_moves(self):
        moved = p.prefix("10.9.0.0/16")
        start = (0, p.lsp(1, 1, moved)), (0, p.lsp(2, 1))
        self.assertEqual(self.events(*start, (9, p.lsp(1, 2)), (10, p.lsp(2, 2, moved))), ["10 prefix-moved r2 10.9.0.0/16 r1 r2 10"])
        apart = ["9 prefix-withdrawn r1 10.9.0.0/16", "500 prefix-announced r2 10.9.0.0/16 10"]
        self.assertEqual(self.events(*start, (9, p.lsp(1, 2)), (500, p.lsp(2, 2, moved))), apart)

    def test_restarts_and_purges(self):
        by_two = p.tlv(13, b"\x01" + p.system(2))
        start = (0, p.lsp(1, 90)), (0, p.lsp(2, 1))
        self.assertEqual(self.events(*start, (99, p.lsp(1, 1)), (100, p.lsp(1, 91))), ["99 restart r1 90 1"])
        self.assertEqual(self.events(*start, (9, p.purge(1, 90)), (10, p.purge(1, 90, by_two))), ["9 purge r1 r2"])
        events = self.events(*start, (9, p.purge(1, 90)), (99, p.lsp(1, 1)))
        self.assertEqual(events, ["9 purge r1", "99 restart r1 90 1", "99 lsp-returned r1"])
        self.assertEqual(self.events(*start, (1, p.hello(1)), (2, p.hello(1, p.tlv(211, b"\x01")))), ["2 restart r1"])

    def test_router_down_and_back(self):
        gone = [(10, p.lsp(1, 2, p.link(2))), (11, p.lsp(2, 2, p.link(1)))]
        events = self.events(*self.triangle(), *gone, (60, p.lsp(1, 3, p.link(2), p.link(3))))
        self.assertEqual([event for event in events if "router" in event], ["11 router-down r3", "60 router-up r3"])
        unseen = self.triangle()[::2] + gone[:1]
        self.assertEqual(self.events(*unseen), ["10 link-down r1 r3"])

    def test_leaving_two_lans_and_returning_is_no_dis_change(self):
        lans = p.link((2, 1)), p.link((3, 1))
        events = self.timeline((0, p.lsp(1, 1, *lans)), (10, p.lsp(1, 2)), (12, p.lsp(1, 3, *lans)))["events"]
        self.assertEqual([event["kind"] for event in events], ["link-down"] * 2 + ["link-up"] * 2)

    def test_reverse_metric(self):
        signal = p.tlv(16, b"\x00\x00\x01\xf4\x00")
        hellos = [(1, p.hello(2)), (1, p.hello(1)), (2, p.hello(1, signal)), (3, p.hello(1, signal)), (4, p.hello(1))]
        self.assertEqual(self.events(*self.triangle(), *hellos), ["2 reverse-metric r1 r2 500", "4 reverse-metric-ended r1 r2"])

    def test_hostname_and_area(self):
        events = self.events((0, p.lsp(1, 1)), (5, p.lsp(1, 2, hostname="new", area=2)))
        self.assertEqual(events, ["5 hostname-changed new r1 new", "5 area-changed new 49.0001 49.0002"])

    def test_a_leak_loop_that_lasts_four_seconds(self):
        """r1 leaks r3's prefix down. r2 puts it back into L2 for a while, and is nearer to r1 than r3 is."""
        target = "10.9.0.0/16"

        def r2(sequence, *more):
            return p.lsp(2, sequence, p.link(1), *more)

        pdus = [
            (0, p.lsp(3, 1, p.link(1, 100), p.prefix(target), area=2)),
            (0, p.lsp(1, 1, p.link(2), p.link(3, 100))),
            (0, p.lsp(1, 1, p.link(2), level=1)),
            (0, p.lsp(2, 1, p.link(1), level=1)),
            (0, r2(1)),
            (10, p.lsp(1, 2, p.link(2), p.prefix(target, 5, down=True), level=1)),
            (20, r2(2, p.prefix(target, 15))),
            (24, r2(3)),
        ]
        timeline = self.timeline(*pdus)
        self.assertEqual(gist(timeline["events"][0]), f"leak-began r1 {target} 5")
        errors = {f["rule"]: (f["began"]["offset"], f["duration"]) for f in timeline["findings"] if f["severity"] == "error"}
        self.assertEqual(errors, {"down-route-readvertised": (20, 4), "forwarding-loop": (20, 4)})
        self.assertRegex(self.isiscope("timeline", self.tmp / "a.pcap").stdout, r"\+20.000 +\+24.000 +4.0 s +error: .*\[forwarding-loop\]")
        self.assertEqual(len(self.events(*pdus, options=("--at", "+15"))), 1)
        self.assertEqual(len(self.events(*pdus, options=("--level", "2"))), 2)

    def test_audits_are_bounded(self):
        pdus = [(n, p.lsp(1, n + 1, p.link(2, 10 + n % 2))) for n in range(6000)]
        self.assertIn("only the 5000 longest of 6000 states were audited", " ".join(self.timeline(*pdus)["notes"]))

    def test_a_snapshot_is_the_starting_point(self):
        before = self.write("before.pcap", p.capture(*self.triangle()))
        snapshot = self.write("before.json", self.isiscope("export", before).stdout)
        after = self.write("after.pcap", p.capture((99, p.lsp(1, 2, p.link(3)))))
        self.assertEqual(self.json("timeline", after)["events"], [])
        self.assertEqual([gist(event) for event in self.json("timeline", after, snapshot)["events"]], ["link-down r1 r2"])
        purge = self.write("purge.pcap", p.capture((99, p.purge(1, 1))))
        self.assertEqual([event["at_start"] for event in self.json("timeline", purge, snapshot)["events"]], [False])
        self.assertIn("no captured frame", self.isiscope("timeline", snapshot).stdout)

    def test_instances(self):
        path = self.write("a.pcap", p.capture((0, p.lsp(1, 1)), (0, p.lsp(1, 1, p.tlv(7, b"\0\x05\0\0"))), (5, p.lsp(1, 2, flags=7))))
        self.assertIn("--instance: default, iid-5", self.isiscope("timeline", path, status=2).stderr)
        self.assertEqual([len(self.json("timeline", path, "--instance", name)["events"]) for name in ("default", "iid-5")], [1, 0])

    def test_no_lsp(self):
        self.assertEqual(self.events((0, p.hello(1))), [])
        self.assertEqual(self.events(), [])
