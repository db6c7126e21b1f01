#include "layout/compact/model.h"

#include "base/array.h"
#include "layout/triples.h"

typedef struct {
    int original, block;
} Pending;

static void number_in_preorder(Model *model, const Cactus *cactus, int root)
{
    g_autofree Pending *stack = NEW_ARRAY(Pending, model->vertex_count);
    g_autofree int *last_member = ints_filled(model->vertex_count, 0);
    int size = 0;
    stack[size++] = (Pending){root, -1};
    for (int v = 0; size > 0; v++) {
        Pending next = stack[--size];
        model->original[v] = next.original;
        model->block_of[v] = next.block;
        if (next.block >= 0) {
            ModelBlock *block = &model->blocks[next.block];
            int edge = block->first_edge + last_member[next.block]++;
            model->edges[edge].target = v;
            if (block->edge_count > 1)
                model->edges[edge + 1] = (Edge){v, block->origin};
        }
        for (int k = 0; k < cactus->child_count[next.original]; k++) {
            const Block *block = cactus_child(cactus, next.original, k);
            int edge_count = block->size + (block->size > 1);
            model->blocks[model->block_count] = (ModelBlock){
                .origin = v, .first_edge = model->edge_count, .edge_count = edge_count};
            model->edges[model->edge_count].source = v;
            for (int i = 0; i < edge_count; i++)
                model->edge_block[model->edge_count++] = model->block_count;
            for (int i = block->size - 1; i >= 0; i--)
                stack[size++] = (Pending){cactus_members(cactus, block)[i], model->block_count};
            model->block_count++;
        }
    }
}

static void find_ranges(Model *model)
{
    for (int v = model->vertex_count - 1; v >= 0; v--) {
        model->subtree_end[v] = MAX(model->subtree_end[v], v + 1);
        if (model->block_of[v] < 0)
            continue;
        ModelBlock *block = &model->blocks[model->block_of[v]];
        block->first_vertex = v;
        block->end_vertex = MAX(block->end_vertex, model->subtree_end[v]);
        model->subtree_end[block->origin] =
            MAX(model->subtree_end[block->origin], block->end_vertex);
    }
}

static int compare_lengths(const void *a, const void *b)
{
    return (int)(integer_length(*(const Point *)a) - integer_length(*(const Point *)b));
}

static GArray *list_vectors(int64_t reach)
{
    g_autoptr(GArray) primitive = triples_within(reach);
    g_array_append_vals(primitive, &(Point){1, 0}, 1);
    GArray *vectors = ARRAY_OF(Point);
    for (int i = 0; i < LENGTH(primitive); i++) {
        Point step = ITEMS(primitive, Point)[i];
        /* The symmetries supply the mirror images. */
        for (Point vector = step; step.x > step.y && vector.x <= reach;
             vector = point_add(vector, step))
            g_array_append_val(vectors, vector);
    }
    g_array_sort(vectors, compare_lengths);
    return vectors;
}

Model *model_new(const Cactus *cactus, int component, int64_t reach)
{
    int n = cactus_component_size(cactus, component);
    Model *model = g_new0(Model, 1);
    *model = (Model){.vertex_count = n,
                     .original = ints_filled(n, 0),
                     .subtree_end = ints_filled(n, 0),
                     .block_of = ints_filled(n, 0),
                     .edges = g_new0(Edge, 2 * (gsize)n),
                     .edge_block = ints_filled(2 * n, 0),
                     .blocks = NEW_ARRAY(ModelBlock, n),
                     .vectors = list_vectors(reach)};
    number_in_preorder(model, cactus, cactus_root(cactus, component));
    find_ranges(model);
    list_incident_edges(model->edges, model->edge_count, n, &model->first, &model->incident);
    return model;
}

void model_free(Model *model)
{
    g_free(model->original);
    g_free(model->subtree_end);
    g_free(model->block_of);
    g_free(model->edges);
    g_free(model->edge_block);
    g_free(model->first);
    g_free(model->incident);
    g_free(model->blocks);
    g_array_unref(model->vectors);
    g_free(model);
}
