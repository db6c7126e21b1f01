#include "read/tikz/trace.h"

#include "base/array.h"

#include <string.h>

/* In points: a curve whose control points are this near its chord is a straight line. */
static const double FLAT = 0.15;
/* TeX holds no larger length. */
static const double LARGEST = 16384;

typedef struct {
    Spot at, centre;
} Anchor;

typedef struct {
    Trace *trace;
    GArray *anchors;
    const char *at;
    int slide;
    bool is_covered, is_broken;
} TraceParser;

static const char SEPARATORS[] = " \t\r{}";

/* Empty at the end of the line. */
static char *take_word(TraceParser *parser)
{
    parser->at += strspn(parser->at, SEPARATORS);
    size_t length = strcspn(parser->at, " \t\r{}\n");
    parser->at += length;
    return g_strndup(parser->at - length, length);
}

static double take_length(TraceParser *parser)
{
    g_autofree char *word = take_word(parser);
    char *rest;
    double length = g_ascii_strtod(word, &rest);
    parser->is_broken |= rest == word || strcmp(rest, "pt") != 0 || !(fabs(length) <= LARGEST);
    return length * POINTS_PER_TEX_POINT;
}

static Spot take_spot(TraceParser *parser)
{
    double x = take_length(parser);
    return (Spot){x, take_length(parser)};
}

static int take_number(TraceParser *parser)
{
    g_autofree char *word = take_word(parser);
    gint64 number = 0;
    parser->is_broken |= !g_ascii_string_to_signed(word, 10, 1, G_MAXINT, &number, NULL);
    return (int)number;
}

static void take_paint(TraceParser *parser, bool *is_drawn, bool *is_filled)
{
    g_autofree char *word = take_word(parser);
    parser->is_broken |= !word_in_list(word, "none draw fill both");
    *is_drawn = word_in_list(word, "draw both");
    *is_filled = word_in_list(word, "fill both");
}

/* It may hold spaces, and ends at a bar or with the line. */
static const char *take_text(TraceParser *parser)
{
    size_t length = strcspn(parser->at, "|\n");
    g_autofree char *text = g_strstrip(g_strndup(parser->at, length));
    parser->at += length + (parser->at[length] == '|');
    return g_string_chunk_insert_const(parser->trace->strings, text);
}

static void take_node(TraceParser *parser)
{
    enum { SIDES = 4 };
    TraceNode node = {.number = take_number(parser)};
    take_paint(parser, &node.is_drawn, &node.is_filled);
    node.origin = take_spot(parser);
    node.centre = take_spot(parser);
    node.box = (Rect){node.centre, node.centre};
    for (int side = 0; side < SIDES; side++)
        node.box = rect_including(node.box, take_spot(parser));
    node.shape = take_text(parser);
    node.name = take_text(parser);
    node.name = *node.name ? node.name : NULL;
    parser->at = line_end(parser->at);
    g_array_append_val(parser->trace->nodes, node);
}

int trace_piece_start(const Trace *trace, int index)
{
    PointKind kind = trace_point(trace, index)->kind;
    if (kind == POINT_START || kind == POINT_CONTROL)
        return -1;
    do
        index--;
    while (trace_point(trace, index)->kind == POINT_CONTROL);
    return index;
}

/* tikz-network, for one, draws each edge as a curve that is bent by 0 degrees. */
static void straighten_if_flat(const Trace *trace, int end)
{
    int start = trace_piece_start(trace, end);
    for (int i = start + 1; i < end; i++)
        if (distance_to_segment(trace_point(trace, i)->at, trace_point(trace, start)->at,
                                trace_point(trace, end)->at) > FLAT)
            return;
    trace_point(trace, end)->kind = POINT_LINE;
}

/* Each token of a soft path of PGF has two lengths. Tokens that are no points count too. */
static void take_path(TraceParser *parser)
{
    static const struct {
        const char *token;
        PointKind kind;
    } kinds[] = {{"@movetotoken", POINT_START},
                 {"@linetotoken", POINT_LINE},
                 {"@curvetosupportatoken", POINT_CONTROL},
                 {"@curvetosupportbtoken", POINT_CONTROL},
                 {"@curvetotoken", POINT_CURVE},
                 {"@closepathtoken", POINT_CLOSE}};
    GArray *points = parser->trace->points;
    int first = LENGTH(points);
    TracePoint point = {.path = take_number(parser),
                        .slide = parser->is_covered ? 0 : parser->slide};
    parser->is_covered = false;
    take_paint(parser, &point.is_drawn, &point.is_filled);
    while (!parser->is_broken) {
        g_autofree char *token = take_word(parser);
        if (!*token)
            return;
        point.number++;
        point.at = point.meant = take_spot(parser);
        for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
            if (!g_str_has_suffix(token, kinds[i].token))
                continue;
            point.kind = LENGTH(points) == first ? POINT_START : kinds[i].kind;
            g_array_append_val(points, point);
            if (point.kind == POINT_CURVE)
                straighten_if_flat(parser->trace, LENGTH(points) - 1);
        }
    }
}

static void take_line(TraceParser *parser)
{
    g_autofree char *kind = take_word(parser);
    if (strcmp(kind, "node") == 0) {
        take_node(parser);
    } else if (strcmp(kind, "path") == 0) {
        take_path(parser);
    } else if (strcmp(kind, "slide") == 0) {
        parser->slide = take_number(parser);
    } else if (strcmp(kind, "covered") == 0) {
        parser->is_covered = true;
    } else if (strcmp(kind, "anchor") == 0) {
        Anchor anchor = {.at = take_spot(parser)};
        anchor.centre = take_spot(parser);
        g_array_append_val(parser->anchors, anchor);
    } else {
        parser->is_broken = *kind != 0;
    }
}

/* Of the anchors at a point, one that is a centre comes first: a coordinate may lie on a border. */
static void find_meant_spots(const Trace *trace, const GArray *anchors)
{
    g_autofree Rect *boxes = NEW_ARRAY(Rect, LENGTH(anchors));
    for (int i = 0; i < LENGTH(anchors); i++)
        boxes[i] = rect_around(ITEMS(anchors, Anchor)[i].at, SAME_PLACE, SAME_PLACE);
    g_autoptr(Nearby) near_anchors = nearby_of_rects(boxes, LENGTH(anchors));
    for (int p = 0; p < LENGTH(trace->points); p++) {
        TracePoint *point = trace_point(trace, p);
        Found found = nearby_find(near_anchors, (Rect){point->at, point->at});
        for (int i = 0; i < found.vertex_count && point->kind != POINT_CONTROL; i++) {
            Anchor anchor = ITEMS(anchors, Anchor)[found.vertices[i]];
            bool is_nearer = !point->is_on_node || spot_distance(anchor.centre, point->at) <
                                                       spot_distance(point->meant, point->at);
            if (spot_distance(anchor.at, point->at) <= SAME_PLACE && is_nearer) {
                point->meant = anchor.centre;
                point->is_on_node = true;
            }
        }
    }
}

bool trace_parse(Trace *trace, const Source *source, GError **error)
{
    *trace = (Trace){ARRAY_OF(TraceNode), ARRAY_OF(TracePoint), g_string_chunk_new(256)};
    g_autoptr(GArray) anchors = ARRAY_OF(Anchor);
    TraceParser parser = {trace, anchors, .at = skip_space(source->at)};
    g_autofree char *name = take_word(&parser), *version = take_word(&parser);
    if (strcmp(name, "intfary-trace") != 0 || strcmp(version, "1") != 0)
        return source_fail(source, skip_space(source->at), error,
                           "this is no trace of version 1; use the intfary.sty of this release");
    for (; *parser.at; parser.at += *parser.at == '\n') {
        take_line(&parser);
        parser.at += strspn(parser.at, SEPARATORS);
        if (parser.is_broken || parser.at != line_end(parser.at))
            return source_fail(source, parser.at, error, "intfary.sty writes no such line");
    }
    find_meant_spots(trace, anchors);
    return true;
}

void trace_clear(Trace *trace)
{
    g_array_unref(trace->nodes);
    g_array_unref(trace->points);
    g_string_chunk_free(trace->strings);
}
