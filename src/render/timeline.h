/* A timeline as text or JSON. */
#ifndef RENDER_TIMELINE_H
#define RENDER_TIMELINE_H

#include "base/out.h"
#include "whatif/timeline/timeline.h"

struct timeline_view {
    const struct timeline *timeline;
    size_t captures;
    int64_t start; /* what `--at +SECONDS` counts from */
    int64_t end;
    bool verbose; /* text: nothing is folded or capped */
};

void render_timeline_text(struct out *out, const struct timeline_view *view);
void render_timeline_json(struct out *out, const struct timeline_view *view);

/* For the two above. */

/* Promised for good, such as "link-down". */
const char *event_kind_name(enum event_kind kind);
/* What the event is about, such as "link r2 - r4". */
void write_event_subject(struct out *out, const struct timeline *timeline, const struct event *event);
/* A sentence with no full stop. */
void write_event(struct out *out, const struct timeline *timeline, const struct event *event);

#endif
