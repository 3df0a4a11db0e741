/* From hostnames to system IDs. */
#include "input/dump/resolve.h"
#include "support/dump.h"
#include "support/suite.h"

#define TABLE "Level System ID Dynamic Hostname\n"
#define IOS "IS-IS Level-2 Link State Database:\n"
#define LSP(name, checksum) name ".00-00 0x00000001 0x" checksum " 900 0/0/0\n"
#define LINK(name) "Metric: 10 IS-Extended " name ".00\n"
#define SUBNET(prefix) "Metric: 10 IP " prefix "\n"
#define FRR "IS-IS Level-2 link-state database:\n"
#define FRR_LSP(name) name ".00-00 99 0x00000001 0x0001 900 0/0/0\n"
#define FRR_LINK(id) "Extended Reachability: 0000.0000.000" id ".00 (Metric: 10)\n"
#define FRR_NARROW_LINK(id) "IS Reachability: 0000.0000.000" id ".00 (Metric: 10)\n"
#define FRR_LAN(id) "Extended Reachability: 0000.0000.000" id ".01 (Metric: 10)\n"
#define FRR_SUBNET "Extended IP Reachability: 10.1.0.0/24 (Metric: 10)\n"
#define MOST_ROUTERS 80

static system_id id_of(const struct reading *reading, size_t lsp)
{
    ck_assert_ptr_null(reading->lsps.items[lsp]->label);
    return lsp_system(reading->lsps.items[lsp]->id);
}

static system_id neighbor_of(const struct reading *reading, size_t lsp, size_t entry)
{
    ck_assert_ptr_null(reading->lsps.items[lsp]->neighbors.items[entry].label);
    return node_system(reading->lsps.items[lsp]->neighbors.items[entry].id);
}

static struct system_name name_of(const struct reading *reading, system_id id)
{
    FOR_EACH (const struct system_name, name, reading->names) {
        if (name->id == id)
            return *name;
    }
    return (struct system_name){.hostname = ""};
}

START_TEST(ids_come_from_another_file_and_from_captures)
{
    struct reading reading = {0};
    const struct lsp captured = {.id = lsp_id_of(node_id_of(2, 0), 0), .level = 2, .hostname = "b"};
    read_dump_text(&reading, "Tag x:\n" IOS LSP("a", "1") LINK("b") LINK("c") LSP("b", "2") LINK("a"));
    read_dump_text(&reading, TABLE "2 0000.0000.0001 a\n");
    names_resolve(&reading, (const struct lsp *[]){&captured}, 1);
    ck_assert(id_of(&reading, 0) == 1 && id_of(&reading, 1) == 2 && neighbor_of(&reading, 0, 0) == 2);
    ck_assert(!name_of(&reading, 2).invented && name_of(&reading, neighbor_of(&reading, 0, 1)).invented);
    ck_assert_str_eq(name_of(&reading, neighbor_of(&reading, 0, 1)).hostname, "c");
    reading_free(&reading);
}
END_TEST

START_TEST(a_stand_in_is_stable_and_avoids_real_ids)
{
    struct reading reading = {0};
    struct reading again = {0}, taken = {0};
    read_dump_text(&reading, IOS LSP("a", "1") LINK("b"));
    names_resolve(&reading, NULL, 0);
    read_dump_text(&again, IOS LSP("z", "2") LINK("a"));
    names_resolve(&again, NULL, 0);
    ck_assert_uint_eq(neighbor_of(&again, 0, 0), id_of(&reading, 0));
    const struct lsp captured = {.id = reading.lsps.items[0]->id, .level = 2};
    read_dump_text(&taken, IOS LSP("a", "1") LINK("b"));
    names_resolve(&taken, (const struct lsp *[]){&captured}, 1);
    ck_assert_uint_ne(id_of(&taken, 0), id_of(&reading, 0));
    reading_free(&again);
    reading_free(&taken);
    reading_free(&reading);
}
END_TEST

START_TEST(an_instance_does_not_borrow_from_its_sibling)
{
    struct reading reading = {0};
    read_dump_text(&reading, "Level System ID Dynamic Hostname (x)\n* 0000.0000.0001 a\nTag x:\n" IOS LSP(
                                 "a", "1") LINK("b") "Tag y:\n" IOS LSP("a", "2") LINK("b"));
    names_resolve(&reading, NULL, 0);
    ck_assert(id_of(&reading, 0) == 1 && name_of(&reading, id_of(&reading, 1)).invented);
    reading_free(&reading);
}
END_TEST

START_TEST(names_that_are_cut_alike_are_told_apart_by_subnets)
{
    struct reading reading = {0};
    read_dump_text(
        &reading,
        IOS LSP("a", "1") LINK("company-router") SUBNET("10.0.2.0/31") LSP("b", "2") LINK("company-router")
            SUBNET("10.0.1.0/31") LSP("company-router", "3") "Hostname: company-router-1\n" LINK("b")
                SUBNET("10.0.1.0/31") LSP("company-router", "4") "Hostname: company-router-2\n" LINK("a")
                    SUBNET("10.0.2.0/31"));
    names_resolve(&reading, NULL, 0);
    ck_assert_str_eq(name_of(&reading, neighbor_of(&reading, 0, 0)).hostname, "company-router-2");
    ck_assert_str_eq(name_of(&reading, neighbor_of(&reading, 1, 0)).hostname, "company-router-1");
    ck_assert_uint_eq(reading.warnings.count, 0);
    reading_free(&reading);
}
END_TEST

START_TEST(a_long_name_is_not_taken_for_the_start_of_another)
{
    struct reading reading = {0};
    read_dump_text(&reading, IOS LSP("a", "1") LINK("core-router-10") LSP("core-router-101", "2") LINK("b"));
    names_resolve(&reading, NULL, 0);
    ck_assert_uint_ne(neighbor_of(&reading, 0, 0), id_of(&reading, 1));
    reading_free(&reading);
}
END_TEST

START_TEST(namesakes_take_their_ids_in_order)
{
    struct reading reading = {0};
    read_dump_text(&reading,
                   TABLE "2 0000.0000.0009 r\n2 0000.0000.0003 r\n2 0000.0000.0001 a\n" IOS LSP("a", "1")
                       LINK("r") LSP("r", "2") LINK("r") LSP("r", "3") LINK("a") LINK("r"));
    names_resolve(&reading, NULL, 0);
    ck_assert(id_of(&reading, 1) == 3 && id_of(&reading, 2) == 9);
    ck_assert(neighbor_of(&reading, 0, 0) == 9 && neighbor_of(&reading, 1, 0) == 9 &&
              neighbor_of(&reading, 2, 1) == 3);
    ck_assert_uint_eq(reading.warnings.count, 0);
    reading_free(&reading);
}
END_TEST

START_TEST(a_choice_between_namesakes_is_reported)
{
    struct reading reading = {0};
    read_dump_text(&reading, IOS LSP("a", "1") LINK("r") "Metric: 20 IS-Extended r.00\n" LSP("r", "2")
                                 LINK("a") LSP("r", "3") LINK("a"));
    names_resolve(&reading, NULL, 0);
    ck_assert_uint_ne(neighbor_of(&reading, 0, 0), neighbor_of(&reading, 0, 1));
    ck_assert(has_note(&reading.warnings, "a:3: more than one router fits") &&
              reading.assumptions.count == 1);
    reading_free(&reading);
}
END_TEST

START_TEST(one_router_in_two_listings_is_no_namesake)
{
    struct reading reading = {0};
    read_dump_text(&reading, IOS LSP("a", "1") LINK("b") IOS LSP("a", "2") LINK("b"));
    names_resolve(&reading, NULL, 0);
    ck_assert_uint_eq(id_of(&reading, 0), id_of(&reading, 1));
    reading_free(&reading);
}
END_TEST

START_TEST(one_name_with_two_router_ids_is_two_routers)
{
    struct reading reading = {0};
    read_dump_text(&reading, IOS LSP("a", "1") "Router ID: 10.0.0.1\n" LINK("b"));
    read_dump_text(&reading, IOS LSP("a", "2") "Router ID: 10.0.0.2\n" LINK("c"));
    names_resolve(&reading, NULL, 0);
    ck_assert_uint_ne(id_of(&reading, 0), id_of(&reading, 1));
    reading_free(&reading);
}
END_TEST

START_TEST(one_name_in_two_areas_at_two_addresses_is_two_routers)
{
    static const struct {
        const char *text;
        bool same;
    } others[] = {
        {IOS LSP("a", "2") "Area Address: 49.0002\nIP Address: 10.0.0.2\n" LINK("c"), false},
        {IOS LSP("a", "2") "Area Address: 49.0002\nIP Address: 10.0.0.1\n" LINK("c"), true},
        {IOS LSP("a", "2") "Area Address: 49.0001\nIP Address: 10.0.0.2\n" LINK("c"), true},
        {IOS LSP("a", "2") "Area Address: 49.0002\n" LINK("c"), true},
    };
    for (size_t i = 0; i < LENGTH(others); i++) {
        struct reading reading = {0};
        read_dump_text(&reading, IOS LSP("a", "1") "Area Address: 49.0001\nIP Address: 10.0.0.1\n" LINK("b"));
        read_dump_text(&reading, others[i].text);
        names_resolve(&reading, NULL, 0);
        ck_assert_int_eq(id_of(&reading, 0) == id_of(&reading, 1), others[i].same);
        reading_free(&reading);
    }
}
END_TEST

START_TEST(a_link_in_both_styles_is_one_link)
{
    struct reading reading = {0};
    read_dump_text(&reading, FRR FRR_LSP("a") FRR_NARROW_LINK("2") FRR_LSP("b") FRR_NARROW_LINK("1")
                                 FRR_LINK("1") "2 LSPs\n");
    names_resolve(&reading, NULL, 0);
    ck_assert(id_of(&reading, 0) == 1 && id_of(&reading, 1) == 2);
    ck_assert_uint_eq(reading.warnings.count, 0);
    reading_free(&reading);
}
END_TEST

/* Router 2 and its pseudonode are missing, and are named as often as b has links. */
START_TEST(a_router_is_not_taken_for_the_missing_dis_of_its_lan)
{
    struct reading reading = {0};
    read_dump_text(&reading, FRR FRR_LSP("a") FRR_LINK("2") FRR_LINK("3") FRR_LINK("3") FRR_LAN("2")
                                 FRR_SUBNET FRR_LSP("b") FRR_LINK("1") FRR_LINK("1") FRR_LAN("2") FRR_SUBNET
                   "2 LSPs\n");
    names_resolve(&reading, NULL, 0);
    ck_assert(id_of(&reading, 0) == 1 && id_of(&reading, 1) == 3);
    reading_free(&reading);
}
END_TEST

START_TEST(a_dis_without_its_pseudonode_is_in_doubt)
{
    struct reading reading = {0};
    read_dump_text(&reading, FRR FRR_LSP("a") FRR_LINK("2") FRR_SUBNET FRR_LSP("b") FRR_LINK("1") FRR_LAN("2")
                                 FRR_SUBNET "2 LSPs\n");
    names_resolve(&reading, NULL, 0);
    ck_assert(has_note(&reading.warnings, "b is taken as 0000.0000.0002"));
    reading_free(&reading);
}
END_TEST

START_TEST(inference_reports_a_second_match)
{
    struct reading reading = {0};
    read_dump_text(&reading,
                   FRR FRR_LSP("hub") FRR_LINK("2") FRR_LINK("3") FRR_LSP("leaf") FRR_LINK("1") "2 LSPs\n");
    names_resolve(&reading, NULL, 0);
    ck_assert_uint_eq(id_of(&reading, 0), 1);
    ck_assert(has_note(&reading.warnings, "a:5: more than one match") &&
              has_note(&reading.assumptions, "another system ID"));
    reading_free(&reading);
}
END_TEST

START_TEST(inference_needs_evidence)
{
    struct reading reading = {0};
    read_dump_text(&reading, FRR FRR_LSP("a") FRR_LINK("2") FRR_LINK("3"));
    names_resolve(&reading, NULL, 0);
    ck_assert(name_of(&reading, id_of(&reading, 0)).invented &&
              has_note(&reading.warnings, "show isis hostname"));
    reading_free(&reading);
}
END_TEST

/* Router i has the system ID 3i + 1. Router `dead` lingers, and `missing` has no LSP. */
static const char *random_listing(struct arena *arena, uint64_t *seed, uint32_t dead, uint32_t missing,
                                  bool numbered)
{
    const char *entries[MOST_ROUTERS];
    for (uint32_t i = 0; i < MOST_ROUTERS; i++)
        entries[i] = "";
    for (uint32_t link = 0; link < 3 * MOST_ROUTERS; link++) {
        uint32_t ends[2] = {link % MOST_ROUTERS};
        ends[1] = (ends[0] + 1 + random_below(seed, MOST_ROUTERS - 1)) % MOST_ROUTERS;
        const char *subnet =
            numbered ? arena_printf(arena, "Extended IP Reachability: 10.0.%u.0/31 (Metric: 1)\n", link) : "";
        for (size_t i = 0; i < 2; i++) {
            if (ends[1 - i] != dead)
                entries[ends[i]] =
                    arena_printf(arena, "%sExtended Reachability: %s.00 (Metric: 1)\n%s", entries[ends[i]],
                                 system_id_text(3 * ends[1 - i] + 1).text, subnet);
        }
    }
    const char *text = FRR;
    for (uint32_t i = 0; i < MOST_ROUTERS; i++) {
        if (i != missing)
            text = arena_printf(arena, "%s" FRR_LSP("r%u") "%s", text, i, entries[i]);
    }
    return text;
}

START_TEST(inference_survives_dead_and_missing_routers)
{
    for (uint64_t round = 0, seed = 0; round < 40; round++) {
        struct reading reading = {0};
        uint32_t dead = random_below(&seed, MOST_ROUTERS);
        uint32_t missing = (dead + 2 + random_below(&seed, MOST_ROUTERS - 3)) % MOST_ROUTERS;
        read_dump_text(&reading, random_listing(&reading.arena, &seed, dead, missing, round % 2));
        names_resolve(&reading, NULL, 0);
        for (uint32_t i = 0; i < MOST_ROUTERS; i++) {
            if (i == dead)
                ck_assert(name_of(&reading, id_of(&reading, i - (i > missing))).invented);
            else if (i != missing)
                ck_assert_uint_eq(id_of(&reading, i - (i > missing)), 3 * i + 1);
        }
        reading_free(&reading);
    }
}
END_TEST

int main(void)
{
    const TTest *const tests[] = {ids_come_from_another_file_and_from_captures,
                                  a_stand_in_is_stable_and_avoids_real_ids,
                                  an_instance_does_not_borrow_from_its_sibling,
                                  names_that_are_cut_alike_are_told_apart_by_subnets,
                                  a_long_name_is_not_taken_for_the_start_of_another,
                                  namesakes_take_their_ids_in_order,
                                  a_choice_between_namesakes_is_reported,
                                  one_router_in_two_listings_is_no_namesake,
                                  one_name_with_two_router_ids_is_two_routers,
                                  one_name_in_two_areas_at_two_addresses_is_two_routers,
                                  a_link_in_both_styles_is_one_link,
                                  a_router_is_not_taken_for_the_missing_dis_of_its_lan,
                                  a_dis_without_its_pseudonode_is_in_doubt,
                                  inference_reports_a_second_match,
                                  inference_needs_evidence,
                                  inference_survives_dead_and_missing_routers};
    return run_suite("text_names", tests, LENGTH(tests));
}
