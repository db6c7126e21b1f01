#include "graph/copy.h"

#include "base/array.h"

static const char *own_text(Graph *graph, const char *text)
{
    return text ? g_string_chunk_insert(graph->strings, text) : NULL;
}

Graph *graph_like(const Graph *model)
{
    Graph *graph = graph_new();
    graph->origin = g_strdup(model->origin);
    graph->origin_device = model->origin_device;
    graph->origin_inode = model->origin_inode;
    graph->number = model->number;
    graph->format = model->format;
    graph->shows_labels = model->shows_labels;
    graph->shows_edge_labels = model->shows_edge_labels;
    graph->shows_arrows = model->shows_arrows;
    graph->has_tex_labels = model->has_tex_labels;
    graph->is_y_down = model->is_y_down;
    graph->is_hierarchy = model->is_hierarchy;
    graph->has_support_names = model->has_support_names;
    graph->may_cross = model->may_cross;
    graph->is_export = model->is_export;
    graph->is_ranked = model->is_ranked;
    graph->has_direction = model->has_direction;
    graph->direction = model->direction;
    graph->title = own_text(graph, model->title);
    graph->preamble = own_text(graph, model->preamble);
    return graph;
}

int graph_copy_vertex(Graph *graph, const char *id, const Graph *model, int vertex)
{
    int own = graph_add_vertex(graph, id);
    graph->label[own] = own_text(graph, model->label[vertex]);
    for (TextKind kind = 0; kind < TEXT_EDGE_LABEL; kind++)
        graph_set_text(graph, kind, own, graph_text(model, kind, vertex));
    graph_set_vertex_look(graph, own, graph_vertex_look(model, vertex));
    graph_set_position(graph, own, graph_position(model, vertex));
    return own;
}

int graph_copy_edge(Graph *graph, Edge ends, const Graph *model, int edge)
{
    int own = graph_add_edge(graph, ends.source, ends.target, model->arrow[edge]);
    for (TextKind kind = TEXT_EDGE_LABEL; kind < TEXT_KINDS; kind++)
        graph_set_text(graph, kind, own, graph_text(model, kind, edge));
    graph_set_edge_look(graph, own, graph_edge_look(model, edge));
    return own;
}

void graph_copy_categories(Graph *graph, const Graph *model)
{
    g_array_set_size(graph->categories, 0);
    for (int i = 0; i < LENGTH(model->categories); i++) {
        Category category = ITEMS(model->categories, Category)[i];
        category.value = own_text(graph, category.value);
        g_array_append_val(graph->categories, category);
    }
}

Graph *graph_copy(const Graph *model)
{
    Graph *graph = graph_like(model);
    for (int v = 0; v < model->vertex_count; v++)
        graph_copy_vertex(graph, model->id[v], model, v);
    for (int e = 0; e < model->edge_count; e++)
        graph_copy_edge(graph, model->edges[e], model, e);
    for (int i = 0; i < LENGTH(model->arcs); i++) {
        Arc arc = ITEMS(model->arcs, Arc)[i];
        arc.label = own_text(graph, arc.label);
        arc.weight = own_text(graph, arc.weight);
        arc.category = own_text(graph, arc.category);
        g_array_append_val(graph->arcs, arc);
    }
    for (int i = 0; i < LENGTH(model->regions); i++) {
        Region region = ITEMS(model->regions, Region)[i];
        region.vertices = g_array_copy(region.vertices);
        graph_add_region(graph, region);
    }
    graph_copy_categories(graph, model);
    stated_ranks_append(&graph->stated_ranks, &model->stated_ranks, NULL);
    g_array_append_vals(graph->roots, model->roots->data, model->roots->len);
    graph->embedding = model->embedding ? g_array_copy(model->embedding) : NULL;
    graph->binds_embedding = model->binds_embedding;
    graph->outer_face = model->outer_face ? g_array_copy(model->outer_face) : NULL;
    graph->episode_words = model->episode_words;
    graph->edge_episodes =
        g_memdup2(model->edge_episodes,
                  sizeof(uint64_t) * (size_t)model->episode_words * (size_t)model->edge_count);
    return graph;
}
