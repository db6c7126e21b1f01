/* The places that we find in JSON must hold the values that Jansson found. */
#include "fuzz.h"

#include "read/source.h"
#include "read/syntax/json_scan.h"

#include <jansson.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

static json_t *parse(const char *text)
{
    return json_loads(text, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES,
                      NULL);
}

static void expect_at(const char *place, json_t *value)
{
    g_autoptr(json_t) found = parse(place);
    g_assert_true(json_equal(found, value));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_utf8_make_valid((const char *)data, (gssize)size);
    g_autoptr(json_t) before = parse(text);
    size_t length = strlen(text);
    json_scan_blank_non_numbers(text);
    g_assert_cmpuint(strlen(text), ==, length);
    g_autoptr(json_t) whole = parse(text);
    g_assert_true(!before || json_equal(before, whole));

    const char *start = skip_space(text), *place = json_scan_first(start);
    for (size_t i = 0; i < json_array_size(whole); i++, place = json_scan_next(place))
        expect_at(place, json_array_get(whole, i));
    const char *key;
    json_t *value;
    json_object_foreach(whole, key, value)
    {
        expect_at(json_scan_member(start, key), value);
    }
    return 0;
}
