/* The moment that --at names. */
#include "lsdb/moment.h"

#include <inttypes.h>

#include "base/timestamp.h"

#define FRAME_PREFIX "frame:"

static bool parse_kind(const char *text, struct moment *moment)
{
    if (strncmp(text, FRAME_PREFIX, strlen(FRAME_PREFIX)) == 0) {
        moment->kind = MOMENT_FRAME;
        return text_to_number(text + strlen(FRAME_PREFIX), UINT64_MAX, &moment->frame) && moment->frame > 0;
    }
    if (text[0] == '+') {
        moment->kind = MOMENT_OFFSET;
        return duration_parse(text + 1, &moment->offset);
    }
    moment->kind = MOMENT_TIME;
    return text[0] == '@' ? duration_parse(text + 1, &moment->time) : timestamp_parse(text, &moment->time);
}

bool moment_parse(const char *text, struct moment *moment, struct error *error)
{
    *moment = (struct moment){.text = text};
    if (!text || parse_kind(text, moment))
        return true;
    struct arena arena = {0};
    error_set(error,
              "--at '%s' is not a time: give one like 2026-12-20T06:30:00Z, @EPOCH, +SECONDS from the first "
              "frame, or frame:N (from 1)",
              text_printable(&arena, text_bytes(text)));
    arena_free(&arena);
    return false;
}

static void set_origin(struct moment *moment, int64_t origin)
{
    moment->has_origin = true;
    moment->origin = origin;
    moment->time = origin + moment->offset;
}

bool moment_includes(struct moment *moment, const struct frame *frame)
{
    if (moment->kind == MOMENT_END)
        return true;
    if (moment->kind == MOMENT_FRAME) {
        if (frame->source.frame > moment->frame)
            return false;
        moment->time = frame->source.time;
    }
    if (moment->kind == MOMENT_OFFSET && !moment->has_origin)
        set_origin(moment, frame->file->start_time);
    return frame->source.time <= moment->time;
}

int64_t moment_end_of(const struct moment *moment, const struct input_file *capture)
{
    return moment->kind == MOMENT_END ? capture->last_time : MIN(capture->last_time, moment->time);
}

/* What the captures cover together. */
struct span {
    size_t captures;
    uint64_t frames;
    int64_t start;
    int64_t first;
    int64_t last;
};

static struct span span_of(const struct reading *reading)
{
    struct span span = {.start = INT64_MAX, .first = INT64_MAX};
    FOR_EACH (struct input_file *const, item, reading->files) {
        const struct input_file *file = *item;
        span.captures += file->is_capture;
        if (!file->is_capture || file->frames == 0)
            continue;
        span.frames += file->frames;
        span.start = MIN(span.start, file->start_time);
        span.first = MIN(span.first, file->first_time);
        span.last = MAX(span.last, file->last_time);
    }
    return span;
}

bool moment_correct_origin(struct moment *moment, const struct reading *reading)
{
    struct span span = span_of(reading);
    if (moment->kind != MOMENT_OFFSET || span.frames == 0)
        return false;
    bool was_wrong = moment->has_origin && moment->origin != span.start;
    set_origin(moment, span.start);
    return was_wrong;
}

static bool check_frame(const struct moment *moment, const struct span *span, struct error *error)
{
    if (span->captures > 1)
        return FAIL(error, "--at %s is ambiguous with %zu captures: give one capture, or a time",
                    moment->text, span->captures);
    if (moment->frame > span->frames)
        return FAIL(error, "--at %s is past the end: the capture has %" PRIu64 " frame%s", moment->text,
                    span->frames, plural(span->frames));
    return true;
}

static bool check_time(const struct moment *moment, const struct span *span, struct notes *warnings,
                       struct error *error)
{
    if (span->frames > 0 && moment->time < span->first)
        return FAIL(error, "--at %s is before the first frame: the input runs from %s to %s", moment->text,
                    timestamp_text(span->first).text, timestamp_text(span->last).text);
    if (span->frames > 0 && moment->time - span->last >= SECOND)
        notes_add(warnings, "--at %s is %s after the last frame (%s); using the end of the input",
                  moment->text, duration_text(moment->time - span->last).text,
                  timestamp_text(span->last).text);
    return true;
}

bool moment_check(const struct moment *moment, struct reading *reading, struct error *error)
{
    if (moment->kind == MOMENT_END)
        return true;
    struct span span = span_of(reading);
    if (span.captures == 0)
        return FAIL(error, "--at needs a capture: a dump or a snapshot holds one moment only");
    FOR_EACH (struct input_file *const, file, reading->files) {
        if (!(*file)->is_capture && (*file)->lsps > 0)
            notes_add(&reading->warnings,
                      "%s: --at does not apply to a dump or a snapshot; if it was taken later, its LSPs are "
                      "too new",
                      (*file)->name);
    }
    return moment->kind == MOMENT_FRAME ? check_frame(moment, &span, error)
                                        : check_time(moment, &span, &reading->warnings, error);
}
