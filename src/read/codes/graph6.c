/* graph6, sparse6 and digraph6, after McKay's formats.txt: one graph a line, six bits a byte. */
#include "read/formats.h"

#include <inttypes.h>
#include <string.h>

enum { BIAS = 63, WIDE_SIZE = 126 };

typedef struct {
    char mark; /* ':' for sparse6, '&' for digraph6, 0 for graph6 */
    const char *start, *data, *end;
    uint64_t vertex_count;
} Line;

const char *graph6_skip_header(const char *at)
{
    at = skip_space(at);
    const char *close = g_str_has_prefix(at, ">>") ? g_strstr_len(at, 16, "6<<") : NULL;
    return close ? skip_space(close + 3) : at;
}

static uint64_t bits_at(const char *data, uint64_t position, int count)
{
    uint64_t value = 0;
    for (; count > 0; count--, position++)
        value = value << 1 | (((unsigned)(data[position / 6] - BIAS) >> (5 - position % 6)) & 1);
    return value;
}

static uint64_t matrix_bytes(const Line *line)
{
    uint64_t n = line->vertex_count;
    return ((line->mark ? n * n : n * (n - 1) / 2) + 5) / 6;
}

/* Returns the place of a byte that does not belong, or of the end if the size is cut off. */
static const char *split_line(const char *at, Line *line)
{
    *line = (Line){.start = at, .end = line_end(at)};
    while (line->end > at && g_ascii_isspace(line->end[-1]))
        line->end--;
    if (*at == ':' || *at == '&')
        line->mark = *at++;
    for (const char *byte = at; byte < line->end; byte++)
        if (*byte < BIAS || *byte > WIDE_SIZE)
            return byte;
    int marks = *at != WIDE_SIZE ? 0 : at[1] != WIDE_SIZE ? 1 : 2, digits = marks ? 3 * marks : 1;
    if (line->end - at < marks + digits)
        return line->end;
    line->vertex_count = bits_at(at + marks, 0, 6 * digits);
    line->data = at + marks + digits;
    return NULL;
}

static bool read_matrix(Builder *builder, const Line *line, GError **error)
{
    int n = (int)line->vertex_count;
    uint64_t position = 0;
    builder->is_directed = line->mark;
    for (int j = 0; j < n; j++)
        for (int i = 0; i < (line->mark ? n : j); i++)
            if (bits_at(line->data, position++, 1) &&
                !builder_join(builder, line->mark ? j : i, line->mark ? i : j, line->start, error))
                return false;
    return true;
}

static bool read_sparse(Builder *builder, const Line *line, GError **error)
{
    uint64_t n = line->vertex_count, total = 6 * (uint64_t)(line->end - line->data), v = 0;
    int width = 0;
    while (UINT64_C(1) << width < n)
        width++;
    for (uint64_t at = 0; at + 1 + (uint64_t)width <= total; at += 1 + (uint64_t)width) {
        v += bits_at(line->data, at, 1);
        uint64_t x = bits_at(line->data, at + 1, width);
        if (x > v)
            v = x;
        else if (v < n && !builder_join(builder, (int)x, (int)v, line->start, error))
            return false;
    }
    return true;
}

bool graph6_read(Source *source, GError **error)
{
    const char *start = graph6_skip_header(source->at);
    source->at = line_end(start);
    if (!*start)
        return true;
    Line line;
    const char *fault = split_line(start, &line);
    if (fault)
        return source_fail(source, fault, error,
                           fault == line.end ? "the line ends within its size; it is cut off"
                           : *start == ';'
                               ? "incremental sparse6 is not read; convert it with nauty-copyg -s"
                               : "this character cannot stand in graph6 or sparse6");
    if (line.vertex_count > GRAPH_MOST_VERTICES)
        return source_fail(source, start, error,
                           "this line claims %" PRIu64 " vertices; the limit is %d",
                           line.vertex_count, GRAPH_MOST_VERTICES);
    uint64_t bytes = (uint64_t)(line.end - line.data);
    if (line.mark != ':' && bytes != matrix_bytes(&line))
        return source_fail(source, start, error,
                           "%" PRIu64 " vertices take %" PRIu64
                           " bytes of data, but the line has %" PRIu64 "%s",
                           line.vertex_count, matrix_bytes(&line), bytes,
                           bytes < matrix_bytes(&line) ? "; it is cut off" : "");
    g_auto(Builder) builder = builder_new(source);
    for (uint64_t v = 0; v < line.vertex_count; v++)
        graph_add_numbered_vertex(builder.graph);
    return (line.mark == ':' ? read_sparse : read_matrix)(&builder, &line, error) &&
           builder_deliver(&builder, error);
}

/* One word can pass for graph6, such as the title "Edge", so the next line must agree. */
Likeness graph6_sniff(const char *text)
{
    const char *start = graph6_skip_header(text);
    Line first, second;
    if (start != skip_space(text))
        return LIKENESS_CERTAIN;
    if (split_line(start, &first))
        return LIKENESS_NONE;
    const char *next = graph6_skip_header(first.end);
    if (*next && split_line(next, &second) && strcspn(next, ",;\t ") < strcspn(next, "\n"))
        return LIKENESS_NONE;
    bool is_whole = first.mark == ':' || matrix_bytes(&first) == (uint64_t)(first.end - first.data);
    return is_whole ? LIKENESS_CERTAIN : LIKENESS_POSSIBLE;
}
