/* An output never replaces a file that the figure was made from. */
#pragma once

#include "api/api.h"
#include "backend/outlet.h"

/* Fails if the outlet's file for this number is the graph's, the style, the template or the symbol.
 */
bool spares_inputs(const intfary_options_t *options, const Outlet *outlet, int number,
                   const Graph *graph, GError **error);
