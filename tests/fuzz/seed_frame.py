"""Usage: seed_frame.py CORPUS. Writes a frame of each encapsulation, and datagrams in fragments."""

import struct
import sys
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
import packets


def seeds() -> Iterator[tuple[str, int, list[bytes]]]:
    pdu = packets.lsp(1, 1)
    for name, (link_type, wrap) in (packets.ENCAPSULATIONS | packets.UNLABELLED_ENCAPSULATIONS).items():
        yield name, link_type, [wrap(pdu)]
    yield "ipv4-fragments", 1, packets.ipv4_fragments(47, packets.gre(0xFE, pdu))
    yield "ipv6-fragments", 1, packets.ipv6_fragments(17, packets.vxlan(packets.frame(pdu)))


def main() -> None:
    for name, link_type, frames in seeds():
        content = struct.pack("!H", link_type) + b"".join(struct.pack("!H", len(f)) + f for f in frames)
        (Path(sys.argv[1]) / name).write_bytes(content)


if __name__ == "__main__":
    main()
