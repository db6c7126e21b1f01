/* What yEd says about a vertex or an edge in the same words in GML and GraphML. */
#pragma once

#include "read/attributes.h"

/* An attribute that may be in HTML. A label keeps its emphasis. */
void yed_take_text(Attributes *attributes, TakeAttribute *take, const char *key, const char *text);

/* An edge shows its labels one above the other, and a vertex has the second beside it. */
void yed_take_label(Attributes *attributes, bool is_edge, const char *text);

/* `head` is ARROW_FORWARD or ARROW_BACK, and `type` names its shape or is "none". The first call
 * for an edge takes away the head that its direction implies. */
void yed_take_arrowhead(Attributes *attributes, Arrow head, const char *type);

/* The shape of a symbol from a palette, such as com.yworks.flowchart.decision. */
void yed_take_configuration(Attributes *attributes, const char *name);
