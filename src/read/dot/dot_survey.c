#include "read/dot/dot_survey.h"

#include "base/array.h"

#include <string.h>

/* Markup can make a label several times longer than its text. */
enum { LONGEST_TOKEN = 4 * GRAPH_MOST_TEXT_BYTES };

/* Graphviz stores each vertex and edge once for every subgraph around it, in about 150 bytes. A
 * file that spells out its edges stays far below this allowance; {a b …} -- {c d …} can pass it,
 * but then it is not planar. */
static const double FREE_RECORDS = 1e6, RECORDS_PER_BYTE = 4;
/* And it keeps a pointer for every attribute name in every one of them. */
static const double RECORDS_PER_ATTRIBUTE = 1.0 / 16;

static const char STUB_MARK[] = "\x01stub ";

/* The counts are of mentions, so they may be too high but never too low. */
typedef struct {
    char *name;         /* of the subgraph, or NULL */
    double vertices;    /* in it so far */
    double before_edge; /* the vertices on the left of an edge operator; 0 without one */
    double operand;     /* the vertices of the latest operand */
} Scope;

typedef struct {
    const Source *source;
    char *tamed;
    GArray *scopes;
    GHashTable *subgraph_sizes; /* a named subgraph can be opened again */
    GHashTable *attribute_names;
    const char *name, *name_end; /* the latest */
    char previous;               /* token: its first byte, 'n' for a name, 's' for `subgraph` */
    bool in_attributes, names_subgraph;
    double objects, records;
} Survey;

static Scope *innermost(const Survey *survey)
{
    return &ITEMS(survey->scopes, Scope)[survey->scopes->len - 1];
}

/* Returns the start of the blanked text in the copy. */
static char *blank(Survey *survey, const char *start, const char *end)
{
    const GString *text = survey->source->text;
    if (!survey->tamed)
        survey->tamed = g_strndup(text->str, text->len);
    char *copy = survey->tamed + (start - text->str);
    for (char *at = copy; at < copy + (end - start); at++)
        *at = *at == '\n' ? '\n' : ' ';
    return copy;
}

static void replace_by_stub(Survey *survey, const char *start, const char *end)
{
    g_autofree char *stub =
        g_strdup_printf("\"%s%td\"", STUB_MARK, start - survey->source->text->str);
    size_t length = strlen(stub);
    char *copy = blank(survey, start, end);
    /* The line ends that the stub covers move behind it. */
    char *spare = copy + length, *copy_end = copy + (end - start);
    for (size_t i = 0; i < length; i++) {
        spare = copy[i] == '\n' ? memchr(spare, ' ', (size_t)(copy_end - spare)) : spare;
        if (!spare)
            break;
        if (copy[i] == '\n')
            *spare = '\n';
    }
    memcpy(copy, stub, length); /* NOLINT(bugprone-not-null-terminated-result): within a text */
}

const char *dot_stub_place(const Source *source, const char *string)
{
    guint64 offset;
    bool is_stub = g_str_has_prefix(string, STUB_MARK) &&
                   g_ascii_string_to_unsigned(string + strlen(STUB_MARK), 10, 0, source->text->len,
                                              &offset, NULL);
    return is_stub ? source->text->str + offset : NULL;
}

/* These return the end of what starts at `at`, or NULL if it has none. */
static const char *end_of_string(const char *at)
{
    if (*at == '"') {
        for (at++; *at && *at != '"'; at++)
            at += *at == '\\' && at[1];
        return *at ? at + 1 : NULL;
    }
    for (long depth = 0; *at; at++) {
        depth += (*at == '<') - (*at == '>');
        if (depth == 0)
            return at + 1;
    }
    return NULL;
}

static const char *end_of_comment(const char *at)
{
    if (!g_str_has_prefix(at, "/*"))
        return line_end(at);
    const char *close = strstr(at + 2, "*/");
    return close ? close + 2 : NULL;
}

static bool starts_comment(const char *at)
{
    return *at == '#' || (*at == '/' && (at[1] == '/' || at[1] == '*'));
}

const char *dot_skip_comments(const char *at)
{
    for (at = skip_space(at); starts_comment(at) && end_of_comment(at);)
        at = skip_space(end_of_comment(at));
    return at;
}

/* Strings that are joined by + count as one. */
static const char *end_of_joined_strings(const char *at)
{
    const char *end = end_of_string(at);
    while (end && *dot_skip_comments(end) == '+') {
        const char *next = dot_skip_comments(dot_skip_comments(end) + 1);
        if ((*next != '"' && *next != '<') || !end_of_string(next))
            break;
        end = end_of_string(next);
    }
    return end;
}

static bool is_letter(char byte)
{
    return g_ascii_isalpha(byte) || byte == '_' || byte & 0x80;
}

/* As for Graphviz, 2a is a number and a name. Returns `at` if neither starts there. */
static const char *end_of_word(const char *at)
{
    const char *end = at;
    if (is_letter(*at)) {
        while (is_letter(*end) || g_ascii_isdigit(*end))
            end++;
        return end;
    }
    end += strspn(end, G_CSET_DIGITS);
    if (*end == '.')
        end += 1 + strspn(end + 1, G_CSET_DIGITS);
    return end;
}

static void count_objects(Survey *survey, double count)
{
    survey->objects += count;
    survey->records += count * (survey->scopes->len - 1);
}

static void count_operand(Survey *survey, double vertices)
{
    Scope *scope = innermost(survey);
    if (survey->previous != ',' && survey->previous != '-') {
        scope->before_edge = 0;
        scope->operand = 0;
    }
    scope->operand += vertices;
    scope->vertices += vertices;
    count_objects(survey, scope->before_edge * vertices);
}

static void take_name(Survey *survey, const char *start, const char *end)
{
    if (end - start > LONGEST_TOKEN)
        replace_by_stub(survey, start, end);
    survey->name = start;
    survey->name_end = end;
    survey->names_subgraph = survey->previous == 's';
    bool is_keyword =
        end - start == (ptrdiff_t)strlen("subgraph") && starts_with_word(start, "subgraph");
    if (is_keyword) {
        /* Counting nothing yet keeps the edge operator before it in force. */
        count_operand(survey, 0);
    } else if (!survey->in_attributes && !strchr("s=:", survey->previous)) {
        count_operand(survey, 1);
        count_objects(survey, 1);
    }
    survey->previous = is_keyword ? 's' : 'n';
}

/* Spellings of one name may differ in their quotes. */
static char *latest_name(const Survey *survey)
{
    bool is_quoted = *survey->name == '"' || *survey->name == '<';
    return g_strndup(survey->name + is_quoted,
                     (gsize)(survey->name_end - survey->name - 2 * is_quoted));
}

static void open_scope(Survey *survey)
{
    bool is_named = survey->previous == 'n' && survey->names_subgraph;
    if (!is_named && survey->previous != 's')
        count_operand(survey, 0);
    Scope scope = {.name = is_named ? latest_name(survey) : NULL};
    if (is_named)
        scope.vertices = GPOINTER_TO_INT(g_hash_table_lookup(survey->subgraph_sizes, scope.name));
    g_array_append_val(survey->scopes, scope);
    count_objects(survey, 1);
}

static void close_scope(Survey *survey)
{
    if (survey->scopes->len == 1)
        return;
    Scope *scope = innermost(survey);
    double vertices = MIN(scope->vertices, GRAPH_MOST_VERTICES);
    if (scope->name)
        g_hash_table_insert(survey->subgraph_sizes, g_steal_pointer(&scope->name),
                            GINT_TO_POINTER((int)vertices));
    g_array_set_size(survey->scopes, survey->scopes->len - 1);
    survey->previous = ',';
    count_operand(survey, vertices);
    if (survey->scopes->len == 1)
        g_hash_table_remove_all(survey->subgraph_sizes);
}

/* Returns its end. */
static const char *take_sign(Survey *survey, const char *at)
{
    bool is_edge_operator = *at == '-' && (at[1] == '-' || at[1] == '>');
    if (*at == '-' && !is_edge_operator)
        return at + 1;
    if (is_edge_operator) {
        innermost(survey)->before_edge = innermost(survey)->operand;
        innermost(survey)->operand = 0;
    } else if (*at == '{') {
        open_scope(survey);
    } else if (*at == '}') {
        close_scope(survey);
    } else if (*at == '[' || *at == ']') {
        survey->in_attributes = *at == '[';
    } else if (*at == '=' && survey->previous == 'n') {
        g_hash_table_add(survey->attribute_names, latest_name(survey));
    }
    survey->previous = *at;
    return at + (is_edge_operator ? 2 : 1);
}

/* Returns the end of the token or comment, or NULL with an error. */
static const char *take_token(Survey *survey, const char *at, GError **error)
{
    const char *end;
    if (starts_comment(at)) {
        end = end_of_comment(at);
        /* Graphviz would take `# 7` for the number of the next line. */
        if (end && (*at == '#' || end - at > LONGEST_TOKEN))
            blank(survey, at, end);
    } else if (*at == '"' || *at == '<') {
        end = end_of_joined_strings(at);
        if (end)
            take_name(survey, at, end);
    } else if (end_of_word(at) > at) {
        end = end_of_word(at);
        take_name(survey, at, end);
    } else if (*at != '@') {
        end = take_sign(survey, at);
    } else {
        /* Graphviz would take it for the end of the input, and drop the graphs after it. */
        source_fail(survey->source, at, error,
                    "DOT syntax error near '@'; names with punctuation need double quotes");
        return NULL;
    }
    if (!end)
        source_fail(survey->source, at, error, "this %s never ends; add the closing %s",
                    *at == '/' ? "comment" : "string",
                    *at == '/'   ? "*/"
                    : *at == '"' ? "quote"
                                 : ">");
    return end;
}

static bool check_size(const Survey *survey, const char *at, GError **error)
{
    double for_attributes =
        survey->objects * g_hash_table_size(survey->attribute_names) * RECORDS_PER_ATTRIBUTE;
    double allowed = FREE_RECORDS + RECORDS_PER_BYTE * (double)survey->source->text->len;
    if (survey->records + for_attributes <= allowed)
        return true;
    return source_fail(survey->source, at, error,
                       "up to here the DOT multiplies out to over %.0f %s, the limit for a file of "
                       "this size",
                       allowed,
                       for_attributes > survey->records ? "groups of attribute values"
                                                        : "edges and members of subgraphs");
}

static void scope_clear(void *scope)
{
    g_free(((Scope *)scope)->name);
}

bool dot_survey(const Source *source, char **tamed, GError **error)
{
    g_autoptr(GArray) scopes = g_array_set_size(ARRAY_OF(Scope), 1);
    g_array_set_clear_func(scopes, scope_clear);
    g_autoptr(GHashTable) sizes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Survey survey = {.source = source,
                     .scopes = scopes,
                     .subgraph_sizes = sizes,
                     .attribute_names = names,
                     .name = source->text->str,
                     .name_end = source->text->str,
                     .previous = ';'};
    for (const char *at = skip_space(source->text->str); *at;) {
        const char *end = take_token(&survey, at, error);
        if (!end || !check_size(&survey, at, error)) {
            g_free(survey.tamed);
            return false;
        }
        at = skip_space(end);
    }
    *tamed = survey.tamed;
    return true;
}
