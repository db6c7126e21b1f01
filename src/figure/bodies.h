/* With --all, a vertex whose shape the file states holds its text, and edges end at its outline. */
#pragma once

#include "figure/request.h"

/* Per vertex, with no shape where it stays a dot; NULL if all do. `names` are the vertex labels. */
Body *measure_bodies(const Drawing *drawing, const FigureOptions *options, const Label *names,
                     int count, Typesetter *typesetter);

/* Before the labels are placed: puts those of bodies into them, cuts the edges, and adds roofs. */
void settle_bodies(Scene *scene);

/* After that: the cells of records. Returns how many edges are too short to be seen; the labels at
 * their ends then want room. */
int finish_bodies(Scene *scene, const FigureRequest *request);
