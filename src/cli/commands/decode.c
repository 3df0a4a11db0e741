/* isiscope decode: every PDU as it is read, and then the LSPs of any dumps and snapshots. */
#include <inttypes.h>
#include <sys/stat.h>

#include "cli/filters.h"
#include "cli/keys.h"
#include "cli/session.h"
#include "cli/terminal.h"
#include "input/dump/resolve.h"
#include "render/pdu_batch.h"

struct decoding {
    struct invocation *invocation;
    const struct arguments *inputs;
    struct filters filters;
    const char *instance;
    const char *router_name; /* --router, until its system ID is known */
    system_id router;
    bool has_router;
    key_list keys;
    struct heard_names names;
    struct reading reading;
    struct records records;
    struct pdu_batch batch;
    uint64_t seen;
    uint64_t auth_results[AUTH_FAILED + 1];
    bool past_frames; /* a stream was left early, which is no error */
};

static const struct system_name *find_name(const void *names, system_id id)
{
    return heard_names_find(names, id);
}

static bool takes_router(const struct decoding *decoding, system_id sender)
{
    if (!decoding->router_name)
        return !decoding->has_router || sender == decoding->router;
    const struct system_name *name = heard_names_find(&decoding->names, sender);
    return name && text_same(name->hostname, decoding->router_name);
}

static bool takes_instance(const struct decoding *decoding, const char *instance)
{
    return text_same(decoding->instance, instance && *instance ? instance : DEFAULT_INSTANCE);
}

static bool takes_pdu(const struct decoding *decoding, const struct frame *frame, const struct pdu *pdu)
{
    const struct filters *filters = &decoding->filters;
    return filters_take_frame(filters, frame->source.frame) &&
           (!filters->pdu_types || filters->pdu_types[pdu->type]) && takes_router(decoding, pdu->sender) &&
           (!decoding->instance || takes_instance(decoding, pdu_instance(pdu).text)) &&
           (!filters->describe.only_tlvs || pdu_has_tlv(pdu, filters->describe.only_tlvs));
}

static bool takes_lsp(const struct decoding *decoding, const struct lsp *lsp)
{
    const struct filters *filters = &decoding->filters;
    return filters_take_frame(filters, lsp->source.frame) &&
           (!filters->pdu_types || filters->pdu_types[lsp->level == 1 ? PDU_L1_LSP : PDU_L2_LSP]) &&
           takes_router(decoding, lsp_system(lsp->id)) &&
           (!decoding->instance || takes_instance(decoding, lsp->instance)) &&
           (!filters->describe.only_tlvs || lsp_has_tlv(lsp, filters->describe.only_tlvs));
}

static void hear_name(struct decoding *decoding, const struct pdu *pdu)
{
    struct bytes hostname = heard_names_news(&decoding->names, pdu);
    if (hostname.size == 0)
        return;
    if (heard_names_find(&decoding->names, pdu->sender))
        pdu_batch_flush(&decoding->batch);
    heard_names_set(&decoding->names, pdu->sender, hostname);
}

static bool decode_frame(void *context, const struct frame *frame, struct error *error)
{
    struct decoding *decoding = context;
    struct pdu pdu;
    (void)pdu_parse(frame->pdu, &pdu);
    decoding->seen++;
    hear_name(decoding, &pdu);
    if (takes_pdu(decoding, frame, &pdu)) {
        enum auth_result auth = pdu_verify(&pdu, decoding->keys.items, decoding->keys.count);
        decoding->auth_results[auth]++;
        pdu_batch_add(&decoding->batch, frame, &pdu, auth);
    }
    if (decoding->records.out->failure)
        return FAIL(error, "cannot write the output: %s", strerror(decoding->records.out->failure));
    decoding->past_frames =
        frame->file->is_stream && filters_past_frames(&decoding->filters, frame->source.frame);
    return !decoding->past_frames;
}

static bool hear_frame(void *context, const struct frame *frame, struct error *error)
{
    struct decoding *decoding = context;
    struct pdu pdu;
    (void)error;
    (void)pdu_parse(frame->pdu, &pdu);
    hear_name(decoding, &pdu);
    return true;
}

static void flush_output(void *context)
{
    struct decoding *decoding = context;
    pdu_batch_flush(&decoding->batch);
    out_flush(decoding->records.out);
}

static bool read_inputs(struct decoding *decoding,
                        bool (*on_frame)(void *, const struct frame *, struct error *),
                        struct reading *reading)
{
    struct input_options options = {option_text(decoding->inputs, OPT_INPUT_FORMAT),
                                    decoding->invocation->work, on_frame, flush_output, decoding};
    FOR_EACH (const char *const, path, decoding->inputs->operands) {
        decoding->past_frames = false;
        bool read = input_read(*path, &options, reading, &decoding->invocation->error);
        pdu_batch_flush(&decoding->batch);
        if (!read && !decoding->past_frames)
            return false;
    }
    names_resolve(reading, NULL, 0);
    heard_names_add_reading(&decoding->names, reading);
    return true;
}

static bool can_read_twice(const struct arguments *inputs)
{
    FOR_EACH (const char *const, path, inputs->operands) {
        struct stat status;
        if (strcmp(*path, "-") == 0 || stat(*path, &status) != 0 ||
            !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)))
            return false;
    }
    return true;
}

static bool resolve_router(struct decoding *decoding)
{
    struct invocation *invocation = decoding->invocation;
    const char *wanted = decoding->router_name;
    struct nearest nearest = {.word = wanted};
    struct out ids = out_to_memory();
    size_t count = 0;
    FOR_EACH (const struct system_name, name, decoding->names.names) {
        nearest_offer(&nearest, name->hostname);
        if (text_same(name->hostname, wanted) && !name->invented) {
            out_printf(&ids, "%s%s", count++ ? ", " : "", system_id_text(name->id).text);
            decoding->router = name->id;
        }
    }
    if (count > 1)
        error_set(&invocation->error, "several routers are called '%s'; give one of %s", wanted,
                  out_string(&ids));
    out_free(&ids);
    if (!nearest.best)
        return FAIL(&invocation->error, "no LSP in the input has the hostname '%s'; give the system ID",
                    wanted);
    if (!text_same(nearest.best, wanted))
        return FAIL(&invocation->error, "no router is called '%s'; did you mean '%s'?", wanted, nearest.best);
    decoding->has_router = count == 1;
    decoding->router_name = count == 1 ? NULL : wanted;
    return count <= 1;
}

/* Hellos come before the LSP that has the name, so files are read for their names first. */
static bool choose_router(struct decoding *decoding)
{
    const char *wanted = option_text(&decoding->invocation->arguments, OPT_ROUTER);
    decoding->has_router = wanted && system_id_parse(wanted, &decoding->router);
    decoding->router_name = decoding->has_router ? NULL : wanted;
    if (!decoding->router_name || !can_read_twice(decoding->inputs))
        return true;
    struct reading scratch = {0};
    bool read = read_inputs(decoding, hear_frame, &scratch);
    reading_free(&scratch);
    return read && resolve_router(decoding);
}

static void warn_of_results(struct decoding *decoding)
{
    const uint64_t *auth = decoding->auth_results;
    notes_settle(&decoding->reading.warnings);
    print_warnings(&decoding->reading.warnings);
    if (decoding->seen == 0)
        print_warning("the input has no IS-IS PDU");
    else if (decoding->records.count == 0)
        print_warning("the filters leave none of the %" PRIu64 " PDU%s", decoding->seen,
                      plural(decoding->seen));
    else if (auth[AUTH_FAILED] > 0)
        print_warning("no key matches %" PRIu64 " of the %" PRIu64 " authenticated PDUs", auth[AUTH_FAILED],
                      auth[AUTH_FAILED] + auth[AUTH_VERIFIED]);
    else if (decoding->keys.count > 0 && auth[AUTH_VERIFIED] == 0)
        print_warning("no PDU has authentication that the keys could be checked against");
}

static bool decode(struct decoding *decoding)
{
    struct invocation *invocation = decoding->invocation;
    const char *key_file = option_text(&invocation->arguments, OPT_KEY_FILE);
    if (decoding->inputs->operands.count == 0)
        return FAIL(&invocation->error, "decode needs an input: a capture, a dump, a directory or '-'");
    if (!filters_parse(invocation, &decoding->filters) ||
        (key_file && !keys_read(key_file, &invocation->arena, &decoding->keys, &invocation->error)))
        return false;

    decoding->records = (struct records){
        invocation->out,
        record_format_of(invocation->format),
        "pdus",
        decoding->filters.describe,
        .namer = {find_name, &decoding->names},
    };
    decoding->batch = (struct pdu_batch){&decoding->records, &decoding->names, .jobs = invocation->work.jobs};
    if (decoding->inputs->operands.count == 1)
        decoding->records.lone_input = decoding->inputs->operands.items[0];
    if (!choose_router(decoding) || !read_inputs(decoding, decode_frame, &decoding->reading))
        return false;
    FOR_EACH (struct lsp *const, lsp, decoding->reading.lsps) {
        decoding->seen++;
        if (takes_lsp(decoding, *lsp))
            records_add_lsp(&decoding->records, *lsp, (*lsp)->instance, NULL);
    }
    notes_settle(&decoding->reading.assumptions);
    records_end(&decoding->records, &decoding->reading.assumptions);
    flush_output(decoding);
    warn_of_results(decoding);
    return true;
}

static enum status run(struct invocation *invocation)
{
    struct decoding decoding = {invocation, session_arguments(invocation),
                                .instance = option_text(&invocation->arguments, OPT_INSTANCE)};
    bool done = decode(&decoding);
    VEC_FREE(decoding.keys);
    pdu_batch_free(&decoding.batch);
    heard_names_free(&decoding.names);
    reading_free(&decoding.reading);
    return done ? STATUS_DONE : STATUS_UNUSABLE;
}

const struct command decode_command = {
    .name = "decode",
    .summary = "every PDU, TLV and sub-TLV, in capture order",
    .details = "Output streams, so a live capture can be piped in. See isiscope-decode(7).\n",
    .example = "decode --pdu lsp --router r1 --tlv 22,135 core.pcap",
    .formats = "text|json|jsonl",
    .options = TAKES(OPT_ROUTER) | TAKES(OPT_PDU) | TAKES(OPT_TLV) | TAKES(OPT_FRAMES) | TAKES(OPT_BRIEF) |
               TAKES(OPT_KEY_FILE) | TAKES(OPT_SHOW_SECRETS) | TAKES(OPT_INSTANCE) | TAKES(OPT_INPUT_FORMAT) |
               TAKES(OPT_REVERSE_METRIC_RULES),
    .run = run,
};
