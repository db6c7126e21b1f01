/* The part of a request that is about direction, ranks and levels. */
#pragma once

#include "strategy/asking.h"

/* The request has its root, its classes and its binding wishes already. */
bool ask_for_levels(Request *request, const LayoutOptions *options, bool shows_arrows,
                    GError **error);
