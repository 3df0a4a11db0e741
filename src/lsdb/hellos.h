/* The last hello of each sender on each link. */
#ifndef LSDB_HELLOS_H
#define LSDB_HELLOS_H

#include "base/hash.h"
#include "lsdb/moment.h"
#include "wire/pdu.h"

/* All zero is empty. */
struct hello_table {
    VEC(struct speaker) speakers;
    struct hash_index index;
};

struct instance_hello {
    uint32_t instance;
    struct hello hello;
};

struct hello_list {
    struct instance_hello *items;
    size_t count;
    size_t capacity;
};

/* Returns a number for the sender on that link, counted from 0. */
uint32_t hello_table_add(struct hello_table *table, uint32_t instance, const struct frame *frame,
                         const struct pdu *pdu);
/* Decodes those that are still in force where their capture ends. */
void hello_table_finish(const struct hello_table *table, const struct moment *moment, struct arena *arena,
                        struct hello_list *list);
void hello_table_free(struct hello_table *table);

/* Sorts by instance and sender. Where several files show the same link, the latest counts. */
void hello_list_settle(struct hello_list *list);

#endif
