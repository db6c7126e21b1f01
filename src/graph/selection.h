/* How options name vertices and edges: a vertex, edges a--b--c, a path a..z, or a word. */
#pragma once

#include "graph/route.h"

/* The items that name no vertex. */
NameTable selection_words(void);

/* Of char *: the items of a list, which commas separate. \, is a comma within one. */
GPtrArray *split_items(const char *list);

typedef struct {
    const Graph *graph;
    const GArray *roots;
    RouteRules rules;
    const Reporter *reporter;
    const char *verb; /* as in "cannot highlight the edge" */
} Naming;

typedef struct {
    bool *vertex, *edge;
    bool *is_reversed; /* per edge: it was named from its target */
} Selection;

Selection selection_new(const Graph *graph);
void selection_clear(Selection *selection);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Selection, selection_clear)

/* Adds what the item names. */
bool select_item(const Naming *naming, const char *item, Selection *selection, GError **error);

/* Of int. */
GArray *selected_vertices(const Graph *graph, const Selection *selection);
