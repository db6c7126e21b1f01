#include "layout/lane.h"

#include <math.h>

void lanes_init(Lanes *lanes, const LayoutSettings *settings)
{
    lanes->may_use_thread = settings->threads != 1;
    for (int i = 0; i < LANE_COUNT; i++)
        lanes->lane[i] = (Lane){.index = i,
                                .random = {mix_bits((uint64_t)settings->seed * LANE_COUNT + i)},
                                .vectors = vector_table_new(),
                                .cancelled = settings->cancelled};
}

void lanes_clear(Lanes *lanes)
{
    for (int i = 0; i < LANE_COUNT; i++)
        vector_table_free(lanes->lane[i].vectors);
}

/* Each lane works on a copy on its own stack, so that the two never write to one cache line. */
typedef struct {
    LaneJob *job;
    void *context;
    Lane *lane;
} Call;

static void *make_call(void *data)
{
    const Call *call = data;
    Lane own = *call->lane;
    call->job(call->context, &own);
    *call->lane = own;
    return NULL;
}

void lanes_run(Lanes *lanes, LaneJob *job, void *context)
{
    Call first = {job, context, &lanes->lane[0]}, second = {job, context, &lanes->lane[1]};
    GThread *helper =
        lanes->may_use_thread ? g_thread_try_new("intfary-search", make_call, &second, NULL) : NULL;
    make_call(&first);
    if (helper)
        g_thread_join(helper);
    else
        make_call(&second);
}

int64_t lanes_work(const Lanes *lanes)
{
    return MAX(lanes->lane[0].work, lanes->lane[1].work);
}

void lanes_allow(Lanes *lanes, int64_t more_work)
{
    int64_t done = lanes_work(lanes);
    for (int i = 0; i < LANE_COUNT; i++) {
        lanes->lane[i].work = done;
        lanes->lane[i].work_limit = done + more_work;
    }
}

int64_t work_at_effort(const LayoutSettings *settings, double work)
{
    static const double least_share = 0.02, most_work = 1e18;
    return (int64_t)fmin(most_work,
                         work * fmax(least_share, (double)settings->effort / DEFAULT_EFFORT));
}

void progress_show(Progress progress, double done)
{
    if (progress.reporter)
        report_progress(progress.reporter, progress.before + progress.share * fmin(1, done));
}
