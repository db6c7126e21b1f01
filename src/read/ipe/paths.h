/* Ipe's matrices and path operators. */
#pragma once

#include "read/picture/picture.h"

/* It takes (x, y) to x·right + y·up + origin. */
typedef struct {
    Spot right, up, origin;
} Affine;

#define AFFINE_IDENTITY ((Affine){{1, 0}, {0, 1}, {0, 0}})

/* The identity unless the text has six numbers. */
Affine affine_parse(const char *text);
Affine affine_compose(Affine outer, Affine inner);
Spot affine_apply(Affine affine, Spot spot);

/* What is left of it for an object that allows only these `transformations`. */
Affine affine_restrict(Affine affine, const char *transformations);

/* Whether the spot is within any page that there could be. */
bool is_on_paper(Spot spot);

/* Adds a path like `model` to the picture for each subpath. */
void add_ipe_paths(Picture *picture, const char *operators, Affine affine, Path model);
