/* A drawing, with what a command has to say about it: a title, a choice of nodes, marks and arrows. */
#ifndef RENDER_PICTURE_PICTURE_H
#define RENDER_PICTURE_PICTURE_H

#include "render/picture/drawing.h"
#include "whatif/whatif.h"

/* What a mark means. Where a node has several, the last of these wins. */
enum tone {
    TONE_PLAIN,
    TONE_PATH,
    TONE_BEFORE,
    TONE_AFTER,
    TONE_TAKEOVER,
    TONE_CHANGED,
    TONE_DOUBT,
    TONE_HARM,
    TONE_COUNT,
};

struct node_mark {
    bool shown;
    enum tone tone;
    const char *note; /* lines, or NULL */
};

struct arrow {
    uint32_t stroke; /* that it runs along, or NONE */
    uint32_t from;
    uint32_t to;
    enum tone tone;
    bool both_ways;
    int64_t load; /* that it takes over, as in struct takeover; or 0 */
};

struct picture {
    struct drawing drawing;
    const char *title;
    struct notes captions;
    struct node_mark *marks;  /* by node */
    VEC(struct arrow) arrows; /* by stroke */
    uint32_t root;            /* what belongs on the left, or NONE */
};

void picture_of_topology(struct picture *picture, const struct network *network, const struct scope *scope);
void picture_of_path(struct picture *picture, const struct routing *routing, const struct path *path);
void picture_of_whatif(struct picture *picture, const struct whatif *whatif);
/* Adds the first few to the captions. */
void picture_assume(struct picture *picture, const struct notes *assumptions);
void picture_free(struct picture *picture);

/* It names the layout engine that suits its size, so `dot` draws any of them. */
void picture_write_dot(struct out *out, const struct picture *picture);

#endif
