#include "layout/tidy/pass.h"

#include "base/array.h"

#include <math.h>

Tidy tidy_new(Levels levels)
{
    return (Tidy){.levels = levels,
                  .families = families_new(&levels),
                  .at = NEW_ARRAY(Point, levels.node_count),
                  .gaps = NEW_ARRAY(int64_t, levels.level_count)};
}

void tidy_clear(Tidy *tidy)
{
    levels_clear(&tidy->levels);
    families_free(tidy->families);
    ladder_clear(&tidy->ladder);
    g_free(tidy->at);
    g_free(tidy->gaps);
}

static void locate_nodes(Tidy *tidy)
{
    const Levels *levels = &tidy->levels;
    for (int level = 0; level < levels->level_count; level++) {
        for (int i = levels->level_start[level]; i < levels->level_start[level + 1]; i++) {
            const Node *parent = &levels->nodes[i];
            for (int child = parent->first_child; child < parent->first_child + parent->child_count;
                 child++)
                tidy->at[child] =
                    point_add(tidy->at[i], (Point){levels->nodes[child].offset, tidy->gaps[level]});
        }
    }
}

bool run_pass(Tidy *tidy, Balance balance, GapChooser *choose_gap, const void *context)
{
    Levels *levels = &tidy->levels;
    double reach = 0, height = 0;
    for (int level = levels->level_count - 1; level >= 0; level--) {
        const int *start = levels->level_start + level;
        if (level + 1 < levels->level_count) {
            Demand demand = families_prepare(tidy->families, levels, level);
            if (level == 0) {
                families_place_freely(tidy->families, levels);
            } else {
                Choice choice = choose_gap(tidy, context, level, demand);
                if (isinf(choice.cost))
                    return false;
                families_place(tidy->families, levels, &choice.offsets, balance, true);
                tidy->gaps[level] = choice.offsets.gap;
                height += (double)choice.offsets.gap;
            }
            int64_t farthest = 0;
            for (int node = start[1]; node < start[2]; node++)
                farthest = MAX(farthest, ABS(levels->nodes[node].offset));
            reach += (double)farthest;
        }
        if (fmax(2 * reach, height) >= (double)COORDINATE_LIMIT)
            return false;
        for (int node = start[0]; node < start[1]; node++)
            levels_join(levels, node);
    }
    locate_nodes(tidy);
    return true;
}

static int64_t common_factor(const Tidy *tidy, int64_t spacing)
{
    int64_t factor = 0, closest = INT64_MAX;
    for (int node = 1; node < tidy->levels.node_count && factor != 1; node++) {
        factor = gcd(gcd(factor, tidy->at[node].x), tidy->at[node].y);
        if (node > 1 && tidy->at[node].y == tidy->at[node - 1].y)
            closest = MIN(closest, tidy->at[node].x - tidy->at[node - 1].x);
    }
    return factor > 1 && closest / factor >= spacing && closest < INT64_MAX ? factor : 1;
}

int64_t store_points(const Tidy *tidy, Direction direction, int64_t spacing, Drawing *drawing)
{
    drawing->has_levels = true;
    drawing->direction = direction;
    int64_t factor = common_factor(tidy, spacing);
    for (int node = 0; node < tidy->levels.node_count; node++)
        if (tidy->levels.nodes[node].vertex >= 0)
            drawing->at[tidy->levels.nodes[node].vertex] =
                symmetry_apply(symmetry_from_down(direction),
                               (Point){tidy->at[node].x / factor, -tidy->at[node].y / factor});
    return factor;
}
