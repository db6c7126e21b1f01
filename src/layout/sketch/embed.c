/* Each block is embedded by itself. A set of its vertices fits on one face exactly if the block
 * stays planar with an apex, a new vertex joined to all of the set. So the set starts as a good
 * face of a random embedding, and grows for as long as that test passes. The blocks are then
 * spliced together at their cut vertices.
 *
 * Until the end, darts are numbered 2e from the source of edge e and 2e + 1 from its target. */
#include "layout/sketch/embed.h"

#include "base/array.h"
#include "base/sort.h"
#include "graph/parts.h"
#include "graph/planar.h"

#include <math.h>

/* The planarity tests for one block may together look at this many vertices. */
enum { MOST_TESTED_VERTICES = 20 * 1000 };

typedef struct {
    const Graph *graph;
    double variety;
    Random *random;
    Parts blocks;
    int *block_of; /* per edge */
    int *order;    /* the blocks, outwards from the first */
    int *hinge;    /* per block: its cut vertex towards the first; for that one, -1 or a vertex that
                    must be outside */
    int *burden; /* per vertex: how many edges hang on it, in the blocks that it is the hinge of */
    int *rank;   /* per vertex: its number in the block at hand, or -1 */
    int *turn;   /* per dart: the next one counter-clockwise */
    int *roomy_dart; /* per vertex: further blocks go counter-clockwise of this dart; or -1 */
    int outer_dart;
} Embedder;

/* One block, with its vertices and edges in random order. */
typedef struct {
    Graph *graph;
    int *vertex, *edge; /* their numbers in the whole graph */
    int hinge;          /* in its own numbers, or -1 */
    double *weight;     /* per vertex: how much it wants to be outside */
} Piece;

static void piece_clear(Piece *piece)
{
    graph_unref(piece->graph);
    g_free(piece->vertex);
    g_free(piece->edge);
    g_free(piece->weight);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Piece, piece_clear)

/* The first block is the largest, or that of the vertex that must be outside. */
static void order_blocks(Embedder *embedder, int outside)
{
    const Graph *graph = embedder->graph;
    const Parts *blocks = &embedder->blocks;
    g_autofree bool *is_reached = NEW_ARRAY(bool, graph->vertex_count);
    g_autofree bool *is_listed = NEW_ARRAY(bool, blocks->count);
    int largest = random_below(embedder->random, blocks->count), end = 1;
    for (int b = 0; b < blocks->count; b++) {
        largest = part_size(blocks, b) > part_size(blocks, largest) ? b : largest;
        for (int i = 0; i < part_size(blocks, b); i++)
            embedder->block_of[part_members(blocks, b)[i]] = b;
    }
    if (outside >= 0)
        largest = embedder->block_of[graph->incident[graph->first[outside]]];
    embedder->hinge[largest] = outside;
    embedder->order[0] = largest;
    is_listed[largest] = true;
    for (int next = 0; next < end; next++) {
        int block = embedder->order[next];
        for (int i = 0; i < 2 * part_size(blocks, block); i++) {
            Edge edge = graph->edges[part_members(blocks, block)[i / 2]];
            int v = i % 2 ? edge.target : edge.source;
            for (int k = graph->first[v]; !is_reached[v] && k < graph->first[v + 1]; k++) {
                int other = embedder->block_of[graph->incident[k]];
                if (!is_listed[other]) {
                    is_listed[other] = true;
                    embedder->hinge[other] = v;
                    embedder->order[end++] = other;
                }
            }
            is_reached[v] = true;
        }
    }
}

static void weigh_burdens(Embedder *embedder)
{
    const Graph *graph = embedder->graph;
    g_autofree bool *is_counted = NEW_ARRAY(bool, graph->vertex_count);
    for (int next = embedder->blocks.count - 1; next > 0; next--) {
        int block = embedder->order[next], hinge = embedder->hinge[block];
        int size = part_size(&embedder->blocks, block);
        embedder->burden[hinge] += size;
        for (int i = 0; i < 2 * size; i++) {
            Edge edge = graph->edges[part_members(&embedder->blocks, block)[i / 2]];
            int v = i % 2 ? edge.target : edge.source;
            if (v != hinge && !is_counted[v]) {
                is_counted[v] = true;
                embedder->burden[hinge] += embedder->burden[v];
            }
        }
    }
}

static Piece piece_of_block(Embedder *embedder, int block)
{
    int m = part_size(&embedder->blocks, block), n = 0;
    Piece piece = {.edge = g_memdup2(part_members(&embedder->blocks, block), m * sizeof(int)),
                   .vertex = NEW_ARRAY(int, m + 1),
                   .weight = NEW_ARRAY(double, m + 1)};
    random_shuffle(embedder->random, piece.edge, m);
    g_autofree Edge *edges = NEW_ARRAY(Edge, m);
    for (int i = 0; i < 2 * m; i++) {
        Edge edge = embedder->graph->edges[piece.edge[i / 2]];
        int v = i % 2 ? edge.target : edge.source;
        if (embedder->rank[v] < 0) {
            piece.vertex[n] = v;
            piece.weight[n] = 1 + (v == embedder->hinge[block] ? 0 : embedder->burden[v]);
            embedder->rank[v] = n++;
        }
        if (i % 2)
            edges[i / 2].target = embedder->rank[v];
        else
            edges[i / 2].source = embedder->rank[v];
    }
    piece.hinge = embedder->hinge[block] < 0 ? -1 : embedder->rank[embedder->hinge[block]];
    for (int i = 0; i < n; i++)
        embedder->rank[piece.vertex[i]] = -1;
    piece.graph = graph_of_edges(n, edges, m);
    return piece;
}

/* The apex is the last vertex. */
static Graph *with_apex(const Graph *graph, const bool *is_outside)
{
    g_autoptr(GArray) edges = ARRAY_OF(Edge);
    g_array_append_vals(edges, graph->edges, (guint)graph->edge_count);
    for (int v = 0; v < graph->vertex_count; v++)
        if (!is_outside || is_outside[v])
            g_array_append_vals(edges, &(Edge){v, graph->vertex_count}, 1);
    return graph_of_edges(graph->vertex_count + 1, ITEMS(edges, Edge), LENGTH(edges));
}

/* An embedding with these vertices on its outer face, or NULL. NULL for them means all. */
static Plane *embed_around(const Graph *graph, const bool *is_outside)
{
    g_autoptr(Graph) larger = with_apex(graph, is_outside);
    g_autofree int *around = planar_embed(larger, NULL);
    if (!around)
        return NULL;
    int *head = NEW_ARRAY(int, 2 * graph->edge_count), count = 0, outer_dart = 0;
    for (int v = 0; v < graph->vertex_count; v++) {
        for (int i = larger->first[v]; i < larger->first[v + 1]; i++) {
            if (around[i] != graph->vertex_count)
                head[count++] = around[i];
            else
                outer_dart = count > graph->first[v] ? count - 1 : graph->first[v + 1] - 1;
        }
    }
    Plane *plane = plane_new(graph, head);
    plane->outer_face = plane->face[outer_dart];
    return plane;
}

static void mark_outer_face(const Plane *plane, bool *is_outside)
{
    int dart = plane->face_dart[plane->outer_face];
    for (int i = 0; i < plane->face_size[plane->outer_face]; i++, dart = plane_next(plane, dart))
        is_outside[plane->head[dart]] = true;
}

static double shaken(const Embedder *embedder, double weight)
{
    return weight * (1 - embedder->variety * random_unit(embedder->random));
}

static void choose_outer_face(const Embedder *embedder, const Piece *piece, Plane *plane)
{
    double best = -1;
    for (int face = 0; face < plane->face_count; face++) {
        double weight = 0;
        bool has_hinge = piece->hinge < 0;
        int dart = plane->face_dart[face];
        for (int i = 0; i < plane->face_size[face]; i++, dart = plane_next(plane, dart)) {
            weight += piece->weight[plane->head[dart]];
            has_hinge |= plane->head[dart] == piece->hinge;
        }
        weight = shaken(embedder, weight);
        if (has_hinge && weight > best) {
            best = weight;
            plane->outer_face = face;
        }
    }
}

/* Tries the vertices from the heaviest on, in batches that double after a success. */
static Plane *enlarge_outer_face(const Embedder *embedder, const Piece *piece, Plane *plane)
{
    int n = piece->graph->vertex_count, tests = 1 + MOST_TESTED_VERTICES / n;
    g_autofree bool *is_outside = NEW_ARRAY(bool, n);
    g_autofree Keyed *order = NEW_ARRAY(Keyed, n);
    mark_outer_face(plane, is_outside);
    for (int v = 0; v < n; v++) {
        /* Of equals, a vertex with few edges more likely can move outside. */
        double weight = piece->weight[v] + 1.0 / graph_degree(piece->graph, v);
        order[v] = (Keyed){UINT64_MAX - (uint64_t)(1e6 * shaken(embedder, weight)), v};
    }
    sort_keyed(order, n);
    for (int next = 0, batch = 1; next < n && tests > 0;) {
        if (is_outside[order[next].index]) {
            next++;
            continue;
        }
        g_autofree bool *wanted = g_memdup2(is_outside, (gsize)n * sizeof(bool));
        for (int i = next; i < MIN(n, next + batch); i++)
            wanted[order[i].index] = true;
        Plane *better = embed_around(piece->graph, wanted);
        tests--;
        if (better) {
            plane_free(plane);
            plane = better;
            mark_outer_face(plane, is_outside);
        } else if (batch == 1) {
            next++;
        }
        batch = better ? 2 * batch : 1;
    }
    return plane;
}

static Plane *embed_piece(const Embedder *embedder, const Piece *piece)
{
    const Graph *graph = piece->graph;
    bool settles_for_less = random_unit(embedder->random) < embedder->variety / 2;
    bool may_be_outerplanar = graph->edge_count <= 2 * graph->vertex_count - 3;
    Plane *plane = may_be_outerplanar && !settles_for_less ? embed_around(graph, NULL) : NULL;
    if (plane)
        return plane;
    plane = plane_new(graph, planar_embed(graph, NULL));
    choose_outer_face(embedder, piece, plane);
    return settles_for_less ? plane : enlarge_outer_face(embedder, piece, plane);
}

static int whole_dart(const Piece *piece, const Plane *plane, int dart)
{
    int edge = plane->edge[dart];
    return 2 * piece->edge[edge] + (piece->graph->edges[edge].source == plane->head[dart]);
}

static int roomiest_dart(const Plane *plane, int vertex)
{
    int best = plane->graph->first[vertex];
    for (int dart = best; dart < plane->graph->first[vertex + 1]; dart++) {
        if (plane->face[dart] == plane->outer_face)
            return dart;
        if (plane->face_size[plane->face[dart]] > plane->face_size[plane->face[best]])
            best = dart;
    }
    return best;
}

/* Joins the ring of darts that `dart` is in to those that the vertex has already. The next block
 * may go on either side of it. */
static void splice(Embedder *embedder, int vertex, int dart)
{
    int *roomy = &embedder->roomy_dart[vertex];
    if (*roomy >= 0)
        SWAP(int, embedder->turn[*roomy], embedder->turn[dart]);
    if (*roomy < 0 || random_below(embedder->random, 2))
        *roomy = dart;
}

static void add_block(Embedder *embedder, int block)
{
    if (part_size(&embedder->blocks, block) == 1) {
        int edge = *part_members(&embedder->blocks, block);
        for (int dart = 2 * edge; dart < 2 * edge + 2; dart++)
            embedder->turn[dart] = dart;
        splice(embedder, embedder->graph->edges[edge].source, 2 * edge);
        splice(embedder, embedder->graph->edges[edge].target, 2 * edge + 1);
        embedder->outer_dart = block == embedder->order[0] ? 2 * edge : embedder->outer_dart;
        return;
    }
    g_auto(Piece) piece = piece_of_block(embedder, block);
    g_autoptr(Plane) plane = embed_piece(embedder, &piece);
    for (int dart = 0; dart < 2 * piece.graph->edge_count; dart++)
        embedder->turn[whole_dart(&piece, plane, dart)] =
            whole_dart(&piece, plane, plane_turn(plane, dart));
    for (int v = 0; v < piece.graph->vertex_count; v++)
        splice(embedder, piece.vertex[v], whole_dart(&piece, plane, roomiest_dart(plane, v)));
    if (block == embedder->order[0])
        embedder->outer_dart = whole_dart(&piece, plane, plane->face_dart[plane->outer_face]);
}

static Plane *collect_plane(const Embedder *embedder)
{
    const Graph *graph = embedder->graph;
    int *head = NEW_ARRAY(int, 2 * graph->edge_count), outer_dart = 0;
    for (int v = 0; v < graph->vertex_count; v++) {
        int dart = embedder->roomy_dart[v];
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++, dart = embedder->turn[dart]) {
            head[i] = graph_other_end(graph, dart / 2, v);
            outer_dart = dart == embedder->outer_dart ? i : outer_dart;
        }
    }
    Plane *plane = plane_new(graph, head);
    plane->outer_face = plane->face[outer_dart];
    return plane;
}

Plane *embed_with_outside(const Graph *graph, int outside, double variety, Random *random)
{
    int n = graph->vertex_count, m = graph->edge_count;
    g_auto(Parts) blocks = graph_blocks(graph);
    g_autofree int *block_of = NEW_ARRAY(int, m), *turn = NEW_ARRAY(int, 2 * m);
    g_autofree int *order = NEW_ARRAY(int, blocks.count), *hinge = ints_filled(blocks.count, -1);
    g_autofree int *burden = NEW_ARRAY(int, n), *rank = ints_filled(n, -1);
    g_autofree int *roomy_dart = ints_filled(n, -1);
    Embedder embedder = {graph, variety, random, blocks, block_of,   order,
                         hinge, burden,  rank,   turn,   roomy_dart, 0};
    order_blocks(&embedder, outside);
    weigh_burdens(&embedder);
    for (int i = 0; i < blocks.count; i++)
        add_block(&embedder, order[i]);
    return collect_plane(&embedder);
}

Plane *embed_graph(const Graph *graph, double variety, Random *random)
{
    return embed_with_outside(graph, -1, variety, random);
}

Plane *embed_as_given(const Graph *graph, double variety, Random *random)
{
    if (!graph->embedding)
        return embed_graph(graph, variety, random);
    int *head = NEW_ARRAY(int, 2 * graph->edge_count);
    for (int v = 0; v < graph->vertex_count; v++)
        for (int k = 0; k < graph_degree(graph, v); k++)
            head[graph->first[v] + k] = ITEMS(graph->embedding, int)[graph->first[v + 1] - 1 - k];
    g_autoptr(Plane) plane = plane_new(graph, head);
    if (graph->vertex_count - graph->edge_count + plane->face_count != 2)
        return embed_graph(graph, variety, random);
    double largest = 0;
    for (int face = 0; face < plane->face_count; face++) {
        double size = plane->face_size[face] * (1 - variety * random_unit(random));
        plane->outer_face = size > largest ? face : plane->outer_face;
        largest = fmax(largest, size);
    }
    return g_steal_pointer(&plane);
}

int *outerplanar_order(const Graph *graph)
{
    int n = graph->vertex_count;
    if (graph->edge_count > MAX(0, 2 * n - 3))
        return NULL;
    g_autoptr(Graph) larger = with_apex(graph, NULL);
    g_autofree int *around = planar_embed(larger, NULL);
    if (!around)
        return NULL;
    int *order = NEW_ARRAY(int, n);
    for (int i = 0; i < n; i++)
        order[i] = around[larger->first[n] + i];
    return order;
}
