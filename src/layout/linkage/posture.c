#include "layout/linkage/posture.h"

#include "base/array.h"
#include "layout/linkage/palette.h"

static int corner_count(const Branch *branch)
{
    return branch->size + (branch->origin >= 0);
}

bool poser_init(Poser *poser, const Linkage *linkage, const Palette *palette)
{
    int n = linkage->graph->vertex_count;
    *poser = (Poser){linkage, palette, NEW_ARRAY(Spot *, n + 1), NEW_ARRAY(double, n),
                     NEW_ARRAY(int, n)};
    for (int b = 0; b < linkage->kinds.branch_count; b++) {
        int corners = corner_count(&linkage->kinds.branches[b]);
        if (corners > 2 && !poser->sides[corners] &&
            !(poser->sides[corners] = palette_polygon_sides(palette, corners)))
            return false;
    }
    return true;
}

void poser_clear(Poser *poser)
{
    for (int corners = 0; corners <= poser->linkage->graph->vertex_count; corners++)
        g_free(poser->sides[corners]);
    g_free(poser->sides);
    g_free(poser->heading);
    g_free(poser->handedness);
}

/* A block as it leaves its first corner. */
typedef struct {
    Spot from;
    double angle; /* towards its centre */
    int size, handedness;
    const int *members; /* the other corners */
    int member_count;
} Reach;

/* Returns the angle that the block really takes. */
static double place_block(Poser *poser, Reach reach, Spot *at)
{
    if (reach.member_count == 1) {
        Ray ray = palette_nearest(poser->palette, reach.angle);
        int member = reach.members[0];
        at[member] = spot_along(reach.from, ray.step, reach.size);
        poser->heading[member] = ray.angle;
        poser->handedness[member] = reach.handedness * poser->linkage->side[member];
        return ray.angle;
    }
    /* All in steps of 1 / count of a turn. The first side is half an inner angle off the centre. */
    int corners = reach.member_count + 1, count = ATTITUDES * corners;
    int centre = nearest_even_angle(reach.angle, count), turn = ATTITUDES * reach.handedness;
    int side = centre - reach.handedness * (count / 4 - ATTITUDES / 2);
    for (int i = 0; i < reach.member_count; i++, side += turn) {
        int member = reach.members[i];
        reach.from =
            spot_along(reach.from, poser->sides[corners][(side + 2 * count) % count], reach.size);
        at[member] = reach.from;
        poser->heading[member] = 0.5 + (double)(centre + (i + 1) * turn) / count;
        poser->handedness[member] = reach.handedness * poser->linkage->side[member];
    }
    return (double)centre / count;
}

static void place_middle(Poser *poser, Knob knob, Spot *at)
{
    const Kinds *kinds = &poser->linkage->kinds;
    const Branch *middle = kinds->branches;
    int first = kinds->root >= 0 ? kinds->root : middle->members[0];
    at[first] = (Spot){0, 0};
    poser->heading[first] = knob.angle;
    poser->handedness[first] = poser->linkage->side[first];
    if (kinds->root >= 0)
        return;
    Reach reach = {at[first], knob.angle + 0.5,    knob.size,
                   1,         middle->members + 1, middle->size - 1};
    poser->heading[first] = place_block(poser, reach, at) + 0.5;
}

void poser_place(Poser *poser, const Knob *knobs, Spot *at, double *angles)
{
    const Linkage *linkage = poser->linkage;
    place_middle(poser, knobs[0], at);
    for (int b = linkage->kinds.root < 0; b < linkage->kinds.branch_count; b++) {
        const Branch *branch = &linkage->kinds.branches[b];
        struct Coupling link = linkage->couplings[b];
        Knob knob = knobs[link.knob];
        int handedness = poser->handedness[branch->origin];
        double ahead = poser->heading[branch->origin];
        Reach reach = {.from = at[branch->origin],
                       .angle = ahead + handedness * (link.offset + link.side * knob.angle),
                       .size = knob.size,
                       .handedness = handedness * link.side * (knob.is_flipped ? -1 : 1),
                       .members = branch->members,
                       .member_count = branch->size};
        double angle = place_block(poser, reach, at) - ahead + 0.5;
        angles[b] = angle - floor(angle) - 0.5;
    }
}
