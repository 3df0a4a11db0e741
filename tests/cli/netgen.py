"""Writes captures of made-up networks, from the RFCs' layouts and with none of the product's code."""

import functools
import heapq
import ipaddress
import struct
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

MAX_LINK_METRIC = 2**24 - 1
LSP_BODY = 1492 - 27
R_FLAG, X_FLAG, N_FLAG = 0x40, 0x80, 0x20
START = 1_790_000_000


@dataclass
class Neighbor:
    node: bytes
    metric: int
    topology: int = 0
    sub_tlvs: bytes = b""
    narrow: bool = False


@dataclass
class Reach:
    prefix: str
    metric: int
    topology: int = 0
    down: bool = False
    external: bool = False
    external_metric: bool = False
    flags: int | None = None
    narrow: bool = False


@dataclass
class Node:
    """A router or a pseudonode. The dictionaries are by level; `extra` holds whole TLVs."""

    name: str
    id: bytes
    levels: tuple[int, ...]
    area: str = ""
    narrow: bool = False
    topologies: tuple[int, ...] = (0,)
    attached: bool = False
    overload: bool = False
    topology_bits: bool = True  # whether TLV 229 repeats those two
    sequence: int = 1
    router_id: str | None = None
    neighbors: dict[int, list[Neighbor]] = field(default_factory=lambda: {1: [], 2: []})
    prefixes: dict[int, list[Reach]] = field(default_factory=lambda: {1: [], 2: []})
    extra: dict[int, list[bytes]] = field(default_factory=lambda: {1: [], 2: []})


parse_prefix = functools.cache(ipaddress.ip_network)


def tlv(kind: int, value: bytes) -> bytes:
    return bytes([kind, len(value)]) + value


def area_tlv(area: str) -> bytes:
    address = bytes.fromhex(area.replace(".", ""))
    return tlv(1, bytes([len(address)]) + address)


def neighbor_entry(entry: Neighbor) -> tuple[int, bytes, bytes]:
    """The TLV type, what starts each such TLV, and the entry."""
    if entry.narrow:
        return 2, b"\0", bytes([entry.metric, 0x80, 0x80, 0x80]) + entry.node
    body = entry.node + entry.metric.to_bytes(3, "big") + bytes([len(entry.sub_tlvs)]) + entry.sub_tlvs
    return (222, struct.pack("!H", entry.topology), body) if entry.topology else (22, b"", body)


def prefix_entry(entry: Reach) -> tuple[int, bytes, bytes]:
    network = parse_prefix(entry.prefix)
    if entry.narrow:
        first = entry.down << 7 | entry.external_metric << 6 | entry.metric
        body = bytes([first, 0x80, 0x80, 0x80]) + network.network_address.packed + network.netmask.packed
        return 130 if entry.external else 128, b"", body
    has_subs = entry.flags is not None
    tail = network.network_address.packed[: (network.prefixlen + 7) // 8]
    tail += b"\x03" + tlv(4, bytes([entry.flags or 0])) if has_subs else b""
    if network.version == 4:
        kinds, control = (135, 235), bytes([entry.down << 7 | has_subs << 6 | network.prefixlen])
    else:
        kinds, control = (236, 237), bytes([entry.down << 7 | entry.external << 6 | has_subs << 5, network.prefixlen])
    head = struct.pack("!H", entry.topology) if entry.topology else b""
    return kinds[bool(entry.topology)], head, struct.pack("!I", entry.metric) + control + tail


def packed(entries: Iterable[tuple[int, bytes, bytes]]) -> Iterator[bytes]:
    """Fills each TLV as far as it goes."""
    open_kind, value = None, b""
    for kind, head, body in entries:
        if open_kind != (kind, head) or len(value) + len(body) > 255:
            if open_kind:
                yield tlv(open_kind[0], value)
            open_kind, value = (kind, head), head
        value += body
    if open_kind:
        yield tlv(open_kind[0], value)


def lsp(level: int, lsp_id: bytes, sequence: int, flags: int, body: bytes, lifetime: int = 1200) -> bytes:
    """With the Fletcher checksum of ISO 8473, which covers all from the LSP ID on."""
    summed = lsp_id + struct.pack("!IHB", sequence, 0, flags) + body
    c0 = sum(summed) % 255
    c1 = sum(byte * weight for byte, weight in zip(summed, range(len(summed), 0, -1))) % 255
    x = ((len(summed) - 13) * c0 - c1) % 255 or 255
    y = (c1 - (len(summed) - 12) * c0) % 255 or 255
    head = bytes([0x83, 27, 1, 0, 16 + 2 * level, 1, 0, 0]) + struct.pack("!HH", 27 + len(body), lifetime)
    return head + summed[:12] + bytes([x, y]) + summed[14:]


def node_lsps(node: Node, level: int) -> Iterator[bytes]:
    is_router = node.id[6] == 0
    tlvs = [area_tlv(node.area), tlv(129, b"\xcc\x8e"), tlv(137, node.name.encode())] if is_router else []
    if node.router_id:
        tlvs.append(tlv(134, ipaddress.ip_address(node.router_id).packed))
    attached = node.attached and level == 1
    if node.topologies != (0,):
        bits = node.overload << 15 | attached << 14 if node.topology_bits else 0
        tlvs.append(tlv(229, b"".join(struct.pack("!H", mt | bits if mt else 0) for mt in node.topologies)))
    tlvs += packed(map(neighbor_entry, node.neighbors[level]))
    tlvs += packed(map(prefix_entry, node.prefixes[level]))
    bodies = [b""]
    for one in tlvs + node.extra[level]:
        if len(bodies[-1]) + len(one) > LSP_BODY:
            bodies.append(b"")
        bodies[-1] += one
    flags = attached << 3 | node.overload << 2 | (3 if 2 in node.levels else 1)
    for number, body in enumerate(bodies):
        yield lsp(level, node.id + bytes([number]), node.sequence, flags, body)


def reverse_metric(offset: int, whole_lan: bool = False, unreachable: bool = False, te: int | None = None) -> bytes:
    subs = b"" if te is None else tlv(18, te.to_bytes(3, "big"))
    return tlv(16, bytes([unreachable << 1 | whole_lan]) + offset.to_bytes(3, "big") + bytes([len(subs)]) + subs)


def pcap(pdus: Iterable[bytes | tuple[bytes, int]], start: int = START) -> bytes:
    """A PDU may come with its sender's MAC address. Frames are a millisecond apart."""
    out = [struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1)]
    for number, item in enumerate(pdus):
        pdu, mac = item if isinstance(item, tuple) else (item, 0x020000000001)
        frame = b"\x09\x00\x2b\x00\x00\x05" + mac.to_bytes(6, "big") + struct.pack("!H", len(pdu) + 3) + b"\xfe\xfe\x03" + pdu
        out.append(struct.pack("<IIII", start + number // 1000, number % 1000 * 1000, len(frame), len(frame)) + frame)
    return b"".join(out)


class Net:
    """Routers get system IDs 0000.0000.0001 and up, and links the subnets 10.128.0.0/31 and up, in order."""

    def __init__(self) -> None:
        self.nodes: dict[str, Node] = {}
        self.hellos: list[tuple[bytes, int]] = []
        self.routers = 0
        self.links = 0

    def __getitem__(self, name: str) -> Node:
        return self.nodes[name]

    def router(self, name: str, levels: tuple[int, ...] = (2,), area: str = "49.0001",
               loopback: str | bool = True, **fields: object) -> Node:
        """Its loopback is 10.0.0.N/32 at metric 0, unless given or False. `fields` are those of Node."""
        self.routers += 1
        node = Node(name, self.routers.to_bytes(6, "big") + b"\0", levels, area, **fields)  # type: ignore[arg-type]
        self.nodes[name] = node
        if loopback:
            self.prefix(name, f"{ipaddress.ip_address('10.0.0.0') + self.routers}/32" if loopback is True else loopback, 0)
        return node

    def prefix(self, name: str, prefix: str, metric: int = 10, level: int | None = None, **fields: object) -> None:
        """In each of the router's levels, unless one is given. `fields` are those of Reach."""
        node = self[name]
        fields.setdefault("narrow", node.narrow and ":" not in prefix)
        for each in (level,) if level else node.levels:
            node.prefixes[each].append(Reach(prefix, metric, **fields))  # type: ignore[arg-type]

    def claim(self, name: str, other: str, metric: int, level: int, sub_tlvs: bytes = b"",
              topologies: Iterable[int] = (0,)) -> None:
        """One direction of a link."""
        node = self[name]
        for mt in topologies:
            node.neighbors[level].append(Neighbor(self[other].id, metric, mt, sub_tlvs, node.narrow and mt == 0))

    def shared_levels(self, names: Iterable[str]) -> list[int]:
        nodes = [self[name] for name in names]
        one_area = len({node.area for node in nodes}) == 1
        return [level for level in (1, 2) if all(level in node.levels for node in nodes) and (level == 2 or one_area)]

    def link(self, a: str, b: str, metric: int = 10, back: int | None = None, level: int | None = None,
             subnet: str | bool = True, addresses: bool = False, te: int | None = None,
             topologies: Iterable[int] | None = None, srlgs: Iterable[int] = ()) -> str:
        """In the levels and topologies that both share. Returns its subnet, which is in all their levels."""
        made = f"{ipaddress.ip_address('10.128.0.0') + 2 * self.links}/31"
        self.links += 1
        network = ipaddress.ip_network(subnet if isinstance(subnet, str) else made)
        hosts = [host.packed for host, _ in zip(network.hosts(), range(2))]
        shared = sorted(set(self[a].topologies) & set(self[b].topologies)) if topologies is None else list(topologies)
        for near, far, cost, (local, remote) in ((a, b, metric, hosts), (b, a, metric if back is None else back, hosts[::-1])):
            subs = tlv(6, local) + tlv(8, remote) if addresses else b""
            subs += b"" if te is None else tlv(18, te.to_bytes(3, "big"))
            for each in (level,) if level else self.shared_levels((a, b)):
                self.claim(near, far, cost, each, subs, shared)
                if groups := b"".join(struct.pack("!I", group) for group in srlgs):
                    self[near].extra[each].append(tlv(138, self[far].id + b"\x01" + local + remote + groups))
            if subnet:
                self.prefix(near, str(network), cost)
        return str(network)

    def lan(self, metrics: dict[str, int], subnet: str | None = None, level: int | None = None) -> Node:
        """The first member is the DIS. Returns the pseudonode, which is called as in "r1.01"."""
        dis = self[next(iter(metrics))]
        number = 1 + sum(node.id[:6] == dis.id[:6] and node is not dis for node in self.nodes.values())
        levels = (level,) if level else tuple(self.shared_levels(metrics))
        lan = Node(f"{dis.name}.{number:02x}", dis.id[:6] + bytes([number]), levels, narrow=dis.narrow)
        self.nodes[lan.name] = lan
        for name, metric in metrics.items():
            for each in levels:
                self.claim(name, lan.name, metric, each, topologies=self[name].topologies)
                self.claim(lan.name, name, 0, each)
            if subnet:
                self.prefix(name, subnet, metric)
        return lan

    def hello(self, sender: str, to: str, *tlvs: bytes, level: int = 2, address: str | None = None,
              mac: int | None = None) -> None:
        """To a neighbour, or to a pseudonode for a LAN hello."""
        node, peer = self[sender], self[to]
        body = area_tlv(node.area) + b"".join(tlvs)
        if address:
            body += tlv(232 if ":" in address else 132, ipaddress.ip_address(address).packed)
        if peer.id[6]:
            size, kind, tail = 27, 14 + level, b"\x40" + peer.id
        else:
            size, kind, tail = 20, 17, b"\x01"
            body += tlv(240, struct.pack("!BI", 0, len(self.hellos) + 1) + peer.id[:6] + struct.pack("!I", 1))
        head = bytes([0x83, size, 1, 0, kind, 1, 0, 0, sum(node.levels)]) + node.id[:6]
        pdu = head + struct.pack("!HH", 30, size + len(body)) + tail + body
        self.hellos.append((pdu, mac or 0x020000000000 + int.from_bytes(node.id[:6], "big")))

    def distances(self, name: str, level: int) -> dict[str, int]:
        """In topology 0, where every link is two-way."""
        by_id = {node.id: node for node in self.nodes.values()}
        found: dict[str, int] = {}
        queue = [(0, name)]
        while queue:
            distance, at = heapq.heappop(queue)
            if at in found:
                continue
            found[at] = distance
            for entry in self[at].neighbors[level] if at == name or not self[at].overload else ():
                if entry.topology == 0 and entry.metric < MAX_LINK_METRIC:
                    heapq.heappush(queue, (distance + entry.metric, by_id[entry.node].name))
        return found

    def best_metrics(self, name: str, level: int) -> dict[str, int]:
        """Of the internal, bit-clear prefixes of topology 0."""
        best: dict[str, int] = {}
        for other, distance in self.distances(name, level).items():
            for entry in self[other].prefixes[level]:
                if entry.topology == 0 and not entry.down and not entry.external_metric:
                    best[entry.prefix] = min(best.get(entry.prefix, 2**32), distance + entry.metric)
        return best

    def leak(self, name: str, direction: str, within: str = "0.0.0.0/0") -> None:
        """Leaks what a router would now. Leak up at every border router before leaking down."""
        node, into = self[name], 2 if direction == "up" else 1
        own = {entry.prefix for entry in node.prefixes[into]}
        in_area = self.best_metrics(name, 1)
        wanted = ipaddress.ip_network(within)
        for prefix, metric in (in_area if into == 2 else self.best_metrics(name, 2)).items():
            network = parse_prefix(prefix)
            fits = network.version == wanted.version and network.subnet_of(wanted)  # type: ignore[arg-type]
            if fits and prefix not in own and (into == 2 or prefix not in in_area):
                self.prefix(name, prefix, min(metric, 63) if node.narrow else metric, into, down=into == 1)

    def pdus(self, levels: Iterable[int] = (1, 2), without: Iterable[str] = ()) -> list[bytes | tuple[bytes, int]]:
        nodes = [node for node in self.nodes.values() if node.name not in without]
        lsps = [pdu for level in levels for node in nodes if level in node.levels for pdu in node_lsps(node, level)]
        return [*lsps, *self.hellos]

    def pcap(self, levels: Iterable[int] = (1, 2), without: Iterable[str] = ()) -> bytes:
        return pcap(self.pdus(levels, without))
