/* Each label takes the first free place in its order of preference. Those left over then try to
 * talk one neighbouring label into moving. */
#include "figure/placing/place.h"

#include "figure/placing/candidates.h"
#include "figure/placing/neighbours.h"

#include <math.h>

/* The drawback of a place that could be taken for a neighbour's. */
static const double MISLEADING = 0.4;

static void settle(const Placer *placer, int index, const Label *place)
{
    *label_at(placer, index) = *place;
    occupancy_add_label(placer->occupancy, index);
}

/* Takes the best free place, and says whether there was one. If it `must`, it takes any. */
static bool find_place(const Placer *placer, int index, bool must)
{
    enum { HOPELESS = 8 };
    Candidates candidates;
    list_places(placer, index, &candidates);
    double least = must && placer->most_tried == MOST_CANDIDATES ? HOPELESS : 1;
    int best = 0;
    for (int i = 0; i < candidates.count && least > 0; i++) {
        Hits hits = occupancy_test(placer->occupancy, index, &candidates.places[i], least);
        double weight =
            hits.weight + (hits.is_misleading ? MISLEADING : 0) + candidates.drawback[i];
        best = weight < least ? i : best;
        least = fmin(least, weight);
    }
    if (least < 1 || must)
        settle(placer, index, &candidates.places[best]);
    return least < 1;
}

static void displace_neighbour(const Placer *placer, int index)
{
    Label before = *label_at(placer, index);
    Candidates candidates;
    list_places(placer, index, &candidates);
    for (int i = 0; i < candidates.count; i++) {
        Hits hits = occupancy_test(placer->occupancy, index, &candidates.places[i], 3);
        if (hits.weight > 0 && (hits.label < 0 || is_held(placer, hits.label)))
            continue;
        settle(placer, index, &candidates.places[i]);
        if (hits.weight == 0 || find_place(placer, hits.label, false))
            return;
    }
    *label_at(placer, index) = before;
}

/* Counts the faults that remain, and with `repairs` works on each collision. */
static LabelFaults review(const Placer *placer, bool repairs)
{
    LabelFaults faults = {0};
    for (int i = 0; i < LENGTH(placer->scene->labels); i++) {
        Label *label = label_at(placer, i);
        if (label->is_inside)
            continue;
        Hits hits = occupancy_test(placer->occupancy, i, label, 1);
        /* The names of leaves stand in line, each straight beyond its own. */
        bool is_doubtful = (hits.is_misleading && !is_leaf_name(placer->scene, label)) ||
                           label->is_far_off || label->is_beside;
        faults.colliding += hits.weight > 0;
        faults.misleading += is_doubtful;
        label->want = hits.weight > 0 ? WANT_COLLIDING : is_doubtful ? WANT_CRAMPED : WANT_NONE;
        if (hits.weight > 0 && repairs)
            displace_neighbour(placer, i);
    }
    return faults;
}

/* Whether a figure has so many labels, or so little room for them, that care would be wasted. */
static bool calls_for_haste(const Scene *scene)
{
    enum { SOME_LABELS = 150, MANY_LABELS = 1000 };
    static const double hopeless_share = 0.12, heaped_share = 0.6, hopeless_squeezing = 0.7;
    double area = 0;
    for (int i = 0; i < LENGTH(scene->labels); i++)
        area += ITEMS(scene->labels, Label)[i].width * ITEMS(scene->labels, Label)[i].height;
    Spot size = rect_size(scene->bounds);
    /* A layout that made room for the labels packs them densely, and that is no fault. */
    double planned = scene->drawing->text.unit;
    bool is_hopeless = planned > 0 ? scene->unit < hopeless_squeezing * planned
                                   : area > hopeless_share * size.x * size.y;
    bool is_heaped =
        LENGTH(scene->labels) > SOME_LABELS &&
        (planned > 0 ? 2 * scene->unit < planned : area > heaped_share * size.x * size.y);
    return LENGTH(scene->labels) > MOST_CAREFUL_LABELS || is_heaped ||
           (LENGTH(scene->labels) > MANY_LABELS && is_hopeless);
}

/* Those with one place, or nearly so, go first: what was given one, and the leaves of a tree with
 * levels. */
static int pass_of(const Placer *placer, int index)
{
    const Label *label = label_at(placer, index);
    if (is_held(placer, index))
        return 0;
    return label->owner >= 0 && is_leaf_name(placer->scene, label) &&
                   LENGTH(placer->scene->labels) <= MOST_CAREFUL_LABELS
               ? 1
               : 2;
}

LabelFaults place_labels(Scene *scene, Guidance guidance)
{
    enum { REPAIR_ROUNDS = 2, FEW_CANDIDATES = 4, LOOK_AHEAD = 8 };
    int count = LENGTH(scene->labels);
    LabelFaults faults = {0};
    if (count == 0)
        return faults;
    bool is_hasty = calls_for_haste(scene);
    g_autoptr(Occupancy) occupancy = occupancy_new(scene, is_hasty);
    Placer placer = {.scene = scene,
                     .occupancy = occupancy,
                     .guidance = guidance,
                     .most_tried = is_hasty ? FEW_CANDIDATES : MOST_CANDIDATES};
    for (int k = 0; k < COMPASS; k++)
        placer.compass[k] = compass_direction(k);
    g_autofree int *order = count > MOST_CAREFUL_LABELS ? labels_by_place(scene) : NULL;
    g_autofree uint8_t *passes = NEW_ARRAY(uint8_t, count);
    for (int i = 0; i < count; i++)
        passes[i] = (uint8_t)pass_of(&placer, i);
    for (int pass = 0; pass < 3; pass++) {
        for (int k = 0; k < count; k++) {
            int i = order ? order[k] : k;
            if (order && pass == 2 && k + LOOK_AHEAD < count)
                __builtin_prefetch(label_at(&placer, order[k + LOOK_AHEAD]));
            if (passes[i] != pass || label_at(&placer, i)->is_inside)
                continue;
            if (!find_place(&placer, i, true))
                faults.colliding++;
        }
    }
    for (int round = 0; !is_hasty && round <= REPAIR_ROUNDS && (round == 0 || faults.colliding);
         round++)
        faults = review(&placer, round < REPAIR_ROUNDS);
    for (int i = 0; i < count; i++)
        scene_include(scene, label_rect(scene, label_at(&placer, i)));
    return faults;
}
