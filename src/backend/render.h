/* Renders a page on any Cairo surface whose unit is a point. */
#pragma once

#include "backend/backend.h"
#include "backend/pdf_lines.h"

/* `lines` is NULL unless the surface is a PDF. */
bool render_page(cairo_t *cairo, const Page *page, Typesetter *typesetter, PdfLines *lines,
                 GError **error);
