#include "read/picture/tracing.h"

/* In points: links between the same vertices whose middles are this near lie on each other. */
static const double SAME_LINE = 1.5;

/* The loose ends at one spot. An end is twice the number of its link, plus 1 for the target. */
typedef struct {
    int count, end[2];
} Junction;

static char *joint_key(const Tracing *tracing, int end)
{
    const GArray *spots = link_at(tracing, end / 2)->spots;
    Spot spot = ITEMS(spots, Spot)[end % 2 ? spots->len - 1 : 0];
    return g_strdup_printf("%.0f %.0f", floor(2 * spot.x + 0.5), floor(2 * spot.y + 0.5));
}

static int vertex_of_end(const Tracing *tracing, int end)
{
    Edge ends = link_at(tracing, end / 2)->ends;
    return end % 2 ? ends.target : ends.source;
}

/* Per end: the only other one at its joint, or -1. */
static int *pair_loose_ends(const Tracing *tracing)
{
    int *mate = ints_filled(2 * LENGTH(tracing->links), -1);
    if (tracing->picture->joins_no_lines)
        return mate;
    g_autoptr(GHashTable) joints = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (int end = 0; end < 2 * LENGTH(tracing->links); end++) {
        if (vertex_of_end(tracing, end) >= 0)
            continue;
        g_autofree char *key = joint_key(tracing, end);
        Junction *joint = g_hash_table_lookup(joints, key);
        if (!joint) {
            joint = g_new0(Junction, 1);
            g_hash_table_insert(joints, g_steal_pointer(&key), joint);
        }
        if (joint->count < 2)
            joint->end[joint->count] = end;
        if (++joint->count < 2)
            continue;
        for (int i = 0; i < 2; i++)
            mate[joint->end[i]] = joint->count == 2 ? joint->end[1 - i] : -1;
    }
    return mate;
}

/* From an end at a vertex, through the joints. Its target is -1 if it ends loosely. */
static Link follow_chain(const Tracing *tracing, const int *mate, int end, bool *is_taken)
{
    Link chain = {{vertex_of_end(tracing, end), -1},
                  ARRAY_OF(Spot),
                  link_at(tracing, end / 2)->look,
                  ARROW_NONE};
    for (; end >= 0; end = mate[end ^ 1]) {
        const Link *link = link_at(tracing, end / 2);
        int count = LENGTH(link->spots);
        for (int i = 0; i < count; i++)
            g_array_append_val(chain.spots, ITEMS(link->spots, Spot)[end % 2 ? count - 1 - i : i]);
        chain.arrow |= end % 2 ? arrow_reversed(link->arrow) : link->arrow;
        chain.ends.target = vertex_of_end(tracing, end ^ 1);
        is_taken[end / 2] = true;
    }
    return chain;
}

/* The later one shows, unless the earlier is wider. */
static void draw_over(Link *earlier, const Link *later)
{
    bool is_reversed = earlier->ends.source != later->ends.source;
    earlier->arrow |= is_reversed ? arrow_reversed(later->arrow) : later->arrow;
    if (later->look.width >= earlier->look.width)
        earlier->look = later->look;
}

/* Takes over the link. `latest` has, for each pair of vertices, 1 + the index of its last link. */
static void add_joined(GArray *joined, GHashTable *latest, Link link)
{
    void *key = key_of_ends(link.ends);
    int index = GPOINTER_TO_INT(g_hash_table_lookup(latest, key)) - 1;
    Link *earlier = index >= 0 ? &ITEMS(joined, Link)[index] : NULL;
    if (earlier && spot_distance(link_spot(earlier, 0.5), link_spot(&link, 0.5)) < SAME_LINE) {
        draw_over(earlier, &link);
        link_clear(&link);
        return;
    }
    g_array_append_val(joined, link);
    g_hash_table_insert(latest, key, GINT_TO_POINTER(LENGTH(joined)));
}

void join_links(Tracing *tracing)
{
    int count = LENGTH(tracing->links);
    g_autofree int *mate = pair_loose_ends(tracing);
    g_autofree bool *is_taken = NEW_ARRAY(bool, count);
    g_autoptr(GHashTable) latest = g_hash_table_new(NULL, NULL);
    GArray *joined = ARRAY_OF(Link);
    g_array_set_clear_func(joined, link_clear);
    for (int end = 0; end < 2 * count; end++) {
        if (is_taken[end / 2] || vertex_of_end(tracing, end) < 0)
            continue;
        Link chain = follow_chain(tracing, mate, end, is_taken);
        tracing->loose_lines += chain.ends.target < 0;
        if (chain.ends.target < 0)
            link_clear(&chain);
        else
            add_joined(joined, latest, chain);
    }
    for (int i = 0; i < count; i++)
        tracing->loose_lines += !is_taken[i];
    g_array_unref(tracing->links);
    tracing->links = joined;
}
