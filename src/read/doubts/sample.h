/* The first rows of a table, and what the rules ask about them. */
#pragma once

#include "read/doubts/trial.h"
#include "read/table/table_plan.h"

enum { MOST_SAMPLED_ROWS = 3000, NAMED_COLUMNS = 3 };

typedef struct {
    const Source *source;
    const TablePlan *plan;
    Row *rows; /* of the body; the first column with an end counts as column 0 */
    int count, narrowest, widest;
    int64_t total; /* rows, also those beyond the sample unless the ends are named */
    GHashTable *values[NAMED_COLUMNS];
    Trial ends; /* of columns 0 and 1 */
} Sample;

/* It borrows the source and the plan. */
Sample sample_new(const Source *source, const TablePlan *plan);
void sample_clear(Sample *sample);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

/* How many different values one of the named columns has. */
int distinct(const Sample *sample, int column);

/* As --ends counts the column. */
int column_number(const Sample *sample, int column);

bool is_in_column(const Sample *sample, int named_column, const char *name);

/* Whether the name is in one of the two columns of ends. */
bool is_vertex(const Sample *sample, const char *name);

/* The rows whose value in the column also stands somewhere in the other, which is a named one. */
int count_shared(const Sample *sample, int column, int other);

int count_where(const Sample *sample, int column, bool (*test)(const char *text));
bool always(const Sample *sample, int column, bool (*test)(const char *text));

/* A header was found, or the user has said whether there is one. */
static inline bool is_header_settled(const Sample *sample)
{
    return sample->plan->header || sample->source->options->header != HEADER_AUTO;
}

/* Whether each row has a value of its own in this named column. */
static inline bool has_no_repeats(const Sample *sample, int column)
{
    return distinct(sample, column) == sample->count;
}
