"""IS-IS PDUs, the headers around them and capture files, laid out from their specifications."""

import ipaddress
import struct

START = 1_700_000_000  # 2023-11-14T22:13:20Z
LLC = b"\xfe\xfe\x03"
ALL_L2 = bytes.fromhex("0180c2000015")
UNICAST = bytes.fromhex("020000000063")
SENDER = bytes.fromhex("020000000001")


def system(number):
    return number.to_bytes(6, "big")


def node(name):
    """A router's number, or (router, pseudonode)."""
    number, pseudonode = name if isinstance(name, tuple) else (name, 0)
    return system(number) + bytes([pseudonode])


def tlv(kind, value):
    return bytes([kind, len(value)]) + value


def link(neighbor, metric=10, address=None):
    sub_tlvs = tlv(6, ipaddress.ip_address(address).packed) if address else b""
    return tlv(22, node(neighbor) + metric.to_bytes(3, "big") + bytes([len(sub_tlvs)]) + sub_tlvs)


def narrow_link(neighbor, metric=10):
    return tlv(2, bytes([0, metric, 0x80, 0x80, 0x80]) + node(neighbor))


def prefix(text, metric=10, down=False):
    network = ipaddress.ip_network(text)
    packed = network.network_address.packed[: (network.prefixlen + 7) // 8]
    return tlv(135, struct.pack("!IB", metric, down << 7 | network.prefixlen) + packed)


def fletcher(covered, position):
    c0 = c1 = 0
    for byte in covered:
        c0 = (c0 + byte) % 255
        c1 = (c1 + c0) % 255
    x = ((len(covered) - position - 1) * c0 - c1) % 255 or 255
    return bytes([x, (510 - c0 - x) % 255 or 255])


def header(size, kind):
    return bytes([0x83, size, 1, 0, kind, 1, 0, 0])


def bare_lsp(name, sequence, body=b"", level=2, lifetime=1200, fragment=0, flags=3):
    start = node(name) + struct.pack("!BI", fragment, sequence)
    rest = bytes([flags]) + body
    checksum = fletcher(start + b"\0\0" + rest, 12) if lifetime else b"\0\0"
    return header(27, 16 + 2 * level) + struct.pack("!HH", 27 + len(body), lifetime) + start + checksum + rest


def lsp(name, sequence, *tlvs, hostname=None, area=1, **options):
    """Fragment 0 of a router also gets an area, IPv4 and a hostname."""
    identity = b""
    if isinstance(name, int) and not options.get("fragment"):
        identity = tlv(1, bytes([3, 0x49, 0, area])) + tlv(129, b"\xcc") + tlv(137, (hostname or f"r{name}").encode())
    return bare_lsp(name, sequence, identity + b"".join(tlvs), **options)


def purge(name, sequence, *tlvs, **options):
    return bare_lsp(name, sequence, b"".join(tlvs), lifetime=0, **options)


def hello(sender, *tlvs, hold=30, circuit=1):
    body = b"".join(tlvs)
    return header(20, 17) + b"\x02" + system(sender) + struct.pack("!HHB", hold, 20 + len(body), circuit) + body


def psnp(name, sequence, lifetime=1200):
    body = tlv(9, struct.pack("!H", lifetime) + node(name) + struct.pack("!BIH", 0, sequence, 0x1234))
    return header(17, 27) + struct.pack("!H", 17 + len(body)) + node(99) + body


def ethernet(kind, payload, to=UNICAST):
    return to + SENDER + struct.pack("!H", kind) + payload


def frame(pdu, to=ALL_L2):
    return ethernet(len(pdu) + 3, LLC + pdu, to)


def vlan(number, inner):
    return inner[:12] + struct.pack("!HH", 0x8100, number) + inner[12:]


def ipv4(protocol, payload, identification=1, offset=0, more=False):
    fields = 0x45, 0, 20 + len(payload), identification, more << 13 | offset // 8, 64, protocol, 0
    return struct.pack("!BBHHHBBH", *fields) + bytes([192, 0, 2, 1, 192, 0, 2, 2]) + payload


def ipv6(protocol, payload):
    ends = ipaddress.ip_address("2001:db8::1").packed + ipaddress.ip_address("2001:db8::2").packed
    return struct.pack("!IHBB", 6 << 28, len(payload), protocol, 64) + ends + payload


def over_ipv4(protocol, payload, **options):
    return ethernet(0x0800, ipv4(protocol, payload, **options))


def over_ipv6(protocol, payload):
    return ethernet(0x86DD, ipv6(protocol, payload))


def ipv4_fragments(protocol, payload, size=16, identification=1):
    return [
        over_ipv4(protocol, payload[at : at + size], identification=identification, offset=at, more=at + size < len(payload))
        for at in range(0, len(payload), size)
    ]


def ipv6_fragments(protocol, payload, size=16):
    return [
        over_ipv6(44, struct.pack("!BBHI", protocol, 0, at | (at + size < len(payload)), 7) + payload[at : at + size])
        for at in range(0, len(payload), size)
    ]


def gre(kind, payload, flags=0):
    return struct.pack("!HH", flags, kind) + b"\0\0\0\x01" * bin(flags).count("1") + payload


def udp(port, payload):
    return struct.pack("!4H", 50000, port, 8 + len(payload), 0) + payload


def vxlan(inner, port=4789):
    return udp(port, struct.pack("!II", 8 << 24, 5 << 8) + inner)


def mpls(payload):
    return struct.pack("!II", 100 << 12 | 64, 200 << 12 | 0x140) + payload


def cooked(protocol, payload, sender=SENDER):
    return struct.pack("!HHH8sH", 4, 1, 6, sender, protocol) + payload


def erspan_3(flags, inner):
    return gre(0x22EB, struct.pack("!HHIHH", 0x2000, 1, 0, 0, flags) + inner, 0x1000)


JUNIPER_EXTENSIONS = b"\x00\x06\x03\x01\x01\x06\x01\x0e"
WORD = bytes(4)

# name: (link type, PDU -> frame). Wireshark finds the PDU in each of these.
ENCAPSULATIONS = {
    "ethernet": (1, frame),
    "three-tags": (1, lambda p: vlan(1, vlan(2, vlan(3, frame(p))))),
    "erspan-1": (1, lambda p: over_ipv4(47, gre(0x88BE, frame(p)))),
    "erspan-3": (1, lambda p: over_ipv4(47, erspan_3(0, frame(p)))),
    "erspan-3-subheader": (1, lambda p: over_ipv4(47, erspan_3(1, b"\x0c" + bytes(7) + frame(p)))),
    "gre-all-fields": (1, lambda p: over_ipv4(47, gre(0xFE, p, 0xB000))),
    "gre-ipv6": (1, lambda p: over_ipv6(47, gre(0xFE, p))),
    "gre-ipv6-options": (1, lambda p: over_ipv6(60, b"\x2f\x00\x04\x01\x04\x01\x01\x00" + gre(0xFE, p))),
    "gre-in-udp": (1, lambda p: over_ipv4(17, udp(4754, gre(0xFE, p)))),
    "gre-in-ip-in-ip": (1, lambda p: over_ipv4(4, ipv4(47, gre(0xFE, p)))),
    "vxlan-ipv6": (1, lambda p: over_ipv6(17, vxlan(frame(p)))),
    "geneve": (1, lambda p: over_ipv4(17, udp(6081, b"\x01\x00\x65\x58\0\0\x05\0\xff\xff\x01\x00" + frame(p)))),
    "etherip": (1, lambda p: over_ipv4(97, b"\x30\x00" + frame(p))),
    "srv6-ethernet": (1, lambda p: over_ipv6(143, frame(p))),
    "tzsp": (1, lambda p: over_ipv4(17, udp(37008, b"\x01\x00\x00\x01\x00\x29\x02\x00\x40\x01" + frame(p)))),
    "pseudowire-control-word": (1, lambda p: ethernet(0x8847, mpls(WORD + frame(p)))),
    "raw-ip": (101, lambda p: ipv4(47, gre(0xFE, p))),
    "raw-ipv6": (229, lambda p: ipv6(47, gre(0xFE, p))),
    "loopback": (0, lambda p: b"\x02\0\0\0" + ipv4(47, gre(0xFE, p))),
    "ppp-in-hdlc": (50, lambda p: b"\xff\x03\x00\x23" + p),
    "ppp-compressed": (9, lambda p: b"\x23" + p),
    "cisco-hdlc-as-ppp": (50, lambda p: b"\x0f\x00\xfe\xfe\x74" + p),
    "atm-llc": (100, lambda p: LLC + p),
    "juniper-ethernet": (178, lambda p: b"MGC\x80" + JUNIPER_EXTENSIONS + frame(p)),
    "juniper-no-link-header": (178, lambda p: b"MGC\x83" + JUNIPER_EXTENSIONS + b"\x0a\0\0\0" + p),
    "juniper-cisco-hdlc": (181, lambda p: b"MGC\x00\x8f\x00\xfe\xfe\x00" + p),
}

# Nothing in these says plainly what they carry, or they bend a rule as real devices do.
UNLABELLED_ENCAPSULATIONS = {
    "pseudowire": (1, lambda p: ethernet(0x8847, mpls(frame(p)))),
    "pseudowire-unicast": (1, lambda p: ethernet(0x8847, mpls(WORD + frame(p, UNICAST)))),
    "pseudowire-ppp": (1, lambda p: ethernet(0x8847, mpls(WORD + b"\x00\x23" + p))),
    "pseudowire-in-udp": (1, lambda p: over_ipv4(17, udp(6635, mpls(WORD + frame(p))))),
    "vxlan-linux-port": (1, lambda p: over_ipv4(17, vxlan(frame(p), 8472))),
    "jumbo-length-as-type": (1, lambda p: ethernet(9003, LLC + p)),
    "cisco-hdlc-pad-like-nlpid": (104, lambda p: b"\x0f\x00\xfe\xfe\x83" + p),
    "cisco-hdlc-no-pad": (104, lambda p: b"\x8f\x00\xfe\xfe" + p),
    "frame-relay-cisco": (107, lambda p: b"\x18\x41\xfe\xfe" + p),
    "cooked-sent": (113, lambda p: cooked(len(p) + 3, LLC + p)),
    "cooked-sent-254-bytes": (113, lambda p: cooked(254, LLC + p)),
    "cooked-vlan": (113, lambda p: cooked(0x8100, b"\x00\x0a\x00\x04" + LLC + p)),
    "cooked-gre-device": (113, lambda p: cooked(0xFE, p)),
}


def pcap(packets, link_type=1, snap=65535):
    """`packets` are (seconds from START, frame)."""
    records = [struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, snap, link_type)]
    for time, data in packets:
        seconds, micros = divmod(round(time * 10**6), 10**6)
        records.append(struct.pack("<4I", START + seconds, micros, len(data[:snap]), len(data)) + data[:snap])
    return b"".join(records)


def capture(*pdus):
    """`pdus` are (seconds from START, PDU)."""
    return pcap((time, frame(pdu)) for time, pdu in pdus)


class Pcapng:
    """The blocks of one section."""

    def __init__(self, order="<"):
        self.order = order
        self.data = b""
        self.block(0x0A0D0D0A, self.pack("IHHq", 0x1A2B3C4D, 1, 0, -1))

    def pack(self, layout, *values):
        return struct.pack(self.order + layout, *values)

    def block(self, kind, body):
        body += bytes(-len(body) % 4)
        self.data += self.pack("II", kind, len(body) + 12) + body + self.pack("I", len(body) + 12)
        return self

    def interface(self, link_type=1, resolution=6, offset=0):
        options = self.pack("HHB3x", 9, 1, resolution) + self.pack("HHq", 14, 8, offset) + WORD
        return self.block(1, self.pack("HHI", link_type, 0, 0) + options)

    def packet(self, data, ticks=START * 10**6, interface=0):
        return self.block(6, self.pack("5I", interface, *divmod(ticks, 2**32), len(data), len(data)) + data)
