/* What the attributes of a node or an edge in DOT mean. The builder has a DotMemory as its state.
 */
#pragma once

#include "read/builder.h"

#include <cgraph.h>

/* These fill the builder's attributes. */
bool dot_take_node(Builder *builder, Agnode_t *node, bool has_other_shapes, GError **error);
bool dot_take_edge(Builder *builder, Agedge_t *edge, GError **error);

const char *dot_attribute(void *object, const char *key);

bool dot_is_ours(void *object);

bool dot_is_point(void *node);

char *dot_colour_of(const Builder *builder, void *object, const char *key);

bool dot_check_length(const Builder *builder, const char *text, GError **error);

/* NULL on error. */
char *dot_text_of(const Builder *builder, void *object, const char *key, GError **error);

/* Only the label of a node or an edge shows emphasis, and no text shows other markup. */
void dot_note_lost_markup(const Builder *builder, void *object, const char *key, const char *text,
                          bool shows_emphasis);
