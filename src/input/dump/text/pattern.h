/*
 * Matches a line of router output against a pattern, which must cover all of it. Letters match in either
 * case, and a blank matches any gap between words, so columns never matter. The fields are:
 *
 *   %d  a decimal number                        %x  a number written 0x...
 *   %a  an address                              %p  a prefix, as ADDRESS/LENGTH or ADDRESS MASK
 *   %n  a node, as NAME.pn or ID.pn             %l  an LSP ID, likewise, and any marks such as * behind it
 *   %t  a lifetime, as a number: 865, 519/1200, or "0 (200)" and "(51)" for a purge
 *   %w  a word                                  %s  any text up to the pattern's next character, or the end
 */
#ifndef INPUT_DUMP_TEXT_PATTERN_H
#define INPUT_DUMP_TEXT_PATTERN_H

#include "base/ids.h"
#include "base/prefix.h"

/* The longest line that is read. A hostname has at most 255 bytes (RFC 5301 3). */
#define LINE_SIZE 1024
/* What %t gives where the router shows a star. */
#define NO_LIFETIME UINT32_MAX

struct named_id {
    uint64_t id;        /* a node or LSP ID, whose system ID is zero if there is a label */
    struct bytes label; /* within the line */
};

/* Fields of one kind are in the order of the pattern. */
struct match {
    uint32_t number[8];
    char text[3][LINE_SIZE];
    struct named_id name;
    struct prefix prefix; /* or the address */
    bool has_mask;
    bool mask_has_holes;
    bool has_host_bits;
};

bool pattern_match(const char *pattern, const char *line, struct match *match);
/* The same, where the fields are of no interest. */
bool pattern_fits(const char *pattern, const char *line);
/* Whether the line has all of the text before the pattern's first field or, if `cut`, just the start of it.
 */
bool pattern_begins(const char *pattern, const char *line, bool cut);
/* Whether the pattern fits the line from the start of any word on. */
bool pattern_find(const char *pattern, const char *line, struct match *match);
/* Whether `part` is anywhere in the text, in either case. */
bool text_has(const char *text, const char *part);
/* Copies the next run of characters that are not `separators`; false at the end. */
bool next_word(const char **text, const char *separators, char word[LINE_SIZE]);

#endif
