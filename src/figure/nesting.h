/* Makes a user's SVG fit to stand inside ours: it looks as it does alone, and changes nothing else.
 */
#pragma once

#include <libxml/tree.h>
#include <stdbool.h>

/* A frame also loses its slot. */
void prepare_for_nesting(xmlNode *root, bool is_frame);
