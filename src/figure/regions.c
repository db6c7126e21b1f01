#include "figure/regions.h"

#include "base/array.h"
#include "drawing/faces.h"
#include "drawing/polygon.h"
#include "figure/marks.h"
#include "figure/text/labels.h"
#include "graph/copy.h"

/* A cluster's colour is often that of its outline, and too dark to lie under the graph. */
static const double LEAST_BAND_LIGHTNESS = 0.8;

/* A region as this drawing has it. */
typedef struct {
    Region region; /* it owns the vertices, and each is there once */

    int face;  /* -1 unless an inner face has just these vertices */
    int depth; /* as for a Band */
} Area;

static void area_clear(void *data)
{
    Area *area = data;
    g_array_unref(area->region.vertices);
}

static int find_face(const Scene *scene, const Plane *plane, const Area *area,
                     const bool *is_member)
{
    const Graph *graph = plane->graph;
    int start = ITEMS(area->region.vertices, int)[0];
    for (int dart = graph->first[start]; dart < graph->first[start + 1]; dart++) {
        g_autoptr(GArray) around = face_vertices(plane, plane->face[dart]);
        g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);
        bool is_own = true;
        for (int i = 0; i < LENGTH(around) && is_own; i++) {
            is_own = is_member[ITEMS(around, int)[i]];
            g_hash_table_add(met, GINT_TO_POINTER(ITEMS(around, int)[i]));
        }
        if (is_own && g_hash_table_size(met) == area->region.vertices->len &&
            !face_is_outer(plane, scene->drawing->at, plane->face[dart]))
            return plane->face[dart];
    }
    return -1;
}

/* It borrows the region. `is_member` is false for all vertices before and after. */
static void add_area(GArray *areas, const Scene *scene, const Plane *plane, Region region,
                     bool *is_member)
{
    Area area = {region, -1, 0};
    area.region.vertices = ARRAY_OF(int);
    for (int i = 0; i < LENGTH(region.vertices); i++) {
        int v = ITEMS(region.vertices, int)[i];
        if (!is_member[v])
            g_array_append_val(area.region.vertices, v);
        is_member[v] = true;
    }
    if (region.is_face && region.vertices->len && !scene->drawing->crossings)
        area.face = find_face(scene, plane, &area, is_member);
    for (int i = 0; i < LENGTH(region.vertices); i++)
        is_member[ITEMS(region.vertices, int)[i]] = false;
    g_array_append_val(areas, area);
}

/* Each is pale and has another hue; without colours, they are two greys. */
static Colour default_colour(const Style *style, int number)
{
    static const Colour colours[] = {0xcfe2f5, 0xfbe0c0, 0xd2ead0, 0xe8d8ee, 0xf7f0b8},
                        greys[] = {0xe0e0e0, 0xc8c8c8};
    return style->uses_input_colours ? colours[number % G_N_ELEMENTS(colours)]
                                     : greys[number % G_N_ELEMENTS(greys)];
}

static int compare_sizes(const void *a, const void *b)
{
    return LENGTH(((const Area *)b)->region.vertices) - LENGTH(((const Area *)a)->region.vertices);
}

/* The largest first, since those lie beneath. A face of the input may have only a text. */
static GArray *list_areas(const Scene *scene, const Plane *plane, const Markups *markups)
{
    const Graph *graph = plane->graph;
    g_autofree bool *is_member = NEW_ARRAY(bool, graph->vertex_count);
    GArray *areas = ARRAY_OF(Area);
    g_array_set_clear_func(areas, area_clear);
    for (int i = 0; i < LENGTH(graph->regions); i++) {
        Region region = ITEMS(graph->regions, Region)[i];
        bool is_shaded = !region.is_face || region.fill != COLOUR_NONE;
        region.fill = permitted_colour(scene->style, region.fill, false);
        if (region.fill == COLOUR_NONE && is_shaded)
            region.fill = default_colour(scene->style, i);
        else if (!region.is_face && colour_lightness(region.fill) < LEAST_BAND_LIGHTNESS)
            region.fill = colour_with_lightness(region.fill, LEAST_BAND_LIGHTNESS);
        add_area(areas, scene, plane, region, is_member);
    }
    for (int i = 0; i < LENGTH(markups->shades); i++) {
        const Markup *shade = &ITEMS(markups->shades, Markup)[i];
        g_autoptr(GArray) vertices = selected_vertices(graph, &shade->selection);
        Colour fill = shade->colour != COLOUR_NONE ? shade->colour
                                                   : default_colour(scene->style, LENGTH(areas));
        add_area(areas, scene, plane, (Region){vertices, shade->text, fill, COLOUR_NONE, true},
                 is_member);
    }
    for (int i = 0; i < LENGTH(areas); i++) {
        Region *region = &ITEMS(areas, Area)[i].region;
        region->fill = tint_for(scene->style, region->fill);
    }
    g_array_sort(areas, compare_sizes);
    return areas;
}

/* A band stands out of those that share a vertex with it and lie on top. */
static void find_depths(GArray *areas, int vertex_count)
{
    g_autofree int *bands_at = NEW_ARRAY(int, vertex_count);
    for (int i = LENGTH(areas) - 1; i >= 0; i--) {
        Area *area = &ITEMS(areas, Area)[i];
        const GArray *vertices = area->region.vertices;
        if (area->face >= 0 || area->region.fill == COLOUR_NONE)
            continue;
        for (int k = 0; k < LENGTH(vertices); k++)
            area->depth = MAX(area->depth, bands_at[ITEMS(vertices, int)[k]]);
        for (int k = 0; k < LENGTH(vertices); k++)
            bands_at[ITEMS(vertices, int)[k]] = area->depth + 1;
    }
}

/* The spots of a lattice that lie deepest in the polygon, and not too near to each other. */
static Berths berths_within(const GArray *corners, double apart, int most)
{
    enum { LINES = 24, CELLS = LINES * LINES };
    const Spot *polygon = ITEMS(corners, Spot);
    Rect bounds = rect_of_spots(polygon, LENGTH(corners));
    Spot size = rect_size(bounds), spots[CELLS];
    double gaps[CELLS];
    for (int i = 0; i < CELLS; i++) {
        int row = i / LINES;
        spots[i] = (Spot){bounds.min.x + size.x * (i % LINES) / LINES,
                          bounds.min.y + size.y * row / LINES};
        /* Along a corridor, the middle is best. */
        static const double pull = 0.01;
        gaps[i] = polygon_gap(polygon, LENGTH(corners), spots[i]) +
                  pull * spot_distance(spots[i], rect_middle(bounds));
    }
    Berths berths = {0};
    while (berths.count < most) {
        int best = 0;
        for (int i = 0; i < CELLS; i++)
            best = gaps[i] < gaps[best] ? i : best;
        if (berths.count && gaps[best] >= 0)
            break;
        berths.middle[berths.count++] = spots[best];
        for (int i = 0; i < CELLS; i++)
            gaps[i] = spot_distance(spots[i], spots[best]) < apart ? INFINITY : gaps[i];
    }
    return berths;
}

Spot face_middle(const Scene *scene, const Plane *plane, int face)
{
    g_autoptr(GArray) corners = face_corners(scene, plane, face);
    return berths_within(corners, 0, 1).middle[0];
}

/* Above it, below it, and beside it. */
static Berths berths_around(const Scene *scene, Rect bounds, Label label)
{
    static const Spot ways[] = {{0, 1},    {0, -1},  {-1, 0},    {1, 0},
                                {-0.5, 1}, {0.5, 1}, {-0.5, -1}, {0.5, -1}};
    double gap = scene->style->label_gap;
    Spot reach = spot_scale(
        spot_add(rect_size(bounds), (Spot){label.width + 2 * gap, label.height + gap}), 0.5);
    Berths berths = {.count = G_N_ELEMENTS(ways)};
    for (int i = 0; i < berths.count; i++)
        berths.middle[i] =
            spot_add(rect_middle(bounds), (Spot){ways[i].x * reach.x, ways[i].y * reach.y});
    return berths;
}

/* Returns whether it is too tight. The outer face has no vertices, and only a text. */
static bool show_area(Scene *scene, const FigureRequest *request, const Plane *plane,
                      const Area *area, Bands *bands)
{
    const Region *region = &area->region;
    g_autoptr(GArray) corners = area->face >= 0 ? face_corners(scene, plane, area->face) : NULL;
    Rect bounds = {{0, 0}, scene_spot(scene, scene->drawing->box.max)};
    bool is_tight = false;
    if (corners && region->fill != COLOUR_NONE) {
        fill_polygon(scene, corners, region->fill);
    } else if (!corners && region->vertices->len) {
        Colour colour = region->fill != COLOUR_NONE
                            ? region->fill
                            : tint_for(scene->style, default_colour(scene->style, 0));
        bounds = add_band(bands, &(Band){region->vertices, colour, area->depth}, &is_tight);
    }
    if (!region->text || !*region->text)
        return is_tight;
    Label label = label_measure(request->typesetter, region->text, scene->style->font_size,
                                ROLE_REGION_LABEL, -1);
    bool is_on_dark = corners && colour_is_dark(region->fill) && region->text_colour == COLOUR_NONE;
    label.paint_id =
        text_paint_id(scene, ROLE_REGION_LABEL, is_on_dark ? COLOUR_WHITE : region->text_colour);
    if (!region->vertices->len)
        bounds = rect_widened(bounds, label.height);
    Berths berths = corners ? berths_within(corners, label.height / 2, MOST_BERTHS)
                            : berths_around(scene, bounds, label);
    scene_add_berthed(scene, label, &berths);
    return is_tight;
}

int add_regions(Scene *scene, const FigureRequest *request, const Markups *markups)
{
    const Graph *graph = scene->drawing->graph;
    if (!graph->regions->len && !markups->shades->len)
        return 0;
    g_autoptr(Plane) plane = plane_of_points(graph, scene->drawing->at);
    g_autoptr(GArray) areas = list_areas(scene, plane, markups);
    find_depths(areas, graph->vertex_count);
    g_autoptr(Bands) bands = bands_new(scene, plane);
    int tight = 0;
    for (int i = 0; i < LENGTH(areas); i++)
        tight += show_area(scene, request, plane, &ITEMS(areas, Area)[i], bands);
    return tight;
}

Graph *graph_with_shades(const Graph *graph, const FigureOptions *options)
{
    g_autoptr(GArray) shades = list_shades(graph, options, NULL);
    if (!shades || !shades->len)
        return graph_ref(graph);
    Graph *copy = graph_copy(graph);
    graph_finish(copy);
    for (const Markup *shade = ITEMS(shades, Markup); shade < ITEMS(shades, Markup) + shades->len;
         shade++) {
        Colour fill = shade->colour != COLOUR_NONE
                          ? shade->colour
                          : default_colour(&options->style, LENGTH(copy->regions));
        graph_add_region(copy, (Region){selected_vertices(graph, &shade->selection), shade->text,
                                        fill, COLOUR_NONE, .is_face = true});
    }
    return copy;
}
