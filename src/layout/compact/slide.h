/* Finds how far a block must be stretched until what hangs on it touches nothing. A member stands
 * at base + t * velocity; each collision tells exactly when it ends, so t jumps from one to the
 * next. */
#pragma once

#include "layout/compact/cover.h"

/* A member with all that hangs on it, as it moves while its block is stretched. */
typedef struct {
    const Cover *cover;
    Point base, velocity;
    Box bounds; /* of the cover, turned */
    Symmetry symmetry;
    uint8_t opening;
    /* Unless one of two sliders is exposed, the stance has made sure that they never meet. */
    bool is_exposed;
} Slider;

static inline Point slider_position(const Slider *slider, int64_t time)
{
    return point_add(slider->base, point_scale(slider->velocity, time));
}

/* Whether anything hangs on the member; if not, it is bare. */
static inline bool slider_carries(const Slider *slider)
{
    return !point_equal(slider->bounds.min, slider->bounds.max);
}

/* A slanted segment, which boxes keep a unit away from. */
typedef struct {
    Box bounds;
    Point direction;
    int64_t length, level; /* of the direction; cross(direction, p) for p on the segment */
} Wall;

/* The caller provides the arrays. */
typedef struct {
    Box *boxes;
    Wall *walls;
    int box_count, wall_count;
} Obstacles;

/* A ray is a segment as long as any drawing. Each of these takes one box or one wall. */
void obstacles_add_segment(Obstacles *obstacles, Point from, Point to);
void obstacles_add_ray(Obstacles *obstacles, Point direction);

enum { NEVER = -1 };

/* The least time at which the sliders are clear of each other and of both sets of obstacles. */
int64_t slide_until_clear(const Slider *sliders, int count, const Obstacles *placed,
                          const Obstacles *reserved);

/* 0 if the two sliders are clear of each other at this time; else the steps that one collision
 * lasts, or NEVER. */
int64_t steps_between(const Slider *a, const Slider *b, int64_t time);
