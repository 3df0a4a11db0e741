/* Times, from and to text. The expected seconds are those of `date -u -d TEXT +%s`. */
#include "base/timestamp.h"

#include "support/suite.h"

START_TEST(parses_iso_8601)
{
    static const struct {
        const char *text;
        int64_t time;
    } cases[] = {
        {"1970-01-01", 0},
        {"2024-02-29T12:00", 1709208000 * SECOND},
        {"2024-02-29 12:00:01.25Z", 1709208001 * SECOND + SECOND / 4},
        {"2024-02-29T12:00:00,0000000019", 1709208000 * SECOND + 1},
        {"2024-02-29T17:30:00+05:30", 1709208000 * SECOND},
        {"2024-02-29T04:00:00-0800", 1709208000 * SECOND},
        {"2100-01-01T01:00+01", 4102444800 * SECOND},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        int64_t time;
        ck_assert_msg(timestamp_parse(cases[i].text, &time), "%s", cases[i].text);
        ck_assert_int_eq(time, cases[i].time);
    }
}
END_TEST

START_TEST(refuses_what_is_no_time)
{
    static const char *const texts[] = {
        "",           "2023-02-29",       "2024-00-10",        "2024-01-00",
        "9999-01-01", "2024-01-01T24:00", "2024-01-01T10:00x", "2024-01-01T10:00:00.",
        "12:00:00",   "2024-01-01T",      "2024-01-01T10:00+1"};
    int64_t time;
    for (size_t i = 0; i < LENGTH(texts); i++)
        ck_assert_msg(!timestamp_parse(texts[i], &time), "%s", texts[i]);
    ck_assert(!duration_parse("99999999999999999999", &time));
    ck_assert(!duration_parse("-1", &time));
    ck_assert(!duration_parse("5s", &time));
}
END_TEST

START_TEST(prints)
{
    ck_assert_str_eq(timestamp_text(1709208001 * SECOND + SECOND / 4).text, "2024-02-29T12:00:01.250000Z");
    ck_assert_str_eq(timestamp_text(1).text, "1970-01-01T00:00:00.000000001Z");
    ck_assert_str_eq(duration_text(SECOND / 4).text, "0.250 s");
    ck_assert_str_eq(duration_text(4 * SECOND).text, "4.0 s");
    ck_assert_str_eq(duration_text(200 * SECOND).text, "3 min 20 s");
    ck_assert_str_eq(duration_text(90000 * SECOND).text, "1 d 1 h");
}
END_TEST

int main(void)
{
    const TTest *tests[] = {parses_iso_8601, refuses_what_is_no_time, prints};
    return run_suite("timestamp", tests, LENGTH(tests));
}
