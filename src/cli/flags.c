#include "cli/flags.h"

#include <glib.h>
#include <string.h>

static const Flag own_flags[] = {
    {{"output", "Output", "FILE", "format by extension; may be repeated; %d numbers files"},
     FLAG_OUTPUT,
     'o'},
    {{"format", "Output", "FORMAT", ""}, FLAG_FORMAT, 'T'},
    {{"check", "Output", NULL, "only verify the input's own coordinates"}, FLAG_CHECK, 0},
    {{"stats", "Output", NULL, "class, size, the paper's bound; --stats=json or csv"},
     FLAG_STATS,
     0},
    {{"timings", "Output", NULL, "time and peak memory after each stage"}, FLAG_TIMINGS, 0},
    {{"quiet", "Output", NULL, "no notes and no progress"}, FLAG_QUIET, 'q'},
    {{"choices", "Output", NULL, NULL}, FLAG_CHOICES, 0},
    {{"tex-cache", "Output", NULL, NULL}, FLAG_TEX_CACHE, 0},
    {{"help", "Output", NULL, NULL}, FLAG_HELP, 'h'},
    {{"version", "Output", NULL, NULL}, FLAG_VERSION, 'V'},
    {{"generate", "Input", "FAMILY:N", ""}, FLAG_GENERATE, 0},
    {{"select", "Input", "N", "only the N-th graph of the input"}, FLAG_SELECT, 0},
    {{"series", "Layout", NULL, "steps of one figure; --moving draws each alone"}, FLAG_SERIES, 0},
};

bool flag_at(size_t index, Flag *flag)
{
    if (index < G_N_ELEMENTS(own_flags)) {
        *flag = own_flags[index];
        return true;
    }
    const intfary_option_info_t *info = intfary_option_info(index - G_N_ELEMENTS(own_flags));
    if (info)
        *flag = (Flag){*info, FLAG_OF_LIBRARY, 0};
    return info != NULL;
}

bool flag_find(const char *name, char letter, Flag *flag)
{
    name = g_strcmp0(name, "color-by") == 0 ? "colour-by" : name;
    for (size_t i = 0; flag_at(i, flag); i++)
        if (name ? strcmp(flag->info.name, name) == 0 : flag->letter == letter)
            return true;
    return false;
}
