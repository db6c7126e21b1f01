/* Numbers as text, quickly and the same in every locale. */
#pragma once

#include "backend/sink.h"

/* value / 10^decimals, exactly; and a number with at most this many decimals. No exponents. */
void put_decimal(Sink *sink, int64_t value, int decimals);
void put_rounded(Sink *sink, double value, int decimals);

static inline void put_integer(Sink *sink, const char *before, int64_t value)
{
    put(sink, before);
    put_decimal(sink, value, 0);
}

static inline void put_number(Sink *sink, const char *before, double value, int decimals)
{
    put(sink, before);
    put_rounded(sink, value, decimals);
}

typedef struct {
    char text[48];
} Digits;

/* The same texts, for use elsewhere. */
Digits format_decimal(int64_t value, int decimals);
Digits format_number(double value, int decimals);
