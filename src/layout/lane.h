/* A search runs in two lanes, each with its own random numbers. They meet only between rounds, and
 * their work is counted, never timed, so the result is the same on any number of cores. */
#pragma once

#include "base/random.h"
#include "layout/request.h"
#include "layout/vectors.h"

enum { LANE_COUNT = 2 };

/* A unit of work is a few arithmetic operations, such as testing one length. */
typedef struct {
    int index;
    Random random;
    VectorTable *vectors;
    int64_t work, work_limit;
    const int *cancelled;
} Lane;

typedef struct {
    Lane lane[LANE_COUNT];
    bool may_use_thread;
} Lanes;

void lanes_init(Lanes *lanes, const LayoutSettings *settings);
void lanes_clear(Lanes *lanes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lanes, lanes_clear)

/* Calls the job once for each lane, and waits for both. */
typedef void LaneJob(void *context, Lane *lane);
void lanes_run(Lanes *lanes, LaneJob *job, void *context);

/* The work of the busier lane. */
int64_t lanes_work(const Lanes *lanes);
void lanes_allow(Lanes *lanes, int64_t more_work);

/* Every loop whose length grows with the effort asks one of these, so that a cancelled search ends.
 */
static inline bool lane_is_before(const Lane *lane, int64_t work)
{
    return lane->work < work && !is_cancelled(lane->cancelled);
}

static inline bool lanes_are_before(const Lanes *lanes, int64_t work)
{
    return lane_is_before(&lanes->lane[0], work) && lane_is_before(&lanes->lane[1], work);
}

static inline bool lane_is_spent(const Lane *lane)
{
    return !lane_is_before(lane, lane->work_limit);
}

/* The part of the whole that one search is. */
typedef struct {
    const Reporter *reporter; /* may be NULL */
    double before, share;
} Progress;

/* From the caller's thread, which is that of the first lane. */
void progress_show(Progress progress, double done);

/* `work` at the default effort, scaled to the effort that was asked for. Even effort 0 gets a
 * little, since there is no construction for most planar graphs. */
int64_t work_at_effort(const LayoutSettings *settings, double work);
