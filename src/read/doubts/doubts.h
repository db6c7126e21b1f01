/* Any text can be cut into rows, so a table must earn its reading as a list of edges. Each file of
 * this folder rules out one family of other things that the rows may be. A rule sees the first rows
 * only, and returns true, or fails with the doubt and what settles it. */
#pragma once

#include "read/doubts/sample.h"

/* For a format that has told its triples apart itself, and gives them as rows with tabs: whether
 * the first two fields of each are plainly its ends. */
bool are_plain_triples(const Source *source, GString *rows);

/* Applies all of the rules. */
bool table_is_beyond_doubt(const Source *source, const TablePlan *plan, GError **error);

bool rule_out_matrices(const Sample *sample, GError **error);
bool rule_out_lists(const Sample *sample, GError **error);
bool rule_out_syntax(const Sample *sample, GError **error);
bool rule_out_counts(const Sample *sample, GError **error);
bool rule_out_parts(const Sample *sample, GError **error);
bool rule_out_faces(const Sample *sample, GError **error);
bool rule_out_other_ends(const Sample *sample, GError **error);
bool rule_out_longer_rows(const Sample *sample, GError **error);
bool rule_out_data(const Sample *sample, GError **error);

/* The single rules among those that hold under known headings too. */
bool rule_out_list_of_entries(const Sample *sample, GError **error);
bool rule_out_list_in_a_field(const Sample *sample, GError **error);
bool rule_out_vertices_below(const Sample *sample, GError **error);

/* Fails with the message, and with the option that reads the rows as edges after all. */
bool doubt_at(const Sample *sample, const char *place, GError **error, const char *message);

/* The same for the table as a whole. */
bool doubt(const Sample *sample, GError **error, const char *message);

#define AS_ROWS "write the edges as rows of two names"

/* The ends give a graph in one piece, or have the numbers that a program would give them, or many
 * stand in both columns. */
bool hangs_together(const Sample *sample);

/* Two ends, and say a colour and a style. */
enum { WIDEST_EDGE_WITH_DETAILS = 4 };

/* Few lists of edges have so many columns. */
enum { UNUSUAL_WIDTH = 6 };

/* Whether a wide table is one of those few: its ends hang together, and unlike in a matrix, some
 * column holds other values than they do. */
bool is_wide_list(const Sample *sample);

/* Whether the rows make sense as they stand as lists of neighbours: one for each vertex, without a
 * name twice, and with all edges at one end or all at both. */
bool are_plain_lists(const Sample *sample);

/* Brackets that do not close, operators, and the marks that start keywords or end statements. */
bool looks_like_syntax(const char *text, char delimiter);
