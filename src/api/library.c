/* The version, the lists of choices, and errors. */
#include "api/option_table.h"

#include "graph/generate.h"

G_STATIC_ASSERT((int)ERROR_INPUT == INTFARY_ERROR_INPUT &&
                (int)ERROR_DRAWING == INTFARY_ERROR_DRAWING &&
                (int)ERROR_OUTPUT == INTFARY_ERROR_OUTPUT &&
                (int)ERROR_USAGE == INTFARY_ERROR_USAGE);

const char *intfary_version(void)
{
    return INTFARY_VERSION;
}

static NameTable choices_of(const char *list)
{
    /* These two are arguments of other functions. */
    if (word_in_list(list, "format"))
        return backend_names();
    if (word_in_list(list, "generate"))
        return family_names();
    const OptionRow *row = option_row(names_index(option_names(), list));
    return row && row->setting.choices ? row->setting.choices() : (NameTable){0};
}

const char *intfary_choice(const char *list, size_t index)
{
    return list && index <= G_MAXINT ? names_at(choices_of(list), (int)index) : NULL;
}

int deliver(GError *problem, intfary_error_t **error)
{
    if (!problem)
        return 1;
    if (error)
        *error = (void *)problem;
    else
        g_error_free(problem);
    return 0;
}

void fail_null(const char *function, const char *argument, intfary_error_t **error)
{
    GError *problem = NULL;
    fail(&problem, ERROR_USAGE, "%s: `%s` must not be NULL", function, argument);
    deliver(problem, error);
}

intfary_status_t intfary_error_status(const intfary_error_t *error)
{
    int kind = error ? ((const GError *)error)->code : 0;
    return kind > ERROR_USAGE ? INTFARY_ERROR_DRAWING : (intfary_status_t)kind;
}

intfary_cause_t intfary_error_cause(const intfary_error_t *error)
{
    switch (error ? ((const GError *)error)->code : 0) {
    case ERROR_NOT_PLANAR:
        return INTFARY_CAUSE_NOT_PLANAR;
    case ERROR_GAVE_UP:
        return INTFARY_CAUSE_GAVE_UP;
    case ERROR_CANCELLED:
        return INTFARY_CAUSE_CANCELLED;
    default:
        return INTFARY_CAUSE_OTHER;
    }
}

const char *intfary_error_message(const intfary_error_t *error)
{
    return error ? ((const GError *)error)->message : "";
}

void intfary_error_free(intfary_error_t *error)
{
    if (error)
        g_error_free((GError *)error);
}
