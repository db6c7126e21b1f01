#include "layout/classes.h"

#include "base/array.h"
#include "base/random.h"
#include "base/sort.h"

uint64_t classes_hash_block(const Classes *classes, const Block *block)
{
    uint64_t hash = (uint64_t)block->size;
    for (int i = 0; i < block->size; i++)
        hash = mix_bits(hash + 0x9e3779b97f4a7c15U) +
               (uint64_t)classes->class_of[cactus_members(classes->cactus, block)[i]];
    return mix_bits(hash);
}

static bool have_same_blocks(const Classes *classes, int a, int b)
{
    const Cactus *cactus = classes->cactus;
    if (cactus->child_count[a] != cactus->child_count[b])
        return false;
    for (int k = 0; k < cactus->child_count[a]; k++) {
        const Block *first = classes_block(classes, a, k), *second = classes_block(classes, b, k);
        if (first->size != second->size)
            return false;
        for (int i = 0; i < first->size; i++)
            if (classes->class_of[cactus_members(cactus, first)[i]] !=
                classes->class_of[cactus_members(cactus, second)[i]])
                return false;
    }
    return true;
}

/* So that the first class which differs from that of its mirror image is the lower. */
static void turn_cycle(const Classes *classes, int *members, int size)
{
    const int *class_of = classes->class_of;
    int first = 0, last = size - 1;
    while (first < last && class_of[members[first]] == class_of[members[last]]) {
        first++;
        last--;
    }
    bool is_reversed = first < last && class_of[members[first]] > class_of[members[last]];
    for (int k = 0; is_reversed && 2 * k < size - 1; k++)
        SWAP(int, members[k], members[size - 1 - k]);
}

/* Sorts the vertex's blocks, and returns a hash of them. */
static guint sort_blocks(Classes *classes, int vertex, GArray *scratch, Class *class)
{
    const Cactus *cactus = classes->cactus;
    int count = cactus->child_count[vertex], first = cactus->first_block[vertex];
    Keyed *order = ITEMS(g_array_set_size(scratch, (guint)count), Keyed);
    uint64_t hash = 0;
    for (int k = 0; k < count; k++) {
        const Block *block = &cactus->blocks[first + k];
        if (classes->turns_cycles)
            turn_cycle(classes, cactus->order + block->first, block->size);
        int weight = 0;
        for (int i = 0; i < block->size; i++)
            weight +=
                ITEMS(classes->classes, Class)[classes->class_of[cactus_members(cactus, block)[i]]]
                    .weight;
        classes->block_weight[first + k] = weight;
        class->weight += weight;
        class->member_count += block->size;
        order[k] =
            (Keyed){(uint64_t)(G_MAXINT - weight) << 32 | classes_hash_block(classes, block) >> 32,
                    first + k};
        hash += mix_bits(order[k].key);
    }
    sort_keyed(order, count);
    for (int k = 0; k < count; k++)
        classes->sorted_blocks[first + k] = order[k].index;
    return (guint)(hash >> 32);
}

static void register_users(Classes *classes, int user)
{
    const Cactus *cactus = classes->cactus;
    Class *all = ITEMS(classes->classes, Class), *class = &all[user];
    int vertex = class->vertex;
    for (int k = 0; k < cactus->child_count[vertex]; k++) {
        const Block *block = cactus_child(cactus, vertex, k);
        for (int i = 0; i < block->size; i++) {
            Class *member = &all[classes->class_of[cactus_members(cactus, block)[i]]];

            class->height = MAX(class->height, member->height + 1);
            if (member->weight > all[class->heaviest].weight)
                class->heaviest = (int)(member - all);
            member->hangs_on_cycle |= block->size > 1;
            member->hangs_on_edge |= block->size == 1;
        }
    }
}

static int classify(Classes *classes, int vertex, GHashTable *class_of_hash, GArray *scratch)
{
    Class class = {.vertex = vertex, .weight = 1};
    /* On a collision the next hash value is tried, so equal hashes never merge unequal shapes. */
    for (guint hash = sort_blocks(classes, vertex, scratch, &class);; hash++) {
        int known = GPOINTER_TO_INT(g_hash_table_lookup(class_of_hash, GUINT_TO_POINTER(hash)));
        if (known &&
            have_same_blocks(classes, vertex, ITEMS(classes->classes, Class)[known].vertex))
            return known;
        if (known)
            continue;
        int fresh = LENGTH(classes->classes);
        g_array_append_val(classes->classes, class);
        g_hash_table_insert(class_of_hash, GUINT_TO_POINTER(hash), GINT_TO_POINTER(fresh));
        register_users(classes, fresh);
        return fresh;
    }
}

Classes classes_new(const Cactus *cactus, const bool *is_wanted, bool turns_cycles)
{
    Classes classes = {cactus,
                       ARRAY_OF(Class),
                       ints_filled(cactus->vertex_count, LEAF_CLASS),
                       NEW_ARRAY(int, cactus->block_count),
                       NEW_ARRAY(int, cactus->block_count),
                       turns_cycles};
    g_array_append_vals(classes.classes, &(Class){.vertex = -1, .weight = 1}, 1);
    g_autoptr(GHashTable) class_of_hash = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) scratch = ARRAY_OF(Keyed);
    for (int c = 0; c < cactus->component_count; c++) {
        if (is_wanted && !is_wanted[c])
            continue;
        for (int i = cactus->component_start[c + 1] - 1; i >= cactus->component_start[c]; i--)
            if (cactus->child_count[cactus->order[i]])
                classes.class_of[cactus->order[i]] =
                    classify(&classes, cactus->order[i], class_of_hash, scratch);
        ITEMS(classes.classes, Class)[classes.class_of[cactus_root(cactus, c)]].is_root = true;
    }
    return classes;
}

void classes_clear(Classes *classes)
{
    g_array_unref(classes->classes);
    g_free(classes->class_of);
    g_free(classes->sorted_blocks);
    g_free(classes->block_weight);
}
