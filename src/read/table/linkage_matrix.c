#include "read/table/linkage_matrix.h"

#include "base/array.h"
#include "read/builder.h"

#include <math.h>

typedef struct {
    double parts[2], distance, samples;
    const char *place;
} Merger;

/* With a decimal point or comma; NAN if it is none. */
static double number_of(const char *text)
{
    g_autofree char *pointed = g_strdelimit(g_strdup(text), ",", '.');
    char *end;
    double number = g_ascii_strtod(pointed, &end);
    return *end || end == pointed || !isfinite(number) ? NAN : number;
}

/* NULL unless each row has four fields, and all but the distance are numbers. */
static GArray *list_mergers(const TablePlan *plan)
{
    g_autoptr(GArray) mergers = ARRAY_OF(Merger);
    g_auto(Row) row = row_new();
    for (const char *at = plan->body; (at = row_read(&row, at, plan->delimiter));) {
        double numbers[4];
        if (row_width(&row) != G_N_ELEMENTS(numbers))
            return NULL;
        for (int i = 0; i < (int)G_N_ELEMENTS(numbers); i++)
            numbers[i] = number_of(row_text(&row, i));
        if (isnan(numbers[0] + numbers[1] + numbers[3]))
            return NULL;
        Merger merger = {{numbers[0], numbers[1]}, numbers[2], numbers[3], row.start};
        g_array_append_val(mergers, merger);
    }
    return g_steal_pointer(&mergers);
}

bool is_linkage_matrix(const TablePlan *plan)
{
    g_autoptr(GArray) list = plan->are_ends_named ? NULL : list_mergers(plan);
    if (!list || list->len < 2)
        return false;
    const Merger *mergers = ITEMS(list, Merger);
    int n = LENGTH(list) + 1;
    g_autofree bool *is_merged = NEW_ARRAY(bool, 2 * n);
    for (int i = 0; i + 1 < n; i++) {
        double samples = 0;
        for (const double *part = mergers[i].parts; part < mergers[i].parts + 2; part++) {
            if (*part < 0 || *part >= n + i || *part != floor(*part) || is_merged[(int)*part])
                return false;
            is_merged[(int)*part] = true;
            samples += *part < n ? 1 : mergers[(int)*part - n].samples;
        }
        if (samples != mergers[i].samples)
            return false;
    }
    return true;
}

bool read_linkage_matrix(Source *source, const TablePlan *plan, GError **error)
{
    g_autoptr(GArray) list = list_mergers(plan);
    const Merger *mergers = ITEMS(list, Merger);
    int n = LENGTH(list) + 1;
    for (int i = 0; i + 1 < n; i++)
        if (isnan(mergers[i].distance))
            return source_fail(
                source, mergers[i].place, error,
                "this row of a linkage matrix has no number as its distance, in the third column");
    g_auto(Builder) builder = builder_new(source);
    builder_expect_hierarchy(&builder);
    for (int v = 0; v < 2 * n - 1; v++) {
        if (v >= n)
            attributes_take_for_vertex(&builder.attributes, "label", "");
        if (builder_declare_vertex(&builder, NULL, plan->body, error) < 0 ||
            !builder_describe_vertex(&builder, v, plan->body, error))
            return false;
    }
    for (int i = 0; i < 2 * (n - 1); i++) {
        int part = (int)mergers[i / 2].parts[i % 2];
        char weight[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(weight, sizeof weight, "%.6g",
                        mergers[i / 2].distance - (part < n ? 0 : mergers[part - n].distance));
        attributes_take_for_edge(&builder.attributes, "weight", weight);
        if (!builder_join(&builder, n + i / 2, part, plan->body, error))
            return false;
    }
    report_note(source->reporter,
                "%s: took the rows for a linkage matrix, as SciPy writes it; --ends 1,2 reads them "
                "as edges",
                source->name);
    return builder_deliver(&builder, error);
}
