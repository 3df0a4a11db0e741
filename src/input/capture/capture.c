/* What is done with each packet of a capture, and the warnings about all that could not be used. */
#include "input/capture/capture.h"

#include <inttypes.h>
#include <pcap/pcap.h>

#include "base/hash.h"
#include "input/capture/container.h"
#include "input/capture/layers.h"
#include "wire/pdu.h"

#define PDU_TYPE_OFFSET 4
#define PDU_TYPE_MASK 0x1F

const char *capture_format(struct bytes magic)
{
    /* Microseconds, nanoseconds, and Kuznetzov's patched format. */
    static const uint32_t pcap_magic[] = {0xA1B2C3D4, 0xA1B23C4D, 0xA1B2CD34};
    struct cursor cursor = cursor_over(magic);
    uint32_t number = cursor_u32(&cursor);
    for (size_t i = 0; i < LENGTH(pcap_magic); i++) {
        if (number == pcap_magic[i] || __builtin_bswap32(number) == pcap_magic[i])
            return "pcap";
    }
    return number == PCAPNG_SECTION_HEADER ? "pcapng" : NULL;
}

static bool is_lsp(struct cursor pdu)
{
    cursor_skip(&pdu, PDU_TYPE_OFFSET);
    return pdu_is_lsp(&(struct pdu){.type = cursor_u8(&pdu) & PDU_TYPE_MASK});
}

/* A snap length that takes off only padding does no harm. */
static bool is_incomplete(struct bytes bytes)
{
    struct pdu pdu;
    return !pdu_parse(bytes, &pdu) || pdu.cut;
}

static bool deliver(struct capture *capture, const struct unwrapping *found, bool snapped)
{
    struct input_file *file = capture->file;
    const struct input_options *options = capture->source->options;
    struct frame frame = {
        .source = {.file = file->name, .frame = file->frames, .time = found->time},
        .pdu = cursor_rest(&found->cursor),
        .circuit = found->circuit,
        .mac = found->mac,
        .snapped = snapped && is_incomplete(cursor_rest(&found->cursor)),
        .any_interface = found->any_interface,
        .file = file,
    };
    file->pdus++;
    file->snapped += frame.snapped;
    file->lsps += is_lsp(found->cursor);
    return !options->on_frame || options->on_frame(options->context, &frame, capture->error);
}

static void count_packet(struct capture *capture, int64_t time)
{
    struct input_file *file = capture->file;
    if (capture->packets++ == 0)
        file->start_time = file->first_time = file->last_time = time;
    file->frames++;
    file->first_time = MIN(file->first_time, time);
    file->last_time = MAX(file->last_time, time);
}

bool capture_packet(struct capture *capture, const struct packet *packet)
{
    count_packet(capture, packet->time);
    enum layer layer = link_layer(packet->link_type);
    if (layer == LAYER_OTHER) {
        capture->unsupported++;
        capture->unsupported_type = packet->link_type;
        return true;
    }
    struct unwrapping unwrapping = {.cursor = cursor_over(packet->bytes),
                                    .circuit = capture->circuit + packet->interface,
                                    .time = packet->time,
                                    .fragments = &capture->fragments};
    bool snapped = packet->bytes.size < packet->original_size;
    layer = unwrap(&unwrapping, layer);
    if (layer == LAYER_ISIS)
        return deliver(capture, &unwrapping, snapped);
    capture->too_deep += layer != LAYER_OTHER;
    capture->snapped_early += snapped && unwrapping.cursor.overrun;
    return true;
}

static void warn_of_losses(const struct capture *capture, struct notes *warnings)
{
    const struct input_file *file = capture->file;
    if (file->snapped > 0)
        notes_add(warnings,
                  "%s: the snap length cut %" PRIu64 " of %" PRIu64 " IS-IS PDU%s; capture with `-s 0`",
                  file->name, file->snapped, file->pdus, plural(file->pdus));
    if (capture->snapped_early > 0)
        notes_add(warnings,
                  "%s: the snap length cut %" PRIu64 " frame%s before any IS-IS header; capture with `-s 0`",
                  file->name, capture->snapped_early, plural(capture->snapped_early));
    if (capture->too_deep > 0)
        notes_add(warnings, "%s: skipped %" PRIu64 " frame%s beyond the encapsulation limit of %d headers",
                  file->name, capture->too_deep, plural(capture->too_deep), LAYERS_MAX);
    if (capture->fragments.lost > 0)
        notes_add(warnings,
                  "%s: %" PRIu64 " tunnel packet%s that may carry IS-IS could not be reassembled from IP "
                  "fragments; capture with `-s 0`, and filter by address, not by port",
                  file->name, capture->fragments.lost, plural(capture->fragments.lost));
}

static bool check_link_types(const struct capture *capture, struct notes *warnings)
{
    if (capture->unsupported == 0)
        return true;
    const char *name = pcap_datalink_val_to_description((int)capture->unsupported_type);
    error_set(capture->error, "link type %" PRIu32 " (%s) is not supported", capture->unsupported_type,
              name ? name : "unknown");
    if (capture->unsupported == capture->packets)
        return FAIL(capture->error, "%s; isiscope-captures(7) lists those that are", capture->error->message);
    notes_add(warnings, "%s: %s; skipped %" PRIu64 " frame%s", capture->file->name, capture->error->message,
              capture->unsupported, plural(capture->unsupported));
    return true;
}

static bool check_end(const struct capture *capture, enum container_end end, struct notes *warnings)
{
    struct input_file *file = capture->file;
    if (end == CONTAINER_FAILED)
        return false;
    if (end == CONTAINER_DAMAGED && file->pdus == 0)
        return FAIL(capture->error, "the capture is damaged: %s", capture->error->message);
    file->cut_short = end != CONTAINER_WHOLE || capture->source->cut_short;
    if (end == CONTAINER_DAMAGED)
        notes_add(warnings, "%s: the capture is damaged after frame %" PRIu64 " (%s); the rest is not read",
                  file->name, file->frames, capture->error->message);
    else if (file->cut_short)
        notes_add(warnings, "%s: the capture is cut short %s; using its %" PRIu64 " whole frame%s",
                  file->name, end == CONTAINER_CUT ? "in the middle of a packet" : "in its gzip data",
                  file->frames, plural(file->frames));
    return true;
}

bool capture_read(struct source *source, struct input_file *file, struct reading *reading,
                  struct error *error)
{
    struct capture capture = {
        .source = source, .file = file, .error = error, .circuit = hash_bytes(0, text_bytes(file->name))};
    file->is_capture = true;
    enum container_end end =
        strcmp(file->format, "pcap") == 0 ? pcap_file_read(&capture) : pcapng_file_read(&capture);
    fragments_finish(&capture.fragments);
    warn_of_losses(&capture, &reading->warnings);
    return check_end(&capture, end, &reading->warnings) && check_link_types(&capture, &reading->warnings);
}
