/* Each round solves a least-squares problem by Cholesky's method. A wish takes part as a spring
 * that is the stiffer the better it was met in the last round, and a room or fence only while it is
 * short of its goal. */
#include "layout/objective.h"

#include "base/array.h"

#include <string.h>

static const double FENCE_STIFFNESS = 3e4;
/* It holds all near the origin, so that the solution is unique. */
static const double ANCHORING = 1e-4;
/* A wish that is missed by less is no stiffer for it. */
static const double LEAST_MISS = 0.01;

void term_add(Term *term, int vertex, double factor)
{
    int i = 0;
    while (i < term->count && term->vertex[i] != vertex)
        i++;
    term->count = MAX(term->count, i + 1);
    term->vertex[i] = vertex;
    term->factor[i] += factor;
}

void term_add_along(Term *term, Edge edge, double share, double factor)
{
    term_add(term, edge.source, factor * (1 - share));
    term_add(term, edge.target, factor * share);
}

/* The lower half of a symmetric matrix. Row r has the columns from first[r] to r. */
typedef struct {
    int count;
    int *rank, *first; /* the row of each vertex */
    int64_t *offset;   /* of column 0 of each row, were it there */
    double *entries, *side;
    int64_t entry_count;
} Skyline;

static Skyline skyline_new(const GArray *terms, const int *order, int count)
{
    Skyline matrix = {count,
                      NEW_ARRAY(int, count),
                      NEW_ARRAY(int, count),
                      NEW_ARRAY(int64_t, count),
                      NULL,
                      NEW_ARRAY(double, count),
                      0};
    for (int r = 0; r < count; r++)
        matrix.first[r] = matrix.rank[order[r]] = r;
    for (const Term *term = ITEMS(terms, Term); term < ITEMS(terms, Term) + terms->len; term++) {
        for (int i = 0; i < term->count; i++) {
            int *first = &matrix.first[matrix.rank[term->vertex[i]]];
            for (int k = 0; k < term->count; k++)
                *first = MIN(*first, matrix.rank[term->vertex[k]]);
        }
    }
    for (int r = 0; r < count; r++) {
        matrix.offset[r] = matrix.entry_count - matrix.first[r];
        matrix.entry_count += r - matrix.first[r] + 1;
    }
    matrix.entries = g_new0(double, matrix.entry_count + 1);
    return matrix;
}

static void skyline_clear(Skyline *matrix)
{
    g_free(matrix->rank);
    g_free(matrix->first);
    g_free(matrix->offset);
    g_free(matrix->entries);
    g_free(matrix->side);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Skyline, skyline_clear)

static double *entry_at(const Skyline *matrix, int row, int column)
{
    return &matrix->entries[matrix->offset[row] + column];
}

static void assemble(Skyline *matrix, const GArray *terms, const double *stiffness)
{
    memset(matrix->entries, 0, (size_t)matrix->entry_count * sizeof(double));
    for (int r = 0; r < matrix->count; r++) {
        *entry_at(matrix, r, r) = ANCHORING;
        matrix->side[r] = 0;
    }
    for (int t = 0; t < LENGTH(terms); t++) {
        const Term *term = &ITEMS(terms, Term)[t];
        for (int i = 0; i < term->count && stiffness[t] > 0; i++) {
            int row = matrix->rank[term->vertex[i]];
            matrix->side[row] += stiffness[t] * term->factor[i] * term->goal;
            for (int k = 0; k < term->count; k++)
                if (matrix->rank[term->vertex[k]] <= row)
                    *entry_at(matrix, row, matrix->rank[term->vertex[k]]) +=
                        stiffness[t] * term->factor[i] * term->factor[k];
        }
    }
}

/* `side` becomes the solution. Returns the work. */
static int64_t solve(Skyline *matrix)
{
    int64_t work = 0;
    for (int r = 0; r < matrix->count; r++) {
        for (int c = matrix->first[r]; c <= r; c++) {
            int from = MAX(matrix->first[r], matrix->first[c]);
            const double *own = entry_at(matrix, r, from), *other = entry_at(matrix, c, from);
            double rest = *entry_at(matrix, r, c);
            for (int k = 0; k < c - from; k++)
                rest -= own[k] * other[k];
            work += 8 + c - from;
            *entry_at(matrix, r, c) =
                c < r ? rest / *entry_at(matrix, c, c) : sqrt(fmax(rest, ANCHORING / 2));
            matrix->side[r] -= c < r ? *entry_at(matrix, r, c) * matrix->side[c] : 0;
        }
        matrix->side[r] /= *entry_at(matrix, r, r);
    }
    for (int r = matrix->count - 1; r >= 0; r--) {
        matrix->side[r] /= *entry_at(matrix, r, r);
        for (int c = matrix->first[r]; c < r; c++)
            matrix->side[c] -= *entry_at(matrix, r, c) * matrix->side[r];
    }
    return work;
}

/* Returns whether a fence has come to take part. */
static bool stiffen(const GArray *terms, const double *x, bool may_let_go, double *stiffness)
{
    bool has_new_fence = false;
    for (int t = 0; t < LENGTH(terms); t++) {
        const Term *term = &ITEMS(terms, Term)[t];
        double miss = x ? term->goal - term_value(term, x) : 1;
        if (term->kind == TERM_SPRING) {
            stiffness[t] = term->weight;
        } else if (term->kind == TERM_WISH) {
            stiffness[t] =
                may_let_go ? term->weight / (2 * fmax(LEAST_MISS, fabs(miss))) : stiffness[t];
        } else if (miss > 0) {
            has_new_fence |= term->kind == TERM_FENCE && stiffness[t] == 0;
            stiffness[t] = term->kind == TERM_FENCE ? FENCE_STIFFNESS : term->weight;
        } else if (may_let_go) {
            stiffness[t] = 0;
        }
    }
    return has_new_fence;
}

double minimise_terms(const GArray *terms, const int *order, int count, double *x, Lane *lane)
{
    /* After the first rounds terms only join, which must come to an end. */
    enum { FREE_ROUNDS = 14, MOST_ROUNDS = 60, WORK_PER_TERM = 30 };
    g_auto(Skyline) matrix = skyline_new(terms, order, count);
    g_autofree double *stiffness = NEW_ARRAY(double, LENGTH(terms));
    stiffen(terms, NULL, true, stiffness);
    for (int round = 0; round < MOST_ROUNDS && !is_cancelled(lane->cancelled); round++) {
        assemble(&matrix, terms, stiffness);
        lane->work += solve(&matrix) + WORK_PER_TERM * (int64_t)terms->len;
        for (int v = 0; v < count; v++)
            x[v] = matrix.side[matrix.rank[v]];
        if (!stiffen(terms, x, round < FREE_ROUNDS, stiffness) && round >= FREE_ROUNDS)
            break;
    }
    double cost = 0;
    for (const Term *term = ITEMS(terms, Term); term < ITEMS(terms, Term) + terms->len; term++)
        cost += term_cost(term, term_value(term, x));
    return cost;
}
