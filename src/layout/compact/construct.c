/* The job designs the classes from the lowest up, so that the members of each are finished
 * before it. It keeps only where each form puts its members; `unfold` then follows these placements
 * down from the root. */
#include "layout/compact/construct.h"

#include "base/array.h"
#include "base/sort.h"
#include "layout/compact/design.h"

#include <math.h>
#include <stdatomic.h>

/* Classes of one height do not depend on each other, so two threads can share them. */
typedef struct {
    Catalogue catalogue;
    Opening root_opening;
    Keyed *by_height;
    int *trials; /* per class */
    int *users;  /* per class: how often unfinished classes have it as a member */
    Designer designers[2];
    atomic_int next_form; /* counts OPENING_COUNT for each entry of by_height */
    int level_end;
    atomic_bool has_failed;
} DesignJob;

static void release_design(Design *design)
{
    for (int opening = 0; opening < OPENING_COUNT; opening++)
        g_clear_pointer(&design->forms.covers[opening], g_free);
    g_clear_pointer(&design->recipes, g_free);
}

static void workshop_clear(DesignJob *shop)
{
    for (int class = 0; class < LENGTH(shop->catalogue.classes->classes); class ++)
        release_design(&shop->catalogue.designs[class]);
    g_free(shop->catalogue.designs);
    g_free(shop->catalogue.placements);
    g_free(shop->by_height);
    g_free(shop->trials);
    g_free(shop->users);
    designer_clear(&shop->designers[0]);
    designer_clear(&shop->designers[1]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DesignJob, workshop_clear)

static const Class *class_at(const DesignJob *shop, int index)
{
    return &ITEMS(shop->catalogue.classes->classes, Class)[index];
}

static bool needs_form(const DesignJob *shop, const Class *class, int opening)
{
    if (class->is_root && opening == (int)shop->root_opening)
        return true;
    return opening != OPENING_NONE && ((class->hangs_on_edge && opening != OPENING_HALF) ||
                                       (class->hangs_on_cycle && opening != OPENING_RAY));
}

static void count_use(DesignJob *shop, int user, int change)
{
    const Classes *classes = shop->catalogue.classes;
    const Class *class = class_at(shop, user);
    const int *members =
        cactus_members(classes->cactus, cactus_child(classes->cactus, class->vertex, 0));
    for (int i = 0; i < class->member_count; i++) {
        int used = classes->class_of[members[i]];
        shop->users[used] += change;
        if (shop->users[used] == 0 && !class_at(shop, used)->is_root)
            release_design(&shop->catalogue.designs[used]);
    }
}

/* Waste compounds over the scales, so each scale deserves work: a class gets trials in proportion
 * to the vertices in all its copies. Returns how much of the budget that takes. */
static double share_trials(DesignJob *shop, double budget)
{
    enum { MOST_PER_MEMBER = 40, MOST_TRIALS = 1000 * 1000 };
    const Classes *classes = shop->catalogue.classes;
    double total = 0;
    for (int v = 0; v < classes->cactus->vertex_count; v++)
        shop->trials[classes->class_of[v]] += class_at(shop, classes->class_of[v])->weight;
    for (int i = LEAF_CLASS + 1; i < LENGTH(classes->classes); i++)
        total += (double)shop->trials[i] * class_at(shop, i)->member_count;
    double spent = 0;
    for (int i = LEAF_CLASS + 1; i < LENGTH(classes->classes); i++) {
        double members = class_at(shop, i)->member_count;
        shop->trials[i] = 1 + (int)fmin(shop->trials[i] * budget / total,
                                        fmin(MOST_TRIALS, MOST_PER_MEMBER * members));
        spent += shop->trials[i] * members;
    }
    return spent;
}

static void prepare_designs(DesignJob *shop)
{
    int count = LENGTH(shop->catalogue.classes->classes), placements = 0;
    Design *designs = NEW_ARRAY(Design, count);
    shop->catalogue.designs = designs;
    for (int i = 0; i < count; i++) {
        const Class *class = class_at(shop, i);
        designs[i].forms.weight = class->weight;
        shop->by_height[i] = (Keyed){(uint64_t) class->height, i};
        for (int opening = 0; opening < OPENING_COUNT; opening++) {
            designs[i].first_placement[opening] = placements;
            placements += needs_form(shop, class, opening) ? class->member_count : 0;
            if (i == LEAF_CLASS)
                designs[i].forms.covers[opening] =
                    cover_new(&(Box){{0, 0}, {0, 0}}, 1, 1, (Opening)opening);
        }
        if (i != LEAF_CLASS)
            count_use(shop, i, 1);
    }
    sort_keyed(shop->by_height, count);
    shop->catalogue.placements = NEW_ARRAY(Placement, placements);
}

/* Far deeper than a balanced subcactus, and nearly all of it below one member. */
static bool is_link_of_chain(const DesignJob *shop, const Class *class)
{
    enum { TIMES_DEEPER = 2, TIMES_HEAVIER = 16 };
    int heavy = class_at(shop, class->heaviest)->weight;
    return class->height > TIMES_DEEPER * (int)g_bit_storage((gulong) class->weight) &&
           heavy > TIMES_HEAVIER * (class->weight - heavy);
}

static void design_level(DesignJob *shop, Designer *designer)
{
    int end = shop->level_end * OPENING_COUNT;
    for (int form = shop->next_form++; form < end; form = shop->next_form++) {
        int class = shop->by_height[form / OPENING_COUNT].index, opening = form % OPENING_COUNT;
        if (needs_form(shop, class_at(shop, class), opening) &&
            !design_form(designer, &shop->catalogue, class, (Opening)opening, shop->trials[class]))
            shop->has_failed = true;
    }
}

static void *help_with_level(void *data)
{
    DesignJob *shop = data;
    design_level(shop, &shop->designers[1]);
    return NULL;
}

static bool design_all(DesignJob *shop, bool may_use_thread)
{
    enum { WORK_WORTH_A_THREAD = 200 };
    int count = LENGTH(shop->catalogue.classes->classes);
    for (int start = LEAF_CLASS + 1; start < count && !shop->has_failed; start = shop->level_end) {
        double work = 0;
        for (shop->level_end = start;
             shop->level_end < count &&
             shop->by_height[shop->level_end].key == shop->by_height[start].key;
             shop->level_end++) {
            int class = shop->by_height[shop->level_end].index;
            work += (double)shop->trials[class] * class_at(shop, class)->member_count;
            if (is_link_of_chain(shop, class_at(shop, class)))
                shop->catalogue.designs[class].recipes = g_new0(Recipe, OPENING_COUNT);
        }
        shop->next_form = start * OPENING_COUNT;
        GThread *helper = may_use_thread && work > WORK_WORTH_A_THREAD
                              ? g_thread_try_new("intfary-design", help_with_level, shop, NULL)
                              : NULL;
        design_level(shop, &shop->designers[0]);
        if (helper)
            g_thread_join(helper);
        for (int i = start; i < shop->level_end; i++)
            count_use(shop, shop->by_height[i].index, -1);
    }
    return !shop->has_failed;
}

static void unfold(const DesignJob *shop, int component, Point *at, Placement *state)
{
    const Catalogue *catalogue = &shop->catalogue;
    const Cactus *cactus = catalogue->classes->cactus;
    at[cactus_root(cactus, component)] = (Point){0, 0};
    state[cactus_root(cactus, component)] = (Placement){.opening = (uint8_t)shop->root_opening};
    for (int i = cactus->component_start[component]; i < cactus->component_start[component + 1];
         i++) {
        int v = cactus->order[i];
        const Placement *placement =
            catalogue->placements +
            catalogue->designs[catalogue->classes->class_of[v]].first_placement[state[v].opening];
        for (int k = 0; k < cactus->child_count[v]; k++) {
            const Block *block = classes_block(catalogue->classes, v, k);
            for (int m = 0; m < block->size; m++, placement++) {
                int member = cactus_members(cactus, block)[m];
                at[member] = point_add(
                    at[v], symmetry_apply(state[v].symmetry, (Point){placement->x, placement->y}));
                state[member] = (Placement){
                    .symmetry = symmetry_compose(state[v].symmetry, placement->symmetry),
                    .opening = placement->opening};
            }
        }
    }
}

/* Lower is better. */
static double size_of_roots(const DesignJob *shop)
{
    double total = 0;
    for (int i = 0; i < LENGTH(shop->catalogue.classes->classes); i++) {
        if (!class_at(shop, i)->is_root)
            continue;
        Point size = box_size(shop->catalogue.designs[i].forms.covers[shop->root_opening]->bounds);
        total +=
            fmax((double)point_reach(size) / shop->catalogue.aspect, (double)MIN(size.x, size.y));
    }
    return total;
}

/* Draws the components if that beats `*least_size`. Returns the share of the budget that it took.
 */
static double attempt(Catalogue catalogue, const bool *is_wanted, ConstructOptions options,
                      double *least_size, Point *at)
{
    const Cactus *cactus = catalogue.classes->cactus;
    int count = LENGTH(catalogue.classes->classes);
    g_auto(DesignJob) shop = {.catalogue = catalogue,
                              .root_opening = options.root_opening,
                              .by_height = NEW_ARRAY(Keyed, count),
                              .trials = NEW_ARRAY(int, count),
                              .users = NEW_ARRAY(int, count)};
    prepare_designs(&shop);
    double spent = share_trials(&shop, options.budget) / options.budget;
    if (!design_all(&shop, options.may_use_thread) || size_of_roots(&shop) >= *least_size)
        return spent;
    *least_size = size_of_roots(&shop);
    g_autofree Placement *state = NEW_ARRAY(Placement, cactus->vertex_count);
    for (int c = 0; c < cactus->component_count; c++)
        if (is_wanted[c])
            unfold(&shop, c, at, state);
    return spent;
}

bool construct_components(const Cactus *cactus, const bool *is_wanted, ConstructOptions options,
                          Point *at)
{
    /* Few classes leave budget over. It goes into fresh starts that like squares more or less. */
    static const double squareness[] = {0.2, 0.6, 0.05, 1.5, 0.3, 0, 0.8, 0.1};
    /* Once this share is spent, one more start would overdraw the budget. */
    static const double nearly_all = 0.7;
    g_auto(Classes) classes = classes_new(cactus, is_wanted, false);
    double least_size = INFINITY, spent = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(squareness) && spent < nearly_all; i++) {
        Catalogue catalogue = {.classes = &classes,
                               .aspect = options.aspect,
                               .squareness = squareness[i],
                               .seed = mix_bits(options.seed) + i};
        spent += attempt(catalogue, is_wanted, options, &least_size, at);
    }
    return !isinf(least_size);
}
