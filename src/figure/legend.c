#include "figure/legend.h"

#include "base/array.h"
#include "figure/marks.h"
#include "figure/text/labels.h"

/* In ems: the width of a key, the radius of its dot, the space after it and after its text, the
 * pitch of the rows, and the least width that they may fill. */
static const double KEY_WIDTH = 1.5, DOT_RADIUS = 0.38, KEY_SPACE = 0.35, ENTRY_SPACE = 1.1,
                    ROW_PITCH = 1.45, LEAST_ROW = 22;

static void add_key(Scene *scene, const Category *category, Spot middle, double em)
{
    enum { CORNERS = 24 };
    const Style *style = scene->style;
    Colour colour = permitted_colour(style, category->colour, true);
    if (category->is_of_edges) {
        Look look = LOOK_UNSET;
        look.stroke = category->colour;
        look.has_category = true;
        Paint line = edge_paint(scene, look, NULL);
        line.role = ROLE_KEY;
        Spot half = {KEY_WIDTH * em / 2, 0};
        scene_add_stroke(scene, scene_paint_id(scene, line),
                         (Spot[]){spot_sub(middle, half), spot_add(middle, half)}, 2);
    }
    if (!category->is_of_vertices)
        return;
    Spot corners[CORNERS + 1];
    for (int i = 0; i <= CORNERS; i++)
        corners[i] = spot_along(middle, heading_at(2 * G_PI * i / CORNERS), DOT_RADIUS * em);
    Paint dot = {.role = ROLE_KEY,
                 .fill = colour,
                 .stroke = style->vertex_stroke,
                 .width = style->vertex_stroke_width};
    scene_add_stroke(scene, scene_paint_id(scene, dot), corners, CORNERS + 1);
}

static double key_width(const Category *category, double em)
{
    return (category->is_of_edges ? KEY_WIDTH : 2 * DOT_RADIUS) * em;
}

void add_legend(Scene *scene, Typesetter *typesetter)
{
    const GArray *all = scene->drawing->graph->categories;
    const Category *categories = ITEMS(all, Category);
    double em = scene->style->length_size;
    g_autofree Label *texts = NEW_ARRAY(Label, LENGTH(all));
    for (int i = 0; i < LENGTH(all); i++)
        texts[i] = label_measure(typesetter, categories[i].value, em, ROLE_NOTE, -1);
    Rect above = scene->bounds;
    double most = fmax(rect_size(above).x, LEAST_ROW * em), y = above.min.y;
    for (int first = 0, end = 0; first < LENGTH(all); first = end) {
        double width = -ENTRY_SPACE * em;
        for (; end < LENGTH(all); end++) {
            double own =
                key_width(&categories[end], em) + (KEY_SPACE + ENTRY_SPACE) * em + texts[end].width;
            if (end > first && width + own > most)
                break;
            width += own;
        }
        y -= ROW_PITCH * em;
        double x = rect_middle(above).x - width / 2;
        for (int i = first; i < end; i++) {
            add_key(scene, &categories[i], (Spot){x + key_width(&categories[i], em) / 2, y}, em);
            x += key_width(&categories[i], em) + KEY_SPACE * em;
            texts[i].middle = (Spot){x + texts[i].width / 2, y};
            texts[i].align = -1;
            g_array_append_val(scene->labels, texts[i]);
            scene_include(scene, label_rect(scene, &texts[i]));
            x += texts[i].width + ENTRY_SPACE * em;
        }
    }
}
