/* Renders a page on any Cairo surface whose unit is a point. */
#pragma once

#include "backend/backend.h"

bool render_page(cairo_t *cairo, const Page *page, Typesetter *typesetter, GError **error);
