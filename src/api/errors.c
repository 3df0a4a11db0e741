/* The C API: errors, and the version. */
#include "api/handles.h"

struct isiscope_error {
    struct arena arena;
    const char *message;
};

void hand_over_error(const struct error *error, isiscope_error **target)
{
    if (!target)
        return;
    *target = NEW(isiscope_error);
    (*target)->message = text_printable(&(*target)->arena, text_bytes(error->message));
}

const char *isiscope_error_message(const isiscope_error *error)
{
    return error->message;
}

void isiscope_error_free(isiscope_error *error)
{
    if (error)
        arena_free(&error->arena);
    free(error);
}

const char *isiscope_version(void)
{
    return ISISCOPE_VERSION;
}
