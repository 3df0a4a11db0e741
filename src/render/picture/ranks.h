/* The columns of a picture that reads from left to right. */
#ifndef RENDER_PICTURE_RANKS_H
#define RENDER_PICTURE_RANKS_H

#include "render/picture/picture.h"

/* By node, the hops from the rim of the network, on the root's side. The caller frees the result. */
uint32_t *picture_ranks(const struct picture *picture);

static inline bool stroke_is_shown(const struct picture *picture, const struct stroke *stroke)
{
    return picture->marks[stroke->from].shown && picture->marks[stroke->to].shown;
}

#endif
