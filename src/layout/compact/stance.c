#include "layout/compact/stance.h"
#include "layout/search/clearance.h"

/* Sets of symmetries are bytes, with bit s for symmetry s. */
enum { ALL = 0xff, FLIPPING_X = 0xaa, FLIPPING_Y = 0xcc, SWAPPING = 0xf0 };

static unsigned make_nonpositive(int64_t coordinate, unsigned flipping)
{
    return coordinate == 0 ? ALL : coordinate > 0 ? flipping : ALL & ~flipping;
}

/* For each opening a byte: the symmetries that turn it so that it holds this direction. */
static unsigned openings_holding(Point direction)
{
    unsigned x = make_nonpositive(direction.x, FLIPPING_X),
             y = make_nonpositive(direction.y, FLIPPING_Y);
    unsigned half = (x & ~SWAPPING) | (y & SWAPPING);
    unsigned on_axis = direction.y == 0 ? ALL & ~SWAPPING : direction.x == 0 ? SWAPPING : 0;
    return (half & on_axis) << 8 * OPENING_RAY | (x & y) << 8 * OPENING_QUADRANT |
           half << 8 * OPENING_HALF;
}

static void hang(Slider *slider, const Forms *member, Opening opening, Symmetry symmetry)
{
    slider->cover = member->covers[opening];
    slider->opening = (uint8_t)opening;
    slider->symmetry = symmetry;
    slider->bounds = box_turned(slider->cover->bounds, symmetry);
}

/* Lists opening * SYMMETRY_COUNT + symmetry for each bit, narrowest opening first. */
static int list_hangings(unsigned bits, int *hangings)
{
    int count = 0;
    for (; bits; bits &= bits - 1)
        hangings[count++] = __builtin_ctz(bits);
    return count;
}

int stances_of_edge(const Forms *member, Wedge wedge, Slider *sliders)
{
    Point direction = quarter_turns(wedge.flat, wedge.turns), back = point_scale(direction, -1);
    int hangings[OPENING_COUNT * SYMMETRY_COUNT] = {0};
    int count = member->weight == 1
                    ? 1
                    : list_hangings(openings_holding(back) & ~(ALL << 8 * OPENING_HALF), hangings);
    for (int i = 0; i < count; i++) {
        sliders[i] = (Slider){.base = direction, .velocity = direction};
        hang(&sliders[i], member, (Opening)(hangings[i] / SYMMETRY_COUNT),
             (Symmetry)(hangings[i] % SYMMETRY_COUNT));
    }
    return count;
}

/* A cycle that is taking its stance. It is laid out in the first quadrant, counter-clockwise from
 * the origin, with the members in their order or in reverse; then it is turned into its wedge. */
typedef struct {
    const Forms *const *members;
    Slider *sliders;
    int count;
    bool is_reversed;
    Wedge wedge;
    Random *dice;
} Ring;

static int member_index(const Ring *ring, int place)
{
    return ring->is_reversed ? ring->count - 1 - place : place;
}

static Slider *slider_at(const Ring *ring, int place)
{
    return &ring->sliders[member_index(ring, place)];
}

static int roll(const Ring *ring, int sides)
{
    return ring->dice ? random_below(ring->dice, sides) : 0;
}

/* `arriving` and `leaving` are the directions of the ring's edges at this place. */
static void hang_on_ring(const Ring *ring, int place, Point arriving, Point leaving)
{
    const Forms *member = ring->members[member_index(ring, place)];
    int hangings[OPENING_COUNT * SYMMETRY_COUNT] = {0}, choice = 0;
    if (member->weight > 1) {
        Point inwards = cross(arriving, leaving) ? leaving : quarter_turns(leaving, 1);
        int count = list_hangings(openings_holding(point_scale(arriving, -1)) &
                                      openings_holding(leaving) & openings_holding(inwards),
                                  hangings);
        /* The first two are the mirror images of the narrowest opening, usually the smaller form.
         */
        choice = roll(ring, roll(ring, 3) ? 2 : count);
    }
    hang(slider_at(ring, place), member, (Opening)(hangings[choice] / SYMMETRY_COUNT),
         (Symmetry)(hangings[choice] % SYMMETRY_COUNT));
}

/* The far side is the hypotenuse between two axes, and else parallel to one. */
Point triangle_in(Wedge wedge, bool prefers_upright)
{
    Point a = wedge.flat, b = wedge.steep;
    int64_t upright = b.x ? a.x / gcd(a.x, b.x) * b.x : 0,
            level = a.y ? a.y / gcd(a.y, b.y) * b.y : 0;
    if (upright && (!level || upright < level || (upright == level && prefers_upright)))
        return (Point){upright / a.x, upright / b.x};
    return level             ? (Point){level / a.y, level / b.y}
           : prefers_upright ? (Point){3, 4}
                             : (Point){4, 3};
}

static bool stand_triangle(const Ring *ring)
{
    Point a = ring->wedge.flat, b = ring->wedge.steep,
          steps = triangle_in(ring->wedge, roll(ring, 2));
    Point corners[2] = {point_scale(a, steps.x), point_scale(b, steps.y)};
    if (MAX(point_reach(corners[0]), point_reach(corners[1])) > COVER_LIMIT)
        return false;
    Point far_side = point_sub(corners[1], corners[0]);
    hang_on_ring(ring, 0, a, far_side);
    hang_on_ring(ring, 1, far_side, point_scale(b, -1));
    for (int i = 0; i < 2; i++) {
        slider_at(ring, i)->base = slider_at(ring, i)->velocity = corners[i];
        slider_at(ring, i)->is_exposed = true;
    }
    return true;
}

/* A longer cycle is a kite: out along the flat direction, up, left, and back along the steep one.
 * Its sides 0 and 3 take further members only if they are axes, which makes it a rectangle. */
enum { SIDES = 4 };

typedef struct {
    int corner[SIDES + 1]; /* as places; the origin is -1 at the start and `count` at the end */
    int64_t need[SIDES];
} Kite;

static Point side_direction(const Ring *ring, int side)
{
    return side == 0   ? ring->wedge.flat
           : side == 3 ? point_scale(ring->wedge.steep, -1)
                       : quarter_turns((Point){1, 0}, side);
}

static void choose_corners(const Ring *ring, Kite *kite)
{
    int count = ring->count, heaviest = 0;
    bool is_free[2] = {ring->wedge.flat.y == 0, ring->wedge.steep.x == 0};
    int shares[SIDES] = {is_free[0] ? 3 - is_free[1] : 0, 2, 2, is_free[1] ? 3 - is_free[0] : 0};
    int total = shares[0] + shares[1] + shares[2] + shares[3], spare = count + 1 - SIDES;
    kite->corner[0] = -1;
    kite->corner[SIDES] = count;
    for (int side = 0, passed = 0; side + 1 < SIDES; side++) {
        passed += shares[side];
        kite->corner[side + 1] =
            side +
            (int)(((int64_t)spare * passed + (ring->dice ? roll(ring, total) : total / 2)) / total);
        kite->corner[side + 1] = MAX(kite->corner[side + 1], kite->corner[side] + 1);
    }
    for (int place = 1; place < count; place++)
        if (ring->members[member_index(ring, place)]->weight >
            ring->members[member_index(ring, heaviest)]->weight)
            heaviest = place;
    /* A corner leaves its subcactus three quadrants instead of two. */
    for (int i = 0, first = roll(ring, 3); i < 3 && roll(ring, 4); i++) {
        int corner = 1 + (first + i) % 3;
        bool is_movable = corner == 2 || is_free[corner / 2];
        if (is_movable && heaviest > kite->corner[corner - 1] &&
            heaviest < kite->corner[corner + 1] &&
            ABS(heaviest - kite->corner[corner]) <= 1 + count / 8) {
            kite->corner[corner] = heaviest;
            break;
        }
    }
}

static int64_t extent_along(const Slider *slider, Point axis)
{
    return MAX(small_dot(slider->bounds.min, axis), small_dot(slider->bounds.max, axis));
}

int corner_lead(Point slanted, Point axis)
{
    int64_t rise = ABS((int64_t)cross(slanted, axis));
    return rise && slanted.x && slanted.y ? (int)((integer_length(slanted) + rise - 1) / rise) : 1;
}

/* Lines up the members between two corners, the first corner at 0. Returns the side's length. */
static int64_t line_up(const Ring *ring, const Kite *kite, int side)
{
    enum { NEAR = 6 };
    Point axis = side_direction(ring, side), back = point_scale(axis, -1);
    int from = kite->corner[side], to = kite->corner[side + 1], near_count = 0;
    if (axis.x && axis.y)
        return 1;
    Slider near[NEAR];
    int64_t position = 0, far_edge = INT64_MIN / 2;
    int lead = from < 0 ? corner_lead(ring->wedge.steep, axis) : slider_at(ring, from)->cover->lead;
    for (int place = from + 1; place < to; place++) {
        Slider *slider = slider_at(ring, place);
        position += MAX(lead, slider->cover->lead);
        lead = slider->cover->lead;
        if (slider_carries(slider))
            position = MAX(position, far_edge + 1 + extent_along(slider, back));
        slider->base = point_scale(axis, position);
        slider->velocity = axis;
        /* The nearest subcacti may interlock; earlier ones count by their bounds alone. */
        for (int i = 0; slider_carries(slider) && i < MIN(near_count, NEAR);) {
            int64_t steps = steps_between(slider, &near[i], 0);
            position += steps;
            slider->base = point_scale(axis, position);
            i = steps ? 0 : i + 1;
        }
        if (slider_carries(slider)) {
            Slider *slot = &near[near_count % NEAR];
            if (near_count >= NEAR)
                far_edge = MAX(far_edge, small_dot(slot->base, axis) + extent_along(slot, axis));
            near_count++;
            *slot = *slider;
            slot->velocity = (Point){0, 0};
        }
    }
    int last_lead =
        to == ring->count ? corner_lead(ring->wedge.flat, axis) : slider_at(ring, to)->cover->lead;
    return position + MAX(lead, last_lead);
}

/* The corners of the least kite whose sides are as long as needed, the origin first and last. */
static bool solve_kite(Wedge wedge, const int64_t need[SIDES], Point corners[SIDES + 1])
{
    Point a = wedge.flat, b = wedge.steep;
    double spread = (double)cross(a, b);
    double least = ((double)need[2] * (double)b.y + (double)need[1] * (double)b.x) / spread;
    if (least > (double)COVER_LIMIT)
        return false;
    int64_t i = MAX(need[0], (int64_t)least), j = need[3];
    for (bool is_settled = false; !is_settled;) {
        j = MAX(j, (need[1] + i * a.y + b.y - 1) / b.y);
        int64_t wanted = (need[2] + j * b.x + a.x - 1) / a.x;
        is_settled = i >= wanted;
        i = MAX(i, wanted);
        if (i * a.x > COVER_LIMIT || j * b.y > COVER_LIMIT)
            return false;
    }
    corners[0] = corners[SIDES] = (Point){0, 0};
    corners[1] = point_scale(a, i);
    corners[2] = (Point){i * a.x, j * b.y};
    corners[3] = point_scale(b, j);
    return true;
}

/* The plain stance grows by two on each side, so that the members in its middle leave both corners.
 */
static bool choose_growth(const Ring *ring, Point growth[SIDES + 1])
{
    int64_t need[SIDES] = {2, 2, 2, 2};
    int way = ring->dice ? 1 + roll(ring, 5) : 0;
    if (way >= 2)
        need[0] = need[1] = need[2] = need[3] = 1;
    if (way == 4 && ring->wedge.flat.y == 0)
        need[1] = need[3] = 0;
    if (way == 5 && ring->wedge.steep.x == 0)
        need[0] = need[2] = 0;
    return solve_kite(ring->wedge, need, growth);
}

static void place_side(const Ring *ring, const Kite *kite, int side, const Point *corners,
                       const Point *growth)
{
    Point axis = side_direction(ring, side), back = point_scale(axis, -1);
    int64_t length = small_dot(point_sub(corners[side + 1], corners[side]), axis);
    int64_t rate = small_dot(point_sub(growth[side + 1], growth[side]), axis);
    for (int place = kite->corner[side] + 1; place < kite->corner[side + 1]; place++) {
        Slider *slider = slider_at(ring, place);
        int64_t position = small_dot(slider->base, axis) + (length - kite->need[side]) / 2;
        slider->base = point_add(corners[side], point_scale(axis, position));
        slider->velocity = point_add(growth[side], point_scale(axis, rate / 2));
        slider->is_exposed = position <= extent_along(slider, back) ||
                             position + extent_along(slider, axis) >= length;
    }
    if (side > 0) {
        Slider *corner = slider_at(ring, kite->corner[side]);
        corner->base = corners[side];
        corner->velocity = growth[side];
        corner->is_exposed = true;
    }
}

static bool stand_kite(const Ring *ring)
{
    Kite kite;
    choose_corners(ring, &kite);
    for (int side = 0; side < SIDES; side++)
        for (int place = kite.corner[side] + 1;
             place <= kite.corner[side + 1] && place < ring->count; place++)
            hang_on_ring(ring, place, side_direction(ring, side),
                         side_direction(ring, side + (place == kite.corner[side + 1])));
    for (int side = 0; side < SIDES; side++) {
        kite.need[side] = line_up(ring, &kite, side);
        if (kite.need[side] > COVER_LIMIT)
            return false;
    }
    Point corners[SIDES + 1], growth[SIDES + 1];
    if (!solve_kite(ring->wedge, kite.need, corners) || !choose_growth(ring, growth))
        return false;
    for (int side = 0; side < SIDES; side++)
        place_side(ring, &kite, side, corners, growth);
    return true;
}

bool stance_of_cycle(const Forms *const *members, int count, Wedge wedge, Random *dice,
                     Slider *sliders)
{
    static const Symmetry quarter_turn[4] = {0, SYMMETRY_SWAP | SYMMETRY_FLIP_X,
                                             SYMMETRY_FLIP_X | SYMMETRY_FLIP_Y,
                                             SYMMETRY_SWAP | SYMMETRY_FLIP_Y};
    Ring ring = {
        .members = members, .sliders = sliders, .count = count, .wedge = wedge, .dice = dice};
    ring.is_reversed = roll(&ring, 2);
    if (!(count == 2 ? stand_triangle(&ring) : stand_kite(&ring)))
        return false;
    Symmetry turn = quarter_turn[wedge.turns];
    for (Slider *slider = sliders; turn && slider < sliders + count; slider++) {
        slider->base = symmetry_apply(turn, slider->base);
        slider->velocity = symmetry_apply(turn, slider->velocity);
        slider->symmetry = symmetry_compose(turn, slider->symmetry);
        slider->bounds = box_turned(slider->bounds, turn);
    }
    return true;
}

/* A member may come no nearer to the origin than it was, or than clears any slanted edge there. */
static int64_t lead_at_origin(const Slider *nearest)
{
    return MIN(point_reach(nearest->base), LONGEST_LEAD);
}

void space_bare_members(Slider *sliders, int count)
{
    Point start = {0, 0};
    for (int first = 0, next = 0; next <= count; next++) {
        Point here = next < count ? sliders[next].base : (Point){0, 0};
        Point after = next + 1 < count ? sliders[next + 1].base : (Point){0, 0};
        if (next < count && !slider_carries(&sliders[next]) && side(start, here, after) == 0)
            continue;
        int gaps = next - first + 1;
        int64_t length = point_reach(point_sub(here, start));
        int64_t lead =
            MAX(first ? sliders[first - 1].cover->lead : lead_at_origin(&sliders[0]),
                next < count ? sliders[next].cover->lead : lead_at_origin(&sliders[count - 1]));
        for (int i = first; length / gaps >= lead && i < next; i++) {
            Point axis = {(here.x - start.x) / length, (here.y - start.y) / length};
            sliders[i].base = point_add(start, point_scale(axis, (i - first + 1) * length / gaps));
        }
        start = here;
        first = next + 1;
    }
}
