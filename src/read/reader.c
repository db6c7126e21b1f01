#include "read/reader.h"

#include "base/decode.h"
#include "read/foreign.h"
#include "read/settle.h"
#include "read/twins.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Below what libxml2 and Jansson count in an int. */
#define MOST_INPUT_BYTES ((size_t)2000 * 1000 * 1000)
enum { CHUNK_BYTES = 1 << 16 };

struct Reader {
    Source source;
    const Format *format;
    int descriptor; /* -1 once all is read */
    struct stat file;
    int graphs_met;
    bool has_ended;
};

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

/* Reads on until the text holds a whole line or a zero byte, enough to recognise a stream. */
static bool read_start(Reader *reader, GError **error)
{
    const GString *text = reader->source.text;
    while (reader->descriptor >= 0 && text->len < CHUNK_BYTES &&
           strcspn(text->str, "\n") == text->len)
        if (!read_chunk(reader, error))
            return false;
    return true;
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

/* Which spaces are syntax depends on the format, so that is found from a copy without any. */
static bool detect_in_decoded(Reader *reader, GError **error)
{
    Source *source = &reader->source;
    g_autoptr(GString) plain =
        g_str_is_ascii(source->text->str) ? NULL : g_string_new(source->text->str);
    if (plain)
        unify_spaces(plain, SPACES_ANYWHERE);
    reader->format = detect_format(source, plain ? plain->str : source->text->str, error);
    if (reader->format && plain && plain->len != source->text->len)
        unify_spaces(source->text, reader->format->spaces);
    return reader->format != NULL;
}

static bool read_whole(Reader *reader, GError **error)
{
    Source *source = &reader->source;
    bool has_zero = strlen(source->text->str) < source->text->len;
    if (has_zero && !source->options->format && !refuse_foreign(source, source->text->str, error))
        return false;
    if (reader->descriptor >= 0 && looks_binary(source->text))
        close_input(reader);
    return read_rest(reader, error) &&
           decode_text(source->text, source->name, source->options->encoding, source->reporter,
                       error) &&
           detect_in_decoded(reader, error);
}

static bool prepare(Reader *reader, GError **error)
{
    if (!read_start(reader, error))
        return false;
    reader->format = detect_stream(&reader->source);
    bool is_streamed = reader->format && (reader->descriptor >= 0 || reader->format->is_binary ||
                                          reader->format->has_raw_bytes);
    if (!is_streamed && !read_whole(reader, error))
        return false;
    reader->source.at = reader->source.text->str;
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
    source_keep_state(&reader->source, NULL, NULL);
    g_free(reader);
}

/* Makes sure that a stream's next graph is whole, and forgets those before it. */
static bool refill(Reader *reader, GError **error)
{
    Source *source = &reader->source;
    const Format *format = reader->format;
    if (reader->descriptor < 0 || format->is_ready(source))
        return true;
    for (const char *at = source->text->str; at < source->at; at++)
        source->lines_before += *at == '\n';
    source->bytes_before += (size_t)(source->at - source->text->str);
    g_string_erase(source->text, 0, source->at - source->text->str);
    bool ok = true;
    for (bool is_whole = false; ok && !is_whole && reader->descriptor >= 0;) {
        size_t before = source->text->len;
        ok = read_chunk(reader, error);
        source->at = source->text->str;
        char *fresh = source->text->str + before;
        /* A zero byte would end a text unseen; as any other stray byte it gets a message. */
        for (char *at = fresh; !format->is_binary && at < source_end(source); at++)
            if (!*at)
                *at = 1;
        is_whole = (format->is_binary || strchr(fresh, '\n')) && format->is_ready(source);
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
    if (!ok && !reader->format->resumes) {
        /* What came with an error may be a fragment of the graph that was meant. */
        g_queue_clear_full(&source->ready, release_graph);
        reader->has_ended = true;
    } else if (ok && !source->ready.length) {
        reader->has_ended = true;
        if (reader->graphs_met == 0 && reader->format->is_binary)
            fail(error, ERROR_INPUT, "%s: the input holds no graph", source->name);
        else if (reader->graphs_met == 0)
            source_fail(source, source->text->str, error,
                        *skip_space(source->text->str)
                            ? "found no graph in this input; --from names its format"
                            : "the input is empty");
    }
    /* A large text need not stay in memory beside the drawing. */
    if (reader->descriptor < 0 && !reader->format->is_binary && !*skip_space(source->at) &&
        source->text->len > CHUNK_BYTES) {
        g_string_free(source->text, TRUE);
        source->text = g_string_new("");
        source->at = source->text->str;
        reader->has_ended = true;
    }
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
    graph->format = reader->format->name;
    graph_finish(graph);
    if (reader->format->names_by_mention)
        warn_of_twin_names(source, graph);
    settle_graph(source, graph);
    return graph;
}
