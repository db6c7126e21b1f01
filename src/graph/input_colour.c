#include "graph/input_colour.h"

#include "base/names.h"

#include <math.h>
#include <string.h>

static bool parse_matplotlib_colour(const char *value, Colour *colour)
{
    static const char letters[] = "bgrcmykw";
    static const Colour of_letter[] = {0x0000ff, 0x008000, 0xff0000, 0x00bfbf,
                                       0xbf00bf, 0xbfbf00, 0x000000, 0xffffff};
    static const struct {
        const char *name;
        Colour colour;
    } cycle[] = {{"tab:blue", 0x1f77b4}, {"tab:orange", 0xff7f0e}, {"tab:green", 0x2ca02c},
                 {"tab:red", 0xd62728},  {"tab:purple", 0x9467bd}, {"tab:brown", 0x8c564b},
                 {"tab:pink", 0xe377c2}, {"tab:gray", 0x7f7f7f},   {"tab:olive", 0xbcbd22},
                 {"tab:cyan", 0x17becf}, {"tab:grey", 0x7f7f7f}};
    bool is_numbered = value[0] == 'C' && g_ascii_isdigit(value[1]) && !value[2];
    int index = is_numbered ? value[1] - '0' : names_index(NAME_TABLE(cycle), value);
    const char *letter = value[1] ? NULL : strchr(letters, value[0]);
    if (index >= 0 || letter)
        *colour = letter ? of_letter[letter - letters] : cycle[index].colour;
    return index >= 0 || letter;
}

bool parse_input_colour(const char *value, Colour *colour)
{
    if (word_in_list(value, "none transparent invis")) {
        *colour = COLOUR_CLEAR;
        return true;
    }
    return !*value || colour_parse_with_alpha(value, colour) ||
           parse_matplotlib_colour(value, colour);
}

char *colour_text(Colour colour)
{
    if (colour == COLOUR_NONE)
        return NULL;
    unsigned rgb = (unsigned)colour & COLOUR_WHITE,
             alpha = (unsigned)lround(255 * colour_opacity(colour));
    return alpha == 255 ? g_strdup_printf("#%06x", rgb) : g_strdup_printf("#%06x%02x", rgb, alpha);
}
