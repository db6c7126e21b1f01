/* A segment is an edge if both its ends lie on marks; where it passes through further marks, it is
 * a path. Texts go to marks and edges from the nearest pair on, so that each gets one at most. */
#include "read/ipe_page.h"

#include "base/array.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

/* In points: how far an end may miss the rim of its mark, a line may pass the centre of one that it
 * goes through, and a text may stand from what it names. */
static const double END_SLACK = 1.5, LINE_SLACK = 0.75, TEXT_REACH = 24;
/* A text between a mark and an edge more likely names the mark. */
static const double EDGE_HANDICAP = 4;

static void text_clear(void *text)
{
    g_free(((IpeText *)text)->latex);
}

IpePage ipe_page_new(void)
{
    IpePage page = {
        .marks = ARRAY_OF(IpeMark), .segments = ARRAY_OF(IpeSegment), .texts = ARRAY_OF(IpeText)};
    g_array_set_clear_func(page.texts, text_clear);
    return page;
}

void ipe_page_clear(IpePage *page)
{
    g_array_unref(page->marks);
    g_array_unref(page->segments);
    g_array_unref(page->texts);
}

typedef struct {
    Builder builder;
    const char *where;
    GArray *marks;  /* one for each vertex */
    Keyed *by_x;    /* the vertices from left to right */
    double largest; /* radius */
    int loose_segments, loose_texts;
} Tracer;

static double distance(Place a, Place b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static const IpeMark *mark_at(const Tracer *tracer, int vertex)
{
    return &ITEMS(tracer->marks, IpeMark)[vertex];
}

/* Sorts like the number. */
static uint64_t key_of(double value)
{
    return (uint64_t)(CLAMP(value, -1e9, 1e9) * 1e6 + 1e15);
}

/* A stretch of `by_x`. */
typedef struct {
    int first, end;
} MarkRange;

static int count_left_of(const Tracer *tracer, double x)
{
    int low = 0, high = LENGTH(tracer->marks);
    while (low < high) {
        int middle = (low + high) / 2;
        if (tracer->by_x[middle].key < key_of(x))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static MarkRange marks_between(const Tracer *tracer, double left, double right)
{
    return (MarkRange){count_left_of(tracer, left), count_left_of(tracer, right)};
}

/* -1 if it lies on none. */
static int vertex_under(const Tracer *tracer, Place place)
{
    double reach = tracer->largest + END_SLACK, nearest = INFINITY;
    int found = -1;
    MarkRange near = marks_between(tracer, place.x - reach, place.x + reach);
    for (int i = near.first; i < near.end; i++) {
        const IpeMark *mark = mark_at(tracer, tracer->by_x[i].index);
        double own = distance(mark->place, place);
        if (own <= mark->radius + END_SLACK && own < nearest) {
            nearest = own;
            found = tracer->by_x[i].index;
        }
    }
    return found;
}

/* Marks that were pasted onto each other are one vertex. */
static bool add_vertices(Tracer *tracer, const IpePage *page, GError **error)
{
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Builder *builder = &tracer->builder;
    for (int i = 0; i < LENGTH(page->marks); i++) {
        IpeMark mark = ITEMS(page->marks, IpeMark)[i];
        if (!g_hash_table_add(taken, g_strdup_printf("%.2f %.2f", mark.place.x, mark.place.y)))
            continue;
        int vertex = builder_declare_vertex(builder, NULL, tracer->where, error);
        builder->attributes.look = mark.look;
        for (int axis = 0; axis < 2; axis++) {
            char text[G_ASCII_DTOSTR_BUF_SIZE];
            g_ascii_formatd(text, sizeof text, "%.12g", axis ? mark.place.y : mark.place.x);
            attributes_take_for_vertex(&builder->attributes, axis ? "y" : "x", text);
        }
        if (vertex < 0 || !builder_describe_vertex(builder, vertex, tracer->where, error))
            return false;
        tracer->by_x[vertex] = (Keyed){key_of(mark.place.x), vertex};
        tracer->largest = fmax(tracer->largest, mark.radius);
        g_array_append_val(tracer->marks, mark);
    }
    sort_keyed(tracer->by_x, LENGTH(tracer->marks));
    return true;
}

static bool add_edges(Tracer *tracer, IpeSegment segment, GError **error)
{
    int first = vertex_under(tracer, segment.from), last = vertex_under(tracer, segment.to);
    if (first < 0 || last < 0 || first == last) {
        tracer->loose_segments++;
        return true;
    }
    Place from = mark_at(tracer, first)->place, to = mark_at(tracer, last)->place;
    double length = distance(from, to);
    g_autoptr(GArray) stops = ARRAY_OF(Keyed);
    MarkRange near =
        marks_between(tracer, fmin(from.x, to.x) - LINE_SLACK, fmax(from.x, to.x) + LINE_SLACK);
    for (int i = near.first; i < near.end; i++) {
        int v = tracer->by_x[i].index;
        Place own = mark_at(tracer, v)->place;
        double along =
            ((own.x - from.x) * (to.x - from.x) + (own.y - from.y) * (to.y - from.y)) / length;
        double across =
            ((own.y - from.y) * (to.x - from.x) - (own.x - from.x) * (to.y - from.y)) / length;
        bool is_passed =
            !segment.is_one_edge && along > 0 && along < length && fabs(across) <= LINE_SLACK;
        if (v == first || v == last || is_passed)
            g_array_append_vals(stops, &(Keyed){key_of(along), v}, 1);
    }
    sort_keyed(ITEMS(stops, Keyed), LENGTH(stops));
    for (int i = 1; i < LENGTH(stops); i++) {
        tracer->builder.attributes.look = segment.look;
        tracer->builder.attributes.arrow = (int)segment.arrow;
        if (!builder_join(&tracer->builder, ITEMS(stops, Keyed)[i - 1].index,
                          ITEMS(stops, Keyed)[i].index, tracer->where, error))
            return false;
    }
    return true;
}

static double distance_from_text(const IpeText *text, Place place)
{
    return hypot(fmax(0, fabs(place.x - text->middle.x) - text->half_width),
                 fmax(0, fabs(place.y - text->middle.y) - text->half_height));
}

/* Only the middle half of an edge attracts text. */
static double distance_from_edge(const Tracer *tracer, const IpeText *text, Edge edge)
{
    Place from = mark_at(tracer, edge.source)->place, to = mark_at(tracer, edge.target)->place;
    Place step = {to.x - from.x, to.y - from.y};
    double share = ((text->middle.x - from.x) * step.x + (text->middle.y - from.y) * step.y) /
                   (step.x * step.x + step.y * step.y);
    share = CLAMP(share, 0.25, 0.75);
    return distance_from_text(text, (Place){from.x + share * step.x, from.y + share * step.y});
}

typedef struct {
    int text, owner; /* a vertex, or the number of vertices plus an edge */
} Pairing;

static void list_pairings(const Tracer *tracer, const IpePage *page, GArray *pairings,
                          GArray *order)
{
    const Graph *graph = tracer->builder.graph;
    int n = graph->vertex_count;
    for (int t = 0; t < LENGTH(page->texts); t++) {
        const IpeText *text = &ITEMS(page->texts, IpeText)[t];
        int first = text->names == NAMES_EDGE ? n : 0,
            end = text->names == NAMES_VERTEX ? n : n + graph->edge_count;
        for (int owner = first; owner < end; owner++) {
            double gap = owner < n ? distance_from_text(text, mark_at(tracer, owner)->place)
                                   : distance_from_edge(tracer, text, graph->edges[owner - n]) +
                                         EDGE_HANDICAP;
            if (gap > TEXT_REACH)
                continue;
            g_array_append_vals(order, &(Keyed){key_of(gap), LENGTH(pairings)}, 1);
            g_array_append_vals(pairings, &(Pairing){t, owner}, 1);
        }
    }
    sort_keyed(ITEMS(order, Keyed), LENGTH(order));
}

static bool add_labels(Tracer *tracer, const IpePage *page, GError **error)
{
    Graph *graph = tracer->builder.graph;
    int n = graph->vertex_count;
    g_autoptr(GArray) pairings = ARRAY_OF(Pairing), order = ARRAY_OF(Keyed);
    g_autofree bool *is_used = NEW_ARRAY(bool, LENGTH(page->texts)),
                    *has_text = NEW_ARRAY(bool, n + graph->edge_count);
    list_pairings(tracer, page, pairings, order);
    tracer->loose_texts = LENGTH(page->texts);
    for (int i = 0; i < LENGTH(order); i++) {
        Pairing pairing = ITEMS(pairings, Pairing)[ITEMS(order, Keyed)[i].index];
        const char *latex = ITEMS(page->texts, IpeText)[pairing.text].latex;
        if (is_used[pairing.text] || has_text[pairing.owner])
            continue;
        if (strlen(latex) > GRAPH_MOST_TEXT_BYTES)
            return builder_fail_too_long(&tracer->builder, tracer->where, error);
        is_used[pairing.text] = has_text[pairing.owner] = true;
        tracer->loose_texts--;
        graph->shows_labels |= pairing.owner < n;
        graph->shows_edge_labels |= pairing.owner >= n;
        if (pairing.owner < n)
            graph_set_label(graph, pairing.owner, latex);
        else
            graph_set_text(graph, TEXT_EDGE_LABEL, pairing.owner - n, latex);
    }
    for (int v = 0; graph->shows_labels && v < n; v++)
        if (!has_text[v])
            graph_set_label(graph, v, "");
    graph->has_tex_labels = true;
    return true;
}

static void warn_of_leftovers(const Tracer *tracer, const IpePage *page, const Source *source)
{
    const struct {
        int count;
        const char *one, *rest;
    } kinds[] = {{tracer->loose_segments, "segment", " without a mark at each end"},
                 {page->curves, "curve", ""},
                 {tracer->loose_texts, "text", " near no mark or edge that lacks one"},
                 {page->other_objects, "other object", ""},
                 {page->hidden_objects, "object", " on hidden layers"}};
    g_autoptr(GString) list = g_string_new("");
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (kinds[i].count)
            g_string_append_printf(list, "%s%d %s%s%s", list->len ? ", " : "", kinds[i].count,
                                   kinds[i].one, plural(kinds[i].count), kinds[i].rest);
    if (list->len)
        report_warning(source->reporter, "%s: left out %s", source->name, list->str);
}

bool ipe_page_deliver(const IpePage *page, Source *source, const char *where, GError **error)
{
    g_autoptr(GArray) marks = ARRAY_OF(IpeMark);
    g_autofree Keyed *by_x = NEW_ARRAY(Keyed, LENGTH(page->marks));
    Tracer tracer = {.builder = builder_new(source), .where = where, .marks = marks, .by_x = by_x};
    bool ok = add_vertices(&tracer, page, error);
    for (int i = 0; ok && i < LENGTH(page->segments); i++)
        ok = add_edges(&tracer, ITEMS(page->segments, IpeSegment)[i], error);
    ok = ok && add_labels(&tracer, page, error) && builder_deliver(&tracer.builder, error);
    if (ok)
        warn_of_leftovers(&tracer, page, source);
    builder_clear(&tracer.builder);
    return ok;
}
