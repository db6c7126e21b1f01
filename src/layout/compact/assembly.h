/* Puts blocks around one vertex, each in a wedge that was chosen for it. An Assembly is a
 * workbench: its buffers last for a whole construction, and its contents for one attempt at one
 * vertex. */
#pragma once

#include "layout/compact/stance.h"

/* One block at the vertex. */
typedef struct {
    const Forms *const *members;
    int count, weight;
    int first; /* of its members among those of all parts */
} Part;

/* Where a member stands, seen from the vertex, and which form of its subcactus is turned how. */
typedef struct {
    int32_t x, y;
    Symmetry symmetry;
    uint8_t opening;
} Placement;

typedef struct {
    Opening opening;
    double aspect;     /* of long to short side; heeded at a root only */
    double squareness; /* how much a square form is preferred to a small one elsewhere */
    const Part *parts; /* heaviest first */
    int part_count, member_count;
    bool is_chain; /* the vertex is a link of a long chain, with little else on it */
    Random dice;

    Placement *placements;
    Box bounds;
    double strain; /* grows with long edges and thin cycles */
    double cost_limit;
    int lead;
    Obstacles placed, reserved;
    Slider *trial, *chosen;
    int placement_capacity, slider_capacity, obstacle_capacity;
} Assembly;

void assembly_clear(Assembly *assembly);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Assembly, assembly_clear)

void assembly_take_parts(Assembly *assembly, const Part *parts, int count);

/* Takes away all blocks. The next attempt is given up once it cannot stay below the limit. */
void assembly_restart(Assembly *assembly, double cost_limit);

/* Adds a part in the best of some stances, clear of `placed` and `reserved`. The plain stance is
 * the last resort, so without a cost limit this fails only beyond COVER_LIMIT. */
bool assembly_add(Assembly *assembly, const Part *part, Wedge wedge, int stances_tried);

/* Except in a chain, it never falls as parts are added. */
double assembly_cost(const Assembly *assembly);

/* Appends boxes that contain all that is placed. */
void assembly_list_boxes(const Assembly *assembly, GArray *boxes);

void reserve_wedge(Obstacles *reserved, Wedge wedge);

/* For a vertex with too many blocks to try wedges for: gives each a sector. Afterwards only
 * `bounds` tells what is placed. O(k log k). */
bool assemble_hub(Assembly *assembly);
