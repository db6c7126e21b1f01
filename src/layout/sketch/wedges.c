/* Each branch gets a wedge of directions, by its share of the tips, and its edge points along the
 * middle of that. So nothing crosses, as long as no wedge is half a turn wide. A cycle is like an
 * edge to its centre with an edge from there to each member, which puts it on a circle. */
#include "layout/sketch/wedges.h"

#include "base/array.h"
#include "base/sort.h"
#include "graph/cactus.h"

typedef struct {
    const Cactus *cactus;
    const int *tips; /* per vertex: the ends of all that hangs on it, or 1 if nothing does */
    double *first;   /* per vertex: the angle at which its wedge starts */
    double per_tip;  /* angle */
    Spot *at;
} Wedges;

static int tips_of_block(const Wedges *wedges, const Block *block)
{
    int tips = 0;
    for (int i = 0; i < block->size; i++)
        tips += wedges->tips[cactus_members(wedges->cactus, block)[i]];
    return tips;
}

static void place_block(const Wedges *wedges, const Block *block, double first)
{
    /* Heavy branches start with long edges, which leaves room for the light ones between them. */
    static const double length_per_root_of_tips = 0.3;
    int tips = tips_of_block(wedges, block);
    double length = 1 + length_per_root_of_tips * sqrt(tips - 1);
    Spot centre = spot_along(wedges->at[block->origin],
                             heading_at(first + wedges->per_tip * tips / 2), length);
    for (int i = 0; i < block->size; i++) {
        int member = cactus_members(wedges->cactus, block)[i];
        double width = wedges->per_tip * wedges->tips[member];
        wedges->at[member] =
            block->size == 1 ? centre : spot_along(centre, heading_at(first + width / 2), length);
        wedges->first[member] = first;
        first += width;
    }
}

/* The heaviest comes to the middle, and the others to alternate sides of it. */
static Keyed *order_blocks(const Wedges *wedges, int vertex)
{
    int count = wedges->cactus->child_count[vertex];
    Keyed *order = NEW_ARRAY(Keyed, count);
    for (int k = 0; k < count; k++)
        order[k] = (Keyed){
            (uint64_t)(G_MAXINT - tips_of_block(wedges, cactus_child(wedges->cactus, vertex, k))),
            k};
    sort_keyed(order, count);
    for (int k = 0; k < count; k++)
        order[k].key = (uint64_t)(k % 2 ? count - k : count + k);
    sort_keyed(order, count);
    return order;
}

static int *count_tips(const Cactus *cactus)
{
    int *tips = NEW_ARRAY(int, cactus->vertex_count);
    for (int v = 0; v < cactus->vertex_count; v++)
        tips[v] = cactus->child_count[v] == 0;
    cactus_accumulate(cactus, tips);
    return tips;
}

Spot *wedge_sketch(const Graph *graph, int top)
{
    static const double widest_wedge = 0.95 * G_PI;
    g_autoptr(Cactus) any = cactus_new(graph, NULL, 0);
    g_autofree int *weights = count_tips(any), *centroid = cactus_centroids(any, weights);
    int root = top >= 0 ? top : *centroid;
    double whole = top >= 0 ? widest_wedge : 2 * G_PI;
    g_autoptr(Cactus) cactus = cactus_new(graph, &root, 1);
    g_autofree int *tips = count_tips(cactus);
    g_autofree double *first = NEW_ARRAY(double, graph->vertex_count);

    Wedges wedges = {cactus, tips, first, whole / tips[root], NEW_ARRAY(Spot, graph->vertex_count)};
    for (int k = 0; k < cactus->child_count[root]; k++)
        wedges.per_tip = fmin(wedges.per_tip,
                              widest_wedge / tips_of_block(&wedges, cactus_child(cactus, root, k)));
    first[root] = -G_PI / 2 - whole / 2;
    double spare = (whole - wedges.per_tip * tips[root]) / cactus->child_count[root];
    for (int i = 0; i < graph->vertex_count; i++) {
        int v = cactus->order[i];
        g_autofree Keyed *order = order_blocks(&wedges, v);
        double angle = first[v];
        for (int k = 0; k < cactus->child_count[v]; k++) {
            const Block *block = cactus_child(cactus, v, order[k].index);
            place_block(&wedges, block, angle);
            angle += wedges.per_tip * tips_of_block(&wedges, block) + (v == root ? spare : 0);
        }
    }
    return wedges.at;
}
