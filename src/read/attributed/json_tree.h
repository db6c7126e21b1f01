/* Trees in JSON whose nodes hold their children. */
#pragma once

#include "read/attributed/json_values.h"

/* The key under which the object has children: a usual one, or any that a child has again. NULL if
 * there is none. */
const char *json_children_key(json_t *object);

bool json_is_tree(json_t *object);

bool json_read_tree(Source *source, json_t *root, const char *place, GError **error);
