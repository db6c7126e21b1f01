/* Blocks that carry something get a sector each, and keep inside them and outside the square that
 * holds the leaves. So each is tested against three obstacles, however many blocks there are. */
#include "layout/compact/assembly.h"
#include "layout/triples.h"

#include "base/array.h"
#include "base/sort.h"

#include <math.h>

/* The directions that the opening leaves, counter-clockwise, with one of its edges at either end.
 */
static GArray *open_directions(Opening opening, int64_t reach)
{
    static const struct {
        int first_quadrant, quadrants;
    } spans[] = {[OPENING_RAY] = {2, 4},
                 [OPENING_QUADRANT] = {3, 3},
                 [OPENING_HALF] = {3, 2},
                 [OPENING_NONE] = {2, 4}};
    g_autoptr(GArray) circle = directions_within(reach);
    int quarter = LENGTH(circle) / 4;
    GArray *open = ARRAY_OF(Point);
    for (int i = 0; i <= spans[opening].quadrants * quarter; i++)
        g_array_append_val(
            open,
            ITEMS(circle, Point)[(spans[opening].first_quadrant * quarter + i) % LENGTH(circle)]);
    return open;
}

static int quadrant_of(Point direction)
{
    return direction.y > 0   ? direction.x <= 0
           : direction.y < 0 ? 2 + (direction.x >= 0)
                             : 2 * (direction.x < 0);
}

static Wedge wedge_between(Point first, Point last)
{
    int turns = quadrant_of(first);
    return (Wedge){quarter_turns(first, -turns), quarter_turns(last, -turns), turns};
}

typedef struct {
    Assembly *assembly;
    GArray *directions;
    bool *is_taken;
    int heavy_count;   /* the parts before the leaves */
    int *part_in;      /* per sector */
    int *border;       /* the direction at which each sector starts, and the last one ends */
    int *first, *last; /* per sector: the directions of its wedge */
} Hub;

static void hub_clear(Hub *hub)
{
    g_clear_pointer(&hub->directions, g_array_unref);
    g_free(hub->is_taken);
    g_free(hub->part_in);
    g_free(hub->border);
    g_free(hub->first);
    g_free(hub->last);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Hub, hub_clear)

/* A stride near the golden ratio puts the heaviest parts far apart. */
static void order_sectors(Hub *hub)
{
    static const double golden_share = 0.382;
    int count = hub->heavy_count, stride = MAX(1, (int)(golden_share * count));
    while (gcd(stride, count) != 1)
        stride++;
    for (int part = 0; part < count; part++)
        hub->part_in[((int64_t)part * stride + count / 2) % count] = part;
}

static double breadth_of(const Part *part)
{
    double area = 0;
    for (int i = 0; i < part->count; i++)
        area += forms_area(part->members[i]);
    return sqrt(area);
}

/* A cycle gets some to choose from, since the size of a triangle varies wildly with them. */
static int fewest_directions(const Part *part)
{
    return part->count == 1 ? 2 : 8;
}

/* Each sector gets the fewest directions that it needs, and of the rest a share by its breadth. */
static bool draw_borders(Hub *hub)
{
    const Part *parts = hub->assembly->parts;
    int spare = LENGTH(hub->directions) - 1, needed = 0;
    double total = 0, passed = 0;
    for (int part = 0; part < hub->heavy_count; part++) {
        spare -= fewest_directions(&parts[part]);
        total += breadth_of(&parts[part]);
    }
    if (spare < hub->heavy_count)
        return false;
    for (int sector = 0; sector < hub->heavy_count; sector++) {
        const Part *part = &parts[hub->part_in[sector]];
        needed += fewest_directions(part);
        passed += breadth_of(part);
        hub->border[sector + 1] = needed + (int)lround(spare * passed / total);
    }
    return true;
}

static int shortest_between(const Point *directions, int from, int to)
{
    int best = from;
    for (int i = from; i <= to; i++)
        if (point_reach(directions[i]) < point_reach(directions[best]))
            best = i;
    return best;
}

/* Roughly the length of the smallest cycle between two directions. */
static double cycle_length_in(Wedge wedge, int members)
{
    double flat = (double)point_reach(wedge.flat), steep = (double)point_reach(wedge.steep);
    if (members == 2)
        return flat * (double)triangle_in(wedge, true).x;
    return fmax(flat, steep) + members * flat * steep / (double)cross(wedge.flat, wedge.steep);
}

static void choose_cycle_wedge(const Point *directions, int members, int *first, int *last)
{
    enum { MOST_TRIED = 24 };
    int middle = (*first + *last) / 2, low = MAX(*first, middle - MOST_TRIED / 2),
        high = MIN(*last, middle + MOST_TRIED / 2);
    double least = INFINITY;
    for (int a = low; a < high; a++) {
        /* A wedge may end on an axis, but not pass it. */
        for (int b = a + 1;
             b <= high && (b == a + 1 || (directions[b - 1].x && directions[b - 1].y)); b++) {
            double length = cycle_length_in(wedge_between(directions[a], directions[b]), members);
            if (length < least) {
                least = length;
                *first = a;
                *last = b;
            }
        }
    }
}

/* Returns how many directions the wedge takes. It stays off the sector's borders. */
static int choose_wedge(Hub *hub, int sector)
{
    const Point *directions = ITEMS(hub->directions, Point);
    int low = hub->border[sector], high = hub->border[sector + 1],
        members = hub->assembly->parts[hub->part_in[sector]].count;
    int margin = MAX(1, (high - low) / (members > 1 ? 6 : 4)), first = low + margin,
        last = high - margin;
    if (members > 1)
        choose_cycle_wedge(directions, members, &first, &last);
    else
        first = last = shortest_between(directions, first, last);
    hub->first[sector] = first;
    hub->last[sector] = last;
    for (int i = first; i <= last; i++)
        hub->is_taken[i] = true;
    return last - first + 1;
}

/* False if these directions are too few. */
static bool share_directions(Hub *hub, int64_t reach)
{
    const Assembly *assembly = hub->assembly;
    g_clear_pointer(&hub->directions, g_array_unref);
    hub->directions = open_directions(assembly->opening, reach);
    if (!draw_borders(hub))
        return false;
    g_free(hub->is_taken);
    hub->is_taken = NEW_ARRAY(bool, LENGTH(hub->directions));
    int spare = LENGTH(hub->directions) - 2;
    for (int sector = 0; sector < hub->heavy_count; sector++)
        spare -= choose_wedge(hub, sector);
    return spare >= assembly->part_count - hub->heavy_count;
}

/* The leaves take the shortest free directions, and go out to the edge of their square. */
static Box place_leaves(Hub *hub)
{
    Assembly *assembly = hub->assembly;
    const Point *directions = ITEMS(hub->directions, Point);
    g_autofree Keyed *free_directions = NEW_ARRAY(Keyed, hub->directions->len);
    int count = 0, leaves = assembly->part_count - hub->heavy_count;
    for (int i = 1; i < LENGTH(hub->directions) - 1; i++)
        if (!hub->is_taken[i])
            free_directions[count++] = (Keyed){(uint64_t)point_reach(directions[i]), i};
    sort_keyed(free_directions, count);
    Box box = {{0, 0}, {0, 0}};
    for (int i = 0; i < leaves; i++) {
        Point leaf =
            point_scale(directions[free_directions[i].index],
                        (int64_t)(free_directions[leaves - 1].key / free_directions[i].key));
        assembly->placements[assembly->parts[hub->heavy_count + i].first] =
            (Placement){.x = (int32_t)leaf.x, .y = (int32_t)leaf.y};
        box = box_including(box, leaf);
    }
    return box;
}

bool assemble_hub(Assembly *assembly)
{
    enum { STANCES_TRIED = 6 };
    g_auto(Hub) hub = {.assembly = assembly};
    while (hub.heavy_count < assembly->part_count && assembly->parts[hub.heavy_count].weight > 1)
        hub.heavy_count++;
    hub.part_in = NEW_ARRAY(int, hub.heavy_count);
    hub.border = NEW_ARRAY(int, hub.heavy_count + 1);
    hub.first = NEW_ARRAY(int, hub.heavy_count);
    hub.last = NEW_ARRAY(int, hub.heavy_count);
    order_sectors(&hub);
    int64_t reach = 4 + assembly->part_count / 2;
    while (!share_directions(&hub, reach)) {
        reach += 1 + reach / 4;
        if (reach > COVER_LIMIT / 4)
            return false;
    }

    assembly_restart(assembly, INFINITY);
    Obstacles *reserved = &assembly->reserved;
    assembly->bounds = place_leaves(&hub);
    reserved->boxes[0] = assembly->bounds;
    const Point *directions = ITEMS(hub.directions, Point);
    for (int sector = 0; sector < hub.heavy_count; sector++) {
        assembly->placed.box_count = assembly->placed.wall_count = reserved->wall_count = 0;
        reserved->box_count = 1;
        obstacles_add_ray(reserved, directions[hub.border[sector]]);
        obstacles_add_ray(reserved, directions[hub.border[sector + 1]]);
        if (!assembly_add(
                assembly, &assembly->parts[hub.part_in[sector]],
                wedge_between(directions[hub.first[sector]], directions[hub.last[sector]]),
                STANCES_TRIED))
            return false;
    }
    return true;
}
