/* The facts about a graph and its drawing: for people, or as one line of data for each graph. */
#pragma once

#include "cli/pipeline.h"

void print_stats(const Arguments *arguments, Console *console, const Job *job, bool is_first);
