#include "read/dot/dot_memory.h"

#include "base/array.h"

DotMemory dot_memory_new(void)
{
    return (DotMemory){{ARRAY_OF(DeclaredLook), ARRAY_OF(DeclaredLook)},
                       g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                       NULL};
}

void dot_memory_clear(DotMemory *memory)
{
    g_array_unref(memory->declared[0]);
    g_array_unref(memory->declared[1]);
    g_hash_table_unref(memory->colours);
    if (memory->context)
        gvFreeContext(memory->context);
}

static int compare_rows(const void *a, const void *b)
{
    return (int)(((const DeclaredLook *)a)->key - ((const DeclaredLook *)b)->key);
}

void dot_list_declared_looks(DotMemory *memory, Agraph_t *dot)
{
    for (int is_edge = 0; is_edge < 2; is_edge++) {
        GArray *declared = memory->declared[is_edge];
        for (Agsym_t *symbol = NULL;
             (symbol = agnxtattr(dot, is_edge ? AGEDGE : AGNODE, symbol));) {
            DeclaredLook look = {symbol->name,
                                 look_key_named(symbol->name, is_edge ? OF_EDGE : OF_VERTEX)};
            if (look.key)
                g_array_append_val(declared, look);
        }
        g_array_sort(declared, compare_rows);
    }
}
