#include "drawing/tether.h"

Spot sketched_spot(const Graph *graph, int vertex)
{
    Position position = graph_position(graph, vertex);
    return (Spot){position.real[0], position.real[1]};
}

static Spot shift_of(const Drawing *drawing, double unit, int vertex)
{
    Spot drawn = spot_scale(spot_of(point_sub(drawing->at[vertex], drawing->box.min)), unit);
    return spot_sub(drawn, sketched_spot(drawing->graph, vertex));
}

Spot tether_carry(const Tether *tether, const Drawing *drawing, double unit, Spot spot)
{
    spot = spot_along(spot, shift_of(drawing, unit, tether->ends.source), 1 - tether->share);
    return spot_along(spot, shift_of(drawing, unit, tether->ends.target), tether->share);
}

Spot corner_in_sketch(const Drawing *drawing, double unit)
{
    int count = drawing->graph->vertex_count;
    Spot corner = {0, 0};
    for (int v = 0; v < count; v++)
        corner = spot_along(corner, shift_of(drawing, unit, v), -1.0 / count);
    return corner;
}
