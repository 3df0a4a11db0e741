/* A stream of PDUs or LSPs. */
#include "render/records.h"

enum record_format record_format_of(const char *name)
{
    return text_same(name, "json")    ? RECORDS_JSON
           : text_same(name, "jsonl") ? RECORDS_JSON_LINES
                                      : RECORDS_TEXT;
}

static void begin_document(struct records *records)
{
    records->json = json_begin_document(records->out, 2);
    json_begin_array(&records->json, records->key);
}

static struct field_writer *begin_record(struct records *records)
{
    bool first = records->count++ == 0;
    if (records->format == RECORDS_TEXT) {
        records->text_fields = text_fields_begin(records->out, records->namer);
        return &records->text_fields.writer;
    }
    if (records->format == RECORDS_JSON_LINES) {
        records->json = json_begin_document(records->out, 0);
    } else {
        if (first)
            begin_document(records);
        json_begin_object(&records->json, NULL);
    }
    records->json_fields = json_fields_begin(&records->json, records->namer);
    return &records->json_fields.writer;
}

static void end_record(struct records *records)
{
    if (records->format == RECORDS_TEXT)
        out_char(records->out, '\n');
    else if (records->format == RECORDS_JSON_LINES)
        json_end_document(&records->json);
    else
        json_end_object(&records->json);
}

/* A number of 0 is unknown, and text leaves it out. */
static void put_number(struct field_writer *writer, const char *key, enum field_kind kind,
                       enum field_look look, uint64_t number)
{
    write_field(writer, &(struct field){key, number ? kind : FIELD_UNKNOWN, number ? look : LOOK_HIDDEN,
                                        .number = number});
}

/* The same for NULL. */
static void put_text(struct field_writer *writer, const char *key, enum field_look look, const char *text)
{
    write_field(writer, &(struct field){key, text ? FIELD_TEXT : FIELD_UNKNOWN, text ? look : LOOK_HIDDEN,
                                        .bytes = text_bytes(text ? text : "")});
}

static void leave_gap(struct records *records)
{
    if (records->format == RECORDS_TEXT && !records->options.brief &&
        (records->count > 0 || records->grouped))
        out_char(records->out, '\n');
}

static void name_file(struct records *records, const struct frame *frame)
{
    const char *file = frame->source.file;
    if (records->file == file)
        return;
    /* A lone input goes without saying, but the files of a directory do not. */
    bool implied = records->count == 0 && records->lone_input &&
                   (frame->file->is_stream || strcmp(records->lone_input, file) == 0);
    if (records->format == RECORDS_TEXT && !implied) {
        out_styled(records->out, STYLE_BOLD, file);
        out_text(records->out, ":\n");
    }
    records->file = file;
}

void records_add_pdu(struct records *records, const struct frame *frame, const struct pdu *pdu,
                     enum auth_result auth)
{
    leave_gap(records);
    name_file(records, frame);
    struct field_writer *writer = begin_record(records);
    put_number(writer, "frame", FIELD_NUMBER, LOOK_LABELLED, frame->source.frame);
    put_number(writer, "time", FIELD_TIME, LOOK_BARE, (uint64_t)MAX(frame->source.time, 0));
    put_text(writer, "file", LOOK_HIDDEN, frame->source.file);
    /* Only a LAN hello's sender is known by its MAC address. */
    bool lan_hello = pdu->type == PDU_L1_LAN_HELLO || pdu->type == PDU_L2_LAN_HELLO;
    put_number(writer, "mac", FIELD_MAC, lan_hello ? LOOK_LABELLED : LOOK_HIDDEN, frame->mac);
    struct short_text instance = pdu_instance(pdu);
    if (*instance.text)
        put_text(writer, "instance", LOOK_LABELLED, instance.text);
    else
        put_text(writer, "instance", LOOK_HIDDEN, DEFAULT_INSTANCE);
    describe_pdu(pdu, auth, &records->options, writer);
    end_record(records);
}

static void put_provenance(struct field_writer *writer, const struct lsp *lsp)
{
    write_field(writer, &(struct field){"changed", FIELD_FLAG, .number = lsp->changed});
    put_text(writer, "file", LOOK_LABELLED, lsp->source.file);
    put_number(writer, "frame", FIELD_NUMBER, LOOK_LABELLED, lsp->source.frame);
    put_number(writer, "line", FIELD_NUMBER, LOOK_LABELLED, lsp->source.line);
    put_number(writer, "time", FIELD_TIME, LOOK_BARE, (uint64_t)MAX(lsp->source.time, 0));
}

void records_add_lsp(struct records *records, const struct lsp *lsp, const char *instance, const char *area)
{
    leave_gap(records);
    struct field_writer *writer = begin_record(records);
    describe_lsp_header(lsp, writer);
    const struct system_name *name = records->namer.find(records->namer.context, lsp_system(lsp->id));
    put_text(writer, "router", LOOK_HIDDEN, name ? name->hostname : system_id_text(lsp_system(lsp->id)).text);
    put_text(writer, "instance", lsp->instance && !records->grouped ? LOOK_LABELLED : LOOK_HIDDEN,
             instance ? instance : DEFAULT_INSTANCE);
    put_text(writer, "area", LOOK_HIDDEN, area);
    if (records->format == RECORDS_TEXT && !records->options.brief)
        records->text_fields.separator = '\n';
    put_provenance(writer, lsp);
    describe_lsp_tlvs(lsp, &records->options, writer);
    end_record(records);
}

void records_end(struct records *records, const struct notes *assumptions)
{
    if (records->format != RECORDS_JSON)
        return;
    if (records->count == 0)
        begin_document(records);
    json_end_array(&records->json);
    json_notes(&records->json, "assumptions", assumptions);
    json_end_document(&records->json);
}
