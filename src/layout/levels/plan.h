/* A drawing in levels with real coordinates. */
#pragma once

#include "layout/levels/terms.h"

typedef struct {
    Layering *layering; /* NULL if there is no plan */
    Footprints footprints;
    GArray *terms;
    double *x;
    double gap;  /* between levels */
    double cost; /* infinite if its edges cannot be straight */
} LevelPlan;

/* It takes over the layering, and has no places yet. */
LevelPlan level_plan_new(const Request *request, Layering *layering);
void level_plan_clear(LevelPlan *plan);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LevelPlan, level_plan_clear)

/* Finds the places for the order that the layering has now. */
void level_plan_place(LevelPlan *plan, const Request *request, Lane *lane);

/* The same, and a gap that suits the width. */
void level_plan_finish(LevelPlan *plan, const Request *request, Lane *lane);

Spot *level_plan_sketch(const LevelPlan *plan, double gap);

/* Beside the terms: of how small the tightest place is when the picture fills a page. */
double cost_of_crowding(const Graph *graph, const Spot *sketch, Lane *lane);

/* If these places of the vertices are mirrored, the plan will be too. Each vertex then has room for
 * the text of its image. */
void level_plan_keep_mirror(LevelPlan *plan, const double *x);

/* Sorts the levels by these places of the vertices. */
void sort_levels_by_places(Layering *layering, const double *x);
