/* Every decoder against bytes laid out from its RFC: whole, cut at every length, and mutated. */
#include "base/out.h"
#include "base/words.h"
#include "support/pdu_checks.h"
#include "support/suite.h"
#include "support/wire.h"

#define VECTORS "tests/fixtures/wire/tlvs.txt"
#define MUTATIONS 150

struct vector {
    const char *kind;
    const char *hex;
    const char *text; /* each line after a newline */
};

static struct arena arena;
static const struct describe_options plain;
static VEC(struct vector) vectors;

static void read_vectors(void)
{
    struct bytes text;
    struct error error;
    ck_assert_msg(read_text_file(&arena, VECTORS, &text, &error), "%s", error.message);
    char *rest;
    for (char *line = strtok_r((char *)text.data, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        size_t word = strcspn(line, " ");
        if (line[0] == ' ' && vectors.count > 0)
            LAST(vectors).text = arena_printf(&arena, "%s\n%s", LAST(vectors).text, line);
        else if (line[0] != '#')
            VEC_PUSH(vectors, (struct vector){arena_string(&arena, line, word), line + word, ""});
    }
    ck_assert_uint_gt(vectors.count, 70);
}

static struct bytes wrap(const struct vector *vector, struct bytes tlvs)
{
    if (strcmp(vector->kind, "lsp") == 0)
        return lsp_around(&arena, tlvs);
    return pdu_around(&arena, strcmp(vector->kind, "hello") == 0 ? P2P_HELLO_HEADER : PSNP_HEADER, tlvs);
}

/* Keeps what a description says, as numbers and bytes. */
struct recorder {
    struct field_writer writer;
    VEC(struct field) fields;
    VEC(const char *) names;
    size_t faults;
};

static void record_field(struct field_writer *writer, const struct field *field)
{
    struct field copy = *field;
    if (field->prefix)
        copy.number = prefix_hash(field->prefix);
    /* What stands in for a value that is malformed. */
    if (!field->key || (strcmp(field->key, "hex") != 0 && strcmp(field->key, "withheld") != 0))
        VEC_PUSH(((struct recorder *)writer)->fields, copy);
}

static void record_tlv(struct field_writer *writer, const struct tlv_heading *heading)
{
    VEC_PUSH(((struct recorder *)writer)->names, heading->name);
}

static void record_fault(struct field_writer *writer, size_t offset, const char *cause)
{
    (void)offset;
    (void)cause;
    ((struct recorder *)writer)->faults++;
}

static void ignore_open(struct field_writer *writer, enum field_group group, const char *key)
{
    (void)writer;
    (void)group;
    (void)key;
}

static void ignore_close(struct field_writer *writer, enum field_group group)
{
    (void)writer;
    (void)group;
}

static struct recorder record(struct bytes tlvs)
{
    struct recorder recorder = {
        .writer = {record_field, ignore_open, record_tlv, ignore_close, record_fault, false}};
    describe_lsp_tlvs(&(struct lsp){.pdu = lsp_around(&arena, tlvs)}, &plain, &recorder.writer);
    return recorder;
}

static void forget(struct recorder *recorder)
{
    VEC_FREE(recorder->fields);
    VEC_FREE(recorder->names);
}

START_TEST(each_vector_decodes_to_its_text)
{
    read_vectors();
    FOR_EACH (const struct vector, vector, vectors) {
        const char *text = pdu_text(&arena, wrap(vector, hex_bytes(&arena, vector->hex)), &plain);
        ck_assert_str_eq(text + strcspn(text, "\n"), vector->text);
    }
}
END_TEST

START_TEST(each_layout_has_a_vector)
{
    read_vectors();
    VEC(const char *) seen = {0};
    FOR_EACH (const struct vector, vector, vectors) {
        struct recorder recorder = record(hex_bytes(&arena, vector->hex));
        FOR_EACH (const char *, name, recorder.names)
            VEC_PUSH(seen, *name);
        forget(&recorder);
    }
    for (const struct tlv_table *const *table = tlv_tables; *table; table++) {
        for (unsigned type = 0; type < TLV_TYPES; type++) {
            const struct tlv_spec *spec = (*table)->specs[type];
            bool tested = !spec || !spec->layout;
            for (size_t i = 0; i < seen.count && !tested; i++)
                tested = seen.items[i] == spec->name;
            ck_assert_msg(tested, "%s %u", (*table)->name, type);
        }
    }
    VEC_FREE(seen);
}
END_TEST

START_TEST(a_tlv_cut_anywhere_is_reported_and_shows_nothing)
{
    read_vectors();
    FOR_EACH (const struct vector, vector, vectors) {
        struct bytes whole = hex_bytes(&arena, vector->hex);
        for (size_t size = 1; size < whole.size; size++) {
            struct recorder cut = record((struct bytes){whole.data, size});
            ck_assert_msg(cut.faults == 1 && cut.names.count == 1, "%s at %zu", vector->hex, size);
            FOR_EACH (const struct field, field, cut.fields)
                ck_assert_int_eq(field->kind, FIELD_FLAG);
            forget(&cut);
        }
    }
}
END_TEST

static bool says_no_more(const struct field *part, const struct field *whole)
{
    return part->key == whole->key && part->kind == whole->kind && part->number == whole->number &&
           part->bytes.size <= whole->bytes.size &&
           (part->bytes.size == 0 || memcmp(part->bytes.data, whole->bytes.data, part->bytes.size) == 0);
}

/* A shorter list is valid. So nothing may be said that the whole did not say, and what is not whole is a
 * fault. */
static void check_shortened(const struct recorder *whole, const char *hex)
{
    struct recorder part = record(hex_bytes(&arena, hex));
    size_t next = 0;
    FOR_EACH (const struct field, field, part.fields) {
        while (next < whole->fields.count && !says_no_more(field, &whole->fields.items[next]))
            next++;
        ck_assert_msg(next++ < whole->fields.count, "%s misreads %s", hex,
                      field->key ? field->key : "a value");
    }
    forget(&part);
}

static const char *matching_bracket(const char *open)
{
    for (int depth = 0;; open++) {
        depth += (*open == '[') - (*open == ']');
        if (depth == 0)
            return open;
    }
}

START_TEST(a_value_shortened_to_any_length_is_not_misread)
{
    read_vectors();
    FOR_EACH (const struct vector, vector, vectors) {
        struct recorder whole = record(hex_bytes(&arena, vector->hex));
        for (const char *open = strchr(vector->hex, '['); open; open = strchr(open + 1, '[')) {
            const char *close = matching_bracket(open);
            struct bytes content =
                hex_bytes(&arena, arena_string(&arena, open + 1, (size_t)(close - open - 1)));
            for (size_t size = 0; size < content.size; size++) {
                struct out hex = out_to_memory();
                out_bytes(&hex, vector->hex, (size_t)(open + 1 - vector->hex));
                out_hex(&hex, (struct bytes){content.data, size});
                out_text(&hex, close);
                check_shortened(&whole, out_string(&hex));
                out_free(&hex);
            }
        }
        forget(&whole);
    }
}
END_TEST

START_TEST(mutated_pdus_hold_what_the_fuzzer_checks)
{
    read_vectors();
    uint64_t seed = 1;
    FOR_EACH (const struct vector, vector, vectors) {
        struct bytes whole = wrap(vector, hex_bytes(&arena, vector->hex));
        for (int round = 0; round < MUTATIONS; round++) {
            size_t size = round % 8 ? whole.size : 1 + random_below(&seed, (uint32_t)whole.size);
            uint8_t *data = memcpy(NEW_ARRAY(uint8_t, size), whole.data, size);
            for (uint32_t changes = 1 + random_below(&seed, 3); changes > 0; changes--) {
                uint8_t *byte = &data[random_below(&seed, (uint32_t)size)];
                *byte = (uint8_t)(round % 2 ? random_below(&seed, 256) : *byte + random_below(&seed, 5) - 2);
            }
            const char *broken = pdu_check((struct bytes){data, size});
            ck_assert_msg(!broken, "%s, round %d: %s", vector->hex, round, broken);
            free(data);
        }
    }
}
END_TEST

int main(void)
{
    const TTest *const tests[] = {
        each_vector_decodes_to_its_text,
        each_layout_has_a_vector,
        a_tlv_cut_anywhere_is_reported_and_shows_nothing,
        a_value_shortened_to_any_length_is_not_misread,
        mutated_pdus_hold_what_the_fuzzer_checks,
    };
    return run_suite("wire_tlvs", tests, LENGTH(tests));
}
