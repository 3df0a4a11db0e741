/*
 * The report: one HTML page that needs nothing else. All that a reader must see is plain markup; the map and
 * the long tables are data, which the page's script unpacks and shows. The script computes no route.
 */
#ifndef RENDER_REPORT_REPORT_H
#define RENDER_REPORT_REPORT_H

#include "audit/overview.h"
#include "base/out.h"
#include "input/reading.h"
#include "whatif/whatif.h"

struct report {
    const struct reading *reading;
    const char *moment;              /* as --at gave it, or NULL */
    const struct routing *routing;   /* after any changes, */
    const struct overview *overview; /* as is this */
    const struct whatif *whatif;     /* NULL without changes */
    const struct notes *assumptions;
};

void report_write(struct out *out, const struct report *report, const struct work *work);

#endif
