/* The vectors of one length, from which each edge of a tree takes one, times its measure. */
#include "layout/scale/scale.h"

#include "base/array.h"

int64_t common_length(int index)
{
    static const int primes[] = {1, 5, 13, 5, 17, 29, 37, 41, 5, 53, 61, 73, 89};
    int64_t length = index < (int)G_N_ELEMENTS(primes);
    for (int p = 0; length && p <= index; p++)
        length *= primes[p];
    return length;
}

/* From pointing left. */
static int compare_directions(const void *a, const void *b)
{
    return compare_angles(point_scale(*(const Point *)a, -1), point_scale(*(const Point *)b, -1));
}

/* Each vector gives three that are p times as long. Equal ones are dropped. */
static void multiply_by_prime(GArray *vectors, Point factor)
{
    Point square = point_times(factor, factor), mirrored = {square.x, -square.y};
    for (int i = 0, count = LENGTH(vectors); i < count; i++) {
        Point own = ITEMS(vectors, Point)[i];
        g_array_append_vals(vectors,
                            (Point[]){point_times(own, square), point_times(own, mirrored)}, 2);
        ITEMS(vectors, Point)[i] = point_scale(own, (int64_t)dot(factor, factor));
    }
    g_array_sort(vectors, compare_directions);
    Point *all = ITEMS(vectors, Point);
    guint kept = 1;
    for (guint i = 1; i < vectors->len; i++)
        if (!point_equal(all[i], all[kept - 1]))
            all[kept++] = all[i];
    g_array_set_size(vectors, kept);
}

/* A prime 4k + 1 is the norm of a Gaussian integer, whose square has that prime for its length.
 * Only the small primes are looked for. */
GArray *vectors_of_length(int64_t length)
{
    enum { LARGEST_PART = 24 };
    GArray *vectors = ARRAY_OF(Point);
    g_array_append_vals(vectors, (Point[]){{-1, 0}, {0, -1}, {1, 0}, {0, 1}}, 4);
    int64_t rest = length;
    for (Point factor = {2, 1}; factor.x <= LARGEST_PART; factor.x++) {
        for (factor.y = 1 + factor.x % 2; factor.y < factor.x; factor.y += 2) {
            int64_t norm = (int64_t)dot(factor, factor);
            for (; gcd(factor.x, factor.y) == 1 && rest % norm == 0; rest /= norm)
                multiply_by_prime(vectors, factor);
        }
    }
    for (int i = 0; i < LENGTH(vectors); i++)
        ITEMS(vectors, Point)[i] = point_scale(ITEMS(vectors, Point)[i], rest);
    return vectors;
}

static double angle_of(Point vector)
{
    return vector.y == 0 && vector.x < 0 ? -G_PI : atan2((double)vector.y, (double)vector.x);
}

Point nearest_vector(const GArray *vectors, double angle, double *turn)
{
    const Point *all = ITEMS(vectors, Point);
    int low = 0, high = LENGTH(vectors);
    angle = remainder(angle, 2 * G_PI);
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (angle_of(all[middle]) <= angle)
            low = middle;
        else
            high = middle;
    }
    Point before = all[low], after = all[high % LENGTH(vectors)];
    double back = angle - angle_of(before),
           ahead = fabs(remainder(angle_of(after) - angle, 2 * G_PI));
    *turn = fmax(*turn, fmin(back, ahead));
    return back < ahead ? before : after;
}
