/* What intfary.sty needs to set an author's picture again with its vertices on the grid: a command
 * for each piece that moves, and the guides. docs/internals/latex.md has the format. */
#include "backend/tikz.h"

#include "base/array.h"
#include "drawing/tether.h"

static void put_coordinates(Sink *sink, Spot spot)
{
    put_number(sink, "{", spot.x / POINTS_PER_TEX_POINT, 4);
    put_number(sink, "}{", spot.y / POINTS_PER_TEX_POINT, 4);
    put(sink, "}");
}

static void put_move(Sink *sink, const Scene *scene, const Tether *tether, Spot corner)
{
    static const char *const commands[] = {[TETHER_NODE] = "\\intfarymovenode{",
                                           [TETHER_LABEL] = "\\intfarymovelabel{",
                                           [TETHER_POINT] = "\\intfarymovepoint{"};
    put_integer(sink, commands[tether->kind], tether->number);
    if (tether->kind == TETHER_POINT)
        put_integer(sink, "}{", tether->point);
    put(sink, "}");
    if (tether->kind == TETHER_LABEL)
        put_coordinates(sink, tether->at);
    put_coordinates(
        sink, spot_add(corner, tether_carry(tether, scene->drawing, scene->unit, tether->at)));
    put(sink, "%\n");
}

bool tikz_moves_write_page(Output *output, const Page *page, GError **error)
{
    Sink *sink = output->sink;
    const Scene *scene = page->panels->scene;
    const GArray *tethers = scene->drawing->graph->tethers;
    if (!tethers)
        return fail(error, ERROR_USAGE,
                    "the format moves is only for the key 'intfary snap' of intfary.sty");
    tikz_put_comment(output);
    Spot corner = corner_in_sketch(scene->drawing, scene->unit);
    put_number(sink, "% One step of the grid is ", scene->unit / POINTS_PER_TEX_POINT, 6);
    put(sink, "pt.\n");
    for (int i = 0; i < LENGTH(tethers); i++)
        if (ITEMS(tethers, Tether)[i].kind != TETHER_SLIDE)
            put_move(sink, scene, &ITEMS(tethers, Tether)[i], corner);
    g_auto(LatexNeeds) needs = latex_needs_new(output->typesetter);
    for (int are_labels = 0; are_labels < 2 && tethers->len; are_labels++) {
        if ((are_labels ? scene->labels : scene->strokes)->len == 0)
            continue;
        put(sink, are_labels ? "\\intfaryover{" : "\\intfaryunder{");
        tikz_write_guides(sink, scene, corner, are_labels, &needs);
        put(sink, "}%\n");
    }
    return true;
}
