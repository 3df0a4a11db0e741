/* Runs the Check tests of one file. */
#include "support/suite.h"

#include <stdlib.h>

#include "base/hash.h"

/* Generous, since the property tests also run under sanitizers on shared machines. */
#define TIMEOUT_SECONDS 600

int run_suite(const char *name, const TTest *const *tests, size_t count)
{
    Suite *suite = suite_create(name);
    TCase *all = tcase_create(name);
    tcase_set_timeout(all, TIMEOUT_SECONDS);
    for (size_t i = 0; i < count; i++)
        tcase_add_test(all, tests[i]);
    suite_add_tcase(suite, all);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

uint32_t random_below(uint64_t *state, uint32_t bound)
{
    return (uint32_t)(hash_mix(0, ++*state) % bound);
}
