/* Measures a figure's text for a layout that is to make room for it. */
#include "figure/text/lettering.h"

#include "figure/text/labels.h"

#include "base/array.h"

#include <string.h>

/* The numbers of the drawing to come are not known yet; these are as wide as most will be. */
static const char TYPICAL_LENGTH[] = "000", TYPICAL_COORDINATES[] = "(000,000)";

/* Of a comfortable edge. */
static const double TIGHT_EDGE = 0.7;

static bool has_wrapped_label(const LabelSet *set, const FigureRequest *request)
{
    g_auto(LabelSet) plain =
        label_set_new(request->drawing, request->options, false, request->typesetter);
    for (int i = 0; i < LENGTH(set->labels); i++)
        if (strcmp(ITEMS(set->labels, Label)[i].text, ITEMS(plain.labels, Label)[i].text) != 0)
            return true;
    return false;
}

static bool setup_applies(const LabelSet *set, const FigureRequest *request, TextSetup setup)
{
    int position = request->options->style.label_position;
    bool may_have_circles = set->circle_size > 0 && position != LABELS_OUTSIDE &&
                            (!request->symbol || position == LABELS_INSIDE);
    if (setup & TEXT_IN_CIRCLES ? !may_have_circles : may_have_circles && position == LABELS_INSIDE)
        return false;
    for (int v = 0; set->bodies && setup & TEXT_SIDEWAYS && v < request->drawing->point_count; v++)
        if (set->bodies[v].drop > 0 || set->bodies[v].shape == SHAPE_ROOF)
            return false;
    if (setup & TEXT_LEAVES_TURNED &&
        (setup & TEXT_IN_CIRCLES ||
         !leaf_labels_turn(set, request->drawing->graph, request->options)))
        return false;
    return LENGTH(set->labels) > 0 &&
           (!(setup & TEXT_WRAPPED) || setup & TEXT_TIGHT || has_wrapped_label(set, request));
}

/* A triangle that hangs from a leaf takes its room as the leaf's name would. */
static TextBox box_of_body(Body body, int vertex, double em)
{
    body.size.x += body.drop > 0 ? em / 2 : 0;
    return (TextBox){
        .size = body.size, .owner = vertex, .kind = body.drop > 0 ? BOX_NAME : BOX_PLATE};
}

static TextBox box_of(const FigureRequest *request, const LabelSet *set, Label label,
                      bool has_circles)
{
    if (label.paint_id == ROLE_LABEL && set->bodies && set->bodies[label.owner].shape)
        return box_of_body(set->bodies[label.owner], label.owner,
                           request->options->style.font_size);
    const Style *style = &request->options->style;
    BoxKind kind = role_names_edge(label.paint_id) ? BOX_EDGE : BOX_ASIDE;
    if (label.paint_id == ROLE_LABEL)
        kind = has_circles                                                       ? BOX_CIRCLE
               : name_covers_vertex(request->drawing->graph, style, label.owner) ? BOX_PLATE
                                                                                 : BOX_NAME;
    if (label.paint_id == ROLE_LENGTH || label.paint_id == ROLE_COORDINATE)
        label = label_measure(request->typesetter,
                              label.paint_id == ROLE_LENGTH ? TYPICAL_LENGTH : TYPICAL_COORDINATES,
                              style->length_size, ROLE_LENGTH, label.owner);
    return (TextBox){.size = {label.width, label.height}, .owner = label.owner, .kind = kind};
}

bool figure_lettering(const FigureRequest *request, TextSetup setup, Lettering *lettering)
{
    const Style *style = &request->options->style;
    g_auto(LabelSet) set = label_set_new(request->drawing, request->options, setup & TEXT_WRAPPED,
                                         request->typesetter);
    if (!setup_applies(&set, request, setup))
        return false;
    *lettering = (Lettering){
        .boxes = NEW_ARRAY(TextBox, LENGTH(set.labels)),
        .box_count = LENGTH(set.labels),
        .page = figure_page(request),
        .em = style->font_size,
        .vertex_radius = ((setup & TEXT_IN_CIRCLES ? set.circle_size : style->vertex_size) +
                          style->vertex_stroke_width) /
                         2,
        .gap = style->label_gap,
        .edge_length = style->edge_length * (setup & TEXT_TIGHT ? TIGHT_EDGE : 1),
        .shows_lengths = request->options->lengths || request->options->coordinates,
        .turns_leaves = setup & TEXT_LEAVES_TURNED,
        .is_tight = setup & TEXT_TIGHT};
    for (int i = 0; i < lettering->box_count; i++)
        lettering->boxes[i] =
            box_of(request, &set, ITEMS(set.labels, Label)[i], setup & TEXT_IN_CIRCLES);
    return true;
}
