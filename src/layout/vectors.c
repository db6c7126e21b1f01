#include "layout/vectors.h"

#include "base/buckets.h"
#include "base/random.h"
#include "base/sort.h"
#include "layout/triples.h"

#include <string.h>

enum { MEMO_SLOTS = 1 << 15, MOST_REMEMBERED_POINTS = 1 << 21 };

typedef struct {
    int32_t x, y;
} Short;

/* The points at integer distances from the origin and from `step`. */
typedef struct {
    Short step;
    int first, count;
} Memo;

struct VectorTable {
    /* The other legs of the triples with the leg a are legs[first[a]] up to legs[first[a + 1]],
     * ascending. */
    int64_t reach;
    int *first, *legs;
    Point *answer;
    int answer_count, answer_capacity;

    int64_t memo_reach;
    Memo *memos;
    GArray *remembered; /* of Short */
};

VectorTable *vector_table_new(void)
{
    return g_new0(VectorTable, 1);
}

void vector_table_free(VectorTable *table)
{
    g_free(table->first);
    g_free(table->legs);
    g_free(table->answer);
    g_free(table->memos);
    g_clear_pointer(&table->remembered, g_array_unref);
    g_free(table);
}

static void extend_table(VectorTable *table, int64_t wanted)
{
    enum { FIRST_REACH = 32 };
    int64_t reach = MAX(table->reach, FIRST_REACH);
    while (reach < wanted)
        reach *= 2;
    g_autoptr(GArray) slanted = slanted_vectors_within(reach);
    const Point *vectors = ITEMS(slanted, Point);
    g_autofree Keyed *by_y = NEW_ARRAY(Keyed, LENGTH(slanted));
    Buckets columns = buckets_new((int)reach + 1);
    for (int i = 0; i < LENGTH(slanted); i++) {
        by_y[i] = (Keyed){(uint64_t)vectors[i].y, i};
        buckets_count(columns, (int)vectors[i].x);
    }
    sort_keyed(by_y, LENGTH(slanted));
    g_free(table->first);
    g_free(table->legs);
    table->reach = reach;
    table->first = columns.first;
    table->legs = NEW_ARRAY(int, buckets_open(columns));
    for (int i = 0; i < LENGTH(slanted); i++) {
        Point vector = vectors[by_y[i].index];
        table->legs[buckets_place(columns, (int)vector.x)] = (int)vector.y;
    }
}

static void reserve_answer(VectorTable *table, int64_t more)
{
    if (table->answer_count + more <= table->answer_capacity)
        return;
    table->answer_capacity = (int)(2 * (table->answer_count + more));
    table->answer = array_resize(table->answer, table->answer_capacity, sizeof(Point));
}

/* The vectors (x, y) with y from `low` to `high`. */
static void answer_column(VectorTable *table, int64_t x, int64_t low, int64_t high)
{
    const int *leg = table->legs + table->first[ABS(x)],
              *end = table->legs + table->first[ABS(x) + 1];
    reserve_answer(table, x ? 2 * (end - leg) + 1 : high - low + 1);
    Point *next = table->answer + table->answer_count;
    for (int64_t y = low; x == 0 && y <= high; y++)
        if (y)
            *next++ = (Point){0, y};
    if (x && low <= 0 && high >= 0)
        *next++ = (Point){x, 0};
    for (int64_t farthest = MAX(high, -low); leg < end && *leg <= farthest; leg++) {
        if (*leg >= low && *leg <= high)
            *next++ = (Point){x, *leg};
        if (-*leg >= low && -*leg <= high)
            *next++ = (Point){x, -*leg};
    }
    table->answer_count = (int)(next - table->answer);
}

PointList points_around(VectorTable *table, Point from, Box box)
{
    Point low = point_sub(box.min, from), high = point_sub(box.max, from);
    low = (Point){MAX(low.x, -LONGEST_SEARCHED), MAX(low.y, -LONGEST_SEARCHED)};
    high = (Point){MIN(high.x, LONGEST_SEARCHED), MIN(high.y, LONGEST_SEARCHED)};
    if (low.x > high.x || low.y > high.y)
        return (PointList){NULL, 0, 1};
    int64_t reach = MAX(point_reach(low), point_reach(high));
    if (reach > table->reach || !table->first)
        extend_table(table, reach);
    /* The table is the same along both axes, so the narrower side of the box is walked. */
    Symmetry turn = high.x - low.x > high.y - low.y ? SYMMETRY_SWAP : 0;
    low = symmetry_apply(turn, low);
    high = symmetry_apply(turn, high);
    table->answer_count = 0;
    for (int64_t x = low.x; x <= high.x; x++)
        answer_column(table, x, low.y, high.y);
    for (int i = 0; i < table->answer_count; i++)
        table->answer[i] = point_add(from, symmetry_apply(turn, table->answer[i]));
    return (PointList){table->answer, table->answer_count,
                       4 * (high.x - low.x + 1) + table->answer_count};
}

static void forget(VectorTable *table, int64_t reach)
{
    if (!table->memos) {
        table->memos = NEW_ARRAY(Memo, MEMO_SLOTS);
        table->remembered = ARRAY_OF(Short);
    }
    memset(table->memos, 0, MEMO_SLOTS * sizeof(Memo));
    g_array_set_size(table->remembered, 0);
    table->memo_reach = reach;
}

/* Returns the work. */
static int64_t remember(VectorTable *table, Memo *memo, Point step)
{
    int64_t reach = table->memo_reach;
    PointList around = points_around(table, (Point){0, 0},
                                     (Box){{step.x - reach, step.y - reach}, {reach, reach}});
    *memo = (Memo){{(int32_t)step.x, (int32_t)step.y}, LENGTH(table->remembered), 0};
    for (int i = 0; i < around.count; i++) {
        Point point = around.items[i];
        if (has_integer_length(point_sub(point, step)) && !point_equal(point, step))
            g_array_append_vals(table->remembered, &(Short){(int32_t)point.x, (int32_t)point.y}, 1);
    }
    memo->count = LENGTH(table->remembered) - memo->first;
    return around.work + around.count;
}

PointList points_around_both(VectorTable *table, Point first, Point second, Box box, int64_t reach)
{
    if (reach != table->memo_reach || table->remembered->len > MOST_REMEMBERED_POINTS)
        forget(table, reach);
    /* The eight images of a step share one memo. */
    Point step = point_sub(second, first);
    Symmetry symmetry = (step.x < 0 ? SYMMETRY_FLIP_X : 0) | (step.y < 0 ? SYMMETRY_FLIP_Y : 0) |
                        (ABS(step.y) > ABS(step.x) ? SYMMETRY_SWAP : 0);
    step = (Point){point_reach(step), MIN(ABS(step.x), ABS(step.y))};
    Memo *memo = &table->memos[mix_bits((uint64_t)(step.x << 32 | step.y)) % MEMO_SLOTS];
    int64_t work =
        memo->step.x == step.x && memo->step.y == step.y ? 0 : remember(table, memo, step);
    table->answer_count = 0;
    reserve_answer(table, memo->count + 1);
    for (int i = memo->first; i < memo->first + memo->count; i++) {
        Short own = ITEMS(table->remembered, Short)[i];
        Point point = point_add(first, symmetry_apply(symmetry, (Point){own.x, own.y}));
        if (box_holds(box, point))
            table->answer[table->answer_count++] = point;
    }
    return (PointList){table->answer, table->answer_count, work + 10 + memo->count};
}

static int compare_lengths(const void *a, const void *b)
{
    return (int)(integer_length(*(const Point *)a) - integer_length(*(const Point *)b));
}

GArray *flat_vectors_by_length(int64_t reach)
{
    g_autoptr(GArray) slanted = slanted_vectors_within(reach);
    GArray *vectors = ARRAY_OF(Point);
    for (int i = 0; i < LENGTH(slanted); i++) {
        Point vector = ITEMS(slanted, Point)[i];
        if (vector.x > vector.y)
            g_array_append_val(vectors, vector);
    }
    for (Point level = {1, 0}; level.x <= reach; level.x++)
        g_array_append_val(vectors, level);
    g_array_sort(vectors, compare_lengths);
    return vectors;
}
