#include "cli/flags.h"

#include "intfary.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

static const Flag flags[] = {
    {"output", "FILE", "format by extension; may be repeated; %d numbers files",
     .heading = "Output", .letter = 'o'},
    {"format", "FORMAT", "", .choices = "format", .letter = 'T'},
    {"standalone", .help = "TikZ as a whole document"},
    {"dpi", "N", .help = "resolution of PNG (300)"},
    {"columns", "N", .help = "all graphs of the input on a contact sheet"},
    {"comment", "TEXT", .help = "a remark in the TikZ, SVG or PDF file"},
    {"check", .help = "only verify the input's own coordinates"},
    {"stats", .help = "class, layout, size and the paper's bound"},
    {"timings", .help = "time and peak memory after each stage"},
    {"quiet", .help = "no notes and no progress", .letter = 'q'},

    {"from", "FORMAT", "", .heading = "Input", .choices = "from"},
    {"generate", "FAMILY:N", "", .choices = "generate"},
    {"select", "N", .help = "only the N-th graph of the input"},
    {"encoding", "NAME", .help = "where it is neither Unicode nor Windows-1252"},
    {"header", "yes|no", .help = "whether a table's first row is a header"},
    {"delimiter", "NAME", "", .choices = "delimiter"},
    {"skip-rows", "N", .help = "lines above a table"},
    {"ends", "A,B", .help = "the two columns of a table that hold the edges"},

    {"layout", "NAME", "", .heading = "Layout", .choices = "layout"},
    {"root", "ID", .help = "else the input's root, else a centre"},
    {"effort", "STEPS", .help = "how long a layout searches (1000000)"},
    {"seed", "N", .help = "another seed, another drawing"},
    {"tolerance", "SHARE", .help = "snap: most that a vertex moves, such as 5%"},
    {"direction", "WAY", "tidy: ", .choices = "direction"},
    {"spacing", "N", .help = "tidy: least grid units between neighbours (2)"},
    {"threads", "N", .help = "how many cores to use; the result is the same"},

    {"width", "LEN", "of the whole figure: 8cm, 80mm, 3in, 240pt", .heading = "Figure"},
    {"height", "LEN", .help = "with --width, also the shape that a search aims for"},
    {"unit", "LEN", .help = "of one grid step"},
    {"labels", .help = "vertex labels; --labels=KEY shows that attribute"},
    {"label-attribute", .value = "KEY"},
    {"edge-labels", .help = "their label or weight; --edge-labels=KEY likewise"},
    {"edge-label-attribute", .value = "KEY"},
    {"tex-labels", .help = "labels are TeX, such as $v_1$"},
    {"lengths", .help = "edge lengths"},
    {"grid", .help = "grid lines; --grid-dots for dots"},
    {.name = "grid-dots"},
    {"coordinates", .help = "at each vertex; --axes for axes with ticks"},
    {.name = "axes"},
    {"triangles", .help = "the right triangle of each slanted edge"},
    {"arrows", .help = "arrowheads, for directed input"},
    {"cones", .help = "cone, radial: shade the cones of the subtrees"},
    {"scaffold", .help = "halin: show the added vertices and the leaf cycle"},
    {"highlight", "LIST", .help = "root, cycles, a vertex, edges a->b->c, a path a..z"},
    {"style", "NAME|FILE", .help = "paper, lipics, mono, slides, or a style file"},
    {"set", "KEY=VALUE", .help = "one key of the style, such as vertex.size=3pt"},
    {"symbol", "NAME|FILE", .help = "an SVG to draw for each vertex"},
    {"template", "NAME|FILE", .help = "an SVG frame or a LaTeX wrapper"},
    {"caption", "TEXT", .help = "for the template; TikZ becomes a figure"},
    {"help", .letter = 'h'},
    {"version", .letter = 'V'},
};

const Flag *flag_find(const char *name, char letter)
{
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++)
        if (name ? strcmp(flags[i].name, name) == 0 : flags[i].letter == letter)
            return &flags[i];
    return NULL;
}

static void print_flag(const Flag *flag)
{
    enum { HELP_COLUMN = 24, LINE_WIDTH = 79 };
    g_autofree char *usage =
        g_strdup_printf("%s%s--%s %s", flag->letter ? (char[]){'-', flag->letter, 0} : "",
                        flag->letter ? ", " : "", flag->name, flag->value ? flag->value : "");
    int column = printf("  %-*s%s", HELP_COLUMN - 2, usage, flag->help);
    const char *choice;
    for (size_t i = 0; flag->choices && (choice = intfary_choice(flag->choices, i)); i++) {
        column += i ? printf(",") : 0;
        if (column + 2 + (int)strlen(choice) > LINE_WIDTH)
            column = printf("\n%*s", HELP_COLUMN - 1, "") - 1;
        column += printf(i ? " %s" : "%s", choice);
    }
    putchar('\n');
}

void print_help(void)
{
    puts("Examples:\n"
         "  intfary-render tree.gml -o fig.pdf\n"
         "  intfary-render tree.gml --labels --width 8cm -o fig.tex\n"
         "  intfary-render --generate cactus:30 --grid --lengths -o fig.svg\n"
         "\n"
         "Usage: intfary-render [OPTION...] INPUT      (- is standard input)\n"
         "Draws a planar graph on the integer grid, with straight edges of integer length\n"
         "and no crossings. More: man intfary-render; --version.");
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        if (flags[i].heading)
            printf("\n%s:\n", flags[i].heading);
        if (flags[i].help)
            print_flag(&flags[i]);
    }
}
