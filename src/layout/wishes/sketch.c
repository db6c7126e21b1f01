/* The vertices that have coordinates are to stay near them, up to a shift and a scale. */
#include "layout/sketch/sketch.h"
#include "layout/sketch/given.h"
#include "layout/wishes/each.h"

char *find_sketch_breach(const Request *request, const Drawing *drawing)
{
    /* The judge of `snap` has measured that already. */
    if (drawing->follows_sketch)
        return NULL;
    int n = request->graph->vertex_count;
    g_autofree Spot *spots = sketch_of_points(drawing->at, n);
    g_autofree Spot *places = given_places_near(request->graph, spots);
    double allowed = allowed_drift(request) * rect_longer_side(rect_of_spots(spots, n));
    bool is_kept = places != NULL;
    for (int v = 0; v < n && is_kept; v++)
        is_kept = spot_distance(spots[v], places[v]) <= allowed;
    return is_kept ? NULL : g_strdup("the input's coordinates are not used");
}
