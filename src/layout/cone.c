/* The constructions of Förster, Kobourov, Miller and Zink for trees and cacti: every leaf gets a
 * direction of its own and every cycle two, handed out by angle, so that the subcacti keep to
 * disjoint cones. `cone` uses the first quadrant and `radial` all four. O(n) beyond the triples. */
#include "layout/layouts.h"
#include "layout/packing/pack.h"
#include "layout/triples.h"

#include "base/array.h"

typedef struct {
    const Cactus *cactus;
    const Point *directions;
    const int *demand;
    int *first_direction; /* per vertex */
    Point *at;
} Construction;

int *cone_demands(const Cactus *cactus)
{
    int *demand = NEW_ARRAY(int, cactus->vertex_count);
    for (int b = 0; b < cactus->block_count; b++) {
        const Block *block = &cactus->blocks[b];
        int member = cactus_members(cactus, block)[0];
        if (block->size > 1)
            demand[block->origin] += 2;
        else if (cactus->child_count[member] == 0)
            demand[member] = 1;
    }
    cactus_accumulate(cactus, demand);
    return demand;
}

static bool draw_triangle(Point origin, Point flat, Point steep, const int *members, Point *at)
{
    int64_t common = gcd(flat.y, steep.y);
    return point_step(origin, flat, steep.y / common, &at[members[0]]) &&
           point_step(origin, steep, flat.y / common, &at[members[1]]);
}

/* An odd cycle has two steep edges on its left path, and one of double length on its right. */
static bool draw_parallelogram(Point origin, Point flat, Point steep, const int *members, int size,
                               Point *at)
{
    int right_edges = (size + 1) / 2, steep_edges = 2 - size % 2;
    for (int i = 1; i < right_edges; i++)
        if (!point_step(origin, flat, i, &at[members[i - 1]]))
            return false;
    Point point = origin;
    for (int i = 0; i <= size - right_edges; i++) {
        if (!point_step(point, i < steep_edges ? steep : flat, 1, &point))
            return false;
        at[members[size - 1 - i]] = point;
    }
    return true;
}

static bool draw_block(const Construction *work, const Block *block, int *next)
{
    const int *members = cactus_members(work->cactus, block);
    int terminal = (block->size + 1) / 2 - 1, own = *next;
    for (int i = 0; i < block->size; i++) {
        if (block->size > 1 && i == terminal) {
            own = *next;
            *next += 2;
        }
        work->first_direction[members[i]] = *next;
        *next += work->demand[members[i]];
    }
    Point origin = work->at[block->origin];
    const Point *direction = work->directions + own;
    if (block->size == 1)
        return point_step(origin, direction[0], 1, &work->at[members[0]]);
    if (block->size == 2)
        return draw_triangle(origin, direction[0], direction[1], members, work->at);
    return draw_parallelogram(origin, direction[0], direction[1], members, block->size, work->at);
}

typedef struct {
    const Construction *work;
    Box box; /* of the component */
    GArray *cones;
} Recorder;

/* A single direction has no area. The cone has its apex, depth and namesake. */
static void record_cone(const Recorder *recorder, Cone cone, int first, int demand)
{
    if (demand < 2)
        return;
    Point apex = recorder->work->at[cone.apex];
    cone.flattest = recorder->work->directions[first];
    cone.steepest = recorder->work->directions[first + demand - 1];
    cone.extent = (Box){point_sub(recorder->box.min, apex), point_sub(recorder->box.max, apex)};
    g_array_append_val(recorder->cones, cone);
}

static void record_cone_of_vertex(const Recorder *recorder, int vertex, int depth)
{
    record_cone(recorder, (Cone){.apex = vertex, .depth = depth, .namesake = vertex},
                recorder->work->first_direction[vertex], recorder->work->demand[vertex]);
}

/* The paper's figures shade the cone of the root, those of its child vertices and cycles, and those
 * of what hangs on such a cycle. */
static void record_cones(const Construction *work, int component, bool with_root, GArray *cones)
{
    const Cactus *cactus = work->cactus;
    int root = cactus_root(cactus, component), first = work->first_direction[root];
    Recorder recorder = {work, component_box(cactus, component, work->at), cones};
    if (with_root)
        record_cone_of_vertex(&recorder, root, 0);
    for (int k = 0; k < cactus->child_count[root]; k++) {
        const Block *block = cactus_child(cactus, root, k);
        const int *members = cactus_members(cactus, block);
        bool is_cycle = block->size > 1;
        int demand = 2 * is_cycle, namesake = members[0];
        for (int i = 0; i < block->size; i++) {
            demand += work->demand[members[i]];
            namesake = MIN(namesake, members[i]);
        }
        if (is_cycle)
            record_cone(&recorder, (Cone){.apex = root, .depth = 1, .namesake = namesake}, first,
                        demand);
        for (int i = 0; i < block->size; i++)
            record_cone_of_vertex(&recorder, members[i], 1 + is_cycle);
        first += demand;
    }
}

static GArray *directions_for(int demand, bool is_radial)
{
    GArray *triples = first_triples(is_radial ? (demand + 3) / 4 : demand);
    sort_by_angle(ITEMS(triples, Point), LENGTH(triples));
    if (!is_radial)
        return triples;
    GArray *all = in_four_quadrants(ITEMS(triples, Point), LENGTH(triples));
    g_array_unref(triples);
    return all;
}

static bool construct(const Request *request, const Cactus *cactus, bool is_radial,
                      Drawing *drawing)
{
    g_autofree int *demand = cone_demands(cactus);
    g_autofree int *first_direction = NEW_ARRAY(int, cactus->vertex_count);
    for (int c = 0; c < cactus->component_count; c++) {
        g_autoptr(GArray) directions = directions_for(demand[cactus_root(cactus, c)], is_radial);
        Construction work = {cactus, ITEMS(directions, Point), demand, first_direction,
                             drawing->at};
        drawing->at[cactus_root(cactus, c)] = (Point){0, 0};
        for (int i = cactus->component_start[c]; i < cactus->component_start[c + 1]; i++) {
            int v = cactus->order[i], next = first_direction[v];
            for (int k = 0; k < cactus->child_count[v]; k++)
                if (!draw_block(&work, cactus_child(cactus, v, k), &next))
                    return false;
        }
        if (request->settings.cones)
            record_cones(&work, c, !is_radial, drawing->cones);
    }
    return pack_components(cactus, drawing, request->settings.aspect, -1);
}

bool cone_draw(const Request *request, Drawing *drawing, GError **error)
{
    return construct(request, request->cactus, false, drawing) ||
           fail_overflow(error, drawing->layout);
}

/* Each branch must span less than a half turn, which is half of the directions. */
static bool is_radial_root(const Cactus *cactus, const int *leaves, int root)
{
    int half = (leaves[root] + 3) / 4 * 2;
    for (int k = 0; k < cactus->child_count[root]; k++)
        if (leaves[cactus_members(cactus, cactus_child(cactus, root, k))[0]] > half)
            return false;
    return true;
}

bool radial_draw(const Request *request, Drawing *drawing, GError **error)
{
    const Cactus *given = request->cactus;
    g_autofree int *leaves = cone_demands(given);
    g_autofree int *centroids = cactus_centroids(given, leaves);
    int *roots = ITEMS(drawing->roots, int);
    bool has_moved = false;
    for (int c = 0; c < given->component_count; c++) {
        if (!is_radial_root(given, leaves, roots[c])) {
            roots[c] = centroids[c];
            has_moved = true;
        }
    }
    if (has_moved && request->root >= 0)
        report_note(request->reporter,
                    "%s: radial moves a root that has over half of the leaves in one branch",
                    request->graph->origin);
    g_autoptr(Cactus) moved =
        has_moved ? cactus_new(request->graph, roots, given->component_count) : NULL;
    return construct(request, moved ? moved : given, true, drawing) ||
           fail_overflow(error, drawing->layout);
}
