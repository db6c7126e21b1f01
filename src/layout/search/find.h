/* A valid drawing that a search has found, and the judge that rates it. */
#pragma once

#include "layout/search/polish.h"

/* A judge prefers numbers of three digits, which fit beside an edge. */
enum { LONGEST_SHORT_NUMBER = 999 };

typedef struct {
    double score;      /* a cost: the lower, the better; infinite rules the drawing out */
    bool is_makeshift; /* it lacks something, so it counts only if no better one turns up in time */
} Rating;

typedef struct {
    const Graph *graph;
    Rating (*rate)(const void *criteria, const Pose *pose, const Point *at);
    const void *criteria;
    int64_t work; /* of one rating */
} Judge;

typedef struct {
    Point *at;  /* NULL if there is none */
    Pose *pose; /* that it follows */
    Rating rating;
} Find;

/* It copies the pose and the drawing, and reduces that. None if the judge rules it out. */
Find find_new(const Judge *judge, const Pose *pose, const Point *at, Lane *lane);
void find_clear(Find *find);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Find, find_clear)

/* Whether it is a drawing, and the other is none or a worse one. */
bool find_beats(const Find *find, const Find *other);

/* Takes over the other one, and keeps the better of both. */
void find_keep_better(Find *find, Find *other);

/* A polished copy; none if the drawing is too large for that. */
Find find_polished(const Find *find, const Judge *judge, Polish polish, Lane *lane);
