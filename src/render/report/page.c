/* The page's frame. Its policy lets only this very style and script in, and allows no request at all. */
#include <openssl/evp.h>
#include <openssl/sha.h>

#include "isiscope.h"
#include "render/report/parts.h"

static const unsigned char map[] = {
#include "report_map.inc"
};
static const unsigned char style[] = {
#include "report_style.inc"
};
static const unsigned char script[] = {
#include "report_script.inc"
};

static struct short_text digest_text(const unsigned char *content, size_t size)
{
    unsigned char digest[SHA256_DIGEST_LENGTH] = {0};
    struct short_text text;
    SHA256(content, size, digest);
    EVP_EncodeBlock((unsigned char *)text.text, digest, sizeof digest);
    return text;
}

void page_list(struct page *page, const struct notes *notes)
{
    if (notes->count == 0)
        return;
    out_text(page->out, "<ul>\n");
    for (size_t i = 0; i < MIN(notes->count, MOST_ITEMS); i++)
        markup(page->out, "<li>%s</li>\n", notes->items[i]);
    if (notes->count > MOST_ITEMS)
        out_printf(page->out, "<li class=\"quiet\">and %zu more, which this page leaves out</li>\n",
                   notes->count - MOST_ITEMS);
    out_text(page->out, "</ul>\n");
}

static const char *subject_text(struct page *page)
{
    const struct report *report = page->report;
    size_t files = report->reading->files.count;
    const char *text = report->reading->files.items[0]->name;
    if (files > 1)
        text = arena_printf(&page->arena, "%s and %zu more file%s", text, files - 1, plural(files - 1));
    if (strcmp(page->network->lsdb.instance, "default") != 0)
        text = arena_printf(&page->arena, "%s, instance %s", text, page->network->lsdb.instance);
    return report->moment ? arena_printf(&page->arena, "%s, at %s", text, report->moment) : text;
}

static void write_head(struct page *page)
{
    markup(page->out,
           "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; base-uri 'none'; "
           "form-action 'none'; img-src data:; style-src 'sha256-%s'; script-src 'sha256-%s'\">\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
           "<link rel=\"icon\" href=\"data:,\">\n<title>IS-IS report: %s</title>\n<style>",
           digest_text(style, sizeof style).text, digest_text(script, sizeof script).text,
           subject_text(page));
    out_bytes(page->out, style, sizeof style);
    markup(page->out,
           "</style>\n</head>\n<body>\n<header>\n<h1>IS-IS report <span>%s</span></h1>\n<nav "
           "aria-label=\"Sections\">",
           subject_text(page));
    out_text(page->out, page->report->whatif ? "<a href=\"#change\">Change</a>" : "");
    out_text(page->out,
             "<a href=\"#findings\">Findings</a><a href=\"#map\">Map</a><a href=\"#leaks\">Leaks</a>"
             "<a href=\"#basis\">Basis</a></nav>\n</header>\n<main>\n");
}

void report_write(struct out *out, const struct report *report, const struct work *work)
{
    struct page page = {.out = out, .report = report, .network = report->routing->network};
    write_head(&page);
    page_verdict(&page);
    if (report->whatif)
        page_change(&page);
    page_findings(&page);
    out_bytes(out, map, sizeof map);
    page_basis(&page);
    page_data(&page, work);
    if (page.left_out.count > 0) {
        out_text(out, "<section id=\"left-out\">\n<h2>Left out of this page</h2>\n");
        page_list(&page, &page.left_out);
        out_text(out, "</section>\n");
    }
    out_text(out, "</main>\n<footer>Written by isiscope " ISISCOPE_VERSION
                  ", from link-state data alone: no router was asked.</footer>\n<script>");
    out_bytes(out, script, sizeof script);
    out_text(out, "</script>\n</body>\n</html>\n");
    notes_free(&page.left_out);
    arena_free(&page.arena);
}
