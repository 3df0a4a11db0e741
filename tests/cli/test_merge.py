"""Which copy of an LSP counts, what else is kept, instances, and --at."""

import itertools
import json

import packets as p
from harness import CliTest


class MergeTest(CliTest):
    def captures(self, *files):
        return [self.write(f"{number}.pcap", p.capture(*pdus)) for number, pdus in enumerate(files)]

    def load(self, *arguments, **options):
        done = self.isiscope("export", *arguments, **options)
        self.warnings = done.stderr
        return json.loads(done.stdout)["instances"]

    def held(self, *arguments, **options):
        """The sequence number of each LSP, negative for a purge."""
        (instance,) = self.load(*arguments, **options)
        return [lsp["copy"]["sequence"] * (-1 if lsp.get("purged") else 1) for lsp in instance["lsps"]]

    def dump(self, name, *instances):
        """An IOS listing. Each instance is (tag, {router: (sequence number or PDU, {neighbour: metric})})."""
        lines = []
        for tag, routers in instances:
            lines += [f"Tag {tag}:"] * bool(tag) + ["IS-IS Level-2 Link State Database:"]
            lines.append("LSPID                 LSP Seq Num  LSP Checksum  LSP Holdtime      ATT/P/OL")
            for router, (copy, links) in routers.items():
                numbers = (copy[20:24].hex(), copy[24:26].hex()) if isinstance(copy, bytes) else (f"{copy:08x}", "1234")
                lines.append(f"0000.0000.{router:04}.00-00  0x{numbers[0].upper()}   0x{numbers[1].upper()}        900               0/0/0")
                lines += ["  Area Address: 49.0001", "  NLPID:        0xCC", f"  Hostname: r{router}"]
                lines += [f"  Metric: {metric}         IS-Extended 0000.0000.{other:04}.00" for other, metric in links.items()]
        return self.write(name, "\n".join(["r1#show isis database detail", *lines, "r1#", ""]))


class Copies(MergeTest):
    def check(self, pdus, expected):
        """However the copies are ordered, and shared out among two files."""
        for order in itertools.permutations(pdus):
            for split in range(len(pdus) // 2 + 1):
                self.assertEqual(self.held(*self.captures(order[:split], order[split:])), [expected], (order, split))

    def test_numbers_are_unsigned(self):
        self.check([(0, p.lsp(1, 0x80000000)), (1, p.lsp(1, 5))], 0x80000000)

    def test_purge_beats_its_own_number_only(self):
        self.check([(0, p.purge(1, 5)), (1, p.lsp(1, 5))], -5)
        self.check([(1, p.purge(1, 5)), (0, p.lsp(1, 6))], 6)

    def test_higher_checksum(self):
        copies = [p.lsp(1, 5, p.link(2, metric)) for metric in (10, 20)]
        for order in copies, copies[::-1]:
            (lsp,) = self.load(*self.captures(enumerate(order)))[0]["lsps"]
            self.assertEqual(lsp["copy"]["checksum"], max(int.from_bytes(pdu[24:26], "big") for pdu in copies))

    def test_restart_after_a_purge(self):
        self.check([(0, p.lsp(1, 90)), (10, p.purge(1, 90)), (70.5, p.lsp(1, 1))], 1)
        self.check([(0, p.lsp(1, 90)), (10, p.purge(1, 90)), (70, p.lsp(1, 1))], -90)
        self.check([(10, p.purge(1, 90)), (40, p.purge(1, 90)), (75, p.lsp(1, 1))], 1)

    def test_restart_after_running_out(self):
        self.check([(0, p.lsp(1, 90, lifetime=100)), (161, p.lsp(1, 1))], 1)
        self.check([(0, p.lsp(1, 90, lifetime=100)), (160, p.lsp(1, 1))], 90)

    def test_nothing_ages_out(self):
        self.assertEqual(self.held(*self.captures([(0, p.lsp(1, 9, lifetime=5)), (9999, p.lsp(2, 3))])), [9, 3])

    def test_many_falling_numbers(self):
        self.assertEqual(self.held(*self.captures([(n, p.lsp(1, 500 - n)) for n in range(400)])), [500])

    def test_times_and_numbers_disagree(self):
        self.assertEqual(self.held(*self.captures([(0, p.lsp(1, 90))], [(86400, p.lsp(1, 2))])), [2])
        self.assertRegex(self.warnings, r"1.pcap frame 1: L2 LSP r1.00-00 .* 0x2, but had 0x5a 1 d 0 h earlier")
        self.assertEqual(self.held(*self.captures([(0, p.lsp(1, 90))], [(300, p.lsp(1, 2))])), [90])
        self.assertIn("an older copy, 0x2, was captured later", self.warnings)

    def test_ordinary_flooding_gives_no_warning(self):
        self.held(*self.captures([(0, p.lsp(1, 9))], [(1, p.lsp(1, 8))]))
        self.assertEqual(self.warnings, "")
        self.held(*self.captures([(0, p.purge(1, 9)), (99, p.lsp(1, 1))]))
        self.assertEqual(self.warnings, "")

    def test_checksums(self):
        newer = p.lsp(1, 6)
        for checksum in b"\0\0", b"\x12\x34":
            self.assertEqual(self.held(*self.captures([(0, p.lsp(1, 5)), (1, newer[:24] + checksum + newer[26:])])), [5])
            self.assertIn("frame 2: L2 LSP r1.00-00 has a wrong checksum", self.warnings)
        purge = p.purge(1, 6)
        self.assertEqual(self.held(*self.captures([(0, p.lsp(1, 5)), (1, purge[:24] + b"\x12\x34" + purge[26:])])), [-6])

    def test_listing_from_before_a_restart_is_forgotten(self):
        pdus = [(0, p.psnp(1, 90)), (0, p.psnp(2, 3)), (1, p.psnp(2, 4)), (10, p.purge(1, 90)), (99, p.lsp(1, 1))]
        (instance,) = self.load(*self.captures(pdus))
        self.assertEqual([(entry["lsp_id"][13], entry["copy"]["sequence"]) for entry in instance["listed"]], [("2", 4)])

    def test_a_purge_names_the_purger(self):
        purge = p.purge(1, 5, p.tlv(13, b"\x01" + p.system(7)), p.tlv(137, b"seven"))
        (instance,) = self.load(*self.captures([(0, purge), (0, p.lsp((2, 1), 1, p.tlv(137, b"lan")))]))
        named = {system["system_id"]: system["hostname"] for system in instance["systems"] if "hostname" in system}
        self.assertEqual(named, {"0000.0000.0007": "seven"})


class WithDumps(MergeTest):
    def test_newest_wins(self):
        dump = self.dump("r1.txt", (None, {1: (4, {2: 10}), 2: (9, {1: 10})}))
        self.assertEqual(self.held(dump, *self.captures([(0, p.lsp(1, 5)), (0, p.lsp(2, 5))])), [5, 9])

    def test_capture_wins_a_tie(self):
        pdu = p.lsp(1, 5, p.link(2, 10, "10.0.0.1"))
        (instance,) = self.load(self.dump("0.txt", (None, {1: (pdu, {2: 10})})), *self.captures([(0, pdu)]))
        self.assertIn("captured", instance["lsps"][0]["copy"])
        self.assertEqual(self.warnings, "")

    def test_dump_from_before_a_restart(self):
        (capture,) = self.captures([(0, p.purge(1, 90)), (99, p.lsp(1, 1))])
        self.assertEqual(self.held(capture, self.dump("r1.txt", (None, {1: (90, {2: 10})}))), [1])
        self.assertEqual(self.held(capture, self.dump("r1.txt", (None, {1: (40, {2: 10})}))), [40])
        self.assertIn("a capture saw its numbers start again", self.warnings)

    def test_copies_without_numbers(self):
        def state(name, metric):
            neighbor = {"neighbor-id": "0000.0000.0002.00", "instances": {"instance": [{"id": 0, "metric": metric}]}}
            lsp = {"lsp-id": "0000.0000.0001.00-00", "extended-is-neighbor": {"neighbor": [neighbor]}}
            isis = {"name": "test", "ietf-isis:isis": {"database": {"levels": [{"level": 2, "lsp": [lsp]}]}}}
            protocols = {"control-plane-protocols": {"control-plane-protocol": [isis]}}
            return self.write(name, json.dumps({"ietf-routing:routing": protocols}))

        self.load(state("a.json", 10), state("b.json", 10))
        self.assertEqual(self.warnings, "")
        self.assertEqual(self.load(state("a.json", 10), state("b.json", 20)), self.load(self.tmp / "b.json", self.tmp / "a.json"))
        self.assertIn("without sequence numbers the newer cannot be told", self.warnings)

    def test_strict(self):
        dump = self.dump("r1.txt", (None, {1: (4, {2: 10})}))
        dump.write_text(dump.read_text().replace("  Hostname: r1", "  Metric: 10         IP 10.0.0.999/24"))
        self.load(dump)
        self.assertRegex(self.isiscope("export", dump, "--strict", status=2).stderr, r"^[^\n]*r1.txt:7: .*--strict[^\n]*\n$")


class Instances(MergeTest):
    CORE = {1: (4, {2: 10}), 2: (4, {1: 10})}
    EDGE = {1: (7, {3: 50}), 3: (7, {1: 50})}

    def sizes(self, *inputs):
        return {instance["name"]: len(instance["lsps"]) for instance in self.load(*inputs)}

    def test_tags_of_one_file_stay_apart(self):
        dump = self.dump("a.txt", ("X", self.CORE), ("Y", self.CORE))
        self.assertEqual(self.sizes(dump), {"X": 2, "Y": 2})
        self.assertEqual(self.sizes(dump, self.dump("b.txt", ("Y", self.CORE | {4: (1, {1: 1})}))), {"X": 2, "Y": 3})

    def test_tags_are_local(self):
        first = self.dump("a.txt", ("1", self.CORE), ("2", self.EDGE))
        self.assertEqual(self.sizes(first, self.dump("b.txt", ("1", self.EDGE | {4: (1, {3: 1})}))), {"1": 2, "2": 3})
        self.assertEqual(self.sizes(first, self.dump("b.txt", ("BB", self.CORE | {4: (1, {2: 1})}))), {"1": 3, "2": 2})

    def test_shared_ids_alone_do_not_join_tags(self):
        self.assertEqual(self.sizes(self.dump("a.txt", ("X", self.CORE)), self.dump("b.txt", ("Y", self.EDGE))), {"X": 2, "Y": 2})

    def test_capture_joins_the_only_instance(self):
        self.assertEqual(self.sizes(self.dump("a.txt", ("X", self.CORE)), *self.captures([(0, p.lsp(9, 1))])), {"X": 3})

    def test_capture_joins_where_it_fits(self):
        dump = self.dump("a.txt", ("X", self.CORE), ("Y", self.EDGE))
        self.assertEqual(self.sizes(dump, *self.captures([(0, p.lsp(1, 9, p.link(3, 50))), (0, p.lsp(9, 1))])), {"X": 2, "Y": 3})
        self.assertEqual(self.sizes(dump, *self.captures([(0, p.lsp(9, 1))])), {"X": 2, "Y": 2, "default": 1})
        self.assertEqual(self.sizes(dump, *self.captures([(0, p.lsp(1, 9))])), {"X": 2, "Y": 2, "default": 1})
        self.assertIn("fit more than one", self.warnings)

    def test_instance_ids(self):
        captures = self.captures([(0, p.lsp(1, 9, p.tlv(7, b"\x00\x05\x00\x00")))], [(0, p.lsp(1, 2))])
        self.assertEqual(self.sizes(*captures), {"default": 1, "iid-5": 1})
        self.assertEqual(self.sizes(*captures, self.dump("a.txt", ("X", self.CORE))), {"X": 2, "iid-5": 1})


class Hellos(MergeTest):
    def hellos(self, *inputs):
        (instance,) = self.load(*inputs, self.write("lsp.pcap", p.capture((0, p.lsp(1, 1)))))
        return [(int(h["sender"][-1]), int(h.get("neighbor", "0")[-1]), h["hold_time"]) for h in instance["hellos"]]

    def test_last_of_each_link(self):
        frames = [(10, p.hello(1)), (20, p.hello(1)), (10, p.hello(2)), (20, p.hello(3)), (10, p.hello(1, hold=9))]
        path = self.write("a.pcap", p.pcap([(n, p.vlan(vlan, p.frame(pdu))) for n, (vlan, pdu) in enumerate(frames)]))
        self.assertEqual(self.hellos(path), [(1, 2, 9), (1, 3, 30), (2, 1, 30), (3, 1, 30)])

    def test_no_neighbour_is_guessed_among_three(self):
        self.assertEqual([h[1] for h in self.hellos(*self.captures([(0, p.hello(n)) for n in (1, 2, 3)]))], [0, 0, 0])

    def test_hold_time_ran_out(self):
        (path,) = self.captures([(0, p.hello(2)), (10, p.hello(1)), (100, p.hello(1))])
        self.assertEqual(self.hellos(path), [(1, 0, 30)])
        self.assertEqual(self.hellos(path, "--at", "+20"), [(1, 2, 30), (2, 1, 30)])

    def test_one_link_in_two_files(self):
        self.assertEqual(self.hellos(*self.captures([(9, p.hello(1, hold=40))], [(0, p.hello(1))])), [(1, 0, 40)])


class At(MergeTest):
    def setUp(self):
        super().setUp()
        frames = [(0, p.over_ipv4(6, bytes(20)))] + [(10 * n, p.frame(p.lsp(1, n))) for n in (1, 2, 3)]
        self.capture = self.write("b.pcap", p.pcap(frames))

    def test_forms(self):
        for text, expected in {
            "+20": 2,
            "+19.999": 1,
            "frame:3": 2,
            f"@{p.START + 20}": 2,
            f"@{p.START + 19}.5": 1,
            "2023-11-14T22:13:40Z": 2,
            "2023-11-14 22:13:39": 1,
            "2023-11-15T03:43:50+05:30": 3,
        }.items():
            self.assertEqual((self.held(self.capture, "--at", text), self.warnings), ([expected], ""), text)

    def test_offset_counts_from_the_earliest_capture(self):
        later = self.write("a.pcap", p.capture((15, p.lsp(2, 1)), (25, p.lsp(2, 2))))
        self.assertEqual(self.held(later, self.capture, "--at", "+20"), [2, 1])
        done = self.isiscope("export", "-", self.capture, "--at", "+20", stdin=later.read_bytes(), status=2)
        self.assertIn("give --at 2023-11-14T22:13:40.000000Z", done.stderr)

    def test_after_the_end(self):
        self.assertEqual(self.held(self.capture, "--at", "+3630"), [3])
        self.assertIn("1 h 0 min after the last frame", self.warnings)

    def test_refusals(self):
        other = self.write("c.pcap", p.capture((0, p.lsp(2, 1))))
        for inputs, text, words in [
            ([self.capture], "noon", "is not a time"),
            ([self.capture], "frame:0", "is not a time"),
            ([self.capture], "frame:5", "the capture has 4 frames"),
            ([self.capture], "2023-11-14", "before the first frame"),
            ([self.capture, other], "frame:2", "ambiguous with 2 captures"),
            ([self.dump("a.txt", (None, {1: (4, {2: 10})}))], "+5", "needs a capture"),
        ]:
            self.assertIn(words, self.isiscope("export", *inputs, "--at", text, status=2).stderr)
