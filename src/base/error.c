#include "base/error.h"

#include <string.h>

bool fail(GError **error, ErrorKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    GQuark domain = g_quark_from_static_string("intfary");
    g_propagate_error(error, g_error_new_valist(domain, (int)kind, format, arguments));
    va_end(arguments);
    return false;
}

G_GNUC_PRINTF(3, 0)
static void report(const Reporter *reporter, bool is_warning, const char *format, va_list arguments)
{
    if (!reporter || !reporter->message)
        return;
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    reporter->message(reporter->message_context, is_warning, text);
}

void report_note(const Reporter *reporter, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(reporter, false, format, arguments);
    va_end(arguments);
}

void report_warning(const Reporter *reporter, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(reporter, true, format, arguments);
    va_end(arguments);
}

void report_progress(const Reporter *reporter, double fraction)
{
    if (reporter && reporter->progress)
        reporter->progress(reporter->progress_context, fraction);
}

Excerpt excerpt(const char *text)
{
    enum { MOST_CHARACTERS = 48 };
    Excerpt result = {{0}};
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)strnlen(text, sizeof result.text));
    const char *at = valid;
    size_t length = 0;
    for (int i = 0; *at && i < MOST_CHARACTERS; i++, at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        length += (size_t)g_unichar_to_utf8(g_unichar_iscntrl(character) ? '?' : character,
                                            result.text + length);
    }
    if (*at)
        g_strlcat(result.text, "...", sizeof result.text);
    return result;
}
