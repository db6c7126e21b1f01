/* The two formats of plantri (Brinkmann and McKay) that list the neighbours of each vertex in
 * clockwise order: binary planar_code, and ASCII with a letter for each vertex. */
#include "read/formats.h"
#include "read/numbered/numbered.h"

#include "base/array.h"

#include <string.h>

/* The lists of one graph, one after another. Vertices count from 1, and 0 ends a list. */
typedef struct {
    int vertex_count;
    GArray *entries;
} Rotations;

/* Returns NULL, or what is wrong with them. */
static const char *join_lists(Builder *builder, Rotations lists)
{
    Graph *graph = builder->graph;
    GArray *order = ARRAY_OF(int);
    graph->embedding = order;
    for (int i = 0, vertex = 0; i < LENGTH(lists.entries); i++) {
        int neighbour = ITEMS(lists.entries, int)[i] - 1;
        if (neighbour < 0) {
            vertex++;
            continue;
        }
        g_array_append_val(order, neighbour);
        if (!builder_join_once(builder, vertex, neighbour, builder->source->at, NULL))
            return "it has too many edges";
    }
    return builder_has_one_way_edges(builder) ? "an edge is listed at only one of its ends" : NULL;
}

static const char *deliver_lists(Source *source, Rotations lists)
{
    g_auto(Builder) builder = builder_new(source);
    declare_from_one(&builder, lists.vertex_count, source->at, NULL);
    const char *fault = join_lists(&builder, lists);
    if (!fault)
        builder_deliver(&builder, NULL);
    return fault;
}

/* False unless the line is "N list,list,…" with N lists of letters. Beyond z, plantri goes on
 * through the bytes. */
static bool parse_ascii(const char *line, Rotations *lists)
{
    char *at;
    gint64 count = g_ascii_strtoll(line, &at, 10);
    if (!g_ascii_isdigit(*line) || *at != ' ' || count < 1 || count > G_MAXUINT8 - 'a')
        return false;
    lists->vertex_count = (int)count;
    for (at += strspn(at, " "); count > 0; at++) {
        bool ends_list = count > 1 ? *at == ',' : at + strspn(at, " \t\r") == line_end(at);
        int number = (unsigned char)*at - 'a' + 1;
        if (!ends_list && (number < 1 || number > lists->vertex_count))
            return false;
        g_array_append_vals(lists->entries, &(int){ends_list ? 0 : number}, 1);
        count -= ends_list;
    }
    return true;
}

bool plantri_read(Source *source, GError **error)
{
    const char *line = skip_space(source->at);
    source->at = line_end(line);
    if (!*line)
        return true;
    g_autoptr(GArray) entries = ARRAY_OF(int);
    Rotations lists = {.entries = entries};
    const char *fault = parse_ascii(line, &lists) ? deliver_lists(source, lists)
                                                  : "expected the number of vertices, and as many "
                                                    "lists of letters with commas between them";
    return !fault || source_fail(source, line, error, "%s", fault);
}

Likeness plantri_sniff(const char *text)
{
    g_autoptr(GArray) entries = ARRAY_OF(int);
    Rotations lists = {.entries = entries};
    return parse_ascii(skip_space(text), &lists) && lists.vertex_count > 1 ? LIKENESS_CERTAIN
                                                                           : LIKENESS_NONE;
}

#define HEADER ">>planar_code"

typedef enum { ORDER_UNSTATED, ORDER_LITTLE, ORDER_BIG } ByteOrder;

typedef struct {
    const uint8_t *at, *end;
    ByteOrder order;
} Bytes;

/* Past a header, which may stand before any graph where files were joined. */
static Bytes bytes_of(const Source *source)
{
    const char *at = source->at;
    ByteOrder order = source->state ? *(ByteOrder *)source->state : ORDER_UNSTATED;
    const char *close =
        g_str_has_prefix(at, HEADER) ? g_strstr_len(at, sizeof HEADER " le<<", "<<") : NULL;
    if (close) {
        order = close[-2] == 'l' ? ORDER_LITTLE : close[-2] == 'b' ? ORDER_BIG : ORDER_UNSTATED;
        at = close + 2;
    }
    return (Bytes){(const uint8_t *)at, (const uint8_t *)source_end(source), order};
}

/* -1 at the end of the bytes. */
static int64_t take_number(Bytes *bytes, int width)
{
    if (bytes->end - bytes->at < width)
        return -1;
    int64_t number = 0;
    for (int i = 0; i < width; i++)
        number = number << 8 | bytes->at[bytes->order == ORDER_BIG ? i : width - 1 - i];
    bytes->at += width;
    return number;
}

typedef enum { CODE_WHOLE, CODE_CUT_OFF, CODE_OUT_OF_RANGE } CodeState;

/* Where the number of vertices is 0, it follows in twice as many bytes, which is then the width of
 * every number: plantri goes up to two bytes, and nauty to four. */
static int64_t take_vertex_count(Bytes *bytes, int *width)
{
    enum { WIDEST = 4 };
    for (*width = 1;; *width *= 2) {
        int64_t count = take_number(bytes, *width);
        if (count != 0 || *width == WIDEST)
            return count;
    }
}

static CodeState parse_in_order(Bytes *bytes, Rotations *lists)
{
    int width;
    int64_t count = take_vertex_count(bytes, &width);
    g_array_set_size(lists->entries, 0);
    if (count < 0 || count > GRAPH_MOST_VERTICES)
        return count < 0 ? CODE_CUT_OFF : CODE_OUT_OF_RANGE;
    lists->vertex_count = (int)count;
    for (int64_t open = count; open > 0;) {
        int64_t number = take_number(bytes, width);
        if (number < 0 || number > count)
            return number < 0 ? CODE_CUT_OFF : CODE_OUT_OF_RANGE;
        g_array_append_vals(lists->entries, &(int){(int)number}, 1);
        open -= number == 0;
    }
    return CODE_WHOLE;
}

/* Where the header does not say, the byte order that gives fewer vertices is tried first. If it is
 * the wrong one, its numbers are soon out of range. */
static CodeState parse_code(Bytes *bytes, Rotations *lists)
{
    if (bytes->order != ORDER_UNSTATED)
        return parse_in_order(bytes, lists);
    int width;
    bool is_big_smaller = take_vertex_count(&(Bytes){bytes->at, bytes->end, ORDER_BIG}, &width) <=
                          take_vertex_count(&(Bytes){bytes->at, bytes->end, ORDER_LITTLE}, &width);
    Bytes trial = {bytes->at, bytes->end, is_big_smaller ? ORDER_BIG : ORDER_LITTLE};
    CodeState state = parse_in_order(&trial, lists);
    if (state == CODE_OUT_OF_RANGE) {
        trial = (Bytes){bytes->at, bytes->end, is_big_smaller ? ORDER_LITTLE : ORDER_BIG};
        state = parse_in_order(&trial, lists);
    }
    bytes->at = trial.at;
    return state;
}

bool planar_code_is_ready(const Source *source)
{
    g_autoptr(GArray) entries = ARRAY_OF(int);
    Bytes bytes = bytes_of(source);
    bool may_be_in_header =
        source_end(source) - source->at < (ptrdiff_t)sizeof HEADER " le<<" && *source->at == '>';
    return !may_be_in_header &&
           parse_code(&bytes, &(Rotations){.entries = entries}) != CODE_CUT_OFF;
}

bool planar_code_read(Source *source, GError **error)
{
    Bytes bytes = bytes_of(source);
    source_keep_state(source, g_memdup2(&bytes.order, sizeof bytes.order), g_free);
    source->at = (const char *)bytes.at;
    if (bytes.at == bytes.end)
        return true;
    g_autoptr(GArray) entries = ARRAY_OF(int);
    Rotations lists = {.entries = entries};
    CodeState state = parse_code(&bytes, &lists);
    const char *fault = state == CODE_CUT_OFF        ? "the file is cut off"
                        : state == CODE_OUT_OF_RANGE ? "a number of a vertex is out of range"
                                                     : deliver_lists(source, lists);
    size_t offset = source->bytes_before + (size_t)(source->at - source->text->str);
    source->at = (const char *)bytes.at;
    return !fault || fail(error, ERROR_INPUT, "%s: in the graph in planar_code at byte %zu, %s",
                          source->name, offset, fault);
}

Likeness planar_code_sniff(const char *text)
{
    return g_str_has_prefix(text, HEADER) ? LIKENESS_CERTAIN : LIKENESS_NONE;
}
