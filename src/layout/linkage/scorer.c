#include "layout/linkage/scorer.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/sketch/weights.h"

/* Beside those of LINKAGE. Each is for a mean over the vertices. */
static const double SIZE_WEIGHT = 0.06, CROWDING_WEIGHT = 0.25;
/* For each bend in a chain, however large the drawing is. */
static const double BEND_COST = 0.006;
/* Likewise for each block that lies within a cycle. Stress alone would often put it there. */
static const double NESTING_COST = 0.1;
/* Of the share by which it is too large for the page. */
static const double OVERFLOW_WEIGHT = 0.6;

/* In edges: a vertex that is nearer to a foreign edge is crowded. */
static const double AMPLE_CLEARANCE = 0.55;
/* Crowding grows no further than at a fifth of that, so that a crossing, which is worse, can still
 * be undone step by step. */
static const double MOST_CROWDING = 16, CROSSING = 24;

struct Scorer {
    const Linkage *linkage;
    Spot page;
    float *nearness; /* per pair of vertices: one over their distance in the graph */
    double *rim;     /* per vertex: the angle that the block it belongs to takes there */
    bool *has_moved;
    int *vertices, *edges; /* those that have moved come first */
    struct Extent {
        double left, right, bottom, top;
    } * extents; /* per place in `edges` */
    struct Arm {
        double angle, width;
    } * arms;
};

Posture posture_new(const Linkage *linkage)
{
    return (Posture){.at = NEW_ARRAY(Spot, linkage->graph->vertex_count),
                     .angles = NEW_ARRAY(double, linkage->kinds.branch_count)};
}

void posture_clear(Posture *posture)
{
    g_free(posture->at);
    g_free(posture->angles);
}

static double inner_angle(const Branch *branch)
{
    return 0.5 - 1.0 / (branch->size + (branch->origin >= 0));
}

Scorer *scorer_new(const Linkage *linkage, Spot page)
{
    const Graph *graph = linkage->graph;
    int n = graph->vertex_count, m = graph->edge_count;
    Scorer *scorer = g_new0(Scorer, 1);
    *scorer = (Scorer){.linkage = linkage,
                       .page = page,
                       .nearness = NEW_ARRAY(float, n *n),
                       .rim = NEW_ARRAY(double, n),
                       .has_moved = NEW_ARRAY(bool, n),
                       .vertices = NEW_ARRAY(int, n),
                       .edges = NEW_ARRAY(int, m),
                       .extents = NEW_ARRAY(struct Extent, m),
                       .arms = NEW_ARRAY(struct Arm, n + 1)};
    g_autofree int *distances = graph_distances(graph);
    for (int i = 0; i < n * n; i++)
        scorer->nearness[i] = distances[i] ? 1.0F / (float)distances[i] : 0;
    for (int b = 0; b < linkage->kinds.branch_count; b++)
        for (int i = 0; i < linkage->kinds.branches[b].size; i++)
            scorer->rim[linkage->kinds.branches[b].members[i]] =
                inner_angle(&linkage->kinds.branches[b]);
    return scorer;
}

void scorer_free(Scorer *scorer)
{
    g_free(scorer->nearness);
    g_free(scorer->rim);
    g_free(scorer->has_moved);
    g_free(scorer->vertices);
    g_free(scorer->edges);
    g_free(scorer->extents);
    g_free(scorer->arms);
    g_free(scorer);
}

/* The blocks at the vertex in turning order. Returns how many there are. */
static int list_arms(Scorer *scorer, const double *angles, int vertex)
{
    const Kinds *kinds = &scorer->linkage->kinds;
    struct Arm *arms = scorer->arms;
    int count = 0;
    if (vertex != kinds->root)
        arms[count++] = (struct Arm){-0.5, scorer->rim[vertex]};
    for (int i = 0, b = kinds->first_branch[vertex]; i < kinds->branches_at[vertex]; i++, b++) {
        int place = count++;
        for (; place > 0 && arms[place - 1].angle > angles[b]; place--)
            arms[place] = arms[place - 1];
        arms[place] = (struct Arm){angles[b], inner_angle(&kinds->branches[b])};
    }
    return count;
}

/* How much of their fair share the gaps between the blocks lack: the narrowest, and all. */
static double angle_cost(Scorer *scorer, const double *angles, int vertex)
{
    static const double straight = 1e-6;
    const struct Arm *arms = scorer->arms;
    int count = list_arms(scorer, angles, vertex);
    double taken = 0, worst = 0, squares = 0;
    int nested = 0;
    for (int i = 0; i < count; i++)
        taken += arms[i].width;
    for (int i = 0; i < count; i++) {
        struct Arm next = i + 1 < count ? arms[i + 1] : (struct Arm){arms->angle + 1, arms->width};
        double gap = next.angle - arms[i].angle - (next.width + arms[i].width) / 2;
        double lack = 1 - taken - gap * count;
        nested += next.angle - arms[i].angle < MAX(next.width, arms[i].width) / 2;
        worst = MAX(worst, lack);
        squares += lack * lack / count;
    }
    bool is_bent = count == 2 && taken == 0 && worst > straight;
    return LINKAGE.angles * (worst + squares) +
           (BEND_COST * is_bent + NESTING_COST * nested) * scorer->linkage->graph->vertex_count;
}

/* All but what needs pairs. `unit` is the usual length of an edge. */
static double local_cost(Scorer *scorer, const Knob *knobs, const Posture *posture, double unit)
{
    const Linkage *linkage = scorer->linkage;
    const Graph *graph = linkage->graph;
    const Spot *at = posture->at;
    double sum = 0;
    Rect bounds = {at[0], at[0]};
    for (int v = 0; v < graph->vertex_count; v++) {
        bounds = rect_including(bounds, at[v]);
        if (linkage->kinds.branches_at[v])
            sum += angle_cost(scorer, posture->angles, v);
    }
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (at[edge->source].x != at[edge->target].x && at[edge->source].y != at[edge->target].y)
            sum += LINKAGE.slant;
    for (int b = 0; b < linkage->kinds.branch_count; b++)
        sum += SIZE_WEIGHT * (knobs[linkage->couplings[b].knob].size - USUAL_SIZE) *
               linkage->kinds.branches[b].size;
    Spot size = spot_scale(rect_size(bounds), 1 / unit);
    double longer = MAX(size.x, size.y), shorter = MIN(size.x, size.y);
    double overflow = MAX(0, longer / scorer->page.x - 1) + MAX(0, shorter / scorer->page.y - 1);
    return sum / graph->vertex_count + LINKAGE.tilt * shorter / longer + OVERFLOW_WEIGHT * overflow;
}

static double crowding_at(const Spot *at, int vertex, Edge edge, double ample)
{
    if (vertex == edge.source || vertex == edge.target)
        return 0;
    double gap = distance_to_segment(at[vertex], at[edge.source], at[edge.target]);
    return gap >= ample ? 0 : fmin(MOST_CROWDING, (ample / gap - 1) * (ample / gap - 1));
}

/* A vertex is met once for each of its edges, and so counts by a share each time. */
static double crowding_of_edges(const Graph *graph, const Spot *at, Edge a, Edge b, double ample)
{
    if (spot_segments_cross(at[a.source], at[a.target], at[b.source], at[b.target]))
        return CROSSING;
    int ends[] = {a.source, a.target, b.source, b.target};
    double sum = 0;
    for (int i = 0; i < 4; i++) {
        double crowding = crowding_at(at, ends[i], i < 2 ? b : a, ample);
        sum += crowding > 0 ? crowding / graph_degree(graph, ends[i]) : 0;
    }
    return sum;
}

static struct Extent extent_of(const Spot *at, Edge edge, double margin)
{
    Spot a = at[edge.source], b = at[edge.target];
    return (struct Extent){MIN(a.x, b.x) - margin, MAX(a.x, b.x) + margin, MIN(a.y, b.y) - margin,
                           MAX(a.y, b.y) + margin};
}

/* Over the pairs with one of the first `count` of scorer->edges. */
static double sum_crowding(Scorer *scorer, const Spot *at, int count, double ample, int64_t *work)
{
    enum { WORK_PER_NEAR_PAIR = 14 };
    const Graph *graph = scorer->linkage->graph;
    for (int i = 0; i < graph->edge_count; i++)
        scorer->extents[i] = extent_of(at, graph->edges[scorer->edges[i]], ample / 2);
    double sum = 0;
    for (int i = 0; i < count; i++) {
        struct Extent own = scorer->extents[i];
        for (int j = i + 1; j < graph->edge_count; j++) {
            const struct Extent *other = &scorer->extents[j];
            if ((own.left >= other->right) | (other->left >= own.right) |
                (own.bottom >= other->top) | (other->bottom >= own.top))
                continue;
            sum += crowding_of_edges(graph, at, graph->edges[scorer->edges[i]],
                                     graph->edges[scorer->edges[j]], ample);
            *work += WORK_PER_NEAR_PAIR;
        }
        *work += (graph->edge_count - i) / 2;
    }
    return sum;
}

/* Adds a share of the pairs with one of the first `count` of scorer->vertices. */
static void add_ratios(const Scorer *scorer, const Spot *at, int count, double share,
                       PairSums *sums, int64_t *work)
{
    int n = scorer->linkage->graph->vertex_count;
    double ratios = 0, squares = 0;
    for (int i = 0; i < count; i++) {
        int v = scorer->vertices[i];
        const float *nearness = scorer->nearness + v * n;
        for (int j = i + 1; j < n; j++) {
            int w = scorer->vertices[j];
            double ratio = spot_distance(at[v], at[w]) * nearness[w];
            ratios += ratio;
            squares += ratio * ratio;
        }
        *work += (n - i) / 2;
    }
    sums->ratios += share * ratios;
    sums->squared_ratios += share * squares;
}

typedef struct {
    int vertices, edges;
} Moved;

static Moved sort_out_moved(Scorer *scorer, const Spot *old, const Spot *at)
{
    const Graph *graph = scorer->linkage->graph;
    Moved moved = {0, 0}, still = {graph->vertex_count, graph->edge_count};
    for (int v = 0; v < graph->vertex_count; v++) {
        scorer->has_moved[v] = !old || old[v].x != at[v].x || old[v].y != at[v].y;
        scorer->vertices[scorer->has_moved[v] ? moved.vertices++ : --still.vertices] = v;
    }
    for (int e = 0; e < graph->edge_count; e++) {
        Edge ends = graph->edges[e];
        bool has_moved = scorer->has_moved[ends.source] || scorer->has_moved[ends.target];
        scorer->edges[has_moved ? moved.edges++ : --still.edges] = e;
    }
    return moved;
}

int64_t scorer_measure(Scorer *scorer, Poser *poser, const Knob *knobs, const Posture *before,
                       double limit, Posture *posture)
{
    enum { WORK_PER_VERTEX = 14 };
    const Graph *graph = scorer->linkage->graph;
    int n = graph->vertex_count;
    int64_t work = (int64_t)WORK_PER_VERTEX * n;
    double unit = USUAL_SIZE * (double)poser->palette->length, ample = AMPLE_CLEARANCE * unit;
    poser_place(poser, knobs, posture->at, posture->angles);
    double cost = local_cost(scorer, knobs, posture, unit);
    posture->cost = INFINITY;
    if (cost > limit)
        return work;

    Moved moved = sort_out_moved(scorer, before ? before->at : NULL, posture->at);
    /* Looking at the moved ones before and after is no quicker than looking at all, from here on.
     */
    bool starts_afresh = !before || 10 * moved.vertices > 3 * n;
    PairSums *sums = &posture->sums;
    *sums = starts_afresh ? (PairSums){0} : before->sums;
    moved = starts_afresh ? (Moved){n, graph->edge_count} : moved;
    add_ratios(scorer, posture->at, moved.vertices, 1, sums, &work);
    if (!starts_afresh)
        add_ratios(scorer, before->at, moved.vertices, -1, sums, &work);
    double pairs = n * (n - 1.0) / 2;
    cost += LINKAGE.stress * (1 - sums->ratios * sums->ratios / (pairs * sums->squared_ratios));
    if (cost > limit)
        return work;

    sums->crowding += sum_crowding(scorer, posture->at, moved.edges, ample, &work);
    if (!starts_afresh)
        sums->crowding -= sum_crowding(scorer, before->at, moved.edges, ample, &work);
    posture->cost = cost + CROWDING_WEIGHT * sums->crowding / n;
    return work;
}
