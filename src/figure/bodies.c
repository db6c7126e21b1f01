#include "figure/bodies.h"

#include "base/array.h"
#include "figure/text/record.h"

static bool is_leaf_under_parent(const Drawing *drawing, int vertex)
{
    const Graph *graph = drawing->graph;
    return drawing->has_levels && drawing->direction == DIRECTION_DOWN &&
           graph_degree(graph, vertex) == 1 &&
           drawing->at[graph_neighbour(graph, vertex, 0)].y > drawing->at[vertex].y;
}

/* NULL unless the vertex has fields. As in Graphviz, they run across the direction. */
static GArray *cells_of(const Graph *graph, int vertex, Typesetter *typesetter, double em,
                        GStringChunk *strings)
{
    const char *fields = graph_text(graph, TEXT_FIELDS, vertex);
    return fields && record_spells(fields, graph_label_or_id(graph, vertex))
               ? record_measure(typesetter, fields, is_sideways(graph->direction), em, strings)
               : NULL;
}

/* A stated size is the least, so that the text always fits. */
static Body body_for(const Drawing *drawing, const Label *name, double em, Typesetter *typesetter)
{
    /* In ems: a shape without text or size. */
    static const double empty_side = 1.2;
    Look look = graph_vertex_look(drawing->graph, name->owner);
    Body body = {.shape = look.shape     ? (Shape)look.shape
                          : look.is_bare ? SHAPE_BOX
                                         : SHAPE_ELLIPSE};
    Spot text = {name->width, name->height}, stated = {em * look.size[0], em * look.size[1]};
    g_autoptr(GStringChunk) strings = g_string_chunk_new(64);
    g_autoptr(GArray) cells = cells_of(drawing->graph, name->owner, typesetter, em, strings);
    if (cells)
        body.size = ITEMS(cells, RecordCell)->size;
    else if (*name->text)
        body.size = size_for_text(
            look.is_bare && look.fill == COLOUR_NONE ? SHAPE_TEXT : body.shape, text, em);
    else if (!look.is_bare && body.shape < SHAPE_TEXT)
        body.size = (Spot){stated.x > 0 ? 0 : empty_side * em, stated.y > 0 ? 0 : empty_side * em};
    if (body.shape == SHAPE_CIRCLE || body.shape == SHAPE_SQUARE) {
        stated.x = stated.y = fmax(stated.x, stated.y);
        body.size = *name->text || stated.x == 0 ? body.size : stated;
    }
    body.size = (Spot){fmax(body.size.x, stated.x), fmax(body.size.y, stated.y)};
    if (body.shape == SHAPE_TRIANGLE && is_leaf_under_parent(drawing, name->owner))
        body.drop = body.size.y / 2;
    return body;
}

/* Circles of slightly different size would look like a message. */
static void even_out_circles(const Graph *graph, Body *bodies, double em)
{
    static const double most_evened_ems = 2.6;
    double largest = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (int v = 0; v < graph->vertex_count; v++) {
            Look look = graph_vertex_look(graph, v);
            if (bodies[v].shape != SHAPE_CIRCLE || look.size[0] > 0 || look.size[1] > 0 ||
                bodies[v].size.x > most_evened_ems * em)
                continue;
            largest = fmax(largest, bodies[v].size.x);
            bodies[v].size = pass ? (Spot){largest, largest} : bodies[v].size;
        }
    }
}

Body *measure_bodies(const Drawing *drawing, const FigureOptions *options, const Label *names,
                     int count, Typesetter *typesetter)
{
    const Graph *graph = drawing->graph;
    Body *bodies = NULL;
    for (const Label *name = names; count > 0 && name < names + count; name++) {
        if (!figure_shows_body(graph, options, name->owner))
            continue;
        bodies = bodies ? bodies : NEW_ARRAY(Body, drawing->point_count);
        bodies[name->owner] = body_for(drawing, name, options->style.font_size, typesetter);
    }
    if (bodies)
        even_out_circles(graph, bodies, options->style.font_size);
    return bodies;
}

/* A triangle from the parent to the two corners of the phrase that face it. */
static void add_roof(Scene *scene, int edge, int leaf)
{
    Body body = scene_body(scene, leaf);
    int parent = graph_other_end(scene->drawing->graph, edge, leaf);
    Spot middle = scene_vertex(scene, leaf), up = scene_heading(scene, edge, leaf),
         half = spot_scale(body.size, 0.5);
    bool is_level = fabs(spot_sub(scene_vertex(scene, parent), middle).y) > half.y;
    Spot side = is_level ? (Spot){0, copysign(half.y, up.y)} : (Spot){copysign(half.x, up.x), 0},
         across = is_level ? (Spot){half.x, 0} : (Spot){0, half.y};
    Spot down = spot_scale(up, -1), tip = spot_along(scene_vertex(scene, parent), down,
                                                     scene_rim(scene, parent, (Spot){0, 0}, down));
    Spot base = spot_add(middle, side);
    scene_add_stroke(scene, scene->edge_paint_id[edge],
                     (Spot[]){tip, spot_add(base, across), spot_sub(base, across), tip}, 4);
    scene_cut_edge(scene, edge, leaf, INFINITY);
}

void settle_bodies(Scene *scene)
{
    const Graph *graph = scene->drawing->graph;
    for (int i = 0; i < LENGTH(scene->labels); i++) {
        Label *label = &ITEMS(scene->labels, Label)[i];
        if (label->paint_id != ROLE_LABEL || label->owner < 0 ||
            !scene_body(scene, label->owner).shape)
            continue;
        int v = label->owner;
        label->middle = spot_add(scene_vertex(scene, v), body_text_offset(scene_body(scene, v)));
        label->align = 0;
        label->is_in_body = label->is_pinned = true;
        label->is_inside = label->has_plate = label->is_beside = label->is_turned = false;
        for (const int *e = graph->incident + graph->first[v];
             e < graph->incident + graph->first[v + 1]; e++)
            scene_cut_edge(scene, *e, v,
                           scene_rim(scene, v, (Spot){0, 0}, scene_heading(scene, *e, v)));
        if (scene_body(scene, v).shape == SHAPE_ROOF && graph_degree(graph, v) == 1)
            add_roof(scene, graph->incident[graph->first[v]], v);
    }
}

static void add_cells(Scene *scene, Typesetter *typesetter, int index)
{
    Label whole = ITEMS(scene->labels, Label)[index];
    double em = scene->style->font_size;
    g_autoptr(GArray) list =
        cells_of(scene->drawing->graph, whole.owner, typesetter, em, scene->strings);
    if (!list)
        return;
    ITEMS(scene->labels, Label)[index].text = "";
    Spot half = spot_scale(scene_body(scene, whole.owner).size, 0.5);
    record_arrange(list, rect_around(whole.middle, half.x, half.y));
    const Paint *outline = scene_paint(scene, scene->vertex_paint_id[whole.owner]);
    int divider = scene_paint_id(scene, (Paint){.role = ROLE_RING,
                                                .fill = COLOUR_NONE,
                                                .stroke = outline->stroke,
                                                .width = outline->width});
    const RecordCell *cells = ITEMS(list, RecordCell);
    for (const RecordCell *cell = cells + 1; cell < cells + list->len; cell++) {
        Rect rect = cell->rect;
        Spot ends[] = {{rect.min.x, rect.max.y},
                       cells[cell->parent].is_column ? rect.max : rect.min};
        if (!cell->is_first)
            scene_add_stroke(scene, divider, ends, 2);
        if (!cell->text)
            continue;
        Label label = whole;
        label.text = cell->text;
        label.middle = rect_middle(rect);
        g_array_append_val(scene->labels, label);
    }
}

int finish_bodies(Scene *scene, const FigureRequest *request)
{
    /* In arrowheads: what must be seen of an edge between its outlines. */
    static const double least_seen = 2;
    const Graph *graph = scene->drawing->graph;
    int too_short = 0;
    for (int i = 0, count = LENGTH(scene->labels); i < count; i++) {
        Label *label = &ITEMS(scene->labels, Label)[i];
        if (!label->is_in_body)
            continue;
        int v = label->owner;
        for (const int *e = graph->incident + graph->first[v];
             e < graph->incident + graph->first[v + 1]; e++) {
            Spot heading = scene_heading(scene, *e, v);
            double seen = scene->unit * drawing_real_length(scene->drawing, *e) -
                          scene_rim(scene, v, (Spot){0, 0}, heading) -
                          scene_rim(scene, graph_other_end(graph, *e, v), (Spot){0, 0},
                                    spot_scale(heading, -1));
            if (seen < least_seen * scene->style->arrow_size && label->want != WANT_COLLIDING) {
                label->want = WANT_COLLIDING;
                too_short++;
            }
        }
        add_cells(scene, request->typesetter, i);
    }
    return too_short;
}
