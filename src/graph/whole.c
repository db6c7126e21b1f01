#include "graph/whole.h"

#include "base/array.h"
#include "graph/categories.h"
#include "graph/copy.h"

#include <string.h>

typedef struct {
    Graph *whole;
    GHashTable *vertex_of_key, *edge_of_ends; /* to numbers that count from 1 */
    GArray *edge_episodes;
} Union;

static GHashTable *find_repeated_labels(const Graph *episode)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    GHashTable *repeated = g_hash_table_new(g_str_hash, g_str_equal);
    for (int v = 0; v < episode->vertex_count; v++)
        if (episode->label[v] && !g_hash_table_add(seen, (char *)episode->label[v]))
            g_hash_table_add(repeated, (char *)episode->label[v]);
    return repeated;
}

/* A picture's vertices stay in their places from page to page, while their labels may change. */
static char *key_of(const Graph *episode, int vertex, GHashTable *repeated)
{
    Position position = graph_position(episode, vertex);
    const char *label = episode->label[vertex];
    if (episode->has_counted_ids && position.kind[0] != COORDINATE_MISSING)
        return g_strdup_printf("at %.1f %.1f", position.real[0], position.real[1]);
    if (episode->has_counted_ids && label && *label && !g_hash_table_contains(repeated, label))
        return g_strconcat("label ", label, NULL);
    return g_strconcat("id ", episode->id[vertex], NULL);
}

static void keep_longer_text(Graph *whole, TextKind kind, int number, const char *text)
{
    const char *known = graph_text(whole, kind, number);
    if (text && (!known || strlen(text) > strlen(known)))
        graph_set_text(whole, kind, number, text);
}

/* The whole has the longest label of each vertex, so that all have room, and its first position. */
static int add_vertex(Union *own, const Graph *episode, int vertex, const char *key)
{
    Graph *whole = own->whole;
    int number = GPOINTER_TO_INT(g_hash_table_lookup(own->vertex_of_key, key)) - 1;
    if (number < 0) {
        bool is_taken = graph_lookup(whole, episode->id[vertex]) >= 0;
        number = graph_copy_vertex(whole, is_taken ? key : episode->id[vertex], episode, vertex);
        g_hash_table_insert(own->vertex_of_key, g_strdup(key), GINT_TO_POINTER(number + 1));
    }
    if (episode->label[vertex] &&
        strlen(episode->label[vertex]) > strlen(graph_label_or_id(whole, number)))
        graph_set_label(whole, number, episode->label[vertex]);
    keep_longer_text(whole, TEXT_XLABEL, number, graph_text(episode, TEXT_XLABEL, vertex));
    if (graph_position(whole, number).kind[0] == COORDINATE_MISSING)
        graph_set_position(whole, number, graph_position(episode, vertex));
    if (graph_vertex_look(whole, number).is_hidden)
        graph_set_vertex_look(whole, number, graph_vertex_look(episode, vertex));
    return number;
}

static void add_edge(Union *own, const Graph *episode, int edge, Edge ends, int episode_number)
{
    Graph *whole = own->whole;
    void *key = key_of_ends(ends);
    int number = GPOINTER_TO_INT(g_hash_table_lookup(own->edge_of_ends, key)) - 1;
    if (number < 0) {
        number = graph_copy_edge(whole, ends, episode, edge);
        g_hash_table_insert(own->edge_of_ends, key, GINT_TO_POINTER(number + 1));
        g_array_set_size(own->edge_episodes, (guint)(whole->edge_count * whole->episode_words));
    }
    for (TextKind kind = TEXT_EDGE_LABEL; kind <= TEXT_EDGE_WEIGHT; kind++)
        keep_longer_text(whole, kind, number, graph_text(episode, kind, edge));
    ITEMS(own->edge_episodes, uint64_t)
    [number * whole->episode_words + episode_number / EPISODES_PER_WORD] |=
        UINT64_C(1) << episode_number % EPISODES_PER_WORD;
}

/* A vertex may change its category, so all values of all episodes are gathered. */
static void gather_categories(Graph *whole, const Graph *const *episodes, int count)
{
    g_autoptr(Graph) all = graph_new();
    for (int s = 0; s < count; s++) {
        for (int i = 0; i < LENGTH(episodes[s]->categories); i++) {
            Category category = ITEMS(episodes[s]->categories, Category)[i];
            int vertex = graph_add_numbered_vertex(all),
                edge = graph_add_edge(all, 0, 0, ARROW_NONE);
            graph_set_text(all, TEXT_VERTEX_CATEGORY, vertex,
                           category.is_of_vertices ? category.value : NULL);
            graph_set_text(all, TEXT_EDGE_CATEGORY, edge,
                           category.is_of_edges ? category.value : NULL);
        }
    }
    list_categories(all);
    graph_copy_categories(whole, all);
}

Graph *graph_of_episodes(const Graph *const *episodes, int count, int **vertices)
{
    g_autoptr(GHashTable) vertex_of_key =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                          edge_of_ends = g_hash_table_new(NULL, NULL);
    Graph *whole = graph_like(episodes[0]);
    Union own = {whole, vertex_of_key, edge_of_ends, ARRAY_OF(uint64_t)};
    whole->episode_words = (count + EPISODES_PER_WORD - 1) / EPISODES_PER_WORD;
    for (int s = 0; s < count; s++) {
        const Graph *episode = episodes[s];
        g_autoptr(GHashTable) repeated = find_repeated_labels(episode);
        int *number = NEW_ARRAY(int, episode->vertex_count);
        vertices[s] = number;
        for (int v = 0; v < episode->vertex_count; v++) {
            g_autofree char *key = key_of(episode, v, repeated);
            number[v] = add_vertex(&own, episode, v, key);
        }
        for (int e = 0; e < episode->edge_count; e++)
            add_edge(&own, episode, e,
                     (Edge){number[episode->edges[e].source], number[episode->edges[e].target]}, s);
        stated_ranks_append(&whole->stated_ranks, &episode->stated_ranks, number);
        whole->shows_labels |= episode->shows_labels;
        whole->shows_edge_labels |= episode->shows_edge_labels;
    }
    whole->edge_episodes = (void *)g_array_free(own.edge_episodes, FALSE);
    gather_categories(whole, episodes, count);
    graph_finish(whole);
    return whole;
}
