/* Simulated annealing, as all searches use it: a move that makes things worse is taken now and
 * then, the more rarely the colder it has become. */
#pragma once

#include "base/random.h"

/* The temperature falls evenly over the stages, of which there are at least two. It is about the
 * rise in energy that a move may bring. */
typedef struct {
    double hottest, coldest;
    int stages;
} Cooling;

static inline double temperature_at(Cooling cooling, int stage)
{
    return cooling.hottest + (cooling.coldest - cooling.hottest) * stage / (cooling.stages - 1);
}

/* The most that the next move may raise the energy, by Metropolis's rule. It is drawn before the
 * move is weighed, so that a cheap term can already rule the move out. */
static inline double accepted_rise(double temperature, Random *random)
{
    return -temperature * log(1 - random_unit(random));
}
