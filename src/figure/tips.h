/* The names of a phylogram's tips stand in line, and dotted leaders run to them. */
#pragma once

#include "figure/text/labels.h"

static inline bool is_phylogram(const Drawing *drawing)
{
    return drawing->measure_steps > 0;
}

/* How long that line is at least. */
double length_of_tip_names(const Drawing *drawing, const LabelSet *texts, const Style *style);

/* The unit at which the tips lie about as far apart as their names. */
double unit_for_tips(const Drawing *drawing, const LabelSet *texts, const Style *style);

/* Pins the names, and adds the leaders. */
void line_up_tips(Scene *scene, const LabelSet *texts);
