/* The reverse metrics (RFC 8500) in each router's last hellos, and whether the LSPs show them. */
#include "audit/auditor.h"
#include "topo/links.h"

/* A hello with a reverse metric, and what the input has of its ends. */
struct request {
    const struct hello *hello;
    uint32_t sender; /* or NONE */
    uint32_t peer;   /* the neighbour or the pseudonode; or NONE */
    unsigned level;  /* of a LAN hello; else 0 */
    const char *sender_name;
    const char *peer_name;
};

static struct request read_request(struct auditor *auditor, const struct hello *hello)
{
    const struct network *network = auditor->network;
    bool lan = hello->pdu_type != PDU_P2P_HELLO;
    node_id peer = lan ? hello->lan_id : node_id_of(hello->neighbor, 0);
    struct request request = {.hello = hello,
                              .sender = router_of(network, node_id_of(hello->sender, 0)),
                              .peer =
                                  lan || hello->has_neighbor ? catalog_node(network->catalog, peer) : NONE,
                              .level = lan ? 1U + (hello->pdu_type == PDU_L2_LAN_HELLO) : 0,
                              .peer_name = "its neighbour"};
    request.sender_name = request.sender != NONE ? node_label(network, request.sender)
                                                 : phrase(auditor, "%s", system_id_text(hello->sender).text);
    if (lan || hello->has_neighbor)
        request.peer_name = phrase(auditor, "%s%s", lan ? "the DIS of LAN " : "",
                                   request.peer != NONE ? node_label(network, request.peer)
                                   : lan                ? node_id_text(peer).text
                                                        : system_id_text(hello->neighbor).text);
    return request;
}

static struct finding *report_request(struct auditor *auditor, enum rule rule, const struct request *request,
                                      const char *message)
{
    const struct reverse_metric *reverse = &request->hello->reverse;
    struct finding *finding =
        report(auditor, rule, request->sender, NONE, request->level, "%s %s", request->sender_name, message);
    if (request->sender != NONE && request->peer != NONE)
        set_peer(auditor, finding, request->peer);
    else
        finding->subject = phrase(auditor, "%s to %s", request->sender_name, request->peer_name);
    cite(auditor, finding, request->hello->source, "hello of %s, TLV 16, offset %u%s%s%s",
         request->sender_name, reverse->offset,
         reverse->has_te_offset ? phrase(auditor, ", TE offset %u", reverse->te_offset) : "",
         reverse->whole_lan ? ", W bit" : "", reverse->unreachable ? ", U bit" : "");
    return finding;
}

static const struct link *find_link(const struct links *links, const struct request *request)
{
    if (request->sender == NONE)
        return NULL;
    struct link_indices indices = router_links(links, request->sender);
    FOR_EACH (const uint32_t, index, indices) {
        const struct link *link = &links->all.items[*index];
        if (request->level ? request->peer != NONE && link->pseudonode[request->level - 1] == request->peer
                           : link_end_of(link, request->sender)->hello == request->hello)
            return link;
    }
    return NULL;
}

/* An entry that the request should have raised, but that is below its offset; or NULL. */
static const struct link_entry *find_unraised(const struct link *link, const struct link_end *sender,
                                              const struct reverse_metric *reverse, unsigned level)
{
    FOR_EACH (const struct link_end, end, link->ends) {
        if (link->lan ? end != sender && !reverse->whole_lan : end == sender)
            continue;
        struct link_entries entries = link->lan ? end->lan_entries : end->entries;
        FOR_EACH (const struct link_entry, own, entries) {
            uint32_t limit = tlv_is_narrow(own->entry->tlv) ? MAX_NARROW_METRIC : LAST_RESORT_METRIC;
            if ((level == 0 || own->level == level) && own->entry->metric < MIN(reverse->offset, limit))
                return own;
        }
    }
    return NULL;
}

/* The DIS follows one request with the W bit, in place of all others (RFC 8500 3.3). */
static bool is_outranked(const struct link *link, const struct link_end *sender, unsigned level)
{
    FOR_EACH (const struct link_end, end, link->ends) {
        const struct hello *hello = end->hello;
        if (link->lan && end != sender && hello && hello->reverse_metric_count == 1 &&
            hello->reverse.whole_lan && !find_unraised(link, end, &hello->reverse, level))
            return true;
    }
    return false;
}

static bool was_changed(const struct network *network, uint32_t node)
{
    bool changed = false;
    for (unsigned level = 1; node != NONE && level <= 2; level++) {
        FOR_EACH (const struct lsp *const, lsp, node_presence(network, node, level)->lsps)
            changed |= (*lsp)->changed;
    }
    return changed;
}

/* Returns whether the request is in force, as far as the input shows. */
static bool check_reflected(struct auditor *auditor, const struct links *links, const struct request *request)
{
    const struct network *network = auditor->network;
    const struct link *link = find_link(links, request);
    /* A hello says nothing of the network after a change to its link. */
    if (!link && was_changed(network, request->sender))
        return false;
    if (!link) {
        not_checked(auditor, RULE_REVERSE_METRIC_NOT_REFLECTED,
                    "the LSPs in the input do not show on which link %s signals to %s", request->sender_name,
                    request->peer_name);
        return true;
    }
    const struct link_end *sender = link_end_of(link, request->sender);
    const struct link_entry *low = find_unraised(link, sender, &request->hello->reverse, request->level);
    if (!low)
        return true;
    uint32_t holder = link->lan ? request->peer : link->ends.items[sender == link->ends.items].router;
    const struct gap *gap = own_gap(auditor, holder, low->level);
    if (is_outranked(link, sender, request->level))
        return false;
    if (entry_lsp(network, holder, low->entry)->changed) {
        not_checked(auditor, RULE_REVERSE_METRIC_NOT_REFLECTED, "the hello of %s is from before the change",
                    request->sender_name);
        return false;
    }
    if (gap) {
        not_checked(auditor, RULE_REVERSE_METRIC_NOT_REFLECTED, "%s",
                    gap_text(network, gap, &auditor->audit->arena));
        return true;
    }
    struct finding *finding =
        report_request(auditor, RULE_REVERSE_METRIC_NOT_REFLECTED, request,
                       phrase(auditor, "asks %s to add %u to its metric, which is still %u",
                              request->peer_name, request->hello->reverse.offset, low->entry->metric));
    cite_neighbor(auditor, finding, holder, low->entry);
    return false;
}

static void check_request(struct auditor *auditor, const struct links *links, const struct hello *hello)
{
    struct request request = read_request(auditor, hello);
    const struct reverse_metric *reverse = &hello->reverse;
    if (hello->reverse_metric_count > 1) {
        report_request(auditor, RULE_REVERSE_METRIC_REPEATED, &request,
                       phrase(auditor, "sends %u reverse metrics in one hello to %s",
                              hello->reverse_metric_count, request.peer_name));
        return;
    }
    if (reverse->whole_lan && request.level == 0)
        report_request(auditor, RULE_REVERSE_METRIC_WHOLE_LAN_ON_P2P, &request,
                       phrase(auditor, "sets the W bit on its point-to-point link to %s", request.peer_name));
    if ((reverse->offset > 0 || reverse->te_offset > 0) && check_reflected(auditor, links, &request))
        report_request(
            auditor, RULE_REVERSE_METRIC_IN_FORCE, &request,
            phrase(auditor, "asks %s to add %u to its metric towards %s", request.peer_name, reverse->offset,
                   reverse->whole_lan && request.level ? "every router there" : request.sender_name));
}

void check_reverse_metrics(struct auditor *auditors)
{
    struct links *links = NULL;
    FOR_EACH (const struct hello, hello, auditors->network->lsdb.hellos) {
        if (hello->reverse_metric_count == 0)
            continue;
        links = links ? links : links_build(auditors->network, NONE);
        check_request(auditors, links, hello);
    }
    links_free(links);
}
