/* XML as a whole tree, through libxml2 with the network and DTDs off. */
#pragma once

#include "read/source.h"

#include <libxml/parser.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* Parses the rest of the source. NULL on error, and without one if nothing is left. */
xmlDoc *xml_parse_rest(Source *source, GError **error);

/* Whether it is an element with this name, whatever its prefix. */
bool xml_is_named(const xmlNode *node, const char *name);

/* Empty if there is none. */
const char *xml_attribute(const xmlNode *node, const char *name);

/* Whether the first element of the text has this name. */
bool xml_starts_with(const char *text, const char *name);
