/* Reads graphs and lays them out on several threads, and hands the results back in input order.
 * Only a few graphs are under way at a time, so input of any length streams through. */
#pragma once

#include "cli/arguments.h"

typedef struct {
    long number; /* from 1 */
    intfary_graph_t *graph;
    intfary_drawing_t *drawing;
    intfary_error_t *error; /* instead of the drawing */

    double read_seconds, layout_seconds;
    long read_peak_kb;
    bool is_done;
} Job;

void job_free(Job *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Job, job_free)

typedef struct Pipeline Pipeline;

Pipeline *pipeline_new(const Arguments *arguments);

/* NULL at the end. The first two graphs are drawn in the calling thread, since most input has one
 * and some outputs take no second; only a third call starts threads. */
Job *pipeline_next(Pipeline *pipeline);
void pipeline_free(Pipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pipeline, pipeline_free)

/* Whether the input has more than one graph. It may have to wait for the second. */
bool pipeline_has_many(Pipeline *pipeline);

/* How many graphs were met, selected or not, once the end is reached. */
long pipeline_graphs_met(const Pipeline *pipeline);

long peak_memory_kb(void);
double seconds_since(gint64 start);
