#include "layout/compact/assembly.h"

#include "base/array.h"

#include <math.h>

enum { MOST_RESERVED = 256 };

/* The cost of a form is an area in grid units, and these weights say what else is worth how much of
 * it. At a root the longer side counts, and the area only tells equal sides apart. Strain counts
 * more below a root, where the parent inherits it. */
static const double AREA_WEIGHT_AT_ROOT = 0.15, STRAIN_WEIGHT_AT_ROOT = 0.3, STRAIN_WEIGHT = 0.4;
/* The strain of a block. The square of its span makes one long edge worse than two of half the
 * length. */
static const double STRAIN_PER_SPAN = 0.3, STRAIN_PER_SQUARED_SPAN = 0.1,
                    STRAIN_PER_SQUARED_THINNESS = 0.1;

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
    int largest = MOST_EDGE_STANCES;
    for (int i = 0; i < count; i++)
        largest = MAX(largest, parts[i].count);
    if (assembly->member_count > assembly->placement_capacity) {
        assembly->placement_capacity = 2 * assembly->member_count;
        assembly->placements =
            g_renew(Placement, assembly->placements, assembly->placement_capacity);
    }
    if (largest > assembly->slider_capacity) {
        assembly->slider_capacity = largest;
        assembly->trial = g_renew(Slider, assembly->trial, largest);
        assembly->chosen = g_renew(Slider, assembly->chosen, largest);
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
        return assembly->aspect * side * side + AREA_WEIGHT_AT_ROOT * longer * shorter +
               STRAIN_WEIGHT_AT_ROOT * strain;
    }
    if (assembly->is_chain)
        return chain_cost(assembly, bounds, strain);
    return longer * shorter + assembly->squareness * longer * longer + STRAIN_WEIGHT * strain;
}

double assembly_cost(const Assembly *assembly)
{
    return cost_of(assembly, assembly->bounds, assembly->strain);
}

typedef struct {
    Box bounds;
    double strain, cost;
    int64_t time;
} Stretching;

/* Stretching takes no slider back on the sides that it moves towards, so this box only grows. */
static Box least_bounds(const Assembly *assembly, const Slider *sliders, int count)
{
    Box least = assembly->bounds;
    for (const Slider *slider = sliders; slider < sliders + count; slider++) {
        Box own = box_moved(slider->bounds, slider->base);
        least.min.x = slider->velocity.x > 0 ? least.min.x : MIN(least.min.x, own.min.x);
        least.min.y = slider->velocity.y > 0 ? least.min.y : MIN(least.min.y, own.min.y);
        least.max.x = slider->velocity.x < 0 ? least.max.x : MAX(least.max.x, own.max.x);
        least.max.y = slider->velocity.y < 0 ? least.max.y : MAX(least.max.y, own.max.y);
    }
    return least;
}

/* A stance that cannot beat `rival` is not even slid. */
static Stretching try_stance(const Assembly *assembly, const Slider *sliders, int count,
                             double rival)
{
    Stretching stretching = {assembly->bounds, assembly->strain, INFINITY, NEVER};
    if (assembly->is_chain ||
        cost_of(assembly, least_bounds(assembly, sliders, count), assembly->strain) < rival)
        stretching.time = slide_until_clear(sliders, count, &assembly->placed, &assembly->reserved);
    if (stretching.time == NEVER)
        return stretching;
    Box stance = {{0, 0}, {0, 0}};
    for (int i = 0; i < count; i++) {
        Point position = slider_position(&sliders[i], stretching.time);
        stance = box_including(stance, position);
        stretching.bounds = box_union(stretching.bounds, box_moved(sliders[i].bounds, position));
    }
    Point size = box_size(stance);
    double span = (double)(size.x + size.y),
           thinness = count > 1 ? (double)ABS(size.x - size.y) : 0;
    stretching.strain += STRAIN_PER_SPAN * span + STRAIN_PER_SQUARED_SPAN * span * span +
                         STRAIN_PER_SQUARED_THINNESS * thinness * thinness;
    stretching.cost = cost_of(assembly, stretching.bounds, stretching.strain);
    return stretching;
}

static Stretching choose_edge_stance(Assembly *assembly, const Part *part, Wedge wedge)
{
    Stretching best = {.cost = INFINITY};
    int count = stances_of_edge(part->members[0], wedge, assembly->trial);
    for (int i = 0; i < count; i++) {
        Stretching stretching =
            try_stance(assembly, &assembly->trial[i], 1, fmin(best.cost, assembly->cost_limit));
        if (stretching.cost < best.cost) {
            best = stretching;
            assembly->chosen[0] = assembly->trial[i];
        }
    }
    return best;
}

static Stretching choose_cycle_stance(Assembly *assembly, const Part *part, Wedge wedge,
                                      int stances_tried)
{
    Stretching best = {.cost = INFINITY};
    for (int i = 0; i <= stances_tried; i++) {
        bool is_last_resort = i == stances_tried;
        if (is_last_resort && (isfinite(best.cost) || isfinite(assembly->cost_limit)))
            break;
        Random *dice = is_last_resort ? NULL : &assembly->dice;
        if (!stance_of_cycle(part->members, part->count, wedge, dice, assembly->trial))
            continue;
        Stretching stretching = try_stance(assembly, assembly->trial, part->count,
                                           fmin(best.cost, assembly->cost_limit));
        if (stretching.cost < best.cost) {
            best = stretching;
            SWAP(Slider *, assembly->trial, assembly->chosen);
        }
    }
    return best;
}

static void make_room(Assembly *assembly, const Slider *sliders, int count)
{
    enum { MOST_SIDES = 4 };
    int needed = assembly->placed.box_count + assembly->placed.wall_count + MOST_SIDES;
    for (int i = 0; i < count; i++)
        needed += slider_carries(&sliders[i]) ? sliders[i].cover->count : 0;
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

static void place_sliders(Assembly *assembly, const Part *part, const Slider *sliders)
{
    make_room(assembly, sliders, part->count);
    Obstacles *placed = &assembly->placed;
    Point corner = {0, 0};
    for (int i = 0; i < part->count; i++) {
        const Slider *slider = &sliders[i];
        assembly->placements[part->first + i] = (Placement){
            (int32_t)slider->base.x, (int32_t)slider->base.y, slider->symmetry, slider->opening};
        for (int k = 0; slider_carries(slider) && k < slider->cover->count; k++)
            placed->boxes[placed->box_count++] =
                box_moved(box_turned(slider->cover->boxes[k], slider->symmetry), slider->base);
        Point next = i + 1 < part->count ? slider[1].base : (Point){0, 0};
        if (part->count == 1 || side(corner, slider->base, next) != 0) {
            obstacles_add_segment(placed, corner, slider->base);
            corner = slider->base;
        }
    }
    if (part->count > 1)
        obstacles_add_segment(placed, corner, (Point){0, 0});
}

bool assembly_add(Assembly *assembly, const Part *part, Wedge wedge, int stances_tried)
{
    Stretching best = part->count == 1 ? choose_edge_stance(assembly, part, wedge)
                                       : choose_cycle_stance(assembly, part, wedge, stances_tried);
    if (best.cost >= assembly->cost_limit)
        return false;
    for (int i = 0; i < part->count; i++)
        assembly->chosen[i].base = slider_position(&assembly->chosen[i], best.time);
    if (part->count > 3)
        space_bare_members(assembly->chosen, part->count);
    place_sliders(assembly, part, assembly->chosen);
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
