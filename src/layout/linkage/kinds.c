#include "layout/linkage/kinds.h"

#include "base/array.h"
#include "graph/cactus.h"
#include "graph/parts.h"
#include "layout/classes.h"

#include <stdlib.h>

/* The vertex, or else the block, at which no part has more than half of the vertices. Every
 * symmetry of the graph keeps it in place. For a block, `*inner` is one of its members. */
static int find_middle(const Graph *graph, int *inner)
{
    int n = graph->vertex_count, vertex = 0;
    g_autoptr(Cactus) cactus = cactus_new(graph, &vertex, 1);
    g_autofree int *weight = ints_filled(n, 1);
    cactus_accumulate(cactus, weight);
    for (int rank = 0; rank < cactus->child_count[vertex]; rank++) {
        const Block *block = cactus_child(cactus, vertex, rank);
        const int *members = cactus_members(cactus, block);
        int total = 0, heaviest = members[0];
        for (int i = 0; i < block->size; i++) {
            total += weight[members[i]];
            heaviest = weight[members[i]] > weight[heaviest] ? members[i] : heaviest;
        }
        if (2 * total < n)
            continue;
        if (2 * weight[heaviest] <= n) {
            *inner = heaviest;
            return vertex;
        }
        vertex = heaviest;
        rank = -1;
    }
    *inner = -1;
    return vertex;
}

int kinds_run(const Kinds *kinds, int branch)
{
    const Branch *own = &kinds->branches[branch];
    int end = kinds->first_branch[own->origin] + kinds->branches_at[own->origin], count = 1;
    while (branch + count < end && own[count].kind.hash == own->kind.hash)
        count++;
    return count;
}

bool kinds_pair_off(const Kinds *kinds, int vertex, int share, int on_axis)
{
    int first = kinds->first_branch[vertex];
    for (int b = first, run; b < first + kinds->branches_at[vertex]; b += run) {
        run = kinds_run(kinds, b);
        if (run / share % 2 && (!kinds->branches[b].kind.is_mirrorable || on_axis-- == 0))
            return false;
    }
    return true;
}

static void describe_branch(const Kinds *kinds, Branch *branch)
{
    const int *members = branch->members;
    int last = branch->size - 1;
    const Kind *at = kinds->kind_at;
    Kind kind = {.hash = branch->kind.hash,
                 .tips = last ? 2 : 0,
                 .is_mirrorable = last % 2 || at[members[last / 2]].is_mirrorable};
    for (int i = 0; i <= last; i++) {
        Kind own = at[members[i]];
        kind.tips += own.tips;
        kind.height = MAX(kind.height, own.height + 1 + MIN(i, last - i));
        kind.is_mirrorable &= own.hash == at[members[last - i]].hash;
    }
    kind.tips = MAX(kind.tips, 1);
    branch->kind = kind;
}

static void describe_vertex(Kinds *kinds, int vertex, int stiff_height)
{
    Kind *kind = &kinds->kind_at[vertex];
    Branch *branches = kinds->branches + kinds->first_branch[vertex];
    for (int i = 0; i < kinds->branches_at[vertex]; i++) {
        describe_branch(kinds, &branches[i]);
        kind->tips += branches[i].kind.tips;
        kind->height = MAX(kind->height, branches[i].kind.height);
    }
    kind->is_mirrorable = kind->height <= stiff_height && kinds_pair_off(kinds, vertex, 1, 1);
}

/* Of int: the middle vertex, or the corners of the middle block in their order. */
static GArray *list_middle(const Graph *graph)
{
    int inner, top = find_middle(graph, &inner);
    GArray *middle = g_array_append_val(ARRAY_OF(int), top);
    if (inner < 0)
        return middle;
    g_autoptr(Cactus) cactus = cactus_new(graph, &top, 1);
    const Block *block = &cactus->blocks[cactus->parent_block[inner]];
    return g_array_append_vals(middle, cactus_members(cactus, block), (guint)block->size);
}

/* Without the edges of the middle, so that each of its vertices is the root of a component. */
static Cactus *hang_from(const Graph *graph, const GArray *middle)
{
    g_autofree bool *is_middle = NEW_ARRAY(bool, graph->vertex_count);
    for (int i = 0; i < LENGTH(middle); i++)
        is_middle[ITEMS(middle, int)[i]] = true;
    g_autoptr(GArray) edges = ARRAY_OF(Edge);
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (!is_middle[edge->source] || !is_middle[edge->target])
            g_array_append_vals(edges, edge, 1);
    g_autoptr(Graph) rest = graph_of_edges(graph->vertex_count, ITEMS(edges, Edge), LENGTH(edges));
    return cactus_new(rest, ITEMS(middle, int), LENGTH(middle));
}

Kinds kinds_new(const Graph *graph, int stiff_height)
{
    int n = graph->vertex_count;
    GArray *middle = list_middle(graph);
    Cactus *cactus = hang_from(graph, middle);
    g_auto(Classes) classes = classes_new(cactus, NULL, true);
    Kinds kinds = {.root = middle->len == 1 ? *ITEMS(middle, int) : -1,
                   .branches = NEW_ARRAY(Branch, cactus->block_count + 1),
                   .first_branch = NEW_ARRAY(int, n),
                   .branches_at = cactus->child_count,
                   .kind_at = NEW_ARRAY(Kind, n),
                   .middle = middle,
                   .cactus = cactus};
    if (kinds.root < 0)
        kinds.branches[kinds.branch_count++] =
            (Branch){.origin = -1, .members = ITEMS(middle, int), .size = LENGTH(middle)};
    for (int i = 0; i < n; i++) {
        int v = cactus->order[i];
        kinds.kind_at[v].hash = (uint64_t)classes.class_of[v];
        kinds.first_branch[v] = kinds.branch_count;
        for (int rank = 0; rank < cactus->child_count[v]; rank++) {
            const Block *block = classes_block(&classes, v, rank);
            kinds.branches[kinds.branch_count++] =
                (Branch){{.hash = classes_hash_block(&classes, block)},
                         v,
                         cactus_members(cactus, block),
                         block->size};
        }
    }
    for (int i = n - 1; i >= 0; i--)
        describe_vertex(&kinds, cactus->order[i], stiff_height);
    return kinds;
}

void kinds_clear(Kinds *kinds)
{
    g_free(kinds->branches);
    g_free(kinds->first_branch);

    g_free(kinds->kind_at);
    g_array_unref(kinds->middle);
    cactus_free(kinds->cactus);
}
