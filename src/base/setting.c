#include "base/setting.h"

#include "base/colour.h"

static bool parse_length(const char *text, double *points)
{
    /* `pt` is TeX's point, because lengths come from and go to LaTeX. */
    static const struct {
        const char *name;
        double points;
    } units[] = {{"pt", 72 / 72.27}, {"bp", 1},  {"mm", 72 / 25.4},
                 {"cm", 72 / 2.54},  {"in", 72}, {"px", 0.75}};
    char *rest;
    double number = g_ascii_strtod(text, &rest);
    bool has_number = rest != text;
    while (*rest == ' ')
        rest++;
    int unit = names_index(NAME_TABLE(units), rest);
    *points = unit < 0 ? 0 : number * units[unit].points;
    return has_number && (unit >= 0 || (number == 0 && !*rest));
}

static bool apply_length(const Setting *setting, double *field, const char *value, GError **error)
{
    double points;
    if (!parse_length(value, &points))
        return fail(error, ERROR_USAGE,
                    "%s needs a length with a unit, such as 8cm, 80mm, 3in or 240pt, not '%s'",
                    setting->name, excerpt(value).text);
    if (!(points >= setting->least && points <= setting->most))
        return fail(error, ERROR_USAGE, "%s must be %s and at most %.0fbp, not '%s'", setting->name,
                    setting->least > 0 ? "positive" : "zero or more", setting->most,
                    excerpt(value).text);
    *field = points;
    return true;
}

static bool apply_count(const Setting *setting, int64_t *field, const char *value, GError **error)
{
    gint64 count;
    if (!g_ascii_string_to_signed(value, 10, (gint64)setting->least, (gint64)setting->most, &count,
                                  NULL))
        return fail(error, ERROR_USAGE, "%s needs a whole number from %.0f to %.0f, not '%s'",
                    setting->name, setting->least, setting->most, excerpt(value).text);
    *field = count;
    return true;
}

static bool apply_share(const Setting *setting, double *field, const char *value, GError **error)
{
    char *rest;
    double share = g_ascii_strtod(value, &rest);
    if (*rest == '%') {
        share /= 100;
        rest++;
    }
    if (*rest || !(share >= setting->least && share <= setting->most))
        return fail(error, ERROR_USAGE,
                    "%s needs a share above 0 and up to 1, such as 0.05 or 5%%, not '%s'",
                    setting->name, excerpt(value).text);
    *field = share;
    return true;
}

static bool turns_on(const char *value)
{
    return !value || word_in_list(value, "true yes on 1");
}

bool is_switch_value(const char *value)
{
    return turns_on(value) || word_in_list(value, "false no off 0");
}

static bool apply_switch(const Setting *setting, bool *field, const char *value, GError **error)
{
    if (!is_switch_value(value))
        return fail(error, ERROR_USAGE, "%s is true or false, not '%s'", setting->name,
                    excerpt(value).text);
    *field = turns_on(value);
    return true;
}

static bool apply_colour(const Setting *setting, Colour *field, const char *value, GError **error)
{
    if (word_in_list(value, "none")) {
        *field = COLOUR_NONE;
        return true;
    }
    return colour_parse(value, field) ||
           fail(error, ERROR_USAGE, "%s needs a colour, such as #0072b2, navy or none, not '%s'",
                setting->name, excerpt(value).text);
}

bool setting_apply(const Setting *setting, void *target, const char *value, GError **error)
{
    void *field = (char *)target + setting->offset;
    if (setting->type == SETTING_SWITCH)
        return apply_switch(setting, field, value, error);
    if (!value)
        return fail(error, ERROR_USAGE, "%s needs a value", setting->name);
    if (setting->type == SETTING_COUNT)
        return apply_count(setting, field, value, error);
    if (setting->type == SETTING_LENGTH)
        return apply_length(setting, field, value, error);
    if (setting->type == SETTING_SHARE)
        return apply_share(setting, field, value, error);
    if (setting->type == SETTING_COLOUR)
        return apply_colour(setting, field, value, error);
    if (setting->type == SETTING_CHOICE) {
        int choice = names_find(setting->choices(), setting->name, value, error);
        if (choice >= 0)
            *(int *)field = choice;
        return choice >= 0;
    }
    g_free(*(char **)field);
    *(char **)field = g_utf8_make_valid(value, -1);
    return true;
}
