"""Writes a model network as a capture."""

import ipaddress

import netgen

from .network import Advert, Claim, Network, Router, is_lan


def node_id(name: str) -> bytes:
    """Routers are called as in "r7", and pseudonodes as in "r7.01"."""
    number, _, circuit = name[1:].partition(".")
    return int(number).to_bytes(6, "big") + bytes([int(circuit or "0", 16)])


def neighbor(claim: Claim) -> netgen.Neighbor:
    subs = b"".join(netgen.tlv(kind, ipaddress.ip_address(one).packed) for kind, one in zip((6, 8), claim.addresses))
    return netgen.Neighbor(node_id(claim.far), claim.metric, claim.topology, subs, claim.narrow)


def reach(advert: Advert) -> netgen.Reach:
    return netgen.Reach(advert.prefix, advert.metric, advert.topology, advert.down, advert.tlv == 130,
                        advert.external_metric, advert.flags, advert.narrow)


def router_node(router: Router, level: int) -> netgen.Node:
    node = netgen.Node(router.name, node_id(router.name), router.levels, router.area,
                       attached=0 in router.attached, overload=(level, 0) in router.overload)
    if router.topologies != (0,):
        words = (mt and mt | ((level, mt) in router.overload) << 15 | (level == 1 and mt in router.attached) << 14
                 for mt in router.topologies)
        node.extra[level].append(netgen.tlv(229, b"".join(word.to_bytes(2, "big") for word in words)))
    return node


def level_pdus(network: Network, level: int) -> list[bytes]:
    claims = [claim for claim in network.claims if claim.level == level]
    nodes = [router_node(router, level) for router in network.routers.values() if level in router.levels]
    lans = {node for claim in claims for node in (claim.near, claim.far) if is_lan(node)}
    nodes += [netgen.Node(lan, node_id(lan), (level,)) for lan in sorted(lans)]
    for node in nodes:
        node.neighbors[level] = [neighbor(claim) for claim in claims if claim.near == node.name]
        node.prefixes[level] = [reach(a) for a in network.adverts if (a.router, a.level) == (node.name, level)]
    return [pdu for node in nodes for pdu in netgen.node_lsps(node, level)]


def capture(network: Network) -> bytes:
    return netgen.pcap(level_pdus(network, 1) + level_pdus(network, 2))
