/* Times, from and to text. */
#include "base/timestamp.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>

#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)

struct short_text timestamp_text(int64_t time)
{
    struct short_text result;
    struct tm fields;
    time_t seconds = (time_t)(MAX(time, 0) / SECOND);
    int64_t fraction = MAX(time, 0) % SECOND;
    bool fine = fraction % 1000 != 0;
    size_t length =
        strftime(result.text, sizeof result.text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&seconds, &fields));
    snprintf(result.text + length, sizeof result.text - length, ".%0*" PRId64 "Z", fine ? 9 : 6,
             fine ? fraction : fraction / 1000);
    return result;
}

struct short_text duration_text(int64_t duration)
{
    static const struct {
        int64_t size;
        const char *name;
    } units[] = {{DAY, "d"}, {HOUR, "h"}, {MINUTE, "min"}, {SECOND, "s"}};
    struct short_text result;
    for (size_t i = 0; i + 1 < LENGTH(units); i++) {
        if (duration >= units[i].size) {
            snprintf(result.text, sizeof result.text, "%" PRId64 " %s %" PRId64 " %s",
                     duration / units[i].size, units[i].name, duration % units[i].size / units[i + 1].size,
                     units[i + 1].name);
            return result;
        }
    }
    snprintf(result.text, sizeof result.text, "%.*f s", duration < SECOND ? 3 : 1, (double)duration / SECOND);
    return result;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool take_one_of(const char **text, const char *choices)
{
    if (**text == '\0' || !strchr(choices, **text))
        return false;
    ++*text;
    return true;
}

static bool take_field(const char **text, unsigned digits, int max, int *value)
{
    for (*value = 0; digits > 0 && is_digit(**text); digits--)
        *value = *value * 10 + (*(*text)++ - '0');
    return digits == 0 && *value <= max;
}

/* Adds the fraction of a second, if there is one. */
static bool take_fraction(const char **text, int64_t *time)
{
    if (!take_one_of(text, ".,"))
        return true;
    const char *start = *text;
    for (int64_t weight = SECOND / 10; is_digit(**text); weight /= 10)
        *time += weight * (*(*text)++ - '0');
    return *text > start;
}

static bool take_date(const char **text, int64_t *time)
{
    int year, month, day;
    if (!take_field(text, 4, 2114, &year) || !take_one_of(text, "-") || !take_field(text, 2, 12, &month) ||
        !take_one_of(text, "-") || !take_field(text, 2, 31, &day) || year < 1970)
        return false;
    struct tm fields = {.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day};
    *time = timegm(&fields) * SECOND;
    return fields.tm_mon == month - 1; /* timegm carries February 30 over into March */
}

static bool take_time_of_day(const char **text, int64_t *time)
{
    int hour, minute, second;
    if (!take_field(text, 2, 23, &hour) || !take_one_of(text, ":") || !take_field(text, 2, 59, &minute))
        return false;
    *time += hour * HOUR + minute * MINUTE;
    if (!take_one_of(text, ":"))
        return true;
    if (!take_field(text, 2, 60, &second))
        return false;
    *time += second * SECOND;
    return take_fraction(text, time);
}

static bool take_zone(const char **text, int64_t *time)
{
    int sign = **text == '-' ? -1 : 1;
    int hours, minutes = 0;
    if (take_one_of(text, "Zz") || !take_one_of(text, "+-"))
        return true;
    if (!take_field(text, 2, 23, &hours))
        return false;
    if ((take_one_of(text, ":") || **text != '\0') && !take_field(text, 2, 59, &minutes))
        return false;
    *time -= sign * (hours * HOUR + minutes * MINUTE);
    return true;
}

bool timestamp_parse(const char *text, int64_t *time)
{
    if (!take_date(&text, time))
        return false;
    if (take_one_of(&text, "Tt ") && !(take_time_of_day(&text, time) && take_zone(&text, time)))
        return false;
    return *text == '\0';
}

bool duration_parse(const char *text, int64_t *duration)
{
    int64_t seconds = 0;
    if (!is_digit(*text))
        return false;
    while (is_digit(*text)) {
        seconds = seconds * 10 + (*text++ - '0');
        if (seconds > TIMESTAMP_SECONDS_MAX)
            return false;
    }
    *duration = seconds * SECOND;
    return take_fraction(&text, duration) && *text == '\0';
}
