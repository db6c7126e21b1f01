/* The one loop around all snapping. Two lanes make attempts in rounds, and a judge keeps the best
 * drawing. Until there is one, each round is longer than the last, and attempts grow more patient
 * and less choosy. A few rounds then try to improve on it. A layout supplies only the attempt and
 * the judge. */
#pragma once

#include "layout/search/ascent.h"
#include "layout/search/find.h"

/* Work is per lane. A round starts attempts for at most one of ROUND_SHARES shares of the most
 * work. One that has started may use all that is left, which a large graph needs. */
enum { ROUND_SHARES = 4 };
typedef struct {
    int64_t round_work;   /* of the first round */
    int64_t most_work;    /* it gives up after this much if it has no drawing */
    int64_t first_work;   /* or after this much, unless that is 0 */
    int most_rounds;      /* or after this many; 0 for any number */
    int makeshift_rounds; /* after this many, a makeshift will do */
    int improving_rounds;
    Progress progress;
} Budget;

/* What an attempt knows. It makes its choices at random, since no one choice suits all graphs. */
typedef struct {
    const Judge *judge;
    const void *context;
    const Find *best; /* so far */
    int failed_rounds;
    Lane *lane;
    int fewest_bad_edges;
} Attempt;

typedef struct Search Search;
struct Search {
    Judge judge;
    Budget budget;
    void *context;
    Find (*attempt)(Attempt *attempt);
    /* NULL, or called before each round while there is no drawing. It may supply one, or bring the
     * end forward. */
    void (*prepare_round)(Search *search, Lanes *lanes);

    Find best;            /* it may start with one; the caller clears it */
    Find reserve;         /* from prepare_round; it ends no search, but competes at the end */
    int64_t reserve_work; /* that was spent on finding one */
    int failed_rounds;
    int fewest_bad_edges; /* of any attempt; more than all edges if none got that far */
    int64_t start, end, round_work;
};

void search_run(Search *search, Lanes *lanes);

/* An attempt for a lane of this search, as it stands. */
Attempt search_attempt(const Search *search, Lane *lane);

/* Chooses the method and the patience where they are unset, and ascends. True if `at` has a
 * drawing. The pose may be of a part of the judge's graph. */
bool attempt_ascend(Attempt *attempt, Ascent ascent, const Pose *pose, Point *at);

/* How far one attempt may go on its way from a pose to the grid. */
typedef struct {
    Ascent ascent;
    Polish polish;    /* there is none without work */
    double most_gain; /* by that, so a drawing that is further behind the best gets none */
    const Pose
        *meant; /* NULL, or the pose that the first one varies, and that the polish aims at */
} Limits;

/* The one attempt of all layouts: it ascends, rates the drawing and polishes it. */
Find snap_pose(Attempt *attempt, const Pose *pose, Limits limits);

/* Its second half, for a drawing that came about otherwise. */
Find attempt_finish(const Attempt *attempt, const Pose *pose, Limits limits, const Point *at);

/* The work for one scale. */
int64_t attempt_patience(const Attempt *attempt);
