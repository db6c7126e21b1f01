#include "backend/page.h"

#include <math.h>

static double frame_scale(const Artwork *frame, Spot limit)
{
    double scale = fmin(limit.x > 0 ? limit.x / frame->width : INFINITY,
                        limit.y > 0 ? limit.y / frame->height : INFINITY);
    return fmin(isinf(scale) ? 1 : scale, LARGEST_PAGE / fmax(frame->width, frame->height));
}

Spot frame_size(const Artwork *frame, Spot limit)
{
    return (Spot){frame->width * frame_scale(frame, limit),
                  frame->height * frame_scale(frame, limit)};
}

RsvgRectangle frame_slot(const Artwork *frame, Spot limit)
{
    double scale = frame_scale(frame, limit);
    return (RsvgRectangle){frame->slot.x * scale, frame->slot.y * scale, frame->slot.width * scale,
                           frame->slot.height * scale};
}

Page page_of_scene(const Scene *scene, const Artwork *frame, Spot limit, Panel *panel)
{
    Spot size = rect_size(scene->bounds);
    *panel = (Panel){scene, {0, 0}};
    if (frame) {
        RsvgRectangle slot = frame_slot(frame, limit);
        panel->corner =
            (Spot){slot.x + (slot.width - size.x) / 2, slot.y + (slot.height - size.y) / 2};
    }
    return (Page){frame ? frame_size(frame, limit) : size, panel, 1, frame,
                  scene->style->background};
}

Sheet sheet_new(int columns, const Style *style, Spot limit)
{
    Sheet sheet = {.columns = columns,
                   .width = limit.x > 0 ? limit.x : style->text_width,
                   .page_height = limit.y > 0 ? limit.y : style->text_height};
    /* A gutter is wider than a space, but leaves most of a column. A cell may be a little taller
     * than wide. */
    static const double gutter_ems = 1.5, most_gutter_share = 0.2, tallest_cell = 1.15;
    sheet.gutter = fmin(gutter_ems * style->font_size, most_gutter_share * sheet.width / columns);
    sheet.cell.x = (sheet.width - (columns - 1) * sheet.gutter) / columns;
    sheet.cell.y = fmin(sheet.page_height, tallest_cell * sheet.cell.x + 2 * style->length_size);
    /* The caption comes on top of that. */
    sheet.cell.y = fmax(sheet.cell.y / 2, sheet.cell.y - 2 * style->length_size);
    return sheet;
}

void sheet_widen_columns(Sheet *sheet, double widest)
{
    sheet->width += sheet->columns * fmax(0, widest - sheet->cell.x);
    sheet->cell.x = fmax(sheet->cell.x, widest);
}

static double left_of_scene(const Sheet *sheet, int column, double width)
{
    return fmax(0, column * (sheet->cell.x + sheet->gutter) + (sheet->cell.x - width) / 2);
}

void sheet_measure_next(const Sheet *sheet, const Scene *scene, SheetExtent *extent)
{
    int column = extent->count % sheet->columns;
    if (column == 0 && extent->count > 0)
        extent->row_top = extent->size.y + sheet->gutter;
    Spot size = rect_size(scene->bounds);
    extent->size.x = fmax(extent->size.x, left_of_scene(sheet, column, size.x) + size.x);
    extent->size.y = fmax(extent->size.y, extent->row_top + size.y);
    extent->count++;
}

Page sheet_page(const Sheet *sheet, Scene *const *scenes, int count, double height, Panel *panels)
{
    Page page = {.size = {sheet->width, -sheet->gutter},
                 .panels = panels,
                 .background = scenes[0]->style->background};
    while (page.panel_count < count) {
        int first = page.panel_count, end = MIN(count, first + sheet->columns);
        double row_height = 0;
        for (int i = first; i < end; i++)
            row_height = fmax(row_height, rect_size(scenes[i]->bounds).y);
        double bottom = page.size.y + sheet->gutter + row_height;
        if (first > 0 && bottom > height)
            break;
        /* The numbers under the figures of a row stand on one line. */
        for (int i = first; i < end; i++) {
            Spot size = rect_size(scenes[i]->bounds);
            double left = left_of_scene(sheet, i - first, size.x);
            panels[i] = (Panel){scenes[i], {left, bottom - size.y}};
            page.size.x = fmax(page.size.x, left + size.x);
        }
        page.size.y = bottom;
        page.panel_count = end;
    }
    return page;
}
