/* The TREES blocks of NEXUS (Maddison, Swofford and Maddison, 1997), and PhyloNet's NETWORKS. Other
 * commands are skipped. */
#include "read/formats.h"

#include <string.h>

static const char *const word_stops = " \t\n,;=";

static bool fail_cut_off(const Source *source, GError **error)
{
    return source_fail(source, source->at, error, "this command has no ';'; the file is cut off");
}

/* Moves past the next `stop`, or to the ';' that ends the command. */
static bool skip_to(Source *source, char stop, GError **error)
{
    for (const char *at = newick_skip(source->at); *at; at = newick_skip(at + 1)) {
        if (*at == stop || *at == ';') {
            source->at = at + (*at == stop);
            return true;
        }
        /* An apostrophe within a word quotes nothing. */
        const char *quote_end =
            *at == '\'' && !g_ascii_isalnum(at[-1]) ? strchr(at + 1, '\'') : NULL;
        at = quote_end ? quote_end : at;
    }
    return fail_cut_off(source, error);
}

/* The names behind the tokens of trees. */
typedef struct {
    GHashTable *numbered;   /* from TAXLABELS, which holds for the rest of the file */
    GHashTable *translated; /* from TRANSLATE, which holds for its block */
    GHashTable *remarks;    /* by a taxon's name: the comments behind it in TAXLABELS */
} Taxa;

static void taxa_free(void *data)
{
    Taxa *taxa = data;
    g_hash_table_unref(taxa->numbered);
    g_hash_table_unref(taxa->translated);
    g_hash_table_unref(taxa->remarks);
    g_free(taxa);
}

static Taxa *taxa_of(Source *source)
{
    if (!source->state) {
        Taxa taxa = {g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
        source_keep_state(source, g_memdup2(&taxa, sizeof taxa), taxa_free);
    }
    return source->state;
}

/* A token that is the name of a taxon means that taxon, even if it is a number too. */
static void prefer_names(GHashTable *numbered)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    GHashTableIter entries;
    g_hash_table_iter_init(&entries, numbered);
    for (void *name; g_hash_table_iter_next(&entries, NULL, &name);)
        g_ptr_array_add(names, g_strdup(name));
    for (guint i = 0; i < names->len; i++)
        g_hash_table_remove(numbered, names->pdata[i]);
}

/* TRANSLATE has pairs of token and taxon. TAXLABELS has just taxa, which trees name by number. */
static bool read_taxa(Source *source, bool has_tokens, GError **error)
{
    g_autoptr(GString) token = g_string_new(""), taxon = g_string_new("");
    GHashTable *table = has_tokens ? taxa_of(source)->translated : taxa_of(source)->numbered;
    g_hash_table_remove_all(table);
    for (const char *at = newick_skip(source->at), *before = NULL; *at; at += *at == ',') {
        at = newick_skip(at);
        if (*at == ';') {
            source->at = at + 1;
            if (!has_tokens)
                prefer_names(table);
            return true;
        }
        if (at == before)
            return source_fail(source, at, error, "expected the name of a taxon here");
        before = at;
        if (has_tokens)
            at = newick_name(source, at, word_stops, token, error);
        else
            g_string_printf(token, "%u", g_hash_table_size(table) + 1);
        if (at)
            at = newick_name(source, at, has_tokens ? ",;" : word_stops, taxon, error);
        if (!at)
            return false;
        if (!has_tokens && memchr(before, '[', (size_t)(at - before)))
            g_hash_table_insert(taxa_of(source)->remarks, g_strdup(taxon->str),
                                g_strndup(before, (gsize)(at - before)));
        g_hash_table_insert(table, g_strdup(token->str), g_strdup(taxon->str));
    }
    return fail_cut_off(source, error);
}

bool nexus_read(Source *source, GError **error)
{
    Taxa *taxa = taxa_of(source);
    for (source->at = newick_skip(source->at); *source->at; source->at = newick_skip(source->at)) {
        const char *command = source->at;
        source->at += MAX(strcspn(command, " \t\n;["), *command != ';');
        if (starts_with_word(command, "#nexus"))
            continue;
        if (starts_with_word(command, "tree") || starts_with_word(command, "utree") ||
            starts_with_word(command, "network")) {
            if (!skip_to(source, '=', error))
                return false;
            if (source->at[-1] != '=')
                return source_fail(source, command, error, "expected TREE name = (...);");
            return newick_read_tree(
                source, g_hash_table_size(taxa->translated) ? taxa->translated : taxa->numbered,
                taxa->remarks, error);
        }
        if (starts_with_word(command, "begin"))
            g_hash_table_remove_all(taxa->translated);
        bool translates = starts_with_word(command, "translate");
        if (translates || starts_with_word(command, "taxlabels")
                ? !read_taxa(source, translates, error)
                : !skip_to(source, ';', error))
            return false;
    }
    return true;
}

Likeness nexus_sniff(const char *text)
{
    const char *at = newick_skip(text);
    return starts_with_word(at, "#nexus") ||
                   (starts_with_word(at, "begin") && starts_with_word(skip_space(at + 5), "trees"))
               ? LIKENESS_CERTAIN
               : LIKENESS_NONE;
}
