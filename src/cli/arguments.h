/* The command line. Most options pass straight to the library, which checks their values. */
#pragma once

#include "cli/console.h"

typedef enum { STATS_NONE, STATS_TEXT, STATS_JSON, STATS_CSV } StatsFormat;

typedef struct {
    intfary_options_t *options;
    const char *input, *recipe, *format; /* these point into argv */
    GPtrArray *outputs;
    long selected; /* 0 for all graphs */
    int threads;
    StatsFormat stats;
    bool is_tex_cache, is_series, only_checks, shows_timings;
} Arguments;

enum { KEEP_GOING = -1 };

/* The words end with NULL. Returns KEEP_GOING, or the exit status once the help or an error is
 * printed. */
int arguments_parse(Arguments *arguments, char **words, Console *console);
void arguments_clear(Arguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arguments, arguments_clear)
