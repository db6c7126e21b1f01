/* A mark, a text or a closed path stays whole if its middle shows. A line is cut at the rim. */
#include "read/picture/clip.h"

#include "base/array.h"
#include "drawing/polygon.h"

/* In points: what lies on the rim shows. */
static const double SLACK = 1e-3;

PictureCounts picture_counts(const Picture *picture)
{
    return (PictureCounts){LENGTH(picture->marks), LENGTH(picture->paths),
                           LENGTH(picture->arrowheads), LENGTH(picture->texts)};
}

static const Spot *spots_of(const Picture *picture, const Path *path)
{
    return ITEMS(picture->spots, Spot) + path->first;
}

static bool shows(const Picture *clip, Spot spot)
{
    bool is_within = false;
    for (const Path *path = ITEMS(clip->paths, Path);
         path < ITEMS(clip->paths, Path) + clip->paths->len; path++) {
        double gap = polygon_gap(spots_of(clip, path), path->count, spot);
        if (fabs(gap) < SLACK)
            return true;
        is_within ^= gap < 0;
    }
    return is_within;
}

static int compare_shares(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Of double, ascending: the shares of the way at which it meets the rim, and then 1. */
static GArray *list_cuts(const Picture *clip, Spot from, Spot to)
{
    GArray *cuts = g_array_append_vals(ARRAY_OF(double), &(double){1}, 1);
    for (const Path *path = ITEMS(clip->paths, Path);
         path < ITEMS(clip->paths, Path) + clip->paths->len; path++) {
        for (int i = 0; i < path->count; i++) {
            Spot a = spots_of(clip, path)[i],
                 rim = spot_sub(spots_of(clip, path)[(i + 1) % path->count], a);
            double across = spot_cross(spot_sub(to, from), rim),
                   share = spot_cross(spot_sub(a, from), rim) / across,
                   on_rim = spot_cross(spot_sub(a, from), spot_sub(to, from)) / across;
            if (share > 0 && share < 1 && on_rim >= 0 && on_rim <= 1)
                g_array_append_val(cuts, share);
        }
    }
    g_array_sort(cuts, compare_shares);
    return cuts;
}

static void extend(Picture *picture, Path *piece, Spot spot, bool is_corner)
{
    piece->first = piece->count++ ? piece->first : LENGTH(picture->spots);
    g_array_append_val(picture->spots, spot);
    g_array_append_val(picture->is_corner, is_corner);
}

/* Appends the pieces of the line that show. Each keeps only the arrowheads of its own ends. */
static void cut_line(Picture *picture, Path line, const Picture *clip, GArray *pieces)
{
    Path piece = line;
    piece.count = 0;
    for (int i = 0; i + 1 < line.count; i++) {
        Spot from = spots_of(picture, &line)[i],
             step = spot_sub(spots_of(picture, &line)[i + 1], from);
        g_autoptr(GArray) cuts = list_cuts(clip, from, spot_add(from, step));
        for (int k = 0; k < LENGTH(cuts); k++) {
            double start = k ? ITEMS(cuts, double)[k - 1] : 0, end = ITEMS(cuts, double)[k];
            if (shows(clip, spot_along(from, step, (start + end) / 2))) {
                if (piece.count == 0)
                    extend(picture, &piece, spot_along(from, step, start), true);
                extend(picture, &piece, spot_along(from, step, end),
                       end == 1 && ITEMS(picture->is_corner, bool)[line.first + i + 1]);
                continue;
            }
            piece.arrow &= ~ARROW_FORWARD;
            g_array_append_vals(pieces, &piece, piece.count > 0);
            piece.arrow = line.arrow & ARROW_FORWARD;
            piece.count = 0;
        }
    }
    g_array_append_vals(pieces, &piece, piece.count > 0);
}

static void clip_paths(Picture *picture, int first, const Picture *clip)
{
    g_autoptr(GArray) kept = ARRAY_OF(Path);
    for (int i = first; i < LENGTH(picture->paths); i++) {
        Path path = ITEMS(picture->paths, Path)[i];
        guint before = kept->len;
        if (!path.is_closed)
            cut_line(picture, path, clip, kept);
        else if (shows(clip, rect_middle(rect_of_spots(spots_of(picture, &path), path.count))))
            g_array_append_val(kept, path);
        picture->clipped_objects += kept->len == before;
    }
    g_array_append_vals(g_array_set_size(picture->paths, (guint)first), kept->data, kept->len);
}

static Spot middle_of_mark(const void *mark)
{
    return ((const Mark *)mark)->at;
}

static Spot middle_of_arrowhead(const void *arrowhead)
{
    return ((const Arrowhead *)arrowhead)->tip;
}

static Spot middle_of_text(const void *text)
{
    return rect_middle(((const PictureText *)text)->box);
}

/* The kept ones stay in their order. The others end up behind them, where the array frees them. */
static int clip_whole_objects(GArray *objects, int first, Spot (*middle_of)(const void *),
                              const Picture *clip)
{
    size_t size = g_array_get_element_size(objects), kept = (size_t)first, count = objects->len;
    for (size_t i = kept; i < count; i++) {
        if (!shows(clip, middle_of(objects->data + i * size)))
            continue;
        for (size_t byte = 0; byte < size; byte++)
            SWAP(char, objects->data[kept * size + byte], objects->data[i * size + byte]);
        kept++;
    }
    g_array_set_size(objects, (guint)kept);
    return (int)(count - kept);
}

int64_t clip_picture(Picture *picture, PictureCounts before, const Picture *clip)
{
    int64_t tests = LENGTH(picture->marks) - before.marks + LENGTH(picture->texts) - before.texts;
    int spots_before = LENGTH(picture->spots);
    for (int i = before.paths; i < LENGTH(picture->paths); i++)
        tests += ITEMS(picture->paths, Path)[i].count;
    clip_paths(picture, before.paths, clip);
    picture->clipped_objects +=
        clip_whole_objects(picture->marks, before.marks, middle_of_mark, clip) +
        clip_whole_objects(picture->texts, before.texts, middle_of_text, clip);
    clip_whole_objects(picture->arrowheads, before.arrowheads, middle_of_arrowhead, clip);
    return tests + LENGTH(picture->spots) - spots_before;
}
