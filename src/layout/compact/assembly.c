#include "layout/compact/assembly.h"

#include "base/array.h"

#include <math.h>

enum { MOST_RESERVED = 256 };

void assembly_clear(Assembly *assembly)
{
    g_free(assembly->placements);
    g_free(assembly->placed.boxes);
    g_free(assembly->placed.walls);
    g_free(assembly->reserved.boxes);
    g_free(assembly->reserved.walls);
    g_free(assembly->trial);
    g_free(assembly->chosen);
}

void assembly_take_parts(Assembly *assembly, const Part *parts, int count)
{
    assembly->parts = parts;
    assembly->part_count = count;
    assembly->member_count = parts[count - 1].first + parts[count - 1].count;
    int largest = MOST_EDGE_FRAMES;
    for (int i = 0; i < count; i++)
        largest = MAX(largest, parts[i].count);
    if (assembly->member_count > assembly->placement_capacity) {
        assembly->placement_capacity = 2 * assembly->member_count;
        assembly->placements =
            g_renew(Placement, assembly->placements, assembly->placement_capacity);
    }
    if (largest > assembly->body_capacity) {
        assembly->body_capacity = largest;
        assembly->trial = g_renew(Body, assembly->trial, largest);
        assembly->chosen = g_renew(Body, assembly->chosen, largest);
    }
    if (!assembly->reserved.boxes) {
        assembly->reserved.boxes = g_new(Box, MOST_RESERVED);
        assembly->reserved.walls = g_new(Wall, MOST_RESERVED);
    }
}

void assembly_restart(Assembly *assembly, double cost_limit)
{
    assembly->cost_limit = assembly->is_chain ? INFINITY : cost_limit;
    assembly->placed.box_count = assembly->placed.wall_count = 0;
    assembly->reserved.wall_count = 0;
    assembly->reserved.box_count = 1;
    assembly->bounds = assembly->reserved.boxes[0] = (Box){{0, 0}, {0, 0}};
    assembly->strain = 0;
    assembly->lead = 1;
    if (assembly->opening == OPENING_RAY || assembly->opening == OPENING_QUADRANT)
        obstacles_add_ray(&assembly->reserved, (Point){-1, 0});
    if (assembly->opening == OPENING_QUADRANT || assembly->opening == OPENING_HALF)
        obstacles_add_ray(&assembly->reserved, (Point){0, -1});
    if (assembly->opening == OPENING_HALF)
        obstacles_add_ray(&assembly->reserved, (Point){0, 1});
}

void reserve_wedge(Obstacles *reserved, Wedge wedge)
{
    obstacles_add_ray(reserved, quarter_turns(wedge.flat, wedge.turns));
    if (!point_equal(wedge.flat, wedge.steep))
        obstacles_add_ray(reserved, quarter_turns(wedge.steep, wedge.turns));
}

/* A long chain winds around what it has passed if each link keeps the box small and points its
 * opening, where the next link will be, back towards the middle. */
static double chain_cost(const Assembly *assembly, Box bounds, double strain)
{
    enum { LOOK_AHEAD = 4 };
    Point size = box_size(bounds),
          ahead = {2 * LOOK_AHEAD, assembly->opening == OPENING_QUADRANT ? 2 * LOOK_AHEAD : 0};
    Point off_centre = point_add(point_add(bounds.min, bounds.max), ahead);
    return (double)(size.x + size.y + point_reach(off_centre)) + sqrt(strain);
}

/* Area, with a liking for squares; at a root the shape is all that counts. */
static double cost_of(const Assembly *assembly, Box bounds, double strain)
{
    Point size = box_size(bounds);
    double longer = (double)MAX(size.x, size.y) + 1, shorter = (double)MIN(size.x, size.y) + 1;
    if (assembly->opening == OPENING_NONE) {
        double side = MAX(longer / assembly->aspect, shorter);
        return assembly->aspect * side * side + 0.15 * longer * shorter + 0.3 * strain;
    }
    if (assembly->is_chain)
        return chain_cost(assembly, bounds, strain);
    return longer * shorter + assembly->squareness * longer * longer + 0.4 * strain;
}

double assembly_cost(const Assembly *assembly)
{
    return cost_of(assembly, assembly->bounds, assembly->strain);
}

typedef struct {
    Box bounds;
    double strain, cost;
    int64_t time;
} Outcome;

/* Stretching takes no body back on the sides that it moves towards, so this box only grows. */
static Box least_bounds(const Assembly *assembly, const Body *bodies, int count)
{
    Box least = assembly->bounds;
    for (const Body *body = bodies; body < bodies + count; body++) {
        Box own = box_moved(body->bounds, body->base);
        least.min.x = body->velocity.x > 0 ? least.min.x : MIN(least.min.x, own.min.x);
        least.min.y = body->velocity.y > 0 ? least.min.y : MIN(least.min.y, own.min.y);
        least.max.x = body->velocity.x < 0 ? least.max.x : MAX(least.max.x, own.max.x);
        least.max.y = body->velocity.y < 0 ? least.max.y : MAX(least.max.y, own.max.y);
    }
    return least;
}

/* A frame that cannot beat `rival` is not even slid. */
static Outcome try_frame(const Assembly *assembly, const Body *bodies, int count, double rival)
{
    Outcome outcome = {assembly->bounds, assembly->strain, INFINITY, NEVER};
    if (assembly->is_chain ||
        cost_of(assembly, least_bounds(assembly, bodies, count), assembly->strain) < rival)
        outcome.time = slide_until_clear(bodies, count, &assembly->placed, &assembly->reserved);
    if (outcome.time == NEVER)
        return outcome;
    Box frame = {{0, 0}, {0, 0}};
    for (int i = 0; i < count; i++) {
        Point position = body_position(&bodies[i], outcome.time);
        frame = box_including(frame, position);
        outcome.bounds = box_union(outcome.bounds, box_moved(bodies[i].bounds, position));
    }
    Point size = box_size(frame);
    double span = (double)(size.x + size.y),
           thinness = count > 1 ? (double)ABS(size.x - size.y) : 0;
    outcome.strain += 0.3 * span + 0.1 * span * span + 0.1 * thinness * thinness;
    outcome.cost = cost_of(assembly, outcome.bounds, outcome.strain);
    return outcome;
}

static Outcome choose_edge_frame(Assembly *assembly, const Part *part, Wedge wedge)
{
    Outcome best = {.cost = INFINITY};
    int count = frames_of_edge(part->members[0], wedge, assembly->trial);
    for (int i = 0; i < count; i++) {
        Outcome outcome =
            try_frame(assembly, &assembly->trial[i], 1, fmin(best.cost, assembly->cost_limit));
        if (outcome.cost < best.cost) {
            best = outcome;
            assembly->chosen[0] = assembly->trial[i];
        }
    }
    return best;
}

static Outcome choose_cycle_frame(Assembly *assembly, const Part *part, Wedge wedge,
                                  int frames_tried)
{
    Outcome best = {.cost = INFINITY};
    for (int i = 0;
         i < frames_tried || (i == frames_tried && isinf(best.cost) && isinf(assembly->cost_limit));
         i++) {
        if (!frame_of_cycle(part->members, part->count, wedge,
                            i < frames_tried ? &assembly->dice : NULL, assembly->trial))
            continue;
        Outcome outcome = try_frame(assembly, assembly->trial, part->count,
                                    fmin(best.cost, assembly->cost_limit));
        if (outcome.cost < best.cost) {
            best = outcome;
            SWAP(Body *, assembly->trial, assembly->chosen);
        }
    }
    return best;
}

static void make_room(Assembly *assembly, const Body *bodies, int count)
{
    enum { MOST_SIDES = 4 };
    int needed = assembly->placed.box_count + assembly->placed.wall_count + MOST_SIDES;
    for (int i = 0; i < count; i++)
        needed += body_carries(&bodies[i]) ? bodies[i].cover->count : 0;
    if (needed <= assembly->obstacle_capacity)
        return;
    assembly->obstacle_capacity = 2 * needed;
    assembly->placed.boxes = g_renew(Box, assembly->placed.boxes, assembly->obstacle_capacity);
    assembly->placed.walls = g_renew(Wall, assembly->placed.walls, assembly->obstacle_capacity);
}

/* The parent block may put a vertex close by on either edge of the opening. */
static void note_spoke(Assembly *assembly, Point spoke)
{
    int lead = 1;
    if (spoke.x < 0)
        lead = corner_lead(spoke, (Point){1, 0});
    if (assembly->opening == OPENING_HALF || (assembly->opening == OPENING_QUADRANT && spoke.y < 0))
        lead = corner_lead(spoke, (Point){0, 1});
    assembly->lead = MAX(assembly->lead, lead);
}

static void place_bodies(Assembly *assembly, const Part *part, const Body *bodies)
{
    make_room(assembly, bodies, part->count);
    Obstacles *placed = &assembly->placed;
    Point corner = {0, 0};
    for (int i = 0; i < part->count; i++) {
        const Body *body = &bodies[i];
        assembly->placements[part->first + i] = (Placement){
            (int32_t)body->base.x, (int32_t)body->base.y, body->symmetry, body->opening};
        for (int k = 0; body_carries(body) && k < body->cover->count; k++)
            placed->boxes[placed->box_count++] =
                box_moved(box_turned(body->cover->boxes[k], body->symmetry), body->base);
        Point next = i + 1 < part->count ? body[1].base : (Point){0, 0};
        if (part->count == 1 || side(corner, body->base, next) != 0) {
            obstacles_add_segment(placed, corner, body->base);
            corner = body->base;
        }
    }
    if (part->count > 1)
        obstacles_add_segment(placed, corner, (Point){0, 0});
}

bool assembly_add(Assembly *assembly, const Part *part, Wedge wedge, int frames_tried)
{
    Outcome best = part->count == 1 ? choose_edge_frame(assembly, part, wedge)
                                    : choose_cycle_frame(assembly, part, wedge, frames_tried);
    if (best.cost >= assembly->cost_limit)
        return false;
    for (int i = 0; i < part->count; i++)
        assembly->chosen[i].base = body_position(&assembly->chosen[i], best.time);
    if (part->count > 3)
        space_bare_members(assembly->chosen, part->count);
    place_bodies(assembly, part, assembly->chosen);
    note_spoke(assembly, quarter_turns(wedge.flat, wedge.turns));
    note_spoke(assembly, quarter_turns(wedge.steep, wedge.turns));
    assembly->bounds = best.bounds;
    assembly->strain = best.strain;
    return true;
}

void assembly_list_boxes(const Assembly *assembly, GArray *boxes)
{
    g_array_append_vals(boxes, assembly->placed.boxes, (guint)assembly->placed.box_count);
    for (int i = 0; i < assembly->placed.wall_count; i++)
        g_array_append_val(boxes, assembly->placed.walls[i].bounds);
}
