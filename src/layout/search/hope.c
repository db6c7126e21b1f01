/* A drawing of n vertices has 2n - 3 degrees of freedom, and each edge is one condition on them.
 * The edges of a block beyond that number are its surplus. A few dozen can be met by luck, and some
 * hundreds in a lattice, where one solution repeats. */
#include "layout/search/hope.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/lane.h"

#include <math.h>

/* At the default effort, giving up takes about ten seconds. A unit of work takes half as long again
 * in a large graph, so the work stops growing early. */
static const double MOST_WORK = 2.3e9, MOST_WORK_PER_VERTEX = 1.5e6;
enum { MOST_VERTICES_THAT_ADD_WORK = 450 };
/* Beyond this many vertices a unit gets dearer still, by this power of their number, since the
 * graph outgrows the processor's cache. */
static const double MOST_CACHED_VERTICES = 3500, DEARNESS_EXPONENT = 0.25;

/* At the default effort; they grow with it. Each is well beyond what was ever seen drawn. */
static const double MOST_SURPLUS_BY_LUCK = 100, MOST_SURPLUS_OF_LATTICE = 600,
                    MOST_VERTICES = 20 * 1000, MOST_DEGREE = 2000;

int64_t most_work_for(const LayoutSettings *settings, int vertex_count)
{
    double work = MOST_WORK + MOST_WORK_PER_VERTEX * MIN(vertex_count, MOST_VERTICES_THAT_ADD_WORK);
    double dearness = pow(fmax(1, vertex_count / MOST_CACHED_VERTICES), DEARNESS_EXPONENT);
    return work_at_effort(settings, work / dearness);
}

typedef struct {
    int vertices, edges;
} BlockSize;

static int surplus_of(BlockSize block)
{
    return block.edges - (2 * block.vertices - 3);
}

/* Vertices with two edges are taken away first, since they can always be added. */
static BlockSize find_densest_block(const Graph *graph)
{
    int core_size;
    g_autofree int *order = graph_peel(graph, 2, &core_size);
    g_autofree int *rank = ints_filled(graph->vertex_count, -1);
    g_autoptr(Graph) core = graph_induced(graph, order, core_size, rank);
    g_auto(Parts) blocks = graph_blocks(core);
    g_autofree int *latest_block = ints_filled(core_size, -1);
    BlockSize densest = {2, 1};
    for (int b = 0; b < blocks.count; b++) {
        BlockSize block = {0, part_size(&blocks, b)};
        for (int i = 0; i < block.edges; i++) {
            Edge edge = core->edges[part_members(&blocks, b)[i]];
            block.vertices += (latest_block[edge.source] != b) + (latest_block[edge.target] != b);
            latest_block[edge.source] = latest_block[edge.target] = b;
        }
        densest = surplus_of(block) > surplus_of(densest) ? block : densest;
    }
    return densest;
}

/* A patch of a lattice has a long rim, and so at most 3n - √(12n - 3) edges (Harborth). */
static bool is_denser_than_a_lattice(BlockSize block)
{
    return block.edges > 3.0 * block.vertices - sqrt(12.0 * block.vertices - 3);
}

char *describe_hopelessness(const Graph *graph, const LayoutSettings *settings, bool has_sketch)
{
    double effort = fmax(1, (double)settings->effort / DEFAULT_EFFORT);
    BlockSize block = find_densest_block(graph);
    /* A sketch may show the way to a lattice of any size. */
    double most_surplus = is_denser_than_a_lattice(block) ? MOST_SURPLUS_BY_LUCK
                          : has_sketch                    ? INFINITY
                                                          : MOST_SURPLUS_OF_LATTICE;
    if (surplus_of(block) > most_surplus * effort)
        return g_strdup_printf("%d of its vertices have %d edges among them, which is %d more than "
                               "their coordinates have freedom for",
                               block.vertices, block.edges, surplus_of(block));
    if (graph->vertex_count > MOST_VERTICES * effort)
        return g_strdup_printf("it has more than %.0f vertices", MOST_VERTICES * effort);
    if (graph_max_degree(graph) > MOST_DEGREE * effort)
        return g_strdup_printf("one of its vertices has %d edges", graph_max_degree(graph));
    return NULL;
}

char *describe_nearest_miss(int bad_edges, int edge_count)
{
    if (bad_edges > edge_count)
        return g_strdup("no grid within reach was fine enough for its tightest places");
    return g_strdup_printf("the best attempt left %d of %d edges without an integer length",
                           bad_edges, edge_count);
}
