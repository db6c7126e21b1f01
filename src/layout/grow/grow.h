/* Drawings that keep the places of the request's precedent. Each function tries, in this order, to
 * leave all old vertices where they are, to do so on a finer grid, and to move few of them. */
#pragma once

#include "layout/request.h"

/* For any graph. */
bool grow_freely(const Request *request, Drawing *drawing, GError **error);

/* For a rooted forest whose precedent has levels. */
bool grow_in_levels(const Request *request, Drawing *drawing, GError **error);

/* For a graph whose precedent has lines. No new edge strays from the direction. */
bool grow_on_lines(const Request *request, Drawing *drawing, GError **error);

/* For an export, whose own places stay although they cross or are inexact. */
bool keep_export(const Request *request, Drawing *drawing, GError **error);

/* The last resort: the old places are only a sketch, so all vertices may move a little. */
bool snap_near_precedent(const Request *request, Drawing *drawing, GError **error);
