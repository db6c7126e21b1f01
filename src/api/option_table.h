/* Every option of the library, declared once. The command, its help and its completion read this
 * table through intfary_option_info and intfary_choice. */
#pragma once

#include "api/api.h"

typedef struct {
    intfary_option_info_t info;
    Setting setting; /* without a name. The choices of a text are only suggestions. */
    /* NULL if storing the value is all there is to do. */
    bool (*set)(intfary_options_t *options, const Setting *setting, const char *value,
                GError **error);
} OptionRow;

NameTable option_names(void);

/* NULL past the end. */
const OptionRow *option_row(int index);

/* On failure the options are unchanged. */
bool option_apply(intfary_options_t *options, const char *name, const char *value, GError **error);
