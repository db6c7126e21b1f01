/* What every drawing keeps, unless the author allows otherwise. The verifier has counted both. */
#include "layout/wishes/each.h"

char *find_crossing_breach(const Request *request G_GNUC_UNUSED, const Drawing *drawing)
{
    int count = drawing->crossings;
    return count ? g_strdup_printf("the drawing has %d crossing%s", count, plural(count)) : NULL;
}

char *find_exactness_breach(const Request *request, const Drawing *drawing)
{
    int count = drawing->inexact_edges;
    return count ? g_strdup_printf("%d of %d edges %s a length that is no integer", count,
                                   request->graph->edge_count, count == 1 ? "has" : "have")
                 : NULL;
}
