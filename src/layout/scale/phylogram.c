/* A tree to scale whose leaves lie in order, each with a free line onwards to its name. Here it
 * grows along x. Once the x are known, all of that is linear in the y: between two leaves that
 * follow each other, the two ways from their common ancestor must keep apart. The y in turn settle
 * the x, since each edge has its length. So both are worked out by turns, until they agree. */
#include "layout/scale/scale.h"

#include "base/array.h"
#include "layout/objective.h"

/* Lengths are in units of the wished distance between two leaves. */

/* The sine of the steepest edge. A flat one shows its length best. */
static const double STEEPEST = 0.94, FLATNESS_WEIGHT = 0.12;
/* Leaves are to be evenly spaced, and above all not nearer; a parent is to be between its children.
 */
static const double SPACING_WEIGHT = 0.5, CROWDING_WEIGHT = 3, CENTRING_WEIGHT = 0.25;
/* Two ways that part should open at this slope up to this distance, and must do a share of it. */
static const double OPENING = 0.7, AMPLE_DISTANCE = 0.9, NEEDED_SHARE = 0.12;

typedef struct {
    const Cactus *forest;
    int count;
    double *length; /* per vertex: of the edge from its parent */
    int *order;     /* each vertex after its subtree, the first leaf first */
    double *x, *y;
} Phylogram;

static int child_of(const Cactus *forest, int vertex, int rank)
{
    return cactus_members(forest, cactus_child(forest, vertex, rank))[0];
}

static void list_bottom_up(Phylogram *tree)
{
    const Cactus *forest = tree->forest;
    g_autofree int *size = ints_filled(tree->count, 1), *first = NEW_ARRAY(int, tree->count);
    cactus_accumulate(forest, size);
    for (int i = 0; i < tree->count; i++) {
        int v = forest->order[i];
        first[v] = cactus_parent(forest, v) < 0 ? i : first[v];
        tree->order[first[v] + size[v] - 1] = v;
        for (int k = 0, next = first[v]; k < forest->child_count[v];
             next += size[child_of(forest, v, k++)])
            first[child_of(forest, v, k)] = next;
    }
}

/* Of int: the way down from `top`, along the first children or the last. */
static GArray *outer_way(const Cactus *forest, int parent, int top, bool is_last)
{
    GArray *way = g_array_append_vals(ARRAY_OF(int), &parent, parent >= 0);
    for (int v = top;; v = child_of(forest, v, is_last ? forest->child_count[v] - 1 : 0)) {
        g_array_append_val(way, v);
        if (forest->child_count[v] == 0)
            return way;
    }
}

static void add_term(GArray *terms, Term form, TermKind kind, double goal, double weight)
{
    form.kind = kind;
    form.goal = goal;
    form.weight = weight;
    g_array_append_val(terms, form);
}

/* Each vertex of `own` keeps to its side of the other way, which goes on level past its leaf. */
static void keep_to_side(const Phylogram *tree, const GArray *own, const GArray *other, int side,
                         GArray *terms)
{
    const int *way = ITEMS(other, int);
    const double *x = tree->x;
    bool do_part = ITEMS(own, int)[0] == way[0];
    for (int i = do_part, k = 0; i < LENGTH(own); i++) {
        int v = ITEMS(own, int)[i];
        while (k + 1 < LENGTH(other) && x[way[k + 1]] <= x[v])
            k++;
        Edge edge = {way[k], way[MIN(k + 1, LENGTH(other) - 1)]};
        double share = edge.source == edge.target
                           ? 0
                           : (x[v] - x[edge.source]) / (x[edge.target] - x[edge.source]);
        double ample =
            do_part ? fmin(AMPLE_DISTANCE, OPENING * (x[v] - x[way[0]])) : AMPLE_DISTANCE;
        Term form = {0};
        term_add(&form, v, side);
        term_add_along(&form, edge, share, -side);
        add_term(terms, form, TERM_FENCE, NEEDED_SHARE * ample, 0);
        add_term(terms, form, TERM_ROOM, ample, CROWDING_WEIGHT);
    }
}

/* For two subtrees that follow each other; `parent` is -1 for two trees. */
static void keep_apart(const Phylogram *tree, int parent, int first, int second, GArray *terms)
{
    g_autoptr(GArray) before = outer_way(tree->forest, parent, first, true),
                      after = outer_way(tree->forest, parent, second, false);
    keep_to_side(tree, before, after, -1, terms);
    keep_to_side(tree, after, before, 1, terms);
    Term form = {0};
    term_add(&form, ITEMS(after, int)[after->len - 1], 1);
    term_add(&form, ITEMS(before, int)[before->len - 1], -1);
    add_term(terms, form, TERM_SPRING, 1, SPACING_WEIGHT);
}

static GArray *list_tree_terms(const Phylogram *tree)
{
    const Cactus *forest = tree->forest;
    GArray *terms = ARRAY_OF(Term);
    for (int c = 1; c < forest->component_count; c++)
        keep_apart(tree, -1, cactus_root(forest, c - 1), cactus_root(forest, c), terms);
    for (int v = 0; v < tree->count; v++) {
        for (int k = 0; k < forest->child_count[v]; k++) {
            int child = child_of(forest, v, k);
            for (int side = -1; side <= 1; side += 2) {
                Term rise = {0};
                term_add(&rise, child, side);
                term_add(&rise, v, -side);
                add_term(terms, rise, TERM_FENCE, -STEEPEST * tree->length[child], 0);
                add_term(terms, rise, TERM_SPRING, 0, FLATNESS_WEIGHT / tree->length[child]);
            }
            if (k > 0)
                keep_apart(tree, v, child_of(forest, v, k - 1), child, terms);
        }
        if (forest->child_count[v] < 2)
            continue;
        Term offset = {0};
        term_add(&offset, v, -1);
        term_add_along(
            &offset,
            (Edge){child_of(forest, v, 0), child_of(forest, v, forest->child_count[v] - 1)}, 0.5,
            1);
        add_term(terms, offset, TERM_SPRING, 0, CENTRING_WEIGHT);
    }
    return terms;
}

/* Each x goes this share of the way to where the lengths put it. */
static void follow_lengths(Phylogram *tree, double share)
{
    static const double steepest = (1 + STEEPEST) / 2;
    g_autofree double *x = NEW_ARRAY(double, tree->count);
    for (const int *v = tree->forest->order; v < tree->forest->order + tree->count; v++) {
        int parent = cactus_parent(tree->forest, *v);
        if (parent < 0)
            continue;
        double sine = fmin(steepest, fabs(tree->y[*v] - tree->y[parent]) / tree->length[*v]);
        x[*v] = x[parent] + tree->length[*v] * sqrt(1 - sine * sine);
        tree->x[*v] += share * (x[*v] - tree->x[*v]);
    }
}

/* Whether the ways keep this share of the distance that they need, and no edge is too steep. */
static bool is_sound(const Phylogram *tree, double share)
{
    static const double steeper = 1.03;
    g_autoptr(GArray) terms = list_tree_terms(tree);
    for (const Term *term = ITEMS(terms, Term); term < ITEMS(terms, Term) + terms->len; term++)
        if (term->kind == TERM_FENCE &&
            !(term_value(term, tree->y) >= term->goal * (term->goal < 0 ? steeper : share)))
            return false;
    return true;
}

static bool find_places(Phylogram *tree, Lane *lane)
{
    enum { ROUNDS = 10 };
    static const double damping = 0.5, kept_share = 0.5;
    for (int v = 0; v < tree->count; v++)
        tree->y[v] = 0;
    follow_lengths(tree, 1);
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(GArray) terms = list_tree_terms(tree);
        minimise_terms(terms, tree->order, tree->count, tree->y, lane);
        follow_lengths(tree, round + 1 < ROUNDS ? damping : 1);
    }
    return is_sound(tree, kept_share);
}

/* Each edge aims at the place of its end, and so makes up for the turns of those before it. */
static bool put_on_grid(const Phylogram *tree, const int64_t *measure, double unit, int64_t length,
                        Point *at)
{
    static const double kept_share = 0.35, most_drift = 0.12;
    g_autoptr(GArray) vectors = vectors_of_length(length);
    g_autofree double *x = NEW_ARRAY(double, tree->count), *y = NEW_ARRAY(double, tree->count);
    double steps = unit * (double)length, turn = 0;
    for (const int *v = tree->forest->order; v < tree->forest->order + tree->count; v++) {
        int parent = cactus_parent(tree->forest, *v);
        if (parent < 0) {
            if (fabs(tree->y[*v]) * steps > (double)EXACT_IN_DOUBLES)
                return false;
            at[*v] = (Point){0, llround(tree->y[*v] * steps)};
        } else {
            double sine = CLAMP((tree->y[*v] - y[parent]) / tree->length[*v], -STEEPEST, STEEPEST);
            if (!point_step(at[parent], nearest_vector(vectors, asin(sine), &turn), measure[*v],
                            &at[*v]) ||
                point_reach(at[*v]) > COORDINATE_LIMIT / 4)
                return false;
        }
        x[*v] = (double)at[*v].x / steps;
        y[*v] = (double)at[*v].y / steps;
        if (fabs(y[*v] - tree->y[*v]) > most_drift)
            return false;
    }
    return is_sound(&(Phylogram){tree->forest, tree->count, tree->length, tree->order, x, y},
                    kept_share);
}

/* In measures: the distance between leaves that gives the picture a natural shape. */
static double natural_spacing(const Cactus *forest, const int64_t *measure)
{
    /* As shares of the depth: of all leaves together, and of two at most. */
    static const double widest_tree = 1.1, widest_spacing = 0.11;
    g_autofree double *depth = NEW_ARRAY(double, forest->vertex_count);
    double deepest = 0, leaves = 0;
    for (const int *v = forest->order; v < forest->order + forest->vertex_count; v++) {
        depth[*v] = cactus_parent(forest, *v) < 0
                        ? 0
                        : depth[cactus_parent(forest, *v)] + (double)measure[*v];
        deepest = fmax(deepest, depth[*v]);
        leaves += forest->child_count[*v] == 0;
    }
    return deepest * fmin(widest_spacing, widest_tree / leaves);
}

int64_t draw_phylogram(const Request *request, const int64_t *measures, Point *at)
{
    /* The flatter a tree is, the less its x depend on its y. */
    enum { MOST_VERTICES = 5000, FLATTENINGS = 8 };
    static const double flattening = 0.7;
    const Cactus *forest = request->cactus;
    int n = forest->vertex_count;
    g_autofree double *length = NEW_ARRAY(double, n), *x = NEW_ARRAY(double, n),
                      *y = NEW_ARRAY(double, n);
    g_autofree int *order = NEW_ARRAY(int, n);
    g_autofree int64_t *measure = NEW_ARRAY(int64_t, n);
    for (int v = 0; v < n; v++)
        if (cactus_parent(forest, v) >= 0)
            measure[v] = measures[graph_edge_between(request->graph, v, cactus_parent(forest, v))];
    Phylogram tree = {forest, n, length, order, x, y};
    list_bottom_up(&tree);
    Lane lane = {.cancelled = request->settings.cancelled};
    double unit = natural_spacing(forest, measure);
    for (int i = 0; i < FLATTENINGS && n <= MOST_VERTICES; i++, unit *= flattening) {
        for (int v = 0; v < n; v++)
            length[v] = (double)measure[v] / unit;
        if (!find_places(&tree, &lane))
            continue;
        for (int p = 0; common_length(p); p++) {
            if (!put_on_grid(&tree, measure, unit, common_length(p), at))
                continue;
            for (int v = 0; v < n; v++)
                at[v] = (Point){at[v].y, -at[v].x};
            return common_length(p);
        }
        return 0;
    }
    return 0;
}
