/* Several graphs in one drawing. It is constant, and shared by the drawings of its episodes. */
#pragma once

#include "drawing/drawing.h"

typedef struct {
    Graph *graph;
    int *vertices;    /* their numbers in the whole */
    Drawing *drawing; /* in place of these, where vertices move */
} Episode;

struct Series {
    Drawing *whole; /* in which edges of different episodes may cross; NULL if vertices move */
    Episode *episodes;
    int episode_count;
};

/* Takes over the vertices of the episodes, but not the list of them. */
Series *series_new(const Drawing *whole, const Graph *const *graphs, int **vertices, int count);
/* Of drawings that were made one by one. `whole` is that of their graphs. */
Series *series_new_moving(const Graph *whole, Drawing *const *drawings, int count);
Series *series_ref(Series *series);
void series_unref(Series *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Series, series_unref)

/* The first edge of the episode that leads the other way than in the whole; -1 if none does. */
int series_find_reversed_edge(const Series *series, int episode);

/* It has the box of the whole, if there is one. */
Drawing *series_drawing(Series *series, int episode);
