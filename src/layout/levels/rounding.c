/* No cycle has to close in a forest. So each vertex simply takes the leg from its parent that
 * brings it nearest to its place, on the lowest gap whose legs are dense enough for all. */
#include "layout/levels/rounding.h"

#include "base/array.h"
#include "layout/tidy/offsets.h"

/* 0 counts as one. */
static int64_t nearest_offset(const Offsets *offsets, double wanted)
{
    int above = offsets_ceiling(offsets, llround(fabs(wanted)));
    int64_t low = above > 0 ? offset_at(offsets, above - 1) : 0,
            high = above < offsets->count ? offset_at(offsets, above) : low;
    int64_t nearest = fabs(wanted) - (double)low < fabs((double)high - fabs(wanted)) ? low : high;
    return wanted < 0 ? -nearest : nearest;
}

static bool keeps_fences(const LevelPlan *plan, const double *x)
{
    static const double kept = 0.8;
    for (const Term *term = ITEMS(plan->terms, Term);
         term < ITEMS(plan->terms, Term) + plan->terms->len; term++)
        if (term->kind == TERM_FENCE &&
            term_value(term, x) < kept * fmin(term->goal, term_value(term, plan->x)))
            return false;
    return true;
}

Settled round_forest_plan(const LevelPlan *plan, const Request *request)
{
    const Cactus *forest = request->cactus;
    const int *level = plan->layering->level;
    int n = forest->vertex_count;
    g_auto(Ladder) ladder = {0};
    g_autofree Point *at = NEW_ARRAY(Point, n);
    g_autofree double *x = NEW_ARRAY(double, n);
    for (int rung = 0;
         (double)ladder_gap(rung) * n * plan->layering->level_count < (double)EXACT_IN_DOUBLES;
         rung++) {
        Offsets offsets = ladder_offsets(&ladder, rung);
        double steps = (double)offsets.gap / plan->gap;
        for (const int *v = forest->order; v < forest->order + n; v++) {
            int parent = cactus_parent(forest, *v),
                span = parent < 0 ? 0 : ABS(level[*v] - level[parent]);
            at[*v] = (Point){llround(plan->x[*v] * steps), -level[*v] * offsets.gap};
            if (span)
                at[*v].x =
                    at[parent].x +
                    span * nearest_offset(&offsets, (double)(at[*v].x - at[parent].x) / span);
            x[*v] = (double)at[*v].x / steps;
        }
        if (steps >= 2 * (double)request->settings.spacing && keeps_fences(plan, x))
            return (Settled){g_steal_pointer(&at), 0, steps, LINES_EVEN};
    }
    return (Settled){0};
}
