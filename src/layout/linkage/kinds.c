#include "layout/linkage/kinds.h"

#include "base/array.h"
#include "base/random.h"
#include "graph/cactus.h"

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

static void classify_branch(const Kinds *kinds, Branch *branch)
{
    int *members = branch->members, last = branch->size - 1, differing = 0;
    const Kind *at = kinds->kind_at;
    while (differing < last && at[members[differing]].hash == at[members[last - differing]].hash)
        differing++;
    bool is_palindrome = differing == last;
    if (!is_palindrome && at[members[differing]].hash > at[members[last - differing]].hash)
        for (int i = 0; 2 * i < last; i++)
            SWAP(int, members[i], members[last - i]);
    Kind kind = {.hash = (uint64_t)branch->size, .tips = last ? 2 : 0};
    for (int i = 0; i <= last; i++) {
        Kind own = at[members[i]];
        kind.hash = mix_bits(kind.hash + own.hash);
        kind.weight += own.weight;
        kind.tips += own.tips;
        kind.height = MAX(kind.height, own.height + 1 + MIN(i, last - i));
    }
    kind.tips = MAX(kind.tips, 1);
    kind.is_mirrorable = is_palindrome && (last % 2 || at[members[last / 2]].is_mirrorable);
    branch->kind = kind;
}

static int compare_branches(const void *a, const void *b)
{
    const Branch *first = a, *second = b;
    if (first->kind.weight != second->kind.weight)
        return second->kind.weight - first->kind.weight;
    if (first->kind.hash != second->kind.hash)
        return first->kind.hash < second->kind.hash ? -1 : 1;
    return first->members[0] - second->members[0];
}

static void classify_vertex(Kinds *kinds, int vertex, int stiff_height)
{
    Branch *branches = kinds->branches + kinds->first_branch[vertex];
    int count = kinds->branches_at[vertex];
    for (int i = 0; i < count; i++)
        classify_branch(kinds, &branches[i]);
    qsort(branches, (size_t)count, sizeof *branches, compare_branches);
    Kind kind = {.hash = 1, .weight = 1};
    for (int i = 0; i < count; i++) {
        kind.hash = mix_bits(3 * kind.hash + branches[i].kind.hash);
        kind.weight += branches[i].kind.weight;
        kind.tips += branches[i].kind.tips;
        kind.height = MAX(kind.height, branches[i].kind.height);
    }
    kind.is_mirrorable = kind.height <= stiff_height && kinds_pair_off(kinds, vertex, 1, 1);
    kinds->kind_at[vertex] = kind;
}

/* Appends the block as a branch. The middle block has its origin as a member too. */
static void add_branch(Kinds *kinds, const Cactus *cactus, const Block *block, bool is_middle,
                       int *member_count)
{
    Branch *branch = &kinds->branches[kinds->branch_count++];
    *branch = (Branch){.origin = is_middle ? -1 : block->origin,
                       .members = kinds->members + *member_count,
                       .size = block->size + is_middle};
    if (is_middle)
        kinds->members[(*member_count)++] = block->origin;
    for (int i = 0; i < block->size; i++)
        kinds->members[(*member_count)++] = cactus_members(cactus, block)[i];
}

Kinds kinds_new(const Graph *graph, int stiff_height)
{
    int n = graph->vertex_count, inner, top = find_middle(graph, &inner), member_count = 0;
    g_autoptr(Cactus) cactus = cactus_new(graph, &top, 1);
    const Block *middle = inner < 0 ? NULL : &cactus->blocks[cactus->parent_block[inner]];
    Kinds kinds = {.root = middle ? -1 : top,
                   .branches = NEW_ARRAY(Branch, cactus->block_count),
                   .first_branch = NEW_ARRAY(int, n),
                   .branches_at = NEW_ARRAY(int, n),
                   .kind_at = NEW_ARRAY(Kind, n),
                   .members = NEW_ARRAY(int, n)};
    if (middle)
        add_branch(&kinds, cactus, middle, true, &member_count);
    for (int i = 0; i < n; i++) {
        int v = cactus->order[i];
        kinds.first_branch[v] = kinds.branch_count;
        for (int rank = 0; rank < cactus->child_count[v]; rank++)
            if (cactus_child(cactus, v, rank) != middle)
                add_branch(&kinds, cactus, cactus_child(cactus, v, rank), false, &member_count);
        kinds.branches_at[v] = kinds.branch_count - kinds.first_branch[v];
    }
    for (int i = n - 1; i >= 0; i--)
        classify_vertex(&kinds, cactus->order[i], stiff_height);
    return kinds;
}

void kinds_clear(Kinds *kinds)
{
    g_free(kinds->branches);
    g_free(kinds->first_branch);
    g_free(kinds->branches_at);
    g_free(kinds->kind_at);
    g_free(kinds->members);
}
