/* The steps of a series get one scale and one bounding box. */
#pragma once

#include "figure/composer.h"

/* In place of build_as_requested. The request has a stage. */
bool build_step(Composer *composer, GError **error);
