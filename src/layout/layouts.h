/* The layouts. Each fills drawing->at for a graph that fits it. */
#pragma once

#include "layout/request.h"

bool cone_draw(const Request *request, Drawing *drawing, GError **error);
bool radial_draw(const Request *request, Drawing *drawing, GError **error);
bool compact_draw(const Request *request, Drawing *drawing, GError **error);
bool tidy_draw(const Request *request, Drawing *drawing, GError **error);
bool tidy_lettered_draw(const Request *request, Drawing *drawing, GError **error);
/* With room for text too. */
bool levels_draw(const Request *request, Drawing *drawing, GError **error);
bool cubic_draw(const Request *request, Drawing *drawing, GError **error);
bool halin_draw(const Request *request, Drawing *drawing, GError **error);
bool planar_draw(const Request *request, Drawing *drawing, GError **error);
bool balanced_draw(const Request *request, Drawing *drawing, GError **error);
/* For `balanced`, where it may give up what the request allows. */
bool tangled_draw(const Request *request, Drawing *drawing, GError **error);
/* For all that make room for text, but `tidy`. */
bool lettered_draw(const Request *request, Drawing *drawing, GError **error);
bool snap_draw(const Request *request, Drawing *drawing, GError **error);
bool circle_draw(const Request *request, Drawing *drawing, GError **error);
bool least_draw(const Request *request, Drawing *drawing, GError **error);
bool scale_draw(const Request *request, Drawing *drawing, GError **error);
bool keep_draw(const Request *request, Drawing *drawing, GError **error);

/* Per vertex: how many directions the paper's construction needs for what hangs below it, which is
 * one for each leaf and two for each cycle. */
int *cone_demands(const Cactus *cactus);

#define SNAP_HINT "--layout snap moves the vertices a little to make it valid"
