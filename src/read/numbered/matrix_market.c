/* Matrix Market (Boisvert, Pozo and Remington, 1996). A square matrix is an adjacency matrix. */
#include "read/formats.h"
#include "read/numbered/numbered.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    bool is_array, is_general, has_diagonal;
    int64_t promised, found;
    int row, column; /* of an array's next entry */
} MarketFile;

static const char *skip_banner_mark(const char *text)
{
    text = skip_space(text);
    return text + strspn(text, "%");
}

static bool read_listed_entry(Builder *builder, const Row *row, GError **error)
{
    bool is_absent = row_width(row) > 2 && is_zero(row_text(row, 2)) && is_zero(row_text(row, 3));
    return is_absent || join_row(builder, row, 0, error);
}

/* An array goes down each column; a symmetric one has only its lower triangle. */
static bool read_array_entry(Builder *builder, MarketFile *matrix, const Row *row, GError **error)
{
    int from = matrix->row, to = matrix->column;
    if (!is_number(row_text(row, 0)) || row_width(row) > 2)
        return source_fail(builder->source, row->start, error, "expected one number here");
    if (++matrix->row == builder->graph->vertex_count) {
        matrix->column++;
        matrix->row = matrix->is_general ? 0 : matrix->column + !matrix->has_diagonal;
    }
    if (is_zero(row_text(row, 0)) && is_zero(row_text(row, 1)))
        return true;
    attributes_take_for_edge(&builder->attributes, "weight", row_text(row, 0));
    return builder_join(builder, from, to, row->start, error);
}

static bool read_size(Builder *builder, MarketFile *matrix, const Row *row, GError **error)
{
    if (!declare_counted(builder, row, 0, error))
        return false;
    int64_t n = builder->graph->vertex_count;
    if (row_count(row, 1) != n)
        return source_fail(builder->source, row->start, error,
                           "this matrix is not square, so it is no adjacency matrix");
    matrix->promised = !matrix->is_array    ? row_count(row, 2)
                       : matrix->is_general ? n * n
                                            : n * (n - 1) / 2 + n * matrix->has_diagonal;
    matrix->row = !matrix->has_diagonal;
    return matrix->promised >= 0 || source_fail(builder->source, row_place(row, 2), error,
                                                "expected the number of entries here");
}

bool matrix_market_read(Source *source, GError **error)
{
    const char *start = skip_space(source->at);
    source->at = source_end(source);
    if (!*start)
        return true;
    g_auto(Row) row = row_new();
    const char *at = row_read(&row, skip_banner_mark(start), ' ');
    if (!at || !word_in_list(row_text(&row, 1), "matrix") ||
        !word_in_list(row_text(&row, 2), "coordinate array"))
        return source_fail(source, start, error,
                           "expected '%%%%MatrixMarket matrix coordinate' or 'array' here");
    MarketFile matrix = {.is_array = word_in_list(row_text(&row, 2), "array"),
                         .is_general = word_in_list(row_text(&row, 4), "general"),
                         .has_diagonal = !word_in_list(row_text(&row, 4), "skew-symmetric")};
    if (!(at = row_read(&row, at, ' ')))
        return source_fail(source, source->at, error,
                           "the file ends before the size of its matrix");
    const char *size = row.start;
    g_auto(Builder) builder = builder_new(source);
    builder.is_directed = matrix.is_general;
    if (!read_size(&builder, &matrix, &row, error))
        return false;
    while ((at = row_read(&row, at, ' ')))
        if (++matrix.found <= matrix.promised &&
            !(matrix.is_array ? read_array_entry(&builder, &matrix, &row, error)
                              : read_listed_entry(&builder, &row, error)))
            return false;
    if (matrix.found != matrix.promised)
        return source_fail(source, size, error,
                           "this line promises %" PRId64 " entries, but the file has %" PRId64
                           "; it is cut off, or the count needs correcting",
                           matrix.promised, matrix.found);
    return builder_deliver(&builder, error);
}

Likeness matrix_market_sniff(const char *text)
{
    return *skip_space(text) == '%' && starts_with_word(skip_banner_mark(text), "MatrixMarket")
               ? LIKENESS_CERTAIN
               : LIKENESS_NONE;
}
