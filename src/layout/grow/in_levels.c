/* The lines of the levels stay. A vertex is known by its offset from its parent, which must be a
 * leg of a right triangle on the height between them. Vertices come one at a time. Where two
 * neighbours on a line are too near, one of them or one of their ancestors takes another leg, and
 * its subtree goes along. A best-first search finds the shoves that move the fewest old vertices.
 */
#include "layout/grow/grow.h"

#include "base/array.h"
#include "layout/grow/precedent.h"
#include "layout/grow/rows.h"
#include "layout/lane.h"

/* Beside 1 for each old vertex that moves. Per height of a level that a vertex is off its goal. */
static const double OFF_GOAL_WEIGHT = 0.3;

typedef struct {
    const Request *request;
    const Rows *rows;
    int count;
    int64_t *offset; /* from the parent; of a root, its place */
    int64_t *x, *goal;
    bool *is_present;
    bool may_push;
    Lane *lane;
} Hanger;

/* One offset that differs from those of an earlier such shove. */
typedef struct {
    int before; /* among the shoves, or -1 */
    int vertex;
    int64_t offset;
    double cost;
    Edge clash;      /* the first neighbours that are too near; -1 if there are none */
    int64_t deficit; /* by how much */
} Shove;

static Shove shove_of(int before, int vertex, int64_t offset)
{
    return (Shove){.before = before, .vertex = vertex, .offset = offset};
}

static void work_out_places(const Hanger *hanger, const int64_t *offset)
{
    for (int i = 0; i < hanger->count; i++) {
        int v = hanger->rows->order[i], parent = cactus_parent(hanger->request->cactus, v);
        hanger->x[v] = offset[v] + (parent < 0 ? 0 : hanger->x[parent]);
    }
}

/* Later shoves of a vertex overrule earlier ones. */
static int64_t *offsets_after(const Hanger *hanger, const GArray *shoves, Shove shove)
{
    int64_t *offset = g_memdup2(hanger->offset, sizeof *offset * (size_t)hanger->count);
    g_autofree bool *is_set = NEW_ARRAY(bool, hanger->count);
    for (;; shove = ITEMS(shoves, Shove)[shove.before]) {
        offset[shove.vertex] = is_set[shove.vertex] ? offset[shove.vertex] : shove.offset;
        is_set[shove.vertex] = true;
        if (shove.before < 0)
            return offset;
    }
}

/* Fills in the cost and the clash. Returns a hash of all places. */
static uint64_t rate(const Hanger *hanger, const GArray *shoves, Shove *shove)
{
    const Rows *rows = hanger->rows;
    g_autofree int64_t *offset = offsets_after(hanger, shoves, *shove);
    work_out_places(hanger, offset);
    hanger->lane->work += hanger->count;
    uint64_t hash = 0;
    shove->clash = (Edge){-1, -1};
    for (int i = 0, left = -1; i < hanger->count; i++) {
        int v = rows->order[i];
        if (!hanger->is_present[v])
            continue;
        hash = mix_bits(hash + (uint64_t)hanger->x[v] + 1);
        int64_t off_goal = ABS(hanger->x[v] - hanger->goal[v]);
        shove->cost += (off_goal && is_old(hanger->request->precedent, v)) +
                       OFF_GOAL_WEIGHT * (double)off_goal / (double)rows_height(rows, v);
        int64_t deficit = left >= 0 && rows->level[left] == rows->level[v]
                              ? rows_gap(rows, left, v) - (hanger->x[v] - hanger->x[left])
                              : 0;
        if (deficit > 0 && shove->clash.source < 0) {
            shove->clash = (Edge){left, v};
            shove->deficit = deficit;
        }
        left = v;
    }
    return hash;
}

typedef struct {
    GArray *shoves;
    GArray *open; /* of int: the shoves that were not followed up yet */
    GHashTable *met;
} Frontier;

/* A parent stays between its first and its last child, or the tree would seem to lean. */
static bool leans(const Hanger *hanger, Shove shove)
{
    const Cactus *cactus = hanger->request->cactus;
    int parent = cactus_parent(cactus, shove.vertex);
    if (parent < 0 || cactus->child_count[parent] == 1 ||
        shove.offset == hanger->offset[shove.vertex])
        return false;
    int rank = cactus->parent_block[shove.vertex] - cactus->first_block[parent];
    return shove.offset > 0 ? rank == 0
                            : shove.offset < 0 && rank == cactus->child_count[parent] - 1;
}

static void propose(const Hanger *hanger, Frontier *frontier, Shove shove)
{
    if (leans(hanger, shove))
        return;
    uint64_t hash = rate(hanger, frontier->shoves, &shove);
    if (!g_hash_table_add(frontier->met, g_memdup2(&hash, sizeof hash)))
        return;
    g_array_append_val(frontier->open, frontier->shoves->len);
    g_array_append_val(frontier->shoves, shove);
}

/* To the next leg on that side, and to the first that is far enough. */
static void propose_push(const Hanger *hanger, Frontier *frontier, Shove from, int64_t shift)
{
    if (cactus_parent(hanger->request->cactus, from.vertex) < 0) {
        propose(hanger, frontier, shove_of(from.before, from.vertex, from.offset + shift));
        return;
    }
    const GArray *legs = rows_legs(hanger->rows, from.vertex);
    bool is_next = true;
    for (int i = 0; i < LENGTH(legs); i++) {
        int64_t leg = ITEMS(legs, int64_t)[shift > 0 ? i : LENGTH(legs) - 1 - i],
                gain = shift > 0 ? leg - from.offset : from.offset - leg;
        if (gain <= 0)
            continue;
        if (is_next || gain >= ABS(shift))
            propose(hanger, frontier, shove_of(from.before, from.vertex, leg));
        if (gain >= ABS(shift))
            return;
        is_next = false;
    }
}

static void follow_up(const Hanger *hanger, Frontier *frontier, int index)
{
    const Cactus *cactus = hanger->request->cactus;
    Shove shove = ITEMS(frontier->shoves, Shove)[index];
    g_autofree int64_t *offset = offsets_after(hanger, frontier->shoves, shove);
    for (int left = shove.clash.source, right = shove.clash.target;
         left != right && !lane_is_spent(hanger->lane);) {
        if (left >= 0) {
            propose_push(hanger, frontier, shove_of(index, left, offset[left]), -shove.deficit);
            left = cactus_parent(cactus, left);
        }
        if (right >= 0) {
            propose_push(hanger, frontier, shove_of(index, right, offset[right]), shove.deficit);
            right = cactus_parent(cactus, right);
        }
    }
}

static int take_cheapest(const Hanger *hanger, Frontier *frontier)
{
    const int *open = ITEMS(frontier->open, int);
    const Shove *shoves = ITEMS(frontier->shoves, Shove);
    int best = 0;
    for (int i = 1; i < LENGTH(frontier->open); i++)
        best = shoves[open[i]].cost < shoves[open[best]].cost ? i : best;
    hanger->lane->work += LENGTH(frontier->open);
    int index = open[best];
    g_array_remove_index_fast(frontier->open, (guint)best);
    return index;
}

/* The vertex starts from any of these offsets. */
static bool settle(Hanger *hanger, int vertex, const int64_t *starts, int start_count)
{
    g_autoptr(GArray) shoves = ARRAY_OF(Shove), open = ARRAY_OF(int);
    g_autoptr(GHashTable) met = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    Frontier frontier = {shoves, open, met};
    hanger->is_present[vertex] = true;
    for (int i = 0; i < start_count; i++)
        propose(hanger, &frontier, shove_of(-1, vertex, starts[i]));
    while (open->len && !lane_is_spent(hanger->lane)) {
        int index = take_cheapest(hanger, &frontier);
        Shove shove = ITEMS(shoves, Shove)[index];
        if (shove.clash.source < 0) {
            g_autofree int64_t *offset = offsets_after(hanger, shoves, shove);
            SWAP(int64_t *, offset, hanger->offset);
            work_out_places(hanger, hanger->offset);
            return true;
        }
        if (hanger->may_push)
            follow_up(hanger, &frontier, index);
    }
    return false;
}

/* Those that have their old parent, and their old level like all above them. Returns one. */
static int keep_unchanged(Hanger *hanger)
{
    const Precedent *precedent = hanger->request->precedent;
    const Rows *rows = hanger->rows;
    int kept = -1;
    for (int i = 0; i < hanger->count; i++) {
        int v = rows->order[i], parent = cactus_parent(hanger->request->cactus, v);
        if (!is_old(precedent, v))
            continue;
        Point old = point_scale(precedent_hanging(precedent, precedent->twin[v]), rows->scale);
        hanger->goal[v] = old.x;
        hanger->is_present[v] =
            -old.y == rows_depth(rows, v) &&
            (parent < 0 || (hanger->is_present[parent] && is_old_edge(precedent, v, parent)));
        if (hanger->is_present[v]) {
            hanger->offset[v] = old.x - (parent < 0 ? 0 : hanger->goal[parent]);
            kept = v;
        }
    }
    return kept;
}

/* Children spread evenly under their parent. A new root stands over its first old descendant, and a
 * new tree to the right of the others. */
static int64_t goal_of_new(const Hanger *hanger, int vertex)
{
    const Cactus *cactus = hanger->request->cactus;
    int parent = cactus_parent(cactus, vertex);
    int64_t gap =
        MAX(rows_gap(hanger->rows, vertex, vertex), rows_height(hanger->rows, vertex) / 2);
    if (parent >= 0) {
        int rank = cactus->parent_block[vertex] - cactus->first_block[parent];
        return hanger->x[parent] + (2 * rank - cactus->child_count[parent] + 1) * gap / 2;
    }
    int64_t rightmost = 0;
    for (int v = 0; v < hanger->count; v++)
        rightmost = MAX(rightmost, MAX(hanger->x[v], hanger->goal[v]));
    int anchor = hanger->rows->anchor[vertex];
    return anchor >= 0 ? hanger->goal[anchor] : rightmost + 2 * gap;
}

static bool hang_all(Hanger *hanger)
{
    int kept = keep_unchanged(hanger);
    /* Longer texts, or children in another order, need room before anything new comes. */
    if (kept >= 0 && !settle(hanger, kept, &(int64_t){hanger->offset[kept]}, 1))
        return false;
    for (int i = 0; i < hanger->count; i++) {
        int v = hanger->rows->order[i];
        if (hanger->is_present[v])
            continue;
        if (!is_old(hanger->request->precedent, v))
            hanger->goal[v] = goal_of_new(hanger, v);
        const GArray *legs = rows_legs(hanger->rows, v);
        bool is_root = cactus_parent(hanger->request->cactus, v) < 0;
        if (!settle(hanger, v, is_root ? &hanger->goal[v] : ITEMS(legs, int64_t),
                    is_root ? 1 : LENGTH(legs)))
            return false;
    }
    return true;
}

static bool grow_at_scale(const Request *request, int scale, bool may_push, Drawing *drawing)
{
    /* At the default effort: for the search, and per new vertex for each vertex of the tree. */
    static const double search_work = 5e6, pair_work = 50;
    int n = request->graph->vertex_count;
    g_autoptr(Rows) rows = rows_new(request, scale);
    if (!rows)
        return false;
    g_autofree int64_t *x = NEW_ARRAY(int64_t, n), *goal = NEW_ARRAY(int64_t, n);
    g_autofree bool *is_present = NEW_ARRAY(bool, n);
    double work =
        search_work + pair_work * n * fmin(sqrt(search_work), 1 + request->precedent->new_count);
    Lane lane = {.work_limit = MAX((int64_t)work, work_at_effort(&request->settings, work)),
                 .cancelled = request->settings.cancelled};
    Hanger hanger = {request, rows, n, NEW_ARRAY(int64_t, n), x, goal, is_present, may_push, &lane};
    bool has_grown = hang_all(&hanger);
    g_free(hanger.offset);
    for (int v = 0; has_grown && v < n; v++)
        drawing->at[v] = symmetry_apply(symmetry_from_down(request->precedent->direction),
                                        (Point){x[v], -rows_depth(rows, v)});
    return has_grown;
}

bool grow_in_levels(const Request *request, Drawing *drawing, GError **error)
{
    static const int scales[] = {1, 2, 3, 4, 6, 12};
    /* Pins would rather have a vertex between the levels than move. */
    int passes = request_has(request, WISH_PINS) ? 1 : 2;
    drawing->has_levels = true;
    drawing->direction = request->precedent->direction;
    for (int may_push = 0; may_push < passes; may_push++) {
        for (size_t i = 0; i < G_N_ELEMENTS(scales); i++) {
            drawing->growth_scale = scales[i];
            if (grow_at_scale(request, scales[i], may_push, drawing))
                return true;
        }
    }
    return fail(error, ERROR_GAVE_UP, "their levels have no room for what is new");
}
