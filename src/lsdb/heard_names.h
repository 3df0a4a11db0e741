/* The hostnames heard so far in a stream of PDUs, for output that cannot wait for the whole database. */
#ifndef LSDB_HEARD_NAMES_H
#define LSDB_HEARD_NAMES_H

#include "base/hash.h"
#include "input/reading.h"
#include "wire/pdu.h"

/* All zero is empty. */
struct heard_names {
    VEC(struct system_name) names; /* in the order first heard; they own their hostnames */
    struct hash_index index;
};

/* The hostname in a router's live LSP, if the checksum is right and the name is news; else empty. */
struct bytes heard_names_news(const struct heard_names *heard, const struct pdu *pdu);
/* Replaces any name that the system had. */
struct system_name *heard_names_set(struct heard_names *heard, system_id id, struct bytes hostname);
/* Takes the names of dumps and snapshots, once they are resolved. */
void heard_names_add_reading(struct heard_names *heard, const struct reading *reading);
/* NULL if there is none. Valid until the next is added. */
const struct system_name *heard_names_find(const struct heard_names *heard, system_id id);
void heard_names_free(struct heard_names *heard);

#endif
