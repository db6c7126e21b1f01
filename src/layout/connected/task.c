#include "layout/connected/task.h"

#include "layout/sketch/sketch.h"

Task task_new(const Request *request, const Aim *aim, int whole_count)
{
    /* Components stand in wide rows, with gaps. */
    static const double packed_share = 0.6;
    double share = (double)request->graph->vertex_count / whole_count;
    double side_share = share == 1 ? 1 : fmax(share, packed_share * sqrt(share));
    return (Task){.criteria = {.request = request,
                               .graph = request->graph,
                               .aim = aim,
                               .aspect = request->settings.aspect,
                               .printable_side = request->settings.printable_side * side_share,
                               .short_side = LONGEST_SHORT_NUMBER * side_share},
                  .whole_count = whole_count,
                  .progress = {request->reporter, 0, share},
                  .fewest_bad_edges = request->graph->edge_count + 1};
}

void task_clear(Task *task)
{
    g_clear_pointer(&task->criteria.stress, stress_free);
    g_clear_pointer(&task->at, g_free);
    g_clear_pointer(&task->hopelessness, g_free);
}

/* A large tiling or construction is never rated, and saves the stress. */
Judge task_judge(Task *task)
{
    if (!task->criteria.stress)
        task->criteria.stress = stress_new(task->criteria.graph);
    return judge_by(&task->criteria);
}

Find task_rate(Task *task, const Point *at)
{
    Judge judge = task_judge(task);
    g_autofree Spot *spots = sketch_of_points(at, judge.graph->vertex_count);
    g_autoptr(Pose) pose = pose_new(judge.graph, spots);
    Find find = find_new(&judge, pose, at, &task->lanes->lane[0]);
    find.rating.is_makeshift = false;
    return find;
}
