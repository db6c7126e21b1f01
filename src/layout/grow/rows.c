#include "layout/grow/rows.h"

#include "base/array.h"
#include "layout/grow/precedent.h"

#include <string.h>

/* In letters: the space between two texts. */
enum { TEXT_SPACE = 2 };

void rows_free(Rows *rows)
{
    g_free(rows->order);
    g_free(rows->level);
    g_free(rows->anchor);
    g_array_unref(rows->depths);
    g_ptr_array_unref(rows->legs);
    g_free(rows->text_width);
    g_free(rows);
}

/* Sorts by its first three fields. */
typedef struct {
    int64_t level, across, rank;
    int vertex;
} Seat;

static int compare_seats(const void *a, const void *b)
{
    const Seat *first = a, *second = b;
    int64_t difference = first->level != second->level     ? first->level - second->level
                         : first->across != second->across ? first->across - second->across
                                                           : first->rank - second->rank;
    return (difference > 0) - (difference < 0);
}

/* The tree hangs so that most of its old vertices are on their old lines. */
static void seat_tree(const Request *request, int component, Rows *rows, GArray *seats)
{
    const Precedent *precedent = request->precedent;
    const Cactus *cactus = request->cactus;
    int root = cactus_root(cactus, component), size = cactus_component_size(cactus, component);
    const int *members = cactus->order + cactus->component_start[component];
    g_autoptr(GArray) drops = ARRAY_OF(Seat);
    for (const int *v = members; v < members + size; v++) {
        rows->level[*v] = *v == root ? 0 : rows->level[cactus_parent(cactus, *v)] + 1;
        if (!is_old(precedent, *v))
            continue;
        rows->anchor[root] = drops->len ? rows->anchor[root] : *v;
        Seat drop = {.level = precedent_level(precedent, precedent->twin[*v]) - rows->level[*v]};
        g_array_append_val(drops, drop);
    }
    g_array_sort(drops, compare_seats);
    int64_t drop = drops->len ? ITEMS(drops, Seat)[drops->len / 2].level : 0;
    int64_t across = drops->len
                         ? precedent_hanging(precedent, precedent->twin[rows->anchor[root]]).x
                         : COORDINATE_LIMIT;
    for (const int *v = members; v < members + size; v++)
        g_array_append_vals(seats, &(Seat){rows->level[*v] + drop, across, v - cactus->order, *v},
                            1);
}

/* Beyond the precedent's lines, the first and the last height repeat. */
static int64_t depth_of_line(const Precedent *precedent, int64_t index)
{
    const int64_t *lines = ITEMS(precedent->lines, int64_t);
    int last = LENGTH(precedent->lines) - 1;
    if (index < 0)
        return lines[0] + index * (lines[1] - lines[0]);
    return index <= last ? lines[index]
                         : lines[last] + (index - last) * (lines[last] - lines[last - 1]);
}

static GArray *list_legs(int64_t height, int64_t longest)
{
    GArray *legs = ARRAY_OF(int64_t);
    g_array_set_size(legs, 1);
    /* The square of the height is (length - leg)(length + leg). */
    for (int64_t factor = height - 1; factor > 0; factor--) {
        int64_t other = height * height / factor, leg = (other - factor) / 2;
        if (leg > longest)
            break;
        if (other * factor == height * height && (other - factor) % 2 == 0) {
            g_array_append_val(legs, leg);
            g_array_prepend_vals(legs, &(int64_t){-leg}, 1);
        }
    }
    return legs;
}

static void release_legs(void *legs)
{
    g_array_unref(legs);
}

static int letters_across(const Graph *graph, int vertex)
{
    int widest = 0;
    for (const char *line = graph_label_or_id(graph, vertex); *line; line += *line == '\n') {
        size_t bytes = strcspn(line, "\n");
        widest = MAX(widest, (int)g_utf8_strlen(line, (gssize)bytes));
        line += bytes;
    }
    return widest;
}

/* The tightest neighbours of the precedent tell how much room a vertex and a letter need. */
static void measure_gaps(const Request *request, Rows *rows)
{
    const Precedent *precedent = request->precedent;
    const Graph *earlier = precedent->graph;
    g_autoptr(GArray) seats = ARRAY_OF(Seat);
    for (int v = 0; v < earlier->vertex_count; v++) {
        Point place = point_scale(precedent_hanging(precedent, v), rows->scale);
        g_array_append_vals(seats, &(Seat){-place.y, place.x, 0, v}, 1);
    }
    g_array_sort(seats, compare_seats);
    rows->least_gap = rows->scale * (depth_of_line(precedent, 1) - depth_of_line(precedent, 0));
    double per_letter = INFINITY;
    for (const Seat *seat = ITEMS(seats, Seat) + 1; seat < ITEMS(seats, Seat) + seats->len;
         seat++) {
        if (seat[-1].level != seat->level)
            continue;
        int64_t gap = seat->across - seat[-1].across;
        int letters =
            letters_across(earlier, seat[-1].vertex) + letters_across(earlier, seat->vertex);
        rows->least_gap = CLAMP(gap, 1, rows->least_gap);
        per_letter = fmin(per_letter, (double)gap / (letters / 2.0 + TEXT_SPACE));
    }
    if (!request->shows_names || is_sideways(precedent->direction) || isinf(per_letter))
        return;
    rows->gap_per_letter = per_letter;
    for (int v = 0; v < request->graph->vertex_count; v++)
        rows->text_width[v] = letters_across(request->graph, v);
}

int64_t rows_gap(const Rows *rows, int left, int right)
{
    double letters = (rows->text_width[left] + rows->text_width[right]) / 2.0 + TEXT_SPACE;
    return MAX(rows->least_gap, (int64_t)(rows->gap_per_letter * letters));
}

/* A new edge is no flatter than this, or than a little more than the flattest old one. */
static double flattest_slope(const Precedent *precedent)
{
    static const double usual = 3, leeway = 1.5;
    double flattest = usual;
    for (int e = 0; e < precedent->graph->edge_count; e++) {
        Edge ends = precedent->graph->edges[e];
        Spot step = spot_of(point_sub(precedent_hanging(precedent, ends.source),
                                      precedent_hanging(precedent, ends.target)));
        flattest = fmax(flattest, leeway * fabs(step.x / step.y));
    }
    return flattest;
}

Rows *rows_new(const Request *request, int scale)
{
    enum { MOST_DEPTH = 10 * 1000 * 1000 };
    const Precedent *precedent = request->precedent;
    int n = request->graph->vertex_count, line_count = LENGTH(precedent->lines);
    if ((depth_of_line(precedent, line_count - 1) - depth_of_line(precedent, 0)) * scale >
        MOST_DEPTH)
        return NULL;
    g_autoptr(Rows) rows = g_new0(Rows, 1);
    *rows = (Rows){scale,
                   NEW_ARRAY(int, n),
                   NEW_ARRAY(int, n),
                   ints_filled(n, -1),
                   ARRAY_OF(int64_t),
                   g_ptr_array_new_with_free_func(release_legs),
                   .text_width = NEW_ARRAY(int, n)};
    g_autoptr(GArray) seats = ARRAY_OF(Seat);
    for (int c = 0; c < request->cactus->component_count; c++)
        seat_tree(request, c, rows, seats);
    g_array_sort(seats, compare_seats);
    int64_t above = ITEMS(seats, Seat)[0].level - 1;
    for (int i = 0; i < n; i++) {
        rows->order[i] = ITEMS(seats, Seat)[i].vertex;
        rows->level[rows->order[i]] = (int)(ITEMS(seats, Seat)[i].level - above);
    }
    double flattest = flattest_slope(precedent);
    for (int64_t line = above; line <= ITEMS(seats, Seat)[n - 1].level; line++) {
        int64_t depth = scale * depth_of_line(precedent, line),
                height = depth - scale * depth_of_line(precedent, line - 1);
        if (depth - scale * depth_of_line(precedent, above) > 2 * (int64_t)MOST_DEPTH)
            return NULL;
        g_array_append_val(rows->depths, depth);
        g_ptr_array_add(rows->legs,
                        list_legs(height, (int64_t)fmin(flattest * (double)height, 0x1p60)));
    }
    measure_gaps(request, rows);
    return g_steal_pointer(&rows);
}
