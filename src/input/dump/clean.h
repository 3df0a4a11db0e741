/* Undoes what terminals, loggers, browsers and mail do to a router's output, once, ahead of all readers. */
#ifndef INPUT_DUMP_CLEAN_H
#define INPUT_DUMP_CLEAN_H

#include "base/text.h"

struct clean_text {
    /*
     * UTF-8 on the heap, with no control character but the newline, no pager prompt and no timestamp or quote
     * mark in front of a line. Lines keep their numbers.
     */
    char *text;
    bool ends_at_pager; /* the last thing in it was a pager waiting for a key */
};

struct clean_text dump_clean(struct bytes content);

#endif
