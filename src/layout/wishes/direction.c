/* A drawing has a direction if its edges lead that way: those of a rooted tree away from the root,
 * and any others from source to target. Only an edge that closes a directed cycle may lead back. */
#include "base/array.h"
#include "layout/wishes/each.h"

enum { MOST_NAMED = 8 };

static Point step_of(const Point *at, Edge ends)
{
    return point_sub(at[ends.target], at[ends.source]);
}

/* Whether edges that lead ahead go from the target of this one to its source. `mark` is the
 * vertices' latest visit, by the number of the edge. */
static bool closes_cycle(const Request *request, const Point *at, int edge, int *mark, int *queue)
{
    const Graph *graph = request->graph;
    Point ahead = direction_step(request->direction);
    Edge back = ITEMS(request->flows, Edge)[edge];
    queue[0] = back.target;
    for (int next = 0, end = 1; next < end; next++) {
        int v = queue[next];
        for (int i = graph->first[v]; i < graph->first[v + 1]; i++) {
            int w = graph_other_end(graph, graph->incident[i], v);
            bool leads_on = graph->incident[i] < LENGTH(request->flows) &&
                            ITEMS(request->flows, Edge)[graph->incident[i]].target != v &&
                            dot(step_of(at, (Edge){v, w}), ahead) > 0;
            if (leads_on && mark[w] != edge &&
                dot(step_of(at, (Edge){w, back.source}), ahead) >= 0) {
                mark[w] = edge;
                queue[end++] = w;
            }
        }
    }
    return mark[back.source] == edge;
}

/* Returns their number. `first` receives the first MOST_NAMED of them. */
static int count_strays(const Request *request, const Point *at, int *first)
{
    /* Once this many are known, nobody needs the exact count, which can take quadratic time. */
    enum { MOST_TRACED = 100 };
    const Graph *graph = request->graph;
    g_autofree int *mark = ints_filled(graph->vertex_count, -1);
    g_autofree int *queue = NEW_ARRAY(int, graph->vertex_count + 1);
    int count = 0;
    for (int e = 0; e < LENGTH(request->flows); e++) {
        Edge flow = ITEMS(request->flows, Edge)[e];
        Wide lead = dot(step_of(at, flow), direction_step(request->direction));
        bool may_be_level = request->ranking && request->ranking->span[e] == 0;
        if (flow.source == flow.target || lead > 0 || (lead == 0 && may_be_level) ||
            (count < MOST_TRACED && closes_cycle(request, at, e, mark, queue)))
            continue;
        if (count < MOST_NAMED)
            first[count] = e;
        count++;
    }
    return count;
}

char *find_direction_breach(const Request *request, const Drawing *drawing)
{
    const char *way = names_at(direction_names(), (int)request->direction);
    /* The option is about levels, also where edges have no direction. */
    if (request->by_option & WISH_DIRECTION && !drawing->has_levels &&
        !(request_has(request, WISH_SCALE) && is_rooted_forest(request)))
        return g_strdup_printf(
            "--direction and --spacing need --layout tidy or levels; the layout is %s",
            drawing->layout);
    int strays[MOST_NAMED], count = count_strays(request, drawing->at, strays);
    if (count == 0)
        return NULL;
    /* In levels they are few, and the author has to know each. */
    int named = drawing->has_levels ? MIN(count, MOST_NAMED) : 1;
    GString *text = g_string_new("");
    g_string_printf(text, "the direction is %s, but in the %s layout %d edge%s another way%s", way,
                    drawing->layout, count, count == 1 ? " points" : "s point",
                    named == count && drawing->has_levels ? ":" : ", such as");
    for (int i = 0; i < named; i++) {
        g_autofree char *name = graph_edge_name(request->graph, strays[i]);
        g_string_append_printf(text, "%s %s", i ? "," : "", name);
    }
    return g_string_free(text, FALSE);
}

char *find_levels_breach(const Request *request, const Drawing *drawing)
{
    if (drawing->has_levels)
        return NULL;
    if (drawing->growth_scale)
        return g_strdup_printf("this %s is not in levels",
                               is_rooted_forest(request) ? "tree" : "graph");
    if (is_rooted_forest(request))
        return g_strdup_printf("this tree is too wide for levels; using the %s layout",
                               drawing->layout);
    return g_strdup_printf(
        "no drawing in levels was found, so the %s layout is used, and the direction "
        "%s may not hold",
        drawing->layout, names_at(direction_names(), (int)request->direction));
}

int find_hanging_symmetry(const Request *request, const Point *at, int *strays)
{
    int top = request_top(request), n = request->graph->vertex_count;
    int raising = top >= 0 ? find_raising_symmetry(at, NULL, n, top) : -1, best = raising;
    *strays = 0;
    for (int symmetry = 0; request_has(request, WISH_DIRECTION) && symmetry < SYMMETRY_COUNT;
         symmetry++) {
        if (top >= 0 && symmetry != raising)
            continue;
        int count = 0;
        for (int e = 0; e < LENGTH(request->flows); e++)
            count +=
                symmetry_apply((Symmetry)symmetry, step_of(at, ITEMS(request->flows, Edge)[e])).y >=
                0;
        if (top >= 0 || best < 0 || count < *strays) {
            best = symmetry;
            *strays = count;
        }
    }
    return best;
}

void turn_to_direction(const Request *request, Drawing *drawing)
{
    g_autofree Point *turned = NEW_ARRAY(Point, drawing->point_count);
    for (int v = 0; v < drawing->point_count; v++)
        turned[v] = symmetry_apply(symmetry_from_down(request->direction), drawing->at[v]);
    /* The root leaves the top only for a direction that then holds. */
    int strays[MOST_NAMED];
    if (request_has(request, WISH_ROOT) && count_strays(request, turned, strays) > 0)
        return;
    SWAP(Point *, drawing->at, turned);
    drawing->direction = request->direction;
}
