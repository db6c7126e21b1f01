/* What the named attributes of a vertex or an edge mean. All formats use much the same names. */
#pragma once

#include "read/looks.h"

typedef struct {
    const char *label_attribute, *edge_label_attribute; /* the user's choices, or NULL */
    const ReadOptions *options;
    Ignored *ignored; /* of all so far */
    GString *label;
    GString *texts[TEXT_KINDS]; /* empty where there is none; that for an edge's label is unused */
    int label_rank;             /* of the attribute that gave the label; 0 if none did */
    Look look;
    int channels[3]; /* of a colour that comes as r, g and b; -1 until it has come */
    Position position;
    int arrow;          /* an Arrow, or -1 if the graph's default holds */
    bool has_own_heads; /* the arrow comes from a picture, and not from a direction */
    bool is_root;
    bool is_ours; /* the file is an export, in which an ellipse is a circle */
} Attributes;

Attributes attributes_new(const ReadOptions *options);
void attributes_clear(Attributes *attributes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attributes, attributes_clear)

/* Forgets the last vertex or edge. */
void attributes_reset(Attributes *attributes);

/* Keys and values that mean nothing here are ignored. */
void attributes_take_for_vertex(Attributes *attributes, const char *key, const char *value);
void attributes_take_for_edge(Attributes *attributes, const char *key, const char *value);
/* One of those two. */
typedef void TakeAttribute(Attributes *attributes, const char *key, const char *value);

/* Whether taking it would change anything. A reader asks that of a default, since it would
 * otherwise take each for every vertex or edge. */
bool attributes_would_heed(const ReadOptions *options, KeyScope scope, const char *key,
                           const char *value);

/* Sizes are in proportion to the text. Editors set that at this size. */
enum { PIXELS_PER_EM = 12 };

/* The width of a vertex for axis 0, or its height, in a unit of which `per_em` make an em. */
void attributes_take_extent(Attributes *attributes, int axis, const char *value, double per_em);
/* The same for the key "width" or "height", which the warning names unless the figure shows all. */
void attributes_take_size(Attributes *attributes, const char *key, const char *value,
                          double per_em);

/* Takes the value if the user chose this attribute: for the label, the colour or the length.
 * Returns whether it is the label. */
bool attributes_take_chosen_label(Attributes *attributes, const char *key, const char *value);

/* The same for an edge. */
bool attributes_take_chosen_edge_label(Attributes *attributes, const char *key, const char *value);

/* For an edge, from a dictionary as Python prints it: {'weight': 3, 'label': 'a, b'}. */
void attributes_take_dictionary(Attributes *attributes, const char *at);

bool means_true(const char *value);
