/* A sketch whose vertices lie about on a circle has an exact drawing, however many edges it has. */
#pragma once

#include "layout/snap/original.h"

/* False unless that drawing shows the sketch, within its tolerance. */
bool snap_to_circle(const Original *original, Point *at);
