/* Whether a drawing keeps what is asked. Each wish has one test, which serves the choice among
 * drawings and the message to the author. */
#pragma once

#include "layout/request.h"

/* Those of the stated wishes that the drawing does not keep. It has not had the request's turn. */
Wishes find_lost_wishes(const Request *request, const Drawing *drawing);

/* Lower is better. */
static inline unsigned weigh_lost_wishes(const Request *request, Wishes lost)
{
    return (lost & request->by_option) << WISH_COUNT | lost;
}

/* How the drawing breaks the most important of the lost wishes. */
char *describe_breach(const Request *request, const Drawing *drawing, Wishes lost);

/* The same, with the way out, and with the cause unless that is NULL. */
char *explain_lost_wish(const Request *request, const Drawing *drawing, Wishes lost,
                        const char *cause);

/* Tells the author of one lost wish. */
void report_lost_wish(const Request *request, const Drawing *drawing, Wishes wish,
                      const char *cause);

/* What a search adds to the score of a connected graph, which may still be turned and mirrored.
 * It is infinite without the top or a binding wish. */
double cost_of_wishes(const Request *request, const Point *at);
double cost_of_wishes_in_sketch(const Request *request, const Spot *at);
