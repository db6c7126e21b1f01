#include "read/reader.h"

#include "base/decode.h"
#include "read/formats.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Below what libxml2 and Jansson count in an int. */
#define MOST_INPUT_BYTES ((size_t)2000 * 1000 * 1000)
enum { CHUNK_BYTES = 1 << 16 };

typedef struct {
    const char *name;
    const char *extensions;
    Likeness (*sniff)(const char *text);
    bool (*read)(Source *source, GError **error);
} Format;

/* Tables come last: any text may be one, so they are what remains. */
static const Format formats[] = {
    {.name = "auto"},
    {.name = "gml", .extensions = "gml", .sniff = gml_sniff, .read = gml_read},
    {.name = "dot", .extensions = "dot gv", .sniff = dot_sniff, .read = dot_read},
    {.name = "ipe", .extensions = "ipe", .sniff = ipe_sniff, .read = ipe_read},
    {.name = "graphml", .extensions = "graphml xml", .sniff = graphml_sniff, .read = graphml_read},
    {.name = "json", .extensions = "json jsonl", .sniff = json_sniff, .read = json_read},
    {.name = "newick",
     .extensions = "nwk newick nw tree tre dnd ph nhx",
     .sniff = newick_sniff,
     .read = newick_read},
    {.name = "nexus", .extensions = "nex nexus nxs", .sniff = nexus_sniff, .read = nexus_read},
    {.name = "graph6", .extensions = "g6 d6", .sniff = graph6_sniff, .read = graph6_read},
    {.name = "sparse6", .extensions = "s6", .sniff = graph6_sniff, .read = graph6_read},
    {.name = "csv", .extensions = "csv", .sniff = table_sniff, .read = table_read},
    {.name = "tsv", .extensions = "tsv", .sniff = table_sniff, .read = table_read},
    {.name = "edgelist",
     .extensions = "edgelist edges txt",
     .sniff = table_sniff,
     .read = table_read},
};

struct Reader {
    Source source;
    const Format *format;
    int descriptor; /* -1 once all is read */
    struct stat file;
    int graphs_met;
    bool has_ended;
};

NameTable reader_names(void)
{
    return NAME_TABLE(formats);
}

static const Format *detect_format(const Source *source)
{
    if (source->options->format)
        return &formats[source->options->format];
    const Format *named = NULL;
    for (const Format *format = formats + 1; format < formats + G_N_ELEMENTS(formats); format++) {
        Likeness likeness = format->sniff(source->text->str);
        if (likeness == LIKENESS_CERTAIN)
            return format;
        if (word_in_list(path_extension(source->name), format->extensions))
            named = format;
    }
    const Format *table = &formats[G_N_ELEMENTS(formats) - 1];
    if (!named || named->sniff(source->text->str))
        return named ? named : table;
    /* A broken file deserves the errors of its own format, unless it plainly is a table. */
    return table_is_plain(source->text->str) ? table : named;
}

static void close_input(Reader *reader)
{
    if (reader->descriptor >= 0)
        close(reader->descriptor);
    reader->descriptor = -1;
}

static bool fail_too_large(const char *name, GError **error)
{
    return fail(error, ERROR_INPUT, "%s: the input exceeds the limit of 2 GB", name);
}

/* A GString would abort where memory is short, and grows to twice what a file needs. */
static bool reserve_text(Source *source, size_t bytes, GError **error)
{
    GString *text = source->text;
    if (bytes < text->allocated_len)
        return true;
    char *larger = g_try_realloc(text->str, bytes + 1);
    if (!larger)
        return fail(error, ERROR_INPUT, "%s: the input does not fit into memory", source->name);
    text->str = larger;
    text->allocated_len = bytes + 1;
    return true;
}

static bool read_chunk(Reader *reader, GError **error)
{
    GString *text = reader->source.text;
    size_t before = text->len;
    if (before > MOST_INPUT_BYTES)
        return fail_too_large(reader->source.name, error);
    if (before + CHUNK_BYTES >= text->allocated_len &&
        !reserve_text(&reader->source, before + before / 2 + CHUNK_BYTES, error))
        return false;
    g_string_set_size(text, before + CHUNK_BYTES);
    ssize_t count;
    do
        count = read(reader->descriptor, text->str + before, CHUNK_BYTES);
    while (count < 0 && errno == EINTR);
    int cause = errno;
    g_string_truncate(text, before + (size_t)MAX(count, 0));
    if (count <= 0)
        close_input(reader);
    return count >= 0 || fail(error, ERROR_INPUT, "%s: %s", reader->source.name,
                              cause == EISDIR ? "this is a directory; name a graph file in it"
                                              : g_strerror(cause));
}

/* Reads on until the text holds a whole line, enough to recognise graph6. */
static bool read_start(Reader *reader, GError **error)
{
    const GString *text = reader->source.text;
    while (reader->descriptor >= 0 && text->len < CHUNK_BYTES && !strchr(text->str, '\n'))
        if (!read_chunk(reader, error))
            return false;
    return true;
}

static bool can_stream(const Reader *reader)
{
    const Source *source = &reader->source;
    const char *text = source->text->str;
    return !source->options->encoding && strlen(text) == source->text->len &&
           g_str_is_ascii(text) && strchr(text, '\n') && graph6_sniff(text) == LIKENESS_CERTAIN &&
           detect_format(source)->read == graph6_read;
}

/* Endless binary input, such as a device, shows in its first bytes. */
static bool looks_binary(const GString *text)
{
    for (size_t i = 0; i + 8 <= text->len; i++)
        if (memcmp(text->str + i, "\0\0\0\0\0\0\0", 8) == 0)
            return true;
    return false;
}

static bool read_rest(Reader *reader, GError **error)
{
    if (reader->descriptor >= 0 && S_ISREG(reader->file.st_mode)) {
        if ((uint64_t)reader->file.st_size > MOST_INPUT_BYTES)
            return fail_too_large(reader->source.name, error);
        if (!reserve_text(&reader->source, (size_t)reader->file.st_size + CHUNK_BYTES, error))
            return false;
    }
    while (reader->descriptor >= 0)
        if (!read_chunk(reader, error))
            return false;
    return true;
}

static bool prepare(Reader *reader, GError **error)
{
    Source *source = &reader->source;
    if (!read_start(reader, error))
        return false;
    if (reader->descriptor < 0 || !can_stream(reader)) {
        if (reader->descriptor >= 0 && looks_binary(source->text))
            close_input(reader);
        if (!read_rest(reader, error) ||
            !decode_text(source->text, source->name, source->options->encoding, source->reporter,
                         error))
            return false;
    }
    reader->format = detect_format(source);
    source->at = source->text->str;
    return true;
}

static Reader *reader_new(const char *name, const ReadOptions *options, const Reporter *reporter)
{
    Reader *reader = g_new0(Reader, 1);
    reader->descriptor = -1;
    reader->source = (Source){.name = g_filename_display_name(name),
                              .text = g_string_new(""),
                              .options = options,
                              .reporter = reporter};
    return reader;
}

Reader *reader_open(const char *path, const ReadOptions *options, const Reporter *reporter,
                    GError **error)
{
    bool is_standard = strcmp(path, "-") == 0;
    g_autoptr(Reader) reader = reader_new(is_standard ? "<stdin>" : path, options, reporter);
    reader->descriptor =
        is_standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (reader->descriptor < 0 || fstat(reader->descriptor, &reader->file) != 0) {
        fail(error, ERROR_INPUT, "%s: cannot open it: %s", reader->source.name, g_strerror(errno));
        return NULL;
    }
    return prepare(reader, error) ? g_steal_pointer(&reader) : NULL;
}

Reader *reader_open_memory(const char *name, const char *bytes, size_t length,
                           const ReadOptions *options, const Reporter *reporter, GError **error)
{
    if (length > MOST_INPUT_BYTES) {
        fail_too_large(name, error);
        return NULL;
    }
    g_autoptr(Reader) reader = reader_new(name, options, reporter);
    if (!reserve_text(&reader->source, length, error))
        return NULL;
    g_string_append_len(reader->source.text, bytes, (gssize)length);
    return prepare(reader, error) ? g_steal_pointer(&reader) : NULL;
}

static void release_graph(void *graph)
{
    graph_unref(graph);
}

void reader_free(Reader *reader)
{
    if (!reader)
        return;
    close_input(reader);
    g_free(reader->source.name);
    g_string_free(reader->source.text, TRUE);
    g_queue_clear_full(&reader->source.ready, release_graph);
    g_clear_pointer(&reader->source.translation, g_hash_table_unref);
    g_free(reader);
}

/* Makes sure that a stream's next line is whole, and forgets the lines before it. */
static bool refill(Reader *reader, GError **error)
{
    Source *source = &reader->source;
    if (reader->descriptor < 0 || strchr(graph6_skip_header(source->at), '\n'))
        return true;
    for (const char *at = source->text->str; at < source->at; at++)
        source->lines_before += *at == '\n';
    g_string_erase(source->text, 0, source->at - source->text->str);
    bool ok = true;
    for (bool is_whole = false; ok && !is_whole && reader->descriptor >= 0;) {
        size_t before = source->text->len;
        ok = read_chunk(reader, error);
        char *fresh = source->text->str + before;
        /* A zero byte would end the text unseen; as any other stray byte it gets a message. */
        for (char *at = fresh; at < source_end(source); at++)
            if (!*at)
                *at = 1;
        is_whole = strchr(fresh, '\n') && strchr(graph6_skip_header(source->text->str), '\n');
    }
    source->at = source->text->str;
    return ok;
}

static void read_more(Reader *reader, GError **error)
{
    Source *source = &reader->source;
    if (!refill(reader, error)) {
        reader->has_ended = true;
        return;
    }
    bool ok = reader->format->read(source, error);
    if (!ok && reader->format->read != graph6_read) {
        /* What came with an error may be a fragment of the graph that was meant. */
        g_queue_clear_full(&source->ready, release_graph);
        reader->has_ended = true;
    } else if (ok && !source->ready.length) {
        reader->has_ended = true;
        if (reader->graphs_met == 0)
            source_fail(source, source->text->str, error,
                        *skip_space(source->text->str)
                            ? "found no graph in this input; --from names its format"
                            : "the input is empty");
    }
    /* A large text need not stay in memory beside the drawing. */
    if (reader->descriptor < 0 && !*skip_space(source->at) && source->text->len > CHUNK_BYTES) {
        g_string_free(source->text, TRUE);
        source->text = g_string_new("");
        source->at = source->text->str;
        reader->has_ended = true;
    }
}

static bool has_labels(const Graph *graph)
{
    for (int v = 0; v < graph->vertex_count; v++)
        if (graph->label[v])
            return true;
    return false;
}

/* Among the values of an attribute, an id would pass for one. */
static void blank_missing_labels(const Source *source, Graph *graph)
{
    const char *attribute = source->options->label_attribute;
    if (!attribute || word_in_list(attribute, "id") || !graph->vertex_count)
        return;
    if (!has_labels(graph)) {
        report_warning(source->reporter, "%s: no vertex has the attribute '%s'; the ids are shown",
                       source->name, excerpt(attribute).text);
        return;
    }
    for (int v = 0; v < graph->vertex_count; v++)
        if (!graph->label[v])
            graph_set_label(graph, v, "");
}

static void report_reading(const Source *source, const Graph *graph)
{
    if (graph->merged_edges || graph->dropped_loops)
        report_note(source->reporter, "%s: merged %d parallel edge%s and dropped %d loop%s",
                    source->name, graph->merged_edges, plural(graph->merged_edges),
                    graph->dropped_loops, plural(graph->dropped_loops));
}

Graph *reader_next(Reader *reader, GError **error)
{
    Source *source = &reader->source;
    GError *problem = NULL;
    if (!source->ready.length && !reader->has_ended)
        read_more(reader, &problem);
    if (problem) {
        reader->graphs_met++;
        g_propagate_error(error, problem);
        return NULL;
    }
    Graph *graph = g_queue_pop_head(&source->ready);
    if (!graph)
        return NULL;
    graph->origin = g_strdup(source->name);
    graph->origin_device = reader->file.st_dev;
    graph->origin_inode = reader->file.st_ino;
    graph->number = ++reader->graphs_met;
    graph_finish(graph);
    blank_missing_labels(source, graph);
    report_reading(source, graph);
    return graph;
}
