/* The version, the lists of choices, and errors. */
#include "api/api.h"

#include "graph/generate.h"
#include "read/table_plan.h"

G_STATIC_ASSERT((int)ERROR_INPUT == INTFARY_ERROR_INPUT &&
                (int)ERROR_DRAWING == INTFARY_ERROR_DRAWING &&
                (int)ERROR_OUTPUT == INTFARY_ERROR_OUTPUT &&
                (int)ERROR_USAGE == INTFARY_ERROR_USAGE);

const char *intfary_version(void)
{
    return INTFARY_VERSION;
}

const char *intfary_choice(const char *list, size_t index)
{
    static const struct {
        const char *name;
        NameTable (*choices)(void);
    } lists[] = {{"from", reader_names},         {"layout", layout_names},
                 {"direction", direction_names}, {"header", header_names},
                 {"delimiter", delimiter_names}, {"format", backend_names},
                 {"generate", family_names}};
    int found = list ? names_index(NAME_TABLE(lists), list) : -1;
    return found < 0 || index > G_MAXINT ? NULL : names_at(lists[found].choices(), (int)index);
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
    return (intfary_status_t)(error ? ((const GError *)error)->code : 0);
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
