/* Times as nanoseconds since 1970, and their text in ISO 8601. Nothing here depends on the time zone. */
#ifndef BASE_TIMESTAMP_H
#define BASE_TIMESTAMP_H

#include "base/text.h"

#define SECOND INT64_C(1000000000)
/* In the year 2115. Up to here, the sum of two times cannot overflow. */
#define TIMESTAMP_SECONDS_MAX INT64_C(4600000000)

/* 2026-12-20T06:24:47.120000Z, with 9 digits where 6 would lose something, so that it parses back. */
struct short_text timestamp_text(int64_t time);
/* A length of time, such as "0.250 s", "4.2 s", "3 min 20 s" or "2 h 5 min". */
struct short_text duration_text(int64_t duration);

/* YYYY-MM-DD[THH:MM[:SS[.FRACTION]][Z|+HH[:MM]|-HH[:MM]]]. A space can stand for T. No zone means UTC. */
bool timestamp_parse(const char *text, int64_t *time);
/* SECONDS[.FRACTION]. */
bool duration_parse(const char *text, int64_t *duration);

#endif
