/* The vertices and edges that --highlight names. */
#pragma once

#include "figure/figure.h"

/* The items of --highlight that name no vertex. */
NameTable highlight_words(void);

typedef struct {
    bool *vertex, *edge; /* both NULL if nothing is highlighted */
} Highlights;

bool highlights_find(const FigureRequest *request, Highlights *highlights, GError **error);
void highlights_clear(Highlights *highlights);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Highlights, highlights_clear)
