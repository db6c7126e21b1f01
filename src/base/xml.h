/* libxml2's errors in our words. */
#pragma once

#include <libxml/xmlerror.h>
#include <stdbool.h>

/* What a structured error handler receives. */
#ifdef HAVE_CONST_XML_ERROR
typedef const xmlError HandledXmlError;
#else
typedef xmlError HandledXmlError;
#endif

/* Completes "the XML …". A sound document that is too large for libxml2 is told from a broken one.
 * The problem may be NULL. */
char *xml_describe_fault(const xmlError *problem, bool may_be_cut_off);
