/* The hostnames heard so far. */
#include "lsdb/heard_names.h"

#include "base/out.h"

static struct system_name *find(const struct heard_names *heard, system_id id)
{
    struct hash_probe probe = hash_probe(&heard->index, hash_mix(0, id));
    for (uint32_t i; (i = hash_next(&probe)) != NONE;) {
        if (heard->names.items[i].id == id)
            return &heard->names.items[i];
    }
    return NULL;
}

const struct system_name *heard_names_find(const struct heard_names *heard, system_id id)
{
    return find(heard, id);
}

struct system_name *heard_names_set(struct heard_names *heard, system_id id, struct bytes hostname)
{
    struct system_name *name = find(heard, id);
    if (!name) {
        hash_index_add(&heard->index, hash_mix(0, id), (uint32_t)heard->names.count);
        VEC_PUSH(heard->names, (struct system_name){.id = id});
        name = &LAST(heard->names);
    }
    struct out printable = out_to_memory();
    out_printable(&printable, hostname);
    free((void *)name->hostname);
    name->hostname = out_string(&printable);
    return name;
}

struct bytes heard_names_news(const struct heard_names *heard, const struct pdu *pdu)
{
    /* The name in a purge is that of the router that purged it (RFC 6232 3). */
    if (pdu->fault || !pdu_is_lsp(pdu) || pdu->lifetime == 0 || node_pseudonode(lsp_node(pdu->id)) != 0)
        return (struct bytes){0};
    struct bytes hostname = pdu_hostname(pdu);
    const struct system_name *known = find(heard, pdu->sender);
    if (hostname.size == 0 || (known && strlen(known->hostname) == hostname.size &&
                               memcmp(known->hostname, hostname.data, hostname.size) == 0))
        return (struct bytes){0};
    return pdu_checksum_ok(pdu) ? hostname : (struct bytes){0};
}

void heard_names_add_reading(struct heard_names *heard, const struct reading *reading)
{
    FOR_EACH (struct lsp *const, item, reading->lsps) {
        const struct lsp *lsp = *item;
        if (lsp->hostname && !lsp->purged && node_pseudonode(lsp_node(lsp->id)) == 0)
            heard_names_set(heard, lsp_system(lsp->id), text_bytes(lsp->hostname));
    }
    FOR_EACH (const struct system_name, name, reading->names) {
        if (name->invented || !find(heard, name->id))
            heard_names_set(heard, name->id, text_bytes(name->hostname))->invented = name->invented;
    }
}

void heard_names_free(struct heard_names *heard)
{
    FOR_EACH (struct system_name, name, heard->names)
        free((void *)name->hostname);
    VEC_FREE(heard->names);
    hash_index_free(&heard->index);
}
