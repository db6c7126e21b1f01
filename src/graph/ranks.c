#include "graph/ranks.h"

#include "base/array.h"

NameTable rank_names(void)
{
    static const char *const names[] = {"same", "min", "source", "max", "sink"};
    return NAME_TABLE(names);
}

static void rank_clear(void *rank)
{
    g_array_unref(((Rank *)rank)->vertices);
}

GArray *rank_list_new(void)
{
    GArray *ranks = ARRAY_OF(Rank);
    g_array_set_clear_func(ranks, rank_clear);
    return ranks;
}

StatedRanks stated_ranks_new(void)
{
    return (StatedRanks){rank_list_new(), ARRAY_OF(Lead), {ARRAY_OF(int), ARRAY_OF(int)}};
}

void stated_ranks_clear(StatedRanks *stated)
{
    g_array_unref(stated->ranks);
    g_array_unref(stated->leads);
    g_array_unref(stated->ordered[0]);
    g_array_unref(stated->ordered[1]);
}

static int renumbered(const int *number, int vertex)
{
    return number ? number[vertex] : vertex;
}

static GArray *append_vertices(GArray *list, const GArray *vertices, const int *number)
{
    for (int i = 0; i < LENGTH(vertices); i++)
        g_array_append_vals(list, &(int){renumbered(number, ITEMS(vertices, int)[i])}, 1);
    return list;
}

void stated_ranks_append(StatedRanks *stated, const StatedRanks *other, const int *number)
{
    for (int i = 0; i < LENGTH(other->ranks); i++) {
        Rank rank = ITEMS(other->ranks, Rank)[i];
        rank.vertices = append_vertices(ARRAY_OF(int), rank.vertices, number);
        g_array_append_val(stated->ranks, rank);
    }
    for (int i = 0; i < LENGTH(other->leads); i++) {
        Lead lead = ITEMS(other->leads, Lead)[i];
        lead.source = renumbered(number, lead.source);
        lead.target = renumbered(number, lead.target);
        g_array_append_val(stated->leads, lead);
    }
    append_vertices(stated->ordered[0], other->ordered[0], number);
    append_vertices(stated->ordered[1], other->ordered[1], number);
}
