/* What the dialects of trees in square brackets share. Each reads, while bracket_goes_on, whatever
 * stands at source->at, and moves past it. The open brackets are an array, so depth costs no stack.
 */
#pragma once

#include "read/builder.h"

typedef struct {
    Builder builder;
    GArray *open; /* of int: the vertices whose brackets are open */
    const char *start;
} BracketTree;

/* For the tree that starts at source->at, with a '['. */
BracketTree bracket_tree_new(Source *source);
void bracket_tree_clear(BracketTree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BracketTree, bracket_tree_clear)

/* Moves past white space and comments. False once the tree or the text has ended. */
bool bracket_goes_on(BracketTree *tree);

/* The vertex of the innermost open bracket, or -1. */
int bracket_parent(const BracketTree *tree);

/* Both add a vertex under that one. The collected attributes go to the edge between them. */
bool bracket_open(BracketTree *tree, const char *name, GError **error);
bool bracket_add_leaf(BracketTree *tree, const char *name, GError **error);

/* Returns the vertex whose bracket it closes. */
int bracket_close(BracketTree *tree);

/* Collects what TikZ's options say of an edge. */
void bracket_take_edge_options(BracketTree *tree, const char *options);

bool bracket_deliver(BracketTree *tree, GError **error);

/* The dialects of TeX's packages. Each reads the tree at source->at. The keys that forest allows
 * before the tree start at `preamble`. */
bool qtree_read_tree(Source *source, GError **error);
bool forest_read_tree(Source *source, const char *preamble, GError **error);

/* Refuses a document whose settings may change what its brackets mean. */
bool forest_check_settings(const Source *source, GError **error);

/* The latest vertex is a phrase under a triangle. */
void bracket_put_under_roof(BracketTree *tree);
