/* The parts of the TikZ backend. */
#pragma once

#include "backend/backend.h"
#include "backend/latex_text.h"

/* One panel in the making. */
typedef struct {
    Sink *sink;
    const Scene *scene;
    LatexNeeds *needs;
    char prefix[16]; /* of names, where a page has several panels */
    bool is_large;
    /* A vertex is written as (point - origin) / 10^decimals. */
    Point origin;
    int decimals;
    double unit; /* of what is written, in points */
    int path_paint, path_marks;
} Tikz;

void tikz_write_picture(Sink *sink, const Page *page, LatexNeeds *needs);

/* A scope with only the guides of a scene, for a picture that has the graph itself: either all that
 * lies under the graph, or the labels. `corner` is where the scene's origin goes. */
void tikz_write_guides(Sink *sink, const Scene *scene, Spot corner, bool are_labels,
                       LatexNeeds *needs);

/* In grid units if it is a grid point, else in points. */
void tikz_put_spot(const Tikz *tikz, const char *before, Spot spot);
/* The name of its coordinate, and a closing bracket. */
void tikz_put_vertex(const Tikz *tikz, const char *before, int vertex);

/* tikz_names.c: invisible nodes for the vertices, edges and faces. */
void tikz_write_names(const Tikz *tikz);

void tikz_put_length(Sink *sink, const char *before, double points);
/* Writes ", key=colour". */
void tikz_put_colour(Sink *sink, const char *key, Colour colour);
void tikz_put_style_name(Sink *sink, const Scene *scene, int index);
/* Writes a comma and a declaration for each paint that is used. */
void tikz_declare_styles(Sink *sink, const Scene *scene);
/* The line that --comment asks for. */
void tikz_put_comment(const Output *output);

/* With a style and a coordinate of its own. */
void tikz_write_cone(const Tikz *tikz, const Stroke *stroke, const Spot *spots);
