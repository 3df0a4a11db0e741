/* What the readers of JSON and XML share. Each rule of a format gets the `struct reader` as its context. */
#ifndef INPUT_DUMP_STRUCTURED_READER_H
#define INPUT_DUMP_STRUCTURED_READER_H

#include "input/dump/structured/walk.h"
#include "input/reading.h"

struct format {
    const char *name;
    const char *command; /* that prints the whole database */
    const struct walk_rule *rules;
    size_t rule_count;
};

extern const struct format frr_json_format;
extern const struct format ietf_yang_format;
extern const struct format junos_json_format;
extern const struct format junos_xml_format;
extern const struct format nokia_json_format;

struct reader {
    const struct format *format;
    struct input_file *file;
    struct reading *reading;
    struct lsp_builder builder;
    /* Keys come in any order, so an LSP gets its level and instance when the element that names it closes. */
    size_t first_without_level;
    size_t first_without_instance;
    size_t first_name_without_instance;
    size_t first_without_vrf;
    size_t first_name_without_vrf;
    bool has_detail;     /* some LSP of this document shows its TLVs */
    bool skips_srlgs;    /* and has said so */
    const char *refusal; /* why this document's LSPs are of no use, and what to do */
};

void reader_begin_document(struct reader *reader);

/* These warn, count it, and mark the LSP that is being built as incomplete. */
void reader_incomplete(struct reader *reader, const struct element *element, const char *why);
void reader_not_understood(struct reader *reader, const struct element *element, const char *what);

/* Starts an LSP, with all of its header unknown. False, after a warning, if `id` is not an LSP ID. */
bool reader_begin_lsp(struct reader *reader, const struct element *entry, const char *id);
/* Takes those of these three that are there. */
void reader_set_version(struct reader *reader, const struct element *sequence, const struct element *checksum,
                        const struct element *lifetime);
void reader_set_hostname(struct reader *reader, const char *hostname);
void reader_add_area(struct reader *reader, const struct element *area);
void reader_add_address(struct reader *reader, const struct element *address);
void reader_set_router_id(struct reader *reader, const struct element *address);
/* By its name, such as IPv6. */
void reader_add_protocol(struct reader *reader, const char *name);
void reader_end_lsp(struct reader *reader);
/* Whether the LSP being built is a router's live fragment 0, which has its areas and topologies. */
bool reader_is_first_fragment(const struct reader *reader);
/*
 * Adds the LSP whose whole PDU `hex` holds, or returns false. A stored PDU has the lifetime that it arrived
 * with; `lifetime` is what is left of that, or NONE.
 */
bool reader_add_pdu(struct reader *reader, const struct element *entry, const struct element *hex,
                    uint32_t lifetime);

/* SYSTEM.NN, where SYSTEM is a system ID or a hostname. */
bool reader_node(struct reader *reader, const char *text, node_id *id, const char **label);
/* The same, with -NN after it. */
bool reader_lsp_id(struct reader *reader, const char *text, lsp_id *id, const char **label);
/* ADDRESS/LENGTH: an address alone is not taken for a host route. */
bool reader_prefix(const char *text, struct prefix *prefix);
/* Puts an address into the slot of its family, if that is empty. */
void reader_link_address(struct prefix *slots, const char *text);
/* NULL if they say nothing. */
const struct link_attributes *reader_keep_link(struct reader *reader, const struct link_attributes *link);
/* The children of `parent` with this name, as 32-bit numbers. False if one is not. */
bool reader_numbers(struct reader *reader, const struct element *parent, const char *name,
                    const uint32_t **items, size_t *count);

void reader_add_name(struct reader *reader, const struct element *entry, const char *id,
                     const char *hostname);
/* For a format without TLV 229: gives each router of this level the topologies that its entries use. */
void reader_infer_topologies(struct reader *reader);
/* These give a level or an instance to all that was read since they were last called. */
void reader_close_level(struct reader *reader, const struct element *level);
/* Returns the name as it is kept; NULL for an empty one. */
const char *reader_close_instance(struct reader *reader, const char *name);
/* Names a VRF's instances NUMBER/VRF. */
void reader_close_vrf(struct reader *reader, const char *name);

#endif
