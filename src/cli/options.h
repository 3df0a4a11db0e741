/* The options. Each means the same on every command that takes it. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/error.h"
#include "base/out.h"

/* In the order that --help lists them. */
enum option {
    OPT_FROM,
    OPT_TO,
    OPT_ALL,
    OPT_PREFIX,
    OPT_ROUTER,
    OPT_PDU,
    OPT_TLV,
    OPT_FRAMES,
    OPT_BRIEF,
    OPT_KEY_FILE,
    OPT_SHOW_SECRETS,
    OPT_FAIL,
    OPT_DEPTH,
    OPT_SHARD,
    OPT_FAIL_ON,
    OPT_RULE,
    OPT_SKIP_RULE,
    OPT_REQUIRE_COMPLETE,
    OPT_BASELINE,
    OPT_WRITE_BASELINE,
    OPT_WRITE_POLICY,
    OPT_LEVEL,
    OPT_AREA,
    OPT_TOPOLOGY,
    OPT_INSTANCE,
    OPT_CHANGE,
    OPT_SCENARIO,
    OPT_POLICY,
    OPT_REVERSE_METRIC_RULES,
    OPT_AT,
    OPT_INPUT_FORMAT,
    OPT_STRICT,
    OPT_VERBOSE,
    OPT_FORMAT,
    OPT_OUTPUT,
    OPT_COLOR,
    OPT_JOBS,
    OPT_HELP,
    OPTION_COUNT,
};

typedef uint64_t option_set;

#define TAKES(option) ((option_set)1 << (option))
#define COMMON_OPTIONS \
    (TAKES(OPT_FORMAT) | TAKES(OPT_OUTPUT) | TAKES(OPT_COLOR) | TAKES(OPT_JOBS) | TAKES(OPT_HELP))
#define LOAD_OPTIONS (TAKES(OPT_INSTANCE) | TAKES(OPT_AT) | TAKES(OPT_INPUT_FORMAT) | TAKES(OPT_STRICT))
#define CHANGE_OPTIONS \
    (TAKES(OPT_CHANGE) | TAKES(OPT_SCENARIO) | TAKES(OPT_POLICY) | TAKES(OPT_REVERSE_METRIC_RULES))
#define SCOPE_OPTIONS (TAKES(OPT_LEVEL) | TAKES(OPT_AREA) | TAKES(OPT_TOPOLOGY))
/* What every command that works on a network takes. */
#define NETWORK_OPTIONS (LOAD_OPTIONS | CHANGE_OPTIONS)

struct option_spec {
    const char *name; /* without the dashes */
    char letter;
    const char *value; /* its name in the help; NULL for a flag */
    const char *help;
};

extern const struct option_spec option_specs[OPTION_COUNT];

struct given_option {
    enum option option;
    const char *value; /* "" for a flag */
};

struct arguments {
    VEC(struct given_option) options; /* in the order given */
    VEC(const char *) operands;
};

/* Options and operands may come in any order. The result points into `words`. */
bool arguments_parse(const char *const *words, size_t count, const char *command, option_set allowed,
                     struct arguments *arguments, struct error *error);
void arguments_free(struct arguments *arguments);

/* The last value given, or NULL. */
const char *option_text(const struct arguments *arguments, enum option option);
/* These leave `value` alone if the option is not given. */
bool option_number(const struct arguments *arguments, enum option option, uint64_t min, uint64_t max,
                   uint64_t *value, struct error *error);
/* `choices` is like "loss|loop|change", and `value` gets the position of the one given. */
bool option_choice(const struct arguments *arguments, enum option option, const char *choices,
                   unsigned *value, struct error *error);

#endif
