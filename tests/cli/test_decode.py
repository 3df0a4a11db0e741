"""decode and list tlvs, as a user runs them."""

import hashlib
import hmac
import json
import os
import select
import shutil
import struct
import subprocess
import sys
import unittest

from harness import FIXTURES, LAB, PROGRAM, SAMPLES, TOOLS, CliTest
from netgen import lsp, tlv

PCAP_HEADER = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1)
AUTHENTICATED = LAB / "sr-auth-purge/events.pcap"


def record(pdu, cut=0):
    frame = bytes.fromhex("0180c2000015 0200000000aa") + struct.pack("!H", len(pdu) + 3) + b"\xfe\xfe\x03" + pdu
    return struct.pack("<IIII", 1700000000, 250, len(frame) - cut, len(frame)) + frame[: len(frame) - cut]


def capture(*pdus):
    return PCAP_HEADER + b"".join(map(record, pdus))


def system(number):
    return number.to_bytes(6, "big")


def router_lsp(number, body, sequence=1, lifetime=1200):
    return lsp(2, system(number) + b"\0\0", sequence, 3, body, lifetime)


def hello(number, body=b""):
    return bytes.fromhex("83140100 11010000 02") + system(number) + struct.pack("!HHB", 30, 20 + len(body), 1) + body


def neighbor(number, sub_tlvs=b""):
    return tlv(22, system(number) + b"\0\0\0\x0a" + bytes([len(sub_tlvs)]) + sub_tlvs)


class Decode(CliTest):
    def pdus(self, content, *options):
        return self.json("decode", self.write("in.pcap", content), *options)["pdus"]

    def frames(self, content, *options):
        return [pdu["frame"] for pdu in self.pdus(content, *options)]

    @unittest.skipUnless(shutil.which("tshark"), "needs tshark")
    def test_agrees_with_tshark(self):
        captures = [AUTHENTICATED, *sorted(SAMPLES.glob("*.pcap")), *sorted(LAB.glob("*/capture.pcap"))[:4]]
        done = subprocess.run([sys.executable, TOOLS / "check-decode", PROGRAM, *captures], capture_output=True)
        self.assertEqual(done.returncode, 0, done.stdout)

    def test_json_has_names_and_units(self):
        sub_tlvs = tlv(9, struct.pack("!f", 1.25e8)) + tlv(33, b"\x80\0\0\x64") + tlv(36, b"\0\0\0\x02") + tlv(99, b"\xab")
        pdu = self.pdus(capture(router_lsp(2, tlv(137, b"r2")), router_lsp(1, neighbor(2, sub_tlvs))))[1]
        self.assertEqual((pdu["time"], pdu["mac"]), ("2023-11-14T22:13:20.000250Z", "02:00:00:00:00:aa"))
        self.assertEqual((pdu["pdu_type"], pdu["level"], pdu["checksum_ok"], pdu["instance"]), (20, 2, True, "default"))
        expected = [
            {"type": 9, "name": "Maximum Link Bandwidth", "length": 4, "bandwidth_bps": 10**9},
            {"type": 33, "name": "Link Delay", "length": 4, "anomalous": True, "delay_us": 100},
            {"type": 36, "name": "Link Loss", "length": 4, "anomalous": False, "loss_percent": 0.000006},
            {"type": 99, "name": None, "length": 1, "unknown": True, "hex": "ab"},
        ]
        entry = {"neighbor": "0000.0000.0002.00", "neighbor_name": "r2", "metric": 10, "sub_tlvs": expected}
        self.assertEqual(pdu["tlvs"][0]["entries"], [entry])

    def test_json_lines_are_the_pdus_of_json(self):
        lines = self.isiscope("decode", AUTHENTICATED, "--format", "jsonl").stdout.splitlines()
        self.assertEqual(list(map(json.loads, lines)), [{"schema": 1} | pdu for pdu in self.json("decode", AUTHENTICATED)["pdus"]])

    def test_brief_is_a_line_for_each_pdu(self):
        path = self.write("in.pcap", capture(hello(1), router_lsp(1, tlv(134, b"\1"))))
        lines = self.isiscope("decode", "--brief", path).stdout.splitlines()
        self.assertEqual(len(lines), 2)
        self.assertIn("P2P hello", lines[0])
        self.assertTrue(lines[1].endswith("malformed tlvs 1"), lines[1])

    def test_filters(self):
        content = capture(
            hello(1), hello(2, tlv(7, b"\0\5")), router_lsp(1, tlv(137, b"One") + neighbor(2)), router_lsp(2, tlv(137, b"two"))
        )
        for options, frames in [
            (["--pdu", "LSP"], [3, 4]),
            (["--pdu", "17,csnp"], [1, 2]),
            (["--router", "one"], [1, 3]),
            (["--router", "0000.0000.0002"], [2, 4]),
            (["--tlv", "22", "--tlv", "7"], [2, 3]),
            (["--frames", "1, 3-"], [1, 3, 4]),
            (["--frames", "2-3", "--pdu", "hello"], [2]),
            (["--instance", "iid-5"], [2]),
            (["--instance", "default"], [1, 3, 4]),
        ]:
            with self.subTest(options):
                self.assertEqual(self.frames(content, *options), frames)
        self.assertEqual([item["type"] for item in self.pdus(content, "--tlv", "22")[0]["tlvs"]], [22])
        on_a_pipe = self.json("decode", "-", "--router", "one", stdin=content)["pdus"]
        self.assertEqual([pdu["frame"] for pdu in on_a_pipe], [3])

    def test_wrong_usage(self):
        path = self.write("in.pcap", capture(*(router_lsp(n, tlv(137, name)) for n, name in enumerate([b"core", b"x", b"X"]))))
        for options, message in [
            (["--pdu", "lps"], "--pdu takes"),
            (["--tlv", "256"], "--tlv takes"),
            (["--frames", "5-3"], "--frames takes"),
            (["--router", "coer"], "did you mean 'core'"),
            (["--router", "x"], "0000.0000.0001, 0000.0000.0002"),
            (["--key-file", self.write("empty", "\n")], "no key in this file"),
        ]:
            with self.subTest(options):
                done = self.isiscope("decode", path, "--format", "json", *options, status=2)
                self.assertIn(message, done.stderr)
                self.assertEqual(done.stdout, "")
        self.assertIn("the filters leave none", self.isiscope("decode", path, "--pdu", "csnp").stderr)

    def test_a_name_comes_only_from_a_sound_live_lsp(self):
        damaged = router_lsp(1, tlv(137, b"bad")).replace(b"bad", b"bae")
        purge = router_lsp(1, tlv(137, b"purger"), lifetime=0)
        pdus = self.pdus(capture(damaged, purge, hello(1), router_lsp(1, tlv(137, b"r1")), hello(1)))
        self.assertEqual([pdu.get("source_name") for pdu in pdus[2::2]], [None, "r1"])
        self.assertEqual([pdu["checksum_ok"] for pdu in pdus[:2]], [False, None])

    def test_output_is_the_same_for_any_jobs(self):
        # Routers are named before they are heard of, and are renamed in the middle of a batch.
        pdus = [router_lsp(n % 1500, tlv(137, b"r%d" % (n % 1700)) + neighbor((n + 3) % 1500)) for n in range(1750)]
        paths = [self.write(name, capture(*pdus)) for name in ("a.pcap", "b.pcap")]
        for form in ("text", "json", "jsonl"):
            one, many = (self.isiscope("decode", *paths, "--format", form, "--jobs", jobs).stdout for jobs in (1, 3))
            self.assertTrue(one == many, form)

    def test_a_pipe_is_shown_as_it_comes(self):
        command = [PROGRAM, "decode", "--brief", "--frames", "1-3", "-"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
            process.stdin.write(capture(hello(1), hello(2)))
            seen = b""
            while seen.count(b"\n") < 2:
                self.assertTrue(select.select([process.stdout], [], [], 60)[0])
                seen += os.read(process.stdout.fileno(), 4096) or self.fail("it ended early")
            process.stdin.write(record(hello(3)))
            self.assertEqual(process.wait(60), 0)
            self.assertIn(b"frame 3,", process.stdout.read())

    def test_a_malformed_tlv_leaves_the_rest(self):
        bad, good = self.pdus(capture(router_lsp(1, tlv(134, b"\1\2") + tlv(137, b"r1"))))[0]["tlvs"]
        self.assertEqual(bad["malformed"], {"offset": 27, "cause": "too short for its type"})
        self.assertEqual((bad["hex"], good["hostname"]), ("0102", "r1"))

    def test_a_snapped_pdu_is_shown_as_far_as_it_goes(self):
        path = self.write("in.pcap", PCAP_HEADER + record(router_lsp(1, tlv(137, b"r1") + neighbor(2)), cut=4))
        done = self.isiscope("decode", path)
        self.assertIn("length 44, cut at 40\n  Hostname (137): r1\n", done.stdout)
        self.assertIn("-s 0", done.stderr)

    def test_text_from_the_wire_is_escaped(self):
        content = capture(router_lsp(1, tlv(137, b'\x1b[2J"\xff\n')), hello(1))
        text = self.isiscope("decode", "-", stdin=content).stdout
        self.assertEqual(text.count('\\x1b[2J"\\xff\\x0a'), 3)
        self.assertEqual(self.pdus(content)[0]["tlvs"][0]["hostname"], '\x1b[2J"\\xff\n')

    def test_reverse_metric_under_both_rules(self):
        content = capture(hello(1, tlv(16, b"\x03\0\0\x64\x05" + tlv(18, b"\0\0\x07"))))
        rfc, draft = (self.pdus(content, "--reverse-metric-rules", rules)[0]["tlvs"][0] for rules in ("rfc8500", "draft"))
        self.assertEqual((rfc["metric"], rfc["whole_lan"], rfc["unreachable"]), (100, True, True))
        self.assertEqual((draft["unreachable"], draft["sub_tlvs_present"], draft["sub_tlvs"][0]["metric"]), (False, True, 7))

    def test_a_password_needs_show_secrets(self):
        path = self.write("in.pcap", capture(router_lsp(1, tlv(10, b"\1hunter2"))))
        for command in ("decode", "database"):
            for form in ("text", "json"):
                hidden = self.isiscope(command, path, "--format", form).stdout
                self.assertNotRegex(hidden, f"hunter|{b'hunter'.hex()}")
                self.assertIn("hunter2", self.isiscope(command, path, "--format", form, "--show-secrets").stdout)

    def test_keys_verify_a_routers_hmac_md5(self):
        for content in (b"old\nlab-key", b"lab-key \r\n", "lab-key\r\n".encode("utf-16")):
            pdus = self.json("decode", AUTHENTICATED, "--key-file", self.write("keys", content))["pdus"]
            signed = [pdu for pdu in pdus if any(item["type"] == 10 for item in pdu["tlvs"])]
            self.assertEqual({pdu["verified"] for pdu in signed}, {True})
            self.assertEqual({pdu["pdu_type"] for pdu in signed}, {17, 20, 25, 27})
        done = self.isiscope("decode", AUTHENTICATED, "--key-file", self.write("keys", "wrong-key"))
        self.assertIn(f"no key matches {len(signed)} of the {len(signed)} ", done.stderr)
        self.assertNotIn("wrong-key", done.stdout + done.stderr)

    def test_keys_verify_hmac_sha_and_cleartext(self):
        long_key = b"k" * 40

        def signed(algorithm, key):
            size = hashlib.new(algorithm).digest_size
            pdu = router_lsp(1, tlv(10, b"\3\0\1" + bytes.fromhex("878fe1f3") * (size // 4)))
            digest = hmac.digest(key, pdu[:10] + b"\0\0" + pdu[12:24] + b"\0\0" + pdu[26:], algorithm)
            return router_lsp(1, tlv(10, b"\3\0\1" + digest))

        good = [signed(algorithm, b"short") for algorithm in ("sha1", "sha224", "sha256", "sha384", "sha512")]
        good += [signed("sha256", long_key), signed("sha256", hashlib.sha256(long_key).digest()), hello(1, tlv(10, b"\1short"))]
        bad = [signed("sha256", b"other"), hello(1, tlv(10, b"\1shor"))]
        pdus = self.pdus(capture(*good, *bad, hello(1)), "--key-file", self.write("keys", b"short\n" + long_key))
        self.assertEqual([pdu.get("verified") for pdu in pdus], [True] * len(good) + [False] * len(bad) + [None])

    def test_a_dump_shows_its_lsps(self):
        dump = (FIXTURES / "text/cisco-ios.txt").read_bytes()
        pdus = self.json("decode", "-", "--router", "oslo", stdin=dump)["pdus"]
        self.assertEqual([(pdu["lsp_id"], pdu["pdu_type"], pdu["frame"]) for pdu in pdus], [("oslo.00-00", 20, None)])


class ListTlvs(CliTest):
    def test_every_tlv_of_an_rfc_is_decoded(self):
        rows = self.json("list", "tlvs")["tlvs"]
        decoded = {row["type"] for row in rows if row["context"] == "top-level" and row["decoded"] == "fields"}
        spans = [(1, 25), (27, 27), (126, 135), (137, 145), (147, 150), (161, 161), (211, 211), (222, 223), (229, 229)]
        spans += [(232, 233), (235, 238), (240, 240), (242, 243), (251, 251)]
        self.assertEqual(decoded, {kind for first, last in spans for kind in range(first, last + 1)})
        self.assertRegex(self.isiscope("list", "tlvs").stdout, r"29 +SPB-Metric +bytes +RFC 6329")

    def test_an_unknown_subject_is_refused(self):
        self.assertIn("tlvs", self.isiscope("list", "tvls", status=2).stderr)
