"""Each rule beyond the core ones: a network that has the fault, and a healthy one that looks like it."""

import struct

from audits import AuditTest, leaking, line, two_areas
from harness import ROOT
from netgen import START, Net, area_tlv, lsp, pcap, reverse_metric, tlv

LAST_RESORT = 2**24 - 2


def lsp_id(number, fragment=0):
    return number.to_bytes(6, "big") + bytes([0, fragment])


def cut(net, name, other, level):
    net[name].neighbors[level] = [each for each in net[name].neighbors[level] if each.node != net[other].id]


def summarised():
    """b1 and b2 both stand for 172.16.0.0/16, of which e1 and b2 each have a part."""
    net = two_areas()
    net.prefix("e1", "172.16.1.0/24")
    net.prefix("b2", "172.16.2.0/24", level=1)
    for name in ("b1", "b2"):
        net.prefix(name, "172.16.0.0/16", level=2)
    return net


class Border(AuditTest):
    def test_a_leak_may_keep_any_type_that_its_origin_sends(self):
        for second, found in (({"external": True}, []), ({"narrow": False}, []), ({"metric": 11, "external": True}, ["b1"])):
            net = two_areas(narrow=True)
            net.prefix("e1", "192.0.2.0/24")
            net.prefix("e1", "192.0.2.0/24", **second)
            net.prefix("b1", "192.0.2.0/24", 20, level=2, external=True)
            self.assertEqual(self.found(net, "leak-changes-type"), found)

    def test_a_legacy_leak_is_not_held_against_a_route_that_lost(self):
        net = two_areas(narrow=True)
        net.prefix("core", "192.0.2.0/24")
        net.prefix("b1", "192.0.2.0/24", 20, level=1, down=True)
        net.prefix("e1", "192.0.2.0/24", external=True, external_metric=True)
        for rule in ("leak-changes-type", "leak-of-unused-route"):
            self.assertEqual(self.found(net, rule, options=("-c", "legacy b2")), [])

    def test_a_router_that_lost_only_level_2_answers_for_its_leaks_down(self):
        net = two_areas()
        net.prefix("b1", "10.0.0.4/32", 10, level=1, down=True)
        del net["core"].neighbors[2][0]
        self.assertEqual(self.found(net, "leak-without-source"), ["b1"])
        del net["e1"].neighbors[1][0]
        self.assertEqual(self.found(net, "leak-without-source"), [])

    def test_summary_with_a_part_cut_off(self):
        net = summarised()
        self.assert_quiet(net)
        cut(net, "e1", "b2", 1)
        cut(net, "b2", "e1", 1)
        self.assertEqual(self.found(net, "summary-unreachable", "router", "prefix"),
                         [("b1", "172.16.0.0/16"), ("b2", "172.16.0.0/16")])
        net.prefix("b2", "172.16.2.0/24", level=2)
        self.assertEqual(self.found(net, "summary-unreachable"), ["b2"])

    def test_summary_need_not_reach_what_another_area_keeps_to_itself(self):
        net = summarised()
        net.prefix("e2", "172.16.9.0/24")
        self.assert_quiet(net)

    def test_area_with_no_attached_router(self):
        net = leaking(two_areas())
        net["b3"].attached = False
        self.assertEqual(self.found(net, "area-not-attached", "router", "severity"), [("e2", "warning")])
        net.leak("b3", "down", "10.0.0.1/32")
        self.assertEqual(self.found(net, "area-not-attached", "severity"), ["note"])

    def test_area_attached_in_the_header_alone_may_have_a_default(self):
        net = two_areas(topologies=(0, 2))
        for name in ("core", "e2"):
            net.prefix(name, f"2001:db8:{len(name)}::/48", topology=2)
        net["b3"].topology_bits = False
        self.assert_not_checked(net, "area-not-attached")

    def test_area_needs_no_attached_router_with_a_default_or_every_route(self):
        for mend in (lambda net: net.prefix("b3", "0.0.0.0/0", level=1), lambda net: net.leak("b3", "down")):
            net = leaking(two_areas())
            net["b3"].attached = False
            mend(net)
            self.assert_quiet(net)
        self.assert_quiet(line("r1", "r2", levels=(1,)))

    def test_external_metric_leak(self):
        for external_metric, metric, expected in ((True, 7, ["b3"]), (False, 17, [])):
            net = two_areas(narrow=True)
            net.prefix("e2", "192.0.2.0/24", 7, external=True, external_metric=external_metric)
            net.prefix("b3", "192.0.2.0/24", metric, level=2, external=True, external_metric=external_metric)
            self.assertEqual(self.found(net, "leak-external-metric"), expected)

    def test_narrow_cap_hides_the_better_exit(self):
        for cost, expected in ((30, [("b2", "192.0.2.0/24")]), (10, [])):
            net = two_areas(narrow=True)
            net["b2"].neighbors[2][0].metric = cost
            net.prefix("core", "192.0.2.0/24", 60)
            for name in ("b1", "b2"):
                net.leak(name, "down", "192.0.2.0/24")
            self.assertEqual(self.found(net, "leak-metric-capped", "router", "prefix"), expected)

    def test_detour_by_the_nearest_exit(self):
        net = Net()
        net.router("e", (1,), loopback=False)
        net.prefix("e", "10.9.9.9/32")
        for name in ("near", "far"):
            net.router(name, (1, 2), attached=True, loopback=False)
        net.router("core", (2,), "49.0000", loopback="192.0.2.1/32")
        for name, inside, outside in (("near", 10, 100), ("far", 20, 10)):
            net.link("e", name, inside, subnet=False)
            net.link(name, "core", outside, subnet=False)
        [(router, evidence)] = self.found(net, "level-border-detour", "router", "evidence")
        self.assertEqual(router, "near")
        text = evidence[0]["text"]
        self.assertIn("e to 192.0.2.1/32 costs 110 this way, and 30 by far", text)
        changes = [word for change in text.split("'")[1::2] for word in ("-c", change)]
        self.assertEqual(len(changes), 4)
        self.assertEqual(self.audit(net, *changes)["findings"], [])

    def test_no_detour_where_the_exits_are_equals(self):
        self.assertEqual(self.found(two_areas(), "level-border-detour"), [])

    def test_detour_by_a_summary(self):
        net = summarised()
        net["core"].neighbors[2][1].metric = 15
        [(router, prefix, evidence)] = self.found(net, "level-border-detour", "router", "prefix", "evidence")
        self.assertEqual((router, prefix), ("b1", "172.16.0.0/16"))
        self.assertIn("b3 to 172.16.2.0/24 costs 50 this way, and 35 by b2", evidence[0]["text"])


class Topologies(AuditTest):
    def dual(self):
        net = line("r1", "r2", "r3", topologies=(0, 2))
        for number in (1, 2, 3):
            net.prefix(f"r{number}", f"2001:db8::{number}/128", topology=2)
        return net

    def test_healthy(self):
        self.assert_quiet(self.dual())

    def test_topology_id_zero(self):
        net = self.dual()
        net["r1"].extra[2] += [tlv(222, b"\0\0" + net["r2"].id + b"\0\0\x0a\0"), tlv(235, b"\0\0\0\0\0\1\x08\x0b"),
                               tlv(237, b"\0\0\0\0\0\1\0\x10\x20\x02")]
        self.assertEqual(self.found(net, "mt-id-zero", "subject"), ["TLV 222", "TLV 235", "TLV 237"])

    def test_list_outside_fragment_zero(self):
        for body, expected in ((tlv(229, b"\0\2"), ["r2"]), (tlv(132, bytes(4)), [])):
            capture = pcap([*self.dual().pdus(), lsp(2, lsp_id(2, 1), 1, 3, body)])
            self.assertEqual(self.found(capture, "mt-list-outside-fragment-zero"), expected)

    def test_unlisted_topology(self):
        net = self.dual()
        net.prefix("r3", "192.0.2.0/24", topology=3)
        self.assertEqual(self.found(net, "mt-unlisted-topology", "router", "topology"), [("r3", 3)])

    def test_link_at_one_end_splits_the_topology(self):
        net = self.dual()
        net["r3"].neighbors[2].pop()
        self.assertEqual(self.found(net, "mt-link-one-sided", "router", "subject", "topology"), [("r2", "r3", 2)])
        self.assertEqual(self.found(net, "mt-partitioned", "router", "topology"), [("r3", 2)])
        self.assertEqual(self.found(net, "one-way-adjacency"), [])

    def test_topologies_need_not_be_congruent(self):
        net = self.dual()
        net.link("r1", "r3", topologies=(0,))
        net.router("old")
        net.lan({"old": 10, "r1": 10, "r2": 10})
        self.assert_quiet(net)

    def test_ipv6_in_different_topologies(self):
        net = self.dual()
        net.router("single")
        net.link("r3", "single")
        net.prefix("single", "2001:db8::4/128")
        self.assertEqual(self.found(net, "mt-ipv6-mismatch"), ["single"])
        self.assertIn("same IPv6 mode", self.found(net, "mt-ipv6-mismatch", "remedy")[0])
        net.prefix("r3", "2001:db8::3/128")
        self.assertEqual(self.found(net, "mt-ipv6-mismatch"), [])

    def test_path_through_a_router_without_the_family(self):
        for direct, expected in ((30, [("r2", "IPv6")]), (15, [])):
            net = line("r1", "r2", "r3")
            net.link("r1", "r3", direct)
            net.prefix("r1", "2001:db8::1/128")
            net.prefix("r3", "2001:db8::3/128")
            links = b"".join(net[name].id + b"\0\0\x0a\0" for name in ("r1", "r3"))
            ipv4_only = lsp(2, lsp_id(2), 2, 3, area_tlv("49.0001") + tlv(129, b"\xcc") + tlv(137, b"r2") + tlv(22, links))
            self.assertEqual(self.found(pcap([*net.pdus(), ipv4_only]), "path-lacks-family", "router", "subject"), expected)


class ReverseMetric(AuditTest):
    def rules(self, net):
        return [(each["rule"], each["router"]) for each in self.audit(net)["findings"]]

    def pair(self, back, *tlvs):
        net = Net()
        net.router("r1")
        net.router("r2")
        net.link("r1", "r2", 10, back)
        net.hello("r1", "r2", *tlvs)
        return net

    def test_plain_hello_and_zero_offset(self):
        self.assert_quiet(self.pair(10))
        self.assert_quiet(self.pair(10, reverse_metric(0)))

    def test_in_force(self):
        self.assertEqual(self.rules(self.pair(510, reverse_metric(500))), [("reverse-metric-in-force", "r1")])

    def test_not_reflected(self):
        self.assertEqual(self.rules(self.pair(10, reverse_metric(500))), [("reverse-metric-not-reflected", "r1")])

    def test_narrow_receiver_stops_at_63(self):
        net = line("r1", "r2", narrow=True)
        net["r2"].neighbors[2][0].metric = 63
        net.hello("r1", "r2", reverse_metric(500))
        self.assertEqual(self.rules(net), [("reverse-metric-in-force", "r1")])

    def test_two_in_one_hello(self):
        net = self.pair(10, reverse_metric(500), reverse_metric(600))
        self.assertEqual(self.rules(net), [("reverse-metric-repeated", "r1")])

    def test_whole_lan_on_point_to_point(self):
        net = self.pair(510, reverse_metric(500, whole_lan=True))
        self.assertEqual(self.found(net, "reverse-metric-whole-lan-on-p2p"), ["r1"])

    def test_whole_lan_outranks_a_single_request(self):
        for raised, expected in ((100, [("reverse-metric-in-force", "r2")]),
                                 (0, [("reverse-metric-not-reflected", name) for name in ("r2", "r3")])):
            net = Net()
            for name in ("r1", "r2", "r3"):
                net.router(name)
            lan = net.lan({"r1": 10, "r2": 10, "r3": 10})
            for entry in lan.neighbors[2]:
                entry.metric = raised
            net.hello("r2", lan.name, reverse_metric(100, whole_lan=True))
            net.hello("r3", lan.name, reverse_metric(900))
            self.assertEqual(self.rules(net), expected)

    def test_in_an_lsp(self):
        net = self.pair(10)
        net["r2"].extra[2].append(reverse_metric(5))
        self.assertEqual(self.rules(net), [("reverse-metric-in-lsp", "r2")])

    def test_receiver_out_of_view(self):
        self.assert_not_checked(self.pair(10, reverse_metric(500)).pcap(without=["r2"]), "reverse-metric-not-reflected")

    def test_a_change_outdates_the_hello(self):
        for change in ("link-down r1 r2", "reverse-metric r1 r2 0"):
            result = self.audit(self.pair(510, reverse_metric(500)), "-c", change)
            self.assertNotIn("reverse-metric", str([each["rule"] for each in result["findings"]]))


class Database(AuditTest):
    def test_one_way_adjacency(self):
        net = line("r1", "r2", "r3")
        net.claim("r1", "r3", 10, 2)
        self.assertEqual(self.found(net, "one-way-adjacency", "router", "subject"), [("r1", "r3")])
        self.assertEqual(self.found(net.pcap(without=["r3"]), "one-way-adjacency"), [])

    def test_half_flooded_only_near_the_end_of_a_capture(self):
        net = line("r1", "r2", "r3")
        net.claim("r1", "r3", 10, 2)
        self.assertIn("half flooded", self.found(net, "one-way-adjacency", "caveat")[0])
        early = net.pcap()
        net.hello("r1", "r2")
        later = pcap(net.hellos, START + 60)[24:]
        self.assertEqual(self.found(early + later, "one-way-adjacency", "router", "caveat"), [("r1", None)])

    def test_dead_router_gets_one_note(self):
        net = line("r1", "r2", "r3", levels=(1, 2))
        net["r3"].overload = True
        for level in (1, 2):
            cut(net, "r2", "r3", level)
        self.assertEqual([(each["rule"], each["router"], each["severity"]) for each in self.audit(net)["findings"]],
                         [("unreachable-router", "r3", "note")])

    def test_old_pseudonode_is_ordinary(self):
        net = line("r1", "r2")
        lan = net.lan({"r1": 10, "r2": 10})
        for name in ("r1", "r2"):
            cut(net, name, lan.name, 2)
        self.assert_quiet(net)

    def test_metric_styles(self):
        net = line("r1", "r2")
        net["r1"].neighbors[2][0].narrow = True
        self.assertEqual(self.found(net, "metric-style-mismatch"), ["r1"])
        net["r2"].narrow = True
        net.claim("r2", "r1", 10, 2)
        self.assert_quiet(net)

    def test_partitions(self):
        for level, rule in ((1, "area-partitioned"), (2, "level-2-partitioned")):
            net = line("r1", "r2", "r3", "r4", "r5", levels=(level,))
            self.assert_quiet(net)
            self.assert_not_checked(net.pcap(without=["r3"]), rule)
            cut(net, "r3", "r4", level)
            cut(net, "r4", "r3", level)
            self.assertEqual(self.found(net, rule, "router", "severity"), [("r4", "warning")])

    def test_link_in_one_level_is_only_a_note(self):
        net = line("r1", "r2", levels=(1, 2))
        net.router("r3", (1, 2))
        net.link("r2", "r3", level=2)
        self.assertEqual(self.found(net, "area-partitioned", "router", "severity"), [("r3", "note")])

    def test_duplicate_system_id(self):
        for name, expected in ((b"twin", ["r2"]), (b"R2.example.net", [])):
            capture = pcap([*line("r1", "r2").pdus(), lsp(2, lsp_id(2, 1), 1, 3, tlv(137, name))])
            self.assertEqual(len(self.found(capture, "duplicate-system-id")), len(expected))
        net = line("r1", "r2")
        net.claim("r2", "r2", 10, 2)
        self.assertEqual(self.found(net, "duplicate-system-id"), ["r2"])

    def test_duplicate_hostname_and_router_id(self):
        net = line("r1", "r2", "r3", levels=(1, 2))
        for name, address in (("r1", "10.0.0.1"), ("r2", "10.0.0.2"), ("r3", "10.0.0.3")):
            net[name].router_id = address
        self.assert_quiet(net)
        net["r3"].router_id, net["r3"].name = "10.0.0.1", "R1"
        self.assertEqual(len(self.found(net, "duplicate-hostname")), 1)
        self.assertEqual(self.found(net, "duplicate-router-id", "subject"), ["10.0.0.1"])
        for level in (1, 2):
            cut(net, "r2", "r3", level)
        self.assertEqual([each["rule"] for each in self.audit(net)["findings"]], ["unreachable-router"])

    def test_fragment_zero(self):
        rest = [*line("r1", "r2").pdus(), lsp(2, lsp_id(9, 3), 1, 3, tlv(132, bytes(4)))]
        purge = lsp(2, lsp_id(9), 2, 3, b"", lifetime=0)
        self.assertEqual(self.found(pcap([*rest, purge]), "missing-fragment-zero", "severity"), ["warning"])
        self.assertEqual(self.found(pcap(rest), "missing-fragment-zero", "severity"), ["note"])
        self.assert_quiet(pcap([*line("r1", "r2").pdus(), lsp(2, lsp_id(2, 3), 1, 3, b"")]))

    def test_checksum(self):
        good = lsp(2, lsp_id(2), 5, 3, tlv(137, b"r2"))
        pdus = line("r1", "r2").pdus()
        self.assertEqual(self.found(pcap([*pdus, good[:-1] + b"x"]), "bad-checksum", "router", "severity"), [("r2", "warning")])
        purge = good[:10] + struct.pack("!H", 0) + good[12:24] + bytes(2) + good[26:]
        self.assertEqual(self.found(pcap([*pdus, purge]), "bad-checksum"), [])

    def test_malformed_tlv(self):
        net = line("r1", "r2")
        net["r2"].extra[2].append(tlv(199, b"not known"))
        self.assert_quiet(net)
        net["r2"].extra[2].append(tlv(134, b"\1\2\3"))
        self.assertEqual(self.found(net, "malformed-tlv", "router", "subject"), [("r2", "TLV 134")])

    def test_left_behind(self):
        net = line("r1", "r2", "r3")
        net["r1"].neighbors[2][0].metric = LAST_RESORT - 1
        self.assert_quiet(net)
        net["r1"].neighbors[2][0].metric = LAST_RESORT
        net["r3"].overload = True
        self.assertEqual(self.found(net, "last-resort-metric", "router", "subject"), [("r1", "r2")])
        self.assertEqual(self.found(net, "overloaded-router"), ["r3"])

    def test_purges_alone_check_nothing(self):
        purge = pcap([lsp(2, lsp_id(1), 2, 3, b"", lifetime=0)])
        for rule in ("black-hole", "internal-with-external-metric"):
            self.assert_not_checked(purge, rule)
        self.json("audit", "--require-complete", self.capture(purge), status=1)


class Table(AuditTest):
    def test_manual_has_every_rule_with_its_severity_and_reference(self):
        manual = " ".join((ROOT / "man/isiscope-rules.7").read_text().split())
        entries = {entry.split()[0]: entry for entry in manual.split(".Sh RULES")[1].split(".It Cm ")[1:]}
        rules = self.json("list", "rules")["rules"]
        self.assertEqual(list(entries), [rule["rule"] for rule in rules])
        for rule in rules:
            self.assertIn(f"Pq {rule['severity']} ", entries[rule["rule"]])
            if not rule["rule"].startswith("policy-"):
                self.assertIn(rule["reference"], entries[rule["rule"]])

    def test_only_loss_and_policy_are_errors(self):
        self.assertEqual([rule["rule"] for rule in self.json("list", "rules")["rules"] if rule["severity"] == "error"],
                         ["down-route-readvertised", "leak-without-down-bit", "internal-with-external-metric",
                          "forwarding-loop", "black-hole", "policy-leak-forbidden", "policy-leak-missing",
                          "policy-unreachable"])
