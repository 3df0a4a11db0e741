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


def main() -> None:
    corpus, *folders = map(Path, sys.argv[1:])
    for path in (path for folder in folders for path in folder.rglob("*.pcap*")):
        for pdu in pdus(path.read_bytes()):
            (corpus / hashlib.sha1(pdu).hexdigest()).write_bytes(pdu)


if __name__ == "__main__":
    main()
