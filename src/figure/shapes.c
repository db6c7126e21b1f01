#include "figure/shapes.h"

/* These fill the box from -half to half. */

static int trace_ellipse(Spot half, Spot *corners)
{
    for (int i = 0; i < MOST_CORNERS; i++) {
        Spot heading = heading_at(2 * G_PI * i / MOST_CORNERS);
        corners[i] = (Spot){half.x * heading.x, half.y * heading.y};
    }
    return MOST_CORNERS;
}

static int trace_box(Spot half, Spot *corners)
{
    for (int i = 0; i < 4; i++)
        corners[i] = (Spot){i % 3 ? -half.x : half.x, i < 2 ? half.y : -half.y};
    return 4;
}

static int trace_rounded_box(Spot half, Spot *corners)
{
    enum { STEPS = 6 };
    static const double most_radius = 5, share_of_side = 0.6;
    double radius = fmin(most_radius, share_of_side * fmin(half.x, half.y));
    Spot centres[4];
    trace_box((Spot){half.x - radius, half.y - radius}, centres);
    int count = 0;
    for (int corner = 0; corner < 4; corner++)
        for (int step = 0; step <= STEPS; step++)
            corners[count++] = spot_along(
                centres[corner], heading_at(G_PI_2 * (corner + (double)step / STEPS)), radius);
    return count;
}

static int trace_diamond(Spot half, Spot *corners)
{
    corners[0] = (Spot){0, half.y};
    corners[1] = (Spot){-half.x, 0};
    corners[2] = (Spot){0, -half.y};
    corners[3] = (Spot){half.x, 0};
    return 4;
}

static int trace_triangle(Spot half, Spot *corners)
{
    corners[0] = (Spot){0, half.y};
    corners[1] = (Spot){-half.x, -half.y};
    corners[2] = (Spot){half.x, -half.y};
    return 3;
}

static const struct {
    int (*trace)(Spot half, Spot *corners);
    Spot margin;      /* around the text, in ems on both sides together */
    Spot growth;      /* of that box, so that the outline clears its corners */
    double text_drop; /* as a share of the height */
    Spot core;        /* the share of each side that counts as taken */
    bool is_regular;  /* as wide as high */
} shapes[] = {
    [SHAPE_CIRCLE] = {trace_ellipse, {0.3, 0.1}, {1, 1}, 0, {0.8, 0.8}, true},
    [SHAPE_SQUARE] = {trace_box, {0.6, 0.5}, {1, 1}, 0, {1, 1}, true},
    [SHAPE_DIAMOND] = {trace_diamond, {0.3, 0.3}, {1.7, 2}, 0, {0.65, 0.65}, false},
    [SHAPE_TRIANGLE] = {trace_triangle, {0.3, 0.1}, {2.1, 2.1}, 0.23, {1, 0.6}, false},
    [SHAPE_CROSS] = {trace_box, {0.6, 0.5}, {1, 1}, 0, {1, 1}, true},
    [SHAPE_ELLIPSE] = {trace_ellipse, {0.7, 0.3}, {1.25, 1.4}, 0, {0.82, 0.82}, false},
    [SHAPE_BOX] = {trace_box, {1, 0.7}, {1, 1}, 0, {1, 1}, false},
    [SHAPE_ROUNDED_BOX] = {trace_rounded_box, {1.1, 0.7}, {1, 1}, 0, {1, 1}, false},
    [SHAPE_TEXT] = {trace_box, {0.3, 0.4}, {1, 1}, 0, {1, 1}, false},
    [SHAPE_ROOF] = {trace_box, {0.3, 0.4}, {1, 1}, 0, {1, 1}, false},
};

int body_corners(Body body, Spot corners[MOST_CORNERS])
{
    int count = shapes[body.shape].trace(spot_scale(body.size, 0.5), corners);
    for (int i = 0; i < count; i++)
        corners[i].y -= body.drop;
    return count;
}

Spot size_for_text(Shape shape, Spot text, double em)
{
    /* A single letter gets no narrower a shape than a wide one. */
    static const double letter_width = 0.7;
    Spot box = spot_along((Spot){fmax(text.x, letter_width * em), fmax(text.y, em)},
                          shapes[shape].margin, em);
    double side = shape == SHAPE_CIRCLE ? spot_length(box) : fmax(box.x, box.y);
    return shapes[shape].is_regular
               ? (Spot){side, side}
               : (Spot){box.x * shapes[shape].growth.x, box.y * shapes[shape].growth.y};
}

Spot body_text_offset(Body body)
{
    return (Spot){0, -body.drop - shapes[body.shape].text_drop * body.size.y};
}

Rect body_core(Body body)
{
    Spot half = {body.size.x * shapes[body.shape].core.x / 2,
                 body.size.y * shapes[body.shape].core.y / 2};
    return rect_around(
        (Spot){0, -body.drop - (body.size.y / 2 - half.y) * (shapes[body.shape].text_drop > 0)},
        half.x, half.y);
}

double body_rim(Body body, Spot start, Spot heading)
{
    Spot corners[MOST_CORNERS];
    int count = body_corners(body, corners);
    double farthest = 0;
    for (int i = 0; i < count; i++) {
        Spot a = spot_turn_back(spot_sub(corners[i], start), heading),
             b = spot_turn_back(spot_sub(corners[(i + 1) % count], start), heading);
        if (a.y * b.y <= 0 && a.y != b.y)
            farthest = fmax(farthest, a.x + (b.x - a.x) * a.y / (a.y - b.y));
    }
    return farthest;
}
