/* What makes a valid drawing look better: short edges, edges that spread out at each vertex, and
 * cycles that are round. Floating point only ranks drawings; it never decides what is valid. */
#include "layout/compact/draft.h"
#include "layout/search/clearance.h"

#include <math.h>

/* Per unit of an edge's length, and per squared unit, so that one long edge is worse than several
 * short ones. */
static const double LENGTH_WEIGHT = 0.45, LONG_EDGE_WEIGHT = 0.01;
/* Per unit below the ample length. It outweighs the length itself, so such an edge wants to grow.
 */
static const double SHORTFALL_WEIGHT = 1.3;
/* An angle of 37 degrees in place of a right one then costs about two units of length. */
static const double ANGLE_WEIGHT = 0.3;
/* A cycle of 1 by 2 in place of a square then costs about one unit of length. */
static const double ROUNDNESS_WEIGHT = 4;
/* Just above the largest cosine, which keeps the energy of the narrowest angle finite. */
static const float CLOSED_ANGLE = 1.04F;

static double length_energy(const Draft *draft, Heading heading)
{
    double shortfall = MAX(0, draft->ample_length - heading.length);
    return heading.length * (LENGTH_WEIGHT + LONG_EDGE_WEIGHT * heading.length) +
           SHORTFALL_WEIGHT * shortfall;
}

/* Between two edges at one vertex; it climbs steeply as they close up. */
static float angle_energy(const Model *model, const Heading *headings, int a, int b, int vertex)
{
    float cosine = headings[a].x * headings[b].x + headings[a].y * headings[b].y;
    bool point_alike = (model->edges[a].source == vertex) == (model->edges[b].source == vertex);
    return 1 / (CLOSED_ANGLE - (point_alike ? cosine : -cosine));
}

/* Perimeter² over area, relative to a square's. */
static double cycle_energy(const Model *model, const ModelBlock *cycle, const Point *places,
                           const Heading *headings)
{
    double perimeter = 0;
    int64_t doubled_area = 0;
    bool turns[3] = {false, false, false};
    const Edge *edges = model->edges + cycle->first_edge;
    Point origin = places[cycle->origin],
          before = point_sub(origin, places[edges[cycle->edge_count - 1].source]);
    for (int i = 0; i < cycle->edge_count; i++) {
        Point from = point_sub(places[edges[i].source], origin),
              step = point_sub(places[edges[i].target], places[edges[i].source]);
        int64_t turn = small_cross(before, step);
        turns[1 + (turn > 0) - (turn < 0)] = true;
        doubled_area += small_cross(from, step);
        perimeter += headings[cycle->first_edge + i].length;
        before = step;
    }
    if (turns[0] == turns[2] || doubled_area == 0)
        return INFINITY;
    return ROUNDNESS_WEIGHT * perimeter * perimeter / (8 * (double)ABS(doubled_area));
}

static double angle_change_at(const Draft *draft, int edge, int vertex)
{
    const Model *model = draft->model;
    float change = 0;
    for (int k = model->first[vertex]; k < model->first[vertex + 1]; k++) {
        int other = model->incident[k];
        if (other == edge)
            continue;
        /* A pair of bent edges is met from both of them. */
        float share =
            draft_is_touched(draft, other) && draft_is_bent(draft, model->edges[other]) ? 0.5F : 1;
        change += share * (angle_energy(model, draft->proposed_heading, edge, other, vertex) -
                           angle_energy(model, draft->heading, edge, other, vertex));
    }
    return ANGLE_WEIGHT * change;
}

static bool is_first_bent_of_block(const Draft *draft, int index)
{
    const int *edge_block = draft->model->edge_block;
    for (int i = 0; i < index; i++)
        if (edge_block[draft->touched[i]] == edge_block[draft->touched[index]])
            return false;
    return true;
}

double draft_energy_change(Draft *draft)
{
    const Model *model = draft->model;
    double change = 0;
    for (int i = 0; i < draft->bent_count && !isinf(change); i++) {
        int edge = draft->touched[i];
        const ModelBlock *block = &model->blocks[model->edge_block[edge]];
        Edge ends = model->edges[edge];
        change += length_energy(draft, draft->proposed_heading[edge]) -
                  length_energy(draft, draft->heading[edge]) +
                  angle_change_at(draft, edge, ends.source) +
                  angle_change_at(draft, edge, ends.target);
        draft->work +=
            (model->first[ends.source + 1] - model->first[ends.source] + block->edge_count) / 2;
        if (block->edge_count > 1 && is_first_bent_of_block(draft, i))
            change += cycle_energy(model, block, draft->proposed, draft->proposed_heading) -
                      cycle_energy(model, block, draft->at, draft->heading);
    }
    return change;
}

double draft_energy(const Draft *draft)
{
    const Model *model = draft->model;
    double energy = 0;
    for (int e = 0; e < model->edge_count; e++)
        energy += length_energy(draft, draft->heading[e]);
    for (int b = 0; b < model->block_count; b++)
        if (model_is_cycle(model, b))
            energy += cycle_energy(model, &model->blocks[b], draft->at, draft->heading);
    for (int v = 0; v < model->vertex_count; v++)
        for (int i = model->first[v]; i < model->first[v + 1]; i++)
            for (int k = model->first[v]; k < i; k++)
                energy += ANGLE_WEIGHT * angle_energy(model, draft->heading, model->incident[i],
                                                      model->incident[k], v);
    return energy;
}
