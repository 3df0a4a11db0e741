"""The networks of the benchmark. Each is seeded, so that every run measures the same thing."""

import random
import sys
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from netgen import Net  # noqa: E402

SITE = 10
SITE_METRIC = 10
AREAS = 50
SPINES = 64
LOOPBACKS = "10.0.0.0/16"


def add_site(net: Net, site: int, core_levels: tuple[int, ...], edge_levels: tuple[int, ...], area: str) -> list[str]:
    """Two core routers and eight dual-homed edge routers. Returns the core ones."""
    cores = [f"c{site}a", f"c{site}b"]
    for name in cores:
        net.router(name, core_levels, area, attached=len(core_levels) == 2)
    net.link(*cores, SITE_METRIC, addresses=True)
    for number in range(SITE - len(cores)):
        net.router(f"e{site}-{number}", edge_levels, area)
        for core in cores:
            net.link(f"e{site}-{number}", core, SITE_METRIC, addresses=True)
    return cores


def join_sites(net: Net, sites: list[list[str]], rng: random.Random, level: int) -> None:
    """Each core router starts two links, one to the next site and one to any, so it has about four."""
    for number, cores in enumerate(sites):
        for side, core in enumerate(cores):
            for other in (number + 1, number + rng.randrange(1, len(sites))):
                net.link(core, sites[other % len(sites)][side if other == number + 1 else rng.randrange(2)],
                         10 * rng.randrange(2, 21), level=level, addresses=True)


def isp(routers: int) -> Net:
    net = Net()
    join_sites(net, [add_site(net, site, (2,), (2,), "49.0001") for site in range(routers // SITE)], random.Random(1), 2)
    return net


def two_level(routers: int) -> Net:
    """The first site of each area is its border. It leaks everything up, and every loopback down."""
    net, rng, borders = Net(), random.Random(2), []
    size = routers // SITE // AREAS
    for area in range(AREAS):
        sites = [add_site(net, area * size + site, (1,) if site else (1, 2), (1,), f"49.{area + 1:04}") for site in range(size)]
        join_sites(net, sites, rng, 1)
        borders.append(sites[0])
    join_sites(net, borders, rng, 2)
    for direction, within in (("up", "0.0.0.0/0"), ("down", LOOPBACKS)):
        for name in (name for pair in borders for name in pair):
            net.leak(name, direction, within)
    return net


def leaf_spine(routers: int) -> Net:
    """Unnumbered, as such fabrics are: every leaf reaches every other over 64 equal paths."""
    net = Net()
    for number in range(routers):
        net.router(f"s{number}" if number < SPINES else f"l{number}")
        for spine in range(SPINES if number >= SPINES else 0):
            net.link(f"l{number}", f"s{spine}", 10, subnet=False)
    return net


SHAPES: dict[str, Callable[[int], Net]] = {"isp": isp, "two-level": two_level, "leaf-spine": leaf_spine}


def edge_list(net: Net) -> str:
    """For igraph: each direction of each link once, whatever its levels."""
    index = {node.id: number for number, node in enumerate(net.nodes.values())}
    return "".join(f"{index[node.id]} {index[entry.node]} {entry.metric}\n" for node in net.nodes.values()
                   for entry in node.neighbors[1] + [entry for entry in node.neighbors[2] if entry not in node.neighbors[1]])


def frr_dump(net: Net) -> str:
    """With no hostname table, so that the reader has to match each name to a system ID."""
    lines = ["Area bench:"]
    for level in (1, 2):
        nodes = [node for node in net.nodes.values() if level in node.levels]
        lines += [f"IS-IS Level-{level} link-state database:", "LSP ID  PduLen  SeqNumber  Chksum  Holdtime  ATT/P/OL"]
        for node in nodes:
            lines += [f"{node.name}.00-00  100  0x00000001  0x1234  1170  {int(node.attached and level == 1)}/0/0",
                      "  Protocols Supported: IPv4", f"  Area Address: {node.area}", f"  Hostname: {node.name}"]
            lines += [f"  Extended Reachability: {entry.node[:6].hex('.', 2)}.00 (Metric: {entry.metric})" for entry in node.neighbors[level]]
            lines += [f"  Extended IP Reachability: {entry.prefix} (Metric: {entry.metric}){' Down' * entry.down}" for entry in node.prefixes[level]]
            lines.append("")
        lines.append(f"    {len(nodes)} LSPs\n")
    return "\n".join(lines)
