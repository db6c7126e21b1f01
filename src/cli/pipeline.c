#include "cli/pipeline.h"

#include <sys/resource.h>

enum { JOBS_IN_CALLER = 2, JOBS_PER_THREAD = 8 };

struct Pipeline {
    const Arguments *arguments;
    intfary_reader_t *reader;
    long met, handed_out;
    bool has_ended;
    Job *peeked;

    GThread *feeder;
    GThreadPool *workers;
    GMutex lock; /* guards the rest, and each job's is_done */
    GCond changed;
    GQueue jobs; /* in input order */
    bool is_fed, must_stop;
};

long peak_memory_kb(void)
{
#ifdef __APPLE__
    enum { MAXRSS_PER_KB = 1024 };
#else
    enum { MAXRSS_PER_KB = 1 };
#endif
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? usage.ru_maxrss / MAXRSS_PER_KB : 0;
}

double seconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

void job_free(Job *job)
{
    intfary_graph_free(job->graph);
    intfary_drawing_free(job->drawing);
    intfary_error_free(job->error);
    g_free(job);
}

static void read_graph(Pipeline *pipeline, Job *job)
{
    const Arguments *arguments = pipeline->arguments;
    if (!pipeline->reader)
        pipeline->reader =
            arguments->recipe
                ? intfary_reader_open_family(arguments->recipe, &job->error)
                : intfary_reader_open(arguments->input, arguments->options, &job->error);
    if (pipeline->reader)
        job->graph = intfary_reader_next(pipeline->reader, &job->error);
    pipeline->has_ended = !pipeline->reader || (!job->graph && !job->error);
}

/* A fault before the selected graph matters only if the input ends with it. */
static Job *read_job(Pipeline *pipeline)
{
    if (pipeline->peeked)
        return g_steal_pointer(&pipeline->peeked);
    long selected = pipeline->arguments->is_series ? 0 : pipeline->arguments->selected;
    g_autoptr(Job) failed = NULL;
    for (gint64 start = g_get_monotonic_time(); !pipeline->has_ended;) {
        g_autoptr(Job) job = g_new0(Job, 1);
        read_graph(pipeline, job);
        if (!job->graph && !job->error)
            break;
        job->number = ++pipeline->met;
        job->read_seconds = seconds_since(start);
        job->read_peak_kb = pipeline->arguments->shows_timings ? peak_memory_kb() : 0;
        pipeline->has_ended |= job->number == selected;
        if (!selected || job->number == selected)
            return g_steal_pointer(&job);
        g_clear_pointer(&failed, job_free);
        failed = job->error ? g_steal_pointer(&job) : NULL;
    }
    return g_steal_pointer(&failed);
}

static void lay_out(const Pipeline *pipeline, Job *job)
{
    gint64 start = g_get_monotonic_time();
    if (job->graph)
        job->drawing = intfary_drawing_new(job->graph, pipeline->arguments->options, &job->error);
    job->layout_seconds = seconds_since(start);
}

static void work(void *data, void *context)
{
    Pipeline *pipeline = context;
    lay_out(pipeline, data);
    g_mutex_lock(&pipeline->lock);
    ((Job *)data)->is_done = true;
    g_cond_broadcast(&pipeline->changed);
    g_mutex_unlock(&pipeline->lock);
}

static void *feed(void *context)
{
    Pipeline *pipeline = context;
    for (bool is_over = false; !is_over;) {
        Job *job = read_job(pipeline);
        g_mutex_lock(&pipeline->lock);
        if (job) {
            g_queue_push_tail(&pipeline->jobs, job);
            g_thread_pool_push(pipeline->workers, job, NULL);
        }
        while (pipeline->jobs.length >= (guint)(JOBS_PER_THREAD * pipeline->arguments->threads) &&
               !pipeline->must_stop)
            g_cond_wait(&pipeline->changed, &pipeline->lock);
        is_over = !job || pipeline->must_stop;
        pipeline->is_fed = is_over;
        g_cond_broadcast(&pipeline->changed);
        g_mutex_unlock(&pipeline->lock);
    }
    return NULL;
}

static bool must_wait(Pipeline *pipeline)
{
    const Job *next = g_queue_peek_head(&pipeline->jobs);
    return next ? !next->is_done : !pipeline->is_fed;
}

static Job *await_job(Pipeline *pipeline)
{
    g_mutex_lock(&pipeline->lock);
    while (must_wait(pipeline))
        g_cond_wait(&pipeline->changed, &pipeline->lock);
    Job *job = g_queue_pop_head(&pipeline->jobs);
    g_cond_broadcast(&pipeline->changed);
    g_mutex_unlock(&pipeline->lock);
    return job;
}

Pipeline *pipeline_new(const Arguments *arguments)
{
    Pipeline *pipeline = g_new0(Pipeline, 1);
    pipeline->arguments = arguments;
    g_mutex_init(&pipeline->lock);
    g_cond_init(&pipeline->changed);
    return pipeline;
}

/* All graphs are read and drawn together, and then queued. A fault anywhere is the only job. */
static void queue_series(Pipeline *pipeline)
{
    const Arguments *arguments = pipeline->arguments;
    g_autoptr(GPtrArray) jobs = g_ptr_array_new(), graphs = g_ptr_array_new();
    Job *failed = NULL;
    for (Job *job; !failed && (job = read_job(pipeline));) {
        g_ptr_array_add(jobs, job);
        g_ptr_array_add(graphs, job->graph);
        failed = job->error ? job : NULL;
    }
    if (!jobs->len)
        return;
    g_autofree intfary_drawing_t **drawings = g_new0(intfary_drawing_t *, jobs->len);
    Job *first = jobs->pdata[0];
    if (!failed &&
        !intfary_drawing_new_series((const intfary_graph_t *const *)graphs->pdata, graphs->len,
                                    arguments->options, drawings, &first->error))
        failed = first;
    for (guint i = 0; i < jobs->len; i++) {
        Job *job = jobs->pdata[i];
        job->drawing = drawings[i];
        if (failed ? job == failed : !arguments->selected || job->number == arguments->selected)
            g_queue_push_tail(&pipeline->jobs, job);
        else
            job_free(job);
    }
}

Job *pipeline_next(Pipeline *pipeline)
{
    if (pipeline->arguments->is_series) {
        if (pipeline->handed_out++ == 0)
            queue_series(pipeline);
        return g_queue_pop_head(&pipeline->jobs);
    }
    if (pipeline->handed_out++ == JOBS_IN_CALLER && pipeline->arguments->threads > 1) {
        pipeline->workers =
            g_thread_pool_new(work, pipeline, pipeline->arguments->threads, TRUE, NULL);
        pipeline->feeder =
            pipeline->workers ? g_thread_try_new("feeder", feed, pipeline, NULL) : NULL;
    }
    if (pipeline->feeder)
        return await_job(pipeline);
    Job *job = read_job(pipeline);
    if (job)
        lay_out(pipeline, job);
    return job;
}

bool pipeline_has_many(Pipeline *pipeline)
{
    if (pipeline->feeder || pipeline->arguments->is_series)
        return !pipeline->arguments->is_series;
    if (pipeline->met < 2)
        pipeline->peeked = read_job(pipeline);
    return pipeline->met > 1;
}

long pipeline_graphs_met(const Pipeline *pipeline)
{
    return pipeline->met;
}

void pipeline_free(Pipeline *pipeline)
{
    g_mutex_lock(&pipeline->lock);
    pipeline->must_stop = true;
    g_cond_broadcast(&pipeline->changed);
    g_mutex_unlock(&pipeline->lock);
    if (pipeline->feeder)
        g_thread_join(pipeline->feeder);
    if (pipeline->workers)
        g_thread_pool_free(pipeline->workers, TRUE, TRUE);
    while (pipeline->jobs.length)
        job_free(g_queue_pop_head(&pipeline->jobs));
    g_clear_pointer(&pipeline->peeked, job_free);
    intfary_reader_free(pipeline->reader);
    g_mutex_clear(&pipeline->lock);
    g_cond_clear(&pipeline->changed);
    g_free(pipeline);
}
