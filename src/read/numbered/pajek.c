/* Pajek's networks (Batagelj and Mrvar), alone or in a project file. */
#include "read/formats.h"
#include "read/numbered/numbered.h"

#include "base/array.h"

typedef enum {
    SECTION_NONE,
    SECTION_VERTICES,
    SECTION_PAIRS,
    SECTION_LISTS,
    SECTION_MATRIX,
    SECTION_OTHER_DATA
} Section;

typedef struct {
    Builder builder;
    Section section;
    bool has_vertices;
    Arrow arrow;
    int first_mode; /* how many vertices the first of two modes has; 0 for one mode */
    int64_t cell;   /* of a matrix, whose rows may be wrapped */
    const char *heading;
    GArray *entries; /* of Entry: those of that matrix that are not 0 */
} Pajek;

static bool read_vertex(Pajek *pajek, const Row *row, GError **error)
{
    Attributes *attributes = &pajek->builder.attributes;
    int vertex = row_vertex(&pajek->builder, row, 0, error);
    if (row_width(row) > 1)
        attributes_take_for_vertex(attributes, "label", row_text(row, 1));
    for (int axis = 0; axis < 2 && is_number(row_text(row, 2)) && is_number(row_text(row, 3));
         axis++)
        attributes_take_for_vertex(attributes, axis ? "y" : "x", row_text(row, 2 + axis));
    for (int i = 2; i < row_width(row); i++) {
        const char *word = row_text(row, i);
        if (word_in_list(word, "box diamond triangle"))
            attributes_take_for_vertex(attributes, "shape", word);
        else if (word_in_list(word, "ic bc"))
            attributes_take_for_vertex(attributes, word_in_list(word, "ic") ? "fill" : "outline",
                                       row_text(row, i + 1));
        else
            attributes_take_chosen_label(attributes, word, row_text(row, i + 1));
    }
    return vertex >= 0 && builder_describe_vertex(&pajek->builder, vertex, row->start, error);
}

static bool read_pair(Pajek *pajek, const Row *row, GError **error)
{
    for (int i = 2; i + 1 < row_width(row); i++) {
        const char *word = row_text(row, i);
        const char *key = word_in_list(word, "l")   ? "label"
                          : word_in_list(word, "c") ? "color"
                          : word_in_list(word, "p") ? "style"
                          : word_in_list(word, "w") ? "width"
                                                    : word;
        attributes_take_for_edge(&pajek->builder.attributes, key, row_text(row, i + 1));
    }
    pajek->builder.attributes.arrow = (int)pajek->arrow;
    return join_row(&pajek->builder, row, 0, error);
}

static bool read_list(Pajek *pajek, const Row *row, GError **error)
{
    /* Pajek allows a minus before a number in a list, and ignores it. */
    for (int i = 0; i < row_width(row); i++)
        ITEMS(row->fields, Field)[i].text += *row_text(row, i) == '-';
    int from = row_vertex(&pajek->builder, row, 0, error);
    for (int i = 1; from >= 0 && i < row_width(row); i++) {
        int to = row_vertex(&pajek->builder, row, i, error);
        pajek->builder.attributes.arrow = (int)pajek->arrow;
        if (to < 0 || !builder_join(&pajek->builder, from, to, row->start, error))
            return false;
    }
    return from >= 0;
}

static int64_t matrix_columns(const Pajek *pajek)
{
    return pajek->builder.graph->vertex_count - pajek->first_mode;
}

static int64_t matrix_cells(const Pajek *pajek)
{
    return matrix_columns(pajek) * (pajek->first_mode ? pajek->first_mode : matrix_columns(pajek));
}

static bool read_cells(Pajek *pajek, const Row *row, GError **error)
{
    Builder *builder = &pajek->builder;
    for (int i = 0; i < row_width(row); i++, pajek->cell++) {
        if (pajek->cell >= matrix_cells(pajek) || !is_number(row_text(row, i)))
            return source_fail(builder->source, row_place(row, i), error,
                               "this does not belong to the matrix, which has one number for each "
                               "pair of vertices");
        if (is_zero(row_text(row, i)))
            continue;
        Entry entry = {(int)(pajek->cell / matrix_columns(pajek)),
                       pajek->first_mode + (int)(pajek->cell % matrix_columns(pajek)),
                       g_string_chunk_insert_const(builder->graph->strings, row_text(row, i))};
        g_array_append_val(pajek->entries, entry);
    }
    return true;
}

static bool end_section(Pajek *pajek, GError **error)
{
    if (pajek->section != SECTION_MATRIX)
        return true;
    if (pajek->cell != matrix_cells(pajek))
        return source_fail(pajek->builder.source, pajek->heading, error,
                           "this matrix has too few numbers; the file is cut off");
    bool is_directed = !pajek->first_mode && !entries_are_symmetric(pajek->entries);
    bool ok = join_entries(&pajek->builder, pajek->entries, is_directed, pajek->heading, error);
    g_array_set_size(pajek->entries, 0);
    return ok;
}

static bool start_section(Pajek *pajek, const Row *row, GError **error)
{
    const Source *source = pajek->builder.source;
    const char *name = row_text(row, 0) + 1;
    if (!end_section(pajek, error))
        return false;
    pajek->heading = row->start;
    pajek->cell = 0;
    pajek->arrow = word_in_list(name, "arcs arcslist") ? ARROW_FORWARD : ARROW_NONE;
    if (word_in_list(name, "partition vector permutation cluster hierarchy"))
        pajek->section = SECTION_OTHER_DATA;
    if (word_in_list(name, "network"))
        pajek->section = SECTION_NONE;
    if (pajek->section == SECTION_OTHER_DATA || word_in_list(name, "network"))
        return true;
    if (word_in_list(name, "vertices") && !pajek->has_vertices) {
        pajek->has_vertices = true;
        pajek->section = SECTION_VERTICES;
        pajek->first_mode = row_count(row, 2) < row_count(row, 1)
                                ? (int)CLAMP(row_count(row, 2), 0, GRAPH_MOST_VERTICES)
                                : 0;
        return declare_counted(&pajek->builder, row, 1, error);
    }
    if (!pajek->has_vertices || !word_in_list(name, "arcs edges arcslist edgeslist matrix"))
        return source_fail(
            source, row->start, error,
            "expected one *Vertices, and then *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix");
    pajek->section = word_in_list(name, "matrix")       ? SECTION_MATRIX
                     : word_in_list(name, "arcs edges") ? SECTION_PAIRS
                                                        : SECTION_LISTS;
    return true;
}

static bool read_row(Pajek *pajek, const Row *row, GError **error)
{
    if (*row_text(row, 0) == '*')
        return start_section(pajek, row, error);
    switch (pajek->section) {
    case SECTION_VERTICES:
        return read_vertex(pajek, row, error);
    case SECTION_PAIRS:
        return read_pair(pajek, row, error);
    case SECTION_LISTS:
        return read_list(pajek, row, error);
    case SECTION_MATRIX:
        return read_cells(pajek, row, error);
    case SECTION_OTHER_DATA:
        return true;
    default:
        return source_fail(pajek->builder.source, row->start, error, "expected *Vertices here");
    }
}

static bool read_network(Pajek *pajek, GError **error)
{
    Source *source = pajek->builder.source;
    g_auto(Row) row = row_new();
    for (const char *next; (next = row_read(&row, source->at, ' ')); source->at = next) {
        if (pajek->has_vertices && word_in_list(row_text(&row, 0), "*network"))
            return true;
        if (row.open_quote)
            return source_fail(source, row.open_quote, error, "this quote never closes");
        if (!read_row(pajek, &row, error))
            return false;
    }
    source->at = source_end(source);
    return true;
}

bool pajek_read(Source *source, GError **error)
{
    g_autoptr(GArray) entries = ARRAY_OF(Entry);
    Pajek pajek = {.builder = builder_new(source), .entries = entries};
    source->is_y_down = true;
    bool ok = read_network(&pajek, error) && end_section(&pajek, error) &&
              (!pajek.has_vertices || builder_deliver(&pajek.builder, error));
    builder_clear(&pajek.builder);
    return ok;
}

Likeness pajek_sniff(const char *text)
{
    g_auto(Row) row = row_new();
    return row_read(&row, text, ' ') && word_in_list(row_text(&row, 0), "*vertices *network")
               ? LIKENESS_CERTAIN
               : LIKENESS_NONE;
}
