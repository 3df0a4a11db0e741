"""database, as a user runs it."""

import json

from harness import FIXTURES, CliTest
from netgen import area_tlv, lsp, tlv
from test_decode import AUTHENTICATED, capture, neighbor, system


def named_lsp(level, number, name, area, *neighbors, sequence=1):
    body = area_tlv(area) + tlv(137, name.encode()) + b"".join(map(neighbor, neighbors))
    return lsp(level, system(number) + b"\0\0", sequence, 3, body)


class Database(CliTest):
    def setUp(self):
        super().setUp()
        self.network = self.write(
            "net.pcap",
            capture(
                named_lsp(2, 1, "r10", "49.0001", 3, sequence=2),
                named_lsp(2, 1, "r10", "49.0001"),
                named_lsp(2, 3, "r3", "49.0002", 1),
                named_lsp(1, 3, "r3", "49.0002"),
                named_lsp(1, 1, "r10", "49.0001", 2),
                named_lsp(1, 2, "r2", "49.0001", 1),
                lsp(1, system(2) + b"\1\0", 4, 3, b"", lifetime=0),
            ),
        )

    def listed(self, *options):
        lsps = self.json("database", self.network, *options)["lsps"]
        return [(item["level"], item["area"], item["router"], item["purged"]) for item in lsps]

    def test_the_newest_copies_by_level_area_and_name(self):
        area_1 = [(1, "49.0001", "r2", False), (1, "49.0001", "r2", True), (1, "49.0001", "r10", False)]
        level_2 = [(2, None, "r3", False), (2, None, "r10", False)]
        self.assertEqual(self.listed(), [*area_1, (1, "49.0002", "r3", False), *level_2])
        self.assertEqual(self.listed("--level", "2"), level_2)
        self.assertEqual(self.listed("--area", "49.0001"), area_1 + level_2[1:])
        self.assertEqual(self.listed("--router", "R2"), area_1[:2])
        self.assertEqual(self.listed("--tlv", "22", "--area", "49.0002"), level_2[:1])
        newest = self.json("database", self.network)["lsps"][-1]
        self.assertEqual((newest["sequence"], newest["frame"], newest["file"]), (2, 1, str(self.network)))

    def test_text(self):
        full = self.isiscope("database", self.network).stdout
        self.assertIn("Level 1, area 49.0001: 3 LSPs\n", full)
        self.assertIn("neighbor 0000.0000.0003.00 (r3), metric 10\n", full)
        brief = self.isiscope("database", self.network, "--brief").stdout
        self.assertRegex(brief, r"r2\.01-00 +0000\.0000\.0002 +0x00000004 .* purged .*frame 7\n")
        self.assertIn("did you mean", self.isiscope("database", self.network, "--router", "r100", status=2).stderr)

    def test_the_detail_is_that_of_decode(self):
        def without_names(value):
            return json.loads(json.dumps(value), object_hook=lambda item: {k: v for k, v in item.items() if k[-5:] != "_name"})

        decoded = {pdu["frame"]: pdu["tlvs"] for pdu in self.json("decode", AUTHENTICATED)["pdus"]}
        lsps = self.json("database", AUTHENTICATED)["lsps"]
        self.assertEqual(len(lsps), 8)
        for item in lsps:
            self.assertEqual(without_names(item["tlvs"]), without_names(decoded[item["frame"]]))

    def test_a_change_is_shown_and_marked(self):
        lsps = self.json("database", self.network, "--level", "2", "--tlv", "22", "-c", "metric r3 r10 77")["lsps"]
        facts = [(item["changed"], item["checksum"] is None, item["tlvs"][0]["entries"][0]["metric"]) for item in lsps]
        self.assertEqual(facts, [(True, True, 77), (False, False, 10)])

    def test_an_invented_system_id_is_never_shown(self):
        for options in ([], ["--brief"], ["--format", "json"]):
            output = self.isiscope("database", FIXTURES / "text/cisco-ios.txt", *options).stdout
            self.assertIn("paris_3.02-00", output)
            self.assertNotRegex(output, r"\b[0-9a-f]{4}\.[0-9a-f]{4}\.[0-9a-f]{4}\b")

    def test_what_a_dump_does_not_tell_is_unknown(self):
        dump = FIXTURES / "structured/junos-detail.json"
        first = self.json("database", dump)["lsps"][0]
        entries = [entry for item in first["tlvs"] for entry in item.get("entries", [])]
        self.assertIsNone(first["area_addresses"])
        self.assertIsNone(entries[0]["metric_style"])
        self.assertIn("metric style unknown", self.isiscope("database", dump).stdout)
