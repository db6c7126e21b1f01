/* Does each row list the neighbours of a vertex? Whatever their punctuation, and whatever else
 * stands in them, such lists give themselves away: where a's names b, b's names a. */
#include "read/doubts/doubts.h"

#include "base/array.h"

#include <string.h>

/* For each row: its vertex, and then what it names. */
typedef GPtrArray Lists;

static void free_names(void *names)
{
    g_strfreev(names);
}

static GStrv fields_of(const Row *row)
{
    GStrv fields = g_new0(char *, (gsize)row_width(row) + 1);
    for (int column = 0; column < row_width(row); column++)
        fields[column] = g_strdup(row_text(row, column));
    return fields;
}

/* The names between any punctuation: "1: [2, 3]" has three. A point within a number stays. */
static GStrv words_of(const Row *row)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (int column = 0; column < row_width(row); column++) {
        g_auto(GStrv) parts = g_strsplit_set(row_text(row, column), " \t,;:|=>()[]{}'", -1);
        for (GStrv part = parts; *part; part++) {
            if (g_str_has_suffix(*part, "."))
                *strrchr(*part, '.') = 0;
            if (**part)
                g_strv_builder_add(words, *part);
        }
    }
    return g_strv_builder_end(words);
}

static Lists *lists_of(const Sample *sample, GStrv (*split)(const Row *row))
{
    Lists *lists = g_ptr_array_new_with_free_func(free_names);
    for (int i = 0; i < sample->count; i++)
        g_ptr_array_add(lists, split(&sample->rows[i]));
    return lists;
}

/* The words of a row, after a place for its number. */
static GStrv words_after_number(const Row *row)
{
    GStrv words = words_of(row);
    guint length = g_strv_length(words);
    words = g_renew(char *, words, length + 2);
    memmove(words + 1, words, (length + 1) * sizeof *words);
    words[0] = g_strdup("");
    return words;
}

/* Makes each row the list of the vertex with its number. */
static void number_lists(Lists *lists, int first_number)
{
    for (int i = 0; i < LENGTH(lists); i++) {
        GStrv names = lists->pdata[i];
        g_free(names[0]);
        names[0] = g_strdup_printf("%d", first_number + i);
    }
}

typedef struct {
    int mentions;     /* of anything, after the vertex of a list */
    int mutual_pairs; /* of vertices that name each other */
} Mentions;

static Mentions count_mentions(const Lists *lists)
{
    GStrv *rows = (GStrv *)lists->pdata;
    g_autoptr(GHashTable) list_of = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < lists->len; i++)
        if (rows[i][0])
            g_hash_table_insert(list_of, rows[i][0], &rows[i]);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Mentions found = {0};
    for (guint i = 0; i < lists->len; i++) {
        for (GStrv name = rows[i] + (rows[i][0] != NULL); *name; name++) {
            GStrv *other = g_hash_table_lookup(list_of, *name);
            guint k = other ? (guint)(other - rows) : i;
            found.mentions++;
            if (k != i && g_hash_table_add(seen, GUINT_TO_POINTER(i * lists->len + k)))
                found.mutual_pairs +=
                    g_hash_table_contains(seen, GUINT_TO_POINTER(k * lists->len + i));
        }
    }
    return found;
}

/* Such lists have about as many mutual pairs as rows, or more. A list of edges has at most half as
 * many, and a few by chance where small weights pass for vertices. */
static bool are_mutual(const Sample *sample, Mentions found)
{
    enum { TELLING_PAIRS = 4, MOST_MENTIONS_PER_PAIR = 8 };
    return found.mutual_pairs >= MAX(TELLING_PAIRS, 3 * sample->count / 4) &&
           found.mentions <= MOST_MENTIONS_PER_PAIR * found.mutual_pairs;
}

static bool has_a_name_twice(GStrv names)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (; *names; names++)
        if (!g_hash_table_add(seen, *names))
            return true;
    return false;
}

static bool has_several_in_a_name(GStrv names)
{
    for (; *names; names++)
        if (strstr(*names, "--") || strstr(*names, "->") || strpbrk(*names, ",;|"))
            return true;
    return false;
}

bool are_plain_lists(const Sample *sample)
{
    g_autoptr(GPtrArray) lists = lists_of(sample, fields_of);
    bool is_plain = !sample->plan->header && !sample->plan->title && has_no_repeats(sample, 0);
    for (int i = 0; is_plain && i < sample->count; i++)
        is_plain = !has_a_name_twice(lists->pdata[i]) && !has_several_in_a_name(lists->pdata[i]);
    Mentions found = count_mentions(lists);
    return is_plain && (found.mutual_pairs == 0 || found.mentions == 2 * found.mutual_pairs);
}

static bool are_mutual_by(const Sample *sample, GStrv (*split)(const Row *row))
{
    g_autoptr(GPtrArray) lists = lists_of(sample, split);
    return are_mutual(sample, count_mentions(lists));
}

static bool has_no_mutual_lists(const Sample *sample, GError **error)
{
    bool has_mutual_fields = are_mutual_by(sample, fields_of);
    if (has_mutual_fields && are_plain_lists(sample))
        return source_fail(sample->source, sample->rows[0].start, error,
                           "the rows look like lists of neighbours; say --from adjacency");
    /* Fields that come again as a whole are names, even with several words. */
    bool may_hold_lists = 2 * sample->ends.shared < sample->ends.vertices;
    bool is_suspect = has_mutual_fields || (may_hold_lists && are_mutual_by(sample, words_of));
    return !is_suspect ||
           source_fail(sample->source, sample->rows[0].start, error,
                       "the rows look like lists of neighbours, in a form that is not known; write "
                       "each as 'VERTEX: NEIGHBOUR NEIGHBOUR', with nothing else in the file");
}

/* Vertices count from 0 or 1, and up to two rows of counts may come first. Small graphs meet this
 * by chance, so in those, most mentions must be mutual. */
static bool has_no_numbered_lists(const Sample *sample, GError **error)
{
    enum { PAIRS_BEYOND_CHANCE = 9 };
    if (sample->widest == 2 && is_simple_and_connected(sample->ends))
        return true;
    g_autoptr(GPtrArray) lists = lists_of(sample, words_after_number);
    for (int first_number = -2; first_number <= 1; first_number++) {
        number_lists(lists, first_number);
        Mentions found = count_mentions(lists);
        bool is_beyond_chance =
            found.mutual_pairs >= PAIRS_BEYOND_CHANCE || 3 * found.mutual_pairs > found.mentions;
        int list_count = sample->count + MIN(first_number, 0);
        bool may_connect_all = found.mutual_pairs + 1 >= list_count;
        if (are_mutual(sample, found) && is_beyond_chance && may_connect_all)
            return doubt(
                sample, error,
                "each row may list the neighbours of the vertex with its number, as in "
                "METIS; if so, write each as 'VERTEX: NEIGHBOUR NEIGHBOUR', without counts");
    }
    return true;
}

/* Where each edge stands only once, the lists are not mutual. */
static bool has_no_colons_after_heads(const Sample *sample, GError **error)
{
    for (int i = 0; i < sample->count; i++) {
        const char *line = sample->rows[i].start, *colon = line + strcspn(line, ":\n\",;\t{");
        if (*colon != ':' || (colon[1] && !g_ascii_isspace(colon[1])))
            return true;
    }
    bool is_suspect =
        sample->plan->delimiter == ' ' || sample->narrowest != sample->widest || sample->count == 1;
    int numbered = count_where(sample, 0, starts_with_digit);
    /* "e1: a b" names an edge. */
    bool may_be_edges = sample->narrowest == 3 && sample->widest == 3 && count_shared(sample, 2, 1);
    bool has_only_lists = !may_be_edges && !sample->plan->title && !sample->plan->header &&
                          (numbered == 0 || numbered == sample->count);
    return !is_suspect ||
           doubt(sample, error,
                 has_only_lists ? "these may be lists of neighbours; if so, say --from adjacency"
                                : "these may be lists of neighbours among other lines, or named "
                                  "edges; " AS_ROWS);
}

/* Names often have spaces, so all of the words must be vertices or numbers. With other marks
 * between them, one vertex is enough. */
static bool holds_several_vertices(const Sample *sample, const char *field)
{
    bool has_marks = strpbrk(field, ",;|");
    if (!has_marks && !strchr(field, ' '))
        return false;
    g_auto(GStrv) parts = g_strsplit_set(field, has_marks ? ",;|[]'" : " ", -1);
    int vertices = 0, strangers = 0;
    for (GStrv part = parts; *part; part++) {
        vertices += is_vertex(sample, g_strstrip(*part));
        strangers += !is_vertex(sample, *part) && !is_integer(*part);
    }
    return vertices > 0 && (has_marks || !strangers);
}

/* "a<tab>b, c": each row has a vertex of its own, and some second field is no name, but several. */
bool rule_out_list_in_a_field(const Sample *sample, GError **error)
{
    for (int i = 0; has_no_repeats(sample, 0) && i < sample->count; i++) {
        const char *second = row_text(&sample->rows[i], 1);
        if (!is_in_column(sample, 0, second) && holds_several_vertices(sample, second))
            return doubt_at(sample, row_place(&sample->rows[i], 1), error,
                            "this field may list several neighbours; if so, " AS_ROWS);
    }
    return true;
}

bool rule_out_lists(const Sample *sample, GError **error)
{
    return has_no_colons_after_heads(sample, error) && has_no_mutual_lists(sample, error) &&
           has_no_numbered_lists(sample, error) && rule_out_list_in_a_field(sample, error);
}
