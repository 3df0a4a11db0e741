/* Damaged and mixed logs: nothing that matters goes unread in silence, and nothing else is reported. */
#include "base/encoding.h"
#include "input/dump/clean.h"
#include "support/dump.h"
#include "support/suite.h"

#define HEADING "IS-IS Level-2 Link State Database:\n"
#define HEADER(name) name ".00-00 0x00000001 0x0001 900 0/0/0\n"
#define PREFIX "  Metric: 10 IP 10.1.0.0/16\n"
#define ROUTER(name) HEADER(name) "  Hostname: " name "\n" PREFIX
#define BYTES(literal) ((struct bytes){(const uint8_t *)(literal), sizeof(literal) - 1})

START_TEST(encodings_become_utf8)
{
    const struct bytes forms[] = {BYTES("r\xC3\xA9 1"),       BYTES("\xEF\xBB\xBFr\xC3\xA9 1"),
                                  BYTES("r\xE9 1"),           BYTES("\xFF\xFEr\0\xE9\0 \0001\0"),
                                  BYTES("\0r\0\xE9\0 \0001"), BYTES("r\0\xE9\0 \0001\0")};
    struct arena arena = {0};
    for (size_t i = 0; i < LENGTH(forms); i++)
        ck_assert_str_eq((const char *)text_to_utf8(&arena, forms[i]).data, "r\xC3\xA9 1");
    ck_assert_str_eq((const char *)text_to_utf8(&arena, BYTES("\xFE\xFF\xD8\x3D\xDE\x00\xD8\x3D")).data,
                     "\xF0\x9F\x98\x80\xEF\xBF\xBD");
    arena_free(&arena);
}
END_TEST

START_TEST(debris_is_cleaned_and_data_is_not)
{
    static const char *const cases[][2] = {
        {"a\rb\r", "a\nb"},
        {"a^M\nb", "a\nb"},
        {"\x1b]0;title\aa\x1b(B\x1b[K", "a"},
        {"> > a", "a"},
        {"Jan  5 09:30:00 a", "a"},
        {"2026-01-05T09:30:00.5+01:00 a", "a"},
        {"[Mon Jan 05 09:30:00.123 2026]  --More-- ^H^H a", "a"},
        {"Press any key to continue (Q to quit)\r   \ra", "a"},
        {"10:10:10::/64 Metric", "10:10:10::/64 Metric"},
        {"[0]: 5", "[0]: 5"},
        {"a\xC2\xA0\"\xC2\xA0\"", "a \"\xC2\xA0\""},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        struct clean_text clean = dump_clean(text_bytes(cases[i][0]));
        ck_assert_str_eq(clean.text + strspn(clean.text, " "), cases[i][1]);
        free(clean.text);
    }
}
END_TEST

START_TEST(what_looks_like_an_entry_must_be_understood)
{
    static const char *const lines[] = {
        "Metric: 10 IP-Newfangled 10.2.0.0/16",
        "Metric: ten IS-Extended b.00",
        "Metric: 10 IP 10.2.0.0/33",
        "Metric: 16777216 IS-Extended b.00",
        "Metric: 64 IS b.00",
        "Metric: 99999999999 IP 10.2.0.0/16",
        "Metric: 10 IS (MT-Other) b.00",
        "Metric: 10 IPv6 10.2.0.0/16",
        "ic: 10 IP 10.2.0.0/16",
        "Link b.00 cost 5",
        "Topology: IPv6",
    };
    for (size_t i = 0; i < LENGTH(lines); i++) {
        struct reading reading = {0};
        const char *text = arena_printf(&reading.arena, HEADING ROUTER("a") "%s\n" ROUTER("b"), lines[i]);
        ck_assert_msg(read_dump_text(&reading, text)->unread_lines == 1, "%s", lines[i]);
        ck_assert(has_note(&reading.warnings, "a:5: ") && has_note(&reading.warnings, lines[i]));
        ck_assert_uint_eq(reading.lsps.items[0]->prefixes.count + reading.lsps.items[0]->neighbors.count, 1);
        ck_assert(reading.lsps.items[0]->unknown & LSP_ENTRIES_UNKNOWN);
        ck_assert_uint_eq(reading.lsps.items[1]->unknown, 0);
        reading_free(&reading);
    }
}
END_TEST

START_TEST(entries_never_go_to_the_lsp_before_a_lost_header)
{
    static const char *const damage[] = {"b.00-00 0x000 00001 0x0001 900 0/0/0\n", "  Hostname: b\n", "a#\n"};
    for (size_t i = 0; i < LENGTH(damage); i++) {
        struct reading reading = {0};
        read_dump_text(&reading, arena_printf(&reading.arena, HEADING ROUTER("a") "%s" PREFIX, damage[i]));
        ck_assert_uint_eq(reading.lsps.items[0]->prefixes.count, 1);
        ck_assert(has_note(&reading.warnings, "a:6: this entry is under no LSP header"));
        reading_free(&reading);
    }
}
END_TEST

START_TEST(a_wrapped_length_is_not_taken_for_a_shorter_one)
{
    struct reading reading = {0};
    read_dump_text(
        &reading,
        HEADING ROUTER(
            "a") "     Metric: 10         IPv6 (MT-IPv6) 2001:db8:aaaa:bbbb:cccc:dddd:eeee:ffff/12\n8\n");
    ck_assert_uint_eq(reading.lsps.items[0]->prefixes.count, 1);
    ck_assert(has_note(&reading.warnings, "a:6: the entry above seems to be wrapped"));
    read_dump_text(&reading,
                   "Level-1 Link State Database\na.00-00 0x1 0x1 900 99 0/0/0\n"
                   "+IP-Extended  10.1.0.0          255.255.0.0           COST: 10            Tag: 1\n2\n");
    ck_assert_uint_eq(reading.lsps.items[1]->prefixes.count, 0);
    reading_free(&reading);
}
END_TEST

START_TEST(a_dump_that_is_cut_short_says_so)
{
    static const char *const texts[] = {
        HEADING ROUTER("a") ROUTER("b") "  Metr",
        HEADING ROUTER("a") ROUTER("b") "  Metric: 10 IP 10.2.2.0/2",
        HEADING ROUTER("a") ROUTER("b") " --More-- ",
        HEADING ROUTER("a") ROUTER("b") "...\n",
        HEADING ROUTER("a") HEADER("b") "  Hostname: b\n",
        "IS-IS x (Level-2) Link State Database\n" ROUTER("a") ROUTER("b") "a#\n",
        "a#show isis database detail | exclude IS-Ext\n" HEADING ROUTER("a") ROUTER("b"),
    };
    for (size_t i = 0; i < LENGTH(texts); i++) {
        struct reading reading = {0};
        ck_assert_msg(read_dump_text(&reading, texts[i])->cut_short, "%s", texts[i]);
        ck_assert(has_note(&reading.warnings, "'show isis database detail'"));
        ck_assert(reading.lsps.items[1]->unknown & LSP_ENTRIES_UNKNOWN);
        ck_assert_uint_le(reading.lsps.items[1]->prefixes.count, 1);
        reading_free(&reading);
    }
}
END_TEST

START_TEST(other_commands_and_a_missing_newline_are_no_fault)
{
    struct reading reading = {0};
    const struct input_file *file = read_dump_text(
        &reading,
        "a#show isis database\n" HEADING HEADER("a") HEADER("b") "a#show isis database detail\n" HEADING
            ROUTER("a") "*Jan  5 09:30:00: %SYS-5-CONFIG_I: Configured from console\n" ROUTER(
                "b") "a#show ip route\ni L2 10.1.0.0/16 [115/20] via 10.0.0.1\n" HEADING
                HEADER("c") "  Metric: 10 IP 10.1.0.0/16");
    ck_assert(file->lsps == 3 && !file->cut_short && reading.warnings.count == 0);
    reading_free(&reading);
}
END_TEST

START_TEST(headers_alone_are_no_lsps)
{
    struct reading reading = {0};
    ck_assert_uint_eq(read_dump_text(&reading, HEADING HEADER("a") HEADER("b"))->lsps, 0);
    ck_assert(has_note(&reading.warnings, "a:2: this listing has only the headers"));
    reading_free(&reading);
}
END_TEST

START_TEST(no_level_is_guessed)
{
    struct reading reading = {0};
    ck_assert_uint_eq(read_dump_text(&reading, ROUTER("a"))->lsps, 0);
    ck_assert(has_note(&reading.warnings, "a:1: this LSP has no heading"));
    reading_free(&reading);
}
END_TEST

START_TEST(one_log_holds_several_vendors)
{
    struct reading reading = {0};
    read_dump_text(&reading, "Tag x:\n" HEADING ROUTER(
                                 "a") "LSP ID : b.00-00 Level : L1\n"
                                      "Attributes: L1\n"
                                      "IS-IS level 2 link-state database:\n"
                                      "c.00-00 Sequence: 0x5, Checksum: 0x4c04, Lifetime: 318 secs\n"
                                      "   IS neighbor: a.00 Metric: 10\n");
    struct lsp *const *lsps = reading.lsps.items;
    ck_assert_uint_eq(reading.lsps.count, 3);
    ck_assert(lsps[0]->level == 2 && lsps[1]->level == 1 && lsps[2]->level == 2);
    ck_assert(lsps[0]->instance && !lsps[1]->instance && !lsps[2]->instance);
    reading_free(&reading);
}
END_TEST

START_TEST(instances_and_vrfs_stay_apart)
{
#define FRR "Area x:\nIS-IS Level-2 link-state database:\na.00-00 99 0x1 0x1 900 0/0/0\nHostname: a\n1 LSPs\n"
    static const char *const instances[] = {"old", "x", "red/x", "1/x", "2/x"};
    struct reading reading = {0};
    read_dump_text(&reading,
                   "Area old:\n" HEADING ROUTER("a") FRR "a# show isis vrf red database detail\n" FRR
                                                         "a# show isis vrf all database detail\n" FRR FRR);
    ck_assert_uint_eq(reading.lsps.count, LENGTH(instances));
    for (size_t i = 0; i < LENGTH(instances); i++)
        ck_assert_str_eq(reading.lsps.items[i]->instance, instances[i]);
    reading_free(&reading);
}
END_TEST

START_TEST(every_vendors_hostname_table_is_read)
{
    struct reading reading = {0};
    static const char *const tables[] = {
        "Level  System ID      Dynamic Hostname  (x)\n     * 0000.0000.0007 r7\n",
        "IS-IS x hostnames\nLevel  System ID      Dynamic Hostname\n 1,2 * 0000.0000.0007 r7\n",
        "  Level  System ID       Dynamic hostname\n  1      0000.0000.0007* r7\n",
        "IS-IS hostname database:\nSystem ID      Hostname   Type\n0000.0000.0007 r7 Static\n",
        "System Id                Hostname\n------------\n0000.0000.0007           r7\n=====\n",
        "Level  System ID  Hostname\nL1     0000.0000.0007 r7\nInterface State\n0000.0000.0008 Up\n",
    };
    for (size_t i = 0; i < LENGTH(tables); i++) {
        read_dump_text(&reading, tables[i]);
        ck_assert_uint_eq(reading.names.count, i + 1);
        ck_assert(LAST(reading.names).id == 7 && strcmp(LAST(reading.names).hostname, "r7") == 0);
    }
    reading_free(&reading);
}
END_TEST

int main(void)
{
    const TTest *const tests[] = {encodings_become_utf8,
                                  debris_is_cleaned_and_data_is_not,
                                  what_looks_like_an_entry_must_be_understood,
                                  entries_never_go_to_the_lsp_before_a_lost_header,
                                  a_wrapped_length_is_not_taken_for_a_shorter_one,
                                  a_dump_that_is_cut_short_says_so,
                                  other_commands_and_a_missing_newline_are_no_fault,
                                  headers_alone_are_no_lsps,
                                  no_level_is_guessed,
                                  one_log_holds_several_vendors,
                                  instances_and_vrfs_stay_apart,
                                  every_vendors_hostname_table_is_read};
    return run_suite("text_scanner", tests, LENGTH(tests));
}
