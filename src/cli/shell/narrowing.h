/* The words that narrow a change, which its usage line leaves out. */
#ifndef CLI_SHELL_NARROWING_H
#define CLI_SHELL_NARROWING_H

#include "whatif/change.h"

static const struct narrowing {
    enum change_word word;
    const char *keyword;
    const char *value;
    const char *summary;
} narrowings[] = {
    {WORD_LINK, "link", "ADDRESS", "which of several parallel links"},
    {WORD_ALL, "all", "", "every parallel link"},
    {WORD_LEVEL, "level", "1|2", "only in this level"},
    {WORD_TOPOLOGY, "topology", "ID|NAME", "only in this topology"},
};

#endif
