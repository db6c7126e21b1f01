/* GOption would take the word after --labels for its optional value, and getopt keeps global state
 * and cannot offer the nearest name; the loop that both would replace is short. */
#include "cli/arguments.h"

#include "cli/flags.h"
#include "cli/help.h"

#include <stdio.h>
#include <string.h>

G_GNUC_PRINTF(2, 3) static int fail_usage(Console *console, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    console_print(console, "intfary-render: %s\nTry 'intfary-render --help'.", text);
    return EXIT_USAGE;
}

static int pass_to_library(Arguments *arguments, const char *name, const char *value,
                           Console *console)
{
    intfary_error_t *error = NULL;
    return intfary_options_set(arguments->options, name, value, &error)
               ? KEEP_GOING
               : console_fail(console, error, 0);
}

static int finish_printing(void)
{
    return fflush(stdout) == 0 ? EXIT_DONE : EXIT_FAILED;
}

/* 0 if the text is no positive number. */
static int positive_number(const char *text)
{
    gint64 number = 0;
    g_ascii_string_to_signed(text ? text : "", 10, 1, G_MAXINT, &number, NULL);
    return (int)number;
}

static int take_stats(Arguments *arguments, const char *value, Console *console)
{
    arguments->stats = !value || strcmp(value, "text") == 0 ? STATS_TEXT
                       : strcmp(value, "json") == 0         ? STATS_JSON
                       : strcmp(value, "csv") == 0          ? STATS_CSV
                                                            : STATS_NONE;
    return arguments->stats
               ? KEEP_GOING
               : fail_usage(console, "--stats takes text, json or csv, not '%s'", value);
}

static int take_series(Arguments *arguments, const char *value, Console *console)
{
    bool moves = g_strcmp0(value, "moving") == 0;
    if (value && !moves && strcmp(value, "fixed") != 0)
        return fail_usage(console, "--series takes fixed or moving, not '%s'", value);
    arguments->is_series = true;
    return value ? pass_to_library(arguments, "moving", moves ? "true" : "false", console)
                 : KEEP_GOING;
}

/* The value is NULL for a switch. */
static int take_flag(Arguments *arguments, const Flag *flag, const char *value, Console *console)
{
    switch (flag->kind) {
    case FLAG_OF_LIBRARY:
        /* The command has threads of its own, for inputs with many graphs. */
        if (strcmp(flag->info.name, "threads") == 0)
            arguments->threads = positive_number(value);
        arguments->is_series |= strcmp(flag->info.name, "moving") == 0 && !value;
        return pass_to_library(arguments, flag->info.name, value, console);
    case FLAG_OUTPUT:
        g_ptr_array_add(arguments->outputs, (char *)value);
        break;
    case FLAG_FORMAT:
        arguments->format = value;
        break;
    case FLAG_CHECK:
        arguments->only_checks = true;
        break;
    case FLAG_STATS:
        return take_stats(arguments, value, console);
    case FLAG_TIMINGS:
        arguments->shows_timings = true;
        break;
    case FLAG_QUIET:
        console->is_quiet = true;
        break;
    case FLAG_GENERATE:
        arguments->recipe = value;
        break;
    case FLAG_SELECT:
        arguments->selected = positive_number(value);
        if (!arguments->selected)
            return fail_usage(console, "--select needs a number from 1 on, not '%s'", value);
        break;
    case FLAG_SERIES:
        return take_series(arguments, value, console);
    case FLAG_TEX_CACHE:
        arguments->is_tex_cache = true;
        break;
    case FLAG_CHOICES:
        print_choices(value);
        return finish_printing();
    case FLAG_HELP:
        print_help();
        return finish_printing();
    case FLAG_VERSION:
        printf("intfary-render %s\n", intfary_version());
        return finish_printing();
    }
    return KEEP_GOING;
}

/* The value in "--name=value" or "-xvalue"; NULL if there is none. */
static const char *attached_value(const char *word)
{
    if (word[1] != '-')
        return word[2] ? word + 2 : NULL;
    const char *equals = strchr(word, '=');
    return equals ? equals + 1 : NULL;
}

/* Takes the option at **words, and the next word too if that is its value. */
static int take_option(Arguments *arguments, char ***words, Console *console)
{
    const char *word = **words, *value = attached_value(word);
    bool is_long = word[1] == '-';
    g_autofree char *name = is_long ? g_strndup(word + 2, strcspn(word + 2, "=")) : NULL;
    Flag flag;
    /* The library offers the nearest name. */
    if (!flag_find(name, word[1], &flag))
        return is_long ? pass_to_library(arguments, name, value, console)
                       : fail_usage(console, "unknown option '%s'", word);
    bool may_take_value = flag.kind == FLAG_OF_LIBRARY || flag.kind == FLAG_CHOICES ||
                          flag.kind == FLAG_STATS || flag.kind == FLAG_SERIES;
    if (value && !flag.info.value && !may_take_value)
        return fail_usage(console, "--%s takes no value", flag.info.name);
    if (!value && flag.info.value) {
        (*words)++;
        value = **words;
        if (!value)
            return fail_usage(console, "%s needs a value: %s", word, flag.info.value);
    }
    return take_flag(arguments, &flag, value, console);
}

static int check_combination(Arguments *arguments, Console *console)
{
    if (!arguments->input == !arguments->recipe)
        return fail_usage(console, arguments->input
                                       ? "give a file or --generate, not both"
                                       : "name a graph file, - for standard input, or --generate");
    if (arguments->only_checks && (arguments->outputs->len || arguments->format))
        return fail_usage(
            console, "--check writes nothing; to draw the input's coordinates use --layout keep");
    if (arguments->is_tex_cache &&
        !(arguments->outputs->len && g_str_has_suffix(arguments->outputs->pdata[0], ".tikz")))
        return fail_usage(console, "--tex-cache needs -o with a name that ends in .tikz");
    bool wants_only_data = arguments->stats >= STATS_JSON && !arguments->format;
    if (!arguments->only_checks && !arguments->outputs->len && !wants_only_data)
        g_ptr_array_add(arguments->outputs, (char *)"-");
    return arguments->only_checks ? pass_to_library(arguments, "layout", "keep", console)
                                  : KEEP_GOING;
}

int arguments_parse(Arguments *arguments, char **words, Console *console)
{
    *arguments = (Arguments){.options = intfary_options_new(),
                             .outputs = g_ptr_array_new(),
                             .threads = (int)g_get_num_processors()};
    intfary_options_on_message(arguments->options, console_message, console);
    intfary_options_on_progress(arguments->options, console_search_progress, console);
    bool takes_options = true;
    for (; *words; words++) {
        int status = KEEP_GOING;
        if (takes_options && strcmp(*words, "--") == 0)
            takes_options = false;
        else if (takes_options && (*words)[0] == '-' && (*words)[1])
            status = take_option(arguments, &words, console);
        else if (arguments->input)
            status =
                fail_usage(console, "one input at a time, not '%s' and '%s'; -o names the output",
                           arguments->input, *words);
        else
            arguments->input = *words;
        if (status != KEEP_GOING)
            return status;
    }
    return check_combination(arguments, console);
}

void arguments_clear(Arguments *arguments)
{
    intfary_options_free(arguments->options);
    g_ptr_array_unref(arguments->outputs);
}
