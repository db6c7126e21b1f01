/* Operands come before their operator. Curves become polylines that stay within a fraction of a
 * point of them. */
#include "read/ipe/paths.h"

#include "base/array.h"
#include "read/ipe/sheets.h"

#include <string.h>

enum { STEPS_PER_TURN = 64, STEPS_PER_SPAN = 16, MATRIX_NUMBERS = 6, CUBIC = 3 };

static Affine affine_of(const double *m)
{
    return (Affine){{m[0], m[1]}, {m[2], m[3]}, {m[4], m[5]}};
}

Affine affine_parse(const char *text)
{
    double m[MATRIX_NUMBERS];
    return read_numbers(text, m, MATRIX_NUMBERS) == MATRIX_NUMBERS ? affine_of(m) : AFFINE_IDENTITY;
}

static Spot apply_to_step(Affine affine, Spot step)
{
    return spot_along(spot_scale(affine.right, step.x), affine.up, step.y);
}

Spot affine_apply(Affine affine, Spot spot)
{
    return spot_add(apply_to_step(affine, spot), affine.origin);
}

Affine affine_compose(Affine outer, Affine inner)
{
    return (Affine){apply_to_step(outer, inner.right), apply_to_step(outer, inner.up),
                    affine_apply(outer, inner.origin)};
}

Affine affine_restrict(Affine affine, const char *transformations)
{
    if (!word_in_list(transformations, "translations rigid"))
        return affine;
    double angle =
        word_in_list(transformations, "rigid") ? atan2(affine.right.y, affine.right.x) : 0;
    return (Affine){{cos(angle), sin(angle)}, {-sin(angle), cos(angle)}, affine.origin};
}

bool is_on_paper(Spot spot)
{
    static const double farthest = 1e15;
    return fabs(spot.x) < farthest && fabs(spot.y) < farthest;
}

typedef struct {
    Picture *picture;
    Affine affine;
    Path path;           /* the one that is being drawn */
    Spot start, current; /* before the matrix */
    GArray *operands;    /* of double */
    bool is_lost;        /* it has left the paper */
} Pen;

static void draw_to(Pen *pen, Spot spot, bool is_corner)
{
    Spot on_page = affine_apply(pen->affine, spot);
    pen->is_lost |= !is_on_paper(on_page);
    pen->current = spot;
    g_array_append_val(pen->picture->spots, on_page);
    g_array_append_val(pen->picture->is_corner, is_corner);
    pen->path.count++;
}

/* A path that is filled is closed for that. */
static void lift(Pen *pen, bool closes)
{
    pen->path.is_closed = pen->path.count > 2 && (closes || !pen->path.is_stroked);
    if (pen->path.is_closed)
        draw_to(pen, pen->start, ITEMS(pen->picture->is_corner, bool)[pen->path.first]);
    if (pen->is_lost)
        pen->picture->other_objects++;
    else if (pen->path.count > 1 && (pen->path.is_closed || pen->path.is_stroked))
        g_array_append_val(pen->picture->paths, pen->path);
    pen->path.first = LENGTH(pen->picture->spots);
    pen->path.count = 0;
    pen->is_lost = false;
}

static void start_at(Pen *pen, Spot spot, bool is_corner)
{
    lift(pen, false);
    pen->start = spot;
    draw_to(pen, spot, is_corner);
}

/* Counter-clockwise on the unit circle that the matrix maps; without the two ends. */
static void draw_arc(Pen *pen, Affine ellipse, double from, double turn)
{
    int steps = (int)ceil(STEPS_PER_TURN * turn / (2 * G_PI));
    for (int i = 1; i < steps; i++) {
        double angle = from + turn * i / steps;
        draw_to(pen, affine_apply(ellipse, heading_at(angle)), false);
    }
}

static double angle_on(Affine ellipse, Spot spot)
{
    Spot step = spot_sub(spot, ellipse.origin);
    double sense = spot_cross(ellipse.right, ellipse.up) < 0 ? -1 : 1;
    double angle =
        atan2(sense * spot_cross(ellipse.right, step), sense * spot_cross(step, ellipse.up));
    return isfinite(angle) ? angle : 0;
}

/* De Boor's algorithm with the knots 0, 1, 2 and so on. Those of an open spline stop at its ends.
 */
static Spot spline_spot(const Spot *controls, int count, bool is_closed, double t)
{
    int degree = MIN(CUBIC, count - 1), spans = is_closed ? count : count - degree;
    int span = MIN((int)t, spans - 1);
    Spot mixed[CUBIC + 1];
    for (int i = 0; i <= degree; i++)
        mixed[i] = controls[(span + i) % count];
    for (int round = 1; round <= degree; round++) {
        for (int i = degree; i >= round; i--) {
            int low = span + i - degree, high = span + i + 1 - round;
            low = is_closed ? low : MAX(low, 0);
            high = is_closed ? high : MIN(high, spans);
            mixed[i] = spot_along(mixed[i - 1], spot_sub(mixed[i], mixed[i - 1]),
                                  (t - low) / (high - low));
        }
    }
    return mixed[degree];
}

/* Without the two ends. */
static void draw_spline(Pen *pen, const Spot *controls, int count, bool is_closed)
{
    int spans = is_closed ? count : MAX(1, count - CUBIC);
    for (int i = 1; i < spans * STEPS_PER_SPAN; i++)
        draw_to(pen, spline_spot(controls, count, is_closed, (double)i / STEPS_PER_SPAN), false);
}

/* Through the points. The tangent at each is the tension times the step from the one before it to
 * the one after. */
static void draw_cardinal(Pen *pen, const Spot *points, int count, double tension)
{
    for (int i = 1; i < count; i++) {
        Spot out = spot_sub(points[i], points[MAX(i - 2, 0)]),
             in = spot_sub(points[MIN(i + 1, count - 1)], points[i - 1]);
        Spot controls[] = {points[i - 1], spot_along(points[i - 1], out, tension / CUBIC),
                           spot_along(points[i], in, -tension / CUBIC), points[i]};
        draw_spline(pen, controls, CUBIC + 1, false);
        draw_to(pen, points[i], true);
    }
}

/* The current point, and then the operands in pairs. */
static GArray *list_points(const Pen *pen)
{
    GArray *points = ARRAY_OF(Spot);
    const double *numbers = ITEMS(pen->operands, double);
    g_array_append_val(points, pen->current);
    for (int i = 1; i < LENGTH(pen->operands); i += 2)
        g_array_append_vals(points, &(Spot){numbers[i - 1], numbers[i]}, 1);
    return points;
}

static void obey(Pen *pen, char letter)
{
    /* A clothoid is not computed; this tension comes nearest to it. */
    static const double catmull_rom = 0.5;
    const double *numbers = ITEMS(pen->operands, double);
    int given = LENGTH(pen->operands);
    g_autoptr(GArray) list = list_points(pen);
    const Spot *points = ITEMS(list, Spot);
    int count = LENGTH(list);
    Spot last = points[count - 1];
    if (letter == 'm') {
        start_at(pen, last, true);
    } else if (letter == 'h') {
        lift(pen, true);
    } else if (letter == 'e' && given == MATRIX_NUMBERS) {
        start_at(pen, affine_apply(affine_of(numbers), (Spot){1, 0}), false);
        draw_arc(pen, affine_of(numbers), 0, 2 * G_PI);
        lift(pen, true);
    } else if (letter == 'u' && count > CUBIC) {
        start_at(pen, spline_spot(points + 1, count - 1, true, 0), false);
        draw_spline(pen, points + 1, count - 1, true);
        lift(pen, true);
    } else if (letter == 'a' && given == MATRIX_NUMBERS + 2) {
        Affine ellipse = affine_of(numbers);
        double from = angle_on(ellipse, pen->current), to = angle_on(ellipse, last);
        draw_arc(pen, ellipse, from, to > from ? to - from : to - from + 2 * G_PI);
        draw_to(pen, last, true);
    } else if (strchr("CL", letter) && count > 1) {
        draw_cardinal(pen, points, count, letter == 'C' ? numbers[given - 1] : catmull_rom);
    } else if (strchr("lcqs", letter) && count > 1) {
        if (letter != 'l')
            draw_spline(pen, points, count, false);
        draw_to(pen, last, true);
    }
}

void add_ipe_paths(Picture *picture, const char *operators, Affine affine, Path model)
{
    g_autoptr(GArray) operands = ARRAY_OF(double);
    Pen pen = {.picture = picture, .affine = affine, .path = model, .operands = operands};
    pen.path.first = LENGTH(picture->spots);
    for (const char *at = skip_space(operators); *at; at = skip_space(at)) {
        char *end;
        double number = g_ascii_strtod(at, &end);
        if (end > at && isfinite(number)) {
            g_array_append_val(operands, number);
            at = end;
            continue;
        }
        /* A * only ends the control points that Ipe has worked out for a clothoid. */
        obey(&pen, *at);
        g_array_set_size(operands, 0);
        while (*at && !g_ascii_isspace(*at))
            at++;
    }
    lift(&pen, false);
}
