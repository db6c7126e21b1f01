/* The labels that an author has given a place, in the file or by --place. */
#pragma once

#include "figure/markup.h"
#include "figure/text/labels.h"

/* Per label of the set; NULL if none has a place. A place is for the first text of its vertex or
 * edge. */
LabelPlace *find_stated_places(const Graph *graph, const Markups *markups, const LabelSet *texts);

/* Of the places that belong to no text which could take them. */
void warn_of_idle_places(const FigureRequest *request, const Markups *markups,
                         const LabelSet *texts);
