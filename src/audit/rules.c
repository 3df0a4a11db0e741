/* The table of audit rules. */
#include "audit/rules.h"

const struct rule_spec rule_specs[RULE_COUNT] = {
    [RULE_DOWN_ROUTE_READVERTISED] =
        {"down-route-readvertised", SEVERITY_ERROR,
         "a router advertises in L2 a prefix that it can have learned only from an L1 down route",
         "RFC 5302 section 2", "a down route must not go back into L2; traffic can loop",
         "Check the router's L1-to-L2 export policy, and that its software knows the up/down bit."},
    [RULE_LEAK_WITHOUT_DOWN_BIT] =
        {"leak-without-down-bit", SEVERITY_ERROR,
         "an L1L2 router advertises in L1, with the up/down bit clear, a prefix that it derives from L2",
         "RFC 5302 section 2",
         "a route leaked down must carry the bit, or other border routers prefer it and leak it back up",
         "Check how the router passes the prefix into L1: redistribution through another protocol loses the "
         "bit."},
    [RULE_INTERNAL_WITH_EXTERNAL_METRIC] = {"internal-with-external-metric", SEVERITY_ERROR,
                                            "a TLV 128 entry has the external metric type",
                                            "RFC 5302 section 3.3", "routers must ignore such an entry",
                                            "Check the metric type in the router's redistribution policy."},
    [RULE_FORWARDING_LOOP] = {"forwarding-loop", SEVERITY_ERROR,
                              "hop-by-hop forwarding towards a prefix comes back to a router",
                              "RFC 5302 section 2", "traffic circles until its TTL runs out",
                              "Run 'isiscope explain' at each router on the loop, and mend the leak or "
                              "metric that turns it back."},
    [RULE_BLACK_HOLE] =
        {"black-hole", SEVERITY_ERROR,
         "forwarding towards a prefix reaches a router that has no route, while another way delivers",
         "RFC 1195 section 3.10.1", "traffic that follows a route to this router is dropped",
         "Check the router's L2 adjacencies, and whether its attached bit is forced."},
    [RULE_DOWN_BIT_IN_L2] =
        {"down-bit-in-l2", SEVERITY_WARNING, "an L2 advertisement has the up/down bit",
         "RFC 5302 section 3.3, RFC 7775 section 2",
         "routers should ignore the bit in L2, but those that follow RFC 5308 rank the route lower, which "
         "can loop",
         "Check that it comes from redistribution between instances, and that all routers follow RFC 7775."},
    [RULE_DOWN_BIT_FROM_L1_ROUTER] =
        {"down-bit-from-l1-router", SEVERITY_WARNING, "a router that is not in L2 sets the up/down bit",
         "RFC 5302 section 2",
         "only an L1L2 router sets the bit; the prefix ranks below L2 routes and never leaves the area",
         "Check the router's redistribution policy."},
    [RULE_LEAK_CHANGES_TYPE] =
        {"leak-changes-type", SEVERITY_WARNING,
         "a leak moves a prefix between TLV 128 and 130, or changes its metric type",
         "RFC 5302 sections 2.2 and 3.1",
         "a leak must keep both, or routers in the two levels rank the prefix differently",
         "Check the router's leaking policy for a metric type that it sets."},
    [RULE_LEAK_WITHOUT_SOURCE] =
        {"leak-without-source", SEVERITY_WARNING,
         "a router advertises a prefix down, but has no L2 route within that prefix", "RFC 5302 section 3.3",
         "the advertisement draws traffic that the router may not be able to deliver",
         "Check for a static route or an aggregate that keeps the advertisement alive."},
    [RULE_LEAK_OF_UNUSED_ROUTE] = {"leak-of-unused-route", SEVERITY_WARNING,
                                   "a router leaks up an L1 route that it does not use itself",
                                   "RFC 5302 section 3.3",
                                   "a router should leak up only routes that it forwards by",
                                   "Check the router's L1-to-L2 export policy."},
    [RULE_LEAK_ACROSS_TOPOLOGIES] =
        {"leak-across-topologies", SEVERITY_WARNING, "a leak's only source is in another topology",
         "RFC 5120 section 4",
         "leaks must stay within a topology; traffic may find no route beyond the router",
         "Check the address family and topology of the router's leaking policy."},
    [RULE_LEAK_ASYMMETRIC] =
        {"leak-asymmetric", SEVERITY_WARNING, "only some of an area's attached routers leak a prefix down",
         "RFC 5302 section 1",
         "the longest match draws all the area's traffic to those that leak it, past nearer exits",
         "Give the area's border routers the same leaking policy."},
};
