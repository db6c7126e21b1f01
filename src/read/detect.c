/* The content decides where it is plain. Else the file's extension does, and a table is what
 * remains; it then has to earn its reading, by the rules in doubts/. */
#include "read/detect.h"

#include "read/foreign.h"

#include <string.h>

static bool has_whole_line(const Source *source)
{
    return strchr(graph6_skip_header(source->at), '\n');
}

#define READER(stem) .sniff = stem##_sniff, .read = stem##_read
#define LINE_BY_LINE .is_ready = has_whole_line, .resumes = true
#define TABLE READER(table), .names_by_mention = true, .spaces = SPACES_KEPT

/* Of two formats that are both certain, the earlier counts. */
static const Format formats[] = {
    {.name = "auto"},
    {"gml", "gml", READER(gml), .spaces = SPACES_OUTSIDE_QUOTES},
    {"dot", "dot gv", READER(dot), .names_by_mention = true, .spaces = SPACES_OUTSIDE_WORDS},
    {"ipe", "ipe", READER(ipe), .spaces = SPACES_WITHIN_TAGS},
    {"trace", "", READER(trace), .spaces = SPACES_KEPT},
    {"gexf", "gexf", READER(gexf), .spaces = SPACES_WITHIN_TAGS},
    {"graphml", "graphml xml", READER(graphml), .spaces = SPACES_WITHIN_TAGS},
    {"pairs", "", READER(pairs), .names_by_mention = true},
    {"json", "json jsonl", READER(json), .spaces = SPACES_OUTSIDE_QUOTES},
    {"newick", "nwk newick nw tree tre dnd ph nhx enewick", READER(newick)},
    {"nexus", "nex nexus nxs", READER(nexus)},
    {"brackets", "", READER(brackets)},
    {"forest", "", .sniff = brackets_sniff, .read = forest_read},
    {"planarcode", "pc plc", READER(planar_code), .is_ready = planar_code_is_ready,
     .is_binary = true},
    {"plantri", "", READER(plantri), LINE_BY_LINE, .has_raw_bytes = true},
    {"graph6", "g6 d6", READER(graph6), LINE_BY_LINE},
    {"sparse6", "s6", READER(graph6), LINE_BY_LINE},
    {"dimacs", "dimacs col clq gr", READER(dimacs)},
    {"mtx", "mtx", READER(matrix_market)},
    {"pajek", "net paj", READER(pajek)},
    {"tgf", "tgf", READER(tgf), .resembles_table = true},
    {"sif", "sif", READER(sif), .resembles_table = true, .names_by_mention = true},
    {"adjacency", "adjlist", READER(adjacency), .resembles_table = true, .names_by_mention = true},
    {"matrix", "mat", READER(matrix), .resembles_table = true, .spaces = SPACES_KEPT},
    {"csv", "csv", TABLE},
    {"tsv", "tsv", TABLE},
    {"edgelist", "edgelist edges txt", TABLE},
};

static const Format *const formats_end = formats + G_N_ELEMENTS(formats);

NameTable reader_names(void)
{
    return NAME_TABLE(formats);
}

bool is_named_edge_list(const ReadOptions *options)
{
    return &formats[options->format] == formats_end - 1;
}

/* These options are about tables, so they rule out what only looks like one. */
static bool asks_for_table(const ReadOptions *options, const Format *format)
{
    return (options->ends || options->header != HEADER_AUTO) && format->resembles_table;
}

const Format *detect_format(const Source *source, const char *text, GError **error)
{
    if (source->options->format)
        return &formats[source->options->format];
    /* A tree in brackets may stand within a TikZ picture. */
    if (!refuse_foreign(source, text, error) ||
        (brackets_sniff(text) != LIKENESS_CERTAIN && !refuse_tikz(source, text, error)))
        return NULL;
    const Format *named = NULL, *table = formats_end - 1;
    for (const Format *format = formats + 1; format < formats_end; format++) {
        if (asks_for_table(source->options, format))
            continue;
        if (format->sniff(text) == LIKENESS_CERTAIN)
            return format;
        if (word_in_list(path_extension(source->name), format->extensions))
            named = format;
    }
    if (!named)
        return refuse_foreign_extension(source, error) ? table : NULL;
    /* A broken file deserves the errors of its own format, unless it plainly is a table. */
    return !named->sniff(text) && table_is_plain(text) ? table : named;
}

const Format *detect_stream(const Source *source)
{
    const char *text = source->text->str;
    bool is_plain_text = !source->options->encoding && strlen(text) == source->text->len &&
                         g_str_is_ascii(text) && strchr(text, '\n');
    for (const Format *format = formats + 1; format < formats_end; format++) {
        bool is_asked_for = format == &formats[source->options->format];
        if (!format->is_ready || (source->options->format && !is_asked_for))
            continue;
        bool is_certain = format->sniff(text) == LIKENESS_CERTAIN;
        bool is_named = word_in_list(path_extension(source->name), format->extensions) &&
                        strlen(text) < source->text->len;
        if (format->has_raw_bytes && is_certain && strlen(text) == source->text->len)
            return format;
        if (format->is_binary
                ? is_certain || is_asked_for || is_named
                : is_certain && is_plain_text && detect_format(source, text, NULL) == format)
            return format;
    }
    return NULL;
}
