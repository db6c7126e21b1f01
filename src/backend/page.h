/* Arranges scenes on pages: one alone, one in a frame, or many in a contact sheet. */
#pragma once

#include "backend/backend.h"

/* The page of a frame within a limit; a side of 0 does not limit. */
Spot frame_size(const Artwork *frame, Spot limit);
/* The frame's slot on that page. */
RsvgRectangle frame_slot(const Artwork *frame, Spot limit);

/* The page borrows `panel`. The frame may be NULL. */
Page page_of_scene(const Scene *scene, const Artwork *frame, Spot limit, Panel *panel);

typedef struct {
    int columns;
    Spot cell; /* the most that one scene may take */
    double gutter;
    double width, page_height;
} Sheet;

Sheet sheet_new(int columns, const Style *style, Spot limit);

/* So that no scene of this width runs into the next. */
void sheet_widen_columns(Sheet *sheet, double widest);

/* Takes as many rows of scenes as fit the height, and at least one. `panels` has room for all. */
Page sheet_page(const Sheet *sheet, Scene *const *scenes, int count, double height, Panel *panels);

/* What the scenes so far would take on a single page. It starts zeroed. */
typedef struct {
    int count;
    double row_top;
    Spot size;
} SheetExtent;

void sheet_measure_next(const Sheet *sheet, const Scene *scene, SheetExtent *extent);
