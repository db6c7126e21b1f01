#include "layout/compact/slide.h"
#include "layout/search/clearance.h"

#define FOREVER INT64_MAX

static void add_line(Obstacles *obstacles, Point from, Point to, Point direction)
{
    if (from.x == to.x || from.y == to.y)
        obstacles->boxes[obstacles->box_count++] = box_between(from, to);
    else
        obstacles->walls[obstacles->wall_count++] =
            (Wall){box_between(from, to), direction, integer_length(direction),
                   (int64_t)cross(direction, from)};
}

void obstacles_add_segment(Obstacles *obstacles, Point from, Point to)
{
    add_line(obstacles, from, to, point_sub(to, from));
}

void obstacles_add_ray(Obstacles *obstacles, Point direction)
{
    add_line(obstacles, (Point){0, 0}, point_scale(direction, 4 * COVER_LIMIT), direction);
}

/* Until a moving interval has left a standing one that it overlaps. */
static int64_t steps_on_axis(int64_t low, int64_t high, int64_t speed, int64_t other_low,
                             int64_t other_high)
{
    if (speed == 0)
        return FOREVER;
    int64_t distance = speed > 0 ? other_high - low : high - other_low;
    return (ABS(speed) == 1 ? distance : distance / ABS(speed)) + 1;
}

static int64_t steps_past_box(Box box, Point velocity, Box other)
{
    int64_t along_x = steps_on_axis(box.min.x, box.max.x, velocity.x, other.min.x, other.max.x);
    int64_t along_y = steps_on_axis(box.min.y, box.max.y, velocity.y, other.min.y, other.max.y);
    return MIN(along_x, along_y);
}

/* 0 if the box is clear of the wall. */
static int64_t steps_past_wall(Box box, Point velocity, const Wall *wall)
{
    if (!boxes_touch(box, wall->bounds))
        return 0;
    Point d = wall->direction;
    int64_t low = d.x * (d.x > 0 ? box.min.y : box.max.y) - d.y * (d.y > 0 ? box.max.x : box.min.x);
    int64_t high =
        d.x * (d.x > 0 ? box.max.y : box.min.y) - d.y * (d.y > 0 ? box.min.x : box.max.x);
    int64_t near = wall->level - wall->length + 1, far = wall->level + wall->length - 1;
    if (low > far || high < near)
        return 0;
    int64_t across = steps_on_axis(low, high, small_cross(d, velocity), near, far);
    int64_t along = steps_past_box(box, velocity, wall->bounds);
    return MIN(across, along);
}

static Box slider_box(const Slider *slider, int index, Point position)
{
    return box_moved(box_turned(slider->cover->boxes[index], slider->symmetry), position);
}

/* A slider at one moment. Its boxes are turned only once its bounds touch something. */
typedef struct {
    const Slider *slider;
    Point position, velocity;
    Box bounds;
    int count;
    Box boxes[MOST_COVER_BOXES];
} Snapshot;

static void snapshot_start(Snapshot *snapshot, const Slider *slider, int64_t time)
{
    snapshot->slider = slider;
    snapshot->position = slider_position(slider, time);
    snapshot->velocity = slider->velocity;
    snapshot->bounds = box_moved(slider->bounds, snapshot->position);
    snapshot->count = 0;
}

static void snapshot_develop(Snapshot *snapshot)
{
    for (; snapshot->count < snapshot->slider->cover->count; snapshot->count++)
        snapshot->boxes[snapshot->count] =
            slider_box(snapshot->slider, snapshot->count, snapshot->position);
}

/* The longest of the collisions, since all of them must end. */
static int64_t steps_past(Snapshot *snapshot, Box other)
{
    int64_t most = 0;
    if (!boxes_touch(snapshot->bounds, other))
        return most;
    snapshot_develop(snapshot);
    for (int i = 0; i < snapshot->count; i++) {
        if (boxes_touch(snapshot->boxes[i], other)) {
            int64_t steps = steps_past_box(snapshot->boxes[i], snapshot->velocity, other);
            most = MAX(most, steps);
        }
    }
    return most;
}

static int64_t steps_past_obstacles(Snapshot *snapshot, const Obstacles *obstacles)
{
    int64_t most = 0;
    for (int i = 0; i < obstacles->box_count; i++) {
        int64_t steps = steps_past(snapshot, obstacles->boxes[i]);
        most = MAX(most, steps);
    }
    for (int i = 0; i < obstacles->wall_count; i++) {
        if (!steps_past_wall(snapshot->bounds, snapshot->velocity, &obstacles->walls[i]))
            continue;
        snapshot_develop(snapshot);
        for (int k = 0; k < snapshot->count; k++) {
            int64_t steps =
                steps_past_wall(snapshot->boxes[k], snapshot->velocity, &obstacles->walls[i]);
            most = MAX(most, steps);
        }
    }
    return most;
}

int64_t steps_between(const Slider *a, const Slider *b, int64_t time)
{
    Snapshot snapshot;
    snapshot_start(&snapshot, a, time);
    snapshot.velocity = point_sub(a->velocity, b->velocity);
    Point position = slider_position(b, time);
    if (!boxes_touch(snapshot.bounds, box_moved(b->bounds, position)))
        return 0;
    int64_t most = 0;
    for (int i = 0; i < b->cover->count; i++) {
        int64_t steps = steps_past(&snapshot, slider_box(b, i, position));
        most = MAX(most, steps);
    }
    return most == FOREVER ? NEVER : most;
}

static int64_t steps_for_slider(const Slider *sliders, int count, int index, int64_t time,
                                const Obstacles *placed, const Obstacles *reserved)
{
    const Slider *slider = &sliders[index];
    Snapshot snapshot;
    snapshot_start(&snapshot, slider, time);
    if (point_reach(snapshot.bounds.min) > COVER_LIMIT ||
        point_reach(snapshot.bounds.max) > COVER_LIMIT)
        return NEVER;
    int64_t steps = steps_past_obstacles(&snapshot, reserved);
    if (!steps)
        steps = steps_past_obstacles(&snapshot, placed);
    /* A bare member lies on the cycle, which every other member's opening leaves free. */
    for (int other = 0; !steps && slider->is_exposed && slider_carries(slider) && other < count;
         other++)
        if (slider_carries(&sliders[other]) && (other > index || !sliders[other].is_exposed))
            steps = steps_between(slider, &sliders[other], time);
    return steps > COVER_LIMIT ? NEVER : steps;
}

int64_t slide_until_clear(const Slider *sliders, int count, const Obstacles *placed,
                          const Obstacles *reserved)
{
    int64_t time = 0;
    for (int index = 0, clear = 0; clear < count;) {
        int64_t steps = steps_for_slider(sliders, count, index, time, placed, reserved);
        if (steps == NEVER)
            return NEVER;
        time += steps;
        clear = steps ? 0 : clear + 1;
        index = steps ? index : (index + 1) % count;
    }
    return time;
}
