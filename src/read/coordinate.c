#include "read/coordinate.h"

#include "read/source.h"

#include <math.h>
#include <string.h>

static int64_t append_digit(int64_t number, int digit)
{
    return number > (INT64_MAX - digit) / 10 ? INT64_MAX : 10 * number + digit;
}

/* The text is a decimal number without a sign. False if it has a fraction. */
static bool read_integer(const char *text, int64_t *value)
{
    enum { DIGITS_OF_INT64 = 19 };
    const char *end = text + strspn(text, G_CSET_DIGITS ".");
    double exponent = *end == 'e' || *end == 'E' ? g_ascii_strtod(end + 1, NULL) : 0;
    double whole_digits = (double)strspn(text, G_CSET_DIGITS) + exponent;
    *value = 0;
    for (const char *at = text; at < end; at++) {
        if (*at == '.')
            continue;
        if (whole_digits > 0)
            *value = append_digit(*value, *at - '0');
        else if (*at != '0')
            return false;
        whole_digits--;
    }
    for (int zeros = 0; zeros < MIN(whole_digits, DIGITS_OF_INT64); zeros++)
        *value = append_digit(*value, 0);
    return true;
}

void coordinate_parse(Position *position, int axis, const char *text)
{
    text = skip_space(text);
    char *rest;
    position->real[axis] = g_ascii_strtod(text, &rest);
    position->value[axis] = 0;
    bool is_decimal = rest > text && rest <= text + strspn(text, G_CSET_DIGITS "+-.eE");
    if (!is_decimal || *skip_space(rest) || !isfinite(position->real[axis])) {
        position->kind[axis] = COORDINATE_NO_NUMBER;
        return;
    }
    int64_t size;
    bool is_integer = read_integer(text + strspn(text, "+-"), &size);
    position->kind[axis] = is_integer ? COORDINATE_INTEGER : COORDINATE_REAL;
    if (is_integer)
        position->value[axis] = *text == '-' ? -size : size;
}
