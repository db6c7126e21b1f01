/* The values of JSON as attributes. */
#pragma once

#include "read/builder.h"
#include "read/doubts/sample.h"

#include <jansson.h>

/* A string as it is, anything else as JSON; networkx has tuples for ids. NULL for null. */
char *value_text(const json_t *value);

/* A real number as the file spells it at `place`, since a double may have lost digits. */
char *coordinate_text(const json_t *value, const char *place);

/* NULL for a member that can be no attribute. The object starts at `place`. */
char *member_text(const char *key, const json_t *value, const char *place);

void take_members(Builder *builder, json_t *object, const char *place, bool is_vertex);

/* The keys end with NULL. `found` may be NULL. */
json_t *first_member(const json_t *object, const char *const keys[], const char **found);
