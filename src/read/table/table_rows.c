#include "read/table/table_rows.h"

#include "base/array.h"

#include <string.h>

Row row_new(void)
{
    return (Row){.fields = ARRAY_OF(Field), .storage = g_string_new("")};
}

void row_clear(Row *row)
{
    g_clear_pointer(&row->fields, g_array_unref);
    if (row->storage)
        g_string_free(g_steal_pointer(&row->storage), TRUE);
}

const char *row_text(const Row *row, int column)
{
    return column < row_width(row) ? ITEMS(row->fields, Field)[column].text : "";
}

const char *row_place(const Row *row, int column)
{
    return column < row_width(row) ? ITEMS(row->fields, Field)[column].place : line_end(row->start);
}

/* The length of the padding character at `at`: a space, a tab or a no-break space. */
static int padding_at(const char *at, char delimiter)
{
    if (at[0] == '\xc2' && at[1] == '\xa0')
        return 2;
    return *at == ' ' || (*at == '\t' && delimiter != '\t');
}

static const char *skip_padding(const char *at, char delimiter)
{
    while (padding_at(at, delimiter))
        at += padding_at(at, delimiter);
    return at;
}

static bool ends_field(char byte, char delimiter)
{
    return !byte || byte == '\n' || byte == delimiter || (delimiter == ' ' && byte == '\t');
}

static const char *append_quoted(Row *row, const char *start)
{
    for (const char *at = start + 1; *at; at++) {
        if (*at == '"' && *++at != '"')
            return at;
        g_string_append_c(row->storage, *at);
    }
    row->open_quote = start;
    return start + strlen(start);
}

static const char *append_field(Row *row, const char *at, char delimiter)
{
    if (*at == '"')
        at = append_quoted(row, at);
    /* networkx writes tuples and attribute dictionaries with spaces in them. */
    const char *closer = delimiter != ' ' ? NULL : *at == '(' ? ")\n" : *at == '{' ? "\n" : NULL;
    const char *group_end = closer ? at + strcspn(at, closer) : at;
    if (*at == '(' && *group_end != ')')
        group_end = at;
    size_t kept = row->storage->len;
    while (at < group_end || !ends_field(*at, delimiter)) {
        int padding = padding_at(at, delimiter);
        g_string_append_len(row->storage, at, MAX(padding, 1));
        at += MAX(padding, 1);
        kept = padding ? kept : row->storage->len;
    }
    g_string_append_c(g_string_truncate(row->storage, kept), 0);
    return at;
}

static bool starts_comment(const char *at)
{
    /* Markdown and databases draw a rule under the headings. */
    size_t length = strspn(at, "-=+|: \t");
    bool is_rule =
        (!at[length] || at[length] == '\n') &&
        (g_strstr_len(at, (gssize)length, "---") || g_strstr_len(at, (gssize)length, "==="));
    return *at == '#' || *at == '%' || g_str_has_prefix(at, "//") || is_rule;
}

/* Names that look the same must be the same vertex, however their accents and spaces are coded. */
static void normalise_last_field(GString *storage, size_t start)
{
    if (g_str_is_ascii(storage->str + start))
        return;
    g_autofree char *composed = g_utf8_normalize(storage->str + start, -1, G_NORMALIZE_NFC);
    g_autoptr(GString) name = g_string_new(composed);
    g_string_replace(name, "\xc2\xa0", " ", 0);
    g_string_append_len(g_string_truncate(storage, start), name->str, (gssize)name->len + 1);
}

static const char *split_line(Row *row, const char *at, char delimiter)
{
    g_array_set_size(row->fields, 0);
    g_string_truncate(row->storage, 0);
    row->start = skip_padding(at, delimiter);
    row->open_quote = NULL;
    if (starts_comment(row->start))
        return line_end(at);
    for (;; at++) {
        at = skip_padding(at, delimiter);
        if (delimiter == ' ' && *at == '#' && row_width(row) >= 2)
            at = line_end(at);
        g_array_append_vals(row->fields, &(Field){NULL, at}, 1);
        size_t start = row->storage->len;
        at = append_field(row, at, delimiter);
        normalise_last_field(row->storage, start);
        if (!*at || *at == '\n')
            break;
    }
    int width = 0;
    char *text = row->storage->str, *next;
    for (int i = 0; i < row_width(row); i++, text = next) {
        next = text + strlen(text) + 1;
        ITEMS(row->fields, Field)[i].text = g_strstrip(text);
        width = *text || row->open_quote ? i + 1 : width;
    }
    g_array_set_size(row->fields, (guint)width);
    return at;
}

const char *row_read(Row *row, const char *at, char delimiter)
{
    while (*at) {
        at = split_line(row, at, delimiter);
        at += *at == '\n';
        if (row_width(row))
            return at;
    }
    return NULL;
}

int row_take_arrow(Row *row, char delimiter)
{
    if (delimiter != ' ' || row_width(row) < 3 ||
        !word_in_list(row_text(row, 1), "- -- -> --> <->"))
        return -1;
    Arrow arrow = word_in_list(row_text(row, 1), "-> -->") ? ARROW_FORWARD : ARROW_NONE;
    g_array_remove_index(row->fields, 1);
    return (int)arrow;
}

bool lines_are_equal(const char *a, const char *b)
{
    for (; *a == *b && *a && *a != '\n'; a++)
        b++;
    return (!*a || *a == '\n') && (!*b || *b == '\n');
}

bool is_number(const char *text)
{
    text += *text == '-' || *text == '+';
    size_t length = strspn(text, "0123456789.,");
    if (length == 0 || strcspn(text, "0123456789") >= length)
        return false;
    text += length;
    if (g_ascii_tolower(*text) == 'e' && text[1])
        text += 1 + strspn(text + 1, "+-0123456789");
    return !*text;
}

bool is_integer(const char *text)
{
    return *text && !text[strspn(text, "-" G_CSET_DIGITS)];
}

bool is_decimal(const char *text)
{
    return is_number(text) && strchr(text, '.') && strchr(text, '.') == strrchr(text, '.');
}

bool starts_with_digit(const char *text)
{
    return g_ascii_isdigit(*text);
}

bool means_no_vertex(const char *text)
{
    /* Python's words count only as it spells them, since Nan is a name. */
    return word_in_list(text, "na null -1") ||
           g_strv_contains((const char *const[]){"None", "NaN", "nan", NULL}, text);
}

static const struct {
    const char *name;
    char character;
} delimiters[] = {{"auto", 0},    {"tab", '\t'}, {"semicolon", ';'},
                  {"comma", ','}, {"bar", '|'},  {"space", ' '}};

NameTable delimiter_names(void)
{
    return NAME_TABLE(delimiters);
}

enum { SAMPLED_ROWS = 200 };

typedef struct {
    int rows, rows_with_pair;
    int rows_with_late_commas; /* in a number or dictionary, after two names without any */
} Evidence;

static Evidence weigh_delimiter(const char *text, char delimiter)
{
    g_auto(Row) row = row_new();
    Evidence evidence = {0};
    for (; evidence.rows < SAMPLED_ROWS && (text = row_read(&row, text, delimiter));
         evidence.rows++) {
        evidence.rows_with_pair += row_width(&row) >= 2;
        const char *first = row_text(&row, 0), *second = row_text(&row, 1),
                   *third = row_text(&row, 2);
        bool tuples = *first == '(' && *second == '(';
        evidence.rows_with_late_commas +=
            tuples || (!strchr(first, ',') && !strchr(second, ',') && *third != ',' &&
                       (*third == '{' || (is_number(third) && !g_str_has_suffix(third, ","))));
    }
    return evidence;
}

char table_delimiter(int choice, const char *text)
{
    if (choice)
        return delimiters[choice].character;
    Evidence spaces = weigh_delimiter(text, ' ');
    char best = ' ';
    int most_pairs = 0;
    for (size_t i = 1; delimiters[i].character != ' '; i++) {
        char delimiter = delimiters[i].character;
        Evidence evidence = weigh_delimiter(text, delimiter);
        if (delimiter == ',' && spaces.rows_with_late_commas >= evidence.rows_with_pair)
            continue;
        /* Names may hold spaces, so a delimiter in half of the rows beats them; the rest may be
         * titles, or faults that deserve a message. A stray tab among spaces is just space. */
        bool is_common = 2 * evidence.rows_with_pair >= evidence.rows ||
                         evidence.rows_with_pair >= spaces.rows_with_pair;
        /* A comma in a title must not outvote the semicolons below it. */
        if (is_common && evidence.rows_with_pair > (most_pairs ? 2 * most_pairs : 0)) {
            best = delimiter;
            most_pairs = evidence.rows_with_pair;
        }
    }
    return best;
}
