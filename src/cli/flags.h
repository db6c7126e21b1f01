/* The table of command-line options, and the help that is made from it. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *name;
    const char *value; /* as the help calls it; NULL for a switch */
    const char *help;  /* NULL if the help for another option covers it */
    const char *heading;
    const char *choices; /* a list for intfary_choice, which follows the help */
    char letter;
} Flag;

/* By its long name, or with a NULL name by its letter. NULL if there is none. */
const Flag *flag_find(const char *name, char letter);

void print_help(void);
