#include "read/picture/tracing.h"

#include "drawing/polygon.h"

#include <string.h>

static void text_clear(void *text)
{
    g_free(((PictureText *)text)->tex);
}

Picture picture_new(void)
{
    Picture picture = {.marks = ARRAY_OF(Mark),
                       .paths = ARRAY_OF(Path),
                       .arrowheads = ARRAY_OF(Arrowhead),
                       .texts = ARRAY_OF(PictureText),
                       .spots = ARRAY_OF(Spot),
                       .is_corner = ARRAY_OF(bool)};
    g_array_set_clear_func(picture.texts, text_clear);
    return picture;
}

void picture_clear(Picture *picture)
{
    GArray *arrays[] = {picture->marks, picture->paths, picture->arrowheads,
                        picture->texts, picture->spots, picture->is_corner};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
}

static void tracing_clear(Tracing *tracing)
{
    builder_clear(&tracing->builder);
    g_array_unref(tracing->blobs);
    g_array_unref(tracing->links);
    nearby_free(tracing->near_blobs);
    g_free(tracing->is_outline);
    plane_free(tracing->plane);
    graph_unref(tracing->simple);
    g_free(tracing->link_of_edge);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tracing, tracing_clear)

static bool add_vertices(Tracing *tracing, const char *where, GError **error)
{
    Builder *builder = &tracing->builder;
    for (int v = 0; v < LENGTH(tracing->blobs); v++) {
        const Blob *blob = blob_of(tracing, v);
        int vertex = builder_declare_vertex(builder, NULL, where, error);
        builder->attributes.look = blob->look;
        for (int axis = 0; axis < 2; axis++) {
            char text[G_ASCII_DTOSTR_BUF_SIZE];
            g_ascii_formatd(text, sizeof text, "%.12g", axis ? blob->at.y : blob->at.x);
            attributes_take_for_vertex(&builder->attributes, axis ? "y" : "x", text);
        }
        if (vertex < 0 || !builder_describe_vertex(builder, vertex, where, error))
            return false;
    }
    return true;
}

/* The thinnest line of a picture is its plain one. */
static bool add_edges(Tracing *tracing, const char *where, GError **error)
{
    static const double hairline = 0.1, noticeable = 1.1;
    Builder *builder = &tracing->builder;
    double thinnest = INFINITY;
    for (int i = 0; i < LENGTH(tracing->links); i++)
        thinnest = fmin(thinnest, fmax(hairline, link_at(tracing, i)->look.width));
    for (int i = 0; i < LENGTH(tracing->links); i++) {
        const Link *link = link_at(tracing, i);
        double width = fmin(link->look.width / thinnest, THICKEST_LINE);
        builder->attributes.look = link->look;
        builder->attributes.look.width = width > noticeable ? (float)width : 0;
        builder->attributes.arrow = (int)link->arrow;
        if (!builder_join(builder, link->ends.source, link->ends.target, where, error))
            return false;
    }
    return true;
}

/* How far along the link the spot lies, counted in its pieces; -1 unless it lies on it. */
static double place_on_link(const Link *link, Spot spot)
{
    static const double on_line = 0.5; /* in points */
    const Spot *spots = ITEMS(link->spots, Spot);
    for (int i = 1; i < LENGTH(link->spots); i++)
        if (distance_to_segment(spot, spots[i - 1], spots[i]) < on_line)
            return i + nearest_share(spot, spots[i - 1], spots[i]);
    return -1;
}

/* Each lies on its link, and points to the end that it belongs to. */
static void attach_arrowheads(Tracing *tracing)
{
    const GArray *heads = tracing->picture->arrowheads;
    int count = heads->len ? LENGTH(tracing->links) : 0;
    g_autofree Rect *boxes = NEW_ARRAY(Rect, count);
    for (int i = 0; i < count; i++) {
        const GArray *spots = link_at(tracing, i)->spots;
        boxes[i] = rect_of_spots(ITEMS(spots, Spot), LENGTH(spots));
    }
    g_autoptr(Nearby) near_links = nearby_of_rects(boxes, count);
    for (int h = 0; h < LENGTH(heads); h++) {
        Arrowhead head = ITEMS(heads, Arrowhead)[h];
        Found found = nearby_find(near_links, rect_around(head.back, 1, 1));
        bool is_attached = false;
        for (int i = 0; i < found.vertex_count && !is_attached; i++) {
            Link *link = link_at(tracing, found.vertices[i]);
            double tip = place_on_link(link, head.tip), back = place_on_link(link, head.back);
            is_attached = tip >= 0 && back >= 0;
            if (is_attached)
                link->arrow |= tip > back ? ARROW_FORWARD : ARROW_BACK;
        }
        tracing->loose_shapes += !is_attached;
    }
}

static void warn_of_leftovers(const Tracing *tracing, const Source *source)
{
    const Picture *picture = tracing->picture;
    const struct {
        int count;
        const char *one, *rest;
    } kinds[] = {{tracing->loose_lines, "line", " without a vertex at each end"},
                 {tracing->loose_shapes, "shape", " that seemed to be no vertex"},
                 {tracing->loose_texts, "text", " near no vertex or edge that lacks one"},
                 {picture->clipped_objects, "object", " outside a clipping path"},
                 {picture->other_objects, "other object", ""},
                 {picture->hidden_objects, "object", " on hidden layers, which --view may show"}};
    g_autoptr(GString) list = g_string_new("");
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (kinds[i].count)
            g_string_append_printf(list, "%s%d %s%s%s", list->len ? ", " : "", kinds[i].count,
                                   kinds[i].one, plural(kinds[i].count), kinds[i].rest);
    if (list->len)
        report_warning(source->reporter, "%s: left out %s", source->name, list->str);
    if (tracing->touching_vertices)
        report_warning(source->reporter,
                       "%s: took %d shape%s for a vertex that touches another; compare the figure "
                       "with the picture",
                       source->name, tracing->touching_vertices,
                       plural(tracing->touching_vertices));
}

bool picture_deliver(const Picture *picture, Source *source, const char *where, GError **error)
{
    g_auto(Tracing) tracing = {.picture = picture,
                               .builder = builder_new(source),
                               .blobs = ARRAY_OF(Blob),
                               .links = ARRAY_OF(Link),
                               .is_outline = NEW_ARRAY(bool, LENGTH(picture->paths))};
    g_array_set_clear_func(tracing.links, link_clear);
    for (int t = 0; t < LENGTH(picture->texts); t++)
        if (strlen(ITEMS(picture->texts, PictureText)[t].tex) > GRAPH_MOST_TEXT_BYTES)
            return builder_fail_too_long(&tracing.builder, where, error);
    find_blobs(&tracing);
    if (!tracing.blobs->len)
        return true;
    for (int i = 0; picture->vertex_of_spot && i < LENGTH(picture->spots); i++)
        picture->vertex_of_spot[i] = blob_at(&tracing, ITEMS(picture->spots, Spot)[i], END_SLACK);
    find_links(&tracing);
    join_links(&tracing);
    attach_arrowheads(&tracing);
    if (!add_vertices(&tracing, where, error) || !add_edges(&tracing, where, error))
        return false;
    find_faces(&tracing);
    attach_texts(&tracing);
    Graph *graph = tracing.builder.graph;
    graph->has_tex_labels = true;
    graph->shows_arrows = graph_is_directed(graph);
    warn_of_leftovers(&tracing, source);
    return builder_deliver(&tracing.builder, error);
}
