/* A valid drawing of a connected graph that a search has found. */
#pragma once

#include "layout/planar/judge.h"
#include "layout/search/lane.h"
#include "layout/sketch/pose.h"

typedef struct {
    Point *at;  /* NULL if there is none */
    Pose *pose; /* that it follows */
    double score;
} Find;

/* It copies the pose and the drawing, and reduces that. */
Find find_new(const Judge *judge, const Pose *pose, const Point *at, Lane *lane);
void find_clear(Find *find);

/* Takes over the other one, and keeps the better of both. */
void find_keep_better(Find *find, Find *other);

/* A polished copy; none if the drawing is too large for that. */
Find find_polished(const Find *find, const Judge *judge, double work_per_vertex, Lane *lane);
