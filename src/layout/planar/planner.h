/* Draws the components of a planar graph one by one, and shares out the work among them. */
#pragma once

#include "graph/parts.h"
#include "layout/connected/criteria.h"
#include "layout/planar/arrange.h"

typedef struct {
    const LayoutPlan *plan;
    Parts parts;
    Component *components;
    Lanes lanes;
    int drawn_vertices;
} Planner;

Planner planner_new(const LayoutPlan *plan);
void planner_clear(Planner *planner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Planner, planner_clear)

/* For one of the components; the stress is left to the caller. */
Criteria planner_criteria(const Planner *planner, const Graph *graph, const Aim *aim);

/* For the component that is drawn next. */
Progress planner_progress(const Planner *planner, const Graph *graph);

/* Gives the component its points: by a search, or else by any construction that takes it. It takes
 * over `rival`, which is NULL or a drawing to beat. */
bool planner_search(Planner *planner, Component *component, const Aim *aim, Find *rival,
                    GError **error);

/* The same, for a small grid: a cactus by `compact`, and any other by a search. */
bool planner_draw_small(Planner *planner, Component *component, GError **error);
