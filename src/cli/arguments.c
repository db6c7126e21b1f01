/* GOption would take the word after --labels for its optional value, and getopt keeps global state
 * and cannot offer the nearest name; the loop that both would replace is short. */
#include "cli/arguments.h"

#include "cli/flags.h"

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

static int take_own_switch(Arguments *arguments, const char *name, Console *console)
{
    if (strcmp(name, "help") == 0)
        print_help();
    else if (strcmp(name, "version") == 0)
        printf("intfary-render %s\n", intfary_version());
    else if (strcmp(name, "quiet") == 0)
        console->is_quiet = true;
    else if (strcmp(name, "stats") == 0)
        arguments->shows_stats = true;
    else if (strcmp(name, "timings") == 0)
        arguments->shows_timings = true;
    else if (strcmp(name, "check") == 0)
        arguments->only_checks = true;
    else
        return pass_to_library(arguments, name, NULL, console);
    if (strcmp(name, "help") != 0 && strcmp(name, "version") != 0)
        return KEEP_GOING;
    return fflush(stdout) == 0 ? EXIT_DONE : EXIT_FAILED;
}

static int take_value(Arguments *arguments, const char *name, const char *value, Console *console)
{
    gint64 number = 0;
    g_ascii_string_to_signed(value, 10, 1, G_MAXINT, &number, NULL);
    if (strcmp(name, "threads") == 0)
        arguments->threads = (int)number;
    if (strcmp(name, "output") == 0)
        g_ptr_array_add(arguments->outputs, (char *)value);
    else if (strcmp(name, "format") == 0)
        arguments->format = value;
    else if (strcmp(name, "generate") == 0)
        arguments->recipe = value;
    else if (strcmp(name, "select") == 0)
        return (arguments->selected = number)
                   ? KEEP_GOING
                   : fail_usage(console, "--select needs a number from 1 on, not '%s'", value);
    else
        return pass_to_library(arguments, name, value, console);
    return KEEP_GOING;
}

/* Takes the option at **words, and the next word too if that is its value. */
static int take_option(Arguments *arguments, char ***words, Console *console)
{
    const char *word = **words;
    bool is_long = word[1] == '-';
    const char *value = is_long ? strchr(word, '=') : word[2] ? word + 1 : NULL;
    g_autofree char *name = is_long ? g_strndup(word + 2, strcspn(word + 2, "=")) : NULL;
    const Flag *flag = flag_find(name, word[1]);
    if (!flag)
        return is_long ? pass_to_library(arguments, name, value ? value + 1 : NULL, console)
                       : fail_usage(console, "unknown option '%s'", word);
    if (value)
        return take_value(arguments, flag->name, value + 1, console);
    if (!flag->value)
        return take_own_switch(arguments, flag->name, console);
    return *++*words ? take_value(arguments, flag->name, **words, console)
                     : fail_usage(console, "%s needs a value: %s", word, flag->value);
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
    if (!arguments->only_checks && !arguments->outputs->len)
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
