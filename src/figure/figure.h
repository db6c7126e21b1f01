/* From a Drawing to a Scene: picks the scale, and places everything once for all backends. */
#pragma once

#include "figure/request.h"

Scene *figure_compose(const FigureRequest *request, GError **error);

/* Warns if the unit or the dots, after that many shrinks, are not of the size that was asked for.
 */
void warn_of_changed_sizes(const Reporter *reporter, const char *origin,
                           const FigureOptions *options, double unit, int shrinks);

/* How a drawing would come out. */
typedef struct {
    Spot size;
    int label_count, colliding, cramped;
    bool has_turned_text;
    double squeeze; /* how many times smaller a limit makes it than its layout meant; else 1 */
} Proof;

/* `wants` is NULL, or receives that of each label; then the drawing has a plan for its text. */
Proof figure_proof(const FigureRequest *request, Want *wants);
