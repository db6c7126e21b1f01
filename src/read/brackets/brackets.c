/* Finds the trees in square brackets, bare or within a TeX document, and reads the plain dialect of
 * linguists: in [S [NP We] [VP draw]], the first word names a vertex and the rest is one leaf. */
#include "read/brackets/bracket_tree.h"
#include "read/formats.h"
#include "read/syntax/tex_scan.h"

#include <string.h>

static bool read_plain_tree(Source *source, GError **error)
{
    g_auto(BracketTree) tree = bracket_tree_new(source);
    bool has_leaves = false;
    while (bracket_goes_on(&tree)) {
        if (*source->at == ']') {
            bracket_close(&tree);
            source->at++;
            continue;
        }
        /* These names are not TeX, so % and \ are ordinary in them. */
        bool opens = *source->at == '[';
        const char *start = opens ? skip_space(source->at + 1) : source->at;
        size_t length = strcspn(start, opens ? " \t\n[]" : "[]");
        g_autofree char *name = g_strstrip(g_strdelimit(g_strndup(start, length), "\n\t", ' '));
        if (!(opens ? bracket_open : bracket_add_leaf)(&tree, name, error))
            return false;
        has_leaves |= !opens;
        source->at = start + length;
    }
    if (!bracket_deliver(&tree, error))
        return false;
    if (has_leaves)
        report_note(source->reporter,
                    "%s: words after the first in a bracket were taken for a leaf; --from forest "
                    "takes them for part of the name",
                    source->name);
    return true;
}

/* Only forest has names in braces, and a comma after a name. */
static bool is_surely_forest(const char *at)
{
    for (; (at = strchr(at, '[')); at++) {
        const char *name = skip_space(at + 1);
        size_t length = strcspn(name, " \t\n[],");
        if (*name == '{' || (length && name[length] == ',' && !g_ascii_isdigit(name[length + 1])))
            return true;
    }
    return false;
}

/* The text after the next command that starts a tree; NULL if there is none. */
static const char *find_tree(const char *at, bool *is_qtree)
{
    for (; (at = tex_find_command(at, "\\")); at += *at != 0) {
        *is_qtree = tex_starts_with_command(at, "Tree");
        if (*is_qtree)
            return at + strlen("Tree");
        if (tex_starts_with_command(at, "begin{forest}"))
            return at + strlen("begin{forest}");
        const char *argument = tex_starts_with_command(at, "Forest") ? strchr(at, '{') : NULL;
        if (argument)
            return argument + 1;
    }
    return NULL;
}

/* Arrows between vertices, which TikZ adds after the tree, are edges to a reader. */
static void warn_of_paths(const Source *source)
{
    if (tex_find_command(source->text->str, "\\draw"))
        report_warning(source->reporter, "%s: what \\draw adds to a tree is left out",
                       source->name);
}

static bool check_opening(const Source *source, GError **error)
{
    return *source->at == '[' ||
           source_fail(source, source->at, error, "expected '[' here, which starts a tree");
}

/* All but the trees is skipped. */
static bool read_in_document(Source *source, GError **error)
{
    bool is_qtree;
    const char *start = find_tree(source->at, &is_qtree);
    if (!start) {
        source->at = source_end(source);
        return true;
    }
    source->at = is_qtree ? tex_skip_blank(start) : tex_find_stop(start, "[");
    return check_opening(source, error) &&
           (is_qtree ? qtree_read_tree(source, error) : forest_read_tree(source, start, error));
}

typedef enum { TEXT_DOCUMENT, TEXT_PLAIN, TEXT_QTREE, TEXT_FOREST } TextForm;

static TextForm form_of(const char *text, bool is_forest)
{
    bool is_qtree;
    text = tex_skip_blank(text);
    if (*text != '[' && find_tree(text, &is_qtree))
        return TEXT_DOCUMENT;
    if (g_str_has_prefix(text, "[."))
        return TEXT_QTREE;
    return is_forest || is_surely_forest(text) ? TEXT_FOREST : TEXT_PLAIN;
}

static bool read_next(Source *source, bool is_forest, GError **error)
{
    if (!source->state) {
        TextForm form = form_of(source->at, is_forest);
        source_keep_state(source, g_memdup2(&form, sizeof form), g_free);
        if (form == TEXT_DOCUMENT && !forest_check_settings(source, error))
            return false;
        warn_of_paths(source);
    }
    TextForm form = *(TextForm *)source->state;
    if (form == TEXT_DOCUMENT)
        return read_in_document(source, error);
    source->at = tex_skip_blank(source->at);
    if (!*source->at)
        return true;
    if (!check_opening(source, error))
        return false;
    if (form == TEXT_FOREST)
        return forest_read_tree(source, source->at, error);
    return form == TEXT_QTREE ? qtree_read_tree(source, error) : read_plain_tree(source, error);
}

bool brackets_read(Source *source, GError **error)
{
    return read_next(source, false, error);
}

bool forest_read(Source *source, GError **error)
{
    return read_next(source, true, error);
}

/* Lists in JSON or Python have a comma before their second bracket, and settings files a closer. */
Likeness brackets_sniff(const char *text)
{
    bool is_qtree;
    const char *at = tex_skip_blank(text);
    if (*at != '[') {
        const char *tree = find_tree(at, &is_qtree);
        return tree && (*at == '\\' || !is_qtree || *tex_skip_blank(tree) == '[') &&
                       strchr(tree, '[')
                   ? LIKENESS_CERTAIN
                   : LIKENESS_NONE;
    }
    const char *name = skip_space(at + 1);
    bool is_named = !strchr("[({\"'&", *name) || (*name == '{' && *skip_space(name + 1) != '"');
    return is_named && (*tex_find_stop(name, "[],") == '[' || *name == '.') && *name
               ? LIKENESS_CERTAIN
               : LIKENESS_NONE;
}
