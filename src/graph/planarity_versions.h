/* libplanarity under the names of its versions 3 and 4. Version 5 has other ones. */
#pragma once

#ifdef HAVE_PLANARITY_5
#include <planarity/graphLib.h>
#define gp_InitGraph gp_EnsureVertexCapacity
#define gp_GetFirstVertex gp_LowerBoundVertices
#define gp_GetFirstArc gp_GetFirstEdge
#define gp_GetNextArc gp_GetNextEdge
#define IS_ARC(graph, arc) gp_IsEdge(graph, arc)
#else
#include <planarity/graph.h>
#define IS_ARC(graph, arc) gp_IsArc(arc)
#endif
