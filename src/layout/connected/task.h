/* One component on its way to a drawing. */
#pragma once

#include "layout/connected/criteria.h"

/* What the drawing so far means for a search. */
typedef enum {
    STANDING_NONE,
    STANDING_RIVAL,   /* the search is as long as without it */
    STANDING_RESERVE, /* the search gives up early */
    STANDING_START,   /* the search only tries to improve on it */
    STANDING_FINAL,   /* there is no search */
} Standing;

typedef struct {
    Criteria criteria; /* they get their stress from task_judge */
    int whole_count;   /* the vertices of all components, which share the work */
    Lanes *lanes;
    Progress progress;

    Point *at; /* NULL until there is a drawing */
    Standing standing;
    bool is_mirrored;     /* left to right */
    int fewest_bad_edges; /* as for a Search */
    char *hopelessness;   /* why there was no search; or NULL */
} Task;

Task task_new(const Request *request, const Aim *aim, int whole_count);
void task_clear(Task *task);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Task, task_clear)

/* It borrows the task. The graph has an edge. */
Judge task_judge(Task *task);

/* Rates a drawing that was made without a pose. */
Find task_rate(Task *task, const Point *at);
