#include "backend/walk.h"

#include "base/array.h"

/* Lines within vertices come after those. */
static void walk_strokes(const Scene *scene, int first, int end, bool are_within,
                         Primitives primitives, void *context)
{
    for (int i = first; i < end; i++) {
        const Stroke *stroke = &ITEMS(scene->strokes, Stroke)[i];
        if ((scene_paint(scene, stroke->paint_id)->role == ROLE_RING) == are_within)
            primitives.stroke(context, stroke, ITEMS(scene->stroke_spots, Spot) + stroke->first);
    }
}

void scene_walk(const Scene *scene, Primitives primitives, void *context)
{
    const Label *labels = ITEMS(scene->labels, Label);
    walk_strokes(scene, 0, scene->first_raised, false, primitives, context);
    Spot ends[2];
    for (int e = 0; e < scene->drawing->graph->edge_count; e++)
        if (scene_shows_edge(scene, e) && !scene_spreads_edge(scene, e) &&
            scene_edge_ends(scene, e, ends))
            primitives.edge(context, e, ends);
    walk_strokes(scene, scene->first_raised, LENGTH(scene->strokes), false, primitives, context);
    for (int v = 0; scene->ring_paint_id && v < scene->drawing->point_count; v++)
        if (scene->ring_paint_id[v] && scene_shows_vertex(scene, v))
            primitives.vertex(context, v, scene->ring_paint_id[v]);
    g_autofree int *order = primitives.groups_vertices ? scene_vertices_by_paint(scene) : NULL;
    for (int i = 0; i < scene->drawing->point_count; i++) {
        int vertex = order ? order[i] : i;
        if (scene_shows_vertex(scene, vertex))
            primitives.vertex(context, vertex, scene->vertex_paint_id[vertex]);
    }
    walk_strokes(scene, scene->first_raised, LENGTH(scene->strokes), true, primitives, context);
    for (int i = 0; primitives.plate && i < LENGTH(scene->labels); i++)
        if (labels[i].has_plate)
            primitives.plate(context, &labels[i]);
    for (int i = 0; i < LENGTH(scene->labels); i++)
        if (*labels[i].text)
            primitives.label(context, &labels[i]);
}
