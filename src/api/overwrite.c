#include "api/overwrite.h"

#include <sys/stat.h>

static bool is_same_file(const struct stat *file, const char *path)
{
    struct stat other;
    return path && stat(path, &other) == 0 && other.st_dev == file->st_dev &&
           other.st_ino == file->st_ino;
}

bool spares_inputs(const intfary_options_t *options, const Outlet *outlet, int number,
                   const Graph *graph, GError **error)
{
    g_autofree char *path = outlet_path(outlet, number);
    struct stat file;
    if (!path || stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return true;
    bool is_input = (file.st_dev == graph->origin_device && file.st_ino == graph->origin_inode) ||
                    is_same_file(&file, options->template) || is_same_file(&file, options->style) ||
                    is_same_file(&file, options->figure.style.vertex_symbol);
    return !is_input ||
           fail(error, ERROR_OUTPUT,
                "%s: this file is an input and would be overwritten; name another output", path);
}
