#include "backend/digits.h"

#include <math.h>

/* Writes backwards from `end`, and returns the start. */
static char *write_decimal(char *end, int64_t value, int decimals)
{
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    for (; decimals > 0 && rest % 10 == 0; decimals--)
        rest /= 10;
    for (int place = 0; rest > 0 || place <= decimals; place++, rest /= 10) {
        if (place == decimals && place > 0)
            *--end = '.';
        *--end = (char)('0' + rest % 10);
    }
    if (value < 0)
        *--end = '-';
    return end;
}

static int64_t scaled(double value, int decimals)
{
    for (int i = 0; i < decimals; i++)
        value *= 10;
    return (int64_t)(value + copysign(0.5, value));
}

Digits format_decimal(int64_t value, int decimals)
{
    Digits digits = {{0}};
    const char *start = write_decimal(digits.text + sizeof digits.text - 1, value, decimals);
    memmove(digits.text, start, strlen(start) + 1);
    return digits;
}

Digits format_number(double value, int decimals)
{
    return format_decimal(scaled(value, decimals), decimals);
}

void put_decimal(Sink *sink, int64_t value, int decimals)
{
    char text[sizeof(Digits)], *end = text + sizeof text;
    const char *start = write_decimal(end, value, decimals);
    put_bytes(sink, start, (size_t)(end - start));
}

void put_rounded(Sink *sink, double value, int decimals)
{
    put_decimal(sink, scaled(value, decimals), decimals);
}
