"""The JSON and XML dumps, seen through the snapshot that `export` makes of them."""

import json
import subprocess
import sys

from harness import FIXTURES, LAB, TOOLS, CliTest

FOLDER = FIXTURES / "structured"
NAMES = FOLDER / "junos-hostnames.json"
OSLO, BERGEN = "1920.0000.2001", "1920.0000.2002"


class StructuredTest(CliTest):
    def instances(self, *inputs):
        return self.json("export", *inputs)["instances"]

    def lsps(self, *inputs):
        (instance,) = self.instances(*inputs)
        return instance["lsps"]

    def edited(self, name, *swaps):
        text = (FOLDER / name).read_text()
        for old, new in swaps:
            self.assertIn(old, text)
            text = text.replace(old, new)
        return self.write(name, text)

    def rewritten(self, name, change, **options):
        document = json.loads((FOLDER / name).read_text())
        change(document)
        return self.write(name, json.dumps(document, indent=1, **options))

    def assert_refused(self, path, *words):
        message = self.isiscope("export", path, status=2).stderr
        for word in words:
            self.assertIn(word, message)


class Junos(StructuredTest):
    def test_extensive_keeps_what_repeated_keys_hold(self):
        oslo, bergen = self.lsps(FOLDER / "junos-extensive.json", NAMES)
        self.assertEqual(
            oslo,
            {
                "lsp_id": OSLO + ".00-00",
                "level": 1,
                "hostname": "oslo-1",
                "copy": {"sequence": 26, "checksum": 0xBEEF, "lifetime": 900},
                "attached": True,
                "is_type": 3,
                "protocols": ["ipv4", "ipv6"],
                "router_ids": ["192.0.2.1"],
                "areas": ["49.0007"],
                "addresses": ["192.0.2.1"],
                "neighbors": [
                    {"neighbor": BERGEN + ".00", "metric": 7, "tlv": 2},
                    {"neighbor": BERGEN + ".00", "metric": 7, "tlv": 22, "local": ["10.7.0.0"],
                     "remote": ["10.7.0.1"], "local_id": 331, "remote_id": 12},
                ],
                "prefixes": [
                    {"prefix": "203.0.113.0/24", "metric": 5, "tlv": 130, "external": True, "external_metric": True},
                    {"prefix": "192.0.2.1/32", "metric": 0, "tlv": 135},
                    {"prefix": "198.51.100.0/24", "metric": 30, "tlv": 135, "down": True},
                    {"prefix": "2001:db8:7::/48", "metric": 9, "tlv": 236, "down": True, "external": True},
                ],
            },
        )
        self.assertEqual((bergen["is_type"], bergen["overload"], "attached" in bergen), (1, True, False))

    def test_xml_says_the_same_as_json(self):
        self.assertEqual(self.lsps(FOLDER / "junos-extensive.xml", NAMES), self.lsps(FOLDER / "junos-extensive.json", NAMES))

    def test_summary_restores_what_another_json_program_dropped(self):
        oslo, _ = self.lsps(self.rewritten("junos-extensive.json", lambda _: None, sort_keys=True), NAMES)
        self.assertEqual(oslo["level"], 1)
        self.assertEqual([entry["tlv"] for entry in oslo["neighbors"]], [22])
        self.assertEqual(len(oslo["prefixes"]), 4)
        self.assertEqual(oslo["prefixes"][-1]["prefix"], "203.0.113.0/24")
        self.assertEqual(oslo["prefixes"][-1]["unknown"], ["external_metric", "style"])

    def test_detail_marks_what_it_hides(self):
        oslo, _ = self.lsps(FOLDER / "junos-detail.json", NAMES)
        self.assertLessEqual({"overload", "attached", "areas", "topologies"}, set(oslo["unknown"]))
        self.assertEqual(oslo["topologies"], [{"id": 0}, {"id": 2}])
        self.assertEqual(
            oslo["neighbors"],
            [
                {"neighbor": BERGEN + ".00", "metric": 10, "tlv": 22, "unknown": ["style"]},
                {"neighbor": BERGEN + ".00", "metric": 200, "tlv": 222, "topology": 2},
            ],
        )
        self.assertEqual(oslo["prefixes"][2], {"prefix": "2001:db8::1/128", "metric": 0, "tlv": 237, "topology": 2})

    def test_srlgs_are_not_dropped_in_silence(self):
        path = self.edited("junos-extensive.xml", ("<hostname-tlv>", "<srlg-tlv/><hostname-tlv>"))
        self.assertEqual(self.isiscope("export", path).stderr.count("shared risk groups are not read"), 1)

    def test_brief_listing_names_the_command(self):
        brief = self.edited("junos-detail.json", ('"isis-neighbor"', '"x"'), ('"isis-prefix"', '"y"'))
        self.assert_refused(brief, "detail", "show isis database extensive")

    def test_entry_that_is_not_understood(self):
        path = self.edited("junos-detail.json", ("192.0.2.2/32", "192.0.2.2/33"))
        line = path.read_text().split("192.0.2.2/33")[0].count("\n") - 1
        done = self.isiscope("export", path, NAMES)
        self.assertIn(f"junos-detail.json:{line}: this prefix is not understood", done.stderr)
        self.assertIn("entries", json.loads(done.stdout)["instances"][0]["lsps"][1]["unknown"])
        self.isiscope("export", "--strict", path, status=2)


class Frr(StructuredTest):
    def test_every_kind_of_entry(self):
        (instance,) = self.instances(FOLDER / "frr.json", NAMES)
        oslo, purge, bergen = instance["lsps"]
        self.assertEqual(instance["name"], "north")
        self.assertEqual((oslo["attached"], oslo["unknown"], bergen["overload"]), (True, ["is_type"], True))
        self.assertEqual((purge["lsp_id"], purge["purged"]), (OSLO + ".5a-00", True))
        self.assertEqual(oslo["topologies"], [{"id": 0}, {"id": 2, "overload": True}])
        self.assertEqual(
            oslo["neighbors"],
            [
                {"neighbor": BERGEN + ".00", "metric": 7, "tlv": 2},
                {"neighbor": BERGEN + ".00", "metric": 7, "tlv": 22, "local": ["10.7.0.0"], "remote": ["10.7.0.1"],
                 "te_metric": 70},
                {"neighbor": BERGEN + ".00", "metric": 8, "tlv": 222, "topology": 2, "local": ["2001:db8:f::1"]},
            ],
        )
        self.assertEqual(
            oslo["prefixes"],
            [
                {"prefix": "192.0.2.1/32", "metric": 0, "tlv": 128, "unknown": ["down", "external"]},
                {"prefix": "203.0.113.0/24", "metric": 5, "tlv": 130, "external": True, "external_metric": True,
                 "unknown": ["down", "external"]},
                {"prefix": "198.51.100.0/24", "metric": 30, "tlv": 135, "down": True},
                {"prefix": "2001:db8:7::/48", "metric": 9, "tlv": 237, "topology": 2, "external": True},
            ],
        )
        self.assertEqual(oslo["srlgs"][0]["groups"], [11, 12])

    def test_hyphenated_keys_alone_or_beside_the_others(self):
        expected = self.lsps(FOLDER / "frr.json", NAMES)
        path = self.edited("frr.json", ("extIpReach", "ext-ip-reach"), ("ipReachMetric", "ip-reach-metric"),
                           ('"ipReach"', '"ip-reach"'), ("attPOl", "att-p-ol"), ('"down": true', '"down": "yes"'))
        self.assertEqual(self.lsps(path, NAMES), expected)

        def add_old_key(document):
            lsp = document["areas"][0]["levels"][0]["lsps"][0]
            lsp["ext-reach"] = lsp["extReach"]

        self.assertEqual(self.lsps(self.rewritten("frr.json", add_old_key), NAMES), expected)

    def test_release_that_keeps_one_lsp(self):
        self.assert_refused(LAB / "flat-p2p/database-sample.json", "only one LSP", "`show isis database detail`")

    def collapse(self, key):
        def change(document):
            lsp = document["areas"][0]["levels"][0]["lsps"][0]
            lsp[key] = lsp[key][0]

        return self.rewritten("frr.json", change)

    def test_release_that_keeps_one_entry(self):
        self.assert_refused(self.collapse("extReach"), "only the last neighbour", "`show isis database detail`")

    def test_lone_narrow_prefix_may_hide_others(self):
        path = self.collapse("oldIpReachStyle")
        self.assertIn("only one narrow prefix", self.isiscope("export", path).stderr)
        self.assertIn("entries", self.lsps(path, NAMES)[0]["unknown"])

    def test_list_of_an_unknown_kind_warns(self):
        path = self.edited("frr.json", ("ipv6Reach", "mtIpv6Reach"))
        self.assertIn("not understood", self.isiscope("export", path).stderr)


class Ietf(StructuredTest):
    def test_every_kind_of_entry(self):
        (instance,) = self.instances(FOLDER / "ietf.json")
        oslo, bergen = instance["lsps"]
        self.assertEqual(instance["name"], "north")
        self.assertEqual(instance["systems"][1], {"system_id": BERGEN, "hostname": "bergen"})
        self.assertEqual(oslo["copy"], {"sequence": 26, "checksum": 0xBEEF, "lifetime": 900})
        self.assertEqual((oslo["attached"], oslo["is_type"], oslo["unknown"]), (True, 3, ["areas"]))
        self.assertEqual((bergen["overload"], bergen["is_type"], bergen["areas"]), (True, 1, ["49.0007"]))
        self.assertEqual(bergen["unknown"], ["sequence", "checksum", "lifetime"])
        self.assertEqual(oslo["topologies"], [{"id": 0}, {"id": 2, "attached": True}])
        self.assertEqual(
            oslo["neighbors"],
            [
                {"neighbor": BERGEN + ".00", "metric": 7, "tlv": 2},
                {"neighbor": BERGEN + ".00", "metric": 7, "tlv": 22, "local": ["10.7.0.0"], "remote": ["10.7.0.1"],
                 "te_metric": 70},
                {"neighbor": BERGEN + ".00", "metric": 17, "tlv": 22, "local_id": 331, "remote_id": 12},
                {"neighbor": BERGEN + ".00", "metric": 8, "tlv": 222, "topology": 2},
            ],
        )
        self.assertEqual(
            oslo["prefixes"],
            [
                {"prefix": "203.0.113.0/24", "metric": 5, "tlv": 130, "external": True, "external_metric": True,
                 "unknown": ["down"]},
                {"prefix": "198.51.100.0/24", "metric": 30, "tlv": 135, "down": True, "prefix_flags": 0xC0,
                 "tags": [100, 200]},
                {"prefix": "2001:db8:7::/48", "metric": 9, "tlv": 237, "topology": 2, "external": True},
            ],
        )
        self.assertEqual(
            oslo["srlgs"], [{"neighbor": BERGEN + ".00", "local_id": 331, "remote_id": 12, "groups": [11, 12]}]
        )

    def test_order_of_keys_does_not_matter(self):
        def reverse(value):
            if isinstance(value, dict):
                return {key: reverse(value[key]) for key in reversed(value)}
            return [reverse(item) for item in value] if isinstance(value, list) else value

        path = self.write("reversed.json", json.dumps(reverse(json.loads((FOLDER / "ietf.json").read_text()))))
        self.assertEqual(self.instances(path), self.instances(FOLDER / "ietf.json"))

    def test_xml_encoding(self):
        def xml(name, value):
            if isinstance(value, list):
                return "".join(xml(name, item) for item in value)
            module, _, name = name.rpartition(":")
            if isinstance(value, dict):
                inner = "".join(xml(*member) for member in value.items())
            else:
                inner = value if isinstance(value, str) else json.dumps(value)
            return f'<{name} xmlns="urn:{module}">{inner}</{name}>\n'

        path = self.write("state.xml", xml("data", json.loads((FOLDER / "ietf.json").read_text())))
        self.assertEqual(self.instances(path), self.instances(FOLDER / "ietf.json"))

    def test_placeholder_for_a_requested_lsp_is_no_lsp(self):
        path = self.edited("ietf.json", ('"lsp": [', '"lsp": [{"lsp-id": "1920.0000.2003.00-00", "sequence": 0},'))
        self.assertEqual(self.lsps(path), self.lsps(FOLDER / "ietf.json"))

    def test_raw_data_is_preferred(self):
        pdu = json.loads((FOLDER / "nokia.json").read_text())["nokia-state:isis"][0]["database"][1]["value"]
        raw = bytes.fromhex(pdu[2:]).hex(":")
        path = self.edited("ietf.json", ('"holo-isis:area', f'"remaining-lifetime": 77, "raw-data": "{raw}", "a'))
        bergen = self.lsps(path)[1]
        self.assertEqual((bergen["copy"]["lifetime"], bergen["neighbors"][0]["metric"]), (77, 7))
        self.assertNotIn("unknown", bergen)


class Nokia(StructuredTest):
    def test_pdus_are_decoded_and_aged(self):
        oslo, _ = self.lsps(FOLDER / "nokia.json")
        self.assertEqual((oslo["hostname"], oslo["level"], oslo["copy"]["lifetime"]), ("oslo-1", 2, 900))
        self.assertEqual(oslo["prefixes"], [{"prefix": "192.0.2.1/32", "metric": 0, "tlv": 135}])

    def test_purge(self):
        path = self.edited("nokia.json", ('"zero-rtl": false', '"zero-rtl": true'))
        self.assertEqual([(lsp["purged"], "prefixes" in lsp) for lsp in self.lsps(path)], [(True, False)] * 2)

    def test_damaged_pdu_warns(self):
        path = self.edited("nokia.json", ("20c0000202", "20c0000203"))
        self.assertIn("damaged", self.isiscope("export", path).stderr)
        bergen = self.lsps(path)[1]
        self.assertIn("entries", bergen["unknown"])
        self.assertNotIn("prefixes", bergen)

    def test_vrfs_stay_apart(self):
        isis = json.loads((FOLDER / "nokia.json").read_text())["nokia-state:isis"]
        state = {"router": [{"isis": isis}], "service": {"vprn": [{"isis": isis, "service-name": "blue"}]}}
        path = self.write("state.json", json.dumps({"nokia-state:state": state}))
        self.assertEqual([instance["name"] for instance in self.instances(path)], ["0/blue", "default"])


class AllFormats(StructuredTest):
    DUMPS = ("frr.json", "ietf.json", "junos-extensive.json", "junos-extensive.xml", "nokia.json")

    def test_terminal_forms(self):
        for name in self.DUMPS:
            expected = self.instances(FOLDER / name, NAMES)
            subprocess.run([sys.executable, TOOLS / "dump-forms", FOLDER / name, self.tmp / name], check=True)
            for form in sorted((self.tmp / name).iterdir()):
                with self.subTest(dump=name, form=form.name):
                    self.assertEqual(self.instances(form, NAMES), expected)

    def test_cut_short(self):
        for name in self.DUMPS:
            with self.subTest(dump=name):
                text = (FOLDER / name).read_text()
                done = self.isiscope("export", self.write(name, text[: len(text) * 9 // 10]))
                self.assertRegex(done.stderr, name + r":\d+: .*cut short.* save all the output of")

    def test_input_format_overrides(self):
        self.assertEqual(len(self.lsps("--input-format", "ietf-yang", FOLDER / "ietf.json")), 2)
        done = self.isiscope("export", "--input-format", "frr-json", FOLDER / "ietf.json", status=2)
        self.assertIn("frr-json", done.stderr)
