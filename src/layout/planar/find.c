#include "layout/planar/find.h"

#include "base/array.h"
#include "layout/search/polish.h"

/* The shape of the edges matters more than where the vertices are. */
static const Taste POLISHING_TASTE = {.drift = 0.1, .strain = 1, .slant = 0.1};
/* Polishes differ in how much they care for room, so that the judge has a choice. */
static const double LEAST_CROWDING_WEIGHT = 0.1, MOST_CROWDING_WEIGHT = 0.8;

enum { JUDGING_WORK_PER_TERM = 3, JUDGING_WORK_PER_EDGE = 300 };

Find find_new(const Judge *judge, const Pose *pose, const Point *at, Lane *lane)
{
    int n = judge->graph->vertex_count;
    Find find = {g_memdup2(at, n * sizeof *at), pose_copy(pose), 0};
    reduce_drawing(find.at, n, pose->mirrors.count == 0);
    find.score = judge_drawing(judge, find.at, pose->mirrors.count);
    lane->work += (int64_t)JUDGING_WORK_PER_TERM * judge->stress->first[n] +
                  (int64_t)JUDGING_WORK_PER_EDGE * judge->graph->edge_count;
    return find;
}

void find_clear(Find *find)
{
    g_clear_pointer(&find->at, g_free);
    g_clear_pointer(&find->pose, pose_free);
}

void find_keep_better(Find *find, Find *other)
{
    if (other->at && (!find->at || other->score < find->score))
        SWAP(Find, *find, *other);
    find_clear(other);
}

Find find_polished(const Find *find, const Judge *judge, double work_per_vertex, Lane *lane)
{
    int n = judge->graph->vertex_count;
    if (longer_side_of(find->at, n) > LONGEST_SEARCHED)
        return (Find){0};
    g_autofree Point *at = g_memdup2(find->at, n * sizeof *at);
    Polish polish = {
        .taste = POLISHING_TASTE,
        .crowding = random_log_between(&lane->random, LEAST_CROWDING_WEIGHT, MOST_CROWDING_WEIGHT),
        .leeway = 1,
        .work = (int64_t)(work_per_vertex * n)};
    polish_drawing(&polish, find->pose, lane, at);
    return find_new(judge, find->pose, at, lane);
}
