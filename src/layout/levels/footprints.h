/* The room that vertices and edges take on their levels, with their text if there is any. */
#pragma once

#include "layout/request.h"

/* A box around a vertex. Along the level its sides hold half the distance to a neighbour. */
typedef struct {
    double before, after, above, below;
} Footprint;

/* Lengths are in units of the usual distance between neighbours. */
typedef struct {
    Footprint *vertices;
    double *edge_text;    /* per edge: the width of its text */
    double least_gap;     /* between levels */
    double flattest_edge; /* with text: its offset over its height */
    double points;        /* per unit; 0 without text */
} Footprints;

Footprints footprints_new(const Request *request, const int *level);
void footprints_clear(Footprints *footprints);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Footprints, footprints_clear)
