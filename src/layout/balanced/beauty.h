/* How well a picture of a connected graph shows it. Scores are costs, as for a small grid. */
#pragma once

#include "layout/planar/criteria.h"

/* For its room, its true distances, its even edges and angles, its round faces and its symmetry. */
double rate_sketch_by_eye(const Criteria *criteria, const Spot *at);

/* The same, and for the length of its numbers and how it lies on the grid. */
double rate_drawing_by_eye(const Criteria *criteria, const Pose *pose, const Point *at);

/* The errors, over the radius, up to which a drawing shows a rotation and a mirror. */
#define SHOWN_ROTATION 0.11
#define SHOWN_MIRROR 0.03
