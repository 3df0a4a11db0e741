/* The parts of the page, for this folder alone. */
#ifndef RENDER_REPORT_PARTS_H
#define RENDER_REPORT_PARTS_H

#include "render/markup.h"
#include "render/report/report.h"

/* How many items of a list are written as markup. */
#define MOST_ITEMS 100

struct page {
    struct out *out;
    const struct report *report;
    const struct network *network;
    struct arena arena;
    struct notes left_out; /* what is beyond the page's limits, a sentence each */
};

/* A number, for markup(). */
static inline const char *page_number(struct page *page, uint64_t value)
{
    return arena_printf(&page->arena, "%llu", (unsigned long long)value);
}

/* A list of at most MOST_ITEMS, which says how many more there are. Nothing if there are none. */
void page_list(struct page *page, const struct notes *notes);

void page_verdict(struct page *page);
void page_change(struct page *page);
void page_findings(struct page *page);
/* The input, how complete it is, what was not checked, and the assumptions. */
void page_basis(struct page *page);
/* The data for the script. */
void page_data(struct page *page, const struct work *work);

/* The audit of the network as it ends up. */
static inline const struct audit *report_audit(const struct report *report)
{
    return report->whatif ? report->whatif->impact.audits[1] : report->overview->audit;
}

#endif
