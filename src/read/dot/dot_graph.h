/* From a graph that cgraph has parsed to one of ours. */
#pragma once

#include "read/source.h"

#include <cgraph.h>

bool dot_deliver(Source *source, Agraph_t *dot, GError **error);
