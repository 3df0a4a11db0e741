/* The options that pick PDUs and TLVs, for `decode` and `database`. */
#ifndef CLI_FILTERS_H
#define CLI_FILTERS_H

#include "cli/command.h"
#include "wire/describe.h"

#define PDU_TYPES 32

struct frame_range {
    uint64_t first;
    uint64_t last;
};

/* What is NULL or empty lets everything through. It lives in the invocation's arena. */
struct filters {
    struct describe_options describe;
    const bool *pdu_types;
    SLICE(struct frame_range) frames;
};

/* An option that is given more than once adds up. */
bool filters_parse(struct invocation *invocation, struct filters *filters);
bool filters_take_frame(const struct filters *filters, uint64_t frame);
/* Whether no later frame can pass. */
bool filters_past_frames(const struct filters *filters, uint64_t frame);

#endif
