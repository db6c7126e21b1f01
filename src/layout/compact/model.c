#include "layout/compact/model.h"

#include "base/array.h"
#include "layout/vectors.h"

typedef struct {
    int original, block;
} Unnumbered;

static void number_in_preorder(Model *model, const Cactus *cactus, int root)
{
    g_autofree Unnumbered *stack = NEW_ARRAY(Unnumbered, model->vertex_count);
    g_autofree int *last_member = NEW_ARRAY(int, model->vertex_count);
    int size = 0;
    stack[size++] = (Unnumbered){root, -1};
    for (int v = 0; size > 0; v++) {
        Unnumbered next = stack[--size];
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
                stack[size++] = (Unnumbered){cactus_members(cactus, block)[i], model->block_count};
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

Model *model_new(const Cactus *cactus, int component, int64_t reach)
{
    int n = cactus_component_size(cactus, component);
    Model *model = g_new0(Model, 1);
    *model = (Model){.vertex_count = n,
                     .original = NEW_ARRAY(int, n),
                     .subtree_end = NEW_ARRAY(int, n),
                     .block_of = NEW_ARRAY(int, n),
                     .edges = g_new0(Edge, 2 * (gsize)n),
                     .edge_block = NEW_ARRAY(int, 2 * n),
                     .blocks = NEW_ARRAY(ModelBlock, n),
                     .vectors = flat_vectors_by_length(reach)};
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
