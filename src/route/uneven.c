/*
 * Prefixes whose fate turns on which origin of a shorter prefix the traffic goes to: one border router of a
 * split area has the prefix, and the other only the summary.
 */
#include "route/suspects.h"

/* The advertisements of one shorter prefix in one area, or in L2. */
struct cover {
    uint32_t destination;
    struct adverts adverts;
};

struct prober {
    struct vantage vantage;
    struct suspects found;
};

struct probe {
    VEC(struct cover) covers;
    struct prober *probers;
};

/* For each destination from the cover on, the longest that the vantage's router has a route to. */
static void find_longest(struct prober *prober, uint32_t cover, uint32_t *longest)
{
    const struct network *network = prober->vantage.network;
    longest[0] = cover;
    for (uint32_t i = cover + 1; i < destination_at(network, cover)->end; i++)
        longest[i - cover] =
            route_any(&prober->vantage, i) ? i : longest[destination_at(network, i)->parent - cover];
}

static void probe_cover(void *context, unsigned worker, size_t index)
{
    struct probe *probe = context;
    struct prober *prober = &probe->probers[worker];
    const struct cover *cover = &probe->covers.items[index];
    uint32_t count = destination_at(prober->vantage.network, cover->destination)->end - cover->destination;
    uint32_t *first = NEW_ARRAY(uint32_t, count);
    uint32_t *other = NEW_ARRAY(uint32_t, count);
    bool started = false;
    FOR_EACH (const struct advert, advert, cover->adverts) {
        if (advert->ignored || (started && advert->router == prober->vantage.router))
            continue;
        prober->vantage.router = advert->router;
        find_longest(prober, cover->destination, started ? other : first);
        for (uint32_t i = 0; started && i < count; i++) {
            if (first[i] != other[i] && first[i] != NONE) {
                VEC_PUSH(prober->found, (struct suspect){cover->destination + i, NONE});
                first[i] = NONE;
            }
        }
        started = true;
    }
    free(first);
    free(other);
}

void add_uneven_suspects(const struct routing *routing, const struct work *work, struct suspects *suspects)
{
    const struct network *network = routing->network;
    struct probe probe = {.probers = NEW_ARRAY(struct prober, work_jobs(work))};
    for (uint32_t destination = 0; destination < network->destination_count; destination++) {
        struct adverts all = network_adverts(network, destination);
        for (size_t i = 0; i < all.count && destination_at(network, destination)->end > destination + 1;) {
            struct adverts group = network_area_adverts(network, destination, all.items[i].area);
            if (group.items[0].router != LAST(group).router)
                VEC_PUSH(probe.covers, (struct cover){destination, group});
            i += group.count;
        }
    }
    for (unsigned i = 0; i < work_jobs(work); i++)
        probe.probers[i].vantage = vantage_by_router(routing);
    parallel_for(work, probe.covers.count, probe_cover, &probe);
    for (unsigned i = 0; i < work_jobs(work); i++) {
        FOR_EACH (const struct suspect, suspect, probe.probers[i].found)
            VEC_PUSH(*suspects, *suspect);
        vantage_free(&probe.probers[i].vantage);
        VEC_FREE(probe.probers[i].found);
    }
    free(probe.probers);
    VEC_FREE(probe.covers);
    suspects_settle(suspects);
}
