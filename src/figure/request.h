/* What is asked of a figure. */
#pragma once

#include "drawing/series.h"
#include "figure/scene.h"
#include "figure/text/text.h"
#include "graph/arcs.h"

typedef struct {
    Style style;
    bool grid, grid_dots, axes, triangles, arrows, legend;
    bool labels, lengths, coordinates, tex_labels, edge_labels;
    /* They were turned off, not just left off. */
    bool declines_labels, declines_edge_labels, declines_arrows;
    bool shows_all;                  /* that the file has */
    bool has_edge_label_key;         /* then an edge without it does not show its weight */
    double width, height, unit;      /* 0 where the user gives none */
    char *highlight, *shade, *place; /* see markup.h */
} FigureOptions;

typedef struct Stage Stage;

/* What figures that belong together have in common. */
typedef struct {
    double circle_size; /* 0 for dots */
    int shrinks;        /* of all dots */
    double unit;        /* 0 where each has its own */
    bool is_unit_final; /* else a limit may reduce it */
} Resemblance;

/* One request for a figure; it borrows all that it points to. */
typedef struct {
    const Drawing *drawing;
    const FigureOptions *options;
    Typesetter *typesetter;
    const Reporter *reporter;
    const Artwork *symbol;
    Spot limit;       /* of the whole figure; 0 where there is none */
    bool fills_limit; /* else the figure stays at its natural size if that is smaller */
    /* NULL unless it is a panel of a sheet, which then warns of sizes and collisions itself. */
    const char *caption;
    double caption_width;
    const Resemblance *resemblance; /* or NULL */
    Stage *stage;                   /* kept from one episode of a series to the next */
} FigureRequest;

/* What the figure should fit: the limit, and the text block where that leaves a side open. */
static inline Spot figure_page(const FigureRequest *request)
{
    const Style *style = &request->options->style;
    return (Spot){request->limit.x > 0 ? request->limit.x : style->text_width,
                  request->limit.y > 0 ? request->limit.y : style->text_height};
}

static inline bool figure_shows_labels(const Graph *graph, const FigureOptions *options)
{
    return options->labels ||
           ((graph->shows_labels || options->shows_all) && !options->declines_labels);
}

static inline bool figure_shows_edge_labels(const Graph *graph, const FigureOptions *options)
{
    return options->edge_labels ||
           ((graph->shows_edge_labels || options->shows_all) && !options->declines_edge_labels);
}

static inline bool figure_shows_text(const Graph *graph, const FigureOptions *options)
{
    return figure_shows_labels(graph, options) || figure_shows_edge_labels(graph, options) ||
           options->lengths || options->coordinates;
}

static inline bool figure_shows_arrows(const Graph *graph, const FigureOptions *options)
{
    return options->arrows ||
           ((graph->shows_arrows || (options->shows_all && !graph->is_hierarchy)) &&
            !options->declines_arrows);
}

/* Of Arc: those that it shows. */
static inline GArray *figure_arcs(const Graph *graph, const FigureOptions *options)
{
    return arcs_to_show(graph, figure_shows_arrows(graph, options),
                        figure_shows_edge_labels(graph, options), options->shows_all);
}

/* Whether the vertex has the shape that the file states, around its text. */
static inline bool figure_shows_body(const Graph *graph, const FigureOptions *options, int vertex)
{
    return options->shows_all && options->style.uses_input_shapes &&
           figure_shows_labels(graph, options) &&
           look_states_shape(graph_vertex_look(graph, vertex));
}

static inline bool figure_sets_maths(const Graph *graph, const FigureOptions *options)
{
    return options->tex_labels || graph->has_tex_labels;
}
