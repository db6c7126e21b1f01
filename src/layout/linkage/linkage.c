#include "layout/linkage/linkage.h"

#include "base/array.h"
#include "drawing/geometry.h"

#include <math.h>

/* The branches at a vertex, or those in one sector around the root, on their way to knobs. */
typedef struct {
    int vertex;
    int sectors;       /* that repeat around it */
    bool is_symmetric; /* then equal branches pair off, and odd ones stand on the axis */
    double fan;        /* the angle that one sector's branches start in */
} Fork;

static int add_knob(Linkage *linkage, int branch, double angle, bool may_turn)
{
    Kind kind = linkage->kinds.branches[branch].kind;
    Knob knob = {.angle = angle, .size = USUAL_SIZE};
    KnobRole role = {.may_turn = may_turn, .may_flip = !kind.is_mirrorable, .kind = kind.hash};
    g_array_append_val(linkage->knobs, knob);
    g_array_append_val(linkage->roles, role);
    return LENGTH(linkage->knobs) - 1;
}

/* Gives the knob to one branch in each sector, from this one on. Returns the next branch. */
static int link_sectors(Linkage *linkage, Fork fork, int branch, int knob, int side)
{
    for (int i = 0; i < fork.sectors; i++)
        linkage->couplings[branch++] = (struct Coupling){knob, (double)i / fork.sectors, side};
    return branch;
}

/* A root, so that many leaves do not squeeze a small branch beside them into nothing. */
static double breadth_of(const Linkage *linkage, int branch)
{
    static const double power = 0.7;
    return pow(linkage->kinds.branches[branch].kind.tips, power);
}

/* Branches start side by side, each with its share of the fan, and the heaviest in the middle. */
static void link_fork(Linkage *linkage, Fork fork)
{
    const Kinds *kinds = &linkage->kinds;
    int first = kinds->first_branch[fork.vertex], end = first + kinds->branches_at[fork.vertex];
    double breadth = 0, taken[2] = {0, 0}; /* to the left and to the right */
    for (int b = first; b < end; b++)
        breadth += breadth_of(linkage, b) / fork.sectors;
    double unit = fork.fan / breadth;
    int on_axis = 0;
    for (int b = first, run; fork.is_symmetric && b < end; b += run) {
        run = kinds_run(kinds, b);
        if (run / fork.sectors % 2 == 0)
            continue;
        if (on_axis == 0)
            taken[0] = unit * breadth_of(linkage, b) / 2;
        int knob = add_knob(linkage, b, on_axis++ * 0.5 / fork.sectors, false);
        link_sectors(linkage, fork, b + run - fork.sectors, knob, 1);
    }
    for (int b = first; b < end;) {
        double share = unit * breadth_of(linkage, b);
        if (!fork.is_symmetric) {
            int side = taken[1] < taken[0];
            double angle = b == first ? 0 : (1 - 2 * side) * (taken[side] + share / 2);
            taken[side] += b == first ? share / 2 : share;
            taken[1] = b == first ? taken[0] : taken[1];
            b = link_sectors(linkage, fork, b, add_knob(linkage, b, angle, true), 1);
        } else if (kinds_run(kinds, b) < 2 * fork.sectors) {
            b += fork.sectors;
        } else {
            int knob = add_knob(linkage, b, taken[0] + share / 2, true);
            taken[0] += share;
            b = link_sectors(linkage, fork, link_sectors(linkage, fork, b, knob, 1), knob, -1);
        }
    }
}

static void link_siblings(Linkage *linkage, Fork fork, bool is_stiff)
{
    int first = LENGTH(linkage->knobs);
    link_fork(linkage, fork);
    int count = LENGTH(linkage->knobs) - first;
    bool is_root = fork.vertex == linkage->kinds.root;
    bool is_chain = linkage->kinds.branches_at[fork.vertex] == 1 + is_root;
    for (int i = first; i < first + count; i++) {
        KnobRole *role = &ITEMS(linkage->roles, KnobRole)[i];
        role->first_sibling = first;
        role->sibling_count = count;
        /* One pair in each of many sectors has only one even place, where it starts. */
        role->may_turn &= !(is_chain && is_stiff);
    }
}

/* The most sectors that leave a mirror, or else the most sectors. */
static Fork fork_at_root(const Kinds *kinds)
{
    int root = kinds->root, common = 0;
    for (int b = 0, run; b < kinds->branches_at[root]; b += run) {
        run = kinds_run(kinds, b);
        common = (int)gcd(common, run);
    }
    for (int sectors = common; sectors > 0; sectors--)
        if (common % sectors == 0 && kinds_pair_off(kinds, root, sectors, 2))
            return (Fork){root, sectors, true, 1.0 / sectors};
    return (Fork){root, common, false, 1.0 / common};
}

static bool maps_corners(const Kinds *kinds, int shift, int direction)
{
    const Branch *middle = kinds->branches;
    for (int i = 0; i < middle->size; i++) {
        int image = (shift + direction * i + middle->size) % middle->size;
        Kind own = kinds->kind_at[middle->members[i]];
        if (own.hash != kinds->kind_at[middle->members[image]].hash ||
            (direction < 0 && image == i && !own.is_mirrorable))
            return false;
    }
    return true;
}

/* Corner i of the middle block points i / size of a turn away from knob 0. */
static void link_middle_block(Linkage *linkage)
{
    const Kinds *kinds = &linkage->kinds;
    int size = kinds->branches->size, period = 1, mirror = 0;
    while (mirror < size && !maps_corners(kinds, mirror, -1))
        mirror++;
    linkage->has_mirror = mirror < size;
    /* A rotation and a mirror give a second mirror, which must suit the corners on its axis too. */
    while (size % period || !maps_corners(kinds, period, 1) ||
           (linkage->has_mirror && !maps_corners(kinds, mirror + period, -1)))
        period++;
    linkage->order = size / period;
    if (!linkage->has_mirror)
        return;
    linkage->axis_turn = -0.5 * mirror / size;
    for (int i = 0; i < size; i++) {
        int from_axis = (2 * i - mirror + 2 * size) % (2 * period);
        linkage->side[kinds->branches->members[i]] = from_axis > period ? -1 : 1;
    }
}

/* Branches spread as evenly as they can, unless the others need the room. */
static double first_fan(const Kinds *kinds, int vertex, int all_tips)
{
    static const double overlap = 2; /* fans may be wider than their share, as edges lead apart */
    double count = kinds->branches_at[vertex];
    return fmin(count / (count + 1), overlap * kinds->kind_at[vertex].tips / all_tips);
}

static void link_vertices(Linkage *linkage, int stiff_height)
{
    const Kinds *kinds = &linkage->kinds;
    g_autoptr(GHashTable) model_of_kind = g_hash_table_new(g_int64_hash, g_int64_equal);
    int all_tips = 0;
    for (int v = 0; v < linkage->graph->vertex_count; v++)
        all_tips += graph_degree(linkage->graph, v) == 1;
    all_tips += 2 * (linkage->graph->edge_count - linkage->graph->vertex_count + 1);
    for (int b = kinds->root < 0 ? 1 : kinds->branches_at[kinds->root]; b < kinds->branch_count;) {
        int v = kinds->branches[b].origin;
        Kind *kind = &kinds->kind_at[v];
        const struct Coupling *model = g_hash_table_lookup(model_of_kind, &kind->hash);
        if (!model) {
            g_hash_table_insert(model_of_kind, &kind->hash, &linkage->couplings[b]);
            link_siblings(linkage, (Fork){v, 1, kind->is_mirrorable, first_fan(kinds, v, all_tips)},
                          kind->height <= stiff_height);
        }
        for (int i = 0; model && i < kinds->branches_at[v]; i++)
            linkage->couplings[b + i] = model[i];
        b += kinds->branches_at[v];
    }
}

Linkage linkage_new(const Graph *graph, int stiff_height)
{
    Linkage linkage = {.graph = graph,
                       .kinds = kinds_new(graph, stiff_height),
                       .side = ints_filled(graph->vertex_count, 1),
                       .knobs = ARRAY_OF(Knob),
                       .roles = ARRAY_OF(KnobRole)};
    const Kinds *kinds = &linkage.kinds;
    linkage.couplings = NEW_ARRAY(struct Coupling, kinds->branch_count);
    add_knob(&linkage, 0, 0, false);
    if (kinds->root < 0) {
        link_middle_block(&linkage);
    } else {
        Fork fork = fork_at_root(kinds);
        linkage.has_mirror = fork.is_symmetric;
        linkage.order = fork.sectors;
        link_siblings(&linkage, fork, kinds->kind_at[kinds->root].height <= stiff_height);
    }
    ITEMS(linkage.knobs, Knob)[0].angle = linkage.axis_turn;
    ITEMS(linkage.roles, KnobRole)[0] = (KnobRole){!linkage.has_mirror, .sibling_count = 1};
    link_vertices(&linkage, stiff_height);
    for (const Branch *branch = kinds->branches; branch < kinds->branches + kinds->branch_count;
         branch++)
        for (int i = (branch->size + 1) / 2; branch->origin >= 0 && i < branch->size; i++)
            linkage.side[branch->members[i]] = -1;
    return linkage;
}

void linkage_clear(Linkage *linkage)
{
    kinds_clear(&linkage->kinds);
    g_free(linkage->couplings);
    g_free(linkage->side);
    g_array_unref(linkage->knobs);
    g_array_unref(linkage->roles);
}
