/* One pass goes up a forest level by level, and gives each the gap that suits its families. */
#pragma once

#include "drawing/drawing.h"
#include "layout/tidy/family.h"

typedef struct {
    Levels levels;
    Families *families;
    Ladder ladder;
    Point *at;     /* per node; y grows with the depth */
    int64_t *gaps; /* below each level */
} Tidy;

/* It takes over the levels. */
Tidy tidy_new(Levels levels);
void tidy_clear(Tidy *tidy);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tidy, tidy_clear)

typedef struct {
    Offsets offsets;
    double cost; /* infinite if no gap fits */
} Choice;

typedef Choice GapChooser(Tidy *tidy, const void *context, int level, Demand demand);

/* Fills `at` and `gaps`. False if the drawing would leave the coordinate range. */
bool run_pass(Tidy *tidy, Balance balance, GapChooser *choose_gap, const void *context);

/* Returns the common factor that it took out of the coordinates, which leaves the nodes of a level
 * at least `spacing` apart. */
int64_t store_points(const Tidy *tidy, Direction direction, int64_t spacing, Drawing *drawing);
