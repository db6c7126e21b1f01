/* Every mark is a vertex. A small closed path is one too, unless it holds or passes through
 * another; so they are looked at from the smallest up. A picture with neither may have its lines
 * run from text to text. */
#include "read/picture/tracing.h"

#include "base/sort.h"
#include "drawing/polygon.h"

/* In points: no vertex is wider, or thinner. */
static const double LARGEST_OUTLINE = 150, THINNEST_OUTLINE = 0.5;
/* A path around a vertex is its second ring if it is at most this much farther out, and their
 * centres are this near. */
static const double WIDEST_RING = 8, SAME_CENTRE = 1;
/* Shapes whose sizes differ by less than this factor look alike. */
static const double ALIKE = 1.25;
/* A bare text has this much air around it, where its lines end. */
static const double TEXT_AIR = 3;

double blob_gap(const Tracing *tracing, int vertex, Spot spot)
{
    const Blob *blob = blob_of(tracing, vertex);
    if (blob->outline)
        return polygon_gap(path_spots(tracing->picture, blob->outline), blob->outline->count, spot);
    return blob->look.is_bare ? distance_to_rect(spot, blob->box)
                              : spot_distance(spot, blob->at) - rect_size(blob->box).x / 2;
}

int blob_at(const Tracing *tracing, Spot spot, double slack)
{
    Found found = nearby_find(tracing->near_blobs, rect_around(spot, slack, slack));
    int best = -1;
    double nearest = INFINITY;
    for (int i = 0; i < found.vertex_count; i++) {
        int v = found.vertices[i];
        double distance = spot_distance(blob_of(tracing, v)->at, spot);
        if (distance < nearest && blob_gap(tracing, v, spot) <= slack) {
            nearest = distance;
            best = v;
        }
    }
    return best;
}

static void index_blobs(Tracing *tracing)
{
    g_autofree Rect *boxes = NEW_ARRAY(Rect, LENGTH(tracing->blobs));
    for (int v = 0; v < LENGTH(tracing->blobs); v++)
        boxes[v] = blob_of(tracing, v)->box;
    nearby_free(tracing->near_blobs);
    tracing->near_blobs = nearby_of_rects(boxes, LENGTH(tracing->blobs));
}

/* By how much of its box it fills. */
static Shape shape_of(const Picture *picture, const Path *path, Rect box)
{
    static const double least_for_square = 0.88, least_for_circle = 0.6;
    Spot size = rect_size(box);
    double share = fabs(polygon_area(path_spots(picture, path), path->count)) / (size.x * size.y);
    if (share > least_for_circle)
        return share > least_for_square ? SHAPE_SQUARE : SHAPE_UNSET;
    return path->count - 1 == 3 ? SHAPE_TRIANGLE : SHAPE_DIAMOND;
}

static void add_candidates(Tracing *tracing)
{
    const Picture *picture = tracing->picture;
    for (int i = 0; i < LENGTH(picture->marks); i++) {
        Mark mark = ITEMS(picture->marks, Mark)[i];
        Blob blob = {mark.at, rect_around(mark.at, mark.radius, mark.radius), NULL, mark.look};
        g_array_append_val(tracing->blobs, blob);
    }
    for (int i = 0; i < LENGTH(picture->paths); i++) {
        const Path *path = &ITEMS(picture->paths, Path)[i];
        Rect box = rect_of_spots(path_spots(picture, path), path->count);
        if (!path->is_closed || rect_longer_side(box) > LARGEST_OUTLINE ||
            fmin(rect_size(box).x, rect_size(box).y) < THINNEST_OUTLINE)
            continue;
        Blob blob = {rect_middle(box), box, path, path->look};
        blob.look.fill = blob.look.fill == COLOUR_NONE ? COLOUR_WHITE : blob.look.fill;
        blob.look.shape = (uint8_t)shape_of(picture, path, box);
        blob.look.width = 0;
        g_array_append_val(tracing->blobs, blob);
    }
}

/* `top` lies on `kept`, or around it. What was drawn later is what shows. */
static void merge_blob(Blob *kept, const Blob *top, bool is_later)
{
    double growth = (rect_longer_side(top->box) - rect_longer_side(kept->box)) / 2;
    bool is_ring = top->outline && growth > SAME_CENTRE;
    bool is_doubled = kept->look.is_doubled || is_ring;
    if (is_later && !is_ring)
        kept->look = top->look;
    kept->look.is_doubled = is_doubled;
    if (growth > 0) {
        kept->box = top->box;
        kept->outline = top->outline;
    }
}

/* Whether the candidate is a vertex of its own, given the smaller ones that are. */
static bool settle_candidate(Tracing *tracing, int own, const bool *is_vertex)
{
    const Blob *blob = blob_of(tracing, own);
    Found found = nearby_find(tracing->near_blobs, rect_widened(blob->box, CORNER_SLACK));
    int inner = -1;
    for (int i = 0; i < found.vertex_count; i++) {
        int other = found.vertices[i];
        const Blob *near = blob_of(tracing, other);
        if (!is_vertex[other])
            continue;
        /* Marks are one vertex only if they were pasted onto each other. */
        static const double pasted = 0.01;
        bool is_centred =
            spot_distance(near->at, blob->at) < (blob->outline ? SAME_CENTRE : pasted);
        double growth = (rect_longer_side(blob->box) - rect_longer_side(near->box)) / 2;
        if (is_centred && growth <= WIDEST_RING)
            inner = other;
        else if (blob->outline && blob_gap(tracing, own, near->at) <= CORNER_SLACK)
            return false;
    }
    if (blob->outline)
        tracing->is_outline[blob->outline - ITEMS(tracing->picture->paths, Path)] = true;
    if (inner >= 0)
        merge_blob(blob_of(tracing, inner), blob, own > inner);
    return inner < 0;
}

static void keep_blobs(Tracing *tracing, const bool *is_kept)
{
    int count = 0;
    for (int v = 0; v < LENGTH(tracing->blobs); v++)
        if (is_kept[v])
            *blob_of(tracing, count++) = *blob_of(tracing, v);
    g_array_set_size(tracing->blobs, (guint)count);
    index_blobs(tracing);
}

static void settle_candidates(Tracing *tracing)
{
    enum { KEY_STEPS_PER_POINT = 100 };
    int count = LENGTH(tracing->blobs);
    g_autofree Keyed *order = NEW_ARRAY(Keyed, count);
    for (int v = 0; v < count; v++) {
        const Blob *blob = blob_of(tracing, v);
        order[v] = (Keyed){
            blob->outline ? (uint64_t)(KEY_STEPS_PER_POINT * rect_longer_side(blob->box)) : 0, v};
    }
    sort_keyed(order, count);
    g_autofree bool *is_vertex = NEW_ARRAY(bool, count);
    for (int i = 0; i < count; i++)
        is_vertex[order[i].index] = settle_candidate(tracing, order[i].index, is_vertex);
    keep_blobs(tracing, is_vertex);
}

/* Per blob: whether a path ends or turns at it. */
static bool *find_reached(const Tracing *tracing)
{
    const Picture *picture = tracing->picture;
    bool *is_reached = NEW_ARRAY(bool, LENGTH(tracing->blobs));
    for (int p = 0; p < LENGTH(picture->paths); p++) {
        const Path *path = &ITEMS(picture->paths, Path)[p];
        for (int i = 0; !tracing->is_outline[p] && path->is_stroked && i < path->count; i++) {
            bool is_corner = ITEMS(picture->is_corner, bool)[path->first + i];
            int v = is_corner ? blob_at(tracing, path_spots(picture, path)[i], END_SLACK) : -1;
            if (v >= 0)
                is_reached[v] = true;
        }
    }
    return is_reached;
}

/* A shape that no line reaches is a vertex only if it is as tall as one that is reached. */
static void drop_ornaments(Tracing *tracing)
{
    g_autofree bool *is_kept = find_reached(tracing);
    double least = INFINITY, most = 0;
    bool has_any = false;
    for (int v = 0; v < LENGTH(tracing->blobs); v++) {
        const Blob *blob = blob_of(tracing, v);
        is_kept[v] |= !blob->outline;
        has_any |= is_kept[v];
        if (is_kept[v] && blob->outline) {
            least = fmin(least, rect_size(blob->box).y);
            most = fmax(most, rect_size(blob->box).y);
        }
    }
    for (int v = 0; v < LENGTH(tracing->blobs); v++) {
        double height = rect_size(blob_of(tracing, v)->box).y;
        is_kept[v] |= !has_any || (height > least / ALIKE && height < most * ALIKE);
        tracing->loose_shapes += !is_kept[v];
    }
    keep_blobs(tracing, is_kept);
}

static void add_bare_texts(Tracing *tracing)
{
    const GArray *texts = tracing->picture->texts;
    for (int i = 0; i < LENGTH(texts); i++) {
        Rect box = ITEMS(texts, PictureText)[i].box;
        Blob blob = {rect_middle(box), rect_widened(box, TEXT_AIR), NULL, LOOK_UNSET};
        blob.look.is_bare = true;
        g_array_append_val(tracing->blobs, blob);
    }
    index_blobs(tracing);
    g_autofree bool *is_reached = find_reached(tracing);
    keep_blobs(tracing, is_reached);
}

/* An arrowhead that was drawn by hand, for one, looks like a vertex that touches another. */
static void count_touching(Tracing *tracing)
{
    for (int v = 0; v < LENGTH(tracing->blobs); v++) {
        const Path *outline = blob_of(tracing, v)->outline;
        if (!outline)
            continue;
        Found found = nearby_find(tracing->near_blobs, blob_of(tracing, v)->box);
        bool touches = false;
        for (int i = 0; i < found.vertex_count; i++) {
            int other = found.vertices[i];
            if (other == v || !rects_meet(blob_of(tracing, other)->box, blob_of(tracing, v)->box))
                continue;
            for (int k = 0; k < outline->count && !touches; k++)
                touches = blob_gap(tracing, other, path_spots(tracing->picture, outline)[k]) <= 0;
        }
        tracing->touching_vertices += touches;
    }
}

void find_blobs(Tracing *tracing)
{
    add_candidates(tracing);
    index_blobs(tracing);
    settle_candidates(tracing);
    drop_ornaments(tracing);
    if (!tracing->blobs->len)
        add_bare_texts(tracing);
    count_touching(tracing);
}
