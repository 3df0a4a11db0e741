/* LSPs as a classic pcap file. libpcap writes only to a FILE, and the two headers are all that it would add.
 */
#include "render/pcap.h"

#include "base/timestamp.h"
#include "input/snapshot/snapshot.h"
#include "render/snapshot_secrets.h"
#include "wire/encode.h"
#include "wire/pdu.h"

#define PCAP_MAGIC 0xA1B2C3D4U
#define PCAP_VERSION 0x00020004U
#define PCAP_SNAP_LENGTH 262144
#define LINKTYPE_ETHERNET 1

#define ALL_L1_SYSTEMS 0x0180C2000014U   /* L2's is one more */
#define ALL_L1_INSTANCES 0x01005E900002U /* the same, for RFC 8202 */
#define LOCAL_MAC 0x020000000000U
#define ETHERNET_HEADER_SIZE 14
#define ETHERNET_MTU 1500
#define ETHERTYPE_JUMBO_LLC 0x8870
#define LLC_ISO 0xFEFE03
#define LLC_SIZE 3

#define PREFIX_UNKNOWNS \
    (REACH_DOWN_UNKNOWN | REACH_METRIC_TYPE_UNKNOWN | REACH_STYLE_UNKNOWN | REACH_EXTERNAL_UNKNOWN)

static void put_number(struct out *out, uint64_t value, unsigned size)
{
    while (size-- > 0)
        out_char(out, (char)(value >> 8 * size));
}

static void put_frame(struct out *out, const struct pdu *pdu, uint32_t seconds)
{
    size_t payload = LLC_SIZE + pdu->bytes.size;
    put_number(out, seconds, 4);
    put_number(out, 0, 4);
    put_number(out, ETHERNET_HEADER_SIZE + payload, 4);
    put_number(out, ETHERNET_HEADER_SIZE + payload, 4);
    put_number(out, (*pdu_instance(pdu).text ? ALL_L1_INSTANCES : ALL_L1_SYSTEMS) + pdu->level - 1, 6);
    put_number(out, LOCAL_MAC + 1, 6);
    put_number(out, payload > ETHERNET_MTU ? ETHERTYPE_JUMBO_LLC : payload, 2);
    put_number(out, LLC_ISO, LLC_SIZE);
    out_bytes(out, pdu->bytes.data, pdu->bytes.size);
}

static bool is_sound(struct bytes bytes)
{
    struct pdu pdu;
    return pdu_parse(bytes, &pdu) && !pdu.cut && (pdu.lifetime == 0 || pdu_checksum_ok(&pdu));
}

static bool encode(const struct lsdb *lsdb, const struct lsp *original, struct out *out)
{
    struct arena arena = {0};
    const struct lsp *safe = lsp_without_secrets(original, &arena);
    bool fits = true;
    if (safe == original && is_sound(original->pdu)) {
        out_bytes(out, original->pdu.data, original->pdu.size);
    } else {
        /* A name that a dump gave only in the LSP's ID or in a table would be lost. */
        struct lsp named = *safe;
        const struct system_name *name = lsdb_name(lsdb, lsp_system(named.id));
        if (name && !named.hostname && !named.purged && original->pdu.size == 0 && (uint16_t)named.id == 0)
            named.hostname = name->hostname;
        fits = lsp_encode(&named, out);
    }
    arena_free(&arena);
    return fits;
}

/* Every frame gets the time of the last copy: the file is one moment's state, not a history. */
static uint32_t latest_time(const struct lsdb *const *databases, size_t count)
{
    int64_t latest = 0;
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (const struct lsp *, lsp, databases[i]->lsps)
            latest = MAX(latest, (*lsp)->source.time / SECOND);
    }
    return (uint32_t)MIN(latest, INT32_MAX);
}

static bool put_frames(struct out *out, const struct lsdb *lsdb, bool alone, uint32_t seconds,
                       struct error *error)
{
    struct out bytes = out_to_memory();
    bool ok = true;
    for (size_t i = 0; ok && i < lsdb->lsps.count; i++) {
        const struct lsp *lsp = lsdb->lsps.items[i];
        struct pdu pdu;
        bytes.size = 0;
        if (!encode(lsdb, lsp, &bytes) ||
            !pdu_parse((struct bytes){(uint8_t *)bytes.data, bytes.size}, &pdu)) {
            ok = FAIL(error, "L%u LSP %s has more than the %d bytes that a PDU can hold; use --format json",
                      lsp->level, lsp_id_text(lsp->id).text, LSP_MAX_SIZE);
            break;
        }
        struct short_text instance = pdu_instance(&pdu);
        if (!alone && strcmp(*instance.text ? instance.text : SNAPSHOT_UNNAMED_INSTANCE, lsdb->instance) != 0)
            ok = FAIL(error,
                      "a capture cannot keep instance %s apart from the others; pick one with --instance, "
                      "or use --format json",
                      lsdb->instance);
        put_frame(out, &pdu, seconds);
    }
    out_free(&bytes);
    return ok;
}

struct losses {
    size_t unknown; /* LSPs */
    size_t invented;
    size_t hellos;
    bool legacy;
};

static void count_losses(const struct lsdb *lsdb, struct losses *losses)
{
    FOR_EACH (const struct lsp *, lsp, lsdb->lsps) {
        bool unknown = (*lsp)->unknown != 0;
        FOR_EACH (const struct neighbor, neighbor, (*lsp)->neighbors)
            unknown |= neighbor->flags & NEIGHBOR_STYLE_UNKNOWN;
        FOR_EACH (const struct reach, reach, (*lsp)->prefixes) {
            unknown |= (reach->flags & PREFIX_UNKNOWNS) != 0;
            losses->legacy |= (reach->flags & REACH_LEGACY_LEAK) != 0;
        }
        losses->unknown += unknown;
    }
    FOR_EACH (const struct system_name, name, lsdb->names)
        losses->invented += name->invented;
    losses->hellos += lsdb->hellos.count;
}

static void warn_of_losses(const struct losses *losses, struct notes *warnings)
{
    if (losses->unknown > 0)
        notes_add(warnings,
                  "the input does not tell all about %zu LSP%s, and a capture states the ordinary values as "
                  "facts; --format json keeps them unknown",
                  losses->unknown, plural(losses->unknown));
    if (losses->invented > 0)
        notes_add(warnings,
                  "the capture has made-up system IDs for %zu router%s that the input gives only by name; "
                  "add the output of `show isis hostname`",
                  losses->invented, plural(losses->invented));
    if (losses->legacy)
        notes_add(warnings, "a capture cannot mark what a `legacy` router leaks; --format json can");
    if (losses->hellos > 0)
        notes_add(warnings, "the capture has only LSPs, so it lacks the next-hop addresses and reverse "
                            "metrics that hellos gave; --format json keeps them");
}

bool render_pcap(struct out *out, const struct lsdb *const *databases, size_t count, struct notes *warnings,
                 struct error *error)
{
    struct out file = out_to_memory();
    put_number(&file, PCAP_MAGIC, 4);
    put_number(&file, PCAP_VERSION, 4);
    put_number(&file, 0, 8);
    put_number(&file, PCAP_SNAP_LENGTH, 4);
    put_number(&file, LINKTYPE_ETHERNET, 4);
    uint32_t seconds = latest_time(databases, count);
    struct losses losses = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = put_frames(&file, databases[i], count == 1, seconds, error);
        count_losses(databases[i], &losses);
    }
    if (ok) {
        warn_of_losses(&losses, warnings);
        out_bytes(out, file.data, file.size);
    }
    out_free(&file);
    return ok;
}
