#include "layout/tidy/family.h"

#include "base/array.h"

#include <math.h>

typedef struct {
    /* The separations from earlier siblings, and the head of a list of those to later ones. */
    int first_separation, first_to_later;
    int64_t packed[2]; /* from the family's left or right end, with all pushed that way */
} Child;

struct Families {
    int level, first_node;
    Child *children;
    GArray *separations;
    GArray *next_to_later; /* of int, per separation */
};

Families *families_new(const Levels *levels)
{
    int widest = 0;
    for (int level = 0; level < levels->level_count; level++)
        widest = MAX(widest, levels->level_start[level + 1] - levels->level_start[level]);
    Families *families = g_new0(Families, 1);
    /* One more child marks the end of the last one's separations. */
    families->children = NEW_ARRAY(Child, widest + 1);
    families->separations = ARRAY_OF(Separation);
    families->next_to_later = ARRAY_OF(int);
    return families;
}

void families_free(Families *families)
{
    g_free(families->children);
    g_array_unref(families->separations);
    g_array_unref(families->next_to_later);
    g_free(families);
}

static Child *child_of(const Families *families, int node)
{
    return &families->children[node - families->first_node];
}

/* Twice a child's distance from the middle of its family, were any real offset allowed. */
static int64_t doubled_ideal(const Families *families, int node)
{
    return child_of(families, node)->packed[LEFT] - child_of(families, node)->packed[RIGHT];
}

static void index_separations(Families *families, int node_count)
{
    int count = LENGTH(families->separations);
    g_array_set_size(families->next_to_later, (guint)count);
    const Separation *separations = ITEMS(families->separations, Separation);
    for (int i = 0, s = 0; i <= node_count; i++) {
        families->children[i] = (Child){.first_separation = s, .first_to_later = -1};
        for (; s < count && separations[s].right == families->first_node + i; s++) {
            Child *left = child_of(families, separations[s].left), *right = &families->children[i];
            ITEMS(families->next_to_later, int)[s] = left->first_to_later;
            left->first_to_later = s;
            right->packed[LEFT] =
                MAX(right->packed[LEFT],
                    MIN(left->packed[LEFT] + separations[s].gap, COORDINATE_LIMIT));
        }
    }
    for (int s = count - 1; s >= 0; s--) {
        Child *left = child_of(families, separations[s].left),
              *right = child_of(families, separations[s].right);
        left->packed[RIGHT] = MAX(left->packed[RIGHT],
                                  MIN(right->packed[RIGHT] + separations[s].gap, COORDINATE_LIMIT));
    }
}

Demand families_prepare(Families *families, Levels *levels, int level)
{
    const int *start = levels->level_start + level;
    families->level = level;
    families->first_node = start[1];
    g_array_set_size(families->separations, 0);
    for (int parent = start[0]; parent < start[1]; parent++)
        if (levels->nodes[parent].child_count > 1)
            levels_separate(levels, parent, families->separations);
    index_separations(families, start[2] - start[1]);
    Demand demand = {0};
    for (const Node *parent = levels->nodes + start[0]; parent < levels->nodes + start[1];
         parent++) {
        int64_t width =
            parent->child_count ? child_of(families, parent->first_child)->packed[RIGHT] : 0;
        demand = (Demand){MAX(demand.widest, width), demand.total + (double)width,
                          MAX(demand.largest, parent->child_count)};
    }
    return demand;
}

/* One family being placed from the middle outwards; the nodes between `at` have their offsets. */
typedef struct {
    const Families *families;
    Node *nodes;
    const Offsets *offsets;
    int end[2], at[2];
    double stretch; /* of the ideal positions that children aim for; 0 packs them tightly */
    int lean; /* of the middle pair, in offsets; with one, the other child comes as near as it can
               */
} Placing;

/* How far from the parent the next child on a side must be, given those that are placed. */
static int64_t least_reach(const Placing *placing, int side, int64_t *gap_across)
{
    const Families *families = placing->families;
    const Separation *separations = ITEMS(families->separations, Separation);
    const Child *child = child_of(families, placing->at[side]);
    int64_t least = 1;
    int s = side == RIGHT ? child->first_separation : child->first_to_later;
    while (s >= 0 && (side == LEFT || s < child[1].first_separation)) {
        int other = side == RIGHT ? separations[s].left : separations[s].right;
        if (other == placing->at[!side])
            *gap_across = separations[s].gap;
        else if (other > placing->at[LEFT] && other < placing->at[RIGHT])
            least = MAX(least, separations[s].gap +
                                   (side == RIGHT ? 1 : -1) * placing->nodes[other].offset);
        s = side == RIGHT ? s + 1 : ITEMS(families->next_to_later, int)[s];
    }
    return least;
}

static int nearest_offset(const Offsets *offsets, double value)
{
    int above = offsets_ceiling(offsets, (int64_t)value);
    bool below_is_nearer =
        above == offsets->count || (above > 0 && value - (double)offset_at(offsets, above - 1) <=
                                                     (double)offset_at(offsets, above) - value);
    return above - below_is_nearer;
}

static int first_choice(const Placing *placing, int side, int64_t *gap_across)
{
    int64_t ideal = ABS(doubled_ideal(placing->families, placing->at[side])) / 2;
    int index = offsets_ceiling(placing->offsets, least_reach(placing, side, gap_across));
    if (placing->stretch > 0 && placing->at[side] != placing->end[side])
        return MAX(index, nearest_offset(placing->offsets, (double)ideal * placing->stretch));
    bool is_middle_pair = placing->at[RIGHT] == placing->at[LEFT] + 1;
    if (!is_middle_pair || (placing->lean && side == RIGHT))
        return index;
    return MAX(index, offsets_ceiling(placing->offsets, ideal + 1) - 1 + placing->lean);
}

/* Places the next child on each side. Their subtrees may meet beneath those between them. */
static bool place_pair(Placing *placing)
{
    const Offsets *offsets = placing->offsets;
    bool is_open[2] = {placing->at[LEFT] >= placing->end[LEFT],
                       placing->at[RIGHT] <= placing->end[RIGHT]};
    int index[2] = {0, 0};
    int64_t gap_across = 0;
    for (int side = LEFT; side <= RIGHT; side++)
        if (is_open[side])
            index[side] = first_choice(placing, side, &gap_across);
    while (MAX(index[LEFT], index[RIGHT]) < offsets->count &&
           offset_at(offsets, index[LEFT]) + offset_at(offsets, index[RIGHT]) < gap_across) {
        int64_t lead[2];
        for (int side = LEFT; side <= RIGHT; side++)
            lead[side] = 2 * offset_at(offsets, index[side]) -
                         ABS(doubled_ideal(placing->families, placing->at[side]));
        index[LEFT] += !placing->lean && lead[LEFT] <= lead[RIGHT];
        index[RIGHT] += placing->lean || lead[RIGHT] <= lead[LEFT];
    }
    if (MAX(index[LEFT], index[RIGHT]) >= offsets->count)
        return false;
    placing->lean = 0;
    if (is_open[LEFT])
        placing->nodes[placing->at[LEFT]--].offset = -offset_at(offsets, index[LEFT]);
    if (is_open[RIGHT])
        placing->nodes[placing->at[RIGHT]++].offset = offset_at(offsets, index[RIGHT]);
    return true;
}

/* The children on either side of the parent's axis; one between them stands on it. */
typedef struct {
    int left, right;
    int lean;
} Middle;

enum { MOST_LEAN = 3 };

static double place_from(Placing *placing, Middle middle, bool is_centred)
{
    placing->at[LEFT] = middle.left;
    placing->at[RIGHT] = middle.right;
    placing->lean = middle.lean;
    placing->nodes[middle.left + 1].offset = 0;
    while (placing->at[LEFT] >= placing->end[LEFT] || placing->at[RIGHT] <= placing->end[RIGHT])
        if (!place_pair(placing))
            return INFINITY;
    int64_t *first = &placing->nodes[placing->end[LEFT]].offset,
            *last = &placing->nodes[placing->end[RIGHT]].offset;
    if (is_centred) {
        *last = MAX(*last, -*first);
        *first = -*last;
    }
    return (double)*last - (double)*first;
}

/* The ways to start, the most central first: a child on the axis, or the axis between two. */
static int list_middles(const Placing *placing, Balance balance, Middle *middles)
{
    int first = placing->end[LEFT], last = placing->end[RIGHT], right = first + 1;
    while (right < last && doubled_ideal(placing->families, right) < 0)
        right++;
    int64_t before = -doubled_ideal(placing->families, right - 1),
            after = doubled_ideal(placing->families, right);
    int nearest = before < after ? right - 1 : right, count = 0;
    if (before != after && nearest != first && nearest != last)
        middles[count++] = (Middle){nearest - 1, nearest + 1, 0};
    if (after != 0 || count == 0)
        middles[count++] = (Middle){right - 1, right, 0};
    for (int child = MAX(first, right - 2); balance >= BALANCE_ANY && child <= MIN(last, right + 1);
         child++) {
        if (balance == BALANCE_ABOVE_END || (child > first && child < last))
            middles[count++] = (Middle){child - 1, child + 1, 0};
        for (int lean = -MOST_LEAN; child < last && child <= right && lean <= MOST_LEAN; lean++)
            middles[count++] = (Middle){child, child + 1, lean};
    }
    return count;
}

static double place_family(Placing *placing, Balance balance, bool is_final)
{
    Middle middles[6 + 3 * (2 * MOST_LEAN + 1)];
    bool is_centred = balance == BALANCE_CENTRED;
    int count = list_middles(placing, balance, middles), best = 0;
    double width = INFINITY;
    for (int i = 0; i < count; i++) {
        double other = place_from(placing, middles[i], is_centred);
        best = other < width ? i : best;
        width = fmin(width, other);
    }
    if (!is_final || isinf(width))
        return width;
    /* The inner children are spread as evenly as costs no width: fully, or a little less each time.
     */
    enum { SPREADING_ATTEMPTS = 4 };
    static const double retreat = 0.12;
    double full_stretch = width / (double)doubled_ideal(placing->families, placing->end[RIGHT]);
    for (int attempt = 0;
         attempt < SPREADING_ATTEMPTS && placing->end[RIGHT] - placing->end[LEFT] > 1; attempt++) {
        placing->stretch = full_stretch * (1 - retreat * attempt);
        if (place_from(placing, middles[best], is_centred) <= width)
            return width;
    }
    placing->stretch = 0;
    return place_from(placing, middles[best], is_centred);
}

double families_place(Families *families, Levels *levels, const Offsets *offsets, Balance balance,
                      bool is_final)
{
    const int *start = levels->level_start + families->level;
    double total = 0;
    for (const Node *parent = levels->nodes + start[0];
         parent < levels->nodes + start[1] && !isinf(total); parent++) {
        Placing placing = {
            .families = families,
            .nodes = levels->nodes,
            .offsets = offsets,
            .end = {parent->first_child, parent->first_child + parent->child_count - 1}};
        if (parent->child_count == 1)
            levels->nodes[parent->first_child].offset = 0;
        else if (parent->child_count > 1)
            total += place_family(&placing, balance, is_final);
    }
    return total;
}

void families_place_freely(const Families *families, Levels *levels)
{
    for (int node = families->first_node; node < levels->level_start[families->level + 2]; node++)
        levels->nodes[node].offset = child_of(families, node)->packed[LEFT];
}
