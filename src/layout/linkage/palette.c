#include "layout/linkage/palette.h"

#include "base/array.h"

/* A length has the more directions, the more prime factors of the form 4k + 1 it has. 13, 17 and
 * 29 have few, but nearly those of a regular octagon, a regular hexagon and a diagonal. */
static const int64_t LENGTHS[PALETTE_COUNT] = {1,   5,   13,  17,  25,  29,  37,   65,   85,
                                               125, 145, 185, 221, 325, 377, 1105, 5525, 32045};

/* An angle just between two rays goes to the flatter one, whatever rounding has done to it. */
static const double TIE_BREAK = 1e-9;

Palette palette_new(int index)
{
    Palette palette = {LENGTHS[index], ARRAY_OF(Ray)};
    for (int64_t y = 0; y <= palette.length; y++) {
        double x = sqrt((double)(palette.length * palette.length - y * y));
        if (x != floor(x))
            continue;
        Ray ray = {{x, (double)y}, atan2((double)y, x) / (2 * G_PI)};
        g_array_append_val(palette.rays, ray);
    }
    return palette;
}

void palette_clear(Palette *palette)
{
    g_clear_pointer(&palette->rays, g_array_unref);
}

/* An angle, mirrored into the first quadrant. */
typedef struct {
    double angle;
    bool points_left, points_down;
} Folded;

static Folded fold(double angle)
{
    double within = angle - floor(angle + 0.5), above = fabs(within);
    return (Folded){MIN(above, 0.5 - above) - TIE_BREAK, above > 0.25, within < 0};
}

Ray palette_nearest(const Palette *palette, double angle)
{
    const Ray *rays = ITEMS(palette->rays, Ray);
    Folded folded = fold(angle);
    int low = 0, high = LENGTH(palette->rays) - 1;
    while (low < high) {
        int middle = (low + high) / 2;
        if (2 * folded.angle < rays[middle].angle + rays[middle + 1].angle)
            high = middle;
        else
            low = middle + 1;
    }
    Ray ray = rays[low];
    if (folded.points_left)
        ray = (Ray){{-ray.step.x, ray.step.y}, 0.5 - ray.angle};
    return folded.points_down ? (Ray){{ray.step.x, -ray.step.y}, -ray.angle} : ray;
}

int nearest_even_angle(double angle, int count)
{
    Folded folded = fold(angle);
    int index = (int)(folded.angle * count + 0.5);
    index = folded.points_left ? count / 2 - index : index;
    return folded.points_down ? (count - index) % count : index;
}

/* An odd polygon stands on a level base, whose length is an integer wherever the other sides leave
 * its ends. `right` has the sides that rise from the base to the top. */
static double base_under(const Ray *right, int count)
{
    double base = 0;
    for (int i = 0; i < count; i++)
        base -= 2 * right[i].step.x;
    return base;
}

static double irregularity(const Palette *palette, const Ray *right, int count)
{
    /* A base that is a tenth too long is as plain to see as a side that is 4 degrees off. */
    static const double base_weight = 0.012;
    double base = base_under(right, count), before = 0, cost = 0;
    for (int i = 0; i < count; before = right[i++].angle) {
        if (right[i].angle < before || right[i].step.y <= 0)
            return INFINITY;
        cost += 2 * pow(right[i].angle - (i + 1.0) / (2 * count + 1), 2);
    }
    return base > 0 ? cost + base_weight * pow(log(base / (double)palette->length), 2) : INFINITY;
}

/* Turns one side after another for as long as that helps. False if no polygon comes of it. */
static bool choose_right_sides(const Palette *palette, Ray *right, int count)
{
    /* In turns: from about the least gap between two rays of a palette to the widest. */
    static const double nudges[] = {-0.06, -0.03, -0.01, -0.003, 0.003, 0.01, 0.03, 0.06};
    for (int i = 0; i < count; i++)
        right[i] = palette_nearest(palette, (i + 1.0) / (2 * count + 1));
    double least = irregularity(palette, right, count);
    for (bool has_gained = true; has_gained;) {
        has_gained = false;
        for (int trial = 0; trial < count * (int)G_N_ELEMENTS(nudges); trial++) {
            Ray *side = &right[trial % count], old = *side;
            *side = palette_nearest(palette, old.angle + nudges[trial / count]);
            double cost = side->angle == old.angle ? least : irregularity(palette, right, count);
            has_gained |= cost < least;
            if (cost >= least)
                *side = old;
            least = fmin(least, cost);
        }
    }
    return isfinite(least);
}

static bool fill_odd_sides(const Palette *palette, int corners, Spot *sides)
{
    int count = corners / 2;
    g_autofree Ray *right = NEW_ARRAY(Ray, count);
    if (!choose_right_sides(palette, right, count))
        return false;
    for (int i = 0; i < corners; i++) {
        Spot side =
            i == 0 ? (Spot){base_under(right, count), 0} : right[MIN(i, corners - i) - 1].step;
        side.y = i > count ? -side.y : side.y;
        for (int quarter = 0; quarter < 4; quarter++, side = (Spot){-side.y, side.x})
            sides[(ATTITUDES * i + quarter * corners) % (ATTITUDES * corners)] = side;
    }
    return true;
}

Spot *palette_polygon_sides(const Palette *palette, int corners)
{
    int count = ATTITUDES * corners;
    g_autofree Spot *sides = NEW_ARRAY(Spot, count);
    if (corners % 2)
        return fill_odd_sides(palette, corners, sides) ? g_steal_pointer(&sides) : NULL;
    /* Each side of an even polygon has its opposite, so any choice closes. */
    for (int d = 0; d < count; d++)
        sides[d] = palette_nearest(palette, (double)d / count).step;
    return g_steal_pointer(&sides);
}
