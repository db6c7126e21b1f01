#include "layout/tidy/levels.h"

#include "base/array.h"

#include <math.h>

/* A sibling whose right contour shows from `cursor` down; later siblings hide what is above. */
typedef struct {
    int sibling;
    ContourStep cursor;
} Visible;

static void append_vertex(GArray *nodes, const Room *room, int vertex)
{
    Node node = {.vertex = vertex};
    if (room) {
        node.room[LEFT] = room[vertex].before;
        node.room[RIGHT] = room[vertex].after;
        node.height = room[vertex].tail;
    }
    g_array_append_val(nodes, node);
}

/* Until the tree is built, `height` counts the nodes that still have to hang below a leaf. */
static void append_family(GArray *nodes, const Cactus *cactus, const Room *room, Node parent)
{
    int children = parent.vertex < 0 ? 0 : cactus->child_count[parent.vertex];
    for (int k = 0; k < children; k++)
        append_vertex(nodes, room,
                      cactus_members(cactus, cactus_child(cactus, parent.vertex, k))[0]);
    if (!children && parent.height > 0) {
        Node tail = {.vertex = -1,
                     .height = parent.height - 1,
                     .ends_tail = parent.height == 1,
                     .room = {parent.room[LEFT], parent.room[RIGHT]}};
        g_array_append_val(nodes, tail);
    }
}

Levels levels_new(const Cactus *cactus, const Room *room)
{
    GArray *nodes = array_with_capacity(cactus->vertex_count + 1, sizeof(Node));
    GArray *starts = ARRAY_OF(int);
    g_array_append_vals(nodes, &(Node){.vertex = -1}, 1);
    for (int i = 0, level_end = 0; i < LENGTH(nodes); i++) {
        if (i == level_end) {
            g_array_append_val(starts, i);
            level_end = LENGTH(nodes);
        }
        int first = LENGTH(nodes);
        for (int c = 0; i == 0 && c < cactus->component_count; c++)
            append_vertex(nodes, room, cactus_root(cactus, c));
        append_family(nodes, cactus, room, ITEMS(nodes, Node)[i]);
        ITEMS(nodes, Node)[i].first_child = first;
        ITEMS(nodes, Node)[i].child_count = LENGTH(nodes) - first;
    }
    Levels levels = {
        .node_count = LENGTH(nodes), .level_count = LENGTH(starts), .stack = ARRAY_OF(Visible)};
    g_array_append_val(starts, levels.node_count);
    levels.nodes = (Node *)(void *)g_array_free(nodes, FALSE);
    levels.level_start = (int *)(void *)g_array_free(starts, FALSE);
    return levels;
}

void levels_clear(Levels *levels)
{
    g_free(levels->nodes);
    g_free(levels->level_start);
    g_array_unref(levels->stack);
}

static ContourStep advance(const Node *nodes, ContourStep cursor, int side)
{
    ContourStep next = nodes[cursor.node].next[side];
    return (ContourStep){cursor.shift + next.shift, next.node};
}

static int64_t least_distance(const Levels *levels, int left, int right)
{
    const Node *first = &levels->nodes[left], *second = &levels->nodes[right];
    /* A leaf's text ends short of the level of its last node, so only edges must keep off it. */
    double room = first->ends_tail || second->ends_tail
                      ? fmaxf(first->room[RIGHT], second->room[LEFT])
                      : first->room[RIGHT] + second->room[LEFT];
    return (int64_t)ceil(levels->zoom * (levels->spacing + room));
}

/* Walks down the left contour of a sibling, against the right contour of those before it. Returns
 * the place on its contour below them all; that is valid if it is the tallest so far. */
static ContourStep face_earlier_siblings(const Levels *levels, Visible *stack, int *size,
                                         int sibling, GArray *separations)
{
    const Node *nodes = levels->nodes;
    ContourStep own = {0, sibling};
    for (int depth = 0; *size > 0 && depth <= nodes[sibling].height;) {
        Visible *top = &stack[*size - 1];
        Separation separation = {top->sibling, sibling, INT64_MIN};
        for (; depth <= MIN(nodes[sibling].height, nodes[top->sibling].height); depth++) {
            separation.gap =
                MAX(separation.gap, top->cursor.shift - own.shift +
                                        least_distance(levels, top->cursor.node, own.node));
            top->cursor = advance(nodes, top->cursor, RIGHT);
            own = advance(nodes, own, LEFT);
        }
        if (separations)
            g_array_append_val(separations, separation);
        *size -= depth > nodes[top->sibling].height;
    }
    stack[(*size)++] = (Visible){sibling, {0, sibling}};
    return own;
}

static Visible *stack_for(Levels *levels, const Node *parent)
{
    if (LENGTH(levels->stack) < parent->child_count)
        g_array_set_size(levels->stack, (guint)parent->child_count);
    return ITEMS(levels->stack, Visible);
}

void levels_separate(Levels *levels, int parent, GArray *separations)
{
    const Node *node = &levels->nodes[parent];
    Visible *stack = stack_for(levels, node);
    for (int k = 0, size = 0; k < node->child_count; k++)
        face_earlier_siblings(levels, stack, &size, node->first_child + k, separations);
}

/* Lets the parent's contour, so far as it goes, run on into the subtree of `child`. */
static void extend_contour(Node *nodes, Node *parent, int side, int child, ContourStep entry)
{
    ContourStep end = parent->last[side];
    nodes[end.node].next[side] =
        (ContourStep){nodes[child].offset + entry.shift - end.shift, entry.node};
    parent->last[side] = (ContourStep){nodes[child].offset + nodes[child].last[side].shift,
                                       nodes[child].last[side].node};
}

void levels_join(Levels *levels, int parent)
{
    Node *nodes = levels->nodes, *node = &nodes[parent];
    node->height = 0;
    node->last[LEFT] = node->last[RIGHT] = node->next[LEFT] = node->next[RIGHT] =
        (ContourStep){0, parent};
    Visible *stack = stack_for(levels, node);
    int size = 0;
    for (int child = node->first_child; child < node->first_child + node->child_count; child++) {
        ContourStep entry = face_earlier_siblings(levels, stack, &size, child, NULL);
        if (nodes[child].height >= node->height) {
            extend_contour(nodes, node, LEFT, child, entry);
            node->height = nodes[child].height + 1;
        }
    }
    while (size-- > 0)
        extend_contour(nodes, node, RIGHT, stack[size].sibling, stack[size].cursor);
}
