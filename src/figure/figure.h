/* From a Drawing to a Scene: picks the scale, and places everything once for all backends. */
#pragma once

#include "figure/scene.h"
#include "figure/text.h"
#include "graph/cactus.h"

typedef struct {
    Style style;
    bool grid, grid_dots, axes, triangles, arrows;
    bool labels, lengths, coordinates, tex_labels;
    double width, height, unit; /* 0 where the user gives none */
    char *highlight;            /* names, separated by commas */
} FigureOptions;

/* One request for a figure; it borrows all that it points to. */
typedef struct {
    const Drawing *drawing;
    const FigureOptions *options;
    Typesetter *typesetter;
    const Reporter *reporter;
    const Artwork *symbol;
    Spot limit;          /* of the whole figure; 0 where there is none */
    bool fills_limit;    /* else the figure stays at its natural size if that is smaller */
    const char *caption; /* under the picture, or NULL */
} FigureRequest;

Scene *figure_compose(const FigureRequest *request, GError **error);

/* What the labels of a tree ask of a layout in levels; NULL if they ask nothing. */
Room *figure_room(const Graph *graph, const Cactus *tree, Direction direction,
                  const FigureOptions *options, double *least_level_gap);
