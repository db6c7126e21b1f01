/* The look of a figure. Lengths are in PostScript points. */
#pragma once

#include "base/setting.h"
#include "graph/graph.h"

typedef enum { LABELS_AUTO, LABELS_INSIDE, LABELS_OUTSIDE } LabelPosition;

typedef struct {
    double text_width, text_height, margin;
    Colour background;
    char *font_family;
    double font_size;

    int vertex_shape;
    double vertex_size, vertex_stroke_width, vertex_spacing;
    Colour vertex_fill, vertex_stroke;
    char *vertex_symbol;

    Colour edge_colour;
    double edge_width, edge_length, arrow_size;
    int edge_dash;

    int label_position;
    Colour label_colour, label_fill;
    double label_gap, label_wrap;
    int64_t edge_label_digits; /* 0 leaves numbers as they are, unless a program wrote them */
    double edge_label_size;
    Colour edge_label_colour;
    double length_size;
    Colour length_colour;

    Colour highlight_colour;
    double highlight_width;
    Colour grid_colour;
    double grid_width, grid_spacing;
    Colour guide_colour, guide_shade;
    double guide_width;
    bool uses_input_colours, uses_input_shapes, has_italic_labels;
    bool is_vertex_size_assigned; /* and not just by a style, which knows nothing of a figure's
                                     labels */
    bool is_vertex_size_asked;    /* by either, so it holds as long as dots do not touch */
} Style;

/* Applies a built-in style or a file on top of `paper`. The style starts zeroed or loaded. */
bool style_load(Style *style, const char *name, GError **error);

bool style_parse(Style *style, const char *name, const char *text, GError **error);

/* Applies "key=value", or several with commas between them. */
bool style_assign(Style *style, const char *assignments, GError **error);

static inline bool style_is_dark(const Style *style)
{
    return colour_is_dark(style->background);
}

Style style_copy(const Style *style);
void style_clear(Style *style);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Style, style_clear)
