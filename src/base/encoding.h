/* Text files in the encodings that editors and terminals save them in. */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/text.h"

/*
 * A copy in the arena, as valid UTF-8 with no byte order mark, followed by a NUL that `size` does not count.
 * Takes UTF-8, or UTF-16 with or without the mark. A byte that is not valid UTF-8 is taken as Latin-1.
 */
struct bytes text_to_utf8(struct arena *arena, struct bytes content);

#endif
