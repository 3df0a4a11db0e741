/* Finding and walking JSON and XML documents, whatever they hold. */
#include "base/out.h"
#include "input/dump/structured/structured.h"
#include "support/suite.h"

#define ENTRY(metric)                                                                                     \
    "{'lsp':{'id':'r1.00-00'},'extIpReach':[{'ipReach':'10.0.0.0/8','down':false,'ipReachMetric':" metric \
    "}]}"
#define FRR(lsps) "{'areas':[{'area':{'name':'a'},'levels':[{'id':2,'lsps':[" lsps "]}]}]}"
#define JUNOS_XML(id)                                                                                     \
    "<isis-database-information><isis-database><level>2</level><isis-database-entry><lsp-id>" id          \
    "</lsp-id><isis-prefix><address-prefix>10.0.0.0/8</address-prefix><metric>100</metric></isis-prefix>" \
    "</isis-database-entry></isis-database></isis-database-information>"

static struct reading reading;
static struct input_file file;
static struct error error;

/* Single quotes stand for double ones. */
static bool read_start(const char *text, size_t length)
{
    reading_free(&reading);
    file = (struct input_file){.name = "f"};
    char *copy = arena_string(&reading.arena, text, length);
    for (char *quote = copy; (quote = strchr(quote, '\''));)
        *quote = '"';
    return structured_read(text_bytes(copy), NULL, &file, &reading, &error);
}

static bool read_text(const char *text)
{
    return read_start(text, strlen(text));
}

START_TEST(tells_documents_from_text_logs)
{
    static const char *const documents[] = {
        "{\"a\":1}",
        "Welcome\nr1# show isis database r1.00-00 detail json\n  {\n \"areas\":[]}\nr1#",
        "[\n{\"a\":1}]",
        "{master:0}\nops@r1> show x\n<rpc-reply xmlns:junos=\"x\">",
        "<?xml version=\"1.0\"?><a/>",
    };
    static const char *const logs[] = {
        "",
        "[2026-01-05 09:30:00] r1#show isis database",
        "{master:0}\nops@r1> show isis database",
        "<HUAWEI>\n<HUAWEI>display isis lsdb verbose | include x=\"y\"",
        "<isis-r1>display isis lsdb",
        "r1.00-00 *  0x00000005 0x1234 900 0/0/0\nr1#show version | json\n{\"a\":1}",
    };
    for (size_t i = 0; i < LENGTH(documents); i++)
        ck_assert_msg(structured_recognise(text_bytes(documents[i])), "%s", documents[i]);
    for (size_t i = 0; i < LENGTH(logs); i++)
        ck_assert_msg(!structured_recognise(text_bytes(logs[i])), "%s", logs[i]);
}
END_TEST

START_TEST(foreign_documents_have_no_format)
{
    ck_assert(!read_text("{'areas':[{'name':'kitchen'}],'format':'other'}"));
    ck_assert_ptr_null(file.format);
    ck_assert(!read_text("<?xml version='1.0'?>\n<html><p>x</p></html>"));
    ck_assert_ptr_null(file.format);
}
END_TEST

START_TEST(reads_each_document_between_prompts)
{
    ck_assert(
        read_text("r1# x\n{'other':1}\nr1# y\n" FRR(ENTRY("1")) "\nr1# y\n\n" FRR("\n" ENTRY("2")) "r1#"));
    ck_assert_uint_eq(file.lsps, 2);
    ck_assert_uint_eq(reading.lsps.items[0]->source.line, 4);
    ck_assert_uint_eq(reading.lsps.items[1]->prefixes.items[0].line, 8);
    ck_assert_uint_eq(reading.warnings.count, 0);

    ck_assert(read_text("r1> x\n" JUNOS_XML("a.00-00") "\nr1> x\n" JUNOS_XML("\n b&amp;c.00-00\n") "]]>]]>"));
    ck_assert_str_eq(file.format, "junos-xml");
    ck_assert_uint_eq(reading.lsps.items[1]->source.line, 4);
    ck_assert_str_eq(reading.lsps.items[1]->label, "b&c");
    ck_assert_uint_eq(reading.warnings.count, 0);
}
END_TEST

START_TEST(decodes_escapes)
{
    ck_assert(read_text(FRR("{'lsp':{'id':'\\u00e5\\\\\\u001b.00-00'},'x':[null,-1.5e3,[[]]],'extIpReach':["
                            "{'ipReach':'10.0.0.0\\/8','ipReachMetric':1},"
                            "{'ipReach':'11.0.0.0/8\\u00001','ipReachMetric':1}]}")));
    ck_assert_str_eq(reading.lsps.items[0]->label, "\xc3\xa5\\\\x1b");
    ck_assert_uint_eq(reading.lsps.items[0]->prefixes.count, 1);
    ck_assert_uint_eq(file.unread_lines, 1);
}
END_TEST

START_TEST(takes_what_other_programs_and_editors_leave)
{
    ck_assert(read_text(FRR(ENTRY("1.6777214e+07") "," ENTRY("10.0,") "," ENTRY("10.5") ",")));
    ck_assert_uint_eq(reading.lsps.items[0]->prefixes.items[0].metric, 16777214);
    ck_assert_uint_eq(reading.lsps.items[1]->prefixes.items[0].metric, 10);
    ck_assert_uint_eq(reading.lsps.items[2]->prefixes.count, 0);
    ck_assert(!file.cut_short);
}
END_TEST

static void check_every_cut(const char *text)
{
    size_t partial = 0;
    for (size_t length = 0; length < strlen(text); length++) {
        if (!read_start(text, length))
            continue;
        partial++;
        ck_assert(file.cut_short);
        ck_assert_ptr_nonnull(strstr(LAST(reading.warnings), "cut short"));
        ck_assert(LAST(reading.lsps)->unknown & LSP_ENTRIES_UNKNOWN);
        FOR_EACH (struct lsp *, lsp, reading.lsps)
            ck_assert_uint_eq((*lsp)->prefixes.items[0].metric, 100);
    }
    ck_assert_uint_gt(partial, 0);
}

START_TEST(no_cut_is_silent_or_changes_a_value)
{
    check_every_cut(FRR(ENTRY("100") "," ENTRY("100")));
    check_every_cut(JUNOS_XML("r1.00-00"));
}
END_TEST

START_TEST(refuses_entity_definitions)
{
    ck_assert(
        !read_text("<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY x 'r1'><!ENTITY y '&x;&x;'>]>\n" JUNOS_XML(
            "&y;.00-00")));
    ck_assert_uint_eq(reading.lsps.count, 0);
    ck_assert_ptr_nonnull(strstr(error.message, "document type"));
}
END_TEST

static void check_too_deep(const char *start, const char *opener)
{
    struct out text = out_to_memory();
    out_text(&text, start);
    for (size_t depth = 0; depth < 100000; depth++)
        out_text(&text, opener);
    ck_assert(!read_text(out_string(&text)));
    ck_assert_ptr_nonnull(strstr(error.message, "nested too deeply"));
    out_free(&text);
}

START_TEST(refuses_deep_nesting)
{
    check_too_deep("{'a':", "[");
    check_too_deep("{'a':", "{'a':");
    check_too_deep("<rpc-reply>", "<a>");
}
END_TEST

int main(void)
{
    const TTest *tests[] = {tells_documents_from_text_logs,
                            foreign_documents_have_no_format,
                            reads_each_document_between_prompts,
                            decodes_escapes,
                            takes_what_other_programs_and_editors_leave,
                            no_cut_is_silent_or_changes_a_value,
                            refuses_entity_definitions,
                            refuses_deep_nesting};
    return run_suite("structured_syntax", tests, LENGTH(tests));
}
