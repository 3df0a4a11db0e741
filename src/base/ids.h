/* System, node and LSP IDs as numbers that sort as the wire does, and area addresses. */
#ifndef BASE_IDS_H
#define BASE_IDS_H

#include "base/text.h"

typedef uint64_t system_id; /* 6 bytes */
typedef uint64_t node_id;   /* a system ID and the pseudonode number, which is 0 for the router itself */
typedef uint64_t lsp_id;    /* a node ID and the fragment number */

static inline node_id node_id_of(system_id system, uint8_t pseudonode)
{
    return system << 8 | pseudonode;
}

static inline lsp_id lsp_id_of(node_id node, uint8_t fragment)
{
    return node << 8 | fragment;
}

static inline system_id node_system(node_id node)
{
    return node >> 8;
}

static inline uint8_t node_pseudonode(node_id node)
{
    return (uint8_t)node;
}

static inline node_id lsp_node(lsp_id id)
{
    return id >> 8;
}

static inline system_id lsp_system(lsp_id id)
{
    return id >> 16;
}

static inline uint8_t lsp_fragment(lsp_id id)
{
    return (uint8_t)id;
}

struct short_text system_id_text(system_id id); /* 0000.0000.0001 */
struct short_text node_id_text(node_id id);     /* 0000.0000.0001.02 */
struct short_text lsp_id_text(lsp_id id);       /* 0000.0000.0001.02-00 */
bool system_id_parse(const char *text, system_id *id);
bool node_id_parse(const char *text, node_id *id);
bool lsp_id_parse(const char *text, lsp_id *id);

#define MAC_SIZE 6
#define AREA_ADDRESS_MAX 20

/* Bytes past `length` are zero. */
struct area_address {
    uint8_t length;
    uint8_t bytes[AREA_ADDRESS_MAX];
};

struct short_text area_address_text(const struct area_address *address); /* 49.0001 */
/* Pairs of hex digits, with dots anywhere between them. */
bool area_address_parse(const char *text, struct area_address *address);
int area_address_compare(const void *a, const void *b);

#endif
