/* The output formats. A picture backend writes Pages; a data backend writes Drawings. */
#pragma once

#include "backend/digits.h"
#include "figure/scene.h"
#include "figure/text/text.h"

/* A scene, and its top left corner from that of the page, with y down. */
typedef struct {
    const Scene *scene;
    Spot corner;
} Panel;

typedef struct {
    Spot size;
    const Panel *panels;
    int panel_count;
    const Artwork *frame; /* under the panels, over the whole page; or NULL */
    Colour background;
} Page;

/* From the scene's points to the page's. */
static inline Spot panel_spot(const Panel *panel, Spot spot)
{
    return (Spot){panel->corner.x + spot.x - panel->scene->bounds.min.x,
                  panel->corner.y + panel->scene->bounds.max.y - spot.y};
}

typedef struct {
    bool standalone, lists_faces;
    int64_t dpi;
    char *caption, *comment;
} OutputOptions;

/* One file in the making. It borrows all but `state`, which is its backend's. */
typedef struct {
    Sink *sink;
    const OutputOptions *options;
    const char *latex_template; /* or NULL */
    Typesetter *typesetter;
    const Reporter *reporter;
    int count; /* of the pages or drawings before this one */
    void *state;
} Output;

typedef struct {
    const char *name;
    const char *extensions;
    bool holds_many;
    bool is_latex;     /* takes LaTeX templates instead of SVG ones */
    bool has_tex_text; /* TeX sets its text */
    bool (*write_page)(Output *output, const Page *page, GError **error);
    void (*write_drawing)(Output *output, const Drawing *drawing);
    /* Called once if anything was written, also after an error. It frees the state. */
    bool (*finish)(Output *output, GError **error);
} Backend;

NameTable backend_names(void);

/* By name, or if that is NULL by the path's extension. */
const Backend *backend_find(const char *name, const char *path, GError **error);

bool svg_write_page(Output *output, const Page *page, GError **error);
bool pdf_write_page(Output *output, const Page *page, GError **error);
bool eps_write_page(Output *output, const Page *page, GError **error);
bool png_write_page(Output *output, const Page *page, GError **error);
bool surface_finish(Output *output, GError **error);
bool tikz_write_page(Output *output, const Page *page, GError **error);
bool tikz_finish(Output *output, GError **error);
bool tikz_moves_write_page(Output *output, const Page *page, GError **error);
bool ipe_write_page(Output *output, const Page *page, GError **error);
bool ipe_finish(Output *output, GError **error);
void json_write_drawing(Output *output, const Drawing *drawing);
void gml_write_drawing(Output *output, const Drawing *drawing);
void dot_write_drawing(Output *output, const Drawing *drawing);

/* For a format that cannot show the user's SVG. */
void warn_of_artwork(const Output *output, const Page *page, const char *format);

/* Where TeX sets the text, a label hangs by the baseline of its last line, at the end that faces
 * what it names; so it grows away from that in a wider font. */
Spot label_anchor(const Label *label, SetText set);
