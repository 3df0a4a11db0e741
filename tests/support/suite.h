/* Runs the Check tests of one file. Each file in tests/unit is a program of its own. */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include <check.h>
#include <stddef.h>
#include <stdint.h>

#include "base/memory.h"

/* Returns the exit status for main. */
int run_suite(const char *name, const TTest *const *tests, size_t count);

/* A seeded generator for property tests: a number below `bound`, the same on every platform. */
uint32_t random_below(uint64_t *state, uint32_t bound);

#endif
