#include "base/decode.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MOST_SMALL_FILE_BYTES = 100 * 1000 * 1000 };

static const char *marked_encoding(const GString *bytes, size_t *mark_length)
{
    static const struct {
        const char *mark;
        size_t length;
        const char *encoding;
    } marks[] = {{"\xef\xbb\xbf", 3, "UTF-8"},
                 {"\xff\xfe\0\0", 4, "UTF-32LE"},
                 {"\0\0\xfe\xff", 4, "UTF-32BE"},
                 {"\xff\xfe", 2, "UTF-16LE"},
                 {"\xfe\xff", 2, "UTF-16BE"}};
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (bytes->len >= marks[i].length &&
            memcmp(bytes->str, marks[i].mark, marks[i].length) == 0) {
            *mark_length = marks[i].length;
            return marks[i].encoding;
        }
    }
    return NULL;
}

/* Graph files are largely ASCII, so UTF-16 without a mark has zeros in every other byte. */
static const char *unmarked_utf16(const GString *bytes)
{
    size_t pairs = MIN(bytes->len, 4096) / 2, zeros[2] = {0, 0};
    for (size_t i = 0; i < 2 * pairs; i++)
        zeros[i % 2] += bytes->str[i] == 0;
    if (4 * zeros[1] > pairs && 8 * zeros[0] < zeros[1])
        return "UTF-16LE";
    return 4 * zeros[0] > pairs && 8 * zeros[1] < zeros[0] ? "UTF-16BE" : NULL;
}

static char *xml_declared_encoding(const GString *bytes)
{
    if (!g_str_has_prefix(bytes->str, "<?xml"))
        return NULL;
    const char *key = g_strstr_len(bytes->str, (gssize)strcspn(bytes->str, ">"), "encoding");
    if (!key)
        return NULL;
    key += strlen("encoding");
    key += strspn(key, "= \"'");
    char *name = g_strndup(key, strcspn(key, "\"'"));
    /* The bytes are not Unicode, so an editor has re-saved the file under its old declaration. */
    if (g_ascii_strncasecmp(name, "UTF", 3) == 0)
        g_clear_pointer(&name, g_free);
    return name;
}

static bool fail_at_byte(const GString *bytes, size_t offset, const char *name, const char *what,
                         GError **error)
{
    size_t line = 1, column = 1;
    for (size_t i = 0; i < offset && i < bytes->len; i++) {
        line += bytes->str[i] == '\n';
        column = bytes->str[i] == '\n' ? 1 : column + 1;
    }
    return fail(error, ERROR_INPUT, "%s:%zu:%zu: %s", name, line, column, what);
}

static bool convert(GString *bytes, const char *name, const char *encoding, GError **error)
{
    g_autoptr(GError) problem = NULL;
    gsize read = 0, written = 0;
    g_autofree char *text =
        g_convert(bytes->str, (gssize)bytes->len, "UTF-8", encoding, &read, &written, &problem);
    if (g_error_matches(problem, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
        return fail(error, ERROR_INPUT,
                    "%s: unknown encoding '%s'; `iconv -l` lists the known ones", name,
                    excerpt(encoding).text);
    if (!text || read < bytes->len) {
        g_autofree char *what = g_strdup_printf(
            "the text is not valid %s here; save it as UTF-8 or name its encoding with --encoding",
            encoding);
        return fail_at_byte(bytes, read, name, what, error);
    }
    g_string_truncate(bytes, 0);
    g_string_append_len(bytes, text, (gssize)written);
    return true;
}

static bool refuse_binary(const GString *bytes, const char *name, GError **error)
{
    if (g_str_has_prefix(bytes->str, "\x1f\x8b"))
        return fail_at_byte(bytes, 0, name, "this file is compressed; unpack it with gunzip",
                            error);
    if (g_str_has_prefix(bytes->str, "PK\x03\x04"))
        return fail_at_byte(bytes, 0, name,
                            "this is a binary zip archive or workbook; unpack it or save it as CSV",
                            error);
    const char *zero = memchr(bytes->str, 0, bytes->len);
    return !zero || fail_at_byte(bytes, (size_t)(zero - bytes->str), name,
                                 "this is a binary file, not text: it holds a zero byte", error);
}

static void unify_line_ends(GString *text)
{
    char *to = memchr(text->str, '\r', text->len);
    if (!to)
        return;
    for (const char *from = to; *from;) {
        if (*from != '\r') {
            *to++ = *from++;
            continue;
        }
        /* Python's csv module on Windows writes \r\r\n. */
        size_t returns = strspn(from, "\r");
        from += from[returns] == '\n' ? returns + 1 : returns;
        *to++ = '\n';
        for (size_t i = 1; i < returns && from[-1] != '\n'; i++)
            *to++ = '\n';
    }
    g_string_truncate(text, (gsize)(to - text->str));
}

/* Windows-1252 accepts almost any bytes, so it is guessed only for what looks like a Western text.
 * Returns the place that speaks against it, or NULL. */
static const char *sign_against_western(const GString *bytes)
{
    enum { LONGEST_ACCENTED_RUN = 3 };
    const char *first_stray = NULL;
    size_t strays = 0, sequences = 0, run = 0;
    for (const char *at = bytes->str; *at; at++) {
        bool is_high = *at & 0x80;
        if (is_high && g_unichar_validate(g_utf8_get_char_validated(at, -1))) {
            sequences++;
            at = g_utf8_next_char(at) - 1;
        } else if (is_high && strays++ == 0) {
            first_stray = at;
        }
    }
    if (sequences >= strays)
        return first_stray;
    for (const char *at = bytes->str; *at; at++) {
        run = (unsigned char)*at > 0xa0 ? run + 1 : 0;
        if (run > LONGEST_ACCENTED_RUN)
            return at - LONGEST_ACCENTED_RUN;
    }
    return NULL;
}

static bool decode_unmarked(GString *bytes, const char *name, const Reporter *reporter,
                            GError **error)
{
    if (!refuse_binary(bytes, name, error))
        return false;
    if (g_utf8_validate_len(bytes->str, bytes->len, NULL))
        return true;
    g_autofree char *declared = xml_declared_encoding(bytes);
    const char *doubt = declared ? NULL : sign_against_western(bytes);
    if (doubt)
        return fail_at_byte(bytes, (size_t)(doubt - bytes->str), name,
                            "this is not UTF-8, and does not look like Windows-1252; save the file "
                            "as UTF-8, or name its encoding with --encoding",
                            error);
    if (!convert(bytes, name, declared ? declared : "Windows-1252", error))
        return false;
    if (!declared)
        report_note(reporter,
                    "%s is not UTF-8 and was read as Windows-1252; --encoding names another", name);
    return true;
}

bool decode_text(GString *bytes, const char *name, const char *encoding, const Reporter *reporter,
                 GError **error)
{
    size_t mark_length = 0;
    const char *known = marked_encoding(bytes, &mark_length);
    g_string_erase(bytes, 0, (gssize)mark_length);
    if (!known)
        known = encoding ? encoding : unmarked_utf16(bytes);
    if (known ? !convert(bytes, name, known, error) || !refuse_binary(bytes, name, error)
              : !decode_unmarked(bytes, name, reporter, error))
        return false;
    /* A second mark is left by tools that re-save a marked file; Ctrl-Z by DOS tools. */
    if (g_str_has_prefix(bytes->str, "\xef\xbb\xbf"))
        g_string_erase(bytes, 0, 3);
    if (bytes->len && bytes->str[bytes->len - 1] == '\x1a')
        g_string_truncate(bytes, bytes->len - 1);
    unify_line_ends(bytes);
    return true;
}

/* Returns an errno value, or 0. */
static int read_small_file(const char *path, GString *bytes)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno;
    char chunk[BUFSIZ];
    while (!feof(file) && !ferror(file) && bytes->len <= MOST_SMALL_FILE_BYTES)
        g_string_append_len(bytes, chunk, (gssize)fread(chunk, 1, sizeof chunk, file));
    int failure = ferror(file) ? errno : 0;
    fclose(file);
    return failure;
}

char *decode_file(const char *path, GError **error)
{
    g_autoptr(GString) text = g_string_new("");
    int failure = read_small_file(path, text);
    if (failure)
        fail(error, ERROR_INPUT, "%s: %s", path,
             failure == ENOENT ? "no such file" : g_strerror(failure));
    else if (text->len > MOST_SMALL_FILE_BYTES)
        fail(error, ERROR_INPUT, "%s: a style, template or symbol has at most 100 MB", path);
    else if (decode_text(text, path, NULL, NULL, error))
        return g_string_free(g_steal_pointer(&text), FALSE);
    return NULL;
}
