/* Reassembly in a fixed number of buffers: the one longest unused makes way. */
#include "input/capture/fragments.h"

#include "base/timestamp.h"

#define DATAGRAMS_MAX 256
#define PAYLOAD_MAX 65536
#define UNIT 8                /* of fragment offsets */
#define TIMEOUT (60 * SECOND) /* RFC 8200 4.5 */

struct progress {
    uint64_t identity;
    enum layer layer;
    int64_t time;
    size_t size;       /* 0 until the last fragment is seen */
    size_t first_size; /* of the fragment at offset 0 */
    size_t units;      /* how many are here, from the start and without a gap */
    bool complete;
    bool has_unit[PAYLOAD_MAX / UNIT + 1];
};

struct datagram {
    uint64_t last_used;
    struct progress progress;
    uint8_t payload[PAYLOAD_MAX];
};

/* Without its start nothing can be told of a datagram, but most fragmented UDP is no tunnel. */
static bool may_carry_isis(const struct datagram *datagram)
{
    const struct progress *progress = &datagram->progress;
    if (progress->first_size == 0)
        return progress->layer != LAYER_UDP;
    struct unwrapping start = {.cursor =
                                   cursor_over((struct bytes){datagram->payload, progress->first_size})};
    return unwrap(&start, progress->layer) == LAYER_ISIS || start.cursor.overrun;
}

static void abandon(struct fragments *fragments, const struct datagram *datagram)
{
    fragments->lost += !datagram->progress.complete && may_carry_isis(datagram);
}

/* Identifiers are used again; a mirror port also shows the same fragment twice. */
static bool belongs(const struct datagram *datagram, const struct fragment *fragment)
{
    const struct progress *progress = &datagram->progress;
    if (llabs(fragment->time - progress->time) > TIMEOUT)
        return false;
    if (!progress->complete)
        return true;
    return fragment->offset + fragment->bytes.size <= progress->size &&
           memcmp(datagram->payload + fragment->offset, fragment->bytes.data, fragment->bytes.size) == 0;
}

static struct datagram *find_datagram(struct fragments *fragments, const struct fragment *fragment)
{
    struct datagram *chosen = NULL;
    bool same = false;
    for (size_t i = 0; i < fragments->datagrams.count && !same; i++) {
        struct datagram *datagram = fragments->datagrams.items[i];
        same =
            datagram->progress.identity == fragment->datagram && datagram->progress.layer == fragment->layer;
        if (same || !chosen || datagram->last_used < chosen->last_used)
            chosen = datagram;
    }
    if (same && belongs(chosen, fragment))
        return chosen;
    if (same || (chosen && fragments->datagrams.count == DATAGRAMS_MAX)) {
        abandon(fragments, chosen);
    } else {
        chosen = NEW(struct datagram);
        VEC_PUSH(fragments->datagrams, chosen);
    }
    chosen->progress =
        (struct progress){.identity = fragment->datagram, .layer = fragment->layer, .time = fragment->time};
    return chosen;
}

struct bytes fragments_add(struct fragments *fragments, const struct fragment *fragment)
{
    size_t end = fragment->offset + fragment->bytes.size;
    if (fragment->bytes.size == 0 || end > PAYLOAD_MAX)
        return (struct bytes){0};
    struct datagram *datagram = find_datagram(fragments, fragment);
    struct progress *progress = &datagram->progress;
    datagram->last_used = ++fragments->clock;
    if (progress->complete)
        return (struct bytes){0};

    /* In a tunnel within a tunnel, the fragment may itself lie in one of these buffers. */
    memmove(datagram->payload + fragment->offset, fragment->bytes.data, fragment->bytes.size);
    if (fragment->offset == 0)
        progress->first_size = end;
    bool is_last = !fragment->more && !fragment->snapped;
    if (is_last)
        progress->size = end;
    for (size_t unit = fragment->offset / UNIT; unit < (end + (is_last ? UNIT - 1 : 0)) / UNIT; unit++)
        progress->has_unit[unit] = true;
    while (progress->has_unit[progress->units])
        progress->units++;
    progress->complete = progress->size > 0 && progress->units * UNIT >= progress->size;
    return (struct bytes){datagram->payload, progress->complete ? progress->size : 0};
}

void fragments_finish(struct fragments *fragments)
{
    FOR_EACH (struct datagram *, datagram, fragments->datagrams) {
        abandon(fragments, *datagram);
        free(*datagram);
    }
    VEC_FREE(fragments->datagrams);
}
