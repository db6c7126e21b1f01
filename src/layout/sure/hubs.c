/* Put two hubs at (0, ±h), and the members of their bundle on the x axis, at the legs of right
 * triangles on h. Then each has an integer distance from both hubs, and from the others. There are
 * many such legs if h has many divisors.
 *
 * So the rest of the graph is drawn first. In it, each bundle is an edge between its hubs, which
 * gives its axis a Pythagorean direction, and two spacers, which keep room beside that edge. The
 * drawing is then multiplied by the factor that gives the members the most room for its size. */
#include "layout/sure/hubs.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/weights.h"
#include "layout/sure/bundles.h"
#include "layout/sure/legs.h"

/* In halves of the distance between the hubs: how far a bundle reaches at most, since beyond that
 * its edges lie too flat; and the share of the free space that it takes. */
static const double MOST_REACH = 1.5, FREE_SHARE = 0.8;

/* Where a bundle goes, in the drawing of the rest. Its sides are left and right of the way from its
 * first hub to its second. */
typedef struct {
    const Bundle *bundle;
    int hub[2], first_spacer;
    Point step;    /* from hub to hub, without a common divisor */
    int64_t steps; /* how many of those */
    LegLimits limits[2];
    bool has_middle; /* a member stands between the hubs */
} Site;

typedef struct {
    const Graph *graph;
    Site *sites;
    int site_count;
    int *number; /* per vertex: its number in the rest; -1 for a member */
    Graph *rest;
    Point *rest_at;
} HubAssembly;

static void make_rest(HubAssembly *assembly, const GArray *bundles)
{
    const Graph *graph = assembly->graph;
    int *number = assembly->number, count = 0;
    for (int b = 0; b < LENGTH(bundles); b++) {
        const GArray *members = ITEMS(bundles, Bundle)[b].members;
        for (int i = 0; i < LENGTH(members); i++)
            number[ITEMS(members, int)[i]] = -1;
    }
    for (int v = 0; v < graph->vertex_count; v++)
        number[v] = number[v] < 0 ? -1 : count++;
    g_autoptr(GArray) edges = ARRAY_OF(Edge);
    for (int e = 0; e < graph->edge_count; e++) {
        Edge edge = {number[graph->edges[e].source], number[graph->edges[e].target]};
        if (edge.source >= 0 && edge.target >= 0)
            g_array_append_val(edges, edge);
    }
    for (int b = 0; b < LENGTH(bundles); b++, count += 2) {
        const Bundle *bundle = &ITEMS(bundles, Bundle)[b];
        int u = number[bundle->hub[0]], v = number[bundle->hub[1]];
        assembly->sites[b] = (Site){.bundle = bundle, .hub = {u, v}, .first_spacer = count};
        Edge added[] = {{u, count}, {v, count}, {u, count + 1}, {v, count + 1}, {u, v}};
        g_array_append_vals(edges, added, G_N_ELEMENTS(added) - bundle->has_edge);
    }
    assembly->rest = graph_of_edges(count, ITEMS(edges, Edge), LENGTH(edges));
}

static bool is_own(const Site *site, int vertex)
{
    return vertex == site->first_spacer || vertex == site->first_spacer + 1;
}

/* As seen from the site: its hubs are at (∓1, 0), and its left side has a positive y. */
static Spot seen_from(const Site *site, const Spot *at, int vertex)
{
    Spot half = spot_scale(spot_sub(at[site->hub[1]], at[site->hub[0]]), 0.5);
    Spot offset = spot_sub(at[vertex], spot_add(at[site->hub[0]], half));
    return spot_scale(spot_turn_back(offset, half), 1 / spot_dot(half, half));
}

/* A triangle on the hubs grows until it meets a vertex, or its tip meets an edge. */
static void measure_free_space(const Site *site, const Graph *rest, const Spot *at, double tip[2])
{
    tip[0] = tip[1] = INFINITY;
    for (int e = 0; e < rest->edge_count; e++) {
        int ends[2] = {rest->edges[e].source, rest->edges[e].target}, at_hubs = 0;
        if (is_own(site, ends[0]) || is_own(site, ends[1]))
            continue;
        Spot seen[2];
        for (int i = 0; i < 2; i++) {
            seen[i] = seen_from(site, at, ends[i]);
            if (ends[i] == site->hub[0] || ends[i] == site->hub[1])
                at_hubs++;
            else if (fabs(seen[i].x) < 1)
                tip[seen[i].y < 0] =
                    fmin(tip[seen[i].y < 0], fabs(seen[i].y) / (1 - fabs(seen[i].x)));
        }
        if (at_hubs == 2 || seen[0].x * seen[1].x >= 0)
            continue;
        double y = seen[0].y + (seen[1].y - seen[0].y) * seen[0].x / (seen[0].x - seen[1].x);
        tip[y < 0] = fmin(tip[y < 0], fabs(y));
    }
}

/* The sides get members by their room. No strand may cross an edge between the hubs. */
static void share_members(Site *site)
{
    const Bundle *bundle = site->bundle;
    int count = LENGTH(bundle->members);
    site->has_middle = !bundle->has_edge && count % 2 == 1;
    count -= site->has_middle;
    LegLimits *limits = site->limits;
    double fair = count * limits[0].most_spread / (limits[0].most_spread + limits[1].most_spread);
    limits[0].count = bundle->has_edge ? 0 : (int)lround(fair);
    for (int i = 0; bundle->has_edge && i < LENGTH(bundle->breaks); i++)
        if (fabs(ITEMS(bundle->breaks, int)[i] - fair) < fabs(limits[0].count - fair))
            limits[0].count = ITEMS(bundle->breaks, int)[i];
    limits[1].count = count - limits[0].count;
    limits[0].first_share = limits[1].first_share = bundle->has_edge || site->has_middle ? 1 : 0.5;
}

/* The spacers move to the ends of the bundle, where they keep later bundles away. */
static void survey_site(Site *site, const HubAssembly *assembly, Spot *at)
{
    Point between = point_sub(assembly->rest_at[site->hub[1]], assembly->rest_at[site->hub[0]]);
    double tip[2];
    measure_free_space(site, assembly->rest, at, tip);
    Spot middle = spot_along(at[site->hub[0]], spot_of(between), 0.5);
    for (int side = 0; side < 2; side++) {
        double reach = fmin(MOST_REACH, FREE_SHARE * tip[side]);
        site->limits[side].most_spread = asinh(reach);
        at[site->first_spacer + side] =
            spot_along(middle, spot_of(quarter_turns(between, 1 + 2 * side)), reach / 2);
    }
    share_members(site);
}

/* The spacers have done their job, and without them the rest may fit a coarser grid. */
static void settle_rest(HubAssembly *assembly)
{
    int count = assembly->sites->first_spacer;
    Point *at = assembly->rest_at;
    if (count == 2)
        at[1] = point_add(at[0], (Point){0, 1});
    reduce_drawing(at, count, true);
    for (Site *site = assembly->sites; site < assembly->sites + assembly->site_count; site++) {
        Point between = point_sub(at[site->hub[1]], at[site->hub[0]]);
        site->steps = gcd(between.x, between.y);
        site->step = (Point){between.x / site->steps, between.y / site->steps};
    }
}

static double half_distance(const Site *site)
{
    return (double)site->steps * spot_length(spot_of(site->step)) / 2;
}

/* Returns the least clearance of the members, in steps of the rest; 0 if they have no places. */
static double place_members(const Site *site, int64_t factor, Point first_hub, Point *at)
{
    const int *members = ITEMS(site->bundle->members, int);
    int64_t height = factor * site->steps / 2;
    if (factor * site->steps % 2)
        return 0;
    Point middle = point_add(first_hub, point_scale(site->step, height));
    g_autoptr(GArray) legs =
        list_legs(height, fmax(site->limits[0].most_spread, site->limits[1].most_spread));
    g_autofree int64_t *chosen = NEW_ARRAY(int64_t, LENGTH(site->bundle->members));
    int left = site->limits[0].count;
    double gap = INFINITY;
    if (site->has_middle)
        at[members[left]] = middle;
    for (int side = 0; side < 2 && gap > 0; side++) {
        gap = fmin(gap, choose_legs(legs, site->limits[side], chosen));
        Point outward = quarter_turns(site->step, 1 + 2 * side);
        for (int i = 0; i < site->limits[side].count; i++)
            at[members[side ? left + site->has_middle + i : left - 1 - i]] =
                point_add(middle, point_scale(outward, chosen[i]));
    }
    return gap * half_distance(site);
}

/* Returns the least clearance of any member, as above. */
static double assemble(const HubAssembly *assembly, int64_t factor, Point *at)
{
    for (int v = 0; v < assembly->graph->vertex_count; v++)
        if (assembly->number[v] >= 0)
            at[v] = point_scale(assembly->rest_at[assembly->number[v]], factor);
    double least = INFINITY;
    for (int b = 0; b < assembly->site_count && least > 0; b++) {
        const Site *site = &assembly->sites[b];
        least = fmin(least, place_members(site, factor, at[site->bundle->hub[0]], at));
    }
    return least;
}

/* With evenly spaced members, which no factor can better. */
static double ideal_clearance(const HubAssembly *assembly)
{
    double least = INFINITY;
    for (const Site *site = assembly->sites; site < assembly->sites + assembly->site_count; site++)
        least = fmin(least, (site->limits[0].most_spread + site->limits[1].most_spread) *
                                half_distance(site) / (LENGTH(site->bundle->members) - 1));
    return least;
}

static int compare_factors(const void *a, const void *b)
{
    int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;
    return (first > second) - (first < second);
}

/* Those that make the distance between the hubs of the largest bundle rich, the least first. */
static GArray *list_factors(const HubAssembly *assembly)
{
    /* A bundle may stand out of the rest, by less than its side at either end. */
    Box box = box_of_points(assembly->rest_at, assembly->sites->first_spacer);
    int64_t side = point_reach(box_size(box_including(box, (Point){0, 0})));
    GArray *factors = list_rich_numbers(COORDINATE_LIMIT / 4 / MAX(1, side));
    for (int i = 0; i < LENGTH(factors); i++)
        ITEMS(factors, int64_t)[i] /= gcd(ITEMS(factors, int64_t)[i], assembly->sites->steps);
    g_array_sort(factors, compare_factors);
    return factors;
}

static Point *assemble_best(const HubAssembly *assembly)
{
    int n = assembly->graph->vertex_count;
    g_autoptr(GArray) factors = list_factors(assembly);
    g_autofree Point *at = NEW_ARRAY(Point, n), *best = NEW_ARRAY(Point, n);
    double least_cost = INFINITY, ideal = ideal_clearance(assembly);
    for (int i = 0; i < LENGTH(factors); i++) {
        int64_t factor = ITEMS(factors, int64_t)[i];
        double size_cost = SMALL_GRID.side * log((double)factor);
        if (size_cost - log(ideal) >= least_cost)
            break;
        if (i > 0 && factor == ITEMS(factors, int64_t)[i - 1])
            continue;
        double clearance = assemble(assembly, factor, at);
        if (clearance > 0 && size_cost - log(clearance) < least_cost) {
            least_cost = size_cost - log(clearance);
            SWAP(Point *, at, best);
        }
    }
    if (isinf(least_cost))
        return NULL;
    reduce_drawing(best, n, true);
    /* Free space was measured with real numbers, which may fail in a very tight rest. */
    return find_contact(best, assembly->graph).kind ? NULL : g_steal_pointer(&best);
}

Point *draw_with_bundles(const Graph *graph, DrawRest *draw_rest, const void *context)
{
    g_autoptr(GArray) bundles = find_bundles(graph);
    if (!bundles->len)
        return NULL;
    g_autofree Site *sites = NEW_ARRAY(Site, LENGTH(bundles));
    g_autofree int *number = NEW_ARRAY(int, graph->vertex_count);
    HubAssembly assembly = {
        .graph = graph, .sites = sites, .site_count = LENGTH(bundles), .number = number};
    make_rest(&assembly, bundles);
    g_autoptr(Graph) rest = assembly.rest;
    g_autofree Point *rest_at = draw_rest(context, rest);
    if (!rest_at)
        return NULL;
    assembly.rest_at = rest_at;
    g_autofree Spot *spots = sketch_of_points(rest_at, rest->vertex_count);
    for (int b = 0; b < assembly.site_count; b++)
        survey_site(&sites[b], &assembly, spots);
    settle_rest(&assembly);
    return assemble_best(&assembly);
}
