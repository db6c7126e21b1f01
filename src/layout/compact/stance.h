/* The stance of a block: where its members stand, and how they move when it is stretched. A cycle
 * is a convex polygon inside a wedge at its origin. Every member's subcactus is turned so that its
 * opening holds the stance, so a stance that is stretched far enough always fits. */
#pragma once

#include "base/random.h"
#include "layout/compact/slide.h"

/* Two directions of the first quadrant, axes included, and then some quarter turns. For an edge
 * they are the same. */
typedef struct {
    Point flat, steep;
    int turns;
} Wedge;

/* The ways in which one subcactus has been drawn; NULL where it has not. */
typedef struct {
    Cover *covers[OPENING_COUNT];
    int weight;
} Forms;

/* With the unit of clearance around it. */
static inline double padded_area(Point size)
{
    return (double)(size.x + 2) * (double)(size.y + 2);
}

/* Every subcactus that hangs anywhere has the form with a free quadrant. */
static inline double forms_area(const Forms *forms)
{
    return padded_area(box_size(forms->covers[OPENING_QUADRANT]->bounds));
}

/* How far along its two directions a wedge holds its smallest triangle with integer sides. */
Point triangle_in(Wedge wedge, bool prefers_upright);

enum { MOST_EDGE_STANCES = 6 };

/* Fills one slider for each way to hang the subcactus on an edge, and returns how many there are.
 */
int stances_of_edge(const Forms *member, Wedge wedge, Slider *sliders);

/* Fills a slider for each member. `dice` varies corners, turns and the way of stretching; without
 * it the stance is the plain one, which cannot fail to fit. False if it would be too large. */
bool stance_of_cycle(const Forms *const *members, int count, Wedge wedge, Random *dice,
                     Slider *sliders);

/* Once a cycle's members stand still, spaces those that carry nothing evenly along their sides. */
void space_bare_members(Slider *sliders, int count);

/* The longest corner_lead of the 44 shortest directions. */
enum { LONGEST_LEAD = 4 };

/* How far along an axis from a corner a vertex must be to stay a unit from a slanted edge there. */
int corner_lead(Point slanted, Point axis);
