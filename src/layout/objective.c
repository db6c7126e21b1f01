/* Each round solves a least-squares problem by Cholesky's method. A wish takes part as a spring
 * that is the stiffer the better it was met in the last round, and a room or fence only while it is
 * short of its goal. The round goes towards that solution as far as the cost falls. Fences start
 * soft and harden, which lets many of them find their state at once. */
#include "layout/objective.h"

#include "base/array.h"

#include <string.h>

static const double FIRST_FENCE_STIFFNESS = 10, HARDENING = 2.2, FENCE_STIFFNESS = 3e4;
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

/* A term as a round sees it. */
typedef struct {
    double stiffness, miss;
    double gain; /* of its form, by the whole step */
    bool is_one_sided;
} Strain;

static void assemble(Skyline *matrix, const GArray *terms, const Strain *strains)
{
    memset(matrix->entries, 0, (size_t)matrix->entry_count * sizeof(double));
    for (int r = 0; r < matrix->count; r++) {
        *entry_at(matrix, r, r) = ANCHORING;
        matrix->side[r] = 0;
    }
    for (int t = 0; t < LENGTH(terms); t++) {
        const Term *term = &ITEMS(terms, Term)[t];
        double stiffness =
            strains[t].is_one_sided && strains[t].miss <= 0 ? 0 : strains[t].stiffness;
        for (int i = 0; i < term->count && stiffness > 0; i++) {
            int row = matrix->rank[term->vertex[i]];
            matrix->side[row] += stiffness * term->factor[i] * term->goal;
            for (int k = 0; k < term->count; k++)
                if (matrix->rank[term->vertex[k]] <= row)
                    *entry_at(matrix, row, matrix->rank[term->vertex[k]]) +=
                        stiffness * term->factor[i] * term->factor[k];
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

static void weigh(const GArray *terms, const double *x, double fence_stiffness,
                  bool reweighs_wishes, Strain *strains)
{
    for (int t = 0; t < LENGTH(terms); t++) {
        const Term *term = &ITEMS(terms, Term)[t];
        Strain *own = &strains[t];
        own->miss = term->goal - term_value(term, x);
        own->is_one_sided = term->kind >= TERM_ROOM;
        if (term->kind != TERM_WISH)
            own->stiffness = term->kind == TERM_FENCE ? fence_stiffness : term->weight;
        else if (reweighs_wishes)
            own->stiffness =
                term->weight / (2 * (own->stiffness == 0 ? 1 : fmax(LEAST_MISS, fabs(own->miss))));
    }
}

/* Whether the cost still falls after this share of the step. */
static bool falls_at(const Strain *strains, int count, double share)
{
    double descent = 0;
    for (const Strain *own = strains; own < strains + count; own++) {
        double miss = own->miss - share * own->gain;
        descent += miss > 0 || !own->is_one_sided ? own->stiffness * miss * own->gain : 0;
    }
    return descent > 0;
}

/* Returns whether the whole step leaves each room and fence on its side of the goal. */
static bool take_step(const GArray *terms, Strain *strains, const double *step, int count,
                      double *x)
{
    enum { HALVINGS = 14 };
    bool is_final = true;
    for (int t = 0; t < LENGTH(terms); t++) {
        Strain *own = &strains[t];
        own->gain = term_value(&ITEMS(terms, Term)[t], step);
        is_final &= !own->is_one_sided || (own->miss > 0) == (own->miss > own->gain);
    }
    double low = 0, high = 1;
    for (int i = 0; i < HALVINGS && !is_final; i++) {
        double middle = (low + high) / 2;
        *(falls_at(strains, LENGTH(terms), middle) ? &low : &high) = middle;
    }
    for (int v = 0; v < count; v++)
        x[v] += high * step[v];
    return is_final;
}

double minimise_terms(const GArray *terms, const int *order, int count, double *x, Lane *lane)
{
    enum { REWEIGHING_ROUNDS = 12, MOST_ROUNDS = 100, WORK_PER_TERM = 45 };
    g_auto(Skyline) matrix = skyline_new(terms, order, count);
    g_autofree Strain *strains = NEW_ARRAY(Strain, LENGTH(terms));
    g_autofree double *step = NEW_ARRAY(double, count);
    memset(x, 0, (size_t)count * sizeof *x);
    for (int round = 0; round < MOST_ROUNDS && !is_cancelled(lane->cancelled); round++) {
        weigh(terms, x, fmin(FENCE_STIFFNESS, FIRST_FENCE_STIFFNESS * pow(HARDENING, round)),
              round < REWEIGHING_ROUNDS, strains);
        assemble(&matrix, terms, strains);
        lane->work += solve(&matrix) + WORK_PER_TERM * (int64_t)terms->len;
        for (int v = 0; v < count; v++)
            step[v] = matrix.side[matrix.rank[v]] - x[v];
        if (take_step(terms, strains, step, count, x) && round >= REWEIGHING_ROUNDS)
            break;
    }
    double cost = 0;
    for (const Term *term = ITEMS(terms, Term); term < ITEMS(terms, Term) + terms->len; term++)
        cost += term_cost(term, term_value(term, x));
    return cost;
}
