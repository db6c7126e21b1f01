/* Figures that belong together, as on a sheet, get one kind of labels and one size of dots. */
#pragma once

#include "figure/request.h"

/* What the figures of these drawings can share, each made like the request. With `shares_unit`,
 * that includes the unit. */
bool resemblance_find(const FigureRequest *request, Drawing *const *drawings, int count,
                      bool shares_unit, Resemblance *resemblance, GError **error);
