/* The file of --key-file: a key on each line. */
#ifndef CLI_KEYS_H
#define CLI_KEYS_H

#include "base/error.h"
#include "base/text.h"

typedef VEC(struct bytes) key_list;

/* The keys live in the arena. No error quotes the file. */
bool keys_read(const char *path, struct arena *arena, key_list *keys, struct error *error);

#endif
