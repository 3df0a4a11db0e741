/* Output that is made on several threads and written in order, a few items at a time. */
#ifndef RENDER_ORDERED_H
#define RENDER_ORDERED_H

#include "base/out.h"
#include "base/parallel.h"

typedef void ordered_fn(void *context, unsigned worker, size_t index, struct out *out);

void write_ordered(struct out *out, const struct work *work, size_t count, ordered_fn *write, void *context);

#endif
