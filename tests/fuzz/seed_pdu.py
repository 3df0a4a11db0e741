"""Usage: seed_pdu.py CORPUS FOLDER... Cuts the IS-IS PDUs out of the captures in the folders."""

import hashlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# The common header, whatever the capture format and the link layer around it.
HEADER = re.compile(rb"\x83[\x11\x14\x1b\x21]\x01[\x00\x06]([\x0f-\x1b])\x01\x00")
HELLO_TYPES = (15, 16, 17)


def pdus(capture: bytes) -> Iterator[bytes]:
    for header in HEADER.finditer(capture):
        start = header.start()
        length_at = start + (17 if header[1][0] in HELLO_TYPES else 8)
        yield capture[start : start + int.from_bytes(capture[length_at : length_at + 2], "big")]


def vectors(text: str) -> Iterator[bytes]:
    """Each vector of tests/fixtures/wire/tlvs.txt, in an LSP."""
    for line in re.findall(r"^(?:lsp|hello|snp) (.*)", text, re.MULTILINE):
        while inner := re.search(r"[\[{]([^][{}]*)[]}]", line):
            line = f"{line[: inner.start()]}{len(bytes.fromhex(inner[1])):02x}{inner[1]}{line[inner.end() :]}"
        tlvs = bytes.fromhex(line)
        yield bytes.fromhex(f"831b0100 14010000 {27 + len(tlvs):04x} 04b0 0000000000010000 00000001 0000 03") + tlvs


def main() -> None:
    corpus, *folders = map(Path, sys.argv[1:])
    seeds = [pdu for folder in folders for path in folder.rglob("*.pcap*") for pdu in pdus(path.read_bytes())]
    seeds += [pdu for folder in folders for path in folder.rglob("tlvs.txt") for pdu in vectors(path.read_text())]
    for pdu in seeds:
        (corpus / hashlib.sha1(pdu).hexdigest()).write_bytes(pdu)


if __name__ == "__main__":
    main()
