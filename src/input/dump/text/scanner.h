/*
 * What the vendors' readers share. A reader is two tables of patterns: headings, which are tried on any line,
 * so that one log can hold several vendors' output, and the lines within one of its LSPs. The scanner feeds
 * them (scanner.c), keeps track of listings (listing.c) and builds the LSPs (entries.c, attributes.c).
 */
#ifndef INPUT_DUMP_TEXT_SCANNER_H
#define INPUT_DUMP_TEXT_SCANNER_H

#include "input/dump/text/pattern.h"
#include "input/reading.h"

struct scanner;

/* False if the line is not what the rule is for after all. */
typedef bool rule_fn(struct scanner *scanner, const struct match *match);

enum rule_kind {
    RULE_PLAIN,
    RULE_ENTRY, /* a neighbour or prefix: a line that starts like it must be understood */
};

/* A table of rules ends with one that has no pattern. */
struct rule {
    const char *pattern;
    rule_fn *read;
    enum rule_kind kind;
};

struct text_format {
    const char *name;
    const char *command; /* the one that prints all that the router can tell */
    const struct rule *headings;
    const struct rule *body;
    void (*finish_lsp)(struct scanner *scanner); /* optional */
    bool has_total;                              /* a whole listing ends with a count of its LSPs */
};

extern const struct text_format arista_eos, cisco_ios, cisco_iosxr, cisco_nxos, frr, huawei_vrp, junos,
    nokia_sros;

/* What the lines that follow add to. */
enum subject {
    SUBJECT_NONE,
    SUBJECT_NEIGHBOR,
    SUBJECT_APPLICATION, /* a neighbour's values for one application (RFC 8919), which are not the link's own
                          */
    SUBJECT_PREFIX,
    SUBJECT_SRLG,
    SUBJECT_SRLG_VALUES,
    SUBJECT_AREAS,
};

/* The LSPs under one heading: one level of one instance, as one router printed it. */
struct listing {
    const struct text_format *format; /* of its LSPs */
    uint32_t number;
    uint32_t line;
    uint8_t level; /* 0 outside a listing */
    bool has_tlvs;
    bool cut;
    size_t first; /* in the scanner's `lsps` */
};

/* The LSP that is being read. All zero between LSPs. */
struct open_lsp {
    const struct text_format *format;
    bool has_tlvs;
    bool awaits_end; /* the format closes each LSP with a line, which has not come yet */
    enum subject subject;
    struct link_attributes *link; /* of the last neighbour */
    size_t neighbor_indent;
    /* For formats that spread an entry over lines, or say something once for several entries. */
    unsigned section;
    uint16_t topology;
    uint32_t pending_line; /* where an unfinished entry began, or 0 */
    struct neighbor pending_neighbor;
    struct reach pending_reach;
    size_t summary_neighbors;
    size_t summary_prefixes;
};

struct scanner {
    struct reading *reading;
    struct input_file *file;
    const char *only;                  /* --input-format */
    const struct text_format *current; /* whose heading came last */
    struct notes warnings;

    char line[LINE_SIZE]; /* trimmed, with single blanks */
    uint32_t line_number;
    size_t indent;
    bool unterminated; /* the file ends within this line */

    bool whole_database;                      /* the last command asked for every LSP */
    bool filtered;                            /* the last command's output went through a filter */
    const struct text_format *closing_format; /* this output has closed an LSP with a line for that purpose */
    char vrf[LINE_SIZE];                      /* that the last command names */
    unsigned areas;                           /* FRRouting instances in its output so far */
    bool in_name_table;
    const char *instance;
    const struct text_format *instance_format;
    struct listing listing;
    struct open_lsp open;
    struct lsp_builder builder;
    VEC(uint32_t) values; /* the subject's tags or shared risk groups */

    VEC(struct lsp *) lsps;
    VEC(struct lsp *) headers; /* of listings without TLVs */
    const struct text_format *headers_format;
    const struct text_format *likely_format; /* of a file with hostnames alone, or LSPs without a level */
};

/* scanner.c */
void warn_at(struct scanner *scanner, uint32_t line, const char *format, ...) PRINTF_LIKE(3, 4);
/* Counts the line as not understood, and marks the open LSP as incomplete. */
void report_unread(struct scanner *scanner, uint32_t line, const char *why);
/* A printable copy that lasts as long as the reading. */
const char *keep_text(struct scanner *scanner, struct bytes text);
rule_fn ignore_line;

/* listing.c */
/* An empty `name` is the default instance. */
void set_instance(struct scanner *scanner, const struct text_format *format, const char *name);
void end_listing(struct scanner *scanner);
/* At a prompt or the end of the file, where a listing that is not finished was cut short. */
void end_output(struct scanner *scanner);
void report_cut(struct scanner *scanner, const char *evidence);
void report_bare_headers(struct scanner *scanner);
rule_fn read_level; /* number: the level */
rule_fn read_total; /* number: how many LSPs the listing had */

/* entries.c */
/* `numbers` are the sequence number, the checksum and the lifetime. NULL if it has no level. */
struct lsp *begin_lsp(struct scanner *scanner, const struct text_format *format, const struct named_id *name,
                      const uint32_t *numbers);
/* For a header line whose `flags` are ATT/P/OL. False if they are not bits. */
bool begin_flagged_lsp(struct scanner *scanner, const struct text_format *format, const struct named_id *name,
                       const uint32_t *numbers, const uint32_t *flags);
void set_lsp_numbers(struct lsp *lsp, const uint32_t *numbers);
void set_is_type(struct lsp *lsp, uint32_t is_type);
void end_lsp(struct scanner *scanner);
/* The next three are false where the values cannot be in such a TLV. */
struct neighbor make_neighbor(struct scanner *scanner, const struct named_id *name, uint32_t metric,
                              uint16_t topology);
bool add_neighbor(struct scanner *scanner, struct neighbor neighbor);
bool add_narrow_neighbor(struct scanner *scanner, const struct named_id *name, uint32_t metric);
bool add_wide_prefix(struct scanner *scanner, const struct match *match, uint32_t metric, uint16_t topology,
                     unsigned flags);
/* `octet` is the whole default metric field: many routers print its two flag bits as part of the number. */
bool add_narrow_prefix(struct scanner *scanner, const struct match *match, uint32_t octet, unsigned flags);
/* `field` is as in TLV 229, with the overload and attached bits. */
void add_topology(struct scanner *scanner, uint32_t field, bool overload, bool attached);
/* From any vendor's name for it, such as "ipv6-unicast", "MT-IPv6" or "Standard (IPv4 Unicast)". */
bool topology_by_name(const char *name, uint16_t *topology);
rule_fn read_areas;     /* text: one or more */
rule_fn read_protocols; /* text: names or NLPIDs */
rule_fn read_hostname;  /* text */
rule_fn read_addresses; /* text: one or more */
rule_fn read_router_id; /* address */
rule_fn read_lsp_end;

/* attributes.c */
extern const struct rule attribute_rules[];
void set_subject(struct scanner *scanner, enum subject subject);
rule_fn read_local_address; /* address */
rule_fn read_srlg;          /* node */
rule_fn read_tags;          /* text: one or more */

/* hostnames.c */
extern const struct rule name_table_headings[];
bool read_name_row(struct scanner *scanner);
void add_name(struct scanner *scanner, system_id id, struct bytes hostname);

/* transition.c */
/* Gives one router's narrow prefixes the up/down bit of their wide twins. Returns whether any had one. */
bool borrow_down_bits(struct lsp *const *fragments, size_t count);

/* suspect.c */
bool is_prompt(const char *line);
bool is_omission(const char *line);
/* Of the last line of a file: it stops before its value. */
bool is_fragment(const char *line);
/* It could be the end of an entry, such as the last digit of a length, or "Down". */
bool is_tail(const char *line);
bool looks_like_header(const char *line);
/* Within an LSP of this format. If `cut`, the line may be only the start of one. */
bool looks_like_entry(const struct text_format *format, const char *line, bool cut);

/* cisco.c: "Metric: 10 KEYWORD WHAT", which Quagga took over. */
bool read_cisco_entry(struct scanner *scanner, const struct match *match);

#endif
