#include "layout/compact/wedges.h"

#include <math.h>

enum { QUARTER = COMPASS_POINTS / 4 };

static Point quadrant_direction(int index)
{
    static const Point directions[QUARTER + 1] = {{1, 0},  {24, 7},  {12, 5},  {15, 8},
                                                  {4, 3},  {21, 20}, {20, 21}, {3, 4},
                                                  {8, 15}, {5, 12},  {7, 24},  {0, 1}};
    return directions[index];
}

Wedge slot_wedge(Slot slot)
{
    int first = slot.first % QUARTER;
    return (Wedge){quadrant_direction(first), quadrant_direction(first + slot.width),
                   slot.first / QUARTER};
}

typedef struct {
    Slot slot;
    float cost;
} Offer;

/* For the first quadrant, cheapest first. A cost says roughly how much larger the block gets. */
static const Offer edge_offers[] = {{{0, 0}, 0},     {{4, 0}, 1},    {{7, 0}, 1},    {{2, 0}, 2.4F},
                                    {{9, 0}, 2.4F},  {{3, 0}, 3.2F}, {{8, 0}, 3.2F}, {{1, 0}, 3.8F},
                                    {{10, 0}, 3.8F}, {{5, 0}, 4.4F}, {{6, 0}, 4.4F}};
static const Offer cycle_offers[] = {
    {{0, 11}, 0},   {{0, 7}, 0.3F}, {{4, 7}, 0.3F}, {{0, 4}, 0.4F},  {{7, 4}, 0.4F},
    {{4, 3}, 1.4F}, {{0, 2}, 1.6F}, {{9, 2}, 1.6F}, {{2, 5}, 2},     {{4, 5}, 2},
    {{2, 2}, 2.3F}, {{7, 2}, 2.3F}, {{0, 1}, 2.8F}, {{10, 1}, 2.8F}, {{3, 1}, 3.6F},
    {{7, 1}, 3.6F}, {{1, 1}, 4},    {{9, 1}, 4},    {{1, 2}, 4},     {{8, 2}, 4},
    {{4, 1}, 4.2F}, {{6, 1}, 4.2F}, {{2, 1}, 4.4F}, {{8, 1}, 4.4F}};

static uint64_t span_bits(int first, int width)
{
    uint64_t bits = ((UINT64_C(2) << width) - 1) << (first % COMPASS_POINTS);
    return (bits | bits >> COMPASS_POINTS) & ((UINT64_C(1) << COMPASS_POINTS) - 1);
}

static uint64_t opening_bits(Opening opening)
{
    static const Slot closed[] = {[OPENING_RAY] = {2 * QUARTER, 0},
                                  [OPENING_QUADRANT] = {2 * QUARTER, QUARTER},
                                  [OPENING_HALF] = {QUARTER, 2 * QUARTER}};
    return opening == OPENING_NONE ? 0 : span_bits(closed[opening].first, closed[opening].width);
}

/* A close neighbour pushes both blocks outwards. */
static double crowding(uint64_t taken, Slot slot)
{
    static const double by_distance[] = {1.2, 0.7, 0.35, 0.1};
    double cost = 0;
    for (int distance = 1; distance <= (int)G_N_ELEMENTS(by_distance) && cost == 0; distance++)
        if (taken & span_bits(slot.first + COMPASS_POINTS - distance, slot.width + 2 * distance))
            cost = by_distance[distance - 1];
    return cost;
}

typedef struct {
    uint64_t taken;
    double whim;
    double scarcity; /* the price of each direction that a wedge takes from the parts to come */
    Random *dice;
} SlotChoice;

static bool choose_slot(const SlotChoice *choice, bool is_cycle, Slot *chosen)
{
    const Offer *offers = is_cycle ? cycle_offers : edge_offers;
    size_t count = is_cycle ? G_N_ELEMENTS(cycle_offers) : G_N_ELEMENTS(edge_offers);
    double least = INFINITY;
    for (size_t i = 0; i < count && offers[i].cost < least; i++) {
        uint64_t luck = random_next(choice->dice);
        for (int quadrant = 0; quadrant < 4; quadrant++, luck >>= 16) {
            Slot slot = {(uint8_t)(offers[i].slot.first + quadrant * QUARTER),
                         offers[i].slot.width};
            double cost = offers[i].cost + choice->scarcity * slot.width +
                          choice->whim * (double)(luck & 0xffff) / 0x10000;
            if (cost >= least || choice->taken & span_bits(slot.first, slot.width))
                continue;
            cost += crowding(choice->taken, slot);
            if (cost < least) {
                least = cost;
                *chosen = slot;
            }
        }
    }
    return !isinf(least);
}

/* The directions that a part takes together with the gap beside it. */
static int directions_wanted(const Part *part)
{
    enum { BY_A_CYCLE = 7, BY_AN_EDGE = 3 };
    return part->count > 1 ? BY_A_CYCLE : BY_AN_EDGE;
}

bool deal_wedges(const Assembly *assembly, Random *dice, uint64_t kept, double whim, Deal *deal)
{
    /* Where the parts to come want all that is left, a wide wedge costs about as much as the worst
     * offer. */
    static const double price_when_full = 0.4;
    SlotChoice choice = {.taken = opening_bits(assembly->opening), .whim = whim, .dice = dice};
    int wanted = 0;
    for (int i = 0; i < assembly->part_count; i++) {
        if (kept >> i & 1)
            choice.taken |= span_bits(deal->slots[i].first, deal->slots[i].width);
        else
            wanted += directions_wanted(&assembly->parts[i]);
    }
    for (int i = 0; i < assembly->part_count; i++) {
        if (kept >> i & 1)
            continue;
        bool is_cycle = assembly->parts[i].count > 1;
        wanted -= directions_wanted(&assembly->parts[i]);
        double pressure =
            (double)wanted / (1 + COMPASS_POINTS - __builtin_popcountll(choice.taken));
        choice.scarcity = price_when_full * pressure * pressure;
        if (!choose_slot(&choice, is_cycle, &deal->slots[i]))
            return false;
        choice.taken |= span_bits(deal->slots[i].first, deal->slots[i].width);
    }
    return true;
}
