/* The smallest square for a star. Each leaf needs a direction of its own, so a square holds as many
 * leaves as there are primitive vectors that stay inside it. That count depends on where the centre
 * is; a sweep over the centre's x, with a tree over its y, finds the best place exactly. */
#include "layout/compact/known.h"
#include "layout/triples.h"

#include "base/array.h"
#include "base/sort.h"

#include <math.h>

/* A tree of sums over steps in y; its root knows the highest level that they reach. */
typedef struct {
    int sum, peak;
} Steps;

static void combine(Steps *tree, size_t node)
{
    Steps left = tree[2 * node], right = tree[2 * node + 1];
    tree[node] = (Steps){left.sum + right.sum, MAX(left.peak, left.sum + right.peak)};
}

/* With the centre at c in the lower half of a side, a leg fits `fits` ways (forwards, backwards)
 * while c < `changes_at`, and `change` more from there on. */
typedef struct {
    int fits, change;
    int64_t changes_at;
} Leg;

static Leg leg_in(int64_t side, int64_t length)
{
    return length <= side / 2 ? (Leg){1, 1, length} : (Leg){1, -1, side - length + 1};
}

typedef struct {
    Steps *tree;
    size_t width;
    int64_t side;
    int level_at_zero;
} LeafCount;

static void add_step(LeafCount *tally, int64_t position, int step, bool updates_tree)
{
    if (position > tally->side / 2)
        return;
    size_t node = tally->width + (size_t)position;
    tally->tree[node].sum += step;
    tally->tree[node].peak = tally->tree[node].sum;
    for (size_t parent = node / 2; updates_tree && parent > 0; parent /= 2)
        combine(tally->tree, parent);
}

static void add_leg(LeafCount *tally, int64_t length, int weight, bool updates_tree)
{
    Leg leg = leg_in(tally->side, length);
    tally->level_at_zero += weight * leg.fits;
    add_step(tally, leg.changes_at, weight * leg.change, updates_tree);
}

static void rebuild(LeafCount *tally)
{
    for (size_t node = tally->width - 1; node > 0; node--)
        combine(tally->tree, node);
}

static int64_t peak_position(const LeafCount *tally)
{
    size_t node = 1;
    while (node < tally->width) {
        Steps left = tally->tree[2 * node];
        node = 2 * node + (left.sum + tally->tree[2 * node + 1].peak >= left.peak);
    }
    return MIN((int64_t)(node - tally->width), tally->side / 2);
}

/* If some centre lets `leaves` directions fit, sets the most central such one. Returns about how
 * many fit at best, and at least `leaves` exactly if there is one. */
static int find_centre(const GArray *triples, int64_t side, int leaves, Point *centre)
{
    LeafCount tally = {.width = (size_t)1 << g_bit_storage((gulong)side / 2), .side = side};
    g_autofree Steps *tree = NEW_ARRAY(Steps, 2 * (int)tally.width);
    tally.tree = tree;
    /* One event for each triple, one for the axis, and one for the end. */
    g_autofree Keyed *events = NEW_ARRAY(Keyed, LENGTH(triples) + 2);
    int count = 0;
    add_leg(&tally, 1, 1, false);
    tally.level_at_zero++;
    events[count++] = (Keyed){1, -1};
    for (int i = 0; i < LENGTH(triples); i++) {
        Point legs = ITEMS(triples, Point)[i];
        if (point_reach(legs) > side)
            continue;
        add_leg(&tally, legs.y, 1, false);
        if (leg_in(side, legs.x).changes_at <= side / 2)
            events[count++] = (Keyed){(uint64_t)leg_in(side, legs.x).changes_at, i};
    }
    rebuild(&tally);
    sort_keyed(events, count);
    events[count] = (Keyed){(uint64_t)side / 2 + 1, -1};

    int most = 0;
    for (int i = 0, hopeless = 0; i <= count; i++) {
        int level = tally.level_at_zero + tree[1].peak;
        int fitting = !hopeless && (i == 0 || events[i].key != events[i - 1].key) ? level : 0;
        /* An event adds at most two. Far from the goal, many go in before the tree is mended. */
        if (!hopeless && (size_t)MAX(0, leaves - level) > 4 + tally.width / 128)
            hopeless = MIN((leaves - level - 1) / 2, count - i);
        most = MAX(most, fitting);
        if (fitting >= leaves)
            *centre = (Point){(int64_t)events[i].key - 1, peak_position(&tally)};
        if (events[i].index < 0) {
            tally.level_at_zero++; /* the direction (-1, 0) */
        } else {
            Point legs = ITEMS(triples, Point)[events[i].index];
            add_leg(&tally, legs.y, leg_in(side, legs.x).change, !hopeless);
        }
        if (hopeless && --hopeless == 0)
            rebuild(&tally);
    }
    return most;
}

/* The side that suffices with the centre in the middle. */
static int64_t centred_side(int leaves)
{
    int needed = (leaves - 1) / 4;
    for (int64_t reach = 4 + 5 * (int64_t)needed / 2; needed > 0; reach *= 2) {
        g_autoptr(GArray) triples = triples_within(reach);
        if (LENGTH(triples) < needed)
            continue;
        g_autofree Keyed *order = NEW_ARRAY(Keyed, triples->len);
        for (int i = 0; i < LENGTH(triples); i++)
            order[i].key = (uint64_t)point_reach(ITEMS(triples, Point)[i]);
        sort_keyed(order, LENGTH(triples));
        return 2 * (int64_t)order[needed - 1].key;
    }
    return 2;
}

/* The largest multiple of a direction that stays in the box; 0 if none does. */
static int64_t largest_multiple(Point direction, Box box)
{
    int64_t along_x =
        direction.x ? (direction.x > 0 ? box.max.x : box.min.x) / direction.x : INT64_MAX;
    int64_t along_y =
        direction.y ? (direction.y > 0 ? box.max.y : box.min.y) / direction.y : INT64_MAX;
    return MIN(along_x, along_y);
}

static GArray *place_leaves(GArray *triples, Box box, int leaves)
{
    g_array_append_vals(triples, &(Point){1, 0}, 1);
    sort_by_angle(ITEMS(triples, Point), LENGTH(triples));
    GArray *fitting = ARRAY_OF(Point);
    for (int turns = 0; turns < 4; turns++) {
        for (int i = 0; i < LENGTH(triples); i++) {
            Point direction = quarter_turns(ITEMS(triples, Point)[i], turns);
            int64_t multiple = largest_multiple(direction, box);
            if (multiple > 0)
                g_array_append_vals(fitting, (Point[]){point_scale(direction, multiple)}, 1);
        }
    }
    /* Spare directions are left out at even intervals. */
    for (int i = 0; i < leaves; i++)
        ITEMS(fitting, Point)[i] = ITEMS(fitting, Point)[(int64_t)i * LENGTH(fitting) / leaves];
    return g_array_set_size(fitting, (guint)leaves);
}

GArray *smallest_star(int leaves)
{
    int64_t enough = centred_side(leaves), too_small = 1;
    Point centre = {enough / 2, enough / 2};
    g_autoptr(GArray) triples = triples_within(enough);
    /* The count grows about in proportion to the side, which says where to try next. */
    for (int64_t side = enough - 1; enough - too_small > 1;) {
        int most = find_centre(triples, side, leaves, &centre);
        if (most >= leaves)
            enough = side;
        else
            too_small = side;
        int64_t step = llround((leaves - 0.5 - most) * (double)side / most);
        side = CLAMP(side + step, too_small + 1, enough - 1);
    }
    return place_leaves(
        triples, (Box){{-centre.x, -centre.y}, {enough - centre.x, enough - centre.y}}, leaves);
}
