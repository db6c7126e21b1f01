/* What the named attributes of a vertex or an edge mean. All formats use much the same names. */
#pragma once

#include "read/source.h"

typedef struct {
    const char *label_attribute, *edge_label_attribute; /* the user's choices, or NULL */
    GString *label;
    GString *xlabel, *weight; /* empty if there is none */
    int label_rank;           /* of the attribute that gave the label; 0 if none did */
    Look look;
    Position position;
    int arrow; /* an Arrow, or -1 if the graph's default holds */
    bool is_root;
} Attributes;

Attributes attributes_new(const ReadOptions *options);
void attributes_clear(Attributes *attributes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attributes, attributes_clear)

/* Forgets the last vertex or edge. */
void attributes_reset(Attributes *attributes);

/* Keys and values that mean nothing here are ignored. */
void attributes_take_for_vertex(Attributes *attributes, const char *key, const char *value);
void attributes_take_for_edge(Attributes *attributes, const char *key, const char *value);

/* Takes the value as the label if the key is the attribute that the user chose. */
bool attributes_take_chosen_label(Attributes *attributes, const char *key, const char *value);

/* The same for an edge. */
bool attributes_take_chosen_edge_label(Attributes *attributes, const char *key, const char *value);

/* For an edge, from a dictionary as Python prints it: {'weight': 3, 'label': 'a, b'}. */
void attributes_take_dictionary(Attributes *attributes, const char *at);

bool means_true(const char *value);
