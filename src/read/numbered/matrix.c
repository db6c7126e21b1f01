/* Adjacency matrices as House of Graphs and spreadsheets write them, with or without names above
 * and beside them. An entry other than 0 is an edge, and its weight. */
#include "read/formats.h"
#include "read/numbered/numbered.h"

#include "base/array.h"

#include <string.h>

typedef struct {
    int side;
    GPtrArray *names; /* empty, or one for each vertex */
    GArray *entries;  /* of Entry */
    GStringChunk *values;
    bool has_both_names; /* above and beside, and they agree */
    const char *start, *end;
    const char *fault, *fault_place;
} Matrix;

static void matrix_clear(Matrix *matrix)
{
    g_ptr_array_unref(matrix->names);
    g_array_unref(matrix->entries);
    g_string_chunk_free(matrix->values);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Matrix, matrix_clear)

static void note_fault(Matrix *matrix, const char *place, const char *fault)
{
    if (matrix->fault)
        return;
    matrix->fault = fault;
    matrix->fault_place = place;
}

static bool has_text_from(const Row *row, int column)
{
    for (; column < row_width(row); column++)
        if (*row_text(row, column) && !is_number(row_text(row, column)))
            return true;
    return false;
}

/* `first` is the column of the first entry. */
static void parse_row(Matrix *matrix, const Row *row, int index, int first, char delimiter)
{
    /* A spreadsheet may leave cells empty, the last ones too. */
    int width = row_width(row) - first;
    if (width > matrix->side || (width < matrix->side && (delimiter == ' ' || !first)) ||
        has_text_from(row, first))
        note_fault(matrix, row->start, "this row does not have one number for each vertex");
    if (first && index == (int)matrix->names->len)
        g_ptr_array_add(matrix->names, g_strdup(row_text(row, 0)));
    else if (first && strcmp(matrix->names->pdata[index], row_text(row, 0)) != 0)
        note_fault(
            matrix, row->start,
            "this row has another name than its column; give rows and columns the same order");
    for (int i = 0; i < width && !matrix->fault; i++) {
        if (is_zero(row_text(row, first + i)))
            continue;
        Entry entry = {index, i, g_string_chunk_insert(matrix->values, row_text(row, first + i))};
        g_array_append_val(matrix->entries, entry);
    }
}

/* Past a line that only gives the number of vertices. */
static const char *skip_count(const char *at, char delimiter)
{
    g_auto(Row) count = row_new();
    g_auto(Row) row = row_new();
    const char *below = row_read(&count, at, delimiter);
    bool is_count = below && row_width(&count) == 1 && row_read(&row, below, delimiter) &&
                    row_width(&row) > 1 && row_count(&count, 0) == row_width(&row);
    return is_count ? below : at;
}

/* The next matrix; its side is 0 at the end of the text. */
static Matrix parse_matrix(const char *at, char delimiter)
{
    /* Excel's hint for the delimiter. */
    at = g_ascii_strncasecmp(at, "sep=", strlen("sep=")) == 0 ? line_end(at) : at;
    at = skip_count(at, delimiter);
    Matrix matrix = {.names = g_ptr_array_new_with_free_func(g_free),
                     .entries = ARRAY_OF(Entry),
                     .values = g_string_chunk_new(1024)};
    g_auto(Row) top = row_new();
    g_auto(Row) row = row_new();
    const char *below = row_read(&top, at, delimiter);
    if (!below)
        return matrix;
    matrix.start = top.start;
    bool has_second = row_read(&row, below, delimiter),
         lacks_corner = has_second && row_width(&row) == row_width(&top) + 1 &&
                        strcmp(row_text(&row, 0), row_text(&top, 0)) == 0;
    bool has_corner = has_second && !lacks_corner &&
                      (!*row_text(&top, 0) || (has_text_from(&top, 0) &&
                                               strcmp(row_text(&row, 0), row_text(&top, 1)) == 0 &&
                                               !is_zero(row_text(&top, 1))));
    bool has_header = has_corner || lacks_corner || has_text_from(&top, 1);
    matrix.has_both_names = has_corner || lacks_corner;
    int first = matrix.has_both_names || (!has_header && has_text_from(&top, 0));
    matrix.side = row_width(&top) - (has_header ? has_corner : first);
    for (int i = 0; has_header && i < matrix.side; i++)
        g_ptr_array_add(matrix.names, g_strdup(row_text(&top, has_corner + i)));
    matrix.end = has_header ? below : at;
    if (matrix.side == 0)
        note_fault(&matrix, top.start, "expected a row of numbers here");
    for (int index = 0; index < matrix.side && !matrix.fault; index++) {
        matrix.end = row_read(&row, matrix.end, delimiter);
        if (matrix.end)
            parse_row(&matrix, &row, index, first, delimiter);
        else
            note_fault(&matrix, top.start, "this matrix has fewer rows than columns");
    }
    return matrix;
}

static bool has_empty_diagonal(const Matrix *matrix)
{
    for (int i = 0; i < LENGTH(matrix->entries); i++)
        if (ITEMS(matrix->entries, Entry)[i].row == ITEMS(matrix->entries, Entry)[i].column)
            return false;
    return true;
}

/* Programs for shortest paths write -1 or 999 where there is no edge, and then no 0. Returns such
 * a value, or NULL. */
static const char *find_filler(const Matrix *matrix)
{
    const char *filler = NULL;
    int64_t off_diagonal = 0;
    for (int i = 0; i < LENGTH(matrix->entries); i++) {
        Entry entry = ITEMS(matrix->entries, Entry)[i];
        const char *value = entry.value;
        bool is_nines = strlen(value) > 1 && !value[strspn(value, "9")];
        off_diagonal += entry.row != entry.column;
        if (entry.row != entry.column && (is_nines || strcmp(value, "-1") == 0))
            filler = value;
    }
    return off_diagonal == (int64_t)matrix->side * (matrix->side - 1) ? filler : NULL;
}

static bool deliver_matrix(Source *source, const Matrix *matrix, GError **error)
{
    const char *filler = find_filler(matrix);
    if (filler)
        return source_fail(source, matrix->start, error,
                           "'%s' in this matrix may mean that there is no edge; if so, write 0 "
                           "for it, and if it is a weight, add .0 to it",
                           excerpt(filler).text);
    g_auto(Builder) builder = builder_new(source);
    if (!matrix->names->len && !declare_from_one(&builder, matrix->side, matrix->start, error))
        return false;
    for (guint v = 0; v < matrix->names->len; v++)
        if (builder_declare_vertex(&builder, matrix->names->pdata[v], matrix->start, error) < 0)
            return false;
    return join_entries(&builder, matrix->entries, !entries_are_symmetric(matrix->entries),
                        matrix->start, error) &&
           builder_deliver(&builder, error);
}

/* Only an empty line may stand between two matrices. */
static bool ends_properly(const Matrix *matrix, char delimiter)
{
    g_auto(Row) row = row_new();
    return !row_read(&row, matrix->end, delimiter) ||
           matrix->end[strspn(matrix->end, " \t")] == '\n';
}

static bool starts_sound_matrix(const Source *source, const char *at)
{
    char delimiter = table_delimiter(source->options->delimiter, at);
    g_auto(Matrix) matrix = parse_matrix(at, delimiter);
    return !matrix.fault && matrix.side > 1 && ends_properly(&matrix, delimiter);
}

/* Words in one cell, or else words that no number stands between. */
static bool may_be_title(const char *line, char delimiter)
{
    g_auto(Row) row = row_new();
    if (!row_read(&row, line, delimiter))
        return false;
    int filled = 0;
    for (int i = 0; i < row_width(&row); i++)
        filled += *row_text(&row, i) != 0;
    return has_text_from(&row, 0) && (filled == 1 || (delimiter == ' ' && has_text_from(&row, 1)));
}

/* Lines are a title only if a sound matrix follows them, and none starts with them. */
static const char *skip_title(const Source *source, const char *start)
{
    enum { MOST_TITLE_ROWS = 8 };
    char delimiter = table_delimiter(source->options->delimiter, start);
    g_auto(Row) row = row_new();
    const char *at = start;
    for (int i = 0; i < MOST_TITLE_ROWS && may_be_title(at, delimiter); i++) {
        if (i == 0 && starts_sound_matrix(source, at))
            break;
        at = row_read(&row, at, delimiter);
        if (starts_sound_matrix(source, at)) {
            g_autofree char *title =
                g_strndup(skip_space(start), strcspn(skip_space(start), ",;\t\n"));
            report_note(source->reporter, "%s: took '%s' for a title", source->name,
                        excerpt(title).text);
            return at;
        }
    }
    return start;
}

bool matrix_read(Source *source, GError **error)
{
    const char *start = source->at;
    if (start == source->text->str) {
        start = skip_title(source, source_line(source, (long)source->options->skip_rows + 1));
        char first_delimiter = table_delimiter(source->options->delimiter, start);
        source_keep_state(source, g_memdup2(&first_delimiter, 1), g_free);
    }
    char delimiter = *(const char *)source->state;
    g_auto(Matrix) matrix = parse_matrix(start, delimiter);
    if (matrix.fault)
        return source_fail(source, matrix.fault_place, error, "%s", matrix.fault);
    source->at = matrix.side ? matrix.end : source_end(source);
    if (matrix.side && !ends_properly(&matrix, delimiter))
        return source_fail(source, matrix.end, error, "the matrix has more rows than columns");
    return !matrix.side || deliver_matrix(source, &matrix, error);
}

/* A few weighted edges also make a square of numbers, but hardly a symmetric one. */
Likeness matrix_sniff(const char *text)
{
    char delimiter = table_delimiter(0, text);
    g_auto(Matrix) matrix = parse_matrix(text, delimiter);
    if (matrix.fault || matrix.side < 2 || !ends_properly(&matrix, delimiter))
        return LIKENESS_NONE;
    /* pandas numbers both rows and columns, so such names prove nothing. */
    bool is_plain =
        (matrix.has_both_names &&
         (!is_number(matrix.names->pdata[0]) || has_empty_diagonal(&matrix))) ||
        (matrix.side > 2 && has_empty_diagonal(&matrix) && entries_are_symmetric(matrix.entries));
    return is_plain ? LIKENESS_CERTAIN : LIKENESS_POSSIBLE;
}
