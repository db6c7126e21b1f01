/* libintfary: drawings of graphs on the integer grid, with straight edges of integer length and no
 * crossings.
 *
 *     options -> reader or builder -> graph -> drawing -> writer
 *
 * Ownership. What a function named _new, _open or _next returns is the caller's, to be released by
 * the matching _free, which accepts NULL. Objects keep what they need of their arguments, so they
 * may be freed in any order. Returned strings belong to the object that they came from.
 *
 * Errors. A function that can fail returns NULL or 0 and, unless `error` is NULL, stores an error
 * there, which the caller frees. *error must be NULL before the call. The library never prints or
 * exits; like all users of GLib, it aborts if memory runs out.
 *
 * Threads. Graphs and drawings never change and may be shared freely; so may options while nobody
 * changes them. A reader or builder is for one thread at a time, and a writer for the thread that
 * made it.
 *
 * NULL. No function crashes on it. `error`, every `context` and every pointer that receives a
 * result may be NULL, and so may `const` options, for the defaults. Each function says which other
 * arguments may be. For any other NULL, a function with an `error` fails with INTFARY_ERROR_USAGE,
 * and one without changes nothing and answers NULL or 0.
 *
 * Text is UTF-8. */
#ifndef INTFARY_H
#define INTFARY_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define INTFARY_API __attribute__((visibility("default")))

typedef struct intfary_error intfary_error_t;
typedef struct intfary_options intfary_options_t;
typedef struct intfary_canceller intfary_canceller_t;
typedef struct intfary_reader intfary_reader_t;
typedef struct intfary_builder intfary_builder_t;
typedef struct intfary_graph intfary_graph_t;
typedef struct intfary_drawing intfary_drawing_t;
typedef struct intfary_writer intfary_writer_t;

/* "MAJOR.MINOR.PATCH" of the library that is running. */
INTFARY_API const char *intfary_version(void);

/* The names that an option such as "layout" or "style" takes, one by one; or the output formats,
 * for "format"; or the families of graphs, for "generate". NULL past the last, and for any other
 * list. */
INTFARY_API const char *intfary_choice(const char *list, size_t index);

/* Errors */

typedef enum {
    INTFARY_ERROR_INPUT = 1,   /* a file cannot be read, or is not what it should be */
    INTFARY_ERROR_DRAWING = 2, /* the graph cannot be drawn as asked */
    INTFARY_ERROR_OUTPUT = 3,  /* the result cannot be written */
    INTFARY_ERROR_USAGE = 4    /* an option or argument is wrong */
} intfary_status_t;

/* 0 for NULL. */
INTFARY_API intfary_status_t intfary_error_status(const intfary_error_t *error);

/* Why a drawing failed with INTFARY_ERROR_DRAWING. Later releases may add causes. */
typedef enum {
    INTFARY_CAUSE_OTHER = 0,      /* also for any other status, and for NULL */
    INTFARY_CAUSE_NOT_PLANAR = 1, /* intfary_graph_kuratowski shows why */
    INTFARY_CAUSE_GAVE_UP = 2,    /* a drawing may exist; more effort or another seed may find it */
    INTFARY_CAUSE_CANCELLED = 3
} intfary_cause_t;
INTFARY_API intfary_cause_t intfary_error_cause(const intfary_error_t *error);

/* For people. It may have several lines, and has no final newline. Empty for NULL. */
INTFARY_API const char *intfary_error_message(const intfary_error_t *error);
INTFARY_API void intfary_error_free(intfary_error_t *error);

/* Options */

INTFARY_API intfary_options_t *intfary_options_new(void);
INTFARY_API void intfary_options_free(intfary_options_t *options);

/* Takes the long options of intfary-render(1) on reading, layout and figure, without the dashes:
 * ("layout", "tidy"), ("width", "8cm"). A switch takes NULL, "true" or "false"; for "symbol", NULL
 * is none; no other option takes NULL. "labels" and "edge-labels" also take the name of an
 * attribute. "set", "highlight", "shade" and "place" add up; any other option replaces its earlier
 * value. A failure changes nothing. */
INTFARY_API int intfary_options_set(intfary_options_t *options, const char *name, const char *value,
                                    intfary_error_t **error);

/* For a program that offers the options to its users. Later releases may add members at the end. */
typedef struct {
    const char *name;
    const char *group; /* "Output", "Input", "Layout" or "Figure" */
    const char *value; /* a word for it, such as "LEN"; NULL for a switch */
    /* One line, which runs on into the option's choices; NULL if another option's line covers it.
     */
    const char *help;
} intfary_option_info_t;
/* Each option that intfary_options_set takes, one by one. NULL past the last. */
INTFARY_API const intfary_option_info_t *intfary_option_info(size_t index);

/* Notes and warnings are dropped unless there is a handler; NULL removes it. Handlers run on the
 * thread that called the library, and `context` must outlive all that was made with these options.
 */
typedef void intfary_message_func_t(void *context, int is_warning, const char *message);
INTFARY_API void intfary_options_on_message(intfary_options_t *options,
                                            intfary_message_func_t *handler, void *context);

/* The progress of a search, from 0 to 1. A NULL handler removes it. */
typedef void intfary_progress_func_t(void *context, double fraction);
INTFARY_API void intfary_options_on_progress(intfary_options_t *options,
                                             intfary_progress_func_t *handler, void *context);

/* A canceller ends the drawings that are made with these options, soon after any thread or a
 * signal handler has called intfary_canceller_cancel. It stays cancelled. NULL removes it. */
INTFARY_API intfary_canceller_t *intfary_canceller_new(void);
INTFARY_API void intfary_canceller_cancel(intfary_canceller_t *canceller);
INTFARY_API void intfary_canceller_free(intfary_canceller_t *canceller);
INTFARY_API void intfary_options_set_canceller(intfary_options_t *options,
                                               intfary_canceller_t *canceller);

/* Reading */

/* The path "-" is standard input. */
INTFARY_API intfary_reader_t *
intfary_reader_open(const char *path, const intfary_options_t *options, intfary_error_t **error);
/* `name` stands in messages, and its extension breaks ties between formats. It may be NULL,
 * and so may `bytes` if the length is 0. */
INTFARY_API intfary_reader_t *intfary_reader_open_memory(const char *name, const void *bytes,
                                                         size_t length,
                                                         const intfary_options_t *options,
                                                         intfary_error_t **error);
/* The graphs of a recipe as for intfary_graph_new_family, in which either number may be a range, as
 * in "star:9..17". */
INTFARY_API intfary_reader_t *intfary_reader_open_family(const char *recipe,
                                                         intfary_error_t **error);
/* NULL without an error is the end; an input without any graph is an error. After an error the
 * caller may go on: formats with a graph a line resume at the next, and other formats end. */
INTFARY_API intfary_graph_t *intfary_reader_next(intfary_reader_t *reader, intfary_error_t **error);
INTFARY_API void intfary_reader_free(intfary_reader_t *reader);

/* Building a graph in memory, with all that a file can say. Vertices are numbered from 0 as they
 * are added. A call that fails changes nothing.
 *
 * `attributes` is NULL, or holds a key and its value in turn, and then NULL:
 * {"label", "a", "color", "red", NULL}. They mean what they do in GraphML or JSON. */

/* `name` stands in messages, and may be NULL. The options say which attributes are shown, so they
 * should be those for the drawing. */
INTFARY_API intfary_builder_t *intfary_builder_new(const char *name,
                                                   const intfary_options_t *options);
/* Ids differ. A NULL id is the vertex's number. */
INTFARY_API int intfary_builder_add_vertex(intfary_builder_t *builder, const char *id,
                                           const char *const *attributes, intfary_error_t **error);
/* Loops are dropped and parallel edges merged; intfary_graph_find_edge tells what became of one. */
INTFARY_API int intfary_builder_add_edge(intfary_builder_t *builder, size_t source, size_t target,
                                         int is_directed, const char *const *attributes,
                                         intfary_error_t **error);
/* The label of the graph as a whole, for the options "all" and "columns". */
INTFARY_API int intfary_builder_set_title(intfary_builder_t *builder, const char *title,
                                          intfary_error_t **error);
/* A vertex's place in a sketch, with y up. The attributes "x" and "y" do the same, and are exact
 * for integers beyond 2^53. */
INTFARY_API int intfary_builder_set_position(intfary_builder_t *builder, size_t vertex, double x,
                                             double y, intfary_error_t **error);
/* All its neighbours, each once and clockwise. If one vertex has such a list, so must all with more
 * than two neighbours, and together they must be planar. A drawing has this embedding, or fails;
 * the option "flip" mirrors it, and a series does not heed it. */
INTFARY_API int intfary_builder_set_neighbours(intfary_builder_t *builder, size_t vertex,
                                               const size_t *neighbours, size_t count,
                                               intfary_error_t **error);
/* The graph is the caller's. The builder is empty afterwards, also after an error. */
INTFARY_API intfary_graph_t *intfary_builder_finish(intfary_builder_t *builder,
                                                    intfary_error_t **error);
INTFARY_API void intfary_builder_free(intfary_builder_t *builder);

/* Graphs: simple and undirected. Vertices and edges are numbered from 0 in input order. */

/* Edge i joins ends[2 * i] and ends[2 * i + 1]; loops are dropped and parallel edges merged. A
 * vertex's id is its number. `labels` may be NULL, and so may any one of them; `ends` may be if
 * there are no edges. */
INTFARY_API intfary_graph_t *intfary_graph_new(size_t vertex_count, const char *const *labels,
                                               size_t edge_count, const size_t *ends,
                                               intfary_error_t **error);
/* `recipe` is "FAMILY:VERTICES" or "FAMILY:VERTICES:SEED". */
INTFARY_API intfary_graph_t *intfary_graph_new_family(const char *recipe, intfary_error_t **error);
INTFARY_API void intfary_graph_free(intfary_graph_t *graph);

INTFARY_API size_t intfary_graph_vertex_count(const intfary_graph_t *graph);
INTFARY_API size_t intfary_graph_edge_count(const intfary_graph_t *graph);
/* The name of the format that it was read from, as the option "from" takes it; NULL if it was not
 * read. */
INTFARY_API const char *intfary_graph_format(const intfary_graph_t *graph);
/* A class as intfary_drawing_classify gives it, or "nonplanar"; NULL for NULL. */
INTFARY_API const char *intfary_graph_classify(const intfary_graph_t *graph);
/* NULL for a vertex that does not exist. One without a label has its id for one. */
INTFARY_API const char *intfary_graph_vertex_id(const intfary_graph_t *graph, size_t vertex);
INTFARY_API const char *intfary_graph_vertex_label(const intfary_graph_t *graph, size_t vertex);
/* 0 for an edge that does not exist. */
INTFARY_API int intfary_graph_edge(const intfary_graph_t *graph, size_t edge, size_t *source,
                                   size_t *target);
/* The edge between two vertices, in either order. 0 if there is none, as for a loop. */
INTFARY_API int intfary_graph_find_edge(const intfary_graph_t *graph, size_t first, size_t second,
                                        size_t *edge);
/* The branch vertices of a subdivision of K5 or K3,3 in the graph. Returns how many there are: 5,
 * 6, or 0 for a planar graph. Takes linear time. */
INTFARY_API size_t intfary_graph_kuratowski(const intfary_graph_t *graph, size_t vertices[6]);

/* Drawings. Each has passed the exact verifier. y points up. */

/* The same graph and options always give the same drawing. */
INTFARY_API intfary_drawing_t *intfary_drawing_new(const intfary_graph_t *graph,
                                                   const intfary_options_t *options,
                                                   intfary_error_t **error);
/* Draws the graphs as steps of one series: a vertex has the same point in all that have it, and a
 * writer gives their figures one scale and one bounding box. Vertices are matched by their ids.
 * With the option "moving", each is drawn by itself, and only the scale and the look are shared.
 * `drawings` receives `count` drawings, or on failure as many NULLs. */
INTFARY_API int intfary_drawing_new_series(const intfary_graph_t *const *graphs, size_t count,
                                           const intfary_options_t *options,
                                           intfary_drawing_t **drawings, intfary_error_t **error);
INTFARY_API void intfary_drawing_free(intfary_drawing_t *drawing);

/* The layout that made it; never "auto". */
INTFARY_API const char *intfary_drawing_layout(const intfary_drawing_t *drawing);
/* For people: the methods within that layout which really drew, such as "linkage; search". */
INTFARY_API const char *intfary_drawing_method(const intfary_drawing_t *drawing);
/* For people: the strategies that were tried, one by one, each with what came of it and how long it
 * took. NULL past the last. */
INTFARY_API const char *intfary_drawing_tried(const intfary_drawing_t *drawing, size_t index,
                                              const char **outcome, double *seconds);
/* 0 for a vertex that does not exist. */
INTFARY_API int intfary_drawing_point(const intfary_drawing_t *drawing, size_t vertex, int64_t *x,
                                      int64_t *y);
/* 0 for an edge that does not exist. -1 for an inexact one, which only the option "allow" permits.
 */
INTFARY_API int64_t intfary_drawing_edge_length(const intfary_drawing_t *drawing, size_t edge);
/* Likewise 0; and -1 if the square passes 63 bits, which that of an inexact edge never does. */
INTFARY_API int64_t intfary_drawing_edge_squared_length(const intfary_drawing_t *drawing,
                                                        size_t edge);
/* The pairs of edges that cross, and the edges whose length is no integer. */
INTFARY_API size_t intfary_drawing_crossing_count(const intfary_drawing_t *drawing);
INTFARY_API size_t intfary_drawing_inexact_count(const intfary_drawing_t *drawing);
/* The largest coordinate minus the smallest. */
INTFARY_API void intfary_drawing_size(const intfary_drawing_t *drawing, int64_t *width,
                                      int64_t *height);
/* From the layout "least": no drawing of the graph has a shorter longer side than this. If it is
 * this drawing's longer side, that is proven the least. -1 for other layouts, and for NULL. */
INTFARY_API int64_t intfary_drawing_least_side(const intfary_drawing_t *drawing);
/* Returns the graph's class: "empty", "tree", "forest", "cactus", "cactus-forest", "cubic" or
 * "planar". The size is the one that the paper of Förster et al. proves possible; 0 where it says
 * nothing. Takes linear time. */
INTFARY_API const char *intfary_drawing_classify(const intfary_drawing_t *drawing,
                                                 double *bound_width, double *bound_height);

/* Writing. A writer makes one figure of each drawing and sends it to all its outputs. A file is
 * replaced only by a successful intfary_writer_finish, a numbered one as soon as it is whole, and
 * the one that a graph came from never. */

/* Loads the template and the vertex symbol that the options name. */
INTFARY_API intfary_writer_t *intfary_writer_new(const intfary_options_t *options,
                                                 intfary_error_t **error);

/* Outputs are added before the first drawing. A NULL format goes by the extension. The path "-" is
 * standard output, as SVG by default; a name such as /dev/fd/3 is that open descriptor. A path with
 * %d or %0Nd in its last part gets a file for each graph. */
INTFARY_API int intfary_writer_add_file(intfary_writer_t *writer, const char *path,
                                        const char *format, intfary_error_t **error);
/* The function returns 0 if it could not take all the bytes. A NULL format is SVG. */
typedef int intfary_write_func_t(void *context, const void *bytes, size_t length);
INTFARY_API int intfary_writer_add_stream(intfary_writer_t *writer, intfary_write_func_t *write,
                                          void *context, const char *format,
                                          intfary_error_t **error);

/* Whether some output would take another drawing. An SVG, EPS or PNG holds only the first; one that
 * is offered more says so in a warning. */
INTFARY_API int intfary_writer_has_room(const intfary_writer_t *writer);

/* After INTFARY_ERROR_DRAWING the writer can go on with other drawings; after any other error it
 * can only be freed. */
INTFARY_API int intfary_writer_write(intfary_writer_t *writer, const intfary_drawing_t *drawing,
                                     intfary_error_t **error);
/* Completes the outputs. Those that got no drawing stay untouched. */
INTFARY_API int intfary_writer_finish(intfary_writer_t *writer, intfary_error_t **error);
INTFARY_API void intfary_writer_free(intfary_writer_t *writer);

#ifdef __cplusplus
}
#endif

#endif
