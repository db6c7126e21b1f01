/* The earlier drawings that --like names. They are read when the option is set, so the file may be
 * written again afterwards. */
#pragma once

#include "graph/graph.h"

/* Of Graph, each with exact places. It is empty if the file is missing or empty. */
GPtrArray *read_earlier_drawings(const char *path, GError **error);

/* The one with that number in its file, from 1; a graph that was not read has 0. NULL if there is
 * none. */
Graph *earlier_drawing(const GPtrArray *drawings, int number);

/* All of them in one, for a series. NULL if there is none. */
Graph *earlier_series(const GPtrArray *drawings);
