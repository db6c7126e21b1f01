/* For each graph on standard input, prints a line. For a small connected cactus it has compact's
 * longer side, and the least of any drawing that keeps compact's rules: a unit of clearance, and
 * empty convex cycles. The layout `least` knows no such rules. */
#include "base/array.h"
#include "drawing/verify.h"
#include "layout/layout.h"
#include "read/reader.h"

#include <stdio.h>

enum { MOST_VERTICES = 10 };

typedef struct {
    const Graph *graph;
    const Cactus *cactus;
    int side;
    int rank[MOST_VERTICES], cell[MOST_VERTICES]; /* per vertex: its turn; per turn: its point */
    Point at[MOST_VERTICES];
} Search;

static bool is_too_near(const Search *search, int vertex, Edge edge)
{
    Point along = point_sub(search->at[edge.target], search->at[edge.source]);
    Point offset = point_sub(search->at[vertex], search->at[edge.source]);
    Wide across = cross(along, offset), squared = dot(along, along);
    return vertex != edge.source && vertex != edge.target && dot(along, offset) >= 0 &&
           dot(along, offset) <= squared && across * across < squared;
}

static bool is_placed(const Search *search, Edge edge, int turn)
{
    return MAX(search->rank[edge.source], search->rank[edge.target]) <= turn;
}

static bool edge_fits(const Search *search, Edge edge, int turn)
{
    const Point *at = search->at;
    if (integer_length(point_sub(at[edge.source], at[edge.target])) < 1)
        return false;
    for (int before = 0; before < turn; before++)
        if (is_too_near(search, search->cactus->order[before], edge))
            return false;
    for (const Edge *other = search->graph->edges;
         other < search->graph->edges + search->graph->edge_count; other++)
        if (is_placed(search, *other, turn) &&
            segments_cross(at[edge.source], at[edge.target], at[other->source], at[other->target]))
            return false;
    return true;
}

/* No vertex may be inside, and no vertex of the cycle outside any of its edges. */
static bool cycle_fits(const Search *search, const Block *cycle, int turn)
{
    const int *members = cactus_members(search->cactus, cycle);
    for (int placed = 0; placed <= turn; placed++) {
        int v = search->cactus->order[placed], sides[3] = {0, 0, 0};
        for (int i = 0; i <= cycle->size; i++)
            sides[1 + side(search->at[i ? members[i - 1] : cycle->origin],
                           search->at[i < cycle->size ? members[i] : cycle->origin],
                           search->at[v])]++;
        bool is_on_cycle =
            v == cycle->origin || (placed >= cycle->first && placed < cycle->first + cycle->size);
        if ((sides[0] && sides[2]) == is_on_cycle)
            return false;
    }
    return true;
}

static bool vertex_fits(const Search *search, int turn)
{
    const Graph *graph = search->graph;
    int vertex = search->cactus->order[turn];
    for (int i = graph->first[vertex]; i < graph->first[vertex + 1]; i++)
        if (is_placed(search, graph->edges[graph->incident[i]], turn) &&
            !edge_fits(search, graph->edges[graph->incident[i]], turn))
            return false;
    for (int e = 0; e < graph->edge_count; e++)
        if (is_placed(search, graph->edges[e], turn) &&
            is_too_near(search, vertex, graph->edges[e]))
            return false;
    for (const Block *block = search->cactus->blocks;
         block < search->cactus->blocks + search->cactus->block_count; block++)
        if (block->size > 1 && block->first + block->size <= turn + 1 &&
            !cycle_fits(search, block, turn))
            return false;
    return true;
}

/* Leaves on one vertex are alike, so only one of their orders is tried. */
static int cell_before_first(const Search *search, int turn)
{
    const int *order = search->cactus->order;
    for (int before = turn - 1; before > 0 && graph_degree(search->graph, order[turn]) == 1;
         before--)
        if (graph_degree(search->graph, order[before]) == 1 &&
            cactus_parent(search->cactus, order[before]) ==
                cactus_parent(search->cactus, order[turn]))
            return search->cell[before];
    return -1;
}

static bool fits_square(Search *search)
{
    int count = search->graph->vertex_count, row = search->side + 1, turn = 0;
    search->cell[0] = -1;
    while (turn >= 0 && turn < count) {
        int cell = ++search->cell[turn];
        Point point = search->at[search->cactus->order[turn]] = (Point){cell % row, cell / row};
        if (cell == row * row)
            turn--;
        else if ((turn > 0 || (point.y <= point.x && 2 * point.x < row)) &&
                 vertex_fits(search, turn) && ++turn < count)
            search->cell[turn] = cell_before_first(search, turn);
    }
    return turn == count;
}

static int least_side(const Request *request)
{
    const Graph *graph = request->graph;
    Search search = {.graph = graph, .cactus = request->cactus};
    for (int turn = 0; turn < graph->vertex_count; turn++)
        search.rank[request->cactus->order[turn]] = turn;
    while (!fits_square(&search))
        search.side++;
    g_assert_cmpint(
        find_fault(search.at, graph->vertex_count, graph->edges, graph->edge_count).kind, ==,
        FAULT_NONE);
    return search.side;
}

int main(void)
{
    ReadOptions reading = {0};
    LayoutSettings settings = {.effort = DEFAULT_EFFORT, .seed = 1, .threads = 2, .aspect = 1};
    g_autoptr(Reader) reader = reader_open("-", &reading, NULL, NULL);
    for (Graph *graph; reader && (graph = reader_next(reader, NULL)); graph_unref(graph)) {
        g_autoptr(Cactus) cactus = cactus_new(graph, NULL, 0);
        Request request = {.graph = graph, .settings = settings, .root = -1, .cactus = cactus};
        if (!cactus || cactus->component_count != 1 || graph->vertex_count > MOST_VERTICES) {
            puts("");
            continue;
        }
        g_autoptr(Drawing) drawing = layout_draw(LAYOUT_COMPACT, &request, NULL);
        printf("%d %d\n", (int)drawing_longer_side(drawing), least_side(&request));
    }
    return !reader;
}
