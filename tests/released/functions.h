/* The released interface. A declaration that intfary.h changes no longer compiles beside it. */
#pragma once

#include "intfary.h"

_Static_assert(INTFARY_ERROR_INPUT == 1 && INTFARY_ERROR_DRAWING == 2 &&
                   INTFARY_ERROR_OUTPUT == 3 && INTFARY_ERROR_USAGE == 4,
               "the released statuses");

typedef void intfary_message_func_t(void *context, int is_warning, const char *message);
typedef void intfary_progress_func_t(void *context, double fraction);
typedef int intfary_write_func_t(void *context, const void *bytes, size_t length);

const char *intfary_version(void);
const char *intfary_choice(const char *list, size_t index);
intfary_status_t intfary_error_status(const intfary_error_t *error);
const char *intfary_error_message(const intfary_error_t *error);
void intfary_error_free(intfary_error_t *error);
intfary_options_t *intfary_options_new(void);
void intfary_options_free(intfary_options_t *options);
int intfary_options_set(intfary_options_t *options, const char *name, const char *value,
                        intfary_error_t **error);
void intfary_options_on_message(intfary_options_t *options, intfary_message_func_t *handler,
                                void *context);
void intfary_options_on_progress(intfary_options_t *options, intfary_progress_func_t *handler,
                                 void *context);
intfary_reader_t *intfary_reader_open(const char *path, const intfary_options_t *options,
                                      intfary_error_t **error);
intfary_reader_t *intfary_reader_open_family(const char *recipe, intfary_error_t **error);
intfary_reader_t *intfary_reader_open_memory(const char *name, const void *bytes, size_t length,
                                             const intfary_options_t *options,
                                             intfary_error_t **error);
intfary_graph_t *intfary_reader_next(intfary_reader_t *reader, intfary_error_t **error);
void intfary_reader_free(intfary_reader_t *reader);
intfary_graph_t *intfary_graph_new(size_t vertex_count, const char *const *labels,
                                   size_t edge_count, const size_t *ends, intfary_error_t **error);
intfary_graph_t *intfary_graph_new_family(const char *recipe, intfary_error_t **error);
void intfary_graph_free(intfary_graph_t *graph);
size_t intfary_graph_vertex_count(const intfary_graph_t *graph);
size_t intfary_graph_edge_count(const intfary_graph_t *graph);
const char *intfary_graph_vertex_id(const intfary_graph_t *graph, size_t vertex);
const char *intfary_graph_vertex_label(const intfary_graph_t *graph, size_t vertex);
int intfary_graph_edge(const intfary_graph_t *graph, size_t edge, size_t *source, size_t *target);
intfary_drawing_t *intfary_drawing_new(const intfary_graph_t *graph,
                                       const intfary_options_t *options, intfary_error_t **error);
int intfary_drawing_new_series(const intfary_graph_t *const *graphs, size_t count,
                               const intfary_options_t *options, intfary_drawing_t **drawings,
                               intfary_error_t **error);
void intfary_drawing_free(intfary_drawing_t *drawing);
const char *intfary_drawing_layout(const intfary_drawing_t *drawing);
int intfary_drawing_point(const intfary_drawing_t *drawing, size_t vertex, int64_t *x, int64_t *y);
int64_t intfary_drawing_edge_length(const intfary_drawing_t *drawing, size_t edge);
void intfary_drawing_size(const intfary_drawing_t *drawing, int64_t *width, int64_t *height);
const char *intfary_drawing_classify(const intfary_drawing_t *drawing, double *bound_width,
                                     double *bound_height);
intfary_writer_t *intfary_writer_new(const intfary_options_t *options, intfary_error_t **error);
int intfary_writer_add_file(intfary_writer_t *writer, const char *path, const char *format,
                            intfary_error_t **error);
int intfary_writer_add_stream(intfary_writer_t *writer, intfary_write_func_t *write, void *context,
                              const char *format, intfary_error_t **error);
int intfary_writer_has_room(const intfary_writer_t *writer);
int intfary_writer_write(intfary_writer_t *writer, const intfary_drawing_t *drawing,
                         intfary_error_t **error);
int intfary_writer_finish(intfary_writer_t *writer, intfary_error_t **error);
void intfary_writer_free(intfary_writer_t *writer);
intfary_cause_t intfary_error_cause(const intfary_error_t *error);
intfary_canceller_t *intfary_canceller_new(void);
void intfary_canceller_cancel(intfary_canceller_t *canceller);
void intfary_canceller_free(intfary_canceller_t *canceller);
void intfary_options_set_canceller(intfary_options_t *options, intfary_canceller_t *canceller);
intfary_builder_t *intfary_builder_new(const char *name, const intfary_options_t *options);
int intfary_builder_add_vertex(intfary_builder_t *builder, const char *id,
                               const char *const *attributes, intfary_error_t **error);
int intfary_builder_add_edge(intfary_builder_t *builder, size_t source, size_t target,
                             int is_directed, const char *const *attributes,
                             intfary_error_t **error);
int intfary_builder_set_title(intfary_builder_t *builder, const char *title,
                              intfary_error_t **error);
int intfary_builder_set_position(intfary_builder_t *builder, size_t vertex, double x, double y,
                                 intfary_error_t **error);
int intfary_builder_set_neighbours(intfary_builder_t *builder, size_t vertex,
                                   const size_t *neighbours, size_t count, intfary_error_t **error);
intfary_graph_t *intfary_builder_finish(intfary_builder_t *builder, intfary_error_t **error);
void intfary_builder_free(intfary_builder_t *builder);
int intfary_graph_find_edge(const intfary_graph_t *graph, size_t first, size_t second,
                            size_t *edge);
size_t intfary_graph_kuratowski(const intfary_graph_t *graph, size_t vertices[6]);
const intfary_option_info_t *intfary_option_info(size_t index);
const char *intfary_graph_format(const intfary_graph_t *graph);
const char *intfary_graph_classify(const intfary_graph_t *graph);
int64_t intfary_drawing_least_side(const intfary_drawing_t *drawing);
const char *intfary_drawing_method(const intfary_drawing_t *drawing);
const char *intfary_drawing_tried(const intfary_drawing_t *drawing, size_t index,
                                  const char **outcome, double *seconds);
int64_t intfary_drawing_edge_squared_length(const intfary_drawing_t *drawing, size_t edge);
size_t intfary_drawing_crossing_count(const intfary_drawing_t *drawing);
size_t intfary_drawing_inexact_count(const intfary_drawing_t *drawing);
