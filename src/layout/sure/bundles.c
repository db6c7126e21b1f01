#include "layout/sure/bundles.h"

#include "base/array.h"
#include "base/sort.h"

/* A search copes with fewer. */
enum { LEAST_SPOKES = 8 };

typedef struct {
    int hub[2];
    int spokes[2];    /* how many edges it has to each */
    int first, count; /* among the walked vertices */
} Strand;

static bool is_hub(const Graph *graph, int vertex)
{
    return graph_degree(graph, vertex) >= LEAST_SPOKES;
}

static int count_plain_neighbours(const Graph *graph, int vertex)
{
    int count = 0;
    for (int k = 0; k < graph_degree(graph, vertex); k++)
        count += !is_hub(graph, graph_neighbour(graph, vertex, k));
    return count;
}

/* False for a third hub. */
static bool add_spoke(Strand *strand, int hub)
{
    int slot = strand->hub[0] >= 0 && strand->hub[0] != hub;
    if (strand->hub[slot] >= 0 && strand->hub[slot] != hub)
        return false;
    strand->hub[slot] = hub;
    strand->spokes[slot]++;
    return true;
}

/* From the end of a path among the vertices that are no hubs. False unless it is a strand. */
static bool walk_strand(const Graph *graph, int vertex, bool *is_walked, GArray *walked,
                        Strand *strand)
{
    *strand = (Strand){.hub = {-1, -1}, .first = LENGTH(walked)};
    while (vertex >= 0) {
        if (count_plain_neighbours(graph, vertex) > 2)
            return false;
        is_walked[vertex] = true;
        g_array_append_val(walked, vertex);
        strand->count++;
        int next = -1;
        for (int k = 0; k < graph_degree(graph, vertex); k++) {
            int neighbour = graph_neighbour(graph, vertex, k);
            if (is_hub(graph, neighbour) && !add_spoke(strand, neighbour))
                return false;
            if (!is_hub(graph, neighbour) && !is_walked[neighbour])
                next = neighbour;
        }
        vertex = next;
    }
    if (strand->hub[0] > strand->hub[1]) {
        SWAP(int, strand->hub[0], strand->hub[1]);
        SWAP(int, strand->spokes[0], strand->spokes[1]);
    }
    return strand->hub[0] >= 0;
}

/* A walk that fails leaves no mark, or one from the other end would stop there, and succeed. */
static GArray *list_strands(const Graph *graph, GArray *walked)
{
    GArray *strands = ARRAY_OF(Strand);
    g_autofree bool *is_walked = NEW_ARRAY(bool, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        if (is_walked[v] || is_hub(graph, v) || count_plain_neighbours(graph, v) > 1)
            continue;
        Strand strand;
        if (walk_strand(graph, v, is_walked, walked, &strand)) {
            g_array_append_val(strands, strand);
            continue;
        }
        for (int i = strand.first; i < LENGTH(walked); i++)
            is_walked[ITEMS(walked, int)[i]] = false;
        g_array_set_size(walked, (guint)strand.first);
    }
    return strands;
}

static void bundle_clear(void *data)
{
    Bundle *bundle = data;
    g_array_unref(bundle->members);
    g_array_unref(bundle->breaks);
}

static int compare_sizes(const void *a, const void *b)
{
    return LENGTH(((const Bundle *)b)->members) - LENGTH(((const Bundle *)a)->members);
}

GArray *find_bundles(const Graph *graph)
{
    g_autoptr(GArray) walked = ARRAY_OF(int);
    g_autoptr(GArray) strands = list_strands(graph, walked);
    const Strand *all = ITEMS(strands, Strand);
    g_autofree Keyed *by_hubs = NEW_ARRAY(Keyed, LENGTH(strands));
    for (int i = 0; i < LENGTH(strands); i++)
        by_hubs[i] = (Keyed){(uint64_t)all[i].hub[0] << 32 | (uint64_t)all[i].hub[1], i};
    sort_keyed(by_hubs, LENGTH(strands));
    GArray *bundles = ARRAY_OF(Bundle);
    g_array_set_clear_func(bundles, bundle_clear);
    for (int first = 0, end = 0; first < LENGTH(strands); first = end) {
        const int *hub = all[by_hubs[first].index].hub;
        Bundle bundle = {
            {hub[0], hub[1]}, ARRAY_OF(int), g_array_set_size(ARRAY_OF(int), 1), false};
        int spokes[2] = {0, 0};
        for (; end < LENGTH(strands) && by_hubs[end].key == by_hubs[first].key; end++) {
            Strand strand = all[by_hubs[end].index];
            g_array_append_vals(bundle.members, ITEMS(walked, int) + strand.first,
                                (guint)strand.count);
            g_array_append_vals(bundle.breaks, &(int){LENGTH(bundle.members)}, 1);
            spokes[0] += strand.spokes[0];
            spokes[1] += strand.spokes[1];
        }
        if (MIN(spokes[0], spokes[1]) < LEAST_SPOKES) {
            bundle_clear(&bundle);
            continue;
        }
        bundle.has_edge = graph_edge_between(graph, hub[0], hub[1]) >= 0;
        g_array_append_val(bundles, bundle);
    }
    g_array_sort(bundles, compare_sizes);
    return bundles;
}
