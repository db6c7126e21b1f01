#include "layout/request.h"

#include "base/array.h"

void request_clear(Request *request)
{
    g_clear_pointer(&request->graph, graph_unref);
    g_clear_pointer(&request->outer, g_array_unref);
    g_clear_pointer(&request->flows, g_array_unref);
    g_clear_pointer(&request->ranking, ranking_free);
    g_clear_pointer(&request->precedent, precedent_free);
    g_clear_pointer(&request->cactus, cactus_free);
    g_clear_pointer(&request->polyhedron, cubic_map_free);
}

GArray *list_outside(const Request *request)
{
    GArray *outside =
        request_has(request, WISH_OUTER) ? g_array_copy(request->outer) : ARRAY_OF(int);
    int top = request_top(request);
    for (int i = 0; i < LENGTH(outside); i++)
        top = ITEMS(outside, int)[i] == top ? -1 : top;
    return top < 0 ? outside : g_array_append_val(outside, top);
}

typedef struct {
    int part, rank;
} Membership;

static void share_out_outer(const GArray *outer, const Membership *membership, Request *parts)
{
    for (int i = 0; i < LENGTH(outer); i++) {
        Membership own = membership[ITEMS(outer, int)[i]];
        Request *part = &parts[own.part];
        part->outer = g_array_append_val(part->outer ? part->outer : ARRAY_OF(int), own.rank);
        part->stated |= WISH_OUTER;
    }
}

static void share_out_flows(const GArray *flows, const Membership *membership, Request *parts)
{
    for (const Edge *flow = ITEMS(flows, Edge); flow < ITEMS(flows, Edge) + LENGTH(flows); flow++) {
        Request *part = &parts[membership[flow->source].part];
        if (flow->source == flow->target)
            continue;
        Edge own = {membership[flow->source].rank, membership[flow->target].rank};
        part->flows = g_array_append_val(part->flows ? part->flows : ARRAY_OF(Edge), own);
        part->stated |= WISH_DIRECTION;
    }
}

static void share_out_regions(const Graph *graph, const Membership *membership, Request *parts)
{
    g_autofree int *latest_region = ints_filled(graph->vertex_count, -1); /* per part */
    for (int r = 0; r < LENGTH(graph->regions); r++) {
        const GArray *vertices = ITEMS(graph->regions, Region)[r].vertices;
        for (int i = 0; i < LENGTH(vertices); i++) {
            Membership own = membership[ITEMS(vertices, int)[i]];
            Graph *part = parts[own.part].graph;
            if (latest_region[own.part] != r)
                graph_add_region(part, (Region){.vertices = ARRAY_OF(int)});
            latest_region[own.part] = r;
            Region *last = &ITEMS(part->regions, Region)[LENGTH(part->regions) - 1];
            g_array_append_val(last->vertices, own.rank);
        }
    }
}

Components request_split(const Request *request)
{
    const Graph *graph = request->graph;
    Parts parts = graph_components(graph);
    Components components = {parts, NEW_ARRAY(Request, parts.count), -1};
    g_autofree Membership *membership = NEW_ARRAY(Membership, graph->vertex_count);
    g_autofree int *rank = ints_filled(graph->vertex_count, -1);
    for (int p = 0; p < parts.count; p++) {
        const int *members = part_members(&parts, p);
        for (int i = 0; i < part_size(&parts, p); i++)
            membership[members[i]] = (Membership){p, i};
        Request *own = &components.requests[p];
        *own = (Request){.graph = graph_induced(graph, members, part_size(&parts, p), rank),
                         .reporter = request->reporter,
                         .settings = request->settings,
                         .stated = request->stated & WISH_EMBEDDING,
                         .binding = request->binding,
                         .allowed = request->allowed,
                         .nesting = request->nesting,
                         .root = -1};
        own->cactus = cactus_new(own->graph, NULL, 0);
        own->settings.aspect = parts.count == 1 ? request->settings.aspect : 1;
    }
    if (request_has(request, WISH_ROOT)) {
        components.rooted = membership[request->root].part;
        components.requests[components.rooted].root = membership[request->root].rank;
        components.requests[components.rooted].stated |= WISH_ROOT;
    }
    if (request_has(request, WISH_OUTER))
        share_out_outer(request->outer, membership, components.requests);
    if (request_has(request, WISH_DIRECTION))
        share_out_flows(request->flows, membership, components.requests);
    share_out_regions(graph, membership, components.requests);
    return components;
}

void components_clear(Components *components)
{
    for (int p = 0; p < components->parts.count; p++)
        request_clear(&components->requests[p]);
    g_free(components->requests);
    parts_clear(&components->parts);
}

Drawing *blank_drawing(const Request *request, const char *layout)
{
    Drawing *drawing = drawing_new(request->graph);
    drawing->layout = layout;
    drawing->may_cross = may_cross(request);
    drawing->may_be_inexact = may_be_inexact(request);
    drawing->has_given_roots = request->is_rooted;
    for (int c = 0; request->cactus && c < request->cactus->component_count; c++)
        g_array_append_vals(drawing->roots, &(int){cactus_root(request->cactus, c)}, 1);
    return drawing;
}

bool fail_overflow(GError **error, const char *layout)
{
    return fail(
        error, ERROR_DRAWING,
        "the coordinates of the %s layout would overflow the limit of 2^61; try --layout compact",
        layout);
}
