#include "layout/compact/design.h"

#include "base/array.h"

#include <math.h>
#include <string.h>

void designer_clear(Designer *designer)
{
    assembly_clear(&designer->assembly);
    g_clear_pointer(&designer->parts, g_array_unref);
    g_clear_pointer(&designer->boxes, g_array_unref);
    g_clear_pointer(&designer->members, g_ptr_array_unref);
}

static void gather_parts(Designer *designer, const Catalogue *catalogue, const Class *class)
{
    if (!designer->parts) {
        designer->parts = ARRAY_OF(Part);
        designer->boxes = ARRAY_OF(Box);
        designer->members = g_ptr_array_new();
    }
    const Classes *classes = catalogue->classes;
    int count = classes->cactus->child_count[class->vertex];
    g_ptr_array_set_size(designer->members, class->member_count);
    Part *parts = ITEMS(g_array_set_size(designer->parts, (guint)count), Part);
    for (int k = 0, first = 0; k < count; k++) {
        const Block *block = classes_block(classes, class->vertex, k);
        parts[k] =
            (Part){(const Forms *const *)designer->members->pdata + first, block->size,
                   classes->block_weight[classes_block_index(classes, class->vertex, k)], first};
        for (int i = 0; i < block->size; i++)
            designer->members->pdata[first++] =
                &catalogue->designs[classes->class_of[cactus_members(classes->cactus, block)[i]]]
                     .forms;
    }
    assembly_take_parts(&designer->assembly, parts, count);
}

/* The search for one form. It goes on for `sure` trials, and then up to `most` while the best form
 * is larger than `fair_area`. */
typedef struct {
    Designer *designer;
    Random dice;
    int sure, most, stances_tried;
    double fair_area;

    double cost;
    Point size;
    int lead;
    Recipe recipe;
    Placement *placements;
} FormSearch;

static void keep_if_better(FormSearch *search, const Recipe *recipe)
{
    const Assembly *assembly = &search->designer->assembly;
    if (assembly_cost(assembly) >= search->cost)
        return;
    search->cost = assembly_cost(assembly);
    search->size = box_size(assembly->bounds);
    search->lead = assembly->lead;
    search->recipe = *recipe;
    memcpy(search->placements, assembly->placements,
           (size_t)assembly->member_count * sizeof(Placement));
    assembly_list_boxes(assembly, g_array_set_size(search->designer->boxes, 0));
}

/* Light parts go first and keep out of the wedges of the heavier ones, which then slide past them.
 */
static void try_recipe(FormSearch *search, const Recipe *recipe)
{
    Assembly *assembly = &search->designer->assembly;
    assembly_restart(assembly, search->cost);
    assembly->dice = recipe->dice;
    Obstacles before[MOST_DEALT];
    for (int i = 0; i < assembly->part_count; i++) {
        before[i] = assembly->reserved;
        reserve_wedge(&assembly->reserved, slot_wedge(recipe->deal.slots[i]));
    }
    for (int i = assembly->part_count - 1; i >= 0; i--) {
        assembly->reserved = before[i];
        if (!assembly_add(assembly, &assembly->parts[i], slot_wedge(recipe->deal.slots[i]),
                          search->stances_tried))
            return;
    }
    keep_if_better(search, recipe);
}

static uint64_t outline_of(const Assembly *assembly)
{
    uint64_t outline = 1;
    for (int i = 0; i < assembly->part_count; i++)
        outline = outline << 1 | (assembly->parts[i].count > 1);
    return outline;
}

static bool is_worth_another(const FormSearch *search, int trial)
{
    bool is_poor = isinf(search->cost) || padded_area(search->size) > search->fair_area;
    return trial < search->sure || (trial < search->most && is_poor);
}

/* The first trials deal afresh; the later ones keep most of the best deal. */
static void try_deals(FormSearch *search, const Recipe *previous_link)
{
    enum { TRIALS_PER_LINK = 3, MOST_TRIALS_OWED = 5000, PARTS_DEALT_AGAIN = 3, HEAVY_PARTS = 3 };
    /* The first deal all but follows the costs. Later, chance may outweigh the step from an axis to
     * a slant. */
    static const double first_whim = 0.1, most_whim = 1.8;
    const Assembly *assembly = &search->designer->assembly;
    int count = assembly->part_count;
    if (previous_link && previous_link->outline == outline_of(assembly))
        try_recipe(search, previous_link);
    /* Where a chain cannot be folded, its search rests for a while instead of failing at each link.
     */
    int owed = previous_link ? MAX(0, previous_link->trials_owed - TRIALS_PER_LINK) : 0, trial = 0;
    if (owed > MOST_TRIALS_OWED && !isinf(search->cost))
        search->most = 0;
    for (; is_worth_another(search, trial); trial++) {
        Recipe recipe = {
            search->recipe.deal, {random_next(&search->dice)}, outline_of(assembly), 0};
        uint64_t kept = 0;
        if (!isinf(search->cost) && trial > MAX(1, search->sure / 3)) {
            kept = ~UINT64_C(0);
            for (int i = 0; i < PARTS_DEALT_AGAIN; i++) {
                int part = random_below(&search->dice, i ? count : MIN(count, HEAVY_PARTS));
                kept &= ~(UINT64_C(1) << part);
            }
        }
        double whim = trial == 0 ? first_whim : most_whim * random_unit(&search->dice);
        if (deal_wedges(assembly, &search->dice, kept, whim, &recipe.deal))
            try_recipe(search, &recipe);
    }
    search->recipe.trials_owed = owed + MAX(0, trial - search->sure);
}

/* A link of a chain is good if it fits into the box of the chain so far. Any other form is good if
 * it wastes little beside the boxes of its members. */
static void set_patience(FormSearch *search, const Forms *heaviest, int trials)
{
    enum { LINK_TRIALS = 32, AREA_PER_EDGE = 6, FEW_TRIALS = 8, FEW_STANCES = 3, MANY_STANCES = 6 };
    /* A form that keeps half the plane free cannot lie within the box of the chain. */
    static const double slack_for_half = 1.3;
    const Designer *designer = search->designer;
    Opening opening = designer->assembly.opening;
    search->stances_tried = trials < FEW_TRIALS ? FEW_STANCES : MANY_STANCES;
    if (designer->assembly.is_chain && opening != OPENING_NONE) {
        search->sure = trials - 1;
        search->most = LINK_TRIALS;
        search->fair_area = forms_area(heaviest) * (opening == OPENING_HALF ? slack_for_half : 1);
        return;
    }
    search->sure = trials;
    search->most = 3 * trials + 5;
    for (guint i = 0; i < designer->members->len; i++)
        search->fair_area += 2 * (AREA_PER_EDGE + forms_area(designer->members->pdata[i]));
}

static void try_as_hub(FormSearch *search)
{

    Assembly *assembly = &search->designer->assembly;
    assembly->dice = search->dice;
    if (!assemble_hub(assembly) || assembly_cost(assembly) >= search->cost)
        return;
    keep_if_better(search, &(Recipe){0});
    search->lead = MAX(search->lead, LONGEST_LEAD);
    g_array_append_vals(g_array_set_size(search->designer->boxes, 0), &assembly->bounds, 1);
}

bool design_form(Designer *designer, const Catalogue *catalogue, int index, Opening opening,
                 int trials)
{
    enum { CROWDED = 16 };
    const Class *class = &ITEMS(catalogue->classes->classes, Class)[index];
    Design *design = &catalogue->designs[index], *heaviest = &catalogue->designs[class->heaviest];
    Assembly *assembly = &designer->assembly;
    assembly->opening = opening;
    assembly->aspect = catalogue->aspect;
    assembly->squareness = catalogue->squareness;
    assembly->is_chain = design->recipes != NULL;
    gather_parts(designer, catalogue, class);

    FormSearch search = {
        .designer = designer,
        .dice = {mix_bits(catalogue->seed) + mix_bits((uint64_t)index * OPENING_COUNT + opening)},
        .cost = INFINITY,
        .placements = catalogue->placements + design->first_placement[opening]};
    set_patience(&search, &heaviest->forms, trials);
    if (assembly->part_count <= MOST_DEALT)
        try_deals(&search,
                  design->recipes && heaviest->recipes ? &heaviest->recipes[opening] : NULL);
    if (isinf(search.cost) || assembly->part_count > CROWDED)
        try_as_hub(&search);
    if (isinf(search.cost))
        return false;
    if (design->recipes)
        design->recipes[opening] = search.recipe;
    /* A form that was worth many trials is worth an exact cover, and the next link of a chain must
     * reach into it. */
    int boxes = CLAMP(2 + 2 * (int)sqrt(trials), assembly->is_chain ? 6 : 4, MOST_COVER_BOXES);
    design->forms.covers[opening] =
        cover_new(ITEMS(designer->boxes, Box), LENGTH(designer->boxes), boxes, opening);
    design->forms.covers[opening]->lead = search.lead;
    return true;
}
