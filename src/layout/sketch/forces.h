/* Moves the vertices of a sketch by forces, in rounds, and never lets anything cross. */
#pragma once

#include "layout/request.h"
#include "layout/sketch/isometries.h"

typedef struct {
    Spot force, last_move;
    double stiffness, safe_move;
} Mass;

typedef struct {
    const Graph *graph;
    Spot *at;
    Mass *masses; /* per vertex */
    double range; /* edges push away the vertices that are nearer than this */
    int64_t work;
    const Isometries *isometries; /* NULL, or those that the sketch has and is to keep */
    const Request *request; /* NULL, or one whose root and direction it is to keep; edges are then
                               about 1 long */
} Relaxer;

/* Forgets the forces of the last round, lets vertices and edges push each other away, and pushes
 * for the request's wishes. */
void start_round(Relaxer *relaxer);

/* Adds a share of a force; a negative one makes the mass give way to the other side. */
static inline void mass_push(Mass *mass, Spot force, double stiffness, double share)
{
    mass->force = spot_along(mass->force, force, share);
    mass->stiffness += stiffness * fabs(share);
}

/* Widens the angle from the dart to the next one by about `lack`, or narrows it if that is
 * negative. */
void open_angle(Relaxer *relaxer, const Plane *plane, int dart, double lack, double weight);

Spot mass_move(const Mass *mass);

/* Moves all vertices, and returns the longest move. */
double finish_round(Relaxer *relaxer);

/* Rounding can close a gap altogether. Counting it as this keeps the forces finite, and the caller
 * sees the fault in the end. */
#define LEAST_GAP 1e-12
