/* The table of audit rules. */
#include "policy/rules.h"

#include "base/text.h"

const struct rule_spec rule_specs[RULE_COUNT] = {
    [RULE_DOWN_ROUTE_READVERTISED] =
        {"down-route-readvertised", SEVERITY_ERROR, false,
         "a router advertises in L2 a prefix that it can have learned only from an L1 down route",
         "RFC 5302 section 2", "a down route must not go back into L2; traffic can loop",
         "Check the router's L1-to-L2 export policy, and that its software knows the up/down bit."},
    [RULE_LEAK_WITHOUT_DOWN_BIT] =
        {"leak-without-down-bit", SEVERITY_ERROR, false,
         "an L1L2 router advertises in L1, with the up/down bit clear, a prefix that it derives from L2",
         "RFC 5302 section 2",
         "a route leaked down must carry the bit, or other border routers prefer it and leak it back up",
         "Check how the router passes the prefix into L1: redistribution through another protocol loses the "
         "bit."},
    [RULE_INTERNAL_WITH_EXTERNAL_METRIC] = {"internal-with-external-metric", SEVERITY_ERROR, false,
                                            "a TLV 128 entry has the external metric type",
                                            "RFC 5302 section 3.3", "routers must ignore such an entry",
                                            "Check the metric type in the router's redistribution policy."},
    [RULE_FORWARDING_LOOP] = {"forwarding-loop", SEVERITY_ERROR, true,
                              "hop-by-hop forwarding towards a prefix comes back to a router",
                              "RFC 5302 section 2", "traffic circles until its TTL runs out",
                              "Run 'isiscope explain' at each router on the loop, and mend the leak or "
                              "metric that turns it back."},
    [RULE_BLACK_HOLE] =
        {"black-hole", SEVERITY_ERROR, true,
         "forwarding towards a prefix reaches a router that has no route, while another way delivers",
         "RFC 1195 section 3.10.1", "traffic that follows a route to this router is dropped",
         "Check the router's L2 adjacencies, and whether its attached bit is forced."},
    [RULE_DOWN_BIT_IN_L2] =
        {"down-bit-in-l2", SEVERITY_WARNING, false, "an L2 advertisement has the up/down bit",
         "RFC 5302 section 3.3, RFC 7775 section 2",
         "routers should ignore the bit in L2, but those that follow RFC 5308 rank the route lower, which "
         "can loop",
         "Check that it comes from redistribution between instances, and that all routers follow RFC 7775."},
    [RULE_DOWN_BIT_FROM_L1_ROUTER] =
        {"down-bit-from-l1-router", SEVERITY_WARNING, false,
         "a router that is not in L2 sets the up/down bit", "RFC 5302 section 2",
         "only an L1L2 router sets the bit; the prefix ranks below L2 routes and never leaves the area",
         "Check the router's redistribution policy."},
    [RULE_LEAK_CHANGES_TYPE] =
        {"leak-changes-type", SEVERITY_WARNING, false,
         "a leak moves a prefix between TLV 128 and 130, or changes its metric type",
         "RFC 5302 sections 2.2 and 3.1",
         "a leak must keep both, or routers in the two levels rank the prefix differently",
         "Check the router's leaking policy for a metric type that it sets."},
    [RULE_LEAK_WITHOUT_SOURCE] =
        {"leak-without-source", SEVERITY_WARNING, true,
         "a router advertises a prefix down, but has no L2 route within that prefix", "RFC 5302 section 3.3",
         "the advertisement draws traffic that the router may not be able to deliver",
         "Check for a static route or an aggregate that keeps the advertisement alive."},
    [RULE_LEAK_OF_UNUSED_ROUTE] = {"leak-of-unused-route", SEVERITY_WARNING, false,
                                   "a router leaks up an L1 route that it does not use itself",
                                   "RFC 5302 section 3.3",
                                   "a router should leak up only routes that it forwards by",
                                   "Check the router's L1-to-L2 export policy."},
    [RULE_LEAK_ACROSS_TOPOLOGIES] =
        {"leak-across-topologies", SEVERITY_WARNING, false, "a leak's only source is in another topology",
         "RFC 5120 section 4",
         "leaks must stay within a topology; traffic may find no route beyond the router",
         "Check the address family and topology of the router's leaking policy."},
    [RULE_LEAK_ASYMMETRIC] =
        {"leak-asymmetric", SEVERITY_WARNING, true,
         "only some of an area's attached routers leak a prefix down", "RFC 5302 section 1",
         "the longest match draws all the area's traffic to those that leak it, past nearer exits",
         "Give the area's border routers the same leaking policy."},
    [RULE_POLICY_LEAK_FORBIDDEN] =
        {"policy-leak-forbidden", SEVERITY_ERROR, false, "a leak that the policy denies, or does not allow",
         "isiscope-policy(5)", "the network leaks more than it is meant to",
         "Correct the router's leaking policy or, if the leak is meant, allow it in the policy file."},
    [RULE_POLICY_LEAK_MISSING] =
        {"policy-leak-missing", SEVERITY_ERROR, true,
         "a border router has a route that the policy says it must leak, and does not leak it",
         "isiscope-policy(5)", "the other level lacks a route that it is meant to have",
         "Correct the router's leaking policy, or narrow the require-leak statement."},
    [RULE_POLICY_UNREACHABLE] = {"policy-unreachable", SEVERITY_ERROR, true,
                                 "forwarding that the policy requires is dropped, or loops, on some branch",
                                 "isiscope-policy(5)", "traffic that must arrive does not",
                                 "Run 'isiscope path' to the destination to see each hop."},
    [RULE_POLICY_UNMATCHED] =
        {"policy-unmatched", SEVERITY_WARNING, false,
         "a policy statement names a router, area, topology or prefix that the network does not have",
         "isiscope-policy(5)", "a statement that matches nothing protects nothing",
         "Correct the statement, or remove it."},
    [RULE_SUMMARY_UNREACHABLE] =
        {"summary-unreachable", SEVERITY_WARNING, true,
         "a summary in L2 draws traffic to a router that cannot reach part of it", "RFC 1195 section 3.2",
         "a router discards what it has no longer route for within its summary",
         "Restore the router's L1 path to that part, or leak its prefixes up beside the summary."},
    [RULE_AREA_NOT_ATTACHED] =
        {"area-not-attached", SEVERITY_WARNING, true,
         "an area has no attached router and no default route, and lacks routes that L2 has",
         "RFC 1195 section 3.10.1", "L1 routers leave their area only by a default route or a leak",
         "Check the L2 adjacencies and the attached bit of the area's border routers, or advertise a "
         "default."},
    [RULE_LEAK_METRIC_CAPPED] =
        {"leak-metric-capped", SEVERITY_NOTE, false,
         "border routers at different distances all leak a prefix at the narrow cap of 63",
         "RFC 1195 section 3.2", "routers cannot tell the better way across the border from the worse",
         "Move to wide metrics, or lower the link metrics on the path."},
    [RULE_LEAK_EXTERNAL_METRIC] = {"leak-external-metric", SEVERITY_NOTE, false,
                                   "a route with the external metric type is leaked", "RFC 5302 section 2.2",
                                   "ties then go to the nearest border router, not to the nearest origin",
                                   "Use the internal metric type for prefixes that leave their level."},
    [RULE_LEVEL_BORDER_DETOUR] =
        {"level-border-detour", SEVERITY_NOTE, false,
         "traffic that follows a default route or a summary crosses the border at a costlier router",
         "RFC 5302 section 1.1",
         "a default or a summary hides which border router is nearer to the destination",
         "Try the leaks above with 'isiscope whatif', or accept the longer paths."},
    [RULE_MT_ID_ZERO] =
        {"mt-id-zero", SEVERITY_WARNING, false, "TLV 222, 235 or 237 has topology ID 0",
         "RFC 5120 sections 7.2 to 7.4", "routers must ignore such a TLV",
         "Report it to the vendor of the router's software: topology 0 belongs in TLVs 22, 135 and 236."},
    [RULE_MT_LIST_OUTSIDE_FRAGMENT_ZERO] =
        {"mt-list-outside-fragment-zero", SEVERITY_WARNING, false,
         "TLV 229 is in another fragment than number 0", "RFC 5120 section 7.1",
         "routers must ignore it there, with its topologies and their overload and attached bits",
         "Report it to the vendor of the router's software."},
    [RULE_MT_UNLISTED_TOPOLOGY] =
        {"mt-unlisted-topology", SEVERITY_WARNING, false,
         "a router has neighbours or prefixes in a topology that its TLV 229 does not list",
         "RFC 5120 sections 3 and 7.1", "the router is not in that topology, so those entries are ignored",
         "Check which topologies the router has enabled."},
    [RULE_MT_LINK_ONE_SIDED] = {"mt-link-one-sided", SEVERITY_WARNING, true,
                                "a point-to-point link is in a topology at one end only",
                                "RFC 5120 section 6",
                                "each topology has its own two-way check, so that one does not use the link",
                                "Enable the topology at both ends of the link, or at neither."},
    [RULE_MT_PARTITIONED] =
        {"mt-partitioned", SEVERITY_WARNING, true,
         "routers of one area, or of L2, have no usable path between them in a topology that both list",
         "RFC 5120 section 6", "each topology is routed over its own links only",
         "Enable the topology on a link that joins the parts, and check for links at the maximum metric."},
    [RULE_MT_IPV6_MISMATCH] =
        {"mt-ipv6-mismatch", SEVERITY_WARNING, false,
         "a router has IPv6 in topology 0, and its neighbour in topology 2", "RFC 5120 sections 6 and 7.5",
         "neither computes a route to the other's IPv6 prefixes",
         "Give the router and its neighbours the same IPv6 mode: single-topology or multi-topology."},
    [RULE_PATH_LACKS_FAMILY] =
        {"path-lacks-family", SEVERITY_WARNING, false,
         "a route's next hop does not list the route's address family among its protocols",
         "RFC 1195 section 4.5",
         "shortest paths ignore address families, and a router discards what it cannot forward",
         "Enable the family on the router, or give the family a topology of its own."},
    [RULE_REVERSE_METRIC_REPEATED] =
        {"reverse-metric-repeated", SEVERITY_WARNING, false, "a hello has more than one reverse metric TLV",
         "RFC 8500 section 2", "the receiver must ignore them all, so the link is not drained",
         "Report it to the vendor of the router's software, and raise the metric at the far end by hand."},
    [RULE_REVERSE_METRIC_WHOLE_LAN_ON_P2P] =
        {"reverse-metric-whole-lan-on-p2p", SEVERITY_WARNING, false,
         "a point-to-point hello has a reverse metric with the W bit", "RFC 8500 section 2",
         "the bit must be clear there; the receiver must ignore it, and applies the offset as usual",
         "Remove the whole-LAN option from the router's interface."},
    [RULE_REVERSE_METRIC_IN_LSP] = {"reverse-metric-in-lsp", SEVERITY_WARNING, false,
                                    "an LSP has a reverse metric TLV",
                                    "RFC 8500 section 2, RFC 8918 section 3.1",
                                    "it belongs in hellos, and is ignored anywhere else",
                                    "Report it to the vendor of the router's software."},
    [RULE_REVERSE_METRIC_NOT_REFLECTED] =
        {"reverse-metric-not-reflected", SEVERITY_WARNING, true,
         "the receiver of a reverse metric advertises a metric below the offset",
         "RFC 8500 sections 3.1 and 3.5",
         "a receiver may ignore the request, and then traffic still comes in over the link",
         "Before any work on the link, have the receiver accept reverse metrics, or raise its metric by "
         "hand."},
    [RULE_REVERSE_METRIC_IN_FORCE] = {"reverse-metric-in-force", SEVERITY_NOTE, false,
                                      "a router signals a reverse metric", "RFC 8500 section 3.5",
                                      "it is meant to last only for a maintenance window",
                                      "If the work is over, remove it from the router's interface."},
    [RULE_LEVEL_2_PARTITIONED] =
        {"level-2-partitioned", SEVERITY_WARNING, true, "L2 is in parts that no L2 link joins",
         "RFC 1195 section 1.2", "L2 must be connected, and no path through an area mends it",
         "Restore an L2 adjacency between the parts, or check that the inputs are of one network."},
    [RULE_AREA_PARTITIONED] =
        {"area-partitioned", SEVERITY_WARNING, true,
         "routers with the same area address are in parts that no L1 link joins", "ISO 10589 section 7.2.10",
         "the parts reach each other only through L2, and a summary or the attached bit may be wrong for "
         "them",
         "Restore an L1 adjacency between the parts, or give each its own area address."},
    [RULE_ONE_WAY_ADJACENCY] = {"one-way-adjacency", SEVERITY_WARNING, true,
                                "a router or a LAN lists a neighbour that does not list it",
                                "ISO 10589 section 7.2.8.2", "a link is used only if both ends report it",
                                "Check the state of the adjacency at both ends."},
    [RULE_METRIC_STYLE_MISMATCH] =
        {"metric-style-mismatch", SEVERITY_WARNING, false,
         "a router with only narrow metrics has a neighbour with only wide ones", "RFC 3787 section 5",
         "a router that does not accept the other style cannot use the link, or anything behind it",
         "Move the router to wide metrics, by way of the transition style."},
    [RULE_DUPLICATE_SYSTEM_ID] =
        {"duplicate-system-id", SEVERITY_WARNING, true,
         "the LSPs of one system ID give different hostnames, or name that ID as a neighbour",
         "ISO 10589 section 7.3.16.2", "two routers with one ID keep replacing each other's LSPs",
         "Check that no other router has the router's NET."},
    [RULE_DUPLICATE_HOSTNAME] = {"duplicate-hostname", SEVERITY_WARNING, false,
                                 "two routers advertise the same hostname", "RFC 5301 section 3",
                                 "displays and logs cannot tell them apart",
                                 "Give each router its own hostname."},
    [RULE_DUPLICATE_ROUTER_ID] = {"duplicate-router-id", SEVERITY_WARNING, false,
                                  "two routers advertise the same traffic engineering router ID",
                                  "RFC 5305 section 4.3, RFC 6119 section 4.1",
                                  "traffic engineering takes them for one router",
                                  "Give each router its own router ID."},
    [RULE_MISSING_FRAGMENT_ZERO] = {"missing-fragment-zero", SEVERITY_WARNING, true,
                                    "a router or a LAN has live LSP fragments, but no live fragment 0",
                                    "ISO 10589 section 7.2.5",
                                    "without fragment 0 the others count for nothing",
                                    "Check whether the router is restarting, or has left fragments behind."},
    [RULE_BAD_CHECKSUM] = {"bad-checksum", SEVERITY_WARNING, false, "a live LSP has a wrong or zero checksum",
                           "RFC 3719 sections 7 and 8", "routers drop such a copy, and keep what they had",
                           "Check the link where it was captured, and the router that sent it there."},
    [RULE_MALFORMED_TLV] =
        {"malformed-tlv", SEVERITY_WARNING, false,
         "a TLV or sub-TLV of an LSP does not have the layout of its type", "RFC 8918 section 4",
         "routers ignore what is malformed, and may differ in how much",
         "Look at it with 'isiscope decode', and report it to the vendor of the router's software."},
    [RULE_UNREACHABLE_ROUTER] =
        {"unreachable-router", SEVERITY_NOTE, true,
         "a router's LSP is still there, but none of its neighbours lists it any more",
         "ISO 10589 section 7.2.8.2", "the LSP of a router that has gone stays until its lifetime runs out",
         "If the router should be up, check it and its links."},
    [RULE_OVERLOADED_ROUTER] = {"overloaded-router", SEVERITY_NOTE, false, "a router sets the overload bit",
                                "RFC 3787 section 4", "it carries no transit traffic",
                                "If that is left over from maintenance, clear the router's overload bit."},
    [RULE_LAST_RESORT_METRIC] = {"last-resort-metric", SEVERITY_NOTE, false,
                                 "a link has the wide metric 2^24-2 or 2^24-1",
                                 "RFC 8500 section 2, RFC 5305 section 3",
                                 "the link is used only when no other path is left or, at 2^24-1, never",
                                 "If that is left over from maintenance, restore the metric."},
};

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"off", "note", "warning", "error"};
    return names[severity];
}

bool rule_parse(const char *name, enum rule *rule, struct error *error)
{
    struct nearest nearest = {.word = name};
    for (*rule = 0; *rule < RULE_COUNT; ++*rule) {
        if (text_same(name, rule_specs[*rule].name))
            return true;
        nearest_offer(&nearest, rule_specs[*rule].name);
    }
    if (nearest.best)
        return FAIL(error, "unknown rule '%s'; did you mean '%s'?", name, nearest.best);
    return FAIL(error, "unknown rule '%s'; 'isiscope list rules' lists them", name);
}
