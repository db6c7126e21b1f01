/* Chooses among the drawings of a graph the one whose figure suits the page best. */
#pragma once

#include "strategy/strategies.h"

typedef struct PageFit PageFit;

/* NULL if the plain drawing needs no other, or can have none. The request has the wishes to keep.
 * It borrows all arguments. */
PageFit *page_fit_new(const Request *kept, const Drawing *plain, const FigureOptions *options);
void page_fit_free(PageFit *fit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PageFit, page_fit_free)

typedef enum { FIT_SKIPPED, FIT_FAILED, FIT_WORSE, FIT_BEST } FitOutcome;

FitOutcome page_fit_try(PageFit *fit, const Strategy *strategy);

const Drawing *page_fit_best(const PageFit *fit);
