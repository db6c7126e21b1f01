#include "figure/placing/candidates.h"

#include "figure/text/labels.h"

#include <math.h>

/* With MISLEADING, all drawbacks of one place stay below 1, the weight of the lightest collision.
 */
static const double AS_PLATE = 0.25, FARTHER_OFF = 0.45, OVER_EDGES = 0.48, TURNED = 0.5;

/* Beside the cosine of the angle to the nearest edge: a label looks tidiest along an axis, and then
 * on a diagonal. Among equal places, readers expect it above, and then to the right. */
static const double DIAGONAL_COST = 0.1, OBLIQUE_COST = 0.25, ABOVE_BONUS = 0.03,
                    RIGHT_BONUS = 0.02;
/* In ems: how much farther out the second ring of places lies. */
static const double SECOND_RING = 0.45;
/* Turning a label gains nothing unless it is this many times as wide as high. */
static const double WORTH_TURNING = 1.5;
/* A text must cling to its edge, so it keeps only this share of a label's gap. */
static const double EDGE_TEXT_GAP = 0.65;

static void offer(Candidates *candidates, Label place, double drawback)
{
    candidates->drawback[candidates->count] = drawback;
    candidates->places[candidates->count++] = place;
}

/* Puts the label so that its box touches a circle around `anchor`, in this direction. */
static Label beside(Label label, Spot anchor, Spot direction, double distance)
{
    Spot size =
        label.is_turned ? (Spot){label.height, label.width} : (Spot){label.width, label.height};
    label.middle = spot_add(anchor, offset_beside_vertex(size, direction, distance));
    double lean = label.is_turned ? lean_towards(direction).y : lean_towards(direction).x;
    label.align = (int8_t)(lean >= 1 ? -1 : lean <= -1);
    return label;
}

static Spot outward_direction(Direction direction)
{
    return spot_of(direction_step(direction));
}

/* In a tree with levels, a leaf has no edge that leads on. */
static bool is_outer_leaf(const Scene *scene, int vertex)
{
    const Graph *graph = scene->drawing->graph;
    if (!scene->drawing->has_levels || graph_degree(graph, vertex) > 1)
        return false;
    Spot outwards = outward_direction(scene->drawing->direction);
    Spot heading = graph_degree(graph, vertex)
                       ? scene_heading(scene, graph->incident[graph->first[vertex]], vertex)
                       : (Spot){0, 0};
    return heading.x * outwards.x + heading.y * outwards.y <= 0;
}

bool is_leaf_name(const Scene *scene, const Label *label)
{
    return scene_paint(scene, label->paint_id)->role == ROLE_LABEL &&
           is_outer_leaf(scene, label->owner);
}

/* Far from the vertex's own edges is best, and along an axis looks tidiest. */
static void rank_directions(const Placer *placer, int vertex, int order[COMPASS])
{
    enum { MOST_EDGES_HEEDED = 64 };
    const Graph *graph = placer->scene->drawing->graph;
    double cost[COMPASS];
    for (int k = 0; k < COMPASS; k++)
        cost[k] = -1;
    for (int i = 0; i < MIN(graph_degree(graph, vertex), MOST_EDGES_HEEDED); i++) {
        Spot heading =
            scene_heading(placer->scene, graph->incident[graph->first[vertex] + i], vertex);
        for (int k = 0; k < COMPASS; k++)
            cost[k] =
                MAX(cost[k], heading.x * placer->compass[k].x + heading.y * placer->compass[k].y);
    }
    for (int k = 0; k < COMPASS; k++) {
        bool is_on_axis = k % 4 == 0, is_diagonal = k % 4 == 2;
        double slant = is_on_axis ? 0 : is_diagonal ? DIAGONAL_COST : OBLIQUE_COST;
        cost[k] += slant - RIGHT_BONUS * placer->compass[k].x - ABOVE_BONUS * placer->compass[k].y;
        int at = k;
        for (; at > 0 && cost[order[at - 1]] > cost[k]; at--)
            order[at] = order[at - 1];
        order[at] = k;
    }
}

static void list_vertex_places(const Placer *placer, Label label, Candidates *candidates)
{
    const Scene *scene = placer->scene;
    Spot centre = scene_vertex(scene, label.owner);
    const Paint *paint = scene_paint(scene, label.paint_id);
    double distance = scene_vertex_radius(scene, label.owner) + scene->style->label_gap;
    bool is_name = paint->role == ROLE_LABEL,
         must_be_inside =
             is_name && name_covers_vertex(scene->drawing->graph, scene->style, label.owner);
    label.has_plate = label.is_beside = label.is_turned = false;
    if (is_name && !must_be_inside && is_outer_leaf(scene, label.owner)) {
        label.is_turned = placer->guidance.turning.leaves;
        offer(candidates,
              beside(label, centre, outward_direction(scene->drawing->direction), distance), 0);
        if (!scene->drawing->text.is_improvised)
            return;
        label.is_turned = false;
    }
    int order[COMPASS];
    rank_directions(placer, label.owner, order);
    for (int i = 0; !must_be_inside && i < MIN(2 * COMPASS, placer->most_tried); i++) {
        bool is_far_off = i >= COMPASS;
        Spot direction = placer->compass[order[i % COMPASS]];
        if (scene_body(scene, label.owner).shape)
            distance =
                scene_rim(scene, label.owner, (Spot){0, 0}, direction) + scene->style->label_gap;
        Label place = beside(label, centre, direction,
                             distance + (is_far_off ? SECOND_RING * paint->size : 0));
        place.is_far_off = is_far_off;
        offer(candidates, place, is_far_off ? FARTHER_OFF : 0);
    }
    Label turned = label;
    turned.is_turned = true;
    bool may_turn = placer->guidance.turning.any && !must_be_inside &&
                    label.width > WORTH_TURNING * label.height;
    for (int i = 0; may_turn && i < COMPASS; i++)
        offer(candidates, beside(turned, centre, placer->compass[order[i]], distance), TURNED);
    /* In a tree with levels, only a vertex's own edges come near the place straight beyond it. */
    if (is_name && !must_be_inside && scene->drawing->has_levels) {
        Label over = beside(label, centre, outward_direction(scene->drawing->direction),
                            distance + PLATE_PADDING * paint->size / 2);
        over.has_plate = over.is_beside = true;
        over.align = 0;
        offer(candidates, over, OVER_EDGES);
    }
    /* Between the edges of a hub there is no room at any scale, so its label covers it. */
    if (must_be_inside ||
        (is_name && graph_degree(scene->drawing->graph, label.owner) >= PLATE_DEGREE)) {
        label.middle = centre;
        label.align = 0;
        label.has_plate = true;
        offer(candidates, label, AS_PLATE);
    }
}

/* How much the edges that continue an edge lean in this direction; the close ones count most. */
static double pull_of_neighbours(const Scene *scene, int edge, Spot direction)
{
    enum { MOST_EDGES_HEEDED = 16 };
    const Graph *graph = scene->drawing->graph;
    /* Just above the largest cosine, so that the edge itself counts for nothing instead of for 0 /
     * 0. */
    static const double closed_angle = 1.02;
    double pull = 0;
    for (int end = 0; end < 2 && LENGTH(scene->labels) <= MOST_CAREFUL_LABELS; end++) {
        int vertex = end ? graph->edges[edge].target : graph->edges[edge].source;
        Spot own = scene_heading(scene, edge, vertex);
        for (int i = 0;
             i < graph_degree(graph, vertex) && graph_degree(graph, vertex) <= MOST_EDGES_HEEDED;
             i++) {
            Spot other = scene_heading(scene, graph->incident[graph->first[vertex] + i], vertex);
            pull += (other.x * direction.x + other.y * direction.y) /
                    (closed_angle - other.x * own.x - other.y * own.y);
        }
    }
    return pull;
}

/* Only where an edge is in the way does it step back, lean to one side, or at last cover the edge.
 */
static void list_places_on_side(const Placer *placer, Label label, double degrees,
                                Candidates *candidates)
{
    enum { MOST_STEPS = 2 };
    static const double step = G_PI / 8, leaning = 0.42, per_step = 0.01;
    const Scene *scene = placer->scene;
    Spot centre = scene_vertex(scene, label.owner);
    double distance = scene_vertex_radius(scene, label.owner) + scene->style->label_gap,
           angle = degrees * G_PI / 180;
    label.has_plate = label.is_beside = label.is_turned = false;
    offer(candidates, beside(label, centre, heading_at(angle), distance), 0);
    for (int rings = 1; rings <= MOST_STEPS; rings++)
        offer(candidates,
              beside(label, centre, heading_at(angle),
                     distance + rings * SECOND_RING * scene_paint(scene, label.paint_id)->size),
              leaning);
    for (int steps = 1; steps <= MOST_STEPS; steps++)
        for (int sign = -1; sign <= 1; sign += 2)
            offer(candidates,
                  beside(label, centre, heading_at(angle + sign * steps * step), distance),
                  leaning + per_step * steps);
    if (scene_paint(scene, label.paint_id)->role != ROLE_LABEL)
        return;
    Label over = beside(label, centre, heading_at(angle),
                        distance + PLATE_PADDING * scene_paint(scene, label.paint_id)->size);
    over.has_plate = over.is_beside = true;
    over.align = 0;
    offer(candidates, over, OVER_EDGES);
}

/* A side that lies along the edge stands for the end there. */
static LabelPlace across_the_edge(LabelPlace stated, Spot heading)
{
    static const double nearly_parallel = 0.99, near_the_end = 0.25;
    double along = spot_dot(heading_at(stated.angle * G_PI / 180), heading);
    if (!stated.has_angle || fabs(along) < nearly_parallel)
        return stated;
    float end = (float)(along > 0 ? 1 - near_the_end : near_the_end);
    return (LabelPlace){.share = stated.has_share ? stated.share : end, .has_share = true};
}

static void list_edge_places(const Placer *placer, Label label, LabelPlace stated,
                             Candidates *candidates)
{
    const Scene *scene = placer->scene;
    Edge ends = scene->drawing->graph->edges[label.owner];
    Spot line[2];
    scene_edge_ends(scene, label.owner, line);
    Spot from = line[0], to = line[1];
    Spot heading = scene_heading(scene, label.owner, ends.source), normal = {-heading.y, heading.x};
    /* The open side is that away from the neighbouring edges, which is outside a cycle. */
    double crowding = pull_of_neighbours(scene, label.owner, normal);
    static const double noticeable = 0.01;
    bool points_down_or_left = normal.y < 0 || (normal.y == 0 && normal.x < 0);
    if (fabs(crowding) > noticeable ? crowding > 0 : points_down_or_left)
        normal = (Spot){-normal.x, -normal.y};
    stated = across_the_edge(stated, heading);
    if (stated.has_angle && spot_dot(normal, heading_at(stated.angle * G_PI / 180)) < 0)
        normal = spot_scale(normal, -1);
    double distance =
        EDGE_TEXT_GAP * scene->style->label_gap + scene_edge_reach(scene, label.owner);
    Spot aside = offset_beside_edge((Spot){label.width, label.height}, normal, distance);
    int count = stated.has_share ? 2 : MIN(2 * EDGE_SHARES, placer->most_tried);
    for (int i = 0; i < count; i += stated.has_angle ? 2 : 1) {
        double share = stated.has_share ? stated.share : edge_share(i / 2);
        label.middle =
            spot_along(spot_along(from, spot_sub(to, from), share), aside, i % 2 ? -1 : 1);
        /* Near the end of an edge between levels, a text seems to belong to the vertex. */
        static const double middle = 0.5, near_middle = 0.25;
        bool is_at_an_end =
            scene->drawing->has_levels && fabs(edge_share(i / 2) - middle) > near_middle;
        label.is_far_off = is_at_an_end;
        offer(candidates, label, is_at_an_end ? FARTHER_OFF : 0);
    }
}

/* The layout has kept that place free, and may have left no other for the neighbours. */
static void put_nearest_first(Candidates *candidates, Spot meant)
{
    int nearest = 0;
    for (int i = 1; i < candidates->count; i++)
        if (!candidates->places[i].is_far_off &&
            spot_distance(candidates->places[i].middle, meant) <
                spot_distance(candidates->places[nearest].middle, meant))
            nearest = i;
    SWAP(Label, candidates->places[0], candidates->places[nearest]);
    SWAP(double, candidates->drawback[0], candidates->drawback[nearest]);
    candidates->drawback[0] = 0;
}

static LabelPlace stated_place(const Placer *placer, int index)
{
    /* Labels with berths, and notes, come behind those that the guidance knows. */
    return placer->guidance.stated && label_at(placer, index)->owner >= 0
               ? placer->guidance.stated[index]
               : (LabelPlace){0};
}

bool is_held(const Placer *placer, int index)
{
    return label_at(placer, index)->is_pinned || label_place_is_set(stated_place(placer, index));
}

void list_places(const Placer *placer, int index, Candidates *candidates)
{
    const Scene *scene = placer->scene;
    Label label = *label_at(placer, index);
    bool is_of_edge = role_names_edge(scene_paint(scene, label.paint_id)->role);
    candidates->count = 0;
    label.is_far_off = false;
    const Berths *berths = label_berths(scene, &label);
    for (int i = 0; berths && i < berths->count; i++) {
        label.middle = berths->middle[i];
        offer(candidates, label, 0);
    }
    if (berths)
        return;
    LabelPlace stated = stated_place(placer, index);
    if (label.is_in_body || (label.is_pinned && !label_place_is_set(stated)))
        offer(candidates, label, 0);
    else if (is_of_edge)
        list_edge_places(placer, label, stated, candidates);
    else if (stated.has_angle)
        list_places_on_side(placer, label, stated.angle, candidates);
    else
        list_vertex_places(placer, label, candidates);
    if (is_held(placer, index) || !placer->guidance.offsets ||
        isnan(placer->guidance.offsets[index].x))
        return;
    Edge ends =
        is_of_edge ? scene->drawing->graph->edges[label.owner] : (Edge){label.owner, label.owner};
    Spot anchor = spot_scale(
        spot_add(scene_vertex(scene, ends.source), scene_vertex(scene, ends.target)), 0.5);
    put_nearest_first(candidates, spot_add(anchor, placer->guidance.offsets[index]));
}
