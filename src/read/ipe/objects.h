/* Puts Ipe's objects into a picture, as Ipe shows them. */
#pragma once

#include "read/ipe/paths.h"
#include "read/ipe/sheets.h"

/* The object, with all that is within it or its symbol. Symbols can multiply without bound, so each
 * object and spot within one uses up one of `allowance`; false when none is left. */
bool add_ipe_object(Picture *picture, const Sheets *sheets, const xmlNode *object, Affine affine,
                    int64_t *allowance);
