#include "cli/help.h"

#include "cli/flags.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

static void print_flag(const Flag *flag)
{
    enum { HELP_COLUMN = 24, LINE_WIDTH = 79 };
    const intfary_option_info_t *info = &flag->info;
    g_autofree char *letter = flag->letter ? g_strdup_printf("-%c, ", flag->letter) : g_strdup("");
    g_autofree char *usage =
        g_strdup_printf("  %s--%s %s", letter, info->name, info->value ? info->value : "");
    g_autoptr(GString) line = g_string_new("");
    g_string_printf(line, "%-*s%s", HELP_COLUMN, usage, info->help);
    for (size_t i = 0; intfary_choice(info->name, i); i++) {
        const char *choice = intfary_choice(info->name, i);
        if (i > 0 && line->len + strlen(", ,") + strlen(choice) > LINE_WIDTH) {
            printf("%s,\n", line->str);
            g_string_printf(line, "%*s", HELP_COLUMN, "");
        } else if (i > 0) {
            g_string_append(line, ", ");
        }
        g_string_append(line, choice);
    }
    puts(line->str);
}

void print_help(void)
{
    static const char *const groups[] = {"Output", "Input", "Layout", "Figure"};
    puts("Examples:\n"
         "  intfary-render tree.gml -o fig.pdf\n"
         "  intfary-render tree.gml --labels --width 8cm -o fig.tex\n"
         "  intfary-render --generate cactus:30 --grid --lengths -o fig.svg\n"
         "\n"
         "Usage: intfary-render [OPTION...] INPUT      (- is standard input)\n"
         "Draws a planar graph on the integer grid, with straight edges of integer length\n"
         "and no crossings. More: man intfary-render; --version.");
    for (size_t group = 0; group < G_N_ELEMENTS(groups); group++) {
        printf("\n%s:\n", groups[group]);
        Flag flag;
        for (size_t i = 0; flag_at(i, &flag); i++)
            if (flag.info.help && strcmp(flag.info.group, groups[group]) == 0)
                print_flag(&flag);
    }
}

void print_choices(const char *option)
{
    Flag flag;
    if (!option) {
        for (size_t i = 0; flag_at(i, &flag); i++)
            printf("--%s\n", flag.info.name);
    } else if (flag_find(strlen(option) == 1 ? NULL : option, option[0], &flag)) {
        for (size_t i = 0; intfary_choice(flag.info.name, i); i++)
            puts(intfary_choice(flag.info.name, i));
    }
}
