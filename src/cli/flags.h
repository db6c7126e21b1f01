/* The options of the command: its own, and then all those of the library. */
#pragma once

#include "intfary.h"

#include <stdbool.h>

typedef enum {
    FLAG_OF_LIBRARY,
    FLAG_OUTPUT,
    FLAG_FORMAT,
    FLAG_CHECK,
    FLAG_STATS,
    FLAG_TIMINGS,
    FLAG_QUIET,
    FLAG_GENERATE,
    FLAG_SELECT,
    FLAG_SERIES,
    FLAG_TEX_CACHE,
    FLAG_CHOICES,
    FLAG_HELP,
    FLAG_VERSION,
} FlagKind;

typedef struct {
    intfary_option_info_t info;
    FlagKind kind;
    char letter;
} Flag;

/* False past the last. */
bool flag_at(size_t index, Flag *flag);

/* By its long name, or with a NULL name by its letter. False if there is none. */
bool flag_find(const char *name, char letter, Flag *flag);
