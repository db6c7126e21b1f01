/* Texts go to vertices and edges from the nearest pair on, so that each gets one. What is left may
 * name the face that it stands in, or else something farther off. */
#include "read/picture/tracing.h"

#include "drawing/faces.h"
#include "read/doubts/sample.h"

/* In points, from the rim: a text this near names that thing, and one this far may. */
static const double NEAR = 10, FAR = 24;
/* A text between a vertex and an edge more likely names the vertex. */
static const double EDGE_HANDICAP = 4;
/* A text that touches no edge and has a second one nearly as near stands in the middle of a face.
 */
static const double TOUCHING = 4, NEARLY_AS_NEAR = 1.3;

/* Only the middle half of an edge attracts text. It is looked at in this many pieces. Each text
 * competes for only a few owners, and only a few texts are looked for in the faces. */
enum { PIECES = 4, MOST_OWNERS = 8, MOST_IN_FACES = 200 };

typedef struct {
    int text, owner; /* a vertex, or the number of vertices plus an edge */
    double gap;
} TextMatch;

typedef struct {
    Tracing *tracing;
    Graph *graph;
    const PictureText *texts;
    int text_count;
    Spot *joints; /* per link, the PIECES + 1 ends of its pieces */
    Nearby *near_pieces;
    GArray *pairings; /* the nearest first */
    bool *is_used, *has_text;
} Matching;

static void index_pieces(Matching *matching)
{
    int count = LENGTH(matching->tracing->links);
    matching->joints = NEW_ARRAY(Spot, count * (PIECES + 1));
    g_autofree Rect *boxes = NEW_ARRAY(Rect, count * PIECES);
    for (int e = 0; e < count; e++) {
        Spot *joints = matching->joints + e * (PIECES + 1);
        for (int i = 0; i <= PIECES; i++)
            joints[i] = link_spot(link_at(matching->tracing, e), 0.25 + 0.5 * i / PIECES);
        for (int i = 0; i < PIECES; i++)
            boxes[e * PIECES + i] = rect_including((Rect){joints[i], joints[i]}, joints[i + 1]);
    }
    matching->near_pieces = nearby_of_rects(boxes, count * PIECES);
}

/* Keeps the nearest few, in order, and each owner once. */
static void offer(GArray *best, TextMatch pairing)
{
    for (int i = 0; i < LENGTH(best); i++) {
        if (ITEMS(best, TextMatch)[i].owner != pairing.owner)
            continue;
        if (ITEMS(best, TextMatch)[i].gap <= pairing.gap)
            return;
        g_array_remove_index(best, (guint)i);
    }
    int place = LENGTH(best);
    while (place > 0 && ITEMS(best, TextMatch)[place - 1].gap > pairing.gap)
        place--;
    if (place < MOST_OWNERS)
        g_array_insert_val(best, (guint)place, pairing);
    g_array_set_size(best, MIN(best->len, MOST_OWNERS));
}

static void offer_vertices(const Matching *matching, int t, double reach, GArray *best)
{
    const Tracing *tracing = matching->tracing;
    Rect box = matching->texts[t].box;
    Found found = nearby_find(tracing->near_blobs, rect_widened(box, reach));
    for (int i = 0; i < found.vertex_count; i++) {
        int v = found.vertices[i];
        Spot at = blob_of(tracing, v)->at;
        Spot nearest = {CLAMP(at.x, box.min.x, box.max.x), CLAMP(at.y, box.min.y, box.max.y)};
        /* Of texts that reach into one vertex, the one at its centre is its own. */
        bool is_within = blob_gap(tracing, v, rect_middle(box)) <= 0;
        double gap = is_within ? -1 / (1 + spot_distance(at, rect_middle(box)))
                               : fmax(0, blob_gap(tracing, v, nearest));
        if (gap <= reach)
            offer(best, (TextMatch){t, v, gap});
    }
}

static void offer_edges(const Matching *matching, int t, double reach, GArray *best)
{
    const PictureText *text = &matching->texts[t];
    Spot middle = rect_middle(text->box);
    g_autoptr(GArray) by_middle = ARRAY_OF(TextMatch), by_box = ARRAY_OF(TextMatch);
    Found found = nearby_find(matching->near_pieces, rect_widened(text->box, reach));
    for (int i = 0; i < found.vertex_count; i++) {
        int edge = found.vertices[i] / PIECES, owner = matching->graph->vertex_count + edge;
        const Spot *ends = matching->joints + found.vertices[i] + edge;
        Spot nearest = spot_along(ends[0], spot_sub(ends[1], ends[0]),
                                  nearest_share(middle, ends[0], ends[1]));
        offer(by_middle, (TextMatch){t, owner, spot_distance(nearest, middle)});
        offer(by_box, (TextMatch){t, owner, distance_to_rect(nearest, text->box)});
    }
    const TextMatch *ranked = ITEMS(by_middle, TextMatch);
    bool is_central = text->use == NAMES_ANYTHING && by_middle->len > 1 &&
                      ITEMS(by_box, TextMatch)[0].gap > TOUCHING &&
                      ranked[1].gap < NEARLY_AS_NEAR * ranked[0].gap;
    for (int i = 0; i < LENGTH(by_box); i++) {
        TextMatch pairing = ITEMS(by_box, TextMatch)[i];
        pairing.gap = fmax(pairing.gap + EDGE_HANDICAP, is_central ? NEAR + pairing.gap : 0);
        if (pairing.gap <= reach)
            offer(best, pairing);
    }
}

static int compare_pairings(const void *a, const void *b)
{
    double first = ((const TextMatch *)a)->gap, second = ((const TextMatch *)b)->gap;
    return (first > second) - (first < second);
}

/* In a crowded picture, enough owners are found long before the farthest reach. */
static void list_pairings(Matching *matching)
{
    enum { REACHES = 3, ENOUGH_OWNERS = 4 };
    g_autoptr(GArray) best = ARRAY_OF(TextMatch);
    for (int t = 0; t < matching->text_count; t++) {
        g_array_set_size(best, 0);
        for (int step = REACHES - 1; step >= 0 && best->len < ENOUGH_OWNERS; step--) {
            double reach = ldexp(FAR, -step);
            g_array_set_size(best, 0);
            if (matching->texts[t].use != NAMES_EDGE)
                offer_vertices(matching, t, reach, best);
            if (matching->texts[t].use != NAMES_VERTEX)
                offer_edges(matching, t, reach, best);
        }
        g_array_append_vals(matching->pairings, best->data, best->len);
    }
    g_array_sort(matching->pairings, compare_pairings);
}

static void give_text(Matching *matching, TextMatch pairing)
{
    Graph *graph = matching->graph;
    const PictureText *text = &matching->texts[pairing.text];
    int edge = pairing.owner - graph->vertex_count;
    Look look = edge < 0 ? graph_vertex_look(graph, pairing.owner) : graph_edge_look(graph, edge);
    look.text = text->colour;
    matching->is_used[pairing.text] = matching->has_text[pairing.owner] = true;
    if (edge < 0) {
        graph->shows_labels = true;
        graph_set_label(graph, pairing.owner, text->tex);
        graph_set_vertex_look(graph, pairing.owner, look);
    } else {
        graph->shows_edge_labels = true;
        graph_set_text(graph, TEXT_EDGE_LABEL, edge, text->tex);
        graph_set_edge_look(graph, edge, look);
    }
}

/* -1 if nothing is there any more. */
static int find_known_owner(const Matching *matching, const PictureText *text)
{
    static const double slack = 1.5;
    const Tracing *tracing = matching->tracing;
    if (text->use == NAMES_VERTEX)
        return blob_at(tracing, text->owner, 0);
    Found found = nearby_find(matching->near_pieces, rect_around(text->owner, slack, slack));
    int owner = -1;
    for (int i = 0; i < found.vertex_count; i++) {
        Edge ends = link_at(tracing, found.vertices[i] / PIECES)->ends;
        Spot middle = spot_scale(
            spot_add(blob_of(tracing, ends.source)->at, blob_of(tracing, ends.target)->at), 0.5);
        int own = matching->graph->vertex_count + found.vertices[i] / PIECES;
        if (spot_distance(middle, text->owner) > slack)
            continue;
        /* Two edges that cross may have one middle. */
        if (owner >= 0 && owner != own)
            return -1;
        owner = own;
    }
    return owner;
}

static void give_to_known_owners(Matching *matching)
{
    for (int t = 0; t < matching->text_count; t++) {
        const PictureText *text = &matching->texts[t];
        int owner = text->knows_owner ? find_known_owner(matching, text) : -1;
        if (owner >= 0 && text->is_second) {
            graph_set_text(matching->graph, TEXT_XLABEL, owner, text->tex);
            matching->is_used[t] = true;
        } else if (owner >= 0 && !matching->has_text[owner]) {
            give_text(matching, (TextMatch){t, owner, 0});
        }
    }
}

/* Where vertices have labels, one that lacks its own reaches far for it. A vertex that has one
 * takes a second that is near. */
static void pair_up(Matching *matching, double vertex_reach, double edge_reach, bool takes_seconds)
{
    Graph *graph = matching->graph;
    for (int i = 0; i < LENGTH(matching->pairings); i++) {
        TextMatch pairing = ITEMS(matching->pairings, TextMatch)[i];
        bool is_vertex = pairing.owner < graph->vertex_count;
        bool is_known = matching->texts[pairing.text].use != NAMES_ANYTHING;
        if (matching->is_used[pairing.text] ||
            (!is_known && pairing.gap > (is_vertex ? vertex_reach : edge_reach)))
            continue;
        if (!matching->has_text[pairing.owner]) {
            give_text(matching, pairing);
        } else if (takes_seconds && is_vertex && pairing.gap <= NEAR &&
                   !graph_text(graph, TEXT_XLABEL, pairing.owner)) {
            graph_set_text(graph, TEXT_XLABEL, pairing.owner, matching->texts[pairing.text].tex);
            matching->is_used[pairing.text] = true;
        }
    }
}

/* A face with several texts has no name. The outside has one only if another face has. */
static void name_faces(Matching *matching)
{
    const Tracing *tracing = matching->tracing;
    g_autoptr(GArray) left = ARRAY_OF(TextMatch);
    for (int t = 0; t < matching->text_count; t++)
        if (!matching->is_used[t])
            g_array_append_vals(left, &(TextMatch){t, -1, 0}, 1);
    if (left->len > MOST_IN_FACES)
        return;
    g_autofree int *texts_in = NEW_ARRAY(int, tracing->plane->face_count + 1);
    TextMatch *all = ITEMS(left, TextMatch);
    for (int i = 0; i < LENGTH(left); i++) {
        all[i].owner = face_at(tracing, rect_middle(matching->texts[all[i].text].box));
        texts_in[all[i].owner + 1]++;
    }
    bool has_named_face = false;
    for (int i = 0; i < LENGTH(left); i++)
        has_named_face |= all[i].owner >= 0 && texts_in[all[i].owner + 1] == 1;
    for (int i = 0; i < LENGTH(left) && has_named_face; i++) {
        const PictureText *text = &matching->texts[all[i].text];
        if (texts_in[all[i].owner + 1] > 1)
            continue;
        GArray *vertices =
            all[i].owner < 0 ? ARRAY_OF(int) : face_vertices(tracing->plane, all[i].owner);
        graph_add_region(matching->graph,
                         (Region){vertices, text->tex, COLOUR_NONE, text->colour, .is_face = true});
        matching->is_used[all[i].text] = true;
    }
}

void attach_texts(Tracing *tracing)
{
    Graph *graph = tracing->builder.graph;
    int count = LENGTH(tracing->picture->texts);
    g_autoptr(GArray) pairings = ARRAY_OF(TextMatch);
    g_autofree bool *is_used = NEW_ARRAY(bool, count),
                    *has_text = NEW_ARRAY(bool, graph->vertex_count + graph->edge_count);
    Matching matching = {tracing,
                         graph,
                         ITEMS(tracing->picture->texts, PictureText),
                         count,
                         .pairings = pairings,
                         .is_used = is_used,
                         .has_text = has_text};
    index_pieces(&matching);
    give_to_known_owners(&matching);
    list_pairings(&matching);
    pair_up(&matching, NEAR, NEAR + EDGE_HANDICAP, false);
    pair_up(&matching, graph->shows_labels ? FAR : NEAR, NEAR + EDGE_HANDICAP, true);
    name_faces(&matching);
    pair_up(&matching, FAR, FAR, false);
    for (int t = 0; t < count; t++)
        tracing->loose_texts += !is_used[t];
    for (int v = 0; graph->shows_labels && v < graph->vertex_count; v++)
        if (!has_text[v])
            graph_set_label(graph, v, "");
    g_free(matching.joints);
    nearby_free(matching.near_pieces);
}
