/* The key to the colours of --colour-by. */
#pragma once

#include "figure/request.h"

/* In rows under all that the scene holds so far. */
void add_legend(Scene *scene, Typesetter *typesetter);
