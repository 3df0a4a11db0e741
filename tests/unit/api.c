/* The C API, through isiscope.h alone. The metrics are sums along the links of tests/cli/samples.py. */
#include <check.h>
#include <isiscope.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BACKBONE "samples/backbone.pcap"
#define LEAK_LOOP "samples/leak-loop.pcap"
#define THREADS 4

#define assert_holds(text, part) ck_assert_msg(strstr(text, part), "'%s' lacks '%s'", text, part)

static isiscope_network *load(const char *path, const char *option)
{
    isiscope_error *error = NULL;
    isiscope_network *network = isiscope_load(&path, 1, (const char *[]){option, NULL}, &error);
    ck_assert_msg(network, "%s", isiscope_error_message(error));
    ck_assert_ptr_null(error);
    return network;
}

static isiscope_network *changed(const isiscope_network *network, const char *change)
{
    isiscope_error *error = NULL;
    isiscope_network *made = isiscope_apply(network, &change, 1, &error);
    ck_assert_msg(made, "%s", isiscope_error_message(error));
    return made;
}

static const isiscope_route *route_to(const isiscope_routes *routes, const char *prefix)
{
    for (size_t i = 0; i < isiscope_routes_count(routes); i++) {
        if (strcmp(isiscope_route_prefix(isiscope_routes_at(routes, i)), prefix) == 0)
            return isiscope_routes_at(routes, i);
    }
    return NULL;
}

/* -1 without a route. */
static long metric(const isiscope_network *network, const char *router, const char *prefix)
{
    isiscope_routes *routes = isiscope_routes_compute(network, isiscope_router_find(network, router, NULL));
    const isiscope_route *route = route_to(routes, prefix);
    long value = route ? (long)isiscope_route_metric(route) : -1;
    isiscope_routes_free(routes);
    return value;
}

static void assert_error(isiscope_error *error, const char *part)
{
    ck_assert_ptr_nonnull(error);
    assert_holds(isiscope_error_message(error), part);
    isiscope_error_free(error);
}

static void write_temporary(char *path, const void *content, size_t size)
{
    int fd = mkstemp(path);
    ck_assert_int_eq(write(fd, content, size), size);
    close(fd);
}

START_TEST(routers)
{
    ck_assert_str_eq(isiscope_version(), ISISCOPE_VERSION);
    isiscope_network *network = load(BACKBONE, NULL);
    isiscope_error *error = NULL;
    size_t pe1 = isiscope_router_find(network, "PE1", NULL);
    ck_assert_uint_eq(isiscope_router_count(network), 14);
    ck_assert_str_eq(isiscope_router_name(network, pe1), "pe1");
    ck_assert_str_eq(isiscope_router_system_id(network, pe1), "0000.0000.0001");
    ck_assert_uint_eq(isiscope_router_find(network, "0000.0000.0001", NULL), pe1);
    ck_assert(isiscope_router_in_level(network, pe1, 1));
    ck_assert(!isiscope_router_in_level(network, pe1, 2) && !isiscope_router_in_level(network, pe1, 3));
    ck_assert(isiscope_router_find(network, "abr11", &error) == ISISCOPE_NONE);
    assert_error(error, "did you mean 'abr1'");
    ck_assert_ptr_null(isiscope_router_name(network, 14));
    ck_assert_ptr_null(isiscope_router_system_id(network, ISISCOPE_NONE));
    ck_assert_ptr_null(isiscope_routes_compute(network, ISISCOPE_NONE));
    isiscope_network_free(network);
}
END_TEST

START_TEST(routes_outlive_their_network)
{
    isiscope_network *network = load(BACKBONE, NULL);
    size_t abr1 = isiscope_router_find(network, "abr1", NULL);
    size_t abr2 = isiscope_router_find(network, "abr2", NULL);
    size_t pe2 = isiscope_router_find(network, "pe2", NULL);
    isiscope_routes *routes = isiscope_routes_compute(network, isiscope_router_find(network, "pe1", NULL));
    isiscope_network_free(network);

    /* p2: 10 to abr1, which is 30 from it, and 20 to abr2, which is 20 from it. */
    const isiscope_route *route = route_to(routes, "10.0.0.12/32");
    ck_assert_uint_eq(isiscope_route_metric(route), 40);
    ck_assert_int_eq(isiscope_route_preference(route), 3);
    ck_assert_int_eq(isiscope_route_level(route), 1);
    ck_assert_int_eq(isiscope_route_topology(route), 0);
    ck_assert_str_eq(isiscope_route_type(route), "L2->L1 inter-area");
    ck_assert_uint_eq(isiscope_route_origin_count(route), 2);
    ck_assert(isiscope_route_origin(route, 0) == abr1 && isiscope_route_origin(route, 1) == abr2);
    ck_assert_uint_eq(isiscope_route_next_hop_count(route), 2);
    ck_assert(isiscope_route_next_hop(route, 0) == abr1 && isiscope_route_next_hop(route, 1) == pe2);
    ck_assert_str_eq(isiscope_route_next_hop_address(route, 0), "10.128.0.1");
    ck_assert(isiscope_route_next_hop(route, 2) == ISISCOPE_NONE &&
              !isiscope_route_next_hop_address(route, 2));
    ck_assert(!isiscope_route_is_local(route) && isiscope_route_is_local(route_to(routes, "10.0.0.1/32")));
    ck_assert_uint_eq(isiscope_route_distance(route_to(routes, "10.0.0.11/32")), 10);
    ck_assert_int_eq(isiscope_route_preference(route_to(routes, "0.0.0.0/0")), 0);
    ck_assert_ptr_null(isiscope_routes_at(routes, isiscope_routes_count(routes)));
    isiscope_routes_free(routes);
}
END_TEST

START_TEST(findings_outlive_their_network)
{
    isiscope_network *network = load(LEAK_LOOP, NULL);
    size_t abr2 = isiscope_router_find(network, "abr2", NULL);
    isiscope_audit *audit = isiscope_audit_run(network);
    isiscope_network_free(network);

    const isiscope_finding *finding = isiscope_audit_finding(audit, 0);
    ck_assert_str_eq(isiscope_finding_rule(finding), "down-route-readvertised");
    ck_assert_int_eq(isiscope_finding_severity(finding), ISISCOPE_ERROR);
    ck_assert_uint_eq(isiscope_finding_router(finding), abr2);
    ck_assert_str_eq(isiscope_finding_prefix(finding), "198.51.100.0/24");
    ck_assert_int_eq(isiscope_finding_level(finding), 2);
    ck_assert_int_eq(isiscope_finding_topology(finding), 0);
    assert_holds(isiscope_finding_message(finding), "abr2");
    assert_holds(isiscope_finding_evidence(finding, 0), LEAK_LOOP " frame ");
    ck_assert_ptr_null(isiscope_finding_evidence(finding, isiscope_finding_evidence_count(finding)));
    ck_assert_str_eq(isiscope_finding_rule(isiscope_audit_finding(audit, 1)), "forwarding-loop");
    ck_assert_ptr_null(isiscope_audit_finding(audit, isiscope_audit_finding_count(audit)));
    isiscope_audit_free(audit);
}
END_TEST

START_TEST(a_partial_view_says_so)
{
    isiscope_network *network = load("tests/cases/spec/quiet-l1-only-view/capture.pcap", NULL);
    isiscope_audit *audit = isiscope_audit_run(network);
    assert_holds(isiscope_assumption(network, 0), "L2");
    ck_assert_ptr_null(isiscope_assumption(network, isiscope_assumption_count(network)));
    ck_assert_ptr_nonnull(isiscope_audit_not_checked_rule(audit, 0));
    assert_holds(isiscope_audit_not_checked_why(audit, 0), "L2");
    ck_assert_ptr_null(isiscope_audit_not_checked_rule(audit, isiscope_audit_not_checked_count(audit)));
    isiscope_audit_free(audit);
    isiscope_network_free(network);
}
END_TEST

START_TEST(a_cut_capture_loads_with_a_warning)
{
    char path[] = "/tmp/isiscope-api-XXXXXX";
    char start[2000];
    FILE *file = fopen(BACKBONE, "rb");
    ck_assert_uint_eq(fread(start, 1, sizeof start, file), sizeof start);
    fclose(file);
    write_temporary(path, start, sizeof start);
    isiscope_network *network = load(path, NULL);
    unlink(path);
    assert_holds(isiscope_warning(network, 0), path);
    ck_assert_ptr_null(isiscope_warning(network, isiscope_warning_count(network)));
    isiscope_network_free(network);
}
END_TEST

START_TEST(a_policy_applies)
{
    static const char policy[] = "severity down-route-readvertised off\n";
    char option[] = "--policy=/tmp/isiscope-api-XXXXXX";
    char *path = strchr(option, '/');
    write_temporary(path, policy, strlen(policy));
    isiscope_network *network = load(LEAK_LOOP, option);
    unlink(path);
    isiscope_audit *audit = isiscope_audit_run(network);
    ck_assert_str_eq(isiscope_finding_rule(isiscope_audit_finding(audit, 0)), "forwarding-loop");
    isiscope_audit_free(audit);
    isiscope_network_free(network);
}
END_TEST

START_TEST(changes_stack_and_leave_the_first_intact)
{
    isiscope_network *first = load(BACKBONE, "--jobs=2");
    isiscope_network *second = changed(first, "metric p1 p3 105");
    /* pe1 to pe4: 10 + 20 + 100 + 20 + 10, through two leaks. */
    ck_assert_int_eq(metric(second, "pe1", "10.0.0.4/32"), 165);
    ck_assert_int_eq(metric(first, "pe1", "10.0.0.4/32"), 160);
    ck_assert_uint_gt(isiscope_assumption_count(second), isiscope_assumption_count(first));
    isiscope_network_free(first);

    isiscope_network *third = changed(second, "announce pe3 203.0.113.0/24 7");
    ck_assert_int_eq(metric(second, "pe1", "203.0.113.0/24"), -1);
    isiscope_network_free(second);
    ck_assert_int_eq(metric(third, "pe1", "203.0.113.0/24"), 17);
    ck_assert_int_eq(metric(third, "pe1", "10.0.0.4/32"), 165);

    isiscope_network *fourth = changed(third, "router-down pe3");
    size_t pe3 = isiscope_router_find(third, "pe3", NULL);
    ck_assert_str_eq(isiscope_router_name(fourth, pe3), "pe3");
    ck_assert(!isiscope_router_in_level(fourth, pe3, 1));
    ck_assert_int_eq(metric(fourth, "pe3", "10.0.0.3/32"), -1);
    isiscope_network_free(third);
    isiscope_network_free(fourth);
}
END_TEST

START_TEST(errors_say_where_and_why)
{
    static const char *const loads[][3] = {
        {"samples/no\033such", NULL, "samples/no\\x1bsuch: No such file"},
        {BACKBONE, "--instance=blue", "no instance 'blue'"},
        {BACKBONE, "--policy=Makefile", "Makefile:"},
        {BACKBONE, "--at=teatime", "teatime"},
        {BACKBONE, "--jobs=0", "from 1"},
        {BACKBONE, "--reverse-metric-rules=mine", "rfc8500|draft"},
        {BACKBONE, "--verbose", "unknown option '--verbose'"},
    };
    isiscope_error *error = NULL;
    for (size_t i = 0; i < sizeof loads / sizeof *loads; i++) {
        ck_assert_ptr_null(isiscope_load(loads[i], 1, (const char *[]){loads[i][1], NULL}, &error));
        assert_error(error, loads[i][2]);
    }
    ck_assert_ptr_null(isiscope_load(NULL, 0, NULL, NULL));

    isiscope_network *network = load(BACKBONE, "--reverse-metric-rules=draft");
    ck_assert_ptr_null(isiscope_apply(network, (const char *[]){"overload p1", "drain p1 pe6"}, 2, &error));
    assert_error(error, "change 'drain p1 pe6'");
    ck_assert_ptr_null(
        isiscope_apply(network, (const char *[]){"reverse-metric p1 p3 5 unreachable"}, 1, &error));
    assert_error(error, "draft");
    isiscope_network_free(network);
}
END_TEST

static void *try_change(void *network)
{
    isiscope_network *made = isiscope_apply(network, (const char *[]){"metric p1 p3 105"}, 1, NULL);
    isiscope_audit_free(isiscope_audit_run(network));
    bool right = metric(made, "pe1", "10.0.0.4/32") == 165 && metric(network, "pe1", "10.0.0.4/32") == 160;
    isiscope_network_free(made);
    return right ? network : NULL;
}

START_TEST(threads_share_a_network)
{
    isiscope_network *network = load(BACKBONE, NULL);
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, try_change, network), 0);
    for (size_t i = 0; i < THREADS; i++) {
        void *result;
        pthread_join(threads[i], &result);
        ck_assert_ptr_eq(result, network);
    }
    isiscope_network_free(network);
}
END_TEST

int main(void)
{
    TCase *all = tcase_create("api");
    tcase_set_timeout(all, 600);
    tcase_add_test(all, routers);
    tcase_add_test(all, routes_outlive_their_network);
    tcase_add_test(all, findings_outlive_their_network);
    tcase_add_test(all, a_partial_view_says_so);
    tcase_add_test(all, a_cut_capture_loads_with_a_warning);
    tcase_add_test(all, a_policy_applies);
    tcase_add_test(all, changes_stack_and_leave_the_first_intact);
    tcase_add_test(all, errors_say_where_and_why);
    tcase_add_test(all, threads_share_a_network);
    Suite *suite = suite_create("api");
    suite_add_tcase(suite, all);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
