/* The readers. A `sniff` says how much a text looks like its format. A `read` delivers the next
 * graph, or all that remain, and moves source->at; at the end of the text it delivers none. */
#pragma once

#include "read/builder.h"

typedef enum { LIKENESS_NONE, LIKENESS_POSSIBLE, LIKENESS_CERTAIN } Likeness;

Likeness gml_sniff(const char *text);
bool gml_read(Source *source, GError **error);

Likeness dot_sniff(const char *text);
bool dot_read(Source *source, GError **error);

Likeness graphml_sniff(const char *text);
bool graphml_read(Source *source, GError **error);

Likeness ipe_sniff(const char *text);
bool ipe_read(Source *source, GError **error);

Likeness trace_sniff(const char *text);
bool trace_read(Source *source, GError **error);

Likeness json_sniff(const char *text);
bool json_read(Source *source, GError **error);

Likeness newick_sniff(const char *text);
bool newick_read(Source *source, GError **error);
/* One tree from source->at to its semicolon. `taxa` is NULL, or has the names behind leaves'
 * tokens. */
bool newick_read_tree(Source *source, GHashTable *taxa, GHashTable *remarks, GError **error);
/* Past white space and [comments]; stops at a comment that never ends. */
const char *newick_skip(const char *at);
/* A quoted or bare name, up to one of `stops`. Returns the text after it, or NULL on error. */
const char *newick_name(const Source *source, const char *at, const char *stops, GString *name,
                        GError **error);

Likeness nexus_sniff(const char *text);
bool nexus_read(Source *source, GError **error);

Likeness graph6_sniff(const char *text);
bool graph6_read(Source *source, GError **error);
/* Past white space and a >>graph6<< or >>sparse6<< header. */
const char *graph6_skip_header(const char *at);

Likeness table_sniff(const char *text);
bool table_read(Source *source, GError **error);
/* Whether the text is surely a table: rows of one width, without any format's brackets. */
bool table_is_plain(const char *text);

Likeness gexf_sniff(const char *text);
bool gexf_read(Source *source, GError **error);

Likeness pairs_sniff(const char *text);
bool pairs_read(Source *source, GError **error);

Likeness plantri_sniff(const char *text);
bool plantri_read(Source *source, GError **error);

Likeness dimacs_sniff(const char *text);
bool dimacs_read(Source *source, GError **error);

Likeness matrix_market_sniff(const char *text);
bool matrix_market_read(Source *source, GError **error);

Likeness pajek_sniff(const char *text);
bool pajek_read(Source *source, GError **error);

Likeness tgf_sniff(const char *text);
bool tgf_read(Source *source, GError **error);

Likeness sif_sniff(const char *text);
bool sif_read(Source *source, GError **error);

Likeness adjacency_sniff(const char *text);
bool adjacency_read(Source *source, GError **error);

Likeness matrix_sniff(const char *text);
bool matrix_read(Source *source, GError **error);

Likeness brackets_sniff(const char *text);
bool brackets_read(Source *source, GError **error);
bool forest_read(Source *source, GError **error);

Likeness planar_code_sniff(const char *text);
bool planar_code_read(Source *source, GError **error);
bool planar_code_is_ready(const Source *source);
