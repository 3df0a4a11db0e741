"""`export`: snapshots, captures, and the file that -o names."""

import json
import os
import pty
import resource
import shutil
import struct
import subprocess
import unittest

from harness import FIXTURES, LAB, PROGRAM, SPEC, CliTest

VERSION_1 = FIXTURES / "snapshot/version-1.json"
CAPTURE = LAB / "flat-p2p/capture.pcap"
PASSWORD = b"fjord-secret"


def tlv(kind, value):
    return bytes([kind, len(value)]) + value


def lsp(tlvs, system=1, sequence=1):
    body = struct.pack(">IHHIHB", 0, system, 0, sequence, 0, 3) + tlvs
    c0 = c1 = 0
    for byte in body:
        c0 = (c0 + byte) % 255
        c1 = (c1 + c0) % 255
    check = bytes([((len(body) - 13) * c0 - c1) % 255 or 255, (c1 - (len(body) - 12) * c0) % 255 or 255])
    return bytes.fromhex("831b010014010000") + struct.pack(">HH", 12 + len(body), 1200) + body[:12] + check + body[14:]


def capture(*pdus):
    data = struct.pack("<IHHQII", 0xA1B2C3D4, 2, 4, 0, 65535, 1)
    for pdu in pdus:
        frame = bytes.fromhex("0180c2000015020000000001") + struct.pack(">H", len(pdu) + 3) + b"\xfe\xfe\x03" + pdu
        data += struct.pack("<IIII", 1000, 0, len(frame), len(frame)) + frame
    return data


def content(snapshot):
    """What routers were told, without how it was sent."""
    return [
        {key: value for key, value in entry.items() if key not in ("copy", "wire")}
        for instance in snapshot["instances"]
        for entry in instance["lsps"]
    ]


class ExportTest(CliTest):
    def export(self, name, *arguments):
        self.isiscope("export", *arguments, "--format", name.rpartition(".")[2], "-o", self.tmp / name)
        return self.tmp / name

    def edited(self, old, new):
        text = VERSION_1.read_text()
        self.assertIn(old, text)
        return self.write("edited.json", text.replace(old, new, 1))


class Snapshot(ExportTest):
    def test_version_1_is_read_and_written_to_the_letter(self):
        """The fixture has every key of version 1. It never changes."""
        self.assertEqual(self.isiscope("export", VERSION_1).stdout, VERSION_1.read_text())

    def test_any_layout_of_the_json_will_do(self):
        path = self.write("sorted.json", json.dumps(json.loads(VERSION_1.read_text()), sort_keys=True))
        self.assertEqual(self.isiscope("export", path).stdout, VERSION_1.read_text())

    def test_reading_back_loses_nothing(self):
        for path in sorted([*LAB.glob("*/*.pcap"), *LAB.glob("*/*.txt"), *SPEC.glob("*/*.pcap")]):
            with self.subTest(path=path):
                snapshot = self.export("a.json", path)
                self.assertEqual(self.isiscope("export", snapshot).stdout, snapshot.read_text())

    def test_same_routes_and_findings_also_after_changes(self):
        for source, changes in [
            (LAB / "three-areas/capture.pcap", []),
            (LAB / "narrow/r1.txt", []),
            (FIXTURES / "structured/junos-detail.json", []),
            (CAPTURE, ["-c", "drain r1 r2 all", "-c", "router-down r3"]),
        ]:
            with self.subTest(source=source):
                snapshot = self.export("a.json", source, *changes)
                self.assertEqual(
                    self.json("routes", "--all", snapshot)["routers"],
                    self.json("routes", "--all", source, *changes)["routers"],
                )
                ours, theirs = (self.json("audit", *words, status=(0, 1)) for words in ([snapshot], [source, *changes]))
                self.assertEqual(ours["not_checked"], theirs["not_checked"])
                self.assertEqual([f["message"] for f in ours["findings"]], [f["message"] for f in theirs["findings"]])

    def test_database_shows_the_tlvs_as_they_were_sent(self):
        source = self.write("in.pcap", capture(lsp(tlv(137, b"r1") + tlv(200, b"\xff") + tlv(129, b"\x8e\xcc"))))
        (shown,) = self.json("database", self.export("a.json", source))["lsps"]
        self.assertEqual([entry["type"] for entry in shown["tlvs"]], [137, 200, 129])
        self.assertEqual(shown["tlvs"], self.json("database", source)["lsps"][0]["tlvs"])

    def test_legacy_change_can_be_given_again(self):
        source, change = SPEC / "legacy-router/capture.pcap", ("-c", "legacy r4")
        done = self.isiscope("export", source, *change)
        self.assertIn("give those changes again", done.stderr)
        self.assertEqual(
            self.json("routes", "--all", self.write("a.json", done.stdout), *change)["routers"],
            self.json("routes", "--all", source, *change)["routers"],
        )

    def test_newer_version_is_refused_by_name(self):
        document = json.loads(VERSION_1.read_text())
        document["version"] = 2
        document["instances"][0]["lsps"][0]["level"] = "new"
        path = self.write("new.json", json.dumps(document, sort_keys=True))
        self.assertRegex(self.isiscope("export", path, status=2).stderr, "version 2, from a newer isiscope")
        self.assertIn("version 7", self.isiscope("export", self.edited('"schema": 1', '"schema": 7'), status=2).stderr)

    def test_damage_is_refused_with_line_and_key(self):
        for old, new, key in [
            ('"metric": 8,', '"metric": 16777216,', "metric"),
            ('"metric": 8,', "", "metric"),
            ('"level": 2', '"level": 3', "level"),
            ('"tlv": 237', '"tlv": 235', "tlv"),
            ('"down": true', '"down": 1', "down"),
            ('"topology_flags"', '"colour"', "unknown"),
            ("198.51.100.0/24", "198.51.100.0", "prefix"),
            ("tromso?fe12345678ab.00", "tromso.00", "neighbor"),
            ("0e0205d4", "0e0205d", "other_tlvs"),
            ('"mac": "020000000001"', '"mac": "02000000000102"', "mac"),
        ]:
            with self.subTest(new=new):
                line = VERSION_1.read_text().split(old)[0].count("\n") + 1
                done = self.isiscope("export", self.edited(old, new), status=2)
                self.assertIn(f'edited.json:{line}: the snapshot is damaged: "{key}"', done.stderr)

    def test_cut_short_is_refused(self):
        path = self.write("cut.json", VERSION_1.read_text()[:-4])
        self.assertIn("cut short", self.isiscope("export", path, status=2).stderr)

    def test_an_edit_wins_over_the_wire(self):
        bergen = content(self.json("export", self.export("a.pcap", self.edited('01.00", "metric": 7', '01.00", "metric": 9'))))[2]
        self.assertEqual(bergen["neighbors"][0]["metric"], 9)

    def test_a_refresh_changes_one_line(self):
        tlvs = tlv(137, b"r1") + tlv(135, bytes.fromhex("0000000a080a"))
        before, after = (
            self.isiscope("export", self.write(f"{night}.pcap", capture(lsp(tlvs, sequence=night)))).stdout.splitlines()
            for night in (1, 2)
        )
        changed = [new for old, new in zip(before, after, strict=True) if old != new]
        self.assertEqual(len(changed), 1)
        self.assertIn('"sequence": 2', changed[0])


class Secrets(ExportTest):
    def assert_no_secret(self, tlvs, secret=PASSWORD):
        source = self.write("in.pcap", capture(lsp(tlvs)))
        for name in ("out.json", "out.pcap"):
            data = self.export(name, source).read_bytes()
            self.assertNotIn(secret[-6:], data)
            self.assertNotIn(secret[-6:].hex().encode(), data)

    def test_each_kind_of_authentication(self):
        digest = bytes(range(200, 216))
        self.assert_no_secret(tlv(10, b"\1" + PASSWORD))
        self.assert_no_secret(tlv(133, b"\1" + PASSWORD))
        self.assert_no_secret(tlv(10, b"\x36" + digest), digest)
        self.assert_no_secret(tlv(10, b"\3\0\1" + digest), digest)

    def test_password_that_damage_moved(self):
        password = tlv(10, b"\1" + PASSWORD)
        self.assert_no_secret(tlv(200, b"\1" + PASSWORD))
        self.assert_no_secret(tlv(242, bytes(5) + password))
        self.assert_no_secret(b"\x87\xff" + password)
        self.assert_no_secret(b"\x0a\x03\x01" + PASSWORD)
        self.assert_no_secret(tlv(22, bytes(10) + bytes([len(password)]) + password))


class Pcap(ExportTest):
    def large(self, count):
        document = json.loads(VERSION_1.read_text())
        bergen = document["instances"][0]["lsps"][2]
        bergen["prefixes"] = [{"prefix": f"10.{n // 256}.{n % 256}.0/24", "metric": n, "tlv": 135} for n in range(count)]
        document["instances"] = [{"lsps": [bergen]}]
        return self.write("large.json", json.dumps(document))

    def test_reads_back_the_same(self):
        for path in [*sorted(LAB.glob("*/capture.pcap")), self.large(4000)]:
            with self.subTest(path=path):
                expected = content(self.json("export", path))
                self.assertEqual(content(self.json("export", self.export("a.pcap", path))), expected)

    @unittest.skipUnless(shutil.which("tshark"), "needs tshark")
    def test_tshark_reads_it(self):
        for source in (LAB / "sr-auth-purge/capture.pcap", FIXTURES / "structured/ietf.json", self.large(400)):
            fields = ["-e", "isis.lsp.lsp_id", "-e", "isis.lsp.checksum.status", "-e", "_ws.malformed"]
            command = ["tshark", "-r", self.export("a.pcap", source), "-T", "fields", *fields]
            rows = [line.split("\t") for line in subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL).splitlines()]
            entries = content(self.json("export", source))
            self.assertEqual([row[0] for row in rows], [entry["lsp_id"] for entry in entries])
            for row, entry in zip(rows, entries):
                self.assertEqual(row[2], "")
                self.assertTrue(entry.get("purged") or row[1] == "1", row)

    def test_lsp_too_large_for_any_pdu(self):
        self.assertIn("65535", self.isiscope("export", self.large(9000), "--format", "pcap", status=2).stderr)

    def test_warns_of_what_it_cannot_say_and_keeps_names(self):
        done = self.isiscope("export", VERSION_1, "--format", "pcap", "-o", self.tmp / "a.pcap")
        for words in ("about 1 LSP,", "made-up system IDs for 1 router", "legacy", "hellos"):
            self.assertIn(words, done.stderr)
        self.assertEqual(content(self.json("export", self.tmp / "a.pcap"))[3]["hostname"], "tromso")

    def test_instances_are_kept_apart_or_refused(self):
        both = self.write("both.pcap", capture(lsp(b""), lsp(tlv(7, b"\0\5\0\0"))))
        names = [instance["name"] for instance in self.json("export", self.export("a.pcap", both))["instances"]]
        self.assertEqual(names, ["default", "iid-5"])

        document = self.json("export", FIXTURES / "structured/ietf.json")
        document["instances"].append({**document["instances"][0], "name": "south"})
        tagged = self.write("tagged.json", json.dumps(document))
        self.assertIn("--instance", self.isiscope("export", tagged, "--format", "pcap", status=2).stderr)
        self.assertEqual(len(content(self.json("export", self.export("b.pcap", tagged, "--instance", "south")))), 2)

    def test_not_to_a_terminal(self):
        master, terminal = pty.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, terminal)
        done = subprocess.run([PROGRAM, "export", CAPTURE, "--format", "pcap"], stdout=terminal, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"-o FILE", done.stderr)


class OutputFile(ExportTest):
    def test_replaces_the_file_rather_than_writing_into_it(self):
        target = self.write("out.json", "old")
        with target.open() as held:
            self.export("out.json", CAPTURE)
            self.assertEqual(held.read(), "old")
        self.assertEqual(json.loads(target.read_text())["version"], 1)
        self.assertEqual(list(self.tmp.iterdir()), [target])

    def test_never_overwrites_an_input(self):
        source = self.write("in.json", VERSION_1.read_text())
        (self.tmp / "link.json").symlink_to(source)
        for given, target in ((source, source), (source, self.tmp / "link.json"), (self.tmp, source)):
            self.assertIn("is an input", self.isiscope("export", given, "-o", target, status=2).stderr)
        self.assertEqual(source.read_text(), VERSION_1.read_text())

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_full_disk(self):
        for form in ("json", "pcap"):
            done = self.isiscope("export", CAPTURE, "--format", form, "-o", "/dev/full", status=2)
            self.assertIn("No space left", done.stderr)
            with open("/dev/full", "w") as full:
                done = subprocess.run([PROGRAM, "export", CAPTURE, "--format", form], stdout=full, stderr=subprocess.PIPE)
            self.assertEqual(done.returncode, 2)
            self.assertIn(b"No space left", done.stderr)

    def test_failure_leaves_the_old_file(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        target = self.write("out.json", "old")
        self.assertIn("too large", self.isiscope("export", CAPTURE, "-o", target, status=2, preexec_fn=limit).stderr)
        self.isiscope("export", self.tmp / "missing.pcap", "-o", target, status=2)
        self.assertEqual(target.read_text(), "old")
        self.assertEqual(list(self.tmp.iterdir()), [target])
