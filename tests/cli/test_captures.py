"""Capture files, link types and encapsulations, and how inputs are found."""

import bz2
import gzip
import io
import lzma
import os
import struct
import subprocess
import sys
import tarfile
import zipfile

import packets as p
from harness import LAB, TOOLS, CliTest

PDU = p.lsp(1, 5, p.link(2), p.prefix("10.0.0.1/32"))
ONE = p.capture((0, PDU))


class CaptureTest(CliTest):
    def lsps(self, *inputs, **options):
        """Each LSP as (router, sequence number)."""
        (instance,) = self.json("export", *inputs, **options)["instances"]
        return [(int(lsp["lsp_id"][10:14], 16), lsp["copy"]["sequence"]) for lsp in instance["lsps"]]

    def warnings(self, *inputs):
        return self.isiscope("export", *inputs).stderr

    def refusal(self, *arguments, **options):
        done = self.isiscope("export", *arguments, status=2, **options)
        self.assertEqual(done.stdout, "")
        self.assertEqual(done.stderr.count("\n"), 1, done.stderr)
        return done.stderr


class Forms(CaptureTest):
    def test_all_forms_give_the_same_answers(self):
        original = LAB / "lans/capture.pcap"
        subprocess.run([sys.executable, TOOLS / "capture-forms", original, self.tmp], check=True)

        def answers(path):
            lsps = self.json("database", path)["lsps"]
            content = [[lsp[key] for key in ("lsp_id", "level", "sequence", "purged", "tlvs")] for lsp in lsps]
            return content, self.json("routes", "--all", path)["routers"]

        expected = answers(original)
        forms = sorted(self.tmp.iterdir())
        self.assertEqual((len(forms), *map(len, expected)), (22, 12, 9))
        for form in forms:
            with self.subTest(form.name):
                self.assertEqual(answers(form), expected)

    def test_encapsulations(self):
        for name, (link_type, wrap) in (p.ENCAPSULATIONS | p.UNLABELLED_ENCAPSULATIONS).items():
            with self.subTest(name):
                path = self.write("a.pcap", p.pcap([(0, wrap(PDU))], link_type))
                self.assertEqual(self.lsps(path), [(1, 5)])
                self.assertEqual(self.warnings(path), "")

    def test_other_traffic_is_passed_over(self):
        others = [p.over_ipv4(6, bytes(40)), p.over_ipv4(17, p.udp(53, p.frame(p.lsp(2, 1)))), p.frame(b"\x82" + PDU[1:])]
        path = self.write("a.pcap", p.pcap([(0, frame) for frame in others + [b"", p.frame(PDU)]]))
        self.assertEqual((self.lsps(path), self.warnings(path)), ([(1, 5)], ""))

    def test_encapsulation_limit(self):
        deep = p.frame(p.lsp(2, 1))
        for _ in range(100):
            deep = p.over_ipv4(47, p.gre(0x6558, deep))
        path = self.write("a.pcap", p.pcap([(0, deep), (0, p.frame(PDU))]))
        self.assertEqual(self.lsps(path), [(1, 5)])
        self.assertIn("skipped 1 frame beyond the encapsulation limit", self.warnings(path))

    def test_unsupported_link_type(self):
        self.assertIn("a.pcap: link type 105 (802.11) is not", self.refusal(self.write("a.pcap", p.pcap([(0, PDU)], 105))))
        mixed = p.Pcapng().interface(105).interface(1).packet(PDU).packet(p.frame(PDU), interface=1)
        self.assertIn("is not supported; skipped 1 frame", self.warnings(self.write("b.pcapng", mixed.data)))


class Fragments(CaptureTest):
    def file(self, frames):
        return self.write("a.pcap", p.pcap([(0, frame) for frame in frames]))

    def test_reassembly(self):
        parts = p.ipv4_fragments(47, p.gre(0xFE, PDU))
        inner = [frame[14:] for frame in p.ipv4_fragments(47, p.gre(0xFE, PDU), 40)]
        cases = {
            "in order": parts,
            "backwards": parts[::-1],
            "each twice": [part for part in parts for _ in range(2)],
            "ipv6": p.ipv6_fragments(17, p.vxlan(p.frame(PDU))),
            "nested": [part for n, packet in enumerate(inner) for part in p.ipv4_fragments(4, packet, 24, 9 + n)],
        }
        for name, frames in cases.items():
            with self.subTest(name):
                self.assertEqual((self.lsps(self.file(frames)), self.warnings(self.file(frames))), ([(1, 5)], ""))

    def test_identification_used_again(self):
        frames = p.ipv4_fragments(47, p.gre(0xFE, PDU), 48) + p.ipv4_fragments(47, p.gre(0xFE, p.lsp(2, 7)), 24)
        self.assertEqual(self.lsps(self.file(frames)), [(1, 5), (2, 7)])

    def test_loss_is_told(self):
        parts = p.ipv4_fragments(47, p.gre(0xFE, p.lsp(2, 1)))
        for missing in range(len(parts)):
            path = self.file([p.frame(PDU)] + parts[:missing] + parts[missing + 1 :])
            self.assertIn("1 tunnel packet that may carry IS-IS could not be reassembled", self.warnings(path))

    def test_loss_of_other_traffic_is_not(self):
        self.assertEqual(self.warnings(self.file([p.frame(PDU)] + p.ipv4_fragments(17, p.udp(53, bytes(99)))[:2])), "")


class Pcapng(CaptureTest):
    def captured(self, data):
        lsps = self.json("export", self.write("a.pcapng", data))["instances"][0]["lsps"]
        return [lsp["copy"]["captured"] for lsp in lsps]

    def test_sections_of_both_byte_orders(self):
        first = p.Pcapng(">").interface(1).packet(p.frame(PDU))
        second = p.Pcapng("<").interface(9).packet(b"\x00\x23" + p.lsp(2, 1))
        self.assertEqual(self.lsps(self.write("a.pcapng", first.data + second.data)), [(1, 5), (2, 1)])

    def test_time_resolutions(self):
        for resolution, offset, ticks, expected in [
            (9, 0, p.START * 10**9 + 7, "2023-11-14T22:13:20.000000007Z"),
            (3, 0, p.START * 1000 + 250, "2023-11-14T22:13:20.250000Z"),
            (0x8A, 100, p.START * 1024 + 512, "2023-11-14T22:15:00.500000Z"),
            (12, p.START, 1500 * 10**9, "2023-11-14T22:13:21.500000Z"),
        ]:
            section = p.Pcapng().interface(1, resolution, offset).packet(p.frame(PDU), ticks)
            self.assertEqual(self.captured(section.data), [expected])

    def test_frames_are_numbered_as_in_wireshark(self):
        second = p.frame(p.lsp(2, 1))
        section = p.Pcapng().interface().block(0xBAD, bytes(8)).block(5, bytes(12)).packet(p.frame(PDU))
        path = self.write("a.pcapng", section.block(3, struct.pack("<I", len(second)) + second).data)
        self.assertEqual(self.lsps(path, "--at", "frame:2"), [(1, 5)])
        self.assertEqual(self.lsps(path, "--at", "frame:3"), [(1, 5), (2, 1)])

    def test_damage(self):
        good = p.Pcapng().interface().packet(p.frame(PDU))
        self.assertIn("damaged after frame 1", self.warnings(self.write("a.pcapng", good.data + b"\x06\0\0\0" + b"\xff" * 20)))
        self.assertIn("not described", self.refusal(self.write("b.pcapng", p.Pcapng().packet(p.frame(PDU)).data)))


class Incomplete(CaptureTest):
    def test_cut_at_every_byte(self):
        pcapng = p.Pcapng().interface().packet(p.frame(PDU))
        for start, whole in (ONE, p.capture((0, PDU), (1, p.lsp(2, 1)))), (pcapng.data, pcapng.packet(p.frame(p.lsp(2, 1))).data):
            for size in range(len(start) + 1, len(whole), 3):
                done = self.isiscope("export", "-", stdin=whole[:size])
                self.assertIn("standard input: the capture is cut short in the middle of a packet", done.stderr)
                self.assertEqual(done.stdout.count('"lsp_id"'), 1)

    def test_cut_in_the_file_header(self):
        for data in ONE, p.Pcapng().data:
            self.assertIn("cut short in its file header", self.refusal(self.write("a.pcap", data[:16])))

    def test_snapped_copy_is_known_but_not_used(self):
        newer = p.lsp(1, 6, *[p.link(n) for n in range(2, 12)])
        path = self.write("a.pcap", p.pcap([(0, p.frame(PDU)), (1, p.frame(newer)), (2, p.frame(PDU) + bytes(99))], snap=96))
        self.assertEqual(self.lsps(path), [(1, 5)])
        self.assertIn("the snap length cut 1 of 3 IS-IS PDUs; capture with `-s 0`", self.warnings(path))
        self.assertEqual([entry["copy"]["sequence"] for entry in self.json("export", path)["instances"][0]["listed"]], [6])

    def test_malformed_header(self):
        path = self.write("a.pcap", p.capture((0, PDU), (1, PDU[:3] + b"\x08" + PDU[4:])))
        self.assertIn("a.pcap frame 2: system IDs are not 6 bytes long; 1 malformed PDU is not used", self.warnings(path))


class Compression(CaptureTest):
    def test_gzip_members_and_padding(self):
        whole = p.capture((0, PDU), (1, p.lsp(2, 1)))
        data = gzip.compress(whole[:3]) + gzip.compress(b"") + gzip.compress(whole[3:]) + bytes(700)
        self.assertEqual(self.lsps("-", stdin=data), [(1, 5), (2, 1)])
        self.assertEqual(self.warnings(self.write("a.gz", data)), "")

    def test_gzip_cut_or_damaged(self):
        data = gzip.compress(ONE)
        self.assertIn("cut short in its gzip data", self.warnings(self.write("a.gz", data[:-4])))
        self.assertIn("b.gz: the gzip data is damaged", self.refusal(self.write("b.gz", data[:-8] + bytes(8))))

    def test_other_containers_are_named(self):
        zipped, tarred = io.BytesIO(), io.BytesIO()
        with zipfile.ZipFile(zipped, "w") as archive:
            archive.writestr("a.pcap", ONE)
        with tarfile.open(fileobj=tarred, mode="w:gz") as archive:
            archive.add(self.write("a.pcap", ONE), "a.pcap")
        for words, data in {
            "compressed with xz": lzma.compress(ONE),
            "compressed with bzip2": bz2.compress(ONE),
            "compressed with zstd": b"\x28\xb5\x2f\xfd" + bytes(9),
            "a zip archive": zipped.getvalue(),
            "a tar archive": tarred.getvalue(),
            "the input is empty": b"",
            "not a capture": gzip.compress(bytes(10**7)),
        }.items():
            self.assertIn(f"input: {words}", self.refusal(self.write("input", data)))

    def test_size_limit(self):
        path = self.write("huge.txt", "text\n")
        os.truncate(path, 513 << 20)
        self.assertIn("limit of 512 MiB", self.refusal(path))


class Directories(CaptureTest):
    def test_walk(self):
        (self.tmp / "sub").mkdir()
        self.write("a.pcap", ONE)
        self.write("sub/b.pcap", p.capture((0, p.lsp(2, 1))))
        self.write(".hidden.pcap", p.capture((0, p.lsp(3, 1))))
        self.write("notes.txt", "to do\n")
        (self.tmp / "sub/loop").symlink_to(self.tmp)
        (self.tmp / "broken").symlink_to("nowhere")
        os.mkfifo(self.tmp / "pipe")
        self.assertEqual(self.lsps(self.tmp), [(1, 5), (2, 1)])
        skipped = [line.split(": ")[2].split("/")[-1] for line in self.warnings(self.tmp).splitlines()]
        self.assertEqual(skipped, ["broken", "notes.txt", "pipe"])

    def test_nothing_to_read(self):
        self.assertIn("no capture, dump or snapshot in this directory", self.refusal(self.tmp))
        self.assertIn("missing: No such file or directory", self.refusal(self.tmp / "missing"))
