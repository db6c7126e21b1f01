#include "layout/search/find.h"

#include "base/array.h"
#include "layout/sketch/sketch.h"

Find find_new(const Judge *judge, const Pose *pose, const Point *at, Lane *lane)
{
    int n = judge->graph->vertex_count;
    Find find = {.at = g_memdup2(at, n * sizeof *at), .pose = pose_copy(pose)};
    reduce_drawing(find.at, n, pose->mirrors.count == 0);
    find.rating = judge->rate(judge->criteria, pose, find.at);
    lane->work += judge->work;
    if (isinf(find.rating.score))
        find_clear(&find);
    return find;
}

void find_clear(Find *find)
{
    g_clear_pointer(&find->at, g_free);
    g_clear_pointer(&find->pose, pose_free);
}

bool find_beats(const Find *find, const Find *other)
{
    return find->at && (!other->at || find->rating.score < other->rating.score);
}

void find_keep_better(Find *find, Find *other)
{
    if (find_beats(other, find))
        SWAP(Find, *find, *other);
    find_clear(other);
}

Find find_polished(const Find *find, const Judge *judge, Polish polish, Lane *lane)
{
    int n = judge->graph->vertex_count;
    if (polish.most_crowding > polish.crowding)
        polish.crowding = random_log_between(&lane->random, polish.crowding, polish.most_crowding);
    if (!find->at || longer_side_of(find->at, n) > LONGEST_SEARCHED)
        return (Find){0};
    g_autofree Point *at = g_memdup2(find->at, n * sizeof *at);
    if (polish.leeway == 0) {
        g_autofree Spot *spots = sketch_of_points(at, n);
        polish.leeway = sketch_drift(find->pose->at, at, n);
        polish.rules.most_turn =
            sketch_largest_turn(judge->graph, find->pose->at, spots) / JUST_UNDER;
    }
    polish_drawing(&polish, find->pose, lane, at);
    return find_new(judge, find->pose, at, lane);
}
